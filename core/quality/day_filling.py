"""Missing days, from the neighbours or by a Markov draw. Both keep a gauge's share of wet days and its heavy days."""

from __future__ import annotations

import numpy as np
from scipy.optimize import nnls

from ..progress import Progress
from .neighbours import LEAST_OVERLAP, Around, product, runs_of, shifted

_DONORS, _CHOSEN_FROM = 4, 12
_CALIBRATION_DAYS = 4000
_LEAST_IN_SEASON = 120
_LEAST_WET_DAYS = 10
_SEASON = (0, 1, 11)


def _quantile_mapped(index: np.ndarray, known: np.ndarray, rain: np.ndarray, chance: np.ndarray) -> np.ndarray:
    """The rain that has the same rank as each index has among the known ones. `chance` breaks ties."""
    known, rain = np.sort(known), np.sort(rain)
    low, high = np.searchsorted(known, index, "left"), np.searchsorted(known, index, "right")
    rank = np.where(high > low, low + (chance * (high - low)).astype(int), low - (chance < 0.5))
    return rain[rank.clip(0, len(rain) - 1)]


def _estimate(
    own: np.ndarray, roots: np.ndarray, rows: np.ndarray, known: np.ndarray, months: np.ndarray, chance: np.ndarray
) -> np.ndarray:
    """Regression alone would drizzle on every day and shave the peaks, so it only ranks the days."""
    if len(known) > _CALIBRATION_DAYS:  # the nearest in time, since gauges and their surroundings change
        start = np.clip(
            np.searchsorted(known, np.median(rows)) - _CALIBRATION_DAYS // 2, 0, len(known) - _CALIBRATION_DAYS
        )
        known = known[start : start + _CALIBRATION_DAYS]
    predictors, rain, seasons = roots[:, known].astype(float), own[known], months[known]
    # The normal equations in their square-root form; a slight ridge lets two donors be one and the same.
    factor = np.linalg.cholesky(product(predictors, predictors) + 1e-6 * np.eye(len(roots)))
    weights = nnls(factor.T, np.linalg.solve(factor, product(predictors, np.sqrt(rain)[None])[:, 0]))[0][:, None]
    fitted, index = ((weights * each).sum(axis=0).round(9) for each in (predictors, roots[:, rows]))
    estimates = np.empty(len(rows))
    for month in np.unique(months[rows]):
        season, wanted = (seasons - month + 1) % 12 < 3, months[rows] == month
        season |= np.count_nonzero(season) < _LEAST_IN_SEASON
        estimates[wanted] = _quantile_mapped(index[wanted], fitted[season], rain[season], chance[wanted])
    return estimates


def from_neighbours(
    own: np.ndarray,
    around: Around,
    gaps: np.ndarray,
    months: np.ndarray,
    random: np.random.Generator,
    progress: Progress,
) -> np.ndarray:
    """Estimates for the gaps, each from the best four neighbours that observed that day. NaN where there is none."""
    result, around = np.full(len(own), np.nan), around.take(np.arange(len(around.r)) < _CHOSEN_FROM)
    if not len(around.gauges) or not len(rows := np.flatnonzero(gaps)):
        return result
    roots, chance, own_seen = np.sqrt(around.rain), random.random(len(own)), ~np.isnan(own)
    seen = ~np.isnan(roots)
    # Gauges are read at different hours, so the best donor's days before and after tell something too.
    before, after = (np.where(np.isnan(other := shifted(roots, lag)), roots, other) for lag in (1, -1))
    offered = seen[:, rows] & (np.count_nonzero(seen & own_seen, axis=1) >= LEAST_OVERLAP["daily"])[:, None]
    patterns = (1 << np.arange(len(roots))) @ (offered & (offered.cumsum(axis=0) <= _DONORS))
    for pattern in np.unique(patterns[patterns > 0]).tolist():
        progress.check()
        donors, known = list[int](), own_seen
        for donor in (at for at in range(len(roots)) if pattern >> at & 1):
            shared = known & seen[donor]
            if not donors or np.count_nonzero(shared) >= min(
                4 * LEAST_OVERLAP["daily"], np.count_nonzero(known) / 2 + 90
            ):
                donors, known = [*donors, donor], shared
        days, predictors = rows[patterns == pattern], np.vstack([roots[donors], before[donors[0]], after[donors[0]]])
        result[days] = _estimate(own, predictors, days, np.flatnonzero(known), months, chance[days])
    return result


def _transitions(wet: np.ndarray, seen: np.ndarray, months: np.ndarray) -> np.ndarray:
    """The chance of each state after each state, by month. A month with few days leans on the two beside it."""
    pairs = seen[1:] & seen[:-1]
    counts = np.bincount((4 * months[1:] + 2 * wet[:-1] + wet[1:])[pairs], minlength=48).reshape(12, 2, 2)
    season = counts + np.roll(counts, 1, axis=0) + np.roll(counts, -1, axis=0) + 1e-4 * (counts.sum(axis=0) + 1)
    blended = counts + 5 * season / season.sum(axis=2, keepdims=True)
    return blended / blended.sum(axis=2, keepdims=True)


def bridge(chances: np.ndarray, states: np.ndarray, gaps: np.ndarray, uniform: np.ndarray) -> np.ndarray:
    """Draw the gaps of a two-state chain, given the states at both their ends. -1 is a state that is not known.

    `chances[t]` leads from day t - 1 to day t. A backward pass finds how likely each state makes the gap's end.
    """
    starts, ends = runs_of(gaps)
    states, ahead = np.append(states, -1), np.ones((len(gaps) + 1, 2))
    chances = np.concatenate([chances, chances[-1:]])
    closed = ends[states[ends] >= 0]
    ahead[closed] = np.eye(2)[states[closed]]
    for step in range(1, int((ends - starts).max(initial=0)) + 1):
        days = (ends - step)[ends - step >= starts]
        ahead[days] = np.einsum("dij,dj->di", chances[days + 1], ahead[days + 1])
    for step in range(int((ends - starts).max(initial=0))):
        days = (starts + step)[starts + step < ends]
        lasting = np.column_stack([chances[days, 1, 0], chances[days, 0, 1]])
        weights = np.where(states[days - 1, None] < 0, lasting, chances[days, states[days - 1]]) * ahead[days]
        states[days] = uniform[days] * weights.sum(axis=1) < weights[:, 1]
    return states[:-1]


def by_markov(
    own: np.ndarray,
    ends: np.ndarray,
    gaps: np.ndarray,
    months: np.ndarray,
    threshold: float,
    random: np.random.Generator,
) -> np.ndarray:
    """A draw for the gaps, with the chain and the depths of `own`. `ends` may hold filled days as well."""
    result, seen, wet = np.full(len(own), np.nan), ~np.isnan(own), own > threshold
    if not gaps.any() or np.count_nonzero(seen) < 2 * LEAST_OVERLAP["daily"]:
        return result
    known = np.where(np.isnan(ends), -1, ends > threshold)
    states = bridge(_transitions(wet, seen, months)[months], known, gaps, random.random(len(own)))
    for month in np.unique(months[gaps]):
        season = seen & np.isin((months - month) % 12, _SEASON)
        if np.count_nonzero(seen & (months == month)) < 28:  # a gauge that is never read in winter says nothing of it
            continue
        for state in (0, 1):
            pools = [own[days & (wet == state)] for days in (seen & (months == month), season, seen)]
            pool = next(
                (each for each in pools if len(each) >= _LEAST_WET_DAYS), pools[-1] if len(pools[-1]) else own[seen]
            )
            days = gaps & (months == month) & (states == state)
            result[days] = random.choice(pool, np.count_nonzero(days))
    return result
