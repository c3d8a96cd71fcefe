"""Monthly, seasonal and annual totals of a network, from whichever of its days, months and years were observed."""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import dataclass, replace

import numpy as np
from numpy.typing import ArrayLike

from ..calendars import CALENDAR_NAMES, YearRule, month_length, month_start, season
from ..errors import InputError
from ..immutable import Result
from ..options.shared import CALENDAR, YEAR_START_MONTH
from ..stations import Stations
from .completeness import STRICT, Completeness
from .records import Records, observed_layers

_TINY = 1e-9  # keeps a month that was never observed, or never rained, from a division by zero


@dataclass(frozen=True, eq=False, repr=False)
class AnnualTotals(Result):
    """The rain of a year, or of one season of it, by consecutive year and gauge.

    `values` are millimetres, NaN where a year has no total. There, `coverage` is the share of its months that was
    observed, `partial` the rain in that share, and `rain_coverage` the share of a normal year's rain that falls in
    it. Where a year has a total, both shares are 1 and `partial` is the total.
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
        """From millimetres by consecutive year and gauge, with NaN for a year of which nothing was observed."""
        totals = np.array(values, dtype=float)
        if totals.shape != (len(totals), len(stations)):
            raise InputError(
                f"{len(totals)} dates and {len(stations)} gauges cannot have values shaped {totals.shape}."
            )
        whole = ~np.isnan(totals)
        kept = slice(None) if whole.any() else slice(0)  # a network with no observation has no years either
        return cls(
            stations=stations,
            years=np.arange(first_year, first_year + len(totals), dtype=np.int64)[kept],
            values=totals[kept],
            rule=rule or YearRule(),
            coverage=whole[kept].astype(float),
            partial=np.where(whole, totals, 0.0)[kept],
            rain_coverage=whole[kept].astype(float),
        )

    def take(self, years: np.ndarray, gauges: np.ndarray) -> AnnualTotals:
        """Some years and gauges, each given as a mask or as positions."""
        return AnnualTotals(
            stations=self.stations.take(gauges),
            years=self.years[years],
            values=self.values[years][:, gauges],
            rule=self.rule,
            coverage=self.coverage[years][:, gauges],
            partial=self.partial[years][:, gauges],
            rain_coverage=self.rain_coverage[years][:, gauges],
        )


@dataclass(frozen=True, eq=False, repr=False)
class MonthlyRain(Result):
    """Millimetres by year, month (in the year's order) and gauge, from which the total of any months follows.

    `totals` are NaN where a month has none. There, `shares` is how much of it was observed, and `rain` what fell in
    that share. Where a month has a total, its share is 1 and `rain` is the total.
    """

    stations: Stations
    rule: YearRule
    years: np.ndarray
    totals: np.ndarray
    shares: np.ndarray
    rain: np.ndarray

    @classmethod
    def of(cls, network: Records, rule: YearRule, completeness: Completeness) -> MonthlyRain:
        """The months of every year that the network touches.

        A month's total is the first of these that exists: the sum of all its days; a total that was observed as such;
        the sum of nearly all its days, as `completeness` allows, scaled up to the month's length.
        """
        layers = observed_layers(network)
        if list(layers) == ["annual"]:
            raise InputError(
                "These records are annual totals, which cannot be divided into months. Ask for whole years, or import "
                "monthly or daily records."
            )
        return _monthly_rain(network.stations, layers, rule, completeness)

    def take(self, years: np.ndarray, gauges: np.ndarray) -> MonthlyRain:
        """Some years and gauges, each given as a mask or as positions."""
        return MonthlyRain(
            stations=self.stations.take(gauges),
            rule=self.rule,
            years=self.years[years],
            totals=self.totals[years][:, :, gauges],
            shares=self.shares[years][:, :, gauges],
            rain=self.rain[years][:, :, gauges],
        )

    @property
    def normals(self) -> np.ndarray:
        """Mean totals by month and gauge, from all that was observed, parts of months included."""
        return _sum_in_order(self.rain, axis=0) / np.maximum(_sum_in_order(self.shares, axis=0), _TINY)

    def season(self, months: np.ndarray | slice) -> AnnualTotals:
        """Each year's total over some months, given as a mask, a slice or positions in the year's order."""
        totals = _sum_in_order(self.totals[:, months], axis=1)
        shares = self.shares[:, months]
        normals = self.normals[months] + _TINY
        rain_coverage = _sum_in_order(shares * normals / _sum_in_order(normals, axis=0), axis=1)
        return AnnualTotals(
            stations=self.stations,
            years=self.years,
            values=totals,
            rule=self.rule,
            coverage=_sum_in_order(shares, axis=1) / shares.shape[1],
            partial=_sum_in_order(self.rain[:, months], axis=1),
            rain_coverage=np.where(np.isnan(totals), np.minimum(rain_coverage, 1), 1.0),
        )


def annual_totals(network: Records, rule: YearRule, completeness: Completeness) -> AnnualTotals:
    """The sum of each year's twelve monthly totals; failing that, an annual total that was observed as such."""
    layers = observed_layers(network)
    given = layers.get("annual")
    if given is not None and given.rule != rule and len(layers) == 1:
        raise InputError(
            f"These are totals of {given.rule}, which cannot be divided into {rule}. "
            f"Do not set {CALENDAR} and {YEAR_START_MONTH}, or import monthly or daily values."
        )
    summed = _monthly_rain(network.stations, layers, rule, completeness).season(slice(None))
    if given is None or given.rule != rule:
        return summed
    totals = np.where(np.isnan(summed.values), given.on(summed.years), summed.values)
    whole = ~np.isnan(totals)
    return replace(
        summed,
        values=totals,
        coverage=np.where(whole, 1.0, summed.coverage),
        partial=np.where(whole, totals, summed.partial),
        rain_coverage=np.where(whole, 1.0, summed.rain_coverage),
    )


def season_totals(
    network: Records, rule: YearRule, months: Iterable[int] | None = None, completeness: Completeness = STRICT
) -> tuple[np.ndarray, np.ndarray]:
    """The total of some months in each year.

    Parameters
    ----------
    network : daily or monthly records; annual totals will do for all twelve months.
    rule : how months are grouped into years.
    months : their numbers, from 1 to 12; all if None. A season that runs over the start of the year is kept whole,
        and numbered by the calendar year in which it ends. Twelve months in order run from the first that is given,
        except that 1 to 12 are the year of `rule`. `rule.for_months(months)` gives the years that are used.
    completeness : when a month has a total. A season has one when all its months have.

    Returns
    -------
    The years, and the totals in millimetres by year and gauge, NaN where there is none.
    """
    months = tuple(months or ())
    rule = rule.for_months(months)
    chosen = season(months)
    if len(chosen) == 12:
        annual = annual_totals(network, rule, completeness)
        return annual.years.copy(), annual.values
    monthly = MonthlyRain.of(network, rule, completeness)
    return monthly.years.copy(), monthly.totals[:, np.isin(rule.months, chosen)].sum(axis=1)


def _sum_in_order(values: np.ndarray, axis: int) -> np.ndarray:
    """A sum from first to last. numpy's own order depends on the array's shape, and so on the gauges selected."""
    if not values.shape[axis]:
        return values.sum(axis=axis)
    return values.cumsum(axis=axis).take(-1, axis=axis)


def _years_touched(layers: dict[str, Records], rule: YearRule) -> np.ndarray:
    if not layers:
        return np.array([], dtype=np.int64)
    ends = [rule.year_of(layer.dates[[0, -1]]) for layer in layers.values()]
    return np.arange(np.min(ends), np.max(ends) + 1)


def _sum_days(daily: Records, months: np.ndarray, calendar: str) -> tuple[np.ndarray, np.ndarray]:
    """The rain observed and the days observed, by gauge, in the months of these consecutive serial numbers."""
    rain = np.zeros((len(months), len(daily.stations)))
    days = np.zeros(rain.shape)
    edges = np.searchsorted(daily.dates, month_start(np.append(months, months[-1] + 1), calendar))
    # A month at a time, so that no copy of the whole record is made.
    for row in np.flatnonzero(np.diff(edges)):
        values = daily.values[edges[row] : edges[row + 1]]
        missing = np.isnan(values)
        rain[row] = _sum_in_order(np.where(missing, 0, values), axis=0)
        days[row] = len(values) - missing.sum(axis=0)
    return rain, days


def _monthly_rain(
    stations: Stations, layers: dict[str, Records], rule: YearRule, completeness: Completeness
) -> MonthlyRain:
    years = _years_touched(layers, rule)
    months = rule.month_serials(years)
    length = month_length(months, rule.calendar)[:, None]
    if "daily" in layers:
        rain, days = _sum_days(layers["daily"], months, rule.calendar)
    else:
        rain = days = np.zeros((len(months), len(stations)))
    totals = np.where(days == length, rain, np.nan)

    given = layers.get("monthly")
    if given is not None and given.rule.calendar == rule.calendar:
        totals = np.where(np.isnan(totals), given.on(months), totals)
    elif given is not None and "daily" not in layers:
        raise InputError(
            f"These are totals of {CALENDAR_NAMES[given.rule.calendar]} months, which cannot be divided into "
            f"{CALENDAR_NAMES[rule.calendar]} months. Leave {CALENDAR} on auto, or import daily values."
        )

    nearly_whole = np.isnan(totals) & (length - days <= completeness.max_missing_days)
    totals = np.where(nearly_whole, rain * length / np.maximum(days, 1), totals)
    whole = ~np.isnan(totals)
    shape = (len(years), 12, len(stations))
    return MonthlyRain(
        stations=stations,
        rule=rule,
        years=years,
        totals=totals.reshape(shape),
        shares=np.where(whole, 1.0, days / length).reshape(shape),
        rain=np.where(whole, totals, rain).reshape(shape),
    )
