"""Checks of a gauge's days against its neighbours'. Their limits widen with how ill the two usually agree."""

from __future__ import annotations

from collections.abc import Collection, Iterator

import numpy as np

from ..network import Network
from .marks import Flag, flag_rows
from .neighbours import Around, Neighbourhood, middle, runs_of, shifted
from .own_checks import yearly_high

_LEAST_R, _CLOSE_R = 0.3, 0.7
_WITNESSES = 5
_LEAST_MM = 10
_HIGH_TIMES, _HIGH_SPREADS, _LOW_TIMES = 3, 3, 5
_LONGEST_TOTAL = 10
_OFFSET_KM, _OFFSET_R, _OFFSET_GAIN, _OFFSET_WET_DAYS, _SWITCH_MONTHS = 150, 0.5, 0.25, 15, 1.0
_OFFSET_DAYS = 0.8
_LAGS = (0, -1, 1)


def _within_a_day(values: np.ndarray, pick: np.ufunc) -> np.ndarray:
    """Gauges are read at different hours, so a storm may be booked a day before or after."""
    return pick(values, pick(shifted(values, 1), shifted(values, -1)))


def _likeliest_states(costs: np.ndarray, penalty: float) -> np.ndarray:
    """The path through costs by time and state whose sum is least, at a price for each change (Viterbi)."""
    totals, came_from = [0.0, penalty / 2, penalty / 2], []
    for row in costs.tolist():
        least = min(totals)
        best = totals.index(least)
        came_from.append([state if total <= least + penalty else best for state, total in enumerate(totals)])
        totals = [min(total, least + penalty) + cost for total, cost in zip(totals, row)]
    path = [int(np.argmin(np.add(totals, [0, penalty / 2, penalty / 2])))]
    for sources in came_from[:0:-1]:
        path.append(sources[path[-1]])
    return np.array(path[::-1])


def _offsets(layer: Network, gauge: int, around: Around) -> Iterator[tuple[int, int, int, str]]:
    """Spans of whole months that match the neighbours far better a day earlier or later: rows, lag and reason."""
    # Farther apart, a front takes much of a day to pass from one gauge to the other.
    ranked, count = around.take(~(around.km > _OFFSET_KM)).ranked(_WITNESSES)
    theirs, own = np.sqrt(middle(ranked, count)), np.sqrt(layer.values[:, gauge])
    lagged = np.array([shifted(theirs, lag) for lag in _LAGS])
    known = ~np.isnan(lagged).any(axis=0) & ~np.isnan(own) & (count >= 2)
    if np.count_nonzero(own[known] >= 1) < _OFFSET_WET_DAYS:
        return
    months = layer.rule.serial(layer.dates, "monthly")
    months -= months[0]
    costs = np.column_stack([np.bincount(months, np.where(known, (own - each) ** 2, 0)) for each in lagged])
    # Each month has one vote, and less if it had little rain.
    size = costs.max(axis=1)
    costs = costs / np.maximum(size, np.median(size[size > 0]) if size.any() else 1)[:, None]
    states = _likeliest_states(costs, _SWITCH_MONTHS)[months]
    for state in (1, 2):
        for start, end in zip(*runs_of(states == state)):
            rows = start + np.flatnonzero(known[start:end])
            if np.count_nonzero(own[rows] >= 1) < _OFFSET_WET_DAYS:
                continue
            with np.errstate(invalid="ignore", divide="ignore"):
                beyond = np.nan_to_num(shifted(theirs, 2 * _LAGS[state]))
                same, better, past = np.corrcoef([each[rows] for each in (own, lagged[0], lagged[state], beyond)])[
                    0, 1:
                ]
            # Another reading hour shares its rain between two days; a whole day's offset falls off alike on both sides.
            whole_day = better - past >= _OFFSET_DAYS * (better + same - 2 * past)
            if whole_day and better >= _OFFSET_R and better - same >= _OFFSET_GAIN:
                seen = start + np.flatnonzero(~np.isnan(own[start:end]))
                side = "later" if _LAGS[state] > 0 else "earlier"
                reason = (
                    f"rain is booked a day {side} than at the neighbours (r is {same:.2f}, and {better:.2f} if moved)"
                )
                yield seen[0], seen[-1], _LAGS[state], reason


def _totals(
    own: np.ndarray, lowest: np.ndarray, usual: np.ndarray, highest: np.ndarray
) -> Iterator[tuple[int, int, str]]:
    """Rain after days of none, or of no reading, that is too much for its own day but right for them all."""
    idle = ~(own > 0)
    unexplained = own > np.maximum(1.5 * highest, 2 * np.fmax(usual, shifted(usual, -1)))
    for row in np.flatnonzero((own >= _LEAST_MM) & unexplained & np.roll(idle, 1)).tolist():
        start = row
        while start > max(0, row - _LONGEST_TOTAL) and idle[start - 1]:
            start -= 1
        missed = np.nan_to_num(usual[start:row])
        # Rain of the day before may only have been read at another hour, unless that day's reading is missing.
        certain = np.nan_to_num(lowest[start : row - int(own[row - 1] == 0)]).sum()
        total = missed.sum() + usual[row]
        if certain >= _LEAST_MM / 2 and total / 1.5 <= own[row] <= total * 1.5:
            start += int(np.argmax(missed >= 1))
            yield (
                start,
                row,
                f"{own[row]:g} mm on the last of {row - start + 1} days; the neighbours suggest {total:.0f} mm for "
                f"them all, and {usual[row]:.0f} mm for that day",
            )


def _too_high(own: np.ndarray, ceiling: np.ndarray) -> np.ndarray:
    """Rare rain whose excess over the neighbours lies far beyond the tail of the gauge's usual excesses."""
    excess = np.sqrt(own) - np.sqrt(ceiling)
    if len(sample := excess[(own >= 1) & ~np.isnan(excess)]) < 30:
        return np.zeros(len(own), bool)
    lower, upper = np.quantile(sample, [0.8, 0.95])
    rare = own >= np.fmax(2 * _LEAST_MM, yearly_high(own, "daily"))
    return rare & (own > _HIGH_TIMES * ceiling) & (excess > upper + _HIGH_SPREADS * (upper - lower))


def witnesses(near: Neighbourhood, gauge: int) -> Around:
    return near.scaled(gauge, near.around(gauge, _LEAST_R, _LAGS))


def check_days(layer: Network, gauge: int, around: Around, kinds: Collection[str]) -> Iterator[Flag]:
    own = layer.values[:, gauge]
    aligned = around.rain.copy()
    for first, last, lag, reason in _offsets(layer, gauge, around):
        # The other checks then compare like with like, and do not report the offset again day by day.
        aligned[:, first : last + 1] = shifted(around.rain, lag)[:, first : last + 1]
        if "offset" in kinds:
            yield flag_rows(layer, gauge, first, last, "offset", reason)
    around = Around(around.gauges, around.r, around.km, aligned)
    ranked, count = around.ranked(_WITNESSES)
    usual, highest, lowest = middle(ranked, count), np.fmax.reduce(ranked), ranked[0]
    close = (~np.isnan(aligned[around.r >= _CLOSE_R])).sum(axis=0)
    explained = np.zeros(len(own), bool)
    for first, last, reason in _totals(own, lowest, np.where(close >= 2, usual, np.nan), highest):
        explained[first : last + 1] = "multi_day" in kinds
        if "multi_day" in kinds:
            yield flag_rows(layer, gauge, first, last, "multi_day", reason)
    if "outlier" not in kinds:
        return
    ceiling = np.where(count >= 2, np.fmax(highest, _within_a_day(usual, np.fmax)), np.nan)
    for row in np.flatnonzero(_too_high(own, ceiling) & ~explained).tolist():
        reason = f"{own[row]:g} mm, where the neighbours suggest {ceiling[row]:.0f} mm at most"
        yield flag_rows(layer, gauge, row, row, "outlier", reason)
    heavy = lowest >= np.fmax(1.5 * _LEAST_MM, yearly_high(own, "daily") / 3)
    not_made_up = 2 * _within_a_day(own, np.add) < _within_a_day(lowest, np.add)
    low = (close >= 4) & heavy & (own * _LOW_TIMES < lowest) & not_made_up
    for row in np.flatnonzero(low & ~explained).tolist():
        reason = f"{own[row]:g} mm, where every neighbour suggests {lowest[row]:.0f} mm or more"
        yield flag_rows(layer, gauge, row, row, "outlier", reason)
