"""A store in a GeoPackage file, through sqlite3. Arrays are JSON text, so that plain SQL can read them."""

from __future__ import annotations

import json
import os
import re
import secrets
import sqlite3
import struct
import tempfile
import time
from collections.abc import Iterable, Iterator, Sequence
from contextlib import closing, contextmanager, suppress
from functools import partial
from pathlib import Path
from typing import Any, Callable

import numpy as np
import shapely

from ..errors import ReadOnlyStore, StoreError
from ..formats.export import format_values
from ..progress import SILENT, Progress
from .database import LOCK_PATIENCE_S, SECOND_ARRAY, Database, GaugeSeries, GaugeTotals, SeriesRow, T, Transaction

_APPLICATION_ID = int.from_bytes(b"GPKG", "big")
_GEOPACKAGE_VERSION = 10300  # 1.3.0
_BUSY_TIMEOUT_S = 0.25  # SQLite's own wait for a lock is kept short, since it cannot be cancelled
_DRAFT_NAME = re.compile(r"\.[0-9a-f]{8}\.part(-journal)?")
_DRAFT_LIFE_S = 3600
_STYLES_TABLE = """CREATE TABLE layer_styles (
    id INTEGER PRIMARY KEY AUTOINCREMENT NOT NULL, f_table_catalog TEXT(256), f_table_schema TEXT(256),
    f_table_name TEXT(256), f_geometry_column TEXT(256), styleName TEXT(30), styleQML TEXT, styleSLD TEXT,
    useAsDefault BOOLEAN, description TEXT, owner TEXT(30), ui TEXT(30), update_time DATETIME
)"""

# A GeoPackage's geometry is a header, an optional envelope, and then well-known binary (WKB).
_GEOMETRY_HEADER = struct.Struct("<2sBBi")  # "GP", version, flags, SRID
_FLAGS_BYTE = 3
_LITTLE_ENDIAN_WITHOUT_ENVELOPE = 1
_ENVELOPE_BYTES = (0, 32, 48, 48, 64)  # by the number in bits 1 to 3 of the flags


def _to_wkb(blob: bytes | None) -> bytes | None:
    if blob is None:
        return None
    envelope_kind = (blob[_FLAGS_BYTE] >> 1) & 0b111
    return blob[_GEOMETRY_HEADER.size + _ENVELOPE_BYTES[envelope_kind] :]


def _from_wkb(wkb: bytes | None, srid: int) -> bytes | None:
    if wkb is None:
        return None
    return _GEOMETRY_HEADER.pack(b"GP", 0, _LITTLE_ENDIAN_WITHOUT_ENVELOPE, srid) + wkb


def _is_empty(blob: bytes | None) -> Any:
    return blob and shapely.from_wkb(_to_wkb(blob)).is_empty


def _bound(side: int, blob: bytes | None) -> Any:
    return blob and shapely.from_wkb(_to_wkb(blob)).bounds[side]


def _add_spatial_functions(connection: sqlite3.Connection) -> None:
    """Give SQLite the few functions of PostGIS that the shared SQL calls."""
    connection.create_function("ST_AsBinary", 1, _to_wkb)
    connection.create_function("ST_GeomFromWKB", 2, _from_wkb)
    # A spatial index that the user adds in QGIS comes with triggers that call these.
    connection.create_function("ST_IsEmpty", 1, _is_empty)
    for side, name in enumerate(("ST_MinX", "ST_MinY", "ST_MaxX", "ST_MaxY")):
        connection.create_function(name, 1, partial(_bound, side))


def _json_arrays(values: np.ndarray, edges: np.ndarray) -> list[str]:
    """The values between each edge and the next as a JSON array, with null for NaN."""
    cells = format_values(values, missing="null")
    text = cells.tobytes()
    offsets = (edges * cells.itemsize).tolist()
    arrays = []
    for start, end in zip(offsets, offsets[1:]):
        items = text[start + 1 : end].translate(None, b"\0")  # without the first comma and the padding
        arrays.append(f"[{items.decode()}]")
    return arrays


def _json_object(array: str, positions: list[int]) -> str:
    """Some items of a JSON array, as an object whose keys are their positions."""
    items = array.strip("[]").split(",")
    return "{" + ",".join(f'"{position}":{items[position]}' for position in positions) + "}"


def _compact_fills(rain_mm: np.ndarray, rain: str, methods: str) -> tuple[str, str]:
    """A year's two JSON arrays; or, if that is shorter, objects without the nulls.

    An object always has the year's last position, which tells its length.
    """
    positions = np.union1d(np.flatnonzero(~np.isnan(rain_mm)), [len(rain_mm) - 1]).tolist()
    objects = (_json_object(rain, positions), _json_object(methods, positions))
    return min((rain, methods), objects, key=lambda texts: sum(map(len, texts)))


def _from_json(text: str) -> np.ndarray:
    """The values of an array, or of an object from `_compact_fills`."""
    if not text.startswith("{"):
        return np.fromstring(text.strip("[] ").replace("null", "nan"), sep=",")
    items = json.loads(text)
    positions = np.array(list(items), int)
    values = np.full(positions.max() + 1, np.nan)
    values[positions] = np.array(list(items.values()), float)
    return values


class _Transaction(Transaction):
    dialect = "geopackage"

    def __init__(self, connection: sqlite3.Connection) -> None:
        self._connection = connection

    def run(self, sql: str, *values: Any) -> list[tuple[Any, ...]]:
        return self._connection.execute(sql, values).fetchall()

    def insert(self, into: str, template: str, rows: Sequence[Sequence[Any]]) -> None:
        self._connection.executemany(f"INSERT INTO {into} VALUES {template}", rows)  # nosec B608  # our own names; values are bound

    def script(self, sql: str) -> None:
        statement = ""  # executescript would commit first
        for line in sql.splitlines(keepends=True):
            statement += line
            if sqlite3.complete_statement(statement):
                self._connection.execute(statement)
                statement = ""

    def tables(self) -> set[str]:
        return {name.lower() for (name,) in self.run("SELECT name FROM sqlite_master WHERE type IN ('table', 'view')")}

    def prepare(self) -> None:
        tables = self.tables()
        if not tables:
            self.run(f"PRAGMA application_id = {_APPLICATION_ID}")
            self.run(f"PRAGMA user_version = {_GEOPACKAGE_VERSION}")
        elif "gpkg_contents" not in tables:
            raise StoreError("That file is a database but not a GeoPackage. Give the store another file name.")

    def put_series(self, step: str, gauges: Iterable[GaugeSeries], table: str = "series") -> None:
        for gauge in gauges:
            rain = _json_arrays(gauge.rain_mm, gauge.edges)
            second: Sequence[str | None] = [None] * len(gauge.years)
            if gauge.second_array is not None:
                second = _json_arrays(gauge.second_array, gauge.edges)
            by_year = list(zip(gauge.years.tolist(), rain, second))
            if table == "fills":
                by_year = [
                    (year, *_compact_fills(rain_mm, rain_text, str(methods)))
                    for (year, rain_text, methods), rain_mm in zip(by_year, np.split(gauge.rain_mm, gauge.edges[1:-1]))
                    if not np.isnan(rain_mm).all()
                ]
            self.insert(table, "(?, ?, ?, ?, ?)", [(gauge.key, step, *row) for row in by_year])

    def put_totals(self, gauges: Iterable[GaugeTotals]) -> None:
        for gauge in gauges:
            monthly = _json_arrays(gauge.monthly_mm, gauge.edges)
            by_year = zip(gauge.years.tolist(), monthly, gauge.annual_mm.tolist())  # SQLite keeps NaN as NULL
            self.insert("totals", "(?, ?, ?, ?)", [(gauge.key, *row) for row in by_year])

    def series(self, step: str, stations: Sequence[int], table: str = "series") -> Iterator[SeriesRow]:
        sql = f"SELECT year, rain_mm, {SECOND_ARRAY[table]} FROM {table} WHERE station = ? AND step = ?"  # nosec B608  # our own names; values are bound
        for key in stations:
            for year, rain, second in self.run(sql, key, step):
                second_array = None if second is None else _from_json(second)
                yield SeriesRow(key, year, _from_json(rain), second_array)

    def stations_changed(self) -> None:
        [bounds] = self.run(
            "SELECT min(ST_MinX(geom)), min(ST_MinY(geom)), max(ST_MaxX(geom)), max(ST_MaxY(geom)) FROM stations"
        )
        self.run(
            "UPDATE gpkg_contents SET min_x = ?, min_y = ?, max_x = ?, max_y = ?, "
            "last_change = strftime('%Y-%m-%dT%H:%M:%fZ', 'now') "
            "WHERE table_name IN ('stations', 'monthly_rain', 'annual_rain', 'flagged_rain', 'corrected_rain')",
            *bounds,
        )

    def create_result_view(self, name: str, geometry: str, columns: dict[str, str], where: str, comment: str) -> None:
        # The first SELECT gives no rows, but declares the columns' types; see view_types in 001_records.sql.
        types = {"fid": "integer", "geom": geometry.lower(), "run_id": "integer", "run_name": "text", **columns}
        declared = ", ".join(f'"{kind}" AS "{field}"' for field, kind in types.items())
        fields = ", ".join(f"CAST(json_extract(properties, '$.{field}') AS {kind})" for field, kind in columns.items())
        self.run(
            f"CREATE VIEW {name} AS SELECT {declared} FROM view_types UNION ALL "  # nosec B608  # all from our own migrations
            f"SELECT fid, geom, run_id, runs.name, {fields} FROM run_features JOIN runs USING (run_id) WHERE {where}"
        )
        self.insert(
            "gpkg_contents (table_name, data_type, identifier, description, srs_id)",
            "(?, 'features', ?, ?, 4326)",
            [(name, name, comment)],
        )
        self.insert("gpkg_geometry_columns", "(?, 'geom', ?, 4326, 0, 0)", [(name, geometry.upper())])


class GeoPackage(Database):
    """The GeoPackage at a path. The file need not exist until something is read."""

    def __init__(self, path: str | os.PathLike[str]) -> None:
        self.path = Path(path).expanduser().absolute()
        self.label = str(self.path)
        self.reference = str(self.path)
        self.identity = (os.path.realpath(self.path),)

    def exists(self) -> bool:
        """Whether the file is there. It is an error if its folder may not be looked into."""
        try:
            return self.path.exists()
        except OSError as error:
            raise StoreError(
                f"{self.label} cannot be reached: {error.strerror}. Ask for access to its folder, or choose another."
            ) from error

    @contextmanager
    def reading(self) -> Iterator[Transaction]:
        """A transaction that holds SQLite's shared lock, so that no writer commits meanwhile."""
        if not (self.exists() and self.path.is_file()):
            raise StoreError(f"There is no store at {self.label}. Check the path, or import records to create one.")
        unlocked = self._cannot_be_locked()
        changed_at = self.path.stat().st_mtime_ns
        # Not "ro": a reader must be able to roll back the journal of a writer that was killed.
        with self._connected(_uri(self.path, "immutable=1" if unlocked else "mode=rw")) as connection:
            connection.execute("BEGIN")
            _run_when_unlocked(connection, "SELECT count(*) FROM sqlite_master", SILENT)
            yield _Transaction(connection)
        if unlocked and self.path.stat().st_mtime_ns != changed_at:
            raise StoreError(f"Someone wrote to {self.label} while it was being read. Run it again.")

    def _cannot_be_locked(self) -> bool:
        """Whether it is in WAL mode, as QGIS may leave it, where the files of that mode cannot be made.

        If a log or a journal lies beside it, the file alone is not the store, and SQLite must have its way.
        """
        path = self.path.resolve()
        if os.access(path.parent, os.W_OK) or os.path.exists(f"{path}-wal") or os.path.exists(f"{path}-journal"):
            return False
        try:
            with closing(sqlite3.connect(_uri(path, "mode=ro"), timeout=0, uri=True)) as connection:
                connection.execute("SELECT count(*) FROM sqlite_master")
        except sqlite3.Error as error:
            return "readonly" in str(error) or "unable to open" in str(error)
        return False

    def write(self, work: Callable[[Transaction], T], progress: Progress) -> T:
        """Do the work in one transaction. A new store is built in memory, and appears only when whole."""
        if not self.exists():
            try:
                self.path.parent.mkdir(parents=True, exist_ok=True)
                tempfile.TemporaryFile(dir=self.path.parent).close()  # refuses a closed folder before the work
                _remove_abandoned_drafts(self.path.parent)
                with self._connected("file::memory:") as connection:
                    result = _committed(connection, work, progress)
                    if self._saved_as_new(connection):
                        return result
            except OSError as error:
                raise StoreError(f"{self.label} cannot be created: {error.strerror}. Choose another folder.") from error
            # Another writer created the store first, so the work is done again in theirs.
        with self._connected(_uri(self.path, "mode=rw")) as connection:
            return _committed(connection, work, progress)

    def _saved_as_new(self, in_memory: sqlite3.Connection) -> bool:
        """Write a database under another name, and then give it the store's. False if that has been taken."""
        draft = self.path.with_name(f".{secrets.token_hex(4)}.part")
        try:
            with self._connected(_uri(draft, "mode=rwc")) as file:
                file.execute("PRAGMA journal_mode = OFF")
                in_memory.backup(file)
            return _claim_name(draft, self.path)
        finally:
            draft.unlink(missing_ok=True)

    def offer_style(self, table: str, qml: Callable[[], str]) -> None:
        """Give a layer a default style in QGIS's own table, unless it has one."""

        def add_style(transaction: Transaction) -> None:
            if "layer_styles" not in transaction.tables():
                transaction.run(_STYLES_TABLE)
                transaction.run(
                    "INSERT INTO gpkg_contents (table_name, data_type) VALUES ('layer_styles', 'attributes')"
                )
            if not transaction.run("SELECT 1 FROM layer_styles WHERE f_table_name = ?", table):
                transaction.insert(
                    "layer_styles (f_table_catalog, f_table_schema, f_table_name, f_geometry_column, styleName, "
                    "styleQML, useAsDefault)",
                    "('', '', ?, 'geom', 'Isohyet', ?, 1)",
                    [(table, qml())],
                )

        self.write(add_style, SILENT)

    @contextmanager
    def _connected(self, uri: str) -> Iterator[sqlite3.Connection]:
        """A connection that is closed afterwards, which rolls back whatever was not committed."""
        try:
            connection = sqlite3.connect(uri, timeout=_BUSY_TIMEOUT_S, isolation_level=None, uri=True)
            with closing(connection):
                _add_spatial_functions(connection)
                yield connection
        except sqlite3.Error as error:
            raise self._explained(error) from error

    def _explained(self, error: sqlite3.Error) -> StoreError:
        """SQLite's error in the user's terms. Its text must serve, since Python gives its code only from 3.11."""
        is_folder_closed = "unable to open" in str(error) and not os.access(self.path.parent, os.W_OK)
        if "readonly" in str(error) or (is_folder_closed and os.access(self.path, os.R_OK)):
            return ReadOnlyStore(f"{self.label} is read-only. Ask for write access, or work on a copy.")
        if "not a database" in str(error) or "malformed" in str(error):
            advice = "It is not a GeoPackage, or it is damaged. Choose another file, or restore a backup."
        else:
            advice = "Check the folder's permissions and free space, and close other programs that are editing it."
        return StoreError(f"{self.label} cannot be used ({error}), and is unchanged. {advice}")


def _uri(path: Path, parameters: str) -> str:
    uri = path.as_uri()
    if path.drive.startswith(os.sep):  # SQLite takes a network path only with an empty authority
        uri = uri.replace("file://", "file:////", 1)
    return f"{uri}?{parameters}"


def _committed(connection: sqlite3.Connection, work: Callable[[Transaction], T], progress: Progress) -> T:
    connection.execute("PRAGMA foreign_keys = ON")
    # With all changes held in memory, readers are held up only by the commit.
    _run_when_unlocked(connection, "PRAGMA cache_spill = OFF", progress)
    _run_when_unlocked(connection, "BEGIN IMMEDIATE", progress)
    result = work(_Transaction(connection))
    progress.check()
    _run_when_unlocked(connection, "COMMIT", progress)
    return result


def _remove_abandoned_drafts(folder: Path) -> None:
    """A draft lives for seconds, so an old one was left by a writer that was killed."""
    for draft in folder.glob(".*.part*"):
        with suppress(OSError):
            if _DRAFT_NAME.fullmatch(draft.name) and time.time() - draft.stat().st_mtime > _DRAFT_LIFE_S:
                draft.unlink()


def _run_when_unlocked(connection: sqlite3.Connection, sql: str, progress: Progress) -> None:
    """Try a statement again and again while someone else has the file locked, up to LOCK_PATIENCE_S."""
    deadline = time.monotonic() + LOCK_PATIENCE_S
    while True:
        try:
            connection.execute(sql).fetchall()
            return
        except sqlite3.OperationalError as error:
            if "locked" not in str(error) or time.monotonic() > deadline:
                raise
            progress.check()


def _claim_name(draft: Path, target: Path) -> bool:
    """Give the draft the target's name, unless another import got there first. Returns whether it has."""
    try:
        os.link(draft, target)
    except FileExistsError:
        return False
    except OSError:  # a file system without links
        if target.exists():
            return False
        draft.rename(target)
    return True
