"""Whether what a recorded run read is still what the store holds."""

from __future__ import annotations

from collections.abc import Collection, Iterator, Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass

import numpy as np

from ..errors import InputError, StoreError
from ..network import Network
from ..progress import SILENT, Progress
from ..quality.marks import Use, apply_marks
from . import marks, records, runs
from .database import Transaction, batches
from .readings import BEFORE_ALL_RAIN, GAUGES_AT_A_TIME, Reading, RecordHashes, Span
from .runs import Run


@dataclass(frozen=True)
class Changes:
    """What has happened to a run's records since it was made.

    Attributes:
        stale: Whether a value that it read, or the place of a gauge that it used, has changed.
        station_ids: The gauges at which that is so. They are not known for a run that has no `readings`.
        newer_records: Whether the record of any of its gauges now ends later than it did.
    """

    stale: bool
    station_ids: tuple[str, ...] = ()
    newer_records: bool = False


def present_records(
    transaction: Transaction, ids: Collection[str], uses: Collection[Use], progress: Progress
) -> Iterator[tuple[Use, Network]]:
    """The records of these gauges, some gauges at a time, as each use takes them. Unknown ids are left out."""
    known_ids = [station_id for station_id in records.read_gauges(transaction).stations.ids if station_id in ids]
    with_fills = any(use.filled for use in uses)
    for batch in progress.over(list(batches(known_ids, GAUGES_AT_A_TIME))):
        observed = records.read_network(transaction, batch, "the store", progress.cancel_only())
        stored_marks = marks.read_marks(transaction, observed, with_fills=with_fills, progress=progress.cancel_only())
        for use in uses:
            yield use, apply_marks(observed, stored_marks, use).network


class _Check:
    """One reading, to be compared with the records as they come, some gauges at a time."""

    def __init__(self, reading: Reading) -> None:
        self.reading = reading
        self._ids = frozenset(reading.station_ids)
        # A gauge that is never met has been deleted or renamed.
        self.has_changed = np.array(reading.place_hashes) != ""
        self.has_grown = False

    def compare(self, present: RecordHashes, positions: Mapping[str, int]) -> None:
        """`positions` are those of the gauges of `present`, by id."""
        if self._ids.isdisjoint(positions):
            return
        reading = self.reading
        all_positions = np.array([positions.get(station_id, -1) for station_id in reading.station_ids])
        met = all_positions >= 0
        gauges = all_positions[met]
        last_days = np.array(reading.last_days, "datetime64[D]")[met]
        values = present.values(gauges, np.datetime64(reading.first_day), last_days, reading.season)
        values_then = np.array([int(text, 16) for text in reading.value_hashes], np.uint64)[met]
        places_then = np.array(reading.place_hashes)[met]
        has_moved = (places_then != "") & (places_then != present.places[gauges])
        self.has_changed[met] = has_moved | (values != values_then)
        self.has_grown |= bool((present.ends[gauges] > np.array(reading.record_ends, "datetime64[D]")[met]).any())


def changes_since(transaction: Transaction, listed: Sequence[Run], progress: Progress) -> list[Changes]:
    """For each run, what has changed. The records are read once for all of them."""
    checks = {reading: _Check(reading) for run in listed for reading in run.readings}
    by_season = sorted(checks.values(), key=lambda check: repr(check.reading.season))  # each is hashed only once
    digests: dict[Use, dict[str, str]] = {runs.use_of(run): {} for run in listed if not run.readings}
    ids = {station_id for run in listed for station_id in run.ids_read}
    for use, network in present_records(transaction, ids, {*digests, *(each.use for each in checks)}, progress):
        present = RecordHashes(network)
        positions = {station_id: gauge for gauge, station_id in enumerate(network.stations.ids)}
        for check in by_season:
            if check.reading.use == use:
                check.compare(present, positions)
        if use in digests:
            digests[use].update(zip(network.stations.ids, network.digests()))
    return [
        _by_readings([checks[reading] for reading in run.readings]) if run.readings else _by_fingerprint(run, digests)
        for run in listed
    ]


def _by_readings(checks: Sequence[_Check]) -> Changes:
    changed = [check.reading.station_ids[gauge] for check in checks for gauge in np.flatnonzero(check.has_changed)]
    return Changes(
        stale=bool(changed),
        station_ids=tuple(dict.fromkeys(changed)),
        newer_records=any(check.has_grown for check in checks),
    )


def _by_fingerprint(run: Run, digests: Mapping[Use, Mapping[str, str]]) -> Changes:
    """A run without readings has only a hash of its gauges' whole records, so any change to those counts."""
    use = runs.use_of(run)
    present = [digests[use].get(station_id, "") for station_id in run.station_ids]
    return Changes(stale=run.fingerprint != runs.fingerprint(run.station_ids, present, use))


def give_readings_to_fresh_runs(transaction: Transaction) -> None:
    """For an upgrade. A run that is still fresh read the records as they are, so later months need not outdate it."""
    with suppress(InputError, StoreError):  # a damaged series must not bar the upgrade; the fingerprints still serve
        listed = runs.list_runs(transaction)
        fresh = [run for run, changes in zip(listed, changes_since(transaction, listed, SILENT)) if not changes.stale]
        for use, ids in dict.fromkeys((runs.use_of(run), frozenset(run.station_ids)) for run in fresh):
            saved = runs.readings_to_json(whole_readings(transaction, ids, use))
            for run in fresh:
                if runs.use_of(run) == use and ids == set(run.station_ids):
                    transaction.run("UPDATE runs SET readings = ? WHERE run_id = ?", saved, run.run_id)


def whole_readings(transaction: Transaction, ids: Collection[str], use: Use) -> list[Reading]:
    """The readings of a run that takes all that these gauges now hold."""
    ends = transaction.run("SELECT station_id, last_date FROM stations WHERE last_date IS NOT NULL")
    last_day = max((np.datetime64(day) for station_id, day in ends if station_id in ids), default=BEFORE_ALL_RAIN)
    return [
        RecordHashes(network).reading(use, Span(period_end=last_day), shown_ids=ids)
        for _, network in present_records(transaction, ids, [use], SILENT)
    ]
