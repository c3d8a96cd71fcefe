"""Checks of a record against itself: values that are too large, and values that repeat."""

from __future__ import annotations

from collections.abc import Iterator

import numpy as np

from ..network import Network, great_circle_km
from ..progress import Progress
from .marks import Flag, flag_rows
from .neighbours import runs_of

PERIODS = {"daily": "day", "monthly": "month", "annual": "year"}
WORLD_RECORD_MM = {"daily": 1825, "monthly": 9300, "annual": 26_470}
_A_YEAR = {"daily": 365.25, "monthly": 12, "annual": 1}
_POSSIBLE_ANYWHERE_MM = {"daily": 200, "monthly": 500, "annual": 1000}
_IMPOSSIBLE_TIMES, _EXTREME_TIMES = 8, 5
_WITNESS_KM, _WITNESS_SHARE = 150, 0.2
_LEAST_REPEATED_MM, _CHANCE_RUNS = 1.0, 1e-3
_WET_IN_A_COPY = 5


def yearly_high(column: np.ndarray, step: str) -> float:
    """What the gauge's wettest day or month of a year usually holds, or its usual year. NaN under a year or so.

    It is a rank, the third or lower, so the false values that are being looked for do not raise it.
    """
    values = column[~np.isnan(column)]
    years = len(values) / _A_YEAR[step]
    if years < 0.8 or len(values) < 5:
        return np.nan
    if step == "annual":
        return float(np.median(values))
    rank = max(3, round(years))
    return float(np.partition(values, -rank)[-rank] * max(1, rank / years) ** 0.5)


def too_large(layer: Network) -> Iterator[Flag]:
    """Impossible values, and outliers that are nearly so. It is quick, since it looks only at gauges with high ones."""
    step, stations, period = layer.step, layer.stations, PERIODS[layer.step]
    for gauge in np.flatnonzero((layer.values > _POSSIBLE_ANYWHERE_MM[step]).any(axis=0)).tolist():
        column = layer.values[:, gauge]
        usual = yearly_high(column, step)
        km = great_circle_km(stations.lon[gauge], stations.lat[gauge], stations.lon, stations.lat)
        near = (km <= _WITNESS_KM) & (np.arange(len(km)) != gauge)
        limit = np.fmin(np.maximum(_POSSIBLE_ANYWHERE_MM[step], _EXTREME_TIMES * usual), WORLD_RECORD_MM[step])
        for row in np.flatnonzero(column > limit).tolist():
            value = column[row]
            if value > WORLD_RECORD_MM[step]:
                kind, reason = "impossible", f"the world record for a {period} is {WORLD_RECORD_MM[step]:,} mm"
            else:
                # A cyclone can bring a desert years of rain in a day, but not to one gauge alone.
                witnessed = (layer.values[row, near] >= _WITNESS_SHARE * value).any()
                kind = "impossible" if value > _IMPOSSIBLE_TIMES * usual and not witnessed else "outlier"
                what = "a usual year" if step == "annual" else f"the wettest {period} of a usual year"
                reason = f"{what} has {usual:.0f} mm"
            yield flag_rows(layer, gauge, row, row, kind, f"{value:g} mm, where {reason}")


def _stuck(layer: Network, gauge: int) -> Iterator[Flag]:
    """Runs of one value that a record as long, and as coarsely rounded, would hardly hold by chance."""
    column = layer.values[:, gauge]
    wet = column[column > 0]
    for start, end in zip(*runs_of((column[1:] == column[:-1]) & (column[1:] >= _LEAST_REPEATED_MM))):
        if (length := end - start + 1) < (4 if layer.step == "daily" else 3):
            continue
        others = np.count_nonzero(wet == column[start]) - length + 1
        if others * (others / len(wet)) ** (length - 1) < _CHANCE_RUNS:
            reason = f"{column[start]:g} mm in each of {length} {PERIODS[layer.step]}s in a row"
            yield flag_rows(layer, gauge, start, end, "repeat", reason)


def _copies(layer: Network, gauge: int, edges: np.ndarray) -> Iterator[Flag]:
    """Months of days, or years of months, that stand twice in the record. Either may be the true one."""
    column, found = layer.values[:, gauge], dict[bytes, list[tuple[int, int]]]()
    enough = np.add.reduceat(column >= _LEAST_REPEATED_MM, edges[:-1], dtype=int) >= _WET_IN_A_COPY
    for start, end in zip(edges[:-1][enough].tolist(), edges[1:][enough].tolist()):
        found.setdefault(column[start : min(end, start + 28)].tobytes(), []).append((start, end))
    for blocks in (blocks for blocks in found.values() if len(blocks) > 1):
        for at, (start, end) in enumerate(blocks):
            if len(np.unique(column[start:end][column[start:end] > 0])) >= 3:
                twin = layer.rule.text(layer.dates[[blocks[at - 1][0]]], layer.step)[0]
                reason = f"the same values as the {'month' if layer.step == 'daily' else 'year'} from {twin}"
                yield flag_rows(layer, gauge, start, end - 1, "repeat", reason)


def repeats(layer: Network, progress: Progress) -> Iterator[Flag]:
    blocks = layer.rule.serial(layer.dates, "monthly" if layer.step == "daily" else "annual")
    edges = np.append(np.flatnonzero(np.diff(blocks, prepend=blocks[0] - 1)), len(blocks))
    for gauge in progress.over(range(len(layer.stations))):
        yield from _stuck(layer, gauge)
        yield from _copies(layer, gauge, edges)
