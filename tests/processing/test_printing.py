import sys
from pathlib import Path

import numpy as np
import pytest
from isohyet import YearRule
from isohyet.core.packages import install_advice
from isohyet.core.reports.script import as_drawn
from isohyet.core.wording import period_name
from isohyet.tests.helpers.support import Place

TEMPORARY = "TEMPORARY_OUTPUT"


def pixels(path):
    from matplotlib.image import imread

    return imread(path)[..., :3]


@pytest.fixture
def layers(toolbox, sample, tmp_path):
    stations = toolbox.imported(sample, Place.new(tmp_path), YEAR_START_MONTH=10)
    files = {"RASTER": tmp_path / "a.tif", "ISOHYETS": tmp_path / "b.gpkg"}
    toolbox.run("map_rainfall", STATIONS=stations, PERIOD="year", FIRST_YEAR=2023, PIXEL_SIZE=4000, **files)
    return [*files.values(), stations, sample["region"]]


def test_a_page_a_year_with_every_part_and_an_editable_layout(qgis, toolbox, layers, tmp_path):
    result = toolbox.run(
        "export_map", LAYERS=layers, TITLE="[% 1 + 1 %]", NOTE="Mine.", DPI=60, OUTPUT=tmp_path / "map.png"
    )
    first, second = pixels(tmp_path / "map.png"), pixels(tmp_path / "map_2.png")
    assert result["PAGE_COUNT"] == 2 and first.shape[:2] == (496, 701)
    assert (
        np.abs(first - second)[100:400, 100:500].sum(axis=2) > 0.1
    ).mean() > 0.3  # another year, not under the basin
    np.testing.assert_array_equal(first[60:300, 590:], second[60:300, 590:])  # one legend
    layout = qgis.QgsProject.instance().layoutManager().printLayouts()[0]
    assert "1 + 1" in layout.itemById("Title 2").currentText() and "2024" in layout.itemById("Title 2").currentText()
    assert layout.itemById("Note 1").text() == "Mine." and layout.itemById("Credit 1").text().count("Method:") == 1
    titles = [
        node.customProperty("legend/title-label") for node in layout.itemById("Legend 1").model().rootGroup().children()
    ]
    assert titles[:2] == ["Gauges", "Isohyets (mm)"] and titles[2].endswith("(mm)")
    assert (
        all(layout.itemById(f"{part} 2") for part in ("Scale", "North")) and len(layout.itemById("Map 2").layers()) == 4
    )


def test_a_page_a_region_and_what_is_refused(toolbox, layers, tmp_path):
    squares = toolbox.run(
        "native:buffer", INPUT=f"{layers[2]}|subset=station_id < '004'", DISTANCE=0.2, OUTPUT=TEMPORARY
    )["OUTPUT"]
    given = {"LAYERS": layers, "DPI": 50, "ADD_LAYOUT": False}
    result = toolbox.run("export_map", REGION=squares, PAGES="region", OUTPUT=tmp_path / "map.pdf", **given)
    assert result["PAGE_COUNT"] == 3 == Path(result["OUTPUT"]).read_bytes().count(b"/Type /Page\n")
    assert "no REGION" in toolbox.fails("export_map", PAGES="region", OUTPUT=TEMPORARY, **given)
    assert "PDF or a PNG" in toolbox.fails("export_map", OUTPUT=tmp_path / "map.jpg", **given)


def test_a_page_names_its_period_and_shows_no_other(qgis, toolbox, layers, tmp_path):
    def printed(*given, **more):
        toolbox.run("export_map", LAYERS=list(given), DPI=50, OUTPUT=tmp_path / "map.png", **more)
        return qgis.QgsProject.instance().layoutManager().printLayouts()[-1], pixels(tmp_path / "map.png")

    given = {"STATIONS": layers[2], "PIXEL_SIZE": 4000, "RASTER": TEMPORARY, "ISOHYETS": TEMPORARY}
    storm = toolbox.run("map_rainfall", START_DATE="2020-02-01", END_DATE="2020-02-20", **given)
    assert "20 February 2020" in printed(storm["RASTER"])[0].itemById("Title 1").text()
    later = toolbox.run("map_rainfall", FIRST_YEAR=2024, LAST_YEAR=2024, **given)
    layout, _ = printed(layers[0], later["ISOHYETS"])
    assert [len(layout.itemById(f"Map {page}").layers()) for page in (1, 2)] == [1, 2] and toolbox.warned(
        "nothing for 2023"
    )
    copied = toolbox.run("native:extractbyexpression", INPUT=layers[1], EXPRESSION="true", OUTPUT=TEMPORARY)["OUTPUT"]
    np.testing.assert_allclose(
        *(printed(layers[0], lines)[1][40:330, 30:450].mean() for lines in (copied, layers[1])), rtol=1e-3
    )
    raster = qgis.QgsProject.instance().addMapLayer(qgis.QgsRasterLayer(str(layers[0]), "a"))
    raster.renderer().setInputBand(2)
    assert "2024" in printed(raster, layers[1], PAGES="single")[0].itemById("Title 1").text()


def test_persian_is_joined_and_turned_for_older_matplotlib():
    assert as_drawn("سنندج (40747)") == "\ufe9d\ufeaa\ufee8\ufee8\ufeb3 (40747)"
    assert as_drawn("Gauge ایلام, 5") == "Gauge \ufee1\ufefc\ufbfe\ufe8d, 5"


def test_a_missing_package_disables_only_what_needs_it(toolbox, sample, tmp_path, monkeypatch):
    stations = toolbox.imported(sample, Place.new(tmp_path))
    monkeypatch.setitem(sys.modules, "matplotlib", None)
    result = toolbox.run("map_regime_shifts", STATIONS=stations, OUTPUT=TEMPORARY, REPORT=TEMPORARY)
    assert (
        "REPORT" not in result
        and len(toolbox.rows(result["OUTPUT"])) == 14
        and toolbox.warned('install -c conda-forge "matplotlib>=')
    )
    monkeypatch.setitem(sys.modules, "pandas", None)
    assert "package pandas" in toolbox.algorithm("summarize_rainfall").canExecute()[1]
    for system, prefix, words in (
        ("win32", "C:", "OSGeo4W Shell"),
        ("darwin", "/A", "Python console"),
        ("linux", "/usr", "python3-scipy"),
    ):
        assert words in install_advice(["scipy"], system, prefix)


# Once any test has imported pyogrio, it passes on GDAL's remarks about a shapefile's short fields as such warnings.
@pytest.mark.filterwarnings("ignore::RuntimeWarning")
def test_a_run_cancelled_while_it_writes_leaves_nothing(toolbox, sample, tmp_path):
    from isohyet.tests.helpers.toolbox import Log

    class Impatient(Log):
        def isCanceled(self):
            return any(out.glob(".*/shifts.gpkg"))

    stations, out = toolbox.imported(sample, place := Place.new(tmp_path)), tmp_path / "out"
    assert "Cancelled" in toolbox.fails(
        "map_regime_shifts", log=Impatient(), STATIONS=stations, OUTPUT=out / "gauges.shp", SHIFTS=out / "shifts.gpkg"
    )
    assert not list(out.iterdir()) and not place.store.runs()


def test_periods_in_words():
    october, mehr = YearRule(start_month=10), YearRule("solar_hijri", 7)
    assert period_name(YearRule(), 2018) == "2018"
    assert period_name(october, 2018) == "October 2017 to September 2018"
    assert period_name(october, 2018, (3, 4, 5)) == "March to May 2018"
    assert period_name(october, 2018, (1, 11)) == "November, January of 2017-18"
    assert period_name(mehr, 1381, (7,)) == "Mehr 1380"


def scattered(qgis, crs, x, y, step=1):
    layer = qgis.QgsVectorLayer(f"Point?crs={crs}&field=rain_mm:double", "points", "memory")
    if not crs:
        layer.setCrs(qgis.QgsCoordinateReferenceSystem())
    for at, place in enumerate(zip(x, y)):
        feature = qgis.QgsFeature(layer.fields())
        feature.setAttributes([10.0 + step * at])
        feature.setGeometry(qgis.QgsGeometry.fromPointXY(qgis.QgsPointXY(*place)))
        layer.dataProvider().addFeature(feature)
    layer.updateExtents()
    return layer


def layout_of(qgis, toolbox, *layers, **more):
    toolbox.run("export_map", LAYERS=list(layers), DPI=50, OUTPUT=TEMPORARY, **more)
    return qgis.QgsProject.instance().layoutManager().printLayouts()[-1]


def test_a_tall_map_with_no_crs_fills_an_upright_page_and_has_a_true_scale(qgis, toolbox):
    points = scattered(qgis, "", [0, 40_000, 0, 40_000], [0, 30_000, 70_000, 100_000])
    layout = layout_of(qgis, toolbox, toolbox.run("krige_isohyets", INPUT=points, RASTER=TEMPORARY)["RASTER"])
    view, bar, page = layout.itemById("Map 1"), layout.itemById("Scale 1"), layout.pageCollection().page(0).rect()
    assert page.height() > page.width() and layout.itemById("Title 1").text() == "Kriged map of the field rain_mm"
    assert (view.extent().width(), view.extent().height()) == pytest.approx((50_000, 110_000), rel=0.01)
    assert (bar.unitsPerSegment(), bar.mapUnitsPerScaleBarUnit(), bar.unitLabel()) == (5000, 1000, "km")


def test_a_flat_map_states_its_value(qgis, toolbox):
    points = scattered(qgis, "EPSG:32639", [0, 40_000, 0], [0, 30_000, 70_000], step=0)
    raster = qgis.QgsRasterLayer(toolbox.run("krige_isohyets", INPUT=points, RASTER=TEMPORARY)["RASTER"])
    assert [label for label, _ in raster.renderer().legendSymbologyItems()] == ["10 everywhere"]


def test_points_across_the_antimeridian_are_framed_together(qgis, toolbox):
    points = scattered(qgis, "EPSG:4326", [179, -179, 179.5], [-17, -17.5, -18])
    assert layout_of(qgis, toolbox, points).itemById("Map 1").extent().width() == pytest.approx(233_000, rel=0.05)


def test_a_clipped_forecast_has_an_edge_and_plain_titles(qgis, toolbox, sample, tmp_path):
    stations = toolbox.imported(sample, Place.new(tmp_path), YEAR_START_MONTH=10)
    given = {"STATIONS": stations, "REGION": sample["region"], "PIXEL_SIZE": 8000, "MEMBERS": 50}
    chances = toolbox.run("forecast_annual", OUTPUT=TEMPORARY, CHANCES=TEMPORARY, **given)["CHANCES"]
    layout = layout_of(qgis, toolbox, chances)
    assert "October 2024 to September 2025: chance of the wettest third" in layout.itemById("Title 3").text()
    assert layout.itemById("Map 1").layers()[0].name().endswith("Edge of the map")
    assert layout_of(qgis, toolbox, chances, TITLE="Z", PAGES="single").itemById("Title 1").text() == "Z"
