"""Stores and their runs."""

from __future__ import annotations

from . import annual, kriging, shared
from .declaration import Algorithm, Option
from .shared import points_output

# With only one store open in the project, these need no gauges.
_ANY_GAUGES = shared.STATIONS.but(
    required=False,
    help="The stations layer of the store that holds the runs. If only one store is open, it may be left empty.",
)
RUN_ID = Option(
    "RUN_ID",
    "integer",
    "Number of the run",
    "As List runs shows it, and as the names of its layers do.",
    limits=(1, shared.LARGEST_INTEGER),
    required=True,
)
# A run has only a few of these, and they are its main results.
_LOADED_BY_DEFAULT = ("OUTPUT", "RASTER", "ISOHYETS", "AREAS", "LIKELIEST", "STATISTICS", "REPORT")


def _main_outputs_ticked(*options: Option) -> tuple[Option, ...]:
    return tuple(each.but(ticked=each.name in _LOADED_BY_DEFAULT) if each.is_output else each for each in options)


COPY_STORE = Algorithm(
    id="copy_store",
    title="Copy store",
    keywords="move migrate postgis geopackage backup",
    help="""
    Copies gauges, records and runs from one store into another: GeoPackage to PostGIS, or back.

    Choose a GeoPackage for a backup or to work alone, and a PostGIS connection to share the store with a team. With a
    selection, those gauges are copied, and the runs made from them alone. The source is not changed, and the target
    takes everything or nothing.
    """,
    options=(
        shared.STATIONS.but(help="The stations layer of the store to copy from. Selections and filters count."),
        shared.STATION_IDS,
        shared.TARGET_STORE,
        shared.CONNECTION,
        shared.SCHEMA,
        shared.ON_CONFLICT.but(
            help="This matters only if the target already has these gauges. stop copies nothing and lists the "
            "differences, so that you can look first. Choose keep if the target's values are the checked ones, and "
            "replace if the source's are."
        ),
        shared.RETURNED_STATIONS,
        Option("STATION_COUNT", "returned_number", "Gauges copied"),
        Option("RUN_COUNT", "returned_number", "Runs copied"),
    ),
    needs_store=True,
)

LIST_RUNS = Algorithm(
    id="list_runs",
    title="List runs",
    keywords="history provenance stale",
    help="""
    Lists the runs recorded in a store, with their parameters, seed and version.

    The field stale is 1 where a value that the run used has changed, a gap in its period has been filled, or one of
    its gauges has moved; changed_gauges names them. Run it again before you rely on it.

    Values for later months do not make a run stale. They set newer_records to 1, so that you can choose to update it.
    """,
    options=(
        _ANY_GAUGES,
        *shared.STORE_FALLBACK,
        Option("OUTPUT", "layer_output", "Runs", "A row a run.", geometry="table"),
        Option("RUN_COUNT", "returned_number", "Number of runs"),
    ),
)

LOAD_RUN = Algorithm(
    id="load_run",
    title="Load run",
    keywords="restore results history",
    help="""
    Brings back the layers, rasters, model and report of a recorded run, styled as they were.

    The main results are ticked, and those that the run did not make are passed over. The log names its other outputs:
    tick those that you need. If the records that it used have changed, its maps say so.

    A simulation's series are not stored: run it again with the recorded seed.
    """,
    options=_main_outputs_ticked(
        _ANY_GAUGES,
        RUN_ID,
        *shared.STORE_FALLBACK,
        Option("OUTPUT", "layer_output", "Results", "The run's main table or points."),
        *kriging.map_outputs(),
        *annual.PROBABILITY_OUTPUTS,
        Option("FORECASTS", "layer_output", "Forecasts (mm)", "Those of a hindcast, or those by area."),
        Option("AREAS", "layer_output", "Mean areal rain (mm)", "The areas of an areal series.", geometry="polygon"),
        Option("LIKELIEST", "raster_output", "Likeliest third", "That of a seasonal forecast."),
        points_output("SKILL", "Skill of past forecasts", "That of a seasonal forecast."),
        Option("PERCENTILE", "raster_output", "Percentile", "That of a drought bulletin."),
        Option("EVENTS", "layer_output", "Drought events", "Those of a drought bulletin.", geometry="table"),
        points_output("STATISTICS", "Simulation statistics", "Observed and simulated statistics by gauge."),
        points_output("SHIFTS", "Shifts through time", "The shifts of Map regime shifts."),
        Option("SERIES", "layer_output", "Yearly values", "The series of Map regime shifts.", geometry="table"),
        points_output("RAW_SHIFTS", "Raw STARS shifts", "The raw STARS counts of Map regime shifts."),
        Option(
            "REGION_CHANGES", "layer_output", "Changes of the region", "Those of Map regime shifts.", geometry="table"
        ),
        Option("VERDICTS", "layer_output", "Trends of the region", "Those of Map trends.", geometry="table"),
        points_output("CHANGES", "Changes of the gauges", "The steps that a homogenization found."),
        points_output("FLAGS", "Flags", "What a screening doubted."),
        points_output("CORRECTED", "Corrected values", "The corrections that a screening applied."),
        Option("FILLED", "layer_output", "Filled values", "The estimates of a filling.", geometry="table"),
        Option("HYETOGRAPH", "layer_output", "Design hyetographs", "Those of Design rainfall.", geometry="table"),
        Option("MODEL", "file_output", "Model", "What was fitted, as JSON.", file_filter=shared.JSON_FILES),
        shared.REPORT,
        shared.RETURNED_SEED,
    ),
)

DELETE_RUN = Algorithm(
    id="delete_run",
    title="Delete run",
    keywords="remove results history",
    help="""
    Removes a recorded run and its results from a store, for good.

    The gauges' records and the other runs are not touched. Flags, corrections and filled values that the run wrote stay
    too. Its number is not used again.
    """,
    options=(_ANY_GAUGES, RUN_ID, *shared.STORE_FALLBACK, shared.RETURNED_STATIONS),
)
