"""Rodionov's (2004) sequential t-test for regime shifts, STARS."""

from __future__ import annotations

import math
from functools import cache

import numpy as np
from scipy import special

from ..options.shifts import CUTOFF_YEARS, SIGNIFICANCE

_CONSTANT_SHARE = 1e-12  # of the series' variance: windows with less are constant, but for rounding


def stars(
    values: np.ndarray, cutoff: int = CUTOFF_YEARS.default, level: float = SIGNIFICANCE.default
) -> list[tuple[int, float]]:
    """The shifts in the mean of a series, by STARS (Rodionov 2004).

    With l the cut-off and s^2 the mean variance of all windows of l values, two regimes differ if their means do by

        diff = t(2l - 2) sqrt(2 s^2 / l)

    The current regime's mean is that of its last l values, or of the l values from its start while it is shorter. A
    value that is more than diff from that mean is a candidate. Its regime shift index (RSI) is the running sum, over
    the l values from there on, of how far each lies beyond mean +/- diff, in units of l s. The candidate starts a new
    regime if that sum never falls below zero.

    STARS makes no allowance for the search, and finds a shift in half of all series of noise: see `find_shifts`.

    Parameters
    ----------
    values : one value a year, with no gaps, in any unit.
    cutoff : the cut-off length l, in years.
    level : the two-sided significance level of t.

    Returns
    -------
    For each shift, the position of the new regime's first value, and its RSI, which is negative for a fall.
    """
    centred = values - values.mean()
    running_sums = np.append(0, np.cumsum(centred))
    running_squares = np.append(0, np.cumsum(centred**2))
    window_means = (running_sums[cutoff:] - running_sums[:-cutoff]) / cutoff
    window_mean_squares = (running_squares[cutoff:] - running_squares[:-cutoff]) / cutoff
    variance = float(np.mean(window_mean_squares - window_means**2))
    if variance <= _CONSTANT_SHARE * float(np.mean(centred**2)):
        return []
    diff = _critical_t(cutoff, level) * math.sqrt(2 * variance / cutoff)
    rsi_unit = cutoff * math.sqrt(variance)

    # This loop runs for thousands of series, and is quicker on lists than on arrays.
    series = centred.tolist()
    sums = running_sums.tolist()
    regime_start = 0
    shifts = []
    for position in range(1, len(series)):
        start = max(regime_start, position - cutoff)
        end = min(start + cutoff, len(series))
        regime_mean = (sums[end] - sums[start]) / (end - start)
        if abs(series[position] - regime_mean) <= diff:
            continue
        sign = math.copysign(1, series[position] - regime_mean)
        rsi = 0.0
        for value in series[position : position + cutoff]:
            rsi += (sign * (value - regime_mean) - diff) / rsi_unit
            if rsi < 0:
                break
        else:  # the index never fell below zero
            shifts.append((position, sign * rsi))
            regime_start = position
    return shifts


@cache
def _critical_t(cutoff: int, level: float) -> float:
    """Student's two-sided critical value for two samples of `cutoff` values each."""
    return float(special.stdtrit(2 * cutoff - 2, 1 - level / 2))
