"""Laying out a map: its extent and pixel, the cells to krige, and their heights."""

from __future__ import annotations

import math
from collections.abc import Sequence
from dataclasses import replace
from typing import Any, NamedTuple

import numpy as np
import shapely
from scipy import ndimage

from ..errors import InputError
from ..messages import Note, counted, info, warning
from ..options.kriging import CRS, PIXEL_SIZE
from ..options.shared import DEM
from ..phrases import phrase
from ..progress import Progress
from ..results import Grid
from ..stations import EARTH_KM
from .crs import crs_name, epsg_code, metres_per_unit, unit_name
from .drift import can_drift
from .geometry import MAX_RASTER_VALUES, Region, Terrain, round_step
from .map_grid import MapGrid
from .placement import FARTHEST_SPANS, remote_gauges
from .samples import Samples, to_plane_km, with_heights

MAX_CELLS = 16_000_000
_MOST_CELLS_ACROSS = 600  # by default; the pixel is then rounded up
_CELLS_AT_A_TIME = 400_000  # bounds the memory, and the wait for a cancel
_MARGIN = 0.05  # around the gauges, as a share of their span
_RIM_CELLS = 2

# Rules of thumb for what is refused or remarked on.
_SHARE_OF_EQUATOR = 0.75  # a map that is wider, and the next number times as wide as high, is cut at 180°
_CUT_MAP_ASPECT = 3
_MOST_EXTRAPOLATED = 0.5  # of the region
_MOST_DEM_HOLES = 0.9  # of the map
_MOST_BEYOND_HEIGHTS = 0.01  # of the map


def lay_out(
    samples: Samples,
    *,
    region: Any,
    crs: str,
    extent: Sequence[float] | Region | None,
    pixel_size: float | None,
    progress: Progress,
) -> tuple[MapGrid, list[Note]]:
    """The map's grid, as yet without heights, and any warning. The options are as `krige` takes them."""
    gauges = shapely.multipoints(np.column_stack(samples.coordinates(crs)))
    if not np.isfinite(shapely.get_coordinates(gauges)).all():
        raise InputError(f"The gauges cannot be drawn in {crs_name(crs)}. Choose another CRS, or leave it empty.")
    area = None if region is None else Region.of(region).to(crs)
    if extent is None:
        bounds = _bounds_around(gauges) if area is None else area.bounds
    else:
        bounds = extent.to(crs).bounds if isinstance(extent, Region) else tuple(extent)
    check_not_cut_at_180(bounds, crs, plane=samples.plane)
    grid = grid_over(bounds, crs, pixel=pixel_size, bands=samples.values.shape[1], snap=extent is None)

    whole_grid = shapely.box(*grid.bounds)
    outline = whole_grid if area is None else area.intersection(whole_grid)
    _check_outline(outline, gauges)
    notes = [] if area is None else _on_extrapolation(outline, gauges)
    cells, inside = _cells(grid, outline, progress)
    targets = _centres_km(grid, cells, samples.plane, progress)
    map_grid = MapGrid(grid=grid, outline=outline, cells=cells, inside=inside, targets=targets, heights=None)
    if area is None and extent is None and (is_remote := remote_gauges(samples.xy)).any():
        body = shapely.multipoints(shapely.get_coordinates(gauges)[~is_remote]).convex_hull
        map_grid = replace(map_grid, body=body, remote_ids=tuple(map(str, samples.ids[is_remote])))
    return map_grid, notes


def check_not_cut_at_180(bounds: Sequence[float], crs: str, *, plane: str) -> None:
    """Refuse a map whose two halves lie at opposite edges of its CRS, with the rest of the world between them.

    `plane` suits the gauges, and is offered instead.
    """
    west, south, east, north = bounds
    width_km = (east - west) * metres_per_unit(crs) / 1000
    height_km = (north - south) * metres_per_unit(crs) / 1000
    equator_km = 2 * math.pi * EARTH_KM
    if width_km > _SHARE_OF_EQUATOR * equator_km and height_km < width_km / _CUT_MAP_ASPECT:
        example = f", such as {plane}" if epsg_code(plane) else ""
        raise InputError(
            f"The map lies across 180°, where {crs_name(crs)} would cut it in two. Leave {CRS} empty, or choose a "
            f"projected one for this area{example}."
        )


def grid_note(grid: Grid) -> Note:
    """The grid's size, pixel and CRS, for the log."""
    text = phrase(
        "The grid has {columns} by {rows} cells of {pixel:g} {unit}, in {crs}.",
        columns=grid.columns,
        rows=grid.rows,
        pixel=grid.pixel,
        unit=unit_name(grid.crs),
        crs=crs_name(grid.crs),
    )
    return info("map_grid", text)


def grid_over(bounds: Sequence[float], crs: str, *, pixel: float | None, bands: int, snap: bool) -> Grid:
    """A grid that covers the bounds (west, south, east, north), with a round pixel unless one is given.

    With `snap` its edges are multiples of the pixel, so that maps line up.
    """
    west, south, east, north = bounds
    width = east - west
    height = north - south
    if not (np.isfinite(bounds).all() and width > 0 and height > 0):
        raise InputError("The extent has no area. Give one with a width and a height, or leave it empty.")
    pixel = _checked_pixel(pixel, width, height, most_cells=min(MAX_CELLS, MAX_RASTER_VALUES // bands), crs=crs)
    if snap:
        west = math.floor(west / pixel) * pixel
        north = math.ceil(north / pixel) * pixel

    def cells_along(side: float) -> int:
        return max(1, math.ceil(side / pixel - 1e-6))  # a rounding error is no reason for one more

    rows = cells_along(north - south)
    columns = cells_along(east - west)
    return Grid(west=float(west), north=float(north), pixel=float(pixel), rows=rows, columns=columns, crs=crs)


def _checked_pixel(given: float | None, width: float, height: float, *, most_cells: int, crs: str) -> float:
    longer_side = max(width, height)
    finest_allowed = 1.1 * math.sqrt(width * height / most_cells)  # with room for the cells that snapping adds
    usual = round_step(max(longer_side / _MOST_CELLS_ACROSS, finest_allowed))
    pixel = usual if given is None else given

    unit = unit_name(crs)
    advice = f"{PIXEL_SIZE} is in the map's unit, here {unit}. Try {usual:g}, or leave it empty."
    if not pixel > 0 or (width / pixel) * (height / pixel) > most_cells or longer_side / pixel > most_cells:
        cells = f"{(width / pixel) * (height / pixel):.3g} cells" if pixel > 0 else "no grid"
        raise InputError(f"A pixel of {pixel:g} {unit} would make {cells}, and the limit is {most_cells:,}. {advice}")
    if pixel > longer_side / 2:
        raise InputError(f"A pixel of {pixel:g} {unit} is too large for a map {width:g} by {height:g}. {advice}")
    return pixel


def _span(gauges: Any) -> float:
    west, south, east, north = gauges.bounds
    return max(east - west, north - south)


def _bounds_around(gauges: Any) -> Sequence[float]:
    margin = _MARGIN * _span(gauges)
    bounds = shapely.box(*gauges.bounds).buffer(margin, join_style="mitre").bounds
    # Gauges on one line span a box with no area.
    return bounds if np.isfinite(bounds).all() else gauges.buffer(margin).bounds


def _check_outline(outline: Any, gauges: Any) -> None:
    if outline.area == 0:
        raise InputError("The region lies outside the extent. Change one of them, or leave the extent empty.")
    if outline.distance(gauges) > FARTHEST_SPANS * _span(gauges):
        raise InputError(
            "The area to map lies far from every gauge. Check the region, the extent and each layer's CRS."
        )


def _on_extrapolation(outline: Any, gauges: Any) -> list[Note]:
    beyond = outline.difference(gauges.convex_hull).area / outline.area
    if beyond <= _MOST_EXTRAPOLATED:
        return []
    text = phrase(
        "{share:.0%} of the region lies beyond the outermost gauges, where the map extrapolates.", share=beyond
    )
    return [warning("extrapolated", text)]


def _cells(grid: Grid, outline: Any, progress: Progress) -> tuple[np.ndarray, np.ndarray]:
    """The flat positions of the cells to krige, and which of them are inside the outline rather than on its rim."""
    if outline.equals(shapely.box(*grid.bounds)):
        count = grid.rows * grid.columns
        return np.arange(count), np.ones(count, dtype=bool)
    shapely.prepare(outline)
    inside = np.empty((grid.rows, grid.columns), dtype=bool)
    for row, y in enumerate(grid.y):
        progress.check()
        inside[row] = shapely.intersects_xy(outline, grid.x, y)
    if not inside.any():
        raise InputError(f"No cell's centre lies in the region at a pixel size of {grid.pixel:g}. Make it smaller.")

    # A narrow arm of the region may hold no cell's centre, so the cells along the border count too.
    border_x, border_y = shapely.get_coordinates(shapely.segmentize(outline, grid.pixel)).T
    rows = ((grid.north - border_y) // grid.pixel).astype(int).clip(0, grid.rows - 1)
    columns = ((border_x - grid.west) // grid.pixel).astype(int).clip(0, grid.columns - 1)
    touched = inside.copy()
    touched[rows, columns] = True
    cells = np.flatnonzero(ndimage.binary_dilation(touched, np.ones((3, 3)), iterations=_RIM_CELLS))
    return cells, inside.ravel()[cells]


def _centres(grid: Grid, cells: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
    rows, columns = np.divmod(cells, grid.columns)
    return grid.x[columns], grid.y[rows]


def _batches(count: int) -> list[slice]:
    return [slice(start, start + _CELLS_AT_A_TIME) for start in range(0, count, _CELLS_AT_A_TIME)]


def _centres_km(grid: Grid, cells: np.ndarray, plane: str, progress: Progress) -> np.ndarray:
    xy = np.empty((len(cells), 2))
    for batch in progress.over(_batches(len(cells))):
        x, y = _centres(grid, cells[batch])
        xy[batch] = to_plane_km(x, y, grid.crs, plane)
    if np.isnan(xy).any():
        raise InputError("The map reaches too far from the gauges to be projected. Check the extent, region and CRS.")
    return xy


class WithTerrain(NamedTuple):
    """A map's grid and its samples, with their heights if those can serve as a drift."""

    map_grid: MapGrid
    samples: Samples
    notes: list[Note]


def with_terrain(map_grid: MapGrid, samples: Samples, dem: Terrain, progress: Progress) -> WithTerrain:
    """Give the cells and the gauges their heights. If all gauges stand at one height, both stay as they were."""
    heights, notes = _cell_heights(map_grid, dem, progress)
    placed, height_notes = with_heights(samples, dem)
    if not can_drift(placed.elevation):
        text = phrase("All gauges stand at one height, so no elevation drift can be fitted and none is used.")
        return WithTerrain(map_grid, samples, [*notes, warning("drift_impossible", text)])
    notes += height_notes

    lowest = placed.elevation.min()
    highest = placed.elevation.max()
    mapped = heights[map_grid.inside]
    beyond = np.mean((mapped < lowest) | (mapped > highest))
    if beyond > _MOST_BEYOND_HEIGHTS:
        text = phrase(
            "{share:.0%} of the map is outside the gauges' heights ({lowest:.0f} to {highest:.0f} m): a drift is "
            "extended there.",
            share=beyond,
            lowest=lowest,
            highest=highest,
        )
        notes.append(info("drift_extrapolated", text))
    return WithTerrain(replace(map_grid, heights=heights), placed, notes)


def _cell_heights(map_grid: MapGrid, dem: Terrain, progress: Progress) -> tuple[np.ndarray, list[Note]]:
    """The DEM averaged to the pixel. Its holes take the nearest height."""
    grid = map_grid.grid
    pixel_m = grid.pixel * metres_per_unit(grid.crs)
    heights = np.empty(len(map_grid.cells))
    for batch in _batches(len(heights)):
        progress.check()
        x, y = _centres(grid, map_grid.cells[batch])
        heights[batch] = dem.heights(x, y, grid.crs, pixel_m)

    holes_inside = np.isnan(heights)[map_grid.inside]
    if holes_inside.mean() > _MOST_DEM_HOLES:
        raise InputError(f"The DEM covers less than a tenth of the map. Check its place and CRS, or leave {DEM} empty.")
    if np.isnan(heights).any():
        on_grid = np.full((grid.rows, grid.columns), np.nan)
        on_grid.flat[map_grid.cells] = heights
        nearest = ndimage.distance_transform_edt(np.isnan(on_grid), return_distances=False, return_indices=True)
        heights = on_grid[tuple(nearest)].ravel()[map_grid.cells]
    if not holes_inside.any():
        return heights, []
    text = phrase(
        "The DEM has no value in {cells} ({share:.1%} of the map), which took the nearest height.",
        cells=counted(int(holes_inside.sum()), "cell"),
        share=holes_inside.mean(),
    )
    return heights, [warning("dem_holes", text)]
