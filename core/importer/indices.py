"""Tables of climate indices, as the agencies publish them."""

from __future__ import annotations

import os
import re
from collections.abc import Sequence
from pathlib import Path

import numpy as np
import pandas as pd

from ..annual.predictors import ClimateIndices
from ..errors import InputError
from ..formats.files import as_utf8, read_bytes
from ..messages import Caution, counted, listing
from ..progress import SILENT
from .sources.delimited import likely_separators, read_columns, split
from .sources.sheet import Column, Sheet
from .values.dates import month_number, parse_dates, whole_number
from .values.numbers import parse_number
from .vocabulary import MISSING_WORDS, MONTH_NUMBERS, columns_for, plain

MAX_INDICES = 50
_HEAD_LINES = 200
_MISSING_CODES = (-9999, -999.9, -999, -99.99, -99.9, -99, -9.99, 99.9, 99.99, 999, 999.9, 9999)
_LAST_HIJRI_YEAR = 1600
_SEASONS = {("djfmamjjasondj")[month - 1 : month + 2]: month for month in range(1, 13)}  # by their middle month
_LAYOUTS = (
    "Give a 'date' column, or 'year' alone or with 'month' or 'season', and a column an index; or a row a year with "
    "twelve months."
)


def read_indices(path: str | os.PathLike[str], names: Sequence[str] = ()) -> ClimateIndices:
    """Monthly, three-month or yearly values. `names` picks columns; by default all that hold numbers."""
    sheet = _read_sheet(Path(path))
    read = _by_month_columns if _is_year_range(sheet.header) or len(_month_columns(sheet)) == 12 else _by_rows
    ends, span, columns = read(sheet)
    chosen, notes = _choose(sheet, columns, names, span)
    values = np.column_stack([_numbers(sheet, name, *columns[name], notes) for name in chosen])
    frame = pd.DataFrame(values, ends).groupby(level=0)
    if (clash := (frame.nunique() > 1).any(axis=1)).any():
        row = columns[chosen[0]][1][np.flatnonzero(ends == clash.idxmax())[1]]
        raise InputError(
            f"{sheet.place(row)}: this period already has other values. Give one row a month, season or year."
        )
    merged = frame.first()
    ends = merged.index.to_numpy()
    calendar = "solar_hijri" if span < 12 and ends.max() // 12 < _LAST_HIJRI_YEAR else "gregorian"
    timing = (
        "Each year's value is used for the year after it, with years counted as the gauges' are"
        if span == 12
        else "The three months before each forecast are used"
    )
    notes.append(f"Predictors from {sheet.name}: {listing(chosen, MAX_INDICES)}. {timing}.")
    return ClimateIndices(tuple(chosen), ends, merged.to_numpy(), span, calendar, tuple(notes))


_Cells = tuple[Column, np.ndarray]  # with each cell's row in the sheet


def _read_sheet(path: Path) -> Sheet:
    """From the first row that titles a time, without empty rows and comments."""
    data = re.sub(rb"\r\n?", b"\n", as_utf8(read_bytes(path, SILENT), path.name)[0])
    head = data[:1_000_000].decode(errors="ignore").split("\n", _HEAD_LINES)[:_HEAD_LINES]
    for separator in likely_separators(head):
        rows = [[] if line.startswith("#") else split(line, separator) for line in head]
        titled = (at for at, row in enumerate(rows) if len(row) > 1 and (_time_columns(row) or _is_year_range(row)))
        if (at := next(titled, None)) is None:
            continue
        columns = read_columns(data, at + 1, separator, max(map(len, rows[at:])), path.name, SILENT)
        header, lines = rows[at] + [""] * (len(columns) - len(rows[at])), at + 2 + np.arange(len(columns[0].codes))
        filled = np.array([column.where(bool) for column in columns]).any(axis=0)
        if (kept := filled & ~columns[0].where(lambda text: text.startswith("#"))).any():
            return Sheet(path.name, header, columns, lines).take(kept)
    raise InputError(f"{path.name} is not a table of indices that Isohyet knows. {_LAYOUTS}")


def _time_columns(header: Sequence[str]) -> dict[str, int]:
    found = {role: at[0] for role in ("date", "year", "month") if (at := columns_for(role, header))}
    if seasons := [at for at, title in enumerate(header) if plain(title) in ("seas", "season")]:
        found["season"] = seasons[0]
    return found if "date" in found or "year" in found else {}


def _is_year_range(row: Sequence[str]) -> bool:
    """NOAA PSL's files have no titles, only their first and last year."""
    cells = [cell for cell in row if cell]
    return len(cells) == 2 and all(len(cell) == 4 and cell.isdigit() for cell in cells) and cells[0] < cells[1]


def _month_columns(sheet: Sheet) -> dict[int, int]:
    months = {MONTH_NUMBERS.get(plain(title)) or whole_number(title): at for at, title in enumerate(sheet.header)}
    return {month: at for month, at in months.items() if 1 <= month <= 12}


def _parsed(column: Column, numbers: Sequence[int] | np.ndarray) -> np.ndarray:
    return np.asarray(numbers)[column.codes]


def _years(column: Column) -> np.ndarray:
    return _parsed(column, [whole_number(text) for text in column.texts])


def _by_month_columns(sheet: Sheet) -> tuple[np.ndarray, int, dict[str, _Cells]]:
    bare = _is_year_range(sheet.header)
    places = {month: month for month in range(1, 13)} if bare else _month_columns(sheet)
    years = _years(sheet.columns[_time_columns(sheet.header).get("year", 0)])
    rows = np.flatnonzero(years > 999)
    if len(sheet.columns) < 13 or not len(rows):
        raise InputError(f"{sheet.name} has no rows of a year and twelve months. {_LAYOUTS}")
    cells = [sheet.columns[places[month]][row] for row in rows.tolist() for month in range(1, 13)]
    ends = (12 * years[rows, None] + np.arange(12)).ravel()
    return ends, 1, {sheet.name.split(".")[0]: (Column.of(cells), rows.repeat(12))}


def _by_rows(sheet: Sheet) -> tuple[np.ndarray, int, dict[str, _Cells]]:
    roles = _time_columns(sheet.header)
    timed = {role: sheet.columns[at] for role, at in roles.items()}
    if "year" in timed and ("date" not in timed or len(timed) > 2):
        years, months, span = _years(timed["year"]), np.zeros(len(sheet.lines), int), 12
        if "month" in timed:
            months, span = _parsed(timed["month"], [month_number(text) for text in timed["month"].texts]), 1
        elif "season" in timed:
            months, span = (
                _parsed(timed["season"], [_SEASONS.get(text.lower(), -1) for text in timed["season"].texts]),
                3,
            )
    else:
        years, months, _ = _parsed(
            timed["date"], parse_dates(timed["date"].texts, "auto", None, sheet.name, SILENT)[0]
        ).T
        span = 1 if months.any() else 12
    if (bad := (years < 1) | (months < (span < 12)) | (months > 12)).any():
        row = int(bad.argmax())
        found = " ".join(column[row] for column in timed.values())
        raise InputError(
            f"{sheet.place(row)}: '{found[:40]}' is no year, month or season such as DJF. Mend or remove it."
        )
    rows = np.arange(len(years))
    columns = {
        title: (sheet.columns[at], rows) for at, title in enumerate(sheet.header) if title and at not in roles.values()
    }
    return years if span == 12 else 12 * years + months - 1 + span // 2, span, columns


def _choose(sheet: Sheet, columns: dict[str, _Cells], names: Sequence[str], span: int) -> tuple[list[str], list[str]]:
    titles = {title.casefold(): title for title in columns}
    if unknown := [name for name in names if name.casefold() not in titles]:
        raise InputError(
            f"{sheet.name} has no column {listing(unknown)}. Set PREDICTOR_FIELDS to some of: {listing(columns)}."
        )
    notes: list[str] = []
    if names:
        chosen = list(dict.fromkeys(titles[name.casefold()] for name in names))
    elif span == 3 and set(titles) == {"total", "anom"}:  # the ONI is the anomaly; the total only repeats it
        chosen = [titles["anom"]]
    else:
        chosen = [title for title, (column, _) in columns.items() if column.where(_is_number).any()]
        if passed := [title for title in columns if title not in chosen]:
            notes.append(f"{sheet.name}: columns with no numbers were passed over: {listing(passed)}.")
    if not 0 < len(chosen) <= MAX_INDICES:
        raise InputError(
            f"{sheet.name} has {counted(len(chosen), 'column')} of numbers beside its dates, and 1 to {MAX_INDICES} "
            "can be used. Choose another file, or name some in PREDICTOR_FIELDS."
        )
    return chosen, notes


def _is_number(text: str) -> bool:
    return not np.isnan(parse_number(text))


def _numbers(sheet: Sheet, name: str, column: Column, rows: np.ndarray, notes: list[str]) -> np.ndarray:
    values = np.array([parse_number(text) for text in column.texts])[column.codes]
    if (bad := np.isnan(values) & ~column.where(lambda text: text.casefold() in MISSING_WORDS)).any():
        at = int(bad.argmax())
        raise InputError(
            f"{sheet.place(rows[at])}: {name} is '{column[at][:40]}', not a number. Mend it, or leave it empty."
        )
    coded = np.isin(values, _MISSING_CODES)
    if len(rest := values[~coded & ~np.isnan(values)]):
        # A pressure of 999 or an index of 99.9 can be real: a code lies well outside the other values.
        coded &= (values < rest.min() - np.ptp(rest) / 2) | (values > rest.max() + np.ptp(rest) / 2)
    if coded.any():
        codes = listing(f"{code:g}" for code in np.unique(values[coded]))
        notes.append(
            Caution(f"{sheet.name}: {codes} was taken as missing in {counted(int(coded.sum()), 'value')} of {name}.")
        )
    return np.where(coded, np.nan, values)
