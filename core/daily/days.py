"""A daily record as wet and dry days, ready to fit."""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from ..calendars import MONTH_NAMES, YearRule, longest_months, season, to_parts
from ..errors import InputError, check_range
from ..messages import Caution, counted, listing
from ..network import Network, Stations

_FEWEST_DAYS_A_MONTH = 25
FEWEST_WET_DAYS = 10


def month_and_day_of_year(dates: np.ndarray, calendar: str) -> tuple[np.ndarray, np.ndarray]:
    """Both from 0. A date has the same day of the year, out of 366, in leap years and others."""
    _, month, day = to_parts(dates, calendar)
    return month - 1, (np.cumsum(longest_months(calendar)) - longest_months(calendar))[month - 1] + day - 1


def widening(month: int) -> Iterator[np.ndarray]:
    """A month (from 0), then it and its neighbours, and so on to the whole year."""
    for reach in range(7):
        yield np.unique((month + np.arange(-reach, reach + 1)) % 12)


@dataclass(frozen=True, eq=False)
class Days:
    stations: Stations
    dates: np.ndarray
    rain: np.ndarray
    rule: YearRule
    threshold: float
    months: tuple[int, ...]  # those to model, from 1

    @cached_property
    def month(self) -> np.ndarray:
        return month_and_day_of_year(self.dates, self.rule.calendar)[0]

    @cached_property
    def state(self) -> np.ndarray:
        """1 wet, 0 dry, -1 missing."""
        return (self.rain > self.threshold).astype(np.int8) - np.isnan(self.rain)

    @property
    def chosen(self) -> np.ndarray:
        return np.isin(np.arange(1, 13), self.months)

    def take(self, gauges: np.ndarray) -> Days:
        return replace(self, stations=self.stations.take(gauges), rain=self.rain[:, gauges])

    def by_month(self, values: np.ndarray) -> np.ndarray:
        """Sums by month and gauge."""
        return np.array([values[self.month == month].sum(axis=0) for month in range(12)])

    def named(self, cases: np.ndarray, what: str, kind: type = str) -> list[str]:
        """A note that names the gauges and months, among those modelled, where something is so."""
        cases, names = cases & self.chosen[:, None], np.array(MONTH_NAMES[self.rule.calendar])
        places = [
            f"{self.stations.title(at)} in {'/'.join(names[cases[:, at]])}" for at in np.flatnonzero(cases.any(axis=0))
        ]
        return [kind(f"{what}: {listing(places, 200)}.")] if places else []


def daily_record(
    network: Network, threshold: float, months: Iterable[int] | None, rule: YearRule | None
) -> tuple[Days, list[str]]:
    """The gauges that have enough to fit, and a note on those that do not."""
    check_range("WET_THRESHOLD", threshold, 0, 100)
    if network.step != "daily" or np.isnan(network.values).all():
        raise InputError("This needs daily records, and these gauges have none in the period. Import daily values.")
    days = Days(network.stations, network.dates, network.values, rule or network.rule, float(threshold), season(months))
    state, fewest = days.state[days.chosen[days.month]], _FEWEST_DAYS_A_MONTH * len(days.months)
    observed, wet = (state >= 0).sum(axis=0), (state == 1).sum(axis=0)
    usable = (observed >= fewest) & (wet >= FEWEST_WET_DAYS)
    rule_text = f"{fewest} observed days and {FEWEST_WET_DAYS} days above {threshold:g} mm"
    if not usable.any():
        raise InputError(
            f"Too little data: a gauge needs {rule_text}, and the most here are {observed.max()} and {wet.max()}. "
            "Widen the years or MONTHS, or lower WET_THRESHOLD."
        )
    if usable.all():
        return days, []
    names = network.stations.named(~usable, 1000)
    return days.take(usable), [
        Caution(f"Skipped {counted(int((~usable).sum()), 'gauge')} without {rule_text}: {names}.")
    ]
