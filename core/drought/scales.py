"""The time scales of an index, and the months that it is worked out for."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from ..calendars import YearRule
from ..immutable import Result
from ..messages import counted
from ..phrases import phrase
from ..wording import from_to, month_name


@dataclass(frozen=True)
class Scale:
    """How many months an index sums. None is the year to date."""

    months: int | None

    @property
    def key(self) -> str:
        """What ends the names of its fields, as in spi_3 and spi_ytd."""
        return "ytd" if self.months is None else str(self.months)

    @property
    def name(self) -> str:
        """Such as "3 months"."""
        return phrase("year to date") if self.months is None else counted(self.months, "month")

    def lengths(self, rows: np.ndarray | int) -> np.ndarray:
        """The number of months in the sum that ends at each of these rows of a `Timeline`."""
        return np.asarray(rows) % 12 + 1 if self.months is None else np.full(np.shape(rows), self.months)

    def rows(self, last: int) -> np.ndarray:
        """The rows of the sum that ends at `last`. Those before the record are negative."""
        return np.arange(last + 1 - int(self.lengths(last)), last + 1)

    def sums(self, monthly: np.ndarray) -> np.ndarray:
        """The sum that ends with each month, shaped (months, places) like `monthly`. NaN if it holds a gap."""
        ends = np.arange(len(monthly)) + 1
        starts = ends - self.lengths(ends - 1)

        def summed(values: np.ndarray) -> np.ndarray:
            running = np.cumsum(np.insert(values, 0, 0, axis=0), axis=0, dtype=float)
            return running[ends] - running[starts.clip(min=0)]

        is_whole = (starts >= 0)[:, None] & (summed(np.isnan(monthly)) == 0)
        return np.where(is_whole, summed(np.nan_to_num(monthly)), np.nan)

    def normal_sums(self, normals: np.ndarray) -> np.ndarray:
        """The normal of the sum that ends with each month of the year. Both are shaped (12, places)."""
        return np.array([normals[self.rows(last) % 12].sum(axis=0) for last in range(12)])


YEAR_TO_DATE = Scale(None)


@dataclass(frozen=True, eq=False, repr=False)
class Timeline(Result):
    """The months of whole years, each of which is a row. So `row % 12` is a month's place in the year."""

    rule: YearRule
    years: np.ndarray
    in_reference: np.ndarray  # by year. A sum belongs to the year in which it ends

    @property
    def serials(self) -> np.ndarray:
        """Each row's serial number in the calendar."""
        return self.rule.month_serials(self.years)

    @property
    def reference_words(self) -> str:
        """Such as "1981 to 2010", or "1980-81 to 2009-10"."""
        return from_to(*map(self.rule.label, self.years[self.in_reference][[0, -1]].tolist()))

    def by_year(self, monthly: np.ndarray) -> np.ndarray:
        """From (months, places) to (years, 12, places)."""
        return monthly.reshape(len(self.years), 12, -1)

    def text(self, row: int) -> str:
        """Such as 2024-04. The row may lie beyond the record."""
        year, month = divmod(self._serial(row), 12)
        return f"{year:04d}-{month + 1:02d}"

    def name(self, row: int) -> str:
        """Such as "April 2024". The row may lie beyond the record."""
        return month_name(self.rule, self._serial(row))

    def _serial(self, row: int) -> int:
        return int(self.rule.first_month(self.years[0]) + row)
