"""From values at gauges to a kriged surface over a region."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np
import shapely
from scipy import ndimage

from ..errors import Caution, InputError, check_choice, check_range, counted, listing
from ..options import ENGINES, VARIOGRAMS
from ..progress import SILENT, Progress
from ..results import Grid, Raster, Table
from . import contours
from .crs import crs_name, is_geographic, is_local, metres_per_unit
from .field_fit import FieldFit, fit_fields, is_constant, remarks
from .geometry import PointValues, Region, Terrain, grid_over
from .pykrige_engine import PyKrigeKriging
from .samples import Samples, check_enough, clean_samples, to_plane_km, with_heights
from .variogram import Variogram


@dataclass(frozen=True, eq=False)
class Surface:
    """Kriged values and standard errors by band, row and column, NaN outside `outline`."""

    grid: Grid
    values: np.ndarray
    errors: np.ndarray
    outline: Any  # the mapped area, in the grid's CRS
    bands: tuple[Any, ...]
    band_field: str
    samples: Samples
    fits: tuple[FieldFit, ...]
    notes: tuple[str, ...]
    rim: tuple[np.ndarray, np.ndarray]  # cells just outside the outline and their values, so contours reach the edge

    @property
    def areal_means(self) -> np.ndarray:
        weights = np.cos(np.radians(self.grid.y)) if is_geographic(self.grid.crs) else np.ones(self.grid.rows)
        cells = weights @ (~np.isnan(self.values[0])).sum(axis=1)
        return np.array([weights @ np.nansum(band, axis=1, dtype=float) / cells for band in self.values])

    def raster(self, errors: bool = False) -> Raster:
        return Raster(self.errors if errors else self.values, self.grid, tuple(str(band) for band in self.bands))

    def levels(self, interval: float | None = None, breaks: Sequence[float] = ()) -> list[float]:
        return contours.choose_levels(self.values, interval, breaks)

    def isohyets(self, levels: Sequence[float] | None = None, progress: Progress = SILENT) -> Table:
        return contours.lines(self, self.levels() if levels is None else levels, progress)

    def filled_bands(self, levels: Sequence[float] | None = None, progress: Progress = SILENT) -> Table:
        return contours.polygons(self, self.levels() if levels is None else levels, progress)


def krige(
    points: PointValues,
    region: Any = None,
    *,
    variogram: Variogram | str = "auto",
    dem: Terrain | None = None,
    crs: str = "",
    extent: Sequence[float] | Region | None = None,
    pixel_size: float | None = None,
    engine: str = "isohyet",
    neighbours: int | None = None,
    progress: Progress = SILENT,
) -> Surface:
    """Krige every band of `points` onto one grid.

    `region` is a Region or a GeoDataFrame of polygons. `variogram` is a Variogram, or the name of the model to fit.
    `extent` (west, south, east, north) and `pixel_size` are in `crs`, which by default is a plane that suits the
    points. With `dem`, height is an external drift. A field with no negative value is held at or above zero.
    """
    _check_options(variogram, dem, engine, neighbours)
    samples, notes = clean_samples(points)
    if crs and is_local(points.crs) and not is_local(crs):
        raise InputError("The points have no coordinate system, so they cannot be mapped in another. Assign theirs.")
    crs = crs or samples.plane
    grid, outline = _frame(samples, region, crs, extent, pixel_size, len(points.bands), notes)
    inside, cells = _cells(grid, outline)
    x, y = grid.x[cells % grid.columns], grid.y[cells // grid.columns]
    targets, heights = to_plane_km(x, y, crs, samples.plane), None
    if np.isnan(targets).any():
        raise InputError("The map reaches too far from the gauges to be projected. Check the extent, region and CRS.")
    if dem is not None:
        samples, heights = _terrain(samples, dem, grid, cells, inside, notes)
    notes.append(f"The grid has {grid.columns} by {grid.rows} cells of {grid.pixel:g}, in {crs_name(crs)}.")

    shape = (len(points.bands), grid.rows * grid.columns)
    values: np.ndarray = np.full(shape, np.nan, np.float32)
    errors = values.copy()
    floor = 0.0 if np.nanmin(samples.values) >= 0 else -np.inf
    fits: dict[int, FieldFit] = {}
    groups = _groups(samples, points, variogram, heights is not None, notes)
    for done, bands in enumerate(groups):
        share = progress.part(done / len(groups), (done + 1) / len(groups))
        solver, fitted = fit_fields(samples, bands, variogram, heights is not None, floor, share.part(0, 0.3))
        fits.update(zip(bands, fitted))
        if solver is None:
            values[bands[0], cells], errors[bands[0], cells] = fitted[0].observed[0], 0
            continue
        source: Any = solver
        stable = solver.variogram
        if solver.added_nugget:
            notes.append(Caution(f"A nugget of {solver.added_nugget:.3g} was added, to keep the equations stable."))
            stable = Variogram(stable.model, stable.nugget + solver.added_nugget, stable.partial_sill, stable.range_km)
        if engine == "pykrige":
            drift = None if heights is None else samples.elevation[fitted[0].used]
            source = PyKrigeKriging(solver.xy, solver.values, stable, drift, neighbours)
        _paint(source, targets, heights, cells, bands, values, errors, share.part(0.3, 1))

    rim = cells[~inside]
    clipped = sum(int(np.count_nonzero(band < floor)) - int(np.count_nonzero(band[rim] < floor)) for band in values)
    np.maximum(values, floor, out=values)
    edge = values[:, rim]
    values[:, rim] = errors[:, rim] = np.nan
    for at, band in enumerate(points.bands):
        prefix = f"{points.band_field} {band}: " if len(points.bands) > 1 else ""
        notes += [type(note)(prefix + note) for note in remarks(fits[at])]
    if clipped:
        notes.append(Caution(f"Kriging gave negative rain in {counted(clipped, 'cell')}, which were set to zero."))
    if neighbours:
        notes.append(f"The map uses the {neighbours} nearest gauges of each cell; the leave-one-out scores use all.")
    values, errors = (part.reshape(-1, grid.rows, grid.columns) for part in (values, errors))
    ordered = tuple(fits[at] for at in range(len(fits)))
    return Surface(
        grid, values, errors, outline, points.bands, points.band_field, samples, ordered, tuple(notes), (rim, edge)
    )


def _paint(
    solver: Any,
    targets: np.ndarray,
    heights: np.ndarray | None,
    cells: np.ndarray,
    bands: list[int],
    values: np.ndarray,
    errors: np.ndarray,
    progress: Progress,
) -> None:
    # Slices are far quicker than lists of positions, and an unclipped map of all bands needs no more.
    layers: Any = slice(None) if len(bands) == len(values) else np.array(bands)[:, None]
    for rows, prediction, variance in solver.blocks(targets, heights):
        progress(rows.start / len(cells))
        where: Any = cells[rows]
        if isinstance(layers, slice) and where[-1] - where[0] + 1 == len(where):
            where = slice(where[0], where[-1] + 1)
        values[layers, where], errors[layers, where] = prediction, np.sqrt(variance).astype(np.float32)


def _check_options(variogram: Variogram | str, dem: Terrain | None, engine: str, neighbours: int | None) -> None:
    check_choice("ENGINE", engine, ENGINES)
    if not isinstance(variogram, Variogram):
        check_choice("VARIOGRAM", variogram, VARIOGRAMS)
    if neighbours is not None:
        check_range("NEIGHBOURS", neighbours, 3, 500)
        if engine != "pykrige" or dem is not None:
            raise InputError(
                "A moving window needs ENGINE=pykrige and no DEM. Change those, or leave NEIGHBOURS empty."
            )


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


def _cells(grid: Grid, outline: Any) -> tuple[np.ndarray, np.ndarray]:
    """The flat positions of the cells to krige, and which of them are inside the outline rather than on its rim."""
    if outline.equals(shapely.box(*grid.bounds)):
        return np.ones(grid.rows * grid.columns, dtype=bool), np.arange(grid.rows * grid.columns)
    shapely.prepare(outline)
    inside = shapely.intersects_xy(outline, grid.x[None, :], grid.y[:, None])
    if not inside.any():
        raise InputError(f"No cell's centre lies in the region at a pixel size of {grid.pixel:g}. Make it smaller.")
    touched = inside.copy()
    border = shapely.get_coordinates(shapely.segmentize(outline, grid.pixel))
    rows = ((grid.north - border[:, 1]) // grid.pixel).astype(int).clip(0, grid.rows - 1)
    touched[rows, ((border[:, 0] - grid.west) // grid.pixel).astype(int).clip(0, grid.columns - 1)] = True
    cells = np.flatnonzero(ndimage.binary_dilation(touched, np.ones((3, 3)), iterations=2))
    return inside.ravel()[cells], cells


def _terrain(
    samples: Samples, dem: Terrain, grid: Grid, cells: np.ndarray, inside: np.ndarray, notes: list[str]
) -> tuple[Samples, np.ndarray | None]:
    rows, columns = np.divmod(cells, grid.columns)
    heights = dem.heights(grid.x[columns], grid.y[rows], grid.crs, grid.pixel * metres_per_unit(grid.crs))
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
            f"{beyond:.0%} of the map is outside the gauges' heights ({low:.0f} to {high:.0f} m): the drift is "
            "extended there."
        )
    return placed, heights


def _groups(samples: Samples, points: PointValues, variogram: Any, drift: bool, notes: list[str]) -> list[list[int]]:
    """Bands that can share one factorisation: those with a given variogram and the same gauges."""
    groups: dict[Any, list[int]] = {}
    for at, column in enumerate(samples.values.T):
        missing, where = np.isnan(column), f" for {points.band_field} {points.bands[at]}" if points.band_field else ""
        check_enough(int((~missing).sum()), where)
        if drift and ((~missing).sum() < 4 or np.ptp(samples.elevation[~missing]) < 1):
            raise InputError(f"Elevation drift needs four gauges at different heights{where}. Leave DEM empty.")
        if missing.any():
            notes.append(f"No value{where} at {listing(samples.ids[missing])}.")
        shared = isinstance(variogram, Variogram) and not is_constant(column)
        groups.setdefault(missing.tobytes() if shared else at, []).append(at)
    return list(groups.values())
