"""Tables of climate indices, as the agencies publish them."""

from __future__ import annotations

import os
from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path

import numpy as np
import pandas as pd

from ..annual.predictors import ClimateIndices
from ..errors import InputError
from ..messages import Note, counted, info, listing, warning
from ..options.annual import PREDICTOR_FIELDS
from ..progress import SILENT
from .layout.model import Roles, has_any
from .read_options import ReadOptions
from .sources.sheet import Column, Row, Sheet
from .tables.finder import read_first_table
from .tables.header_rows import Header
from .tables.search import TableKind
from .values.date_cells import month_number, whole_number
from .values.dates import parse_dates
from .values.numbers import parse_number
from .vocabulary import MISSING_WORDS, columns_for, plain

MAX_INDICES = 50

_HEAD_ROWS = 200
_MISSING_CODES = (-9999, -999.9, -999, -99.99, -99.9, -99, -9.99, 99.9, 99.99, 999, 999.9, 9999)
_FIRST_GREGORIAN_YEAR = 1600  # earlier ones are Solar Hijri
_FIRST_FOUR_DIGIT_YEAR = 1000
_MIDDLE_MONTHS = {"djfmamjjasondj"[month - 1 : month + 2]: month for month in range(1, 13)}  # of seasons such as DJF
# The length of a period, in months.
_MONTH = 1
_SEASON = 3
_YEAR = 12
_LAYOUTS = (
    "Give a 'date' column, or 'year' alone or with 'month' or 'season', and a column an index; or a row a year with "
    "twelve months."
)


@dataclass(frozen=True, eq=False)
class _Series:
    """A table's cells, with one for each period and index."""

    ends: np.ndarray  # of each period, as ClimateIndices has them
    span: int
    rows: np.ndarray  # each period's row in the sheet
    columns: dict[str, Column]  # by the index's name


def read_indices(path: str | os.PathLike[str], names: Sequence[str] = ()) -> ClimateIndices:
    """Read monthly, three-month or yearly values of climate indices from a text file, to be used as predictors.

    The table has a column an index, beside a 'date' or a 'year' alone or with a 'month' or a 'season' such as DJF; or
    it has a row a year with twelve months, as NOAA PSL's files do. `names` picks columns; by default all that hold
    numbers. Codes such as -99.9 are missing where they lie well outside the other values.
    """
    path = Path(path)
    sheet = read_first_table(
        path,
        TableKind(_find_header, free_form=False, head_rows=_HEAD_ROWS),
        read=lambda sheet: sheet,
        options=ReadOptions(),
        refusal=InputError(f"{path.name} is not a table of indices that Isohyet knows. {_LAYOUTS}"),
    )
    has_month_columns = _is_year_range(sheet.header) or len(_month_columns(sheet)) == 12
    series = _from_month_columns(sheet) if has_month_columns else _from_rows(sheet)
    chosen, notes = _choose(sheet, series, names)
    values = np.column_stack([_numbers(sheet, series, name, notes) for name in chosen])
    by_period = _one_row_a_period(sheet, series, values)
    ends = by_period.index.to_numpy()
    if series.span == _YEAR:
        calendar = "gregorian"
        timing = "Each year's value is used for the year after it, with years counted as the gauges' are"
    else:
        calendar = "solar_hijri" if ends.max() // 12 < _FIRST_GREGORIAN_YEAR else "gregorian"
        timing = "The three months before each forecast are used"
    notes.append(info("predictors_read", f"Predictors from {sheet.name}: {listing(chosen, MAX_INDICES)}. {timing}."))
    return ClimateIndices(
        names=tuple(chosen),
        ends=ends,
        values=by_period.to_numpy(),
        span=series.span,
        calendar=calendar,
        notes=tuple(notes),
    )


def _find_header(rows: list[Row]) -> Header | None:
    """The first row that titles a date or a year, or gives the first and last year."""
    for number, row in enumerate(rows):
        if len(row) > 1 and (_time_columns(row) or _is_year_range(row)):
            return Header.on_row(number)
    return None


def _time_columns(titles: Row) -> Roles:
    """Those of "date", "year", "month" and "season"; none unless there is a date or a year."""
    offers = {role: columns_for(role, titles) for role in ("date", "year", "month")}
    offers["season"] = [index for index, title in enumerate(titles) if plain(title) in ("seas", "season")]
    roles = {role: columns[0] for role, columns in offers.items() if columns}
    return roles if has_any(roles, "date", "year") else {}


def _is_year_range(row: Row) -> bool:
    """NOAA PSL's files have no titles, only their first and last year."""
    cells = [cell for cell in row if cell]
    return len(cells) == 2 and all(len(cell) == 4 and cell.isdigit() for cell in cells) and cells[0] < cells[1]


def _month_columns(sheet: Sheet) -> dict[int, int]:
    """The position of each month that a title names or numbers."""
    columns = {month_number(title): index for index, title in enumerate(sheet.header)}
    return {month: index for month, index in columns.items() if 1 <= month <= 12}


def _from_month_columns(sheet: Sheet) -> _Series:
    """One index, named by its file."""
    months = range(1, 13)
    column_of = {month: month for month in months} if _is_year_range(sheet.header) else _month_columns(sheet)
    years = sheet.columns[_time_columns(sheet.header).get("year", 0)].parsed(whole_number)
    rows = np.flatnonzero(years >= _FIRST_FOUR_DIGIT_YEAR)
    if len(sheet.columns) <= len(months) or not len(rows):
        raise InputError(f"{sheet.name} has no rows of a year and twelve months. {_LAYOUTS}")
    cells = [sheet.columns[column_of[month]][row] for row in rows.tolist() for month in months]
    name, _, _ = sheet.name.partition(".")
    ends = (12 * years[rows, None] + np.arange(12)).ravel()
    return _Series(ends=ends, span=_MONTH, rows=rows.repeat(12), columns={name: Column.of(cells)})


def _from_rows(sheet: Sheet) -> _Series:
    """An index for each titled column beside those of time."""
    roles = _time_columns(sheet.header)
    times = {role: sheet.columns[index] for role, index in roles.items()}
    if "date" in times and not ("year" in times and has_any(roles, "month", "season")):
        dates = times["date"]
        parts, _ = parse_dates(dates.texts, order="auto", earliest_year=None, name=sheet.name, progress=SILENT)
        years, months, _ = parts[dates.codes].T
        span = _MONTH if months.any() else _YEAR
    else:
        years = times["year"].parsed(whole_number)
        months, span = _months_and_span(times, sheet.row_count)

    lowest_month = 0 if span == _YEAR else 1
    is_unreadable = (years < 1) | (months < lowest_month) | (months > 12)
    if is_unreadable.any():
        row = int(is_unreadable.argmax())
        found = " ".join(column[row] for column in times.values())
        raise InputError(
            f"{sheet.place(row)}: '{found[:40]}' is no year, month or season such as DJF. Mend or remove it."
        )
    months_after_middle = span // 2
    ends = years if span == _YEAR else 12 * years + months - 1 + months_after_middle
    titled = enumerate(sheet.header)
    columns = {title: sheet.columns[index] for index, title in titled if title and index not in roles.values()}
    return _Series(ends=ends, span=span, rows=np.arange(sheet.row_count), columns=columns)


def _months_and_span(times: dict[str, Column], row_count: int) -> tuple[np.ndarray, int]:
    """Each row's month, or its season's middle month, or else 0; and the length of the periods."""
    if "month" in times:
        return times["month"].parsed(month_number), _MONTH
    if "season" in times:
        return times["season"].parsed(lambda text: _MIDDLE_MONTHS.get(text.lower(), -1)), _SEASON
    return np.zeros(row_count, dtype=int), _YEAR


def _choose(sheet: Sheet, series: _Series, names: Sequence[str]) -> tuple[list[str], list[Note]]:
    columns = series.columns
    titles = {title.casefold(): title for title in columns}
    unknown = [name for name in names if name.casefold() not in titles]
    if unknown:
        raise InputError(
            f"{sheet.name} has no column {listing(unknown)}. Set {PREDICTOR_FIELDS} to some of: {listing(columns)}."
        )
    notes = []
    if names:
        chosen = list(dict.fromkeys(titles[name.casefold()] for name in names))
    elif series.span == _SEASON and set(titles) == {"total", "anom"}:
        chosen = [titles["anom"]]  # the ONI is the anomaly; the total only repeats it
    else:
        chosen = [title for title, column in columns.items() if not np.isnan(column.parsed(parse_number)).all()]
        passed_over = [title for title in columns if title not in chosen]
        if passed_over:
            text = f"{sheet.name}: columns with no numbers were passed over: {listing(passed_over)}."
            notes.append(info("index_columns_skipped", text))
    if not 0 < len(chosen) <= MAX_INDICES:
        raise InputError(
            f"{sheet.name} has {counted(len(chosen), 'column')} of numbers beside its dates, and 1 to {MAX_INDICES} "
            f"can be used. Choose another file, or name some in {PREDICTOR_FIELDS}."
        )
    return chosen, notes


def _numbers(sheet: Sheet, series: _Series, name: str, notes: list[Note]) -> np.ndarray:
    """One index's value for each period, with NaN for codes. Adds to `notes`."""
    column = series.columns[name]
    values = column.parsed(parse_number)
    is_unreadable = np.isnan(values) & ~column.where(lambda text: text.casefold() in MISSING_WORDS)
    if is_unreadable.any():
        first = int(is_unreadable.argmax())
        raise InputError(
            f"{sheet.place(series.rows[first])}: {name} is '{column[first][:40]}', not a number. Mend it, or leave it "
            "empty."
        )
    is_code = np.isin(values, _MISSING_CODES)
    others = values[~is_code & ~np.isnan(values)]
    if len(others):
        # A pressure of 999 or an index of 99.9 can be real: a code lies well outside the other values.
        margin = np.ptp(others) / 2
        is_code &= (values < others.min() - margin) | (values > others.max() + margin)
    if is_code.any():
        codes = listing(f"{code:g}" for code in np.unique(values[is_code]))
        text = f"{sheet.name}: {codes} was taken as missing in {counted(int(is_code.sum()), 'value')} of {name}."
        notes.append(warning("index_code_read_as_missing", text))
    return np.where(is_code, np.nan, values)


def _one_row_a_period(sheet: Sheet, series: _Series, values: np.ndarray) -> pd.DataFrame:
    """The values by the end of their period, in order. A period may be repeated, but not with other values."""
    by_period = pd.DataFrame(values, index=series.ends).groupby(level=0)
    clashes = (by_period.nunique() > 1).any(axis=1)
    if clashes.any():
        second_row = series.rows[series.ends == clashes.idxmax()][1]
        raise InputError(
            f"{sheet.place(second_row)}: this period already has other values. Give one row a month, season or year."
        )
    return by_period.first()
