"""Delete run."""

from __future__ import annotations

from ..messages import info
from ..results import Outcome
from .common.origin import Gauges, StoreOutcome


def delete_run(*, gauges: Gauges, run_id: int) -> Outcome:
    """Remove a run and its outputs from the gauges' store."""
    run = gauges.store.delete_run(run_id)
    deleted = info("run_deleted", f"Deleted run {run.run_id} ({run.algorithm}) from {gauges.store.label}.")
    return StoreOutcome({}, notes=(deleted,), store=gauges.store)
