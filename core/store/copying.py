"""Copying one store into another."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass

from ..errors import InputError
from ..messages import Caution, counted
from ..progress import SILENT, Progress
from . import marks, records, runs
from .database import Transaction
from .store import Store


@dataclass(frozen=True)
class Copied:
    gauges: int
    runs: int
    notes: tuple[str, ...]


def copy_store(
    source: Store,
    target: Store,
    station_ids: Sequence[str] | None = None,
    on_conflict: str = "stop",
    progress: Progress = SILENT,
) -> Copied:
    """Copy gauges with their records and marks, and the runs made from those gauges alone, in one transaction.

    The source is not changed, and copying again adds only what is new.
    """
    if source.identity == target.identity:
        raise InputError(
            "The source and the target are the same store. Choose another STORE, or CONNECTION and SCHEMA."
        )
    with source.reading() as reader:
        network = records.read_network(reader, station_ids, source.label, progress.part(0, 0.3))
        beside = marks.read_marks(reader, network, True, progress.part(0.3, 0.3))
        listed, saved = runs.list_runs(reader), records.settings(reader)
        imports = reader.run("SELECT created_at, version, details FROM imports ORDER BY fid")
    wanted = [run for run in listed if set(run.station_ids) <= set(network.stations.ids)]

    def copy(writer: Transaction) -> Copied:
        if not (held := records.settings(writer)):
            writer.insert("imports (created_at, version, details)", "(?, ?, ?)", imports)
            if "synthetic" in saved:
                records.set_setting(writer, "synthetic", saved["synthetic"])
        elif held.get("synthetic") != saved.get("synthetic"):
            raise InputError("Synthetic rain cannot be mixed with other records. Copy it into a new store.")
        details = {"copied_from": source.label, "synthetic": saved.get("synthetic")}
        merge = target.merge(writer, network, on_conflict, progress.part(0.3, 0.8), details)
        notes = merge.notes(on_conflict) + marks.copy_marks(
            writer, network, beside, on_conflict, target.label, progress
        )
        present = {run.uuid for run in runs.list_runs(writer)}
        missing = [run for run in wanted if run.uuid not in present]
        for run in progress.part(0.8, 1).over(missing):
            kept, remarks = runs.save_run(writer, *source.load_run(run.run_id))
            notes += remarks + [f"Run {run.run_id} is run {kept.run_id} in the copy."] * (kept.run_id != run.run_id)
        if len(wanted) < len(listed):
            notes.append(
                Caution(f"Left out {counted(len(listed) - len(wanted), 'run')} that used gauges not selected.")
            )
        return Copied(len(network.stations), len(missing), tuple(dict.fromkeys(notes)))

    return target.write(copy, progress)
