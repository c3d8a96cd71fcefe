"""The dates of a bulletin, as its reader counts them."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from ..calendars import DAY, YearRule, month_start
from ..phrases import phrase
from ..wording import day_name, from_to
from .scales import Scale, Timeline

_HIJRI = "solar_hijri"
_HIJRI_YEAR_ZERO = 621.217  # as a Gregorian year with its fraction; the year starts about 21 March


@dataclass(frozen=True)
class Dates:
    """Words for the rows of a timeline.

    A Gregorian month lies across two Solar Hijri ones, so it cannot be renamed. With `in_hijri_days`, Gregorian months
    are given by the Solar Hijri days on which they start and end.
    """

    timeline: Timeline
    in_hijri_days: bool = False

    @classmethod
    def for_reader(cls, timeline: Timeline, *, reads_hijri: bool) -> Dates:
        """In Solar Hijri days if the reader wants those, and the months are not Solar Hijri already."""
        return cls(timeline, in_hijri_days=reads_hijri and timeline.rule.calendar != _HIJRI)

    def month(self, row: int) -> str:
        """Such as "April 2024", or "13 Farvardin 1403 to 11 Ordibehesht 1403 (April 2024)"."""
        name = self.timeline.name(row)
        if not self.in_hijri_days:
            return name
        return phrase("{days} ({month})", days=from_to(self.start(row), self.end(row)), month=name)

    def start(self, row: int) -> str:
        """The month in which something starts, or its first day."""
        return day_name(_HIJRI, self._first_day(row)) if self.in_hijri_days else self.timeline.name(row)

    def end(self, row: int) -> str:
        """The month in which something ends, or its last day."""
        return day_name(_HIJRI, self._first_day(row + 1) - DAY) if self.in_hijri_days else self.timeline.name(row)

    def period(self, scale: Scale, row: int) -> str:
        """The months of the sum that ends at this row, such as "May 2007 to April 2008"."""
        return from_to(self.start(scale.rows(row)[0]), self.end(row))

    @property
    def reference(self) -> str:
        """The years of the reference."""
        if not self.in_hijri_days:
            return self.timeline.reference_words
        first_year, last_year = np.flatnonzero(self.timeline.in_reference)[[0, -1]]
        first_and_last_day = [self._first_day(12 * first_year), self._first_day(12 * last_year + 12) - DAY]
        years = from_to(*YearRule(_HIJRI).year_of(first_and_last_day).tolist())
        return phrase("{hijri} ({gregorian})", hijri=years, gregorian=self.timeline.reference_words)

    def decimal_years(self, rows: np.ndarray) -> np.ndarray:
        """The start of each of these months, for a time axis."""
        return (self.timeline.serials[0] + rows) / 12 - _HIJRI_YEAR_ZERO * self.in_hijri_days

    def _first_day(self, row: int) -> np.ndarray:
        return month_start(self.timeline.serials[0] + row, self.timeline.rule.calendar)
