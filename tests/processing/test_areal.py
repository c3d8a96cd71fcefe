"""Areal rain in real QGIS, by both methods, against records whose right answer is known."""

import json
from pathlib import Path

import numpy as np
import pandas as pd
import pytest
import shapely

TEMPORARY = "TEMPORARY_OUTPUT"
BOTH = pytest.mark.parametrize("method", ["network", "kriging"])
IDS = list("ABCDEF")
LON = [46.1, 46.5, 46.2, 46.7, 46.9, 46.4]
LAT = [35.5, 35.5, 35.1, 35.9, 35.3, 35.8]
MONTHS = pd.period_range("1990-01", "2019-12", freq="M")
# What every gauge gets, within 1%: wet winters, and much change from month to month.
RAIN = pd.Series(np.random.default_rng(0).gamma(8, 5, 360) * (1.2 + np.cos(np.pi * MONTHS.month / 6)), MONTHS)


def at_gauges():
    noise = np.random.default_rng(1).uniform(0.99, 1.01, (360, 6))
    return pd.DataFrame(RAIN.to_numpy()[:, None] * noise, MONTHS, IDS).round(2)


def seasons(first_month, length):
    """Totals of RAIN, by the calendar year in which each ends."""
    totals = RAIN.rolling(length).sum().dropna()
    totals = totals[(totals.index - length + 1).month == first_month]
    return dict(zip(totals.index.year, totals))


@pytest.fixture
def given(toolbox, tmp_path):
    def imported(rain, **options):
        rain.to_csv(tmp_path / "rain.csv", index_label="date")
        table = pd.DataFrame({"station_id": IDS, "lon": LON, "lat": LAT})
        table[table.station_id.isin(rain.columns)].to_csv(tmp_path / "stations.csv", index=False)
        outline = shapely.geometry.mapping(shapely.box(46, 35, 47, 36))
        feature = {"type": "Feature", "properties": {"name": "basin"}, "geometry": outline}
        (tmp_path / "basin.geojson").write_text(json.dumps({"type": "FeatureCollection", "features": [feature]}))
        files = {"FILES": [tmp_path / "rain.csv"], "STATION_TABLE": tmp_path / "stations.csv"}
        stations = toolbox.run("import_rainfall", STORE=tmp_path / "rain.gpkg", **files, **options)["STATIONS"]
        return {"STATIONS": stations, "REGION": tmp_path / "basin.geojson", "OUTPUT": TEMPORARY}

    return imported


def table(toolbox, output="OUTPUT", **parameters):
    result = toolbox.run("areal_rainfall", **parameters | {output: TEMPORARY})
    return pd.DataFrame(toolbox.rows(result[output])).set_index("year")


@BOTH
def test_a_season_is_whole_wherever_the_year_starts(toolbox, given, method):
    options = given(at_gauges(), YEAR_START_MONTH=10) | {"METHOD": method}
    for months in ([9, 10, 11], [5, 6, 7, 8, 9, 10, 11, 12, 1, 2, 3, 4], [11, 12, 1]):
        series = table(toolbox, MONTHS=",".join(map(str, months)), **options)
        assert series.kriged_mm.to_dict() == pytest.approx(seasons(months[0], len(months)), rel=0.01)
        assert series.thiessen_mm.to_dict() == pytest.approx(seasons(months[0], len(months)), rel=0.01)


@BOTH
def test_the_forecast_is_of_the_season_that_the_series_is_of(toolbox, given, method):
    options = given(at_gauges()) | {"METHOD": method, "MONTHS": "12,1,2", "SEED": 1, "MEMBERS": 500}
    winters = pd.Series(seasons(12, 3))
    for step in ("year", "month"):
        forecast = table(toolbox, "FORECASTS", STEP=step, MONTHS_OBSERVED=0, **options).loc[2020]
        assert forecast.normal_mm == pytest.approx(winters.mean(), rel=0.01)
        assert forecast.mean_mm == pytest.approx(winters.mean(), rel=0.08)
        assert forecast.sd_mm == pytest.approx(winters.std(), rel=0.2)


@BOTH
def test_an_outlook_adds_the_rest_of_the_season_to_its_rain_so_far(toolbox, given, method):
    rain = at_gauges()
    rain.loc["2019-12"] *= 2
    options = given(rain) | {"METHOD": method, "MONTHS": "12,1,2", "SEED": 1, "MEMBERS": 500}
    forecast = table(toolbox, "FORECASTS", MONTHS_OBSERVED=10, **options).loc[2020]
    assert forecast.mean_mm == pytest.approx(2 * RAIN["2019-12"] + np.mean(list(seasons(1, 2).values())), rel=0.08)
    assert table(toolbox, "FORECASTS", **options).mean_mm[2020] == pytest.approx(forecast.mean_mm, rel=0.01)
    refusal = toolbox.fails("areal_rainfall", MONTHS_OBSERVED=3, FORECASTS=TEMPORARY, **options)
    assert "December to February, has not begun. Give 10 to 11" in refusal


@pytest.mark.parametrize(("method", "count"), [("auto", 1), ("network", 2), ("kriging", 2)])
def test_one_or_two_gauges_give_their_thiessen_mean(toolbox, given, method, count):
    rain = (at_gauges() * [1, 3, 1, 1, 1, 1]).iloc[:, :count]
    wanted = dict.fromkeys(["AREAS", "FORECASTS", "REPORT"], TEMPORARY)
    series = table(toolbox, METHOD=method, MEMBERS=100, **given(rain), **wanted)
    shares = [1] if count == 1 else [0.3, 0.7]  # the polygons meet at 46.3 east
    np.testing.assert_allclose(series.thiessen_mm, rain.groupby(MONTHS.year).sum() @ shares, rtol=0.015)
    np.testing.assert_allclose(series.kriged_mm, series.thiessen_mm, rtol=0.1)
    assert series.error_mm.isna().all() and toolbox.warned("no standard error")


def test_by_default_a_year_counts_though_every_gauge_has_a_gap_in_it(toolbox, given):
    rain = at_gauges()
    for month, gauge in enumerate(IDS, start=1):
        rain.loc[f"2005-{month:02d}", gauge] = np.nan
    options = given(rain)
    result = toolbox.run("areal_rainfall", REPORT=TEMPORARY, **options)
    year = pd.DataFrame(toolbox.rows(result["OUTPUT"])).set_index("year").loc[2005]
    assert year.kriged_mm == pytest.approx(RAIN["2005"].sum(), rel=0.01) and year.gauges == 6 and year.error_mm > 0
    assert "by the network model from 6 gauges" in Path(result["REPORT"]).read_text("utf-8")
    assert np.isnan(table(toolbox, METHOD="kriging", **options).kriged_mm[2005])
    # The model is of the whole record, so the years that are asked for change nothing.
    assert table(toolbox, FIRST_YEAR=2005, LAST_YEAR=2005, **options).kriged_mm[2005] == pytest.approx(year.kriged_mm)


def test_records_that_the_model_refuses_are_kriged_unless_it_was_named(toolbox, given):
    rain = at_gauges()
    rain[(np.arange(360) // 60)[:, None] != np.arange(6)] = np.nan  # one gauge at a time
    options = given(rain)
    pd.testing.assert_frame_equal(table(toolbox, **options), table(toolbox, METHOD="kriging", **options))
    assert "No two gauges" in toolbox.fails("areal_rainfall", METHOD="network", **options)


def test_years_with_only_annual_totals_are_not_lost_by_default(toolbox, given, tmp_path):
    options = given(at_gauges()["2005":])
    annual = at_gauges().groupby(MONTHS.year).sum()
    annual[:15].to_csv(tmp_path / "years.csv", index_label="year")
    toolbox.run("import_rainfall", STORE=tmp_path / "rain.gpkg", FILES=[tmp_path / "years.csv"])
    np.testing.assert_allclose(table(toolbox, **options).kriged_mm, annual.mean(axis=1), rtol=0.01)
    forecast = table(toolbox, "FORECASTS", METHOD="network", MEMBERS=100, **options)
    assert forecast.normal_mm[2020] == pytest.approx(annual.mean(axis=None), rel=0.01)
    assert toolbox.warned("only annual totals for 1990")


def test_a_forced_drift_selects_kriging(toolbox, sample, tmp_path):
    files = {"FILES": [sample["rain"]], "STATION_TABLE": sample["stations"], "STORE": tmp_path / "sample.gpkg"}
    options = {"REGION": sample["region"], "DEM": sample["dem"], "DRIFT": "always", "OUTPUT": TEMPORARY}
    options["STATIONS"] = toolbox.run("import_rainfall", **files)["STATIONS"]
    pd.testing.assert_frame_equal(table(toolbox, **options), table(toolbox, METHOD="kriging", **options))
    assert "METHOD to kriging" in toolbox.fails("areal_rainfall", METHOD="network", **options)
