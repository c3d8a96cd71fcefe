"""Missing days from the network model's estimates, mapped onto the gauge's own distribution.

The estimates are expected values, which drizzle and shave the peaks. So they only rank the days, by an index, and each
day takes the gauge's own rain of that rank. The index is smoother in time than rain is, so heavy days would come in
clusters and five-day maxima would be too high. It is therefore sharpened,

    sharpened(day) = index(day) - sharpening * min(index(day), mean index of the day before and the day after)

by as much as gives the gauge's observed days their own five-day maxima.
"""

from __future__ import annotations

import numpy as np

from ..neighbours import MIN_OVERLAP, Neighbours
from .ranking import mapped_by_season, non_negative_weights, shifted_or_same

_NEIGHBOURS_IN_THE_INDEX = 6  # Tuned.
_SHARPENINGS = np.linspace(0, 0.75, 6)  # that are tried
_STORM_DAYS = 5
_YEAR_DAYS = 365


def from_model(
    rain: np.ndarray,
    expected: np.ndarray,
    neighbours: Neighbours,
    *,
    gaps: np.ndarray,
    months: np.ndarray,
    random: np.random.Generator,
) -> np.ndarray:
    """Estimates in mm for one gauge's gaps.

    Parameters
    ----------
    rain : the gauge's days in mm, NaN where missing.
    expected : the model's estimate of each day from the other gauges, in mm.
    neighbours : the gauge's, with their rain as observed.
    gaps : a mask of the days to fill.
    months : each day's month of the year, from 0.
    random : breaks ties of rank.

    Returns
    -------
    A value a day; NaN outside the gaps, and where no neighbour observed the day. The model has an estimate even then,
    but from gauges that tell next to nothing of this one.
    """
    estimates = np.full(len(rain), np.nan)
    supported = ~np.isnan(expected) & ~np.isnan(neighbours.rain).all(axis=0)
    known = supported & ~np.isnan(rain)
    days = np.flatnonzero(supported & gaps)
    if np.count_nonzero(known) < MIN_OVERLAP["daily"] or len(days) == 0:
        return estimates

    index = _index(rain, expected, neighbours, known)
    index = _sharpened(index, _fit_sharpening(index, rain, known=known, months=months))
    estimates[days] = mapped_by_season(
        index[days],
        months[days],
        known_index=index[known],
        known_rain=rain[known],
        known_months=months[known],
        uniform=random.random(len(rain))[days],  # nosec B311  # numpy's seeded generator
    )
    return estimates


def _index(rain: np.ndarray, expected: np.ndarray, neighbours: Neighbours, known: np.ndarray) -> np.ndarray:
    """A regression of the root of the gauge's rain on the roots of the estimates and of its best neighbours.

    The model knows where the gauges are, but not at what hour each is read. The estimates of the days before and after
    allow for that, and so do the neighbours that are read at the same hour. The estimate stands in for a missing one.
    """
    roots = np.sqrt(expected)
    neighbour_roots = np.sqrt(neighbours.rain[:_NEIGHBOURS_IN_THE_INDEX])
    neighbour_roots = np.where(np.isnan(neighbour_roots), roots, neighbour_roots)
    predictors = np.vstack([roots, shifted_or_same(roots, 1), shifted_or_same(roots, -1), neighbour_roots])
    weights = non_negative_weights(predictors[:, known], np.sqrt(rain[known]))
    return (weights[:, None] * predictors).sum(axis=0)


def _sharpened(index: np.ndarray, sharpening: float) -> np.ndarray:
    beside = (shifted_or_same(index, 1) + shifted_or_same(index, -1)) / 2
    return index - sharpening * np.minimum(index, beside)


def _fit_sharpening(index: np.ndarray, rain: np.ndarray, *, known: np.ndarray, months: np.ndarray) -> float:
    """The one at which the known days, put into the order of their index, keep their mean five-day maximum."""
    days = np.flatnonzero(known)
    rising_rain = rain[days][np.lexsort((rain[days], months[days]))]
    maxima = []
    for sharpening in _SHARPENINGS:
        reordered = np.zeros(len(rain))
        reordered[days[np.lexsort((_sharpened(index, sharpening)[days], months[days]))]] = rising_rain
        maxima.append(_sum_of_storm_maxima(reordered))
    excess = np.minimum.accumulate(maxima) - _sum_of_storm_maxima(np.where(known, rain, 0))
    return float(np.interp(0, -excess, _SHARPENINGS)) if excess[0] > 0 else 0.0


def _sum_of_storm_maxima(rain: np.ndarray) -> float:
    """The sum over the years of each one's wettest five days."""
    storms = np.convolve(rain, np.ones(_STORM_DAYS))
    return float(np.maximum.reduceat(storms, np.arange(0, len(storms), _YEAR_DAYS)).sum())
