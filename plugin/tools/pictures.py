"""Draw the manual's pictures from the sample: the gallery of maps, the dialogs, and the panel.

./run python -m isohyet.plugin.tools.pictures [FOLDER]
"""

from __future__ import annotations

import shutil
import sys
import tempfile
import time
from pathlib import Path
from typing import Any

from qgis import core, gui
from qgis.PyQt.QtGui import QFont
from qgis.PyQt.QtTest import QTest

from ...core.options.catalog import ALGORITHMS
from ...core.sample.basin import write_sample
from ...core.store import open_store
from ..gauge_panel.review_tab import ReviewTab
from ..main import IsohyetPlugin
from ..sample_project import Runner
from .gallery import GALLERY, filled_in, print_picture

_DOCS = Path(__file__).resolve().parents[2] / "docs"
_DPI = 90
_FONT_PT = 9
_DIALOG_SIZE = (980, 720)
_PANEL_SIZE = (520, 780)
_PATIENCE_S = 120
_DIALOGS = ("drought", "forecast", "season", "parameters", "design", "shifts")  # of the pictures that tutorials make
_PRINTING = {"DPI": _DPI, "HOUSE_STYLE": False, "LOCATOR": "hide", "ORGANISATION": "Synthetic data", "DATE": "2024"}


def _keep_widget(widget: Any, size: tuple[int, int], target: Path) -> None:
    widget.resize(*size)
    widget.show()
    QTest.qWait(300)
    widget.grab().save(str(target))
    widget.close()


def _dialog(algorithm_id: str, parameters: dict[str, Any]) -> Any:
    from processing.gui.AlgorithmDialog import AlgorithmDialog  # createAlgorithmDialog needs the desktop's window

    dialog = AlgorithmDialog(core.QgsApplication.processingRegistry().createAlgorithmById(f"isohyet:{algorithm_id}"))
    dialog.setParameters(parameters)
    return dialog


def _panel_at_a_flag(store: Path) -> ReviewTab:
    panel = ReviewTab()
    panel.show_gauge(open_store(store), None)
    deadline = time.monotonic() + _PATIENCE_S
    while panel.case is None:
        if time.monotonic() > deadline:
            raise TimeoutError("The panel found no case to show.")
        QTest.qWait(50)
    return panel


def draw_pictures(scratch: Path, folder: Path) -> None:
    """Work in `scratch`, and write the pictures into `folder`."""
    run = Runner(scratch, core.QgsProcessingFeedback(logFeedback=False))
    sample = write_sample(scratch, changed=True)
    importing = {"STATION_TABLE": str(sample["stations"]), "UNIT": "mm", "YEAR_START_MONTH": 10}
    importing["FILES"] = [str(sample["rain"])]
    stations = run("import_rainfall", STORE="rain.gpkg", **importing)["STATIONS"]
    study = {name: str(sample[name]) for name in ("region", "districts", "dem")} | {"stations": stations, "year": 2021}
    for picture in GALLERY:
        shutil.copy(print_picture(run, picture, study, **_PRINTING), folder / f"{picture.name}.png")
    _keep_widget(_panel_at_a_flag(scratch / "rain.gpkg"), _PANEL_SIZE, folder / "panel.png")

    # Layers of the project appear in a dialog by their names, and not by their paths on this machine.
    layers = {
        "stations": core.QgsVectorLayer(stations, "stations"),
        "region": core.QgsVectorLayer(study["region"], "synthetic_basin"),
        "districts": core.QgsVectorLayer(study["districts"], "synthetic_districts"),
        "dem": core.QgsRasterLayer(study["dem"], "synthetic_dem"),
    }
    study |= {name: core.QgsProject.instance().addMapLayer(layer) for name, layer in layers.items()}
    for picture in GALLERY:
        if picture.name in _DIALOGS:
            dialog = _dialog(picture.algorithm, filled_in(picture, study))
            _keep_widget(dialog, _DIALOG_SIZE, folder / f"{picture.name}_dialog.png")
    core.QgsProject.instance().clear()


def gallery_page() -> str:
    """The text of docs/gallery.md."""
    blocks = [
        "# Gallery",
        "Each map is a page that [Export map](printing.md) prints from one run on the sample, whose gauges and "
        "rain are invented.",
    ]
    for picture in GALLERY:
        chosen = {name: value for name, value in picture.parameters.items() if value}
        given = [name if str(value).startswith("{") else f"{name}={value}" for name, value in chosen.items()]
        layers = ", ".join(f"`{output}`" for output in picture.outputs)
        made_by = f"{layers} of *{ALGORITHMS[picture.algorithm].title}*"
        made_by += f", with {', '.join(f'`{each}`' for each in given)}." if given else "."
        blocks += [f"## {picture.title}", made_by, f"![{picture.title}](pictures/{picture.name}.png)"]
    return "\n\n".join(blocks) + "\n"


def main(docs: Path) -> None:
    """Start QGIS with Processing and the plugin, and write the gallery's page and all pictures."""
    application = core.QgsApplication([], True)
    application.initQgis()
    application.setFont(QFont(application.font().family(), _FONT_PT))
    gui.QgsGui.editorWidgetRegistry().initEditors()
    plugin = IsohyetPlugin(iface=None)
    plugin.initProcessing()
    (docs / "pictures").mkdir(parents=True, exist_ok=True)
    with tempfile.TemporaryDirectory() as scratch:
        draw_pictures(Path(scratch), docs / "pictures")
    (docs / "gallery.md").write_text(gallery_page(), encoding="utf-8")


if __name__ == "__main__":
    main(Path(sys.argv[1]) if len(sys.argv) > 1 else _DOCS)
