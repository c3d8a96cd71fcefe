"""Maximum-likelihood fits of the spell distributions to many samples at once, with a global search.

The data are counts in cells: a cell is a length, or "this length or more" for a spell that a gap cut short. Every
point of a grid over each distribution's parameters is scored, and the best separate peaks are climbed by Newton's
method.
"""

from __future__ import annotations

from typing import Callable

import numpy as np
from scipy import ndimage, special

from .spell_distributions import MIXTURES, NAMES, SINGLES, SpellDistribution, log_component, log_negative_binomial

_STEP = 0.02
# Each parameter is searched on a scale where it is free: the logit of p, or the log of lambda.
_RANGES = {
    "geometric": (-7.0, 12.0),
    "log_series": (-12.0, 10.0),
    "shifted_poisson": (-12.0, 6.6),
    "truncated_poisson": (-12.0, 6.6),
}
_WEIGHTS = np.array([-8, -6.5, -5, -4, -3, -2, -1.2, -0.4, 0.4, 1.2, 2, 3, 4, 5, 6.5, 8])
_POISSON_SEARCH = np.r_[-8, -3, -2, -1.3, -0.7, -0.3, 2 * np.log(np.arange(1, 22, 0.4))]
_SEARCH = {
    "geometric": np.r_[np.arange(-6, 3, 0.3), 3.5, 5, 9],
    "log_series": np.r_[-9, -4, np.arange(-3, 7, 0.35), 8],
    "shifted_poisson": _POISSON_SEARCH,
    "truncated_poisson": _POISSON_SEARCH,
}
_PEAKS = 6
_Slopes = tuple[np.ndarray, np.ndarray, np.ndarray]  # value, gradient and Hessian, a row a problem


def _natural(kind: str, free: np.ndarray) -> np.ndarray:
    return np.exp(free) if kind.endswith("poisson") else special.expit(free)


def _log_at_least(kind: str, parameter: np.ndarray, x: np.ndarray) -> np.ndarray:
    if kind == "geometric":
        return (x - 1) * np.log1p(-parameter)
    every = np.arange(1, x.max(initial=1) + 1)
    pmf = np.exp(log_component(kind, parameter, every))
    beyond = 1 - pmf.sum(axis=1, keepdims=True)
    tails = np.cumsum(pmf[:, ::-1], axis=1)[:, ::-1] + np.where(beyond > 1e-12, beyond, 0)
    return np.maximum(np.log(np.maximum(tails[:, x - 1], 1e-320)), log_component(kind, parameter, x))


def _climb(
    slopes: Callable[[np.ndarray, np.ndarray], _Slopes], start: np.ndarray, limits: np.ndarray
) -> tuple[np.ndarray, np.ndarray]:
    """Damped Newton ascent within limits, of many problems at once."""
    point, active = start.copy(), np.arange(len(start))
    value, gradient, hessian = slopes(point, active)
    damping = np.full(len(point), 0.1)
    for _ in range(80):
        here, g = point[active], gradient[active]
        free = ~(((here <= limits[0]) & (g < 0)) | ((here >= limits[1]) & (g > 0)))
        curvature, axes = np.linalg.eigh(hessian[active] * free[:, :, None] * free[:, None, :])
        along = np.einsum("pij,pi->pj", axes, g * free)
        step = np.einsum("pij,pj->pi", axes, along / (np.abs(curvature) + damping[active, None]))
        trial = np.clip(here + step / np.maximum(np.abs(step).max(axis=1, keepdims=True) / 1.5, 1), *limits)
        tried = slopes(trial, active)
        gain = tried[0] - value[active]
        better = active[gain > 0]
        point[better] = trial[gain > 0]
        value[better], gradient[better], hessian[better] = (part[gain > 0] for part in tried)
        damping[active] *= np.where(gain > 0, 0.25, 12)
        active = active[((along**2 / (np.abs(curvature) + 1e-3)).sum(axis=1) > 1e-3) & (damping[active] < 1e6)]
        if not len(active):
            break
    return point, value


class SpellLikelihood:
    """For samples whose cells are among these distinct lengths and cut lengths, in that order."""

    def __init__(self, lengths: np.ndarray, cut_lengths: np.ndarray) -> None:
        self._x = np.concatenate([lengths, cut_lengths])
        self._cut = np.arange(len(self._x)) >= len(lengths)
        self._tables = {}
        for kind, (low, high) in _RANGES.items():
            parameter = _natural(kind, np.arange(low - _STEP, high + 2.5 * _STEP, _STEP))[:, None]
            self._tables[kind] = np.hstack(
                [log_component(kind, parameter, lengths), _log_at_least(kind, parameter, cut_lengths)]
            )
        self._grids: dict[str, np.ndarray] = {}

    def _component(self, kind: str, free: np.ndarray, cells: np.ndarray) -> _Slopes:
        """Log-probabilities and their derivatives, from a parabola through three rows of the table."""
        place = (free - _RANGES[kind][0]) / _STEP + 1
        row, table = np.rint(place).astype(int), self._tables[kind]
        at, offset = row[:, None] * table.shape[1] + cells, (place - row)[:, None]
        before, middle, after = (table.take(at + shift * table.shape[1]) for shift in (-1, 0, 1))
        slope, bend = (after - before) / 2, after + before - 2 * middle
        return middle + offset * (slope + offset * bend / 2), (slope + offset * bend) / _STEP, bend / _STEP**2

    def _grid(self, name: str) -> np.ndarray:
        """Log-probabilities by cell, weight and the two components' parameters."""
        if name not in self._grids:
            cells = np.arange(len(self._x))
            first, second = (
                self._component(kind, _SEARCH[kind], cells)[0].T.astype(np.float32) for kind in MIXTURES[name]
            )
            weight, rest = (special.log_expit(sign * _WEIGHTS).astype(np.float32)[:, None, None] for sign in (1, -1))
            self._grids[name] = np.logaddexp(weight + first[:, None, :, None], rest + second[:, None, None, :])
        return self._grids[name]

    def _fit_mixture(
        self, name: str, counts: np.ndarray, cells: np.ndarray, weights: np.ndarray
    ) -> tuple[np.ndarray, np.ndarray]:
        kinds, grid, used = MIXTURES[name], self._grid(name), counts.any(axis=0)
        scores = np.tensordot(counts[:, used].astype(np.float32), grid[used], 1)
        # Peaks along the second component, which is where a mixture's rival explanations lie.
        flat = scores.reshape(len(counts), -1, scores.shape[3])
        profile, others = flat.max(axis=1), flat.argmax(axis=1)
        peak = profile >= ndimage.maximum_filter1d(profile, 3, axis=1, mode="nearest")
        chosen = np.argsort(np.where(peak, 0, 3) - profile, axis=1, kind="stable")[:, :_PEAKS]
        weight_at, first_at = np.divmod(np.take_along_axis(others, chosen, 1).ravel(), scores.shape[2])
        start = np.column_stack([_WEIGHTS[weight_at], _SEARCH[kinds[0]][first_at], _SEARCH[kinds[1]][chosen.ravel()]])

        def slopes(point: np.ndarray, problems: np.ndarray) -> _Slopes:
            own, n = cells[problems // _PEAKS], weights[problems // _PEAKS]
            (a, da, dda), (b, db, ddb) = (self._component(kind, point[:, at + 1], own) for at, kind in enumerate(kinds))
            total = np.logaddexp(a := a + special.log_expit(point[:, :1]), b + special.log_expit(-point[:, :1]))
            share, weight, size = np.exp(a - total), special.expit(point[:, 0]), n.sum(axis=1)
            first, second = n * share, n * (1 - share)
            gradient = np.column_stack(
                [first.sum(axis=1) - weight * size, (first * da).sum(axis=1), (second * db).sum(axis=1)]
            )
            lever = np.stack([np.ones_like(da), da, -db], axis=1)
            hessian = (lever * (first * (1 - share))[:, None]) @ lever.transpose(0, 2, 1)
            diagonal = [-weight * (1 - weight) * size, (first * dda).sum(axis=1), (second * ddb).sum(axis=1)]
            return (n * total).sum(axis=1), gradient, hessian + np.column_stack(diagonal)[:, :, None] * np.eye(3)

        point, value = _climb(slopes, start, np.array([(-14, 14), *(_RANGES[kind] for kind in kinds)]).T)
        best = value.reshape(-1, _PEAKS).argmax(axis=1) + _PEAKS * np.arange(len(counts))
        natural = [
            special.expit(point[best, 0]),
            *(_natural(kind, point[best, at + 1]) for at, kind in enumerate(kinds)),
        ]
        return np.column_stack(natural), value[best]

    def _fit_single(
        self, kind: str, counts: np.ndarray, cells: np.ndarray, weights: np.ndarray
    ) -> tuple[np.ndarray, np.ndarray]:
        def slopes(point: np.ndarray, problems: np.ndarray) -> _Slopes:
            value, slope, bend = (
                (part * weights[problems]).sum(axis=1) for part in self._component(kind, point[:, 0], cells[problems])
            )
            return value, slope[:, None], bend[:, None, None]

        start = _RANGES[kind][0] + _STEP * (counts @ self._tables[kind][1:-3].T).argmax(axis=1)
        point, value = _climb(slopes, start[:, None], np.array([_RANGES[kind]]).T)
        return _natural(kind, point), value

    def _fit_negative_binomial(self, cells: np.ndarray, weights: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
        def natural(point: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
            """From the log of the size and of (size + 1)(1 - p) / p, which stays put as the size runs to either end."""
            size = np.exp(point[:, :1])
            return size, special.expit(np.log1p(size) - point[:, 1:])

        def score(point: np.ndarray, samples: np.ndarray) -> np.ndarray:
            (size, p), x, cut = natural(point), self._x[cells[samples]], self._cut[cells[samples]]
            logs, row = log_negative_binomial(size, p, x), np.nonzero(cut)[0]
            tails = special.betainc(x[cut], size[row, 0], 1 - p[row, 0]) / -np.expm1(size * np.log(p))[row, 0]
            logs[cut] = np.maximum(np.log(np.maximum(tails, 1e-320)), logs[cut])
            return (weights[samples] * logs).sum(axis=1)

        def slopes(point: np.ndarray, problems: np.ndarray) -> _Slopes:
            h, moves = 2e-3, ((0, 0), (1, 0), (-1, 0), (0, 1), (0, -1), (1, 1))
            here, east, west, north, south, corner = (score(point + h * np.array(move), problems) for move in moves)
            twist = corner - east - north + here
            hessian = np.array([[east + west - 2 * here, twist], [twist, north + south - 2 * here]]).T / h**2
            return here, np.column_stack([east - west, north - south]) / (2 * h), hessian

        mean = (weights * self._x[cells]).sum(axis=1) / weights.sum(axis=1)
        start = np.column_stack([np.zeros(len(mean)), np.log(2 * (mean - 1) + 1e-3)])
        point, value = _climb(slopes, start, np.array([(-12, 9), (-9, 9)]).T)
        return np.hstack(natural(point)), value

    def fit(
        self, counts: np.ndarray, names: tuple[str, ...] = NAMES
    ) -> list[dict[str, tuple[SpellDistribution, float]]]:
        """For each row of counts, each distribution at its best, with its log-likelihood."""
        cells = np.argsort(counts == 0, axis=1, kind="stable")[:, : (counts > 0).sum(axis=1).max()]
        weights = np.take_along_axis(counts, cells, 1).astype(float)
        results: list[dict[str, tuple[SpellDistribution, float]]] = [{} for _ in counts]
        for name in names:
            if name == "NBINO":
                fitted = self._fit_negative_binomial(cells, weights)
            elif name in SINGLES:
                fitted = self._fit_single(SINGLES[name], counts, cells, weights)
            else:
                fitted = self._fit_mixture(name, counts, cells, weights)
            for result, parameters, value in zip(results, *fitted):
                result[name] = (SpellDistribution(name, tuple(parameters.tolist())), float(value))
        return results
