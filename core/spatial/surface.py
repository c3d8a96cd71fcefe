"""From values at gauges to a kriged surface over a region."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, replace
from typing import Any

import numpy as np

from ..errors import InputError, check_choice
from ..messages import Caution, Note, counted, listing
from ..options import ENGINES
from ..progress import SILENT, Progress
from ..results import Raster
from .crs import is_local
from .drift import can_drift
from .field_fit import FieldFit, Method, Solver, fit_fields, is_constant, remarks, solver_for
from .geometry import PointValues, Region, Terrain
from .map_grid import Layers, MapGrid, lay_out
from .pykrige_engine import PyKrigeKriging
from .samples import Samples, check_enough, clean_samples
from .variogram import Variogram


@dataclass(frozen=True, eq=False)
class Surface(Layers):
    """Kriged values and their standard errors."""

    errors: np.ndarray
    samples: Samples
    fits: tuple[FieldFit, ...]
    notes: tuple[str, ...]

    def raster(self, errors: bool = False) -> Raster:
        return replace(super().raster(), values=self.errors if errors else self.values)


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
    transform: str = "auto",
    anisotropy: str = "auto",
    drift: str = "auto",
    signed: bool = False,
    progress: Progress = SILENT,
) -> Surface:
    """Krige every band of `points` onto one grid.

    `region` is a Region or a GeoDataFrame of polygons. `variogram` is a Variogram, or the name of the model to fit.
    `extent` (west, south, east, north) and `pixel_size` are in `crs`, which by default is a plane that suits the
    points. Height from `dem`, a `transform` and `anisotropy` are each used, on `auto`, if cross-validation supports
    them; a given Variogram is taken as it is. Unless `signed`, a field with no negative value is held at or above zero.
    """
    check_choice("ENGINE", engine, ENGINES)
    method = Method(variogram, transform, anisotropy, drift, neighbours, signed)
    if drift == "always" and dem is None:
        raise InputError("DRIFT=always needs a DEM. Give one, or set DRIFT to auto.")
    samples, notes = clean_samples(points)
    if engine == "pykrige" and dem is not None and method.window(len(samples.xy)):
        raise InputError("PyKrige has no moving window with a drift. Use ENGINE=isohyet, or leave DEM empty.")
    if crs and is_local(points.crs) and not is_local(crs):
        raise InputError("The points have no coordinate system, so they cannot be mapped in another. Assign theirs.")
    frame = (region, crs or samples.plane, extent, pixel_size, dem)
    canvas, samples, remedies = lay_out(samples, *frame, len(points.bands), progress.part(0, 0.05))
    notes += remedies

    values, errors = canvas.blank(len(points.bands)), canvas.blank(len(points.bands))
    floor = 0.0 if np.nanmin(samples.values) >= 0 and not signed else -np.inf
    fits: dict[int, FieldFit] = {}
    groups, clipped = _groups(samples, points, variogram, canvas.heights is not None, notes), 0
    for done, bands in enumerate(groups):
        share = progress.part(0.05, 1).part(done / len(groups), (done + 1) / len(groups))
        use_drift = canvas.heights is not None and _can_drift(samples, bands[0])
        solver, fitted = fit_fields(samples, bands, method, use_drift, floor, share.part(0, 0.4))
        fits.update(zip(bands, fitted))
        if solver is None:
            values[bands[0], canvas.cells], errors[bands[0], canvas.cells] = fitted[0].observed[0], 0
            continue
        if solver.added_nugget:
            notes.append(Caution(f"A nugget of {solver.added_nugget:.3g} was added, to keep the equations stable."))
        source = _through_pykrige(solver, fitted[0]) if engine == "pykrige" else solver
        clipped += _paint(source, fitted[0], canvas, bands, values, errors, share.part(0.4, 1))

    for at, band in enumerate(points.bands):
        prefix = f"{points.band_field} {band}: " if len(points.bands) > 1 else ""
        notes += [
            note.reworded(prefix + note) if isinstance(note, Note) else prefix + note for note in remarks(fits[at])
        ]
    if clipped:
        notes.append(Caution(f"Kriging gave negative rain in {counted(clipped, 'cell')}, which were set to zero."))
    layers, spread = (canvas.layers(part, points.bands, points.band_field) for part in (values, errors))
    ordered = tuple(fits[at] for at in range(len(fits)))
    return Surface(**vars(layers), errors=spread.values, samples=samples, fits=ordered, notes=tuple(notes))


def krige_alike(surface: Surface, values: np.ndarray, progress: Progress = SILENT) -> Layers:
    """Other values (by point and band) through the weights of a surface's bands, so that only the rain differs."""
    canvas, count = surface.canvas, values.shape[1]
    maps, errors, merged = canvas.blank(count), canvas.blank(count), surface.samples.merging @ values
    for at, fit in enumerate(surface.fits[:count]):
        variogram, kriged = fit.variogram or Variogram("linear", 0, 1, 1), fit.scale.forward(merged[:, [at]])
        solver = solver_for(surface.samples.xy, kriged, variogram, fit.heights, fit.neighbours)
        _paint(solver, replace(fit, floor=0), canvas, [at], maps, errors, progress.part(at / count, (at + 1) / count))
    return canvas.layers(maps, surface.bands[:count], surface.band_field)


def _through_pykrige(solver: Solver, fit: FieldFit) -> PyKrigeKriging:
    stable = replace(solver.variogram, nugget=solver.variogram.nugget + solver.added_nugget)
    return PyKrigeKriging(solver.xy, solver.values, stable, fit.heights, fit.neighbours)


def _paint(
    solver: Any,
    fit: FieldFit,
    canvas: MapGrid,
    bands: list[int],
    values: np.ndarray,
    errors: np.ndarray,
    progress: Progress,
) -> int:
    """Fill in these bands, and count the cells that were raised to the floor."""
    # Slices are far quicker than lists of positions, and an unclipped map of all bands needs no more.
    layers: Any = slice(None) if len(bands) == len(values) else np.array(bands)[:, None]
    clipped = 0
    for rows, kriged, variance in solver.prediction_batches(
        canvas.targets, None if fit.heights is None else canvas.heights
    ):
        progress(rows.start / len(canvas.cells))
        where: Any = canvas.cells[rows]
        if isinstance(layers, slice) and where[-1] - where[0] + 1 == len(where):
            where = slice(where[0], where[-1] + 1)
        mean, error = fit.scale.moments(kriged, variance)
        if mean.min() < fit.floor:
            clipped += int(np.count_nonzero((mean < fit.floor) & canvas.inside[rows]))
            mean = np.maximum(mean, fit.floor)
        values[layers, where], errors[layers, where] = mean, error.astype(np.float32)
    return clipped


def _can_drift(samples: Samples, band: int) -> bool:
    return can_drift(samples.elevation[~np.isnan(samples.values[:, band])])


def _groups(samples: Samples, points: PointValues, variogram: Any, drift: bool, notes: list[str]) -> list[list[int]]:
    """Bands that can share one factorisation: those with a given variogram and the same gauges."""
    groups: dict[Any, list[int]] = {}
    for at, column in enumerate(samples.values.T):
        missing, where = np.isnan(column), f" for {points.band_field} {points.bands[at]}" if points.band_field else ""
        check_enough(int((~missing).sum()), where)
        if drift and not _can_drift(samples, at):
            notes.append(Caution(f"Elevation is not used{where}: a drift needs four gauges at different heights."))
        if missing.any():
            notes.append(f"No value{where} at {listing(samples.ids[missing])}.")
        shared = isinstance(variogram, Variogram) and not is_constant(column)
        groups.setdefault(missing.tobytes() if shared else at, []).append(at)
    return list(groups.values())
