"""The menu's windows."""

from __future__ import annotations

from importlib import import_module
from pathlib import Path
from typing import Any

from qgis.PyQt.QtCore import QObject, Qt, QTimer, QUrl
from qgis.PyQt.QtGui import QImage, QTextDocument
from qgis.PyQt.QtWidgets import QMessageBox, QTextBrowser

from ..core.errors import IsohyetError
from ..core.language import tr
from ..core.packages import NEEDS, install_advice, installed_version, lacking
from ..processing.workflows import FOLDER, editable_copy

_README = Path(__file__).parent.parent / "README.md"
_MANUAL_SIZE = (1100, 760)  # pixels
_PICTURE_WIDTH = 800
_DESIGNER_SHARE_OF_SCREEN = 0.85


def _check_processing_is_on() -> None:
    """The user may have switched QGIS's own Processing plugin off."""
    from qgis import utils

    if "processing" not in utils.plugins:
        raise IsohyetError(tr("This needs QGIS's Processing plugin. Switch it on under Manage and Install Plugins."))


def open_algorithm(name: str, parameters: dict[str, Any]) -> None:
    """Open the toolbox's dialog for one of our algorithms, with these parameters filled in."""
    from qgis import processing

    _check_processing_is_on()
    processing.createAlgorithmDialog(f"isohyet:{name}", parameters).show()


def open_designer(name: str) -> None:
    """Open a copy of one of our workflows in the model designer, zoomed to show all of it."""
    _check_processing_is_on()
    try:  # QGIS has no public way to open its designer, so a later version may lack this one
        designer = import_module("processing.modeler.ModelerDialog").ModelerDialog.create(editable_copy(name))
    except (ImportError, AttributeError, TypeError) as error:
        advice = tr("Open {} in QGIS's Model Designer yourself, and save it under another name.")
        raise IsohyetError(advice.format(FOLDER / f"{name}.model3")) from error
    designer.resize(designer.size().expandedTo(designer.screen().availableSize() * _DESIGNER_SHARE_OF_SCREEN))
    designer.show()
    zoom_full = designer.findChild(QObject, "mActionZoomToItems")
    if zoom_full is not None:
        QTimer.singleShot(0, zoom_full.trigger)  # once the window has its size


def show_packages(iface: Any) -> None:
    """Say which Python packages are missing or too old, what needs them, and how to install them."""
    if packages := lacking(NEEDS):
        lines = [*map(_shortfall, packages), "", install_advice(packages)]
    else:
        lines = [tr("Every package that Isohyet can use is installed.")]
    box = QMessageBox(QMessageBox.Icon.Information, "Isohyet", "\n".join(lines), parent=iface.mainWindow())
    box.setTextInteractionFlags(Qt.TextInteractionFlag.TextSelectableByMouse)
    box.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
    box.show()


def _shortfall(package: str) -> str:
    oldest, purpose = NEEDS[package]
    if version := installed_version(package):
        return tr("{} {} is too old. Version {} or later is needed for {}.").format(package, version, oldest, purpose)
    return tr("{} is missing. It is needed for {}.").format(package, purpose)


class _Manual(QTextBrowser):
    def loadResource(self, kind: int, name: QUrl) -> Any:
        """A picture wider than the page would make all the text scroll sideways."""
        resource = super().loadResource(kind, name)
        if name.path().endswith(".png") and resource:
            image = QImage.fromData(resource)
            if image.width() > _PICTURE_WIDTH:
                return image.scaledToWidth(_PICTURE_WIDTH, Qt.TransformationMode.SmoothTransformation)
        return resource


def show_manual(iface: Any) -> None:
    """Show the README in a window, whose links lead to the other pages. Alt+Left goes back."""
    browser = _Manual(iface.mainWindow())
    browser.setWindowFlag(Qt.WindowType.Window)
    browser.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
    browser.setWindowTitle(tr("Isohyet manual"))
    browser.setOpenExternalLinks(True)
    browser.setSource(QUrl.fromLocalFile(str(_README)), QTextDocument.ResourceType.MarkdownResource)
    browser.resize(*_MANUAL_SIZE)
    browser.show()
