"""Finding the changes of a gauge, and adjusting its record for them."""

from __future__ import annotations

from . import shared
from .declaration import Algorithm, Option
from .shared import points_output

HISTORY = Option(
    "HISTORY",
    "layer",
    "Known moves",
    "A table of moves and new instruments. Fields: station_id; date (1987-03-04, 1987-03 or 1987); and reason, if "
    "you like. A step is then found more easily there, and dated exactly. The rain still decides whether there is one.",
    geometry="table",
)
HOMOGENIZING_ACTION = Option(
    "ACTION",
    "choice",
    "Action",
    "preview: only find the steps; start with this. apply: adjust the records for all but those that you dismissed in "
    "the gauge panel, for every later analysis. remove: take these gauges' adjustments away.",
    default="preview",
    choices=("preview", "apply", "remove"),
)
ONLY_IDS = Option(
    "ONLY_IDS",
    "titles",
    "Adjust only these gauges",
    "Their ids, between commas. The others still serve as neighbours, and stay as they are. If empty, all.",
)
MIN_CHANCE = Option(
    "MIN_CHANCE",
    "number",
    "Least chance of a change",
    "A gauge is adjusted only if its chance of having changed is at least this. Lower finds more, and harms more "
    "sound records.",
    default=0.9,
    limits=(0.5, 0.9999),
    advanced=True,
)

HOMOGENIZE_RECORDS = Algorithm(
    id="homogenize_records",
    title="Homogenize records",
    keywords="homogenise break step move relocation instrument adjust double mass ratio changepoint",
    help="""
    Finds when a gauge began to catch more or less than before, as after a move or a new instrument, and can adjust
    its earlier years to match.

    Each gauge is compared with its neighbours, so a change of the climate, which they share, is left alone. Neighbours
    are taken from the chosen gauges, so choose the whole network. A gauge needs eight years beside two neighbours that
    it correlates with; the others are shown as not checked. Screen the records first.

    Look at the preview's report, and then apply; or apply or dismiss each step in Plugins > Isohyet > Gauge
    panel. Adjustments are kept in the store beside the observations, which never change, and can be removed. The steps
    are always sought in the records without adjustments, so applying twice changes nothing. To scale a span by a factor
    of your own, use the correction scale in Screen records.
    """,
    options=(
        *shared.GAUGES,
        HISTORY,
        HOMOGENIZING_ACTION,
        ONLY_IDS,
        MIN_CHANCE,
        shared.USE_FLAGGED.but(
            help="If off, flagged values play no part in the search. They are adjusted with the rest.", default=False
        ),
        *shared.RECORDING,
        *shared.STORE_FALLBACK,
        points_output(
            "OUTPUT",
            "Homogeneity of the gauges",
            "A point a gauge: whether it changed, what that does to its mean, and how large a step could be missed.",
        ),
        points_output(
            "CHANGES",
            "Changes of the gauges",
            "A point a step, with its date, its chance, and its factor: the catch after it over that before it.",
        ),
        shared.REPORT,
        shared.RETURNED_STATIONS,
        Option("CHANGE_COUNT", "returned_number", "Steps found"),
        Option("ADJUSTED_COUNT", "returned_number", "Gauges that have adjustments after this run"),
    ),
)
