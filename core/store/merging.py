"""Adding records to a store that may already hold some."""

from __future__ import annotations

from collections import Counter
from dataclasses import dataclass, field
from typing import Any

import numpy as np
import shapely

from ..errors import InputError, check_choice
from ..importer.readings import MOST_REJECTS_LISTED
from ..messages import Caution, counted, listing
from ..network import Network
from ..options import CONFLICT_RULES
from ..progress import Progress
from ..stations import Stations
from . import marks, records
from .database import Transaction

_CELLS_AT_A_TIME = 2_000_000
_SAME_PLACE_DEGREES = 1e-6


@dataclass
class Merge:
    """What an import did. Each conflict is a gauge, a date or property, the stored value and the new one."""

    new_gauges: int = 0
    changed_gauges: int = 0
    added: int = 0
    equal: int = 0
    unequal: int = 0
    conflicts: list[tuple[str, str, Any, Any]] = field(default_factory=list)
    overtaken: Counter[str] = field(default_factory=Counter)  # flags, filled values and corrections

    def conflict(self, *row: Any) -> None:
        self.unequal += 1
        self.conflicts.append(row)

    def notes(self, on_conflict: str) -> list[str]:
        notes: list[str] = [
            f"Added {counted(self.added, 'value')} and {counted(self.new_gauges, 'gauge')}; "
            f"{counted(self.equal, 'value')} were already there."
        ]
        if self.unequal:
            done = "were kept" if on_conflict == "keep" else "were replaced"
            notes.append(Caution(f"{counted(self.unequal, 'stored value')} differed from the new ones and {done}."))
        if lost := [counted(count, noun) for noun, count in self.overtaken.items() if count]:
            notes.append(
                Caution(
                    f"The new observations take the place of {listing(lost)}. Such corrections are kept, but no "
                    "longer apply. Screen the records and fill their gaps again."
                )
            )
        return notes


def merge_network(
    transaction: Transaction, network: Network, on_conflict: str, label: str, reference: str, progress: Progress
) -> Merge:
    check_choice("ON_CONFLICT", on_conflict, CONFLICT_RULES)
    rule = records.rule_in(records.settings(transaction))
    if rule is None:
        records.set_setting(transaction, "calendar", network.rule.calendar)
        records.set_setting(transaction, "year_start_month", network.rule.start_month)
    elif rule != network.rule:
        raise InputError(
            f"The store in {label} keeps {rule}, and these records are in {network.rule}. Do not set CALENDAR and "
            "YEAR_START_MONTH (each analysis can set its own), or import into another store."
        )
    merge = Merge()
    keys, existing = _merge_stations(transaction, network.stations, on_conflict, reference, merge)
    size = min(500, max(1, _CELLS_AT_A_TIME // max(1, len(network.dates))))
    order = np.argsort(keys)
    for start in progress.over(range(0, len(keys), size)):
        some = order[start : start + size]
        arriving = network.select([network.stations.ids[at] for at in some])
        if existing[some].any():
            stored = records.read_network(
                transaction, arriving.stations.ids, label, Progress(cancelled=progress.cancelled)
            )
            arriving, changed = _combined(stored, arriving, on_conflict, merge)
            if changed.any():
                merge.overtaken.update(marks.follow_import(transaction, stored, arriving, progress))
            arriving, some = (
                arriving.select([arriving.stations.ids[at] for at in np.flatnonzero(changed)]),
                some[changed],
            )
        else:
            merge.added += sum(_count_valid(layer) for layer in arriving.layers())
        merge.changed_gauges += len(some)
        if len(some) and not (merge.unequal and on_conflict == "stop"):
            records.write_network(transaction, arriving, keys[some], progress)
    if merge.unequal and on_conflict == "stop":
        lines = [f"gauge {gauge}, {when}: stored {old}, new {new}" for gauge, when, old, new in merge.conflicts[:20]]
        raise InputError(
            f"The store in {label} already has other values in {counted(merge.unequal, 'place')}, so nothing was "
            "imported:\n" + "\n".join(lines) + "\nSet ON_CONFLICT to keep or replace; REJECTS will then list them all."
        )
    if merge.changed_gauges:
        if not reference.startswith("postgis:/"):  # without a saved connection's name, the one there is more useful
            transaction.run("UPDATE stations SET store = ? WHERE store IS NULL OR store <> ?", reference, reference)
        transaction.stations_changed()
    return merge


def _count_valid(layer: Network) -> int:
    seen = ~np.isnan(layer.values)
    if (wrong := seen & ~((layer.values >= 0) & np.isfinite(layer.values))).any():
        names = listing(np.array(layer.stations.ids)[wrong.any(axis=0)])
        raise InputError(f"Rain cannot be negative or infinite, as it is at {names}. Put NaN where a value is missing.")
    return int(seen.sum())


def _properties(stations: Stations, at: int) -> dict[str, Any]:
    place = (float(stations.lon[at]), float(stations.lat[at])) if stations.located[at] else None
    height = None if np.isnan(stations.elevation[at]) else float(stations.elevation[at])
    return {"name": stations.names[at] or None, "elevation": height, "place": place}


def _columns(properties: dict[str, Any]) -> tuple[Any, ...]:
    return properties["name"], properties["elevation"], properties["place"] and shapely.Point(properties["place"]).wkb


def _merge_stations(
    transaction: Transaction, arriving: Stations, on_conflict: str, reference: str, merge: Merge
) -> tuple[np.ndarray, np.ndarray]:
    """Each arriving gauge's key, and whether it was there before."""
    stored, keys = records.read_stations(transaction)
    position = {name: at for at, name in enumerate(stored.ids)}
    rows = []
    for at, name in enumerate(arriving.ids):
        new = _properties(arriving, at)
        if name not in position:
            rows.append((name, reference, *_columns(new)))
            continue
        old = _properties(stored, position[name])
        settled = dict(old)
        for key, value in new.items():
            if value is None or value == old[key]:
                continue
            if key != "name" and old[key] is not None:
                if np.allclose(value, old[key], rtol=0, atol=_SAME_PLACE_DEGREES):
                    continue
                merge.conflict(name, key, old[key], value)
            if old[key] is None or on_conflict == "replace":
                settled[key] = value
        if settled != old:
            merge.changed_gauges += 1
            sql = "UPDATE stations SET name = ?, elevation_m = ?, geom = ST_GeomFromWKB(?, 4326) WHERE fid = ?"
            transaction.run(sql, *_columns(settled), int(keys[position[name]]))
    transaction.insert(
        "stations (station_id, store, name, elevation_m, geom)", "(?, ?, ?, ?, ST_GeomFromWKB(?, 4326))", rows
    )
    merge.new_gauges = len(rows)
    merge.changed_gauges += len(rows)
    stored, keys = records.read_stations(transaction)
    return keys[stored.positions(arriving.ids)], np.array([name in position for name in arriving.ids], dtype=bool)


def _combined(stored: Network, arriving: Network, on_conflict: str, merge: Merge) -> tuple[Network, np.ndarray]:
    """Both networks' observations, and which gauges now differ from the store."""
    layers = {layer.step: layer for layer in stored.layers() if len(layer.dates)}
    changed = np.zeros(len(stored.stations), dtype=bool)
    for new in arriving.layers():
        if not _count_valid(new):
            continue
        old = layers.get(new.step) or Network(new.stations, new.dates[:0], new.values[:0], new.step, new.rule)
        ends = np.concatenate([old.serials, new.serials])
        serials = np.arange(ends.min(), ends.max() + 1)
        dates = new.rule.date(serials, new.step)
        parts: list[Any] = []
        for what, before, after in (("", old.values, new.values), (" wet days", old.wet_days, new.wet_days)):
            if before is None and after is None:
                parts.append(None)
                continue
            before = old.on(serials, np.full_like(old.values, np.nan) if before is None else before)
            after = new.on(serials, np.full_like(new.values, np.nan) if after is None else after)
            both, fresh = ~np.isnan(before) & ~np.isnan(after), np.isnan(before) & ~np.isnan(after)
            unequal = both & (np.abs(before - after) > 1e-9)
            gauges, rows = (part[: MOST_REJECTS_LISTED - len(merge.conflicts)] for part in np.nonzero(unequal.T))
            for gauge, row, when in zip(gauges, rows, new.rule.text(dates[rows], new.step)):
                merge.conflict(
                    new.stations.ids[gauge], when + what, float(before[row, gauge]), float(after[row, gauge])
                )
            merge.unequal += int(unequal.sum()) - len(rows)
            if not what:
                merge.added += int(fresh.sum())
                merge.equal += int((both & ~unequal).sum())
            taken = fresh | unequal if on_conflict == "replace" else fresh
            changed |= taken.any(axis=0)
            parts.append(np.where(taken, after, before))
        layers[new.step] = Network(stored.stations, dates, parts[0], new.step, new.rule, parts[1])
    return Network.stacked(list(layers.values()) or [stored]), changed
