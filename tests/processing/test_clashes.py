"""An output never takes the place of the run's own input, or of another dataset's style."""

import isohyet
import pytest
from isohyet.core.errors import InputError
from isohyet.tests.helpers.support import Place

from .test_outputs import home, in_file, mapped, out, sql  # noqa: F401

# ruff: noqa: F811
pytestmark = pytest.mark.filterwarnings("ignore:(Field .* truncated|Normalized/laundered):RuntimeWarning")


def districts(qgis, toolbox, home, destination):
    """One polygon around the gauges, written where Processing would write it."""
    box = qgis.QgsVectorLayer(f"{home.location}|layername=stations")
    fields, polygon = qgis.QgsFields(), qgis.Qgis.WkbType.Polygon
    sink, _ = qgis.QgsProcessingUtils.createFeatureSink(str(destination), toolbox.context, fields, polygon, box.crs())
    feature = qgis.QgsFeature()
    feature.setGeometry(qgis.QgsGeometry.fromRect(box.extent()))
    assert sink.addFeature(feature)
    del sink


def printed_style(qgis, path):
    from isohyet.processing import styles
    from isohyet.processing.printing.layers import copied

    layer = copied(qgis.QgsRasterLayer(str(path)), None)
    assert layer.renderer().type() == "singlebandpseudocolor"
    return styles.described(layer)


def test_an_input_table_is_refused_however_it_is_named(qgis, toolbox, mapped, home, out):
    path = out / "p.gpkg"
    districts(qgis, toolbox, home, in_file(path, "districts"))
    earlier = sql(path, "SELECT * FROM districts")
    named = f"{path}|layername=districts"
    layer = qgis.QgsProject.instance().addMapLayer(qgis.QgsVectorLayer(named))
    layer.selectAll()
    for region in (named, str(path), layer, layer.id(), qgis.QgsProcessingFeatureSourceDefinition(layer.id(), True)):
        for output in (named, in_file(path, "Districts"), path):
            assert "also given as" in mapped(2020, fails=True, REGION=region, ISOHYETS=output)
    given = {"stations": home.store, "period": "normal", "region": named}
    for output in (path, named, in_file(path, "districts")):
        with pytest.raises(InputError):
            isohyet.run("map_rainfall", **given, isohyets=output)
    assert mapped(2020, REGION=str(path), ISOHYETS=in_file(path, "lines"))["RUN_ID"] == 1
    assert sql(path, "SELECT * FROM districts") == earlier and sql(path, "SELECT * FROM lines")


def test_naming_a_table_does_not_save_a_file_of_one_layer(qgis, toolbox, mapped, home, out):
    path = out / "p.geojson"
    districts(qgis, toolbox, home, path)
    assert "also given as" in mapped(2020, fails=True, REGION=str(path), ISOHYETS=f"{path}|layername=other")


def test_a_picture_is_not_printed_over_itself(qgis, toolbox, mapped, out):
    given = {"DPI": 50, "ADD_LAYOUT": False, "OUTPUT": out / "a.png"}
    toolbox.run("export_map", LAYERS=[mapped(2020, RASTER=out / "a.tif")["RASTER"]], **given)
    layer = qgis.QgsProject.instance().addMapLayer(qgis.QgsRasterLayer(str(out / "a.png")))
    assert "also given as" in toolbox.fails("export_map", LAYERS=[layer.id()], **given)


def test_an_input_in_postgis_is_refused_by_any_address(qgis, toolbox, mapped, postgres, home, out):
    server = Place.new(out, postgres)
    postgres.sql(f"CREATE SCHEMA {server.schema}")

    def table(name, host=str(postgres.folder)):
        uri = qgis.QgsDataSourceUri()
        uri.setConnection(host, "5432", "isohyet", "isohyet", "")
        uri.setDataSource(server.schema, name, "geom")
        return f"postgres://{uri.uri()}"

    districts(qgis, toolbox, home, table("districts"))
    for output in (table("districts"), table("districts", f"{postgres.folder}/.")):
        assert "also given as" in mapped(2020, fails=True, REGION=table("districts"), ISOHYETS=output)
    mapped(2020, REGION=table("districts"), ISOHYETS=table("Districts"))
    assert server.sql("SELECT count(*) FROM districts") == [(1,)]


def test_the_tables_of_a_postgis_store_are_refused(qgis, toolbox, sample, mapped, postgres, out):
    server = Place.new(out, postgres)
    toolbox.imported(sample, server)
    uri = qgis.QgsDataSourceUri()
    uri.setConnection(str(postgres.folder), "5432", "isohyet", "isohyet", "")
    uri.setDataSource(server.schema, "isohyet_settings", "geom")
    assert "part of a store" in mapped(2020, fails=True, OUTPUT=f"postgres://{uri.uri()}")
    assert server.store.settings()


@pytest.mark.parametrize("outputs", [{"RASTER": "basin.tif"}, {"ISOHYETS": "basin.geojson"}])
def test_the_style_of_the_users_own_file_stays(qgis, toolbox, mapped, home, out, outputs):
    from isohyet.tests.helpers.toolbox import Log

    districts(qgis, toolbox, home, out / "basin.shp")
    qgis.QgsVectorLayer(str(out / "basin.shp")).saveNamedStyle(str(out / "basin.qml"))
    earlier, log = (out / "basin.qml").read_bytes(), Log()
    mapped(2020, log=log, REGION=out / "basin.shp", **{key: out / name for key, name in outputs.items()})
    assert (out / "basin.qml").read_bytes() == earlier and "left to basin.shp" in str(vars(log))


def test_a_raster_and_its_isohyets_of_one_name_keep_their_own_words(qgis, mapped, out):
    from isohyet.processing import styles

    for run, year in enumerate((2020, 2021), start=1):
        mapped(year, RASTER=out / "normal.tif", ISOHYETS=out / "normal.shp")
        raster, lines = (
            printed_style(qgis, out / "normal.tif"),
            styles.described(qgis.QgsVectorLayer(str(out / "normal.shp"))),
        )
        assert raster["data"] and "kind" not in raster and lines["kind"] == "isohyets"
        assert f"run {run}" in raster["credit"] and f"run {run}" in lines["credit"]


def test_a_raster_from_python_prints_with_its_captions(qgis, mapped, home, out):
    isohyet.run("map_rainfall", stations=home.store, period="normal", pixel_size=8000, raster=out / "a.tif")
    style = printed_style(qgis, out / "a.tif")
    assert style["subject"] and style["data"] and "run 1" in style["credit"]
