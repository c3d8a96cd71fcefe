"""A store, as the rest of Isohyet and its users see it."""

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
from ..options.shared import ON_CONFLICT, STEPS
from ..progress import SILENT, Progress
from ..quality.marks import Marked, Marks, Use, apply_marks
from ..quality.usage import usage_notes
from ..results import Outcome
from ..stations import Stations
from . import marks, migrations, places, records, runs, staleness
from .database import Database, T, Transaction
from .geopackage import GeoPackage
from .merging import Merge, merge_network
from .postgis import DEFAULT_SCHEMA, PostGIS
from .runs import Run
from .staleness import Changes


class Store:
    """Gauges, their observations as given, the marks beside those, and recorded runs. Get one from `open_store`.

    It holds no connection between calls. Each call that writes is one transaction: all of it is kept, or none.

    Attributes
    ----------
    label
        The store's name in messages. It holds no password.
    reference
        What the `store` field of its gauges and results says.
    identity
        Equal for two objects that lead to one store.
    database
        The GeoPackage or PostGIS schema behind it.
    """

    def __init__(self, database: Database) -> None:
        self.database = database
        self.label = database.label
        self.reference = database.reference
        self.identity = database.identity

    def __repr__(self) -> str:
        return f"<Store: {self.label}>"

    # Transactions

    @contextmanager
    def reading(self) -> Iterator[Transaction]:
        """For a `with` block: a transaction that sees the store as it was at one moment.

        A store of an older format is upgraded first, if the user may write to it.
        """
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
        """Call `work(transaction)` with no other writer at work, and return its result. If it fails, nothing is kept.

        The store is created or upgraded first, in the same transaction. A copied file's gauges come to name that file.
        """
        upgrading = False

        def migrate_and_work(transaction: Transaction) -> T:
            nonlocal upgrading
            upgrading = 0 < migrations.version_of(transaction, self.label) < len(migrations.MIGRATIONS)
            migrations.migrate(transaction, self.label)
            upgrading = False
            if isinstance(self.database, GeoPackage):
                places.claim(transaction, self.reference)
            return work(transaction)

        try:
            return self.database.write(migrate_and_work, progress)
        except ReadOnlyStore as error:
            if not upgrading:
                raise
            raise ReadOnlyStore(
                f"{error} The store has an older format, which is upgraded when its owner opens it with this Isohyet."
            ) from None

    def _check_exists(self) -> None:
        """For a write that must not create the store."""
        with self.reading():
            pass

    # Reading

    def settings(self) -> dict[str, str]:
        """The store's settings by name, such as "calendar" and "synthetic". Empty where there is no store yet."""
        if not self.database.exists():
            return {}
        with self.database.reading() as transaction:
            return records.settings(transaction) if migrations.version_of(transaction, self.label) else {}

    def rule(self) -> YearRule | None:
        """The calendar and the year's first month, as given at the first import. None before that."""
        return records.rule_in(self.settings())

    def steps(self) -> list[str]:
        """Those of "daily", "monthly" and "annual" at which the store holds observations, in that order."""
        with self.reading() as transaction:
            return [step for step in STEPS if transaction.run("SELECT 1 FROM series WHERE step = ? LIMIT 1", step)]

    def stations(self) -> Stations:
        """All gauges, in the order in which they were added."""
        with self.reading() as transaction:
            return records.read_gauges(transaction).stations

    def network(
        self,
        station_ids: Sequence[str] | None = None,
        progress: Progress = SILENT,
        *,
        use_flagged: bool = True,
        use_filled: bool = False,
        use_corrected: bool = True,
    ) -> Network:
        """The records to analyse: millimetres by period and gauge, with NaN where missing.

        Parameters
        ----------
        station_ids
            The gauges to read; by default all. They come in the store's order, however they are listed here.
        use_flagged
            If false, the values that screening doubts count as missing.
        use_filled
            If true, the estimates of gap filling count as observations.
        use_corrected
            If false, neither the analyst's corrections nor the adjustments of homogenization are applied.

        The network's `notes` say which such values were taken or left out, and warn of impossible ones.
        """
        use = Use(flagged=use_flagged, filled=use_filled, corrected=use_corrected)
        marked = self.marked(station_ids, use, progress)
        return replace(marked.network, notes=tuple(usage_notes(marked)))

    def marked(self, station_ids: Sequence[str] | None, use: Use, progress: Progress = SILENT) -> Marked:
        """The records as `use` takes them, with masks of the values that are corrected, flagged or filled."""
        observed, stored_marks = self.observations(station_ids, with_fills=use.filled, progress=progress)
        return apply_marks(observed, stored_marks, use)

    def observations(
        self, station_ids: Sequence[str] | None = None, with_fills: bool = True, progress: Progress = SILENT
    ) -> tuple[Network, Marks]:
        """The observations as they were imported, and their marks, at one moment."""
        with self.reading() as transaction:
            return self._observations(transaction, station_ids, with_fills=with_fills, progress=progress)

    def _observations(
        self, transaction: Transaction, ids: Sequence[str] | None, *, with_fills: bool, progress: Progress
    ) -> tuple[Network, Marks]:
        network = records.read_network(transaction, ids, self.label, progress.part(0, 0.7))
        return network, marks.read_marks(transaction, network, with_fills=with_fills, progress=progress.part(0.7, 1))

    # Writing

    def add(
        self,
        network: Network,
        on_conflict: str = ON_CONFLICT.default,
        progress: Progress = SILENT,
        details: dict[str, Any] | None = None,
    ) -> Merge:
        """Add gauges and observations, creating the store if need be. Returns the tally of what was done.

        Parameters
        ----------
        network
            Rain in millimetres. Its calendar and first month must be the store's; the first import sets them.
        on_conflict
            What to do where the store has another value, place or height: "stop" and add nothing, "keep" it, or
            "replace" it.
        details
            Anything that JSON can hold, such as the files' names, to be kept in the table imports.
        """

        def add_network(transaction: Transaction) -> Merge:
            return self.merge(transaction, network, on_conflict, progress=progress, details=details)

        return self.write(add_network, progress)

    def merge(
        self,
        transaction: Transaction,
        network: Network,
        on_conflict: str,
        progress: Progress,
        details: dict[str, Any] | None,
    ) -> Merge:
        """As `add`, but within a transaction from `write`, so that other changes can go with it."""
        details = details or {}
        if "synthetic" in records.settings(transaction) and not details.get("synthetic"):
            raise InputError(
                f"The store in {self.label} holds synthetic rain. Keep observations in a store of their own."
            )
        merge = merge_network(transaction, network, database=self.database, on_conflict=on_conflict, progress=progress)
        if merge.changed_gauges:
            replaced = merge.conflicts if on_conflict == "replace" else []
            entry = runs.to_json({**details, "added": merge.added, "replaced": replaced})
            transaction.insert(
                "imports (created_at, version, details)", "(?, ?, ?)", [(runs.now(), __version__, entry)]
            )
        return merge

    def add_synthetic(self, network: Network, description: str, progress: Progress = SILENT) -> None:
        """Make a new store of generated rain, marked so that it is never taken for observations or mixed with them.

        `description` says how the rain was made, and is kept as the setting "synthetic".
        """

        def add_network(transaction: Transaction) -> None:
            self._check_empty(records.settings(transaction))
            self.merge(transaction, network, "stop", progress=progress, details={"synthetic": description})
            records.set_setting(transaction, "synthetic", description)

        self.write(add_network, progress)

    def check_new(self) -> None:
        """Raise the InputError that `add_synthetic` would if there is a store here, before any rain is generated."""
        self._check_empty(self.settings())

    def _check_empty(self, settings: dict[str, str]) -> None:
        if settings:
            raise InputError(f"There is already a store in {self.label}. Synthetic rain needs a new file or schema.")

    def mark(self, observed: Network, before: Marks, progress: Progress = SILENT, **new: Any) -> None:
        """Replace the flags, corrections, adjustments or filled values of some gauges.

        Parameters
        ----------
        observed, before
            What `observations` gave for these gauges. If someone has changed their observations, corrections or
            adjustments since, nothing is written and a StoreError is raised.
        **new
            Any of `flags`, `corrections`, `adjustments` and `fills`, as in `Marks`. A kind that is not given stays.
        """
        ids = observed.stations.ids

        def replace_marks(transaction: Transaction) -> None:
            progress(0)
            present, present_marks = self._observations(
                transaction, ids, with_fills=False, progress=progress.cancel_only()
            )
            same_observations = present.digests(with_place=False) == observed.digests(with_place=False)
            if not (same_observations and _same_corrections(present_marks, before)):
                raise StoreError(
                    f"Someone changed these records in {self.label} in the meantime, so nothing was kept. Run it again."
                )
            keys = marks.keys_of(transaction, ids)
            if "corrections" in new:
                marks.put_corrections(transaction, observed, new["corrections"])
            if "adjustments" in new:
                marks.put_adjustments(transaction, keys, new["adjustments"])
            if "flags" in new:
                marks.put_flags(transaction, keys, new["flags"])
            if "fills" in new:
                marks.put_fills(transaction, keys, new["fills"], progress)

        self.write(replace_marks, progress)

    # Runs

    def record(self, run: Run, outcome: Outcome, progress: Progress = SILENT) -> tuple[Run, list[str]]:
        """Keep a run with its outcome's seed, numbers, notes, model and outputs.

        Returns the run with the number that it was given, and notes on how its rasters were kept.
        """
        run = replace(run, seed=outcome.seed, numbers=outcome.numbers, notes=list(outcome.notes))
        self._check_exists()
        return self.write(lambda transaction: runs.save_run(transaction, run, outcome), progress)

    def runs(self, run_id: int | None = None) -> list[Run]:
        """The recorded runs in the order of their numbers, without their outputs. With `run_id`, that one or none."""
        with self.reading() as transaction:
            return runs.list_runs(transaction, run_id)

    def load_run(self, run_id: int) -> tuple[Run, Outcome]:
        """A recorded run, and its outcome with the tables, rasters, reports and model that were kept."""
        with self.reading() as transaction:
            run = runs.find_run(transaction, run_id)
            return run, runs.load_outcome(transaction, run)

    def delete_run(self, run_id: int) -> Run:
        """Remove a run and its outputs for good, and return it. Its number is not used again."""
        self._check_exists()
        return self.write(lambda transaction: runs.delete_run(transaction, run_id))

    def digests(
        self, station_ids: Sequence[str], progress: Progress = SILENT, use: Use | None = None
    ) -> dict[str, str]:
        """By id, a hash of each gauge's present place and values, as `use` takes them. Unknown ids are left out."""
        digests: dict[str, str] = {}
        with self.reading() as transaction:
            for _, network in staleness.present_records(transaction, set(station_ids), [use or Use()], progress):
                digests.update(zip(network.stations.ids, network.digests()))
        return dict(sorted(digests.items()))

    def changes(self, listed: Sequence[Run], progress: Progress = SILENT) -> list[Changes]:
        """For each run: whether it is `stale`, at which `station_ids`, and whether there are `newer_records`."""
        with self.reading() as transaction:
            return staleness.changes_since(transaction, listed, progress)

    def stale(self, listed: Sequence[Run], progress: Progress = SILENT) -> list[bool]:
        """For each run, whether a value that it read, or the place of a gauge that it used, has changed since.

        Values that were added after the end of what it read and of its period do not count.
        """
        return [changes.stale for changes in self.changes(listed, progress)]


def _same_corrections(first: Marks, second: Marks) -> bool:
    """And the same adjustments. They are compared as text, in which a missing value (NaN) equals itself."""
    first_texts = sorted(map(repr, (*first.corrections, *first.adjustments)))
    return first_texts == sorted(map(repr, (*second.corrections, *second.adjustments)))


def open_store(location: str | os.PathLike[str] | Store, schema: str | None = None) -> Store:
    """The store at a location. Nothing is read or created until it is used.

    Parameters
    ----------
    location
        The path of a GeoPackage, ending in .gpkg; or, for PostGIS, a libpq URI, a keyword string or a service name.
        A Store is returned as it is.
    schema
        The PostGIS schema, by default "isohyet". With a service name it must be given.
    """
    if isinstance(location, Store):
        return location
    text = os.fspath(location)
    if text.lower().endswith(".gpkg") and "://" not in text:
        if schema:
            raise InputError("A GeoPackage has no schemas. Leave the schema out, or give a PostGIS connection.")
        return Store(GeoPackage(text))
    is_uri = text.startswith(("postgresql://", "postgres://"))
    is_keyword_string = "=" in text
    is_service_name = bool(schema) and "/" not in text and ":" not in text
    if is_uri or is_keyword_string or is_service_name:
        return Store(PostGIS(text, schema or DEFAULT_SCHEMA))
    raise InputError(
        "A store is a file whose name ends in .gpkg, a URI that starts with postgresql://, or a service name "
        "together with a schema."
    )
