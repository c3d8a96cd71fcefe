"""Missing days from the neighbours that observed them, the donors: a regression, and then quantile mapping.

A regression alone would drizzle on every day and shave the peaks. So it only ranks the days, and each takes the gauge's
own rain of that rank. That keeps the gauge's share of wet days and its heavy days.
"""

from __future__ import annotations

import numpy as np

from ...progress import Progress
from ..neighbours import MIN_OVERLAP, Neighbours
from .ranking import mapped_by_season, non_negative_weights, shifted_or_same

# A day has at most so many donors, among so many of the best neighbours. Tuned.
_MOST_DONORS = 4
_CANDIDATE_DONORS = 12
# Each further donor shortens the record that all have in common. It must leave this many days, or else half of those
# that there were and a margin. Tuned.
_AMPLE_COMMON_DAYS = 4 * MIN_OVERLAP["daily"]
_MARGIN_DAYS = 90
_CALIBRATION_DAYS = 4000  # at most, and the nearest in time, since gauges and their surroundings change. Tuned.


def from_neighbours(
    rain: np.ndarray,
    neighbours: Neighbours,
    *,
    gaps: np.ndarray,
    months: np.ndarray,
    random: np.random.Generator,
    progress: Progress,
) -> np.ndarray:
    """Estimates in mm for one gauge's gaps, each from the best four neighbours that observed that day.

    Parameters
    ----------
    rain : the gauge's days in mm, NaN where missing.
    neighbours : the gauge's, with their rain as observed.
    gaps : a mask of the days to fill.
    months : each day's month of the year, from 0.
    random : breaks ties of rank.
    progress : asked whether to stop.

    Returns
    -------
    A value a day; NaN outside the gaps, and where no neighbour observed the day.
    """
    estimates = np.full(len(rain), np.nan)
    neighbours = neighbours.take(slice(_CANDIDATE_DONORS))
    gap_days = np.flatnonzero(gaps)
    if len(neighbours) == 0 or len(gap_days) == 0:
        return estimates
    uniform = random.random(len(rain))  # nosec B311  # numpy's seeded generator
    roots = np.sqrt(neighbours.rain)
    observed = ~np.isnan(rain)
    neighbours_observed = ~np.isnan(roots)
    # Gauges are read at different hours, so the best donor's days before and after tell something too.
    day_before = shifted_or_same(roots, 1)
    day_after = shifted_or_same(roots, -1)

    overlap = np.count_nonzero(neighbours_observed & observed, axis=1)
    available = neighbours_observed[:, gap_days] & (overlap >= MIN_OVERLAP["daily"])[:, None]
    chosen = available & (available.cumsum(axis=0) <= _MOST_DONORS)  # by neighbour and gap day
    # Days with the same donors share one regression. A set of donors is a number, with a bit for each neighbour.
    bits = 1 << np.arange(len(neighbours))
    donor_sets = bits @ chosen
    for donor_set in np.unique(donor_sets[donor_sets > 0]):
        progress.check()
        days = gap_days[donor_sets == donor_set]
        donors, in_common = _with_enough_in_common(np.flatnonzero(bits & donor_set), observed, neighbours_observed)
        calibration = _nearest_in_time(np.flatnonzero(in_common), days)
        best = donors[0]
        predictors = np.vstack([roots[donors], day_before[best], day_after[best]])
        estimates[days] = _estimate(rain, predictors, days, calibration=calibration, months=months, uniform=uniform)
    return estimates


def _with_enough_in_common(
    candidates: np.ndarray, observed: np.ndarray, neighbours_observed: np.ndarray
) -> tuple[list[int], np.ndarray]:
    """The best donor, and the others that leave enough days to calibrate on; and a mask of those days."""
    best, *others = candidates.tolist()
    donors = [best]
    in_common = observed & neighbours_observed[best]
    for donor in others:
        with_donor = in_common & neighbours_observed[donor]
        needed = min(_AMPLE_COMMON_DAYS, np.count_nonzero(in_common) / 2 + _MARGIN_DAYS)
        if np.count_nonzero(with_donor) >= needed:
            donors.append(donor)
            in_common = with_donor
    return donors, in_common


def _nearest_in_time(known_days: np.ndarray, days: np.ndarray) -> np.ndarray:
    """The known days to calibrate on: all, or as many as are allowed about the median of the days to fill."""
    surplus = len(known_days) - _CALIBRATION_DAYS
    if surplus <= 0:
        return known_days
    centre = np.searchsorted(known_days, np.median(days))
    start = np.clip(centre - _CALIBRATION_DAYS // 2, 0, surplus)
    return known_days[start : start + _CALIBRATION_DAYS]


def _estimate(
    rain: np.ndarray,
    predictors: np.ndarray,
    days: np.ndarray,
    *,
    calibration: np.ndarray,
    months: np.ndarray,
    uniform: np.ndarray,
) -> np.ndarray:
    """The rain of some days that share their donors. `predictors` are square roots of rain, by predictor and day.

    A day's index is the regression's value, and it takes the rain of the same rank among the calibration days of its
    season.
    """
    known_predictors = predictors[:, calibration].astype(float)
    known_rain = rain[calibration]
    weights = non_negative_weights(known_predictors, np.sqrt(known_rain))[:, None]
    return mapped_by_season(
        (weights * predictors[:, days]).sum(axis=0),
        months[days],
        known_index=(weights * known_predictors).sum(axis=0),
        known_rain=known_rain,
        known_months=months[calibration],
        uniform=uniform[days],
    )
