"""A user at the desktop. QGIS runs this with --code; it leaves screenshots and what it saw in ISOHYET_OUT.

ISOHYET_SESSION names the function to run.
"""

import faulthandler
import json
import os
import sys
import time
import traceback
from pathlib import Path

from qgis import core, gui, utils
from qgis.PyQt import QtWidgets as widgets
from qgis.PyQt.QtCore import QPoint, Qt, QTimer
from qgis.PyQt.QtTest import QTest

OUT, iface, seen = Path(os.environ["ISOHYET_OUT"]), utils.iface, {"errors": []}
project, canvas, window = core.QgsProject.instance(), iface.mapCanvas(), iface.mainWindow()


def until(condition, seconds=240):
    end = time.monotonic() + seconds
    while not (found := condition()):
        assert time.monotonic() < end and not seen["errors"], "gave up waiting"
        QTest.qWait(50)
    return found


def shoot(name, widget=window):
    QTest.qWait(300)
    until(lambda: not canvas.isDrawing())
    widget.grab().save(str(OUT / f"{name}.png"))


def menus():
    return [action.menu() for action in iface.pluginMenu().actions() if action.text() == "Isohyet"]


def choose(text, menu=None):
    next(action for action in (menu or menus()[0]).actions() if action.text() == text).trigger()


def shown(kind):
    return until(
        lambda: next(
            (each for each in widgets.QApplication.allWidgets() if type(each).__name__ == kind and each.isVisible()),
            None,
        )
    )


def from_dialog(name, **parameters):
    import processing

    return run_in(processing.createAlgorithmDialog(f"isohyet:{name}", parameters), name)


def run_in(dialog, name):
    done = []
    dialog.algorithmFinished.connect(lambda *result: done.extend(result))
    dialog.resize(1000, 760)
    dialog.show()
    shoot(name, dialog)
    dialog.runButton().click()
    until(lambda: done)
    assert done[0]
    dialog.close()
    return done[1]


def in_batch(name, rows):
    from processing.gui.BatchAlgorithmDialog import BatchAlgorithmDialog

    dialog = BatchAlgorithmDialog(
        core.QgsApplication.processingRegistry().createAlgorithmById(f"isohyet:{name}"), parent=window
    )
    dialog.show()
    shoot("batch", dialog)
    dialog.execute(rows)
    until(lambda: all(Path(row["map"]).exists() for row in rows) and dialog.runButton().isEnabled())
    dialog.close()


def install():
    import pyplugin_installer

    window.resize(1500, 900)
    pyplugin_installer.instance().installFromZipFile(os.environ["ISOHYET_ZIP"])


def click(widget, place=None):
    QTest.mouseClick(widget, Qt.MouseButton.LeftButton, pos=place or widget.rect().center())


def press(text, parent):
    click(next(each for each in parent.findChildren(widgets.QPushButton) if each.text() == text and each.isVisible()))


def pick(text):
    """An entry of the menu that a click has opened."""
    menu = until(widgets.QApplication.activePopupWidget, 5)
    click(menu, menu.actionGeometry(next(each for each in menu.actions() if each.text() == text)).center())


def click_title(rows, column):
    header = rows.horizontalHeader()
    click(header.viewport(), QPoint(header.sectionViewportPosition(column) + header.sectionSize(column) // 2, 9))


def click_cell(rows, row, column):
    click(rows.viewport(), rows.visualRect(rows.model().index(row, column)).center())


def in_file_dialog(button, parent, path):
    """The dialog is modal, so it is answered from a timer."""

    def answer():
        dialog = until(widgets.QApplication.activeModalWidget, 10)
        field = dialog.findChild(widgets.QLineEdit, "fileNameEdit")
        field.setText(str(path))
        QTest.keyClick(field, Qt.Key.Key_Return)

    QTimer.singleShot(0, answer)
    press(button, parent)


def import_into(store, importing):
    """Goes on from the import window to the algorithm's dialog, and returns the rain that was imported."""
    click(importing.next_button)
    dialog = shown("AlgorithmDialog")
    dialog.mainWidget().wrappers["STORE"].setParameterValue(str(store), dialog.processingContext())
    return run_in(dialog, "import_dialog")["TOTAL_MM"]


def correcting_an_import():
    import processing

    widgets.QApplication.setAttribute(Qt.ApplicationAttribute.AA_DontUseNativeDialogs)
    folder = Path.cwd()
    choose("Import rainfall…")
    importing = shown("ImportWindow")
    rows = importing.rows

    def gauges():
        return until(lambda: importing.preview).gauges

    QTest.keyClicks(importing.files.lineEdit(), str(folder / "march.csv"))
    seen["verdict_while_typing"] = importing.verdict.label.text()
    QTest.keyClick(importing.files.lineEdit(), Qt.Key.Key_Return)
    seen["largest_guessed"] = gauges()[0].largest_mm
    seen["guessed"] = [column.role for column in rows.table.columns]
    click_title(rows, 5)
    pick("Rain: this column alone")
    gauges()
    click_cell(rows, 1, 5)
    pick("“77” means missing")
    seen["largest_corrected"] = gauges()[0].largest_mm
    seen["corrected"] = [column.role for column in rows.table.columns]
    seen["on_the_map"] = [point["id"] for point in importing.map.points.getFeatures()]
    shoot("import_corrected", importing)
    in_file_dialog("Save profile…", importing, folder / "office")
    seen["totals"] = [import_into(folder / "rain.gpkg", importing)]

    press("Forget my choices", importing)
    importing.choose_files([folder / "april.csv"])
    seen["largest_without_profile"] = gauges()[0].largest_mm
    in_file_dialog("Load profile…", importing, folder / "office.json")
    seen["totals"].append(import_into(folder / "rain.gpkg", importing))
    history = gui.QgsGui.historyProviderRegistry().queryEntries(providerId="processing")
    seen["history"] = [each.entry["python_command"] for each in history]
    by_profile = {"FILES": [str(folder / "april.csv")], "PROFILE": str(folder / "office.json"), "PREVIEW": True}
    seen["total_by_profile_in_toolbox"] = processing.run("isohyet:import_rainfall", by_profile)["TOTAL_MM"]

    press("Forget my choices", importing)
    importing.choose_files([folder / "unknown.csv"])
    gauges()
    seen["refusal"] = importing.verdict.label.text()
    seen["rows_when_refused"] = rows.table.rows
    shoot("import_refused", importing)
    click_cell(rows, rows.table.lines.index(2), 0)
    pick("Line 2 holds the column titles")
    for column, role in enumerate(("Year", "Month", "Day")):
        gauges()
        click_title(rows, column)
        pick(role)
    gauges()
    shoot("import_half_mended", importing)
    QTest.keyClicks(importing.settings.fields["earliest_year"], "1950")
    QTest.keyClick(importing.settings.fields["earliest_year"], Qt.Key.Key_Return)
    seen["mended"] = [[gauge.id, gauge.first, gauge.last, gauge.value_count] for gauge in gauges()]

    # Whatever is chosen in the window must come out of the algorithm's dialog as it went in.
    importing.station_table.setFilePath(str(folder / "places.csv"))
    importing.read_with(json.loads((folder / "choices.json").read_text()))
    dialog = processing.createAlgorithmDialog("isohyet:import_rainfall", importing.parameters())
    handed = dialog.createProcessingParameters()
    seen["handed_over"] = dialog.algorithm().asMap(handed, dialog.processingContext())["inputs"]

    importing.choose_files([folder / "march.csv"])  # the plugin is switched off while it reads
    utils.unloadPlugin("isohyet")
    QTest.qWait(300)
    seen["unloaded"] = not [
        each for each in window.children() if type(each).__name__ == "ImportWindow" and each.isVisible()
    ]


def click_gauge(gauges, station_id):
    canvas.zoomToFullExtent()
    point = next(gauges.getFeatures(f"station_id = '{station_id}'")).geometry().asPoint()
    pixel = canvas.getCoordinateTransform().transform(canvas.mapSettings().layerToMapCoordinates(gauges, point))
    click(canvas.viewport(), QPoint(round(pixel.x()) + 3, round(pixel.y())))


def cells(table):
    return [
        [table.item(row, column).text() for column in range(table.columnCount())] for row in range(table.rowCount())
    ]


def reviewing_records():
    """The store rain.gpkg is screened, and nothing is clicked on the map."""
    import processing

    gauges = iface.addVectorLayer(f"{Path.cwd() / 'rain.gpkg'}|layername=stations", "stations", "ogr")

    def mapped_mm():
        """The mean of the map of 1995. It is kriged, since the network model would set a wild value aside itself."""
        options = {
            "METHOD": "kriging",
            "FIRST_YEAR": 1995,
            "LAST_YEAR": 1995,
            "USE_FLAGGED": True,
            "RASTER": "TEMPORARY_OUTPUT",
        }
        raster = core.QgsRasterLayer(processing.run("isohyet:map_rainfall", {"STATIONS": gauges, **options})["RASTER"])
        return raster.dataProvider().bandStatistics(1).mean

    def act(button, reason=""):
        """Returns the gauge and its cases, once the panel is at rest again."""
        QTest.keyClicks(review.decisions.reason.lineEdit(), reason)
        press(button, review)
        until(lambda: review.case)
        return [review.gauges.currentText(), *cells(review.cases)]

    seen["mapped_mm"] = [mapped_mm()]
    choose("Gauge panel")
    review = utils.plugins["isohyet"].panel.review
    until(lambda: review.case)
    seen["beside_neighbours"] = cells(review.sheet)
    shoot("panel")
    act("Leave it out")
    seen["without_reason"] = review.status.text()
    seen["left_out"] = act("Leave it out", "A slip of the pen")
    seen["explained"] = review.explanation.text()
    seen["mapped_mm"].append(mapped_mm())
    seen["undone"] = act("Undo this decision")
    seen["mapped_mm"].append(mapped_mm())
    QTest.keyClicks(review.decisions.depth_box, "9")
    seen["corrected"] = act("Correct it to", "The register has 9.00")
    seen["mapped_mm"].append(mapped_mm())

    seen["next"] = act("Next")
    act("Keep the value", "A cloudburst")
    seen["suspected"] = act("Next")
    shoot("panel_change")
    act("Dismiss the change", "No move on file")
    act("Undo this decision")
    seen["applied"] = act("Apply the adjustment", "Moved to the roof")
    act("Next")
    seen["at_the_end"] = review.status.text()
    press("Read again", review)  # the plugin is switched off while it reads
    utils.unloadPlugin("isohyet")
    QTest.qWait(300)


def in_persian():
    import processing

    def from_the_right(widget):
        return widget.layoutDirection() == Qt.LayoutDirection.RightToLeft

    menu = menus()[0]
    seen["words"] = [action.text() for action in menu.actions()]
    choose("ورود داده‌های بارش…")
    importing = shown("ImportWindow")
    importing.choose_files([Path.cwd() / "rain.csv"])
    until(lambda: importing.preview)
    shoot("persian_import", importing)
    import_into(Path.cwd() / "rain.gpkg", importing)
    importing.close()
    gauges = until(lambda: project.mapLayersByName("stations"))[0]

    dialog = processing.createAlgorithmDialog("isohyet:monitor_drought", {"PDF": str(OUT / "bulletin.pdf")})
    dialog.show()
    dialog.activateWindow()
    until(lambda: from_the_right(dialog), 10)
    algorithm = dialog.algorithm()
    seen["from_the_right"] = [from_the_right(each) for each in (menu, importing, dialog)]
    seen["words"] += [algorithm.displayName(), algorithm.group(), *algorithm.shortHelpString().split("\n\n")]
    seen["words"] += [each.help() for each in algorithm.parameterDefinitions()]
    seen["month"] = run_in(dialog, "persian_dialog")["MONTH"]

    group = until(project.layerTreeRoot().findGroups)[0]
    seen["words"].append(group.name())
    layers = [*group.findLayerIds(), gauges.id()]
    from_dialog("export_map", LAYERS=layers, PAGES="single", OUTPUT=str(OUT / "persian_map.png"))
    items = project.layoutManager().printLayouts()[0].items()
    seen["layout_words"] = [item.text() for item in items if isinstance(item, core.QgsLayoutItemLabel)]
    choose("پنل ایستگاه")
    click_gauge(gauges, "66-003")
    until(lambda: utils.plugins["isohyet"].panel.figure)
    shoot("persian_desktop")

    choose("English", next(action.menu() for action in menu.actions() if action.text() == "زبان"))
    in_english = core.QgsApplication.processingRegistry().algorithmById("isohyet:monitor_drought")
    seen["in_english_again"] = [in_english.displayName(), menus()[0].actions()[0].text()]


def first_minutes():
    seen["installed_in"] = sys.modules["isohyet"].__file__
    seen["heavy_at_start"] = [name for name in ("pandas", "matplotlib", "scipy") if name in sys.modules]
    start = time.monotonic()
    choose("Open sample project")
    gauges = until(lambda: project.mapLayersByName("Synthetic gauges"))[0]
    seen["seconds_to_sample"] = time.monotonic() - start
    seen["layers"] = {layer.name(): layer.isValid() for layer in project.mapLayers().values()}
    shoot("sample")

    choose("Gauge panel")
    iface.messageBar().clearWidgets()
    panel = utils.plugins["isohyet"].panel
    QTest.qWait(500)
    click_gauge(gauges, "023")
    until(lambda: panel.figure and panel.review.gauges.currentText().startswith("Synthetic 23"))
    panel.tabs.setCurrentWidget(panel.record)
    seen["gauge"] = until(lambda: panel.figure).get_suptitle()
    seen["panels"] = [axes.get_title("left") for axes in panel.figure.axes]
    shoot("record")
    panel.save(OUT / "gauge.pdf")

    before = set(project.mapLayers())
    from_dialog("map_rainfall", STATIONS=gauges, PERIOD="year", FIRST_YEAR=2022)
    made = until(lambda: [layer for key, layer in project.mapLayers().items() if key not in before])
    shoot("result")
    seen["pages"] = from_dialog(
        "export_map", LAYERS=[each.id() for each in (*made, gauges)], TITLE="Rain", OUTPUT=str(OUT / "map.pdf")
    )["PAGE_COUNT"]
    designer = iface.openLayoutDesigner(project.layoutManager().layoutByName("Rain"))
    designer.window().resize(1400, 900)
    shoot("layout", designer.window())
    designer.close()

    choose("From gauges to a forecast map", next(action.menu() for action in menus()[0].actions() if action.menu()))
    seen["model_is_valid"] = (designer := shown("ModelerDialog")).model().validate()[0]
    shoot("designer", designer)
    designer.close()
    in_batch(
        "forecast_maps",
        [
            {
                "STATIONS": gauges.id(),
                "LAST_YEAR": year,
                **dict.fromkeys(["forecast", "raster", "isohyets"], "TEMPORARY_OUTPUT"),
                "map": str(OUT / f"batch_{year}.png"),
            }
            for year in (2020, 2021)
        ],
    )
    listed = set(project.layerTreeRoot().findLayerIds())
    from_dialog("forecast_maps", STATIONS=gauges, report=None)
    until(lambda: len(set(project.layerTreeRoot().findLayerIds()) - listed) == 3, 10)  # gauges, isohyets and raster
    for text, kind in (("Check packages", "QMessageBox"), ("Manual", "_Manual")):
        choose(text)
        box = until(lambda kind=kind: next((each for each in window.children() if type(each).__name__ == kind), None))
        shoot(kind, box)
        box.close()

    utils.unloadPlugin("isohyet")
    QTest.qWait(100)
    seen["unloaded"] = not menus() and core.QgsApplication.processingRegistry().providerById("isohyet") is None
    seen["reloaded"] = utils.loadPlugin("isohyet") and utils.startPlugin("isohyet") and len(menus()) == 1
    choose("Gauge panel")
    from_dialog("summarize_rainfall", STATIONS=gauges)


def note(message, tag, level):
    if level == core.Qgis.MessageLevel.Critical or tag.startswith("Python") or "Traceback" in message:
        seen["errors"].append(f"{tag}: {message}")


def main():
    faulthandler.dump_traceback_later(int(os.environ.get("ISOHYET_PATIENCE", 420)), exit=True)
    sys.excepthook = lambda *error: seen["errors"].append("".join(traceback.format_exception(*error)))
    core.QgsApplication.messageLog().messageReceived.connect(note)
    try:
        install()
        globals()[os.environ["ISOHYET_SESSION"]]()
    except Exception:
        seen["errors"].append(traceback.format_exc())
        window.grab().save(str(OUT / "failure.png"))
        faulthandler.dump_traceback()
    (OUT / "seen.json").write_text(json.dumps(seen, default=lambda value: None if value == core.NULL else repr(value)))
    os._exit(0)


QTimer.singleShot(500, main)
