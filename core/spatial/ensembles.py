"""Maps of an ensemble's quantiles and chances, with the error of the kriging included."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from typing import Any

import numpy as np
from scipy import special

from ..progress import Progress
from .field_fit import FieldFit, Method, solver_for
from .map_grid import MapGrid
from .variogram import Variogram, variogram_of_pairs

_BLOCK_VALUES = 250_000
_MEMBERS_LEFT_OUT = 1000
_SOFTNESS = 0.2  # of the members' SD; it widens them by a sixth of a percent


def _members_at_cells(
    blocks: Iterator[tuple[slice, Any, np.ndarray]], members: np.ndarray, seed: int, canvas: MapGrid, progress: Progress
) -> Iterator[tuple[np.ndarray, np.ndarray]]:
    """Some cells at a time, with their members shaped (cells, members): the kriged ones, plus the kriging error.

    A member's error is the same number of standard errors in every cell. Each cell's distribution is right all
    the same, and the maps do not speckle.
    """
    count = members.shape[1]
    noise = np.random.default_rng(seed).permutation(special.ndtri((np.arange(count) + 0.5) / count))
    at_gauges, noise = np.ascontiguousarray(members, np.float32), noise.astype(np.float32)
    size = max(1, _BLOCK_VALUES // count)
    for rows, weights, variance in blocks:
        weights, error, cells = weights.astype(np.float32), np.sqrt(variance, dtype=np.float32), canvas.cells[rows]
        for start in range(0, len(cells), size):
            progress((rows.start + start) / len(canvas.cells))
            part = slice(start, start + size)
            ensemble = weights[part] @ at_gauges
            ensemble += error[part, None] * noise
            yield cells[part], ensemble


def depth_maps(
    canvas: MapGrid,
    xy: np.ndarray,
    fit: FieldFit,
    members: np.ndarray,
    chances: Sequence[float],
    depth: float | None,
    seed: int,
    progress: Progress,
) -> np.ndarray:
    """A filled `canvas.blank`: the quantiles of `members` (gauges, members), and then the chance of under `depth`.

    The members are kriged as `fit` kriged their mean. One year is rougher than a mean, so the kriging variance is
    raised by the leave-one-out errors of the members' departures from it.
    """
    variogram = fit.variogram or Variogram("linear", 0, 1, 1)
    values = fit.scale.forward(members)
    departures = (values - values.mean(axis=1, keepdims=True))[:, :_MEMBERS_LEFT_OUT]
    solver = solver_for(xy, departures, variogram, fit.heights, fit.neighbours)
    predicted, variance = solver.leave_one_out(progress)
    roughness = bool(fit.variogram) + float(np.mean((predicted - departures) ** 2 / variance[:, None]))
    heights = None if fit.heights is None else canvas.heights
    blocks = (
        (rows, weights, roughness * spread) for rows, weights, spread in solver.weight_batches(canvas.targets, heights)
    )
    count = members.shape[1]
    places = np.array(chances) * (count - 1)
    below = places.astype(int)
    limit = None if depth is None else float(fit.scale.forward(np.array(depth)))
    maps = canvas.blank(len(chances) + (depth is not None))
    for cells, ensemble in _members_at_cells(blocks, values, seed, canvas, progress):
        ensemble.sort(axis=1)
        quantiles = ensemble[:, below] + (places - below) * (ensemble[:, below + 1] - ensemble[:, below])
        maps[: len(chances), cells] = np.maximum(fit.scale.back(quantiles), 0).T
        if limit is not None:
            maps[-1, cells] = _share_below(
                ensemble, limit, ensemble[:, [count * 7 // 10]] - ensemble[:, [count * 3 // 10]]
            )
    return maps


def _share_below(ensemble: np.ndarray, limit: float, spread: Any) -> np.ndarray:
    """A member close to the limit counts in part. A plain count moves in steps, which makes ragged contours."""
    parts = np.float32(limit) - ensemble
    parts /= np.maximum(_SOFTNESS * spread, 1e-6, dtype=np.float32)
    return np.clip(parts, -0.5, 0.5, out=parts).mean(axis=1) + 0.5


class Anomalies:
    """Kriging of departures from each gauge's own climate, which terrain hardly touches.

    `correlation` is that of the gauges' years, and gives the variogram.
    """

    def __init__(self, canvas: MapGrid, xy: np.ndarray, correlation: np.ndarray, method: Method) -> None:
        self._canvas, self._xy, self._semivariances = canvas, xy, 1 - correlation
        self._variogram = variogram_of_pairs(xy, self._semivariances, np.ones_like(correlation))
        self._window = method.window(len(xy))

    def means(self, values: np.ndarray, progress: Progress) -> np.ndarray:
        """A filled `canvas.blank`, from values shaped (gauges, bands)."""
        canvas, maps = self._canvas, self._canvas.blank(values.shape[1])
        for rows, kriged, _ in solver_for(self._xy, values, self._variogram, None, self._window).prediction_batches(
            canvas.targets
        ):
            progress(rows.start / len(canvas.cells))
            maps[:, canvas.cells[rows]] = kriged
        return maps

    def chances_below(self, scores: np.ndarray, limits: Sequence[float], seed: int, progress: Progress) -> np.ndarray:
        """A filled `canvas.blank`, from members (gauges, members) that are standard normal in an ordinary year.

        Kriging smooths away the variance w'Γw. Putting just that back as the error keeps a forecast that knows
        nothing at a third for each tercile, between the gauges as at them.
        """
        canvas, maps, spread = self._canvas, self._canvas.blank(len(limits)), float(np.median(scores.std(axis=1)))
        solver = solver_for(self._xy, scores[:, :1], self._variogram, None, self._window)
        blocks = (
            (rows, weights, self._smoothed(weights)) for rows, weights, _ in solver.weight_batches(canvas.targets)
        )
        for cells, ensemble in _members_at_cells(blocks, scores, seed, canvas, progress):
            maps[:, cells] = [_share_below(ensemble, limit, spread) for limit in limits]
        return maps

    def _smoothed(self, weights: Any) -> np.ndarray:
        if self._window is None:
            return np.maximum(np.einsum("ij,ij->i", weights @ self._semivariances, weights), 0)
        near, local = (part.reshape(weights.shape[0], -1) for part in (weights.indices, weights.data))
        among = self._semivariances[near[:, :, None], near[:, None]]
        return np.maximum(np.einsum("ij,ijk,ik->i", local, among, local), 0)
