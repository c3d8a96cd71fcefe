"""Regime shifts."""

from __future__ import annotations

from ..phrases import phrase
from . import regional, shared
from .declaration import Algorithm, Option, advanced
from .shared import points_output

VARIABLES = Option(
    "VARIABLES",
    "choices",
    "Variables",
    "total: rain. p01, p11: the chance of a wet day after a dry one, and after a wet one. shape, scale: of the "
    "wet days' gamma. wet_days: their number. max_day: the wettest day. dry_spell: the longest. intensity: the "
    "mean rain of a wet day. If empty, the first five, or the total alone where records are not daily.",
    choices=("total", "p01", "p11", "shape", "scale", "wet_days", "max_day", "dry_spell", "intensity"),
)
# As a sentence or a label names each variable, those of trends included.
VARIABLE_WORDS = {
    "total": phrase("total rain"),
    "p01": phrase("chance of rain after a dry day"),
    "p11": phrase("chance of rain after a wet day"),
    "shape": phrase("evenness of daily rain"),
    "scale": phrase("spread of daily rain"),
    "wet_days": phrase("number of wet days"),
    "intensity": phrase("rain of a wet day"),
    "max_day": phrase("wettest day"),
    "dry_spell": phrase("longest dry spell"),
    "onset": phrase("onset of the rainy season"),
    "season_length": phrase("length of the rainy season"),
}
PERIOD = Option(
    "PERIOD",
    "choice",
    "A series for each",
    "year: one series, of the chosen months, which finds the smallest changes. season: one for each quarter, where "
    "seasons may have changed apart. month: one for each month, as published.",
    default="year",
    choices=("year", "season", "month"),
)
GAMMA_FIT = regional.GAMMA_FIT.but(
    label="Yearly gammas",
    help="For shape and scale. maximum_likelihood: exactly. thom: by Thom's formula, as Ghahraman and Amini fit them.",
    default="maximum_likelihood",
)
CUTOFF_YEARS = Option(
    "CUTOFF_YEARS",
    "integer",
    "Cut-off length (years)",
    "STARS looks for regimes about this long or longer. A change with fewer years after it is provisional.",
    default=10,
    limits=(3, 50),
)
SIGNIFICANCE = Option(
    "SIGNIFICANCE",
    "number",
    "Significance level",
    "Of STARS and of the region's verdict, and the share of false discoveries that the gauges may have.",
    default=0.05,
    limits=(0.0001, 0.5),
)

MAP_REGIME_SHIFTS = Algorithm(
    id="map_regime_shifts",
    title="Map regime shifts",
    keywords="stars change point climate homogeneity step",
    help="""
    Finds the years in which the rain changed for good, at each gauge and in the region, and tells real shifts from
    noise.

    The region is tested as one series, so a weak change that many gauges share is found, and shown at those gauges.
    Each change is called a step, a trend or unclear. Its size is corrected for having been picked as significant.

    The first layer has a triangle a gauge: solid for its clearest significant shift, and else pale. The output SHIFTS
    has every shift, raw or significant, and plays in the temporal controller. A shift is marked as shared by the
    neighbours, which points to the climate, or local, which points to the gauge. Fit daily model and Forecast annual
    rainfall can then use one regime. The report says how large a change could have been missed.

    Raw shifts are those of STARS (Rodionov 2004), as Ghahraman and Amini apply it; half of all series of pure noise
    have one. Significance allows for serial correlation, skew and the number of series, so testing by month costs
    power. A series needs 12 years, and a significant regime five. A shift in the last CUTOFF_YEARS is provisional,
    and starts no regime. Nor does a trend.
    """,
    options=(
        *shared.GAUGES,
        VARIABLES,
        PERIOD,
        shared.MONTHS,
        *shared.YEARS_OF_TOTALS,
        CUTOFF_YEARS,
        *advanced(SIGNIFICANCE, shared.WET_THRESHOLD, GAMMA_FIT),
        *shared.ANALYSIS,
        points_output(
            "OUTPUT",
            "Regime shifts by gauge",
            "A point a gauge: shift, unchanged or untestable, with the size and direction of its change.",
            required=True,
        ),
        points_output(
            "SHIFTS", "Shifts through time", "A point a shift, with its RSI, p-value, form and means.", ticked=False
        ),
        points_output(
            "RAW_SHIFTS",
            "Raw STARS shifts",
            "A point for each gauge and variable, with the count of raw shifts that the paper tabulates.",
            ticked=False,
        ),
        Option(
            "REGION_CHANGES",
            "layer_output",
            "Changes of the region",
            "A row for each change of the region, or for each series that has none, and the step that could be missed.",
            geometry="table",
            ticked=False,
        ),
        Option("SERIES", "layer_output", "Yearly values", "Each value of each series.", geometry="table", ticked=False),
        shared.REPORT,
        Option("RAW_COUNT", "returned_number", "Raw shifts"),
        Option("SIGNIFICANT_COUNT", "returned_number", "Significant shifts"),
        Option("REGIME_STARTS", "returned_text", "Years in which the network's regimes start"),
        Option("PROVISIONAL_STARTS", "returned_text", "Years of the network's changes that are still provisional"),
        Option(
            "VERDICT",
            "returned_text",
            "Verdict for the region: step, trend, unclear, provisional, in_places, no_change or too_little_data",
        ),
        Option("SUMMARY", "returned_text", "The report's opening sentences"),
    ),
)
