"""Which columns of a sheet say where and when, and which hold rain.

A value's gauge, year, month and day each come from its row or from its column's title. That one idea covers long
tables, a column a gauge, a row a month, a row a year and day-by-month sheets.
"""

from __future__ import annotations

import re
from dataclasses import dataclass

import numpy as np

from ..errors import InputError, listing
from .dates import looks_like_date
from .numbers import parse_number
from .options import ReadOptions
from .sheet import Column, Sheet
from .vocabulary import MISSING_WORDS, MONTH_NUMBERS, ROLES, TRACE_WORDS, columns_for, heading, plain, unit_in

_TIME_ROLES = ("date", "year", "month", "day", "day_of_year")
_TIME_WORDS = {word for role in _TIME_ROLES for word in ROLES[role]}
_VAGUE_RAIN_WORDS = ("value", "amount", "depth", "total", "p", "mm")


@dataclass(frozen=True)
class RainColumn:
    at: int
    gauge: str | None = None
    month: int = 0
    day: int = 0


@dataclass(frozen=True)
class Layout:
    description: str
    roles: dict[str, int]
    rain: list[RainColumn]


def find_header(rows: list[list[str]]) -> int:
    """The fullest row that names a time and holds no date; else the row above the first dated one."""
    dated = [any(looks_like_date(cell) for cell in row[:8]) for row in rows]
    filled = [sum(map(bool, row)) for row in rows]
    named = [
        at
        for at, row in enumerate(rows)
        if filled[at] > 1 and not dated[at] and any(heading(cell) in _TIME_WORDS for cell in row[:40])
    ]
    if named:
        return max(named, key=lambda at: (filled[at], not rows[at][0].startswith("#"), -at))
    first = next((at for at in range(len(rows)) if dated[at] and filled[at] > 1 and any(dated[at + 1 : at + 3])), 0)
    return next((at for at in reversed(range(first)) if filled[at] and len(rows[at]) > 1), -1)


def named_column(sheet: Sheet, title: str, parameter: str) -> int:
    for same in (str, plain):
        if found := [at for at, other in enumerate(sheet.header) if same(other) == same(title)]:
            return found[0]
    raise InputError(f"{sheet.name} has no column '{title}'. Set {parameter} to one of: {listing(sheet.header)}.")


def _share(column: Column, test: object) -> float:
    """The share of a column's first distinct texts, not counting codes, that pass a test."""
    texts = [text for text in column.texts[:300] if text.casefold() not in MISSING_WORDS | TRACE_WORDS | {"-"}]
    return float(np.mean([bool(test(text)) for text in texts])) if texts else np.nan  # type: ignore[operator]


def _numeric(column: Column) -> bool:
    return not _share(column, lambda text: re.search(r"\d", text) and not re.search(r"[^\W\d]{3}|^[^\W\d]", text)) < 0.3


def _time_roles(sheet: Sheet) -> dict[str, int]:
    roles = {role: found[0] for role in _TIME_ROLES if (found := columns_for(role, sheet.header))}
    if (
        "year" in roles
        and "date" in roles
        and not _share(sheet.columns[roles["date"]], lambda text: len(text) > 3) > 0.5
    ):
        roles.setdefault("day", roles.pop("date"))  # a "date" of 1 to 31
    if "date" not in roles and "year" not in roles:
        dated = [at for at, column in enumerate(sheet.columns[:12]) if _share(column, looks_like_date) > 0.5]
        if not dated:
            raise InputError(
                f"{sheet.name} has no dates. It needs a 'date' column, or 'year' with 'month' and 'day' as needed; "
                f"its columns are: {listing(sheet.header)}."
            )
        return {"date": dated[0]}
    return roles


def find_layout(sheet: Sheet, options: ReadOptions, file_gauge: str) -> Layout:
    roles = _time_roles(sheet)
    if options.station_column:
        roles["id"] = named_column(sheet, options.station_column, "STATION_COLUMN")
    for role in ("id", "name", "wet_days", "unit", "lon", "lat", "elevation"):
        # A gauge may well be called X, Y or Z.
        found = [
            at
            for at in columns_for(role, sheet.header)
            if at not in roles.values() and len(heading(sheet.header[at])) > 1
        ]
        if role == "id" and len(sheet.lines) > 2:  # a column that numbers the rows names no gauge
            counters = [at for at in found if _counts_rows(sheet.columns[at])]
            roles.update({f"counter {at}": at for at in counters})
            found = [at for at in found if at not in counters]
        if found and role not in roles:
            roles[role] = found[0]
    if "id" not in roles and "name" in roles:
        roles["id"] = roles["name"]
    rest = [at for at in range(len(sheet.header)) if at not in roles.values()]
    _check_untitled(sheet, rest)
    rest = [at for at in rest if sheet.header[at]]
    gauge = None if "id" in roles else file_gauge

    if options.rain_column:
        rain = [RainColumn(named_column(sheet, options.rain_column, "RAIN_COLUMN"), gauge)]
        return Layout("a row a value", roles, rain)
    months = [
        RainColumn(at, gauge, month=month) for at in rest if (month := MONTH_NUMBERS.get(heading(sheet.header[at])))
    ]
    if len({column.month for column in months}) == len(months) == 12 and "year" in roles and "month" not in roles:
        return Layout("a column a month", roles, months)
    by_month = "day" not in roles and ("month" in roles or {"id", "date"} <= set(roles))
    if by_month and (days := _numbered(sheet, rest, 31)):
        return Layout("a row a month", roles, [RainColumn(at, gauge, day=day) for at, day in days])
    if "year" in roles and not {"month", "date"} & set(roles) and (numbered := _numbered(sheet, rest, 12)):
        if "id" not in roles and "day" not in roles:
            raise InputError(
                f"{sheet.name}: the columns numbered 1 to 12 could be months or gauges. Title them with month names, "
                "or title the year column 'date' if they are gauges."
            )
        return Layout("a column a month", roles, [RainColumn(at, gauge, month=month) for at, month in numbered])
    return _long_or_wide(sheet, roles, rest, file_gauge)


def _long_or_wide(sheet: Sheet, roles: dict[str, int], rest: list[int], file_gauge: str) -> Layout:
    other = set(columns_for("other", sheet.header))
    rain = [at for at in columns_for("rain", sheet.header) if at in rest]
    numeric = [at for at in rest if at not in other and _numeric(sheet.columns[at])]
    if "id" not in roles:
        texts = [at for at in rest if at not in other and at not in numeric and at not in rain]
        if (
            len(texts) == 1
            and (rain or len(numeric) == 1)
            and not len(sheet.columns[texts[0]].texts) > len(sheet.lines)
        ):
            roles["id"] = texts[0]
    clear = [at for at in rain if heading(sheet.header[at]) not in _VAGUE_RAIN_WORDS]
    if "id" not in roles and not clear and not (rain and set(numeric) <= set(rain) and len(numeric) <= 1):
        gauges = [at for at in rest if at not in other]
        if not gauges:
            raise InputError(
                f"{sheet.name} has dates but no column of rain. Add one for each gauge, or set RAIN_COLUMN."
            )
        return Layout("a column a gauge", roles, [RainColumn(at, _gauge_id(sheet.header[at])) for at in gauges])
    hinted = [
        at for at in numeric if unit_in(sheet.header[at]) or set(plain(sheet.header[at]).split()) & set(ROLES["rain"])
    ]
    candidates = clear or rain or hinted or numeric
    if len(candidates) != 1:
        raise InputError(
            f"{sheet.name} does not say which column is rain. Set RAIN_COLUMN to one of: "
            f"{listing(sheet.header[at] for at in candidates or rest)}."
        )
    return Layout("a row a value", roles, [RainColumn(candidates[0], None if "id" in roles else file_gauge)])


def _gauge_id(title: str) -> str:
    found = re.fullmatch(r"(.+?)\s*[(\[]([^()]*)[)\]]", title)
    return found[1] if found and unit_in(found[2]) else title


def _counts_rows(column: Column) -> bool:
    first = [parse_number(column[row]) for row in range(min(len(column.codes), 50))]
    return len(column.texts) >= len(column.codes) and first[0] in (0, 1) and bool((np.diff(first) == 1).all())


def _check_untitled(sheet: Sheet, rest: list[int]) -> None:
    for at in rest:
        column = sheet.columns[at]
        if not sheet.header[at] and any(column.texts) and _numeric(column) and not _counts_rows(column):
            row = int(column.where(bool).argmax())
            raise InputError(
                f"{sheet.place(row)}: '{column[row]}' stands in a column with no title. Give the column one; or, if "
                "commas mark both decimals and columns, save the file with semicolons between the columns."
            )


def _numbered(sheet: Sheet, rest: list[int], last: int) -> list[tuple[int, int]]:
    """The first run of columns titled 1 to `last`, perhaps after one word, such as Day1 to Day31."""
    runs: dict[tuple[str, str], list[tuple[int, int]]] = {}
    for at in rest:
        if found := re.fullmatch(r"(\D*?) ?(\d\d?) ?(\D*)", plain(sheet.header[at])):
            runs.setdefault((found[1], found[3]), []).append((at, int(found[2])))
    for run in runs.values():
        numbers = [number for _, number in run]
        if numbers == list(range(1, len(run) + 1)) and (len(run) == last or (last == 31 and 28 <= len(run) < 31)):
            return run
    return []
