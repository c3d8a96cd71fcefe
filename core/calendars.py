"""Gregorian and Solar Hijri months, and years that start in any month.

A month is known by its serial number, 12 * year + month - 1, in its own calendar.
Solar Hijri dates follow the 33-year arithmetic cycle.
"""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from .errors import InputError, check_choice
from .messages import warning
from .options.shared import CALENDARS, MONTHS, YEAR_START_MONTH
from .phrases import phrase

MONTH_NAMES = {
    "gregorian": (
        "January", "February", "March", "April", "May", "June",
        "July", "August", "September", "October", "November", "December",
    ),
    "solar_hijri": (
        "Farvardin", "Ordibehesht", "Khordad", "Tir", "Mordad", "Shahrivar",
        "Mehr", "Aban", "Azar", "Dey", "Bahman", "Esfand",
    ),
}  # fmt: skip
CALENDAR_NAMES = {"gregorian": "Gregorian", "solar_hijri": "Solar Hijri"}
DAY = np.timedelta64(1, "D")
_HIJRI_MONTH_STARTS = np.cumsum([0] + [31] * 6 + [30] * 5)  # days of the year before each month
_HIJRI_CYCLE_DAYS = 12053  # 33 years, of which 8 are leap years
_A_LEAP_YEAR = {"gregorian": 2000, "solar_hijri": 1403}
_LEAP_MONTH = {"gregorian": 2, "solar_hijri": 12}
_SHARE_OF_COMMON_YEARS = 0.7575  # 303 in 400 Gregorian years; 25 in 33 Solar Hijri ones is nearly the same


def _days_before_hijri_year(year: np.ndarray) -> np.ndarray:
    return 365 * (year - 1) + (8 * year + 21) // 33


# 1 Farvardin 1370 was 21 March 1991.
_HIJRI_EPOCH = np.datetime64("1991-03-21") - _days_before_hijri_year(np.array(1370)) * DAY


def month_start(serial: ArrayLike, calendar: str) -> np.ndarray:
    """The first day of each month, from its serial number."""
    months = np.asarray(serial, dtype=np.int64)
    if calendar == "gregorian":
        return (months - 1970 * 12).astype("datetime64[M]").astype("datetime64[D]")
    return _HIJRI_EPOCH + (_days_before_hijri_year(months // 12) + _HIJRI_MONTH_STARTS[months % 12]) * DAY


def month_serial(dates: ArrayLike, calendar: str) -> np.ndarray:
    """The serial number of the month in which each day falls."""
    days = np.asarray(dates, dtype="datetime64[D]")
    if calendar == "gregorian":
        return days.astype("datetime64[M]").astype(np.int64) + 1970 * 12
    elapsed = (days - _HIJRI_EPOCH).astype(np.int64)
    year = (33 * elapsed + 3) // _HIJRI_CYCLE_DAYS + 1
    day_of_year = elapsed - _days_before_hijri_year(year)
    return year * 12 + np.searchsorted(_HIJRI_MONTH_STARTS, day_of_year, "right") - 1


def month_length(serial: ArrayLike, calendar: str) -> np.ndarray:
    """The days in each month, from its serial number."""
    return (month_start(np.asarray(serial) + 1, calendar) - month_start(serial, calendar)).astype(np.int64)


def to_parts(dates: ArrayLike, calendar: str) -> tuple[np.ndarray, np.ndarray, np.ndarray]:
    """The year, the month (from 1) and the day of the month (from 1) of each date."""
    serial = month_serial(dates, calendar)
    day = (np.asarray(dates, dtype="datetime64[D]") - month_start(serial, calendar)).astype(np.int64) + 1
    return serial // 12, serial % 12 + 1, day


def from_parts(year: ArrayLike, month: ArrayLike, day: ArrayLike, calendar: str) -> np.ndarray:
    """Dates, with NaT where the calendar has no such day."""
    months = np.asarray(month, dtype=np.int64)
    days = np.asarray(day, dtype=np.int64)
    serial = np.asarray(year, dtype=np.int64) * 12 + months - 1
    real = (months >= 1) & (months <= 12) & (days >= 1) & (days <= month_length(serial, calendar))
    return np.where(real, month_start(serial, calendar) + (days - 1) * DAY, np.datetime64("NaT", "D"))


def longest_months(calendar: str) -> np.ndarray:
    """The lengths of the twelve months in a leap year."""
    return month_length(_A_LEAP_YEAR[calendar] * 12 + np.arange(12), calendar)


def mean_months(calendar: str) -> np.ndarray:
    """The lengths of the twelve months in days, averaged over leap years and common ones."""
    has_leap_day = np.arange(1, 13) == _LEAP_MONTH[calendar]
    return longest_months(calendar) - _SHARE_OF_COMMON_YEARS * has_leap_day


def season(months: Iterable[float] | None) -> tuple[int, ...]:
    """A checked set of month numbers; all twelve if none is given."""
    chosen = sorted(set(months or range(1, 13)))
    MONTHS.check(chosen)
    return tuple(int(month) for month in chosen)


@dataclass(frozen=True)
class YearRule:
    """How days are grouped into years. A year carries the number of the calendar year in which it ends."""

    calendar: str = "gregorian"
    start_month: int = 1

    def __post_init__(self) -> None:
        check_choice("The calendar", self.calendar, CALENDARS)
        if self.start_month not in range(1, 13):
            raise InputError(f"A year cannot start in month {self.start_month}. Give a month from 1 to 12.")

    def __str__(self) -> str:
        return str(self.name)

    @property
    def name(self) -> str:
        """Such as "Gregorian years from October", as a phrase that can be translated."""
        return phrase(
            "{calendar} years from {month}",
            calendar=phrase(CALENDAR_NAMES[self.calendar]),
            month=phrase(MONTH_NAMES[self.calendar][self.start_month - 1]),
        )

    def changed(self, calendar: str | None, start_month: int | None) -> YearRule:
        """This rule with the given parts replaced. A month of one calendar means nothing in the other."""
        inherited = self.start_month if calendar in (None, self.calendar) else 1
        return YearRule(calendar or self.calendar, inherited if start_month is None else start_month)

    @property
    def _months_early(self) -> int:
        """How many months before the calendar year of its number a year starts."""
        return (13 - self.start_month) % 12

    @property
    def months(self) -> np.ndarray:
        """Month numbers in the order in which a year meets them."""
        return (np.arange(12) + self.start_month - 1) % 12 + 1

    def year_of(self, dates: ArrayLike) -> np.ndarray:
        """The number of the year that holds each date."""
        return (month_serial(dates, self.calendar) + self._months_early) // 12

    def first_month(self, year: ArrayLike) -> np.ndarray:
        """The serial number of each year's first month."""
        return np.asarray(year, dtype=np.int64) * 12 - self._months_early

    def month_serials(self, years: np.ndarray) -> np.ndarray:
        """The serial numbers of the twelve months of each of these years, in one row."""
        return (self.first_month(years)[:, None] + np.arange(12)).ravel()

    def start_of(self, year: ArrayLike) -> np.ndarray:
        """The first day of each year."""
        return month_start(self.first_month(year), self.calendar)

    def for_season(self, months: Sequence[int]) -> YearRule:
        """The rule under which a season lies whole within one year: this one if it does, and else the year that ends
        with the season. So September to November is numbered by its own calendar year.

        Twelve months are a season from the first that is given. Months that do not follow each other are no season.
        """
        chosen = season(months)
        if len(chosen) == 12:
            in_order = len(months) == 12 and all(after == before % 12 + 1 for before, after in zip(months, months[1:]))
            return YearRule(self.calendar, int(months[0])) if in_order else self
        last_months = [month for month in chosen if month % 12 + 1 not in chosen]
        is_cut = self.months[0] in chosen and self.months[-1] in chosen
        return YearRule(self.calendar, last_months[0] % 12 + 1) if is_cut and len(last_months) == 1 else self

    def for_months(self, months: Sequence[int]) -> YearRule:
        """As `for_season`, but 1 to 12 mean this rule's whole year, as they do in what `season` returns."""
        return self if tuple(months) == season(None) else self.for_season(months)

    def split_season(self, months: Iterable[int] | None) -> list[str]:
        """A warning if the year's start falls inside this season, which would join parts of two."""
        chosen = np.isin(self.months, season(months))
        if chosen.all() or not (chosen[0] and chosen[-1]):
            return []
        start = self.months[np.flatnonzero(~chosen)[-1] + 1]
        text = (
            f"{MONTHS} runs across the start of {self}, so each year joins the end of one season to the start of the "
            f"next. Set {YEAR_START_MONTH} to {start} to keep seasons whole."
        )
        return [warning("season_split", text)]

    def label(self, year: int) -> str:
        """A year as a reader knows it: "1991", or "1990-91" if it starts in the calendar year before."""
        return str(year) if self.start_month == 1 else f"{year - 1}-{year % 100:02d}"

    def serial(self, dates: ArrayLike, step: str) -> np.ndarray:
        """The running number of the day, month or year that holds each date."""
        if step == "daily":
            return np.asarray(dates, dtype="datetime64[D]").astype(np.int64)
        return month_serial(dates, self.calendar) if step == "monthly" else self.year_of(dates)

    def date(self, serial: ArrayLike, step: str) -> np.ndarray:
        """The first day of each numbered day, month or year."""
        if step == "daily":
            return np.asarray(serial, dtype=np.int64).astype("datetime64[D]")
        return month_start(serial, self.calendar) if step == "monthly" else self.start_of(serial)

    def text(self, dates: ArrayLike, step: str) -> list[str]:
        """Dates as a file or a message gives them. Days are Gregorian; months and years are the rule's own."""
        if step == "daily":
            return np.datetime_as_string(np.asarray(dates, dtype="datetime64[D]")).tolist()
        if step == "annual":
            return [str(year) for year in self.year_of(dates)]
        return [f"{serial // 12:04d}-{serial % 12 + 1:02d}-01" for serial in month_serial(dates, self.calendar)]
