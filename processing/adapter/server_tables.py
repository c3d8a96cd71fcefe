"""Layers written to a database's server.

In PostGIS a layer is written as a draft table, and a run's drafts take their names in one transaction.
"""

from __future__ import annotations

import secrets
from contextlib import suppress
from typing import Any

from qgis import core
from qgis.PyQt import sip

from ...core.errors import OutputError
from ...core.formats.drafts import together
from ...core.store.migrations import own_tables
from .rows import Rows, refusal
from .sinks import Sink, plain_layer

_BRIEF_WAIT = "SET LOCAL lock_timeout = '10s'"  # someone who is editing the earlier table must not hang the run
_BYTES_OF_NAME = 32  # of the table's own in a draft's, which its index and sequence keep. PostgreSQL allows 63.


def check_table(sink: Sink) -> None:
    """Refuse a PostGIS table that could not be made, or whose earlier one could not be dropped, by trying both.

    A table that is part of a store is refused too.
    """
    uri = core.QgsDataSourceUri(sink.uri)
    if uri.table() in own_tables() and _identity(uri, "isohyet_settings", sink) is not None:
        raise OutputError(f"{sink.label} is part of a store, which it would damage. Choose another table or schema.")
    create = f"CREATE TABLE {_qualified(uri, _draft_name(uri))} ()"
    _execute(sink, [_BRIEF_WAIT, create, _dropping(uri, uri.table()), "ROLLBACK"])


def is_same_table(source: str, sink: Sink) -> bool:
    """Whether a layer's source is the sink's table. The servers are asked, since one has many addresses."""
    read, written = core.QgsDataSourceUri(source), core.QgsDataSourceUri(sink.uri)
    if read.table() != written.table():
        return False
    return _identity(read, read.table(), sink) == _identity(written, written.table(), sink)


def _identity(uri: Any, table: str, sink: Sink) -> tuple[str, ...] | None:
    """What tells a table from all others: its server's start, its database and its number. None if it is not there."""
    name = _qualified(uri, table).replace("\\", "\\\\").replace("'", "''")
    columns = [
        "extract(epoch FROM pg_postmaster_start_time())::text",
        "current_database()::text",
        f"coalesce(to_regclass(E'{name}')::oid::text, 'none')",
    ]
    try:
        provider = core.QgsProviderRegistry.instance().providerMetadata("postgres")
        [row] = provider.createConnection(uri.uri(False), {}).executeSql("SELECT " + ", ".join(columns))
    except core.QgsProviderConnectionException as error:
        raise refusal(sink.label, error) from None
    return None if row[-1] == "none" else tuple(row)


class ServerTables:
    """The layers of one run that go to servers."""

    def __init__(self) -> None:
        self._renamings: dict[str, list[str]] = {}  # by connection

    def write(self, sink: Sink, rows: Rows, context: Any) -> str:
        """Have a layer written when the run's files are in place. Returns its source."""
        with together() as drafts:
            if sink.remapping is not None:
                drafts.on_commit(lambda: _append(sink, rows, context), label=sink.label)
            elif sink.provider == "postgres":
                self._write_draft(sink, rows, context)
            else:
                drafts.on_commit(lambda: _create(sink.text, sink, rows, context), label=sink.label)
        return sink.source

    def _write_draft(self, sink: Sink, rows: Rows, context: Any) -> None:
        uri = core.QgsDataSourceUri(sink.uri)
        draft = core.QgsDataSourceUri(uri)
        draft.setTable(_draft_name(uri))
        with together() as drafts:
            drafts.at_end(lambda: _drop_quietly(sink, draft))
            _create(f"postgres://{draft.uri(False)}", sink, rows, context)
            # QGIS sends the last features as the sink closes, and does not always say how that went.
            if plain_layer(draft.uri(False), "postgres", context).featureCount() != rows.count:
                raise refusal(sink.label, "the server did not take all its rows, and may be out of space")
            connection = uri.connectionInfo(False)
            if connection not in self._renamings:
                self._renamings[connection] = [_BRIEF_WAIT]
                drafts.on_commit(lambda: _execute(sink, self._renamings[connection]), label=sink.label)
            renaming = f"ALTER TABLE {_qualified(uri, draft.table())} RENAME TO {_quoted(uri.table())}"
            self._renamings[connection] += [_dropping(uri, uri.table()), renaming]


def _create(destination: str, sink: Sink, rows: Rows, context: Any) -> None:
    try:
        opened, _ = core.QgsProcessingUtils.createFeatureSink(
            destination, context, rows.fields, rows.geometry_type, rows.crs, sink.options
        )
    except core.QgsProcessingException as error:
        raise refusal(sink.label, error) from None
    try:
        rows.add_to(opened, sink.label)
    finally:
        sip.delete(opened)


def _append(sink: Sink, rows: Rows, context: Any) -> None:
    """All in one call, which a provider makes one transaction."""
    layer = sink.layer_to_append_to(context)
    added, _ = layer.dataProvider().addFeatures(list(rows.features))
    if not added:
        raise refusal(sink.label, layer.dataProvider().lastError())


def _execute(sink: Sink, statements: list[str]) -> None:
    """PostgreSQL takes statements that come together as one transaction."""
    try:
        connection = core.QgsProviderRegistry.instance().providerMetadata("postgres").createConnection(sink.uri, {})
        connection.executeSql("; ".join(statements))
    except core.QgsProviderConnectionException as error:
        raise refusal(sink.label, str(error).rpartition("ERROR:")[2]) from None


def _drop_quietly(sink: Sink, draft: Any) -> None:
    with suppress(OutputError):  # the server has gone, which the run has said
        _execute(sink, [_dropping(draft, draft.table())])


def _draft_name(uri: Any) -> str:
    return f"{uri.table().encode()[:_BYTES_OF_NAME].decode(errors='ignore')}_{secrets.token_hex(4)}"


def _dropping(uri: Any, table: str) -> str:
    return f"DROP TABLE IF EXISTS {_qualified(uri, table)}"


def _qualified(uri: Any, table: str) -> str:
    return ".".join(_quoted(name) for name in (uri.schema(), table) if name)


def _quoted(name: str) -> str:
    return '"' + name.replace('"', '""') + '"'
