"""Screening records and filling their gaps."""

from __future__ import annotations

from . import shared
from .declaration import Algorithm, Option, advanced
from .shared import points_output

CORRECTIONS = Option(
    "CORRECTIONS",
    "layer",
    "Corrections",
    "For many decisions at once; the gauge panel makes single ones. Fields: station_id; date (1987-03-04, 1987-03 or "
    "1987); reason; and corrected_mm or an action. end_date makes it a span. set: use corrected_mm. reject: leave the "
    "value out. accept: keep it, and never flag it. earlier, later: move the span's days by one. scale: multiply the "
    "span by the field factor. undo: withdraw corrections. Other rows are passed over.",
    geometry="table",
)
SCREENING_ACTION = Option(
    "ACTION",
    "choice",
    "Action",
    "screen: keep the flags and corrections in the store, for the gauge panel and the analyses. preview: only look, "
    "and keep neither. remove: take these gauges' flags away; their corrections stay.",
    default="screen",
    choices=("screen", "preview", "remove"),
)
CHECKS = Option(
    "CHECKS",
    "choices",
    "Checks",
    "All, if none is chosen. impossible: past the world record, or far past the gauge's climate with no "
    "neighbour to bear it out. outlier: at odds with the neighbours, the network model or the climate. false_zero: "
    "a rainless month that should have had rain, or a dead gauge. repeat: a stuck value, or a month or year entered "
    "twice. multi_day: several days' rain booked on the last. offset: days booked one early or late. blank_dry: "
    "dry days or months that were left blank. Places are always checked.",
    choices=("impossible", "outlier", "false_zero", "repeat", "multi_day", "offset", "blank_dry"),
)
SIGNIFICANCE = Option(
    "SIGNIFICANCE",
    "number",
    "Significance level",
    "Of the tests on annual totals: the share of sound gauges that each test doubts by chance.",
    default=0.05,
    limits=(0.001, 0.2),
)
GRUBBS_SCALE = Option(
    "GRUBBS_SCALE",
    "choice",
    "Scale of Grubbs's test",
    "linear: on the totals. log: on their logarithms, for skewed totals; undefined with a rainless year.",
    default="linear",
    choices=("linear", "log"),
)

SCREEN_RECORDS = Algorithm(
    id="screen_records",
    title="Screen records",
    keywords="quality control check flag outlier homogeneity trend correct double mass coordinates duplicate dead",
    help="""
    Flags doubtful values, checks each gauge's place, tests its annual totals, and applies your own corrections.

    Values are checked against the neighbours and against the model of the whole network, which also finds dead gauges
    and records whose dry days were left blank. A place is doubtful if the record fits a far spot better, if two gauges
    share a spot or a record, or if the height is at odds with the elevation model. No gauge is moved: mend its
    coordinates in the station table, and import that again. What could not be checked is marked unchecked.

    Flags and corrections are kept in the store beside the observations, which never change. Each screening replaces the
    flags of its gauges, over their whole records. Analyses always apply corrections, and leave flagged values out when
    Use flagged values is off. Neighbours are taken from the chosen gauges, so screen a whole network at once; the
    sparser it is, the less can be found.

    The tests need ten complete years: Grubbs, runs, Spearman, skewness and Hurst, before and after detrending, as in
    Faghih, Behmanesh and Khalili; Mann-Kendall with Sen's slope; Pettitt; and a double-mass curve. The years and the
    calendar apply to these tests and to completeness.

    Then review the flags in Plugins > Isohyet > Gauge panel. Or fill in action and reason in the Flags layer, and run
    again with that layer as Corrections.
    """,
    options=(
        *shared.GAUGES,
        SCREENING_ACTION,
        CORRECTIONS,
        shared.DEM.but(help="If given, each gauge's stated height is checked against it. Any grid and CRS will do."),
        shared.FIRST_YEAR.but(
            help="The first year of the tests on annual totals. The values of all years are checked."
        ),
        shared.LAST_YEAR.but(help="The last year of the tests on annual totals."),
        *advanced(shared.CALENDAR, shared.YEAR_START_MONTH),
        shared.MAX_MISSING_DAYS,
        *advanced(CHECKS, SIGNIFICANCE, GRUBBS_SCALE),
        shared.USE_FLAGGED.but(help="If off, the tests on annual totals leave out the values that this run flags."),
        *shared.RECORDING,
        *shared.STORE_FALLBACK,
        points_output(
            "OUTPUT",
            "Screened gauges",
            "A point a gauge, with its gravest finding, the verdict on its place, counts of flags and tests.",
            required=True,
        ),
        points_output("FLAGS", "Flags", "A point for each flag, with its dates and finding.", ticked=False),
        points_output(
            "CORRECTED",
            "Corrected values",
            "A point for each value that has a correction, with its reason.",
            ticked=False,
        ),
        shared.REPORT,
        shared.RETURNED_STATIONS,
        Option("FLAG_COUNT", "returned_number", "Flags"),
        Option("IMPOSSIBLE_COUNT", "returned_number", "Impossible values"),
    ),
)

FILL_STEP = Option(
    "STEP",
    "choice",
    "Time step",
    "Whether to fill daily, monthly or annual values. auto: the finest held, and then the months and years that are "
    "still missing.",
    default="auto",
    choices=("auto", *shared.STEPS),
)
FILL_METHOD = Option(
    "METHOD",
    "choice",
    "Method",
    "network: from all the gauges together; the usual choice, since it keeps wet days and heavy days. neighbours: "
    "from up to four gauges that observed the day, which is easier to explain. markov: plausible weather drawn from "
    "the gauge's own climate, for short gaps at a lone gauge. auto: neighbours, and markov where there are none. The "
    "last three fill months and years by regression on one gauge.",
    default="network",
    choices=("auto", "neighbours", "markov", "network"),
)
FILLING_ACTION = Option(
    "ACTION",
    "choice",
    "Action",
    "fill: keep the estimates in the store. preview: only see how good they would be. remove: take these gauges' "
    "estimates away.",
    default="fill",
    choices=("fill", "preview", "remove"),
)
EXTEND = Option(
    "EXTEND", "switch", "Fill beyond each gauge's record", "Before it opened and after it closed, too.", default=False
)
USUAL_MAX_GAP_DAYS = 10
MAX_GAP_DAYS = Option(
    "MAX_GAP_DAYS",
    "integer",
    "Longest gap for a Markov draw (days)",
    f"{USUAL_MAX_GAP_DAYS} if empty.",
    limits=(1, 366),
)
USUAL_MIN_CORRELATION = 0.4
MIN_CORRELATION = Option(
    "MIN_CORRELATION",
    "number",
    "Least correlation of a neighbour",
    f"Of the roots of daily rain; {USUAL_MIN_CORRELATION} if empty.",
    limits=(0, 1),
)
FILLED = Option(
    "FILLED", "layer_output", "Filled values", "A row for each, with its method.", geometry="table", ticked=False
)

FILL_GAPS = Algorithm(
    id="fill_gaps",
    title="Fill gaps",
    keywords="missing impute infill estimate regression markov",
    help="""
    Estimates missing days, months and years, and scores the estimates on known values that it hides.

    By default they come from the model of the whole network that also makes the maps. Its estimates are mapped onto
    each gauge's own distribution, so that wet days, heavy days, five-day maxima and rainless months are kept.

    With the other methods, days come from up to four neighbours, or from a Markov chain that respects both ends of the
    gap. Months and years then come from a regression on the best correlated gauge, as in Faghih, Behmanesh and Khalili,
    and vary less than real ones.

    The estimates are kept in the store beside the observations, in place of any earlier ones of these gauges. Analyses
    take them only when Use filled values is on, and then count them as observed, which makes correlations between
    gauges too high. Neighbours are taken from the chosen gauges. Screen the records first.
    """,
    options=(
        *shared.GAUGES,
        FILL_STEP,
        FILL_METHOD,
        FILLING_ACTION,
        shared.FIRST_YEAR.but(help="The first year to fill, in the store's calendar. All years are learnt from."),
        shared.LAST_YEAR.but(help="The last year to fill, in the store's calendar. All years are learnt from."),
        *advanced(EXTEND, MAX_GAP_DAYS, MIN_CORRELATION, shared.WET_THRESHOLD),
        shared.USE_FLAGGED.but(
            help="If off, flagged values are no guide to others, and get estimates themselves.", default=False
        ),
        *shared.SEEDING,
        *shared.RECORDING,
        *shared.STORE_FALLBACK,
        points_output("OUTPUT", "Skill of the filling", "A point a gauge: gaps and scores.", required=True),
        FILLED,
        shared.REPORT,
        shared.RETURNED_STATIONS,
        Option("FILLED_COUNT", "returned_number", "Values filled"),
    ),
)
