"""When each cell of a sheet was observed: its calendar, its time step and its period."""

from __future__ import annotations

import re
from dataclasses import dataclass
from typing import Callable

import numpy as np
import pandas as pd

from ...calendars import CALENDAR_NAMES, DAY, MONTH_NAMES, YearRule, from_parts, month_length, month_start, to_parts
from ...errors import InputError
from ...formats.limits import MODEL_YEARS, YEAR_LIMITS
from ...messages import Caution
from ...progress import Progress
from ..layout.captions import month_in
from ..layout.rain_columns import RainColumn
from ..layout.rules import Layout
from ..options import ReadOptions
from ..sources.sheet import Column, Sheet
from ..vocabulary import WATER_YEAR_WORDS, calendar_of_month, heading, western
from .dates import century_question, has_clock, in_century, month_number, parse_dates, whole_number, year_span
from .numbers import parse_number

NO_PERIOD = np.iinfo(np.int32).min


@dataclass(frozen=True, eq=False)
class Timeline:
    """The distinct (year, month, day) of a sheet's rows, and each row's position among them."""

    parts: np.ndarray
    rows: np.ndarray
    calendar: str
    step: str
    years: tuple[int, int]  # the first and last that are taken
    span: str  # one of the years, if they are written like 1990-91
    first_month: int  # of the file's years; 1 for calendar years
    year_ends: bool  # a year is numbered by the calendar year in which it ends, and not that in which it starts
    day_numbers: str  # "elapsed" if a column's day counts from New Year, "leap" if it does so as in a leap year
    notes: list[str]

    def periods(self, column: RainColumn, rule: YearRule) -> np.ndarray:
        """The number of the day, month or year of each cell in a column; NO_PERIOD where there is no such date."""
        given = (column.year, column.month, column.day)
        year, month, day = (np.full_like(own, part) if part else own for own, part in zip(self.parts.T, given))
        if self.day_numbers:
            leap = np.full_like(year, 2000) if self.day_numbers == "leap" else year
            _, month, day = _from_day_of_year(leap, day, self.calendar).T
        if self.step != "annual" and self.first_month > 1:
            year = year - (month >= self.first_month) + (not self.year_ends)
        real = (year >= self.years[0]) & (year <= self.years[1])
        if self.step != "daily":
            day = np.where(day == 0, 1, day)
        if self.step == "annual":
            year = year + ((month == 0) & (not self.year_ends))
            month = np.where(month == 0, 1, month)
        dates = from_parts(np.where(real, year, self.years[0]), month, day, self.calendar)
        real &= ~np.isnat(dates)
        serials = rule.serial(np.where(real, dates, np.datetime64(0, "D")), self.step)
        return np.where(real, serials, NO_PERIOD).astype(np.int32)[self.rows]

    def check_fits(self, rule: YearRule, name: str) -> None:
        """Refuse totals that are not the rule's, since a store cannot regroup them afterwards."""
        names, way_out = MONTH_NAMES[self.calendar], "A store that has another year start cannot take them."
        if self.step == "annual" and self.span and (rule.start_month == 1 or rule.calendar != self.calendar):
            raise _span_question(name, self.span, f" {way_out}")
        if self.step == "daily":
            return
        if self.calendar != rule.calendar and not _starts_months(self.parts, self.calendar, rule.calendar):
            raise InputError(
                f"{name} holds {self.step} totals of the {CALENDAR_NAMES[self.calendar]} calendar, which cannot be "
                f"turned into {CALENDAR_NAMES[rule.calendar]} ones. Import them into a store of their own calendar."
            )
        month = int(np.median(self.parts[:, 1]))
        if self.step == "annual" and self.calendar == rule.calendar and 1 < month <= 12:  # noqa: SIM102
            if month not in rule.months[[0, -1]]:
                raise InputError(
                    f"{name} dates its annual totals in {names[month - 1]}, but these are {rule}. Set YEAR_START_MONTH "
                    f"to the month in which its years start, or give the years as plain numbers. {way_out}"
                )


def _span_question(name: str, span: str, more: str = "") -> InputError:
    return InputError(f"{name} has years such as {span}. Set YEAR_START_MONTH to the month in which they start.{more}")


def _starts_months(parts: np.ndarray, calendar: str, other: str) -> bool:
    year, month, day = parts[(parts > 0).all(axis=1)].T
    dates = from_parts(year, month, day, calendar)
    return len(dates) > 1 and not np.isnat(dates).any() and bool((to_parts(dates, other)[2] == 1).all())


def _from_day_of_year(year: np.ndarray, number: np.ndarray, calendar: str) -> np.ndarray:
    parts = np.column_stack(to_parts(month_start(year * 12, calendar) + (number - 1) * DAY, calendar))
    return np.where(((parts[:, 0] == year) & (number > 0))[:, None], parts, -1)


def _numbers(column: Column, parse: Callable[[str], int], most: int) -> np.ndarray:
    return np.array([parse(text) for text in column.texts], dtype=np.int64).clip(-1, most)


def _month_number(text: str) -> int:
    """A column that is known to hold months may say more, as in 'Jan Total'."""
    return number if (number := month_number(text)) > 0 else month_number(month_in(text))


def _years(sheet: Sheet, column: Column, options: ReadOptions) -> tuple[np.ndarray, str]:
    """The number of each distinct text, and one of them if they are spans."""
    pairs = [text for text in column.texts if re.fullmatch(r"\d\d ?[-/] ?\d\d", western(text))]
    if len(pairs) > len(column.texts) / 3:  # such as 70-71
        if not options.earliest_year:
            raise century_question(sheet.name, pairs[0])
        full = {
            text: f"{in_century(int(western(text)[:2]), options.earliest_year)}{western(text)[2:]}" for text in pairs
        }
        column = Column(column.codes, [full.get(text, text) for text in column.texts])
    span = next((text for text in column.texts if year_span(text) > 0), "")
    years = _numbers(column, year_span if span else whole_number, 9999)
    short = np.array([bool(re.fullmatch(r"\d\d?", text)) for text in column.texts])
    if not sheet.agency.model_days and short.sum() > (years > 99).sum():
        if not options.earliest_year:
            raise century_question(sheet.name, column.texts[int(short.argmax())])
        years[short] = [in_century(year, options.earliest_year) for year in years[short].clip(0)]
    return years, span


def _row_parts(
    sheet: Sheet, layout: Layout, options: ReadOptions, progress: Progress
) -> tuple[np.ndarray, np.ndarray, str, list[str]]:
    roles, notes, span = layout.roles, list[str](), ""
    key = np.zeros(len(sheet.lines), dtype=np.int64) if "date" not in roles else None
    if key is None:
        column = sheet.columns[roles["date"]]
        order = sheet.agency.date_order if options.date_order == "auto" else options.date_order
        parts, notes = parse_dates(column.texts, order, options.earliest_year, sheet.name, progress)
        span = next(
            (column.texts[at] for at in np.flatnonzero(parts[:, 1] == 0) if year_span(column.texts[at]) > 0), ""
        )
        lacking = [role for at, role in ((1, "month"), (2, "day")) if role in roles and not (parts[:, at] > 0).any()]
        if not lacking:
            return parts, column.codes, span, notes
        key = ((parts + 1) @ [1_000_000, 1000, 1])[column.codes]
    else:
        lacking = [role for role in ("month", "day" if "day" in roles else "day_of_year") if role in roles]
        key += 1_001_001
        if "year" in roles:
            years, span = _years(sheet, sheet.columns[roles["year"]], options)
            key += (years * 1_000_000)[sheet.columns[roles["year"]].codes]
    for role in lacking:
        column, (parse, place) = (
            sheet.columns[roles[role]],
            (_month_number, 1000) if role == "month" else (whole_number, 1),
        )
        key += (_numbers(column, parse, 998) * place)[column.codes]
    rows, distinct = pd.factorize(key)
    parts = np.column_stack([distinct // 1_000_000, distinct // 1000 % 1000, distinct % 1000]) - 1
    return parts, rows.astype(np.int32), span, notes


def read_timeline(
    sheet: Sheet, layout: Layout, rule_start: int | None, options: ReadOptions, progress: Progress
) -> Timeline:
    """`rule_start` is the first month of the year, if the user or the store has given one."""
    parts, rows, span, notes = _row_parts(sheet, layout, options, progress)
    first = layout.rain[0]
    titled = np.array([(column.year, column.month, column.day) for column in layout.rain])
    if first.year:
        span = next(
            (sheet.header[each.at] for each in layout.rain if not first.month and year_span(sheet.header[each.at]) > 0),
            "",
        )
        calendar = _calendar(sheet, titled, np.arange(len(titled)), layout, options, notes)
    else:
        calendar = "gregorian" if sheet.agency.model_days else _calendar(sheet, parts, rows, layout, options, notes)
    _check_month_names(sheet, layout, calendar)
    if "day_of_year" in layout.roles and not {"date", "day"} & set(layout.roles) and not first.year:
        parts = _from_day_of_year(parts[:, 0], parts[:, 2], calendar)
    by_number = layout.kind == "year_rows" or (bool(first.year) and "day_of_year" in layout.roles)
    if by_number or sheet.agency.model_days:
        if options.step not in ("auto", "daily"):
            raise InputError(f"{sheet.name} holds daily values, so STEP cannot be {options.step}. Leave STEP on auto.")
        step = "daily"
    elif layout.kind == "date_columns":
        step = _step(titled, RainColumn(0), calendar, options, sheet.name)
    else:
        step = _step(parts, first, calendar, options, sheet.name)
    if step == "daily":
        _check_one_reading_a_day(sheet, layout, parts, rows)
    start, ends = 1, options.year_label != "start" or bool(span)
    if step != "annual":
        start = _first_month(sheet, layout, parts, rows, span, calendar, rule_start, options, notes)
    elif not ends and (rule_start or 1) == 1:
        raise InputError("YEAR_LABEL is start, but the years start in the first month. Set YEAR_START_MONTH too.")
    day_numbers = _day_numbers(sheet, layout, parts[rows, 0], calendar) if by_number else ""
    years = MODEL_YEARS if sheet.agency.model_days else YEAR_LIMITS[calendar]
    return Timeline(parts, rows, calendar, step, years, span, start, ends, day_numbers, notes)


def _day_numbers(sheet: Sheet, layout: Layout, years: np.ndarray, calendar: str) -> str:
    """With 366 days to every year, the short ones leave either their last cell or that of 29 February unused."""
    if calendar != "gregorian":
        return "elapsed"
    if layout.kind == "year_rows":
        cells = [(column.at, years % 4 > 0) for day in (60, 366) for column in layout.rain if column.day == day]
        used = [(sheet.columns[at].where(_is_depth) & rows).sum() for at, rows in cells]
    else:
        numbers, short = sheet.columns[layout.roles["day_of_year"]], [each for each in layout.rain if each.year % 4]
        days = [numbers.where(lambda text, day=day: whole_number(text) == day) for day in (60, 366)]  # type: ignore[misc]
        used = [sum((sheet.columns[each.at].where(_is_depth) & rows).sum() for each in short) for rows in days]
    return "leap" if len(used) == 2 and used[1] > used[0] else "elapsed"


def _is_depth(text: str) -> bool:
    return 0 <= parse_number(text) < 888


def _turning_month(layout: Layout, parts: np.ndarray, rows: np.ndarray) -> int:
    """The month with which the file's years begin, by the order of its columns or rows; 1 if that shows none."""
    if layout.kind == "month_columns" and not layout.rain[0].year:
        months = np.array([column.month for column in layout.rain])
        months = months[::-1] if (np.diff(months) % 12 == 11).all() else months  # laid out from right to left
    elif layout.kind == "date_columns" or "month" not in layout.roles or "date" in layout.roles:
        return 1
    else:
        year, months = parts[rows[:200_000], :2].T
        turns = (np.diff(year) == 1) & (np.diff(months) % 12 == 1)
        if turns.any():
            counts = np.bincount(months[1:][turns].clip(0, 12))
            start = int(counts.argmax())
            inside = (np.diff(year) == 0) & (np.diff(months) == -11)
            return start if start and inside.any() else 1
        months = months[: int(np.argmax(np.append(year != year[0], True)))]
        months = months[np.append(True, np.diff(months) != 0)][:12]
    in_order = (np.diff(months) % 12 == 1).all()
    return int(months[0]) if in_order and (np.diff(months) < 0).any() else 1


def _first_month(
    sheet: Sheet,
    layout: Layout,
    parts: np.ndarray,
    rows: np.ndarray,
    span: str,
    calendar: str,
    rule_start: int | None,
    options: ReadOptions,
    notes: list[str],
) -> int:
    roles, label = layout.roles, options.year_label
    if not span and (label == "calendar" or ("date" in roles and layout.kind != "month_columns")):
        return 1
    water = "year" in roles and heading(sheet.header[roles["year"]]) in WATER_YEAR_WORDS
    start = _turning_month(layout, parts, rows)
    if start == 1 and (span or water or label != "auto"):
        if (rule_start or 1) == 1:
            raise _span_question(sheet.name, span or f"the water year {parts[:, 0].max()}")
        start = rule_start or 1
    if start == 1:
        return 1
    month, year = MONTH_NAMES[calendar][start - 1], max(int(parts[:, 0].max()), layout.rain[0].year)
    if span or label != "auto":
        notes.append(f"{sheet.name}: its years were read as starting in {month}.")
    elif rule_start == start or (water and calendar == "gregorian"):
        text = f"{year} starts in {month} {year - 1}. If it starts in {year}, set YEAR_LABEL to start."
        notes.append(Caution(f"{sheet.name}: a year was taken to be numbered by its end, so {text}"))
    else:
        raise InputError(
            f"{sheet.name} has years that run from {month}, and does not say whether {year} starts in {year - 1} or in "
            f"{year}. Set YEAR_LABEL to end or start, or to calendar if all its months lie in {year}. Setting "
            f"YEAR_START_MONTH to {start} implies end."
        )
    return start


def _check_one_reading_a_day(sheet: Sheet, layout: Layout, parts: np.ndarray, rows: np.ndarray) -> None:
    roles = layout.roles
    clock = roles.get("hour")
    if clock is None and "date" in roles and any(map(has_clock, sheet.columns[roles["date"]].texts[:50])):
        clock = roles["date"]
    if clock is None:
        return
    some = slice(0, 500_000)
    frame = pd.DataFrame({"day": (parts @ [10_000, 100, 1])[rows[some]], "clock": sheet.columns[clock].codes[some]})
    frame["gauge"] = sheet.columns[roles["id"]].codes[some] if "id" in roles else 0
    read = sheet.columns[layout.rain[0].at].where(bool)[some] | (len(layout.rain) > 1)  # other hours may hold no rain
    frame = frame[(frame["day"] > 0) & read].drop_duplicates()
    again = frame.duplicated(["day", "gauge"])
    if again.sum() > 0.1 * len(frame):
        raise InputError(
            f"{sheet.place(int(again.idxmax()))}: a gauge has several times on one day, and Isohyet takes nothing "
            "finer than daily totals. Sum the readings to days first."
        )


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
        if layout.rain[0].year:
            place, text = sheet.name, sheet.header[layout.rain[row].at]
        else:
            place, text = sheet.place(row), sheet.columns[layout.roles.get("date", layout.roles.get("year", 0))][row]
        raise InputError(
            f"{place}: '{text[:40]}' is not a {CALENDAR_NAMES[calendar]} date between {low} and {high}, nor are most "
            "others. Write dates like 1987-03-04, 1987-03 or 1987, or set DATE_COLUMN."
        )
    if calendar != "gregorian" and options.date_calendar == "auto":
        notes.append(f"{sheet.name}: the dates were read as {CALENDAR_NAMES[calendar]}; DATE_CALENDAR overrides this.")
    return calendar


def _check_month_names(sheet: Sheet, layout: Layout, calendar: str) -> None:
    """Farvardin beside 1991 is not January, and nothing says which Solar Hijri year is meant."""
    names = [sheet.header[each.at] for each in layout.rain[:24] if each.month]
    names += sheet.columns[layout.roles["month"]].texts[:24] if "month" in layout.roles else []
    foreign = [name for name in names if calendar_of_month(name) not in ("", calendar)]
    if len(foreign) > len(names) / 2:
        raise InputError(
            f"{sheet.name} has {CALENDAR_NAMES[calendar]} years, but months of another calendar, such as "
            f"'{foreign[0]}'. Write the years and the months in one calendar."
        )


def _step(parts: np.ndarray, first: RainColumn, calendar: str, options: ReadOptions, name: str) -> str:
    known = parts[(parts >= 0).all(axis=1) & ((parts[:, 0] > 0) | bool(first.year))]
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
    if finest != "daily" or first.day or first.month or first.year:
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
        _check_not_dekads(from_parts(year, month, day, calendar), day, name)
        return "daily"
    return "annual" if (month == month[0]).all() else "monthly"


def _check_not_dekads(dates: np.ndarray, day: np.ndarray, name: str) -> None:
    dates = np.unique(dates[~np.isnat(dates)])
    if len(dates) <= 12:
        return
    short, long = np.quantile(np.diff(dates).astype(int), [0.1, 0.9])
    ordinals = (dates - dates.astype("datetime64[Y]")).astype(int) + 1
    numbered = ordinals.max() <= 123 and np.isin(ordinals % 10, (1, 2, 3)).all()  # 1991032: March's second third
    if (short >= 3 and long - short <= 3) or day.max() == 3 or numbered:
        raise InputError(
            f"{name} has dates at regular steps of several days, like totals of weeks or thirds of a month. Sum them "
            "to months; or set STEP to monthly if each is a month's total, or to daily if each is one day's rain."
        )
