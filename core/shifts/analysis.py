"""Every raw STARS shift of a network, judged against chance."""

from __future__ import annotations

from dataclasses import dataclass
from typing import Any

import numpy as np
import pandas as pd

from ..errors import InputError, check_range
from ..progress import SILENT, Progress
from .regimes import divide, memory_of
from .series import YearlySeries
from .stars import stars
from .steps import FEWEST_YEARS, SHORTEST_REGIME, Memory, best_pattern, false_discovery_level, step_p_values

_NEIGHBOURS, _YEARS_ASIDE = 6, 20
_SHUFFLES = 1000
_COLUMNS = {
    "gauge": int,
    "variable": object,
    "period": object,
    "year": int,
    "direction": object,
    "rsi": float,
    "p_value": float,
    "significant": int,
    "provisional": int,
    "scope": object,
    "mean_before": float,
    "mean_after": float,
    "change_percent": float,
    "size_sd": float,
    "stars_before": float,
    "stars_after": float,
    "year_before": int,
    "last_year": int,
}


@dataclass(frozen=True, eq=False)
class Shifts:
    series: YearlySeries
    table: pd.DataFrame  # a row a shift
    tested: pd.DataFrame  # a row for each series that could be tested, with its p-value
    raw_by_chance: float  # the raw shifts that the same series give with their years shuffled
    cutoff: int
    level: float


def _step_at(column: np.ndarray, row: int, first: int, end: int) -> tuple[float, float]:
    """The relative change between the years on either side, and its t."""
    before, after = (part[~np.isnan(part)] for part in (column[first:row], column[row:end]))
    if min(len(before), len(after)) < SHORTEST_REGIME - 1:
        return np.nan, np.nan
    step, error = after.mean() - before.mean(), np.sqrt(sum(each.var(ddof=1) / len(each) for each in (before, after)))
    return step / max(after.mean() + before.mean(), 1e-9), step / max(error, 1e-9)


def _scope(values: np.ndarray, gauge: int, km: np.ndarray, row: int, first: int, end: int) -> str:
    """`shared` if half the nearest gauges with records moved the same way, `local` if hardly any did."""
    window = (row, max(first, row - _YEARS_ASIDE), min(end, row + _YEARS_ASIDE))
    own, agreeing = _step_at(values[:, gauge], row, first, end)[0], list[bool]()
    for other in np.argsort(km)[: np.isfinite(km).sum()][: 5 * _NEIGHBOURS]:
        if (
            other != gauge
            and len(agreeing) < _NEIGHBOURS
            and not np.isnan((step := _step_at(values[:, other], *window))[0])
        ):
            agreeing.append(step[0] * np.sign(own) > abs(own) / 3 and abs(step[1]) > 1.3)
    if agreeing and 2 * sum(agreeing) >= len(agreeing):
        return "shared"
    return "local" if len(agreeing) > 1 and 5 * sum(agreeing) <= len(agreeing) else "unclear"


def _rows(
    x: np.ndarray, raw: dict[int, float], standing: dict[int, float], memory: Memory, least_p: float
) -> list[dict[str, Any]]:
    """One series' shifts, by position. A significant step that STARS puts a year aside is that shift."""
    rough = [0, *standing, len(x)]
    for first, at, end in zip(rough, rough[1:], rough[2:]):
        rise = x[at:end].mean() - x[first:at].mean()
        if at not in raw and (near := [other for other in (at - 1, at + 1) if raw.get(other, 0) * rise > 0]):
            standing[near[0]] = standing.pop(at)
    edges, raw_edges, rows = [0, *sorted(standing), len(x)], [0, *raw, len(x)], []
    chances = dict(standing)
    for first, end in zip(edges, edges[1:]):
        if inside := [at for at in raw if first < at < end]:
            chances |= zip(
                inside, np.maximum(step_p_values(x[first:end], [at - first for at in inside], memory), least_p)
            )
    for at, p in sorted(chances.items()):
        first, end = max(edge for edge in edges if edge < at), min(edge for edge in edges if edge > at)
        before, after = x[first:at].mean(), x[at:end].mean()
        spread = np.sqrt((x[first:at].var() * (at - first) + x[at:end].var() * (end - at)) / max(end - first - 2, 1))
        row: dict[str, Any] = {"at": at, "first": first, "end": end, "p_value": p, "significant": at in standing}
        row |= {"direction": "up" if raw.get(at, after - before) > 0 else "down", "rsi": abs(raw.get(at, np.nan))}
        row |= {"mean_before": before, "mean_after": after, "size_sd": (after - before) / spread if spread else np.nan}
        row["change_percent"] = 100 * (after / before - 1) if before > 0 else np.nan
        if at in raw:
            place = raw_edges.index(at)
            row |= {
                "stars_before": x[raw_edges[place - 1] : at].mean(),
                "stars_after": x[at : raw_edges[place + 1]].mean(),
            }
        rows.append(row)
    return rows


def _raw_by_chance(samples: list[np.ndarray], cutoff: int, level: float, progress: Progress) -> float:
    random = np.random.default_rng(0)
    drawn = [samples[at] for at in np.resize(random.permutation(len(samples)), _SHUFFLES)]
    return len(samples) * float(
        np.mean([len(stars(random.permutation(x), cutoff, level)) for x in progress.over(drawn)])
    )


def _untestable(series: YearlySeries, cutoff: int) -> InputError:
    longest = max(int((~np.isnan(values)).sum(axis=0).max()) for values in series.values.values())
    if longest >= (needed := max(FEWEST_YEARS, cutoff + 1)):
        return InputError(
            "No series can be tested: each long one has the same value in most years, as where it hardly rains. Choose "
            "rainier MONTHS or a longer PERIOD."
        )
    ways = ["widen the years"] + ["lower CUTOFF_YEARS"] * (longest >= FEWEST_YEARS)
    if len(series.years) >= needed:
        ways += ["allow MAX_MISSING_DAYS for totals", "keep to the MONTHS that were observed", "use Fill gaps first"]
    return InputError(
        f"No series can be tested: one needs {needed} whole years, and the longest has {longest} of the "
        f"{len(series.years)} here. You can {', or '.join(ways)}."
    )


def find_shifts(series: YearlySeries, cutoff: int = 10, level: float = 0.05, progress: Progress = SILENT) -> Shifts:
    """`level` is both that of STARS and the share of false discoveries that the whole run may have."""
    check_range("CUTOFF_YEARS", cutoff, 3, 50)
    check_range("SIGNIFICANCE", level, 0.0001, 0.5)
    memories, tested = {}, []
    for kind, values in progress.part(0, 0.4).over(list(series.values.items())):
        memories[kind], scans = memory_of(values, Progress(cancelled=progress.cancelled))
        tested += [
            (*kind, at, scan.count, best_pattern(scan, memories[kind])[0])
            for at, scan in scans.items()
            if scan.count > cutoff
        ]
    if not tested:
        raise _untestable(series, cutoff)
    standing_level, rows, samples = false_discovery_level([each[-1] for each in tested], level), [], []
    for variable, period, gauge, _, p in progress.part(0.4, 0.95).over(tested):
        values, memory = series.values[variable, period], memories[variable, period]
        seen = np.flatnonzero(~np.isnan(values[:, gauge]))
        samples.append(x := values[seen, gauge])
        standing = divide(x[:, None], [memory], standing_level) if p <= standing_level else {}
        for row in _rows(x, dict(stars(x, cutoff, level)), standing, memory, p):
            at, last = row["at"], seen[row["end"] - 1]
            row |= {"gauge": gauge, "variable": variable, "period": period, "provisional": len(x) - at < cutoff}
            row |= dict(zip(("year", "year_before", "last_year"), series.years[[seen[at], seen[at - 1], last]]))
            if row["significant"]:
                km = series.stations.take([gauge]).distances_km(series.stations)[0]
                row["scope"] = _scope(values, gauge, km, seen[at], seen[row["first"]], last + 1)
            rows.append(row)
    table = pd.DataFrame(rows, columns=list(_COLUMNS)).astype(_COLUMNS).sort_values("gauge", kind="stable")
    listed = pd.DataFrame(tested, columns=["variable", "period", "gauge", "years", "p_value"])
    by_chance = _raw_by_chance(samples, cutoff, level, progress.part(0.95, 1))
    return Shifts(series, table.reset_index(drop=True), listed, by_chance, cutoff, level)
