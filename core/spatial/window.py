"""Kriging from each target's nearest points, for networks too large to solve at once."""

from __future__ import annotations

from collections.abc import Iterator
from typing import Any

import numpy as np
from scipy import sparse
from scipy.spatial import cKDTree

from ..progress import SILENT, Progress
from .kriging import ON_A_GAUGE_KM
from .variogram import Variogram

_BLOCK_VALUES = 250_000


class WindowKriging:
    """Like `Kriging`, with a mean and a drift of its own in each window.

    A window on a plain cannot tell how rain changes with height, so its slope has a prior: zero, give or take twice
    the network's slope.
    """

    def __init__(
        self, xy: np.ndarray, values: np.ndarray, variogram: Variogram, drift: np.ndarray | None, neighbours: int
    ) -> None:
        self.xy, self.values, self.variogram = xy, values, variogram
        self._drift, self._neighbours = drift, min(neighbours, len(xy) - 1)
        self._places = variogram.stretched(xy)
        self._tree = cKDTree(self._places)
        smooth = variogram.model == "gaussian" and variogram.nugget < 1e-6 * variogram.sill
        self.added_nugget = 1e-6 * variogram.sill if smooth else 0.0
        self.coefficients = np.vstack([values.mean(axis=0), np.zeros(values.shape[1])])
        if drift is not None:
            near = self._tree.query(self._places, min(4, len(xy)))[1][:, 1:]
            rise = drift[near] - drift[:, None]
            change = sum(rise[:, at] @ (values[near[:, at]] - values) for at in range(near.shape[1]))
            self.coefficients[1] = change / max(float(np.sum(rise**2)), 1e-9)
        self._slope_variance = 4 * float(np.mean(self.coefficients[1] ** 2))

    def weights(
        self, xy: np.ndarray, drift: np.ndarray | None = None, skip_nearest: bool = False
    ) -> Iterator[tuple[slice, Any, np.ndarray]]:
        """For one slice of the targets after another: sparse weights shaped (targets, points), and variances."""
        count, xy = self._neighbours, self.variogram.stretched(xy)
        size, diagonal = max(4, _BLOCK_VALUES // count**2), np.arange(count)
        for start in range(0, len(xy), size):
            rows = slice(start, start + size)
            km, near = (part[:, skip_nearest:] for part in self._tree.query(xy[rows], count + skip_nearest))
            x, y = self._places[near, 0], self._places[near, 1]
            apart = np.square(x[:, :, None] - x[:, None])
            apart += np.square(y[:, :, None] - y[:, None])
            top = self.variogram.sill + self.added_nugget
            system = np.ones((len(near), count + 1, count + 1))
            system[:, :count, :count] = self.variogram.structure(np.sqrt(apart, out=apart))
            system[:, diagonal, diagonal], system[:, count, count] = top, 0
            if drift is not None and self._drift is not None:
                rise = self._drift[near] - drift[rows, None]
                system[:, :count, :count] += self._slope_variance * rise[:, :, None] * rise[:, None]
            wanted = np.ones((len(near), count + 1))
            wanted[:, :count] = np.where(km < ON_A_GAUGE_KM, top, self.variogram.structure(km.copy()))
            solution = np.linalg.solve(system, wanted[:, :, None])[:, :, 0]
            layout = (solution[:, :count].ravel(), near.ravel(), count * np.arange(len(near) + 1))
            variance = np.maximum(top - (solution * wanted).sum(axis=1), 0)
            yield rows, sparse.csr_matrix(layout, (len(near), len(self.xy))), variance

    def blocks(self, xy: np.ndarray, drift: np.ndarray | None = None) -> Iterator[tuple[slice, np.ndarray, np.ndarray]]:
        for rows, weights, variance in self.weights(xy, drift):
            yield rows, (weights @ self.values).T, variance

    def leave_one_out(self, progress: Progress = SILENT) -> tuple[np.ndarray, np.ndarray]:
        predicted, variances = np.empty(self.values.shape), np.empty(len(self.xy))
        for rows, weights, variance in self.weights(self.xy, self._drift, skip_nearest=True):
            progress.check()
            predicted[rows], variances[rows] = weights @ self.values, variance
        return predicted, variances
