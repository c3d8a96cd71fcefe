"""The papers' tables, the words of the maps and the openings of the reports, on a record whose rain is known."""

import json
from dataclasses import replace
from itertools import groupby

import numpy as np
import pandas as pd
import pytest
from isohyet import InputError, open_store, run
from isohyet.core.phrases import Phrase
from isohyet.tests.helpers.persistent_rain import persistent_rain
from scipy import stats


@pytest.fixture(scope="module")
def network():
    """The third gauge has only a week, so that it is skipped."""
    network = persistent_rain(2, count=3, years=20)
    rain = network.values.copy()
    rain[7:, 2] = np.nan
    return replace(network, values=rain)


@pytest.fixture(scope="module")
def given(network, tmp_path_factory):
    (store := open_store(tmp_path_factory.mktemp("daily") / "rain.gpkg")).add(network)
    return {"stations": store, "first_year": 1963, "save_run": False}


@pytest.fixture(scope="module")
def fitted(given, tmp_path_factory):
    folder = tmp_path_factory.mktemp("fit")
    files = {"MODEL": "m.json", "REPORT": "r.html", "DATES": "dates.csv", "DISTRIBUTIONS": "functions.csv"}
    return run("fit_daily_model", method="wilks", **given, **{name: folder / file for name, file in files.items()})


@pytest.fixture(scope="module")
def spells(given, tmp_path_factory):
    folder = tmp_path_factory.mktemp("spells")
    files = {"REPORT": "r.html", "FIT_ERRORS": "errors.csv", "GENERATORS": "generators.csv"}
    outputs = {name: folder / file for name, file in files.items()}
    return run("fit_spell_lengths", station_ids=["g0"], months=[1, 2, 3], seed=1, **given, **outputs)


def first_gauge(network):
    return network.frame().loc["1963":, "g0"]


def opening_of(results):
    opening, _ = results.outputs["REPORT"].text.split("<h2>", 1)
    assert "<img" in opening and "<table" not in opening
    return opening


def assert_translatable(style):
    words = [style[key] for key in ("title", "subject", "data", "reliability", "note")]
    assert all(isinstance(text, Phrase) for text in [*words, *style.get("names", {}).values(), *style["warnings"]])


def test_fitted_and_observed_distribution_functions(fitted, network):
    rain = first_gauge(network)
    depths = rain[(rain.index.month == 1) & (rain > 0.8)].to_numpy()
    rows = pd.read_csv(fitted["DISTRIBUTIONS"]).query("station_id == 'g0' and month == 1")
    middle_of_step = [stats.percentileofscore(depths, depth, kind="mean") / 100 for depth in rows.depth_mm]
    np.testing.assert_allclose(rows.observed, middle_of_step, atol=1e-6)
    gamma = stats.gamma(*stats.gamma.fit(depths, floc=0.8))
    np.testing.assert_allclose(rows[["gamma", "model"]].T, [gamma.cdf(rows.depth_mm)] * 2, atol=1e-4)
    np.testing.assert_allclose(rows.exponential, stats.expon.cdf(rows.depth_mm, 0.8, depths.mean() - 0.8), atol=1e-6)

    january = fitted.outputs["OUTPUT"].frame.query("station_id == 'g0' and month == 1").iloc[0]
    rmse = np.sqrt(np.average((rows.pareto - rows.observed) ** 2, weights=rows.days))
    assert rmse == pytest.approx(january.rmse_pareto, rel=1e-3)
    dates = pd.read_csv(fitted["DATES"]).query("station_id == 'g0' and month == 1")
    assert len(dates) == 31 and dates.wet_days.sum() == len(depths) == january.wet_days


def test_the_map_of_a_fit_names_its_months_and_the_gauges_and_years_that_it_used(fitted, network):
    style = fitted.outputs["OUTPUT"].style
    assert style["on_one_page"] and len(style["groups"]) == 12 and style["names"]["3"] == "March"
    assert style["data"] == "2 gauges, 1963 to 1980" and "Skipped 1 gauge" in style["warnings"][0]
    totals = network.frame().loc["1963":].iloc[:, :2].resample("MS").sum()
    by_month = totals.groupby(totals.index.month)
    assert f"typically {np.nanmedian(by_month.sem() / by_month.mean()):.0%}" in style["reliability"]
    assert_translatable(style)


def test_the_report_of_a_fit_opens_with_the_rain_and_says_whose_generator_it_is(fitted, network):
    wet_days = (network.frame().loc["1963":].iloc[:, :2] > 0.8).sum().mean() / 18
    assert f"about {wet_days:.0f} days in a year are wet, with more than 0.8 mm" in opening_of(fitted)
    assert "Mhanna and Bauwens" in fitted.outputs["REPORT"].text


def test_the_report_finds_the_season_in_which_dry_months_come_in_runs(tmp_path):
    (store := open_store(tmp_path / "rain.gpkg")).add(persistent_rain(1, years=30, month_sd=0.5, month_memory=0.8))
    report = run("fit_daily_model", stations=store, model=tmp_path / "m.json", report=tmp_path / "r.html")
    _, month = report.outputs["REPORT"].text.split("It is strongest in ")
    assert month.startswith(("November", "December", "January", "February", "March"))


def dry_spells_from(rain, month):
    lengths, day = [], 0
    for is_wet, days in groupby(rain > 0.8):
        length = len(list(days))
        if not is_wet and rain.index[day].month == month and day > 0 and day + length < len(rain):
            lengths.append(length)
        day += length
    return np.array(lengths)


def test_the_sd_and_maximum_of_a_months_spells(spells, network):
    lengths = dry_spells_from(first_gauge(network), month=2)
    expected = [lengths.mean(), lengths.std(ddof=1), lengths.max()]
    row = spells.outputs["OUTPUT"].frame.query("kind == 'dry' and month == 2").iloc[0]
    assert [row.mean_days, row.sd_days, row.max_days] == pytest.approx(expected)
    values = pd.read_csv(spells["GENERATORS"]).query("month == 2 and generator == 'Markov chain'")
    observed = values.set_index("statistic").observed
    assert observed[["dry spell mean", "dry spell SD", "dry spell maximum"]].tolist() == pytest.approx(expected)


def test_errors_by_month_and_divided_by_the_mean(spells, network):
    lengths = dry_spells_from(first_gauge(network), month=2)
    frequencies = np.bincount(lengths)[1:] / len(lengths)
    error = stats.geom.pmf(np.arange(1, lengths.max() + 1), 1 / lengths.mean()) - frequencies
    rmse, mae = np.sqrt(np.mean(error**2)), np.abs(error).mean()
    row = pd.read_csv(spells["FIT_ERRORS"]).query("kind == 'dry' and pooling == 'geometric' and month == 2").iloc[0]
    expected = [rmse, mae, rmse * lengths.max(), mae * lengths.max()]  # the frequencies add up to 1
    assert [row.rmse, row.mae, row.relative_rmse, row.relative_mae] == pytest.approx(expected, rel=1e-3)

    values = pd.read_csv(spells["GENERATORS"]).query("statistic == 'dry spell SD' and generator == 'Markov chain'")
    relative = (values.simulated - values.observed) / values.observed.mean()
    np.testing.assert_allclose(values.relative_error, relative, atol=1e-5)
    assert f"dry spell SD</bdi></td><td>{np.sqrt(np.mean(relative**2)):.1%}" in spells.outputs["REPORT"].text


def test_the_map_and_the_report_of_spells(spells, network, given):
    assert f"{dry_spells_from(first_gauge(network), month=3).mean():.1f} days on average" in opening_of(spells)
    style = spells.outputs["OUTPUT"].style
    assert list(style["names"].values()) == ["January", "February", "March"] and style["on_one_page"]
    assert_translatable(style)
    lone = run("fit_spell_lengths", station_ids=["g0"], months=[2], **given).outputs["OUTPUT"].style
    assert lone["only"] == {"kind": "dry"} and "February" in lone["names"].values()


def test_spells_and_simulation_files_take_the_threshold_or_more(fitted, given, network, tmp_path):
    rain = first_gauge(network)
    rule = {"wet_threshold": 2, "WET_RULE": "at_least", "station_ids": ["g0"]}
    rows = run("fit_spell_lengths", months=[2], **rule, **given).outputs["OUTPUT"].frame
    assert rows.spells.iloc[0] == len(dry_spells_from(rain.where(rain >= 2, 0), month=2))

    path = run("simulate_daily", model=fitted["MODEL"], years=18, seed=1, output=tmp_path / "rain.csv")["OUTPUT"]
    rows = run("evaluate_simulation", simulation=path, **rule, **given).outputs["OUTPUT"].frame
    assert rows.query("statistic == 'wet_share'").observed.item() == pytest.approx((rain >= 2).mean())
    assert (rain == 2).any()
    with pytest.raises(InputError, match="its own wet threshold .more than 0.8 mm"):
        run("evaluate_simulation", model=fitted["MODEL"], wet_rule="at_least", **given)


def test_the_map_of_an_evaluation_has_one_dot_a_gauge_on_each_panel(fitted, given):
    table = run("evaluate_simulation", model=fitted["MODEL"], realizations=3, seed=1, **given).outputs["OUTPUT"]
    style = table.style
    assert table.frame.statistic.value_counts()[style["groups"]].tolist() == [2] * 6
    assert style["data"].startswith("2 gauges, 1963 to 1980, against 3 synthetic series")
    assert len(style["class_names"]) == len(style["levels"]) + 1
    assert_translatable(style)


def test_gauges_and_basins_show_the_100_year_level_in_the_same_classes(fitted, network, tmp_path):
    west, south = network.stations.lon.min() - 0.1, network.stations.lat.min() - 0.1
    east, north = network.stations.lon.max() + 0.1, network.stations.lat.max() + 0.1
    ring = [[west, south], [east, south], [east, north], [west, north], [west, south]]
    basin = {"type": "Feature", "properties": {"name": "Zab"}, "geometry": {"type": "Polygon", "coordinates": [ring]}}
    (tmp_path / "basin.geojson").write_text(json.dumps({"type": "FeatureCollection", "features": [basin]}))
    drawing = {"years": 1000, "realizations": 1, "seed": 1, "durations": [1], "drought_years": [1], "save_run": False}
    files = {"region": tmp_path / "basin.geojson", "report": tmp_path / "risk.html"}
    results = run("assess_risk", model=fitted["MODEL"], return_periods=[10, 100, 1000], **drawing, **files)

    gauges, basins = (results.outputs[name] for name in ("OUTPUT", "AREAS"))
    assert gauges.style["field"] == basins.style["field"] == "max_1d_100y_mm"
    assert all(gauges.style[key] == basins.style[key] for key in ("levels", "subject", "reliability", "note"))
    assert gauges.style["title"] == "100-year 1-day rain (mm)"
    assert gauges.style["data"] == "1,000 synthetic years from a model of 2 gauges, 1963 to 1980"
    assert any("Skipped 1 gauge" in text for text in basins.style["warnings"])
    assert_translatable(basins.style)

    level = basins.frame.max_1d_100y_mm.item()
    assert f"over Zab it is {level:.0f} mm" in opening_of(results)
    body, _ = results.outputs["REPORT"].text.split("Tables in full")
    assert f"{level:.1f} ± " in body
