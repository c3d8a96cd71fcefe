"""Layers of other coordinate systems on a printed map: whether they fit theirs, and QGIS's changes of datum.

Where PROJ is set to download datum grids and cannot, QGIS would leave a layer off the page in silence. It is then told
which transformation to take instead.
"""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from typing import Any

import numpy as np
from qgis import core

from ...core.messages import Note
from ...core.results import WGS84
from ...core.spatial.converters import grids_are_out_of_reach
from ...core.spatial.crs import is_local, metres_per_unit, transform
from ...core.spatial.datums import datum_notes
from ...core.spatial.placement import Footprints, check_crs
from ..adapter.features import crs_text
from .kinds import is_points


def _bounds(extent: Any) -> np.ndarray:
    return np.array([[extent.xMinimum(), extent.yMinimum(), extent.xMaximum(), extent.yMaximum()]])


def check_layers(layers: Sequence[Any]) -> None:
    """Refuse a layer whose coordinates cannot be in its CRS."""
    for layer in (layer for layer in layers if not layer.extent().isNull()):
        bounds = _bounds(layer.extent())
        if is_points(layer) and layer.crs().isGeographic():  # a few strays are named, and left off the page
            nearest_to_origin = np.clip(0, bounds[:, :2], bounds[:, 2:])
            bounds = np.tile(nearest_to_origin, 2)
        check_crs(Footprints(f"the layer {layer.name()}", bounds, crs_text(layer.crs())))


def centre_in_degrees(crs: Any, extent: Any) -> tuple[np.ndarray, np.ndarray]:
    """The longitude and the latitude of an extent's centre, each as an array of one."""
    return transform([extent.center().x()], [extent.center().y()], crs_text(crs), WGS84)


def datum_notes_of(layers: Sequence[Any], crs: Any, extent: Any) -> list[Note]:
    """How far off the layers may be drawn on a map of this CRS and extent."""
    systems = dict.fromkeys(crs_text(each) for each in (crs, *(layer.crs() for layer in layers)))
    if len(systems) == 1 or is_local(crs_text(crs)):
        return []
    lon, lat = centre_in_degrees(crs, extent)
    width_km = max(extent.width(), extent.height()) * metres_per_unit(crs_text(crs)) / 1000
    return [note for system in systems for note in datum_notes(lon, lat, system, map_width_km=width_km)]


def with_grids_at_hand(context: Any, others: Iterable[Any], crs: Any, extent: Any) -> Any:
    """A copy of a transform context that works between the `others` and a map of this CRS and extent.

    A transformation that the user has chosen stays.
    """
    context = core.QgsCoordinateTransformContext(context)
    if is_local(crs_text(crs)):
        return context
    lon, lat = centre_in_degrees(crs, extent)
    for other in others:
        transform(lon, lat, WGS84, crs_text(other))  # which shows whether its grid can be had
        if not grids_are_out_of_reach() or other == crs or context.hasTransform(other, crs):
            continue
        operations = core.QgsDatumTransform.operations(other, crs)
        at_hand = [each for each in operations if _is_at_hand(each, float(lon[0]), float(lat[0]))]
        if at_hand:  # PROJ lists the best first
            context.addCoordinateOperation(other, crs, at_hand[0].proj)
    return context


def _is_at_hand(operation: Any, lon: float, lat: float) -> bool:
    return bool(operation.bounds.contains(lon, lat)) and all(grid.fullName for grid in operation.grids)


def transform_from(map_item: Any, target: Any) -> Any:
    """From a map's CRS to another."""
    of_project = map_item.layout().project().transformContext()
    context = with_grids_at_hand(of_project, [target], map_item.crs(), map_item.extent())
    return core.QgsCoordinateTransform(map_item.crs(), target, context)


def keep_to_grids_at_hand(layout: Any) -> None:
    """Set the transformations of a layout's project, which must be our own, for all its layers and maps."""
    project = layout.project()
    maps = [item for item in layout.items() if isinstance(item, core.QgsLayoutItemMap)]
    systems = [each.crs() for each in (*maps, *project.mapLayers().values())]
    distinct = {crs_text(system): system for system in systems}.values()
    context = project.transformContext()
    for map_item in {crs_text(item.crs()): item for item in maps}.values():
        context = with_grids_at_hand(context, distinct, map_item.crs(), map_item.extent())
    project.setTransformContext(context)
