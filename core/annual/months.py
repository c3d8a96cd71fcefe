"""Rain by year, month and gauge, from which the total of any part of the year follows."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from ..aggregate import AnnualTotals, Completeness
from ..calendars import YearRule, month_length, month_start
from ..network import Network, Stations


@dataclass(frozen=True, eq=False)
class MonthlyRain:
    """Arrays are by year, month (in the year's order) and gauge.

    Where a month has no total, `shares` is how much of it was observed, and `rain` what fell in that share.
    """

    stations: Stations
    rule: YearRule
    years: np.ndarray
    totals: np.ndarray
    shares: np.ndarray
    rain: np.ndarray

    @classmethod
    def of(cls, network: Network, rule: YearRule, completeness: Completeness) -> MonthlyRain:
        monthly = network.monthly_totals(rule, completeness)
        whole = ~np.isnan(monthly.values)
        shares, rain = whole.astype(float), np.nan_to_num(monthly.values)
        if network.step == "daily":
            serials = monthly.serials
            starts, ends = (np.searchsorted(network.dates, month_start(serials + at, rule.calendar)) for at in (0, 1))
            lengths = month_length(serials, rule.calendar)
            for row in np.flatnonzero(~whole.all(axis=1)):
                days = network.values[starts[row] : ends[row], ~whole[row]]
                shares[row, ~whole[row]] = (~np.isnan(days)).sum(axis=0) / lengths[row]
                rain[row, ~whole[row]] = np.nansum(days, axis=0)
        shape = (len(rain) // 12, 12, len(network.stations))
        parts = (part.reshape(shape) for part in (monthly.values, shares, rain))
        return cls(network.stations, rule, rule.year_of(monthly.dates[::12]), *parts)

    def take(self, years: np.ndarray, gauges: np.ndarray) -> MonthlyRain:
        parts = (part[years][:, :, gauges] for part in (self.totals, self.shares, self.rain))
        return MonthlyRain(self.stations.take(gauges), self.rule, self.years[years], *parts)

    @property
    def normals(self) -> np.ndarray:
        """By month and gauge, from all that was observed."""
        return self.rain.sum(axis=0) / np.maximum(self.shares.sum(axis=0), 1e-9)

    def season(self, months: np.ndarray) -> AnnualTotals:
        """Each year's total over some months, given as a mask or as places in the year's order."""
        totals, shares, rain = (part[:, months] for part in (self.totals, self.shares, self.rain))
        weights = self.normals[months] + 1e-9
        rain_coverage = np.minimum((shares * weights).sum(axis=1) / weights.sum(axis=0), 1)
        parts = (shares.mean(axis=1), rain.sum(axis=1), rain_coverage)
        return AnnualTotals(self.stations, self.years, totals.sum(axis=1), self.rule, *parts)
