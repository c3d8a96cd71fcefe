"""Importing gauge files."""

from __future__ import annotations

import os
from collections.abc import Sequence
from typing import Any

import numpy as np

from ..errors import InputError, check_choice
from ..formats.files import FilePath
from ..importer.rainfall import OnlyStations, Rainfall, as_paths, read_rainfall, rejects_frame
from ..importer.stations import match_ids, placed, read_stations
from ..messages import Caution, counted, listing
from ..network import Network, Stations
from ..options import CONFLICT_RULES
from ..progress import SILENT, Progress
from ..quality.summary import implausible
from ..results import Outcome, Table
from ..store import Store, open_store

_GAUGES_PREVIEWED = 10


def import_rainfall(
    files: FilePath | Sequence[FilePath],
    store: FilePath | Store | None,
    stations: FilePath | Stations | None = None,
    calendar: str | None = None,
    year_start_month: int | None = None,
    on_conflict: str = "stop",
    progress: Progress = SILENT,
    preview: bool = False,
    **reading: Any,
) -> Outcome:
    """Read gauge files into a store, all or nothing. The numbers count what the files held, new to the store or not.

    A station table alone places the gauges that the store has. A `preview` reads and reports, and needs no store.
    """
    check_choice("ON_CONFLICT", on_conflict, CONFLICT_RULES)
    if store is None and not preview:
        raise InputError("No store was given. Name one, or ask for a preview.")
    target, paths = None if store is None else open_store(store), as_paths(files)
    if stations is not None and not isinstance(stations, Stations):
        stations = read_stations(
            stations, None, reading.get("encoding"), reading.get("station_crs"), progress.part(0, 0)
        )
    if target and (saved := target.rule()):
        rule = saved.changed(calendar, year_start_month)
        calendar, year_start_month = rule.calendar, rule.start_month
        reading.setdefault("usual_step", [*target.steps(), "daily"][0])
    if stations is not None and not paths:
        read = _places(stations, target)
    else:
        try:
            read = read_rainfall(paths, stations, calendar, year_start_month, progress.part(0, 0.6), **reading)
        except OnlyStations as found:
            if stations is not None:
                raise
            read = _places(found.table, target)
    network, rejects = read.network, list(read.rejects.itertuples(index=False, name=None))
    notes, added, known = [*read.notes, *implausible(network)], 0, [network.stations]
    if preview or target is None:
        notes += [*_samples(network), f"This was a preview, of {network.rule}. Nothing was written to a store."]
    else:
        details = {"files": [os.fspath(path) for path in paths], "options": reading, "notes": read.notes}
        merge = target.add(network, on_conflict, progress.part(0.6, 1), details)
        notes += [*merge.notes(on_conflict), f"The store in {target.label} keeps {network.rule}."]
        added = merge.added
        rejects += [
            (None, None, gauge, when, str(new), f"the stored {old} was kept") if on_conflict == "keep"
            else (None, None, gauge, when, str(old), f"replaced in the store by {new}")
            for gauge, when, old, new in merge.conflicts
        ]  # fmt: skip
    known += [target.stations()] if target and target.rule() else []
    notes += _unplaced(network.stations.ids if len(network.dates) else known[-1].ids, known)
    numbers = {
        "STATION_COUNT": len(network.stations),
        "VALUE_COUNT": sum(int(np.count_nonzero(~np.isnan(layer.values))) for layer in network.layers()),
        "TOTAL_MM": round(sum(float(layer.values.sum(where=layer.values > 0)) for layer in network.layers()), 6),
        "ADDED_COUNT": added,
    }
    return Outcome({"REJECTS": Table(rejects_frame(rejects))}, numbers, tuple(notes))


def _places(table: Stations, store: Store | None) -> Rainfall:
    """The store's gauges that the table lists, with no values."""
    if store is None or (rule := store.rule()) is None:
        raise InputError(
            "A station table alone places the gauges of a store, and there is no store yet. Give the files of rain "
            "too, or set STORE to one that has them."
        )
    ids = store.stations().ids
    gauges, notes = placed(Stations.of(ids), table)
    gauges = gauges.take(np.array(match_ids(ids, table)) >= 0)
    network = Network(gauges, np.array([], "datetime64[D]"), np.empty((0, len(gauges))), "daily", rule)
    return Rainfall(
        network, rejects_frame([]), (f"The table lists {counted(len(gauges), 'gauge')} of the store.", *notes)
    )


def _unplaced(ids: Sequence[str], known: list[Stations]) -> list[str]:
    located = {each.ids[at] for each in known for at in np.flatnonzero(each.located)}
    names = sorted(set(ids) - located)
    text = (
        f"No coordinates for {counted(len(names), 'gauge')}: {listing(names, 50)}. They are kept, but left off maps. "
        "To place them, import a station table alone into the same store."
    )
    return [Caution(text)] if names else []


def _samples(network: Network) -> list[str]:
    """Enough of each gauge to check against the file by eye."""
    lines = []
    for layer in network.layers():
        for at, values in enumerate(layer.values.T[:_GAUGES_PREVIEWED]):
            if len(seen := np.flatnonzero(~np.isnan(values))):
                shown = [seen[0], seen[-1], np.nanargmax(values)]
                first, last, wettest = layer.rule.text(layer.dates[shown], layer.step)
                lines.append(
                    f"{layer.stations.title(at)}: {counted(len(seen), f'{layer.step} value')} from {first} to {last}, "
                    f"starting {', '.join(f'{value:g}' for value in values[seen[:7]])}; the largest is "
                    f"{values[shown[2]]:g} mm ({wettest})."
                )
    return lines
