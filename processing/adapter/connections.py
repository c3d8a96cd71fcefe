"""Saved PostGIS connections. A password goes to the driver, and nowhere else."""

from __future__ import annotations

from typing import Any

from qgis import core

from ...core.errors import InputError, PasswordNeeded
from ...core.messages import listing
from ...core.store import Store
from ...core.store.postgis import DEFAULT_SCHEMA, PostGIS

_SESSION_ROLE = "session_role"  # a parameter of QGIS's own, which is not among those for libpq


def _saved() -> dict[str, Any]:
    connections = core.QgsProviderRegistry.instance().providerMetadata("postgres").connections(False)
    saved = {name: core.QgsDataSourceUri(connection.uri()) for name, connection in connections.items()}
    for name, uri in saved.items():  # QGIS 3.40 leaves the role out of a connection's address
        role = core.QgsSettings().value(f"PostgreSQL/connections/{name}/{_SESSION_ROLE}", "")
        if role and not uri.hasParam(_SESSION_ROLE):
            uri.setParam(_SESSION_ROLE, role)
    return saved


def _server(uri: Any) -> tuple[str, ...]:
    return uri.service(), uri.host(), uri.port() or "5432", uri.database()


def _login(uri: Any) -> tuple[str, ...]:
    return uri.username(), uri.authConfigId()


class SavedPostGIS(PostGIS):
    """Remembers the QGIS address that it came from, to make layers with."""

    def __init__(self, uri: Any, schema: str, name: str) -> None:
        super().__init__(uri.connectionInfo(True), schema, name, role=uri.param(_SESSION_ROLE))
        self._uri = core.QgsDataSourceUri(uri)

    def stations_source(self) -> str:
        """The address of the stations layer, without a password."""
        uri = core.QgsDataSourceUri(self._uri.connectionInfo(False))
        password = uri.password()
        uri.setPassword("")
        uri.setDataSource(self.schema, "stations", "geom", "", "fid")
        if self.role:
            uri.setParam(_SESSION_ROLE, self.role)
        uri.setSrid("4326")
        uri.setWkbType(core.Qgis.WkbType.Point)
        if password:  # QGIS looks here, in memory, before it asks the user
            core.QgsCredentials.instance().put(uri.connectionInfo(False), uri.username(), password)
        return str(uri.uri(False))


def _opened(uri: Any, schema: str, name: str) -> Store:
    store = Store(SavedPostGIS(uri, schema, name))
    if uri.password() or uri.authConfigId() or core.QgsApplication.platform() != "desktop":
        return store
    try:
        store.settings()
    except PasswordNeeded:
        # The user types this connection's password each session: take it from QGIS, which asks if it must.
        realm = uri.connectionInfo(False)
        credentials = core.QgsCredentials.instance()
        answered, user, password = credentials.get(realm, uri.username(), "")
        if not answered:
            raise
        uri = core.QgsDataSourceUri(uri)
        uri.setUsername(user)
        uri.setPassword(password)
        store = Store(SavedPostGIS(uri, schema, name))
        store.settings()
        credentials.put(realm, user, password)
    return store


def by_name(name: str, schema: str | None) -> Store:
    """The store in a schema of a connection that is saved in QGIS."""
    saved = _saved()
    if name not in saved:  # QGIS would fall through to the local default server
        shown = name if not set(name) & set("=@") else "of that name"
        raise InputError(
            f"There is no saved PostGIS connection {shown}. Saved ones: {listing(saved) or 'none'}. "
            "Add it in the Browser panel, under PostgreSQL."
        )
    return _opened(saved[name], schema or DEFAULT_SCHEMA, name)


def by_layer(layer: Any) -> Store:
    """Through the saved connection with the same server and login, if there is one: it has the name and the password.

    The session role is the layer's own.
    """
    own = core.QgsDataSourceUri(layer.source())
    alike = [(name, uri) for name, uri in _saved().items() if _server(uri) == _server(own)]
    alike.sort(key=lambda saved: saved[1].param(_SESSION_ROLE) != own.param(_SESSION_ROLE))
    for name, uri in alike:
        if _login(uri) == _login(own):
            uri.removeParam(_SESSION_ROLE)
            if own.hasParam(_SESSION_ROLE):
                uri.setParam(_SESSION_ROLE, own.param(_SESSION_ROLE))
            return _opened(own if own.password() else uri, own.schema() or "public", name)
    return _opened(own, own.schema() or "public", alike[0][0] if alike else "")
