"""The outlook within the year."""

from dataclasses import replace

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from isohyet import ForecastPlan
from isohyet.tests.helpers.annual import ALL, QUICK
from isohyet.tests.helpers.made_up import changed, monthly_network
from isohyet.tests.helpers.support import said


def test_the_outlook_is_the_rain_so_far_plus_the_climate_of_the_rest():
    network = monthly_network(101)
    months = network.values.reshape(101, 12, -1)
    forecast = ForecastPlan(months_observed=8).forecast(network, None, 2059, seed=1)
    table, rest = forecast.table(depth=600).frame, months[:100, 8:].sum(axis=1)
    np.testing.assert_allclose(table.so_far_mm, months[100, :8].sum(axis=0))
    np.testing.assert_allclose(table.mean_mm, table.so_far_mm + rest.mean(axis=0), rtol=0.02)
    np.testing.assert_allclose(table.sd_mm, rest.std(axis=0), rtol=0.12)
    np.testing.assert_allclose(table.p_below_depth, (table.so_far_mm.to_numpy() + rest < 600).mean(axis=0), atol=0.1)
    np.testing.assert_allclose(np.corrcoef(forecast.members[:, 0].T), np.corrcoef(rest.T), atol=0.06)
    assert (table.p05_mm > table.so_far_mm).all() and table.year[0] == 2060


def test_a_gap_this_year_is_borrowed_with_a_wider_interval():
    network, plan = monthly_network(), ForecastPlan(months_observed=9)
    dry = changed(network, slice(-12, None), ALL, network.values[-12:] / 2)
    whole, gapped = (plan.forecast(rain, seed=1) for rain in (dry, changed(dry, slice(-11, -4), 0, np.nan)))
    before, after = whole.table().frame, gapped.table().frame
    assert after.borrowed_mm[0] == pytest.approx(dry.values[-11:-4, 0].sum(), rel=0.3)
    assert after.borrowed_mm[0] < 0.75 * 7 * network.values[:, 0].mean() and not after.borrowed_mm[1:].any()
    assert after.sd_mm[0] > 1.03 * before.sd_mm[0] and said(gapped, "with a wider interval, at g0")
    assert said(whole, "reach December 1999")


@settings(max_examples=15)
@given(st.integers(0, 999), st.integers(1, 6), st.integers(1, 11), st.floats(0, 0.03), st.integers(0, 9))
def test_any_outlook_is_finite_and_never_under_the_rain_so_far(seed, count, months, gaps, dry_months):
    network = monthly_network(25, count, seed)
    rain = np.where(np.arange(300)[:, None] % 12 >= 12 - dry_months, 0, network.values)
    rain[:-12][np.random.default_rng(seed).random((288, count)) < gaps] = np.nan
    rain[-12, 1:2] = np.nan
    forecast = replace(QUICK, months_observed=months).forecast(changed(network, ALL, ALL, rain), seed=seed)
    assert np.isfinite(forecast.members).all() and (forecast.members >= forecast.so_far.observed - 1e-9).all()


def test_an_outlook_does_not_report_the_annual_memory_that_it_leaves_unused():
    network = monthly_network(20, 3)
    year_ahead = {note.code for note in QUICK.forecast(network, seed=1).notes}
    outlook = {note.code for note in replace(QUICK, months_observed=3).forecast(network, seed=1).notes}
    assert "lag_correlation" in year_ahead - outlook
    assert "common_period" in year_ahead & outlook
