"""Refusing values that are dated by the day, but are not each day's own rain. The thresholds are rules of thumb."""

from __future__ import annotations

import numpy as np

from ..calendars import to_parts
from ..errors import InputError
from ..messages import listing
from ..options.importing import RAIN_COLUMN, STEP
from ..stations import Stations
from .values.contents import ROWS_SAMPLED

_FEWEST_RISES = 21
_RISES_A_FALL = 4  # with more, the values are a running total
_FEWEST_MONTHS = 6
_DAYS_A_MONTHLY_VALUE = 27  # a little under the shortest month
_SPARE_DAYS = 60
_GAUGES_SEARCHED = 200


def check_not_running_totals(name: str, gauges: np.ndarray, days: np.ndarray, mm: np.ndarray) -> None:
    """From one day to the next, rain falls off about as often as it rises; a running total hardly does.

    The arrays have an item for each value. `days` are serial numbers.
    """
    first = slice(ROWS_SAMPLED)
    is_next_day = (np.diff(gauges[first]) == 0) & (np.diff(days[first]) == 1)
    changes = np.diff(mm[first])[is_next_day]
    rises = (changes > 0).sum()
    falls = (changes < 0).sum()
    stays_level_above_zero = (changes == 0).sum() > (mm[first] == 0).sum()
    if stays_level_above_zero and rises >= _FEWEST_RISES and rises > _RISES_A_FALL * falls:
        raise InputError(
            f"{name} has values that hardly ever fall from one day to the next, like a running total. Give each day's "
            f"own rain, or choose it under {RAIN_COLUMN}; or set {STEP} to daily if these are right."
        )


def check_no_monthly_gauges(name: str, stations: Stations, gauges: np.ndarray, days: np.ndarray, calendar: str) -> None:
    """A gauge that has values only on the first of the month holds monthly totals."""
    if not len(days):
        return
    counts = np.bincount(gauges, minlength=len(stations))
    is_sparse = (counts >= _FEWEST_MONTHS) & (counts * _DAYS_A_MONTHLY_VALUE < np.ptp(days) + _SPARE_DAYS)
    monthly = []
    for gauge in np.flatnonzero(is_sparse)[:_GAUGES_SEARCHED]:
        _, _, day_of_month = to_parts(days[gauges == gauge].astype("datetime64[D]"), calendar)
        if (day_of_month == 1).all():
            monthly.append(stations.ids[gauge])
    if monthly:
        raise InputError(
            f"{name} holds daily values, but gauge {listing(monthly)} has them only on the first of the month, like "
            f"monthly totals. Put those in a file of their own, or set {STEP} to daily if they are days."
        )
