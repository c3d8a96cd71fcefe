"""The flags that say how gauge files are read."""

from __future__ import annotations

import argparse
from typing import Any

from .. import options as choices


def add_import_options(parser: argparse.ArgumentParser) -> None:
    add = parser.add_argument
    add("rain", nargs="+", metavar="RAIN", help="CSV files of daily, monthly or annual rain, plain or gzipped")
    add("--stations", metavar="FILE", help="a table with station_id, lon and lat, or a file of points in any CRS")
    add("--schema", help="the PostGIS schema (default: isohyet)")
    add("--calendar", choices=choices.CALENDARS, help="of months and years (default: the store's, or the dates')")
    add("--year-start-month", type=int, metavar="MONTH", help="1 to 12 (default: the store's, or 1)")
    add("--unit", choices=choices.UNITS, help="of the files' values")
    add("--on-conflict", choices=choices.CONFLICT_RULES, default="stop", help="where the store has another value")
    add("--duplicates", choices=choices.DUPLICATE_RULES, help="where the files give two values for one date")
    add("--date-order", choices=choices.DATE_ORDERS, help="for dates such as 03/04/1987")
    add("--decimal-mark", choices=choices.DECIMAL_MARKS, help="for numbers such as 1,234")
    add("--missing-codes", action="append", metavar="CODE", help="a further code for missing; may be repeated")
    add("--dry-codes", action="append", metavar="CODE", help="a further code for no rain; may be repeated")
    add("--rain-column", metavar="TITLE", help="where a long table has several candidates")
    add("--station-column", metavar="TITLE", help="the column of gauge ids in a long table")
    add("--encoding", help="of the files, such as cp1256")


_READING = ("unit", "date_order", "decimal_mark", "duplicates", "rain_column", "station_column", "encoding")


def reading_options(options: argparse.Namespace) -> dict[str, Any]:
    reading = {name: value for name in _READING if (value := getattr(options, name)) is not None}
    return reading | {name: tuple(getattr(options, name) or ()) for name in ("missing_codes", "dry_codes")}
