"""What each page of a printed map shows: its layers in order, their look for one year, and the words around them."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

from qgis import core

from ...core.errors import InputError
from ...core.options.printing import PAGES
from ...core.options.shared import REGION
from ...core.palette import INK
from .. import styles
from ..styles.symbols import rule, rule_renderer
from .groups import MAX_PAGES, group_on_view, groups_of, matching_group, show_group

MOST_GAUGES_NAMED = 80  # on one page; with more, none is

_NO_FILL = "0,0,0,0"
_VEIL = "255,255,255,130"  # white, half transparent


@dataclass(frozen=True)
class Area:
    """A region that gets pages of its own, and the ids of its features in the layer of regions."""

    name: str
    shape: Any  # a QgsGeometry in the map's CRS
    feature_ids: list[int]


@dataclass(frozen=True)
class Sheet:
    """One page: the year or band that it shows, if there are any, and the area that it frames, if not the whole map."""

    group: str | None
    area: Area | None


# Kinds of layer


def is_raster(layer: Any) -> bool:
    """Whether a layer is a raster. Any other that is printed is a vector layer."""
    return isinstance(layer, core.QgsRasterLayer)


def is_points(layer: Any) -> bool:
    """Whether a layer is of points."""
    return not is_raster(layer) and layer.geometryType() == core.Qgis.GeometryType.Point


def _is_boundary(layer: Any) -> bool:
    """Whether a layer is of polygons that all look alike, and so show no values."""
    if is_raster(layer) or layer.geometryType() != core.Qgis.GeometryType.Polygon:
        return False
    return isinstance(layer.renderer(), core.QgsSingleSymbolRenderer)


def is_outlined(layer: Any, layers: Sequence[Any]) -> bool:
    """Whether a layer is printed without its fill, which would hide the rain under it."""
    return _is_boundary(layer) and len(layers) > 1


def stacked(layers: Sequence[Any]) -> list[Any]:
    """The layers from the top: points, lines, boundaries, filled polygons, rasters."""
    geometries = core.Qgis.GeometryType
    order = [geometries.Point, geometries.Line, "boundary", geometries.Polygon, "raster"]

    def depth(layer: Any) -> int:
        if is_raster(layer):
            return order.index("raster")
        return order.index("boundary" if _is_boundary(layer) else layer.geometryType())

    return sorted(layers, key=depth)


# Which pages there are


def sheets(layers: Sequence[Any], areas: Sequence[Area], pages: str) -> list[Sheet]:
    """The pages that this choice of PAGES makes, by area and then by group.

    The groups are those of the layer that has the most, or the lowest such.
    """
    PAGES.check(pages)
    leading_layer = max(reversed(layers), key=lambda layer: len(groups_of(layer)))
    groups = list(groups_of(leading_layer))
    if pages == "year" and not groups:
        raise InputError(
            f"{PAGES} is year, but no layer has years or bands from Isohyet. Choose single, or other layers."
        )
    if pages == "region" and not areas:
        raise InputError(f"{PAGES} is region, but there is no {REGION}. Give its polygons.")
    if groups and pages not in ("auto", "year"):
        groups = [group_on_view(leading_layer)]
    if areas and pages not in ("auto", "region"):
        areas = [_united(areas)]

    frames: Sequence[Area | None] = areas or [None]
    if groups:
        found = [Sheet(group, area) for area in frames for group in groups]
    else:
        found = [Sheet(None, area) for area in frames]
    if len(found) > MAX_PAGES:
        raise InputError(
            f"This would make {len(found):,} pages, and the limit is {MAX_PAGES}. Change {PAGES}, or select fewer."
        )
    return found


def _united(areas: Sequence[Area]) -> Area:
    shape = core.QgsGeometry.unaryUnion([area.shape for area in areas])
    return Area("", shape, [feature_id for area in areas for feature_id in area.feature_ids])


def appears(layer: Any, sheet: Sheet) -> bool:
    """Whether a layer is drawn on a page. One that has groups, but none for this page, is not."""
    return sheet.group is None or not groups_of(layer) or matching_group(layer, sheet.group) is not None


# Words


def legend_title(layer: Any) -> str:
    """The user's name for a layer, unless it is only a file's, which says nothing of the unit."""
    name = styles.name_without_run(layer)
    style = styles.described(layer)
    our_title = "Gauges" if style.get("kind") == "stations" else style.get("title")
    is_file_name = " " not in name or name in layer.source()
    return str(our_title if our_title and is_file_name else name)


# How layers look on a page


def styled_for(sheet: Sheet, layer: Any, *, map_item: Any, layers: Sequence[Any]) -> Any:
    """A copy of one of the layers, styled for this page."""
    copy = layer.clone()
    if styles.described(copy).get("kind") == "stations" and _is_crowded(copy, map_item):
        copy.setLabelsEnabled(False)
    group = None if sheet.group is None else matching_group(copy, sheet.group)
    if group is not None:
        show_group(copy, group)
    elif is_outlined(copy, layers):
        copy.renderer().setSymbol(_outline(width_mm=0.35 if copy.featureCount() == 1 else 0.25))
    return copy


def _is_crowded(gauges: Any, map_item: Any) -> bool:
    request = core.QgsFeatureRequest(map_item.extent()).setLimit(MOST_GAUGES_NAMED + 1)
    request.setDestinationCrs(map_item.crs(), map_item.layout().project().transformContext())
    return len(list(gauges.getFeatures(request))) > MOST_GAUGES_NAMED


def veil_around(area: Area, regions: Any) -> Any:
    """A copy of the layer of regions that outlines this area and veils all else."""
    ids = ", ".join(map(str, area.feature_ids))
    of_area = rule(_outline(width_mm=0.4, fill=_VEIL), f"$id IN ({ids})", label="")
    veil = core.QgsInvertedPolygonRenderer(rule_renderer([of_area]))
    veil.setPreprocessingEnabled(True)  # unites the polygons first
    copy = regions.clone()
    copy.setRenderer(veil)
    copy.setLabelsEnabled(False)
    return copy


def edge(layers: Sequence[Any], context: Any) -> Any:
    """A layer with the edge of the clipped map among these; None if there is none, or they bring a boundary."""
    clipped = next((layer for layer in reversed(layers) if "edge" in styles.described(layer)), None)
    if clipped is None or any(is_outlined(layer, layers) for layer in layers):
        return None
    drawing = core.QgsAnnotationLayer("Edge of the map", core.QgsAnnotationLayer.LayerOptions(context))
    drawing.setCrs(clipped.crs())
    for polygon in core.QgsGeometry.fromWkt(styles.described(clipped)["edge"]).asGeometryCollection():
        item = core.QgsAnnotationPolygonItem(polygon.constGet().clone())
        item.setSymbol(_outline(width_mm=0.3))
        drawing.addItem(item)
    return drawing


def _outline(width_mm: float, fill: str = _NO_FILL) -> Any:
    properties = {"color": fill, "outline_color": INK, "outline_width": str(width_mm), "joinstyle": "round"}
    return core.QgsFillSymbol.createSimple(properties)
