"""Sample quantiles by rules that numpy before 1.22 lacks, or asks for under another keyword."""

from __future__ import annotations

import math
from collections.abc import Sequence

import numpy as np


def observed_quantile(values: Sequence[float] | np.ndarray, share: float, *, upward: bool) -> float:
    """The value itself at the rank (n - 1) * share, counted from 0 and rounded up or down. NaN is left out."""
    ordered = np.sort(np.asarray(values, dtype=float))
    ordered = ordered[~np.isnan(ordered)]
    if not len(ordered):
        return math.nan
    rank = (len(ordered) - 1) * share
    return float(ordered[math.ceil(rank) if upward else math.floor(rank)])


def weibull_quantiles(samples: np.ndarray, shares: Sequence[float]) -> np.ndarray:
    """Quantiles along the first axis, where the i-th of n ordered values has Weibull's position i / (n + 1).

    They are shaped (shares, ...). Beyond the first and last positions they are the least and the greatest value.
    """
    count = len(samples)
    ranks = np.clip(np.multiply(shares, count + 1) - 1, 0, count - 1)
    return np.quantile(samples, ranks / max(count - 1, 1), axis=0)
