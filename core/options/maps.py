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
    "network: one model of all gauges and years, in which a short or gappy record counts. kriging: each period alone, "
    "from the gauges that are complete in it. auto: network, unless an option of kriging is given or the records do "
    "not allow it.",
    default="auto",
    choices=("auto", "network", "kriging"),
)
VARIABLE = Option(
    "VARIABLE",
    "choice",
    "What to map",
    "total: millimetres. percent_of_normal: of each gauge's mean. spi: the standardized precipitation index.",
    default="total",
    choices=("total", "percent_of_normal", "spi"),
)
PERIOD = Option(
    "PERIOD",
    "choice",
    "A map for",
    "normal: the mean of the years. normal_by_month: that of each month. year: each year, or its season. "
    "month: each month. storm: the days between two dates. auto: storm if there are dates; year for one year, "
    "a percent or SPI; else normal.",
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

MAP_RAINFALL = Algorithm(
    id="map_rainfall",
    title="Map rainfall",
    keywords="isohyet normal storm drought spi anomaly percent kriging",
    help="""
    Maps the rain of a normal period, year, season, month or storm, as depth, percent of normal or SPI.

    Several periods become the bands of one raster, on one grid and one legend. They come from one model of the whole
    network, so a gauge with gaps or a short record counts, and all gauges are set against the same years. The field
    estimated_percent says how much of a gauge's value was estimated. Give a DEM, and the map follows the terrain.

    A season that runs over the start of the year is kept whole, and numbered by the year in which it ends.

    SPI is the standardized precipitation index of McKee, Doesken and Kleist (1993), from a gamma fitted to the same
    months of the reference years. It wants 30 of them. The map is blank where the season is normally rainless.
    """,
    options=(
        *shared.GAUGES,
        VARIABLE,
        PERIOD,
        shared.MONTHS,
        *shared.YEARS_OF_TOTALS,
        START_DATE,
        END_DATE,
        *advanced(NORMAL_FIRST_YEAR, NORMAL_LAST_YEAR, MIN_YEARS, MIN_COVERAGE, METHOD),
        *kriging.MAP_OPTIONS,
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
