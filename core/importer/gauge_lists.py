"""The gauges of all sheets as one list: each gauge once, and under one spelling."""

from __future__ import annotations

import unicodedata
from dataclasses import dataclass, replace

import numpy as np
import pandas as pd

from ..messages import Note, listing, warning
from ..options.importing import SIMILAR_IDS
from ..options.shared import STEPS
from ..stations import Stations
from .readings import Readings
from .vocabulary import persian

_SAME_PLACE_DEGREES = 0.01  # in longitude plus latitude
_SAME_PLACE_KM = 1
_IDS_SHOWN = 50


@dataclass
class _Gauge:
    name: str
    lon: float
    lat: float
    elevation: float


def all_gauges(lists: list[Stations]) -> tuple[Stations, list[Note]]:
    """Each gauge once, with the first name, place and height that is given for it."""
    known: dict[str, _Gauge] = {}
    moved = []
    for stations in lists:
        described = map(_Gauge, stations.names, stations.lon, stations.lat, stations.elevation)
        for gauge, given in zip(stations.ids, described):
            first = known.setdefault(gauge, given)
            if abs(first.lon - given.lon) + abs(first.lat - given.lat) > _SAME_PLACE_DEGREES:
                moved.append(gauge)
            first.name = first.name or given.name
            if np.isnan(first.lon):
                first.lon = given.lon
                first.lat = given.lat
            if np.isnan(first.elevation):
                first.elevation = given.elevation
    merged = Stations.of(
        list(known),
        names=[first.name for first in known.values()],
        lon=[first.lon for first in known.values()],
        lat=[first.lat for first in known.values()],
        elevation=[first.elevation for first in known.values()],
    )
    if not moved:
        return merged, []
    text = f"The files give several places for {listing(dict.fromkeys(moved))}; the first was kept."
    return merged, [warning("several_places", text)]


def with_one_spelling(sheets: list[Readings], merge: bool) -> tuple[list[Readings], list[Note]]:
    """If asked to `merge`, ids that look alike are one gauge if they share no date and have no different places.

    It keeps the spelling that has the most values, among those in the usual forms of their letters.
    """
    gauges, _ = all_gauges([readings.stations for readings in sheets])
    groups = _groups_that_look_alike(gauges)
    periods = _periods_of({gauge for group in groups for gauge in group.ids}, sheets)
    new_ids: dict[str, str] = {}
    kept_apart = []
    for group in groups:
        all_periods = np.concatenate([periods[gauge] for gauge in group.ids])
        share_a_date = len(np.unique(all_periods)) < len(all_periods)
        if merge and not share_a_date and not (group.distances_km() > _SAME_PLACE_KM).any():
            best = max(group.ids, key=lambda gauge: (unicodedata.is_normalized("NFKC", gauge), len(periods[gauge])))
            new_ids |= {gauge: best for gauge in group.ids if gauge != best}
        else:
            kept_apart.append(" and ".join(f"'{gauge}'" for gauge in group.ids))

    notes = []
    if kept_apart:
        text = f"These ids look alike, but were kept as separate gauges: {listing(kept_apart)}."
        notes.append(warning("similar_ids_kept_apart", text))
    if new_ids:
        pairs = listing(f"'{old}' as '{new}'" for old, new in new_ids.items())
        text = f"Read as one gauge, since they share no date: {pairs}. {SIMILAR_IDS} overrides this."
        notes.append(warning("similar_ids_merged", text))
        sheets = [_renamed(readings, new_ids) for readings in sheets]
    return sheets, notes


def _groups_that_look_alike(gauges: Stations) -> list[Stations]:
    """Their ids differ only in case, spacing, a last full stop or the form of a letter."""
    positions: dict[str, list[int]] = {}
    for position, gauge in enumerate(gauges.ids):
        letters = unicodedata.normalize("NFKC", persian(gauge)).casefold()
        spelling = "".join(letters.split()).rstrip(".,;")
        positions.setdefault(spelling, []).append(position)
    return [gauges.take(group) for spelling, group in positions.items() if spelling and len(group) > 1]


def _periods_of(ids: set[str], sheets: list[Readings]) -> dict[str, np.ndarray]:
    """The distinct periods in which each of these gauges has values, numbered so that no two steps share one."""
    periods: dict[str, list[np.ndarray]] = {gauge: [] for gauge in ids}
    for readings in sheets:
        for position, gauge in enumerate(readings.stations.ids):
            if gauge in ids:
                own = readings.periods[readings.gauges == position].astype(np.int64)
                periods[gauge].append(own * len(STEPS) + STEPS.index(readings.step))
    return {gauge: np.unique(np.concatenate(own)) for gauge, own in periods.items()}


def _renamed(readings: Readings, new_ids: dict[str, str]) -> Readings:
    renamed = [new_ids.get(gauge, gauge) for gauge in readings.stations.ids]
    new_positions, ids = pd.factorize(np.array(renamed, dtype=object))
    _, first_of_each = np.unique(new_positions, return_index=True)
    stations = replace(readings.stations.take(first_of_each), ids=tuple(ids))
    return replace(readings, stations=stations, gauges=new_positions.astype(np.int32)[readings.gauges])


def with_value_or_place(gauges: Stations, sheets: list[Readings]) -> tuple[Stations, list[Note]]:
    """The gauges without those that have neither a value nor a place."""
    with_values: set[str] = set()
    for readings in sheets:
        counts = np.bincount(readings.gauges)
        with_values.update(readings.stations.ids[position] for position in np.flatnonzero(counts))
    is_empty = np.array([gauge not in with_values for gauge in gauges.ids])

    def names(which: np.ndarray) -> str:
        return listing(gauges.take(which).ids, _IDS_SHOWN)

    notes = []
    kept_empty = is_empty & gauges.located
    left_out = is_empty & ~gauges.located
    if kept_empty.any():
        notes.append(warning("empty_gauges_kept", f"These gauges have no value: {names(kept_empty)}. They are kept."))
    if left_out.any():
        text = f"These gauges have no value: {names(left_out)}. Having no place either, they are left out."
        notes.append(warning("empty_gauges_left_out", text))
    return gauges.take(~left_out), notes
