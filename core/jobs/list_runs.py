"""List runs."""

from __future__ import annotations

import pandas as pd

from ..messages import info, listing, warning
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
    "changed_gauges": object,
    "newer_records": "Int64",
}


def list_runs(*, gauges: Gauges, progress: Progress) -> Outcome:
    """A row and a note for each run of the gauges' store."""
    runs = gauges.store.runs()
    rows = []
    notes = []
    for run, changes in zip(runs, gauges.store.changes(runs, progress)):
        rows.append(
            {
                "run_id": run.run_id,
                "name": run.name,
                "algorithm": run.algorithm,
                "created_at": run.created_at,
                "stale": int(changes.stale),
                "gauges": len(run.station_ids),
                "seed": run.seed,
                "version": run.version,
                "parameters": to_json(run.parameters),
                "fingerprint": run.fingerprint,
                "changed_gauges": ", ".join(changes.station_ids) or None,
                "newer_records": int(changes.newer_records) if run.readings else None,
            }
        )
        title = f"Run {run.run_id}, {run.algorithm}, {run.created_at} {run.name}".strip()
        if changes.stale:
            where = f", at {listing(changes.station_ids)}" if changes.station_ids else ""
            notes.append(warning("run_stale", f"{title}: the records that it used have changed since{where}."))
        elif changes.newer_records:
            notes.append(info("run_listed", f"{title}: it still holds, and its gauges have newer records."))
        else:
            notes.append(info("run_listed", title))
    frame = pd.DataFrame(rows, columns=list(_COLUMN_TYPES), dtype=object).astype(_COLUMN_TYPES)
    return Outcome({"OUTPUT": Table(frame)}, numbers={"RUN_COUNT": len(runs)}, notes=tuple(notes))
