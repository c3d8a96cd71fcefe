from __future__ import annotations

from collections.abc import Iterator
from typing import TYPE_CHECKING, Any

from qgis import core

from ...core import options
from .. import common
from .. import parameters as p
from ..algorithm import Algorithm, tr

if TYPE_CHECKING:
    from ..call import Call


class ImportRainfall(Algorithm):
    """Reads gauge files into a store, and returns its stations layer, which every other algorithm takes.

    Files are CSV, plain or gzipped, with daily, monthly or annual values: a date column and a column a gauge, or
    a row a value with station_id, date and rain. Dates may be Gregorian or Solar Hijri. An empty cell is missing,
    never zero. Each guess is stated in the log, and can be overridden under Advanced.

    Importing again adds new days and gauges. An import that fails or is cancelled changes nothing. Negative and
    unreadable values count as missing, and are listed with their line in the rejected cells.
    """

    title = "Import rainfall"
    keywords = "csv gauge station read postgis"

    def declare(self) -> Iterator[Any]:
        files = core.QgsProcessingParameterMultipleLayers(
            "FILES", tr("Rainfall files"), core.Qgis.ProcessingSourceType.File
        )
        yield p.helped(files, "One or more CSV files, plain or gzipped.")
        text = "A table with station_id, lon and lat (and name, elevation_m), or a point layer in any CRS."
        yield p.source("STATION_TABLE", "Station table or point layer", text, [p.TABLE], optional=True)
        text = "mm, tenth_mm or inch. auto: what the file states, or else mm; it asks if the values look otherwise."
        yield p.choice("UNIT", "Unit of the values", options.UNITS, text)
        yield from common.year_rule()
        yield from common.target_store()
        yield from p.advanced(
            p.choice(
                "DUPLICATES",
                "Duplicates",
                options.DUPLICATE_RULES,
                "Where the files give unequal values for one gauge and date: stop and list them, or keep the "
                "first or the last.",
            ),
            p.choice("STEP", "Time step", ("auto", *options.STEPS), "daily, monthly or annual. auto: from the dates."),
            p.choice(
                "DATE_CALENDAR",
                "Calendar of the files' dates",
                ("auto", *options.CALENDARS),
                "gregorian or solar_hijri. auto: years from 1200 to 1550 are Solar Hijri.",
            ),
            p.choice(
                "DATE_ORDER",
                "Order of day and month",
                options.DATE_ORDERS,
                "day_first or month_first, for dates such as 03/04/1987. auto: from the dates that settle it.",
            ),
            p.choice(
                "DECIMAL_MARK",
                "Decimal mark",
                options.DECIMAL_MARKS,
                "point or comma, for numbers such as 1,234. auto: from the numbers that settle it.",
            ),
            p.string(
                "MISSING_CODES",
                "Further codes for missing",
                "With spaces between them. NA, -99, -9999 and the like are known.",
            ),
            p.string("DRY_CODES", "Further codes for no rain", "With spaces between them. T and Tr are known."),
            p.string("STATION_COLUMN", "Column of gauge ids in the files", "Its title, if it is not found."),
            p.string(
                "RAIN_COLUMN", "Column of rain in the files", "Its title, where a row holds several measurements."
            ),
            p.field(
                "STATION_ID_FIELD", "Field of gauge ids in the station table", "If it is not found.", "STATION_TABLE"
            ),
            p.string("ENCODING", "Text encoding", "Such as cp1256. If empty, it is worked out."),
        )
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

        store = stores.target_store(call)
        choices = ("UNIT", "STEP", "DATE_CALENDAR", "DATE_ORDER", "DECIMAL_MARK", "DUPLICATES")
        reading: dict[str, Any] = {name.lower(): call.choice(name) for name in choices}
        reading |= {name.lower(): call.words(name) for name in ("MISSING_CODES", "DRY_CODES")}
        reading |= {name.lower(): call.text(name) or None for name in ("STATION_COLUMN", "RAIN_COLUMN", "ENCODING")}
        outcome = import_rainfall(
            call.files("FILES") or call.read("FileList", "FILES"),
            store,
            station_table(call),
            inputs.calendar(call),
            call.integer("YEAR_START_MONTH"),
            call.choice("ON_CONFLICT"),
            call.progress,
            **reading,
        )
        return outputs.deliver(call, outcome) | stores.store_outputs(call, store)
