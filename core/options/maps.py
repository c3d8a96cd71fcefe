"""Maps of rain."""

from __future__ import annotations

from . import kriging, shared
from .declaration import Algorithm, Option, advanced
from .shared import points_output

MOST_BANDS = 1000  # of one map; more is a slip, and would take hours
METHOD = Option(
    "METHOD",
    "choice",
    "Method",
    "network: one model of all gauges and years. Choose it where records are short or have gaps. kriging: each period "
    "alone, from the gauges that are complete in it. Choose it to set the variogram yourself, or to match a published "
    "map. auto: network, unless an option of kriging is given or the records do not allow it.",
    default="auto",
    choices=("auto", "network", "kriging"),
)
VARIABLE = Option(
    "VARIABLE",
    "choice",
    "What to map",
    "total: the rain in millimetres. percent_of_normal: how it compares with the usual rain of each place. spi: the "
    "standardized precipitation index, which tells how rare that is. Choose it to compare droughts between climates.",
    default="total",
    choices=("total", "percent_of_normal", "spi"),
)
PERIOD = Option(
    "PERIOD",
    "choice",
    "A map for",
    "normal: the mean of the years. normal_by_month: that of each month. year: each year, or its season. "
    "month: each month. storm: the days between two dates, which are under Advanced. auto: storm if there are dates; "
    "year for one year, a percent or SPI; else normal.",
    default="auto",
    choices=("auto", "normal", "normal_by_month", "year", "month", "storm"),
)
FIRST_GREGORIAN_YEAR = 1600
START_DATE = Option(
    "START_DATE",
    "text",
    "First day of a storm",
    f"Such as 1998-03-21. A year before {FIRST_GREGORIAN_YEAR} is Solar Hijri.",
)
END_DATE = Option("END_DATE", "text", "Last day of a storm", "It is included. If empty, the storm lasts one day.")
NORMAL_FIRST_YEAR = Option(
    "NORMAL_FIRST_YEAR",
    "integer",
    "First year of the reference",
    "Of the reference for a percent or SPI. If empty, the record's first.",
    limits=shared.ANY_YEAR,
)
NORMAL_LAST_YEAR = Option(
    "NORMAL_LAST_YEAR",
    "integer",
    "Last year of the reference",
    "Of the reference for a percent or SPI. If empty, the record's last.",
    limits=shared.ANY_YEAR,
)
USUAL_MIN_YEARS = {"percent_of_normal": 10, "spi": 20}
MIN_YEARS = Option(
    "MIN_YEARS",
    "integer",
    "Reference years that a gauge needs",
    f"If empty, {USUAL_MIN_YEARS['percent_of_normal']}; for SPI, {USUAL_MIN_YEARS['spi']}. The network model then "
    "counts the years that it completes.",
    limits=(5, 1000),
)
USUAL_MIN_COVERAGE = 50
MIN_COVERAGE = Option(
    "MIN_COVERAGE",
    "number",
    "Share of a normal period that a gauge needs (%)",
    f"Observed days, for the method kriging. If empty, {USUAL_MIN_COVERAGE}.",
    limits=(1, 100),
)

CLASSES = Option(
    "CLASSES",
    "choice",
    "Classes of the legend",
    "climate: from the region's whole record of these months, so that every run has the same colours. map: from this "
    "map's own values, for the most detail. auto: climate for years and months, and map for normals and storms. An "
    "interval or class breaks come before any of these.",
    default="auto",
    choices=("auto", "climate", "map"),
)

MAP_RAINFALL = Algorithm(
    id="map_rainfall",
    title="Map rainfall",
    keywords="isohyet normal storm drought spi anomaly percent kriging",
    help="""
    Maps the rain of a normal period, year, season, month or storm, as depth, percent of normal or SPI.

    Several periods become the bands of one raster. They come from one model of the whole network, so a gauge with gaps
    or a short record counts, and all gauges are set against the same years. The field estimated_percent says how much
    of a gauge's value was estimated. All years share one legend, even in separate runs.

    A season that runs over the start of the year is kept whole, and numbered by the year in which it ends.

    SPI is the standardized precipitation index of McKee, Doesken and Kleist (1993), from a gamma fitted to the same
    months of the reference years. It wants 30 of them. The map is blank where the season is normally rainless.
    """,
    options=(
        *shared.GAUGES,
        VARIABLE,
        PERIOD,
        shared.FIRST_YEAR.but(help="The first year to map, or of the normal. If empty, the record's first."),
        shared.LAST_YEAR.but(help="The last year to map, or of the normal. If empty, the record's last."),
        shared.MONTHS,
        shared.REGION,
        shared.DEM.but(help="Lets the map follow the terrain. Give one in hills. Any grid and CRS will do."),
        *advanced(START_DATE, END_DATE, NORMAL_FIRST_YEAR, NORMAL_LAST_YEAR, MIN_YEARS, MIN_COVERAGE, METHOD),
        *advanced(shared.CALENDAR, shared.YEAR_START_MONTH, shared.MAX_MISSING_DAYS, CLASSES),
        *advanced(*(option for option in kriging.MAP_OPTIONS if option not in (shared.REGION, shared.DEM))),
        *shared.ANALYSIS,
        *kriging.map_outputs(needs_raster=True, of_depths=False),
        points_output(
            "OUTPUT",
            "Values at gauges",
            "A point for each gauge and period, with rain_mm and what was mapped.",
            ticked=False,
        ),
        shared.REPORT,
        Option("BAND_COUNT", "returned_number", "Number of maps"),
    ),
)
