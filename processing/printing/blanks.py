"""Ground where a surface has no value. It is printed in a keyed grey, since paper would pass for a pale class."""

from __future__ import annotations

from collections.abc import Sequence
from typing import Any

from qgis import core

from ...core.palette import NO_VALUE
from .. import styles
from .keys import Entry, Section
from .kinds import is_opaque, is_raster
from .pages import View


def with_blanks(view: View) -> list[Any]:
    """The surfaces that have such ground on this map."""

    def has_blanks(layer: Any) -> bool:
        blanks = styles.described(layer).get("blanks", {})
        return bool(blanks) and (blanks["in_all"] or view.group in blanks["bands"]) and is_opaque(layer)

    return list(filter(has_blanks, view.layers))


def _grey_fill() -> Any:
    return core.QgsFillSymbol.createSimple({"color": NO_VALUE, "outline_style": "no"})


def grey_ground(surface: Any, context: Any) -> Any:
    """A layer to lie under a surface, and to show through its blanks."""
    edge = styles.described(surface).get("edge")
    ground = core.QgsGeometry.fromWkt(edge) if edge else core.QgsGeometry.fromRect(surface.extent())
    if is_raster(surface):  # its cells do not quite fill its edge
        ground = ground.buffer(-surface.rasterUnitsPerPixelX(), 2)
    drawing = core.QgsAnnotationLayer("Ground with no value", core.QgsAnnotationLayer.LayerOptions(context))
    drawing.setCrs(surface.crs())
    for polygon in ground.asGeometryCollection():
        item = core.QgsAnnotationPolygonItem(polygon.constGet().clone())
        item.setSymbol(_grey_fill())
        drawing.addItem(item)
    return drawing


def blank_sections(views: Sequence[View]) -> list[Section]:
    """The legend's key to the grey, if any of a page's maps has some."""
    labels = dict.fromkeys(styles.worded(layer)["blanks"]["label"] for view in views for layer in with_blanks(view))
    return [Section(label, [Entry(_grey_fill(), label)], has_heading=False) for label in labels]
