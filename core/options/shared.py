"""Options that several algorithms take, so that they mean the same everywhere."""

from __future__ import annotations

from .declaration import Option, advanced

CALENDARS = ("gregorian", "solar_hijri")
STEPS = ("daily", "monthly", "annual")
LARGEST_INTEGER = 2**31 - 1  # that a QGIS dialog takes
ANY_YEAR = (1, 99_999)  # synthetic records run far past ours

CSV_FILES = "CSV files (*.csv);;Gzipped CSV files (*.csv.gz *.gz)"
RAIN_FILES = f"{CSV_FILES};;NetCDF files (*.nc);;SWAT+ files in a zip (*.zip);;SWAT+ index or parameters (*.cli)"
JSON_FILES = "JSON files (*.json)"

# Gauges and their store

STATIONS = Option(
    "STATIONS",
    "layer",
    "Gauges",
    "The stations layer of a store, or features copied from it. Selections and filters count.",
    geometry="point",
    required=True,
)
STATION_IDS = Option(
    "STATION_IDS", "titles", "Gauges to take", "Their ids, between commas. If empty, all.", in_toolbox=False
)
GAUGES = (STATIONS, STATION_IDS)
RETURNED_STATIONS = Option("STATIONS", "returned_layer", "Gauges")

CONNECTION = Option(
    "CONNECTION", "connection", "PostGIS connection", "A connection saved in QGIS, instead of a GeoPackage."
)
# A text, since QGIS's own schema parameter offers only those that exist.
SCHEMA = Option(
    "SCHEMA", "text", "PostGIS schema", "The store's schema, which an import creates if need be; isohyet if empty."
)
STORE = Option("STORE", "store", "GeoPackage store", "Needed only when the layer does not lead to its store.")
STORE_FALLBACK = advanced(STORE, CONNECTION, SCHEMA)

TARGET_STORE = Option(
    "STORE",
    "store_output",
    "GeoPackage store",
    "A GeoPackage, created if need be. An existing one is added to, never overwritten.",
    file_filter="GeoPackage (*.gpkg)",
    ticked=False,
)
ON_CONFLICT = Option(
    "ON_CONFLICT",
    "choice",
    "Where the store has another value",
    "stop: change nothing, and list the differences. keep: the stored value stays. replace: the new one wins.",
    default="stop",
    choices=("stop", "keep", "replace"),
    advanced=True,
)
TARGET = (TARGET_STORE, CONNECTION, SCHEMA, ON_CONFLICT)

USE_FLAGGED = Option(
    "USE_FLAGGED",
    "switch",
    "Use flagged values",
    "If off, the values that Screen records doubts count as missing. Its corrections always apply.",
    default=True,
    advanced=True,
)
USE_FILLED = Option(
    "USE_FILLED",
    "switch",
    "Use filled values",
    "If on, the estimates of Fill gaps count as observations.",
    default=False,
    advanced=True,
)

# The record of a run

SAVE_RUN = Option(
    "SAVE_RUN", "switch", "Record the run in the store", "With its parameters, seed, model and results.", default=True
)
RUN_NAME = Option("RUN_NAME", "text", "Name of the run", "To know it by in the list of runs.")
RECORDING = (*advanced(SAVE_RUN, RUN_NAME), Option("RUN_ID", "returned_number", "Number of the recorded run"))
# What ends the dialog of every analysis of a store's records.
ANALYSIS = (USE_FLAGGED, USE_FILLED, *RECORDING, *STORE_FALLBACK)

# Years and months

CALENDAR = Option(
    "CALENDAR",
    "choice",
    "Calendar of months and years",
    "gregorian or solar_hijri. auto: the store's; for a new store, that of the first file's dates.",
    default="auto",
    choices=("auto", *CALENDARS),
)
YEAR_START_MONTH = Option(
    "YEAR_START_MONTH",
    "integer",
    "First month of the year",
    "1 to 12, in that calendar; the store's if empty. A year is numbered by the calendar year in which it ends.",
    limits=(1, 12),
)
FIRST_YEAR = Option("FIRST_YEAR", "integer", "First year", "The first year of records to use.", limits=ANY_YEAR)
LAST_YEAR = Option("LAST_YEAR", "integer", "Last year", "The last year of records to use.", limits=ANY_YEAR)
MAX_MISSING_DAYS = Option(
    "MAX_MISSING_DAYS",
    "integer",
    "Missing days allowed in a month",
    "Those allowed count as the mean of the month's other days. A year needs all twelve months.",
    default=0,
    limits=(0, 15),
    advanced=True,
)
YEARS_OF_DAYS = (FIRST_YEAR, LAST_YEAR, *advanced(CALENDAR, YEAR_START_MONTH))
YEARS_OF_TOTALS = (*YEARS_OF_DAYS, MAX_MISSING_DAYS)

MONTHS = Option(
    "MONTHS", "integers", "Months", "Month numbers such as 10, 11, 12, 1, 2, 3. If empty, all twelve.", limits=(1, 12)
)
WET_THRESHOLD = Option(
    "WET_THRESHOLD",
    "number",
    "Wet-day threshold (mm)",
    "A day is wet with strictly more.",
    default=0.8,
    limits=(0, 100),
)
DAILY_RECORD = (WET_THRESHOLD, MONTHS, *YEARS_OF_DAYS)

# Regimes

_REGIME_HELP = (
    "all: every year. latest: the years since the last significant shift of the network, or of the gauge if that "
    "is later; a trend, or a shift in the last ten years, does not count. 1, 2, 3, 4, 5: that regime of the network, "
    "from the earliest."
)
REGIME = Option(
    "REGIME", "choice", "Regime", _REGIME_HELP, default="all", choices=("all", "latest", "1", "2", "3", "4", "5")
)
REGIME_STARTS = Option(
    "REGIME_STARTS",
    "numbers",
    "Years in which regimes start",
    "Such as 1977, 1998. If empty, they are found as Map regime shifts finds them. Give a provisional shift's year "
    "here to act on it.",
    advanced=True,
)

# Areas

REGION = Option(
    "REGION", "layer", "Region", "Polygons that the map is clipped to and averaged over.", geometry="polygon"
)
NAME_FIELD = Option(
    "NAME_FIELD",
    "field",
    "Field that names them",
    "Polygons that share a name count as one. If empty, a field called name, or else the feature's number.",
    parent="REGION",
)
DEM = Option(
    "DEM",
    "raster",
    "Elevation model (m)",
    "Makes height a drift, if that predicts the gauges better. Any grid and CRS will do.",
)

# Others

SEED = Option(
    "SEED",
    "integer",
    "Random seed",
    "The same seed gives the same result. If empty, one is drawn and reported.",
    limits=(0, LARGEST_INTEGER),
    advanced=True,
)
RETURNED_SEED = Option("SEED", "returned_number", "Seed used")
SEEDING = (SEED, RETURNED_SEED)

MOST_THREADS_BY_DEFAULT = 8
THREADS = Option(
    "THREADS",
    "integer",
    "Threads",
    f"If empty, one a core, up to {MOST_THREADS_BY_DEFAULT}. The result is the same.",
    limits=(1, 256),
    advanced=True,
)
SCHEDULER = Option(
    "SCHEDULER",
    "text",
    "Dask scheduler",
    "Its address, such as tcp://HOST:8786, to spread the realizations over that cluster instead of threads.",
    in_toolbox=False,
)

USUAL_RETURN_PERIODS = (2, 5, 10, 25, 50, 100)
RETURN_PERIODS = Option(
    "RETURN_PERIODS",
    "integers",
    "Return periods (years)",
    f"Whole numbers. If empty: {', '.join(map(str, USUAL_RETURN_PERIODS))}.",
    limits=(2, 100_000),
)
BREAKS = Option(
    "BREAKS",
    "numbers",
    "Class breaks (mm)",
    "Fixed levels such as 100, 200, 400, so that a batch shares one legend.",
    advanced=True,
)
REPORT = Option("REPORT", "file_output", "Report", "One self-contained HTML file.", file_filter="HTML files (*.html)")


def points_output(name: str, label: str, help: str, *, required: bool = False, ticked: bool = True) -> Option:
    """The commonest kind of output: a layer with a point for each gauge."""
    return Option(name, "layer_output", label, help, geometry="point", required=required, ticked=ticked)


LANGUAGE = Option(
    "LANGUAGE",
    "choice",
    "Language",
    "en: English. fa: Persian, from right to left, with Solar Hijri dates; it is model-translated. auto: the language "
    "of QGIS, or English outside it.",
    default="auto",
    choices=("auto", "en", "fa"),
    advanced=True,
)
