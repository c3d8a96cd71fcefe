from __future__ import annotations

from collections.abc import Iterator
from typing import TYPE_CHECKING, Any

from .. import common
from ..algorithm import Algorithm

if TYPE_CHECKING:
    from ..call import Call


class DeleteRun(Algorithm):
    """Removes a recorded run and its results from a store, for good.

    The gauges' records and the other runs are not touched, and the run's number is not used again.
    """

    title = "Delete run"
    keywords = "remove results history"

    def declare(self) -> Iterator[Any]:
        yield common.stations(optional=True)
        yield common.run_id()
        yield from common.store_fallback()
        yield common.stations_output()

    def compute(self, call: Call) -> dict[str, Any]:
        from .. import stores

        store, _ = stores.gauges(call)
        run = store.delete_run(call.integer("RUN_ID"))
        call.tell([f"Deleted run {run.run_id} ({run.algorithm}) from {store.label}."])
        return {"STATIONS": stores.stations_layer(call, store)}
