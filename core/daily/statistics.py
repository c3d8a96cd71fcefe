"""The statistics by which synthetic daily rain is judged. Rain at or under the wet threshold counts as none.

A statistic has a value for each of its *cases*: each gauge, each month of each gauge, each pair of gauges, or the one
network. Yearly statistics use only years that have nearly all their days.
"""

from __future__ import annotations

from dataclasses import dataclass
from typing import Literal

import numpy as np

from ..aggregate import WHOLE_FOR_EVALUATION, Periods, spell_ages, sum_by_calendar_month, window_sums
from ..calendars import mean_months, month_length
from ..stats.correlation import pairwise_correlation
from ..stats.moments import nan_mean, nan_variance, ratio_or_nan
from .days import DRY, WET, Days
from .spell_record import whole_spells

QUANTILES = (0.1, 0.25, 0.5, 0.75, 0.9, 0.95, 0.99, 0.999)  # of the depths of wet days
_FEWEST_YEARS_FOR_SD = 5
_FEWEST_YEARS_FOR_CORRELATION = 10


@dataclass(frozen=True)
class Statistic:
    """What a statistic is called, and what kind it is."""

    name: str  # its key, in code and in tables
    subject: str
    cases: Literal["gauge", "month", "pair", "network"]
    unit: str = ""
    is_correlation: bool = False  # its errors are absolute, and those of the others relative
    is_share: bool = False  # a sentence gives it as a percentage
    months: int = 0  # for one of seasons, how many months each spans

    @property
    def title(self) -> str:
        """As a sentence names it."""
        return f"{self.subject} between gauges" if self.cases == "pair" else self.subject

    def shown(self, value: float) -> str:
        """A value as a sentence gives it."""
        if self.unit == "%":
            return f"{value:.0f}%"
        if self.is_share:
            return f"{value:.1%}"
        return f"{round(value, 2) + 0.0:.2f} {self.unit}".rstrip()  # adding zero takes the sign off -0.00


BY_GAUGE = (
    Statistic("annual_mean_mm", "mean annual total", "gauge", "mm"),
    Statistic("annual_sd_mm", "SD of annual totals", "gauge", "mm"),
    Statistic("wet_share", "share of wet days", "gauge"),
    Statistic("max_1_day_mm", "year's wettest day", "gauge", "mm"),
    Statistic("max_5_days_mm", "year's wettest five days", "gauge", "mm"),
    Statistic("longest_dry_days", "year's longest dry spell", "gauge", "days"),
    Statistic("next_day_correlation", "correlation with the next day", "gauge", is_correlation=True),
)
BY_MONTH = (
    Statistic("monthly_mean_mm", "mean monthly total", "month", "mm"),
    Statistic("monthly_wet_share", "monthly share of wet days", "month"),
    Statistic("monthly_sd_mm", "SD of monthly totals", "month", "mm"),
    Statistic("wet_day_mean_mm", "mean of a wet day", "month", "mm"),
    Statistic("dry_spell_days", "mean dry spell", "month", "days"),
    Statistic("wet_spell_days", "mean wet spell", "month", "days"),
)
BY_PAIR = (
    Statistic("occurrence_correlation", "correlation of wet days", "pair", is_correlation=True),
    Statistic("amount_correlation", "correlation of daily rain", "pair", is_correlation=True),
    Statistic("annual_correlation", "correlation of annual totals", "pair", is_correlation=True),
)
OF_NETWORK = (Statistic("max_areal_day_mm", "year's wettest day over the network", "network", "mm"),)
STATISTICS = {statistic.name: statistic for statistic in (*BY_GAUGE, *BY_MONTH, *BY_PAIR, *OF_NETWORK)}


class _Years:
    """The years of a record, and which of them each gauge has nearly whole."""

    def __init__(self, days: Days) -> None:
        self._periods = Periods.years(days.dates, days.rule)
        self._season_days = days.season_days
        self._observed_days = self._periods.count(days.observed)
        self._whole = WHOLE_FOR_EVALUATION.is_met(self._observed_days, self._season_days)

    def totals(self, rain: np.ndarray) -> np.ndarray:
        """By year and gauge. The missing days of a whole year count as its mean day, and other years are NaN."""
        daily_mean = ratio_or_nan(self._periods.sum(rain), self._observed_days)
        return np.where(self._whole, daily_mean * self._season_days, np.nan)

    def mean_maximum(self, values: np.ndarray) -> np.ndarray:
        """By gauge, the mean over its whole years of each one's greatest value."""
        return nan_mean(np.where(self._whole, self._periods.max(values), np.nan))

    def mean_network_maximum(self, series: np.ndarray) -> np.ndarray:
        """The same of one series, shaped (1,), over the years that are whole at any gauge."""
        return nan_mean(np.where(self._whole.any(axis=1), self._periods.max(series), np.nan)[:, None])


def longest_dry_spells(days: Days) -> np.ndarray:
    """By gauge, the mean over whole years of the greatest age in days that a dry spell reaches in each."""
    return _Years(days).mean_maximum(spell_ages(days.state == DRY))


def _sd(totals: np.ndarray) -> np.ndarray:
    return np.sqrt(nan_variance(totals, fewest=_FEWEST_YEARS_FOR_SD))


def _from_monthly_sums(days: Days, rain: np.ndarray) -> dict[str, np.ndarray]:
    """The means and the shares of wet days, which use every observed day; and the SD of the complete months."""
    calendar = days.rule.calendar
    months = Periods.months(days.dates, calendar)
    month_index = months.labels % 12
    totals = months.sum(rain, dtype=float)
    observed_days = months.sum(days.observed, dtype=float)
    is_complete = observed_days == month_length(months.labels, calendar)[:, None]
    complete_totals = np.where(is_complete, totals, np.nan)

    all_rain = sum_by_calendar_month(totals, month_index)
    all_days = sum_by_calendar_month(observed_days, month_index)
    all_wet_days = sum_by_calendar_month(months.sum(days.wet, dtype=float), month_index)
    monthly_mean = ratio_or_nan(all_rain, all_days) * mean_months(calendar)[:, None]
    return {
        "annual_mean_mm": monthly_mean[days.chosen].sum(axis=0),
        "wet_share": ratio_or_nan(all_wet_days.sum(axis=0), all_days.sum(axis=0)),
        "monthly_mean_mm": monthly_mean,
        "monthly_wet_share": ratio_or_nan(all_wet_days, all_days),
        "monthly_sd_mm": np.array([_sd(complete_totals[month_index == month]) for month in range(12)]),
        "wet_day_mean_mm": ratio_or_nan(all_rain, all_wet_days),
    }


def monthly_mean_errors(days: Days) -> np.ndarray:
    """The standard error of each mean monthly total, as a share of it: SD / (mean sqrt(years)). Shaped (12, gauges).

    It is NaN in months that are not modelled, never had rain, or were seen whole in under five years.
    """
    statistics = _from_monthly_sums(days, np.where(days.wet, days.rain, 0))
    years = days.by_month(days.observed) / mean_months(days.rule.calendar)[:, None]
    errors = ratio_or_nan(statistics["monthly_sd_mm"], statistics["monthly_mean_mm"] * np.sqrt(years))
    return np.where(days.chosen[:, None], errors, np.nan)


def _areal_rain(rain: np.ndarray, observed: np.ndarray) -> np.ndarray:
    """Each day's mean over the gauges; 0 if under half as many were read as on the fullest day."""
    gauges_read = observed.sum(axis=1)
    return np.where(2 * gauges_read >= gauges_read.max(), rain.sum(axis=1) / np.maximum(gauges_read, 1), 0)


def _from_years(days: Days, rain: np.ndarray) -> dict[str, np.ndarray]:
    """The variability of annual totals, and the means of yearly extremes."""
    years = _Years(days)
    totals = years.totals(rain)
    correlation, shared_years = pairwise_correlation(totals)
    return {
        "annual_sd_mm": _sd(totals),
        "annual_correlation": _by_pair(np.where(shared_years >= _FEWEST_YEARS_FOR_CORRELATION, correlation, np.nan)),
        "max_1_day_mm": years.mean_maximum(rain),
        "max_5_days_mm": years.mean_maximum(window_sums(rain, 5)),
        "longest_dry_days": years.mean_maximum(spell_ages(days.state == DRY)),
        "max_areal_day_mm": years.mean_network_maximum(_areal_rain(rain, days.observed)),
    }


def _mean_spells(days: Days) -> dict[str, np.ndarray]:
    """The mean length of the whole spells that start in each month."""
    spells = whole_spells(days)
    shape = (2, 12, len(days.stations))
    cell = np.ravel_multi_index((spells.kind, spells.month, spells.gauge), shape)
    total_days = np.bincount(cell, weights=spells.length, minlength=np.prod(shape))
    mean_days = ratio_or_nan(total_days, np.bincount(cell, minlength=np.prod(shape))).reshape(shape)
    return {"dry_spell_days": mean_days[DRY], "wet_spell_days": mean_days[WET]}


def _by_pair(matrix: np.ndarray) -> np.ndarray:
    return matrix[np.triu_indices(len(matrix), 1)]


def _pair_correlations(values: np.ndarray, observed: np.ndarray) -> np.ndarray:
    correlation, _ = pairwise_correlation(np.where(observed, values, np.nan))
    return _by_pair(correlation)


def paired_correlation(earlier: np.ndarray, later: np.ndarray, both: np.ndarray) -> np.ndarray:
    """Pearson's r along the first axis of two arrays of one shape, over the rows where `both`. Neither may hold NaN."""
    count = np.maximum(both.sum(axis=0), 1)
    earlier = earlier * both
    later = later * both

    def centred_products(first: np.ndarray, second: np.ndarray) -> np.ndarray:
        return np.einsum("i...,i...->...", first, second) - first.sum(axis=0) * second.sum(axis=0) / count

    squares = centred_products(later, later) * centred_products(earlier, earlier)
    return ratio_or_nan(centred_products(later, earlier), np.sqrt(np.maximum(squares, 0)))


def _wet_day_quantiles(rain: np.ndarray, wet: np.ndarray) -> np.ndarray:
    quantiles = np.full((len(QUANTILES), rain.shape[1]), np.nan)
    for gauge in np.flatnonzero(wet.any(axis=0)):
        quantiles[:, gauge] = np.quantile(rain[:, gauge][wet[:, gauge]], QUANTILES)
    return quantiles


def describe(days: Days) -> dict[str, np.ndarray]:
    """The value of each of STATISTICS, by name and in that order. NaN is a case with too little data.

    Those by gauge are shaped (gauges,), those by month (12, gauges), and that of the network (1,). Those by pair follow
    the upper triangle of the gauges' matrix, row by row. Last come the `quantiles` of wet days, in millimetres, shaped
    (QUANTILES, gauges).
    """
    observed = days.observed
    wet = days.wet
    rain = np.where(wet, days.rain, 0)
    values = {
        **_from_monthly_sums(days, rain),
        **_from_years(days, rain),
        **_mean_spells(days),
        "next_day_correlation": paired_correlation(rain[:-1], rain[1:], both=observed[:-1] & observed[1:]),
        "occurrence_correlation": _pair_correlations(wet, observed),
        "amount_correlation": _pair_correlations(rain, observed),
    }
    return {name: values[name] for name in STATISTICS} | {"quantiles": _wet_day_quantiles(rain, wet)}
