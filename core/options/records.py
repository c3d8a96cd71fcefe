"""Summarizing and exporting records."""

from __future__ import annotations

from . import shared
from .declaration import Algorithm, Option, advanced
from .shared import points_output

SUMMARIZE_RAINFALL = Algorithm(
    id="summarize_rainfall",
    title="Summarize rainfall",
    keywords="mean normal statistics completeness",
    help="""
    Gives each gauge its span, completeness, mean annual rain and variability, wet days and monthly means.

    Annual figures come from complete years only, and each month's mean (m01_mm to m12_mm) from its complete months. Set
    the first and last year to compare gauges over one period. The result is ready for Krige isohyets.

    The field normal_mm is the mean of all those years, with what a gauge did not observe estimated from its neighbours.
    It is the normal that Map rainfall uses.
    """,
    options=(
        *shared.GAUGES,
        *shared.YEARS_OF_TOTALS,
        *advanced(shared.WET_THRESHOLD, shared.BREAKS),
        *shared.ANALYSIS,
        points_output("OUTPUT", "Mean annual rain (mm)", "A point a gauge.", required=True),
    ),
)

# What turns a file of gauges' series into one of sub-basins' series.
SUBBASINS = (
    shared.REGION.but(
        label="Sub-basins", help="Polygons. The file then holds the mean rain of each, and not the gauges."
    ),
    shared.NAME_FIELD.but(label="Field that names the sub-basins"),
    shared.DEM.but(
        help="Gives each sub-basin its mean height, and lets its rain follow the terrain. Any grid and CRS will do."
    ),
)
FORMAT = Option(
    "FORMAT",
    "choice",
    "Format",
    "wide: a CSV for a spreadsheet, with a column a gauge. long: a CSV for a database, with a row a value. netcdf: CF "
    "time series. swat_pcp: rain files for SWAT+, in a zip or beside pcp.cli. swat_wgn: your weather-wgn.cli for "
    "SWAT+, patched. cligen_par: your CLIGEN .par for WEPP, patched. hec_hms: a CSV for HEC-DSSVue and HEC-HMS. "
    "auto: by the file's ending, and wide for a CSV.",
    default="auto",
    choices=("auto", "wide", "long", "netcdf", "swat_pcp", "swat_wgn", "cligen_par", "hec_hms"),
)
TEMPLATE = Option(
    "TEMPLATE",
    "file",
    "Parameter file to patch",
    "Only for swat_wgn and cligen_par: your weather-wgn.cli or .par. It is not changed; the output is a patched copy.",
)
WGN_DAYS = Option(
    "WGN_DAYS",
    "choice",
    "Days behind SWAT+'s pcp_sd and pcp_skew",
    "wet_days: as the program uses them, so choose this to run it. all_days: dry ones too, as its manual says.",
    default="wet_days",
    choices=("wet_days", "all_days"),
    advanced=True,
)
STEP = Option(
    "STEP",
    "choice",
    "Time step",
    "daily values, or monthly or annual totals. auto: the finest that the store holds.",
    default="auto",
    choices=("auto", *shared.STEPS),
)
USE_CORRECTED = Option(
    "USE_CORRECTED",
    "switch",
    "Apply corrections",
    "If off, the observations are written as they were imported.",
    default=True,
    advanced=True,
)
OUTPUT = Option(
    "OUTPUT",
    "file_output",
    "Rainfall file",
    "A CSV is gzipped if its name ends in .gz.",
    file_filter=f"{shared.RAIN_FILES};;CLIGEN files (*.par)",
    required=True,
)

EXPORT_RAINFALL = Algorithm(
    id="export_rainfall",
    title="Export rainfall",
    keywords="csv write save netcdf swat cligen wepp hec-hms dss sub-basin catchment",
    help="""
    Writes the rain of gauges or of sub-basins for other programs: CSV, NetCDF, HEC-HMS, SWAT+ or CLIGEN.

    Plain CSV and SWAT+ rain files are read back unchanged by Import rainfall. A parameter file is made from your own,
    given as the template: only its rain fields change. Each of its stations takes the gauge of its name, or else the
    nearest within 50 km.

    With sub-basins, each series is the one that Areal rainfall gives. It has a value whenever any gauge has one, inside
    the sub-basin or not, and is missing only where none has.

    Days have Gregorian dates unless the calendar is set to solar_hijri. Monthly and annual totals are dated on their
    first day, in their own calendar, and are empty where the period is not complete.
    """,
    options=(
        *shared.GAUGES,
        FORMAT,
        TEMPLATE,
        STEP,
        *shared.YEARS_OF_TOTALS,
        *(option.but(advanced=option.name == shared.DEM.name) for option in SUBBASINS),
        WGN_DAYS,
        shared.USE_FLAGGED,
        shared.USE_FILLED,
        USE_CORRECTED,
        *shared.STORE_FALLBACK,
        OUTPUT,
        Option("VALUE_COUNT", "returned_number", "Values written"),
    ),
)
