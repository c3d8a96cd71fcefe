"""Wilks's (1998) dependence between gauges: one correlated normal vector for occurrence, and one for amounts.

The normals' correlations are solved, month by month, so that the rain has the observed ones.
"""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
from scipy import special

from ..messages import Caution
from ..progress import Progress
from ..stats.correlation import SCORE_NODES, nearest_correlation, pairwise_correlation, score_correlation
from .amounts import Amount
from .days import Days
from .markov import advance
from .spatial_correlation import SpatialCorrelation, by_distance

_PRIOR_DAYS = 3  # how many wet days the pair's whole year counts for, in each month
_CELLS_AT_A_TIME = 200_000


@dataclass(frozen=True, eq=False)
class Dependence:
    occurrence: SpatialCorrelation  # of the normals, by month
    amounts: SpatialCorrelation


def bivariate_normal_cdf(h: np.ndarray, k: np.ndarray, rho: np.ndarray) -> np.ndarray:
    """P(X < h, Y < k) for standard normals with correlation rho, by Owen's T."""
    h, k = (np.where(np.abs(limit) < 1e-9, 1e-9, limit.clip(-8, 8)) for limit in (h, k))
    spread = np.sqrt(1 - rho * rho)
    wedges = special.owens_t(h, (k - rho * h) / (h * spread)) + special.owens_t(k, (h - rho * k) / (k * spread))
    return (special.ndtr(h) + special.ndtr(k) - (h * k < 0)) / 2 - wedges


def stationary_share(chance: np.ndarray) -> np.ndarray:
    """The long-run share of wet days of chains that never change, with histories on the last axis."""
    if chance.shape[-1] == 2:
        return chance[..., 0] / np.maximum(1 + chance[..., 0] - chance[..., 1], 1e-12)
    distribution = np.full(chance.shape, 1 / chance.shape[-1])
    for _ in range(60):
        distribution = advance(distribution, chance)
    return (distribution * chance).sum(axis=-1)


def both_wet(first: np.ndarray, second: np.ndarray, rho: np.ndarray) -> np.ndarray:
    """The long-run share of days on which two chains are both wet, when their normals have correlation rho."""
    a, b, size = first[:, :, None], second[:, None, :], first.shape[1]
    both = bivariate_normal_cdf(special.ndtri(a), special.ndtri(b), rho[:, None, None])
    if size == 2:  # the share J of "both wet yesterday" enters linearly
        p, q = stationary_share(first), stationary_share(second)
        (dd, dw), (wd, ww) = both.transpose(1, 2, 0)
        return ((1 - p - q) * dd + q * dw + p * wd) / np.maximum(1 - (dd + ww - dw - wd), 1e-12)
    moves = np.stack([np.stack([1 - a - b + both, b - both], -1), np.stack([a - both, both], -1)], 2)
    # Each history splits into its oldest day, which is forgotten, and the rest, to which today is added.
    moves = np.ascontiguousarray(np.moveaxis(moves, 0, -1)).reshape(2, size // 2, 2, 2, size // 2, 2, -1)
    joint = np.zeros((size, size, len(rho)))
    joint[0, 0] = 1
    for _ in range(24):
        joint = (joint.reshape(2, size // 2, 1, 2, size // 2, 1, -1) * moves).sum(axis=(0, 3)).reshape(size, size, -1)
    return joint[1::2, 1::2].sum(axis=(0, 1))


def occurrence_correlation(chance: np.ndarray, observed: np.ndarray) -> np.ndarray:
    """The normals' correlations that give chains with these chances (by gauge and history) the observed ones."""
    share = stationary_share(chance)
    spread = np.sqrt(share * (1 - share))
    result = np.full(observed.shape, np.nan)
    pairs = np.argwhere(np.triu(~np.isnan(observed) & (np.outer(spread, spread) > 1e-6), 1))
    for start in range(0, len(pairs), size := _CELLS_AT_A_TIME // chance.shape[1] ** 2):
        i, j = pairs[start : start + size].T
        target = share[i] * share[j] + observed[i, j] * spread[i] * spread[j]
        # False position on the angle, in which the share is nearly straight.
        near, near_miss = np.zeros(len(i)), share[i] * share[j] - target
        far = np.where(near_miss < 0, 1.55, -0.9)
        far_miss = both_wet(chance[i], chance[j], np.sin(far)) - target
        angle, open_ = far.copy(), near_miss * far_miss <= 0
        for _ in range(5):
            gap = np.where(far_miss == near_miss, 1, far_miss - near_miss)
            angle = np.where(open_, far - far_miss * (far - near) / gap, angle)
            miss = both_wet(chance[i], chance[j], np.sin(angle)) - target
            crossed = miss * far_miss < 0
            damping = np.clip(1 - miss / np.where(far_miss == 0, 1, far_miss), 0.1, 1)
            near, near_miss = np.where(crossed, far, near), np.where(crossed, far_miss, near_miss * damping)
            far, far_miss = angle, miss
        result[i, j] = result[j, i] = np.sin(angle)
    return result


def completed(
    estimates: np.ndarray, weights: np.ndarray, km: np.ndarray, progress: Progress
) -> tuple[np.ndarray, float, int]:
    """Sound monthly matrices; how far the repair moved a pair on average; and how many pairs had no estimate at all."""
    weights = np.where(np.isnan(estimates), 0, weights)
    sums, total = np.nan_to_num(estimates) * weights, weights.sum(axis=0)
    expected = by_distance(sums.sum(axis=0) / np.maximum(total, 1e-9), np.triu(total, 1), km)
    yearly = (sums.sum(axis=0) + _PRIOR_DAYS * expected) / (total + _PRIOR_DAYS)
    matrices, moves = [], []
    for month in progress.over(range(len(estimates))):
        blended = (sums[month] + _PRIOR_DAYS * yearly) / (weights[month] + _PRIOR_DAYS)
        np.fill_diagonal(blended, 1)
        matrix, moved = nearest_correlation(blended, floor=1e-3)
        matrices.append(matrix)
        moves.append(moved)
    return np.round(matrices, 5), float(np.mean(moves)), int(np.triu(total == 0, 1).sum())


def fit_wilks(
    days: Days, chance: np.ndarray, amounts: Sequence[Sequence[Amount]], progress: Progress
) -> tuple[Dependence, list[str]]:
    gauges = len(days.stations)
    estimates, weights = np.empty((2, 2, 12, gauges, gauges))
    for month in progress.part(0, 0.8).over(range(12)):
        state, rain = days.state[days.month == month], days.rain[days.month == month]
        observed, _ = pairwise_correlation(np.where(state < 0, np.nan, state))
        wet_together = (state == 1).astype(float).T @ (state >= 0)
        estimates[0, month], weights[0, month] = (
            occurrence_correlation(chance[month], observed),
            np.minimum(wet_together, wet_together.T),
        )
        observed, shared = pairwise_correlation(np.where(state == 1, rain, np.nan))
        estimates[1, month] = score_correlation(
            observed, np.array([each.at_scores(SCORE_NODES) for each in amounts[month]])
        )
        weights[1, month] = np.maximum(shared - 3, 0)
    km, matrices, notes = days.stations.distances_km(), [], list[str]()
    for at, what in enumerate(("occurrence", "amounts")):
        matrix, moved, unknown = completed(estimates[at], weights[at], km, progress.part(0.8 + at / 10, 0.9 + at / 10))
        matrices.append(matrix)
        if unknown:
            notes.append(
                f"{unknown:,} pairs of gauges share too few days, so their correlation of {what} comes from distance."
            )
        if moved >= 0.0005:
            text = (
                f"The correlation matrices of {what} were repaired to be positive definite; a pair moved "
                f"{moved:.3f} on average."
            )
            notes.append(Caution(text) if moved > 0.05 else text)
    return Dependence(*matrices), notes
