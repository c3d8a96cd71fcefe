"""A store in a schema of a PostGIS database, through psycopg2."""

from __future__ import annotations

import io
import re
import struct
import time
from collections.abc import Iterable, Iterator, Sequence
from contextlib import closing, contextmanager
from typing import Any, Callable
from urllib.parse import quote

from ..errors import InputError, ReadOnlyStore, StoreError
from ..packages import require
from ..progress import Progress
from ..results import Raster
from . import postgis_binary as binary
from .database import LOCK_PATIENCE_S, SECOND_ARRAY, Database, SeriesRow, T, Transaction, YearRows

DEFAULT_SCHEMA = "isohyet"
_LOCK_CLASS = int.from_bytes(b"isoh", "big")
_SQL_TYPES = {"integer": "bigint", "real": "double precision", "text": "text"}
_READ_ONLY_CODES = ("42501", "25006")
_GAUGES_AT_A_TIME = 25


def quoted(name: str) -> str:
    return '"' + name.replace('"', '""') + '"'


def raster_table(run_id: int, output: str) -> str:
    return f"run_{int(run_id)}_{re.sub('[^a-z0-9_]', '', output.lower())}"


class _Transaction(Transaction):
    dialect = "postgis"

    def __init__(self, cursor: Any, schema: str) -> None:
        self._cursor, self._schema = cursor, schema
        self._extensions = dict(
            self.run("SELECT extname, nspname FROM pg_extension JOIN pg_namespace n ON n.oid = extnamespace")
        )
        if "postgis" not in self._extensions:
            raise StoreError(
                f"The database {cursor.connection.info.dbname} does not have the PostGIS extension. Ask its "
                "administrator to run CREATE EXTENSION postgis in it (and postgis_raster, for rasters)."
            )
        # Shared SQL names no schema. This holds for the transaction alone, so it is safe behind a pooler.
        path = ", ".join(quoted(name) for name in (schema, self._extensions["postgis"], "pg_temp"))
        self.run("SELECT set_config('search_path', ?, true), set_config('extra_float_digits', '3', true)", path)
        self.run("SET LOCAL DateStyle = ISO")

    def run(self, sql: str, *values: Any) -> list[tuple[Any, ...]]:
        self._cursor.execute(sql.replace("?", "%s") if values else sql, values or None)
        return self._cursor.fetchall() if self._cursor.description else []

    def insert(self, into: str, template: str, rows: Sequence[Sequence[Any]]) -> None:
        extras = require("psycopg2.extras", "PostGIS")
        extras.execute_values(self._cursor, f"INSERT INTO {into} VALUES %s", rows, template.replace("?", "%s"), 500)

    def script(self, sql: str) -> None:
        self.run(sql)

    def tables(self) -> set[str]:
        usable = self.run("SELECT has_schema_privilege(oid, 'USAGE') FROM pg_namespace WHERE nspname = ?", self._schema)
        if usable == [(False,)]:
            raise StoreError(f"Your role may not use the schema {self._schema}. Ask its owner to grant USAGE on it.")
        sql = "SELECT relname FROM pg_class JOIN pg_namespace n ON n.oid = relnamespace WHERE nspname = ?"
        return {name for (name,) in self.run(sql, self._schema)}

    def prepare(self) -> None:
        # IF NOT EXISTS would still ask for the right to create schemas.
        if not self.run("SELECT 1 FROM pg_namespace WHERE nspname = ?", self._schema):
            if self.run("SELECT has_database_privilege(current_database(), 'CREATE')") != [(True,)]:
                raise ReadOnlyStore(
                    f"The schema {self._schema} does not exist, and your role may not create one. Choose a schema that "
                    "you own, or ask the administrator to create this one for you."
                )
            self.run(f"CREATE SCHEMA {quoted(self._schema)}")
            self.run(
                f"COMMENT ON SCHEMA {quoted(self._schema)} IS 'An Isohyet store: rain gauges, records and results.'"
            )

    def _copy_in(self, table: str, chunks: Iterable[bytes]) -> None:
        batch: list[bytes] = []

        def send() -> None:
            data = io.BytesIO(b"".join([binary.HEADER, *batch, binary.TRAILER]))
            self._cursor.copy_expert(f"COPY {table} FROM STDIN (FORMAT binary)", data, size=1 << 18)
            batch.clear()

        for chunk in chunks:
            batch.append(chunk)
            if len(batch) == _GAUGES_AT_A_TIME:
                send()
        if batch:
            send()

    def put_series(self, step: str, gauges: Iterable[YearRows], table: str = "series") -> None:
        self._copy_in(table, (binary.series_rows(step, gauge) for gauge in gauges))

    def put_totals(self, gauges: Iterable[YearRows]) -> None:
        self._copy_in("totals", map(binary.total_rows, gauges))

    def series(self, step: str, stations: Sequence[int], table: str = "series") -> Iterator[SeriesRow]:
        select = (
            f"SELECT station, year, rain_mm, {SECOND_ARRAY[table]} FROM {table} WHERE step = %s AND station = ANY (%s)"
        )
        for start in range(0, len(stations), _GAUGES_AT_A_TIME):
            query = self._cursor.mogrify(select, (step, list(stations[start : start + _GAUGES_AT_A_TIME]))).decode()
            data = io.BytesIO()
            self._cursor.copy_expert(f"COPY ({query}) TO STDOUT (FORMAT binary)", data)
            try:
                yield from binary.read_series(data.getbuffer())
            except (ValueError, struct.error) as error:
                raise StoreError(
                    f"An array in the table {table} holds NULL. Write NaN for a missing value there."
                ) from error

    def create_result_view(self, name: str, geometry: str, columns: dict[str, str], where: str, comment: str) -> None:
        fields = ", ".join(
            f"(properties ->> '{field}')::{_SQL_TYPES[kind]} AS {quoted(field)}" for field, kind in columns.items()
        )
        self.run(
            f"CREATE VIEW {name} AS SELECT fid, run_id, runs.name AS run_name, {fields}, "
            f"geom::geometry({geometry}, 4326) AS geom FROM run_features JOIN runs USING (run_id) WHERE {where}"
        )
        self.run(f"COMMENT ON VIEW {name} IS ?", comment)

    def _grant_like(self, model: str, table: str, privileges: Sequence[str]) -> None:
        """Whoever has one of these rights on the model gets it on the table."""
        grants = (
            "SELECT privilege_type, rolname FROM aclexplode((SELECT coalesce(relacl, acldefault('r', "
            "relowner)) FROM pg_class WHERE oid = ?::regclass)) LEFT JOIN pg_roles ON oid = grantee"
        )
        for privilege, role in self.run(grants, model):
            if privilege in privileges:
                self.run(f"GRANT {privilege} ON {quoted(table)} TO {quoted(role) if role else 'PUBLIC'}")

    def share(self, tables: Iterable[str]) -> None:
        sql = "SELECT relname FROM pg_class WHERE relnamespace = (SELECT oid FROM pg_namespace WHERE nspname = ?) "
        for (table,) in self.run(sql + "AND relkind IN ('r', 'v') AND relname = ANY (?)", self._schema, list(tables)):
            self._grant_like("series", table, ("SELECT", "INSERT", "UPDATE", "DELETE"))

    def _attempt(self, work: Callable[[], None]) -> bool:
        """Do what the role may lack the right to do, or other objects may stand in the way of."""
        psycopg2 = require("psycopg2", "PostGIS")
        self.run("SAVEPOINT attempt")
        try:
            work()
        except psycopg2.Error as error:
            if error.pgcode not in ("42501", "42P07", "2BP01"):
                raise
            self.run("ROLLBACK TO attempt")
            return False
        return True

    def publish_raster(self, run_id: int, output: str, raster: Raster) -> list[str]:
        from ..spatial.crs import epsg_code

        if "postgis_raster" not in self._extensions:
            return ["The database has no postgis_raster extension, so rasters are kept for load_run but not as tables."]
        table, code = raster_table(run_id, output), epsg_code(raster.grid.crs)
        srid = code if code and self.run("SELECT 1 FROM spatial_ref_sys WHERE srid = ?", code) else 0

        def create() -> None:
            self.run(f"CREATE TABLE {table} (rid integer PRIMARY KEY, rast raster NOT NULL)")
            for number, tile in enumerate(binary.raster_tiles(raster, srid), 1):
                self.run(f"INSERT INTO {table} VALUES (?, ?::raster)", number, tile.hex())
            self.run(f"CREATE INDEX ON {table} USING gist (ST_ConvexHull(rast))")
            self.run(
                f"COMMENT ON TABLE {table} IS ?", f"{output} of Isohyet run {run_id}; bands: {', '.join(raster.bands)}."
            )
            self._constrain(table, raster, srid)
            self._grant_like("runs", table, ("SELECT", "DELETE"))

        if self._attempt(create):
            return []
        return [f"The table {table} could not be created, so the raster is kept for load_run only."]

    def _constrain(self, table: str, raster: Raster, srid: int) -> None:
        """The constraints from which raster_columns, and so QGIS, learns the grid.

        AddRasterConstraints would do, but it fails on schema names that need quoting.
        """
        grid, count = raster.grid, len(raster.bands)
        checks = {
            "srid": f"st_srid(rast) = {srid}",
            "scalex": f"round(st_scalex(rast)::numeric, 10) = round({grid.pixel:.12f}::numeric, 10)",
            "scaley": f"round(st_scaley(rast)::numeric, 10) = round(-({grid.pixel:.12f}::numeric), 10)",
            "num_bands": f"st_numbands(rast) = {count}",
            "pixel_types": f"_raster_constraint_pixel_types(rast) = '{{{','.join(['32BF'] * count)}}}'::text[]",
            "nodata_values": f"_raster_constraint_nodata_values(rast) = '{{{','.join(['-9999'] * count)}}}'::numeric[]",
            "out_db": f"_raster_constraint_out_db(rast) = '{{{','.join('f' * count)}}}'::boolean[]",
        }
        for name, check in checks.items():
            self.run(f"ALTER TABLE {table} ADD CONSTRAINT enforce_{name}_rast CHECK ({check})")

    def withdraw_raster(self, run_id: int, output: str) -> None:
        table = raster_table(run_id, output)
        if table in self.tables() and not self._attempt(lambda: self.script(f"DROP TABLE {table}")):
            self._attempt(lambda: self.script(f"DELETE FROM {table}"))  # only its owner may drop it


class PostGIS(Database):
    """`connection` is a libpq URI, a keyword string or a service name. `name` is the saved QGIS connection, if any."""

    def __init__(self, connection: str, schema: str = DEFAULT_SCHEMA, name: str = "") -> None:
        if not schema or len(schema.encode()) > 63 or "\0" in schema or schema.startswith("pg_") or schema == "$user":
            raise InputError("A schema's name must have 1 to 63 bytes, and cannot start with pg_ or be $user.")
        self._psycopg2 = require("psycopg2", "PostGIS", "psycopg2-binary")
        try:
            spelt_out = "=" in connection or "://" in connection
            self._options = self._psycopg2.extensions.parse_dsn(connection) if spelt_out else {"service": connection}
        except self._psycopg2.Error:
            # The reason would quote the text, password and all.
            raise InputError(
                "The connection cannot be understood. Give a URI such as postgresql://user@host/database, with "
                "special characters percent-encoded, or a service name."
            ) from None
        if not any(self._options.values()) or "@" in self._options.get("host", "")[1:]:
            raise InputError(
                "The connection names no server, database or service, or has an @ that is not written %40."
            )
        self.schema, self.name = schema, name
        service, host, port, database = (self._options.get(part) for part in ("service", "host", "port", "dbname"))
        self.identity = (service, host, port or "5432", database, schema)
        self.label = f"the schema {schema} of {name or service or database or 'the database'}"
        self.reference = f"postgis:{quote(name, safe='')}/{quote(schema, safe='')}"

    def __repr__(self) -> str:
        return f"<PostGIS: {self.label}>"

    def exists(self) -> bool:
        return True

    @contextmanager
    def _connected(self, **session: Any) -> Iterator[Any]:
        defaults = {"connect_timeout": 15, "application_name": "Isohyet", "keepalives_idle": 30}
        try:
            with closing(
                self._psycopg2.connect(**{**defaults, **self._options, "client_encoding": "UTF8"})
            ) as connection:
                connection.set_session(**session)
                for oid in (114, 3802):  # JSON stays text, as in a GeoPackage
                    caster = self._psycopg2.extensions.new_type((oid,), "JSON_TEXT", lambda text, _: text)
                    self._psycopg2.extensions.register_type(caster, connection)
                yield connection
        except self._psycopg2.Error as error:
            reason = " ".join((error.diag.message_primary or str(error)).split())
            if password := self._options.get("password"):
                reason = reason.replace(password, "***")
            if error.pgcode in _READ_ONLY_CODES:
                raise ReadOnlyStore(
                    f"Your role may not do that in {self.label} ({reason}). Ask its owner for the right."
                ) from None
            raise StoreError(
                f"Could not use {self.label}: {reason.rstrip('.')}. Nothing was changed. Check that the server is "
                "running and that the connection's settings are right."
            ) from None

    @contextmanager
    def reading(self) -> Iterator[Transaction]:
        with self._connected(isolation_level="REPEATABLE READ", readonly=True) as connection:
            yield _Transaction(connection.cursor(), self.schema)

    def write(self, work: Callable[[Transaction], T], progress: Progress) -> T:
        with self._connected(isolation_level="READ COMMITTED") as connection:
            transaction = _Transaction(connection.cursor(), self.schema)
            deadline = time.monotonic() + LOCK_PATIENCE_S
            while not transaction.run("SELECT pg_try_advisory_xact_lock(?, hashtext(?))", _LOCK_CLASS, self.schema)[0][
                0
            ]:
                progress.check()
                if time.monotonic() > deadline:
                    raise StoreError(f"Someone else has been writing to {self.label} for ten minutes. Try again later.")
                time.sleep(0.05)
            # Taking a table's lock makes the session see a schema that the writer before it has just created.
            transaction.run("SELECT count(*) FROM pg_catalog.pg_description WHERE false")
            result = work(transaction)
            progress.check()
            connection.commit()
            return result
