"""Map rainfall by the network model, on networks whose truth is known."""

import itertools
from dataclasses import replace

import numpy as np
import pytest
from isohyet import InputError, Network, RainQuery, YearRule, gauge_rain, open_store, run
from isohyet.core.drought.model_rain import model_bands, model_for
from isohyet.core.progress import SILENT
from isohyet.tests.helpers.made_up import changed, monthly_network
from isohyet.tests.helpers.support import daily_network, gauges

LAYERS = dict.fromkeys(["raster", "output", "error", "cross_validation"], True)


@pytest.fixture
def mapped(tmp_path):
    numbers = itertools.count()

    def run_on(network, algorithm="map_rainfall", **options):
        store = open_store(tmp_path / f"{next(numbers)}.gpkg")
        store.add(network)
        usual = {"pixel_size": 8000, **LAYERS} if algorithm == "map_rainfall" else {"output": True}
        return run(algorithm, stations=store, **({"save_run": False} | usual | options))

    return run_on


def points(results):
    return results.outputs["OUTPUT"].frame.set_index("station_id")


def codes(results):
    return {note.code for note in results.notes}


def bands_of(network, **query):
    query = RainQuery(**query)
    model = model_for(network, query)
    return model, model_bands(model, query)


def alike_everywhere(wetness, count=16):
    """Gauges of one climate, 600 mm a year times each year's wetness, with weather that they share."""
    random = np.random.default_rng(1)
    weather = random.gamma(6, 1, (len(wetness), 12))
    months = (600 * np.asarray(wetness)[:, None] * weather / weather.sum(axis=1, keepdims=True)).reshape(-1, 1)
    rain = months * random.gamma(200, 1 / 200, (len(months), count))
    return Network(gauges(count), np.datetime64("1960-01") + np.arange(len(months)), rain, "monthly")


@pytest.mark.parametrize("method", ["auto", "kriging"])
@pytest.mark.parametrize(
    ("months", "first", "last"),
    [("5,6,7,8,9,10,11,12,1,2,3,4", "1969-05", "1970-04"), ("9,10,11", "1970-09", "1970-11")],
)
def test_a_season_is_mapped_whole(mapped, method, months, first, last):
    network = monthly_network(14, 6)
    results = mapped(network, months=months, year_start_month=10, first_year=1970, last_year=1970, method=method)
    np.testing.assert_allclose(points(results).rain_mm, network.frame()[first:last].sum(), rtol=1e-4)
    assert "season_kept_whole" in codes(results)


def test_a_drought_is_set_against_the_same_years_at_every_gauge(mapped):
    wetness = np.r_[np.full(24, 1.1), np.full(12, 0.8), 0.7]
    network = changed(alike_everywhere(wetness), slice(0, 24 * 12), slice(0, 8), np.nan)
    options = {"variable": "percent_of_normal", "first_year": 1996, "normal_last_year": 1995}
    results = mapped(network, **options)
    np.testing.assert_allclose(points(results).percent_of_normal, 70, atol=4)
    assert results["AREAL_MEAN"] == pytest.approx(70, abs=1.5) and len(points(results)) == 16
    assert mapped(network, method="kriging", **options)["AREAL_MEAN"] > 75
    assert len(points(mapped(network, min_years=20, **options))) == 8


def test_groups_that_overlap_for_few_years_get_no_false_contrast(mapped):
    whole = alike_everywhere(np.repeat([1.15, 1.0, 0.85], [18, 4, 18]))
    west = whole.stations.lon < np.median(whole.stations.lon)
    network = changed(changed(whole, slice(22 * 12, None), west, np.nan), slice(0, 18 * 12), ~west, np.nan)
    results = mapped(network)
    normals = points(results)
    assert normals.rain_mm[west].mean() / normals.rain_mm[~west].mean() == pytest.approx(1, abs=0.02)
    np.testing.assert_allclose(results.outputs["RASTER"].values, 600, rtol=0.03)
    np.testing.assert_allclose(normals.estimated_percent, 45)
    assert "records_unlinked" not in codes(results)
    assert "records_unlinked" in codes(mapped(changed(network, slice(18 * 12, None), west, np.nan)))


def test_one_old_gauge_leaves_the_others_on_the_map_with_the_same_normal_in_every_tool(mapped):
    network = changed(monthly_network(40, 8), slice(0, 28 * 12), slice(1, None), np.nan)
    for years in ({}, {"first_year": 1981, "last_year": 1995}):
        normals = points(mapped(network, **years)).rain_mm
        assert len(normals) == 8
        np.testing.assert_allclose(points(mapped(network, "summarize_rainfall", **years)).normal_mm, normals)
    reference = {"normal_first_year": 1981, "normal_last_year": 1995}
    percent = mapped(network, variable="percent_of_normal", first_year=1999, **reference)
    np.testing.assert_allclose(points(percent).normal_mm, normals)


def test_a_summary_of_gauges_with_no_place_has_no_normals(mapped):
    network = monthly_network(5, 3)
    nowhere = replace(network.stations, lon=np.full(3, np.nan), lat=np.full(3, np.nan))
    summary = points(mapped(replace(network, stations=nowhere), "summarize_rainfall"))
    assert summary.normal_mm.isna().all() and summary.mean_annual_mm.notna().all()


def test_no_year_is_mapped_flat_and_the_map_follows_hidden_gauges():
    network = monthly_network(30, 50)
    truth = gauge_rain(network, RainQuery("spi")).columns["spi"][:, 10:]
    model, bands = bands_of(network.select(network.stations.ids[:10]), variable="spi")
    found = bands.values_at(model.places_of(network.stations.take(np.arange(10, 50))), SILENT)
    assert (found.std(axis=1) > 0.03).all()
    assert np.std(found - truth) < 0.9 * np.std(truth - truth.mean(axis=1, keepdims=True))  # the best flat map
    np.testing.assert_allclose(bands.values_at(model.gauges, SILENT), bands.gauge_rain.columns["spi"], atol=0.01)


def test_a_completed_reference_keeps_the_spread_of_the_spi():
    random = np.random.default_rng(0)
    rain = random.gamma(12, 5, (720, 1)) * random.gamma(8, 1 / 8, (720, 16))  # neighbours tell under half of it
    whole = Network(gauges(16), np.datetime64("1960-01") + np.arange(720), rain, "monthly")
    _, bands = bands_of(changed(whole, slice(0, 540), slice(0, 6), np.nan), variable="spi", first_year=2005)
    truth = gauge_rain(whole, RainQuery("spi", first_year=2005)).columns["spi"]
    assert bands.gauge_rain.columns["spi"][:, :6].std() == pytest.approx(truth[:, :6].std(), rel=0.12)


def test_a_normally_rainless_month_is_blank_and_not_normal(mapped):
    network = monthly_network(30, 20)
    west = network.stations.lon < 47
    rain = network.values.copy()
    rain[np.ix_(np.delete(np.arange(6, 360, 12), np.s_[::4]), west)] = 0
    results = mapped(
        replace(network, values=rain), variable="spi", months="7", first_year=1989, report=True, bands=True
    )
    assert set(points(results).index) == set(network.stations.take(~west).ids)
    spi = results.outputs["RASTER"].values[0]
    assert np.isnan(spi[:, 2]).all() and not np.isnan(spi[:, -3]).any() and "rainless_area" in codes(results)
    assert results["AREAL_MEAN"] == pytest.approx(np.nanmean(spi), abs=1e-4)


def test_a_gauge_with_a_gap_counts_even_if_no_gauge_is_complete(mapped):
    whole = monthly_network(12, 12)
    results = mapped(changed(whole, 120 + np.arange(12), np.arange(12), np.nan), first_year=1970, last_year=1970)
    np.testing.assert_allclose(points(results).rain_mm, whole.values[120:132].sum(axis=0), rtol=0.06)
    np.testing.assert_allclose(points(results).estimated_percent, 100 / 12)
    assert 0 < results["CV_RMSE"] < 0.15 * results["AREAL_MEAN"]


def test_a_large_map_is_interpolated_with_little_loss(mapped):
    network = monthly_network(10, 40)
    year = {"first_year": 1965, "last_year": 1965}
    outputs = mapped(network, pixel_size=400, **year).outputs
    model, bands = bands_of(network, **year)
    grid = outputs["RASTER"].grid
    x, y = np.meshgrid(grid.x[5::17], grid.y[5::17])
    cells = model.gauges.of(np.column_stack([x.ravel(), y.ravel()]) / 1000)
    rain, error = (outputs[name].values[0, 5::17, 5::17].ravel() for name in ("RASTER", "ERROR"))
    np.testing.assert_allclose(rain, bands.values_at(cells, SILENT)[0], rtol=0.003)
    assert np.mean(np.abs(error / bands.errors_at(cells, 1, SILENT)[0] - 1)) < 0.01


def test_annual_totals_storms_and_another_calendar_are_mapped(mapped):
    months = monthly_network(25, 6)
    years = Network(months.stations, months.dates[::12], months.values.reshape(25, 12, 6).sum(axis=1), "annual")
    np.testing.assert_allclose(
        points(mapped(years, first_year=1970)).rain_mm, years.values[10:].mean(axis=0), rtol=1e-4
    )
    assert "network_model" in codes(mapped(years, variable="spi", first_year=1980))

    network = daily_network(5, 12, gaps=0)
    days = network.frame()
    storm = points(mapped(network, variable="percent_of_normal", start_date="1995-12-20", end_date="1996-01-10"))
    weeks = np.array([days[f"{year}-12-20" : f"{year + 1}-01-10"].sum() for year in range(1990, 2001)])
    np.testing.assert_allclose(storm.percent_of_normal, 100 * weeks[5] / weeks.mean(axis=0), rtol=1e-4)
    _, bands = bands_of(network, first_year=1372, last_year=1372, rule=YearRule("solar_hijri"))
    np.testing.assert_allclose(bands.gauge_rain.columns["rain_mm"][0], days["1993-03-21":"1994-03-20"].sum())


@pytest.mark.parametrize("option", [{"variogram": "linear"}, {"min_coverage": 60}, {"neighbours": 4}])
def test_an_option_of_kriging_selects_it(mapped, option):
    network = monthly_network(6, 6)
    results = mapped(network, **option)
    assert "method_chosen" in codes(results)
    assert results["CV_RMSE"] == mapped(network, method="kriging", **option)["CV_RMSE"]
    with pytest.raises(InputError, match=f"no use for {next(iter(option))}"):
        mapped(network, method="network", **option)


def test_a_gauge_with_only_annual_totals_stays_on_the_map(mapped):
    months = monthly_network(8, 6)
    years = Network(months.stations, months.dates[::12], months.values.reshape(8, 12, 6).sum(axis=1), "annual")
    results = mapped(Network.stacked([changed(months, slice(None), 0, np.nan), years]))
    np.testing.assert_allclose(points(results).rain_mm, years.values.mean(axis=0), rtol=1e-4)
    assert "method_chosen" in codes(results)


def test_a_recorded_map_keeps_the_normals(mapped, tmp_path):
    network = monthly_network(8, 6)
    results = mapped(network, save_run=True)
    _, outcome = open_store(tmp_path / "0.gpkg").load_run(results["RUN_ID"])
    stored = [gauge["normals_mm"] for gauge in outcome.model["gauges"]]
    np.testing.assert_allclose(stored, network.values.reshape(8, 12, 6).mean(axis=0).T, rtol=1e-4)


def test_records_that_the_model_refuses_are_kriged(mapped):
    network = monthly_network(6, 4)
    for gauge in range(4):
        network = changed(network, np.arange(72) // 12 % 4 != gauge, gauge, np.nan)
    with pytest.raises(InputError, match="No two gauges"):
        mapped(network, method="network")
    with pytest.raises(InputError, match="lower min_coverage"):
        mapped(network)
