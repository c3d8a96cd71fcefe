"""Copying one store into another."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np

from ..errors import InputError
from ..immutable import Result
from ..messages import counted, info, listing, warning
from ..network import Network
from ..options.shared import CONNECTION, ON_CONFLICT, SCHEMA, TARGET_STORE
from ..progress import SILENT, Progress
from ..quality.marks import Correction, Marks, same_rain
from . import marks, records, runs
from .database import Transaction
from .store import Store


@dataclass(frozen=True, eq=False, repr=False)
class Copied(Result):
    """What `copy_store` did: how many `gauges` it took, how many `runs` were new to the target, and its `notes`."""

    gauges: int
    runs: int
    notes: tuple[str, ...]


def copy_store(
    source: Store,
    target: Store,
    station_ids: Sequence[str] | None = None,
    on_conflict: str = ON_CONFLICT.default,
    progress: Progress = SILENT,
) -> Copied:
    """Copy gauges with their records and marks, and the runs made from those gauges alone, in one transaction.

    The source is not changed, and copying again adds only what is new.

    Parameters
    ----------
    source, target
        Stores of either kind, from `open_store`. The target is created if need be.
    station_ids
        The gauges to copy; by default all.
    on_conflict
        What to do where the target has another value or mark: "stop" and copy nothing, "keep" it, or "replace" it.
    """
    if source.identity == target.identity:
        raise InputError(
            f"The source and the target are the same store. Choose another {TARGET_STORE}, or {CONNECTION} and "
            f"{SCHEMA}."
        )
    with source.reading() as reader:
        network = records.read_network(reader, station_ids, source.label, progress.part(0, 0.3))
        source_marks = marks.read_marks(reader, network, with_fills=True, progress=progress.part(0.3, 0.3))
        all_runs = runs.list_runs(reader)
        synthetic = records.settings(reader).get("synthetic")
        imports = reader.run("SELECT created_at, version, details FROM imports ORDER BY fid")
    copied_ids = set(network.stations.ids)
    wanted_runs = [run for run in all_runs if copied_ids.issuperset(run.ids_read)]

    def copy(writer: Transaction) -> Copied:
        _prepare_target(writer, imports, synthetic)
        details = {"copied_from": source.label, "synthetic": synthetic}
        merge = target.merge(writer, network, on_conflict, progress=progress.part(0.3, 0.8), details=details)
        notes = merge.notes(on_conflict)
        notes += _copy_marks(
            writer, network, source_marks, on_conflict=on_conflict, label=target.label, progress=progress
        )
        already_there = {run.uuid for run in runs.list_runs(writer)}
        new_runs = [run for run in wanted_runs if run.uuid not in already_there]
        for run in progress.part(0.8, 1).over(new_runs):
            notes += _copy_run(writer, source, run.run_id)
        if len(wanted_runs) < len(all_runs):
            left_out = counted(len(all_runs) - len(wanted_runs), "run")
            notes.append(warning("runs_not_copied", f"Left out {left_out} that used gauges not selected."))
        return Copied(gauges=len(network.stations), runs=len(new_runs), notes=tuple(dict.fromkeys(notes)))

    return target.write(copy, progress)


def _prepare_target(writer: Transaction, imports: list[tuple[Any, ...]], synthetic: str | None) -> None:
    """A new store takes over the source's history. An existing one must hold the same kind of rain."""
    settings = records.settings(writer)
    if not settings:
        writer.insert("imports (created_at, version, details)", "(?, ?, ?)", imports)
        if synthetic is not None:
            records.set_setting(writer, "synthetic", synthetic)
    elif settings.get("synthetic") != synthetic:
        raise InputError("Synthetic rain cannot be mixed with other records. Copy it into a new store.")


def _copy_run(writer: Transaction, source: Store, run_id: int) -> list[str]:
    run, outcome = source.load_run(run_id)
    saved, notes = runs.save_run(writer, run, outcome)
    if saved.run_id == run_id:
        return list(notes)
    return [*notes, info("run_renumbered", f"Run {run_id} is run {saved.run_id} in the copy.")]


# Marks


def _copy_marks(
    writer: Transaction, source: Network, arriving: Marks, *, on_conflict: str, label: str, progress: Progress
) -> list[str]:
    """Add a source's marks to a store that has just taken its observations. Returns notes."""
    if marks.is_empty(arriving):
        return []
    target = records.read_network(writer, source.stations.ids, label, progress.cancel_only())
    stored = marks.read_marks(writer, target, with_fills=True, progress=progress.cancel_only())
    corrections, notes = _merged_corrections(stored.corrections, arriving.corrections, on_conflict, label)
    marks.put_corrections(writer, target, corrections)

    # The other marks were worked out from the source's observations, and mean nothing beside others.
    alike = _gauges_with_equal_observations(source, target)

    taken, refused = _gauges_to_copy(_flags_by_gauge(arriving), _flags_by_gauge(stored), alike, on_conflict)
    marks.put_flags(writer, marks.keys_of(writer, taken), arriving.flags)
    if refused:
        notes.append(warning("flags_not_copied", _not_copied("flags", refused)))

    taken, refused = _gauges_to_copy(_adjustments_by_gauge(arriving), _adjustments_by_gauge(stored), alike, on_conflict)
    marks.put_adjustments(writer, marks.keys_of(writer, taken), arriving.adjustments)
    if refused:
        notes.append(warning("adjustments_not_copied", _not_copied("adjustments", refused)))

    taken, refused = _gauges_to_copy(_fills_by_gauge(arriving), _fills_by_gauge(stored), alike, on_conflict)
    if taken:
        marks.put_fills(writer, marks.keys_of(writer, taken), arriving.fills, progress)
    if refused:
        notes.append(warning("fills_not_copied", _not_copied("filled values", refused)))
    return notes


def _merged_corrections(
    stored: Sequence[Correction], arriving: Sequence[Correction], on_conflict: str, label: str
) -> tuple[list[Correction], list[str]]:
    """The corrections of both stores, with one for each corrected value; and notes."""
    old = {(each.station_id, each.step, each.date): each for each in stored}
    new = {(each.station_id, each.step, each.date): each for each in arriving}
    conflicts = [
        f"gauge {correction.station_id}, {correction.date}"
        for value, correction in new.items()
        if value in old and not _same_depths(old[value], correction)
    ]
    notes: list[str] = []
    if conflicts:
        if on_conflict == "stop":
            raise InputError(
                f"The store in {label} has other corrections at {listing(conflicts)}, so nothing was copied. Set "
                f"{ON_CONFLICT} to keep or replace."
            )
        done = "kept" if on_conflict == "keep" else "replaced"
        notes.append(
            warning("corrections_differ", f"The target's own corrections were {done} at {listing(conflicts)}.")
        )
    merged = old | new if on_conflict == "replace" else new | old
    return list(merged.values()), notes


def _same_depths(first: Correction, second: Correction) -> bool:
    first_depths = np.array([first.observed_mm, first.rain_mm])
    second_depths = np.array([second.observed_mm, second.rain_mm])
    return bool(same_rain(first_depths, second_depths).all())


def _gauges_with_equal_observations(source: Network, target: Network) -> set[str]:
    in_source = dict(zip(source.stations.ids, source.digests(with_place=False)))
    in_target = dict(zip(target.stations.ids, target.digests(with_place=False)))
    return {station_id for station_id, digest in in_source.items() if in_target[station_id] == digest}


def _flags_by_gauge(of: Marks) -> Mapping[str, set[Any]]:
    flags = defaultdict(set)
    for flag in of.flags:
        flags[flag.station_id].add(flag)
    return flags


def _adjustments_by_gauge(of: Marks) -> Mapping[str, set[Any]]:
    spans = defaultdict(set)
    for adjustment in of.adjustments:
        spans[adjustment.station_id].add(adjustment._replace(created_at=""))
    return spans


def _fills_by_gauge(of: Marks) -> Mapping[str, set[Any]]:
    """For each gauge that has filled values, a hash of those at each step."""
    digests = defaultdict(set)
    for fills_at_step in of.fills:
        layer = fills_at_step.layer
        has_fills = ~np.isnan(layer.values).all(axis=0)
        for station_id, digest, is_filled in zip(layer.stations.ids, layer.digests(with_place=False), has_fills):
            if is_filled:
                digests[station_id].add(digest)
    return digests


def _gauges_to_copy(
    arriving: Mapping[str, set[Any]], stored: Mapping[str, set[Any]], alike: set[str], on_conflict: str
) -> tuple[list[str], list[str]]:
    """Of the gauges whose marks of one kind the target does not have yet: those that it takes, and the others."""
    taken = []
    refused = []
    for station_id, own in arriving.items():
        if own == stored.get(station_id):
            continue
        if station_id in alike and (station_id not in stored or on_conflict == "replace"):
            taken.append(station_id)
        else:
            refused.append(station_id)
    return taken, refused


def _not_copied(what: str, station_ids: list[str]) -> str:
    return (
        f"The {what} of {counted(len(station_ids), 'gauge')} were not copied, since the target has other "
        f"observations, or {what} of its own, there: {listing(station_ids)}."
    )
