"""The small items of a printed page: text, graticule, scale bar and north arrow. Lengths are millimetres of paper."""

from __future__ import annotations

from typing import Any

from qgis import core
from qgis.PyQt.QtCore import QRectF, Qt

from ...core.results import WGS84
from ...core.spatial.geometry import round_step

_ZERO_WIDTH_SPACE = "\u200b"
# Hebrew, Arabic and the other scripts that are written from the right lie between these.
_FIRST_RIGHT_TO_LEFT = "\u0590"
_LAST_RIGHT_TO_LEFT = "\u08ff"
_MEASURING_DOTS_PER_MM = 12
_MOST_GRATICULE_STEPS = 5  # along the map's shorter side
_SHORTEST_SCALE_SEGMENT_MM = 9
_NORTH_ARROW = ":/images/north_arrows/layout_default_north_arrow.svg"


def add_item(layout: Any, item: Any, box: QRectF, name: str) -> Any:
    """Put an item in a box on the layout's last page, and return it. Its id is its name and the page's number."""
    page_count = layout.pageCollection().pageCount()
    item.setId(f"{name} {page_count}")
    layout.addLayoutItem(item)
    item.attemptResize(core.QgsLayoutSize(box.width(), box.height()))
    item.attemptMove(core.QgsLayoutPoint(box.x(), box.y()), page=page_count - 1)
    return item


def text_format(size_pt: float) -> Any:
    """QGIS's default font at this size."""
    text = core.QgsTextFormat()
    text.setSize(size_pt)
    return text


def escape_expressions(text: str) -> str:
    """Text that a layout prints as it is, where [% would start an expression."""
    return text.replace("[%", f"[{_ZERO_WIDTH_SPACE}%")


def add_label(layout: Any, text: str, box: QRectF, *, name: str, size_pt: float) -> Any:
    """Add text, aligned to the side from which it is read."""
    label = add_item(layout, core.QgsLayoutItemLabel(layout), box, name)
    label.setText(escape_expressions(text))
    label.setTextFormat(text_format(size_pt))
    first_letter = next((letter for letter in text if letter.isalpha()), "")
    is_right_to_left = _FIRST_RIGHT_TO_LEFT <= first_letter <= _LAST_RIGHT_TO_LEFT
    label.setHAlign(Qt.AlignmentFlag.AlignRight if is_right_to_left else Qt.AlignmentFlag.AlignLeft)
    return label


def text_height(text: str, *, width: float, size_pt: float) -> float:
    """The height that a label of this width needs for its text."""
    context = core.QgsRenderContext()
    context.setScaleFactor(_MEASURING_DOTS_PER_MM)
    context.setFlag(core.Qgis.RenderContextFlag.ApplyScalingWorkaroundForTextRendering)
    lines = [
        line
        for paragraph in text.split("\n")
        for line in core.QgsTextRenderer.wrappedText(
            context, paragraph, 0.98 * width * _MEASURING_DOTS_PER_MM, text_format(size_pt)
        )
    ]
    mode = core.Qgis.TextLayoutMode.Rectangle
    return core.QgsTextRenderer.textHeight(context, text_format(size_pt), lines, mode) / _MEASURING_DOTS_PER_MM


def add_graticule(map_item: Any) -> None:
    """Mark round latitudes on a map's left edge and longitudes on its bottom."""
    degrees = core.QgsCoordinateReferenceSystem(WGS84)
    to_degrees = core.QgsCoordinateTransform(map_item.crs(), degrees, map_item.layout().project())
    extent = to_degrees.transformBoundingBox(map_item.extent())
    step = round_step(min(extent.width(), extent.height()) / _MOST_GRATICULE_STEPS, (1, 2, 5, 10))
    _, _, decimals = f"{step:g}".partition(".")

    grid = core.QgsLayoutItemMapGrid("Graticule", map_item)
    sides = core.QgsLayoutItemMapGrid.BorderSide
    modes = core.QgsLayoutItemMapGrid.DisplayMode
    grid.setCrs(degrees)
    grid.setIntervalX(step)
    grid.setIntervalY(step)
    grid.setStyle(core.QgsLayoutItemMapGrid.GridStyle.FrameAnnotationsOnly)
    grid.setFrameStyle(core.QgsLayoutItemMapGrid.FrameStyle.InteriorTicks)
    grid.setFrameWidth(1.5)
    grid.setFramePenSize(0.2)
    grid.setAnnotationEnabled(True)
    grid.setAnnotationFormat(core.QgsLayoutItemMapGrid.AnnotationFormat.DecimalWithSuffix)
    grid.setAnnotationPrecision(len(decimals))
    grid.setAnnotationTextFormat(text_format(size_pt=7))
    grid.setAnnotationDirection(core.QgsLayoutItemMapGrid.AnnotationDirection.Vertical, sides.Left)
    for side, mode in (
        (sides.Left, modes.LatitudeOnly),
        (sides.Bottom, modes.LongitudeOnly),
        (sides.Top, modes.HideAll),
        (sides.Right, modes.HideAll),
    ):
        grid.setAnnotationDisplay(mode, side)
        grid.setFrameDivisions(mode, side)
    map_item.grids().addGrid(grid)


def add_scale_bar(layout: Any, box: QRectF, map_item: Any) -> None:
    """Add a bar of two segments, each a round number of kilometres."""
    units = core.Qgis.DistanceUnit
    map_units = map_item.crs().mapUnits()
    bar = add_item(layout, core.QgsLayoutItemScaleBar(layout), box, "Scale")
    bar.setLinkedMap(map_item)
    if map_units == units.Unknown:  # taken as metres, as the kriging takes them
        map_units = units.Meters
        bar.setUnits(units.Unknown)
        bar_units_per_km = 1000
    else:
        bar.setUnits(units.Kilometers)
        bar_units_per_km = 1
    km_per_map_unit = core.QgsUnitTypes.fromUnitToUnitFactor(map_units, units.Kilometers)
    km_per_mm = km_per_map_unit * map_item.extent().width() / map_item.rect().width()
    bar.setMapUnitsPerScaleBarUnit(bar_units_per_km)
    bar.setUnitLabel("km")
    bar.setNumberOfSegmentsLeft(0)
    bar.setNumberOfSegments(2)
    bar.setUnitsPerSegment(round_step(_SHORTEST_SCALE_SEGMENT_MM * km_per_mm) * bar_units_per_km)
    bar.setHeight(1.5)
    bar.setLabelBarSpace(1.2)
    bar.setTextFormat(text_format(size_pt=8))


def add_north_arrow(layout: Any, box: QRectF, map_item: Any) -> None:
    """Add an arrow that points to true north on this map."""
    arrow = add_item(layout, core.QgsLayoutItemPicture(layout), box, "North")
    arrow.setPicturePath(_NORTH_ARROW)
    arrow.setLinkedMap(map_item)
    arrow.setNorthMode(core.QgsLayoutItemPicture.NorthMode.TrueNorth)
