"""The tables, rasters and documents of a recorded run, and the levels and codes of its notes."""

from __future__ import annotations

import json
import zlib
from collections.abc import Sequence
from typing import Any

import numpy as np
import pandas as pd
import shapely

from ..messages import Note
from ..phrases import as_recipe, from_recipe
from ..results import WGS84, Document, Grid, Output, Raster, Table
from ..spatial.crs import is_local, transform_geometry
from .database import Transaction

# The table runs holds a note's text alone. Its level, code and recipe lie in an empty document of this name, which a
# release that knows nothing of them passes over.
_NOTES = "NOTES"
_FRAME_TYPES = {"integer": "Int64", "real": float, "text": object}
_GRID_KEYS = ("west", "north", "pixel", "rows", "columns", "crs")
_STORED_FLOAT = "<f4"
_ZLIB_LEVEL = 3


def to_json(value: Any) -> str:
    """Strict JSON, with null for numbers that are not finite."""
    loose = json.dumps(value, default=lambda item: item.tolist())
    return json.dumps(json.loads(loose, parse_constant=lambda _: None), ensure_ascii=False)


def _describe(transaction: Transaction, run_id: int, name: str, kind: str, **description: Any) -> None:
    transaction.insert("run_outputs", "(?, ?, ?, ?)", [(run_id, name, kind, to_json(description))])


def _keep_part(transaction: Transaction, run_id: int, name: str, *, part: int, content: bytes) -> None:
    transaction.insert("run_files", "(?, ?, ?, ?)", [(run_id, name, part, zlib.compress(content, _ZLIB_LEVEL))])


def save_note_labels(transaction: Transaction, run_id: int, notes: Sequence[str]) -> None:
    """Keep the level and the code of each of a run's notes, and the recipe by which it can be translated."""
    if notes:
        labels = [{"level": note.level, "code": note.code, "recipe": as_recipe(note)} for note in map(Note.of, notes)]
        _describe(transaction, run_id, _NOTES, "document", suffix="txt", labels=labels)


def labelled_note(text: str, label: dict[str, Any]) -> Note:
    """A note as it was made, from its text and one of `note_labels`."""
    return Note(from_recipe(label.get("recipe", text)), label["level"], label["code"])


def note_labels(transaction: Transaction, run_id: int | None) -> dict[int, list[dict[str, Any]]]:
    """By run, for one or for all, the level and the code of each note."""
    select = "SELECT run_id, description FROM run_outputs WHERE output = ?"
    rows = (
        transaction.run(select, _NOTES)
        if run_id is None
        else transaction.run(f"{select} AND run_id = ?", _NOTES, run_id)
    )
    return {number: json.loads(description).get("labels", []) for number, description in rows}


def save_output(transaction: Transaction, run_id: int, name: str, output: Output) -> list[str]:
    """Keep one output of a run. Returns notes."""
    if isinstance(output, Document):
        _describe(transaction, run_id, name, "document", suffix=output.suffix)
        _keep_part(transaction, run_id, name, part=0, content=output.text.encode())
        return []
    if isinstance(output, Raster):
        grid = {key: getattr(output.grid, key) for key in _GRID_KEYS}
        _describe(transaction, run_id, name, "raster", grid=grid, bands=output.bands, style=output.style)
        for part, band in enumerate(output.values):
            _keep_part(transaction, run_id, name, part=part, content=band.astype(_STORED_FLOAT).tobytes())
        return transaction.publish_raster(run_id, name, output)
    _save_table(transaction, run_id, name, output)
    return []


def _save_table(transaction: Transaction, run_id: int, name: str, table: Table) -> None:
    """A feature has its geometry in WGS 84, for SQL, and in its own CRS too where that is another."""
    columns = table.column_types()
    description = {"columns": columns, "geometry_type": table.geometry_type, "crs": table.crs, "style": table.style}
    _describe(transaction, run_id, name, "table", **description)
    rows = table.rows()
    geometry = table.geometry
    in_own_crs = in_wgs84 = np.full(len(rows), None)
    if geometry is not None and table.crs != WGS84:
        in_own_crs = geometry
    if geometry is not None and not is_local(table.crs):
        in_wgs84 = transform_geometry(geometry, table.crs, WGS84)
        if table.crs != WGS84:
            in_wgs84 = _whole_across_180(in_wgs84)
    fields = [field for field, _ in columns]
    properties = (json.dumps(dict(zip(fields, row)), ensure_ascii=False) for row in rows)
    features = zip(properties, shapely.to_wkb(in_own_crs), shapely.to_wkb(in_wgs84))
    transaction.insert(
        "run_features (run_id, output, properties, shape, geom)",
        "(?, ?, ?, ?, ST_GeomFromWKB(?, 4326))",
        [(run_id, name, *feature) for feature in features],
    )


def _whole_across_180(shapes: np.ndarray) -> np.ndarray:
    """Shapes in degrees, of which those that cross 180° go on to 181° and beyond, and do not jump to -179°."""

    def widths(of: np.ndarray) -> np.ndarray:
        west, _, east, _ = shapely.bounds(of).T
        return np.nan_to_num(east - west)

    wide = np.flatnonzero(widths(shapes) > 180)
    eastward = shapely.transform(shapes[wide], lambda xy: np.column_stack([xy[:, 0] % 360, xy[:, 1]]))
    whole = shapes.copy()
    whole[wide] = np.where(widths(eastward) < 180, eastward, shapes[wide])
    return whole


def load_outputs(transaction: Transaction, run_id: int) -> dict[str, Output]:
    """A run's outputs by name."""
    described = transaction.run(
        "SELECT output, kind, description FROM run_outputs WHERE run_id = ? AND output <> ? ORDER BY output",
        run_id,
        _NOTES,
    )
    loaders = {"table": _load_table, "raster": _load_raster, "document": _load_document}
    return {name: loaders[kind](transaction, run_id, name, json.loads(text)) for name, kind, text in described}


def _content(transaction: Transaction, run_id: int, name: str) -> bytes:
    parts = transaction.run("SELECT content FROM run_files WHERE run_id = ? AND output = ? ORDER BY part", run_id, name)
    return b"".join(zlib.decompress(part) for (part,) in parts)


def _load_document(transaction: Transaction, run_id: int, name: str, description: dict[str, Any]) -> Output:
    return Document(_content(transaction, run_id, name).decode(), description["suffix"])


def _load_raster(transaction: Transaction, run_id: int, name: str, description: dict[str, Any]) -> Output:
    grid = Grid(**{key: description["grid"][key] for key in _GRID_KEYS})
    values = np.frombuffer(_content(transaction, run_id, name), _STORED_FLOAT).reshape(-1, grid.rows, grid.columns)
    return Raster(values, grid, bands=tuple(description["bands"]), style=description["style"])


def _load_table(transaction: Transaction, run_id: int, name: str, description: dict[str, Any]) -> Output:
    rows = transaction.run(
        "SELECT properties, coalesce(shape, ST_AsBinary(geom)) FROM run_features WHERE run_id = ? AND output = ? "
        "ORDER BY fid",
        run_id,
        name,
    )
    types = {field: _FRAME_TYPES[kind] for field, kind in description["columns"]}
    properties = [json.loads(text) for text, _ in rows]
    frame = pd.DataFrame(properties, columns=list(types), dtype=object).astype(types)
    geometry = None
    if description["geometry_type"]:
        geometry = shapely.from_wkb(np.array([shape and bytes(shape) for _, shape in rows], dtype=object))
    return Table(frame, geometry, description["geometry_type"], crs=description["crs"], style=description["style"])
