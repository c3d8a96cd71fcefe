"""Fitting daily generators and spell lengths."""

from __future__ import annotations

from . import shared
from .declaration import Algorithm, Option, advanced
from .shared import points_output

METHOD = Option(
    "METHOD",
    "choice",
    "Generator",
    "latent: the most faithful, above all for droughts, wet weeks and region-wide storms. "
    "wilks: keeps the correlations of wet days and of their amounts. independent: each gauge by itself.",
    default="latent",
    choices=("latent", "wilks", "independent"),
)
OCCURRENCE = Option(
    "OCCURRENCE",
    "choice",
    "Wet and dry days",
    "markov0, markov1, markov2, markov3: a chain of that order. markov_aic, markov_bic: the order chosen "
    "for each gauge and month. spells: alternating spells, not with wilks. auto: markov1; latent has its "
    "own, and takes no other.",
    default="auto",
    choices=("auto", "markov0", "markov1", "markov2", "markov3", "markov_aic", "markov_bic", "spells"),
)
AMOUNTS = Option(
    "AMOUNTS",
    "choice",
    "Wet-day amounts",
    "exponential. gamma: by maximum likelihood. gamma_thom: by Thom's formula. pareto: generalized "
    "Pareto. piecewise: exponential with a Pareto tail over the 90th percentile. best_overall, best_tail: "
    "the least RMSE over all values, or over the top tenth. extended_pareto: a Pareto tail with a flexible "
    "body. auto: extended_pareto for latent, else gamma.",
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
    "month: a set for each month. day_of_year: a set for each date, from the 15 days on either side.",
    default="month",
    choices=("month", "day_of_year"),
)

POOLING_SCHEMES = ("month", "geometric", "window", "season")
USUAL_DRY_POOLING = "month"
USUAL_WET_POOLING = "window"
_POOLING_HELP = (
    "month: the best distribution for each month. geometric: the geometric for each month. window: the best on a "
    "moving three months. season: the best for each quarter."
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

FIT_DAILY_MODEL = Algorithm(
    id="fit_daily_model",
    title="Fit daily model",
    keywords="weather generator markov gamma wilks stochastic",
    help="""
    Fits a generator of daily rain to one gauge or a network, gaps and all, and writes it as a model file.

    The default, latent, cuts rain from Gaussian fields that persist over days, months and years. In the published
    generators, occurrence is a Markov chain or alternating spells. Amounts follow a distribution by month and gauge.
    The points hold the parameters, with the tests and scores behind each choice, ready for Krige isohyets. Their shape
    and scale are those of a gamma for the wet day's depth.

    A thin month is pooled with its neighbours, and a gauge with almost no data is skipped; both are named. The methods
    follow Wilks (1998); Amini and others; Shahraki and others; and Ababaei and others. Check a model with Evaluate
    simulation before designing on it.
    """,
    options=(
        *shared.GAUGES,
        METHOD,
        OCCURRENCE,
        AMOUNTS,
        *shared.DAILY_RECORD,
        REGIME,
        *advanced(shared.REGIME_STARTS, TRANSITIONS, DRY_POOLING, WET_POOLING, shared.BREAKS),
        *shared.ANALYSIS,
        MODEL_OUTPUT,
        points_output("OUTPUT", "Monthly rain of wet days (mm)", "The parameters: a point for each gauge and month."),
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
        DRY_POOLING,
        WET_POOLING,
        *shared.DAILY_RECORD,
        *shared.SEEDING,
        *shared.ANALYSIS,
        points_output("OUTPUT", "Mean spell (days)", "A point for each gauge, kind of spell and month.", required=True),
        shared.REPORT,
    ),
)
