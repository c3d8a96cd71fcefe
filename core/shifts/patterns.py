"""The two patterns of change that are looked for in a series without gaps, and where each fits best.

A step is one change of the mean. An epoch is a run of years with another mean, after which the first mean returns.
Patterns are fitted to the series' normal scores, which tames skew and outliers.
"""

from __future__ import annotations

from dataclasses import dataclass
from functools import cache
from typing import NamedTuple

import numpy as np
from scipy import special

SHORTEST_REGIME = 5  # years. Tuned.
FEWEST_YEARS = 12  # of a series that is tested. Tuned.
_MAX_TIED_SHARE = 0.6  # of a series that may be one value, as are the zeros of a dry month. Tuned.
_TINY = 1e-9  # keeps a constant series from dividing by zero

# Taking out the best pattern lowers the lag-1 correlation r of what is left, by about
# bias (1 + _BIAS_GROWTH r) / (n + _BIAS_YEARS). Tuned.
_STEP_BIAS = 4.7
_EPOCH_BIAS = 7.5
_BIAS_GROWTH = 1.5
_BIAS_YEARS = 8


def is_testable(values: np.ndarray) -> bool:
    """Whether a series without gaps has 12 years, and no one value in over 60% of them."""
    if len(values) < FEWEST_YEARS:
        return False
    _, counts = np.unique(values, return_counts=True)
    return counts.max() <= _MAX_TIED_SHARE * len(values)


def normal_scores(values: np.ndarray) -> np.ndarray:
    """The normal quantiles of (rank - 1/2) / n, scaled to mean 0 and variance 1. Tied values share their mean rank."""
    ordered = np.sort(values)
    below = np.searchsorted(ordered, values, "left")
    at_or_below = np.searchsorted(ordered, values, "right")
    scores = special.ndtri((below + at_or_below) / (2 * len(values)))
    return (scores - scores.mean()) / max(float(scores.std()), _TINY)


def step_correlations(scores: np.ndarray) -> np.ndarray:
    """For each position k, Pearson's r of normal scores with a rise from k on: -sum(scores[:k]) / sqrt(k (n - k))."""
    before = np.arange(len(scores))
    after = len(scores) - before
    sums_before = np.cumsum(scores) - scores
    return -sums_before / np.sqrt(np.maximum(before * after, 1))


class Pattern(NamedTuple):
    """A step or an epoch, fitted to one series."""

    edges: tuple[int, ...]  # the positions at which new regimes start: one for a step, two for an epoch
    correlation: float  # the absolute value of Pearson's r between the normal scores and the pattern
    lag1: float  # the serial correlation of what the pattern leaves, corrected for bias


@dataclass(frozen=True, eq=False)
class Scan:
    """The step and the epoch that fit a series best, among those whose every regime has five years or more."""

    count: int  # of years
    step: Pattern
    epoch: Pattern  # in a series that is too short for one, its correlation is 0

    @classmethod
    def of(cls, values: np.ndarray) -> Scan:
        """Scan a series without gaps, of ten values or more."""
        count = len(values)
        scores = normal_scores(values)
        sums = np.append(0, np.cumsum(scores))

        allowed = step_correlations(scores)[SHORTEST_REGIME : count - SHORTEST_REGIME + 1]
        step_start = SHORTEST_REGIME + int(np.abs(allowed).argmax())
        correlation, lag1 = _fit(scores, sums, slice(step_start, count), _STEP_BIAS)
        step = Pattern((step_start,), correlation, lag1)

        starts, ends = _possible_epochs(count)
        if len(starts) == 0:
            return cls(count, step, epoch=step._replace(correlation=0.0))
        lengths = ends - starts
        squared_correlations = (sums[ends] - sums[starts]) ** 2 / (lengths * (count - lengths))
        best = squared_correlations.argmax()
        edges = (int(starts[best]), int(ends[best]))
        correlation, lag1 = _fit(scores, sums, slice(*edges), _EPOCH_BIAS)
        return cls(count, step, epoch=Pattern(edges, correlation, lag1))


@cache
def _possible_epochs(count: int) -> tuple[np.ndarray, np.ndarray]:
    """The start and the end of every epoch that has the shortest regime's years before it, in it and after it."""
    starts, ends = np.triu_indices(count - 2 * SHORTEST_REGIME + 1, k=SHORTEST_REGIME)
    return starts + SHORTEST_REGIME, ends + SHORTEST_REGIME


def _fit(scores: np.ndarray, running_sums: np.ndarray, inside: slice, bias: float) -> tuple[float, float]:
    """A `Pattern`'s correlation and lag1, where the years `inside` have one mean and the others another."""
    count = len(scores)
    years_inside = inside.stop - inside.start
    years_outside = count - years_inside
    sum_inside = running_sums[inside.stop] - running_sums[inside.start]  # outside it is the negative of this
    correlation = abs(sum_inside) / np.sqrt(years_inside * years_outside)

    residuals = scores + sum_inside / years_outside
    residuals[inside] = scores[inside] - sum_inside / years_inside
    lag1 = residuals[1:] @ residuals[:-1] / max(residuals @ residuals, _TINY)
    return correlation, lag1 + bias * (1 + _BIAS_GROWTH * max(lag1, 0)) / (count + _BIAS_YEARS)
