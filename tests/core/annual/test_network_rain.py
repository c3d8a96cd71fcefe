"""Short and gappy records in a forecast, through the network model."""

from dataclasses import replace

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from isohyet import ForecastPlan, Network, Stations, fit_field, hindcast, krige
from isohyet.core.annual.comparison import compare
from isohyet.core.progress import SILENT
from isohyet.tests.helpers.annual import ALL, QUICK
from isohyet.tests.helpers.made_up import changed, monthly_network
from isohyet.tests.helpers.support import daily_network, said


def blanked(network, missing):
    return replace(network, values=np.where(missing, np.nan, network.values))


def test_a_gauge_that_saw_three_wet_years_gets_the_climate_of_all_the_years():
    whole = monthly_network(40, 16, forcing=np.r_[np.zeros(37), np.ones(3)])
    network = changed(whole, slice(-36), slice(4), np.nan)
    table, truth = (ForecastPlan().forecast(each, seed=1).table().frame[:4] for each in (network, whole))
    assert table.observed_years.tolist() == [3] * 4
    assert (network.annual_totals().values[-3:, :4].mean(axis=0) > 1.3 * truth.normal_mm).all()
    np.testing.assert_allclose(table.normal_mm, truth.normal_mm, rtol=0.08)
    np.testing.assert_allclose(table.normal_mm, fit_field(network).climate.normals.sum(axis=0)[:4])
    np.testing.assert_allclose(table.sd_mm, truth.sd_mm, rtol=0.2)
    assert len(replace(QUICK, method="shrunk").forecast(network, seed=1).model.stations) == 12


def test_a_raised_min_years_still_keeps_short_records_out():
    network = changed(monthly_network(40, 8), slice(-240), slice(2), np.nan)
    assert len(QUICK.forecast(network, seed=1).model.stations) == 8
    forecast = replace(QUICK, min_years=30).forecast(network, seed=1)
    assert len(forecast.model.stations) == 6 and said(forecast, "fewer than 30 complete years")


def test_the_spread_allows_for_estimates_that_vary_less_than_rain():
    network = monthly_network(60, 16)
    own_weather = np.random.default_rng(1).gamma(2, 0.5, network.values.shape)
    whole = changed(network, ALL, ALL, network.values * own_weather)
    series = QUICK.forecast(changed(whole, slice(-60), slice(6), np.nan), seed=1).model.prepared.series
    true_sds = whole.annual_totals().values.std(axis=0, ddof=1)[:6]
    assert np.mean(series.values.std(axis=0)[:6] / true_sds) < 0.75
    assert np.mean(series.sds()[:6] / true_sds) == pytest.approx(1, abs=0.12)


def test_records_with_no_complete_year_can_be_forecast():
    whole = daily_network(5, 12, gaps=0)
    network = blanked(whole, np.random.default_rng(1).random(whole.values.shape) < 0.03)
    assert np.isnan(network.annual_totals().values).all()
    table = QUICK.forecast(network, seed=1).table().frame
    np.testing.assert_allclose(table.mean_mm, whole.annual_totals().values.mean(axis=0), rtol=0.04)


@pytest.mark.parametrize("months", [0, 5])
@pytest.mark.parametrize("placed", [0, 2, 6])
def test_gauges_without_coordinates_are_filled_by_regression(placed, months):
    network = changed(monthly_network(25, 8), [100, -10], [0, 7], np.nan)
    stations = network.stations
    lon, lat = (np.where(np.arange(8) < placed, each, np.nan) for each in (stations.lon, stations.lat))
    network = replace(network, stations=Stations.of(stations.ids, None, lon, lat))
    plans = (replace(QUICK, method=method, months_observed=months) for method in ("network", "shrunk"))
    ours, regressed = (plan.forecast(network, seed=1) for plan in plans)
    assert ours.model.prepared.series.modelled.sum() == (6 if placed == 6 else 0)
    assert bool(said(ours, "network model was not used")) == (placed < 3)
    np.testing.assert_allclose(ours.mean.values, regressed.mean.values, rtol=0.02 if placed == 6 else 0)


@settings(max_examples=12)
@given(st.integers(0, 999), st.integers(3, 8), st.sampled_from([None, 0, 7]), st.floats(0, 0.15), st.booleans())
def test_any_ragged_network_gets_finite_members(seed, count, months, gaps, annual):
    network, random = monthly_network(24, count, seed), np.random.default_rng(seed)
    opened = random.integers(0, 288, count) * (np.arange(count) > 0)
    missing = (np.arange(288)[:, None] < opened) | (random.random((288, count)) < gaps * (np.arange(count) > 0))
    network = blanked(network, missing)
    if annual and not months:
        network = Network(network.stations, network.dates[::12], network.annual_totals().values, "annual")
    forecast = replace(QUICK, months_observed=months, lead_years=2).forecast(network, seed=seed)
    assert np.isfinite(forecast.members).all() and (forecast.members >= 0).all()
    assert len(forecast.model.prepared.tests) == len(forecast.model.stations)


def test_a_short_record_is_scored_once_it_has_a_year():
    network = changed(monthly_network(22, 6), slice(12 * 17), 0, np.nan)
    cases = hindcast(network, QUICK, 15, seed=1).cases
    assert cases.year[cases.gauge == 0].tolist() == [1978, 1979, 1980, 1981] and cases.notna().all(axis=None)


@pytest.mark.parametrize("months", [0, 6])
def test_a_large_network_in_parts_is_forecast_as_it_is_whole(months, monkeypatch):
    for module in ("fitting", "dependence"):
        monkeypatch.setattr(f"isohyet.core.annual.{module}.MOST_GAUGES_TOGETHER", 20)
    network = monthly_network(20, 50)
    network = blanked(network, np.random.default_rng(1).random(network.values.shape) < 0.05)
    plans = (ForecastPlan(months_observed=months, jointly=jointly) for jointly in (True, False))
    whole, parts = (plan.forecast(network, seed=1) for plan in plans)
    assert whole.model.is_joint and not parts.model.is_joint
    quantiles = ["p05_mm", "p50_mm", "p95_mm"]
    np.testing.assert_allclose(parts.table().frame[quantiles], whole.table().frame[quantiles], rtol=0.03)


def test_the_observed_map_follows_the_neighbours_where_short_records_have_closed():
    whole = monthly_network(30, 16, forcing=np.r_[np.zeros(29), -1])
    network = changed(whole, slice(24, None), slice(11), np.nan)
    forecast = QUICK.forecast(network, None, 1988, seed=1)
    surface = krige(forecast.mean, pixel_size=20_000)
    ours, truth = (compare(forecast, surface, each.annual_totals(), SILENT).observed for each in (network, whole))
    assert ours.areal_means[0] == pytest.approx(truth.areal_means[0], rel=0.08)
