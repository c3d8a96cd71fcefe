"""The menu's windows."""

from __future__ import annotations

from importlib import import_module
from pathlib import Path
from typing import Any

from qgis.PyQt.QtCore import Qt, QTimer, QUrl
from qgis.PyQt.QtGui import QImage, QTextDocument
from qgis.PyQt.QtWidgets import QAction, QMessageBox, QTextBrowser

from ..core.errors import IsohyetError
from ..core.packages import PURPOSES, install_advice, missing
from ..processing.algorithm import tr
from ..processing.workflows import editable_copy

_README = Path(__file__).parent.parent / "README.md"
_PICTURE_WIDTH = 800


def _qgis_processing(module: str = "") -> Any:
    from qgis import utils

    if "processing" not in utils.plugins:
        raise IsohyetError(tr("This needs QGIS's Processing plugin. Switch it on under Manage and Install Plugins."))
    return import_module(f"processing{module}")


def open_algorithm(name: str) -> None:
    _qgis_processing().execAlgorithmDialog(f"isohyet:{name}")


def open_designer(name: str) -> None:
    designer = _qgis_processing(".modeler.ModelerDialog").ModelerDialog.create(editable_copy(name))
    designer.resize(designer.size().expandedTo(designer.screen().availableSize() * 0.85))
    designer.show()
    if (whole := designer.findChild(QAction, "mActionZoomToItems")) is not None:
        QTimer.singleShot(0, whole.trigger)


def show_packages(iface: Any) -> None:
    lines = [tr("Every package that Isohyet can use is installed.")]
    if lacking := missing(PURPOSES):
        lines = [tr("{} is missing. It is needed for {}.").format(name, PURPOSES[name]) for name in lacking]
        lines += ["", install_advice(lacking)]
    box = QMessageBox(QMessageBox.Icon.Information, "Isohyet", "\n".join(lines), parent=iface.mainWindow())
    box.setTextInteractionFlags(Qt.TextInteractionFlag.TextSelectableByMouse)
    box.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
    box.show()


class _Manual(QTextBrowser):
    def loadResource(self, kind: int, name: QUrl) -> Any:
        """A picture wider than the page would make all the text scroll sideways."""
        found = super().loadResource(kind, name)
        if name.path().endswith(".png") and found and (image := QImage.fromData(found)).width() > _PICTURE_WIDTH:
            return image.scaledToWidth(_PICTURE_WIDTH, Qt.TransformationMode.SmoothTransformation)
        return found


def show_manual(iface: Any) -> None:
    """Alt+Left goes back."""
    browser = _Manual(iface.mainWindow())
    browser.setWindowFlag(Qt.WindowType.Window)
    browser.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
    browser.setWindowTitle(tr("Isohyet manual"))
    browser.setOpenExternalLinks(True)
    browser.setSource(QUrl.fromLocalFile(str(_README)), QTextDocument.ResourceType.MarkdownResource)
    browser.resize(1100, 760)
    browser.show()
