"""The values of all sheets, put together as a Network."""

from __future__ import annotations

import unicodedata
from dataclasses import replace
from typing import Any

import numpy as np
import pandas as pd

from ..calendars import YearRule
from ..errors import InputError
from ..formats.limits import MAX_CELLS, OverLimit
from ..messages import Caution, counted, listing
from ..network import Network
from ..options import STEPS
from ..progress import Progress
from ..stations import Stations
from .readings import MOST_REJECTS_LISTED, Readings
from .vocabulary import persian


def _spelling(name: str) -> str:
    """The same for ids that differ only in case, spacing, a last full stop or the form of a letter."""
    return "".join(unicodedata.normalize("NFKC", persian(name)).casefold().split()).rstrip(".,;")


def with_one_spelling(parts: list[Readings], merge: bool, notes: list[str]) -> list[Readings]:
    """Ids that look alike are one gauge if they share no date and have no different places."""
    gauges, groups = all_gauges([part.stations for part in parts])[0], dict[str, list[int]]()
    for at, name in enumerate(gauges.ids):
        groups.setdefault(_spelling(name), []).append(at)
    alike = [gauges.take(group) for key, group in groups.items() if key and len(group) > 1]
    periods: dict[str, list[np.ndarray]] = {name: [] for group in alike for name in group.ids}
    for part in parts if alike else []:
        for at, name in enumerate(part.stations.ids):
            if name in periods:
                periods[name].append(part.periods[part.gauges == at].astype(np.int64) * 3 + STEPS.index(part.step))
    renamed, apart = dict[str, str](), list[str]()
    for group in alike:
        own = [np.unique(np.concatenate(periods[name])) for name in group.ids]
        shared = len(np.unique(np.concatenate(own))) < sum(map(len, own))
        if merge and not shared and not (group.distances_km() > 1).any():
            plainness = [(unicodedata.is_normalized("NFKC", name), len(days)) for name, days in zip(group.ids, own)]
            commonest = group.ids[plainness.index(max(plainness))]
            renamed |= {name: commonest for name in group.ids if name != commonest}
        else:
            apart.append(" and ".join(f"'{name}'" for name in group.ids))
    if apart:
        notes.append(Caution(f"These ids look alike, but were kept as separate gauges: {listing(apart)}."))
    if not renamed:
        return parts
    pairs = listing(f"'{old}' as '{new}'" for old, new in renamed.items())
    notes.append(Caution(f"Read as one gauge, since they share no date: {pairs}. SIMILAR_IDS overrides this."))
    return [_renamed(part, renamed) for part in parts]


def _renamed(part: Readings, names: dict[str, str]) -> Readings:
    codes, ids = pd.factorize(np.array([names.get(name, name) for name in part.stations.ids], dtype=object))
    stations = replace(part.stations.take(np.unique(codes, return_index=True)[1]), ids=tuple(ids))
    return replace(part, stations=stations, gauges=codes.astype(np.int32)[part.gauges])


def all_gauges(lists: list[Stations]) -> tuple[Stations, list[str]]:
    """Each gauge once, with the first name, place and height that is given for it."""
    known: dict[str, list[Any]] = {}
    moved = []
    for own in lists:
        for key, name, lon, lat, height in zip(own.ids, own.names, own.lon, own.lat, own.elevation):
            row = known.setdefault(key, [name, lon, lat, height])
            if abs(row[1] - lon) + abs(row[2] - lat) > 0.01:
                moved.append(key)
            row[0] = row[0] or name
            row[1:3] = (lon, lat) if np.isnan(row[1]) else row[1:3]
            row[3] = height if np.isnan(row[3]) else row[3]
    text = f"The files give several places for {listing(dict.fromkeys(moved))}; the first was kept."
    return Stations.of(list(known), *zip(*known.values())), [Caution(text)] if moved else []


def with_something_known(gauges: Stations, parts: list[Readings], notes: list[str]) -> Stations:
    """Without the ids that have neither a value nor a place."""
    valued = {part.stations.ids[at] for part in parts for at in np.flatnonzero(np.bincount(part.gauges))}
    empty = np.array([name not in valued for name in gauges.ids])
    for which, fate in (
        (gauges.located, "They are kept."),
        (~gauges.located, "Having no place either, they are left out."),
    ):
        if (empty & which).any():
            notes.append(Caution(f"These gauges have no value: {listing(gauges.take(empty & which).ids, 50)}. {fate}"))
    return gauges.take(~empty | gauges.located)


def layer(
    parts: list[Readings],
    gauges: Stations,
    rule: YearRule,
    duplicates: str,
    rejects: list[Any],
    notes: list[str],
    progress: Progress,
) -> Network:
    """The values of one time step. Adds to `rejects` and `notes`."""
    step, count = parts[0].step, len(gauges)
    first, last = min(int(part.periods.min()) for part in parts), max(int(part.periods.max()) for part in parts)
    dates = rule.date(np.arange(first, last + 1), step)
    if len(dates) * count > MAX_CELLS:
        raise OverLimit(
            f"{count:,} gauges from {dates[0]} to {dates[-1]} make {len(dates) * count:,} cells, and the limit is "
            f"{MAX_CELLS:,}. Look for a mistyped year, or import fewer gauges at a time."
        )
    # A gauge's values lie together, as stores and per-gauge statistics read them.
    starts = {name: at * len(dates) - first for at, name in enumerate(gauges.ids)}
    cells = [
        np.array([starts.get(name, 0) for name in part.stations.ids])[part.gauges] + part.periods for part in parts
    ]
    values = np.full(count * len(dates), np.nan)
    wet_days = values.copy() if any(part.wet_days is not None for part in parts) else None
    order = slice(None) if duplicates == "last" else slice(None, None, -1)
    for part, at in progress.over(list(zip(parts, cells))[order]):
        values[at[order]] = part.mm[order]  # the value written last stays
        if wet_days is not None and part.wet_days is not None:
            wet_days[at[order]] = part.wet_days[order]
    seen = ~np.isnan(values)
    if repeats := sum(len(at) for at in cells) - int(np.count_nonzero(seen)):
        losers = [(part, at, np.flatnonzero(values[at] != part.mm)) for part, at in zip(parts, cells)]
        unequal = sum(len(rows) for _, _, rows in losers)
        for part, at, rows in losers:
            rows, listed = rows[: 10 if duplicates == "stop" else max(0, MOST_REJECTS_LISTED - len(rejects))], []
            for row, when in zip(rows, rule.text(dates[at[rows] % len(dates)], step)):
                gauge, line = gauges.ids[at[row] // len(dates)], int(part.lines[row])
                kept, lost = values[at[row]], part.mm[row]
                listed.append(
                    f"{part.name}, line {line}: gauge {gauge} has two values for {when} ({kept} and {lost} mm)."
                )
                rejects.append((part.name, line, gauge, when, str(lost), f"a second value; {kept} mm was kept"))
            if listed and duplicates == "stop":
                more = f" There are {unequal:,} such values in all." if unequal > 1 else ""
                hint = " If the rows are of several gauges, set STATION_COLUMN." * (
                    unequal > 10 and len(part.stations) == 1
                )
                raise InputError(
                    "\n".join(listed) + f"{more} Remove one, or choose which to keep under DUPLICATES.{hint}"
                )
        if unequal:
            text = f"{counted(unequal, 'repeated value')} differed: the {duplicates} was kept. See REJECTS."
            notes.append(Caution(text))
        if repeats > unequal:
            notes.append(f"{counted(repeats - unequal, 'value')} repeated an equal one and counted once.")
    notes += _stray_dates(dates, seen.reshape(count, -1).any(axis=0))
    counts = None if wet_days is None else wet_days.reshape(count, -1).T
    return Network(gauges, dates, values.reshape(count, -1).T, step, rule, counts)


def _stray_dates(dates: np.ndarray, seen: np.ndarray) -> list[str]:
    days = dates[seen]
    gaps = np.flatnonzero(np.diff(days).astype(int) > 3653)
    lone = [days[at] if at < 2 else days[at + 1] for at in gaps if len(days) > 8 and not 2 <= at < len(days) - 3]
    return [Caution(f"Over ten years lie between {listing(lone)} and the other dates. Is it mistyped?")] if lone else []
