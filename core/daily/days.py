"""A daily record as wet and dry days, ready to fit."""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Callable

import numpy as np

from ..aggregate import FEWEST_DAYS_A_MONTH, sum_by_calendar_month
from ..calendars import YearRule, longest_months, mean_months, season, to_parts
from ..errors import InputError
from ..immutable import Result, frozen
from ..messages import counted, listing, warning
from ..network import Network
from ..options.shared import MONTHS, WET_THRESHOLD
from ..phrases import joined, phrase
from ..stations import Stations
from ..wording import name_of_month
from .wet_day import WetDay

# The states of a day.
DRY = 0
WET = 1
UNOBSERVED = -1

# A gauge with less than this is skipped. A month with fewer wet days borrows the shape of its amounts.
FEWEST_WET_DAYS = 10


def first_days_of_months(calendar: str) -> np.ndarray:
    """The day of a leap year, from 0, on which each of the twelve months starts."""
    lengths = longest_months(calendar)
    return np.cumsum(lengths) - lengths


def month_and_day_of_year(dates: np.ndarray, calendar: str) -> tuple[np.ndarray, np.ndarray]:
    """The month (0 to 11) and the day of the year (0 to 365) of each date.

    Days are counted as in a leap year, so that a date has the same number in every year.
    """
    _, month, day = to_parts(dates, calendar)
    return month - 1, first_days_of_months(calendar)[month - 1] + day - 1


def widening_windows(month: int) -> Iterator[np.ndarray]:
    """The months (from 0) to pool for a thin one: itself, then it and its neighbours, and so on to the whole year."""
    for reach in range(7):
        yield np.unique((month + np.arange(-reach, reach + 1)) % 12)


@dataclass(frozen=True, eq=False, repr=False)
class Days(Result):
    """Daily rain, with the choices that turn it into wet and dry days.

    Attributes:
        stations: The gauges.
        dates: Consecutive days.
        rain: Millimetres, shaped (days, gauges). NaN is missing.
        rule: The calendar, and the month in which a year starts.
        threshold: A day is wet with strictly more millimetres than this.
        months: The months to model, from 1.
        least_wet_mm: If given, a wet day also needs this much or more. See `WetDay`.
    """

    stations: Stations
    dates: np.ndarray
    rain: np.ndarray
    rule: YearRule
    threshold: float
    months: tuple[int, ...]
    least_wet_mm: float | None = None

    @property
    def wet_day(self) -> WetDay:
        """Which days are wet."""
        return WetDay(self.threshold, self.least_wet_mm)

    @cached_property
    def month(self) -> np.ndarray:
        """The month of each day, from 0."""
        month, _ = month_and_day_of_year(self.dates, self.rule.calendar)
        return frozen(month, dtype=None)

    @cached_property
    def state(self) -> np.ndarray:
        """WET (1), DRY (0) or UNOBSERVED (-1), shaped (days, gauges)."""
        return frozen(self.wet_day.is_wet(self.rain).astype(np.int8) - np.isnan(self.rain), dtype=None)

    @property
    def wet(self) -> np.ndarray:
        """Whether it was wet, shaped (days, gauges). A missing day is not."""
        return self.state == WET

    @property
    def observed(self) -> np.ndarray:
        """Whether there is a value, shaped (days, gauges)."""
        return self.state != UNOBSERVED

    @property
    def chosen(self) -> np.ndarray:
        """Whether each of the twelve months is modelled."""
        return np.isin(np.arange(1, 13), self.months)

    @property
    def in_season(self) -> np.ndarray:
        """Whether each day falls in a modelled month."""
        return self.chosen[self.month]

    @property
    def season_days(self) -> float:
        """The days that the modelled months have in an average year."""
        return float(mean_months(self.rule.calendar)[self.chosen].sum())

    @property
    def years(self) -> tuple[int, int]:
        """The first and the last year in which any gauge was read."""
        observed_dates = self.dates[self.observed.any(axis=1)]
        first_year, last_year = self.rule.year_of(observed_dates[[0, -1]]).tolist()
        return first_year, last_year

    def take(self, gauges: np.ndarray) -> Days:
        """The record of the gauges of a mask, or of those at these positions."""
        return replace(self, stations=self.stations.take(gauges), rain=self.rain[:, gauges])

    def by_month(self, values: np.ndarray) -> np.ndarray:
        """Values shaped (days, gauges), summed over all years for each month: (12, gauges)."""
        return sum_by_calendar_month(values, self.month)

    def named(self, cases: np.ndarray, what: str, kind: Callable[[str], str] = str) -> list[str]:
        """A note that names the gauges and the modelled months where something is so; none if it is so nowhere.

        Args:
            cases: Where it is so, shaped (12, gauges).
            what: The finding, which the places follow after a colon.
            kind: Makes the note from its text, such as `partial(warning, "months_pooled")`.
        """
        cases = cases & self.chosen[:, None]
        places = []
        for gauge in np.flatnonzero(cases.any(axis=0)):
            months = (name_of_month(self.rule.calendar, month + 1) for month in range(12) if cases[month, gauge])
            places.append(phrase("{gauge} in {months}", gauge=self.stations.title(gauge), months=joined(months, "/")))
        return [kind(phrase("{finding}: {places}.", finding=what, places=listing(places, most=200)))] if places else []


def daily_record(
    network: Network, threshold: float | WetDay, months: Iterable[int] | None, rule: YearRule | None
) -> tuple[Days, list[str]]:
    """The wet and dry days of the gauges that have enough to fit, and a warning that names the others.

    Args:
        network: Daily records.
        threshold: Which days are wet. With a number, those with strictly more millimetres.
        months: The months to model, from 1; all twelve if None.
        rule: The calendar and the start of the year; the network's if None.
    """
    wet_day = threshold if isinstance(threshold, WetDay) else WetDay.of(threshold)
    if network.step != "daily" or np.isnan(network.values).all():
        raise InputError("This needs daily records, and these gauges have none in the period. Import daily values.")
    days = Days(
        stations=network.stations,
        dates=network.dates,
        rain=network.values,
        rule=rule or network.rule,
        threshold=wet_day.threshold,
        months=season(months),
        least_wet_mm=wet_day.least,
    )
    state = days.state[days.in_season]
    observed_days = (state != UNOBSERVED).sum(axis=0)
    wet_days = (state == WET).sum(axis=0)
    fewest_days = FEWEST_DAYS_A_MONTH * len(days.months)
    usable = (observed_days >= fewest_days) & (wet_days >= FEWEST_WET_DAYS)
    if usable.all():
        return days, []

    needed = phrase(
        "{observed} observed days and {wet} days with {depth}",
        observed=fewest_days,
        wet=FEWEST_WET_DAYS,
        depth=wet_day.name,
    )
    if not usable.any():
        raise InputError(
            f"Too little data: a gauge needs {needed}, and the most here are {observed_days.max()} and "
            f"{wet_days.max()}. Widen the years or {MONTHS}, or lower {WET_THRESHOLD}."
        )
    skipped = counted(int((~usable).sum()), "gauge")
    names = network.stations.named(~usable, most=1000)
    text = phrase("Skipped {gauges} without {needed}: {names}.", gauges=skipped, needed=needed, names=names)
    return days.take(usable), [warning("gauges_skipped", text)]
