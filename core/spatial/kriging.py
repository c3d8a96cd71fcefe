"""Global kriging with an unknown mean and an optional external drift. One factorisation serves every field."""

from __future__ import annotations

from collections.abc import Iterator
from typing import Any

import numpy as np
from scipy import linalg
from scipy.linalg import blas, lapack
from scipy.spatial.distance import cdist

from ..errors import InputError
from ..progress import SILENT, Progress
from .variogram import Variogram, design

MAX_GLOBAL_POINTS = 6000
_BLOCK_VALUES = 60_000  # covariances at a time, so that a block stays in the processor's cache
ON_A_GAUGE_KM = 1e-9


class Kriging:
    """Coordinates are in kilometres, and `values` are shaped (points, fields).

    With C = LL' the covariances, F the drift columns and inv(L) F = QR, a prediction is c'w + f'b for dual weights
    w and coefficients b, and its variance is C(0) - |inv(L) c|² + |Q' inv(L) c - inv(R') f|².
    """

    def __init__(
        self, xy: np.ndarray, values: np.ndarray, variogram: Variogram, drift: np.ndarray | None = None
    ) -> None:
        if len(xy) > MAX_GLOBAL_POINTS:
            raise InputError(
                f"Here are {len(xy):,} points, and global kriging takes at most {MAX_GLOBAL_POINTS:,}. "
                "Select those in and around the region."
            )
        self.xy, self.values, self.variogram = xy, values, variogram
        self._drift_centre = 0.0 if drift is None else float(drift.mean())
        self._places = variogram.stretched(xy)
        km = cdist(self._places, self._places)
        # A linear variogram has no covariance, but adding a constant to every entry changes no weight.
        self._lift = 2 * float(variogram(km.max())) if variogram.model == "linear" else 0.0
        covariance = variogram.structure(km) + self._lift
        self.added_nugget = 0.0
        for share in (0, *np.geomspace(1e-8, 1e-2, 7)):
            self.added_nugget = share * variogram.sill
            np.fill_diagonal(covariance, variogram.sill + self._lift + self.added_nugget)
            factor, failed = lapack.dpotrf(covariance, lower=True, clean=True)
            if not failed and lapack.dpocon(factor, np.abs(covariance).sum(axis=0).max(), "L")[0] > 1e-11:
                break
        self._whiten = lapack.dtrtri(factor, lower=True, overwrite_c=True)[0]
        q, r = np.linalg.qr(self._whiten @ self._design(len(xy), drift))
        self._r_inverse = linalg.inv(r)
        self._drift_weights = self._whiten.T @ q
        self._q = q
        self._weights, self.coefficients = self._dual(self._whiten @ values)

    def _dual(self, white: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
        along = self._q.T @ white
        return self._whiten.T @ (white - self._q @ along), self._r_inverse @ along

    def _design(self, count: int, drift: np.ndarray | None) -> np.ndarray:
        return design(count, None if drift is None else drift - self._drift_centre)

    def leave_one_out(self, progress: Progress = SILENT) -> tuple[np.ndarray, np.ndarray]:
        """Each point as the others predict it, and that prediction's variance (Dubrule 1983)."""
        progress.check()
        precision = np.maximum((self._whiten**2).sum(axis=0) - (self._drift_weights**2).sum(axis=1), 1e-300)
        return self.values - self._weights / precision[:, None], 1 / precision

    def blocks(self, xy: np.ndarray, drift: np.ndarray | None = None) -> Iterator[tuple[slice, np.ndarray, np.ndarray]]:
        """For one slice of the targets after another: predictions shaped (fields, targets), and variances."""
        return self._blocks(xy, drift, self._weights, self.coefficients)

    def weights(self, xy: np.ndarray, drift: np.ndarray | None = None) -> Iterator[tuple[slice, Any, np.ndarray]]:
        """As `blocks`, but with each point's weight, shaped (targets, points), in place of the predictions."""
        for rows, weights, variance in self._blocks(xy, drift, *self._dual(self._whiten)):
            yield rows, weights.T, variance

    def _blocks(
        self, xy: np.ndarray, drift: np.ndarray | None, dual: np.ndarray, coefficients: np.ndarray
    ) -> Iterator[tuple[slice, np.ndarray, np.ndarray]]:
        fields, top = dual.shape[1], self.variogram.sill + self._lift
        size = max(256, _BLOCK_VALUES // len(self.xy))
        both = np.ascontiguousarray(np.hstack([dual, self._drift_weights]).T)
        trend = np.vstack([coefficients.T, -self._r_inverse.T])
        basis, xy = self._design(len(xy), drift), self.variogram.stretched(xy)
        for start in range(0, len(xy), size):
            rows = slice(start, start + size)
            km = cdist(xy[rows], self._places)
            # With a nugget the surface jumps to the observation at a gauge itself.
            on_gauge = km < ON_A_GAUGE_KM if km.min() < ON_A_GAUGE_KM else None
            covariance = self.variogram.structure(km)
            if self._lift:
                covariance += self._lift
            if on_gauge is not None:
                covariance[on_gauge] = top + self.added_nugget
            products = both @ covariance.T
            products += trend @ basis[rows].T
            excess = products[fields:]
            white = blas.dtrmm(1.0, self._whiten, covariance.T, lower=True, overwrite_b=True)
            variance = top - np.einsum("ij,ij->j", white, white) + np.einsum("ij,ij->j", excess, excess)
            yield rows, products[:fields], np.maximum(variance, 0)

    def predict(self, xy: np.ndarray, drift: np.ndarray | None = None) -> tuple[np.ndarray, np.ndarray]:
        """Predictions shaped (fields, targets), and their variance."""
        prediction, variance = np.empty((self.values.shape[1], len(xy))), np.empty(len(xy))
        for rows, part, spread in self.blocks(xy, drift):
            prediction[:, rows], variance[rows] = part, spread
        return prediction, variance
