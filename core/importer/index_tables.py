"""The layouts in which agencies publish climate indices, read as one cell for each period and index."""

from __future__ import annotations

import re
from collections import Counter
from dataclasses import dataclass, field, replace

import numpy as np

from ..errors import InputError
from ..messages import Note, info
from ..progress import SILENT
from .layout.model import Roles, has_any
from .read_options import ReadOptions
from .sources.encodings import NotRecords
from .sources.pages import TextPage
from .sources.sheet import Column, Row, Sheet, filled_count
from .tables.finder import tables_in
from .tables.header_rows import Header
from .tables.search import TableKind
from .values.date_cells import is_time, month_number, whole_number
from .values.dates import parse_dates
from .values.numbers import parse_number
from .vocabulary import columns_for, plain

# The length of a period, in months.
MONTH = 1
SEASON = 3
YEAR = 12

_HEAD_ROWS = 200
_FIRST_FOUR_DIGIT_YEAR = 1000
_MIDDLE_MONTHS = {"djfmamjjasondj"[month - 1 : month + 2]: month for month in range(1, 13)}  # of seasons such as DJF
_LAYOUTS = (
    "Give a 'date' column, or 'year' alone or with 'month' or 'season', and a column an index; or a row a year with "
    "twelve months."
)
_LINE_OF_NUMBERS = re.compile(rb"^[-\d. ]+$", re.MULTILINE)
_TOUCHING_MINUS = re.compile(rb"(?<=\d)-(?=\d+\.\d)")  # as in 2.0-999.9, where a number fills its fixed width
_CODE_IN_TITLE = re.compile(r"\s+missing value\s+(\S+).*", re.IGNORECASE)  # as in NOAA PSL's CSV files
# The forms in which NOAA CPC gives one index in one file, by a word of their captions. The first that is there is used.
_FORMS = ("standardized", "anomaly", "original")


@dataclass(frozen=True, eq=False)
class IndexCells:
    """One index as its file has it, with a cell for each period."""

    cells: Column
    ends: np.ndarray  # of each period, as ClimateIndices has them
    rows: np.ndarray  # each period's row in the sheet
    missing_code: float = np.nan  # that the file states
    is_repeat: bool = False  # of another index in the file, as a temperature repeats its anomaly
    title: str = ""  # as it stands in the file


@dataclass(frozen=True, eq=False)
class IndexTable:
    """The indices of one file, by name."""

    sheet: Sheet
    span: int
    indices: dict[str, IndexCells]
    notes: list[Note] = field(default_factory=list)

    @property
    def stem(self) -> str:
        """The file's name without its endings."""
        return _stem(self.sheet)


def read_index_table(page: TextPage) -> IndexTable:
    """The cells of a text file of climate indices, in any of the layouts that `read_indices` describes."""
    kind = TableKind(_find_header, free_form=False, head_rows=_HEAD_ROWS)
    options = ReadOptions()
    parted = _LINE_OF_NUMBERS.sub(lambda line: _TOUCHING_MINUS.sub(b" -", line[0]), page.data)
    try:
        sheet = tables_in(replace(page, data=parted), kind, options, SILENT)[0]
    except NotRecords:
        raise InputError(f"{page.name} is not a table of indices that Isohyet knows. {_LAYOUTS}") from None
    if _is_year_range(sheet.header):
        return _from_psl(sheet)
    if len(_month_columns(sheet)) == 12:
        return _from_month_columns(sheet, page)
    return _from_rows(sheet)


def _stem(sheet: Sheet) -> str:
    return sheet.name.partition(".")[0] or sheet.name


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


def _footer_start(sheet: Sheet, time_column: int, has_time: np.ndarray) -> int:
    """The first row with no time after the last row of values. A citation below it may start with a year."""
    others = [column for index, column in enumerate(sheet.columns) if index != time_column]
    has_number = np.any([~np.isnan(column.parsed(parse_number)) for column in others], axis=0)
    rows_of_values = np.flatnonzero(has_time & has_number)
    if not len(rows_of_values):
        return sheet.row_count
    timeless = np.flatnonzero(~has_time)
    return int(min(timeless[timeless > rows_of_values[-1]], default=sheet.row_count))


def _twelve_months(sheet: Sheet, years: np.ndarray, rows: np.ndarray, column_of: dict[int, int]) -> IndexCells:
    """The index that these rows hold, each of them a year."""
    if len(sheet.columns) <= 12 or not len(rows):
        raise InputError(f"{sheet.name} has no rows of a year and twelve months. {_LAYOUTS}")
    cells = [sheet.columns[column_of[month]][row] for row in rows.tolist() for month in range(1, 13)]
    return IndexCells(Column.of(cells), ends=(12 * years[rows, None] + np.arange(12)).ravel(), rows=rows.repeat(12))


def _from_psl(sheet: Sheet) -> IndexTable:
    """NOAA PSL's layout: a row a year, then the code for missing values alone on its line, then any text."""
    years = sheet.columns[0].parsed(whole_number)
    is_year = years >= _FIRST_FOUR_DIGIT_YEAR
    end = _footer_start(sheet, 0, is_year)
    missing_code = np.nan
    for row in range(sheet.row_count):
        number = parse_number(sheet.columns[0][row])
        if filled_count(sheet.row(row)) == 1 and not np.isnan(number) and years[row] != years[row - 1] + 1:
            end = row
            missing_code = number
            break
    index = _twelve_months(sheet, years, np.flatnonzero(is_year[:end]), {month: month for month in range(1, 13)})
    return IndexTable(sheet, MONTH, {_stem(sheet): replace(index, missing_code=missing_code)})


def _from_month_columns(sheet: Sheet, page: TextPage) -> IndexTable:
    """One index, named by its file. The file may give it in several forms, in tables one below the other."""
    year_column = _time_columns(sheet.header).get("year", 0)
    years = sheet.columns[year_column].parsed(whole_number)
    is_year = years >= _FIRST_FOUR_DIGIT_YEAR
    rows = np.flatnonzero(is_year[: _footer_start(sheet, year_column, is_year)])
    # A table starts where the titles come again and the years go back. Titles alone may only head a new page.
    titles_so_far = np.cumsum(sheet.columns[year_column].among({sheet.header[year_column]}))
    starts_anew = (np.diff(titles_so_far[rows]) > 0) & np.isin(years[rows[1:]], years[rows[:1]])
    tables = np.split(rows, np.flatnonzero(starts_anew) + 1)
    forms = [_twelve_months(sheet, years, table, _month_columns(sheet)) for table in tables]
    stem = _stem(sheet)
    if len(forms) == 1:
        return IndexTable(sheet, MONTH, {stem: forms[0]})

    lines = page.all_lines()
    labels = []
    caption_start = 0
    for number, table in enumerate(tables, start=1):
        caption = " ".join(lines[caption_start : sheet.lines[table[0]] - 1]).casefold()
        label = next((form for form in _FORMS if form in caption), None)
        labels.append(label if label and label not in labels else f"table {number}")
        caption_start = sheet.lines[table[-1]]
    usual = next((form for form in _FORMS if form in labels), labels[0])
    indices = {
        stem if label == usual else f"{stem} {label}": replace(form, is_repeat=label != usual)
        for label, form in zip(labels, forms)
    }
    text = f"{sheet.name} has {len(forms)} tables. The index {stem} is the one read as '{usual}'."
    return IndexTable(sheet, MONTH, indices, [info("index_tables", text)])


def _from_rows(sheet: Sheet) -> IndexTable:
    """An index for each titled column beside those of time."""
    roles = _time_columns(sheet.header)
    by_date = "date" in roles and not ("year" in roles and has_any(roles, "month", "season"))
    time_column = roles["date" if by_date else "year"]
    time_cells = sheet.columns[time_column]
    has_time = time_cells.where(is_time) if by_date else time_cells.parsed(whole_number) > 0
    notes = []
    footer_start = _footer_start(sheet, time_column, has_time)
    if footer_start < sheet.row_count:
        notes.append(info("index_footer", f"{sheet.place(footer_start)}: the text from here on was passed over."))
        sheet = sheet.select_rows(np.arange(footer_start))

    ends, span = _periods(sheet, {role: sheet.columns[index] for role, index in roles.items()}, by_date)
    titles = {index: title for index, title in enumerate(sheet.header) if title and index not in roles.values()}
    names, repeats = _column_names(titles)
    indices = {}
    for index, title in titles.items():
        stated = _CODE_IN_TITLE.search(title)
        indices[names[index]] = IndexCells(
            sheet.columns[index],
            ends=ends,
            rows=np.arange(sheet.row_count),
            missing_code=parse_number(stated[1]) if stated else np.nan,
            is_repeat=index in repeats,
            title=title,
        )
    return IndexTable(sheet, span, indices, notes)


def _column_names(titles: dict[int, str]) -> tuple[dict[int, str], set[int]]:
    """A name of its own for each column, and the columns that an anomaly beside them only repeats.

    A title that several columns share qualifies the column before it, as ANOM does NINO3 in CPC's sstoi.indices.
    """
    names = {index: _CODE_IN_TITLE.sub("", title) for index, title in titles.items()}
    uses = Counter(name.casefold() for name in names.values())
    shared = {index for index, name in names.items() if uses[name.casefold()] > 1}
    repeats = set()
    for index, name in names.items():
        is_anomaly = name.casefold() in ("anom", "anomaly")
        follows_own_title = index - 1 in names and index - 1 not in shared
        if index in shared and follows_own_title and is_anomaly:
            names[index] = f"{names[index - 1]} {name}"
            repeats.add(index - 1)
        elif index in shared:
            names[index] = f"{name} (column {index + 1})"
        elif is_anomaly and follows_own_title and names[index - 1].casefold() == "total":  # as in CPC's oni.txt
            repeats.add(index - 1)
    return names, repeats


def _periods(sheet: Sheet, times: dict[str, Column], by_date: bool) -> tuple[np.ndarray, int]:
    """The end of each row's period, as ClimateIndices has them, and the length of the periods."""
    if by_date:
        dates = times["date"]
        parts, _ = parse_dates(dates.texts, order="auto", earliest_year=None, name=sheet.name, progress=SILENT)
        years, months, _ = parts[dates.codes].T
        span = MONTH if months.any() else YEAR
    else:
        years = times["year"].parsed(whole_number)
        months, span = _months_and_span(times, sheet.row_count)

    lowest_month = 0 if span == YEAR else 1
    is_unreadable = (years < 1) | (months < lowest_month) | (months > 12)
    if is_unreadable.any():
        row = int(is_unreadable.argmax())
        found = " ".join(column[row] for column in times.values())
        raise InputError(
            f"{sheet.place(row)}: '{found[:40]}' is no year, month or season such as DJF. Mend or remove it."
        )
    months_after_middle = span // 2
    return (years if span == YEAR else 12 * years + months - 1 + months_after_middle), span


def _months_and_span(times: dict[str, Column], row_count: int) -> tuple[np.ndarray, int]:
    """Each row's month, or its season's middle month, or else 0; and the length of the periods."""
    if "month" in times:
        return times["month"].parsed(month_number), MONTH
    if "season" in times:
        return times["season"].parsed(lambda text: _MIDDLE_MONTHS.get(text.lower(), -1)), SEASON
    return np.zeros(row_count, dtype=int), YEAR
