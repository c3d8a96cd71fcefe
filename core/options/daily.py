"""Fitting daily generators and spell lengths."""

from __future__ import annotations

from . import shared
from .declaration import Algorithm, Option, advanced
from .shared import points_output

METHOD = Option(
    "METHOD",
    "choice",
    "Generator",
    "latent: choose it for reservoirs, floods and droughts. Wet and dry days, weeks and years come in runs and reach "
    "many gauges together, as in the record. wilks: the published generator for a network, to repeat a study that used "
    "it; its years vary too little. independent: each gauge by itself, for one site; never average its gauges.",
    default="latent",
    choices=("latent", "wilks", "independent"),
)
OCCURRENCE = Option(
    "OCCURRENCE",
    "choice",
    "Wet and dry days",
    "For wilks and independent. auto: markov1, and the only choice for latent. markov0, markov1, markov2, markov3: the "
    "chance of rain depends on that many days before; more days give longer spells, and need a longer record. "
    "markov_aic, markov_bic: the record decides for each gauge and month, and bic takes fewer days. spells: whole dry "
    "and wet spells are drawn in turn, where their lengths matter most; only with independent.",
    default="auto",
    choices=("auto", "markov0", "markov1", "markov2", "markov3", "markov_aic", "markov_bic", "spells"),
)
AMOUNTS = Option(
    "AMOUNTS",
    "choice",
    "Wet-day amounts",
    "auto: extended_pareto for latent, else gamma. extended_pareto: follows both light days and storms. gamma: the "
    "usual one, good for totals but light on storms. gamma_thom: the same by Thom's formula, to match older studies. "
    "exponential: the simplest, for very short records. pareto: allows heavier storms. piecewise: fits the top tenth "
    "apart, and needs 50 wet days. best_overall: whichever fits all days best, when totals matter. best_tail: "
    "whichever fits the top tenth best, when storms matter.",
    default="auto",
    choices=(
        *("auto", "exponential", "gamma", "gamma_thom", "pareto", "piecewise", "extended_pareto"),
        *("best_overall", "best_tail"),
    ),
)
TRANSITIONS = Option(
    "TRANSITIONS",
    "choice",
    "Period of the chain's probabilities",
    "month: a set for each month, which is usually enough. day_of_year: a set for each date, from the 15 days on "
    "either side; for rains that start or end within a month. Not for latent.",
    default="month",
    choices=("month", "day_of_year"),
)
WET_THRESHOLD = shared.WET_THRESHOLD.but(
    help="A day is wet with strictly more. For '0.1 mm or more', give 0.1 and set 'A wet day has', under Advanced, to "
    "at_least."
)
WET_RULE = Option(
    "WET_RULE",
    "choice",
    "A wet day has",
    "above: more than the threshold. at_least: the threshold or more, for a study that counts days of 0.1 mm or more.",
    default="above",
    choices=("above", "at_least"),
    advanced=True,
)
_DAYS_TO_FIT = (shared.FIRST_YEAR, shared.LAST_YEAR, shared.MONTHS, WET_THRESHOLD)
_COUNTING_OF_DAYS = advanced(WET_RULE, shared.CALENDAR, shared.YEAR_START_MONTH)

POOLING_SCHEMES = ("month", "geometric", "window", "season")
USUAL_DRY_POOLING = "month"
USUAL_WET_POOLING = "window"
_POOLING_HELP = (
    "Whose spells stand for a month. month: its own, for a long record. window: its neighbours' too, for a shorter "
    "one. season: its quarter's. geometric: its own, with the simplest distribution, which acts as a Markov chain."
)
DRY_POOLING = Option(
    "DRY_POOLING",
    "choice",
    "Pooling of dry spells",
    f"{_POOLING_HELP} auto: {USUAL_DRY_POOLING}.",
    default="auto",
    choices=("auto", *POOLING_SCHEMES),
)
WET_POOLING = DRY_POOLING.but(
    name="WET_POOLING", label="Pooling of wet spells", help=f"{_POOLING_HELP} auto: {USUAL_WET_POOLING}."
)
REGIME = shared.REGIME.but(
    help=f"{shared.REGIME.help} historical: a model of each of the network's regimes, which a simulation follows "
    "year by year.",
    choices=(*shared.REGIME.choices, "historical"),
)
MODEL_OUTPUT = Option(
    "MODEL",
    "file_output",
    "Model",
    "Versioned JSON, for Simulate daily rainfall.",
    file_filter=shared.JSON_FILES,
    required=True,
)


def _table_output(name: str, label: str, rows: str) -> Option:
    """A long table behind a report, which few users need."""
    help = f"{rows} The run's record does not keep it."
    return Option(name, "layer_output", label, help, geometry="table", ticked=False, recorded=False)


FIT_DAILY_MODEL = Algorithm(
    id="fit_daily_model",
    title="Fit daily model",
    keywords="weather generator markov gamma wilks stochastic",
    help="""
    Fits a generator of daily rain to one gauge or a network, gaps and all, and writes it as a model file.

    The default, latent, keeps what a design depends on: storms that cover the region, wet weeks, failed seasons and
    runs of dry years. The published generators, wilks and independent, remember only the last few days.

    The points hold the parameters of each month, with the tests and scores behind each choice, ready for Krige
    isohyets. p01 and p11 are the chances of rain after a dry day and after a wet one. The shape and scale are those of
    a gamma for the wet day's depth. Export map prints the twelve months on one page.

    A thin month is pooled with its neighbours, and a gauge with almost no data is skipped; both are named. The methods
    follow Wilks (1998); Amini and others; Shahraki and others; and Ababaei and others. Check a model with Evaluate
    simulation before designing on it.
    """,
    options=(
        *shared.GAUGES,
        *_DAYS_TO_FIT,
        REGIME,
        METHOD,
        *advanced(OCCURRENCE, AMOUNTS, TRANSITIONS, DRY_POOLING, WET_POOLING, shared.REGIME_STARTS),
        *_COUNTING_OF_DAYS,
        shared.BREAKS,
        *shared.ANALYSIS,
        MODEL_OUTPUT,
        points_output("OUTPUT", "Monthly rain of wet days (mm)", "The parameters: a point for each gauge and month."),
        _table_output(
            "DATES",
            "Chances of rain by date",
            "A row for each gauge and day of the year: the probabilities, and the tests and choice of a chain's order.",
        ),
        _table_output(
            "DISTRIBUTIONS",
            "Distributions of wet days",
            "A row for each gauge, month and depth: the observed distribution function, and each fitted one.",
        ),
        shared.REPORT,
    ),
)

FIT_SPELL_LENGTHS = Algorithm(
    id="fit_spell_lengths",
    title="Fit spell lengths",
    keywords="dry wet spell mixture geometric drought",
    help="""
    Fits eleven distributions to the lengths of dry and wet spells, and chooses among them by AIC.

    A spell belongs to the month in which it starts. One that a gap cuts short counts as at least that long. The points
    give every distribution's AIC and the chosen one's parameters: p or lambda; size and p for NBINO; or the weight and
    the two components' for a mixture.

    The report compares the four pooling schemes and a Markov chain as generators, as Ababaei, Sohrabi and Mirzaei do. A
    better AIC is not always a better generator. To simulate with spells, use Fit daily model.
    """,
    options=(
        *shared.GAUGES,
        *_DAYS_TO_FIT,
        DRY_POOLING,
        WET_POOLING,
        *_COUNTING_OF_DAYS,
        *shared.SEEDING,
        *shared.ANALYSIS,
        points_output("OUTPUT", "Mean spell (days)", "A point for each gauge, kind of spell and month.", required=True),
        _table_output(
            "FIT_ERRORS",
            "Errors of the fitted lengths",
            "A row for each gauge, kind of spell, scheme and month: the RMSE and MAE, plain and divided by the mean.",
        ),
        _table_output(
            "GENERATORS",
            "Observed and generated spells",
            "A row for each gauge, generator, statistic and month, such as the mean, SD and maximum of spells.",
        ),
        shared.REPORT,
    ),
)
