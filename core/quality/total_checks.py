"""Checks of a gauge's monthly or annual totals against its neighbours' and its own climate."""

from __future__ import annotations

from collections.abc import Iterator

import numpy as np
from scipy import special

from .neighbours import LEAST_OVERLAP, Around, Neighbourhood, middle

LEAST_R = 0.4
_WITNESSES = 5
_RAINY_MM = 15
_ZERO_SPREADS, _OUTLIER_SPREADS, _OUTLIER_TIMES = 4, 5.5, 3
_ZERO_CHANCE, _CLIMATE_YEARS = 1e-4, 10
_TRACE_MM = 1.0
Finding = tuple[int, str, str]  # row, kind and reason


def _spreads(residuals: np.ndarray, expected: np.ndarray, months: np.ndarray) -> np.ndarray:
    """The usual size of a residual when rain is expected, by season, as a standard deviation that outliers leave be."""
    rainy = ~np.isnan(residuals) & (expected >= _RAINY_MM)
    if np.count_nonzero(rainy) < LEAST_OVERLAP["annual"]:
        return np.full(len(months), np.nan)
    sizes = np.abs(residuals[rainy])
    windows = (np.isin((months[rainy] - month) % 12, (0, 1, 11)) for month in range(12))
    # A short sample may have agreed well by luck.
    spreads = [
        np.quantile(sample, 0.68) * (1 + 5 / len(sample))
        for window in windows
        for sample in [sizes[window] if window.sum() >= 20 else sizes]
    ]
    return np.maximum(spreads, 0.3)[months]


def _never_dry(same_month: np.ndarray) -> bool:
    """Whether a gamma distribution of this month's other totals all but rules out a rainless one."""
    wet = same_month[same_month > 0]
    if len(wet) < max(_CLIMATE_YEARS, 0.9 * np.count_nonzero(~np.isnan(same_month))) or not np.ptp(wet):
        return False
    skew = np.log(wet.mean()) - np.log(wet).mean()
    shape = (1 + np.sqrt(1 + 4 * skew / 3)) / (4 * skew)  # Thom's estimator
    return bool(special.gammainc(shape, 5 * _TRACE_MM * shape / wet.mean()) < _ZERO_CHANCE)


def check_totals(near: Neighbourhood, gauge: int, around: Around) -> Iterator[Finding]:
    own = near.layer.values[:, gauge]
    ranked, count = near.scaled(gauge, around).ranked(_WITNESSES)
    expected, highest, lowest = middle(ranked, count), np.fmax.reduce(ranked), ranked[0]
    # One neighbour's own false zero must not clear this gauge's.
    low = np.where(count >= 4, ranked[1], lowest)
    residuals = np.where(count >= 2, np.sqrt(own) - np.sqrt(expected), np.nan)
    scores = residuals / _spreads(np.where(own > 0, residuals, np.nan), expected, near.months)
    for row in np.flatnonzero(own == 0).tolist():
        same_month = own[near.months == near.months[row]]
        if scores[row] < -_ZERO_SPREADS and low[row] >= _RAINY_MM and np.nanmedian(same_month) > 0:
            yield row, "false_zero", f"no rain, where the neighbours suggest {expected[row]:.0f} mm"
        elif not expected[row] < _RAINY_MM and _never_dry(same_month):
            yield row, "false_zero", f"no rain, where this gauge usually has {np.nanmedian(same_month):.0f} mm"
    high = (scores > _OUTLIER_SPREADS) & (own > _OUTLIER_TIMES * highest)
    short = (scores < -_OUTLIER_SPREADS) & (own * _OUTLIER_TIMES < lowest) & (own > 0)
    for row in np.flatnonzero(high | short).tolist():
        yield row, "outlier", f"{own[row]:g} mm, where the neighbours suggest {expected[row]:.0f} mm"
