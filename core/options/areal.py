"""Rain by area."""

from __future__ import annotations

from . import annual, kriging, shared
from .declaration import Algorithm, Option, advanced

AREAL_STEP = Option(
    "STEP",
    "choice",
    "A value for each",
    "year: each year, or its season. month: each month. day: each day.",
    default="year",
    choices=("year", "month", "day"),
)
AREAL_METHOD = Option(
    "METHOD",
    "choice",
    "Method",
    "network: the mean of the maps of one model of all gauges and years. Choose it where records are short or have "
    "gaps. kriging: block kriging of each period's totals, as the textbooks give it. auto: network, unless DRIFT is "
    "always or the model cannot use the records.",
    default="auto",
    choices=("auto", "network", "kriging"),
    advanced=True,
)
AREAL_FORECASTS = Option(
    "FORECASTS",
    "layer_output",
    "Areal forecast (percent of normal)",
    "Each area and year ahead, with the quantiles and chances of its annual rain, or of its rain in MONTHS.",
    geometry="polygon",
    ticked=False,
)

AREAL_RAINFALL = Algorithm(
    id="areal_rainfall",
    title="Areal rainfall",
    keywords="basin catchment province block kriging thiessen mean series",
    help="""
    Gives the mean rain of each basin or province by year, season, month or day, and forecasts it.

    The estimate is the mean of the network model's maps, with its standard error. The model learns each place's
    normal from all gauges and years, so the series does not step as gauges come and go. Years and seasons are sums of
    months, so a gauge with a gap in the year still counts. Gauges outside an area count too. Beside the estimate stand
    the Thiessen mean and the arithmetic mean of the gauges inside, for which one gauge is enough.

    The error cannot know of mountains that no gauge samples: give an elevation model there. Forecasts are those of
    Forecast annual rainfall, and with MONTHS they are of that season's total.

    The method kriging is block kriging of the depths themselves, with one shape of variogram for all periods (Lebel,
    Bastin, Obled and Creutin 1987). Where a wet coast lies beside a desert, give it only the gauges of the area's own
    climate.
    """,
    options=(
        *shared.GAUGES,
        shared.REGION.but(label="Areas", help="Basins or provinces: a series for each.", required=True),
        shared.NAME_FIELD.but(label="Field that names the areas"),
        AREAL_STEP,
        shared.MONTHS,
        *shared.YEARS_OF_TOTALS,
        shared.DEM.but(help="Lets the estimate follow the terrain. Give one in hills. Any grid and CRS will do."),
        AREAL_METHOD,
        kriging.DRIFT,
        shared.BREAKS,
        annual.LEAD_YEARS.but(
            help="Counting the year under way. If empty, one when there is a forecast.", default=None, advanced=True
        ),
        *advanced(annual.MONTHS_OBSERVED, annual.DEPTH),
        *annual.ENSEMBLE,
        *shared.SEEDING,
        *shared.ANALYSIS,
        Option(
            "OUTPUT",
            "layer_output",
            "Areal series",
            "A row for each area and period: kriged_mm, its error_mm, thiessen_mm, arithmetic_mm and the gauges.",
            geometry="table",
            required=True,
        ),
        Option(
            "AREAS",
            "layer_output",
            "Mean areal rain (mm)",
            "Each area with the means of its series.",
            geometry="polygon",
        ),
        AREAL_FORECASTS,
        shared.REPORT,
        Option("AREAL_MEAN", "returned_number", "Mean (mm) of all the areas and periods"),
        Option("AREA_COUNT", "returned_number", "Number of areas"),
        annual.ORIGIN_YEAR,
        annual.MONTHS_USED,
    ),
)
