"""Missing days by a draw from the gauge's own climate: a two-state Markov chain, and depths from its own days.

The draw keeps the share of wet days, the heavy days and the persistence, but knows nothing of the day itself.
"""

from __future__ import annotations

import numpy as np

from ...stats.shrinkage import shrunk_ratio
from ..neighbours import MIN_OVERLAP, in_season, runs_of

DRY = 0
WET = 1
UNKNOWN = -1

_MIN_DAYS = 2 * MIN_OVERLAP["daily"]  # about a year of observations
_MIN_DAYS_IN_MONTH = 28  # a gauge that is never read in winter says nothing of it
_MIN_POOL = 10  # days to draw a depth from. Tuned.
# A month's transitions are shrunk towards its season's, which count as so many days. Tuned.
_SEASON_PRIOR_DAYS = 5
_YEAR_WEIGHT = 1e-4  # a trace of the whole year's counts, so that no transition is impossible


def by_markov(
    rain: np.ndarray,
    *,
    known_rain: np.ndarray,
    gaps: np.ndarray,
    months: np.ndarray,
    wet_threshold: float,
    random: np.random.Generator,
) -> np.ndarray:
    """A draw in mm for one gauge's gaps, that respects the days at both ends of each.

    Parameters
    ----------
    rain : the gauge's observed days in mm, NaN where missing. They give the chain and the depths.
    known_rain : the same with any days that are filled already. They give the states at the ends of the gaps.
    gaps : a mask of the days to draw.
    months : each day's month of the year, from 0.
    wet_threshold : a day is wet with more than so many mm.
    random : draws the states, and then the depths.

    Returns
    -------
    A value a day; NaN outside the gaps, and where the gauge has too few observations.
    """
    drawn = np.full(len(rain), np.nan)
    observed = ~np.isnan(rain)
    if not gaps.any() or np.count_nonzero(observed) < _MIN_DAYS:
        return drawn
    wet = rain > wet_threshold
    known_states = np.where(np.isnan(known_rain), UNKNOWN, known_rain > wet_threshold)
    transitions = _monthly_transitions(wet, observed, months)[months]
    states = bridge(transitions, known_states, gaps, uniform=random.random(len(rain)))  # nosec B311  # numpy's seeded generator

    for month in np.unique(months[gaps]):
        in_month = months == month
        if np.count_nonzero(observed & in_month) < _MIN_DAYS_IN_MONTH:
            continue
        season = in_season(months, month)
        for state in (DRY, WET):
            in_state = observed & (wet == state)
            pool = _days_to_draw_from(in_state, in_month=in_month, season=season, observed=observed)
            days = gaps & in_month & (states == state)
            drawn[days] = random.choice(rain[pool], np.count_nonzero(days))  # nosec B311  # numpy's seeded generator
    return drawn


def _days_to_draw_from(
    in_state: np.ndarray, *, in_month: np.ndarray, season: np.ndarray, observed: np.ndarray
) -> np.ndarray:
    """The days of one state in the month; if they are too few, in the season or the year; if there is none, any."""
    for part_of_year in (in_month, season):
        pool = in_state & part_of_year
        if np.count_nonzero(pool) >= _MIN_POOL:
            return pool
    return in_state if in_state.any() else observed


def _monthly_transitions(wet: np.ndarray, observed: np.ndarray, months: np.ndarray) -> np.ndarray:
    """P(today's state | yesterday's), by month, yesterday's state and today's.

    A month's counts are shrunk towards the probabilities of its season, so a month with few days leans on the two
    beside it.
    """
    shape = (12, 2, 2)
    both_observed = observed[1:] & observed[:-1]
    cells = np.ravel_multi_index((months[1:], wet[:-1], wet[1:]), shape)
    counts = np.bincount(cells[both_observed], minlength=np.prod(shape)).reshape(shape)
    season = counts + np.roll(counts, 1, axis=0) + np.roll(counts, -1, axis=0) + _YEAR_WEIGHT * (counts.sum(axis=0) + 1)
    season_chances = season / season.sum(axis=2, keepdims=True)
    return shrunk_ratio(
        counts, counts.sum(axis=2, keepdims=True), prior=season_chances, prior_weight=_SEASON_PRIOR_DAYS
    )


def bridge(transitions: np.ndarray, states: np.ndarray, gaps: np.ndarray, uniform: np.ndarray) -> np.ndarray:
    """Draw the gaps of a two-state Markov chain, given the states at both their ends.

    P(day t is j | day t - 1 is i, and the state after the gap) is proportional to transitions[t, i, j] b[t, j], where
    b[t, j] is the chance of the state after the gap if day t is j. A backward pass finds b, and a forward pass draws.
    Each pass takes one day of every gap at a time.

    Parameters
    ----------
    transitions : by day, the state of the day before, and the day's own.
    states : by day, DRY, WET or UNKNOWN.
    gaps : a mask of the days to draw.
    uniform : a number from 0 to 1 for each day.

    Returns
    -------
    The states, with those of the gaps drawn.
    """
    starts, ends = runs_of(gaps)
    longest = int((ends - starts).max(initial=0))
    # One day more, of unknown state, follows the last day and (as index -1) comes before the first.
    states = np.append(states, UNKNOWN)
    transitions = np.concatenate([transitions, transitions[-1:]])

    backward = np.ones((len(states), 2))
    known_ends = ends[states[ends] != UNKNOWN]
    backward[known_ends] = np.eye(2)[states[known_ends]]
    for from_end in range(1, longest + 1):
        days = (ends - from_end)[ends - from_end >= starts]
        backward[days] = np.einsum("dij,dj->di", transitions[days + 1], backward[days + 1])

    for from_start in range(longest):
        days = (starts + from_start)[starts + from_start < ends]
        previous = states[days - 1]
        # After an unknown day, the odds of dry to wet are the chain's stationary ones, p10 to p01.
        stationary = np.column_stack([transitions[days, WET, DRY], transitions[days, DRY, WET]])
        odds = np.where(previous[:, None] == UNKNOWN, stationary, transitions[days, previous]) * backward[days]
        states[days] = uniform[days] * odds.sum(axis=1) < odds[:, WET]
    return states[:-1]
