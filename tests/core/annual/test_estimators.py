"""The matalas and shrunk estimators of the AR(1) model."""

import numpy as np
import pytest
from isohyet import (
    InputError,
    YearRule,
    fit_annual,
)
from isohyet.tests.helpers.annual import correlated, totals


def autoregressive(a, b, years, seed=0):
    z = np.random.default_rng(seed).standard_normal((years, len(a))) @ b.T
    for year in range(1, years):
        z[year] += a @ z[year - 1]
    return z


def test_matalas_recovers_a_and_b():
    a = np.array([[0.5, 0.2, 0], [-0.1, 0.3, 0.2], [0.1, 0, 0.6]])
    b = np.array([[0.8, 0, 0], [0.4, 0.7, 0], [0.2, -0.3, 0.6]])
    z = autoregressive(a, b, 40_000)
    model, sd = fit_annual(totals(1000 + 50 * z), "matalas", trend="ignore", transform="none"), z.std(axis=0)
    np.testing.assert_allclose(model.a * sd[:, None] / sd, a, atol=0.015)
    np.testing.assert_allclose(model.b * sd[:, None], b, atol=0.015)
    # Two years ahead the mean is A²z, and the covariance is BB' + ABB'A'.
    members = model.forecast(2, 20_000, seed=1).members[:, 1]
    np.testing.assert_allclose(members.mean(axis=0), 1000 + 50 * a @ a @ z[-1], atol=3)
    np.testing.assert_allclose(np.cov(members.T) / 2500, b @ b.T + a @ b @ b.T @ a.T, atol=0.04)


@pytest.mark.parametrize("lag", [0, 0.5])
def test_shrunk_finds_real_memory_and_no_other(lag):
    z = autoregressive(lag * np.eye(10), np.eye(10), 80)
    assert fit_annual(totals(1000 + 50 * z)).a[0, 0] == pytest.approx(lag, abs=0.06)


@pytest.mark.parametrize("name", ["us_southwest", "iran_monthly"])
def test_default_intervals_hold_on_real_gauges_where_the_published_ones_do_not(real, name):
    everything = real(name).annual_totals(YearRule(start_month=10))
    fullest = np.argsort(np.isnan(everything.values).sum(axis=0), kind="stable")[:15]
    records = everything.take(np.arange(len(everything.years)), fullest)
    inside = {"shrunk": [], "matalas": []}
    for year in range(1985, 2015):
        for method, hits in inside.items():
            forecast = fit_annual(records, method, year - 21, year - 1).forecast(members=200, seed=year)
            truth = records.values[records.years == forecast.years[0]][
                0, records.stations.positions(forecast.model.stations.ids)
            ]
            low, high = np.percentile(forecast.members[:, 0], [5, 95], axis=0)
            hits += ((truth >= low) & (truth <= high))[~np.isnan(truth)].tolist()
    assert 0.85 <= np.mean(inside["shrunk"]) <= 0.95
    assert np.mean(inside["matalas"]) < 0.7


def test_matalas_refuses_more_gauges_than_years():
    with pytest.raises(InputError, match="30 gauges and 20 years.*method=shrunk"):
        fit_annual(totals(correlated(20, 30)), "matalas")
