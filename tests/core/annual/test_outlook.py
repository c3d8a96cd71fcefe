"""The outlook within the year."""

from dataclasses import replace

import numpy as np
import pandas as pd
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from isohyet import ForecastPlan, hindcast
from isohyet.benchmarks.annual import storm_network
from isohyet.core.annual.verification import DRIEST_THIRD, WETTEST_THIRD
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


# The network model leaves less of a gap unknown than four donors do.
@pytest.mark.parametrize(("method", "wider"), [("shrunk", 1.03), ("network", 1.015)])
def test_a_gap_this_year_is_borrowed_with_a_wider_interval(method, wider):
    network, plan = monthly_network(), ForecastPlan(method, months_observed=9)
    dry = changed(network, slice(-12, None), ALL, network.values[-12:] / 2)
    whole, gapped = (plan.forecast(rain, seed=1) for rain in (dry, changed(dry, slice(-11, -4), 0, np.nan)))
    before, after = whole.table().frame, gapped.table().frame
    assert after.borrowed_mm[0] == pytest.approx(dry.values[-11:-4, 0].sum(), rel=0.3)
    assert after.borrowed_mm[0] < 0.75 * 7 * network.values[:, 0].mean() and not after.borrowed_mm[1:].any()
    assert after.sd_mm[0] > wider * before.sd_mm[0] and said(gapped, "with a wider interval, at g0")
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


def test_later_years_go_on_from_the_outlook():
    memory = np.zeros(201)
    for year, shock in enumerate(np.random.default_rng(0).normal(0, 0.6, 200), start=1):
        memory[year] = 0.7 * memory[year - 1] + shock
    memory[-2:] = -1, 1.5
    network = monthly_network(201, 6, forcing=memory)
    forecast = ForecastPlan(months_observed=11, lead_years=2).forecast(network, seed=1)
    alone = ForecastPlan(months_observed=11).forecast(network, seed=1)
    np.testing.assert_array_equal(forecast.members[:, 0], alone.members[:, 0])

    # A regression of each year on the one before is the reference.
    roots = np.sqrt(network.annual_totals().values.mean(axis=1))
    line = np.polyfit(roots[:-2], roots[1:-1], 1)
    later = np.sqrt(forecast.members[:, 1].mean(axis=1))
    assert later.mean() == pytest.approx(np.polyval(line, roots[-1]), rel=0.06) and later.mean() > 1.15 * roots.mean()
    table = forecast.table().frame.groupby("year")[["months_observed", "so_far_mm"]].max()
    assert table.months_observed.to_dict() == {2160: 11, 2161: 0} and table.so_far_mm[2161] == 0


@pytest.mark.parametrize(("method", "months"), [("network", 0), ("network", 4), ("shrunk", 4)])
def test_in_a_desert_the_chances_and_intervals_hold(method, months):
    plan = replace(QUICK, method=method, months_observed=months)
    tested = [hindcast(storm_network(12, 55, storms_a_year=0.5, seed=seed), plan, 30, 1) for seed in range(4)]
    cases = pd.concat([each.cases for each in tested])
    assert (cases.observed_mm == 0).mean() > 0.55
    assert cases.p_below.mean() == pytest.approx((cases.observed_third == DRIEST_THIRD).mean(), abs=0.04)
    assert cases.p_above.mean() == pytest.approx((cases.observed_third == WETTEST_THIRD).mean(), abs=0.04)
    assert 0.85 <= np.mean([each.coverage().value for each in tested]) <= 0.95
    if not months:  # knowing that the desert is dry is no skill
        assert abs(np.mean([each.rpss.value for each in tested])) < 0.03


def test_in_a_desert_a_forecast_that_knows_nothing_has_the_normal_as_its_mean():
    table = ForecastPlan(lead_years=3).forecast(storm_network(20, 30, storms_a_year=0.5), seed=1).table().frame
    assert table.percent_of_normal[-20:].mean() == pytest.approx(100, abs=3)


def test_a_doubtful_month_of_this_year_counts_and_is_named():
    network = changed(monthly_network(30), -10, 2, 2000)
    forecast = replace(QUICK, months_observed=6).forecast(network, seed=1)
    assert forecast.so_far.observed[2] > 2000 and said(forecast, "doubts it at g2")
