"""Scores of ensemble forecasts, for which lower is better; the ROC; and the interval of a skill score."""

from __future__ import annotations

from typing import NamedTuple

import numpy as np

from .moments import count_present, ratio_or_nan

_RESAMPLES = 2000
_DRIEST_THIRD = 0
_WETTEST_THIRD = 2


class RatioInterval(NamedTuple):
    """A ratio and its 90% bounds."""

    value: float
    low: float
    high: float


def crps(members: np.ndarray, observed: np.ndarray, fair: bool) -> np.ndarray:
    """The continuous ranked probability score of each case, E|X - y| - E|X - X'| / 2, in the unit of the values.

    `members` (X) are by member and case, and NaN members do not count. `observed` (y) is by case. The `fair` form
    (Ferro 2014), which pairs no member with itself, is for members that are a random sample.
    """
    count = count_present(members)
    mean_error = np.nansum(np.abs(members - observed), axis=0) / count
    # Sorted, the i-th of n members is the greater in i - 1 pairs and the lesser in n - i.
    ranks = np.arange(1, len(members) + 1)[:, None]
    sum_of_differences = np.nansum((2 * ranks - count - 1) * np.sort(members, axis=0), axis=0)
    partners = count - 1 if fair else count
    return mean_error - sum_of_differences / (count * partners)


def ranked_probability_score(below: np.ndarray, above: np.ndarray, third: np.ndarray) -> np.ndarray:
    """The RPS of tercile forecasts, from 0 to 2.

    `below` and `above` are the chances of the driest and the wettest third. `third` is the one that came about, from
    0 for the driest to 2.
    """
    return (below - (third == _DRIEST_THIRD)) ** 2 + (above - (third == _WETTEST_THIRD)) ** 2


def roc_curve(chances: np.ndarray, happened: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
    """The relative operating characteristic: the false-alarm rates and the hit rates, both rising from 0 to 1.

    Each point is that of warning whenever the chance is at least some level. `happened` says by case whether the event
    came about. A rate is NaN if it always did, or never.
    """
    _, level = np.unique(-chances, return_inverse=True)
    false_alarms = np.append(0, np.bincount(level, weights=~happened).cumsum())
    hits = np.append(0, np.bincount(level, weights=happened).cumsum())
    return ratio_or_nan(false_alarms, false_alarms[-1]), ratio_or_nan(hits, hits[-1])


def roc_area(chances: np.ndarray, happened: np.ndarray) -> float:
    """The area under `roc_curve`: how often an event had been given a higher chance than a non-event. 0.5 is luck."""
    false_alarms, hits = roc_curve(chances, happened)
    return float(np.diff(false_alarms) @ (hits[1:] + hits[:-1]) / 2)


def ratio_interval(top: np.ndarray, bottom: np.ndarray, years: np.ndarray, seed: int) -> RatioInterval:
    """sum(top) / sum(bottom), and its 90% bootstrap interval. The three arrays have a value for each case.

    Whole years are resampled, since the gauges of one year share their luck.
    """
    _, year_index = np.unique(years, return_inverse=True)
    top_by_year = np.bincount(year_index, weights=top)
    bottom_by_year = np.bincount(year_index, weights=bottom)
    year_count = len(top_by_year)
    drawn = np.random.default_rng(seed).integers(0, year_count, (_RESAMPLES, year_count))
    resampled = top_by_year[drawn].sum(axis=1) / np.maximum(bottom_by_year[drawn].sum(axis=1), 1e-12)
    low, high = np.quantile(resampled, [0.05, 0.95])
    return RatioInterval(float(top_by_year.sum() / max(bottom_by_year.sum(), 1e-12)), float(low), float(high))
