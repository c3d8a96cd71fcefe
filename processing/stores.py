"""Finding the store behind a layer, and handing back a store's stations layer."""

from __future__ import annotations

from collections.abc import Sequence
from contextlib import suppress
from dataclasses import replace
from pathlib import Path
from typing import Any
from urllib.parse import unquote

from qgis import core

from ..core.calendars import YearRule
from ..core.errors import InputError, IsohyetError, StoreError
from ..core.jobs.recording import Origin
from ..core.messages import Caution, counted, listing
from ..core.network import Network
from ..core.progress import Progress
from ..core.quality.marks import Use
from ..core.quality.usage import ALWAYS, Window, usage_notes
from ..core.results import Outcome
from ..core.store import Store, open_store
from ..core.store.geopackage import GeoPackage
from . import connections, styles
from .call import Call
from .inputs import period, read_features
from .outputs import deliver

_WAY_OUT = "Use the store's stations layer, or give STORE, or CONNECTION and SCHEMA, under Advanced."


def _is_stations(layer: Any) -> bool:
    """By its source alone, without opening anything."""
    if not isinstance(layer, core.QgsVectorLayer) or layer.fields().lookupField("station_id") < 0:
        return False
    if layer.providerType() == "postgres":
        return bool(core.QgsDataSourceUri(layer.source()).table() == "stations")
    parts = core.QgsProviderRegistry.instance().decodeUri(layer.providerType(), layer.source())
    return (
        layer.providerType() == "ogr"
        and parts["path"].lower().endswith(".gpkg")
        and parts.get("layerName") in ("stations", None, "")
    )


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
    holders = [context.temporaryLayerStore(), context.project()]
    return [
        layer
        for holder in holders
        if holder is not None
        for layer in holder.mapLayers().values()
        if _is_stations(layer)
    ]


def referenced_store(reference: str, context: Any) -> Store:
    """The store that a `store` field names: a saved connection or a local file, never a host."""
    # A store that was moved, or that a colleague filled, names a place that is not ours; its open layer knows better.
    found: dict[Any, Store] = {}
    for layer in _open_layers(context):
        if (at := layer.fields().lookupField("store")) >= 0 and reference in layer.uniqueValues(at, 5):
            with suppress(StoreError):
                if store := store_behind(layer):
                    found[store.identity] = store
    if len(found) == 1:
        return next(iter(found.values()))
    if reference.startswith("postgis:"):
        name, _, schema = reference.removeprefix("postgis:").partition("/")
        if not name:
            raise InputError(f"These features come from PostGIS, but do not say by which saved connection. {_WAY_OUT}")
        return connections.by_name(unquote(name), unquote(schema))
    remote = (
        reference.replace("\\", "/").startswith(("//", "/vsi")) or "://" in reference or "=" in Path(reference).name
    )
    if remote or not reference.lower().endswith(".gpkg"):
        raise InputError(
            f"The store field must name a local GeoPackage or a saved connection, and does not. {_WAY_OUT}"
        )
    if not Path(reference).is_file():
        raise InputError(f"These features come from the store {reference}, which is not there. {_WAY_OUT}")
    return open_store(reference)


def given_store(call: Call, path: str) -> Store | None:
    name, schema = call.text("CONNECTION"), call.text("SCHEMA")
    if path and name:
        raise InputError("Both STORE and CONNECTION are given. Keep one.")
    if schema and not name:
        raise InputError("SCHEMA needs a CONNECTION. Give one, or leave SCHEMA empty.")
    if path and not path.lower().endswith(".gpkg"):
        raise InputError("STORE must be a file whose name ends in .gpkg. For PostGIS, give CONNECTION and SCHEMA.")
    return connections.by_name(name, schema) if name else Store(GeoPackage(path)) if path else None


def target_store(call: Call) -> Store:
    """With nowhere given, a temporary GeoPackage, like any other Processing output."""
    if store := given_store(call, call.read("FileOutput", "STORE") if call.given("STORE") else ""):
        return store
    path = core.QgsProcessingUtils.generateTempFilename("rain.gpkg", call.context)
    call.feedback.pushWarning(
        "No STORE or CONNECTION was given, so the store is a temporary file. Use Copy store to keep it."
    )
    return open_store(path)


def find_store(call: Call, name: str, references: set[Any], fallback: bool = True) -> Store | None:
    """From the layer's source, or else its features' `store` field, or else the parameters."""
    if call.given(name) and (store := store_behind(call.layer(name))):
        return store
    references = {str(reference) for reference in references if reference}
    given = given_store(call, call.read("File", "STORE") if call.given("STORE") else "") if fallback else None
    if len(references) > 1 and not given:
        raise InputError(f"These features come from {len(references)} stores. Copy the stores into one first.")
    return given or (referenced_store(references.pop(), call.context) if references else None)


def gauges(call: Call, fallback: bool = True) -> tuple[Store, list[str]]:
    """The store of STATIONS, and the ids of its features."""
    source = call.source("STATIONS")
    if source is not None and source.fields().lookupField("station_id") < 0:
        raise InputError(
            f"STATIONS has no station_id field, only {listing(source.fields().names())}. Import the records first, "
            "and use the stations layer that this gives."
        )
    rows = [] if source is None else read_features(source, ["station_id", "store"])[0]
    ids = list(dict.fromkeys(str(row[0]) for row in rows if row[0] is not None))
    if source is not None and not ids:
        raise InputError("STATIONS has no gauges. Select some, or clear the layer's filter.")
    store = find_store(call, "STATIONS", {row[1] for row in rows}, fallback)
    if store is None and source is None:
        stores = {each.identity: each for layer in _open_layers(call.context) if (each := store_behind(layer))}
        if len(stores) != 1:
            raise InputError(
                "Which store? Choose its stations layer under Gauges (STATIONS), or give STORE or CONNECTION."
            )
        store = next(iter(stores.values()))
    if store is None:
        raise InputError(f"The store of these gauges cannot be found. {_WAY_OUT}")
    return store, ids


def _window(call: Call, rule: YearRule) -> Window:
    """The days between FIRST_YEAR and LAST_YEAR, so that no warning is about a value that the run does not use."""
    names = ("FIRST_YEAR", "LAST_YEAR", "CALENDAR", "YEAR_START_MONTH")
    if any(call.algorithm.parameterDefinition(name) is None for name in names):
        return ALWAYS
    years = period(call)
    rule = rule.changed(years.calendar, years.year_start_month)
    first, after = rule.start_of([min(years.first_year or 1, 9000), min(years.last_year or 9000, 9000) + 1])
    return str(first), str(after)


def _data_line(call: Call, records: Network) -> str:
    ends = [date for layer in records.layers() if len(layer.dates) for date in layer.dates[[0, -1]]]
    if not ends or call.algorithm.parameterDefinition("FIRST_YEAR") is None:
        return counted(len(records.stations), "gauge")
    years = period(call)
    found = (rule := years.rule(records)).year_of(ends)
    first, last = max(found.min(), years.first_year or 0), min(found.max(), years.last_year or found.max())
    return f"{counted(len(records.stations), 'gauge')}, {first if first == last else f'{first} to {last}'} ({rule})"


def network(call: Call) -> tuple[Network, Origin]:
    """The records of STATIONS as USE_FLAGGED and USE_FILLED choose them, with their warnings logged."""
    store, ids = gauges(call)
    names = {part: f"USE_{part.upper()}" for part in ("flagged", "filled", "corrected")}
    use = Use(
        **{part: call.read("Boolean", name) for part, name in names.items() if call.algorithm.parameterDefinition(name)}
    )
    marked = store.marked(ids, use, call.progress.part(0, 0.1))
    records = replace(marked.network, notes=tuple(usage_notes(marked, _window(call, marked.network.rule))))
    call.tell(records.notes)
    call.data = _data_line(call, records)
    if synthetic := store.settings().get("synthetic"):
        call.data = f"synthetic rain at {call.data}"
        call.tell([Caution(f"This store holds synthetic rain, not observations: {synthetic}.")])
    return records, Origin.of_network(store, records, use)


def deliver_change(call: Call, outcome: Outcome, origin: Origin) -> dict[str, Any]:
    """The outputs of a job that has changed its store. It is too late to cancel that, so the run is finished."""
    call.progress = Progress(call.progress.report)
    return deliver(call, outcome, origin) | {"STATIONS": stations_layer(call, origin.store)}


def stations_layer(call: Call, store: Store) -> str:
    """The source of the store's stations layer. On the desktop it is loaded, or refreshed if it is already open."""
    database = store.database
    if isinstance(database, connections.SavedPostGIS):
        source = core.QgsProcessingUtils.encodeProviderKeyAndUri("postgres", database.stations_source())
    else:
        assert isinstance(database, GeoPackage)
        source = f"{database.path}|layername=stations"
        with suppress(StoreError):
            database.offer_style("stations", styles.stations_qml)

    def show(context: Any) -> None:
        in_project = False
        for layer in _open_layers(context):
            with suppress(StoreError):
                if (other := store_behind(layer)) and other.identity == store.identity:
                    layer.reload()
                    layer.updateExtents(True)
                    layer.triggerRepaint()
                    in_project |= bool(context.project() and context.project().mapLayer(layer.id()))
        if context.project() is not None and not in_project:
            details = core.QgsProcessingContext.LayerDetails("stations", context.project(), "STATIONS")
            details.forceName = True
            context.addLayerToLoadOnCompletion(source, details)
            styles.on_loading(context, source, {"kind": "stations"})

    call.afterwards.append(show)
    return str(source)


def store_outputs(call: Call, store: Store) -> dict[str, Any]:
    path = {"STORE": store.label} if isinstance(store.database, GeoPackage) else {}
    return {"STATIONS": stations_layer(call, store), **path}


def model_origin(call: Call, saved: dict[str, Any], station_ids: Sequence[str]) -> Origin | None:
    """The store that a model file came from. A model works without it, so a store out of reach is only reported."""
    if not isinstance(reference := saved.get("store"), str) or not call.read("Boolean", "SAVE_RUN"):
        return None
    try:
        run_id = saved.get("run_id")
        return Origin.of_result(
            referenced_store(reference, call.context), list(station_ids), run_id if isinstance(run_id, int) else None
        )
    except IsohyetError as error:
        call.tell([Caution(f"The run will not be recorded, because the model's store is out of reach. {error}")])
        return None
