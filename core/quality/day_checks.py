"""The checks of a gauge's days against its neighbours': multi-day totals, and days that are too wet or too dry.

The neighbours' rain is always scaled to the gauge's climate.
"""

from __future__ import annotations

from collections.abc import Collection, Iterator
from dataclasses import dataclass, replace

import numpy as np

from ..network import Network
from .findings import Finding
from .neighbours import MIN_NEIGHBOURS, Neighbours, shifted
from .offset_checks import find_offsets
from .own_checks import yearly_high

# Every threshold of this module is tuned.
MIN_DAILY_CORRELATION = 0.3  # of a neighbour
_CLOSE_CORRELATION = 0.7  # of a close neighbour, which the checks need that take a dry day for an error
_BEST_NEIGHBOURS = 5  # that are heard on each day
_WET_MM = 1

# A multi-day total
_MIN_TOTAL_MM = 10
_OVER_WETTEST_NEIGHBOUR = 1.5  # times their rain of its own day
_OVER_MEDIAN = 2  # times their median of its own day, and of the next
_MAX_DAYS_BEFORE = 10  # that it can hold besides its own
_MIN_MISSED_MM = 5  # that even the driest neighbour had on those days
_TOTAL_TOLERANCE = 1.5  # the factor by which it may differ from the neighbours' sum

# A day that is too wet
_MIN_TOO_WET_MM = 20
_TOO_WET_RATIO = 3  # times the most that the neighbours suggest
_TAIL_QUANTILES = (0.8, 0.95)  # of the gauge's excess over the neighbours; their distance is the width of its tail
_TAIL_WIDTHS = 3  # beyond the upper of them
_MIN_WET_DAYS = 30  # to estimate those quantiles

# A day that is too dry
_MIN_CLOSE_FOR_TOO_DRY = 4  # close neighbours that observed the day
_MIN_HEAVY_MM = 15  # at the driest neighbour
_YEARLY_HIGH_OVER_HEAVY = 3  # and it had a third of the gauge's yearly high
_TOO_DRY_RATIO = 5  # the driest neighbour's rain over the gauge's
_THREE_DAY_RATIO = 2  # the same, with the days before and after


@dataclass(frozen=True, eq=False)
class _NeighbourDays:
    """What the best neighbours observed, by day. Depths are in mm, and NaN where none did."""

    lowest: np.ndarray
    median: np.ndarray
    highest: np.ndarray
    count: np.ndarray
    close_count: np.ndarray  # of all the close neighbours, those that observed the day

    @classmethod
    def of(cls, neighbours: Neighbours) -> _NeighbourDays:
        ranked = neighbours.ranked(_BEST_NEIGHBOURS)
        close_rain = neighbours.rain[neighbours.correlation >= _CLOSE_CORRELATION]
        return cls(
            lowest=ranked.lowest(),
            median=ranked.median(),
            highest=ranked.highest(),
            count=ranked.count,
            close_count=(~np.isnan(close_rain)).sum(axis=0),
        )


def check_days(layer: Network, gauge: int, neighbours: Neighbours, kinds: Collection[str]) -> Iterator[Finding]:
    """The findings of these `kinds` in one gauge's days: `offset`, then `multi_day`, then `outlier`.

    `neighbours` are the gauge's, scaled. What one check explains, a later one does not report again.
    """
    # The neighbours are moved to match each offset, so that the other checks compare like with like.
    aligned = neighbours.rain.copy()
    for finding, lag in find_offsets(layer, gauge, neighbours):
        span = slice(finding.first, finding.last + 1)
        aligned[:, span] = shifted(neighbours.rain, lag)[:, span]
        if "offset" in kinds:
            yield finding

    rain = layer.values[:, gauge]
    others = _NeighbourDays.of(replace(neighbours, rain=aligned))
    in_a_total = np.zeros(len(rain), bool)
    if "multi_day" in kinds:
        for finding in _multi_day_totals(rain, others):
            in_a_total[finding.first : finding.last + 1] = True
            yield finding
    if "outlier" in kinds:
        for finding in (*_too_wet_days(rain, others), *_too_dry_days(rain, others)):
            if not in_a_total[finding.first]:
                yield finding


def _multi_day_totals(rain: np.ndarray, others: _NeighbourDays) -> Iterator[Finding]:
    """Rain after dry or missing days that is too much for its own day, but right for them all.

    - It is 10 mm or more, and two close neighbours observed its day.
    - It is over 1.5 times the wettest neighbour, and over twice their median of that day and of the next.
    - On the dry or missing days before it, ten at most, each day's driest neighbour had 5 mm in all.
    - It is within a factor of 1.5 of the sum of the neighbours' medians over those days and its own.
    """
    expected = np.where(others.close_count >= MIN_NEIGHBOURS, others.median, np.nan)
    expected_then_or_next_day = np.fmax(expected, shifted(expected, -1))
    most_for_one_day = np.maximum(_OVER_WETTEST_NEIGHBOUR * others.highest, _OVER_MEDIAN * expected_then_or_next_day)
    dry_or_missing = ~(rain > 0)
    suspects = (rain >= _MIN_TOTAL_MM) & (rain > most_for_one_day) & np.roll(dry_or_missing, 1)

    for last in np.flatnonzero(suspects).tolist():
        first = last
        while first > max(0, last - _MAX_DAYS_BEFORE) and dry_or_missing[first - 1]:
            first -= 1
        # Rain of the day before may only have been read at another hour, unless that day's reading is missing.
        certain_end = last - 1 if rain[last - 1] == 0 else last
        certainly_missed = np.nan_to_num(others.lowest[first:certain_end]).sum()
        missed = np.nan_to_num(expected[first:last])
        expected_total = missed.sum() + expected[last]
        matches = expected_total / _TOTAL_TOLERANCE <= rain[last] <= expected_total * _TOTAL_TOLERANCE
        if certainly_missed >= _MIN_MISSED_MM and matches:
            first += int(np.argmax(missed >= _WET_MM))  # it starts on the neighbours' first wet day
            reason = (
                f"{rain[last]:g} mm on the last of {last - first + 1} days; the neighbours suggest "
                f"{expected_total:.0f} mm for them all, and {expected[last]:.0f} mm for that day"
            )
            yield Finding(first=first, last=last, kind="multi_day", reason=reason)


def _too_wet_days(rain: np.ndarray, others: _NeighbourDays) -> Iterator[Finding]:
    """Rare rain whose excess over the neighbours lies far beyond the gauge's usual excesses.

    The ceiling is the wettest neighbour of the day, or their median of the day before or after if that is more.

    - The day has at least 20 mm and the yearly high, and over 3 times the ceiling.
    - Its excess, sqrt(rain) - sqrt(ceiling), is over q95 + 3 (q95 - q80) of the excesses of the gauge's wet days. So
      the limit widens where the gauge and its neighbours often disagree.
    """
    ceiling = np.fmax(others.highest, _over_three_days(others.median, np.fmax))
    ceiling = np.where(others.count >= MIN_NEIGHBOURS, ceiling, np.nan)
    excess = np.sqrt(rain) - np.sqrt(ceiling)
    wet_day_excesses = excess[(rain >= _WET_MM) & ~np.isnan(excess)]
    if len(wet_day_excesses) < _MIN_WET_DAYS:
        return
    lower, upper = np.quantile(wet_day_excesses, _TAIL_QUANTILES)
    beyond_tail = excess > upper + _TAIL_WIDTHS * (upper - lower)
    rare = rain >= np.fmax(_MIN_TOO_WET_MM, yearly_high(rain, "daily"))
    for row in np.flatnonzero(rare & (rain > _TOO_WET_RATIO * ceiling) & beyond_tail).tolist():
        reason = f"{rain[row]:g} mm, where the neighbours suggest {ceiling[row]:.0f} mm at most"
        yield Finding(first=row, last=row, kind="outlier", reason=reason)


def _too_dry_days(rain: np.ndarray, others: _NeighbourDays) -> Iterator[Finding]:
    """Little or no rain on a day when every neighbour had heavy rain.

    - Four close neighbours observed the day.
    - The driest neighbour had 15 mm, a third of the gauge's yearly high, and over 5 times the gauge's rain.
    - The days before and after do not make up for it: over the three, the gauge has under half of the driest.
    """
    heavy_mm = np.fmax(_MIN_HEAVY_MM, yearly_high(rain, "daily") / _YEARLY_HIGH_OVER_HEAVY)
    heavy_everywhere = (others.close_count >= _MIN_CLOSE_FOR_TOO_DRY) & (others.lowest >= heavy_mm)
    far_below = rain * _TOO_DRY_RATIO < others.lowest
    not_made_up = _THREE_DAY_RATIO * _over_three_days(rain, np.add) < _over_three_days(others.lowest, np.add)
    for row in np.flatnonzero(heavy_everywhere & far_below & not_made_up).tolist():
        reason = f"{rain[row]:g} mm, where every neighbour suggests {others.lowest[row]:.0f} mm or more"
        yield Finding(first=row, last=row, kind="outlier", reason=reason)


def _over_three_days(values: np.ndarray, combine: np.ufunc) -> np.ndarray:
    """Each day combined with the days before and after, on which a gauge read at another hour may book its storm."""
    return combine(values, combine(shifted(values, 1), shifted(values, -1)))
