"""A record summed by year, month and gauge, from which the parameters of any years and months follow."""

from __future__ import annotations

from dataclasses import dataclass, fields, replace
from typing import Callable

import numpy as np

from ..calendars import YearRule, month_length, month_serial
from ..immutable import Result
from ..network import Network
from ..progress import SILENT, Progress


@dataclass(frozen=True, eq=False, repr=False)
class MonthlySums(Result):
    """The sufficient statistics of a first-order Markov chain with gamma amounts. They add over months and years.

    All fields have one shape, with the gauges last. A month that is known only by its total has `rain`, and perhaps
    `wet`, but none of the fields from `after_dry` on.

    Attributes:
        rain_days: The days that `rain` covers.
        rain: Millimetres: those of the wet days, or the month's given total.
        counted_days: The days that `wet` covers.
        wet: The number of wet days. The share of wet days is wet / counted_days.
        after_dry: The observed days that follow a dry day.
        starts: Those of them that are wet, so that p01 = starts / after_dry.
        after_wet: The observed days that follow a wet day.
        ends: Those of them that are dry, so that p11 = 1 - ends / after_wet.
        depths: The number of wet days whose depth is known.
        depth_sum: The sum of those depths, in millimetres.
        log_sum: The sum of their natural logarithms.
        square_sum: The sum of their squares.
        days: The days that have a daily value.
    """

    rain_days: np.ndarray
    rain: np.ndarray
    counted_days: np.ndarray
    wet: np.ndarray
    after_dry: np.ndarray
    starts: np.ndarray
    after_wet: np.ndarray
    ends: np.ndarray
    depths: np.ndarray
    depth_sum: np.ndarray
    log_sum: np.ndarray
    square_sum: np.ndarray
    days: np.ndarray

    def map(self, change: Callable[[np.ndarray], np.ndarray]) -> MonthlySums:
        """The same change made to every field, such as a selection or a sum along an axis."""
        return MonthlySums(**{name: change(getattr(self, name)) for name in _FIELD_NAMES})

    def take(self, gauges: np.ndarray | int) -> MonthlySums:
        """The sums of these gauges. For one position, the axis of gauges goes."""
        return self.map(lambda sums: sums[..., gauges])

    def pooled(self) -> MonthlySums:
        """Summed over the first axis, which at first is that of the years."""
        return self.map(lambda sums: sums.sum(axis=0))

    def log_ratio(self) -> np.ndarray:
        """ln(mean) - mean(ln) of the wet days' depths, from which a gamma's shape follows; 0 without a wet day."""
        count = np.maximum(self.depths, 1)
        log_of_mean = np.log(np.maximum(self.depth_sum, 1e-9) / count)
        return np.where(self.depths > 0, log_of_mean - self.log_sum / count, 0)


_FIELD_NAMES = tuple(field.name for field in fields(MonthlySums))


def _gauge_sums(rain: np.ndarray, threshold: float, month_of_day: np.ndarray, months: int) -> MonthlySums:
    """The sums of one gauge's daily rain, for each of so many consecutive months."""
    observed = ~np.isnan(rain)
    wet = rain > threshold
    dry = observed & ~wet
    after_dry = np.append(False, dry[:-1]) & observed
    after_wet = np.append(False, wet[:-1]) & observed
    depths = rain[wet]

    def count(days: np.ndarray) -> np.ndarray:
        return np.bincount(month_of_day[days], minlength=months)

    def sum_over_wet_days(values: np.ndarray) -> np.ndarray:
        return np.bincount(month_of_day[wet], weights=values, minlength=months)

    observed_days = count(observed)
    wet_days = count(wet)
    depth_sum = sum_over_wet_days(depths)
    return MonthlySums(
        rain_days=observed_days,
        rain=depth_sum,
        counted_days=observed_days,
        wet=wet_days,
        after_dry=count(after_dry),
        starts=count(after_dry & wet),
        after_wet=count(after_wet),
        ends=count(after_wet & dry),
        depths=wet_days,
        depth_sum=depth_sum,
        log_sum=sum_over_wet_days(np.log(depths)),
        square_sum=sum_over_wet_days(depths**2),
        days=observed_days,
    )


def _daily_sums(
    network: Network, serials: np.ndarray, calendar: str, threshold: float, progress: Progress
) -> MonthlySums:
    """Shaped (months, gauges), for the months of these serial numbers. All are 0 if the network has no daily values."""
    gauges = len(network.stations)
    sums = {name: np.zeros((len(serials), gauges)) for name in _FIELD_NAMES}
    if network.step == "daily":
        month_of_day = month_serial(network.dates, calendar) - serials[0]
        for gauge in progress.over(range(gauges)):
            rain = np.ascontiguousarray(network.values[:, gauge])
            of_gauge = _gauge_sums(rain, threshold, month_of_day, months=len(serials))
            for name in _FIELD_NAMES:
                sums[name][:, gauge] = getattr(of_gauge, name)
    return MonthlySums(**sums)


def _with_given_totals(sums: MonthlySums, monthly: Network, serials: np.ndarray) -> MonthlySums:
    """A month with under half of its daily values takes its total and its count of wet days as given, if they are."""
    length = month_length(serials, monthly.rule.calendar)[:, None]
    few_days = sums.rain_days < length / 2
    totals = monthly.on(serials)
    wet_days = np.full(totals.shape, np.nan) if monthly.wet_days is None else monthly.on(serials, monthly.wet_days)
    takes_total = few_days & ~np.isnan(totals)
    takes_count = few_days & ~np.isnan(wet_days)
    return replace(
        sums,
        rain_days=np.where(takes_total, length, sums.rain_days),
        rain=np.where(takes_total, totals, sums.rain),
        counted_days=np.where(takes_count, length, sums.counted_days),
        wet=np.where(takes_count, wet_days, sums.wet),
    )


def monthly_sums(
    network: Network, rule: YearRule, threshold: float, progress: Progress = SILENT
) -> tuple[np.ndarray, MonthlySums]:
    """The years of a record, and its sums shaped (years, 12, gauges), with the months in the order of the rule's year.

    Args:
        network: Daily values, monthly totals, or both.
        rule: The calendar, and the month in which a year starts.
        threshold: A day is wet with strictly more millimetres than this.
        progress: Is told the share done, and may cancel.
    """
    months = network.monthly_totals(rule)
    sums = _daily_sums(network, months.serials, rule.calendar, threshold=threshold, progress=progress)
    for layer in network.layers():
        if layer.step == "monthly" and layer.rule.calendar == rule.calendar:
            sums = _with_given_totals(sums, layer, months.serials)
    years = rule.year_of(months.dates[::12])
    return years, sums.map(lambda by_month: by_month.reshape(-1, 12, len(network.stations)))
