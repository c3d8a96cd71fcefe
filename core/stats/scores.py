"""Scores of ensemble forecasts. Members run along the first axis, and NaN members do not count."""

from __future__ import annotations

import numpy as np

_RESAMPLES = 2000


def crps(members: np.ndarray, observed: np.ndarray, fair: bool) -> np.ndarray:
    """E|X - y| - E|X - X'| / 2. The fair form (Ferro 2014) is for members that are a random sample."""
    count = (~np.isnan(members)).sum(axis=0)
    ranks = np.arange(1, len(members) + 1)[:, None]
    pairs = np.nansum((2 * ranks - count - 1) * np.sort(members, axis=0), axis=0)
    return np.nansum(np.abs(members - observed), axis=0) / count - pairs / (count * (count - fair))


def ranked_probability_score(below: np.ndarray, above: np.ndarray, third: np.ndarray) -> np.ndarray:
    """For the chances of the driest and the wettest third, where `third` (0, 1 or 2) came about."""
    return (below - (third == 0)) ** 2 + (above - (third == 2)) ** 2


def ratio_interval(top: np.ndarray, bottom: np.ndarray, years: np.ndarray, seed: int) -> tuple[float, float, float]:
    """sum(top) / sum(bottom), and its 90% interval.

    Whole years are resampled, since the gauges of one year share their luck.
    """
    _, year = np.unique(years, return_inverse=True)
    tops, bottoms = np.bincount(year, top), np.bincount(year, bottom)
    drawn = np.random.default_rng(seed).integers(0, len(tops), (_RESAMPLES, len(tops)))
    low, high = np.quantile(tops[drawn].sum(axis=1) / np.maximum(bottoms[drawn].sum(axis=1), 1e-12), [0.05, 0.95])
    return float(tops.sum() / max(bottoms.sum(), 1e-12)), float(low), float(high)
