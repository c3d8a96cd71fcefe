"""What a reader who has only the printed page must not miss or mistake."""

import numpy as np
import pytest

pytest.importorskip("qgis.core", reason="QGIS is not installed")
from isohyet.core.palette import NO_VALUE
from isohyet.processing import styles
from isohyet.tests.helpers.printing import GRID, LEVELS, Printed, districts, gauges, surface
from qgis import core


def with_a_hole(value):
    values = np.full((GRID.rows, GRID.columns), float(value))
    values[:, : GRID.columns // 2] = np.nan
    return values


def areas(shapes_and_values, levels):
    """The corners are kilometres east and north of the grid's lower corner."""
    layer = core.QgsVectorLayer(f"Polygon?crs={GRID.crs}&field=region:string&field=rain_mm:double", "areas", "memory")
    west, south, _, _ = GRID.bounds
    for name, (corners, value) in shapes_and_values.items():
        feature = core.QgsFeature(layer.fields())
        feature.setAttributes([name, value])
        ring = [core.QgsPointXY(west + 1000 * east, south + 1000 * north) for east, north in corners]
        feature.setGeometry(core.QgsGeometry.fromPolygonXY([ring]))
        layer.dataProvider().addFeature(feature)
    layer.updateExtents()
    styles.apply(layer, {"kind": "areas", "field": "rain_mm", "levels": levels, "ramp": "rain", "title": "Rain (mm)"})
    return layer


def test_a_map_in_one_class_says_so_and_another_does_not(toolbox, tmp_path):
    rising = np.linspace(150, 450, GRID.columns)
    page = Printed(toolbox, surface(tmp_path / "a.tif", {"2001": with_a_hole(250), "2002": rising}))
    assert page.text("Subtitle 1").startswith("All mapped values lie in one class, 200 – 300.")
    assert page.text("Subtitle 2") == ""


def test_a_layer_that_draws_nothing_says_so(toolbox):
    looks = [["found", "Found", "#000000", "circle"]]
    style = {"kind": "marked", "field": "status", "looks": looks, "title": "Finds"}
    for rows in ([], [(5, 5, "undrawn"), (60, 40, "undrawn")]):
        page = Printed(toolbox, gauges(rows, "field=status:string", **style), districts("name", "A", "B"))
        assert page.text("Subtitle 1") == "Nothing was found to show for “Finds”."
    assert Printed(toolbox, gauges([(5, 5, "found")], "field=status:string", **style))["Subtitle 1"] is None


def test_rainless_ground_is_a_keyed_grey_only_where_there_is_any(toolbox, tmp_path):
    blanks = {"label": "Normally rainless", "bands": ["2001"], "in_all": False}
    page = Printed(toolbox, surface(tmp_path / "a.tif", {"2001": with_a_hole(250), "2002": 250}, blanks=blanks))
    blank, rainy = page.colours("Map 1", [(10, 30), (60, 30)])
    assert blank == tuple(bytes.fromhex(NO_VALUE[1:])) != rainy
    assert page.text("Subtitle 1") == "" and "one class" in page.text("Subtitle 2")
    assert "Normally rainless" in str(page.legend(1)) and "Normally rainless" not in str(page.legend(2))


def test_a_caution_leads_the_warnings_and_a_last_one_is_not_merely_counted(toolbox, tmp_path):
    warnings = {"2001": [f"Fault {number}." for number in range(4)], "2002": ["Another."]}
    rain = surface(tmp_path / "a.tif", {"2001": 150, "2002": 250}, caution={"2001": "No skill."}, warnings=warnings)
    page = Printed(toolbox, rain)
    assert page.text("Warnings 1").splitlines() == [f"Warning: {text}" for text in ["No skill.", *warnings["2001"]]]
    assert page.text("Warnings 2") == "Warning: Another."


def test_each_label_is_centred_in_its_own_district(toolbox):
    horseshoe = [(0, 0), (60, 0), (60, 50), (50, 50), (50, 10), (10, 10), (10, 50), (0, 50)]
    within = [(10, 10), (50, 10), (50, 47), (13, 47), (13, 50), (10, 50)]
    sliver = [(13, 47), (16, 47), (16, 50), (13, 50)]
    layer = areas({"Rim": (horseshoe, 150.0), "Core": (within, 250.0), "Speck": (sliver, 350.0)}, LEVELS)
    item = Printed(toolbox, layer)["Map 1"]
    job = core.QgsMapRendererSequentialJob(item.mapSettings(item.extent(), item.rect().size() * 4, 101.6, True))
    job.start()
    job.waitForFinished()
    results = job.takeLabelingResults()
    centres = {label.labelText.split()[0]: label.labelRect.center() for label in results.allLabels()}
    assert all(feature.geometry().contains(centres[feature["region"]]) for feature in layer.getFeatures())


def test_the_legend_of_a_lone_area_states_its_value(toolbox):
    layer = areas({"Basin": ([(0, 0), (60, 0), (60, 50)], 1088.3)}, levels=[])
    assert Printed(toolbox, layer).legend() == {"Rain (mm)": ["1,088"]}
