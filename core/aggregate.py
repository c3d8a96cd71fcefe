"""Sums and maxima over months and years, and the rules that decide when a period has one."""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from .calendars import CALENDAR_NAMES, DAY, YearRule, mean_months, month_length, month_serial, month_start, season
from .errors import InputError, check_range
from .immutable import frozen
from .network import Network, Stations


@dataclass(frozen=True)
class Completeness:
    """A month has a total when at most `max_missing_days` of it are missing, and a year when all its months have.

    Missing days that are allowed count as the mean of the month's other days, never as dry. A total that was
    observed as such is used when the finer values are not whole.
    """

    max_missing_days: int = 0

    def __post_init__(self) -> None:
        check_range("The number of missing days allowed in a month", self.max_missing_days, 0, 15)

    def __str__(self) -> str:
        days = f"at most {self.max_missing_days} missing days" if self.max_missing_days else "no missing day"
        return f"a month has a total with {days}, and a year with all twelve months"


STRICT = Completeness()


@dataclass(frozen=True, eq=False)
class AnnualTotals:
    """Millimetres by consecutive year and gauge.

    Where a year has no total, `coverage` is the share of it that was observed, `partial` the rain in that share, and
    `rain_coverage` the share of a normal year's rain that falls in it.
    """

    stations: Stations
    years: np.ndarray
    values: np.ndarray
    rule: YearRule
    coverage: np.ndarray
    partial: np.ndarray
    rain_coverage: np.ndarray

    @classmethod
    def of(cls, stations: Stations, first_year: int, values: ArrayLike, rule: YearRule | None = None) -> AnnualTotals:
        rule = rule or YearRule()
        years = first_year + np.arange(np.shape(values)[0])
        return Network(stations, rule.start_of(years), np.asarray(values), "annual", rule).annual_totals()

    def take(self, years: np.ndarray, gauges: np.ndarray) -> AnnualTotals:
        parts = (self.values, self.coverage, self.partial, self.rain_coverage)
        values, *rest = (frozen(part[years][:, gauges]) for part in parts)
        return AnnualTotals(self.stations.take(gauges), self.years[years], values, self.rule, *rest)


def _observed(network: Network) -> dict[str, Network]:
    return {layer.step: layer for layer in network.layers() if not np.isnan(layer.values).all()}


def _years(layers: dict[str, Network], rule: YearRule) -> np.ndarray:
    ends = [rule.year_of(layer.dates[[0, -1]]) for layer in layers.values()]
    return np.arange(np.min(ends), np.max(ends) + 1) if ends else np.array([], dtype=np.int64)


def _by_month(
    network: Network, rule: YearRule, completeness: Completeness, years: np.ndarray
) -> tuple[np.ndarray, np.ndarray, np.ndarray]:
    """For the months of whole years: the totals, the share observed and the rain observed."""
    layers = _observed(network)
    months = (rule.first_month(years)[:, None] + np.arange(12)).ravel()
    shape = (len(months), len(network.stations))
    rain, days = np.zeros(shape), np.zeros(shape)
    length = month_length(months, rule.calendar)[:, None]
    if "daily" in layers:
        daily = layers["daily"]
        edges = np.searchsorted(daily.dates, month_start(np.append(months, months[-1] + 1), rule.calendar))
        for row in np.flatnonzero(np.diff(edges)):
            block = daily.values[edges[row] : edges[row + 1]]
            missing = np.isnan(block)
            # A running sum adds in one order however many gauges are read, so a total never depends on the selection.
            rain[row], days[row] = np.where(missing, 0, block).cumsum(axis=0)[-1], len(block) - missing.sum(axis=0)
    totals = np.where(days == length, rain, np.nan)
    if "monthly" in layers:
        given = layers["monthly"]
        if given.rule.calendar == rule.calendar:
            totals = np.where(np.isnan(totals), given.on(months), totals)
        elif "daily" not in layers:
            raise InputError(
                f"These are totals of {CALENDAR_NAMES[given.rule.calendar]} months, which cannot be divided into "
                f"{CALENDAR_NAMES[rule.calendar]} months. Leave CALENDAR on auto, or import daily values."
            )
    nearly = np.isnan(totals) & (length - days <= completeness.max_missing_days)
    totals = np.where(nearly, rain * length / np.maximum(days, 1), totals)
    whole = ~np.isnan(totals)
    return totals, np.where(whole, 1.0, days / length), np.where(whole, totals, rain)


def unusable_totals(network: Network, rule: YearRule) -> str | None:
    """Why some given totals take no part under this rule, if any do not."""
    lost = [
        step
        for step, layer in _observed(network).items()
        if (step == "monthly" and layer.rule.calendar != rule.calendar) or (step == "annual" and layer.rule != rule)
    ]
    if not lost:
        return None
    return f"The {' and '.join(lost)} totals were given for {network.rule}, so they are left out of {rule}."


def monthly_totals(network: Network, rule: YearRule, completeness: Completeness) -> Network:
    """Totals for the months of whole years."""
    layers = _observed(network)
    if list(layers) == ["annual"]:
        raise InputError(
            "These records are annual totals, which cannot be divided into months. Ask for whole years, or import "
            "monthly or daily records."
        )
    years = _years(layers, rule)
    totals = _by_month(network, rule, completeness, years)[0] if layers else np.empty((0, len(network.stations)))
    dates = month_start((rule.first_month(years)[:, None] + np.arange(12)).ravel(), rule.calendar)
    return Network(network.stations, dates, totals, "monthly", rule)


def annual_totals(network: Network, rule: YearRule, completeness: Completeness) -> AnnualTotals:
    layers = _observed(network)
    years = _years(layers, rule)
    if not layers:
        empty = np.empty((0, len(network.stations)))
        return AnnualTotals(network.stations, years, empty, rule, empty, empty, empty)
    given = layers.get("annual")
    if given is not None and given.rule != rule and len(layers) == 1:
        raise InputError(
            f"These are totals of {given.rule}, which cannot be divided into {rule}. "
            "Do not set CALENDAR and YEAR_START_MONTH, or import monthly or daily values."
        )
    monthly, shares, rain = (part.reshape(len(years), 12, -1) for part in _by_month(network, rule, completeness, years))
    normal = rain.cumsum(axis=0)[-1] / np.maximum(shares.cumsum(axis=0)[-1], 1e-9) + 1e-9
    weighted = shares * normal / normal.cumsum(axis=0)[-1]
    totals, coverage, partial, rain_coverage = (
        part.cumsum(axis=1)[:, -1] for part in (monthly, shares, rain, weighted)
    )
    if given is not None and given.rule == rule:
        totals = np.where(np.isnan(totals), given.on(years), totals)
    whole = ~np.isnan(totals)
    coverage, partial = np.where(whole, 1.0, coverage / 12), np.where(whole, totals, partial)
    rest = (frozen(part) for part in (coverage, partial, np.where(whole, 1.0, rain_coverage)))
    return AnnualTotals(network.stations, years, frozen(totals), rule, *rest)


def record_spans(network: Network) -> tuple[np.ndarray, np.ndarray]:
    """The first and last day that each gauge's observations cover; NaT for a gauge with none."""
    first = last = np.full(len(network.stations), np.datetime64("NaT", "D"))
    for layer in _observed(network).values():
        seen = ~np.isnan(layer.values)
        has, serials = seen.any(axis=0), layer.serials
        end = layer.rule.date(serials[-1] - seen[::-1].argmax(axis=0) + 1, layer.step) - DAY
        first = np.where(has, np.fmin(first, layer.dates[seen.argmax(axis=0)]), first)
        last = np.where(has, np.fmax(last, end), last)
    return first, last


WHOLE = 0.9  # of a year or season, for its extremes and counts to stand


def season_totals(
    network: Network, rule: YearRule, months: Iterable[int] | None = None, completeness: Completeness = STRICT
) -> tuple[np.ndarray, np.ndarray]:
    """The years, and the total of these months by year and gauge."""
    if len(chosen := season(months)) == 12:
        totals = network.annual_totals(rule, completeness)
        return totals.years, totals.values
    monthly = network.monthly_totals(rule, completeness)
    by_year = monthly.values.reshape(-1, 12, len(network.stations))
    return rule.year_of(monthly.dates[::12]), by_year[:, np.isin(rule.months, chosen)].sum(axis=1)


def cut_rainy_season(rule: YearRule, normals: np.ndarray) -> list[str]:
    """A note if the years start amid the rains of a seasonal climate. `normals` run from the calendar's first month."""
    rain = np.nan_to_num(normals)[rule.months - 1]
    around = rain + np.roll(rain, 1)  # the two months on either side of each possible start
    if not around[0] > max(around.mean(), 4 * around.min()):
        return []
    wider = around + np.roll(around, 1) / 2 + np.roll(around, -1) / 2
    return [
        f"{rule} cut the rainy season in two, which evens out wet and dry seasons and so hides droughts. Set "
        f"YEAR_START_MONTH to {rule.months[wider.argmin()]} to keep each season whole."
    ]


def whole_numbers(name: str, values: Iterable[float], lowest: int, highest: int) -> tuple[int, ...]:
    """Checked, distinct and in order."""
    for value in (values := sorted(set(values))):
        if not (lowest <= value <= highest and value == int(value)):
            raise InputError(f"{name} must be whole numbers from {lowest:,} to {highest:,}, and {value:g} is not.")
    return tuple(int(value) for value in values)


def window_sums(rain: np.ndarray, days: int) -> np.ndarray:
    """The sum of each row and those before it."""
    running = np.cumsum(rain, axis=0)
    running[days:] -= running[:-days].copy()
    return running


def spell_ages(dry: np.ndarray) -> np.ndarray:
    """How many dry days in a row end at each."""
    count = np.cumsum(dry, axis=0, dtype=np.int32)
    return count - np.maximum.accumulate(np.where(dry, 0, count), axis=0)


def annual_maxima(
    network: Network, rule: YearRule, days: int = 1, months: Iterable[int] | None = None
) -> tuple[np.ndarray, np.ndarray]:
    """The years, and the greatest rain of so many days in a row that end in these months of each."""
    check_range("DAYS", days, 1, 90)
    if network.step != "daily":
        raise InputError("Maxima need daily records, and these gauges have none. Import daily values, or use totals.")
    chosen, years = np.array(season(months)) - 1, rule.year_of(network.dates)
    seen = ~np.isnan(network.values) & np.isin(month_serial(network.dates, rule.calendar) % 12, chosen)[:, None]
    starts = np.flatnonzero(np.diff(years, prepend=years[0] - 1))
    peaks = np.maximum.reduceat(window_sums(np.nan_to_num(network.values), days) * seen, starts).round(6)
    whole = np.add.reduceat(seen, starts, dtype=int) >= WHOLE * mean_months(rule.calendar)[chosen].sum()
    return years[starts], np.where(whole, peaks, np.nan)
