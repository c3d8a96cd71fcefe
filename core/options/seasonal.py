"""Seasonal forecasts."""

from __future__ import annotations

from . import annual, kriging, shared
from .declaration import Algorithm, Option, advanced
from .shared import points_output

MONTHS = shared.MONTHS.but(
    label="Months of the season",
    help="Months that follow each other, such as 10, 11, 12. If empty, the three after the end of the records.",
)
SEASON_YEAR = Option(
    "SEASON_YEAR",
    "integer",
    "Year of the season",
    "The calendar year of its last month. If empty, the first season that is not over when the records end.",
    limits=shared.ANY_YEAR,
)
LEAD_MONTHS = Option(
    "LEAD_MONTHS",
    "integer",
    "Months from the date of issue to the season",
    "0: issued as the season starts. -1: issued a month into it, with that month's rain. If empty, 0, unless the "
    "records end inside the season: then it is issued as they end. Nothing after the date of issue is used.",
    limits=(-11, 12),
)
PREDICTORS = annual.PREDICTORS.but(
    label="Climate indices and model hindcasts",
    help="Index files as NOAA publishes them, such as nina34.anom.data. A table by year, or a file in CPT's station "
    "format, is taken as a climate model's hindcasts and forecast for each year's season.",
)
TRAINING_YEARS = annual.TRAINING_YEARS.but(
    label="Fewest training years",
    help="Each forecast is fitted on all earlier years, and needs at least so many.",
    default=20,
)
DEPTH = annual.DEPTH.but(help="Adds the chance that the season ends under it, p_below_depth.")

AREAS = Option(
    "AREAS",
    "layer_output",
    "Forecast by district",
    "Each polygon of the region, forecast from its own areal series.",
    geometry="polygon",
    ticked=False,
)
_CPT_FILES = "CPT files (*.tsv *.txt)"
_OF_A_SEASON = {
    "RASTER": "The mean forecast of the season's total, as a GeoTIFF.",
    "QUANTILES": "Bands p05 to p95, with the kriging error included.",
    "PERCENT_OF_NORMAL": "The mean forecast over the normal.",
    "OBSERVED": "Of a season that has passed. It and the forecast share one legend.",
    "DIFFERENCE": "Of a season that has passed.",
}
_MAPS = tuple(
    output.but(help=_OF_A_SEASON.get(output.name, output.help), ticked=False)
    for output in annual.folded_away((*kriging.map_outputs(), *annual.PROBABILITY_OUTPUTS), but=("RASTER", "CHANCES"))
)

FORECAST_SEASON = Algorithm(
    id="forecast_season",
    title="Forecast a season",
    keywords="seasonal outlook prediction tercile probability enso cpt forum hindcast skill",
    help="""
    Forecasts a season's rain at the gauges, on maps and by district, and measures how well that has worked before.

    The forecast gives the chances of a season in the driest (p_below), middle and wettest (p_above) third of the
    earlier years. It weighs climate indices, a climate model's forecast and recent rain by their evidence at all the
    gauges together. Where they know nothing, each third keeps a chance of one in three.

    Every run also forecasts each past year from earlier years alone. The map of the likeliest third is grey where those
    forecasts had no skill, and where the season is dry. A season that has begun joins its rain so far, and its skill is
    stated for the months still to come.
    """,
    options=(
        *shared.GAUGES,
        MONTHS,
        SEASON_YEAR,
        LEAD_MONTHS,
        PREDICTORS,
        shared.REGION.but(label="Region or districts", help="Polygons that clip the maps, and each get a forecast."),
        shared.NAME_FIELD,
        *advanced(annual.PREDICTOR_FIELDS, TRAINING_YEARS, DEPTH),
        *advanced(
            shared.FIRST_YEAR.but(help="The first season to learn from, by the calendar year of its last month."),
            shared.LAST_YEAR.but(help="The last season to learn from. The next one is forecast, unless one is named."),
            shared.CALENDAR,
            shared.MAX_MISSING_DAYS,
        ),
        *advanced(*(option for option in kriging.MAP_OPTIONS if option is not shared.REGION)),
        *(option.but(default=False) if option is shared.USE_FLAGGED else option for option in shared.ANALYSIS),
        points_output("OUTPUT", "Seasonal forecast at gauges", "A point a gauge, with its chances and quantiles."),
        Option(
            "LIKELIEST",
            "raster_output",
            "Likeliest third",
            "Classes: 0 no skill, 1 skill not tested, 2 dry season, 3 no third reaches 40%. Otherwise the tens are the "
            "third (1 below, 2 near, 3 above normal), and the units its chance: 14 is below normal at 40 to 50%.",
        ),
        AREAS,
        shared.REPORT,
        points_output("SKILL", "Skill of past forecasts", "A point a gauge, with its rpss and coverage.", ticked=False),
        points_output(
            "HINDCASTS",
            "Past forecasts (mm)",
            "A point for each gauge and year, with the forecast and observed_mm. The run's record does not keep it.",
            ticked=False,
        ).but(recorded=False),
        *_MAPS,
        *advanced(
            Option(
                "CPT_OBSERVED",
                "file_output",
                "Observed totals for CPT",
                "The season's totals in the earlier years, in the station format of the Climate Predictability Tool.",
                file_filter=_CPT_FILES,
                ticked=False,
            ),
            Option(
                "CPT_FORECAST",
                "file_output",
                "Forecast chances for CPT",
                "The chances of the three thirds in percent, in the same format.",
                file_filter=_CPT_FILES,
                ticked=False,
            ),
        ),
        Option("RPSS", "returned_number", "Tercile skill (RPS) of the past forecasts"),
        Option("RPSS_LOW", "returned_number", "Lower end of its 90% interval"),
        Option("RPSS_HIGH", "returned_number", "Upper end of its 90% interval"),
        Option("COVERAGE_90", "returned_number", "Share of the past totals inside the 90% interval"),
        Option("YEAR_COUNT", "returned_number", "Years tested"),
        SEASON_YEAR.but(kind="returned_number", label="Year of the season forecast", help="", limits=None),
        annual.ORIGIN_YEAR.but(label="Year of the last season learnt from"),
    ),
)
