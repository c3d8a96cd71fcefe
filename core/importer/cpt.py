"""Reading the station format of the Climate Predictability Tool (CPT), as gauge records or as a model's hindcasts.

xmlns:cpt=...
cpt:field=prcp, cpt:nrow=2, cpt:ncol=2, cpt:row=T, cpt:col=station, cpt:units=mm, cpt:missing=-999
            Ahar    Saqez
cpt:X       47.07   46.27
cpt:Y       38.43   36.25
1991-10/12  81.2    140.0
1992-10/12  -999    171.5
"""

from __future__ import annotations

import re
from dataclasses import dataclass, replace

import numpy as np

from ..calendars import from_parts, month_serial, month_start
from ..errors import InputError
from ..formats.limits import check_table
from ..messages import counted, info
from ..progress import SILENT, Progress
from ..seasonal.candidates import ModelField
from ..stats.moments import nan_mean
from .agencies import Agency
from .sources.encodings import NotRecords
from .sources.pages import TextPage
from .sources.sheet import Column, Row, Sheet
from .values.numbers import parse_number
from .vocabulary import MISSING_WORDS, OTHER_QUANTITIES, mentions

_AGENCY = Agency("the Climate Predictability Tool")
_SIGNATURE = re.compile(rb'\s*"?(xmlns:|cpt:n?field)', re.IGNORECASE)
_TAG = re.compile(r"cpt:(\w+)\s*=\s*([^,;\t\"]*)", re.IGNORECASE)
_LABELS = {"cpt:x": "lon", "cpt:y": "lat", "cpt:elev": "elevation", "cpt:name": "name"}  # of the rows under the ids
_DATE = re.compile(r"(\d{4})(?:-(\d\d?)(?:-(\d\d?))?)?")
_NOT_RAIN = re.compile(r"t(mp|emp\w*|m(in|ax|ean)|2m|avg)?|ss?st\w*|days", re.IGNORECASE)  # CPT's usual field names


@dataclass(frozen=True, eq=False)
class _Table:
    """The one field of a file. `rows` each start with their date, and stand on `lines`."""

    name: str
    tags: dict[str, str]
    ids: Row
    descriptions: list[Row]
    rows: list[Row]
    lines: list[int]

    def period(self, row: int) -> tuple[np.datetime64, np.datetime64]:
        """The first and last day of a row. The end of a span such as 1991-10/12 leaves out what is the same."""
        text = self.rows[row][0]
        start, _, end = text.partition("/")
        parts = start.split("-")
        ending = end.split("-") if end else []
        first = _day(start, last=False)
        last = _day("-".join([*parts[: max(len(parts) - len(ending), 0)], *ending]), last=True)
        if last < first and len(parts) == 2 and len(ending) == 1:  # 1991-12/02
            last = _day(f"{int(parts[0]) + 1}-{end}", last=True)
        if not first <= last:
            raise InputError(
                f"{self.name}, line {self.lines[row]}: '{text[:40]}' is no date such as 1991-10 or 1991-10/12. Mend or "
                "remove it."
            )
        return first, last


def is_cpt(page: TextPage) -> bool:
    """Whether a text starts as CPT's files do."""
    return bool(_SIGNATURE.match(page.data)) and b"cpt:" in page.data[:1000].lower()


def _day(text: str, *, last: bool) -> np.datetime64:
    """The first or last day of a year, a month or a day; NaT if the text is none."""
    found = _DATE.fullmatch(text)
    if not found:
        return np.datetime64("NaT", "D")
    year, month, day = found.groups()
    start = from_parts([int(year)], int(month or (12 if last else 1)), int(day or 1), "gregorian")
    if last and not day and not np.isnat(start[0]):
        return month_start(month_serial(start, "gregorian") + 1, "gregorian")[0] - 1
    return start[0]


def _cells(line: str, separator: str | None) -> Row:
    return [cell.strip().strip('"') for cell in line.split(separator)]


def _read_table(page: TextPage, progress: Progress) -> _Table:
    name = page.name
    lines = [(number, line) for number, line in enumerate(page.data.decode().split("\n"), 1) if line.strip(" \t,;")]
    heads = [at for at, (_, line) in enumerate(lines) if line.lstrip(' "').lower().startswith("cpt:") and "=" in line]
    tags = {key.lower(): value.strip() for at in heads for key, value in _TAG.findall(lines[at][1])}
    if tags.get("row", "T").upper() != "T" or tags.get("col", "").lower() not in ("station", "index"):
        raise NotRecords(
            f"{name} is a CPT file, but not of stations with a row a date. Export it from CPT at stations."
        )
    if "c" in tags or "ncats" in tags:
        raise NotRecords(f"{name} is a CPT file of chances. Give one of totals.")
    body = lines[heads[-1] + 1 :]
    if any(line.lstrip()[:1].isdigit() for _, line in lines[: heads[-1]]):
        raise InputError(f"{name} holds several fields, one under the other. Give each a file of its own.")
    if len(body) < 2:
        raise NotRecords(f"{name} is a CPT file with no rows. Choose a file that holds values.")

    # CPT writes tabs and reads any blanks. A spreadsheet may have made them commas.
    separator = next((mark for mark in "\t;," if mark in body[-1][1].strip()), None)
    ids = [cell for cell in _cells(body[0][1], separator) if cell and cell.lower() not in ("cpt:t", "station")]
    check_table(name, rows=len(body), columns=len(ids))
    descriptions = []
    rows = []
    numbers = []
    for number, line in progress.over(body[1:]):
        label, *cells = _cells(line, separator)
        if label.lower() in _LABELS:
            descriptions.append([_LABELS[label.lower()], *cells])
        elif not label.lower().startswith("cpt:"):
            if len(cells) < len(ids) or any(cells[len(ids) :]):
                raise InputError(
                    f"{name}, line {number}: the row has {counted(len(cells), 'cell')}, and line {body[0][0]} names "
                    f"{counted(len(ids), 'station')}. Give each station one value, or the code for missing."
                )
            rows.append([label, *cells[: len(ids)]])
            numbers.append(number)
    if not rows:
        raise NotRecords(f"{name} is a CPT file with no rows. Choose a file that holds values.")
    return _Table(name, tags=tags, ids=ids, descriptions=descriptions, rows=rows, lines=numbers)


def records_sheet(page: TextPage, progress: Progress) -> Sheet:
    """The file as a sheet with a column a gauge. Its rows must be days, months or years."""
    table = _read_table(page, progress)
    quantity = table.tags.get("field", "")
    if _NOT_RAIN.fullmatch(quantity) or mentions(quantity, OTHER_QUANTITIES):
        raise NotRecords(f"{table.name} is a CPT file of {quantity[:40]}, not of rain. Choose another file.")
    for (date, *_), line in zip(table.rows, table.lines):
        if "/" in date:
            raise InputError(
                f"{table.name}, line {line}: '{date[:40]}' is a season, and a store holds days, months or years. "
                "Export the monthly values from CPT instead."
            )
    width = len(table.ids) + 1
    # The code is written with as many decimals as the values have, so it is known by its number.
    missing = parse_number(table.tags.get("missing", ""))
    columns = [Column.of(cells) for cells in zip(*table.rows)]
    columns[1:] = [_without(missing, column) for column in columns[1:]]
    return replace(
        page.blank_sheet(),
        header=["date", *table.ids],
        columns=columns,
        lines=np.array(table.lines, np.int32),
        captions=[[f"Rain ({table.tags.get('units', '')})"]],
        subtitles=[(row + [""] * width)[:width] for row in table.descriptions],
        agency=_AGENCY,
    )


def _without(code: float, column: Column) -> Column:
    return Column(column.codes, ["" if parse_number(text) == code else text for text in column.texts])


def read_model_field(page: TextPage) -> ModelField:
    """The file as a climate model's hindcasts and forecast, which is named as the file is. It has a row a year."""
    table = _read_table(page, SILENT)
    periods = np.array([table.period(row) for row in range(len(table.rows))])
    order = np.argsort(periods[:, 1], kind="stable")
    years = month_serial(periods[order, 1], "gregorian") // 12
    if (repeats := np.flatnonzero(np.diff(years) == 0)).size:
        raise InputError(
            f"{table.name}, line {table.lines[order[repeats[0] + 1]]}: this is a second row for {years[repeats[0]]}. A "
            "model's hindcasts have one row a year, for the season that is forecast."
        )
    cells = Column.of([cell for row in table.rows for cell in row[1:]])
    values = cells.parsed(parse_number)
    if (is_text := np.isnan(values) & ~cells.where(lambda text: text.casefold() in MISSING_WORDS)).any():
        first = int(is_text.argmax())
        raise InputError(
            f"{table.name}, line {table.lines[first // len(table.ids)]}: '{cells[first][:40]}' is not a number. Mend "
            "it, or give the code for missing."
        )
    values[values == parse_number(table.tags.get("missing", ""))] = np.nan
    at_places = values.reshape(len(years), -1)[order]
    text = f"Predictors from {table.name}: {counted(len(table.ids), 'place')}, {years[0]} to {years[-1]}."
    return ModelField(
        names=(page.source.label or table.name,),
        ends=years,
        values=nan_mean(at_places.T)[:, None],
        span=12,
        notes=(info("predictors_read", text),),
        periods=periods[order],
        at_places=at_places,
    )
