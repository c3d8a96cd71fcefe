import json
import shutil

import isohyet
import numpy as np
import pandas as pd
import pytest
import shapely
from isohyet.core.formats.export import write_records
from isohyet.core.options.catalog import ALGORITHMS
from isohyet.tests.helpers.months import halves, monthly_network, stored
from isohyet.tests.helpers.seasons import FIRST_YEAR, linked_rain, with_values

LAST_YEAR = 1990
ENDINGS = {"layer_output": ".gpkg", "raster_output": ".tif", "file_output": ".txt"}
DISTRICTS = {"<West>": shapely.box(46, 35, 47, 37), "East": shapely.box(47, 35, 48, 37)}


def write_files(folder, network, index):
    folder.mkdir(exist_ok=True)
    write_records(network, folder / "rain.csv", layout="wide", day_calendar="gregorian")
    places = {"lon": network.stations.lon, "lat": network.stations.lat}
    network.stations.frame().assign(**places).to_csv(folder / "stations.csv", index=False)
    model = pd.DataFrame({"year": index.ends[::12] // 12, "model": index.values[::12, 0]})
    model.to_csv(folder / "model.csv", index=False)
    features = [
        {"type": "Feature", "properties": {"district": name}, "geometry": shapely.geometry.mapping(shape)}
        for name, shape in DISTRICTS.items()
    ]
    (folder / "districts.geojson").write_text(json.dumps({"type": "FeatureCollection", "features": features}))
    isohyet.run(
        "import_rainfall", files=folder / "rain.csv", station_table=folder / "stations.csv", store=folder / "rain.gpkg"
    )
    return folder


@pytest.fixture(scope="module")
def planted():
    """Forty years at 24 gauges, the last with a very high index. North of 36.5° it hardly rains."""
    network, index = linked_rain(link=0.8, years=40, count=24, seed=3)
    rain = network.values * np.where(network.stations.lat > 36.5, 0.02, 1)
    values = index.values.copy()
    values[-24:-12] = 2.5
    return with_values(network, rain.round(2)), type(index)(index.names, index.ends, values)


@pytest.fixture(scope="module")
def files(planted, tmp_path_factory):
    return write_files(tmp_path_factory.mktemp("season"), *planted)


def options(files):
    return {
        "MONTHS": "1, 2, 3",
        "SEASON_YEAR": LAST_YEAR,
        "PREDICTORS": [files / "model.csv"],
        "REGION": files / "districts.geojson",
        "NAME_FIELD": "district",
        "PIXEL_SIZE": 5000,
    }


def in_python(files, **more):
    return isohyet.run("forecast_season", **{name.lower(): value for name, value in (options(files) | more).items()})


def value_at(qgis, layer, lon, lat, band=1):
    wgs84 = qgis.QgsCoordinateReferenceSystem("EPSG:4326")
    point = qgis.QgsCoordinateTransform(wgs84, layer.crs(), qgis.QgsProject.instance()).transform(lon, lat)
    return layer.dataProvider().sample(point, band)[0]


def test_every_output_of_a_season_that_has_passed(qgis, toolbox, planted, files, tmp_path):
    network, _ = planted
    declared = ALGORITHMS["forecast_season"].parameters
    outputs = {name: tmp_path / f"{name}{ENDINGS[each.kind]}" for name, each in declared.items() if each.is_output}
    stations = f"{shutil.copy(files / 'rain.gpkg', tmp_path)}|layername=stations"
    result = toolbox.run("forecast_season", STATIONS=stations, DEPTH=200, **options(files), **outputs)
    assert [name for name, path in outputs.items() if not path.exists()] == []
    assert "taken as a climate model's hindcasts" in toolbox.log.textLog()
    assert "year after it" not in toolbox.log.textLog()
    assert (result["SEASON_YEAR"], result["ORIGIN_YEAR"], result["YEAR_COUNT"]) == (LAST_YEAR, LAST_YEAR - 1, 19)

    totals = pd.DataFrame(3 * network.values[::12], range(FIRST_YEAR, LAST_YEAR + 1), network.stations.ids).round(6)
    cases = pd.DataFrame(toolbox.rows(result["HINDCASTS"]))
    terciles = np.array(
        [totals.loc[: case.year - 1, case.station_id].quantile([1 / 3, 2 / 3]) for case in cases.itertuples()]
    )
    below, above = cases.observed_mm < terciles[:, 0].round(6), cases.observed_mm > terciles[:, 1].round(6)
    ours = (cases.p_below - below) ** 2 + (cases.p_above - above) ** 2
    thirds = (1 / 3 - below) ** 2 + (1 / 3 - above) ** 2
    assert result["RPSS"] == pytest.approx(1 - ours.sum() / thirds.sum(), abs=0.002)
    assert 0 < result["RPSS_LOW"] < result["RPSS"] < result["RPSS_HIGH"]
    assert result["COVERAGE_90"] == pytest.approx(
        cases.observed_mm.between(cases.p05_mm, cases.p95_mm).mean(), abs=0.01
    )
    skill = pd.DataFrame(toolbox.rows(result["SKILL"])).set_index("station_id")
    own = 1 - ours.groupby(cases.station_id).sum() / thirds.groupby(cases.station_id).sum()
    assert (skill.rpss - own).abs().median() < 1e-3 and skill.roc_below.mean() > 0.7

    gauges = pd.DataFrame(toolbox.rows(result["OUTPUT"])).set_index("station_id").loc[list(network.stations.ids)]
    assert gauges[["year", "months", "calendar", "year_start_month"]].iloc[0].tolist() == [
        1990,
        "1, 2, 3",
        "gregorian",
        4,
    ]
    np.testing.assert_allclose(gauges.normal_mm, totals[:-1].mean(), atol=0.01)
    np.testing.assert_allclose(gauges.p_below + gauges.p_near + gauges.p_above, 1)
    assert (gauges.likeliest == "Dry season").tolist() == (network.stations.lat > 36.5).tolist()

    likeliest = qgis.QgsRasterLayer(result["LIKELIEST"])
    labels = {each.value: each.label for each in likeliest.renderer().classes()}
    assert labels[value_at(qgis, likeliest, 47, 35.5)] == "Above normal, 70% or more"
    assert labels[value_at(qgis, likeliest, 47, 36.95)] == "Dry season"
    south = int(network.stations.lat.argsort()[3])
    place = (network.stations.lon[south], network.stations.lat[south])
    at_gauge = gauges.iloc[south]
    assert value_at(qgis, toolbox.layer(result["CHANCES"]), *place, 3) == pytest.approx(at_gauge.p_above, abs=0.08)
    assert value_at(qgis, toolbox.layer(result["QUANTILES"]), *place, 4) == pytest.approx(at_gauge.p50_mm, rel=0.2)
    percent = value_at(qgis, toolbox.layer(result["PERCENT_OF_NORMAL"]), *place)
    assert percent == pytest.approx(gauges.percent_of_normal.mean(), rel=0.1)  # all gauges are alike
    assert value_at(qgis, toolbox.layer(result["OBSERVED"]), *place) == pytest.approx(totals.iloc[-1, south], rel=0.3)

    areas = pd.DataFrame(toolbox.rows(result["AREAS"])).set_index("region")
    assert list(areas.index) == list(DISTRICTS) and (areas.p_above > 0.7).all() and areas.gauges_inside.sum() == 24
    assert areas.normal_mm.mean() == pytest.approx(0.75 * 170, rel=0.2)
    assert outputs["CPT_OBSERVED"].read_text().splitlines()[-1].startswith(f"1989-01/03\t{totals.iloc[-2, 0]:.2f}")
    assert (
        outputs["CPT_FORECAST"]
        .read_text()
        .splitlines()[-1]
        .startswith(f"1990-01/03\t{100 * gauges.p_above.iloc[0]:.2f}")
    )
    report = outputs["REPORT"].read_text()
    assert "a wetter season than usual is likeliest" in report and "bear out a link with model." in report
    assert "&lt;West&gt;" in report and "<West>" not in report

    toolbox.run("export_map", LAYERS=[result["LIKELIEST"]], OUTPUT=tmp_path / "map.png")
    legend = qgis.QgsProject.instance().layoutManager().layouts()[-1].itemById("Legend 1").model()
    assert [node.data(0) for node in legend.layerLegendNodes(legend.rootGroup().children()[0])] == list(labels.values())


def test_later_rain_changes_no_map_and_no_district(planted, files, tmp_path):
    network, index = planted
    later = network.dates[:, None] >= np.datetime64("1985-02-01")
    other = with_values(
        network, np.where(later, np.random.default_rng(0).gamma(2, 90, network.values.shape), network.values)
    )
    first, second = (
        in_python(
            folder,
            STATIONS=folder / "rain.gpkg",
            SEASON_YEAR=1985,
            LEAD_MONTHS=-1,
            SAVE_RUN=False,
            AREAS=tmp_path / "areas.gpkg",
            QUANTILES=tmp_path / "quantiles.tif",
            LIKELIEST=tmp_path / "likeliest.tif",
        )
        for folder in (files, write_files(tmp_path / "other", other, index))
    )
    assert first.numbers == second.numbers
    for name in ("OUTPUT", "AREAS"):
        tables = (each.outputs[name].frame.drop(columns="store", errors="ignore") for each in (first, second))
        pd.testing.assert_frame_equal(*tables)
    for name in ("QUANTILES", "LIKELIEST"):
        np.testing.assert_array_equal(first.outputs[name].values, second.outputs[name].values)


def test_a_run_is_recorded_without_its_hindcasts(toolbox, files, place, tmp_path):
    stations = toolbox.imported({"rain": files / "rain.csv", "stations": files / "stations.csv"}, place)
    outputs = {"HINDCASTS": tmp_path / "past.csv", "LIKELIEST": tmp_path / "likeliest.tif"}
    result = toolbox.run("forecast_season", STATIONS=stations, TRAINING_YEARS=35, PIXEL_SIZE=20000, **outputs)
    run, outcome = place.store.load_run(result["RUN_ID"])
    assert set(outcome.outputs) == {"OUTPUT", "LIKELIEST"} and len(pd.read_csv(outputs["HINDCASTS"])) == 5 * 24
    assert run.parameters["USE_FLAGGED"] is False and outcome.model["months"] == [1, 2, 3]
    assert outcome.outputs["LIKELIEST"].style["classes"][-1] == [2, "Dry season", "#808080"]


def test_what_cannot_be_made_is_said(toolbox, files, tmp_path):
    stations = f"{files / 'rain.gpkg'}|layername=stations"
    quiet = {"SAVE_RUN": False, "PIXEL_SIZE": 20000}
    assert "needs the totals of January to March 1991" in toolbox.fails(
        "forecast_season", STATIONS=stations, OBSERVED=tmp_path / "observed.tif", **quiet
    )
    outputs = {"AREAS": tmp_path / "areas.gpkg", "LIKELIEST": tmp_path / "map.tif", "REPORT": tmp_path / "report.html"}
    result = toolbox.run("forecast_season", STATIONS=f"{stations}|subset=station_id = 'g1'", **outputs, **quiet)
    assert toolbox.warned("need gauges at 3 places") and toolbox.warned("needs the polygons of REGION")
    assert "RPSS" in result and "of the gauges" in outputs["REPORT"].read_text()


def test_both_stores_show_a_forecast_in_views(place):
    place.store.add(monthly_network())
    options = {"months": "1, 2, 3", "season_year": 2020, "lead_months": -1, "region": halves(), "areas": True}
    results = isohyet.run("forecast_season", stations=place.store, output=True, **options)
    for view, name in (("season_results", "OUTPUT"), ("season_district_results", "AREAS")):
        chances = [chance for (chance,) in place.sql(f"SELECT p_below FROM {view} ORDER BY fid")]
        assert chances == pytest.approx(results.outputs[name].frame.p_below.tolist())
        assert None not in place.sql(f"SELECT * FROM {view}")[0], f"{view} names a field that {name} lacks"


def test_a_district_whose_gauges_are_late_is_less_sure_of_its_rain_so_far(tmp_path):
    network = monthly_network(count=16)
    late = network.values.copy()
    late[-3:, network.stations.lon < 47] = np.nan
    widths = []
    for name, values in (("whole", network.values), ("late", late)):
        store = stored(with_values(network, values), tmp_path, f"{name}.gpkg")
        options = {"months": "10, 11, 12, 1", "season_year": 2021, "lead_months": -3, "region": halves(), "areas": True}
        west = isohyet.run("forecast_season", stations=store, **options).outputs["AREAS"].frame.iloc[0]
        widths.append(west.sd_mm)
    assert widths[1] > 1.02 * widths[0]
