"""A run's layers in the layers panel: in one named group, under the user's boundaries."""

from __future__ import annotations

from collections.abc import Mapping
from typing import Any

from qgis import core
from qgis.PyQt.QtCore import Qt

from ...core.language import tr
from .. import styles

# Any other layer lies over these. Filled districts would hide a surface, while their labels show from under it.
_FROM_THE_BOTTOM = ("AREAS", "GRID", "ERROR", "LIKELIEST", "RASTER", "BANDS", "ISOHYETS")
_PLACED = "isohyet/results"  # a property of a group that holds a run's layers


def load_in_group(details: Any, output: str, *, group: str, style: Mapping[str, Any], region_id: str) -> None:
    """Have Processing load an output in its place within a group, with its style, which it would otherwise leave off.

    `details` are the layer's in the context, and `region_id` is the id of the run's REGION in the project, if any.
    """
    details.groupName = group
    details.layerSortKey = [*_FROM_THE_BOTTOM, output].index(output)
    details.setPostProcessor(_OnLoading(style, region_id))


class _OnLoading(core.QgsProcessingLayerPostProcessorInterface):
    kept_alive: list[_OnLoading] = []  # QGIS owns the object, but Python must keep its own half alive

    def __init__(self, style: Mapping[str, Any], region_id: str) -> None:
        super().__init__()
        self._style = dict(style)
        self._region_id = region_id
        self.kept_alive.append(self)

    def postProcessLayer(self, layer: Any, context: Any, feedback: Any) -> None:
        if self._style:
            styles.apply(layer, self._style)
            layer.triggerRepaint()
        project = layer.project()
        node = project and project.layerTreeRoot().findLayer(layer)
        if node is None:
            return
        group = node.parent()
        if group.parent() == project.layerTreeRoot() and not group.customProperty(_PLACED):
            group.setCustomProperty(_PLACED, True)
            _draw_as_outline(project.mapLayer(self._region_id))
            _move_under_boundaries(group)


def _plain_fill(layer: Any) -> Any:
    """The one simple fill with which all of a layer's polygons are drawn; None for any other layer."""
    if not isinstance(layer, core.QgsVectorLayer) or layer.geometryType() != core.Qgis.GeometryType.Polygon:
        return None
    if not isinstance(layer.renderer(), core.QgsSingleSymbolRenderer):
        return None
    fills = [each for each in layer.renderer().symbol() if isinstance(each, core.QgsSimpleFillSymbolLayer)]
    return fills[0] if fills and layer.renderer().symbol().symbolLayerCount() == 1 else None


def _draw_as_outline(region: Any) -> None:
    """QGIS fills a new layer of polygons, which would hide the rain. The filled look is kept among its styles."""
    if _plain_fill(region) is None or _is_boundary(region):
        return
    region.styleManager().addStyleFromLayer(tr("Outline"))
    if region.styleManager().setCurrentStyle(tr("Outline")):
        _plain_fill(region).setBrushStyle(Qt.BrushStyle.NoBrush)
        region.emitStyleChanged()
        region.triggerRepaint()


def _is_boundary(layer: Any) -> bool:
    """Whether a layer is the user's, and of lines, or of polygons that show what lies under them."""
    if not isinstance(layer, core.QgsVectorLayer) or styles.described(layer) or layer.renderer() is None:
        return False
    if layer.geometryType() != core.Qgis.GeometryType.Polygon:
        return bool(layer.geometryType() == core.Qgis.GeometryType.Line)
    symbols = layer.renderer().symbols(core.QgsRenderContext())
    return all(_is_see_through(part) for symbol in symbols for part in symbol)


def _is_see_through(part: Any) -> bool:
    if isinstance(part, core.QgsSimpleFillSymbolLayer):
        return bool(part.brushStyle() == Qt.BrushStyle.NoBrush or part.color().alpha() == 0)
    return isinstance(part, core.QgsLineSymbolLayer)


def _hides_what_is_under(layer: Any) -> bool:
    if not layer.isSpatial() or _is_boundary(layer):
        return False
    return not isinstance(layer, core.QgsVectorLayer) or layer.geometryType() == core.Qgis.GeometryType.Polygon


def _move_under_boundaries(group: Any) -> None:
    """Down past the user's boundaries, but never under a layer that would hide it, nor under an earlier run."""
    root = group.parent()
    place = None
    for position, node in enumerate(root.children()):
        if node == group:
            continue
        nodes = node.findLayers() if core.QgsLayerTree.isGroup(node) else [node]
        drawn = [each.layer() for each in nodes if each.layer() and each.isVisible()]
        if node.customProperty(_PLACED) or any(map(_hides_what_is_under, drawn)):
            break
        if any(map(_is_boundary, drawn)):
            place = position + 1
    if place is not None:
        root.insertChildNode(place, group.clone())
        root.removeChildNode(group)
