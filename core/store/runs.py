"""Recorded runs."""

from __future__ import annotations

import hashlib
import json
import uuid
from collections.abc import Sequence
from dataclasses import dataclass, field, replace
from datetime import datetime, timezone
from typing import Any

from .. import __version__
from ..errors import InputError
from ..immutable import Result
from ..messages import Note, listing
from ..quality.marks import Use
from ..results import Outcome
from .database import Transaction
from .readings import Reading
from .records import set_setting, settings
from .run_outputs import labelled_note, load_outputs, note_labels, save_note_labels, save_output, to_json

# The columns of the table runs, which are also fields of Run.
_PLAIN_COLUMNS = ("run_id", "uuid", "name", "algorithm", "created_at", "version", "seed", "fingerprint")
_JSON_COLUMNS = ("parameters", "station_ids", "numbers", "notes")
_COLUMNS = _PLAIN_COLUMNS + _JSON_COLUMNS
_FIRST_FORMAT_WITH_READINGS = 11


def now() -> str:
    """The time in UTC, to the second, as a store holds it."""
    return datetime.now(timezone.utc).isoformat(timespec="seconds")


def fingerprint(ids: Sequence[str], digests: Sequence[str], use: Use | None = None) -> str:
    """A hash of the gauges' records. It ends with how the values were chosen, so that it can be worked out again."""
    text = hashlib.sha256(json.dumps(sorted(zip(ids, digests))).encode()).hexdigest()
    if use is not None and not use.flagged:
        text += "-unflagged"
    if use is not None and use.filled:
        text += "-filled"
    return text


def use_of(run: Run) -> Use:
    """How a run's values were chosen, as the end of its fingerprint says."""
    parts = run.fingerprint.split("-")
    return Use(flagged="unflagged" not in parts, filled="filled" in parts)


@dataclass(frozen=True, repr=False)
class Run(Result):
    """The record of one run of an algorithm: what it was given, the records that it read, and what it said.

    `fingerprint` is a hash of its gauges' whole records. `readings` tell which parts of them it read.
    """

    algorithm: str
    parameters: dict[str, Any]
    station_ids: list[str]
    fingerprint: str
    name: str = ""
    seed: int | None = None
    numbers: dict[str, Any] = field(default_factory=dict)
    notes: list[str] = field(default_factory=list)
    run_id: int = 0
    uuid: str = field(default_factory=lambda: str(uuid.uuid4()))
    created_at: str = field(default_factory=now)
    version: str = __version__
    readings: tuple[Reading, ...] = ()

    @property
    def ids_read(self) -> set[str]:
        """Its own gauges, and those of the other runs whose results it took."""
        return set(self.station_ids).union(*(reading.station_ids for reading in self.readings))


def readings_to_json(readings: Sequence[Reading]) -> str:
    """As the table runs keeps them."""
    return to_json([reading.to_json() for reading in readings])


def _has_readings(transaction: Transaction) -> bool:
    """An older store, which a reader cannot upgrade, has no column for them."""
    return bool(transaction.scalar("SELECT max(version) FROM isohyet_migrations") >= _FIRST_FORMAT_WITH_READINGS)


def list_runs(transaction: Transaction, run_id: int | None = None) -> list[Run]:
    """All runs in order, or the one of this number."""
    readings_column = "readings" if _has_readings(transaction) else "'[]'"
    select = f"SELECT {', '.join(_COLUMNS)}, {readings_column} FROM runs"  # nosec B608  # our own names; values are bound
    if run_id is None:
        rows = transaction.run(f"{select} ORDER BY run_id")
    else:
        rows = transaction.run(f"{select} WHERE run_id = ?", run_id)
    labels_by_run = note_labels(transaction, run_id)
    runs = []
    for *row, readings in rows:
        values = {name: json.loads(value) if name in _JSON_COLUMNS else value for name, value in zip(_COLUMNS, row)}
        if isinstance(values["created_at"], datetime):
            values["created_at"] = values["created_at"].astimezone(timezone.utc).isoformat(timespec="seconds")
        texts = values["notes"]
        labels = labels_by_run.get(values["run_id"], [])
        if len(labels) == len(texts):
            values["notes"] = [labelled_note(text, label) for text, label in zip(texts, labels)]
        else:
            values["notes"] = [Note.of(text) for text in texts]
        runs.append(Run(**values, readings=tuple(map(Reading.from_json, json.loads(readings)))))
    return runs


def find_run(transaction: Transaction, run_id: int) -> Run:
    """The run of this number. It is an error if there is none."""
    if found := list_runs(transaction, run_id):
        return found[0]
    known = [number for (number,) in transaction.run("SELECT run_id FROM runs ORDER BY run_id DESC")]
    others = f"Its runs are {listing(known)}." if known else "It has none."
    raise InputError(f"This store has no run {run_id}. {others}")


def save_run(transaction: Transaction, run: Run, outcome: Outcome) -> tuple[Run, list[str]]:
    """Keep a run with its outcome. Returns the run with its number, and notes.

    No number is used twice, lest a layer come to name another run. A copied run keeps its own if it can.
    """
    next_free = int(settings(transaction).get("last_run_id", 0)) + 1
    run = replace(run, run_id=max(run.run_id, next_free), notes=[Note.of(note) for note in outcome.notes])
    set_setting(transaction, "last_run_id", run.run_id)
    values = [getattr(run, name) for name in _PLAIN_COLUMNS]
    values += [to_json(getattr(run, name)) for name in _JSON_COLUMNS]
    values.append(None if outcome.model is None else to_json(outcome.model))
    transaction.insert(f"runs ({', '.join(_COLUMNS)}, model)", f"({', '.join('?' * len(values))})", [values])
    if _has_readings(transaction):
        transaction.run("UPDATE runs SET readings = ? WHERE run_id = ?", readings_to_json(run.readings), run.run_id)
    save_note_labels(transaction, run.run_id, run.notes)
    notes = []
    for name, output in outcome.outputs.items():
        notes += save_output(transaction, run.run_id, name, output)
    return run, list(dict.fromkeys(notes))


def load_outcome(transaction: Transaction, run: Run) -> Outcome:
    """What a run made."""
    [(model,)] = transaction.run("SELECT model FROM runs WHERE run_id = ?", run.run_id)
    return Outcome(
        load_outputs(transaction, run.run_id),
        numbers=run.numbers,
        notes=tuple(run.notes),
        model=model and json.loads(model),
        seed=run.seed,
    )


def delete_run(transaction: Transaction, run_id: int) -> Run:
    """Remove a run with its outputs, and return its record."""
    run = find_run(transaction, run_id)
    for (output,) in transaction.run("SELECT output FROM run_outputs WHERE run_id = ? AND kind = 'raster'", run_id):
        transaction.withdraw_raster(run_id, output)
    transaction.run("DELETE FROM runs WHERE run_id = ?", run_id)
    return run
