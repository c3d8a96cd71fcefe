"""The small items of a printed page: map frame, graticule, scale bar and north arrow. Lengths are millimetres."""

from __future__ import annotations

from typing import Any

from qgis import core
from qgis.PyQt.QtCore import QRectF

from ...core.language import tr
from ...core.results import WGS84
from ...core.spatial.geometry import round_step
from .labels import text_format
from .transforms import transform_from

GRATICULE_ROOM_MM = 4.5  # for its numbers, beside the map's frame

_GRATICULE = "Graticule"
_MOST_GRATICULE_STEPS = 5  # along the map's shorter side
_SCALE_LABELS_MM = 11  # by which they stand out past the bar's ends
_SHORTEST_SEGMENT_MM = 9  # under which the labels would run together
_MOST_ROUNDING_UP = 2.5  # the largest ratio of a round step to the length that was asked for
_NORTH_ARROW = ":/images/north_arrows/layout_default_north_arrow.svg"


def numbered_id(layout: Any, name: str) -> str:
    """The id of an item on the layout's last page: its name and the page's number."""
    return f"{name} {layout.pageCollection().pageCount()}"


def add_item(layout: Any, item: Any, box: QRectF, name: str) -> Any:
    """Put an item in a box on the layout's last page, and return it."""
    item.setId(numbered_id(layout, name))
    layout.addLayoutItem(item)
    return move(item, box)


def move(item: Any, box: QRectF) -> Any:
    """Move an item into a box on its layout's last page, and return it."""
    item.attemptResize(core.QgsLayoutSize(box.width(), box.height()))
    last_page = item.layout().pageCollection().pageCount() - 1
    item.attemptMove(core.QgsLayoutPoint(box.x(), box.y()), useReferencePoint=False, page=last_page)
    return item


def box_of(item: Any) -> QRectF:
    """Where an item lies in its layout, in which the pages stand one under the other."""
    return item.mapRectToScene(item.rect())


def new_map(layout: Any) -> Any:
    """An empty map in a thin frame."""
    map_item = core.QgsLayoutItemMap(layout)
    map_item.setFrameEnabled(True)
    map_item.setFrameStrokeWidth(core.QgsLayoutMeasurement(0.2))
    return map_item


def remove_graticule(map_item: Any) -> None:
    """Take all grids off a map."""
    for grid in map_item.grids().asList():
        map_item.grids().removeGrid(grid.id())


def space_graticule(map_item: Any) -> None:
    """Set the graticule to round degrees that suit the map's extent. Other grids of a template stay as they are."""
    degrees = core.QgsCoordinateReferenceSystem(WGS84)
    to_degrees = transform_from(map_item, degrees)
    extent = to_degrees.transformBoundingBox(map_item.extent())
    step = round_step(min(extent.width(), extent.height()) / _MOST_GRATICULE_STEPS, (1, 2, 5, 10))
    _, _, decimals = f"{step:g}".partition(".")
    for grid in map_item.grids().asList():
        if grid.name() == _GRATICULE:
            grid.setIntervalX(step)
            grid.setIntervalY(step)
            grid.setAnnotationPrecision(len(decimals))


def add_graticule(map_item: Any) -> None:
    """Mark latitudes on a map's left edge and longitudes on its bottom."""
    grid = core.QgsLayoutItemMapGrid(_GRATICULE, map_item)
    sides = core.QgsLayoutItemMapGrid.BorderSide
    modes = core.QgsLayoutItemMapGrid.DisplayMode
    grid.setCrs(core.QgsCoordinateReferenceSystem(WGS84))
    grid.setStyle(core.QgsLayoutItemMapGrid.GridStyle.FrameAnnotationsOnly)
    grid.setFrameStyle(core.QgsLayoutItemMapGrid.FrameStyle.InteriorTicks)
    grid.setFrameWidth(1.5)
    grid.setFramePenSize(0.2)
    grid.setAnnotationEnabled(True)
    grid.setAnnotationFormat(core.QgsLayoutItemMapGrid.AnnotationFormat.DecimalWithSuffix)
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


def new_scale_bar(layout: Any, map_item: Any) -> Any:
    """A bar of two segments."""
    bar = core.QgsLayoutItemScaleBar(layout)
    bar.setLinkedMap(map_item)
    bar.setNumberOfSegmentsLeft(0)
    bar.setNumberOfSegments(2)
    bar.setHeight(1.5)
    bar.setLabelBarSpace(1.2)
    bar.setTextFormat(text_format(size_pt=8))
    return bar


def set_scale(bar: Any, map_item: Any, width: float) -> None:
    """Make each segment of a bar a round number of kilometres, so that it is about as wide as this."""
    units = core.Qgis.DistanceUnit
    map_units = map_item.crs().mapUnits()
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
    bar.setUnitLabel(tr("km"))
    segments = max(1, bar.numberOfSegments() + min(1, bar.numberOfSegmentsLeft()))
    shortest_mm = max((width - _SCALE_LABELS_MM) / segments / _MOST_ROUNDING_UP, _SHORTEST_SEGMENT_MM)
    bar.setSegmentSizeMode(core.Qgis.ScaleBarSegmentSizeMode.Fixed)
    bar.setUnitsPerSegment(round_step(shortest_mm * km_per_mm) * bar_units_per_km)
    bar.resizeToMinimumWidth()


def new_north_arrow(layout: Any, map_item: Any) -> Any:
    """An arrow that points to true north on this map."""
    arrow = core.QgsLayoutItemPicture(layout)
    arrow.setPicturePath(_NORTH_ARROW)
    arrow.setLinkedMap(map_item)
    arrow.setNorthMode(core.QgsLayoutItemPicture.NorthMode.TrueNorth)
    return arrow
