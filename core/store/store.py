"""A store, as the rest of Isohyet and its users see it. It holds no connection between calls."""

from __future__ import annotations

import os
from collections.abc import Iterator, Sequence
from contextlib import contextmanager, suppress
from dataclasses import replace
from typing import Any, Callable

from .. import __version__
from ..calendars import YearRule
from ..errors import InputError, ReadOnlyStore, StoreError
from ..network import Network
from ..options import STEPS
from ..progress import SILENT, Progress
from ..quality.marks import Marked, Marks, Use, apply_marks
from ..quality.usage import usage_notes
from ..results import Outcome
from ..stations import Stations
from . import marks, migrations, records, runs
from .database import Database, T, Transaction
from .geopackage import GeoPackage
from .merging import Merge, merge_network
from .postgis import DEFAULT_SCHEMA, PostGIS
from .runs import Run

_GAUGES_CHECKED_AT_A_TIME = 200


def _spelt(beside: Marks) -> list[str]:
    """Corrections as text, in which a missing value equals itself."""
    return sorted(map(repr, beside.corrections))


class Store:
    def __init__(self, database: Database) -> None:
        self.database = database
        self.label, self.reference, self.identity = database.label, database.reference, database.identity

    def __repr__(self) -> str:
        return f"<Store: {self.label}>"

    @contextmanager
    def reading(self) -> Iterator[Transaction]:
        with self.database.reading() as transaction:
            version = migrations.version_of(transaction, self.label)
            if version == len(migrations.MIGRATIONS):
                yield transaction
                return
        if not version:
            raise StoreError(
                f"There is no Isohyet store in {self.label}. Check its name, or import records to create one."
            )
        with suppress(ReadOnlyStore):  # migrations only add, so a reader can still read what an older store has
            self.write(lambda _: None)
        with self.database.reading() as transaction:
            yield transaction

    def write(self, work: Callable[[Transaction], T], progress: Progress = SILENT) -> T:
        upgrading = False

        def migrated(transaction: Transaction) -> T:
            nonlocal upgrading
            upgrading = 0 < migrations.version_of(transaction, self.label) < len(migrations.MIGRATIONS)
            migrations.migrate(transaction, self.label)
            upgrading = False
            return work(transaction)

        try:
            return self.database.write(migrated, progress)
        except ReadOnlyStore as error:
            if not upgrading:
                raise
            raise ReadOnlyStore(
                f"{error} The store has an older format, which is upgraded when its owner opens it with this Isohyet."
            ) from None

    def settings(self) -> dict[str, str]:
        """Empty where there is no store yet."""
        if not self.database.exists():
            return {}
        with self.database.reading() as transaction:
            return records.settings(transaction) if migrations.version_of(transaction, self.label) else {}

    def rule(self) -> YearRule | None:
        """The calendar and year start given at the first import."""
        return records.rule_in(self.settings())

    def steps(self) -> list[str]:
        """The steps at which the store holds observations, finest first."""
        with self.reading() as transaction:
            return [step for step in STEPS if transaction.run("SELECT 1 FROM series WHERE step = ? LIMIT 1", step)]

    def stations(self) -> Stations:
        with self.reading() as transaction:
            return records.read_stations(transaction)[0]

    def network(
        self,
        station_ids: Sequence[str] | None = None,
        progress: Progress = SILENT,
        *,
        use_flagged: bool = True,
        use_filled: bool = False,
        use_corrected: bool = True,
    ) -> Network:
        """The records of all gauges, or of these alone, in the store's order. Its `notes` warn of impossible values."""
        marked = self.marked(station_ids, Use(use_flagged, use_filled, use_corrected), progress)
        return replace(marked.network, notes=tuple(usage_notes(marked)))

    def marked(self, station_ids: Sequence[str] | None, use: Use, progress: Progress = SILENT) -> Marked:
        return apply_marks(*self.observations(station_ids, use.filled, progress), use)

    def observations(
        self, station_ids: Sequence[str] | None = None, with_fills: bool = True, progress: Progress = SILENT
    ) -> tuple[Network, Marks]:
        """The observations as given, and what lies beside them, at one moment."""
        with self.reading() as transaction:
            return self._observations(transaction, station_ids, with_fills, progress)

    def _observations(
        self, transaction: Transaction, ids: Sequence[str] | None, with_fills: bool, progress: Progress
    ) -> tuple[Network, Marks]:
        network = records.read_network(transaction, ids, self.label, progress.part(0, 0.7))
        return network, marks.read_marks(transaction, network, with_fills, progress.part(0.7, 1))

    def mark(self, observed: Network, before: Marks, progress: Progress = SILENT, **new: Any) -> None:
        """Replace these gauges' `flags`, `corrections` or `fills`, all or none, unless their records have changed."""
        ids, quiet = observed.stations.ids, Progress(cancelled=progress.cancelled)

        def write(transaction: Transaction) -> None:
            progress(0)
            now, held = self._observations(transaction, ids, False, quiet)
            if now.digests(False) != observed.digests(False) or _spelt(held) != _spelt(before):
                raise StoreError(
                    f"Someone changed these records in {self.label} in the meantime, so nothing was kept. Run it again."
                )
            keys = marks.keys_of(transaction, ids)
            if "corrections" in new:
                marks.put_corrections(transaction, observed, new["corrections"])
            if "flags" in new:
                marks.put_flags(transaction, keys, new["flags"])
            if "fills" in new:
                marks.put_fills(transaction, keys, new["fills"], progress)

        self.write(write, progress)

    def add(
        self,
        network: Network,
        on_conflict: str = "stop",
        progress: Progress = SILENT,
        details: dict[str, Any] | None = None,
    ) -> Merge:
        """Add gauges and values, creating the store if need be. Where values differ: stop, keep or replace."""
        return self.write(
            lambda transaction: self.merge(transaction, network, on_conflict, progress, details), progress
        )

    def merge(
        self,
        transaction: Transaction,
        network: Network,
        on_conflict: str,
        progress: Progress,
        details: dict[str, Any] | None,
    ) -> Merge:
        if "synthetic" in records.settings(transaction) and not (details or {}).get("synthetic"):
            raise InputError(
                f"The store in {self.label} holds synthetic rain. Keep observations in a store of their own."
            )
        merge = merge_network(transaction, network, on_conflict, self.label, self.reference, progress)
        if merge.changed_gauges:
            replaced = merge.conflicts if on_conflict == "replace" else []
            entry = runs.to_json({**(details or {}), "added": merge.added, "replaced": replaced})
            transaction.insert(
                "imports (created_at, version, details)", "(?, ?, ?)", [(runs.now(), __version__, entry)]
            )
        return merge

    def add_synthetic(self, network: Network, description: str, progress: Progress = SILENT) -> None:
        """Make a new store of generated rain, marked so that it is never taken for observations or mixed with them."""

        def add(transaction: Transaction) -> None:
            self._check_empty(records.settings(transaction))
            self.merge(transaction, network, "stop", progress, {"synthetic": description})
            records.set_setting(transaction, "synthetic", description)

        self.write(add, progress)

    def check_new(self) -> None:
        self._check_empty(self.settings())

    def _check_empty(self, settings: dict[str, str]) -> None:
        if settings:
            raise InputError(f"There is already a store in {self.label}. Synthetic rain needs a new file or schema.")

    def record(self, run: Run, outcome: Outcome, progress: Progress = SILENT) -> tuple[Run, list[str]]:
        """Keep a run and its outputs. Returns the run with its number, and notes."""
        run = replace(run, seed=outcome.seed, numbers=outcome.numbers, notes=[str(note) for note in outcome.notes])
        self._must_exist()
        return self.write(lambda transaction: runs.save_run(transaction, run, outcome), progress)

    def runs(self, run_id: int | None = None) -> list[Run]:
        with self.reading() as transaction:
            return runs.list_runs(transaction, run_id)

    def load_run(self, run_id: int) -> tuple[Run, Outcome]:
        with self.reading() as transaction:
            run = runs.find_run(transaction, run_id)
            return run, runs.load_outcome(transaction, run)

    def delete_run(self, run_id: int) -> Run:
        self._must_exist()
        return self.write(lambda transaction: runs.delete_run(transaction, run_id))

    def _must_exist(self) -> None:
        with self.reading():
            pass

    def digests(
        self, station_ids: Sequence[str], progress: Progress = SILENT, use: Use | None = None
    ) -> dict[str, str]:
        """The present hash of each of these gauges that the store has."""
        digests: dict[str, str] = {}
        use, quiet = use or Use(), Progress(cancelled=progress.cancelled)
        with self.reading() as transaction:
            ids = sorted(set(station_ids) & set(records.read_stations(transaction)[0].ids))
            for start in progress.over(range(0, len(ids), _GAUGES_CHECKED_AT_A_TIME)):
                some = ids[start : start + _GAUGES_CHECKED_AT_A_TIME]
                network = apply_marks(*self._observations(transaction, some, use.filled, quiet), use).network
                digests.update(zip(network.stations.ids, network.digests()))
        return digests

    def stale(self, listed: Sequence[Run], progress: Progress = SILENT) -> list[bool]:
        """For each run, whether the places of its gauges, or the values that it would take, have changed since."""
        uses = [runs.use_of(run) for run in listed]
        now = {
            use: self.digests(
                [name for run in listed if runs.use_of(run) == use for name in run.station_ids], progress, use
            )
            for use in set(uses)
        }
        return [
            run.fingerprint
            != runs.fingerprint(run.station_ids, [now[use].get(name, "") for name in run.station_ids], use)
            for run, use in zip(listed, uses)
        ]


def open_store(location: str | os.PathLike[str] | Store, schema: str | None = None) -> Store:
    """A GeoPackage by its path; or PostGIS by a libpq URI or keyword string, or by a service name with a schema.

    Nothing is read or created until the store is used.
    """
    if isinstance(location, Store):
        return location
    text = os.fspath(location)
    if text.lower().endswith(".gpkg") and "://" not in text:
        if schema:
            raise InputError("A GeoPackage has no schemas. Leave the schema out, or give a PostGIS connection.")
        return Store(GeoPackage(text))
    if (
        text.startswith(("postgresql://", "postgres://"))
        or "=" in text
        or (schema and "/" not in text and ":" not in text)
    ):
        return Store(PostGIS(text, schema or DEFAULT_SCHEMA))
    raise InputError(
        "A store is a file whose name ends in .gpkg, a URI that starts with postgresql://, or a service name "
        "together with a schema."
    )
