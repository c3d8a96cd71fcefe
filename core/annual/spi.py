"""The standardized precipitation index (McKee, Doesken and Kleist 1993)."""

from __future__ import annotations

import numpy as np
from scipy import special

FEWEST_WET = 5
LIMIT = 3.09  # one in a thousand: no record can tell rarer from that


def spi(totals: np.ndarray, reference: np.ndarray) -> np.ndarray:
    """The normal score of each total under a gamma fitted to the same season's `reference`. Both are (years, gauges).

    The gamma is fitted to the years with rain, by maximum likelihood. A rainless season lies in the middle of the
    chance of none (Stagge et al. 2015), so that it is not called wet where seasons are often rainless. NaN where a
    gauge has under five years with rain, or the same rain in each.
    """
    wet = reference > 0
    count, years = wet.sum(axis=0), (~np.isnan(reference)).sum(axis=0)
    mean = np.maximum(np.where(wet, reference, 0).sum(axis=0) / np.maximum(count, 1), 1e-12)
    gap = np.log(mean) - np.log(np.where(wet, reference, 1)).sum(axis=0) / np.maximum(count, 1)
    fitted = (count >= FEWEST_WET) & (gap > 1e-9)
    gap = np.where(fitted, gap, 1)
    shape = (1 + np.sqrt(1 + 4 * gap / 3)) / (4 * gap)
    for _ in range(5):  # Newton's method on 1 / shape, from Thom's estimate
        step = (np.log(shape) - special.digamma(shape) - gap) / (shape - shape**2 * special.polygamma(1, shape))
        shape = 1 / (1 / shape + step)
    dry = (years - count) / np.maximum(years, 1)
    chance = dry + (1 - dry) * special.gammainc(shape, totals * shape / mean)
    chance = np.where(totals == 0, (years - count + 1) / (2 * (years + 1)), chance)
    # Where no year was rainless, none at all must not score above a trace.
    chance = np.where((totals == 0) & (count == years), 0, chance)
    return np.where(fitted, special.ndtri(chance).clip(-LIMIT, LIMIT), np.nan)
