"""Markov chains of order 0 to 3 on wet and dry days.

A history is a number whose lowest bit is yesterday. A transition belongs to the period of the day that it reaches,
and none is counted across a gap.
"""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np
from scipy import ndimage, special, stats

from ..calendars import longest_months
from ..messages import Caution
from .days import Days, month_and_day_of_year, widening

MAX_ORDER = 3
_FEWEST_TRANSITIONS = 20
_WINDOW_DAYS = 15
_LANE = 128


@dataclass(frozen=True, eq=False)
class MarkovChain:
    wet_chance: np.ndarray  # by period (12 months or 366 days), gauge and history

    @property
    def histories(self) -> int:
        return int(self.wet_chance.shape[2])

    def by_month(self, calendar: str) -> np.ndarray:
        if len(self.wet_chance) == 12:
            return self.wet_chance
        lengths = longest_months(calendar)
        return np.add.reduceat(self.wet_chance, np.cumsum(lengths) - lengths) / lengths[:, None, None]


def transition_counts(state: np.ndarray, period: np.ndarray, periods: int, order: int) -> np.ndarray:
    """Days by period, gauge, history and outcome."""
    counts = np.empty((periods, state.shape[1], 2**order, 2))
    for gauge, column in enumerate(np.ascontiguousarray(state.T)):
        code, whole = column[order:].astype(np.int64), column[order:] >= 0
        for lag in range(1, order + 1):
            code += column[order - lag : -lag].astype(np.int64) << lag
            whole &= column[order - lag : -lag] >= 0
        cells = (period[order:] * 2 ** (order + 1) + code)[whole]
        counts[:, gauge] = np.bincount(cells, minlength=periods * 2 ** (order + 1)).reshape(periods, -1, 2)
    return counts


def _log_likelihood(counts: np.ndarray) -> np.ndarray:
    return special.xlogy(counts, counts / np.maximum(counts.sum(axis=3, keepdims=True), 1e-300)).sum(axis=(2, 3))


def order_scores(days: Days) -> tuple[np.ndarray, np.ndarray]:
    """AIC and BIC by order, month and gauge. Every order is scored on the same days."""
    full = transition_counts(days.state, days.month, 12, MAX_ORDER)
    orders = np.arange(MAX_ORDER + 1)
    fits = np.array([_log_likelihood(full.reshape(12, full.shape[1], -1, 2**order, 2).sum(axis=2)) for order in orders])
    size = 2.0 ** orders[:, None, None]
    return 2 * size - 2 * fits, size * np.log(np.maximum(full.sum(axis=(2, 3)), 2)) - 2 * fits


def independence_test(counts: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
    """2 sum n(ij) ln(p(ij) / p(j)) from first-order counts, and its p-value as a chi-square with 1 d.f."""
    statistic = np.maximum(2 * (_log_likelihood(counts) - _log_likelihood(counts.sum(axis=2, keepdims=True))), 0)
    return statistic, stats.chi2.sf(statistic, 1)


def chances(days: Days, order: int, daily: bool = False) -> tuple[np.ndarray, np.ndarray]:
    """The chance of a wet day by period, gauge and history; and the months that had to be pooled, by gauge."""
    period = month_and_day_of_year(days.dates, days.rule.calendar)[daily]
    month_of = np.repeat(np.arange(12), longest_months(days.rule.calendar)) if daily else np.arange(12)
    chance = np.zeros((len(month_of), len(days.stations), 1))
    for step in range(order + 1):
        counts = transition_counts(days.state, period, len(month_of), step)
        monthly = np.add.reduceat(counts, np.searchsorted(month_of, np.arange(12)))
        thin = monthly.sum(axis=(2, 3)) < _FEWEST_TRANSITIONS
        if daily:  # one date has too few days of its own, so its neighbours count, less the further they are
            kernel = 1 - np.abs(np.arange(-_WINDOW_DAYS, _WINDOW_DAYS + 1)) / (_WINDOW_DAYS + 1)
            counts = ndimage.convolve1d(counts, kernel, axis=0, mode="wrap")
        for month, gauge in zip(*np.nonzero(thin)):
            pools = [monthly[months, gauge].sum(axis=0) for months in widening(month)]
            counts[month_of == month, gauge] = next(
                (pool for pool in pools if pool.sum() >= _FEWEST_TRANSITIONS), pools[-1]
            )
        seen, wet = counts.sum(axis=3), counts[..., 1]
        # A history never seen takes the shorter one's chance; one that was only ever followed by rain must still end.
        shorter = np.tile(chance, 2) if step else chance
        chance = np.where(seen > 1e-9, wet / np.maximum(seen + (wet > seen - 1e-9), 1e-9), shorter)
    return chance, thin


def advance(distribution: np.ndarray, chance: np.ndarray) -> np.ndarray:
    """Tomorrow's distribution over histories, along the last axis."""
    moved = np.stack([distribution * (1 - chance), distribution * chance], axis=-1).reshape(*chance.shape[:-1], 2, -1)
    return moved.sum(axis=-2)


def expected_shares(chance: np.ndarray, calendar: str) -> np.ndarray:
    """The long-run share of wet days by month and gauge."""
    lengths = longest_months(calendar)
    chance = chance if len(chance) == 366 else np.repeat(chance, lengths, axis=0)
    distribution, wet = np.full(chance.shape[1:], 1 / chance.shape[2]), np.empty(chance.shape[:2])
    for day in range(-60, 366):
        wet[day] = (distribution * chance[day]).sum(axis=1)
        distribution = advance(distribution, chance[day])
    return np.add.reduceat(wet, np.cumsum(lengths) - lengths) / lengths[:, None]


def with_shares(chance: np.ndarray, shares: np.ndarray, calendar: str, rounds: int = 8) -> np.ndarray:
    """The chain with each month's odds scaled to give these shares of wet days. A share of NaN is left as it is."""
    chance = np.minimum(chance, 1 - 1e-9)
    for _ in range(rounds):
        ratio = np.nan_to_num(shares / np.maximum(expected_shares(chance, calendar), 1e-12), nan=1) ** 0.7
        ratio = np.repeat(np.minimum(ratio, 10), 1 if len(chance) == 12 else longest_months(calendar), axis=0)
        odds = ratio[..., None] * chance / (1 - chance)
        chance = odds / (1 + odds)
    return chance


def fit_markov(days: Days, orders: np.ndarray, daily: bool) -> tuple[MarkovChain, list[str]]:
    """`orders` are by month and gauge."""
    top = max(1, int(orders.max()))
    by_period = np.repeat(orders, longest_months(days.rule.calendar), axis=0) if daily else orders
    chance, pooled = np.zeros((*by_period.shape, 2**top)), np.zeros(orders.shape, dtype=bool)
    for order in np.unique(orders):
        fitted, thin = chances(days, int(order), daily)
        chance[by_period == order] = np.tile(fitted, 2 ** (top - order))[by_period == order]
        pooled |= thin & (orders == order)
    if daily:  # smoothing leaks rain from a wet month into a dry one
        observed = days.by_month(days.state == 1) / np.maximum(days.by_month(days.state >= 0), 1)
        chance = with_shares(chance, np.where(pooled, np.nan, observed), days.rule.calendar)
    notes = days.named(pooled, "Too few days to count transitions, so neighbouring months were pooled", Caution)
    return MarkovChain(chance.round(7)), notes


def bridged(days: Days, longest_gap: int) -> np.ndarray:
    """One gauge's states, with each short gap drawn from the month's chain, given the days on both sides of it."""
    state, wet = days.state[:, 0].copy(), chances(days, 1)[0][:, 0].clip(1e-6, 1 - 1e-6)
    seen, moves = np.flatnonzero(state >= 0), np.stack([1 - wet, wet], axis=-1)
    day, end, random = seen[:-1] + 1, seen[1:], np.random.default_rng(0)
    for left in range(longest_gap, 0, -1):
        at = np.flatnonzero(end - day == left)
        month = days.month[day[at]]
        odds = moves[month, state[day[at] - 1]] * np.linalg.matrix_power(moves, left)[month, :, state[end[at]]]
        state[day[at]] = random.random(len(at)) * odds.sum(axis=1) < odds[:, 1]
        day[at] += 1
    return state


def run_chain(outcomes: np.ndarray, histories: int, start: np.ndarray) -> np.ndarray:
    """The history after each day, by day and gauge. Bit h of `outcomes` says whether that day is wet after history h.

    The days are cut into lanes that run side by side from a guessed start. Each lane is then run again from its true
    start, only until it joins its first path, so the result is exactly that of one run from the first day.
    """
    length, gauges = outcomes.shape
    lanes = np.pad(outcomes, ((0, -length % _LANE), (0, 0))).reshape(-1, _LANE, gauges)
    lanes, keep = np.ascontiguousarray(lanes.transpose(1, 0, 2)), np.uint8(histories - 1)
    path, starts = np.full(lanes.shape, 255, np.uint8), np.broadcast_to(start, lanes.shape[1:])
    while True:
        history = starts
        for day, (choices, known) in enumerate(zip(lanes, path)):
            history = (history + history + ((choices >> history) & 1)) & keep
            if day % 8 == 7 and np.array_equal(history, known):
                break
            known[...] = history
        true_starts = np.vstack([start, path[-1, :-1]])
        if np.array_equal(true_starts, starts):
            return path.transpose(1, 0, 2).reshape(-1, gauges)[:length]
        starts = true_starts
