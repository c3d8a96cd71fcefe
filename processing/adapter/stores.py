"""Finding the store behind a layer, and handing back a store's stations layer."""

from __future__ import annotations

import re
import time
from collections.abc import Iterable
from contextlib import suppress
from typing import Any, cast

from qgis import core

from ...core.errors import InputError, IsohyetError, StoreError
from ...core.messages import listing
from ...core.progress import Progress
from ...core.running.stores import open_reference
from ...core.store import Store, open_store, places
from ...core.store.geopackage import GeoPackage
from .. import styles
from . import connections

_REFERENCES_LOOKED_AT = 5  # a store's gauges all name the same store, unless it was filled from others
_CLAIM_PATIENCE_S = 2  # QGIS's window waits meanwhile
_PERCENT_CODE = re.compile("%[0-9a-f]{2}", re.IGNORECASE)


def _is_stations(layer: Any) -> bool:
    """By its source alone, without opening anything."""
    if not isinstance(layer, core.QgsVectorLayer) or layer.fields().lookupField("station_id") < 0:
        return False
    if layer.providerType() == "postgres":
        return bool(core.QgsDataSourceUri(layer.source()).table() == "stations")
    return layer.providerType() == "ogr" and _geopackage_of(layer) is not None


def _geopackage_of(layer: Any) -> str | None:
    """The file of a layer of GDAL's, if it is a GeoPackage and the layer may be its stations."""
    parts = core.QgsProviderRegistry.instance().decodeUri("ogr", layer.source())
    path = str(parts["path"]).removeprefix("GPKG:").removesuffix(":stations")
    return path if path.lower().endswith(".gpkg") and (parts.get("layerName") or "stations") == "stations" else None


def store_behind(layer: Any) -> Store | None:
    """The store whose stations layer this is."""
    if not _is_stations(layer):
        return None
    if layer.providerType() == "postgres":
        store = connections.by_layer(layer)
    else:
        store = open_store(str(_geopackage_of(layer)))
    return store if store.settings() else None


def _open_layers(context: Any) -> list[Any]:
    holders = [holder for holder in (context.temporaryLayerStore(), context.project()) if holder is not None]
    return [layer for holder in holders for layer in holder.mapLayers().values() if _is_stations(layer)]


def open_stores(context: Any) -> list[Store]:
    """The stores whose stations layers are open, each once."""
    stores = filter(None, map(store_behind, _open_layers(context)))
    return list({store.identity: store for store in stores}.values())


def referenced_store(reference: str, context: Any) -> Store:
    """The store that a `store` field names: a saved connection or a local file, never a host.

    A store that was moved or copied, or that a colleague filled, names a place that is not ours. Its open layer knows
    better.
    """
    naming: dict[Any, Store] = {}  # the open stores whose gauges say the same
    once_naming: dict[Any, Store] = {}
    for layer in _open_layers(context):
        field = layer.fields().lookupField("store")
        says_so = field >= 0 and reference in layer.uniqueValues(field, _REFERENCES_LOOKED_AT)
        with suppress(StoreError):
            store = store_behind(layer) if says_so or layer.providerType() == "ogr" else None
            if store and says_so:
                naming[store.identity] = store
            elif store:
                with store.database.reading() as transaction:
                    if reference in places.earlier_places(transaction):
                        once_naming[store.identity] = store
    found = list((naming or once_naming).values())
    if len(found) == 1:
        return found[0]
    if found and all(isinstance(store.database, GeoPackage) for store in found):
        raise InputError(
            f"These features may come from any of {listing(store.label for store in found)}, which are copies of one "
            "store. Use the stations layer of the one that you mean, or close the others."
        )
    return open_reference(reference, connections.by_name)


def claim_copies(layers: Iterable[Any]) -> None:
    """For layers that are being opened: have the gauges of a copied file name it, before any is exported."""
    for layer in layers:
        if not (_is_stations(layer) and layer.providerType() == "ogr"):
            continue
        with suppress(IsohyetError):  # a file that is read-only or busy stays as it is
            if store := store_behind(layer):
                _claim(store)


def _claim(store: Store) -> None:
    """It goes to the database itself, since looking at a store must not upgrade it."""
    with store.database.reading() as transaction:
        if not places.other_places(transaction, store.reference):
            return
    deadline = time.monotonic() + _CLAIM_PATIENCE_S
    briefly = Progress(cancelled=lambda: time.monotonic() > deadline)
    store.database.write(lambda transaction: places.claim(transaction, store.reference), briefly)


def stations_source(store: Store) -> str:
    """The source of the store's stations layer. A GeoPackage is given that layer's style, if it has none."""
    database = store.database
    if isinstance(database, connections.SavedPostGIS):
        return str(core.QgsProcessingUtils.encodeProviderKeyAndUri("postgres", database.stations_source()))
    database = cast(GeoPackage, database)  # the toolbox opens no other kind
    with suppress(StoreError):
        database.offer_style("stations", styles.stations_qml)
    if _PERCENT_CODE.search(str(database.path)):
        # QGIS has GDAL read a name that ends in .gpkg without locks, and GDAL then takes %20 for a space.
        return f"GPKG:{database.path}:stations"
    return f"{database.path}|layername=stations"


def show_stations(store: Store, source: str, context: Any) -> None:
    """Refresh the store's stations layer where it is open, and else have it loaded. This needs the main thread."""
    if isinstance(store.database, connections.SavedPostGIS):
        # QGIS's layers share a connection, and learn that a restart of the server has ended it only when one fails.
        options = core.QgsVectorLayer.LayerOptions(loadDefaultStyle=False)
        core.QgsVectorLayer(store.database.stations_source(), "stations", "postgres", options)
        store.database.stations_source()  # the layer may have used up the password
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
