"""Years, seasons and gauges as titles and notes name them. Each is a phrase, which can be translated."""

from __future__ import annotations

from collections.abc import Sequence

import numpy as np
from numpy.typing import ArrayLike

from .calendars import MONTH_NAMES, YearRule, season, to_parts
from .messages import counted
from .phrases import joined, phrase
from .stations import Stations

MOST_GAUGES_NAMED = 200  # in a note on gauges that the user may want to look up one by one


def name_of_month(calendar: str, month: int | np.integer) -> str:
    """Such as `March` or `Mehr`, for a month's number from 1."""
    return phrase(MONTH_NAMES[calendar][month - 1])


def from_to(first: object, last: object) -> str:
    """Such as `1991 to 2020` or `March to May`; or only the one, if both are the same."""
    return phrase("{only}", only=first) if first == last else phrase("{first} to {last}", first=first, last=last)


def gauges_and_years(gauges: int, rule: YearRule, first_year: int, last_year: int) -> str:
    """A map's line on its data, such as `115 gauges, 1986 to 2024 (Gregorian years from October)`."""
    years = from_to(int(first_year), int(last_year))
    if rule == YearRule():
        return joined([counted(gauges, "gauge"), years])
    return phrase("{gauges}, {years} ({rule})", gauges=counted(gauges, "gauge"), years=years, rule=rule.name)


def month_name(rule: YearRule, serial: int) -> str:
    """Such as `March 2018`, for a month's serial number in the rule's calendar."""
    calendar_year, month = divmod(serial, 12)
    return phrase("{month} {year}", month=name_of_month(rule.calendar, month + 1), year=calendar_year)


def day_name(calendar: str, day: ArrayLike) -> str:
    """Such as `3 November 1966`, in this calendar."""
    year, month, day_of_month = map(int, to_parts(day, calendar))
    return phrase("{day} {month} {year}", day=day_of_month, month=name_of_month(calendar, month), year=year)


def season_name(rule: YearRule, months: Sequence[int]) -> str:
    """Such as `July`, `March to May` or `January, May`, for months in the year's order. Empty for all twelve."""
    if len(months) == 12:
        return ""
    names = [name_of_month(rule.calendar, month) for month in months]
    places = np.flatnonzero(np.isin(rule.months, months))
    if len(names) > 1 and _is_unbroken(places.tolist()):
        return from_to(names[0], names[-1])
    return joined(names)


def period_name(rule: YearRule, year: int, months: Sequence[int] = ()) -> str:
    """Such as `2018`, `March to May 2018` or `October 2017 to September 2018`. No `months` means the whole year."""
    places = np.flatnonzero(np.isin(rule.months, season(months)))
    serials = (rule.first_month(year) + places).tolist()
    if len(serials) == 12 and rule.start_month == 1:
        return str(year)
    if len(serials) == 1:
        return month_name(rule, serials[0])
    names = [name_of_month(rule.calendar, serial % 12 + 1) for serial in serials]
    if not _is_unbroken(serials):
        return phrase("{months} of {year}", months=joined(names), year=rule.label(year))
    in_one_calendar_year = serials[0] // 12 == serials[-1] // 12
    start = names[0] if in_one_calendar_year else month_name(rule, serials[0])
    return from_to(start, month_name(rule, serials[-1]))


def _is_unbroken(rising: list[int]) -> bool:
    return rising[-1] - rising[0] == len(rising) - 1


def counted_gauges(stations: Stations, mask: np.ndarray, most: int = 12) -> str:
    """Such as `2 gauges: Bijar, Saqez`, with at `most` so many names."""
    return joined([counted(int(mask.sum()), "gauge"), stations.named(mask, most)], ": ")
