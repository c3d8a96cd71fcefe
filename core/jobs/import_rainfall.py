"""Import rainfall."""

from __future__ import annotations

import os
from collections.abc import Mapping, Sequence
from dataclasses import replace
from pathlib import Path
from typing import Any

import numpy as np

from ..errors import InputError
from ..importer.gauge_lists import StoredGauges
from ..importer.rainfall import OnlyStations, Rainfall, read_watched, rejects_frame
from ..importer.stations import match_ids, placed
from ..messages import counted, info, listing, warning
from ..network import Network
from ..options.shared import STORE
from ..progress import Progress
from ..quality.summary import impossible_value_notes
from ..results import Outcome, Table
from ..stations import Stations
from ..store import Store
from ..store.merging import Merge
from .common.origin import StoreOutcome

_GAUGES_PREVIEWED = 10
_VALUES_PREVIEWED = 7


def import_rainfall(
    *,
    files: Sequence[Path],
    folder: Path | None,
    store: Store | None,
    station_table: Stations | None,
    calendar: str | None,
    year_start_month: int | None,
    on_conflict: str,
    preview: bool,
    reading: Mapping[str, Any],
    progress: Progress,
) -> Outcome:
    """Read gauge files into a store, all or nothing. The numbers count what the files held, new to the store or not.

    `reading` holds the keywords of `read_rainfall` that say how to read them.
    """
    if store is None and not preview:
        raise InputError(f"No store was given. Name one as {STORE}, or ask for a preview.")
    paths = [*files, folder] if folder else list(files)
    stored = None
    if store and (stored_rule := store.rule()):
        rule = stored_rule.changed(calendar, year_start_month)
        calendar = rule.calendar
        year_start_month = rule.start_month
        reading = {"usual_step": next(iter(store.steps()), "daily"), **reading}
        stored = StoredGauges(
            stations=store.stations(),
            observations=lambda gauge: store.observations([gauge], with_fills=False)[0],
            settles_conflicts=on_conflict != "stop",
        )

    if station_table is not None and not paths:
        read = _places_alone(station_table, store)
    else:
        try:
            read = read_watched(
                paths, station_table, calendar, year_start_month, progress.part(0, 0.6), stored=stored, **reading
            )
        except OnlyStations as found:
            if station_table is not None:
                raise
            read = _places_alone(found.table, store)

    network = read.network
    rejects = list(read.rejects.itertuples(index=False, name=None))
    notes = [*read.notes, *impossible_value_notes(network)]
    added = 0
    if preview or store is None:
        notes += _samples(network)
        notes.append(info("preview", f"This was a preview, of {network.rule}. Nothing was written to a store."))
    else:
        details = {"files": [os.fspath(path) for path in paths], "options": dict(reading), "notes": read.notes}
        merge = store.add(network, on_conflict, progress.part(0.6, 1), details)
        notes += merge.notes(on_conflict)
        notes.append(info("store_years", f"The store in {store.label} keeps {network.rule}."))
        added = merge.added
        rejects += _conflicts_as_rejects(merge, on_conflict)
    notes += _unplaced(network, store)
    numbers = {
        "STATION_COUNT": len(network.stations),
        "VALUE_COUNT": sum(int(np.count_nonzero(~np.isnan(layer.values))) for layer in network.layers()),
        "TOTAL_MM": round(sum(float(layer.values.sum(where=layer.values > 0)) for layer in network.layers()), 6),
        "ADDED_COUNT": added,
    }
    outputs = {"REJECTS": Table(rejects_frame(rejects))}
    outcome = StoreOutcome(dict(outputs), numbers=numbers, notes=tuple(notes))
    return outcome if preview else replace(outcome, store=store, change="the records were imported")


def _places_alone(table: Stations, store: Store | None) -> Rainfall:
    """The store's gauges that the table lists, with no values."""
    rule = None if store is None else store.rule()
    if store is None or rule is None:
        raise InputError(
            "A station table alone places the gauges of a store, and there is no store yet. Give the files of rain "
            f"too, or set {STORE} to one that has them."
        )
    ids = store.stations().ids
    gauges, notes = placed(Stations.of(ids), table)
    gauges = gauges.take(np.array(match_ids(ids, table)) >= 0)
    no_days = np.array([], "datetime64[D]")
    network = Network(gauges, no_days, np.empty((0, len(gauges))), "daily", rule)
    listed = info("gauges_placed", f"The table lists {counted(len(gauges), 'gauge')} of the store.")
    return Rainfall(network, rejects_frame([]), (listed, *notes))


def _conflicts_as_rejects(merge: Merge, on_conflict: str) -> list[Any]:
    """The value that lost each conflict, as a row of the rejected cells. It has no file or line."""
    rows = []
    for gauge, date, stored, new in merge.conflicts:
        if on_conflict == "keep":
            rows.append((None, None, gauge, date, str(new), f"the stored {stored} was kept"))
        else:
            rows.append((None, None, gauge, date, str(stored), f"replaced in the store by {new}"))
    return rows


def _unplaced(network: Network, store: Store | None) -> list[str]:
    """A warning for the gauges that neither the files nor the store place. After a table alone, those of the store."""
    stored = store.stations() if store and store.rule() else network.stations
    located = {each.ids[at] for each in (network.stations, stored) for at in np.flatnonzero(each.located)}
    concerned = network.stations if len(network.dates) else stored
    names = sorted(set(concerned.ids) - located)
    if not names:
        return []
    text = (
        f"No coordinates for {counted(len(names), 'gauge')}: {listing(names, 50)}. They are kept, but left off maps. "
        "To place them, import a station table alone into the same store."
    )
    return [warning("gauges_unplaced", text)]


def _samples(network: Network) -> list[str]:
    """Enough of each gauge to check against the file by eye."""
    notes: list[str] = []
    for layer in network.layers():
        for gauge, values in enumerate(layer.values.T[:_GAUGES_PREVIEWED]):
            observed = np.flatnonzero(~np.isnan(values))
            if not len(observed):
                continue
            largest = np.nanargmax(values)
            first, last, wettest = layer.rule.text(layer.dates[[observed[0], observed[-1], largest]], layer.step)
            opening = ", ".join(f"{value:g}" for value in values[observed[:_VALUES_PREVIEWED]])
            text = (
                f"{layer.stations.title(gauge)}: {counted(len(observed), f'{layer.step} value')} from {first} to "
                f"{last}, starting {opening}; the largest is {values[largest]:g} mm ({wettest})."
            )
            notes.append(info("gauge_sample", text))
    return notes
