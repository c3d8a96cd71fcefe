"""The provider."""

from __future__ import annotations

import pkgutil
from collections.abc import Iterator
from importlib import import_module
from pathlib import Path

from qgis.core import QgsApplication, QgsProcessingProvider
from qgis.PyQt.QtGui import QIcon

from ..core import __version__
from .algorithm import Algorithm
from .workflows import TITLES, Workflow

_GROUPS = ("records", "daily", "regional", "annual", "maps", "store")
_ICON = str(Path(__file__).parent.parent / "plugin" / "icon.svg")


def algorithms() -> Iterator[type[Algorithm]]:
    """The one algorithm of each module in the groups' folders."""
    for group in _GROUPS:
        for found in pkgutil.iter_modules([str(Path(__file__).parent / group)]):
            module = import_module(f".{group}.{found.name}", __package__)
            yield getattr(module, found.name.title().replace("_", ""))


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
        return ["tif", "tiff"]

    def loadAlgorithms(self) -> None:
        for algorithm in algorithms():
            self.addAlgorithm(algorithm())
        if QgsApplication.processingRegistry().providerById(self.id()) is self:
            self.add_workflows()

    def add_workflows(self) -> None:
        """A model looks its steps up in the registry, so it can be read only once this provider is there."""
        for name in TITLES:
            self.addAlgorithm(Workflow(name))
        self.algorithmsLoaded.emit()
