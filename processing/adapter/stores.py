"""Finding the store behind a layer, and handing back a store's stations layer."""

from __future__ import annotations

from contextlib import suppress
from typing import Any

from qgis import core

from ...core.errors import StoreError
from ...core.running.stores import open_reference
from ...core.store import Store, open_store
from ...core.store.geopackage import GeoPackage
from .. import styles
from . import connections

_REFERENCES_LOOKED_AT = 5  # a store's gauges all name the same store, unless it was filled from others


def _is_stations(layer: Any) -> bool:
    """By its source alone, without opening anything."""
    if not isinstance(layer, core.QgsVectorLayer) or layer.fields().lookupField("station_id") < 0:
        return False
    if layer.providerType() == "postgres":
        return bool(core.QgsDataSourceUri(layer.source()).table() == "stations")
    if layer.providerType() != "ogr":
        return False
    parts = core.QgsProviderRegistry.instance().decodeUri("ogr", layer.source())
    return parts["path"].lower().endswith(".gpkg") and parts.get("layerName") in ("stations", None, "")


def store_behind(layer: Any) -> Store | None:
    """The store whose stations layer this is."""
    if not _is_stations(layer):
        return None
    if layer.providerType() == "postgres":
        store = connections.by_layer(layer)
    else:
        store = open_store(core.QgsProviderRegistry.instance().decodeUri("ogr", layer.source())["path"])
    return store if store.settings() else None


def _open_layers(context: Any) -> list[Any]:
    holders = [holder for holder in (context.temporaryLayerStore(), context.project()) if holder is not None]
    return [layer for holder in holders for layer in holder.mapLayers().values() if _is_stations(layer)]


def open_stores(context: Any) -> list[Store]:
    """The stores whose stations layers are open, each once."""
    stores = filter(None, map(store_behind, _open_layers(context)))
    return list({store.identity: store for store in stores}.values())


def referenced_store(reference: str, context: Any) -> Store:
    """The store that a `store` field names: a saved connection or a local file, never a host."""
    # A store that was moved, or that a colleague filled, names a place that is not ours; its open layer knows better.
    found: dict[Any, Store] = {}
    for layer in _open_layers(context):
        field = layer.fields().lookupField("store")
        if field >= 0 and reference in layer.uniqueValues(field, _REFERENCES_LOOKED_AT):
            with suppress(StoreError):
                if store := store_behind(layer):
                    found[store.identity] = store
    if len(found) == 1:
        return next(iter(found.values()))
    return open_reference(reference, connections.by_name)


def stations_source(store: Store) -> str:
    """The source of the store's stations layer. A GeoPackage is given that layer's style, if it has none."""
    database = store.database
    if isinstance(database, connections.SavedPostGIS):
        return str(core.QgsProcessingUtils.encodeProviderKeyAndUri("postgres", database.stations_source()))
    assert isinstance(database, GeoPackage)
    with suppress(StoreError):
        database.offer_style("stations", styles.stations_qml)
    return f"{database.path}|layername=stations"


def show_stations(store: Store, source: str, context: Any) -> None:
    """Refresh the store's stations layer where it is open, and else have it loaded. This needs the main thread."""
    project = context.project()
    in_project = False
    for layer in _open_layers(context):
        with suppress(StoreError):
            other = store_behind(layer)
            if other and other.identity == store.identity:
                layer.reload()
                layer.updateExtents(True)
                layer.triggerRepaint()
                in_project |= bool(project and project.mapLayer(layer.id()))
    if project is not None and not in_project:
        details = core.QgsProcessingContext.LayerDetails("stations", project, "STATIONS")
        details.forceName = True
        context.addLayerToLoadOnCompletion(source, details)
        styles.on_loading(context, source, {"kind": "stations"})
