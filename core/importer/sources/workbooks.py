"""The tabs of a workbook as rows of text, through openpyxl or xlrd, or else through GDAL."""

from __future__ import annotations

import datetime
import io
import re
import warnings
import zipfile
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from importlib.util import find_spec
from itertools import repeat
from typing import Any

from ...errors import InputError, IsohyetError
from ...formats.limits import MAX_SHEET_ROWS, MAX_WORKBOOK_BYTES, MAX_WORKBOOK_CELLS, OverLimit, check_size, check_table
from ...packages import require
from ...progress import Progress
from .encodings import NotRecords
from .in_gdal import gdal_reads, gdal_setting, memory_file
from .sheet import Row

WORKBOOK_SUFFIXES = (".xlsx", ".xlsm", ".xls", ".ods")

_ZIP_MAGIC = b"PK\x03\x04"  # xlsx and ods
_XLS_MAGIC = b"\xd0\xcf\x11\xe0"
_PACKAGES = {"xlsx": "openpyxl", "xls": "xlrd"}
_EMPTY_ROWS_A_FILLED_ONE = 100  # so many count as one towards the limit on cells
# Totals are not read, so they may stay without a result.
_FORMULA_WITH_NO_RESULT = re.compile(
    rb'<c r="(\w+)"(?![^>]*t="str")[^>]*><f>(?!SUM|AVERAGE|MAX|MIN|COUNT)[^<]*</f>(?:<v ?/>|<v></v>)?</c>'
)

# Each tab's name, and its rows of values as a library gives them.
_RawTabs = Iterator[tuple[str, Iterable[Iterable[Any]]]]


@dataclass(frozen=True)
class Tab:
    """One sheet of a workbook, as text."""

    name: str
    rows: list[Row]  # without the empty ones
    lines: list[int]  # their numbers in the workbook


def is_workbook(data: bytes) -> bool:
    """Whether a file starts as xlsx, ods or xls files do."""
    return data.startswith((_ZIP_MAGIC, _XLS_MAGIC))


def read_tabs(data: bytes, name: str, progress: Progress) -> list[Tab]:
    """The tabs that are not empty. Formulas give their last results, and dates come as 1991-03-20."""
    try:
        kind = _kind(data, name)
        if kind in _PACKAGES and (find_spec(_PACKAGES[kind]) or not gdal_reads(kind)):
            tabs = _xlsx(data, name) if kind == "xlsx" else _xls(data)
        elif gdal_reads(kind):
            tabs = _through_gdal(data, kind)
        else:
            raise InputError(f"{name} is an OpenDocument file, which needs GDAL. Save it as xlsx or CSV.")
        with warnings.catch_warnings():
            warnings.simplefilter("ignore")  # about styles and extensions, which hold no values
            found = [_tab(title, rows, name, progress) for title, rows in tabs]
        return [tab for tab in found if tab.rows]
    except (IsohyetError, MemoryError):
        raise
    except Exception as error:  # a damaged workbook can fail anywhere in these libraries, in any way
        raise InputError(
            f"{name} is a damaged or locked workbook. Open it in a spreadsheet and save it again, without a password."
        ) from error


def _kind(data: bytes, name: str) -> str:
    check_size(name, unpacked=len(data), packed=len(data), most=MAX_WORKBOOK_BYTES)
    if data.startswith(_XLS_MAGIC):
        return "xls"
    with zipfile.ZipFile(io.BytesIO(data)) as archive:
        unpacked = sum(member.file_size for member in archive.infolist())
        check_size(name, unpacked=unpacked, packed=len(data), most=MAX_WORKBOOK_BYTES)
        members = archive.namelist()
    if "xl/workbook.xml" in members:
        return "xlsx"
    if "content.xml" in members:
        return "ods"
    raise NotRecords(f"{name} is an archive, not a workbook. If it holds records, end its name in .zip.")


def _text(value: Any) -> str:
    if isinstance(value, float):
        return f"{value:.15g}"  # the digits that a spreadsheet keeps
    if isinstance(value, datetime.datetime):
        return value.isoformat(" ").removesuffix(" 00:00:00")
    return str(value).strip()


def _tab(title: str, cells: Iterable[Iterable[Any]], name: str, progress: Progress) -> Tab:
    rows: list[Row] = []
    lines = []
    width = 0
    for line, values in enumerate(cells, 1):
        progress.check()
        row = ["" if value is None else _text(value) for value in values]
        width = max(width, len(row))
        if any(row):
            while not row[-1]:
                row.pop()
            rows.append(row)
            lines.append(line)
        if line > MAX_SHEET_ROWS:
            raise OverLimit(f"{name} has rows past a spreadsheet's limit of {MAX_SHEET_ROWS:,}. Save it as CSV.")
        check_table(name, max(len(rows), line // _EMPTY_ROWS_A_FILLED_ONE), width, MAX_WORKBOOK_CELLS)
    return Tab(title, rows, lines)


def _xlsx(data: bytes, name: str) -> _RawTabs:
    openpyxl = require("openpyxl", "Reading an xlsx workbook")
    _check_formulas(data, name)
    book = openpyxl.load_workbook(io.BytesIO(data), read_only=True, data_only=True)
    try:
        for sheet in book.worksheets:
            sheet.reset_dimensions()  # some programs write them wrong
            yield sheet.title, sheet.iter_rows(values_only=True)
    finally:
        book.close()


def _check_formulas(data: bytes, name: str) -> None:
    """A formula that was never calculated would pass for an empty cell."""
    with zipfile.ZipFile(io.BytesIO(data)) as archive:
        for member in archive.namelist():
            if not member.startswith("xl/worksheets/"):
                continue
            found = _FORMULA_WITH_NO_RESULT.search(archive.read(member))
            if found:
                raise InputError(
                    f"{name}: cell {found[1].decode()} holds a formula with no result. Open the workbook in a "
                    "spreadsheet and save it, so that its formulas are calculated."
                )


def _xls(data: bytes) -> _RawTabs:
    xlrd = require("xlrd", "Reading an xls workbook")
    book = xlrd.open_workbook(file_contents=data, logfile=io.StringIO(), ragged_rows=True)

    def value(cell: Any) -> Any:
        if cell.ctype == xlrd.XL_CELL_DATE:
            return xlrd.xldate_as_datetime(cell.value, book.datemode)
        if cell.ctype == xlrd.XL_CELL_ERROR:
            return xlrd.error_text_from_code[cell.value]
        return bool(cell.value) if cell.ctype == xlrd.XL_CELL_BOOLEAN else cell.value

    for sheet in book.sheets():
        yield sheet.name, (map(value, row) for row in sheet.get_rows())


def _through_gdal(data: bytes, kind: str) -> _RawTabs:
    from osgeo import gdal

    with memory_file(data, f".{kind}") as path, gdal_setting(f"OGR_{kind.upper()}_HEADERS", "DISABLE"):
        book = gdal.OpenEx(path, gdal.OF_VECTOR, [kind.upper()])
        for index in range(book.GetLayerCount()):
            layer = book.GetLayer(index)
            yield layer.GetName(), _gdal_rows(layer)


def _gdal_rows(layer: Any) -> Iterator[list[Any]]:
    """GDAL leaves empty rows out, but a feature's id is its row's number."""
    line = 1
    for feature in layer:
        yield from repeat([], feature.GetFID() - line)
        line = max(line, feature.GetFID()) + 1
        yield [feature.GetField(index) for index in range(feature.GetFieldCount())]
