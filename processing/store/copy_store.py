from __future__ import annotations

from collections.abc import Iterator
from typing import TYPE_CHECKING, Any

from .. import common
from .. import parameters as p
from ..algorithm import Algorithm

if TYPE_CHECKING:
    from ..call import Call


class CopyStore(Algorithm):
    """Copies gauges, records and runs from one store into another: GeoPackage to PostGIS, or back.

    The gauges give the source; the GeoPackage, or the connection and schema, give the target. With a selection,
    those gauges are copied, and the runs made from them alone. The source is not changed, and the target takes
    everything or nothing.
    """

    title = "Copy store"
    keywords = "move migrate postgis geopackage backup"

    def declare(self) -> Iterator[Any]:
        yield common.stations()
        yield from common.target_store()
        yield common.stations_output()
        yield p.figure("STATION_COUNT", "Gauges copied")
        yield p.figure("RUN_COUNT", "Runs copied")

    def compute(self, call: Call) -> dict[str, Any]:
        from ...core.store.copying import copy_store
        from .. import stores

        (source, ids), target = stores.gauges(call, fallback=False), stores.target_store(call)
        copied = copy_store(source, target, ids, call.choice("ON_CONFLICT"), call.progress)
        call.tell(copied.notes)
        return {"STATION_COUNT": copied.gauges, "RUN_COUNT": copied.runs} | stores.store_outputs(call, target)
