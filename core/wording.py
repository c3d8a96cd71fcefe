"""Years, seasons and gauges as titles and notes name them."""

from __future__ import annotations

from collections.abc import Sequence

import numpy as np

from .calendars import MONTH_NAMES, YearRule, season
from .messages import counted
from .stations import Stations

MOST_GAUGES_NAMED = 200  # in a note on gauges that the user may want to look up one by one


def month_name(rule: YearRule, serial: int) -> str:
    """Such as `March 2018`, for a month's serial number in the rule's calendar."""
    calendar_year, month = divmod(serial, 12)
    return f"{MONTH_NAMES[rule.calendar][month]} {calendar_year}"


def season_name(rule: YearRule, months: Sequence[int]) -> str:
    """Such as `July`, `March to May` or `January, May`, for months in the year's order. Empty for all twelve."""
    if len(months) == 12:
        return ""
    names = [MONTH_NAMES[rule.calendar][month - 1] for month in months]
    places = np.flatnonzero(np.isin(rule.months, months))
    if len(names) > 1 and _is_unbroken(places.tolist()):
        return f"{names[0]} to {names[-1]}"
    return ", ".join(names)


def period_name(rule: YearRule, year: int, months: Sequence[int] = ()) -> str:
    """Such as `2018`, `March to May 2018` or `October 2017 to September 2018`. No `months` means the whole year."""
    places = np.flatnonzero(np.isin(rule.months, season(months)))
    serials = (rule.first_month(year) + places).tolist()
    if len(serials) == 12 and rule.start_month == 1:
        return str(year)
    if len(serials) == 1:
        return month_name(rule, serials[0])
    names = [MONTH_NAMES[rule.calendar][serial % 12] for serial in serials]
    if not _is_unbroken(serials):
        return f"{', '.join(names)} of {rule.label(year)}"
    in_one_calendar_year = serials[0] // 12 == serials[-1] // 12
    start = names[0] if in_one_calendar_year else month_name(rule, serials[0])
    return f"{start} to {month_name(rule, serials[-1])}"


def _is_unbroken(rising: list[int]) -> bool:
    return rising[-1] - rising[0] == len(rising) - 1


def counted_gauges(stations: Stations, mask: np.ndarray, most: int = 12) -> str:
    """Such as `2 gauges: Bijar, Saqez`, with at `most` so many names."""
    return f"{counted(int(mask.sum()), 'gauge')}: {stations.named(mask, most)}"
