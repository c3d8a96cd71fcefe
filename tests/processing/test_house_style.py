"""The house style of printed maps, and users' own layout templates."""

import pytest

core = pytest.importorskip("qgis.core", reason="QGIS is not installed")
from isohyet.processing.printing.house_style import HouseStyle  # noqa: E402
from isohyet.processing.printing.template import default_template  # noqa: E402
from isohyet.tests.helpers.printing import Printed, districts, surface  # noqa: E402
from qgis.PyQt.QtCore import QRectF  # noqa: E402
from qgis.PyQt.QtGui import QColor, QImage  # noqa: E402


@pytest.fixture
def rain(toolbox, tmp_path):
    words = {"subject": "Rain", "data": "9 gauges", "warnings": ["Few gauges."]}
    return surface(tmp_path / "a.tif", {"2001": 150, "2002": 450}, **words)


@pytest.fixture
def logo(qgis, tmp_path):
    image = QImage(20, 20, QImage.Format.Format_RGB32)
    image.fill(QColor("magenta"))
    image.save(str(tmp_path / "logo.png"))
    yield tmp_path / "logo.png"
    HouseStyle().save()


def template(path, build):
    layout = core.QgsPrintLayout(core.QgsProject.instance())
    layout.initializeDefaults()

    def add(kind, *box, item_id=""):
        layout.addLayoutItem(item := kind(layout))
        item.attemptSetSceneRect(QRectF(*box))
        item.setId(item_id)
        return item

    build(add)
    assert layout.saveAsTemplate(str(path), core.QgsReadWriteContext())
    return path


def test_the_house_style_is_set_once_and_a_run_may_override_it(toolbox, rain, logo, tmp_path):
    HouseStyle(logo=str(logo), organisation="Water [% 1 + 1 %] Office", signatory="The director").save()
    page = Printed(toolbox, rain, LOCATOR="auto", OUTPUT=tmp_path / "m.png")
    assert page.text("Organisation 2") == "Water [% 1 + 1 %] Office" and "The director" in page.text("Signature 2")
    assert QImage(str(tmp_path / "m_2.png")).pixelColor(555, 30).name() == "#ff00ff" and not page.overlaps()
    assert "Iraq" in page.labels("Locator 1") and page["Locator 2"].overview().linkedMap() is page["Map 2"]

    page = Printed(toolbox, rain, PAGES="single", ORGANISATION="Other", SIGNATORY="The deputy", DATE="Spring")
    assert [page.text(f"{name} 1") for name in ("Organisation", "Signature", "Date")] == [
        "Other",
        "Signature: The deputy",
        "Date: Spring",
    ]
    logo.unlink()
    assert "no longer there" in toolbox.fails("export_map", LAYERS=[rain], OUTPUT=tmp_path / "m.png")
    page = Printed(toolbox, rain, PAGES="single", HOUSE_STYLE=False)
    assert page["Logo 1"] is page["Organisation 1"] is page["Locator 1"] is None


def test_the_default_page_serves_as_a_template(toolbox, rain, logo, tmp_path):
    (tmp_path / "t.qpt").write_text(default_template(), encoding="utf-8")
    page = Printed(toolbox, rain, TEMPLATE=tmp_path / "t.qpt", LOGO=logo)
    assert (page.text("Title 2"), page.text("Data 2"), page.text("Note 2")) == ("Rain: 2002", "Data: 9 gauges.", "")
    assert page["Logo 2"].picturePath() == str(logo) and page["North 2"].linkedMap() is page["Map 2"]
    assert page["Map 2"].page() == 1 and not page.overlaps() and not toolbox.log.warnings


def test_a_template_with_no_ids_keeps_its_items_and_loses_no_words(toolbox, rain, tmp_path):
    project = core.QgsProject.instance()
    project.setTitle("Basin plan")
    own = project.addMapLayer(districts("name", "A"))
    own.renderer().symbol().setColor(QColor("magenta"))

    def build(add):
        inset = add(core.QgsLayoutItemMap, 240, 10, 40, 30, item_id="Map 1")
        inset.setCrs(own.crs())
        inset.zoomToExtent(own.extent())
        inset.setLayers([own])
        inset.setKeepLayerSet(True)
        add(core.QgsLayoutItemMap, 10, 30, 220, 170).zoomToExtent(own.extent())
        add(core.QgsLayoutItemLegend, 240, 50, 10, 10)
        add(core.QgsLayoutItemLabel, 10, 10, 200, 10, item_id="Banner").setText("[% @project_title %]")

    given = {"TEMPLATE": template(tmp_path / "t.qpt", build), "ORGANISATION": "Office", "OUTPUT": tmp_path / "m.png"}
    page = Printed(toolbox, rain, **given)
    banners = [item for item in page.layout.items() if isinstance(item, core.QgsLayoutItem) and item.id() == "Banner"]
    assert sorted((banner.page(), banner.currentText()) for banner in banners) == [(0, "Basin plan"), (1, "Basin plan")]
    assert [page.text(f"{name} 2") for name in ("Title", "Data", "Warnings")] == [
        "Rain: 2002",
        "Data: 9 gauges.",
        "Warning: Few gauges.",
    ]
    assert page["Map 2"].rect().width() == 220 and len(page.legend(2)["Rain (mm)"]) == 4 and not page.overlaps()
    assert page.colours("Map 1", [(40, 30)]) != page.colours("Map 2", [(40, 30)])
    assert QImage(str(tmp_path / "m_2.png")).pixelColor(512, 49).name() == "#ff00ff"
    assert toolbox.warned("Organisation, so that is not printed")


def test_a_label_too_small_for_the_warnings_points_to_them(toolbox, rain, tmp_path):
    def build(add):
        add(core.QgsLayoutItemMap, 10, 30, 270, 170).layout().pageCollection().extendByNewPage()
        add(core.QgsLayoutItemLabel, 10, 5, 15, 3, item_id="warnings")
        add(core.QgsLayoutItemLabel, 10, 230, 50, 10, item_id="Data")

    page = Printed(toolbox, rain, PAGES="single", TEMPLATE=template(tmp_path / "t.qpt", build))
    assert page.result["PAGE_COUNT"] == 2 and "Few gauges." in page.text("Notes 2") and toolbox.warned("Only page 1")
    assert page["Data 1"].page() == 0 and "Rain (mm)" in page.legend() and not page.overlaps()


def test_files_that_are_no_template_or_logo_are_refused(toolbox, rain, tmp_path):
    def refusal(**given):
        return toolbox.fails("export_map", LAYERS=[rain], OUTPUT=tmp_path / "m.png", **given)

    (tmp_path / "text.qpt").write_text("<Layout")
    (tmp_path / "old.qpt").write_text("<Composer/>")
    (tmp_path / "text.png").write_text("no picture")
    assert "not a layout template" in refusal(TEMPLATE=tmp_path / "text.qpt")
    assert "not a layout template" in refusal(TEMPLATE=tmp_path / "old.qpt")
    assert "has no map" in refusal(TEMPLATE=template(tmp_path / "blank.qpt", lambda add: None))
    assert "There is no file" in refusal(TEMPLATE=tmp_path / "gone.qpt")
    assert "cannot be read as a picture" in refusal(LOGO=tmp_path / "text.png")
    assert not (tmp_path / "m.png").exists()


def test_the_window_saves_the_style_and_the_default_page(logo, tmp_path):
    from isohyet.plugin.house_style import HouseStyleDialog

    dialog = HouseStyleDialog()
    dialog.organisation.setText("Water, Office")
    dialog.template.setFilePath(str(logo))
    dialog.accept()
    assert "not a layout template" in dialog.message.text() and HouseStyle.saved() == HouseStyle()
    dialog.save_default_page(tmp_path / "t.qpt")
    dialog.template.setFilePath(str(tmp_path / "t.qpt"))
    dialog.locator.setChecked(False)
    dialog.accept()
    assert HouseStyle.saved() == HouseStyle(str(tmp_path / "t.qpt"), organisation="Water, Office", locator=False)
