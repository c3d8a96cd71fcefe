"""The provider."""

from __future__ import annotations

from pathlib import Path

from qgis.core import QgsApplication, QgsProcessingProvider
from qgis.PyQt.QtGui import QIcon

from ..core import __version__
from ..core.options.catalog import GROUPS
from .algorithm import ToolboxAlgorithm
from .workflows import TITLES, Workflow

_ICON = str(Path(__file__).parent.parent / "plugin" / "icon.svg")
_RASTER_ENDINGS = ("tif", "tiff")


def algorithms() -> list[ToolboxAlgorithm]:
    """A new instance of every algorithm but the workflows."""
    return [ToolboxAlgorithm(declared, group_id) for group_id, group in GROUPS.items() for declared in group]


class IsohyetProvider(QgsProcessingProvider):
    def id(self) -> str:
        return "isohyet"

    def name(self) -> str:
        return "Isohyet"

    def versionInfo(self) -> str:
        return __version__

    def icon(self) -> QIcon:
        return QIcon(_ICON)

    def svgIconPath(self) -> str:
        return _ICON

    def supportedOutputRasterLayerExtensions(self) -> list[str]:
        return list(_RASTER_ENDINGS)

    def supportedOutputRasterLayerFormatAndExtensions(self) -> list[tuple[str, str]]:
        """QGIS 4 asks this instead, with GDAL's name for each format."""
        return [("GTiff", ending) for ending in _RASTER_ENDINGS]

    def loadAlgorithms(self) -> None:
        for algorithm in algorithms():
            self.addAlgorithm(algorithm)
        if QgsApplication.processingRegistry().providerById(self.id()) is self:
            self.add_workflows()

    def add_workflows(self) -> None:
        """A model looks its steps up in the registry, so it can be read only once this provider is there."""
        for name in TITLES:
            self.addAlgorithm(Workflow(name))
        self.algorithmsLoaded.emit()
