from __future__ import annotations

from collections.abc import Iterator
from typing import TYPE_CHECKING, Any

from .. import common
from .. import parameters as p
from ..algorithm import Algorithm

if TYPE_CHECKING:
    from ..call import Call


class ListRuns(Algorithm):
    """Lists the runs recorded in a store, with their parameters, seed and version.

    The field stale is 1 where the records or places of a run's gauges have changed since it was made.
    """

    title = "List runs"
    keywords = "history provenance stale"

    def declare(self) -> Iterator[Any]:
        yield common.stations(optional=True)
        yield from common.store_fallback()
        yield p.sink("OUTPUT", "Runs", "A row a run.", p.TABLE)
        yield p.figure("RUN_COUNT", "Number of runs")

    def compute(self, call: Call) -> dict[str, Any]:
        from ...core.jobs.recording import list_runs
        from .. import outputs, stores

        return outputs.deliver(call, list_runs(stores.gauges(call)[0], call.progress))
