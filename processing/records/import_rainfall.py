from __future__ import annotations

import csv
import re
from collections.abc import Iterator
from typing import TYPE_CHECKING, Any

from qgis import core

from ...core import options
from ...core.errors import InputError
from ...core.formats import choices
from .. import common
from .. import parameters as p
from ..algorithm import Algorithm, tr

if TYPE_CHECKING:
    from ..call import Call

_CHOICES = (
    "UNIT", "STEP", "DATE_CALENDAR", "DATE_ORDER", "DECIMAL_MARK", "DUPLICATES", "LAYOUT", "SEPARATOR", "AGENCY",
    "YEAR_LABEL", "SIMILAR_IDS",
)  # fmt: skip
_TEXTS = ("STATION_COLUMN", "RAIN_COLUMN", "DATE_COLUMN", "ENCODING", "SHEET", "STATION_ID")


class ImportRainfall(Algorithm):
    """Reads gauge files into a store, and returns its stations layer, which every other algorithm takes.

    Give it files as you have them: CSV, fixed-width text, Excel workbooks or SWAT weather files, singly or in a folder
    or a zip, with daily, monthly or annual values. The layout is worked out: a row a value, a column a gauge, a row a
    month, a row a year, or days by months. Dates may be Gregorian or Solar Hijri. An empty cell is missing, never zero.

    Each guess is stated in the log, and can be overridden under Advanced. What a file cannot settle is asked for by
    the parameter's name. A preview shows all this and writes nothing to a store.

    Importing again adds new days and gauges, and a station table alone places the gauges that a store has. An import
    that fails or is cancelled changes nothing. Negative and unreadable values count as missing, and are listed with
    their line in the rejected cells.
    """

    title = "Import rainfall"
    keywords = "csv excel xlsx zip swat ghcn gauge station read postgis"

    def declare(self) -> Iterator[Any]:
        kinds = core.Qgis.ProcessingSourceType
        files = core.QgsProcessingParameterMultipleLayers("FILES", tr("Rainfall files"), kinds.File, optional=True)
        yield p.helped(files, "Text files (plain or gzipped), xlsx and xls workbooks, zips, or the paths of folders.")
        folder = core.Qgis.ProcessingFileParameterBehavior.Folder
        yield p.helped(
            core.QgsProcessingParameterFile("FOLDER", tr("Or a folder of them"), folder, optional=True),
            "Read with its subfolders. Files that hold no rain are passed over and named.",
        )
        text = (
            "A table with station_id, lon and lat (and name, elevation_m), or a point layer in any CRS. Not needed if "
            "the files hold the coordinates. Given alone, it places the gauges of the store."
        )
        yield p.source("STATION_TABLE", "Station table or point layer", text, [p.TABLE], optional=True)
        text = "mm, tenth_mm or inch. auto: what the file states, or else mm; it asks if the values look otherwise."
        yield p.choice("UNIT", "Unit of the values", options.UNITS, text)
        yield from common.year_rule()
        yield from common.target_store()
        yield p.switch("PREVIEW", "Preview only", "Read the files and report, but write nothing to a store.", False)
        yield from p.advanced(*_values(), *_dates(), *_columns(), *_gauges())
        yield p.sink("REJECTS", "Rejected cells", "File, line and reason for each.", p.TABLE, by_default=False)
        yield common.stations_output()
        yield p.figure("STATION_COUNT", "Gauges in the files")
        yield p.figure("VALUE_COUNT", "Valid values in the files")
        yield p.figure("TOTAL_MM", "Their sum (mm)")
        yield p.figure("ADDED_COUNT", "Values new to the store")

    def compute(self, call: Call) -> dict[str, Any]:
        from ...core.jobs.importing import import_rainfall
        from .. import inputs, outputs, stores
        from ..station_table import station_table

        preview = call.read("Boolean", "PREVIEW")
        named = call.given("STORE") or call.given("CONNECTION")
        store = stores.target_store(call) if named or not preview else None
        crs = inputs.crs_text(call.read("Crs", "STATION_CRS")) if call.given("STATION_CRS") else None
        if crs == "":
            raise InputError("STATION_CRS is not a coordinate system that QGIS knows. Give a code such as EPSG:32639.")
        files = (call.files("FILES") or call.read("FileList", "FILES")) if call.given("FILES") else []
        outcome = import_rainfall(
            [name.removeprefix("/vsizip/") for name in files] + call.files("FOLDER") * call.given("FOLDER"),
            store,
            station_table(call, crs),
            inputs.calendar(call),
            call.integer("YEAR_START_MONTH"),
            call.choice("ON_CONFLICT"),
            call.progress,
            preview,
            station_crs=crs,
            **_reading(call),
        )
        return outputs.deliver(call, outcome) | (stores.store_outputs(call, store) if store and not preview else {})


def _reading(call: Call) -> dict[str, Any]:
    reading: dict[str, Any] = {name: call.choice(name) for name in _CHOICES}
    reading |= {name: call.text(name) or None for name in _TEXTS}
    reading |= {name: call.words(name) for name in ("MISSING_CODES", "DRY_CODES", "REJECT_FLAGS")}
    reading |= {name: call.integer(name) for name in ("HEADER_LINE", "DATA_YEAR", "EARLIEST_YEAR")}
    if not all(re.fullmatch(r"[0-9]{1,6}", word) for word in call.words("COLUMN_WIDTHS")):
        raise InputError(f"COLUMN_WIDTHS is '{call.text('COLUMN_WIDTHS')}', but must be whole numbers such as 4 2 2 6.")
    reading["COLUMN_WIDTHS"] = tuple(map(int, call.words("COLUMN_WIDTHS")))
    titles = next(csv.reader([" ".join(call.text("COLUMN_TITLES").splitlines())], skipinitialspace=True), [])
    reading["COLUMN_TITLES"] = tuple(title.strip() for title in titles)
    return {name.lower(): value for name, value in reading.items()}


def _values() -> Iterator[Any]:
    text = "With spaces between them. NA, -99, -9999 and the like are known."
    yield p.string("MISSING_CODES", "Further codes for missing", text)
    text = "With spaces between them; the word blank stands for an empty cell. T and Tr are known."
    yield p.string("DRY_CODES", "Further codes for no rain", text)
    text = (
        "With spaces between them. Values with one of these flags, in a flag column or after the number, are rejected."
    )
    yield p.string("REJECT_FLAGS", "Flags of values to leave out", text)
    text = (
        "Where the files give unequal values for one gauge and date: stop and list them, or keep the first or the last."
    )
    yield p.choice("DUPLICATES", "Duplicates", options.DUPLICATE_RULES, text)
    text = "point or comma, for numbers such as 1,234. auto: from the numbers that settle it."
    yield p.choice("DECIMAL_MARK", "Decimal mark", options.DECIMAL_MARKS, text)
    text = "auto: a file recognised as an agency's gets that agency's format, unit and codes. none: no file does."
    yield p.choice("AGENCY", "Agencies' conventions", choices.AGENCY_RULES, text)


def _dates() -> Iterator[Any]:
    yield p.choice("STEP", "Time step", ("auto", *options.STEPS), "daily, monthly or annual. auto: from the dates.")
    text = "gregorian or solar_hijri. auto: years from 1200 to 1550 are Solar Hijri."
    yield p.choice("DATE_CALENDAR", "Calendar of the files' dates", ("auto", *options.CALENDARS), text)
    text = "day_first or month_first, for dates such as 03/04/1987. auto: from the dates that settle it."
    yield p.choice("DATE_ORDER", "Order of day and month", options.DATE_ORDERS, text)
    text = (
        "For a year such as 1991 whose months run from October. end: it ends in 1991. start: it starts in 1991. "
        "calendar: all its months lie in 1991. auto: end for water years and for the store's own years; else it asks."
    )
    yield p.choice("YEAR_LABEL", "Numbering of the files' years", choices.YEAR_LABELS, text)
    text = "For a sheet of days and months that does not say it. If empty, from its title or its file's name."
    yield p.integer("DATA_YEAR", "Year of the sheet", text, None, 1200, 2200)
    text = "The first of the hundred years in which they lie: with 1930, 29 is 2029 and 30 is 1930."
    yield p.integer("EARLIEST_YEAR", "Earliest two-digit year", text, None, 1200, 2200)


def _columns() -> Iterator[Any]:
    text = (
        "long: one column of rain. wide: a column a gauge. month_rows: columns for days 1 to 31. month_columns: a "
        "column a month, in rows of years or days. year_rows: columns for days 1 to 366. year_columns: a column a "
        "year. date_columns: a column a date. auto: from the titles and cells."
    )
    yield p.choice("LAYOUT", "Layout", choices.LAYOUTS, text)
    text = "Its title or number, where a row holds several measurements; or the name that marks the rows of rain."
    yield p.string("RAIN_COLUMN", "Column of rain in the files", text)
    yield p.string("STATION_COLUMN", "Column of gauge ids in the files", "Its title or number, if it is not found.")
    yield p.string("DATE_COLUMN", "Column of dates in the files", "Its title or number, if it is not found.")
    yield p.integer(
        "HEADER_LINE", "Line of column titles", "0 if there is none. If empty, it is found.", None, 0, 10_000
    )
    text = "With commas between them, such as year, month, day, rain. They replace the file's own."
    yield p.string("COLUMN_TITLES", "Column titles", text)
    text = "comma, semicolon, tab, bar or space. auto: the one that divides the lines evenly."
    yield p.choice("SEPARATOR", "Separator", choices.SEPARATORS, text)
    text = "In characters, such as 4 2 2 6, for fixed-width text whose columns touch."
    yield p.string("COLUMN_WIDTHS", "Column widths", text)
    yield p.string("SHEET", "Sheet of a workbook", "Its name. If empty, every sheet that holds rain is read.")
    yield p.string("ENCODING", "Text encoding", "Such as cp1256. If empty, it is worked out.")


def _gauges() -> Iterator[Any]:
    text = "For files of one gauge. If empty, it comes from a caption, the sheet's name or the file's name."
    yield p.string("STATION_ID", "Id of the gauge", text)
    text = (
        "For ids that differ only in case, spacing or a last full stop. merge: they are one gauge if they share no "
        "date. separate: they never are."
    )
    yield p.choice("SIMILAR_IDS", "Ids that look alike", choices.SIMILAR_IDS, text)
    yield p.field("STATION_ID_FIELD", "Field of gauge ids in the station table", "If it is not found.", "STATION_TABLE")
    yield p.helped(
        core.QgsProcessingParameterCrs("STATION_CRS", tr("CRS of the coordinates in a table"), optional=True),
        "If they are not WGS 84 longitude and latitude. A layer has its own.",
    )
