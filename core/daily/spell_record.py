"""The dry and wet spells of a record with gaps. A spell belongs to the month in which it starts.

No distribution of lengths can keep rain out of a month that never has any. So the spells that are fitted and drawn
pause in a gauge's rainless months, and their lengths count the other days alone.
"""

from __future__ import annotations

from typing import NamedTuple

import numpy as np
import pandas as pd

from .days import DRY, UNOBSERVED, WET, Days
from .markov import transition_chances

LONGEST_BRIDGED_GAP = 5  # days
_LEAST_CHANCE = 1e-6  # of any transition in a gap, so that the days on its two sides can always be joined


class Spells(NamedTuple):
    """One gauge's spells, in order. Each field has an item for each spell."""

    start: np.ndarray  # the row of its first day
    length: np.ndarray  # in days
    kind: np.ndarray  # DRY or WET
    censored: np.ndarray  # whether a gap or the record's end cut it short

    def where(self, wanted: np.ndarray) -> Spells:
        """The spells of a mask."""
        return Spells(*(field[wanted] for field in self))


def find_spells(state: np.ndarray) -> Spells:
    """The spells whose start was seen, in one gauge's column of `Days.state`.

    A spell that began in a gap has no month and no age, and is left out; that favours neither short nor long ones.
    """
    start = np.flatnonzero(np.diff(state, prepend=UNOBSERVED))  # of every run, gaps too
    kind = state[start]
    before = np.append(UNOBSERVED, kind)[:-1]
    after = np.append(kind, UNOBSERVED)[1:]
    runs = Spells(start, length=np.diff(start, append=len(state)), kind=kind, censored=after == UNOBSERVED)
    return runs.where((kind != UNOBSERVED) & (before != UNOBSERVED))


def whole_spells(days: Days, rainless: np.ndarray | None = None) -> pd.DataFrame:
    """A row for each spell that was seen from start to end.

    The columns are `gauge` (its position), `kind` (DRY or WET), `month` (from 0) and `length` (days). The
    lengths leave out the days of any `rainless` months, which are by month and gauge, as those of a fit do.
    """
    rows = []
    for gauge, state in enumerate(np.ascontiguousarray(days.state.T)):
        spells = find_spells(state) if rainless is None else _paused_spells(state, ~rainless[days.month, gauge])
        columns = [np.full(len(spells.start), gauge), spells.kind, days.month[spells.start], spells.length]
        rows.append(np.column_stack(columns)[~spells.censored])
    return pd.DataFrame(np.concatenate(rows), columns=["gauge", "kind", "month", "length"])


def bridge_gaps(days: Days, longest_gap: int) -> np.ndarray:
    """The states of a record of one gauge, with each gap of up to so many days filled by a Markov bridge.

    A gap is filled from its first day on. With the month's first-order transition matrix T, the state i of the day
    before, and the state k of the next observed day, n days ahead, the chance of state j is proportional to
    T[i, j] T^n[j, k]. The seed is fixed, so that a record always gives the same fit.
    """
    random = np.random.default_rng(0)
    chance, _ = transition_chances(days, order=1)
    wet_chance = chance[:, 0].clip(_LEAST_CHANCE, 1 - _LEAST_CHANCE)
    transition = np.stack([1 - wet_chance, wet_chance], axis=-1)  # by month, yesterday's state and today's

    state = days.state[:, 0].copy()
    observed = np.flatnonzero(state != UNOBSERVED)
    next_to_fill = observed[:-1] + 1
    gap_end = observed[1:]
    for days_left in range(longest_gap, 0, -1):
        gaps = np.flatnonzero(gap_end - next_to_fill == days_left)
        day = next_to_fill[gaps]
        month = days.month[day]
        from_yesterday = transition[month, state[day - 1]]
        to_gap_end = np.linalg.matrix_power(transition, days_left)[month, :, state[gap_end[gaps]]]
        weight = from_yesterday * to_gap_end
        state[day] = random.random(len(gaps)) * weight.sum(axis=1) < weight[:, WET]  # nosec B311  # numpy's seeded generator
        next_to_fill[gaps] += 1
    return state


def rainless_months(days: Days) -> np.ndarray:
    """By month and gauge, whether it never rained. A month of few observed days is pooled with its neighbours."""
    wet_chance, _ = transition_chances(days, order=0)
    return (wet_chance[..., 0] == 0) & (days.by_month(days.wet) == 0)


def _paused_spells(state: np.ndarray, counted: np.ndarray) -> Spells:
    """The spells of the days of this mask alone, as if they were consecutive."""
    spells = find_spells(state[counted])
    return spells._replace(start=np.flatnonzero(counted)[spells.start])


def spells_to_fit(days: Days, gauge: int, rainless: np.ndarray) -> tuple[Spells, bool]:
    """One gauge's spells without the days of its `rainless` months, and whether its short gaps were bridged.

    Censoring needs some long spells that were seen to end. Scattered gaps leave none across a dry season, and the
    likelihood then takes them to last for years. So gaps are bridged if under half the dry days lie in whole spells.
    """
    record = days.take(np.array([gauge]))
    state = record.state[:, 0]
    counted = ~rainless[days.month]
    spells = _paused_spells(state, counted)
    days_in_whole_spells = spells.length[(spells.kind == DRY) & ~spells.censored].sum()
    if 2 * days_in_whole_spells >= (state[counted] == DRY).sum():
        return spells, False
    bridged = bridge_gaps(record, LONGEST_BRIDGED_GAP)
    return _paused_spells(bridged, counted), bool((bridged != state)[counted].any())
