"""A place's totals as normal scores, and scores as totals. No distribution is assumed, so ties at zero stay ties."""

from __future__ import annotations

from dataclasses import dataclass
from functools import cached_property

import numpy as np
import pandas as pd
from scipy import special

from ..immutable import Result
from ..stats.moments import count_present, nan_mean, nan_variance

FEWEST_YEARS = 5  # of totals, for a place to have a climate
TRACE_MM = 0.01  # less than any gauge reads

# The scores at which a climate is tabulated. The terciles are among them, so that they are exact.
_TERCILE_SCORES = special.ndtri([1 / 3, 2 / 3])
_KNOTS = np.union1d(np.linspace(-5, 5, 101), _TERCILE_SCORES)
_UPPER_5_PERCENT = 0.95
_ROUNDING = 1e-9


def normal_scores(values: np.ndarray) -> np.ndarray:
    """Each column's values as scores with mean 0 and variance 1, by their ranks. NaN stays NaN.

    The score of rank r among n is Φ⁻¹(r / (n + 1)), scaled. Tied values share their mean rank, so a column with many
    ties has a variance under 1, and a constant one is all zeros.
    """
    frame = pd.DataFrame(values)
    places = count_present(values) + 1
    scores = special.ndtri(frame.rank().to_numpy() / places)
    without_ties = special.ndtri(frame.rank(method="first").to_numpy() / places)
    sd = np.sqrt(nan_mean(without_ties**2))
    return (scores - nan_mean(scores)) / np.where(sd > 0, sd, 1)


@dataclass(frozen=True, eq=False, repr=False)
class Climate(Result):
    """The distribution of each place's totals.

    Attributes:
        table: The quantiles of the years that it observed (mm), shaped (scores, places).
        own_mean: The mean of those years (mm).
        rainless: The share of them with no rain.
        wetness: Their mean score among more years, whose climate it is to have; or else 0.
    """

    table: np.ndarray
    own_mean: np.ndarray
    rainless: np.ndarray
    wetness: np.ndarray | float = 0.0

    @classmethod
    def of(cls, totals: np.ndarray, wetness: np.ndarray | float = 0.0) -> Climate:
        """From millimetres by year and place, with at least two values at each place."""
        return cls(
            table=_quantiles(totals, _KNOTS[:, None]),
            own_mean=nan_mean(totals),
            rainless=(totals == 0).sum(axis=0) / count_present(totals),
            wetness=wetness,
        )

    def rain(self, scores: np.ndarray) -> np.ndarray:
        """The totals (mm) at standard normal scores, which are shaped (members, places) or (members, 1)."""
        among_own_years = scores - self.wetness
        rain = _between_rows(self.table, np.interp(among_own_years, _KNOTS, np.arange(len(_KNOTS))))
        # The table alone would start to rise at the last rainless year, and so make them too rare.
        return np.where(among_own_years < special.ndtri(self.rainless) - _ROUNDING, 0, rain)

    def mean(self, score: np.ndarray | float, sd: np.ndarray | float) -> np.ndarray:
        """The expected total (mm) where the score is normal with this mean and SD.

        Straight lines between the wettest years overstate the mean by a few percent, so it is scaled to the record's.
        """
        of_own_years = self._integral(0, 1)
        return self._integral(score - self.wetness, sd) * self.own_mean / np.where(of_own_years > 0, of_own_years, 1)

    def _integral(self, score: np.ndarray | float, sd: np.ndarray | float) -> np.ndarray:
        edges = (_KNOTS[1:, None] + _KNOTS[:-1, None]) / 2
        return (self.table * np.diff(special.ndtr((edges - score) / sd), axis=0, prepend=0, append=1)).sum(axis=0)

    @cached_property
    def normal(self) -> np.ndarray:
        """The mean total (mm)."""
        return self.mean(0, 1)

    @cached_property
    def terciles(self) -> np.ndarray:
        """The limits of the driest and the wettest third (mm), shaped (2, places).

        Neither is under TRACE_MM, so rainless seasons are the driest, however many they are.
        """
        return np.maximum(self.rain(_TERCILE_SCORES[:, None]), TRACE_MM)


def _between_rows(table: np.ndarray, positions: np.ndarray) -> np.ndarray:
    """Each column of the table, interpolated at fractional row numbers."""
    below = np.minimum(positions.astype(int), len(table) - 2)
    columns = np.arange(table.shape[1])
    low = table[below, columns]
    return low + (positions - below) * (table[below + 1, columns] - low)


def _quantiles(totals: np.ndarray, scores: np.ndarray) -> np.ndarray:
    """The quantiles of each place's totals at these scores, shaped (scores, places).

    The terciles are the usual sample ones, at the ranks 1 + (n - 1) p. From there the ranks run straight to 0 and
    n + 1, so the tails follow Weibull's plotting positions, under which a new year falls outside as often as stated.
    Beyond the driest and the wettest year, the square root of the total goes on at the slope of a normal prediction
    interval: its SD, times √(1 + 1/n), times Student's 95% point over the normal one.
    """
    count = count_present(totals)
    ordered = np.nan_to_num(np.sort(totals, axis=0))
    rank_at_tercile = 1 + (count - 1) / 3

    in_tail = special.ndtr(-np.abs(scores))
    from_end = np.where(in_tail < 1 / 3, 3 * in_tail * rank_at_tercile, 1 + (count - 1) * in_tail)
    rank = np.where(scores < 0, from_end, count + 1 - from_end)
    # Rounded, so that a tercile that falls on a year has just that year's total.
    inside = _between_rows(ordered, rank.clip(1, count).round(9) - 1)

    score_of_extreme = -special.ndtri(1 / (3 * rank_at_tercile))
    beyond = np.sign(scores) * np.maximum(np.abs(scores) - score_of_extreme, 0)
    widening = special.stdtrit(count - 1, _UPPER_5_PERCENT) / special.ndtri(_UPPER_5_PERCENT) * np.sqrt(1 + 1 / count)
    root = np.sqrt(inside) + beyond * widening * np.sqrt(nan_variance(np.sqrt(totals)))
    return np.where(beyond == 0, inside, np.maximum(root, 0) ** 2)
