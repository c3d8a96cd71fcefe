"""The gauges' records as the regional fit reads them: summed by year and month."""

from __future__ import annotations

from dataclasses import dataclass, replace

import numpy as np

from ..calendars import YearRule, mean_months
from ..daily.monthly_sums import MonthlySums
from ..daily.wet_day import WetDay
from ..immutable import Result
from ..network import Network
from ..stations import Stations


def with_dry_days_zero(network: Network, wet_day: WetDay) -> Network:
    """The records, in which a day is wet just when it has more than `wet_day.threshold`, whatever the rule."""
    if wet_day.least is None or network.step != "daily":
        return network
    rain = network.values
    return replace(network, values=np.where(wet_day.is_wet(rain) | np.isnan(rain), rain, 0))


@dataclass(frozen=True, eq=False, repr=False)
class SummedRecords(Result):
    """Throughout the regional fit, an axis of months runs in the order of the rule's year, unless it says otherwise."""

    stations: Stations
    sums: MonthlySums  # by year, month and gauge
    rule: YearRule
    months: tuple[int, ...]  # the numbers of those to model
    threshold: float  # a day is wet with more millimetres than this

    def take(self, gauges: np.ndarray) -> SummedRecords:
        """The gauges of a mask, or those at these positions."""
        return replace(self, stations=self.stations.take(gauges), sums=self.sums.take(gauges))

    @property
    def modelled(self) -> np.ndarray:
        """Which of the twelve months are modelled."""
        return np.isin(self.rule.months, self.months)

    @property
    def month_days(self) -> np.ndarray:
        """The mean length of each month."""
        return mean_months(self.rule.calendar)[self.rule.months - 1]

    @property
    def modelled_days(self) -> np.ndarray:
        """The mean length of each month that is modelled, and 0 for the others."""
        return self.month_days * self.modelled

    @property
    def calendar_order(self) -> np.ndarray:
        """The positions that rearrange an axis of months to run from the calendar's first month."""
        return np.argsort(self.rule.months)

    def in_years(self, days: np.ndarray) -> np.ndarray:
        """Counts of days by month and gauge, as each gauge's number of years of the modelled months."""
        return days[self.modelled].sum(axis=0) / self.modelled_days.sum()
