"""Putting a daily model to work: simulation, scenarios and risk."""

from __future__ import annotations

from . import shared
from .declaration import Algorithm, Option, advanced
from .records import SUBBASINS
from .shared import points_output

MODEL = Option(
    "MODEL",
    "file",
    "Model",
    "A file written by Fit daily model, Fit regional parameters or Apply scenario.",
    file_filter=shared.JSON_FILES,
    required=True,
)
START_YEAR = Option(
    "START_YEAR",
    "integer",
    "First year",
    "In the model's calendar. If empty, the year after the record, or the first of a forecast or of "
    "historical regimes.",
    limits=(1, 9999),
)
USUAL_YEARS = 100
YEARS = Option(
    "YEARS",
    "integer",
    "Years",
    f"In each realization. If empty, {USUAL_YEARS}, or those of the forecast.",
    limits=(1, 1_000_000),
)
REALIZATIONS = Option(
    "REALIZATIONS",
    "integer",
    "Realizations",
    "Separate series, each independent of the others. Take many to see a spread.",
    default=1,
    limits=(1, 1_000_000),
)
FORECAST = Option(
    "FORECAST", "layer", "Forecast to follow", "The points of an annual or a seasonal forecast.", geometry="table"
)
FORMAT = Option(
    "FORMAT",
    "choice",
    "Format",
    "auto: by the file's ending. csv: for spreadsheets and scripts, with realization, date, and a column a gauge. "
    "netcdf: CF time series, for large ensembles. swat_pcp: for SWAT+, in a zip or beside pcp.cli, with a folder for "
    "each of several realizations. hec_hms: for HEC-HMS, as CSV in HEC-DSSVue's layout, with a file for each of "
    "several realizations.",
    default="auto",
    choices=("auto", "csv", "netcdf", "swat_pcp", "hec_hms"),
)
SYNTHETIC_RAIN = Option(
    "OUTPUT",
    "file_output",
    "Synthetic rain",
    "In mm. A CSV is gzipped if its name ends in .gz.",
    file_filter=shared.RAIN_FILES,
    required=True,
)
SAVED_REALIZATION = Option(
    "SAVED_REALIZATION",
    "integer",
    "Realization to save as a store",
    "The first, if empty.",
    limits=REALIZATIONS.limits,
)

SIMULATE_DAILY = Algorithm(
    id="simulate_daily",
    title="Simulate daily rainfall",
    keywords="synthetic generator ensemble stochastic hec-hms swat sub-basin catchment",
    help="""
    Generates daily rain from a model, on real dates, straight to a file, for as many years as are asked for.

    Values are millimetres to one decimal. Days too light for the model to count as wet are 0, and months that were not
    modelled are empty. Dates are Gregorian; the years follow the model's calendar and year start.

    With a forecast, the first years' totals follow it at every gauge. With that of a season, the simulated year ends
    with the season, whose total follows the forecast, and its other months are the model's own. Months that a forecast
    had already observed are simulated too.

    With sub-basins, the file holds the mean rain of each, to two decimals, in place of the gauges. The gauges are
    weighted as Areal rainfall weights their records, so a sub-basin has its own normal even if it holds no gauge. Give
    the same elevation model here as to Export rainfall, so that synthetic and observed rain agree.

    Give a new GeoPackage, or a connection and a new schema, to save one realization as a store of its own, marked
    synthetic. It holds the gauges, and every other algorithm can then run on it.
    """,
    options=(
        MODEL,
        YEARS,
        REALIZATIONS,
        FORECAST,
        *SUBBASINS,
        FORMAT,
        START_YEAR.but(advanced=True),
        *shared.SEEDING,
        shared.THREADS,
        shared.SCHEDULER,
        SYNTHETIC_RAIN,
        shared.TARGET_STORE.but(help="A new GeoPackage, to save a realization in.", advanced=True),
        *advanced(shared.CONNECTION, shared.SCHEMA, SAVED_REALIZATION),
        *shared.RECORDING,
        shared.RETURNED_STATIONS,
    ),
)


def _factor(name: str, label: str, meaning: str) -> Option:
    return Option(name, "numbers", label, f"{meaning} One number or twelve; 1 if empty.")


TOTAL_FACTOR = _factor("TOTAL_FACTOR", "Factor on totals", "0.8 gives a fifth less rain.")
WET_DAY_FACTOR = _factor(
    "WET_DAY_FACTOR", "Factor on wet days", "On their number: 0.9 gives a tenth fewer, each of them heavier."
)
VARIABILITY_FACTOR = _factor(
    "VARIABILITY_FACTOR",
    "Factor on variability",
    "On the coefficient of variation of a wet day's depth: 1.2 gives more storms and more drizzle.",
)
SCENARIO_MODEL = Option(
    "OUTPUT", "file_output", "Scenario model", "A model like any other.", file_filter=shared.JSON_FILES, required=True
)

APPLY_SCENARIO = Algorithm(
    id="apply_scenario",
    title="Apply scenario",
    keywords="climate change stress test factor delta",
    help="""
    Changes a daily model by factors on its totals, wet days and variability, for a stress test or a changed climate.

    Each factor moves its own statistic and leaves the other two: fewer wet days with the same total make each one
    heavier. Give one number, or twelve that start at the calendar's first month (January or Farvardin).

    The correlations between days and between gauges stay as they were fitted. A factor that cannot be met, such as one
    that makes every day wet, is refused.
    """,
    options=(MODEL, TOTAL_FACTOR, WET_DAY_FACTOR, VARIABILITY_FACTOR, *shared.RECORDING, SCENARIO_MODEL),
)


def _lengths(name: str, label: str, usual: tuple[int, ...]) -> Option:
    longest = 30
    help = f"Whole numbers up to {longest}. If empty: {', '.join(map(str, usual))}."
    return Option(name, "integers", label, help, limits=(1, longest))


USUAL_DURATIONS = (1, 2, 3, 5, 10)
DURATIONS = _lengths("DURATIONS", "Storm lengths (days)", USUAL_DURATIONS)
USUAL_DROUGHT_YEARS = (1, 2, 3, 5)
DROUGHT_YEARS = _lengths("DROUGHT_YEARS", "Drought lengths (years)", USUAL_DROUGHT_YEARS)
RISK_YEARS = YEARS.but(help="In each realization.", default=1000)
RISK_REALIZATIONS = REALIZATIONS.but(help="Their years are pooled.", default=10)
BASINS = shared.REGION.but(label="Basins", help="Polygons, whose daily rain is the Thiessen mean of the gauges.")

ASSESS_RISK = Algorithm(
    id="assess_risk",
    title="Assess risk",
    keywords="return level design storm drought dry spell basin",
    help="""
    Gives return levels of storms, dry spells and droughts by gauge and by basin, from thousands of synthetic years.

    The years are never written out. The fields are named like max_5d_100y_mm, dry_spell_100y_days and
    drought_3yr_100y_mm, which is the mean annual rain of three years in a row that one such run in 100 falls below. A
    dry spell counts in each year that it reaches, with its length so far. Each has its standard error (_se), and the
    points are ready for Krige isohyets. The same seed, years and realizations give the same rain in Simulate daily
    rainfall.

    The errors are those of the simulation alone. The levels are only as good as the model: check it with Evaluate
    simulation, and compare with Regional frequency analysis.
    """,
    options=(
        MODEL,
        BASINS,
        shared.NAME_FIELD,
        shared.RETURN_PERIODS,
        DURATIONS,
        DROUGHT_YEARS,
        *advanced(RISK_YEARS, RISK_REALIZATIONS),
        START_YEAR.but(help="As in Simulate daily rainfall.", advanced=True),
        shared.THREADS,
        shared.SCHEDULER,
        shared.BREAKS,
        *shared.SEEDING,
        *shared.RECORDING,
        points_output(
            "OUTPUT",
            "Risk at gauges (mm)",
            "Coloured by the shortest storm's 100-year level, or that of the nearest return period.",
            required=True,
        ),
        Option(
            "AREAS",
            "layer_output",
            "Risk by basin (mm)",
            "The same fields for each polygon of REGION.",
            geometry="polygon",
        ),
        shared.REPORT,
    ),
)
