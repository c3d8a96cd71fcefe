from __future__ import annotations

from collections.abc import Iterator
from typing import TYPE_CHECKING, Any

from ...core import options
from .. import common
from .. import parameters as p
from ..algorithm import Algorithm

if TYPE_CHECKING:
    from ..call import Call


class FillGaps(Algorithm):
    """Estimates missing days, months and years, and scores the estimates on known values that it hides.

    Days come from up to four neighbours, mapped onto the gauge's own distribution so that the share of wet days and
    the heavy days are kept; or from a Markov chain that respects both ends of the gap. Months and years come from a
    regression on the best correlated gauge, as in Faghih, Behmanesh and Khalili, and vary less than real ones.

    The estimates are kept in the store beside the observations, in place of any earlier ones of these gauges.
    Analyses take them only when Use filled values is on, and then count them as observed, which makes correlations
    between gauges too high. Neighbours are taken from the chosen gauges. Screen the records first.
    """

    title = "Fill gaps"
    keywords = "missing impute infill estimate regression markov"

    def declare(self) -> Iterator[Any]:
        yield common.stations()
        text = "daily, monthly or annual. auto: the finest held, and then the months and years that are still missing."
        yield p.choice("STEP", "Time step", ("auto", *options.STEPS), text)
        text = (
            "neighbours: from the gauges that observed the day. markov: a random draw from the gauge's own climate, "
            "for short gaps. auto: neighbours, and markov where there are none."
        )
        yield p.choice("METHOD", "Method for days", options.FILL_METHODS, text)
        text = "fill: keep the estimates. preview: only score and list them. remove: take these gauges' estimates away."
        yield p.choice("ACTION", "Action", options.FILLING_ACTIONS, text)
        text = "The {} year to fill, in the store's calendar. All years are learnt from."
        yield p.integer("FIRST_YEAR", "First year", text.format("first"), None, 1, 99_999)
        yield p.integer("LAST_YEAR", "Last year", text.format("last"), None, 1, 99_999)
        yield from p.advanced(
            p.switch("EXTEND", "Fill beyond each gauge's record", "Before it opened and after it closed, too.", False),
            p.integer("MAX_GAP_DAYS", "Longest gap for a Markov draw (days)", "10 if empty.", None, 1, 366),
            p.number(
                "MIN_CORRELATION", "Least correlation of a neighbour", "Of the roots of daily rain; 0.4 if empty."
            ),
            common.wet_threshold(),
            common.use_flagged("If off, flagged values are no guide to others, and get estimates themselves.", False),
        )
        yield from common.seed()
        yield from common.recording()
        yield p.sink("OUTPUT", "Skill of the filling", "A point a gauge: gaps and scores.", p.POINTS, optional=False)
        yield p.sink("FILLED", "Filled values", "A row for each, with its method.", p.TABLE, by_default=False)
        yield common.report()
        yield common.stations_output()
        yield p.figure("FILLED_COUNT", "Values filled")

    def compute(self, call: Call) -> dict[str, Any]:
        from ...core.jobs.filling import run_filling
        from ...core.quality.filling import FillOptions
        from .. import stores

        store, ids = stores.gauges(call)
        chosen = FillOptions(
            call.choice("STEP"),
            call.choice("METHOD"),
            call.integer("MAX_GAP_DAYS"),
            call.number("MIN_CORRELATION"),
            call.read("Boolean", "EXTEND"),
            call.number("WET_THRESHOLD"),
        )
        outcome, origin = run_filling(
            store,
            ids,
            chosen,
            (call.integer("FIRST_YEAR"), call.integer("LAST_YEAR")),
            call.choice("ACTION"),
            call.read("Boolean", "USE_FLAGGED"),
            call.integer("SEED"),
            call.wanted(),
            call.progress.part(0, 0.95),
        )
        return stores.deliver_change(call, outcome, origin)
