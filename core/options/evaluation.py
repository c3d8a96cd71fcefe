"""Judging synthetic rain against the record."""

from __future__ import annotations

from . import shared
from .daily import WET_RULE
from .declaration import Algorithm, Option, advanced
from .shared import points_output
from .simulation import MODEL

SIMULATION = Option(
    "SIMULATION",
    "file",
    "Simulation",
    "Instead of a model: a CSV with realization, date and a column a gauge, or the NetCDF file of Simulate daily "
    "rainfall.",
    file_filter=f"Simulations (*.csv *.gz *.nc);;{shared.CSV_FILES}",
)
USUAL_EVALUATED_REALIZATIONS = 30
EVALUATED_REALIZATIONS = Option(
    "REALIZATIONS",
    "integer",
    "Realizations of the model",
    f"{USUAL_EVALUATED_REALIZATIONS} if empty.",
    limits=(1, 1000),
)
HOLD_OUT = Option(
    "HOLD_OUT",
    "choice",
    "Also score on unseen years",
    "Fits the model's settings again without some years, and scores that fit on them. none: no such test, which is "
    "quickest. alternate_years: every second year is held out; choose it to compare generators, since a trend hardly "
    "counts. last_third: the latest third is held out; choose it to see how a design would have met the future.",
    default="none",
    choices=("none", "alternate_years", "last_third"),
)
SCORES = Option(
    "SCORES",
    "layer_output",
    "Scores on unseen years",
    "With years held out, a row for each statistic: its error on the seen years, on the unseen, and the yardstick's. "
    "The run's record does not keep it.",
    geometry="table",
    ticked=False,
    recorded=False,
)

EVALUATE_SIMULATION = Algorithm(
    id="evaluate_simulation",
    title="Evaluate simulation",
    keywords="validate verify fidelity generator drought reservoir cross-validation",
    help="""
    Sets the record against the spread of synthetic rain, in a report that opens with where the model fails.

    It covers totals, wet days, spells, quantiles, extremes, year-to-year variance and correlation against distance, by
    gauge and month. A model is simulated on the record's own dates, with its gaps. A simulation file is cut into pieces
    of the record's length, which get its gaps too. A day that is not wet counts as rainless on both sides.

    For reservoir studies it judges the rainy seasons of three and five months, and runs of dry years, at the gauges and
    over the network: how often a season is as dry as the record's one in ten, and how deep and long droughts are.

    A model copies the years that it was fitted on better than it predicts others. With years held out, the report sets
    its errors on seen and on unseen years beside a yardstick: the seen years' own statistics, taken as the prediction.

    The report also sets Markov, geometric and mixture generators of wet days side by side, at the fullest gauges.
    """,
    options=(
        *shared.GAUGES,
        MODEL.but(required=False),
        SIMULATION,
        shared.FIRST_YEAR,
        shared.LAST_YEAR,
        HOLD_OUT,
        EVALUATED_REALIZATIONS.but(advanced=True),
        shared.WET_THRESHOLD.but(
            help=f"For a simulation file, {shared.WET_THRESHOLD.default} if empty. A day is wet with strictly more, "
            "unless 'A wet day has' says otherwise. A model has its own.",
            default=None,
            advanced=True,
        ),
        *advanced(WET_RULE, shared.MONTHS, shared.CALENDAR, shared.YEAR_START_MONTH),
        *shared.SEEDING,
        *shared.ANALYSIS,
        points_output("OUTPUT", "Error of the simulation (%)", "A point for each statistic, month and gauge."),
        SCORES,
        shared.REPORT,
        Option("FAILURE_COUNT", "returned_number", "Statistics that fail"),
        Option("SEEN_ERROR", "returned_number", "With years held out, the mean error on the seen years"),
        Option("UNSEEN_ERROR", "returned_number", "With years held out, the mean error on the unseen years"),
        Option("YARDSTICK_ERROR", "returned_number", "With years held out, the yardstick's mean error"),
    ),
)
