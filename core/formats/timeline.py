"""When each row of a sheet was observed: its calendar, its time step and its period."""

from __future__ import annotations

from dataclasses import dataclass
from typing import Callable

import numpy as np

from ..calendars import CALENDAR_NAMES, DAY, MONTH_NAMES, YearRule, from_parts, month_length, month_start, to_parts
from ..errors import Caution, InputError
from .dates import month_number, parse_dates, whole_number, year_span
from .layout import Layout, RainColumn
from .options import ReadOptions
from .sheet import Column, Sheet

YEAR_LIMITS = {"gregorian": (1700, 2200), "solar_hijri": (1200, 1550)}
NO_PERIOD = np.iinfo(np.int32).min


@dataclass(frozen=True, eq=False)
class Timeline:
    """The distinct (year, month, day) of a sheet's rows, and each row's position among them."""

    parts: np.ndarray
    rows: np.ndarray
    calendar: str
    step: str
    span: str  # one of the years, if they are written like 1990-91
    first_column: int  # the month that starts a row of months
    notes: list[str]

    def periods(self, column: RainColumn, rule: YearRule) -> np.ndarray:
        """The number of the day, month or year of each cell in a column; NO_PERIOD where there is no such date."""
        year, month, day = self.parts.T
        month = np.full_like(year, column.month) if column.month else month
        day = np.full_like(year, column.day) if column.day else day
        if (self.span or self.first_column > 1) and self.step != "annual":
            year = year - (month >= rule.start_month)
        first, last = YEAR_LIMITS[self.calendar]
        real = (year >= first) & (year <= last)
        if self.step != "daily":
            day = np.where(day == 0, 1, day)
        if self.step == "annual":
            month = np.where(month == 0, 1, month)
        dates = from_parts(np.where(real, year, first), month, day, self.calendar)
        real &= ~np.isnat(dates)
        serials = rule.serial(np.where(real, dates, np.datetime64(0, "D")), self.step)
        return np.where(real, serials, NO_PERIOD).astype(np.int32)[self.rows]

    def check_fits(self, rule: YearRule, name: str) -> list[str]:
        """Refuse years and totals that are not the rule's, since a store cannot regroup them afterwards."""
        names, way_out = MONTH_NAMES[self.calendar], "A store that has another year start cannot take them."
        if self.first_column > 1 and (rule.start_month, rule.calendar) != (self.first_column, self.calendar):
            raise InputError(
                f"{name} has rows that run from {names[self.first_column - 1]}, but these are {rule}. "
                f"Set YEAR_START_MONTH to {self.first_column}. {way_out}"
            )
        if self.span and (rule.start_month == 1 or rule.calendar != self.calendar):
            raise InputError(
                f"{name} has years such as {self.span}. Set YEAR_START_MONTH to the month in which they start. "
                f"{way_out}"
            )
        if (
            self.step != "daily"
            and self.calendar != rule.calendar
            and not _starts_months(self.parts, self.calendar, rule.calendar)
        ):
            raise InputError(
                f"{name} holds {self.step} totals of the {CALENDAR_NAMES[self.calendar]} calendar, which cannot be "
                f"turned into {CALENDAR_NAMES[rule.calendar]} ones. Import them into a store of their own calendar."
            )
        month = int(np.median(self.parts[:, 1]))
        if (
            self.step == "annual"
            and self.calendar == rule.calendar
            and 1 < month <= 12
            and month not in rule.months[[0, -1]]
        ):
            raise InputError(
                f"{name} dates its annual totals in {names[month - 1]}, but these are {rule}. Set YEAR_START_MONTH "
                "to the "
                f"month in which its years start, or give the years as plain numbers. {way_out}"
            )
        if self.first_column > 1 and not self.span:
            year = int(self.parts[:, 0].max())
            return [
                Caution(
                    f"{name}: a row was taken to end in its year, so {year} starts in "
                    f"{names[self.first_column - 1]} {year - 1}. If it starts in {year}, write "
                    f"{year}-{(year + 1) % 100:02d}."
                )
            ]
        return []


def _starts_months(parts: np.ndarray, calendar: str, other: str) -> bool:
    year, month, day = parts[(parts > 0).all(axis=1)].T
    dates = from_parts(year, month, day, calendar)
    return len(dates) > 1 and not np.isnat(dates).any() and bool((to_parts(dates, other)[2] == 1).all())


def _numbers(column: Column, parse: Callable[[str], int]) -> np.ndarray:
    return np.array([parse(text) for text in column.texts], dtype=np.int64)[column.codes]


def read_timeline(sheet: Sheet, layout: Layout, options: ReadOptions) -> Timeline:
    roles, notes = layout.roles, list[str]()
    if "date" in roles:
        column = sheet.columns[roles["date"]]
        (parts, notes), rows = parse_dates(column.texts, options.date_order, sheet.name), column.codes
        span = next((text for text, part in zip(column.texts, parts) if part[1] == 0 and year_span(text) > 0), "")
    else:
        years = sheet.columns[roles["year"]]
        span = next((text for text in years.texts if year_span(text) > 0), "")
        key = _numbers(years, year_span if span else whole_number).clip(-1, 9999) + 1
        for role, parse in (("month", month_number), ("day" if "day" in roles else "day_of_year", whole_number)):
            key = key * 1000 + 1 + (_numbers(sheet.columns[roles[role]], parse).clip(-1, 998) if role in roles else 0)
        distinct, rows = np.unique(key, return_inverse=True)
        parts = np.column_stack([distinct // 1_000_000, distinct // 1000 % 1000, distinct % 1000]) - 1
    calendar = _calendar(sheet, parts, rows, layout, options, notes)
    if "day_of_year" in roles and not {"date", "day"} & set(roles):
        dates = month_start(parts[:, 0] * 12, calendar) + (parts[:, 2] - 1) * DAY
        counted = np.column_stack(to_parts(dates, calendar))
        parts = np.where(((counted[:, 0] == parts[:, 0]) & (parts[:, 2] > 0))[:, None], counted, -1)
    step = _step(parts, layout.rain[0], calendar, options, sheet.name)
    return Timeline(parts, rows, calendar, step, span, layout.rain[0].month, notes)


def _calendar(
    sheet: Sheet, parts: np.ndarray, rows: np.ndarray, layout: Layout, options: ReadOptions, notes: list[str]
) -> str:
    weights = np.bincount(rows, minlength=len(parts))
    within = {
        name: weights[(parts[:, 0] >= low) & (parts[:, 0] <= high)].sum() for name, (low, high) in YEAR_LIMITS.items()
    }
    calendar = max(within, key=within.__getitem__) if options.date_calendar == "auto" else options.date_calendar
    if within[calendar] < len(rows) / 2:
        low, high = YEAR_LIMITS[calendar]
        row = int(np.argmax(((parts[:, 0] < low) | (parts[:, 0] > high))[rows]))
        text = sheet.columns[layout.roles.get("date", layout.roles.get("year", 0))][row]
        raise InputError(
            f"{sheet.place(row)}: '{text[:40]}' is not a {CALENDAR_NAMES[calendar]} date between {low} and {high}, "
            "nor are most others. Write dates like 1987-03-04, 1987-03 or 1987."
        )
    if calendar != "gregorian" and options.date_calendar == "auto":
        notes.append(f"{sheet.name}: the dates were read as {CALENDAR_NAMES[calendar]}; DATE_CALENDAR overrides this.")
    return calendar


def _step(parts: np.ndarray, first: RainColumn, calendar: str, options: ReadOptions, name: str) -> str:
    known = parts[(parts >= 0).all(axis=1) & (parts[:, 0] > 0)]
    if not len(known):
        raise InputError(f"{name} has no date that can be read. Write dates like 1987-03-04, 1987-03 or 1987.")
    has_month, has_day = (
        bool(given or (known[:, at] > 0).mean() > 0.5) for at, given in ((1, first.month), (2, first.day))
    )
    finest = "daily" if has_month and has_day else "monthly" if has_month else "annual"
    if options.step != "auto":
        if options.step != finest and (options.step == "daily" or finest == "annual" or first.month or first.day):
            raise InputError(f"{name} holds {finest} values, so STEP cannot be {options.step}. Leave STEP on auto.")
        return options.step
    if finest != "daily" or first.day or first.month:
        return finest
    year, month, day = known[(known[:, 1] <= 12) & (known[:, 2] > 0)].T
    if len(set(zip(year, month))) < 2:  # one date cannot tell, so it continues what the store has
        return options.usual_step if (day == 1).all() else "daily"
    other = next(name for name in YEAR_LIMITS if name != calendar)
    if _starts_months(known, calendar, other):
        year, month, day = to_parts(from_parts(year, month, day, calendar), other)
    elif not (
        np.isin(day, (15, 16)).all() or (day == 1).all() or (day == month_length(year * 12 + month - 1, calendar)).all()
    ):
        return "daily"
    return "annual" if (month == month[0]).all() else "monthly"
