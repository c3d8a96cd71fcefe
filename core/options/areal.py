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
AREAL_FORECASTS = Option(
    "FORECASTS",
    "layer_output",
    "Areal forecast (percent of normal)",
    "Each area and year ahead, with the quantiles and chances of its annual rain.",
    geometry="polygon",
    ticked=False,
)

AREAL_RAINFALL = Algorithm(
    id="areal_rainfall",
    title="Areal rainfall",
    keywords="basin catchment province block kriging thiessen mean series",
    help="""
    Gives the mean rain of each basin or province by year, season, month or day, and forecasts it.

    The estimate is block kriging, with its standard error, beside the Thiessen mean and the arithmetic mean of the
    gauges inside. Gauges outside an area count too. When a gauge is absent, its usual ratio to its neighbours stands in
    for it, so the series does not step as gauges come and go, and the error grows.

    All periods share the shape of one variogram (Lebel, Bastin, Obled and Creutin 1987). The error cannot know of
    mountains that no gauge samples: give an elevation model there. Forecasts are those of Forecast annual rainfall.

    The depths themselves are kriged. A map on logarithms or square roots can differ widely where a wet coast lies
    beside a desert; there, select the gauges of the area's own climate, and compare with the Thiessen mean.
    """,
    options=(
        *shared.GAUGES,
        shared.REGION.but(label="Areas", help="Basins or provinces: a series for each.", required=True),
        shared.NAME_FIELD.but(label="Field that names the areas"),
        AREAL_STEP,
        shared.MONTHS,
        *shared.YEARS_OF_TOTALS,
        shared.DEM,
        kriging.DRIFT,
        shared.BREAKS,
        annual.LEAD_YEARS.but(
            help="Whole years to forecast. If empty, one when there is a forecast to give.", default=None, advanced=True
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
    ),
)
