"""What maps say of themselves, and the legend that the years share."""

import itertools
from html import unescape

import numpy as np
import pandas as pd
import pytest
import shapely
from isohyet import Network, Region, open_store, run
from isohyet.core.captions import with_phrases
from isohyet.core.drought.climate_levels import isohyet_levels, rain_levels
from isohyet.core.phrases import Phrase
from isohyet.core.results import Table
from isohyet.tests.helpers.support import gauges

GAUGES = 14
DRY_YEAR = 1995
WET_YEAR = 1996
CLOSED = 4  # gauges, which stop at the end of 1989
OPENED = 2  # other gauges, which start in 1990
MAP = {"pixel_size": 8000, "raster": True, "isohyets": True, "save_run": False}


@pytest.fixture(scope="module")
def network():
    """1971 to 2000, with three times as much rain in the east as in the west."""
    random = np.random.default_rng(3)
    stations = gauges(GAUGES)
    wetness = random.uniform(0.8, 1.2, 30)
    wetness[[DRY_YEAR - 1971, WET_YEAR - 1971]] = 0.5, 1.6
    normals = 200 + 400 * (stations.lon - stations.lon.min()) / np.ptp(stations.lon)
    weather = random.gamma(6, 1, (30, 12))
    months = (wetness[:, None] * weather / weather.sum(axis=1, keepdims=True)).reshape(-1, 1)
    rain = months * normals * random.gamma(100, 1 / 100, (360, GAUGES))
    rain[19 * 12 :, :CLOSED] = np.nan
    rain[: 19 * 12, -OPENED:] = np.nan
    return Network(stations, np.datetime64("1971-01") + np.arange(360), rain, "monthly")


@pytest.fixture(scope="module")
def store(network, tmp_path_factory):
    store = open_store(tmp_path_factory.mktemp("captions") / "rain.gpkg")
    store.add(network)
    return store


@pytest.fixture(scope="module")
def halves(network):
    west, south, east, north = shapely.multipoints(np.c_[network.stations.lon, network.stations.lat]).bounds
    middle = (west + east) / 2
    shapes = np.array([shapely.box(west, south, middle, north), shapely.box(middle, south, east, north)])
    return Table(pd.DataFrame({"name": ["West", "East"]}), shapes, "Polygon", "EPSG:4326")


def year_map(store, year, **options):
    return run("map_rainfall", stations=store, first_year=year, last_year=year, **(MAP | options)).outputs


def opening(report):
    return unescape(report.text.split("<h2>")[0])


@pytest.mark.parametrize("method", ["network", "kriging"])
def test_a_dry_and_a_wet_year_share_their_classes_in_separate_runs(store, method):
    dry, wet = (year_map(store, year, method=method, error=True, output=True) for year in (DRY_YEAR, WET_YEAR))
    for name in ("RASTER", "ERROR", "OUTPUT"):
        assert dry[name].style["levels"] == wet[name].style["levels"]
        assert dry[name].style["ramp"] == wet[name].style["ramp"]
    levels = dry["RASTER"].style["levels"]
    assert dry["OUTPUT"].style["levels"] == levels
    dry_classes, wet_classes = (np.unique(np.searchsorted(levels, each["RASTER"].values)) for each in (dry, wet))
    assert len(dry_classes) >= 3 and len(wet_classes) >= 3
    assert np.median(wet_classes) - np.median(dry_classes) >= 4


def test_the_levels_of_the_map_itself_and_the_users_are_still_there(store):
    own = year_map(store, DRY_YEAR, classes="map")["RASTER"]
    assert np.nanmin(own.values) < own.style["levels"][0] and own.style["levels"][-1] < np.nanmax(own.values)
    assert len(set(np.diff(own.style["levels"]))) == 1
    assert set(np.diff(year_map(store, DRY_YEAR, interval=30)["RASTER"].style["levels"])) == {30}
    assert year_map(store, DRY_YEAR, breaks="150, 250", CLASSES="climate")["RASTER"].style["levels"] == [150, 250]


def test_a_normal_can_take_the_classes_of_the_years(store):
    normal = run("map_rainfall", stations=store, classes="climate", **MAP).outputs["RASTER"]
    assert normal.style["levels"] == year_map(store, WET_YEAR)["RASTER"].style["levels"]


def test_the_classes_are_those_of_the_region_and_the_months(store, halves):
    west, east = (
        year_map(store, WET_YEAR, region=Region(shape, "EPSG:4326"))["RASTER"].style["levels"]
        for shape in halves.geometry
    )
    spring = year_map(store, WET_YEAR, months="3, 4")["RASTER"].style["levels"]
    assert spring[-1] < west[-1] / 2 and np.mean(west) < np.mean(east)


@pytest.mark.parametrize(("low", "high"), list(itertools.product([0, 0.3, 40, 700], [900, 1900, 12_000])))
def test_levels_are_few_round_and_never_narrow(low, high):
    levels = rain_levels(low, high)
    steps = np.diff(levels).round(6)
    assert 4 <= len(levels) <= 12 and low < levels[0] and levels[-1] < high
    assert (np.diff(steps) >= 0).all() and {f"{step:e}"[:3] for step in steps} <= {"1.0", "2.0", "5.0"}


def test_a_map_that_lies_in_one_class_gets_isohyets_within_it():
    levels = [100, 200, 300, 500]
    assert isohyet_levels(levels, np.array([[50, 600]])) == levels
    lines = isohyet_levels(levels, np.array([[205, 295]]))
    assert set(levels) <= set(lines) and [line for line in lines if 205 < line < 295] == [220, 240, 260, 280]


@pytest.mark.parametrize("method", ["network", "kriging"])
def test_each_band_states_its_own_gauges_and_error(store, method):
    options = {"period": "year", "first_year": 1989, "last_year": 1990, "cross_validation": True, "method": method}
    outputs = run("map_rainfall", stations=store, **MAP, **options).outputs
    style = outputs["RASTER"].style
    assert style["subject"] == "Annual rain" and style["title"] == "Annual rain (mm)"
    assert style["data"] == {"1989": f"{GAUGES - OPENED} gauges, 1989", "1990": f"{GAUGES - CLOSED} gauges, 1990"}
    for year, errors in outputs["CROSS_VALIDATION"].frame.groupby("year").error_mm:
        assert f"an RMSE of {np.sqrt((errors**2).mean()):.0f} mm" in style["reliability"][str(year)]


def test_a_normal_counts_the_gauges_and_years_that_it_used(store):
    style = run("map_rainfall", stations=store, first_year=1991, last_year=2020, **MAP).outputs["RASTER"].style
    assert style["subject"] == "Normal annual rain: 1991 to 2000"
    assert (
        style["data"] == f"{GAUGES - CLOSED} gauges, 1991 to 2000, and {CLOSED} more from their records of other years"
    )


@pytest.mark.parametrize("method", ["network", "kriging"])
def test_an_spi_map_states_its_scale_reference_and_classes(store, method):
    options = {"variable": "spi", "months": "3, 4, 5", "normal_first_year": 1973, "method": method, "report": True}
    outputs = year_map(store, DRY_YEAR, **options)
    style = with_phrases(outputs["RASTER"].style)
    assert style["subject"].endswith("(SPI) of 3 months (reference 1973 to 2000): March to May 1995")
    names = dict(zip([*style["levels"], np.inf], style["class_names"]))  # by each class's upper limit
    assert [names[limit] for limit in (-2, -1.5, -1, 1, np.inf)] == [
        "extremely dry", "severely dry", "moderately dry", "near normal", "extremely wet",
    ]  # fmt: skip
    assert " mm" not in style["reliability"] and any("SPI beyond" in text for text in style["warnings"])
    words = [style[key] for key in ("title", "subject", "data", "reliability", "note")]
    assert all(isinstance(text, Phrase) for text in [*words, *style["class_names"], *style["warnings"]])
    dry_share = np.mean(outputs["RASTER"].values <= -1)
    assert f"{dry_share:.0%} of the map is moderately dry" in opening(outputs["REPORT"])
    assert "<img" in opening(outputs["REPORT"])


def test_a_warning_about_one_year_is_on_that_years_map_alone(store):
    options = {"period": "year", "first_year": 1989, "last_year": 1990, "method": "kriging"}
    style = run("map_rainfall", stations=store, **MAP, **options).outputs["RASTER"].style
    assert "too few to fit a variogram" in style["reliability"]["1990"]  # ten gauges, where twelve are needed
    assert "too few" not in " ".join([style["reliability"]["1989"], *style["warnings"]])


def test_a_kriged_return_level_is_named_and_its_points_carry_it(store):
    levels = run("regional_frequency", stations=store, return_periods="100, 10000", seed=1, output=True).outputs[
        "OUTPUT"
    ]
    outputs = run("krige_isohyets", input=levels, field="wet_100_mm", output=True, **MAP).outputs
    assert outputs["RASTER"].style["title"] == "Rain of a wet year, once in 100 years (mm)"
    assert "10,000" not in outputs["RASTER"].style["subject"] and "10000" not in outputs["RASTER"].style["subject"]
    points = outputs["OUTPUT"]
    assert points.style["levels"] == outputs["RASTER"].style["levels"]
    drawn = points.frame.set_index("station_id")[points.style["field"]]
    np.testing.assert_allclose(drawn, levels.frame.set_index("station_id").wet_100_mm[drawn.index])


def test_kriged_points_keep_the_period_of_their_run(store):
    made = run(
        "map_rainfall", stations=store, first_year=1995, last_year=1995, months="3, 4, 5", output=True, raster=True
    )
    style = run("krige_isohyets", input=made.outputs["OUTPUT"], **MAP).outputs["RASTER"].style
    assert style["subject"] == "Rain of 3 months: March to May 1995"
    assert style["data"] == f"{GAUGES - CLOSED} gauges, March to May 1995"
    assert style["reliability"].count("RMSE") == 1


@pytest.mark.parametrize(("field", "title"), [("nitrate", "nitrate"), ("p01", "p01"), ("snow_mm", "snow_mm (mm)")])
def test_a_users_own_field_gets_no_false_unit_or_meaning(network, field, title):
    stations = network.stations
    points = Table.at_gauges(stations, pd.DataFrame({field: stations.lon + np.sin(stations.lat * 9)}))
    outputs = run("krige_isohyets", input=points, field=field, report=True, **MAP).outputs
    style = outputs["RASTER"].style
    assert style["title"] == title and style["subject"] == f"Kriged map of the field {field}"
    for text in (style["reliability"], outputs["ISOHYETS"].style["title"], opening(outputs["REPORT"]).split("<img")[0]):
        assert (" mm" in text or "(mm)" in text) == field.endswith("_mm")


def test_the_areas_map_and_report_give_each_catchments_figures(store, halves):
    options = {"stations": store, "region": halves, "output": True, "areas": True, "save_run": False}
    outputs = run("areal_rainfall", first_year=1985, last_year=1994, report=True, **options).outputs
    style = outputs["AREAS"].style
    assert style["subject"] == "Mean annual rain by area: 1985 to 1994"
    assert style["data"] == f"between {GAUGES - CLOSED} and {GAUGES - OPENED} gauges, 1985 to 1994"
    east = outputs["AREAS"].frame.set_index("region").kriged_mm["East"]
    report = outputs["REPORT"]
    assert f"The wettest area was East ({east:,.1f} mm)" in opening(report) and "<img" in opening(report)
    assert "<details" not in report.text and "Tables in full" not in report.text
    assert all(f"<td>{rain:,.1f}</td>" in report.text for rain in [east, *outputs["OUTPUT"].frame.kriged_mm])

    dry, wet = (run("areal_rainfall", first_year=year, last_year=year, **options) for year in (DRY_YEAR, WET_YEAR))
    assert dry.outputs["AREAS"].style["levels"] == wet.outputs["AREAS"].style["levels"]


def test_an_areal_forecast_states_its_skill_and_range(store, halves):
    outputs = run(
        "areal_rainfall",
        stations=store,
        region=halves,
        output=True,
        forecasts=True,
        report=True,
        seed=1,
        members=100,
        last_year=1988,
    ).outputs
    style = outputs["FORECASTS"].style
    rows = outputs["FORECASTS"].frame
    assert style["names"] == {"1989": "1989"} and "climatology" in style["reliability"]["1989"]
    assert f"{(rows.p95_mm / rows.normal_mm).median():.0%} of normal" in style["reliability"]["1989"]
    assert f"{rows.percent_of_normal.min():.0f}% of normal" in opening(outputs["REPORT"])


def test_storms_of_one_length_can_share_their_classes(tmp_path):
    rain = np.random.default_rng(1).gamma(0.2, 10, (3652, 1)) * np.linspace(1, 2, 6)
    rain[400:402] = np.linspace(40, 80, 6)
    store = open_store(tmp_path / "days.gpkg")
    store.add(Network(gauges(6), np.datetime64("2001-01-01") + np.arange(3652), rain, "daily"))
    large, small = (
        run("map_rainfall", stations=store, start_date=start, end_date=end, classes="climate", **MAP)
        .outputs["RASTER"]
        .style
        for start, end in [("2002-02-05", "2002-02-06"), ("2005-03-01", "2005-03-02")]
    )
    assert large["subject"] == "Rain of 2 days: 5 February 2002 to 6 February 2002"
    solar = run("map_rainfall", stations=store, start_date="2002-03-21", calendar="solar_hijri", **MAP).outputs[
        "RASTER"
    ]
    assert solar.style["subject"] == "Rain of 1 day: 1 Farvardin 1381"
    assert large["levels"] == small["levels"] and 80 <= large["levels"][-1] <= 160


def test_grids_of_different_years_share_a_legend_and_count_their_own_gauges(toolbox, store, tmp_path):
    from isohyet.processing.styles import described
    from qgis.core import QgsLayerDefinition

    styles = []
    for year in (1989, DRY_YEAR):
        years = {"FIRST_YEAR": year, "LAST_YEAR": year, "STEP": "monthly", "PIXEL_SIZE": 8000}
        grid = tmp_path / f"{year}.nc"
        toolbox.run("grid_rainfall", STATIONS=f"{store.reference}|layername=stations", GRID=grid, **years)
        [layer] = QgsLayerDefinition.loadLayerDefinitionLayers(str(grid.with_suffix(".qlr")))
        styles.append(described(layer))
    earlier, later = styles
    assert earlier["levels"] == later["levels"] and later["names"]["1995-03"] == "March 1995"
    assert earlier["data"]["1989-03"] == f"{GAUGES - OPENED} gauges"
    assert later["data"]["1995-03"] == f"{GAUGES - CLOSED} gauges"
