"""Layers in files, in shared GeoPackages and in PostGIS: replaced whole or not at all, and shown anew."""

import sqlite3
from contextlib import closing

import isohyet
import pytest
from isohyet.tests.helpers.full_disk import contents
from isohyet.tests.helpers.support import Place, held_open

# GDAL remarks on the fields that a shapefile shortens. Once pyogrio is imported, that makes each remark a warning.
pytestmark = pytest.mark.filterwarnings("ignore:(Field .* truncated|Normalized/laundered):RuntimeWarning")


@pytest.fixture
def home(tmp_path):
    return Place.new(tmp_path)


@pytest.fixture
def mapped(toolbox, sample, home):
    stations = toolbox.imported(sample, home)

    def run(year, fails=False, **outputs):
        given = {"STATIONS": stations, "PERIOD": "year", "FIRST_YEAR": year, "LAST_YEAR": year, "PIXEL_SIZE": 8000}
        outputs.setdefault("RASTER", "TEMPORARY_OUTPUT")
        return (toolbox.fails if fails else toolbox.run)("map_rainfall", **given, **outputs)

    return run


@pytest.fixture
def out(tmp_path):
    (tmp_path / "out").mkdir()
    return tmp_path / "out"


def in_file(path, table):
    return f"ogr:dbname='{path}' table=\"{table}\" (geom)"


def sql(path, statement):
    with closing(sqlite3.connect(path)) as connection, connection:
        return connection.execute(statement).fetchall()


def blocking(path):
    """A log that puts a folder in a file's place once the destinations have been checked."""
    from isohyet.tests.helpers.toolbox import Log

    log = Log()
    log.progressChanged.connect(lambda percent: path.mkdir(exist_ok=True))
    return log


def loading(qgis, destination):
    return qgis.QgsProcessingOutputLayerDefinition(str(destination), qgis.QgsProject.instance())


def test_a_failed_run_loads_nothing_and_keeps_files_and_styles(qgis, toolbox, mapped, home, out):
    mapped(2020, RASTER=out / "a.tif", OUTPUT=out / "b.shp")
    earlier = contents(out) | {"c.gpkg": False}
    to_load = list(toolbox.context.layersToLoadOnCompletion())
    outputs = {"RASTER": loading(qgis, out / "a.tif"), "OUTPUT": loading(qgis, out / "b.shp")}
    said = mapped(2021, fails=True, log=blocking(out / "c.gpkg"), ISOHYETS=out / "c.gpkg", **outputs)
    assert "c.gpkg cannot be written" in said and {"a.qml", "b.qml", "b.prj", "b.cpg"} < set(earlier)
    assert contents(out) == earlier and list(toolbox.context.layersToLoadOnCompletion()) == to_load
    assert len(home.store.runs()) == 1


@pytest.mark.parametrize("name", ["b.gpkg", "b.shp", "b.geojson", "table"])
def test_open_layers_show_the_new_data_under_the_new_words(qgis, toolbox, mapped, out, name):
    from isohyet.processing import styles

    destination = in_file(out / "all.gpkg", "gauges") if name == "table" else out / name
    first = mapped(2020, RASTER=out / "a.tif", OUTPUT=destination)
    raster, points = qgis.QgsRasterLayer(first["RASTER"], "mine"), qgis.QgsVectorLayer(first["OUTPUT"])
    points.setName(styles.layer_name(styles.described(points)["title"], 1))
    qgis.QgsProject.instance().addMapLayers([raster, points])

    def shown(raster, points):
        value, _ = raster.dataProvider().sample(raster.extent().center(), 1)
        return value, sorted(feature["rain_mm"] for feature in points.getFeatures())

    before = shown(raster, points)
    elsewhere = mapped(2021, RASTER=out / "x.tif", OUTPUT="TEMPORARY_OUTPUT")
    expected = shown(toolbox.layer(elsewhere["RASTER"]), toolbox.layer(elsewhere["OUTPUT"]))
    mapped(2021, RASTER=out / "a.tif", OUTPUT=destination)
    value, rain = shown(raster, points)
    assert value == expected[0] != before[0] and rain == pytest.approx(expected[1]) and rain != before[1]
    assert all("run 3" in styles.described(layer)["credit"] for layer in (raster, points))
    assert raster.name() == "mine" and points.name().endswith("run 3")

    points.startEditing()
    assert "is being edited" in mapped(2022, fails=True, OUTPUT=destination)
    points.rollBack()


def test_every_open_variable_of_a_grid_shows_the_new_years(qgis, toolbox, sample, home, out):
    given = {"STATIONS": toolbox.imported(sample, home), "STEP": "annual", "PIXEL_SIZE": 8000, "GRID": out / "a.nc"}
    toolbox.run("grid_rainfall", FIRST_YEAR=2020, LAST_YEAR=2021, **given)
    [rain] = qgis.QgsLayerDefinition.loadLayerDefinitionLayers(str(out / "a.qlr"))
    error = qgis.QgsRasterLayer(f"{rain.source()}_error", "mine")
    error.setRenderer(qgis.QgsHillshadeRenderer(error.dataProvider(), 1, 300, 40))
    qgis.QgsProject.instance().addMapLayers([rain, error])
    toolbox.run("grid_rainfall", FIRST_YEAR=2017, LAST_YEAR=2021, **given)
    assert rain.bandCount() == error.bandCount() == 5 and rain.name().endswith("run 2")
    assert error.renderer().type() == "hillshade"


def test_a_layer_of_another_table_is_left_alone(qgis, mapped, out):
    from isohyet.processing import styles

    layer = qgis.QgsProject.instance().addMapLayer(qgis.QgsVectorLayer(mapped(2020, OUTPUT=out / "b.gpkg")["OUTPUT"]))
    count = layer.featureCount()
    assert layer.startEditing() and layer.deleteFeature(1)
    mapped(2021, OUTPUT=in_file(out / "b.gpkg", "more"))
    assert layer.commitChanges() and layer.featureCount() == count - 1 and "run 1" in styles.described(layer)["credit"]


def test_a_run_without_qgis_takes_away_the_style_of_the_earlier_run_and_no_other(mapped, home, out):
    mapped(2020, RASTER=out / "a.tif", OUTPUT=out / "b.shp", ISOHYETS=out / "c.shp")
    (out / "b.qml").write_text("<qgis>The user's own</qgis>")
    given = {"stations": home.store, "period": "normal", "pixel_size": 8000}
    isohyet.run("map_rainfall", **given, raster=out / "a.tif", output=out / "b.shp", error=out / "c.tif")
    assert sorted(path.name for path in out.glob("*.qml")) == ["b.qml", "c.qml"]


def test_qgis_is_named_when_it_holds_a_file_that_cannot_be_replaced(qgis, mapped, home, out):
    mapped(2020, RASTER=out / "a.tif")
    qgis.QgsProject.instance().addMapLayer(qgis.QgsRasterLayer(str(out / "a.tif"), "Rain of 2020"))
    with held_open(out / "a.tif"):
        assert "while QGIS has it open, as Rain of 2020" in mapped(2021, fails=True, RASTER=out / "a.tif")
    with held_open(out / "a.qml"):
        assert "a.qml cannot be written: it is open" in mapped(2021, fails=True, RASTER=out / "a.tif")
    assert mapped(2021)["RUN_ID"] == 2  # neither began its work


def test_tables_share_a_geopackage_with_their_styles(qgis, toolbox, mapped, out):
    from isohyet.processing import styles

    path = out / "all.gpkg"
    mapped(2019, OUTPUT=in_file(path, "kept"), ISOHYETS=in_file(path, "it's lines"))
    kept = sql(path, "SELECT * FROM kept")
    results = mapped(2020, OUTPUT=in_file(path, "gauges"), ISOHYETS=in_file(path, "it's lines"))
    assert sql(path, "SELECT * FROM kept") == kept and len(kept) > 5
    assert sql(path, "SELECT f_table_name FROM layer_styles ORDER BY 1") == [("gauges",), ("it's lines",), ("kept",)]
    assert sql(path, "SELECT count(*) FROM rtree_gauges_geom") == sql(path, "SELECT count(*) FROM gauges")
    for name in ("OUTPUT", "ISOHYETS"):
        layer = qgis.QgsVectorLayer(results[name])
        assert layer.crs().isValid() and layer.featureCount() and "run 2" in styles.described(layer)["credit"]
    del layer  # QGIS keeps the frames of a failed run for good, and a layer that outlives it crashes
    assert "would overwrite" in mapped(2020, fails=True, OUTPUT=in_file(path, "a"), ISOHYETS=in_file(path, "A"))
    assert "would overwrite" in mapped(2020, fails=True, OUTPUT=in_file(path, "a"), ISOHYETS=path)


def test_a_table_that_fails_undoes_the_other_tables_and_the_files(mapped, home, out):
    from isohyet.tests.helpers.toolbox import appending

    path = out / "all.gpkg"
    outputs = {"RASTER": out / "a.tif", "ISOHYETS": in_file(path, "lines")}
    mapped(2020, OUTPUT=in_file(path, "gauges"), **outputs)
    sql(path, "CREATE UNIQUE INDEX once ON gauges (station_id)")
    earlier = contents(out)
    said = mapped(2021, fails=True, OUTPUT=appending(f"{path}|layername=gauges", ["station_id"]), **outputs)
    assert "UNIQUE" in said and "not recorded" in said
    assert contents(out) == earlier and len(home.store.runs()) == 1


def test_a_geopackage_that_is_being_written_and_a_stores_own_tables_are_refused(mapped, home, out):
    mapped(2020, OUTPUT=out / "all.gpkg")
    with closing(sqlite3.connect(out / "all.gpkg")) as other:
        other.execute("BEGIN IMMEDIATE")
        said = mapped(2021, fails=True, OUTPUT=in_file(out / "all.gpkg", "more"))
    assert "open in another program" in said and "recorded" not in said
    assert "part of a store" in mapped(2021, fails=True, OUTPUT=in_file(home.location, "Stations"))
    mapped(2021, OUTPUT=in_file(home.location, "mine"))
    assert len(home.store.network().stations) == 14 and len(home.store.runs()) == 2


@pytest.mark.parametrize("name", ["b.gpkg", "b.shp", "b.csv", "b.geojson"])
def test_appending_keeps_the_earlier_features(toolbox, mapped, out, name):
    from isohyet.tests.helpers.toolbox import appending

    first = toolbox.rows(mapped(2020, OUTPUT=out / name)["OUTPUT"])
    rows = toolbox.rows(mapped(2020, OUTPUT=appending(str(out / name), ["station_id"]))["OUTPUT"])
    assert (
        rows[: len(first)] == first and [row["station_id"] for row in rows] == [row["station_id"] for row in first] * 2
    )
    assert not rows[-1]["rain_mm"]  # which was not mapped
    assert "cannot be appended to" in mapped(2020, fails=True, OUTPUT=appending(str(out / f"no_{name}"), []))


def test_the_encoding_of_a_sink_is_used(qgis, mapped, out):
    definition = qgis.QgsProcessingOutputLayerDefinition(str(out / "b.shp"))
    definition.createOptions = {"fileEncoding": "windows-1256"}
    mapped(2020, OUTPUT=definition)
    assert "1256" in (out / "b.cpg").read_text()


def test_a_postgis_table_is_replaced_whole_or_not_at_all(qgis, toolbox, mapped, postgres, home, out):
    from isohyet.tests.helpers.toolbox import appending

    server = Place.new(out, postgres)
    postgres.sql(f"CREATE SCHEMA {server.schema}")
    uri = qgis.QgsDataSourceUri()
    uri.setConnection(str(postgres.folder), "5432", "isohyet", "isohyet", "")
    uri.setDataSource(server.schema, "Rain; gauges", "geom")
    table = f"postgres://{uri.uri()}"

    def state():
        tables = server.sql(f"SELECT tablename FROM pg_tables WHERE schemaname = '{server.schema}'")
        assert tables == [("Rain; gauges",)]
        return server.sql('SELECT run_id, count(*) FROM "Rain; gauges" GROUP BY 1 ORDER BY 1')

    layer = toolbox.layer(mapped(2020, OUTPUT=table)["OUTPUT"])
    [(_, count)] = earlier = state()
    assert "cannot be written" in mapped(2021, True, log=blocking(out / "a.html"), OUTPUT=table, REPORT=out / "a.html")
    assert state() == earlier and len(home.store.runs()) == 1
    run_id = mapped(2020, OUTPUT=table)["RUN_ID"]
    assert state() == [(run_id, count)] and {feature["run_id"] for feature in layer.getFeatures()} == {run_id}
    mapped(2020, OUTPUT=appending(table, ["run_id"]))
    assert state() == [(run_id, count), (run_id + 1, count)]

    server.sql('CREATE VIEW mine AS SELECT * FROM "Rain; gauges"')
    said = mapped(2021, fails=True, OUTPUT=table)
    assert "depend" in said and "recorded" not in said and len(state()) == 2


def test_a_later_page_that_cannot_be_replaced_keeps_the_first(toolbox, sample, home, out):
    stations = toolbox.imported(sample, home)
    toolbox.run(
        "map_rainfall", STATIONS=stations, PERIOD="year", FIRST_YEAR=2022, RASTER=out / "a.tif", PIXEL_SIZE=8000
    )
    given = {"LAYERS": [out / "a.tif"], "DPI": 50, "ADD_LAYOUT": False, "OUTPUT": out / "pages" / "map.png"}
    toolbox.run("export_map", **given)
    earlier = contents(out / "pages")
    with held_open(out / "pages" / "map_2.png"):
        assert "map_2.png cannot be written" in toolbox.fails("export_map", TITLE="Another", **given)
    assert contents(out / "pages") == earlier
