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
from ..network import Network, Stations
from ..options import STEPS
from ..progress import SILENT, Progress
from ..results import Outcome
from . import migrations, records, runs
from .database import Database, T, Transaction
from .geopackage import GeoPackage
from .merging import Merge, merge_network
from .postgis import DEFAULT_SCHEMA, PostGIS
from .runs import Run

_GAUGES_CHECKED_AT_A_TIME = 200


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
        def migrated(transaction: Transaction) -> T:
            migrations.migrate(transaction, self.label)
            return work(transaction)

        return self.database.write(migrated, progress)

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

    def network(self, station_ids: Sequence[str] | None = None, progress: Progress = SILENT) -> Network:
        """The records of all gauges, or of these alone, in the store's order."""
        with self.reading() as transaction:
            return records.read_network(transaction, station_ids, self.label, progress)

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

    def digests(self, station_ids: Sequence[str], progress: Progress = SILENT) -> dict[str, str]:
        """The present hash of each of these gauges that the store has."""
        digests: dict[str, str] = {}
        with self.reading() as transaction:
            ids = sorted(set(station_ids) & set(records.read_stations(transaction)[0].ids))
            for start in progress.over(range(0, len(ids), _GAUGES_CHECKED_AT_A_TIME)):
                network = records.read_network(
                    transaction, ids[start : start + _GAUGES_CHECKED_AT_A_TIME], self.label, SILENT
                )
                digests.update(zip(network.stations.ids, network.digests()))
        return digests

    def stale(self, listed: Sequence[Run], progress: Progress = SILENT) -> list[bool]:
        """For each run, whether the records or places of its gauges have changed since."""
        now = self.digests([name for run in listed for name in run.station_ids], progress)
        return [
            run.fingerprint != runs.fingerprint(run.station_ids, [now.get(name, "") for name in run.station_ids])
            for run in listed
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
