"""The map of a page, or its small maps. Lengths are millimetres of paper."""

from __future__ import annotations

import math
from collections.abc import Sequence
from typing import Any, NamedTuple

from qgis import core
from qgis.PyQt.QtCore import QRectF, Qt

from ...core.language import is_right_to_left
from ...core.results import WGS84
from ...core.spatial.crs import transform
from .. import styles
from ..adapter.features import crs_text
from .blanks import grey_ground, with_blanks
from .default_page import add_label
from .design import Design
from .items import add_item, box_of, move, new_map, remove_graticule, space_graticule
from .kinds import is_filled, is_points
from .labels import write
from .layers import LayoutLayers
from .looks import styled_for, veil_around
from .pages import Sheet, View

_PANEL_TITLE_MM = 4.5
_PANEL_TITLE_PT = 8.5
_PANEL_GAP_MM = 2
_LETTERS_IN_A_PANEL_TITLE = 24  # on one line


class Drawn(NamedTuple):
    """The layers of a page's maps as they are styled there, from the top, and the uncoloured gauges among them."""

    layers: list[Any]
    plain: list[Any]


def fill_maps(map_item: Any, sheet: Sheet, titles: Sequence[str], *, design: Design, layers: LayoutLayers) -> Drawn:
    """Show a page's view in its map; or its views in small maps within that map's box, of which it is the first."""
    extent = design.extent_of(sheet)
    map_items = _into_panels(map_item, titles, extent) if sheet.has_panels else [map_item]
    styled: dict[Any, Any] = {}
    for view, item in zip(sheet.views, map_items):
        item.setCrs(design.crs)
        item.zoomToExtent(extent)
        copies = {layer: styled_for(view, layer, map_item=item, is_panel=sheet.has_panels) for layer in view.layers}
        _draw(item, view, copies, sheet=sheet, design=design, layers=layers)
        styled |= {layer: copy for layer, copy in copies.items() if layer not in styled or layer not in view.plain}
    if design.is_on_earth and not sheet.has_panels and not _holds_a_pole(map_item):
        space_graticule(map_item)
    else:
        remove_graticule(map_item)
    always_plain = [layer for layer in styled if all(layer not in view.telling for view in sheet.views)]
    return Drawn([styled[layer] for layer in sheet.layers], [styled[layer] for layer in always_plain])


def _holds_a_pole(map_item: Any) -> bool:
    """There QGIS would pile up the label of every meridian."""
    x, y = transform([0, 0], [-90, 90], WGS84, crs_text(map_item.crs()))
    return any(map_item.extent().contains(float(east), float(north)) for east, north in zip(x, y))


def _draw(
    map_item: Any, view: View, styled: dict[Any, Any], *, sheet: Sheet, design: Design, layers: LayoutLayers
) -> None:
    """The map overrides the layers' styles, so that each page can show its own year of one layer."""
    stack = [layers.drawn(layer) for layer in view.layers]
    overrides = {layers.drawn(layer).id(): styles.style_xml(copy) for layer, copy in styled.items()}
    if relief := design.relief_of(sheet):
        over_the_colours = next((place for place, layer in enumerate(view.layers) if is_filled(layer)), len(stack))
        stack.insert(over_the_colours, layers.unlisted(relief, relief))
    for surface in with_blanks(view):
        ground = layers.unlisted(grey_ground(surface, layers.project.transformContext()), ("blanks", surface))
        stack.insert(stack.index(layers.drawn(surface)) + 1, ground)
    borders = []
    if sheet.area:
        borders.append(layers.unlisted(design.regions, "veil"))
        overrides[borders[0].id()] = styles.style_xml(veil_around(sheet.area, design.regions))
    if design.border is not None:
        borders.append(layers.unlisted(design.border, "border"))
        if sheet.has_panels and isinstance(design.border, core.QgsVectorLayer):
            unnamed = design.border.clone()
            unnamed.setLabelsEnabled(False)
            overrides[borders[-1].id()] = styles.style_xml(unnamed)
    under_the_points = sum(map(is_points, view.layers))
    stack[under_the_points:under_the_points] = borders
    map_item.setLayers(stack)
    map_item.setKeepLayerSet(True)
    map_item.setKeepLayerStyles(True)
    map_item.setLayerStyleOverrides(overrides)
    map_item.setMapFlags(core.QgsLayoutItemMap.MapItemFlags())  # no label is cut by the frame


def _into_panels(first: Any, titles: Sequence[str], extent: Any) -> list[Any]:
    """Maps in rows, each under its title, in as many columns as make them largest."""
    layout = first.layout()
    room = box_of(first)
    title_height = _PANEL_TITLE_MM * (1 if max(map(len, titles)) <= _LETTERS_IN_A_PANEL_TITLE else 1.8)

    def cell_size(columns: int) -> tuple[float, float]:
        rows = math.ceil(len(titles) / columns)
        return (room.width() + _PANEL_GAP_MM) / columns, (room.height() + _PANEL_GAP_MM) / rows

    def scale(columns: int) -> float:
        width, height = cell_size(columns)
        return min((width - _PANEL_GAP_MM) / extent.width(), (height - _PANEL_GAP_MM - title_height) / extent.height())

    columns = max(range(1, len(titles) + 1), key=scale)
    width = cell_size(columns)[0] - _PANEL_GAP_MM
    height = scale(columns) * extent.height()
    row_height = title_height + height + _PANEL_GAP_MM
    first_top = room.center().y() - (math.ceil(len(titles) / columns) * row_height - _PANEL_GAP_MM) / 2
    first_top -= layout.pageCollection().page(first.page()).pos().y()
    panels = []
    for place, title in enumerate(titles):
        row, column = divmod(place, columns)
        if is_right_to_left():
            column = columns - 1 - column
        left = room.left() + column * (width + _PANEL_GAP_MM)
        top = first_top + row * row_height
        name = f"Panel {place + 1} of page"
        label = add_label(
            layout, f"Title of {name.lower()}", QRectF(left, top, width, title_height), size_pt=_PANEL_TITLE_PT
        )
        label.setHAlign(Qt.AlignmentFlag.AlignHCenter)
        label.setVAlign(Qt.AlignmentFlag.AlignVCenter)
        write(label, title)
        box = QRectF(left, top + title_height, width, height)
        panels.append(add_item(layout, new_map(layout), box, name) if place else move(first, box))
    return panels
