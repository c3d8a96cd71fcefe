from __future__ import annotations

from collections.abc import Iterator
from typing import TYPE_CHECKING, Any

from .. import common
from .. import parameters as p
from ..algorithm import Algorithm

if TYPE_CHECKING:
    from ..call import Call


class FitSpellLengths(Algorithm):
    """Fits eleven distributions to the lengths of dry and wet spells, and chooses among them by AIC.

    A spell belongs to the month in which it starts. One that a gap cuts short counts as at least that long. The
    points give every distribution's AIC and the chosen one's parameters: p or lambda; size and p for NBINO; or the
    weight and the two components' for a mixture.

    The report compares the four pooling schemes and a Markov chain as generators, as Ababaei, Sohrabi and Mirzaei
    do. A better AIC is not always a better generator. To simulate with spells, use Fit daily model.
    """

    title = "Fit spell lengths"
    keywords = "dry wet spell mixture geometric drought"

    def declare(self) -> Iterator[Any]:
        yield common.stations()
        yield from common.poolings()
        yield from common.daily_record()
        yield from common.seed()
        yield from common.recording()
        yield p.sink(
            "OUTPUT", "Mean spell (days)", "A point for each gauge, kind of spell and month.", p.POINTS, optional=False
        )
        yield common.report()

    def compute(self, call: Call) -> dict[str, Any]:
        from ...core.jobs.daily import fit_spell_lengths
        from .. import inputs, outputs, stores

        network, origin = stores.network(call)
        outcome = fit_spell_lengths(
            network,
            inputs.period(call),
            (call.choice("DRY_POOLING"), call.choice("WET_POOLING")),
            call.number("WET_THRESHOLD"),
            inputs.months(call),
            call.integer("SEED"),
            call.wanted(),
            call.progress.part(0.1, 0.95),
        )
        return outputs.deliver(call, outcome, origin)
