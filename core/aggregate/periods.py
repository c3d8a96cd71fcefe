"""Sums, counts and maxima of plain arrays. Time runs along the first axis, and further axes are kept.

Nothing here knows of gaps: put zero in place of NaN, count the observed days too, and apply a completeness rule.
"""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np
from numpy.typing import DTypeLike

from ..calendars import YearRule, month_serial
from ..immutable import Result


@dataclass(frozen=True, eq=False, repr=False)
class Periods(Result):
    """The rows of a series, grouped into consecutive periods such as months or years.

    Each method takes an array with a row for each row of the series, and returns one with a row for each period. The
    first and last period may be only partly covered.
    """

    labels: np.ndarray  # of each period: its year, or its month's serial number
    starts: np.ndarray  # the first row of each period

    @classmethod
    def of(cls, row_labels: np.ndarray) -> Periods:
        """The runs of equal whole numbers in `row_labels`, which has one for each row."""
        starts = np.flatnonzero(np.diff(row_labels, prepend=row_labels[:1] - 1))
        return cls(labels=row_labels[starts], starts=starts)

    @classmethod
    def months(cls, dates: np.ndarray, calendar: str) -> Periods:
        """The months in which these ascending dates fall, labelled by their serial numbers."""
        return cls.of(month_serial(dates, calendar))

    @classmethod
    def years(cls, dates: np.ndarray, rule: YearRule) -> Periods:
        """The years in which these ascending dates fall."""
        return cls.of(rule.year_of(dates))

    def sum(self, values: np.ndarray, dtype: DTypeLike | None = None) -> np.ndarray:
        """The sum over each period, added up as `dtype` if one is given."""
        return np.add.reduceat(values, self.starts, dtype=dtype)

    def count(self, flags: np.ndarray) -> np.ndarray:
        """The number of true rows in each period."""
        return self.sum(flags, dtype=int)

    def max(self, values: np.ndarray) -> np.ndarray:
        """The greatest value of each period."""
        return np.maximum.reduceat(values, self.starts)

    def aligned(self, by_period: np.ndarray, labels: np.ndarray) -> np.ndarray:
        """A result of the other methods, as floats with a row for each of these consecutive `labels` instead.

        Periods that the series does not reach hold zero, and those that are not asked for are dropped.
        """
        result = np.zeros((len(labels), *by_period.shape[1:]))
        if len(labels):
            rows = self.labels - labels[0]
            asked = (rows >= 0) & (rows < len(labels))
            result[rows[asked]] = by_period[asked]
        return result


def sum_by_calendar_month(values: np.ndarray, month_index: np.ndarray) -> np.ndarray:
    """Twelve rows: the sum over all years of each month. `month_index` gives each row's month, from 0 to 11."""
    return np.array([values[month_index == month].sum(axis=0) for month in range(12)])


def window_sums(rain: np.ndarray, days: int) -> np.ndarray:
    """The sum over the `days` rows that end at each row. The first rows have the sum of as many as there are."""
    running = np.cumsum(rain, axis=0)
    running[days:] -= running[:-days].copy()
    return running


def spell_ages(dry: np.ndarray) -> np.ndarray:
    """How many dry days in a row end at each day: 0 on a day that is not dry, and 1 on the first of a spell."""
    dry_so_far = np.cumsum(dry, axis=0, dtype=np.int32)
    dry_before_spell = np.maximum.accumulate(np.where(dry, 0, dry_so_far), axis=0)
    return dry_so_far - dry_before_spell
