"""Import rainfall, and what a user can say about files that do not say it themselves."""

from __future__ import annotations

from . import shared
from .declaration import Algorithm, Option, advanced

_FILE_YEARS = (1200, 2200)  # from the first Solar Hijri year with gauges to the end of climate projections

FILES = Option(
    "FILES",
    "files",
    "Rainfall files",
    "Text files (plain or gzipped), xlsx and xls workbooks, station NetCDF, Parquet, zips, or the paths of folders.",
)
FOLDER = Option(
    "FOLDER",
    "folder",
    "Or a folder of them",
    "Read with its subfolders. Files that hold no rain are passed over and named.",
)
STATION_TABLE = Option(
    "STATION_TABLE",
    "layer",
    "Station table or point layer",
    "A table with station_id, lon and lat (and name, elevation_m), or a point layer in any CRS. Not needed if "
    "the files hold the coordinates. Given alone, it places the gauges of the store.",
    geometry="table",
)
PROFILE = Option(
    "PROFILE",
    "file",
    "Import profile",
    "How to read files of this kind, as the import window saves it. A parameter that you set overrides it.",
    file_filter="Import profiles (*.json)",
)
PREVIEW = Option(
    "PREVIEW", "switch", "Preview only", "Read the files and report, but write nothing to a store.", default=False
)

# Values

UNIT = Option(
    "UNIT",
    "choice",
    "Unit of the values",
    "Leave it at auto, which takes what the file states, or else mm, and asks if the values look otherwise. Then "
    "choose mm, tenth_mm (125 means 12.5 mm) or inch.",
    default="auto",
    choices=("auto", "mm", "tenth_mm", "inch"),
)
MISSING_CODES = Option(
    "MISSING_CODES",
    "words",
    "Further codes for missing",
    "With spaces between them. NA, -99, -9999 and the like are known.",
)
DRY_CODES = Option(
    "DRY_CODES",
    "words",
    "Further codes for no rain",
    "With spaces between them; the word blank stands for an empty cell. T and Tr are known.",
)
REJECT_FLAGS = Option(
    "REJECT_FLAGS",
    "words",
    "Flags of values to leave out",
    "With spaces between them. Values with one of these flags, in a flag column or after the number, are rejected.",
)
DUPLICATES = Option(
    "DUPLICATES",
    "choice",
    "Duplicates",
    "Where the files give unequal values for one gauge and date: stop and list them, or keep the first or the last.",
    default="stop",
    choices=("stop", "first", "last"),
)
DECIMAL_MARK = Option(
    "DECIMAL_MARK",
    "choice",
    "Decimal mark",
    "point or comma, for numbers such as 1,234. auto: from the numbers that settle it.",
    default="auto",
    choices=("auto", "point", "comma"),
)
AGENCY = Option(
    "AGENCY",
    "choice",
    "Agencies' conventions",
    "auto: a file recognised as an agency's gets that agency's format, unit and codes. none: no file does.",
    default="auto",
    choices=("auto", "none"),
)

# Dates

STEP = Option(
    "STEP",
    "choice",
    "Time step",
    "daily, monthly or annual. auto: from the dates.",
    default="auto",
    choices=("auto", *shared.STEPS),
)
DATE_CALENDAR = Option(
    "DATE_CALENDAR",
    "choice",
    "Calendar of the files' dates",
    "gregorian or solar_hijri. auto: years from 1200 to 1550 are Solar Hijri.",
    default="auto",
    choices=("auto", *shared.CALENDARS),
)
DATE_ORDER = Option(
    "DATE_ORDER",
    "choice",
    "Order of day and month",
    "day_first or month_first, for dates such as 03/04/1987. auto: from the dates that settle it.",
    default="auto",
    choices=("auto", "day_first", "month_first"),
)
YEAR_LABEL = Option(
    "YEAR_LABEL",
    "choice",
    "Numbering of the files' years",
    "For a year such as 1991 whose months run from October. end: it ends in 1991. start: it starts in 1991. "
    "calendar: all its months lie in 1991. auto: end for water years and for the store's own years; else it asks.",
    default="auto",
    choices=("auto", "end", "start", "calendar"),
)
DATA_YEAR = Option(
    "DATA_YEAR",
    "integer",
    "Year of the sheet",
    "For a sheet of days and months that does not say it. If empty, from its title or its file's name.",
    limits=_FILE_YEARS,
)
EARLIEST_YEAR = Option(
    "EARLIEST_YEAR",
    "integer",
    "Earliest two-digit year",
    "The first of the hundred years in which they lie: with 1930, 29 is 2029 and 30 is 1930.",
    limits=_FILE_YEARS,
)
UTC_OFFSET = Option(
    "UTC_OFFSET",
    "number",
    "Hours from UTC to local time",
    "For dates stamped with a time in UTC: the hours to add to get the gauge's own day. 0 keeps the dates as written. "
    "If empty, stamps that move with summer time are taken for local midnights.",
    limits=(-12, 14),
)

# Columns

LAYOUT = Option(
    "LAYOUT",
    "choice",
    "Layout",
    "long: one column of rain. wide: a column a gauge. month_rows: columns for days 1 to 31. month_columns: a "
    "column a month, in rows of years or days. year_rows: columns for days 1 to 366. year_columns: a column a "
    "year. date_columns: a column a date. auto: from the titles and cells.",
    default="auto",
    choices=("auto", "long", "wide", "month_rows", "month_columns", "year_rows", "year_columns", "date_columns"),
)
RAIN_COLUMN = Option(
    "RAIN_COLUMN",
    "text",
    "Column of rain in the files",
    "Its title or number, where a row holds several measurements; or the name that marks the rows of rain; or a "
    "NetCDF variable.",
)
STATION_COLUMN = Option(
    "STATION_COLUMN", "text", "Column of gauge ids in the files", "Its title or number, if it is not found."
)
DATE_COLUMN = Option("DATE_COLUMN", "text", "Column of dates in the files", "Its title or number, if it is not found.")
GIVEN_ROLES = ("year", "month", "day", "day_of_year", "name", "lon", "lat", "elevation", "flag", "ignore")
COLUMN_ROLES = Option(
    "COLUMN_ROLES",
    "titles",
    "Roles of other columns",
    "With commas between them, such as Yr=year, Mean=ignore. A column goes by its title or number. The roles are "
    f"{', '.join(GIVEN_ROLES)}.",
)
HEADER_LINE = Option(
    "HEADER_LINE", "integer", "Line of column titles", "0 if there is none. If empty, it is found.", limits=(0, 10_000)
)
COLUMN_TITLES = Option(
    "COLUMN_TITLES",
    "titles",
    "Column titles",
    "With commas between them, such as year, month, day, rain. They replace the file's own.",
)
SEPARATOR = Option(
    "SEPARATOR",
    "choice",
    "Separator",
    "comma, semicolon, tab, bar or space. auto: the one that divides the lines evenly.",
    default="auto",
    choices=("auto", "comma", "semicolon", "tab", "bar", "space"),
)
COLUMN_WIDTHS = Option(
    "COLUMN_WIDTHS",
    "integers",
    "Column widths",
    "In characters, such as 4 2 2 6, for fixed-width text whose columns touch.",
    limits=(1, 1000),
)
SHEET = Option("SHEET", "text", "Sheet of a workbook", "Its name. If empty, every sheet that holds rain is read.")
ENCODING = Option(
    "ENCODING",
    "text",
    "Text encoding",
    "Such as cp1251. If empty, it is UTF-8, UTF-16, cp1252 (Western), cp1256 (Persian and Arabic) or a known agency's.",
)

# Gauges

STATION_ID = Option(
    "STATION_ID",
    "text",
    "Id of the gauge",
    "For files of one gauge. If empty, it comes from a caption, the sheet's name or the file's name.",
)
SIMILAR_IDS = Option(
    "SIMILAR_IDS",
    "choice",
    "Ids that look alike",
    "For ids that differ only in case, spacing or a last full stop. merge: they are one gauge if they share no "
    "date. separate: they never are.",
    default="merge",
    choices=("merge", "separate"),
)
STATION_ID_FIELD = Option(
    "STATION_ID_FIELD",
    "field",
    "Field of gauge ids in the station table",
    "If it is not found.",
    parent="STATION_TABLE",
)
STATION_CRS = Option(
    "STATION_CRS",
    "crs",
    "CRS of the coordinates in a table",
    "If they are not WGS 84 longitude and latitude. A layer has its own.",
)

# With UNIT, these are the fields of the importer's ReadOptions.
READING = (
    *(MISSING_CODES, DRY_CODES, REJECT_FLAGS, DUPLICATES, DECIMAL_MARK, AGENCY),
    *(STEP, DATE_CALENDAR, DATE_ORDER, YEAR_LABEL, DATA_YEAR, EARLIEST_YEAR, UTC_OFFSET),
    *(LAYOUT, RAIN_COLUMN, STATION_COLUMN, DATE_COLUMN, COLUMN_ROLES, HEADER_LINE, COLUMN_TITLES, SEPARATOR),
    *(COLUMN_WIDTHS, SHEET, ENCODING, STATION_ID, SIMILAR_IDS, STATION_CRS),
)

IMPORT_RAINFALL = Algorithm(
    id="import_rainfall",
    title="Import rainfall",
    keywords="csv excel xlsx zip swat ghcn netcdf cpt parquet gauge station read postgis",
    help="""
    Reads gauge files into a store, and returns its stations layer, which every other algorithm takes.

    Give it files as you have them: CSV, fixed-width text, Excel workbooks, station NetCDF, Parquet, CPT tables or SWAT
    weather files, singly or in a folder or a zip, with daily, monthly or annual values. The layout is worked out: a row
    a value, a column a gauge, a row a month, a row a year, or days by months. Dates may be Gregorian or Solar Hijri. An
    empty cell is missing, never zero.

    Each guess is stated in the log, and can be overridden under Advanced. What a file cannot settle is asked for by the
    parameter's name. A preview shows all this and writes nothing to a store. On the desktop, Plugins > Isohyet > Import
    rainfall shows the file as it is understood, and fills in these parameters as you correct it.

    Importing again adds new days and gauges, and a station table alone places the gauges that a store has. An import
    that fails or is cancelled changes nothing. Negative and unreadable values count as missing, and are listed with
    their line in the rejected cells.
    """,
    options=(
        FILES,
        STATION_TABLE,
        UNIT,
        shared.CALENDAR.but(
            help="The months and years of every analysis of this store, whatever the files' dates are in: gregorian or "
            "solar_hijri. auto: the store's; for a new store, that of the first file's dates."
        ),
        shared.YEAR_START_MONTH.but(
            help="1 to 12, in that calendar. Choose the start of the water year, such as 10 for October or 7 for Mehr, "
            "so that no rainy season is cut in two. A year is numbered as it ends. If empty, the store's."
        ),
        *shared.TARGET,
        PREVIEW,
        *advanced(FOLDER, PROFILE, *READING, STATION_ID_FIELD),
        Option(
            "REJECTS",
            "layer_output",
            "Rejected cells",
            "File, line and reason for each.",
            geometry="table",
            ticked=False,
        ),
        shared.RETURNED_STATIONS,
        Option("STATION_COUNT", "returned_number", "Gauges in the files"),
        Option("VALUE_COUNT", "returned_number", "Valid values in the files"),
        Option("TOTAL_MM", "returned_number", "Their sum (mm)"),
        Option("ADDED_COUNT", "returned_number", "Values new to the store"),
    ),
    needs_store=True,
)
