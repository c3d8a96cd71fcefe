"""The checks of a gauge's monthly or annual totals against its neighbours' and its own climate.

The neighbours' rain is always scaled to the gauge's climate. A residual is sqrt(total) - sqrt(neighbours' median).
"""

from __future__ import annotations

from collections.abc import Iterator

import numpy as np
from scipy import special

from ..stats.gamma import thom_shape
from .findings import Finding
from .neighbours import MIN_NEIGHBOURS, Neighbours, RankedRain, in_season

_ONE_SD_QUANTILE = 0.68  # of the absolute values of normal residuals

# Every other threshold of this module is tuned.
MIN_TOTAL_CORRELATION = 0.4  # of a neighbour
_BEST_NEIGHBOURS = 5  # that are heard for each total
_RAINY_MM = 15  # under this, the neighbours were dry too

# The standard deviation of the residuals
_MIN_RESIDUALS = 8
_MIN_RESIDUALS_IN_SEASON = 20  # with fewer, those of the whole year stand in
_SMALL_SAMPLE_ALLOWANCE = 5  # n residuals may be small by luck, so the deviation is widened by 1 + this / n
_MIN_SD = 0.3  # in sqrt(mm)

# A false zero, by the neighbours
_FALSE_ZERO_SDS = 4
_MIN_TO_SKIP_DRIEST = 4  # with so many neighbours, one neighbour's own false zero must not clear this gauge's

# A false zero, by the gauge's climate
_MIN_WET_YEARS = 10
_MIN_WET_SHARE = 0.9  # of the years in which the month was observed
_NEARLY_DRY_MM = 5.0
_MAX_NEARLY_DRY_CHANCE = 1e-4

# An outlier
_OUTLIER_SDS = 5.5
_OUTLIER_RATIO = 3  # over the wettest neighbour, or under the driest


def check_totals(totals: np.ndarray, months: np.ndarray, neighbours: Neighbours) -> Iterator[Finding]:
    """The false zeros, and then the outliers, among one gauge's totals.

    `totals` are in mm by time, `months` is the month of the year of each, and `neighbours` are the gauge's, scaled.
    """
    others = neighbours.ranked(_BEST_NEIGHBOURS)
    expected = others.median()
    residuals = np.where(others.count >= MIN_NEIGHBOURS, np.sqrt(totals) - np.sqrt(expected), np.nan)
    in_rain = (totals > 0) & (expected >= _RAINY_MM) & ~np.isnan(residuals)
    standardised = residuals / _robust_sd_by_month(residuals[in_rain], months[in_rain])[months]
    yield from _false_zeros(totals, months, others, standardised)
    yield from _outliers(totals, others, standardised)


def _robust_sd_by_month(residuals: np.ndarray, months: np.ndarray) -> np.ndarray:
    """For each of the twelve months, a standard deviation of its season's residuals that outliers do not inflate.

    It is the 68% quantile of their absolute values, times 1 + 5 / n, and at least 0.3. NaN with too few residuals.
    """
    deviations = np.full(12, np.nan)
    if len(residuals) < _MIN_RESIDUALS:
        return deviations
    sizes = np.abs(residuals)
    for month in range(12):
        sample = sizes[in_season(months, month)]
        if len(sample) < _MIN_RESIDUALS_IN_SEASON:
            sample = sizes
        deviations[month] = np.quantile(sample, _ONE_SD_QUANTILE) * (1 + _SMALL_SAMPLE_ALLOWANCE / len(sample))
    return np.maximum(deviations, _MIN_SD)


def _false_zeros(
    totals: np.ndarray, months: np.ndarray, others: RankedRain, standardised: np.ndarray
) -> Iterator[Finding]:
    """Rainless totals that should have had rain, by either of two rules. A dry season meets neither.

    - The residual is under -4 standard deviations, every neighbour had 15 mm (all but one, of four or more), and the
      gauge's median for that month of the year is above zero.
    - The gauge's own climate all but rules it out (`_is_never_dry`), unless the neighbours' median is under 15 mm.
    """
    expected = others.median()
    second_lowest = others.rain[1]
    low = np.where(others.count >= _MIN_TO_SKIP_DRIEST, second_lowest, others.lowest())
    for row in np.flatnonzero(totals == 0).tolist():
        same_month = totals[months == months[row]]
        neighbours_had_rain = standardised[row] < -_FALSE_ZERO_SDS and low[row] >= _RAINY_MM
        neighbours_were_dry = expected[row] < _RAINY_MM  # with no neighbour, they were not
        if neighbours_had_rain and np.nanmedian(same_month) > 0:
            reason = f"no rain, where the neighbours suggest {expected[row]:.0f} mm"
        elif not neighbours_were_dry and _is_never_dry(same_month):
            reason = f"no rain, where this gauge usually has {np.nanmedian(same_month):.0f} mm"
        else:
            continue
        yield Finding(first=row, last=row, kind="false_zero", reason=reason)


def _is_never_dry(same_month: np.ndarray) -> bool:
    """Whether the totals of one month of the year all but rule out a rainless one.

    Ten of them, and nine in ten, had rain; and a gamma distribution of those, fitted by Thom's estimator, gives a
    total under 5 mm a chance under 1 in 10,000.
    """
    wet = same_month[same_month > 0]
    observed_years = np.count_nonzero(~np.isnan(same_month))
    if len(wet) < max(_MIN_WET_YEARS, _MIN_WET_SHARE * observed_years) or np.ptp(wet) == 0:
        return False
    shape = thom_shape(np.log(wet.mean()) - np.log(wet).mean())
    chance_nearly_dry = special.gammainc(shape, _NEARLY_DRY_MM * shape / wet.mean())
    return bool(chance_nearly_dry < _MAX_NEARLY_DRY_CHANCE)


def _outliers(totals: np.ndarray, others: RankedRain, standardised: np.ndarray) -> Iterator[Finding]:
    """Totals above zero whose residual is beyond 5.5 standard deviations, and that are 3 times off every neighbour."""
    expected = others.median()
    too_wet = (standardised > _OUTLIER_SDS) & (totals > _OUTLIER_RATIO * others.highest())
    too_dry = (standardised < -_OUTLIER_SDS) & (totals * _OUTLIER_RATIO < others.lowest()) & (totals > 0)
    for row in np.flatnonzero(too_wet | too_dry).tolist():
        reason = f"{totals[row]:g} mm, where the neighbours suggest {expected[row]:.0f} mm"
        yield Finding(first=row, last=row, kind="outlier", reason=reason)
