"""Kriging from each target's nearest gauges, for networks too large to solve at once."""

from __future__ import annotations

from collections.abc import Iterator

import numpy as np
from scipy import sparse
from scipy.spatial import cKDTree

from ..progress import SILENT, Progress
from .kriging import ON_A_GAUGE_KM, PredictionBatch, WeightBatch
from .kriging_system import Prediction, Targets, drift_basis, solve_each
from .variogram import Variogram

_BATCH_VALUES = 250_000  # covariances at a time, which bounds the memory
_SMALLEST_BATCH = 4  # targets
_LEAST_GAUSSIAN_NUGGET = 1e-6  # of the sill: without one, this model's equations are nearly singular
_SLOPE_NEIGHBOURS = 3  # each gauge is set against so many, to find the network's slope
_SLOPE_PRIOR_SD = 2  # in multiples of the network's slope


class WindowKriging:
    """Like `Kriging`, but each target takes its `neighbours` nearest gauges, with a mean and a drift of their own.

    A window on a plain cannot tell how rain changes with height. So its slope is not free, but has a prior with mean
    zero and a standard deviation s of twice the network's slope. That adds s² (h_i - h_0) (h_j - h_0) to the
    covariance of gauges i and j, where h is the drift and h_0 is the target's.
    """

    def __init__(
        self, xy: np.ndarray, values: np.ndarray, variogram: Variogram, drift: np.ndarray | None, neighbours: int
    ) -> None:
        self.xy = xy
        self.values = values
        self.variogram = variogram
        self._drift = drift
        self._neighbours = min(neighbours, len(xy) - 1)
        self._isotropic_xy = variogram.stretched(xy)
        self._tree = cKDTree(self._isotropic_xy)

        least_nugget = _LEAST_GAUSSIAN_NUGGET * variogram.sill
        too_smooth = variogram.model == "gaussian" and variogram.nugget < least_nugget
        self.added_nugget = least_nugget if too_smooth else 0.0

        slopes = np.zeros(values.shape[1]) if drift is None else self._network_slopes(drift)
        self.coefficients = np.vstack([values.mean(axis=0), slopes])
        self._slope_variance = _SLOPE_PRIOR_SD**2 * float(np.mean(slopes**2))

    def prediction_batches(self, xy: np.ndarray, drift: np.ndarray | None = None) -> Iterator[PredictionBatch]:
        """Kriged values and their variance, for one slice of the targets after another."""
        for batch in self.weight_batches(xy, drift):
            yield PredictionBatch(batch.rows, (batch.weights @ self.values).T, batch.variance)

    def weight_batches(
        self, xy: np.ndarray, drift: np.ndarray | None = None, *, skip_nearest: bool = False
    ) -> Iterator[WeightBatch]:
        """Sparse weights and the kriging variance, for one slice of the targets after another.

        With `skip_nearest`, a target at a gauge is kriged from the other gauges.
        """
        count = self._neighbours
        skipped = int(skip_nearest)
        size = max(_SMALLEST_BATCH, _BATCH_VALUES // count**2)
        isotropic_xy = self.variogram.stretched(xy)
        sill = self.variogram.sill + self.added_nugget
        for start in range(0, len(xy), size):
            rows = slice(start, start + size)
            km, nearest = self._tree.query(isotropic_xy[rows], count + skipped)
            km = km[:, skipped:]
            nearest = nearest[:, skipped:]

            among_gauges = self._covariances_within(nearest, sill, None if drift is None else drift[rows])
            to_gauges = np.where(km < ON_A_GAUGE_KM, sill, self.variogram.covariance(km))
            targets = Targets(to_gauges, sill, drift_basis(len(nearest)))
            weights, variance = solve_each(among_gauges, targets, drift_basis(count))

            row_starts = count * np.arange(len(nearest) + 1)
            matrix = sparse.csr_matrix((weights.ravel(), nearest.ravel(), row_starts), (len(nearest), len(self.xy)))
            yield WeightBatch(rows, matrix, variance)

    def leave_one_out(self, progress: Progress = SILENT) -> Prediction:
        """Each gauge as its neighbours predict it, shaped (gauges, fields), and that prediction's variance."""
        predicted = np.empty(self.values.shape)
        variance = np.empty(len(self.xy))
        for batch in self.weight_batches(self.xy, self._drift, skip_nearest=True):
            progress.check()
            predicted[batch.rows] = batch.weights @ self.values
            variance[batch.rows] = batch.variance
        return Prediction(predicted, variance)

    def _covariances_within(self, nearest: np.ndarray, sill: float, target_drift: np.ndarray | None) -> np.ndarray:
        """Among the gauges of each window, shaped (targets, neighbours, neighbours)."""
        x = self._isotropic_xy[nearest, 0]
        y = self._isotropic_xy[nearest, 1]
        squared_km = np.square(x[:, :, None] - x[:, None])
        squared_km += np.square(y[:, :, None] - y[:, None])
        covariances = self.variogram.covariance(np.sqrt(squared_km, out=squared_km), overwrite=True)
        diagonal = np.arange(self._neighbours)
        covariances[:, diagonal, diagonal] = sill
        if target_drift is not None and self._drift is not None:
            rise = self._drift[nearest] - target_drift[:, None]
            covariances += self._slope_variance * rise[:, :, None] * rise[:, None]
        return covariances

    def _network_slopes(self, drift: np.ndarray) -> np.ndarray:
        """By field, the least-squares slope of differences in value on differences in drift between close gauges."""
        _, nearest = self._tree.query(self._isotropic_xy, min(_SLOPE_NEIGHBOURS + 1, len(self.xy)))
        others = nearest[:, 1:]  # each gauge's nearest is itself
        rise = drift[others] - drift[:, None]
        products = np.zeros(self.values.shape[1])
        for rank in range(others.shape[1]):
            products += rise[:, rank] @ (self.values[others[:, rank]] - self.values)
        return products / max(float(np.sum(rise**2)), 1e-9)
