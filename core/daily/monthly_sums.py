"""A record summed by year, month and gauge, from which the parameters of any years and months follow."""

from __future__ import annotations

from dataclasses import dataclass, replace
from typing import Callable

import numpy as np

from ..calendars import YearRule, month_length, month_serial
from ..network import Network
from ..progress import SILENT, Progress


@dataclass(frozen=True, eq=False)
class MonthlySums:
    """Rain is that of wet days. A month that is known only by its total has no transitions or logarithms."""

    rain_days: np.ndarray  # how many days `rain` covers
    rain: np.ndarray
    counted_days: np.ndarray  # how many days `wet` covers
    wet: np.ndarray
    after_dry: np.ndarray  # observed days that follow a dry one
    starts: np.ndarray  # those of them that are wet
    after_wet: np.ndarray
    ends: np.ndarray  # those of them that are dry
    depths: np.ndarray  # wet days whose depth is known
    depth_sum: np.ndarray
    log_sum: np.ndarray
    square_sum: np.ndarray
    days: np.ndarray  # those with a daily value

    def map(self, change: Callable[[np.ndarray], np.ndarray]) -> MonthlySums:
        return MonthlySums(*(change(part) for part in vars(self).values()))

    def take(self, gauges: np.ndarray | int) -> MonthlySums:
        return self.map(lambda part: part[..., gauges])

    def pooled(self) -> MonthlySums:
        """Over the years."""
        return self.map(lambda part: part.sum(axis=0))

    def log_ratio(self) -> np.ndarray:
        """ln(mean) - mean(ln) of the wet days' depths, from which a gamma's shape follows."""
        count = np.maximum(self.depths, 1)
        return np.where(self.depths > 0, np.log(np.maximum(self.depth_sum, 1e-9) / count) - self.log_sum / count, 0)


def monthly_sums(
    network: Network, rule: YearRule, threshold: float, progress: Progress = SILENT
) -> tuple[np.ndarray, MonthlySums]:
    """The years, and the sums by year, month (in the order of the rule's year) and gauge."""
    monthly, gauges = network.monthly_totals(rule), len(network.stations)
    serials, sums = monthly.serials, np.zeros((13, len(monthly.dates), gauges))
    if network.step == "daily":
        row = month_serial(network.dates, rule.calendar) - serials[0]
        for gauge in progress.over(range(gauges)):
            rain = np.ascontiguousarray(network.values[:, gauge])
            seen, wet = ~np.isnan(rain), rain > threshold
            after_dry, after_wet = (np.append(False, before[:-1]) & seen for before in (seen & ~wet, wet))
            for at, days in (
                (0, seen),
                (3, wet),
                (4, after_dry),
                (5, after_dry & wet),
                (6, after_wet),
                (7, after_wet & ~wet),
            ):
                sums[at, :, gauge] = np.bincount(row[days], minlength=len(serials))
            for at, weights in ((1, rain[wet]), (10, np.log(rain[wet])), (11, rain[wet] ** 2)):
                sums[at, :, gauge] = np.bincount(row[wet], weights, len(serials))
        sums[[2, 8, 9, 12]] = sums[[0, 3, 1, 0]]
    result = MonthlySums(*sums)
    for layer in network.layers():
        if layer.step == "monthly" and layer.rule.calendar == rule.calendar:
            length, totals = month_length(serials, rule.calendar)[:, None], layer.on(serials)
            counts = totals * np.nan if layer.wet_days is None else layer.on(serials, layer.wet_days)
            given, counted = (~np.isnan(part) & (result.rain_days < length / 2) for part in (totals, counts))
            result = replace(
                result,
                rain_days=np.where(given, length, result.rain_days),
                rain=np.where(given, totals, result.rain),
                counted_days=np.where(counted, length, result.counted_days),
                wet=np.where(counted, counts, result.wet),
            )
    return rule.year_of(monthly.dates[::12]), result.map(lambda part: part.reshape(-1, 12, gauges))
