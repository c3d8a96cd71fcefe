"""Rodionov's (2004) sequential t-test, STARS."""

from __future__ import annotations

import math
from functools import cache

import numpy as np
from scipy import special


@cache
def _critical(cutoff: int, level: float) -> float:
    return float(special.stdtrit(2 * cutoff - 2, 1 - level / 2))


def stars(values: np.ndarray, cutoff: int = 10, level: float = 0.05) -> list[tuple[int, float]]:
    """The position and RSI of each shift in a series without gaps. RSI is negative for a fall."""
    centred = values - values.mean()
    sums, squares = (np.append(0, np.cumsum(part)) for part in (centred, centred**2))
    means = (sums[cutoff:] - sums[:-cutoff]) / cutoff
    variance = float(np.mean((squares[cutoff:] - squares[:-cutoff]) / cutoff - means**2))
    if variance <= 1e-12 * float(np.mean(centred**2)):
        return []
    diff, unit = _critical(cutoff, level) * math.sqrt(2 * variance / cutoff), cutoff * math.sqrt(variance)
    x, running, start, shifts = centred.tolist(), sums.tolist(), 0, []
    for at in range(1, len(x)):
        first = max(start, at - cutoff)
        last = min(first + cutoff, len(x))
        mean = (running[last] - running[first]) / (last - first)
        if abs(x[at] - mean) <= diff:
            continue
        sign, index = math.copysign(1, x[at] - mean), 0.0
        for value in x[at : at + cutoff]:
            index += (sign * (value - mean) - diff) / unit
            if index < 0:
                break
        else:
            shifts.append((start := at, sign * index))
    return shifts
