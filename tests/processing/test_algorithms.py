"""The algorithms in real QGIS, on both stores."""

import gzip
import shutil
import sys
from pathlib import Path

import numpy as np
import pandas as pd
import pytest
from isohyet.tests.helpers.support import PASSWORD, Place

TEMPORARY = "TEMPORARY_OUTPUT"
MAPS = dict.fromkeys(["RASTER", "ERROR", "ISOHYETS", "BANDS"], TEMPORARY)


@pytest.fixture
def stations(toolbox, sample, place):
    return toolbox.imported(sample, place, YEAR_START_MONTH=10)


@pytest.fixture
def in_file(toolbox, sample, tmp_path):
    return toolbox.imported(sample, Place.new(tmp_path))


def test_import_export_and_summary_agree_with_pandas(toolbox, sample, place, tmp_path):
    rain = pd.read_csv(sample["rain"], index_col="date", parse_dates=True)
    imported = toolbox.run(
        "import_rainfall",
        FILES=[sample["rain"]],
        STATION_TABLE=sample["stations"],
        REJECTS=TEMPORARY,
        **toolbox.target(place),
    )
    assert [imported[name] for name in ("STATION_COUNT", "VALUE_COUNT", "TOTAL_MM")] == pytest.approx(
        [14, rain.count().sum(), rain.sum().sum()]
    )
    assert toolbox.rows(imported["REJECTS"]) == []
    toolbox.run("export_rainfall", STATIONS=imported["STATIONS"], OUTPUT=tmp_path / "out.csv")
    assert (tmp_path / "out.csv").read_bytes() == sample["rain"].read_bytes()
    options = {"YEAR_START_MONTH": 10, "FIRST_YEAR": 2000, "LAST_YEAR": 2019, "WET_THRESHOLD": 5}
    rows = pd.DataFrame(
        toolbox.rows(
            toolbox.run("summarize_rainfall", STATIONS=imported["STATIONS"], OUTPUT=TEMPORARY, **options)["OUTPUT"]
        )
    )
    days = rain.loc["1999-10-01":"2019-09-30"]
    years = days.groupby(days.index.year + (days.index.month >= 10)).agg(lambda year: year.sum(skipna=False))
    assert rows.station_id.tolist() == list(rain.columns) and rows.complete_years.tolist() == years.count().tolist()
    np.testing.assert_allclose(rows.mean_annual_mm, years.mean())
    np.testing.assert_allclose(rows.wet_days_a_year, (days > 5).sum() / days.count() * 365.25, rtol=0.02)
    np.testing.assert_allclose(rows.max_day_mm, days.max())


def test_a_forecast_is_recorded_kriged_listed_loaded_and_deleted(toolbox, qgis, stations, sample):
    forecast = toolbox.run(
        "forecast_annual",
        STATIONS=stations,
        SEED=1,
        LEAD_YEARS=2,
        REGION=sample["region"],
        PIXEL_SIZE=3000,
        OUTPUT=TEMPORARY,
        REPORT=TEMPORARY,
        **MAPS,
    )
    rows = toolbox.rows(forecast["OUTPUT"])
    assert len(rows) == 28 and {row["year"] for row in rows} == {2025, 2026} and forecast["ORIGIN_YEAR"] == 2024
    kriged = toolbox.run(
        "krige_isohyets", INPUT=forecast["OUTPUT"], REGION=sample["region"], PIXEL_SIZE=3000, RASTER=TEMPORARY
    )
    assert (
        kriged["AREAL_MEAN"] == pytest.approx(forecast["AREAL_MEAN"])
        and toolbox.layer(kriged["RASTER"]).bandCount() == 2
    )
    toolbox.run("summarize_rainfall", STATIONS=stations, SAVE_RUN=False, OUTPUT=TEMPORARY)
    runs = toolbox.rows(toolbox.run("list_runs", STATIONS=stations, OUTPUT=TEMPORARY)["OUTPUT"])
    assert [(run["algorithm"], run["seed"], run["stale"]) for run in runs] == [
        ("forecast_annual", 1, 0),
        ("krige_isohyets", None, 0),
    ]

    loaded = toolbox.run("load_run", STATIONS=stations, RUN_ID=forecast["RUN_ID"])
    assert toolbox.rows(loaded["OUTPUT"]) == rows and toolbox.rows(loaded["ISOHYETS"]) == toolbox.rows(
        forecast["ISOHYETS"]
    )
    assert toolbox.layer(loaded["ISOHYETS"]).labelsEnabled()
    for name in ("RASTER", "ERROR", "REPORT"):
        assert Path(loaded[name]).read_bytes() == Path(forecast[name]).read_bytes()
    after = toolbox.run("delete_run", STATIONS=stations, RUN_ID=forecast["RUN_ID"])["STATIONS"]
    assert "Its runs are 2" in toolbox.fails("load_run", STATIONS=after, RUN_ID=1)


@pytest.mark.parametrize("suffix", ["gpkg", "shp"])
# Once any test has imported pyogrio, it passes on GDAL's remarks about a shapefile's short fields as such warnings.
@pytest.mark.filterwarnings("ignore::RuntimeWarning")
def test_files_open_styled(toolbox, qgis, in_file, tmp_path, suffix):
    files = {name: tmp_path / f"{name}.{suffix}" for name in ("OUTPUT", "ISOHYETS", "BANDS")}
    toolbox.run("forecast_annual", STATIONS=in_file, BREAKS="250, 300, 400", RASTER=tmp_path / "rain.tif", **files)
    points, lines, bands = (qgis.QgsVectorLayer(str(path)) for path in files.values())
    raster, gauges = qgis.QgsRasterLayer(str(tmp_path / "rain.tif")), qgis.QgsVectorLayer(in_file)
    labels = ["under 250", "250 – 300", "300 – 400", "over 400"]
    assert (
        [each.label() for each in points.renderer().ranges()]
        == [each.label() for each in bands.renderer().categories()]
        == labels
    )
    assert [label for label, _ in raster.renderer().legendSymbologyItems()] == labels
    assert lines.labelsEnabled() and gauges.labelsEnabled()


def test_a_selection_and_a_filter_count(toolbox, qgis, stations):
    layer = toolbox.layer(stations).clone()
    qgis.QgsProject.instance().addMapLayer(layer)
    layer.selectByExpression("station_id IN ('002', '005')")
    selected = qgis.QgsProcessingFeatureSourceDefinition(layer.id(), True)
    result = toolbox.run("forecast_annual", STATIONS=selected, OUTPUT=TEMPORARY, RASTER=TEMPORARY)
    assert [row["station_id"] for row in toolbox.rows(result["OUTPUT"])] == ["002", "005"] and toolbox.warned(
        "No map was drawn"
    )
    layer.removeSelection()
    assert "has no gauges" in toolbox.fails("forecast_annual", STATIONS=selected, OUTPUT=TEMPORARY)
    layer.setSubsetString("station_id > '010'")
    assert len(toolbox.rows(toolbox.run("forecast_annual", STATIONS=layer, OUTPUT=TEMPORARY)["OUTPUT"])) == 4


def test_a_model_imports_extracts_forecasts_and_kriges(toolbox, qgis, sample, place):
    model, Source = qgis.QgsProcessingModelAlgorithm(), qgis.QgsProcessingModelChildParameterSource
    steps = {
        "isohyet:import_rainfall": {
            "FILES": str(sample["rain"]),
            "STATION_TABLE": str(sample["stations"]),
            **toolbox.target(place),
        },
        "native:extractbyexpression": {"INPUT": (0, "STATIONS"), "EXPRESSION": "station_id < '007'"},
        "isohyet:forecast_annual": {"STATIONS": (1, "OUTPUT")},
        "isohyet:krige_isohyets": {"INPUT": (2, "OUTPUT"), "FIELD": "p05_mm"},
    }
    for number, (name, values) in enumerate(steps.items()):
        child = qgis.QgsProcessingModelChildAlgorithm(name)
        child.setChildId(f"step{number}")
        for key, value in values.items():
            source = (
                Source.fromChildOutput(f"step{value[0]}", value[1])
                if isinstance(value, tuple)
                else Source.fromStaticValue(value)
            )
            child.addParameterSources(key, [source])
        model.addChildAlgorithm(child)
    toolbox.run(model)
    assert [(run.algorithm, len(run.station_ids)) for run in place.store.runs()] == [
        ("forecast_annual", 6),
        ("krige_isohyets", 6),
    ]


def test_copied_features_find_their_store_or_say_how(toolbox, qgis, stations, place, tmp_path):
    from isohyet.tests.helpers.toolbox import Toolbox, point_layer

    copy = toolbox.run("native:savefeatures", INPUT=stations, OUTPUT=tmp_path / "copy.geojson")["OUTPUT"]
    fresh = Toolbox()
    assert fresh.run("summarize_rainfall", STATIONS=copy, OUTPUT=TEMPORARY)["RUN_ID"] == 1
    fields = "field=station_id:string&field=store:string"
    bare = point_layer([(0, 0, "003", None)], fields=fields)
    assert "cannot be found" in fresh.fails("summarize_rainfall", STATIONS=bare, OUTPUT=TEMPORARY)
    assert fresh.run("summarize_rainfall", STATIONS=bare, OUTPUT=TEMPORARY, **fresh.target(place))["RUN_ID"] == 2
    gone = tmp_path / "gone.gpkg"
    for reference, words in (
        (str(gone), "not there"),
        ("postgis:nowhere/x", "no saved PostGIS connection nowhere"),
        (f"host={tmp_path} dbname=x", "must name a local"),
    ):
        layer = point_layer([(0, 0, "003", reference)], fields=fields)
        assert words in fresh.fails("summarize_rainfall", STATIONS=layer, OUTPUT=TEMPORARY)
    assert not gone.exists()


def test_a_moved_store_still_works(toolbox, in_file, tmp_path):
    moved = shutil.move(in_file.split("|")[0], tmp_path / "moved.gpkg")
    copied = toolbox.run(
        "native:extractbyexpression", INPUT=f"{moved}|layername=stations", EXPRESSION="true", OUTPUT=TEMPORARY
    )
    assert toolbox.run("summarize_rainfall", STATIONS=copied["OUTPUT"], OUTPUT=TEMPORARY)["RUN_ID"] == 1


def test_an_open_layer_shows_new_gauges(toolbox, qgis, stations, place, tmp_path):
    layer = toolbox.layer(stations).clone()
    qgis.QgsProject.instance().addMapLayer(layer)
    assert layer.featureCount() == len(list(layer.getFeatures())) == 14
    (tmp_path / "new.csv").write_text("id,lon,lat,date,rain\n=new,60,30,2001-01-01,1\n")
    toolbox.run("import_rainfall", FILES=[tmp_path / "new.csv"], **toolbox.target(place))
    assert layer.featureCount() == len(list(layer.getFeatures())) == 15 and layer.extent().xMaximum() == pytest.approx(
        60
    )
    toolbox.run("summarize_rainfall", STATIONS=layer, OUTPUT=tmp_path / "summary.csv")
    assert "'=new" in (tmp_path / "summary.csv").read_text()


def test_a_point_layer_in_any_crs_places_the_gauges(toolbox, tmp_path):
    from isohyet.tests.helpers.toolbox import point_layer

    (tmp_path / "rain.csv").write_text("date,a,b\n2001-01-01,1,2\n")
    result = toolbox.run(
        "import_rainfall",
        FILES=[tmp_path / "rain.csv"],
        STATION_TABLE=point_layer([(5e5, 0, "a", 1.0)]),
        STORE=tmp_path / "s.gpkg",
    )
    assert toolbox.warned("No coordinates for 1 gauge: b")
    assert [each.geometry().asWkt(6) for each in toolbox.layer(result["STATIONS"]).getFeatures()] == [
        "Point (45 0)",
        "",
    ]


def test_bad_input_gets_a_message_and_changes_nothing(toolbox, in_file, tmp_path):
    store, output = Path(in_file.split("|")[0]), {"OUTPUT": TEMPORARY}
    before = store.read_bytes()
    (tmp_path / "bad.csv").write_bytes(b"\0\1\2\3" * 9)
    for name, parameters, words in [
        ("import_rainfall", {"FILES": [tmp_path / "bad.csv"], "STORE": store}, "bad.csv"),
        ("import_rainfall", {"FILES": [tmp_path / "absent.csv"], "STORE": store}, "absent.csv"),
        ("import_rainfall", {"FILES": [tmp_path / "bad.csv"], "CONNECTION": "unknown"}, "no saved PostGIS connection"),
        ("forecast_annual", {"STATIONS": in_file, "FIRST_YEAR": 2020, **output}, "Too few years"),
        (
            "forecast_annual",
            {"STATIONS": in_file, "FIRST_YEAR": 1370, "LAST_YEAR": 1390, **output},
            "run from 1985 to 2024",
        ),
        ("forecast_annual", {"STATIONS": in_file, "METHOD": "best", **output}, "METHOD"),
        ("forecast_annual", {"STATIONS": in_file, "OUTPUT": store}, "would overwrite the store"),
        ("summarize_rainfall", {"STATIONS": in_file, "OUTPUT": store.with_suffix("")}, "would overwrite the store"),
        ("import_rainfall", {"FILES": [tmp_path / "bad.csv"], "REJECTS": tmp_path / "bad.csv"}, "also given as FILES"),
        (
            "import_rainfall",
            {"FILES": ["a.csv"], "STORE": tmp_path / "n.gpkg", "REJECTS": tmp_path / "n.gpkg"},
            "as STORE",
        ),
        (
            "krige_isohyets",
            {"INPUT": in_file, "RASTER": tmp_path / "a.tif", "ERROR": tmp_path / "a.tif"},
            "its own file",
        ),
        ("summarize_rainfall", {"STATIONS": in_file, "BREAKS": "250, 1,000", **output}, "must be numbers"),
        ("krige_isohyets", {"INPUT": in_file, "FIELD": "name", "RASTER": TEMPORARY}, "holds text"),
        ("krige_isohyets", {"INPUT": in_file, "FIELD": "rain", "RASTER": TEMPORARY}, "no field 'rain'"),
        ("krige_isohyets", {"INPUT": in_file, "FIELD": "elevation_m", "PIXEL_SIZE": 0.01, "RASTER": TEMPORARY}, "Try"),
        (
            "krige_isohyets",
            {"INPUT": in_file, "FIELD": "elevation_m", "SILL": 5, "RASTER": TEMPORARY},
            "Give all three",
        ),
    ]:
        assert words in toolbox.fails(name, **parameters)
    assert store.read_bytes() == before


def test_values_as_dialogs_give_them(toolbox, qgis, tmp_path):
    with gzip.open(tmp_path / "rain.csv.gz", "wt") as file:
        file.write("date,a\n" + "".join(f"{year},{year % 7}\n" for year in range(1990, 2010)))
    stations = toolbox.run("import_rainfall", FILES=[f"/vsigzip/{tmp_path}/rain.csv.gz"], STORE=tmp_path / "s.gpkg")[
        "STATIONS"
    ]
    blank = qgis.QgsProcessingOutputLayerDefinition("", qgis.QgsProject.instance())
    assert "ERROR" not in toolbox.run(
        "forecast_annual", STATIONS=stations, OUTPUT=tmp_path / "new/f.csv", ERROR=blank, BANDS=blank
    )
    assert toolbox.run("list_runs")["RUN_COUNT"] == 1  # the one store that is open


def test_map_options_take_effect(toolbox, qgis):
    from isohyet.tests.helpers.toolbox import point_layer

    random = np.random.default_rng(0)
    rows = [
        (x, y, f"p{n}", float(x - 5e5) / 100) for n, (x, y) in enumerate(random.uniform(0, 1e5, (20, 2)) + [5e5, 39e5])
    ]
    layer = point_layer([*rows, (5e5, 39e5, "empty", None), (None, None, "lost", 1.0)])
    given = {"VARIOGRAM": "spherical", "NUGGET": 0, "SILL": 400, "RANGE": 1, "INTERVAL": 250}
    extent = {"EXTENT": "45.1,45.9,35.3,36.1 [EPSG:4326]", "CRS": "EPSG:4326", "PIXEL_SIZE": 0.01}
    result = toolbox.run(
        "krige_isohyets",
        INPUT=layer,
        FIELD="rain",
        REPORT=TEMPORARY,
        CROSS_VALIDATION=TEMPORARY,
        **MAPS,
        **given,
        **extent,
    )
    assert toolbox.warned("no value: empty") and toolbox.warned("no coordinates: lost") and "RUN_ID" not in result
    error = toolbox.layer(result["ERROR"])
    assert (error.width(), error.height(), error.crs().authid(), error.extent().xMinimum()) == (
        80,
        80,
        "EPSG:4326",
        45.1,
    )
    # Beyond the range, the variance is the sill plus that of the mean.
    assert error.dataProvider().bandStatistics(1).maximumValue == pytest.approx((400 * 1.05) ** 0.5, rel=1e-3)
    assert {row["rain_mm"] for row in toolbox.rows(result["ISOHYETS"])} <= {250, 500, 750}
    assert len(toolbox.rows(result["CROSS_VALIDATION"])) == 20


def test_a_simulation_repeats_with_its_seed(toolbox, in_file, tmp_path):
    options = {"STATIONS": in_file, "YEARS": 30, "REALIZATIONS": 4}
    first = toolbox.run("simulate_annual", OUTPUT=tmp_path / "a.csv", REPORT=TEMPORARY, STATISTICS=TEMPORARY, **options)
    toolbox.run("simulate_annual", OUTPUT=tmp_path / "b.csv", SEED=first["SEED"], **options)
    series = pd.read_csv(tmp_path / "a.csv")
    assert (
        series.equals(pd.read_csv(tmp_path / "b.csv")) and series.shape == (120, 16) and series.realization.max() == 4
    )
    assert toolbox.rows(first["STATISTICS"])[0]["simulated_mean_mm"] == pytest.approx(series["001"].mean(), abs=0.05)


def test_the_job_runs_without_pykrige(toolbox, in_file, monkeypatch):
    for name in ("pykrige", "geopandas", "pyproj"):
        monkeypatch.setitem(sys.modules, name, None)
    assert (
        toolbox.run("forecast_annual", STATIONS=in_file, OUTPUT=TEMPORARY, REPORT=TEMPORARY, **MAPS)["AREAL_MEAN"] > 100
    )
    assert 'conda-forge "pykrige>=' in toolbox.fails(
        "forecast_annual", STATIONS=in_file, ENGINE="pykrige", OUTPUT=TEMPORARY, **MAPS
    )


def test_cancelling_leaves_no_output_and_no_run(toolbox, stations, place, tmp_path):
    from isohyet.tests.helpers.toolbox import Log

    log = Log()
    log.progressChanged.connect(lambda percent: percent > 50 and log.cancel())
    assert "Cancelled" in toolbox.fails(
        "forecast_annual", log=log, STATIONS=stations, OUTPUT=tmp_path / "f.gpkg", RASTER=tmp_path / "f.tif"
    )
    assert not list(tmp_path.glob("f.*")) and place.store.runs() == []


def test_no_password_is_written_anywhere(toolbox, qgis, postgres, sample, tmp_path):
    postgres.sql('CREATE SCHEMA "it\'s; a ""secret""" AUTHORIZATION keeper')
    place = Place.new(tmp_path, postgres, 'it\'s; a "secret"')
    target = {"CONNECTION": toolbox.save_connection(postgres, "locked", "keeper", PASSWORD), "SCHEMA": place.schema}
    imported = toolbox.run("import_rainfall", FILES=[sample["rain"]], STATION_TABLE=sample["stations"], **target)
    written = [imported, toolbox.log.textLog(), toolbox.rows(imported["STATIONS"])]
    uri = qgis.QgsDataSourceUri(imported["STATIONS"].removeprefix("postgres://"))
    uri.setPassword(PASSWORD)
    for stations in (imported["STATIONS"], qgis.QgsVectorLayer(uri.uri(), "as the browser adds it", "postgres")):
        result = toolbox.run("forecast_annual", STATIONS=stations, OUTPUT=TEMPORARY, RASTER=TEMPORARY, REPORT=TEMPORARY)
        written += [result, toolbox.log.textLog(), toolbox.rows(result["OUTPUT"]), Path(result["REPORT"]).read_text()]
        written.append(
            toolbox.run(
                "delete_run",
                STATIONS=stations,
                RUN_ID=toolbox.run("summarize_rainfall", STATIONS=stations, OUTPUT=TEMPORARY)["RUN_ID"],
            )
        )
    assert len(place.store.runs()) == 2 and PASSWORD not in str([written, place.dump()])


def test_qgis_opens_the_views_and_postgis_rasters(toolbox, qgis, stations, place, sample):
    result = toolbox.run(
        "forecast_annual", STATIONS=stations, REGION=sample["region"], DEM=sample["dem"], OUTPUT=TEMPORARY, **MAPS
    )
    for view, count in (
        ("forecast_results", 14),
        ("annual_rain", None),
        ("isohyet_results", None),
        ("band_results", None),
    ):
        source = stations.replace('"stations"', f'"{view}"').replace("=stations", f"={view}").replace("type=Point", "")
        features = list(toolbox.layer(source).getFeatures())
        assert (
            features
            and len(features) == (count or len(features))
            and 55 < features[0].geometry().centroid().asPoint().x() < 59
        )
    if place.server:
        stored = qgis.QgsRasterLayer(
            f'{place.location} table="{place.schema}"."run_1_raster" (rast)', "stored", "postgresraster"
        )
        file = toolbox.layer(result["RASTER"])
        assert stored.isValid() and stored.crs() == file.crs() and stored.extent() == file.extent()
        centre = file.extent().center() + qgis.QgsVector(10, 10)
        assert stored.dataProvider().sample(centre, 1) == pytest.approx(file.dataProvider().sample(centre, 1))


def test_copy_store_goes_both_ways(toolbox, stations, place, postgres, tmp_path):
    first = toolbox.run("forecast_annual", STATIONS=stations, SEED=4, OUTPUT=TEMPORARY)
    other = Place.new(tmp_path, None if place.server else postgres)
    copied = toolbox.run("copy_store", STATIONS=stations, **toolbox.target(other))
    second = toolbox.run("forecast_annual", STATIONS=copied["STATIONS"], SEED=4, OUTPUT=TEMPORARY)
    assert (copied["STATION_COUNT"], copied["RUN_COUNT"], second["RUN_ID"]) == (14, 1, 2)
    one, two = (
        pd.DataFrame(toolbox.rows(each["OUTPUT"])).drop(columns=["store", "run_id"]) for each in (first, second)
    )
    assert one.equals(two)


def test_names_stay_text_in_a_report(toolbox):
    from isohyet.tests.helpers.toolbox import point_layer

    rows = [(n * 1e4, n * n * 1e3, f"<script>$\\x{n}$", float(n)) for n in range(5)]
    report = toolbox.run("krige_isohyets", INPUT=point_layer(rows), FIELD="rain", RASTER=TEMPORARY, REPORT=TEMPORARY)[
        "REPORT"
    ]
    html = Path(report).read_text()
    assert "<script>" not in html and "&lt;script&gt;" in html and "http" not in html.split("base64")[0]
