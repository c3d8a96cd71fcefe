"""Which columns of a sheet say where and when, and which hold rain.

A value's gauge, year, month and day each come from its row, from its column's title or from a caption. That one idea
covers long tables, a column a gauge, a row a gauge, a row a month, a row a year and day-by-month sheets.
"""

from __future__ import annotations

import re
from dataclasses import dataclass, replace

import numpy as np
import pandas as pd

from ...errors import InputError
from ...formats.files import NotRecords
from ...formats.limits import check_gauges
from ...messages import Caution, listing
from ...progress import Progress
from ..options import ReadOptions
from ..sources.sheet import Column, Sheet
from ..values.dates import parse_dates
from ..values.numbers import parse_number
from ..vocabulary import (
    AREA_WORDS,
    MONTH_NUMBERS,
    OTHER_QUANTITIES,
    RAIN_WORDS,
    TIME_ROLES,
    columns_for,
    counts_wet_days,
    heading,
    is_summary,
    mentions,
    plain,
    unit_in,
)
from .contents import (
    counts_up,
    has_decimals,
    holds_numbers,
    is_empty,
    largest_whole,
    looks_like_daily_rain,
    numbers_rows,
    share,
)
from .headers import across, date_titles, day_runs, month_runs, numbered_runs, year_run
from .quantities import check_is_rain, rows_of_rain
from .rain_columns import RainColumn, is_flag_title, rain_in_rows, with_flags
from .roles import (
    Roles,
    agency_roles,
    dated_by_month,
    time_roles,
    with_days_and_months_apart,
    with_merged_cells_filled,
    with_month,
    with_year,
)

_ROW_ROLES = ("id", "name", "element", "wet_days", "days_measured", "unit", "hour", "lon", "lat", "elevation")
_GAUGE_WORDS = frozenset({"station", "gauge", "gage", "site", "estacion", "estacao", "stasiun", "stazione"})
_DESCRIPTIONS = {
    "long": "a row a value",
    "wide": "a column a gauge",
    "month_rows": "a row a month",
    "month_columns": "a column a month",
    "year_columns": "a column a year",
    "date_columns": "a column a date",
    "year_rows": "a row a year and a column a day",
}


@dataclass(frozen=True)
class Layout:
    kind: str
    roles: Roles
    rain: list[RainColumn]

    @property
    def description(self) -> str:
        return f"{_DESCRIPTIONS[self.kind]} (LAYOUT {self.kind})"


def find_layout(sheet: Sheet, options: ReadOptions, progress: Progress) -> tuple[Sheet, Layout]:
    """The layout, and the sheet with only its rows of rain, and with columns for what only its captions said."""
    if sheet.titled and year_run(sheet.header) and not columns_for("year", sheet.header):
        sheet = with_days_and_months_apart(sheet, options)
    times = set(across(sheet.header)) if sheet.titled else set()
    roles = time_roles(sheet, times, options)
    _add_row_roles(sheet, roles, options)
    sheet, options = rows_of_rain(_without_summaries(sheet, roles), roles, options)
    kind, rain = ("", []) if options.layout in ("long", "wide") else _times_across(sheet, roles, options, progress)
    if not rain and options.layout not in ("auto", "long", "wide"):
        raise InputError(
            f"{sheet.name} does not have {_DESCRIPTIONS[options.layout]}: its columns are "
            f"{listing(filter(None, sheet.header))}. Leave LAYOUT on auto, or set HEADER_LINE or COLUMN_TITLES."
        )
    if not rain and not set(TIME_ROLES) & set(roles):
        raise NotRecords(
            f"{sheet.name} has no dates. It needs a 'date' column, or 'year' with 'month' and 'day' as needed; its "
            f"columns are: {listing(filter(None, sheet.header))}. Set DATE_COLUMN if one of them holds dates."
        )
    taken = {*roles.values(), *(column.at for column in rain)}
    rest = [at for at in range(len(sheet.header)) if at not in taken]
    if "id" not in roles and (at := _column_of_ids(sheet, roles, rest, bool(rain), options)) is not None:
        roles["id"] = at
        sheet = _without_summaries(sheet, roles)
        rest.remove(at)
    if "id" not in roles and {"lon", "lat"} <= set(roles) and not options.station_id:
        sheet = _with_places_as_ids(sheet, roles)
    _check_untitled(sheet, rest, bool(rain))
    if not rain:
        check_gauges(sheet.name, len(rest) - 1)
        kind, rain = rain_in_rows(sheet, roles, [at for at in rest if sheet.header[at]], options, progress)
    if options.layout == "auto" and not options.rain_column and not sheet.agency.name:
        check_is_rain(sheet, roles, rain)
    rain = with_flags(sheet, rain, rest, roles)
    sheet = with_merged_cells_filled(sheet, roles)
    if "date" not in roles and not rain[0].year:
        if ("day" in roles or rain[0].day) and "month" not in roles and not rain[0].month and kind != "year_rows":
            sheet, roles["month"] = with_month(sheet), len(sheet.header)
        if "year" not in roles:
            sheet, roles["year"] = with_year(sheet, options), len(sheet.header)
    return sheet, Layout(kind, roles, rain)


def _add_row_roles(sheet: Sheet, roles: Roles, options: ReadOptions) -> None:
    if options.layout == "wide":
        if options.station_column:
            raise InputError("Under LAYOUT wide the titles are the gauges' ids. Leave STATION_COLUMN empty.")
        return
    roles.update({role: at for role, at in agency_roles(sheet).items() if role not in TIME_ROLES})
    if options.station_column:
        roles["id"] = sheet.named(options.station_column, "STATION_COLUMN")
    # A gauge may well be called X, Y or Z, unless the rows name the gauges.
    for role in _ROW_ROLES:
        named = "id" in roles or "name" in roles
        found = [
            at
            for at in columns_for(role, sheet.header)
            if at not in roles.values() and (named or len(heading(sheet.header[at])) > 1)
        ]
        if not named:  # nor is a gauge called Long or Alt a coordinate
            found = [at for at in found if not _is_rain_with_decimals(sheet.columns[at], role)]
        if role == "elevation":  # a height in millimetres is one of rain
            found = [at for at in found if unit_in(sheet.header[at]) != "mm"]
        if role == "id":  # a column that numbers the rows names no gauge, unless there is a row a gauge
            counters = [at for at in found if numbers_rows(sheet.columns[at]) and not across(sheet.header)]
            counters = [at for at in counters if heading(sheet.header[at]) == "id" and not _dates_repeat(sheet, roles)]
            roles.update({f"counter {at}": at for at in counters})
            found = [at for at in found if at not in counters and not is_empty(sheet.columns[at])]
        if found and role not in roles:
            roles[role] = found[0]
    if "id" not in roles and "name" in roles and not is_empty(sheet.columns[roles["name"]]):
        roles["id"] = roles["name"]
    free = [at for at in range(min(len(sheet.header), 40)) if at not in roles.values()]
    counts = [at for at in free if counts_wet_days(sheet.header[at])]
    if len(counts) == 1 and dated_by_month(sheet, roles) and not across(sheet.header):
        roles.setdefault("wet_days", counts[0])
    if "element" not in roles and not any(mentions(title, RAIN_WORDS) for title in sheet.header[:200]):
        named_rain = [at for at in free if 1 < len(sheet.columns[at].texts) < 100 and _names_rain(sheet.columns[at])]
        if named_rain and not _tells_rows_apart(sheet, roles, roles.get("id")):
            roles["element"] = named_rain[0]


def _names_rain(column: Column) -> bool:
    return any(heading(text) in RAIN_WORDS for text in column.texts) and bool(column.where(bool).all())


def _tells_rows_apart(sheet: Sheet, roles: Roles, at: int | None) -> bool:
    """Whether hardly two rows have the same time and the same cell in this column."""
    keys = [roles[role] for role in TIME_ROLES if role in roles] + ([] if at is None else [at])
    frame = pd.DataFrame({key: sheet.columns[key].codes[:200_000] for key in keys})
    return bool(keys) and bool(frame.duplicated().mean() < 0.02)


def _without_summaries(sheet: Sheet, roles: Roles) -> Sheet:
    """A row of totals or means may have its title where the others have their gauge."""
    if "id" not in roles:
        return sheet
    column = sheet.columns[roles["id"]]
    titles = {text for text in column.texts[:50_000] if is_summary(text)}
    if not titles or (summaries := column.where(titles.__contains__)).all():
        return sheet
    text = (
        f"the rows of {listing(sorted(titles))} were passed over as summaries. If that is a gauge, give it another id."
    )
    return sheet.take(~summaries).noting(text, Caution)


def _dates_repeat(sheet: Sheet, roles: Roles) -> bool:
    named = set(columns_for("id", sheet.header) + columns_for("name", sheet.header))
    return len(named) == 1 and "date" in roles and sheet.columns[roles["date"]].repeats


def _is_rain_with_decimals(column: Column, role: str) -> bool:
    return has_decimals(column) and (role == "name" or looks_like_daily_rain(column))


def _with_places_as_ids(sheet: Sheet, roles: Roles) -> Sheet:
    """Rows at several places are several gauges, though nothing names them."""
    lat, lon = sheet.columns[roles["lat"]], sheet.columns[roles["lon"]]
    codes, pairs = pd.factorize(lat.codes.astype(np.int64) * len(lon.texts) + lon.codes)
    check_gauges(sheet.name, len(pairs))
    places = [(lat.texts[pair // len(lon.texts)], lon.texts[pair % len(lon.texts)]) for pair in pairs]
    if sum(map(all, places)) < 2:
        return sheet
    roles["id"], ids = (
        len(sheet.header),
        Column(codes.astype(np.int32), ["_".join(place) * all(place) for place in places]),
    )
    sheet = replace(sheet, header=[*sheet.header, "latitude_longitude"], columns=[*sheet.columns, ids])
    return sheet.noting("its gauges have no ids, so each is named by its place.")


def _times_across(sheet: Sheet, roles: Roles, options: ReadOptions, progress: Progress) -> tuple[str, list[RainColumn]]:
    """The layouts whose columns of rain are days, months, years or dates."""
    if not sheet.titled:
        return _untitled_across(sheet, roles, options)
    titles = ["" if at in roles.values() else title for at, title in enumerate(sheet.header)]
    timed = set(roles) & set(TIME_ROLES)

    def wanted(kind: str) -> bool:
        return options.layout in ("auto", kind)

    def chosen(runs: list[list[tuple[int, int]]]) -> list[tuple[int, int]]:
        if options.rain_column:
            at = sheet.named(options.rain_column, "RAIN_COLUMN")
            return next((run for run in runs if at in dict(run)), [])
        if len(runs) > 1:
            raise InputError(
                f"{sheet.name} does not say which run of columns is rain. Set RAIN_COLUMN to one of: "
                f"{listing(titles[run[0][0]] for run in runs)}."
            )
        return runs[0] if runs else []

    by_year = "month" not in roles and ("date" not in roles or share(sheet.columns[roles["date"]], _is_short) > 0.8)
    if wanted("month_columns") and by_year:
        run = chosen(month_runs(titles))
        if not run and (run := chosen(numbered_runs(titles, (12,)))) and options.layout == "auto":
            if "date" in roles:
                run = []
            elif not {"id", "day"} & set(roles) and not re.match(r"(?i)m|.*[月월]", titles[run[0][0]]):
                raise InputError(
                    f"{sheet.name}: the columns numbered 1 to 12 could be months or gauges. Set LAYOUT to "
                    "month_columns or wide."
                )
        run = run or _months_of_unknown_names(sheet, roles, titles, options)
        if run:
            _claim_counter(sheet, roles, "day", 31, run[0][0])
            return "month_columns", [RainColumn(at, month=month) for at, month in run]
    if wanted("month_rows") and dated_by_month(sheet, roles) and (run := chosen(day_runs(titles))):
        if not {"date", "month"} & set(roles):
            _claim_counter(sheet, roles, "month", 12, run[0][0])
        if options.layout != "auto" or "year" not in roles or {"date", "month"} & set(roles):
            return "month_rows", [RainColumn(at, day=day) for at, day in run]
    if wanted("year_rows") and timed == {"year"} and (run := chosen(numbered_runs(titles, (365, 366)))):
        return "year_rows", [RainColumn(at, day=day) for at, day in run]
    if wanted("year_columns") and not {"date", "year"} & timed and (run := year_run(titles)):
        if "day" in roles:
            _claim_counter(sheet, roles, "month", 12, run[0][0])
        return "year_columns", [RainColumn(at, year=year) for at, year in run]
    if timed == {"day"} and wanted("month_columns") and (dated := date_titles(titles)):
        parts, _ = parse_dates(
            [titles[at] for at in dated], options.date_order, options.earliest_year, sheet.name, progress
        )
        return "month_columns", [RainColumn(at, None, *part[:2]) for at, part in zip(dated, parts.tolist())]
    if wanted("date_columns") and not timed and (dated := date_titles(titles)):
        texts = [titles[at] for at in dated]
        parts, _ = parse_dates(texts, options.date_order, options.earliest_year, sheet.name, progress)
        return "date_columns", [RainColumn(at, None, *part) for at, part in zip(dated, parts.tolist())]
    return "", []


def _months_of_unknown_names(
    sheet: Sheet, roles: Roles, titles: list[str], options: ReadOptions
) -> list[tuple[int, int]]:
    """Twelve columns beside the years may be months in a language that is not known."""
    rest = [at for at, title in enumerate(titles[:40]) if title and holds_numbers(sheet.columns[at])]
    summed = len(rest) == 13 and _is_total(sheet, rest[12], rest[:12])
    if "date" in roles or (len(rest) != 12 and not summed):
        return []
    if options.layout == "month_columns":
        return list(zip(rest, range(1, 13)))
    names = [plain(titles[at]) for at in rest[:12]]
    if (
        summed
        or any(name in MONTH_NUMBERS for name in names)
        or all(len(name) < 4 and name.isalpha() for name in names)
        or ("month" not in roles and all(map(str.isalpha, names)) and _vary_like_months(sheet, rest[:12]))
    ):
        raise InputError(
            f"{sheet.name}: the twelve columns from '{titles[rest[0]]}' could be months or gauges. Set LAYOUT to "
            "month_columns if they are the months from the first on, or to wide."
        )
    return []


def _vary_like_months(sheet: Sheet, columns: list[int]) -> bool:
    """The annual totals of nearby gauges vary little, and together."""
    rows = range(min(len(sheet.lines), 200))
    cells = pd.DataFrame([[parse_number(sheet.columns[at][row]) for at in columns] for row in rows])
    cells = cells.where(cells >= 0)
    together = cells.corr().where(~np.eye(len(columns), dtype=bool)).mean().mean()
    return bool((cells.std() / cells.mean()).median() > 0.4 and together < 0.3)


def _is_short(text: str) -> bool:
    return len(text) == 4 or bool(re.fullmatch(r"\d{4} ?[-/] ?(\d\d|\d{4})", text))


def _claim_counter(sheet: Sheet, roles: Roles, role: str, most: int, before: int) -> None:
    """Beside months, a column of 1 to 31 holds days whatever its title; and the other way round."""
    for at in range(min(before, 12)):
        column = sheet.columns[at]
        if role not in roles and at not in roles.values() and largest_whole(column) >= 0.9 * most:
            numbered = role == "day" and ("id" in roles or "year" in roles) and numbers_rows(column)
            if counts_up(column, most) and not numbered:
                roles[role] = at


def _untitled_across(sheet: Sheet, roles: Roles, options: ReadOptions) -> tuple[str, list[RainColumn]]:
    """With no titles, the number of columns after the time tells months from days."""
    timed = set(roles) & set(TIME_ROLES)
    if not timed or options.rain_column:
        return "", []
    start = max(roles[role] for role in timed) + 1
    end = max(at for at, title in enumerate(sheet.header) if title) + 1
    rest = list(range(start, end))
    if len(rest) in (13, 32) and _is_total(sheet, rest[-1], rest[:-1]):
        rest.pop()
    if timed == {"year"} and len(rest) == 12 and options.layout in ("auto", "month_columns"):
        return "month_columns", [RainColumn(at, month=month) for month, at in enumerate(rest, 1)]
    if timed <= {"year", "month", "date"} and timed != {"year"} and dated_by_month(sheet, roles):
        if len(rest) in (61, 62) and not any(largest_whole(sheet.columns[at]) > 9 for at in rest[1::2]):
            return "month_rows", [RainColumn(at, day=day, flag=at + 1) for day, at in enumerate(rest[::2], 1)]
        if len(rest) == 31 and options.layout in ("auto", "month_rows"):
            return "month_rows", [RainColumn(at, day=day) for day, at in enumerate(rest, 1)]
    return "", []


def _is_total(sheet: Sheet, total: int, parts: list[int]) -> bool:
    rows = range(min(len(sheet.lines), 60))
    cells = np.array([[parse_number(sheet.columns[at][row]) for at in (total, *parts)] for row in rows])
    sums = np.where(cells[:, 1:] > 0, cells[:, 1:], 0).sum(axis=1)
    return bool(np.isclose(cells[:, 0], sums, rtol=0.01, atol=0.5).mean() > 0.5)


def _column_of_ids(sheet: Sheet, roles: Roles, rest: list[int], times_across: bool, options: ReadOptions) -> int | None:
    """The column that names the gauges, though its title does not say so."""
    if options.layout == "wide" or options.station_id:
        return None
    other = set(columns_for("other", sheet.header))
    filled = [at for at in rest[:40] if not is_empty(sheet.columns[at])]
    free = [at for at in filled if at not in other and not is_flag_title(sheet.header[at])]
    free = [at for at in free if not mentions(sheet.header[at], RAIN_WORDS | OTHER_QUANTITIES)]
    numeric = [at for at in filled if holds_numbers(sheet.columns[at])]
    first_time = min(set(range(len(sheet.header))) - set(rest))
    words = [
        at
        for at in free
        if (at not in numeric or (at < first_time and share(sheet.columns[at], re.compile(r"[^\W\d]{2}").search) > 0.1))
        and not share(sheet.columns[at], re.compile(r"\d:\d|\d[-/]\d+[-/]\d").search) > 0.5
        and (at < first_time or not (np.mean(sheet.columns[at].where(bool)) < 0.9 or times_across))
    ]
    said = [at for at in words if at < first_time and mentions(sheet.header[at], _GAUGE_WORDS)]
    placed = [at for at in words if at > first_time and mentions(sheet.header[at], _GAUGE_WORDS | AREA_WORDS)]
    if not said and placed and not _tells_rows_apart(sheet, roles, None):
        said = [at for at in placed if _tells_rows_apart(sheet, roles, at)]
    if said:
        return said[0]
    if words and (times_across or len(numeric) == 1 or any(mentions(sheet.header[at], RAIN_WORDS) for at in filled)):
        # A column of words after the dates may be remarks or flags; it holds ids only if the dates repeat.
        repeated = sheet.columns[first_time].repeats
        leading = [at for at in words if at < first_time]
        if leading or (repeated and len(words) == 1 and words[0] < max(numeric, default=0)):
            return next((at for at in leading if _tells_rows_apart(sheet, roles, at)), (leading or words)[0])
    if any(heading(sheet.header[at]) in RAIN_WORDS for at in filled) and not _tells_rows_apart(sheet, roles, None):
        codes = [at for at in numeric if at < first_time and share(sheet.columns[at], str.isdigit) == 1]
        for at in codes:  # whatever its title, since the dates start again for each
            if 2 * len(sheet.columns[at].texts) <= len(sheet.lines) and _tells_rows_apart(sheet, roles, at):
                return at
    coded = [at for at in free if at in numeric and at < first_time and share(sheet.columns[at], str.isdigit) == 1]
    coded = [at for at in coded if not numbers_rows(sheet.columns[at]) and (times_across or len(numeric) > 1)]
    few = [at for at in coded if 2 * len(set(sheet.columns[at].texts) - {""}) <= len(sheet.lines) or times_across]
    return few[0] if few and (times_across or not sheet.titled or len(numeric) == 2) else None


def _check_untitled(sheet: Sheet, rest: list[int], times_across: bool) -> None:
    first_title = next((at for at, title in enumerate(sheet.header) if title), 0)
    stray = [at for at in rest if at > first_title and not sheet.header[at] and not is_empty(sheet.columns[at])]
    stray = [at for at in stray if share(sheet.columns[at], re.compile(r"^[-+]?[\d.,]+$").match) > 0.3]
    if times_across and len(stray) == 1:
        cells = [at for at in range(len(sheet.header)) if at not in rest]
        stray = [] if _is_total(sheet, stray[0], [at for at in across(sheet.header) if at in cells]) else stray
    for at in stray:
        column = sheet.columns[at]
        if not numbers_rows(column):
            row = int(column.where(bool).argmax())
            raise InputError(
                f"{sheet.place(row)}: '{column[row]}' stands in a column with no title. Give the column one; or, if "
                "commas mark both decimals and columns, save the file with semicolons between the columns."
            )
