"""Where a record is estimated: the cells of a grid, or the user's own points."""

from __future__ import annotations

import math
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np
import shapely

from ...errors import InputError
from ...field.climate import Climate
from ...field.gridding import STATISTICS
from ...field.places import Places
from ...formats.netcdf_grid import grid_bytes
from ...messages import Note, counted, info, warning
from ...options.grids import TARGETS, USUAL_CELLS_ACROSS, USUAL_GRID_BYTES
from ...options.kriging import CRS
from ...options.shared import DEM
from ...progress import Progress
from ...results import WGS84, Grid
from ...spatial.crs import crs_name, is_local, transform
from ...spatial.geometry import PointValues, Region, Terrain, round_step
from ...spatial.grid_layout import check_not_cut_at_180, grid_over, lay_out, with_terrain
from ...spatial.heights import with_dem_heights
from ...spatial.map_grid import MapGrid
from ...spatial.samples import clean_samples, to_plane_km
from ...stations import Stations

_FEWEST_CELLS_ACROSS = 20  # by default, however long the record
_PIXEL_MULTIPLES = (1, 1.5, 2, 2.5, 3, 4, 5, 6, 8, 10)
_MARGINS = 1.1  # what a map's margins add to the gauges' span
_WORKING_MAPS = 12  # that a worker holds besides those that are written
_LEAST_SHARE_WITH_HEIGHTS = 0.5


class GridPlaces(NamedTuple):
    """The cells of a grid that lie in the region."""

    map_grid: MapGrid
    cells: np.ndarray  # their positions on the flattened grid
    places: Places
    notes: list[Note]


class TargetPlaces(NamedTuple):
    """The points that get a series."""

    ids: tuple[str, ...]
    places: Places
    notes: list[Note]


def has_heights(places: Places) -> bool:
    """Whether enough of the places have a height for a model that goes by the terrain."""
    return bool(np.isfinite(places.heights).mean() >= _LEAST_SHARE_WITH_HEIGHTS)


@dataclass(frozen=True)
class GridOptions:
    """Where a grid lies. Each field is an option."""

    region: Region | None = None
    crs: str | None = None
    extent: Region | None = None
    pixel_size: float | None = None

    def outline_grid(self, climate: Climate, *, steps: int, members: int) -> Grid:
        """The grid's CRS and pixel, and its size to a few cells. It is quick, so that too large a grid is soon refused.

        The default pixel keeps a file of so many steps and members to a usual size.
        """
        crs = self.crs or climate.plane
        if is_local(crs):
            raise InputError(f"{crs_name(crs)} has no place on the earth. Choose another {CRS}, or leave it empty.")
        area = self.extent or self.region
        if area is None:
            stations = climate.network.stations
            gauges = shapely.multipoints(np.column_stack(transform(stations.lon, stations.lat, WGS84, crs)))
            west, south, east, north = gauges.bounds
            margin = (_MARGINS - 1) / 2 * max(east - west, north - south)
            bounds = (west - margin, south - margin, east + margin, north + margin)
        else:
            bounds = area.to(crs).bounds
        check_not_cut_at_180(bounds, crs, plane=climate.plane)
        pixel = _usual_pixel(bounds, steps, members) if self.pixel_size is None else self.pixel_size
        return grid_over(bounds, crs, pixel=pixel, bands=STATISTICS + members + _WORKING_MAPS, snap=False)

    def places(self, climate: Climate, outline_grid: Grid, dem: Terrain | None, progress: Progress) -> GridPlaces:
        """The cells of the grid that has the CRS and pixel of `outline_grid`, with their heights if there is a DEM."""
        samples, notes = clean_samples(PointValues.at_gauges(climate.network.stations, climate.normals.sum(axis=0)))
        map_grid, layout_notes = lay_out(
            samples,
            region=self.region,
            crs=outline_grid.crs,
            extent=self.extent,
            pixel_size=outline_grid.pixel,
            progress=progress,
        )
        notes += layout_notes
        if dem is not None:
            map_grid, _, terrain_notes = with_terrain(map_grid, samples, dem, progress)
            notes += terrain_notes
        # The network model neither merges gauges nor skips those that have no height.
        notes = [note for note in notes if note.code not in ("points_merged", "gauges_skipped")]
        places = Places.of(map_grid.targets, map_grid.heights).take(map_grid.inside)
        return GridPlaces(map_grid, map_grid.cells[map_grid.inside], places, notes)


def _usual_pixel(bounds: tuple[float, ...], steps: int, members: int) -> float | None:
    """None if the bounds have no area, which `grid_over` refuses."""
    west, south, east, north = bounds
    width = east - west
    height = north - south
    if not (np.isfinite(bounds).all() and width > 0 and height > 0):
        return None
    longer_side = max(width, height)
    affordable_cells = USUAL_GRID_BYTES / grid_bytes(cells=1, steps=steps, members=members)
    affordable = _MARGINS * math.sqrt(width * height / affordable_cells)
    least = np.clip(affordable, longer_side / USUAL_CELLS_ACROSS, longer_side / _FEWEST_CELLS_ACROSS)
    return round_step(float(least), _PIXEL_MULTIPLES)


def target_places(targets: Stations | None, climate: Climate, dem: Terrain | None) -> TargetPlaces:
    """The targets that can be placed, or with none the gauges. One that states no height takes the DEM's."""
    notes = []
    if targets is None:
        targets = climate.network.stations
        text = f"No {TARGETS} were given, so the series are the gauges' own, with estimates in their gaps."
        notes.append(info("series_at_gauges", text))
    xy = to_plane_km(targets.lon, targets.lat, WGS84, climate.plane)
    placed = np.isfinite(xy).all(axis=1)
    if not placed.any():
        raise InputError(f"No point of {TARGETS} can be placed among the gauges. Check its coordinates and its CRS.")
    if not placed.all():
        text = f"Skipped {counted(int((~placed).sum()), 'target')} with no usable place: {targets.named(~placed)}."
        notes.append(warning("targets_skipped", text))
        targets = targets.take(placed)
    if dem is not None:
        targets = with_dem_heights(targets, dem)
    places = Places.of(xy[placed], targets.elevation)
    return TargetPlaces(targets.ids, places, notes + _on_targets(targets, places))


def _on_targets(targets: Stations, places: Places) -> list[Note]:
    notes = []
    unknown = np.isnan(places.heights)
    if unknown.any():
        advice = f"Give them an elevation_m field, or a {DEM} that covers them."
        if has_heights(places):
            text = f"These targets have no height, and took that of the nearest gauges: {targets.named(unknown)}."
            notes.append(warning("targets_without_height", f"{text} {advice}"))
        else:
            text = "Most targets have no height, so their series take no account of the terrain."
            notes.append(info("targets_without_height", f"{text} {advice}"))
    return notes
