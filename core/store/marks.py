"""Flags, corrections and filled values, read from and written to their tables beside the observations."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import replace
from typing import Any

import numpy as np

from ..errors import InputError
from ..messages import Caution, counted, listing
from ..network import Network
from ..options import STEPS
from ..progress import Progress
from ..quality.marks import Correction, Fills, Flag, Marks, by_step, in_force, same_rain
from . import records
from .database import Transaction

_FIRST_FORMAT = 4
_KEYS_AT_A_TIME = 500
_FLAG = "step, first_day, last_day, kind, rain_mm, reason"
_CORRECTION = "step, first_day, observed_mm, rain_mm, action, reason, created_at"


def keys_of(transaction: Transaction, ids: Sequence[str]) -> dict[str, int]:
    known = dict(transaction.run("SELECT station_id, fid FROM stations"))
    return {name: known[name] for name in ids}


def _for_gauges(transaction: Transaction, sql: str, keys: dict[str, int]) -> Iterator[tuple[Any, ...]]:
    """Run SQL whose {} stands for the test that a row belongs to one of these gauges."""
    numbers = sorted(keys.values())
    for start in range(0, len(numbers), _KEYS_AT_A_TIME):
        some = numbers[start : start + _KEYS_AT_A_TIME]
        yield from transaction.run(sql.format(f"station IN ({', '.join('?' * len(some))})"), *some)


def clear(transaction: Transaction, table: str, keys: dict[str, int]) -> None:
    list(_for_gauges(transaction, f"DELETE FROM {table} WHERE {{}}", keys))


def _flags(transaction: Transaction, keys: dict[str, int]) -> list[Flag]:
    sql = f"SELECT station_id, {_FLAG} FROM flags JOIN stations ON stations.fid = station WHERE {{}} ORDER BY flags.fid"
    return [Flag(name, step, str(a), str(b), *rest) for name, step, a, b, *rest in _for_gauges(transaction, sql, keys)]


def _corrections(transaction: Transaction, keys: dict[str, int]) -> list[Correction]:
    sql = (
        f"SELECT station_id, {_CORRECTION} FROM corrections JOIN stations ON stations.fid = station WHERE {{}} "
        "ORDER BY station, step, first_day"
    )
    return [
        Correction(name, step, str(day), np.nan if old is None else old, np.nan if new is None else new, *rest)
        for name, step, day, old, new, *rest in _for_gauges(transaction, sql, keys)
    ]


def read_marks(transaction: Transaction, network: Network, with_fills: bool, progress: Progress) -> Marks:
    """The marks of a network's gauges. An older store, which a reader cannot upgrade, has none."""
    if transaction.run("SELECT max(version) FROM isohyet_migrations")[0][0] < _FIRST_FORMAT:
        return Marks()
    keys, fills = keys_of(transaction, network.stations.ids), []
    if with_fills:
        numbers = np.array(list(keys.values()), dtype=int)
        for layer in records.read_layers(transaction, "fills", network.stations, numbers, network.rule, progress):
            fills.append(Fills(replace(layer, wet_days=None), np.asarray(layer.wet_days)))
    return Marks(_flags(transaction, keys), _corrections(transaction, keys), fills)


def put_flags(transaction: Transaction, keys: dict[str, int], flags: Sequence[Flag]) -> None:
    """Replace the flags of these gauges."""
    clear(transaction, "flags", keys)
    rows = [(keys[flag.station_id], *flag[1:]) for flag in flags if flag.station_id in keys]
    transaction.insert(f"flags (station, {_FLAG})", "(?, ?, ?, ?, ?, ?, ?)", rows)


def put_corrections(transaction: Transaction, observed: Network, corrections: Sequence[Correction]) -> None:
    """Replace the corrections of a network's gauges."""
    clear(transaction, "corrections", keys := keys_of(transaction, observed.stations.ids))
    rows = [
        (keys[name], step, day, *(None if np.isnan(mm) else float(mm) for mm in (old, new)), *rest, int(holds))
        for (name, step, day, old, new, *rest), holds in zip(corrections, in_force(observed, corrections))
    ]
    transaction.insert(f"corrections (station, {_CORRECTION}, in_force)", "(?, ?, ?, ?, ?, ?, ?, ?, ?)", rows)


def put_fills(transaction: Transaction, keys: dict[str, int], fills: Sequence[Fills], progress: Progress) -> None:
    """Replace the filled values of these gauges."""
    clear(transaction, "fills", keys)
    for each in (each.select(list(keys)) for each in fills):
        layer = replace(each.layer, wet_days=each.sources)
        transaction.put_series(layer.step, records.series_rows(layer, np.array(list(keys.values())), progress), "fills")
        if layer.step != "daily":
            records.add_months(transaction, layer.rule, np.unique(layer.rule.year_of(layer.dates)))


def _changes(before: Network, after: Network) -> dict[str, tuple[np.ndarray, np.ndarray]]:
    """For each step, the dates and which values differ."""
    old = by_step(before)
    return {
        step: (layer.dates, ~same_rain(layer.values, old[step].on(layer.serials) if step in old else np.array(np.nan)))
        for step, layer in by_step(after).items()
    }


def follow_import(transaction: Transaction, before: Network, after: Network, progress: Progress) -> dict[str, int]:
    """Withdraw the flags and fills that new observations overtake, and let corrections lapse. Returns counts."""
    marks = read_marks(transaction, after, True, Progress(cancelled=progress.cancelled))
    if not (marks.flags or marks.corrections or marks.fills):
        return {}
    keys, changes = keys_of(transaction, after.stations.ids), _changes(before, after)
    position = {name: at for at, name in enumerate(keys)}

    def overtaken(flag: Flag) -> bool:
        dates, changed = changes[flag.step]
        start, end = np.searchsorted(dates, np.array([flag.first, flag.last], "datetime64[D]") + [0, 1])
        return bool(changed[start:end, position[flag.station_id]].any())

    flags, fills = [flag for flag in marks.flags if not overtaken(flag)], []
    for each in marks.fills:
        layer = each.layer
        touched = np.zeros(layer.values.shape, bool)
        for step, (dates, changed) in changes.items():
            longer = max(step, layer.step, key=STEPS.index)
            periods, own = (layer.rule.serial(days, longer) for days in (dates, layer.dates))
            for gauge in np.flatnonzero(changed.any(axis=0)):
                touched[:, gauge] |= np.isin(own, periods[changed[:, gauge]])
        fills.append(each.without(touched))
    counts = {
        "flag": len(marks.flags) - len(flags),
        "filled value": sum(each.count for each in marks.fills) - sum(each.count for each in fills),
        "correction": int((in_force(before, marks.corrections) & ~in_force(after, marks.corrections)).sum()),
    }
    put_flags(transaction, keys, flags)
    put_corrections(transaction, after, marks.corrections)
    if counts["filled value"]:
        put_fills(transaction, keys, fills, progress)
    return counts


def _owners(marks: Marks, table: str) -> dict[str, Any]:
    """For each gauge that has flags, or fills, something that is equal where they are."""
    owned: dict[str, Any] = {}
    if table == "flags":
        for flag in marks.flags:
            owned.setdefault(flag.station_id, set()).add(flag)
    for layer in (each.layer for each in marks.fills if table == "fills"):
        for name, digest, empty in zip(layer.stations.ids, layer.digests(False), np.isnan(layer.values).all(axis=0)):
            if not empty:
                owned.setdefault(name, set()).add(digest)
    return owned


def copy_marks(
    writer: Transaction, source: Network, marks: Marks, on_conflict: str, label: str, progress: Progress
) -> list[str]:
    """Add a source's marks to a store that has just taken its observations. Returns notes."""
    if not (marks.flags or marks.corrections or marks.fills):
        return []
    quiet = Progress(cancelled=progress.cancelled)
    target = records.read_network(writer, source.stations.ids, label, quiet)
    held, notes = read_marks(writer, target, True, quiet), list[str]()
    corrections = {each[:3]: each for each in held.corrections}
    unequal = [
        f"gauge {each.station_id}, {each.date}"
        for each in marks.corrections
        if not same_rain(np.array(corrections.get(each[:3], each)[3:5]), np.array(each[3:5])).all()
    ]
    if unequal and on_conflict == "stop":
        raise InputError(
            f"The store in {label} has other corrections at {listing(unequal)}, so nothing was copied. Set "
            "ON_CONFLICT to keep or replace."
        )
    if unequal:
        done = "kept" if on_conflict == "keep" else "replaced"
        notes.append(Caution(f"The target's own corrections were {done} at {listing(unequal)}."))
    arriving = {each[:3]: each for each in marks.corrections}
    merged = corrections | arriving if on_conflict == "replace" else arriving | corrections
    put_corrections(writer, target, list(merged.values()))
    # Flags and fills were worked out from the source's observations, and mean nothing beside others.
    alike = set(zip(source.stations.ids, source.digests(False))) & set(zip(target.stations.ids, target.digests(False)))
    same = {name for name, _ in alike}
    for table, what in (("flags", "flags"), ("fills", "filled values")):
        ours, theirs = _owners(marks, table), _owners(held, table)
        new = [name for name in ours if ours[name] != theirs.get(name)]
        keys = keys_of(
            writer, [name for name in new if name in same and (name not in theirs or on_conflict == "replace")]
        )
        if table == "flags":
            put_flags(writer, keys, marks.flags)
        elif keys:
            put_fills(writer, keys, marks.fills, progress)
        if left := [name for name in new if name not in keys]:
            notes.append(
                Caution(
                    f"The {what} of {counted(len(left), 'gauge')} were not copied, since the target has other "
                    f"observations, or {what} of its own, there: {listing(left)}."
                )
            )
    return notes
