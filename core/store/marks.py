"""Flags, corrections, adjustments and filled values, read from and written to their tables beside the observations."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace
from typing import Any

import numpy as np

from ..network import Network
from ..progress import Progress
from ..quality.marks import Adjustment, Correction, Fills, Flag, Marks, in_force
from . import records
from .database import Transaction, batches, placeholders

_FIRST_FORMAT_WITH_MARKS = 4
_FIRST_FORMAT_WITH_ADJUSTMENTS = 9
_ADJUSTMENT_COLUMNS = "first_day, last_day, factor, reason, created_at"
_FLAG_COLUMNS = "step, first_day, last_day, kind, rain_mm, reason"
_CORRECTION_COLUMNS = "step, first_day, observed_mm, rain_mm, action, reason, created_at"

Keys = dict[str, int]  # the key of each gauge, by its id


def keys_of(transaction: Transaction, ids: Sequence[str]) -> Keys:
    """The keys of these gauges, in their order. The store must have them all."""
    known = dict(transaction.run("SELECT station_id, fid FROM stations"))
    return {station_id: known[station_id] for station_id in ids}


def is_empty(marks: Marks) -> bool:
    """Whether there is no mark of any kind."""
    return not (marks.flags or marks.corrections or marks.fills or marks.adjustments)


def _run_for_gauges(transaction: Transaction, sql: str, keys: Keys) -> list[tuple[Any, ...]]:
    """Run SQL in which {of_gauges} stands for the test that a row belongs to one of these gauges."""
    rows = []
    for batch in batches(sorted(keys.values())):
        rows += transaction.run(sql.format(of_gauges=f"station IN ({placeholders(len(batch))})"), *batch)
    return rows


# Reading


def read_marks(transaction: Transaction, network: Network, *, with_fills: bool, progress: Progress) -> Marks:
    """The marks of a network's gauges. An older store, which a reader cannot upgrade, has none."""
    version = transaction.scalar("SELECT max(version) FROM isohyet_migrations")
    if version < _FIRST_FORMAT_WITH_MARKS:
        return Marks()
    keys = keys_of(transaction, network.stations.ids)
    return Marks(
        flags=_read_flags(transaction, keys),
        corrections=_read_corrections(transaction, keys),
        fills=_read_fills(transaction, network, keys, progress) if with_fills else [],
        adjustments=_read_adjustments(transaction, keys) if version >= _FIRST_FORMAT_WITH_ADJUSTMENTS else [],
    )


def _read_flags(transaction: Transaction, keys: Keys) -> list[Flag]:
    sql = (
        f"SELECT station_id, {_FLAG_COLUMNS} FROM flags JOIN stations ON stations.fid = station "  # nosec B608  # our own names; values are bound
        "WHERE {of_gauges} ORDER BY flags.fid"
    )
    return [
        Flag(
            station_id=station_id,
            step=step,
            first=str(first_day),
            last=str(last_day),
            kind=kind,
            rain_mm=rain_mm,
            reason=reason,
        )
        for station_id, step, first_day, last_day, kind, rain_mm, reason in _run_for_gauges(transaction, sql, keys)
    ]


def _read_corrections(transaction: Transaction, keys: Keys) -> list[Correction]:
    sql = (
        f"SELECT station_id, {_CORRECTION_COLUMNS} FROM corrections JOIN stations ON stations.fid = station "  # nosec B608  # our own names; values are bound
        "WHERE {of_gauges} ORDER BY station, step, first_day"
    )
    rows = _run_for_gauges(transaction, sql, keys)
    return [
        Correction(
            station_id=station_id,
            step=step,
            date=str(first_day),
            observed_mm=_nan_for_null(observed_mm),
            rain_mm=_nan_for_null(rain_mm),
            action=action,
            reason=reason,
            created_at=created_at,
        )
        for station_id, step, first_day, observed_mm, rain_mm, action, reason, created_at in rows
    ]


def _read_adjustments(transaction: Transaction, keys: Keys) -> list[Adjustment]:
    sql = (
        f"SELECT station_id, {_ADJUSTMENT_COLUMNS} FROM adjustments JOIN stations ON stations.fid = station "  # nosec B608  # our own names; values are bound
        "WHERE {of_gauges} ORDER BY station, first_day"
    )
    return [
        Adjustment(station_id, str(first_day), str(last_day), factor=factor, reason=reason, created_at=created_at)
        for station_id, first_day, last_day, factor, reason, created_at in _run_for_gauges(transaction, sql, keys)
    ]


def _read_fills(transaction: Transaction, network: Network, keys: Keys, progress: Progress) -> list[Fills]:
    gauges = records.StoredGauges(network.stations, np.array(list(keys.values()), dtype=int))
    layers = records.read_layers(transaction, gauges, table="fills", rule=network.rule, progress=progress)
    # The table is laid out like series, with each value's method in the place of the wet days.
    return [Fills(replace(layer, wet_days=None), np.asarray(layer.wet_days)) for layer in layers]


def _nan_for_null(depth: float | None) -> float:
    return np.nan if depth is None else depth


# Writing


def put_flags(transaction: Transaction, keys: Keys, flags: Sequence[Flag]) -> None:
    """Replace the flags of these gauges. Flags of other gauges are passed over."""
    _run_for_gauges(transaction, "DELETE FROM flags WHERE {of_gauges}", keys)
    rows = [
        (keys[flag.station_id], flag.step, flag.first, flag.last, flag.kind, flag.rain_mm, flag.reason)
        for flag in flags
        if flag.station_id in keys
    ]
    transaction.insert(f"flags (station, {_FLAG_COLUMNS})", "(?, ?, ?, ?, ?, ?, ?)", rows)


def put_corrections(transaction: Transaction, observed: Network, corrections: Sequence[Correction]) -> None:
    """Replace the corrections of a network's gauges, and record which of them still fit its observations."""
    keys = keys_of(transaction, observed.stations.ids)
    _run_for_gauges(transaction, "DELETE FROM corrections WHERE {of_gauges}", keys)
    rows = [
        (
            keys[correction.station_id],
            correction.step,
            correction.date,
            _null_for_nan(correction.observed_mm),
            _null_for_nan(correction.rain_mm),
            correction.action,
            correction.reason,
            correction.created_at,
            int(is_in_force),
        )
        for correction, is_in_force in zip(corrections, in_force(observed, corrections))
    ]
    transaction.insert(f"corrections (station, {_CORRECTION_COLUMNS}, in_force)", "(?, ?, ?, ?, ?, ?, ?, ?, ?)", rows)


def put_adjustments(transaction: Transaction, keys: Keys, adjustments: Sequence[Adjustment]) -> None:
    """Replace the adjustments of these gauges. Those of other gauges are passed over."""
    _run_for_gauges(transaction, "DELETE FROM adjustments WHERE {of_gauges}", keys)
    rows = [
        (keys[each.station_id], each.first, each.last, each.factor, each.reason, each.created_at)
        for each in adjustments
        if each.station_id in keys
    ]
    transaction.insert(f"adjustments (station, {_ADJUSTMENT_COLUMNS})", "(?, ?, ?, ?, ?, ?)", rows)


def put_fills(transaction: Transaction, keys: Keys, fills: Sequence[Fills], progress: Progress) -> None:
    """Replace the filled values of these gauges. Those of other gauges are passed over."""
    _run_for_gauges(transaction, "DELETE FROM fills WHERE {of_gauges}", keys)
    for fills_at_step in fills:
        selected = fills_at_step.select(list(keys))
        layer = replace(selected.layer, wet_days=selected.sources)
        series = records.series_by_gauge(layer, np.array(list(keys.values())), progress)
        transaction.put_series(layer.step, series, table="fills")
        if layer.step != "daily":
            records.add_months(transaction, layer.rule, np.unique(layer.rule.year_of(layer.dates)))


def _null_for_nan(depth: float) -> float | None:
    return None if np.isnan(depth) else float(depth)
