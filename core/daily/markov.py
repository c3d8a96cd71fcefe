"""Markov chains of order 0 to 3 on wet and dry days (Amini and others; Shahraki and others).

In a chain of order m, the chance of a wet day depends on the m days before it. Those days are its *history*, written
as a binary number with 1 for wet and yesterday in the lowest bit. In a first-order chain the chance after history 0
is thus p01, and that after history 1 is p11.

The chances differ by *period*: one of 12 months, or one of 366 days of the year. A transition belongs to the period
of the day that it reaches, and none is counted across a gap.
"""

from __future__ import annotations

from dataclasses import dataclass
from functools import partial

import numpy as np
from scipy import ndimage, special, stats

from ..calendars import longest_months
from ..immutable import Result
from ..messages import warning
from ..phrases import phrase
from .days import UNOBSERVED, WET, Days, first_days_of_months, month_and_day_of_year, widening_windows

MAX_ORDER = 3
_DAYS_A_YEAR = 366
_FEWEST_TRANSITIONS = 20  # a month with fewer is pooled with its neighbours
_SMOOTHING_DAYS = 15  # on each side of a date, which has too few days of its own
_NEXT_TO_NONE = 1e-9  # smoothed counts are not whole numbers, so they are compared with this instead of 0
_SAVED_DECIMALS = 7  # of a chance, in the model and so in its file

_SPIN_UP_DAYS = 60  # for the long-run distribution of histories to forget its uniform start
_ODDS_STEP_POWER = 0.7  # under 1, since wet days beget wet days: a share moves further than the odds do
_LARGEST_ODDS_STEP = 10

_LANE_DAYS = 128  # see run_chain
_DAYS_BETWEEN_CHECKS = 8
_NO_HISTORY = 255  # no chain has so many


@dataclass(frozen=True, eq=False, repr=False)
class MarkovChain(Result):
    """A chain for each gauge. One of a lower order than the others repeats its chances over the older days.

    Attributes:
        wet_chance: P(wet | history), shaped (12 months or 366 days, gauges, histories).
    """

    wet_chance: np.ndarray

    @property
    def histories(self) -> int:
        """The number of histories: 2 to the power of the order."""
        return int(self.wet_chance.shape[2])

    def by_month(self, calendar: str) -> np.ndarray:
        """The chances shaped (12, gauges, histories). Those by day of the year are averaged over each month."""
        if len(self.wet_chance) == 12:
            return self.wet_chance
        sums = np.add.reduceat(self.wet_chance, first_days_of_months(calendar))
        return sums / longest_months(calendar)[:, None, None]


# Counts and tests


def transition_counts(state: np.ndarray, period: np.ndarray, periods: int, order: int) -> np.ndarray:
    """How many dry and wet days followed each history.

    Args:
        state: As `Days.state`, shaped (days, gauges).
        period: The period of each day, from 0.
        periods: How many periods there are.
        order: The days in a history.

    Returns:
        Counts shaped (periods, gauges, 2 ** order, 2). The last axis is the outcome, DRY or WET.
    """
    patterns = 2 ** (order + 1)  # of a day and its history together, with the day in the lowest bit
    counts = np.empty((periods, state.shape[1], 2**order, 2))
    for gauge, record in enumerate(np.ascontiguousarray(state.T)):
        today = record[order:]
        pattern = today.astype(np.int64)
        unbroken = today != UNOBSERVED
        for lag in range(1, order + 1):
            earlier = record[order - lag : -lag]
            pattern += earlier.astype(np.int64) << lag
            unbroken &= earlier != UNOBSERVED
        cells = (period[order:] * patterns + pattern)[unbroken]
        counts[:, gauge] = np.bincount(cells, minlength=periods * patterns).reshape(periods, -1, 2)
    return counts


def log_likelihood(counts: np.ndarray) -> np.ndarray:
    """L = sum of n(h, j) ln(n(h, j) / n(h)) over histories h and outcomes j, by period and gauge."""
    after_history = np.maximum(counts.sum(axis=3, keepdims=True), 1e-300)
    return special.xlogy(counts, counts / after_history).sum(axis=(2, 3))


def order_scores(days: Days) -> tuple[np.ndarray, np.ndarray]:
    """The AIC and the BIC of each order m from 0 to 3, both shaped (4, 12, gauges).

        AIC = 2 k - 2 L        BIC = k ln(n) - 2 L

    L is the log-likelihood, k = 2 ** m the number of chances, and n the number of days. Every order is scored on the
    same days: those whose three days before were observed too.
    """
    return scores_of_counts(transition_counts(days.state, days.month, periods=12, order=MAX_ORDER))


def scores_of_counts(counts: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
    """`order_scores` for any periods, from their third-order `transition_counts`. Shaped (4, periods, gauges)."""
    periods, gauges, *_ = counts.shape
    orders = np.arange(MAX_ORDER + 1)
    by_order = []
    for order in orders:
        by_older_days = counts.reshape(periods, gauges, -1, 2**order, 2)
        by_order.append(log_likelihood(by_older_days.sum(axis=2)))
    likelihoods = np.array(by_order)
    parameters = 2.0 ** orders[:, None, None]
    sample_size = np.maximum(counts.sum(axis=(2, 3)), 2)
    aic = 2 * parameters - 2 * likelihoods
    bic = parameters * np.log(sample_size) - 2 * likelihoods
    return aic, bic


def independence_test(counts: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
    """The likelihood-ratio test that a day does not depend on the day before.

    The statistic is 2 sum n(i, j) ln(p(i, j) / p(j)), a chi-square with one degree of freedom.

    Args:
        counts: First-order `transition_counts`.

    Returns:
        The statistic and its p-value, by period and gauge.
    """
    without_history = counts.sum(axis=2, keepdims=True)
    statistic = np.maximum(2 * (log_likelihood(counts) - log_likelihood(without_history)), 0)
    return statistic, stats.chi2.sf(statistic, 1)


# Fitting


def _smoothed(daily_counts: np.ndarray) -> np.ndarray:
    """Counts by day of the year, with those of the days around each added under a triangular kernel."""
    offsets = np.arange(-_SMOOTHING_DAYS, _SMOOTHING_DAYS + 1)
    kernel = 1 - np.abs(offsets) / (_SMOOTHING_DAYS + 1)
    return ndimage.convolve1d(daily_counts, kernel, axis=0, mode="wrap")


def _pooled_counts(monthly_counts: np.ndarray, month: int) -> np.ndarray:
    """One gauge's counts in the narrowest window around a month that has enough, or else in the whole year."""
    for months in widening_windows(month):
        pooled = monthly_counts[months].sum(axis=0)
        if pooled.sum() >= _FEWEST_TRANSITIONS:
            break
    return pooled


def _wet_frequency(counts: np.ndarray, if_unseen: np.ndarray) -> np.ndarray:
    """The share of wet days after each history."""
    seen = counts.sum(axis=3)
    wet = counts[..., WET]
    # A history that was only ever followed by rain gets one dry day more, or a wet spell could never end.
    always_wet = wet > seen - _NEXT_TO_NONE
    frequency = wet / np.maximum(seen + always_wet, _NEXT_TO_NONE)
    return np.where(seen > _NEXT_TO_NONE, frequency, if_unseen)


def transition_chances(days: Days, order: int, daily: bool = False) -> tuple[np.ndarray, np.ndarray]:
    """The maximum-likelihood chances of a chain: P(wet | h) = n(h, wet) / n(h) for each history h.

    A month with too few transitions is pooled with its neighbours. A history that was never seen takes the chance of
    the history that is one day shorter, so the orders are fitted in turn from 0.

    Args:
        days: The record.
        order: The days in a history.
        daily: Whether the periods are the 366 days of the year, smoothed, instead of the 12 months.

    Returns:
        The chances, shaped (periods, gauges, 2 ** order); and whether each month was pooled, shaped (12, gauges).
    """
    calendar = days.rule.calendar
    if daily:
        _, period = month_and_day_of_year(days.dates, calendar)
        month_of_period = np.repeat(np.arange(12), longest_months(calendar))
    else:
        period = days.month
        month_of_period = np.arange(12)
    first_periods = np.searchsorted(month_of_period, np.arange(12))

    if_unseen = np.zeros((len(month_of_period), len(days.stations), 1))
    for history_days in range(order + 1):
        counts = transition_counts(days.state, period, periods=len(month_of_period), order=history_days)
        monthly_counts = np.add.reduceat(counts, first_periods)
        pooled = monthly_counts.sum(axis=(2, 3)) < _FEWEST_TRANSITIONS
        if daily:
            counts = _smoothed(counts)
        for month, gauge in zip(*np.nonzero(pooled)):
            counts[month_of_period == month, gauge] = _pooled_counts(monthly_counts[:, gauge], month)
        chance = _wet_frequency(counts, if_unseen)
        if_unseen = np.tile(chance, 2)  # the same whether the one older day was dry or wet
    return chance, pooled


def fit_markov(days: Days, orders: np.ndarray, daily: bool) -> tuple[MarkovChain, list[str]]:
    """A chain for each gauge, and a warning that names the months that were pooled.

    Args:
        days: The record.
        orders: The order of each month and gauge, shaped (12, gauges).
        daily: Whether the chances are by day of the year, instead of by month.
    """
    calendar = days.rule.calendar
    highest_order = max(1, int(orders.max()))
    period_orders = np.repeat(orders, longest_months(calendar), axis=0) if daily else orders
    chance = np.zeros((*period_orders.shape, 2**highest_order))
    pooled = np.zeros(orders.shape, dtype=bool)
    for order in np.unique(orders):
        fitted, pooled_at_order = transition_chances(days, int(order), daily)
        has_order = period_orders == order
        chance[has_order] = np.tile(fitted, 2 ** (highest_order - order))[has_order]
        pooled |= pooled_at_order & (orders == order)
    if daily:  # smoothing leaks rain from a wet month into a dry one
        observed_share = days.by_month(days.wet) / np.maximum(days.by_month(days.observed), 1)
        chance = with_wet_shares(chance, np.where(pooled, np.nan, observed_share), calendar)
    notes = days.named(
        pooled,
        phrase("Too few days to count transitions, so neighbouring months were pooled"),
        partial(warning, "transitions_pooled"),
    )
    return MarkovChain(chance.round(_SAVED_DECIMALS)), notes


# The share of wet days that a chain gives


def advance(distribution: np.ndarray, chance: np.ndarray) -> np.ndarray:
    """Tomorrow's probability of each history, from today's and the chance of a wet day after each.

    All three have the histories on their last axis.
    """
    by_outcome = np.stack([distribution * (1 - chance), distribution * chance], axis=-1)
    # The new day becomes the lowest bit of a history. The oldest day, in the highest bit, is summed away.
    by_oldest_day = by_outcome.reshape(*chance.shape[:-1], 2, -1)
    return by_oldest_day.sum(axis=-2)


def expected_shares(chance: np.ndarray, calendar: str) -> np.ndarray:
    """The long-run share of wet days, shaped (12, gauges), of a chain with this `MarkovChain.wet_chance`.

    The distribution of histories is carried through a year day by day, since a month starts as the one before ends.
    """
    lengths = longest_months(calendar)
    if len(chance) == 12:
        chance = np.repeat(chance, lengths, axis=0)
    _, gauges, histories = chance.shape
    distribution = np.full((gauges, histories), 1 / histories)
    wet_share = np.empty((_DAYS_A_YEAR, gauges))
    for day in range(-_SPIN_UP_DAYS, _DAYS_A_YEAR):
        wet_share[day] = (distribution * chance[day]).sum(axis=1)
        distribution = advance(distribution, chance[day])
    return np.add.reduceat(wet_share, first_days_of_months(calendar)) / lengths[:, None]


def with_wet_shares(chance: np.ndarray, shares: np.ndarray, calendar: str, rounds: int = 8) -> np.ndarray:
    """A chain's chances, changed to give other shares of wet days.

    In each round, the odds p / (1 - p) of all a month's chances are multiplied by (wanted share / present share)^0.7.

    Args:
        chance: As `MarkovChain.wet_chance`.
        shares: The wanted shares, shaped (12, gauges). A month with NaN is left as it is.
        calendar: That of the months.
        rounds: How often the odds are corrected.
    """
    periods_a_month = 1 if len(chance) == 12 else longest_months(calendar)
    chance = np.minimum(chance, 1 - 1e-9)  # keeps the odds finite
    for _ in range(rounds):
        present = np.maximum(expected_shares(chance, calendar), 1e-12)
        factor = np.nan_to_num(shares / present, nan=1) ** _ODDS_STEP_POWER
        factor = np.repeat(np.minimum(factor, _LARGEST_ODDS_STEP), periods_a_month, axis=0)
        odds = factor[..., None] * chance / (1 - chance)
        chance = odds / (1 + odds)
    return chance


# Running a chain


def run_chain(outcomes: np.ndarray, histories: int, start: np.ndarray) -> np.ndarray:
    """The history after each day, shaped (days, gauges). Its lowest bit says whether that day is wet.

    A loop over all the days would be slow, so they are cut into lanes that run side by side from a guessed start.
    Each lane is then run again from the end of the lane before it, only until it joins its earlier path. This is
    repeated until no start changes, so the result is exactly that of one run from the first day.

    Args:
        outcomes: Bytes shaped (days, gauges), whose bit h says whether that day is wet if it follows history h.
        histories: As `MarkovChain.histories`.
        start: Each gauge's history before the first day.
    """
    length, gauges = outcomes.shape
    padded = np.pad(outcomes, ((0, -length % _LANE_DAYS), (0, 0)))
    lanes = np.ascontiguousarray(padded.reshape(-1, _LANE_DAYS, gauges).transpose(1, 0, 2))  # by day, lane and gauge
    recent_days = np.uint8(histories - 1)  # the bits that a history keeps
    path = np.full(lanes.shape, _NO_HISTORY, np.uint8)
    starts = np.broadcast_to(start, lanes.shape[1:])
    while True:
        history = starts
        for day, (day_outcomes, earlier_path) in enumerate(zip(lanes, path), 1):
            wet = (day_outcomes >> history) & 1
            history = (history + history + wet) & recent_days
            if day % _DAYS_BETWEEN_CHECKS == 0 and np.array_equal(history, earlier_path):
                break
            earlier_path[...] = history
        lane_ends = path[-1]
        true_starts = np.vstack([start, lane_ends[:-1]])
        if np.array_equal(true_starts, starts):
            return path.transpose(1, 0, 2).reshape(-1, gauges)[:length]
        starts = true_starts
