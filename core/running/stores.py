"""Finding the store that a call means, and reading its records."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from contextlib import suppress
from dataclasses import replace
from pathlib import Path
from typing import Any, Callable
from urllib.parse import unquote

from ..calendars import YearRule
from ..errors import InputError, IsohyetError
from ..jobs.common.origin import Gauges, Origin
from ..jobs.common.period import Period
from ..messages import info, listing, warning
from ..network import Network
from ..options.declaration import Option
from ..options.importing import PREVIEW
from ..options.records import USE_CORRECTED
from ..options.shared import CONNECTION, REPORT, SAVE_RUN, SCHEMA, STATION_IDS, STATIONS, STORE, USE_FILLED, USE_FLAGGED
from ..quality.marks import Use
from ..quality.usage import Window, usage_notes
from ..store import Store, open_store
from ..store.geopackage import GeoPackage
from ..store.places import is_network_path, is_same_file
from .call import Call

_LAST_YEAR_WITH_DATES = 9000  # safely short of 9999 in either calendar


def _way_out() -> str:
    return f"Use the store's stations layer, or give {STORE}, or {CONNECTION} and {SCHEMA}."


def open_reference(reference: str, connect: Callable[[str, str], Store]) -> Store:
    """The store that a `store` field names. Data may name a local file or one of the user's connections, never a host.

    `connect` opens a connection by its name and a schema.
    """
    if reference.startswith("postgis:"):
        name, _, schema = reference.removeprefix("postgis:").partition("/")
        if not name:
            raise InputError(
                f"These features come from PostGIS, but do not say by which saved connection. {_way_out()}"
            )
        return connect(unquote(name), unquote(schema))
    if is_network_path(reference) or "=" in Path(reference).name or not reference.lower().endswith(".gpkg"):
        raise InputError(
            f"The store field must name a local GeoPackage or a saved connection, and does not. {_way_out()}"
        )
    store = open_store(reference)
    if not store.database.exists():
        raise InputError(f"These features come from the store {reference}, which is not there. {_way_out()}")
    return store


def named_store(call: Call) -> Store | None:
    """The store of STORE, or of CONNECTION and SCHEMA."""
    connection = call.value(CONNECTION)
    schema = call.value(SCHEMA)
    if connection and call.given(STORE):
        raise InputError(f"Both {STORE} and {CONNECTION} are given. Keep one.")
    if connection:
        return call.connect(connection, schema)
    if schema:
        raise InputError(f"{SCHEMA} needs a {CONNECTION}. Give one, or leave {SCHEMA} empty.")
    if not call.given(STORE):
        return None
    if isinstance(store := call.value(STORE), Store):
        return store
    path = call.destination(STORE).path if _store_is_target(call) else call.paths(STORE)[0]
    if path.suffix.lower() != ".gpkg":
        raise InputError(
            f"{STORE} must be a file whose name ends in .gpkg. For PostGIS, give {CONNECTION} and {SCHEMA}."
        )
    return Store(GeoPackage(path))


def _store_is_target(call: Call) -> bool:
    return call.algorithm.parameters[STORE.name].is_output


def target_store(call: Call) -> Store | None:
    """The store to write to. An algorithm that cannot do without one gets a temporary one, where there are such."""
    store = named_store(call)
    if store is None and call.algorithm.needs_store and not call.value(PREVIEW):
        return call.temporary_store()
    if store is not None and not call.value(PREVIEW) and (obstacle := store.database.layer_obstacle()):
        call.tell([warning("layers_unreadable", obstacle)])
    return store


def store_of_features(call: Call, references: Iterable[Any]) -> Store | None:
    """The store that the options name, or else the one in the features' `store` field."""
    if not _store_is_target(call) and (store := named_store(call)):
        return store
    distinct = {str(reference) for reference in references if reference}
    if len(distinct) > 1:
        raise InputError(f"These features come from {len(distinct)} stores. Copy the stores into one first.")
    if not distinct:
        return None
    [reference] = distinct
    store = call.referenced_store(reference)
    if isinstance(store.database, GeoPackage) and not is_same_file(reference, store.reference):
        text = f"These features name the store {reference}. Its open copy {store.label} is used in its place."
        call.tell([info("open_copy_used", text)])
    return store


def _features_of_gauges(call: Call) -> Gauges:
    features = call.features(STATIONS)
    if features.find("station_id") is None:
        raise InputError(
            f"{STATIONS} has no station_id field, only {listing(features.fields)}. Import the records first, and use "
            "the stations layer that this gives."
        )
    ids = list(dict.fromkeys(str(value) for value in features.column("station_id") if value is not None))
    store = call.store_behind(STATIONS)
    if not ids:
        obstacle = store and store.database.layer_obstacle()
        raise InputError(obstacle or f"{STATIONS} has no gauges. Select some, or clear the layer's filter.")
    store = store or store_of_features(call, features.column("store"))
    if store is None:
        raise InputError(f"The store of these gauges cannot be found. {_way_out()}")
    return Gauges(store, ids)


def _only_store(call: Call) -> Store:
    if store := named_store(call):
        return store
    stores = call.open_stores()
    if len(stores) != 1:
        raise InputError(
            f"Which store? Choose its stations layer under Gauges ({STATIONS}), or give {STORE} or {CONNECTION}."
        )
    return stores[0]


def gauges(call: Call) -> Gauges:
    """The store of STATIONS, and the ids of the gauges chosen from it."""
    stations = call.value(STATIONS)
    if stations is None:
        return Gauges(_only_store(call))
    chosen = Gauges(stations) if isinstance(stations, Store) else _features_of_gauges(call)
    ids = call.value(STATION_IDS)
    if not ids:
        return chosen
    if chosen.ids is not None and (outside := [each for each in ids if each not in chosen.ids]):
        raise InputError(
            f"{STATION_IDS} names gauges that {STATIONS} does not have: {listing(outside)}. Take them out."
        )
    return Gauges(chosen.store, ids)


def _days_used(period: Period, rule: YearRule) -> Window:
    """The days of the period, so that no warning is about a value that the run does not use."""
    first_year = min(period.first_year or 1, _LAST_YEAR_WITH_DATES)
    last_year = min(period.last_year or _LAST_YEAR_WITH_DATES, _LAST_YEAR_WITH_DATES)
    first_day, day_after = rule.start_of([first_year, last_year + 1])
    return str(first_day), str(day_after)


def read_network(call: Call, period: Period) -> Network:
    """The records of STATIONS, as USE_FLAGGED and its like choose them. They become the call's origin."""
    chosen = gauges(call)
    use = Use(flagged=call.value(USE_FLAGGED), filled=call.value(USE_FILLED), corrected=call.value(USE_CORRECTED))
    marked = chosen.store.marked(chosen.ids, use, call.progress.part(0, 0.1))
    notes = usage_notes(marked, _days_used(period, period.rule(marked.network)))
    call.network = replace(marked.network, notes=tuple(notes))
    call.origin = Origin.of_network(chosen.store, call.network, use)
    call.tell(notes)
    if synthetic := synthetic_description(call):
        call.tell([warning("synthetic_store", f"This store holds synthetic rain, not observations: {synthetic}.")])
    return call.network


def synthetic_description(call: Call) -> str:
    """What the call's records are, if they were generated and not observed; else empty."""
    return call.origin.store.settings().get("synthetic", "") if call.origin else ""


def _earlier_run(call: Call, store: Store, station_ids: list[str], run_id: int | None) -> Origin:
    """The origin of an earlier run's result. Its warnings are told again, and so are recorded with this run."""
    origin = Origin.of_result(store, station_ids, run_id)
    call.inherited_notes = origin.notes
    call.tell(origin.notes)
    return origin


def trace_model(call: Call, reference: str | None, station_ids: Sequence[str], run_id: int | None) -> None:
    """Make a model's store the call's origin. A model works without it, so one out of reach is only reported."""
    if reference is None:
        return
    if not call.value(SAVE_RUN):
        if call.given(REPORT) and run_id is not None:  # only for the warnings that the report is to carry
            with suppress(IsohyetError):
                _earlier_run(call, call.referenced_store(reference), list(station_ids), run_id)
        return
    try:
        call.origin = _earlier_run(call, call.referenced_store(reference), list(station_ids), run_id)
    except IsohyetError as error:
        text = f"The run will not be recorded, because the model's store is out of reach. {error}"
        call.tell([warning("run_not_recorded", text)])


def trace_points(
    call: Call, layer: Option, *, ids: list[str], references: Iterable[Any], run_ids: Iterable[Any]
) -> None:
    """Make the store that points came from, if they name one, the call's origin."""
    runs = set(run_ids)
    run_id = runs.pop() if len(runs) == 1 else None
    try:
        if store := call.store_behind(layer):  # the stations layer holds no rain
            call.origin = _earlier_run(call, store, ids, run_id=None).of_places_alone()
        elif store := store_of_features(call, references):
            call.origin = _earlier_run(call, store, ids, run_id if isinstance(run_id, int) else None)
    except IsohyetError as error:
        if call.given(STORE) or call.given(CONNECTION):
            raise
        if call.value(SAVE_RUN):
            call.tell([warning("run_not_recorded", f"The run will not be recorded. {error}")])
