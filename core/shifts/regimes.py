"""Dividing years into regimes: those of one series, of a gauge's parameters together, and of a network."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
from scipy import special

from ..messages import Caution, listing
from ..progress import SILENT, Progress
from .series import YearlySeries
from .steps import (
    SHORTEST_REGIME,
    Memory,
    Scan,
    best_pattern,
    false_discovery_level,
    normal_scores,
    step_correlations,
    step_p_values,
    testable,
)

NEAR_YEARS = 2
_SHARE_IN_STEP = 0.2  # of a network's gauges, that must shift together to make a regime of it


def _evidence(values: np.ndarray, memories: Sequence[Memory]) -> tuple[float, list[int]]:
    """Simes's p-value for any of these columns having a shift, and the rows at which new regimes would start."""
    found, strength = [], np.zeros(len(values) + 1)
    for column, memory in zip(values.T, memories):
        rows = np.flatnonzero(~np.isnan(column))
        if testable(column[rows]):
            p, edges = best_pattern(Scan.of(column[rows]), memory)
            found.append((p, edges, rows, column, memory))
            squares = np.append(step_correlations(normal_scores(column[rows])) ** 2, 0)
            strength -= len(rows) * np.log1p(-squares[np.searchsorted(rows, np.arange(len(strength)))])
    if not found:
        return np.nan, []
    found.sort(key=lambda each: each[0])
    _, edges, rows, column, _ = found[0]
    p = min(each[0] * len(found) / rank for rank, each in enumerate(found, 1))
    if len(edges) == 2:
        return p, rows[list(edges)].tolist()
    places = rows[SHORTEST_REGIME : len(rows) - SHORTEST_REGIME + 1]
    return p, [int(places[strength[places].argmax()])]


def _edge_p(values: np.ndarray, row: int, memories: Sequence[Memory]) -> float:
    columns = [(column[~np.isnan(column)], int((~np.isnan(column[:row])).sum())) for column in values.T]
    chances = [step_p_values(x, [at], memory)[0] for (x, at), memory in zip(columns, memories) if 0 < at < len(x)]
    return min(chances, default=1) * max(len(chances), 1)


def divide(values: np.ndarray, memories: Sequence[Memory], level: float) -> dict[int, float]:
    """The rows at which regimes start, with their p-values. `values` are by year and variable."""
    p, rows = _evidence(values, memories)
    if not p <= level:
        return {}
    starts = dict.fromkeys(rows, p)
    if len(rows) == 2:  # a lone step can pass for a spell, so the weaker edge must stand by itself
        own = (_edge_p(values[: rows[1]], rows[0], memories), _edge_p(values[rows[0] :], rows[1] - rows[0], memories))
        if max(own) > max(level, 0.05):
            del starts[rows[int(np.argmax(own))]]
    edges = [0, *sorted(starts), len(values)]
    for first, end in zip(edges, edges[1:]):
        starts |= {first + row: max(p, inner) for row, inner in divide(values[first:end], memories, level).items()}
    return dict(sorted(starts.items()))


def memory_of(values: np.ndarray, progress: Progress = SILENT) -> tuple[Memory, dict[int, Scan]]:
    """For series of one kind, by year and gauge: their serial correlation, and the scan of each that can be tested."""
    columns = (column[~np.isnan(column)] for column in progress.over(list(values.T)))
    scans = {at: Scan.of(column) for at, column in enumerate(columns) if testable(column)}
    return Memory.of(list(scans.values())), scans


@dataclass(frozen=True, eq=False)
class Regimes:
    """The years in which new regimes start."""

    gauges: list[list[int]]
    network: list[int]
    untested: bool = False  # no gauge had a series to test


def described(regimes: Regimes) -> str:
    if regimes.untested:
        return Caution("No gauge has enough whole years to look for the network's regimes, so it is taken to have one.")
    if regimes.network:
        return f"The network's regimes start in {listing(regimes.network)}."
    return "The gauges share no shift, so the network has one regime."


def _in_step(starts: list[list[int]], tested: int, years: int) -> list[int]:
    """The rows at which more gauges shift together than scattered shifts would give."""
    rows, found = np.array([row for each in starts for row in each], dtype=int), []
    places = max(years - 2 * SHORTEST_REGIME, 1)
    while len(rows):
        near = np.abs(rows[:, None] - rows) <= NEAR_YEARS
        group = rows[near[near.sum(axis=1).argmax()]]
        by_chance = places * special.bdtrc(len(group) - 1, len(rows), min((2 * NEAR_YEARS + 1) / places, 1)) / 3
        if len(group) < max(2, _SHARE_IN_STEP * tested) or (by_chance > 0.05 and 2 * len(group) < len(rows)):
            break
        found.append(int(np.sort(group)[len(group) // 2]))
        rows = rows[np.abs(rows - found[-1]) >= SHORTEST_REGIME]
    return found


def _network_means(values: np.ndarray) -> np.ndarray:
    """By year and variable, the mean normal score of the gauges; missing where few of them report."""
    scores = np.full(values.shape, np.nan)
    for gauge, variable in np.ndindex(values.shape[1:]):
        seen = ~np.isnan(values[:, gauge, variable])
        if testable(values[seen, gauge, variable]):
            scores[seen, gauge, variable] = normal_scores(values[seen, gauge, variable])
    count = (~np.isnan(scores)).sum(axis=1)
    return np.where(count > count.max(axis=0) / 4, np.nansum(scores, axis=1) / np.maximum(count, 1), np.nan)


def joint_regimes(series: YearlySeries, level: float = 0.05, progress: Progress = SILENT) -> Regimes:
    """One set of regimes for each gauge across all the series, and one for the network.

    The network shifts where its mean does, or where a fifth of its gauges do within two years of each other.
    """
    values = np.stack(list(series.values.values()), axis=2)
    memories = [memory_of(each, progress.part(0, 0))[0] for each in series.values.values()]
    gauges = list(values.transpose(1, 0, 2))
    chances = [_evidence(each, memories)[0] for each in progress.part(0.3, 0.7).over(gauges)]
    tested = [p for p in chances if not np.isnan(p)]
    standing = false_discovery_level(tested, level)
    starts = [
        list(divide(gauges[at], memories, standing)) if chances[at] <= standing else []
        for at in progress.part(0.7, 1).over(range(len(gauges)))
    ]
    together = _in_step(starts, len(tested), len(series.years))
    of_mean = divide(_network_means(values), [Memory()] * len(memories), level)
    together += [row for row in of_mean if all(abs(row - other) >= SHORTEST_REGIME for other in together)]
    by_gauge = [series.years[each].tolist() for each in starts]
    return Regimes(by_gauge, series.years[sorted(together)].tolist(), not tested)
