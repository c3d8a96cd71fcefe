"""A store in a GeoPackage file, through sqlite3. Arrays are JSON text, so that plain SQL can read them."""

from __future__ import annotations

import os
import secrets
import sqlite3
import struct
import time
from collections.abc import Iterable, Iterator, Sequence
from contextlib import closing, contextmanager
from pathlib import Path
from typing import Any, Callable

import numpy as np
import shapely

from ..errors import ReadOnlyStore, StoreError
from ..formats.export import format_values
from ..progress import SILENT, Progress
from .database import LOCK_PATIENCE_S, SECOND_ARRAY, Database, SeriesRow, T, Transaction, YearRows

_APPLICATION_ID = int.from_bytes(b"GPKG", "big")
_ENVELOPE_BYTES = (0, 32, 48, 48, 64)
_STYLES_TABLE = """CREATE TABLE layer_styles (
    id INTEGER PRIMARY KEY AUTOINCREMENT NOT NULL, f_table_catalog TEXT(256), f_table_schema TEXT(256),
    f_table_name TEXT(256), f_geometry_column TEXT(256), styleName TEXT(30), styleQML TEXT, styleSLD TEXT,
    useAsDefault BOOLEAN, description TEXT, owner TEXT(30), ui TEXT(30), update_time DATETIME
)"""


def _to_wkb(blob: bytes | None) -> bytes | None:
    return None if blob is None else blob[8 + _ENVELOPE_BYTES[blob[3] >> 1 & 7] :]


def _from_wkb(wkb: bytes | None, srid: int) -> bytes | None:
    return None if wkb is None else struct.pack("<2sBBi", b"GP", 0, 1, srid) + wkb


def _add_functions(connection: sqlite3.Connection) -> None:
    connection.create_function("ST_AsBinary", 1, _to_wkb)
    connection.create_function("ST_GeomFromWKB", 2, _from_wkb)
    # A spatial index that the user adds in QGIS comes with triggers that call these.
    connection.create_function("ST_IsEmpty", 1, lambda blob: blob and shapely.from_wkb(_to_wkb(blob)).is_empty)
    for at, name in enumerate(("ST_MinX", "ST_MinY", "ST_MaxX", "ST_MaxY")):
        connection.create_function(name, 1, lambda blob, at=at: blob and shapely.from_wkb(_to_wkb(blob)).bounds[at])


def _arrays(values: np.ndarray, edges: np.ndarray) -> list[str]:
    cells = format_values(values, "null")
    text, ends = cells.tobytes(), (edges * cells.itemsize).tolist()
    return ["[" + text[start + 1 : end].translate(None, b"\0").decode() + "]" for start, end in zip(ends, ends[1:])]


def _numbers(text: str) -> np.ndarray:
    return np.fromstring(text.strip("[] ").replace("null", "nan"), sep=",")


class _Transaction(Transaction):
    dialect = "geopackage"

    def __init__(self, connection: sqlite3.Connection) -> None:
        self._connection = connection

    def run(self, sql: str, *values: Any) -> list[tuple[Any, ...]]:
        return self._connection.execute(sql, values).fetchall()

    def insert(self, into: str, template: str, rows: Sequence[Sequence[Any]]) -> None:
        self._connection.executemany(f"INSERT INTO {into} VALUES {template}", rows)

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
        if tables and "gpkg_contents" not in tables:
            raise StoreError("That file is a database but not a GeoPackage. Give the store another file name.")
        if not tables:
            self.run(f"PRAGMA application_id = {_APPLICATION_ID}")
            self.run("PRAGMA user_version = 10300")

    def put_series(self, step: str, gauges: Iterable[YearRows], table: str = "series") -> None:
        for gauge in gauges:
            counts = [None] * len(gauge.years) if gauge.extra is None else _arrays(gauge.extra, gauge.edges)
            rows = zip(gauge.years.tolist(), _arrays(gauge.values, gauge.edges), counts)
            self.insert(table, "(?, ?, ?, ?, ?)", [(gauge.station, step, *row) for row in rows])

    def put_totals(self, gauges: Iterable[YearRows]) -> None:
        for gauge in gauges:
            rows = zip(gauge.years.tolist(), _arrays(gauge.values, gauge.edges), np.asarray(gauge.extra).tolist())
            self.insert("totals", "(?, ?, ?, ?)", [(gauge.station, *row) for row in rows])  # SQLite keeps NaN as NULL

    def series(self, step: str, stations: Sequence[int], table: str = "series") -> Iterator[SeriesRow]:
        for station in stations:
            sql = f"SELECT year, rain_mm, {SECOND_ARRAY[table]} FROM {table} WHERE station = ? AND step = ?"
            for year, rain, wet_days in self.run(sql, station, step):
                yield station, year, _numbers(rain), None if wet_days is None else _numbers(wet_days)

    def stations_changed(self) -> None:
        bounds = self.run(
            "SELECT min(ST_MinX(geom)), min(ST_MinY(geom)), max(ST_MaxX(geom)), max(ST_MaxY(geom)) FROM stations"
        )
        self.run(
            "UPDATE gpkg_contents SET min_x = ?, min_y = ?, max_x = ?, max_y = ?, "
            "last_change = strftime('%Y-%m-%dT%H:%M:%fZ', 'now') "
            "WHERE table_name IN ('stations', 'monthly_rain', 'annual_rain', 'flagged_rain', 'corrected_rain')",
            *bounds[0],
        )

    def create_result_view(self, name: str, geometry: str, columns: dict[str, str], where: str, comment: str) -> None:
        kinds = {"fid": "integer", "geom": geometry.lower(), "run_id": "integer", "run_name": "text", **columns}
        typed = ", ".join(f'"{kind}" AS "{field}"' for field, kind in kinds.items())
        fields = ", ".join(f"CAST(json_extract(properties, '$.{field}') AS {kind})" for field, kind in columns.items())
        self.run(
            f"CREATE VIEW {name} AS SELECT {typed} FROM view_types UNION ALL "
            f"SELECT fid, geom, run_id, runs.name, {fields} FROM run_features JOIN runs USING (run_id) WHERE {where}"
        )
        self.insert(
            "gpkg_contents (table_name, data_type, identifier, description, srs_id)",
            "(?, 'features', ?, ?, 4326)",
            [(name, name, comment)],
        )
        self.insert("gpkg_geometry_columns", "(?, 'geom', ?, 4326, 0, 0)", [(name, geometry.upper())])


class GeoPackage(Database):
    def __init__(self, path: str | os.PathLike[str]) -> None:
        self.path = Path(path).expanduser().absolute()
        self.label = self.reference = str(self.path)
        self.identity = (os.path.realpath(self.path),)

    def exists(self) -> bool:
        return self.path.exists()

    @contextmanager
    def _connected(self, path: Path, mode: str) -> Iterator[sqlite3.Connection]:
        # SQLite takes a network path only with an empty authority.
        uri = path.as_uri().replace("file://", "file:////" if path.drive.startswith(os.sep) else "file://", 1)
        try:
            with closing(
                sqlite3.connect(f"{uri}?mode={mode}", timeout=0.25, isolation_level=None, uri=True)
            ) as connection:
                _add_functions(connection)
                yield connection
        except sqlite3.Error as error:
            if "readonly" in str(error):
                raise ReadOnlyStore(f"{self.label} is read-only. Ask for write access, or work on a copy.") from error
            if "not a database" in str(error) or "malformed" in str(error):
                advice = "It is not a GeoPackage, or it is damaged. Choose another file, or restore a backup."
            else:
                advice = "Check the folder's permissions and free space, and close other programs that are editing it."
            raise StoreError(f"{self.label} cannot be used ({error}), and is unchanged. {advice}") from error

    @staticmethod
    def _patiently(connection: sqlite3.Connection, sql: str, progress: Progress) -> None:
        deadline = time.monotonic() + LOCK_PATIENCE_S
        while True:
            try:
                connection.execute(sql).fetchall()
                return
            except sqlite3.OperationalError as error:
                if "locked" not in str(error) or time.monotonic() > deadline:
                    raise
                progress.check()

    @contextmanager
    def reading(self) -> Iterator[Transaction]:
        if not self.path.is_file():
            raise StoreError(f"There is no store at {self.label}. Check the path, or import records to create one.")
        # Not "ro": a reader must be able to roll back the journal of a writer that was killed.
        with self._connected(self.path, "rw") as connection:
            connection.execute("BEGIN")
            self._patiently(connection, "SELECT count(*) FROM sqlite_master", SILENT)
            yield _Transaction(connection)

    def write(self, work: Callable[[Transaction], T], progress: Progress) -> T:
        if self.path.exists():
            return self._write(self.path, work, progress)
        # A new store appears only when it is whole.
        draft = self.path.with_name(f".{secrets.token_hex(4)}.part")
        try:
            self.path.parent.mkdir(parents=True, exist_ok=True)
            result = self._write(draft, work, progress)
            if _claim(draft, self.path):
                return result
        except OSError as error:
            raise StoreError(f"{self.label} cannot be created: {error.strerror}. Choose another folder.") from error
        finally:
            if os.path.exists(draft):
                draft.unlink()
        return self._write(self.path, work, progress)

    def offer_style(self, table: str, qml: Callable[[], str]) -> None:
        """Give a layer a default style in QGIS's own table, unless it has one."""

        def add(transaction: Transaction) -> None:
            if "layer_styles" not in transaction.tables():
                transaction.run(_STYLES_TABLE)
                transaction.run(
                    "INSERT INTO gpkg_contents (table_name, data_type) VALUES ('layer_styles', 'attributes')"
                )
            if not transaction.run("SELECT 1 FROM layer_styles WHERE f_table_name = ?", table):
                columns = (
                    "f_table_catalog, f_table_schema, f_table_name, f_geometry_column, styleName, styleQML, "
                    "useAsDefault"
                )
                transaction.insert(
                    f"layer_styles ({columns})", "('', '', ?, 'geom', 'Isohyet', ?, 1)", [(table, qml())]
                )

        self.write(add, SILENT)

    def _write(self, path: Path, work: Callable[[Transaction], T], progress: Progress) -> T:
        with self._connected(path, "rwc") as connection:
            connection.execute("PRAGMA foreign_keys = ON")
            self._patiently(connection, "PRAGMA cache_spill = OFF", progress)  # readers are held up only by the commit
            self._patiently(connection, "BEGIN IMMEDIATE", progress)
            result = work(_Transaction(connection))
            progress.check()
            self._patiently(connection, "COMMIT", progress)
            return result


def _claim(draft: Path, target: Path) -> bool:
    """Give the draft the target's name, unless another import got there first."""
    try:
        os.link(draft, target)
    except FileExistsError:
        return False
    except OSError:  # a file system without links
        if target.exists():
            return False
        draft.rename(target)
    return True
