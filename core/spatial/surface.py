"""From values at gauges to a kriged surface over a region."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, replace
from typing import Any

import numpy as np

from ..errors import InputError
from ..messages import Note, counted, info, listing, warning
from ..options.kriging import ANISOTROPY, DRIFT, ENGINE, MAP_TRANSFORM, VARIOGRAM
from ..options.shared import DEM
from ..phrases import phrase
from ..progress import SILENT, Progress
from ..results import Raster
from .band_notes import of_band
from .crs import is_local
from .drift import can_drift, check_drift
from .field_fit import FieldFit, Method, Solver
from .fit_notes import fit_notes, swing_notes
from .geometry import PointValues, Region, Terrain
from .grid_layout import grid_note, lay_out, with_terrain
from .map_grid import Layers, MapGrid
from .pykrige_engine import PyKrigeKriging
from .samples import Samples, check_enough, clean_samples
from .selection import fit_fields
from .trials import is_constant
from .variogram import Variogram


@dataclass(frozen=True, eq=False, repr=False)
class Surface(Layers):
    """Kriged maps, with their standard errors and how each band was kriged."""

    errors: np.ndarray  # shaped like `values`, in their unit
    samples: Samples
    fits: tuple[FieldFit, ...]  # by band
    notes: tuple[str, ...]

    def raster(self, errors: bool = False) -> Raster:
        """The values, or with `errors` their standard errors, ready to be written."""
        return replace(super().raster(), values=self.errors if errors else self.values)


def krige(
    points: PointValues,
    region: Any = None,
    *,
    variogram: Variogram | str = VARIOGRAM.default,
    dem: Terrain | None = None,
    crs: str = "",
    extent: Sequence[float] | Region | None = None,
    pixel_size: float | None = None,
    engine: str = ENGINE.default,
    neighbours: int | None = None,
    transform: str = MAP_TRANSFORM.default,
    anisotropy: str = ANISOTROPY.default,
    drift: str = DRIFT.default,
    signed: bool = False,
    progress: Progress = SILENT,
) -> Surface:
    """Krige every band of `points` onto one grid, by ordinary kriging or with height as an external drift.

    What is left on `auto` is decided for each band by leave-one-out cross-validation.

    Parameters:
        points: The values at the gauges. Each band needs three at different places.
        region: A Region, shapely polygons or a GeoDataFrame, to clip the map to.
        variogram: `auto` takes the mean of the variograms that the gauges allow, and states errors that allow for its
            choices. `likeliest`, or the name of a model, fits by restricted maximum likelihood alone. A Variogram is
            taken as it is, with a drift whenever there is a `dem`.
        dem: Heights in metres, such as a DemFile.
        crs: Of the map. By default it is a plane that suits the points.
        extent: West, south, east and north in the map's CRS, or a Region whose bounds are taken. By default it is that
            of `region`, or of the gauges with a margin.
        pixel_size: In the unit of the map's CRS. By default it is a round size, for up to 600 cells across.
        engine: `isohyet` or `pykrige`. Our own solver makes the choices in either case.
        neighbours: The gauges in a moving window. By default all are used, or 32 if there are over 1,000.
        transform: `auto`, `none`, `sqrt` or `log`. The map is the mean of the back-transformed distribution.
        anisotropy: `auto`, `none` or `fitted`.
        drift: `auto` or `always`.
        signed: Whether the map may go below zero although no gauge does.

    Returns:
        Values and standard errors in the unit of `points`, shaped (bands, rows, columns).
    """
    ENGINE.check(engine)
    method = Method(
        variogram=variogram,
        transform=transform,
        anisotropy=anisotropy,
        drift=drift,
        neighbours=neighbours,
        signed=signed,
    )
    check_drift(drift, has_dem=dem is not None)
    samples, notes = clean_samples(points)
    if engine == "pykrige" and dem is not None and method.window(len(samples.xy)):
        raise InputError(f"PyKrige has no moving window with a drift. Use {ENGINE}=isohyet, or leave {DEM} empty.")
    if crs and is_local(points.crs) and not is_local(crs):
        raise InputError("The points have no coordinate system, so they cannot be mapped in another. Assign theirs.")

    laying_out = progress.part(0, 0.05)
    map_grid, layout_notes = lay_out(
        samples, region=region, crs=crs or samples.plane, extent=extent, pixel_size=pixel_size, progress=laying_out
    )
    notes += layout_notes
    if dem is not None:
        map_grid, samples, terrain_notes = with_terrain(map_grid, samples, dem, laying_out)
        notes += terrain_notes
    notes.append(grid_note(map_grid.grid))
    notes += _check_bands(points, samples, has_heights=map_grid.heights is not None)

    maps = _Maps(map_grid, len(points.bands))
    fits, solver_notes = _krige_bands(maps, samples, method, engine=engine, progress=progress.part(0.05, 1))
    notes += solver_notes
    layers = map_grid.layers(maps.values, points.bands, points.band_field)
    notes += _notes_by_band(layers, fits)
    if maps.cells_raised:
        text = phrase(
            "Kriging gave negative rain in {cells}, which were set to zero.", cells=counted(maps.cells_raised, "cell")
        )
        notes.append(warning("negative_rain", text))

    return Surface(
        map_grid=map_grid,
        values=layers.values,
        bands=layers.bands,
        band_field=layers.band_field,
        rim=layers.rim,
        errors=map_grid.layers(maps.errors, points.bands, points.band_field).values,
        samples=samples,
        fits=tuple(fits),
        notes=tuple(notes),
    )


def krige_alike(surface: Surface, values: np.ndarray, progress: Progress = SILENT) -> Layers:
    """Other rain through the weights of a surface's first bands, so that only the rain differs between the maps.

    `values` are shaped (original points, bands), with none missing.
    """
    count = values.shape[1]
    maps = _Maps(surface.map_grid, count)
    at_samples = surface.samples.merging @ values
    for band, fit in enumerate(surface.fits[:count]):
        solver = fit.solver(surface.samples.xy, fit.scale.forward(at_samples[:, [band]]))
        maps.krige([band], solver, replace(fit, floor=0), progress.part(band / count, (band + 1) / count))
    return surface.map_grid.layers(maps.values, surface.bands[:count], surface.band_field)


class _Maps:
    """Values and standard errors on the flattened grid, filled in band by band."""

    def __init__(self, map_grid: MapGrid, bands: int) -> None:
        self.map_grid = map_grid
        self.values = map_grid.blank(bands)
        self.errors = map_grid.blank(bands)
        self.cells_raised = 0  # to the floor, inside the outline

    def fill(self, band: int, value: float) -> None:
        self.values[band, self.map_grid.cells] = value
        self.errors[band, self.map_grid.cells] = 0

    def krige(self, bands: list[int], solver: Solver | PyKrigeKriging, fit: FieldFit, progress: Progress) -> None:
        """Fill in these bands from the solver's fields, taken back from the scale of `fit`."""
        map_grid = self.map_grid
        heights = None if fit.heights is None else map_grid.heights
        for batch in solver.prediction_batches(map_grid.targets, heights):
            progress(batch.rows.start / len(map_grid.cells))
            mean, error = fit.scale.moments(batch.values, batch.variance)
            if mean.min() < fit.floor:
                self.cells_raised += int(np.count_nonzero((mean < fit.floor) & map_grid.inside[batch.rows]))
                mean = np.maximum(mean, fit.floor)
            index = self._index(bands, map_grid.cells[batch.rows])
            self.values[index] = mean
            self.errors[index] = error.astype(np.float32)

    def _index(self, bands: list[int], cells: np.ndarray) -> tuple[Any, Any]:
        """Slices are far quicker than lists of positions, and an unclipped map of all bands needs no more."""
        if len(bands) < len(self.values):
            return np.array(bands)[:, None], cells
        if cells[-1] - cells[0] + 1 == len(cells):
            return slice(None), slice(cells[0], cells[-1] + 1)
        return slice(None), cells


def _krige_bands(
    maps: _Maps, samples: Samples, method: Method, *, engine: str, progress: Progress
) -> tuple[list[FieldFit], list[Note]]:
    """Fit every band and fill in its map. Gives the fits by band, and notes on the equations."""
    floor = 0.0 if np.nanmin(samples.values) >= 0 and not method.signed else -np.inf
    groups = _band_groups(samples, method)
    fits: dict[int, FieldFit] = {}
    notes = []
    for done, bands in enumerate(groups):
        share = progress.part(done / len(groups), (done + 1) / len(groups))
        may_drift = maps.map_grid.heights is not None and _band_can_drift(samples, bands[0])
        solver, fitted = fit_fields(
            samples, bands, method, may_drift=may_drift, floor=floor, progress=share.part(0, 0.4)
        )
        fits.update(zip(bands, fitted))
        fit = fitted[0]  # the bands of a group share their scale, drift and window
        if solver is None:
            maps.fill(bands[0], fit.observed[0])
            continue
        if solver.added_nugget:
            text = phrase(
                "A nugget of {nugget:.3g} was added, to keep the equations stable.", nugget=solver.added_nugget
            )
            notes.append(warning("nugget_added", text))
        maps.krige(bands, _in_pykrige(solver, fit) if engine == "pykrige" else solver, fit, share.part(0.4, 1))
    return [fits[band] for band in sorted(fits)], notes


def _in_pykrige(solver: Solver, fit: FieldFit) -> PyKrigeKriging:
    stable = replace(solver.variogram, nugget=solver.variogram.nugget + solver.added_nugget)
    return PyKrigeKriging(solver.xy, solver.values, stable, drift=fit.heights, neighbours=fit.neighbours)


def _band_can_drift(samples: Samples, band: int) -> bool:
    return can_drift(samples.elevation[~np.isnan(samples.values[:, band])])


def _band_groups(samples: Samples, method: Method) -> list[list[int]]:
    """Bands that can share one factorisation: those with a given variogram and the same gauges. Others stand alone."""
    groups: dict[bytes | int, list[int]] = {}
    for band, values in enumerate(samples.values.T):
        can_share = isinstance(method.variogram, Variogram) and not is_constant(values)
        key = np.isnan(values).tobytes() if can_share else band
        groups.setdefault(key, []).append(band)
    return list(groups.values())


def _check_bands(points: PointValues, samples: Samples, *, has_heights: bool) -> list[Note]:
    """Refuse a band with too few gauges, and note what the others lack."""
    notes = []
    for band, name in enumerate(points.bands):
        missing = np.isnan(samples.values[:, band])
        for_band = f" for {points.band_field} {name}" if points.band_field else ""
        check_enough(int((~missing).sum()), for_band)
        if has_heights and not _band_can_drift(samples, band):
            text = phrase("Elevation is not used: a drift needs four gauges at different heights.")
            notes.append(of_band(warning("drift_impossible", text), name, points.bands, points.band_field))
        if missing.any():
            notes.append(info("values_missing", f"No value{for_band} at {listing(samples.ids[missing])}."))
    return notes


def _notes_by_band(layers: Layers, fits: list[FieldFit]) -> list[Note]:
    notes = []
    for name, fit, mapped in zip(layers.bands, fits, layers.values):
        band_notes = fit_notes(fit) + swing_notes(fit, mapped, layers.map_grid.heights)
        notes += [of_band(note, name, layers.bands, layers.band_field) for note in band_notes]
    return notes
