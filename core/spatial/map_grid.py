"""The grid of a map, the cells to krige on it, and the layers drawn there."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np
import shapely
from scipy import ndimage

from ..errors import InputError
from ..messages import Caution, counted
from ..progress import SILENT, Progress
from ..results import Grid, Raster, Table
from . import contours
from .crs import crs_name, is_geographic, metres_per_unit, unit_name
from .geometry import Region, Terrain, grid_over
from .samples import Samples, to_plane_km, with_heights

_CELLS_AT_A_TIME = 400_000


@dataclass(frozen=True, eq=False)
class MapGrid:
    """`cells` are flat positions on the grid: those `inside` the outline, and a rim so that contours reach the edge."""

    grid: Grid
    outline: Any  # the mapped area, in the grid's CRS
    cells: np.ndarray
    inside: np.ndarray
    targets: np.ndarray  # the cells in kilometres on the samples' plane
    heights: np.ndarray | None

    def blank(self, bands: int) -> np.ndarray:
        return np.full((bands, self.grid.rows * self.grid.columns), np.nan, np.float32)

    def layers(self, values: np.ndarray, bands: Sequence[Any], band_field: str) -> Layers:
        """From a `blank` whose cells have been filled. Its rim is cleared."""
        rim = self.cells[~self.inside]
        edge = values[:, rim]
        values[:, rim] = np.nan
        return Layers(self, values.reshape(-1, self.grid.rows, self.grid.columns), tuple(bands), band_field, edge)


@dataclass(frozen=True, eq=False)
class Layers:
    """Values by band, row and column, NaN outside the outline."""

    canvas: MapGrid
    values: np.ndarray
    bands: tuple[Any, ...]
    band_field: str
    rim: np.ndarray  # by band, the values of the canvas's cells that are not inside

    @property
    def grid(self) -> Grid:
        return self.canvas.grid

    @property
    def outline(self) -> Any:
        return self.canvas.outline

    @property
    def areal_means(self) -> np.ndarray:
        weights = np.cos(np.radians(self.grid.y)) if is_geographic(self.grid.crs) else np.ones(self.grid.rows)
        cells = weights @ (~np.isnan(self.values[0])).sum(axis=1)
        return np.array([weights @ np.nansum(band, axis=1, dtype=float) / cells for band in self.values])

    def raster(self) -> Raster:
        return Raster(self.values, self.grid, tuple(str(band) for band in self.bands))

    def levels(self, interval: float | None = None, breaks: Sequence[float] = ()) -> list[float]:
        return contours.choose_levels(self.values, interval, breaks)

    def isohyets(self, levels: Sequence[float] | None = None, progress: Progress = SILENT) -> Table:
        return contours.lines(self, self.levels() if levels is None else levels, progress)

    def filled_bands(self, levels: Sequence[float] | None = None, progress: Progress = SILENT) -> Table:
        return contours.polygons(self, self.levels() if levels is None else levels, progress)


def lay_out(
    samples: Samples,
    region: Any,
    crs: str,
    extent: Any,
    pixel: float | None,
    dem: Terrain | None,
    bands: int,
    progress: Progress,
) -> tuple[MapGrid, Samples, list[str]]:
    """The canvas, the samples with their heights if there is a DEM, and notes."""
    notes: list[str] = []
    grid, outline = _frame(samples, region, crs, extent, pixel, bands, notes)
    inside, cells = _cells(grid, outline, progress)
    targets, heights = np.empty((len(cells), 2)), None
    for start in progress.over(range(0, len(cells), _CELLS_AT_A_TIME)):
        rows, columns = np.divmod(cells[start : start + _CELLS_AT_A_TIME], grid.columns)
        targets[start : start + _CELLS_AT_A_TIME] = to_plane_km(grid.x[columns], grid.y[rows], crs, samples.plane)
    if np.isnan(targets).any():
        raise InputError("The map reaches too far from the gauges to be projected. Check the extent, region and CRS.")
    if dem is not None:
        samples, heights = _terrain(samples, dem, grid, cells, inside, notes, progress)
    notes.append(
        f"The grid has {grid.columns} by {grid.rows} cells of {grid.pixel:g} {unit_name(crs)}, in {crs_name(crs)}."
    )
    return MapGrid(grid, outline, cells, inside, targets, heights), samples, notes


def _frame(
    samples: Samples, region: Any, crs: str, extent: Any, pixel: float | None, bands: int, notes: list[str]
) -> tuple[Grid, Any]:
    gauges = shapely.multipoints(np.column_stack(samples.coordinates(crs)))
    west, south, east, north = gauges.bounds
    if not np.isfinite(shapely.get_coordinates(gauges)).all():
        raise InputError(f"The gauges cannot be drawn in {crs_name(crs)}. Choose another CRS, or leave it empty.")
    reach = max(east - west, north - south)
    area = None if region is None else Region.of(region).to(crs)
    if extent is not None:
        bounds = extent.to(crs).bounds if isinstance(extent, Region) else tuple(extent)
    else:
        bounds = (
            shapely.box(west, south, east, north).buffer(0.05 * reach, join_style="mitre") if area is None else area
        ).bounds
        if area is None and not np.isfinite(bounds).all():  # gauges on one line span a box with no area
            bounds = gauges.buffer(0.05 * reach).bounds
    grid = grid_over(bounds, crs, pixel, bands, snap=extent is None)
    outline = shapely.box(*grid.bounds) if area is None else area.intersection(shapely.box(*grid.bounds))
    if outline.area == 0:
        raise InputError("The region lies outside the extent. Change one of them, or leave the extent empty.")
    if outline.distance(gauges) > 3 * reach:
        raise InputError(
            "The area to map lies far from every gauge. Check the region, the extent and each layer's CRS."
        )
    if area is not None and (beyond := outline.difference(gauges.convex_hull).area / outline.area) > 0.5:
        notes.append(
            Caution(f"{beyond:.0%} of the region lies beyond the outermost gauges, where the map extrapolates.")
        )
    return grid, outline


def _cells(grid: Grid, outline: Any, progress: Progress) -> tuple[np.ndarray, np.ndarray]:
    """The flat positions of the cells to krige, and which of them are inside the outline rather than on its rim."""
    if outline.equals(shapely.box(*grid.bounds)):
        return np.ones(grid.rows * grid.columns, dtype=bool), np.arange(grid.rows * grid.columns)
    shapely.prepare(outline)
    inside = np.empty((grid.rows, grid.columns), dtype=bool)
    for row, y in enumerate(grid.y):
        progress.check()
        inside[row] = shapely.intersects_xy(outline, grid.x, y)
    if not inside.any():
        raise InputError(f"No cell's centre lies in the region at a pixel size of {grid.pixel:g}. Make it smaller.")
    touched = inside.copy()
    border = shapely.get_coordinates(shapely.segmentize(outline, grid.pixel))
    rows = ((grid.north - border[:, 1]) // grid.pixel).astype(int).clip(0, grid.rows - 1)
    touched[rows, ((border[:, 0] - grid.west) // grid.pixel).astype(int).clip(0, grid.columns - 1)] = True
    cells = np.flatnonzero(ndimage.binary_dilation(touched, np.ones((3, 3)), iterations=2))
    return inside.ravel()[cells], cells


def _terrain(
    samples: Samples,
    dem: Terrain,
    grid: Grid,
    cells: np.ndarray,
    inside: np.ndarray,
    notes: list[str],
    progress: Progress,
) -> tuple[Samples, np.ndarray | None]:
    rows, columns = np.divmod(cells, grid.columns)
    heights, smoothing = np.empty(len(cells)), grid.pixel * metres_per_unit(grid.crs)
    for start in range(0, len(cells), _CELLS_AT_A_TIME):
        progress.check()
        part = slice(start, start + _CELLS_AT_A_TIME)
        heights[part] = dem.heights(grid.x[columns[part]], grid.y[rows[part]], grid.crs, smoothing)
    holes = np.isnan(heights)
    if holes[inside].mean() > 0.9:
        raise InputError("The DEM covers less than a tenth of the map. Check its place and CRS, or leave DEM empty.")
    if holes.any():
        full = np.full((grid.rows, grid.columns), np.nan)
        full[rows, columns] = heights
        nearest = ndimage.distance_transform_edt(np.isnan(full), return_distances=False, return_indices=True)
        heights = full[tuple(nearest)][rows, columns]
        if count := int(holes[inside].sum()):
            notes.append(
                Caution(
                    f"The DEM has no value in {counted(count, 'cell')} ({holes[inside].mean():.1%} of the map), "
                    "which took the nearest height."
                )
            )
    placed, remedies = with_heights(samples, dem)
    low, high = placed.elevation.min(), placed.elevation.max()
    if high - low < 1:
        notes.append(Caution("All gauges stand at one height, so no elevation drift can be fitted and none is used."))
        return samples, None
    notes += remedies
    if (beyond := np.mean((heights[inside] < low) | (heights[inside] > high))) > 0.01:
        notes.append(
            f"{beyond:.0%} of the map is outside the gauges' heights ({low:.0f} to {high:.0f} m): a drift is "
            "extended there."
        )
    return placed, heights
