"""The kinds of layer that are printed, and the order in which they lie."""

from __future__ import annotations

from collections.abc import Sequence
from typing import Any

from qgis import core
from qgis.PyQt.QtGui import QPainter

from .. import styles


def is_raster(layer: Any) -> bool:
    """Whether a layer is a raster. Any other that is printed is a vector layer."""
    return isinstance(layer, core.QgsRasterLayer)


def is_points(layer: Any) -> bool:
    """Whether a layer is of points."""
    return not is_raster(layer) and layer.geometryType() == core.Qgis.GeometryType.Point


def is_polygons(layer: Any) -> bool:
    """Whether a layer is of polygons."""
    return not is_raster(layer) and layer.geometryType() == core.Qgis.GeometryType.Polygon


def is_surface(layer: Any) -> bool:
    """Whether a layer is one of Isohyet's rasters, or the filled bands of one."""
    style = styles.described(layer)
    return bool(style) and (is_raster(layer) or style["kind"] == "bands")


def is_boundary(layer: Any) -> bool:
    """Whether a layer is of polygons that all look alike, and so show no values."""
    return is_polygons(layer) and isinstance(layer.renderer(), core.QgsSingleSymbolRenderer)


def is_outlined(layer: Any, layers: Sequence[Any]) -> bool:
    """Whether a layer is printed without its fill, which would hide the rain under it."""
    return is_boundary(layer) and len(layers) > 1


def is_filled(layer: Any) -> bool:
    """Whether a layer colours the ground."""
    return is_raster(layer) or (is_polygons(layer) and not is_boundary(layer))


def is_opaque(layer: Any) -> bool:
    """Whether a layer's colours hide what lies under them."""
    opacity = layer.renderer().opacity() if is_raster(layer) else layer.opacity()
    return bool(opacity == 1 and layer.blendMode() == QPainter.CompositionMode.CompositionMode_SourceOver)


def stacked(layers: Sequence[Any]) -> list[Any]:
    """From the top: points, plain gauges, lines, boundaries, polygons, rasters, and the user's opaque rasters."""
    geometries = core.Qgis.GeometryType
    order = [geometries.Point, "gauges", geometries.Line, "boundary", geometries.Polygon, "raster", "background"]

    def depth(layer: Any) -> int:
        if is_raster(layer):
            return order.index("background" if is_opaque(layer) and not is_surface(layer) else "raster")
        if styles.described(layer).get("kind") == "stations":
            return order.index("gauges")
        return order.index("boundary" if is_boundary(layer) else layer.geometryType())

    return sorted(layers, key=depth)
