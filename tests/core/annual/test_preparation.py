"""Trends, transforms and rainless years."""

import numpy as np
import pytest
from isohyet import (
    fit_annual,
)
from isohyet.tests.helpers.annual import totals
from isohyet.tests.helpers.support import said


def test_terciles_of_a_gauge_that_is_nearly_always_dry():
    forecast = fit_annual(totals(np.r_[np.zeros(28), 30][:, None]), "matalas").forecast(seed=1)
    row = forecast.table().frame.iloc[0]
    assert row.lower_tercile_mm == row.p_below == 0 and row.p_above < 0.5 and said(forecast, "terciles mean little")


def test_each_trend_option_has_its_effect():
    rain = 300 + 10 * np.arange(41.0)[:, None] + np.random.default_rng(0).normal(0, 5, (41, 2))
    means = {
        trend: fit_annual(totals(rain), trend=trend).forecast(30, seed=1).members[:, -1].mean()
        for trend in ("ignore", "hold", "extend")
    }
    assert means == pytest.approx({"ignore": 505, "hold": 700, "extend": 1000}, rel=0.03)


def test_each_transform_has_its_effect():
    rain = np.random.default_rng(4).lognormal(4, 0.8, (80, 1))
    low = {
        name: np.percentile(fit_annual(totals(rain), transform=name).forecast(seed=1).members, 5)
        for name in ("none", "gamma", "fitted")
    }
    assert low["none"] == 0 < low["gamma"] < low["fitted"]
    assert low["fitted"] == pytest.approx(np.exp(4 - 1.645 * 0.8), rel=0.3)


@pytest.mark.parametrize("dry", [0.15, 0.5])
def test_rainless_years_are_forecast_as_often_as_they_came(dry):
    random = np.random.default_rng(1)
    rain = random.gamma(2, 20, (200, 3)) * (random.random((200, 3)) > dry)
    model = fit_annual(totals(rain))
    series, table = model.simulate(200, 100, seed=1).values, model.forecast(seed=1).table().frame
    np.testing.assert_allclose((series == 0).mean(axis=(0, 1)), (rain == 0).mean(axis=0), atol=0.01)
    np.testing.assert_allclose(series.mean(axis=(0, 1)), rain.mean(axis=0), rtol=0.03)
    np.testing.assert_allclose(series.std(axis=(0, 1)), rain.std(axis=0), rtol=0.03)
    assert (table.p05_mm == 0).all()
    driest = (series < table.lower_tercile_mm.to_numpy()).mean(axis=(0, 1))
    np.testing.assert_allclose(driest, np.maximum((rain == 0).mean(axis=0), 1 / 3), atol=0.01)
