"""Importing gauge files."""

from __future__ import annotations

import os
from collections.abc import Sequence
from typing import Any

import numpy as np

from ..errors import Caution, check_choice, counted, listing
from ..formats.rainfall import FilePath, read_rainfall, rejects_frame
from ..network import Stations
from ..options import CONFLICT_RULES
from ..progress import SILENT, Progress
from ..quality.summary import implausible
from ..results import Outcome, Table
from ..store import Store, open_store


def import_rainfall(
    files: FilePath | Sequence[FilePath],
    store: FilePath | Store,
    stations: FilePath | Stations | None = None,
    calendar: str | None = None,
    year_start_month: int | None = None,
    on_conflict: str = "stop",
    progress: Progress = SILENT,
    **reading: Any,
) -> Outcome:
    """Read gauge files into a store, all or nothing. The numbers count what the files held, new to the store or not."""
    check_choice("ON_CONFLICT", on_conflict, CONFLICT_RULES)
    store = open_store(store)
    if saved := store.rule():
        rule = saved.changed(calendar, year_start_month)
        calendar, year_start_month = rule.calendar, rule.start_month
        reading.setdefault("usual_step", [*store.steps(), "daily"][0])
    read = read_rainfall(files, stations, calendar, year_start_month, progress.part(0, 0.6), **reading)
    network, names = read.network, [files] if isinstance(files, (str, os.PathLike)) else files
    details = {"files": [os.fspath(name) for name in names], "options": reading, "notes": read.notes}
    merge = store.add(network, on_conflict, progress.part(0.6, 1), details)

    notes = [*read.notes, *merge.notes(on_conflict), f"The store in {store.label} keeps {network.rule}."]
    notes += implausible(network)
    held = store.stations()
    if unplaced := sorted(set(network.stations.ids) & {held.ids[at] for at in np.flatnonzero(~held.located)}):
        notes.append(
            Caution(
                f"No coordinates for {counted(len(unplaced), 'gauge')}: {listing(unplaced, 50)}. They are kept, "
                "but left "
                "off maps. To place them, import again with a station table that lists them."
            )
        )
    kept = on_conflict == "keep"
    conflicts = [
        (None, None, gauge, when, str(new), f"the stored {old} was kept") if kept
        else (None, None, gauge, when, str(old), f"replaced in the store by {new}")
        for gauge, when, old, new in merge.conflicts
    ]  # fmt: skip
    numbers = {
        "STATION_COUNT": len(network.stations),
        "VALUE_COUNT": sum(int(np.count_nonzero(~np.isnan(layer.values))) for layer in network.layers()),
        "TOTAL_MM": round(sum(float(np.nansum(layer.values)) for layer in network.layers()), 6),
        "ADDED_COUNT": merge.added,
    }
    rejects = rejects_frame([*read.rejects.itertuples(index=False, name=None), *conflicts])
    return Outcome({"REJECTS": Table(rejects)}, numbers, tuple(notes))
