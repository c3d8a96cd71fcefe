"""Annual forecasts, hindcasts and simulation."""

from __future__ import annotations

from . import kriging, shared
from .declaration import Algorithm, Option, advanced
from .maps import CLASSES
from .shared import points_output

METHOD = Option(
    "METHOD",
    "choice",
    "Estimator",
    "network: suits any records, since gaps and short records are completed from all the gauges together. shrunk: for "
    "long, nearly complete records; it is quicker, and skips gauges with few years. Both trust last year's rain only "
    "as far as the whole network bears it out. matalas: the published method (Matalas 1967), to repeat a study; it "
    "needs more years than gauges, and its ranges are too narrow.",
    default="network",
    choices=("shrunk", "matalas", "network"),
    advanced=True,
)
ESTIMATOR = METHOD.but(default="shrunk", choices=("shrunk", "matalas"))  # of annual totals alone
MIN_YEARS = Option(
    "MIN_YEARS",
    "integer",
    "Complete years that a gauge needs",
    "Others are skipped and named. With the method network, a gauge needs only one year unless this is raised.",
    default=10,
    limits=(5, 100_000),
)
TRANSFORM = Option(
    "TRANSFORM",
    "choice",
    "Normalising transform",
    "The shape given to a gauge's annual totals. gamma: skewed and never negative, which suits rain, above all in dry "
    "places. none: symmetric (normal), for wet climates. fitted: for a skewed series the best of six distributions, as "
    "published; it needs long records. auto: fitted for matalas, and otherwise gamma.",
    default="auto",
    choices=("auto", "none", "gamma", "fitted"),
)
FITTING = advanced(MIN_YEARS, TRANSFORM, shared.CALENDAR, shared.YEAR_START_MONTH, shared.MAX_MISSING_DAYS)
TREND = Option(
    "TREND",
    "choice",
    "Significant trends",
    "ignore: forecast from the climate of all the years, which has verified best. hold: from the level that the trend "
    "has reached, if you believe that the change will last. extend: carry the trend on, as published. auto: extend for "
    "matalas, else ignore.",
    default="auto",
    choices=("auto", "ignore", "hold", "extend"),
    advanced=True,
)

LEAD_YEARS = Option(
    "LEAD_YEARS",
    "integer",
    "Years ahead",
    "The year under way is the first. Beyond two, a forecast is the climate.",
    default=1,
    limits=(1, 30),
)
MONTHS_OBSERVED = Option(
    "MONTHS_OBSERVED",
    "integer",
    "Months of the year already observed",
    "Leave it empty to use all that the records hold of the year under way, or none if LAST_YEAR is given. 1 to 11 "
    "joins the rain of so many months to a forecast of the rest, in the year after LAST_YEAR or else the latest that "
    "has those months. 0 forecasts whole years.",
    limits=(0, 11),
)
DEPTH = Option(
    "DEPTH", "number", "Depth of concern (mm)", "Adds the chance that the year ends under it, p_below_depth."
)
MEMBERS = Option(
    "MEMBERS", "integer", "Ensemble members", "More give steadier quantiles.", default=1000, limits=(20, 1_000_000)
)
PREDICTORS = Option(
    "PREDICTORS",
    "files",
    "Files of climate indices",
    "One or more text files as NOAA publishes them, such as oni.txt, or tables with a date and a column an index. "
    "Only values from before the forecast date are used, and an index with no proven link counts for next to nothing.",
)
PREDICTOR_FIELDS = Option(
    "PREDICTOR_FIELDS",
    "titles",
    "Indices to use",
    "Column titles from any of the files, between commas. A file of one untitled index gives it its name. If empty, "
    "all with numbers.",
)
ENSEMBLE = advanced(MEMBERS, PREDICTORS, PREDICTOR_FIELDS)
ORIGIN_YEAR = Option("ORIGIN_YEAR", "returned_number", "Year that the forecast starts from")
MONTHS_USED = Option("MONTHS_USED", "returned_number", "Months of the year under way that were used")

CORRELATIONS = Option(
    "CORRELATIONS",
    "file_output",
    "Correlation matrices",
    "The gauges' correlations in the same year and a year apart, and the model's A and B, with a column for each "
    "gauge. The run's record does not keep it.",
    file_filter="CSV files (*.csv)",
    ticked=False,
    advanced=True,
    recorded=False,
)


def folded_away(options: tuple[Option, ...], *, but: tuple[str, ...]) -> tuple[Option, ...]:
    """The options under Advanced, except those of these names and the returned figures."""
    return tuple(each if each.name in but or each.is_returned else each.but(advanced=True) for each in options)


def _raster(name: str, label: str, help: str) -> Option:
    return Option(name, "raster_output", label, help, ticked=False)


def _contours(name: str, label: str, help: str) -> Option:
    return Option(name, "layer_output", label, help, geometry="line", ticked=False, advanced=True)


OBSERVED = _raster(
    "OBSERVED", "Observed rain (mm)", "Of a forecast year that has passed. It and the forecast share one legend."
)
DIFFERENCE = _raster("DIFFERENCE", "Forecast minus observed (mm)", "Of a forecast year that has passed.")
PROBABILITY_OUTPUTS = (
    _raster("QUANTILES", "Forecast quantiles (mm)", "Bands p05 to p95 for each year, with the kriging error included."),
    _raster("PERCENT_OF_NORMAL", "Forecast, percent of normal", "The mean forecast over the normal, a band a year."),
    _raster(
        "CHANCES", "Tercile chances", "Bands p_below, p_near, p_above and, with DEPTH, p_below_depth; from 0 to 1."
    ),
    OBSERVED,
    DIFFERENCE,
    _contours("QUANTILE_CONTOURS", "Isohyets of the quantiles", "Lines with their band and rain_mm."),
    _contours("PERCENT_CONTOURS", "Contours of percent of normal", "Lines with their year and percent_of_normal."),
    _contours("CHANCE_CONTOURS", "Contours of the chances", "Lines with their band and chance."),
    Option("OBSERVED_AREAL_MEAN", "returned_number", "Observed areal mean (mm) of the first band"),
)

FORECAST_ANNUAL = Algorithm(
    id="forecast_annual",
    title="Forecast annual rainfall",
    keywords="outlook prediction tercile probability isohyet matalas enso",
    help="""
    Forecasts the rain of this year and the coming ones at every gauge, and maps it as isohyets.

    Each gauge gets quantiles, and the chances of a year in the driest (p_below), middle and wettest (p_above) third of
    its record, below normal, or under a given depth. The forecast starts from the latest month that a third of the
    active gauges have reported, and joins the year's rain so far to a forecast of the rest. Set the last year to start
    earlier, and to compare with what fell. Gaps, late gauges and short records are completed by the network model.

    Last year's rain says little about next year's, so a year ahead the mean stays near the normal. Skill comes with the
    months already observed, and sometimes with a climate index. The maps and the report state the skill measured on
    these gauges. The model is the multisite AR(1) of Matalas (1967), as Faghih, Behmanesh and Khalili use it.
    """,
    options=(
        *shared.GAUGES,
        shared.REGION,
        shared.DEM,
        shared.LAST_YEAR.but(
            label="Last year to learn from",
            help="Leave it empty to forecast from the latest records. Give an earlier year to forecast the one after "
            "it, and to compare with what fell.",
        ),
        MONTHS_OBSERVED,
        LEAD_YEARS,
        PREDICTORS,
        DEPTH,
        METHOD,
        *advanced(shared.FIRST_YEAR, shared.REGIME, shared.REGIME_STARTS, PREDICTOR_FIELDS, MEMBERS),
        TREND,
        *FITTING,
        *advanced(*(option for option in kriging.MAP_OPTIONS if option.name not in ("REGION", "DEM")), CLASSES),
        *shared.SEEDING,
        *shared.ANALYSIS,
        points_output(
            "OUTPUT",
            "Forecast at gauges (mm)",
            "A point for each gauge and year. Where the report or a map compares with what fell, it also has "
            "observed_mm, error_mm and error_percent.",
            required=True,
        ),
        *folded_away(kriging.map_outputs(), but=("RASTER", "ISOHYETS")),
        *folded_away(PROBABILITY_OUTPUTS, but=("PERCENT_OF_NORMAL", "CHANCES")),
        shared.REPORT,
        CORRELATIONS,
        ORIGIN_YEAR,
        MONTHS_USED,
    ),
)

TRAINING_YEARS = Option(
    "TRAINING_YEARS",
    "integer",
    "Training years",
    "The years before each forecast that it is fitted on. If empty, 30, or two thirds of a shorter record.",
    limits=(5, 100_000),
)
_SCORES = {
    "CRPSS": "Skill against climatology (CRPS)",
    "CRPSS_LOW": "Lower end of its 90% interval",
    "CRPSS_HIGH": "Upper end of its 90% interval",
    "RPSS": "Tercile skill (RPS)",
    "RPSS_LOW": "Lower end of the tercile skill's interval",
    "RPSS_HIGH": "Upper end of the tercile skill's interval",
    "COVERAGE_90": "Share of the totals inside the 90% interval",
    "R": "Correlation across gauges",
    "CLIMATE_R": "Correlation across gauges, of climatology",
    "VE": "Mean absolute error (%)",
    "CLIMATE_VE": "Mean absolute error (%) of climatology",
    "YEAR_COUNT": "Years tested",
}

HINDCAST_ANNUAL = Algorithm(
    id="hindcast_annual",
    title="Hindcast annual rainfall",
    keywords="skill verification validation crps reliability backtest",
    help="""
    Measures what a forecast is worth on these gauges, by forecasting each past year from earlier years alone.

    Everything is fitted anew for each year: the choice of gauges, gap filling, trends, transforms and predictors. Skill
    is 1 minus the forecast's continuous ranked probability score (CRPS) over that of the training years: 0 is no better
    than climatology, and 1 is perfect. The report adds tercile skill, interval coverage, reliability, a skill map, and
    the R and %VE of Faghih, Behmanesh and Khalili beside climatology's.

    Five years to test are the least, and under fifteen the scores are rough. Trying many predictors and keeping the
    best one flatters it.
    """,
    options=(
        *shared.GAUGES,
        LEAD_YEARS.but(help="The one lead that is scored."),
        MONTHS_OBSERVED.but(
            help="1 to 11 tests the outlook that is made when so many months of the year have passed. 0 tests "
            "forecasts of whole years.",
            default=0,
        ),
        PREDICTORS,
        shared.FIRST_YEAR,
        shared.LAST_YEAR,
        TRAINING_YEARS,
        METHOD,
        *advanced(PREDICTOR_FIELDS, MEMBERS),
        TREND,
        *FITTING,
        shared.REGION.but(help="An outline for the report's skill map.", advanced=True),
        *shared.SEEDING,
        *shared.ANALYSIS,
        points_output(
            "OUTPUT",
            "Forecast skill",
            "A point a gauge, with its skill (crpss), the interval of that, and the other scores.",
            required=True,
        ),
        points_output(
            "FORECASTS",
            "Past forecasts (mm)",
            "A point for each gauge and year, with the forecast and observed_mm.",
            ticked=False,
        ),
        shared.REPORT,
        *(Option(name, "returned_number", label) for name, label in _SCORES.items()),
    ),
)

YEARS = Option("YEARS", "integer", "Years in a series", "If empty, as many as the record has.", limits=(1, 100_000))
REALIZATIONS = Option(
    "REALIZATIONS",
    "integer",
    "Number of series",
    "Each is independent of the others.",
    default=1000,
    limits=(1, 1_000_000),
)

SIMULATE_ANNUAL = Algorithm(
    id="simulate_annual",
    title="Simulate annual rainfall",
    keywords="synthetic generator stochastic hurst matalas",
    help="""
    Generates synthetic annual totals at all gauges together, with the multisite AR(1) model.

    The series are stationary and start at random. The report compares their mean, standard deviation, Hurst coefficient
    and correlations with the record's, as Faghih, Behmanesh and Khalili do. The store keeps the model and the seed, not
    the series.
    """,
    options=(
        *shared.GAUGES,
        YEARS,
        REALIZATIONS,
        shared.FIRST_YEAR,
        shared.LAST_YEAR,
        METHOD.but(default="shrunk", advanced=False),
        *FITTING,
        *shared.SEEDING,
        *shared.ANALYSIS,
        Option(
            "OUTPUT",
            "file_output",
            "Synthetic series",
            "realization, year, and a column a gauge, in mm.",
            file_filter=shared.CSV_FILES,
            required=True,
        ),
        points_output("STATISTICS", "Simulated mean (mm)", "Observed and simulated statistics by gauge.", ticked=False),
        shared.REPORT,
        CORRELATIONS,
    ),
)
