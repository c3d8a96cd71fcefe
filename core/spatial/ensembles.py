"""Maps of an ensemble's quantiles and chances, with the error of the kriging included."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Sequence
from typing import Any

import numpy as np
from scipy import special

from ..progress import Progress
from .field_fit import FieldFit, Method, Solver, solver_for
from .kriging import WeightBatch
from .map_grid import MapGrid
from .semivariances import variogram_of_pairs

_BATCH_VALUES = 250_000  # cells times members at a time, which bounds the memory
_MEMBERS_CROSS_VALIDATED = 1000
_RAMP_WIDTH = 0.2  # of the members' standard deviation; it widens them by a sixth of a percent


def depth_maps(
    map_grid: MapGrid,
    xy: np.ndarray,
    fit: FieldFit,
    members: np.ndarray,
    chances: Sequence[float],
    depth: float | None,
    seed: int,
    progress: Progress,
) -> np.ndarray:
    """Maps of the quantiles of an ensemble of rain, and of its chance of staying under a depth.

    Each member is kriged as `fit` kriged their mean, and is given a kriging error. One year is rougher than a mean,
    so the kriging variance is raised by the leave-one-out errors of the members' departures from it.

    Parameters:
        xy: The gauges' places in kilometres, shaped (gauges, 2).
        members: Millimetres, shaped (gauges, members).
        chances: The probabilities of the quantiles, from 0 to under 1.
        depth: Millimetres, or None for no map of that chance.
        seed: Decides which member gets which error.

    Returns:
        A filled `map_grid.blank`, with a band for each quantile in millimetres, and then one for `depth`.
    """
    values = fit.scale.forward(members)
    departures = (values - values.mean(axis=1, keepdims=True))[:, :_MEMBERS_CROSS_VALIDATED]
    solver = fit.solver(xy, departures)
    left_out = solver.leave_one_out(progress)
    # As multiples of the kriging variance. A mean that is the same at every gauge has no error of its own.
    of_mean = 0 if fit.variogram is None else 1
    of_departures = float(np.mean((left_out.values - departures) ** 2 / left_out.variance[:, None]))

    heights = None if fit.heights is None else map_grid.heights
    batches = (
        batch._replace(variance=(of_mean + of_departures) * batch.variance)
        for batch in solver.weight_batches(map_grid.targets, heights)
    )
    limit = None if depth is None else float(fit.scale.forward(np.array(depth)))
    maps = map_grid.blank(len(chances) + (depth is not None))
    for cells, ensemble in _members_at_cells(map_grid, batches, values, seed=seed, progress=progress):
        ensemble.sort(axis=1)
        quantiles = _quantiles_of_sorted(ensemble, chances)
        maps[: len(chances), cells] = np.maximum(fit.scale.back(quantiles), 0).T
        if limit is not None:
            maps[-1, cells] = _share_below(ensemble, limit, _deviation_of_sorted(ensemble))
    return maps


class AnomalyKriging:
    """Ordinary kriging of departures from each gauge's own climate, which terrain hardly touches.

    `correlation` is that of the gauges' years, shaped (gauges, gauges), and the variogram is fitted to 1 less it.
    Of `method`, only the moving window is used.
    """

    def __init__(self, map_grid: MapGrid, xy: np.ndarray, correlation: np.ndarray, method: Method) -> None:
        self._map_grid = map_grid
        self._xy = xy
        self._semivariances = 1 - correlation
        self._variogram = variogram_of_pairs(xy, self._semivariances, counts=np.ones_like(correlation))
        self._neighbours = method.window(len(xy))

    def means(self, values: np.ndarray, progress: Progress) -> np.ndarray:
        """A filled `map_grid.blank`, from values shaped (gauges, bands)."""
        map_grid = self._map_grid
        maps = map_grid.blank(values.shape[1])
        for batch in self._solver(values).prediction_batches(map_grid.targets):
            progress(batch.rows.start / len(map_grid.cells))
            maps[:, map_grid.cells[batch.rows]] = batch.values
        return maps

    def chances_below(self, scores: np.ndarray, limits: Sequence[float], seed: int, progress: Progress) -> np.ndarray:
        """A filled `map_grid.blank`, with the chance of a score under each limit.

        `scores` are shaped (gauges, members), and are standard normal in an ordinary year. Kriging with weights w
        smooths away the variance w'Γw, where Γ holds the gauges' semivariances. Putting just that back as the error
        keeps a forecast that knows nothing at a third for each tercile, between the gauges as at them.
        """
        map_grid = self._map_grid
        solver = self._solver(scores[:, :1])  # only its weights are needed
        batches = (
            batch._replace(variance=self._variance_smoothed_away(batch.weights))
            for batch in solver.weight_batches(map_grid.targets)
        )
        deviation = float(np.median(scores.std(axis=1)))
        maps = map_grid.blank(len(limits))
        for cells, ensemble in _members_at_cells(map_grid, batches, scores, seed=seed, progress=progress):
            maps[:, cells] = [_share_below(ensemble, limit, deviation) for limit in limits]
        return maps

    def _solver(self, values: np.ndarray) -> Solver:
        return solver_for(self._xy, values, self._variogram, neighbours=self._neighbours)

    def _variance_smoothed_away(self, weights: Any) -> np.ndarray:
        if self._neighbours is None:
            return np.maximum(np.einsum("ij,ij->i", weights @ self._semivariances, weights), 0)
        # Every row of a window's sparse matrix has the same number of weights.
        cells = weights.shape[0]
        gauges = weights.indices.reshape(cells, -1)
        in_window = weights.data.reshape(cells, -1)
        semivariances = self._semivariances[gauges[:, :, None], gauges[:, None]]
        return np.maximum(np.einsum("ij,ijk,ik->i", in_window, semivariances, in_window), 0)


def _members_at_cells(
    map_grid: MapGrid, batches: Iterable[WeightBatch], members: np.ndarray, *, seed: int, progress: Progress
) -> Iterator[tuple[np.ndarray, np.ndarray]]:
    """Some cells at a time, with their members shaped (cells, members): the kriged ones, plus the kriging error.

    A member's error is the same number of standard errors in every cell. Each cell's distribution is right all
    the same, and the maps do not speckle.
    """
    count = members.shape[1]
    normal_scores = special.ndtri((np.arange(count) + 0.5) / count)
    member_errors = np.random.default_rng(seed).permutation(normal_scores).astype(np.float32)
    at_gauges = np.ascontiguousarray(members, np.float32)
    size = max(1, _BATCH_VALUES // count)
    for batch in batches:
        weights = batch.weights.astype(np.float32)
        standard_errors = np.sqrt(batch.variance, dtype=np.float32)
        cells = map_grid.cells[batch.rows]
        for start in range(0, len(cells), size):
            progress((batch.rows.start + start) / len(map_grid.cells))
            part = slice(start, start + size)
            ensemble = weights[part] @ at_gauges
            ensemble += standard_errors[part, None] * member_errors
            yield cells[part], ensemble


def _quantiles_of_sorted(ensemble: np.ndarray, chances: Sequence[float]) -> np.ndarray:
    """As `np.quantile` gives them, shaped (cells, chances), but without ordering the members again."""
    ranks = np.array(chances) * (ensemble.shape[1] - 1)
    below = ranks.astype(int)
    return ensemble[:, below] + (ranks - below) * (ensemble[:, below + 1] - ensemble[:, below])


def _deviation_of_sorted(ensemble: np.ndarray) -> np.ndarray:
    """From the 30% to the 70% quantile, which is about one standard deviation; shaped (cells, 1)."""
    count = ensemble.shape[1]
    return ensemble[:, [count * 7 // 10]] - ensemble[:, [count * 3 // 10]]


def _share_below(ensemble: np.ndarray, limit: float, deviation: np.ndarray | float) -> np.ndarray:
    """A member close to the limit counts in part. A plain count moves in steps, which makes ragged contours."""
    along_ramp = np.float32(limit) - ensemble
    along_ramp /= np.maximum(_RAMP_WIDTH * deviation, 1e-6, dtype=np.float32)
    return np.clip(along_ramp, -0.5, 0.5, out=along_ramp).mean(axis=1) + 0.5
