"""Copies of the layers that are printed, and the layers that a layout needs in its project."""

from __future__ import annotations

from collections.abc import Collection
from pathlib import Path
from typing import Any

from qgis import core

from ...core.errors import InputError
from ...core.formats.rasters import style_in_raster
from ...core.formats.style_files import StyleFile
from ...core.options.printing import LAYERS
from ...core.phrases import phrase
from .. import styles
from .kinds import is_points, is_raster
from .looks import keep_labels_in_order, plain_gauges


def copied(layer: Any, project: Any) -> Any:
    """A copy in the current language, which knows the id of its `original` in the user's project, if it is there."""
    if not isinstance(layer, (core.QgsVectorLayer, core.QgsRasterLayer)) or not (layer.isValid() and layer.isSpatial()):
        raise InputError(f"{layer.name()} is not a vector or raster layer that can be drawn. Take it out of {LAYERS}.")
    copy = layer.clone()
    copy.original = layer.id() if project and project.mapLayer(layer.id()) else ""
    if not copy.original and not styles.described(copy):
        _give_a_style(copy)
    styles.reword(copy)
    keep_labels_in_order(copy)
    return copy


def _give_a_style(layer: Any) -> None:
    """The one that was saved with a layer, or else one that suits it."""
    _, has_saved_style = layer.loadDefaultStyle()
    if is_raster(layer) and layer.providerType() == "gdal" and layer.source().lower().endswith((".tif", ".tiff")):
        path = Path(layer.source())
        # It has no .qml if it was written outside QGIS, or if a vector file of the same stem has that name.
        if not StyleFile.beside(path).of_raster and (style := style_in_raster(path)):
            styles.apply(layer, style)
    if not has_saved_style and is_points(layer):
        layer.setRenderer(plain_gauges())  # not a random colour
    if is_raster(layer) or styles.described(layer) or layer.labelsEnabled():
        return
    fields = layer.fields().names()
    if "first_date" in fields:
        styles.apply(layer, {"kind": "stations"})
    elif "rain_mm" in fields and layer.geometryType() == core.Qgis.GeometryType.Line:
        styles.apply(layer, {"kind": "isohyets", "title": phrase("Isohyets (mm)")})


class LayoutLayers:
    """The layers of a layout in its project. Each joins it once, however many pages draw it.

    Layers that the project lacks join it unlisted, but for the files that a model is `loading` as its results.
    Processing would find those in the project already, and leave them out of the layers panel.
    """

    def __init__(self, project: Any, loading: Collection[str] = ()) -> None:
        self.project = project
        self._loading = loading
        self._added: dict[Any, Any] = {}

    def drawn(self, layer: Any) -> Any:
        """The project's layer for one of ours: its original, or else a copy."""
        if layer not in self._added:
            is_listed = layer.source().split("|")[0] in self._loading
            original = self.project.mapLayer(getattr(layer, "original", ""))
            self._added[layer] = original or self.project.addMapLayer(layer.clone(), is_listed)
        return self._added[layer]

    def unlisted(self, layer: Any, purpose: Any) -> Any:
        """A copy that only the layout uses. The first that is given for a purpose serves it from then on."""
        if purpose not in self._added:
            copy = layer.clone()
            copy.setName(styles.shown(phrase("For a layout: {name}", name=layer.name())))  # dialogs still list it
            self._added[purpose] = self.project.addMapLayer(copy, False)
        return self._added[purpose]

    def key(self, layer: Any) -> Any:
        """The same for a layer of a legend, which pages with the same rows share."""
        if is_raster(layer):
            return self.unlisted(layer, ("key", layer.source()))
        rows = [(rule.label(), rule.symbol().dump()) for rule in layer.renderer().rootRule().children()]
        return self.unlisted(layer, ("key", layer.name(), *rows))
