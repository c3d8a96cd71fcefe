"""Copy store."""

from __future__ import annotations

from ..errors import InputError
from ..options.shared import CONNECTION, SCHEMA, STORE
from ..progress import Progress
from ..results import Outcome
from ..store import Store, copying
from .common.origin import Gauges, StoreOutcome


def copy_store(*, gauges: Gauges, store: Store | None, on_conflict: str, progress: Progress) -> Outcome:
    """Copy the gauges, with their records and runs, from their own store into this one."""
    if store is None:
        raise InputError(f"There is nowhere to copy to. Give {STORE}, or {CONNECTION} and {SCHEMA}.")
    copied = copying.copy_store(gauges.store, store, station_ids=gauges.ids, on_conflict=on_conflict, progress=progress)
    numbers = {"STATION_COUNT": copied.gauges, "RUN_COUNT": copied.runs}
    return StoreOutcome({}, numbers=numbers, notes=copied.notes, store=store)
