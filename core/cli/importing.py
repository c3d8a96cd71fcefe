"""The flags that say how gauge files are read."""

from __future__ import annotations

import argparse
from typing import Any

from .. import options as choices
from ..formats import choices as layouts

_CHOICES = {
    "unit": (choices.UNITS, "of the files' values"),
    "duplicates": (choices.DUPLICATE_RULES, "where the files give two values for one date"),
    "layout": (layouts.LAYOUTS, "what the columns of rain stand for"),
    "step": (("auto", *choices.STEPS), "of the files' values"),
    "date_calendar": (("auto", *choices.CALENDARS), "of the files' dates"),
    "date_order": (choices.DATE_ORDERS, "for dates such as 03/04/1987"),
    "year_label": (layouts.YEAR_LABELS, "how the files number a year that runs over New Year"),
    "decimal_mark": (choices.DECIMAL_MARKS, "for numbers such as 1,234"),
    "separator": (layouts.SEPARATORS, "between columns"),
    "similar_ids": (layouts.SIMILAR_IDS, "for ids that differ only in case or spacing, and share no date"),
    "agency": (layouts.AGENCY_RULES, "whether a recognised agency's unit and codes apply"),
}
_SINGLE = {
    "rain_column": (str, "the title or number of the column of rain"),
    "station_column": (str, "the title or number of the column of gauge ids"),
    "date_column": (str, "the title or number of the column of dates"),
    "station_id": (str, "the id of a file's only gauge"),
    "station_crs": (str, "of a table's coordinates, if they are not WGS 84 degrees"),
    "sheet": (str, "the one sheet of a workbook to read"),
    "encoding": (str, "of the files, such as cp1256"),
    "header_line": (int, "the line of column titles; 0 for none"),
    "data_year": (int, "the year of a sheet that does not say it"),
    "earliest_year": (int, "the first of the hundred years in which two-digit years lie"),
}
_LISTS = {
    "missing_codes": (str, "a further code for missing"),
    "dry_codes": (str, "a further code for no rain"),
    "reject_flags": (str, "a flag whose values are left out"),
    "column_titles": (str, "the next column's title"),
    "column_widths": (int, "the next column's width"),
}


def _flag(name: str) -> str:
    return f"--{name.replace('_', '-')}"


def add_import_options(parser: argparse.ArgumentParser) -> None:
    add = parser.add_argument
    add("rain", nargs="+", metavar="RAIN", help="text files, workbooks, folders or zips of rain; or a station table")
    add("--stations", metavar="FILE", help="a table with station_id, lon and lat, or a file of points in any CRS")
    add("--schema", help="the PostGIS schema (default: isohyet)")
    add("--calendar", choices=choices.CALENDARS, help="of months and years (default: the store's, or the dates')")
    add("--year-start-month", type=int, metavar="MONTH", help="1 to 12 (default: the store's, or the first file's)")
    add("--on-conflict", choices=choices.CONFLICT_RULES, default="stop", help="where the store has another value")
    for name, (options, text) in _CHOICES.items():
        add(_flag(name), choices=options, help=text)
    for name, (kind, text) in _SINGLE.items():
        add(_flag(name), type=kind, help=text)
    for name, (kind, text) in _LISTS.items():
        add(_flag(name), type=kind, action="append", help=f"{text}; may be repeated")


def add_preview_option(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("--preview", action="store_true", help="read and report, but write nothing")


def reading_options(options: argparse.Namespace) -> dict[str, Any]:
    given = {name: getattr(options, name, None) for name in (*_CHOICES, *_SINGLE, *_LISTS, "preview")}
    return {name: tuple(value) if name in _LISTS else value for name, value in given.items() if value is not None}
