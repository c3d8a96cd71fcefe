from __future__ import annotations

from collections.abc import Iterator
from typing import TYPE_CHECKING, Any

from .. import common
from .. import parameters as p
from ..algorithm import Algorithm

if TYPE_CHECKING:
    from ..call import Call


class SummarizeRainfall(Algorithm):
    """Gives each gauge its span, completeness, mean annual rain and variability, wet days and monthly means.

    Annual figures come from complete years only, and each month's mean (m01_mm to m12_mm) from its complete
    months. Set the first and last year to compare gauges over one period. The result is ready for Krige isohyets.
    """

    title = "Summarize rainfall"
    keywords = "mean normal statistics completeness"

    def declare(self) -> Iterator[Any]:
        yield common.stations()
        yield from common.period()
        yield from p.advanced(common.wet_threshold(), common.breaks())
        yield from common.recording()
        yield p.sink("OUTPUT", "Mean annual rain (mm)", "A point a gauge.", p.POINTS, optional=False)

    def compute(self, call: Call) -> dict[str, Any]:
        from ...core.jobs.records import summarize_rainfall
        from .. import inputs, outputs, stores

        network, origin = stores.network(call)
        outcome = summarize_rainfall(network, inputs.period(call), call.number("WET_THRESHOLD"), call.numbers("BREAKS"))
        return outputs.deliver(call, outcome, origin)
