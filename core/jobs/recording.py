"""Recording runs, and listing them."""

from __future__ import annotations

from dataclasses import dataclass, replace
from typing import Any

import pandas as pd

from ..errors import StoreError
from ..messages import Caution
from ..network import Network
from ..progress import SILENT, Progress
from ..quality.marks import Use
from ..reports.page import with_notes
from ..results import Document, Outcome, Table
from ..store import Store
from ..store.runs import Run, fingerprint, to_json


@dataclass(frozen=True)
class Origin:
    """The records that a result was made from."""

    store: Store
    station_ids: list[str]
    fingerprint: str
    notes: tuple[str, ...] = ()  # on the flagged, corrected and filled values among them

    @classmethod
    def of_network(cls, store: Store, network: Network, use: Use | None = None) -> Origin:
        ids = network.stations.ids
        return cls(store, list(ids), fingerprint(ids, network.digests(), use), network.notes)

    @classmethod
    def of_result(cls, store: Store, station_ids: list[str], run_id: int | None) -> Origin:
        """What is made from an earlier run's result is as fresh or as stale as that run."""
        for run in [] if run_id is None else store.runs(run_id):
            return cls(store, run.station_ids, run.fingerprint)
        digests = store.digests(station_ids)
        return cls(store, list(digests), fingerprint(list(digests), list(digests.values())))


def record(
    origin: Origin, algorithm: str, parameters: dict[str, Any], name: str, outcome: Outcome, progress: Progress = SILENT
) -> Outcome:
    """The outcome with its RUN_ID; or with a warning if the store would not take it, since the results still stand."""
    try:
        run = Run(algorithm, parameters, origin.station_ids, origin.fingerprint, name)
        run, notes = origin.store.record(run, replace(outcome, notes=(*origin.notes, *outcome.notes)), progress)
    except StoreError as error:
        return replace(outcome, notes=(*outcome.notes, Caution(f"The run was not recorded. {error}")))
    notes.append(f"Recorded as run {run.run_id} in {origin.store.label}.")
    return replace(outcome, numbers={**outcome.numbers, "RUN_ID": run.run_id}, notes=(*outcome.notes, *notes))


def with_notes_in_report(outcome: Outcome, origin: Origin) -> Outcome:
    """Whoever reads only the report must also learn of impossible, left-out and filled values."""
    if not origin.notes or not isinstance(report := outcome.outputs.get("REPORT"), Document):
        return outcome
    return replace(outcome, outputs={**outcome.outputs, "REPORT": with_notes(report, origin.notes)})


def with_store(outcome: Outcome, store: Store) -> Outcome:
    """Point outputs carry their store and run along, so that what is made from them can be recorded too."""
    outputs = dict(outcome.outputs)
    for name, table in outputs.items():
        if isinstance(table, Table) and table.geometry_type == "Point":
            run_id = pd.Series(outcome.numbers.get("RUN_ID"), table.frame.index, "Int64")
            outputs[name] = replace(table, frame=table.frame.assign(run_id=run_id, store=store.reference))
    if outcome.model:
        origin = {"store": store.reference, "run_id": outcome.numbers.get("RUN_ID")}
        outputs["MODEL"] = Document(to_json(outcome.model | origin), "json")
    return replace(outcome, outputs=outputs)


def list_runs(store: Store, progress: Progress = SILENT) -> Outcome:
    listed = store.runs()
    stale = store.stale(listed, progress)
    types = {"run_id": "Int64", "name": object, "algorithm": object, "created_at": object, "stale": "Int64"}
    types |= {"gauges": "Int64", "seed": "Int64", "version": object, "parameters": object, "fingerprint": object}
    rows = [
        {**vars(run), "stale": int(changed), "gauges": len(run.station_ids), "parameters": to_json(run.parameters)}
        for run, changed in zip(listed, stale)
    ]
    notes = [
        Caution(f"{title}: its records have changed since.") if changed else title
        for run, changed in zip(listed, stale)
        for title in [f"Run {run.run_id}, {run.algorithm}, {run.created_at} {run.name}".strip()]
    ]
    frame = pd.DataFrame(rows, columns=list(types), dtype=object).astype(types)
    return Outcome({"OUTPUT": Table(frame)}, {"RUN_COUNT": len(listed)}, tuple(notes))


def load_run(store: Store, run_id: int) -> Outcome:
    run, outcome = store.load_run(run_id)
    notes: list[str] = [
        f"Run {run.run_id}: {run.algorithm} of {run.created_at}, Isohyet {run.version}.",
        *outcome.notes,
    ]
    if store.stale([run])[0]:
        notes.append(Caution("The records of its gauges have changed since this run. Run it again for fresh results."))
    return with_store(replace(outcome, numbers={**outcome.numbers, "RUN_ID": run_id}, notes=tuple(notes)), store)
