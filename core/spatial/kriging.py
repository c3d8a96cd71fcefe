"""Point kriging from all the gauges at once, with an unknown mean and an optional external drift."""

from __future__ import annotations

from collections.abc import Iterator
from typing import Any, NamedTuple

import numpy as np
from scipy.spatial.distance import cdist

from ..errors import InputError
from ..progress import SILENT, Progress
from .kriging_system import KrigingSystem, Prediction, Targets, drift_basis
from .variogram import Variogram

MAX_GLOBAL_POINTS = 6000  # one matrix of their covariances takes 288 MB
ON_A_GAUGE_KM = 1e-9  # a target this close to a gauge is at the gauge
_BATCH_VALUES = 60_000  # covariances at a time, so that a batch stays in the processor's cache
_SMALLEST_BATCH = 256  # targets
_TRIAL_NUGGETS = np.append(0, np.geomspace(1e-8, 1e-2, 7))  # as shares of the sill


class PredictionBatch(NamedTuple):
    """Kriged values for one slice of the targets."""

    rows: slice
    values: np.ndarray  # shaped (fields, targets)
    variance: np.ndarray


class WeightBatch(NamedTuple):
    """Kriging weights for one slice of the targets."""

    rows: slice
    weights: Any  # shaped (targets, gauges): an array, or a sparse matrix from a moving window
    variance: np.ndarray


class Kriging:
    """Ordinary kriging, or kriging with an external drift, at points. One factorisation serves every field.

    Parameters:
        xy: The gauges' places in kilometres, shaped (gauges, 2).
        values: Shaped (gauges, fields), with none missing. The fields share the variogram.
        variogram: Of the values, or of their residuals from the drift.
        drift: The external variable at each gauge, such as its height. Targets must then have it too, in that unit.

    `coefficients` holds each field's mean (at the gauges' mean drift) and then its slope on the drift, shaped
    (terms, fields). `added_nugget` is what had to be added to keep the equations stable, and is usually 0.
    """

    def __init__(
        self, xy: np.ndarray, values: np.ndarray, variogram: Variogram, drift: np.ndarray | None = None
    ) -> None:
        if len(xy) > MAX_GLOBAL_POINTS:
            raise InputError(
                f"Here are {len(xy):,} points, and global kriging takes at most {MAX_GLOBAL_POINTS:,}. "
                "Select those in and around the region."
            )
        self.xy = xy
        self.values = values
        self.variogram = variogram
        self._mean_drift = 0.0 if drift is None else float(drift.mean())
        self._isotropic_xy = variogram.stretched(xy)

        km = cdist(self._isotropic_xy, self._isotropic_xy)
        offset = variogram.covariance_offset(km.max())
        covariance = variogram.covariance(km, overwrite=True)
        np.fill_diagonal(covariance, variogram.sill)
        self._system = KrigingSystem(
            covariance,
            self._basis(len(xy), drift),
            offset=offset,
            trial_nuggets=list(_TRIAL_NUGGETS * variogram.sill),
        )
        self._dual = self._system.with_values(values)
        self.added_nugget = self._system.added_nugget
        self.coefficients = self._dual.coefficients

    def predict(self, xy: np.ndarray, drift: np.ndarray | None = None) -> Prediction:
        """Values shaped (fields, targets) and their kriging variance, at places in kilometres shaped (targets, 2)."""
        values = np.empty((self.values.shape[1], len(xy)))
        variance = np.empty(len(xy))
        for batch in self.prediction_batches(xy, drift):
            values[:, batch.rows] = batch.values
            variance[batch.rows] = batch.variance
        return Prediction(values, variance)

    def prediction_batches(self, xy: np.ndarray, drift: np.ndarray | None = None) -> Iterator[PredictionBatch]:
        """As `predict`, for one slice of the targets after another."""
        for rows, targets in self._target_batches(xy, drift):
            yield PredictionBatch(rows, *self._dual.predict(targets))

    def weight_batches(self, xy: np.ndarray, drift: np.ndarray | None = None) -> Iterator[WeightBatch]:
        """The gauges' weights and the kriging variance, for one slice of the targets after another."""
        for rows, targets in self._target_batches(xy, drift):
            yield WeightBatch(rows, *self._system.solve(targets))

    def leave_one_out(self, progress: Progress = SILENT) -> Prediction:
        """Each gauge as the others predict it, shaped (gauges, fields), and that prediction's variance."""
        progress.check()
        errors, variance = self._dual.leave_one_out_errors()
        return Prediction(self.values - errors, variance)

    def _basis(self, count: int, drift: np.ndarray | None) -> np.ndarray:
        return drift_basis(count, None if drift is None else drift - self._mean_drift)

    def _target_batches(self, xy: np.ndarray, drift: np.ndarray | None) -> Iterator[tuple[slice, Targets]]:
        size = max(_SMALLEST_BATCH, _BATCH_VALUES // len(self.xy))
        basis = self._basis(len(xy), drift)
        isotropic_xy = self.variogram.stretched(xy)
        for start in range(0, len(xy), size):
            rows = slice(start, start + size)
            km = cdist(isotropic_xy[rows], self._isotropic_xy)
            # With a nugget the surface jumps to the observation at a gauge itself.
            on_gauge = km < ON_A_GAUGE_KM if km.min() < ON_A_GAUGE_KM else None
            covariance = self.variogram.covariance(km, overwrite=True)
            if on_gauge is not None:
                covariance[on_gauge] = self.variogram.sill + self.added_nugget
            yield rows, Targets(covariance, self.variogram.sill, basis[rows])
