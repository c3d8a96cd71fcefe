"""Hindcasts, outlooks, rainfall maps and areal rain in real QGIS."""

import re
from dataclasses import replace
from pathlib import Path

import numpy as np
import pandas as pd
import pytest
from isohyet import run
from isohyet.tests.helpers.months import monthly_network, stored
from isohyet.tests.helpers.support import Place

TEMPORARY = "TEMPORARY_OUTPUT"
COARSE = {"PIXEL_SIZE": 5000, "RASTER": TEMPORARY}


@pytest.fixture
def stations(toolbox, sample, tmp_path):
    return toolbox.imported(sample, Place.new(tmp_path), YEAR_START_MONTH=10)


@pytest.fixture
def days(sample):
    return pd.read_csv(sample["rain"], index_col="date", parse_dates=True)


def bands(path):
    from osgeo import gdal

    gdal.UseExceptions()
    file = gdal.Open(path)
    each = (file.GetRasterBand(at + 1) for at in range(file.RasterCount))
    return {band.GetDescription(): np.where(band.ReadAsArray() == -9999, np.nan, band.ReadAsArray()) for band in each}


def legend(path):
    from qgis.core import QgsRasterLayer

    layer = QgsRasterLayer(path)
    return [label for label, _ in layer.renderer().legendSymbologyItems()]


def opening(path):
    return re.search(r'<p class="lead">(.*?)</p>', Path(path).read_text(encoding="utf-8"))[1]


def test_an_outlook_with_all_its_maps_is_recorded_and_loaded(toolbox, sample, place, days, tmp_path):
    stations = toolbox.imported(sample, place, YEAR_START_MONTH=10)
    index = pd.DataFrame(np.random.default_rng(0).normal(size=(45, 2)), range(1980, 2025), ["a", "<b>"])
    index.to_csv(tmp_path / "index.csv", index_label="year")
    rasters = ["QUANTILES", "PERCENT_OF_NORMAL", "CHANCES", "OBSERVED", "DIFFERENCE"]
    contours = {"QUANTILE_CONTOURS": "rain_mm", "PERCENT_CONTOURS": "percent_of_normal", "CHANCE_CONTOURS": "chance"}
    options = {"LAST_YEAR": 2020, "MONTHS_OBSERVED": 5, "DEPTH": 300, "REGION": sample["region"], **COARSE}
    options |= {"PREDICTORS": str(tmp_path / "index.csv"), "PREDICTOR_FIELDS": "<b>", "DEM": sample["dem"], "SEED": 1}
    wanted = dict.fromkeys([*rasters, *contours, "OUTPUT", *["REPORT"] * (not place.server)], TEMPORARY)
    result = toolbox.run("forecast_annual", STATIONS=stations, **options, **wanted)
    rows = pd.DataFrame(toolbox.rows(result["OUTPUT"]))
    np.testing.assert_allclose(rows.so_far_mm, days["2020-10":"2021-02"].sum())
    assert rows.loc[0, ["year", "calendar", "year_start_month", "depth_mm"]].tolist() == [2021, "gregorian", 10, 300]
    assert "predictor <b> stands" in toolbox.log.textLog() and "predictor a " not in toolbox.log.textLog()
    assert list(bands(result["CHANCES"]))[-1] == "2021 p_below_depth" and len(bands(result["QUANTILES"])) == 7
    forecast, observed, difference = (bands(result[name])["2021"] for name in ("RASTER", "OBSERVED", "DIFFERENCE"))
    np.testing.assert_allclose(difference, forecast - observed, atol=1e-3)
    assert np.nanmean(observed) == pytest.approx(days["2020-10":"2021-09"].sum(skipna=False).mean(), rel=0.1)
    assert legend(result["OBSERVED"]) == legend(result["RASTER"])
    if not place.server:
        assert re.search(r"Tested on \d+ past years.*less error than climatology", opening(result["REPORT"]))
    loaded = toolbox.run("load_run", STATIONS=stations, RUN_ID=result["RUN_ID"])
    assert all(Path(loaded[name]).read_bytes() == Path(result[name]).read_bytes() for name in rasters)
    for name, field in contours.items():
        layer = toolbox.layer(loaded[name])
        assert layer.labeling().settings().fieldName == f'"{field}"' and field in layer.fields().names()


def test_a_short_record_says_that_its_skill_is_unknown(toolbox, stations):
    options = {"FIRST_YEAR": 2012, "PIXEL_SIZE": 10_000, "OUTPUT": TEMPORARY, "REPORT": TEMPORARY}
    assert "could not be measured" in opening(toolbox.run("forecast_annual", STATIONS=stations, **options)["REPORT"])


def test_a_hindcast_gives_its_scores_map_and_report(toolbox, stations, sample, days):
    options = {"STATIONS": stations, "TRAINING_YEARS": 25, "MEMBERS": 100, "SEED": 1, "OUTPUT": TEMPORARY}
    ahead = toolbox.run("hindcast_annual", LEAD_YEARS=2, **options)
    more = {"REGION": sample["region"], "FORECASTS": TEMPORARY, "REPORT": TEMPORARY}
    result = toolbox.run("hindcast_annual", MONTHS_OBSERVED=6, **options, **more)
    assert (ahead["YEAR_COUNT"], result["YEAR_COUNT"]) == (13, 14) and ahead["CRPSS"] < 0.05 < result["CRPSS_LOW"]
    past = pd.DataFrame(toolbox.rows(result["FORECASTS"]))
    assert result["COVERAGE_90"] == pytest.approx(past.observed_mm.between(past.p05_mm, past.p95_mm).mean())
    assert past.observed_mm.iloc[-1] == pytest.approx(days.loc["2023-10":, past.station_id.iloc[-1]].sum())
    assert toolbox.layer(result["OUTPUT"]).renderer().classAttribute() == "crpss"
    assert f"{result['CRPSS']:+.2f}" in opening(result["REPORT"])


def test_rainfall_maps_share_a_grid_and_a_legend(toolbox, stations, days):
    layers = dict.fromkeys(["ISOHYETS", "BANDS", "OUTPUT", "CROSS_VALIDATION", "REPORT"], TEMPORARY)
    years = {"STATIONS": stations, "FIRST_YEAR": 2020, "LAST_YEAR": 2023, "MONTHS": "12, 1, 2", **COARSE}
    result = toolbox.run("map_rainfall", VARIABLE="spi", **years, **layers)
    maps, points = bands(result["RASTER"]), pd.DataFrame(toolbox.rows(result["OUTPUT"]))
    assert list(maps) == ["2020", "2021", "2022", "2023"] and min(map(np.min, maps.values())) < 0
    assert [each.mean() for each in maps.values()] == pytest.approx(points.groupby("year").spi.mean().tolist(), abs=0.2)
    assert {row["spi"] for row in toolbox.rows(result["ISOHYETS"])} <= {-2, -1.5, -1, -0.5, 0.5, 1, 1.5, 2}
    assert "Near normal (-0.5 to 0.5)" in legend(result["RASTER"]) and "lower" in toolbox.rows(result["BANDS"])[0]
    # 1 Bahman 1398 is 21 January 2020.
    storm = {"STATIONS": stations, "START_DATE": "1398/11/01", "END_DATE": "2020-02-25", "OUTPUT": TEMPORARY}
    rows = toolbox.rows(toolbox.run("map_rainfall", **storm, **COARSE)["OUTPUT"])
    expected = days["2020-01-21":"2020-02-25"].sum(skipna=False).dropna()
    observed = {row["station_id"]: row["rain_mm"] for row in rows if not row["estimated_percent"]}
    assert observed == pytest.approx(expected.to_dict())


def test_terrain_options_reach_the_map(toolbox, stations, sample):
    given = {"VARIOGRAM": "spherical", "SILL": 900, "RANGE": 150}
    scores = [
        toolbox.run("map_rainfall", STATIONS=stations, METHOD="kriging", SAVE_RUN=False, **COARSE, **options)["CV_RMSE"]
        for options in (
            {},
            {"DEM": sample["dem"]},
            {"MAP_TRANSFORM": "log"},
            given,
            given | {"NEIGHBOURS": 4},
            given | {"AZIMUTH": 150, "RANGE_RATIO": 3},
            given | {"AZIMUTH": 60, "RANGE_RATIO": 3},
        )
    ]
    assert len(set(np.round(scores, 2))) == len(scores) and scores[1] < scores[0] / 2 and scores[5] < scores[6]


def test_areas_get_series_forecasts_and_a_report(toolbox, qgis, stations, days):
    layer = qgis.QgsVectorLayer("Polygon?crs=EPSG:4326&field=name:string", "areas", "memory")
    for name, west, east in (("<b>$\\x$", 56.1, 56.6), ("<b>$\\x$", 56.6, 57), (None, 57, 57.9)):
        feature = qgis.QgsFeature(layer.fields())
        feature.setAttributes([name])
        feature.setGeometry(qgis.QgsGeometry.fromRect(qgis.QgsRectangle(west, 32.3, east, 33.7)))
        layer.dataProvider().addFeature(feature)
    given = {"STATIONS": stations, "REGION": layer, "OUTPUT": TEMPORARY}
    wanted = dict.fromkeys(["AREAS", "FORECASTS", "REPORT"], TEMPORARY)
    result = toolbox.run("areal_rainfall", LEAD_YEARS=2, DEPTH=250, MEMBERS=200, **given, **wanted)
    years, ahead = (pd.DataFrame(toolbox.rows(result[name])) for name in ("OUTPUT", "FORECASTS"))
    assert years.region.unique().tolist() == ["<b>$\\x$", "feature 3"] and len(years) == 78
    assert ahead.year.tolist() == [2025, 2025, 2026, 2026] and ahead.p_below_depth.between(0, 1).all()
    np.testing.assert_allclose(ahead.normal_mm[:2], years.groupby("region").kriged_mm.mean(), rtol=0.02)
    assert ". Tested on" in opening(result["REPORT"]) and "<b>" not in Path(result["REPORT"]).read_text("utf-8")
    loaded = toolbox.run("load_run", STATIONS=stations, RUN_ID=result["RUN_ID"])
    assert (
        toolbox.rows(loaded["AREAS"]) == toolbox.rows(result["AREAS"])
        and toolbox.layer(loaded["AREAS"]).labelsEnabled()
    )
    winter = {"FIRST_YEAR": 2020, "LAST_YEAR": 2020, "MONTHS": "1, 2", "REPORT": TEMPORARY}
    for step, count in (("year", 1), ("month", 2), ("day", 60)):
        rows = pd.DataFrame(toolbox.rows(toolbox.run("areal_rainfall", STEP=step, **given, **winter)["OUTPUT"]))
        assert len(rows) == 2 * count
        assert rows.kriged_mm.sum() / 2 == pytest.approx(days["2020-01":"2020-02"].sum().mean(), rel=0.15)


def test_what_cannot_be_done_is_refused_with_the_way_out(toolbox, stations, sample):
    points, areas = {"OUTPUT": TEMPORARY}, {"OUTPUT": TEMPORARY, "REGION": sample["region"]}
    for name, parameters, words in [
        ("forecast_annual", points | COARSE | {"OBSERVED": TEMPORARY}, "needs the totals of 2025"),
        ("forecast_annual", points | {"PREDICTOR_FIELDS": "a"}, "Give that table"),
        ("forecast_annual", points | {"PREDICTORS": "absent.txt"}, "absent.txt"),
        ("forecast_annual", points | {"DEPTH": 0}, "no year can end under"),
        ("hindcast_annual", points | {"METHOD": "matalas", "TRAINING_YEARS": 10, "MIN_YEARS": 5}, "more years than"),
        ("map_rainfall", COARSE | {"START_DATE": "2020-02-30"}, "which is no date"),
        ("map_rainfall", COARSE | {"START_DATE": "1950-02-03"}, "records run from"),
        ("map_rainfall", COARSE | {"AZIMUTH": 30}, "both AZIMUTH and RANGE_RATIO"),
        ("map_rainfall", COARSE | {"ANISOTROPY": "fitted"}, "needs 30 gauges"),
        ("map_rainfall", COARSE | {"VARIABLE": "spi", "MAP_TRANSFORM": "sqrt"}, "can be negative"),
        ("areal_rainfall", areas | {"NAME_FIELD": "basin"}, "no field 'basin'"),
        ("areal_rainfall", areas | {"MONTHS_OBSERVED": 3}, "Ask for FORECASTS"),
        ("areal_rainfall", areas | {"SEED": 3}, "apply to a forecast"),
        ("areal_rainfall", areas | {"DRIFT": "always"}, "needs a DEM"),
    ]:
        assert words in toolbox.fails(name, STATIONS=stations, **parameters)


@pytest.mark.parametrize("name", ["hindcast_annual", "map_rainfall", "areal_rainfall"])
def test_cancelling_leaves_no_run(toolbox, stations, sample, name):
    from isohyet.tests.helpers.toolbox import Log

    log = Log()
    log.progressChanged.connect(lambda percent: percent > 30 and log.cancel())
    more = {"map_rainfall": COARSE, "areal_rainfall": {"REGION": sample["region"]}}.get(name, {})
    assert "Cancelled" in toolbox.fails(name, log=log, STATIONS=stations, OUTPUT=TEMPORARY, **more)
    assert toolbox.run("list_runs", STATIONS=stations)["RUN_COUNT"] == 0


def test_a_forecast_takes_its_indices_from_several_files(toolbox, stations, tmp_path):
    random = np.random.default_rng(0)
    yearly = pd.DataFrame(random.normal(size=(45, 2)), range(1980, 2025), ["sst", "wind"])
    yearly.to_csv(tmp_path / "east.csv", index_label="year")
    monthly = pd.DataFrame({"sst": random.normal(size=540)}, pd.date_range("1980-01", periods=540, freq="MS"))
    monthly.to_csv(tmp_path / "west.csv", index_label="date")
    files = [str(tmp_path / "east.csv"), str(tmp_path / "west.csv")]
    options = {"PREDICTORS": files, "PREDICTOR_FIELDS": "sst", "LAST_YEAR": 2020, "MEMBERS": 50}
    toolbox.run("forecast_annual", STATIONS=stations, OUTPUT=TEMPORARY, **options)
    assert sorted(re.findall("The predictor (.*?) stands", toolbox.log.textLog())) == ["east sst", "west sst"]


def test_forecasts_start_from_the_months_that_the_store_holds(toolbox, sample, days, tmp_path):
    held = days[:"2024-01"].copy()
    held.loc["2024-01":, held.columns[0]] = np.nan
    held.loc[:"2020-09", held.columns[1]] = np.nan
    held.to_csv(tmp_path / "held.csv")
    stations = toolbox.imported(sample | {"rain": str(tmp_path / "held.csv")}, Place.new(tmp_path), YEAR_START_MONTH=10)
    given = {"STATIONS": stations, "OUTPUT": TEMPORARY}
    result = toolbox.run("forecast_annual", LEAD_YEARS=2, CHANCES=TEMPORARY, **COARSE, **given)
    rows = pd.DataFrame(toolbox.rows(result["OUTPUT"]))
    assert (result["ORIGIN_YEAR"], result["MONTHS_USED"], sorted(set(rows.year))) == (2023, 4, [2024, 2025])
    np.testing.assert_allclose(rows.so_far_mm[rows.year == 2024], held["2023-10":].sum())
    assert "January 2024 has not been reported by 1 gauge" in toolbox.log.textLog()
    normals = pd.DataFrame(toolbox.rows(toolbox.run("map_rainfall", PERIOD="normal", **COARSE, **given)["OUTPUT"]))
    np.testing.assert_allclose(rows.normal_mm[rows.year == 2024], normals.rain_mm)
    assert toolbox.run("forecast_annual", MONTHS_OBSERVED=0, **given)["MONTHS_USED"] == 0

    areas = given | {"REGION": sample["region"], "FORECASTS": TEMPORARY, "MEMBERS": 200}
    for months, used, year in (("", 4, 2024), ("12, 1, 2", 4, 2024), ("3, 4", 0, 2024), ("10, 11", 0, 2025)):
        result = toolbox.run("areal_rainfall", MONTHS=months, **areas)
        assert (result["MONTHS_USED"], toolbox.rows(result["FORECASTS"])[0]["year"]) == (used, year)
    toolbox.run("hindcast_annual", METHOD="shrunk", MEMBERS=20, **given)
    assert "set MONTHS_OBSERVED to 4" in toolbox.log.textLog()


def test_an_outlooks_opening_says_how_much_of_the_rain_so_far_is_an_estimate(tmp_path):
    whole = monthly_network()
    rain = whole.values.copy()
    rain[-30:, :6] = np.nan
    for network, is_estimated in ((whole, False), (replace(whole, values=rain), True)):
        store = stored(network, tmp_path, f"{is_estimated}.gpkg")
        options = {"last_year": 2019, "months_observed": 4, "output": True, "report": tmp_path / "outlook.html"}
        borrowed_mm = run("forecast_annual", stations=store, **options).outputs["OUTPUT"].frame.borrowed_mm.mean()
        assert (f"{borrowed_mm:.0f} mm is an estimate" in options["report"].read_text("utf-8")) == is_estimated
