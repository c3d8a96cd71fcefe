"""A store in a schema of a PostGIS database, through psycopg2."""

from __future__ import annotations

import io
import struct
import time
from collections.abc import Iterable, Iterator, Sequence
from contextlib import closing, contextmanager, suppress
from datetime import datetime
from typing import Any, Callable
from urllib.parse import quote

from ..errors import InputError, PasswordNeeded, ReadOnlyStore, StoreError
from ..messages import info
from ..packages import require
from ..progress import Progress
from ..results import Raster
from . import postgis_binary, postgis_rasters
from .database import (
    LOCK_PATIENCE_S,
    SECOND_ARRAY,
    Database,
    GaugeSeries,
    GaugeTotals,
    SeriesRow,
    T,
    Transaction,
    WriteInDoubt,
    batches,
)

DEFAULT_SCHEMA = "isohyet"
_DEFAULT_PORT = "5432"
_LONGEST_NAME_BYTES = 63  # PostgreSQL would cut a longer one short
_CONNECTION_DEFAULTS = {"connect_timeout": 15, "application_name": "Isohyet", "keepalives_idle": 30}
_LOCK_CLASS = int.from_bytes(b"isoh", "big")  # sets our advisory locks apart from those of other programs
_LOCK_RETRY_S = 0.05
_COMMIT_PATIENCE_S = 10  # how long a commit whose reply was lost may take to end
_SQL_TYPES = {"integer": "bigint", "real": "double precision", "text": "text"}
_JSON_TYPES = (114, 3802)  # PostgreSQL's numbers for json and jsonb

# How much goes to or from the server at once.
_GAUGES_PER_COPY = 25
_COPY_BUFFER_BYTES = 2**18
_ROWS_PER_INSERT = 500

# PostgreSQL's error codes.
_INSUFFICIENT_PRIVILEGE = "42501"
_READ_ONLY_TRANSACTION = "25006"
_DUPLICATE_TABLE = "42P07"
_DEPENDENT_OBJECTS_EXIST = "2BP01"


def _quoted(name: str) -> str:
    """Any name as an identifier in SQL."""
    return '"' + name.replace('"', '""') + '"'


class _Transaction(Transaction):
    dialect = "postgis"

    def __init__(self, cursor: Any, schema: str) -> None:
        self._cursor = cursor
        self._schema = schema
        self._extension_schemas = dict(
            self.run("SELECT extname, nspname FROM pg_extension JOIN pg_namespace n ON n.oid = extnamespace")
        )
        if "postgis" not in self._extension_schemas:
            raise StoreError(
                f"The database {cursor.connection.info.dbname} does not have the PostGIS extension. Ask its "
                "administrator to run CREATE EXTENSION postgis in it (and postgis_raster, for rasters)."
            )
        self.postgis_schema = self._extension_schemas["postgis"]
        self.usual_path = self.scalar("SELECT current_schemas(true)::text[]")
        # Shared SQL names no schema. This holds for the transaction alone, so it is safe behind a pooler.
        path = ", ".join(_quoted(name) for name in (schema, self.postgis_schema, "pg_temp"))
        self.run("SELECT set_config('search_path', ?, true), set_config('extra_float_digits', '3', true)", path)
        self.run("SET LOCAL DateStyle = ISO")

    def run(self, sql: str, *values: Any) -> list[tuple[Any, ...]]:
        if values:
            self._cursor.execute(sql.replace("?", "%s"), values)
        else:
            self._cursor.execute(sql)
        return self._cursor.fetchall() if self._cursor.description else []

    def insert(self, into: str, template: str, rows: Sequence[Sequence[Any]]) -> None:
        require("psycopg2.extras", "PostGIS").execute_values(
            self._cursor,
            f"INSERT INTO {into} VALUES %s",  # nosec B608  # our own names; values are bound
            rows,
            template=template.replace("?", "%s"),
            page_size=_ROWS_PER_INSERT,
        )

    def script(self, sql: str) -> None:
        self.run(sql)

    def tables(self) -> set[str]:
        usable = self.run("SELECT has_schema_privilege(oid, 'USAGE') FROM pg_namespace WHERE nspname = ?", self._schema)
        if usable == [(False,)]:  # a schema that does not exist gives no row
            raise StoreError(f"Your role may not use the schema {self._schema}. Ask its owner to grant USAGE on it.")
        sql = "SELECT relname FROM pg_class JOIN pg_namespace n ON n.oid = relnamespace WHERE nspname = ?"
        return {name for (name,) in self.run(sql, self._schema)}

    def prepare(self) -> None:
        # IF NOT EXISTS would still ask for the right to create schemas.
        if self.run("SELECT 1 FROM pg_namespace WHERE nspname = ?", self._schema):
            return
        if not self.scalar("SELECT has_database_privilege(current_database(), 'CREATE')"):
            raise ReadOnlyStore(
                f"The schema {self._schema} does not exist, and your role may not create one. Choose a schema that "
                "you own, or ask the administrator to create this one for you."
            )
        self.run(f"CREATE SCHEMA {_quoted(self._schema)}")
        self.run(f"COMMENT ON SCHEMA {_quoted(self._schema)} IS 'An Isohyet store: rain gauges, records and results.'")

    def put_series(self, step: str, gauges: Iterable[GaugeSeries], table: str = "series") -> None:
        self._copy_in(table, (postgis_binary.series_rows(step, gauge) for gauge in gauges))

    def put_totals(self, gauges: Iterable[GaugeTotals]) -> None:
        self._copy_in("totals", (postgis_binary.total_rows(gauge) for gauge in gauges))

    def _copy_in(self, table: str, rows_by_gauge: Iterable[bytes]) -> None:
        batch: list[bytes] = []

        def send_batch() -> None:
            stream = io.BytesIO(b"".join([postgis_binary.HEADER, *batch, postgis_binary.TRAILER]))
            self._cursor.copy_expert(f"COPY {table} FROM STDIN (FORMAT binary)", stream, size=_COPY_BUFFER_BYTES)
            batch.clear()

        for rows in rows_by_gauge:
            batch.append(rows)
            if len(batch) == _GAUGES_PER_COPY:
                send_batch()
        if batch:
            send_batch()

    def series(self, step: str, stations: Sequence[int], table: str = "series") -> Iterator[SeriesRow]:
        select = (
            f"SELECT station, year, rain_mm, {SECOND_ARRAY[table]} FROM {table} WHERE step = %s AND station = ANY (%s)"  # nosec B608  # our own names; values are bound
        )
        for keys in batches(stations, _GAUGES_PER_COPY):
            query = self._cursor.mogrify(select, (step, list(keys))).decode()  # COPY itself takes no values
            stream = io.BytesIO()
            self._cursor.copy_expert(f"COPY ({query}) TO STDOUT (FORMAT binary)", stream)
            try:
                yield from postgis_binary.read_series(stream.getbuffer())
            except (ValueError, struct.error) as error:
                raise StoreError(
                    f"An array in the table {table} holds NULL. Write NaN for a missing value there."
                ) from error

    def create_result_view(self, name: str, geometry: str, columns: dict[str, str], where: str, comment: str) -> None:
        fields = ", ".join(
            f"(properties ->> '{field}')::{_SQL_TYPES[kind]} AS {_quoted(field)}" for field, kind in columns.items()
        )
        self.run(
            f"CREATE VIEW {name} AS SELECT fid, run_id, runs.name AS run_name, {fields}, "  # nosec B608  # all from our own migrations
            f"geom::geometry({geometry}, 4326) AS geom FROM run_features JOIN runs USING (run_id) WHERE {where}"
        )
        self.run(f"COMMENT ON VIEW {name} IS ?", comment)

    def share(self, tables: Iterable[str]) -> None:
        tables_and_views = self.run(
            "SELECT relname FROM pg_class WHERE relnamespace = (SELECT oid FROM pg_namespace WHERE nspname = ?) "
            "AND relkind IN ('r', 'v') AND relname = ANY (?)",
            self._schema,
            list(tables),
        )
        for (table,) in tables_and_views:
            self._copy_grants(source="series", target=table, privileges=("SELECT", "INSERT", "UPDATE", "DELETE"))

    def _copy_grants(self, *, source: str, target: str, privileges: Sequence[str]) -> None:
        """Whoever has one of these rights on the source table gets it on the target."""
        grants = self.run(
            "SELECT privilege_type, rolname FROM aclexplode((SELECT coalesce(relacl, acldefault('r', "
            "relowner)) FROM pg_class WHERE oid = ?::regclass)) LEFT JOIN pg_roles ON oid = grantee",
            source,
        )
        for privilege, role in grants:
            if privilege in privileges:
                self.run(f"GRANT {privilege} ON {_quoted(target)} TO {_quoted(role) if role else 'PUBLIC'}")

    def publish_raster(self, run_id: int, output: str, raster: Raster) -> list[str]:
        if "postgis_raster" not in self._extension_schemas:
            text = "The database has no postgis_raster extension, so rasters are kept for load_run but not as tables."
            return [info("no_raster_extension", text)]
        table = postgis_rasters.table_name(run_id, output)
        srid = postgis_rasters.known_srid(self, raster.grid.crs)
        comment = f"{output} of Isohyet run {run_id}; bands: {', '.join(raster.bands)}."

        def create() -> None:
            postgis_rasters.create_table(self, table, raster, srid=srid, comment=comment)
            self._copy_grants(source="runs", target=table, privileges=("SELECT", "DELETE"))

        if self._attempt(create):
            return []
        text = f"The table {table} could not be created, so the raster is kept for load_run only."
        return [info("raster_table_not_created", text)]

    def withdraw_raster(self, run_id: int, output: str) -> None:
        table = postgis_rasters.table_name(run_id, output)
        if table not in self.tables():
            return
        dropped = self._attempt(lambda: self.script(f"DROP TABLE {table}"))
        if not dropped:  # only its owner may drop it, but a colleague may empty it
            self._attempt(lambda: self.script(f"DELETE FROM {table}"))  # nosec B608  # table_name makes it safe

    def _attempt(self, work: Callable[[], None]) -> bool:
        """Try what the role may lack the right to do, or other objects may stand in the way of. True if it was done."""
        psycopg2 = require("psycopg2", "PostGIS")
        self.run("SAVEPOINT attempt")
        try:
            work()
        except psycopg2.Error as error:
            if error.pgcode not in (_INSUFFICIENT_PRIVILEGE, _DUPLICATE_TABLE, _DEPENDENT_OBJECTS_EXIST):
                raise
            self.run("ROLLBACK TO attempt")
            return False
        return True


class PostGIS(Database):
    """A schema of a PostGIS database.

    `connection` is a libpq URI, a keyword string or a service name. `name` is the saved QGIS connection, if any.
    `role` is the role to act as after logging in, which QGIS calls the session role.
    """

    def __init__(self, connection: str, schema: str = DEFAULT_SCHEMA, name: str = "", role: str = "") -> None:
        _check_schema_name(schema)
        self._psycopg2 = require("psycopg2", "PostGIS")
        self._options = self._parsed(connection)
        self.schema = schema
        self.name = name
        self.role = role
        service = self._options.get("service")
        database = self._options.get("dbname")
        port = self._options.get("port") or _DEFAULT_PORT
        self.identity = (service, self._options.get("host"), port, database, schema)
        self.label = f"the schema {schema} of {name or service or database or 'the database'}"
        self.reference = f"postgis:{quote(name, safe='')}/{quote(schema, safe='')}"

    def __repr__(self) -> str:
        return f"<PostGIS: {self.label}>"

    def exists(self) -> bool:
        """Always true, since only the server could tell."""
        return True

    @contextmanager
    def reading(self) -> Iterator[Transaction]:
        """A read-only transaction on one snapshot."""
        with self._connected(isolation_level="REPEATABLE READ", readonly=True) as connection:
            yield _Transaction(connection.cursor(), self.schema)

    def write(self, work: Callable[[Transaction], T], progress: Progress) -> T:
        """Do the work in one transaction, which holds an advisory lock on the schema's name."""
        with self._connected(isolation_level="READ COMMITTED") as connection:
            transaction = _Transaction(connection.cursor(), self.schema)
            self._wait_for_lock(transaction, progress)
            # Taking a table's lock makes the session see a schema that the writer before it has just created.
            transaction.run("SELECT count(*) FROM pg_catalog.pg_description WHERE false")
            result = work(transaction)
            progress.check()
            number, server_start = transaction.run("SELECT txid_current(), pg_postmaster_start_time()")[0]
            try:
                connection.commit()
            except self._psycopg2.Error:
                if not self._was_committed(number, server_start):
                    raise
            return result

    def _was_committed(self, number: int, server_start: datetime) -> bool:
        """Ask anew about a transaction whose COMMIT got no good reply. The server may have kept it all the same."""
        deadline = time.monotonic() + _COMMIT_PATIENCE_S
        with suppress(StoreError), self._connected(readonly=True) as connection:
            cursor = connection.cursor()
            while time.monotonic() < deadline:
                cursor.execute("SELECT txid_status(%s), pg_postmaster_start_time()", (number,))
                status, started = cursor.fetchone()
                if started != server_start:  # after a crash, the number may have gone to another transaction
                    break
                if status in ("committed", "aborted"):
                    return bool(status == "committed")
                time.sleep(_LOCK_RETRY_S)
        raise WriteInDoubt(
            f"The connection to {self.label} was lost at the moment of saving, so either all of the change was kept or "
            "none of it. When the server is back, look at the store before you repeat it."
        ) from None

    def layer_obstacle(self) -> str:
        """QGIS calls PostGIS's functions without their schema, and finds no features if that is not searched."""
        with self._connected(readonly=True) as connection:
            transaction = _Transaction(connection.cursor(), self.schema)
            if transaction.postgis_schema in transaction.usual_path:
                return ""
            database = _quoted(connection.info.dbname)
        path = dict.fromkeys([*transaction.usual_path, transaction.postgis_schema])
        schemas = ", ".join(_quoted(name) for name in path if not name.startswith("pg_"))
        return (
            f"QGIS cannot read the layers in {self.label}, because PostGIS is in the schema "
            f"{transaction.postgis_schema}, which is not on your search path. Run ALTER ROLE SESSION_USER IN DATABASE "
            f"{database} SET search_path = {schemas}; and then restart QGIS."
        )

    def _wait_for_lock(self, transaction: Transaction, progress: Progress) -> None:
        deadline = time.monotonic() + LOCK_PATIENCE_S
        while not transaction.scalar("SELECT pg_try_advisory_xact_lock(?, hashtext(?))", _LOCK_CLASS, self.schema):
            progress.check()
            if time.monotonic() > deadline:
                raise StoreError(f"Someone else has been writing to {self.label} for ten minutes. Try again later.")
            time.sleep(_LOCK_RETRY_S)

    def _parsed(self, connection: str) -> dict[str, str]:
        """The connection as libpq's keywords and their values."""
        is_service_name = "=" not in connection and "://" not in connection
        try:
            options = {"service": connection} if is_service_name else self._psycopg2.extensions.parse_dsn(connection)
        except self._psycopg2.Error:
            # The reason would quote the text, password and all.
            raise InputError(
                "The connection cannot be understood. Give a URI such as postgresql://user@host/database, with "
                "special characters percent-encoded, or a service name."
            ) from None
        # After an @ in a password, libpq takes the rest of it for the host. Only a socket's name starts with one.
        if not any(options.values()) or "@" in options.get("host", "")[1:]:
            raise InputError(
                "The connection names no server, database or service, or has an @ that is not written %40."
            )
        return options

    @contextmanager
    def _connected(self, **session: Any) -> Iterator[Any]:
        """A connection that is closed afterwards, which rolls back whatever was not committed."""
        options = {**_CONNECTION_DEFAULTS, **self._options, "client_encoding": "UTF8"}
        extensions = self._psycopg2.extensions
        try:
            with closing(self._psycopg2.connect(**options)) as connection:
                connection.set_session(**session)
                for json_type in _JSON_TYPES:  # JSON stays text, as in a GeoPackage
                    as_text = extensions.new_type((json_type,), "JSON_TEXT", lambda text, _: text)
                    extensions.register_type(as_text, connection)
                if self.role:  # for this transaction alone, so it is safe behind a pooler
                    connection.cursor().execute(f"SET LOCAL ROLE {_quoted(self.role)}")
                yield connection
        except self._psycopg2.Error as error:
            raise self._explained(error) from None  # the cause could show the password

    def _explained(self, error: Any) -> StoreError:
        """psycopg2's error in the user's terms, and without the password."""
        reason = " ".join((error.diag.message_primary or str(error)).split())
        if password := self._options.get("password"):
            reason = reason.replace(password, "***")
        if error.pgcode in (_INSUFFICIENT_PRIVILEGE, _READ_ONLY_TRANSACTION):
            return ReadOnlyStore(f"Your role may not do that in {self.label} ({reason}). Ask its owner for the right.")
        # libpq gives no code for a failure to connect, so only its own words tell of a password.
        kind = PasswordNeeded if error.pgcode is None and "password" in reason else StoreError
        return kind(
            f"Could not use {self.label}: {reason.rstrip('.')}. Nothing was changed. Check that the server is "
            "running and that the connection's settings are right."
        )


def _check_schema_name(schema: str) -> None:
    is_reserved = schema.startswith("pg_") or schema == "$user"
    if is_reserved or "\0" in schema or not 1 <= len(schema.encode()) <= _LONGEST_NAME_BYTES:
        raise InputError(
            f"A schema's name must have 1 to {_LONGEST_NAME_BYTES} bytes, and cannot start with pg_ or be $user."
        )
