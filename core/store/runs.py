"""Recorded runs and their outputs."""

from __future__ import annotations

import hashlib
import json
import uuid
import zlib
from collections.abc import Sequence
from dataclasses import asdict, dataclass, field, replace
from datetime import datetime, timezone
from typing import Any

import numpy as np
import pandas as pd
import shapely

from .. import __version__
from ..errors import InputError
from ..messages import listing
from ..quality.marks import Use
from ..results import WGS84, Document, Grid, Outcome, Output, Raster, Table
from ..spatial.crs import is_local, transform_geometry
from .database import Transaction
from .records import set_setting, settings

_PLAIN = ("run_id", "uuid", "name", "algorithm", "created_at", "version", "seed", "fingerprint")
_JSON = ("parameters", "station_ids", "numbers", "notes")
_FRAME_TYPES = {"integer": "Int64", "real": float, "text": object}


def now() -> str:
    return datetime.now(timezone.utc).isoformat(timespec="seconds")


def to_json(value: Any) -> str:
    """Strict JSON, with null for numbers that are not finite."""
    loose = json.dumps(value, default=lambda item: item.tolist())
    return json.dumps(json.loads(loose, parse_constant=lambda _: None), ensure_ascii=False)


def fingerprint(ids: Sequence[str], digests: Sequence[str], use: Use | None = None) -> str:
    """It ends with how the values were chosen, so that a run made from another's result can be checked as well."""
    choice = "" if use is None else "-unflagged" * (not use.flagged) + "-filled" * use.filled
    return hashlib.sha256(json.dumps(sorted(zip(ids, digests))).encode()).hexdigest() + choice


def use_of(run: Run) -> Use:
    words = run.fingerprint.split("-")
    return Use("unflagged" not in words, "filled" in words)


@dataclass(frozen=True)
class Run:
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


def list_runs(transaction: Transaction, run_id: int | None = None) -> list[Run]:
    sql = f"SELECT {', '.join(_PLAIN + _JSON)} FROM runs"
    rows = (
        transaction.run(f"{sql} ORDER BY run_id")
        if run_id is None
        else transaction.run(f"{sql} WHERE run_id = ?", run_id)
    )
    runs = []
    for row in rows:
        values = {name: json.loads(value) if name in _JSON else value for name, value in zip(_PLAIN + _JSON, row)}
        if isinstance(values["created_at"], datetime):
            values["created_at"] = values["created_at"].astimezone(timezone.utc).isoformat(timespec="seconds")
        runs.append(Run(**values))
    return runs


def find_run(transaction: Transaction, run_id: int) -> Run:
    if found := list_runs(transaction, run_id):
        return found[0]
    known = [number for (number,) in transaction.run("SELECT run_id FROM runs ORDER BY run_id DESC")]
    raise InputError(
        f"This store has no run {run_id}. " + (f"Its runs are {listing(known)}." if known else "It has none.")
    )


def save_run(transaction: Transaction, run: Run, outcome: Outcome) -> tuple[Run, list[str]]:
    """No number is used twice, lest a layer come to name another run. A copied run keeps its own if it can."""
    run = replace(run, run_id=max(run.run_id, int(settings(transaction).get("last_run_id", 0)) + 1))
    set_setting(transaction, "last_run_id", run.run_id)
    values = [getattr(run, name) for name in _PLAIN] + [to_json(getattr(run, name)) for name in _JSON]
    values.append(None if outcome.model is None else to_json(outcome.model))
    transaction.insert(f"runs ({', '.join(_PLAIN + _JSON)}, model)", f"({', '.join('?' * len(values))})", [values])
    notes = []
    for name, output in outcome.outputs.items():
        notes += _save_output(transaction, run.run_id, name, output)
    return run, list(dict.fromkeys(notes))


def _save_output(transaction: Transaction, run_id: int, name: str, output: Output) -> list[str]:
    def describe(kind: str, **description: Any) -> None:
        transaction.insert("run_outputs", "(?, ?, ?, ?)", [(run_id, name, kind, to_json(description))])

    def keep(part: int, content: bytes) -> None:
        transaction.insert("run_files", "(?, ?, ?, ?)", [(run_id, name, part, zlib.compress(content, 3))])

    if isinstance(output, Document):
        describe("document", suffix=output.suffix)
        keep(0, output.text.encode())
        return []
    if isinstance(output, Raster):
        describe("raster", grid=asdict(output.grid), bands=output.bands, style=output.style)
        for part, band in enumerate(output.values):
            keep(part, band.astype("<f4").tobytes())
        return transaction.publish_raster(run_id, name, output)
    columns = output.column_types()
    describe("table", columns=columns, geometry_type=output.geometry_type, crs=output.crs, style=output.style)
    shapes = on_earth = np.full(len(output.frame), None)
    if output.geometry is not None:
        shapes = shapes if output.crs == WGS84 else output.geometry
        on_earth = on_earth if is_local(output.crs) else transform_geometry(output.geometry, output.crs, WGS84)
    names = [column for column, _ in columns]
    properties = (json.dumps(dict(zip(names, row)), ensure_ascii=False) for row in output.rows())
    rows = [(run_id, name, *row) for row in zip(properties, shapely.to_wkb(shapes), shapely.to_wkb(on_earth))]
    transaction.insert(
        "run_features (run_id, output, properties, shape, geom)", "(?, ?, ?, ?, ST_GeomFromWKB(?, 4326))", rows
    )
    return []


def load_outcome(transaction: Transaction, run: Run) -> Outcome:
    model = transaction.run("SELECT model FROM runs WHERE run_id = ?", run.run_id)[0][0]
    described = transaction.run(
        "SELECT output, kind, description FROM run_outputs WHERE run_id = ? ORDER BY output", run.run_id
    )
    outputs = {
        name: _load_output(transaction, run.run_id, name, kind, json.loads(text)) for name, kind, text in described
    }
    return Outcome(outputs, run.numbers, tuple(run.notes), model and json.loads(model), run.seed)


def _load_output(transaction: Transaction, run_id: int, name: str, kind: str, description: dict[str, Any]) -> Output:
    if kind != "table":
        sql = "SELECT content FROM run_files WHERE run_id = ? AND output = ? ORDER BY part"
        content = b"".join(zlib.decompress(part) for (part,) in transaction.run(sql, run_id, name))
        if kind == "document":
            return Document(content.decode(), description["suffix"])
        grid = Grid(**description["grid"])
        values = np.frombuffer(content, "<f4").reshape(-1, grid.rows, grid.columns)
        return Raster(values, grid, tuple(description["bands"]), description["style"])
    sql = (
        "SELECT properties, coalesce(shape, ST_AsBinary(geom)) FROM run_features WHERE run_id = ? AND output = ? "
        "ORDER BY fid"
    )
    rows = transaction.run(sql, run_id, name)
    types = {column: _FRAME_TYPES[sort] for column, sort in description["columns"]}
    frame = pd.DataFrame([json.loads(text) for text, _ in rows], columns=list(types), dtype=object).astype(types)
    geometry = shapely.from_wkb(np.array([shape and bytes(shape) for _, shape in rows], dtype=object))
    spatial = description["geometry_type"]
    return Table(frame, geometry if spatial else None, spatial, description["crs"], description["style"])


def delete_run(transaction: Transaction, run_id: int) -> Run:
    run = find_run(transaction, run_id)
    for (output,) in transaction.run("SELECT output FROM run_outputs WHERE run_id = ? AND kind = 'raster'", run_id):
        transaction.withdraw_raster(run_id, output)
    transaction.run("DELETE FROM runs WHERE run_id = ?", run_id)
    return run
