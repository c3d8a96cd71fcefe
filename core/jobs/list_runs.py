"""List runs."""

from __future__ import annotations

import pandas as pd

from ..messages import info, warning
from ..progress import Progress
from ..results import Outcome, Table
from ..store.runs import to_json
from .common.origin import Gauges

_COLUMN_TYPES = {
    "run_id": "Int64",
    "name": object,
    "algorithm": object,
    "created_at": object,
    "stale": "Int64",
    "gauges": "Int64",
    "seed": "Int64",
    "version": object,
    "parameters": object,
    "fingerprint": object,
}


def list_runs(*, gauges: Gauges, progress: Progress) -> Outcome:
    """A row and a note for each run of the gauges' store."""
    runs = gauges.store.runs()
    rows = []
    notes = []
    for run, is_stale in zip(runs, gauges.store.stale(runs, progress)):
        rows.append(
            {
                "run_id": run.run_id,
                "name": run.name,
                "algorithm": run.algorithm,
                "created_at": run.created_at,
                "stale": int(is_stale),
                "gauges": len(run.station_ids),
                "seed": run.seed,
                "version": run.version,
                "parameters": to_json(run.parameters),
                "fingerprint": run.fingerprint,
            }
        )
        title = f"Run {run.run_id}, {run.algorithm}, {run.created_at} {run.name}".strip()
        if is_stale:
            notes.append(warning("run_stale", f"{title}: its records have changed since."))
        else:
            notes.append(info("run_listed", title))
    frame = pd.DataFrame(rows, columns=list(_COLUMN_TYPES), dtype=object).astype(_COLUMN_TYPES)
    return Outcome({"OUTPUT": Table(frame)}, numbers={"RUN_COUNT": len(runs)}, notes=tuple(notes))
