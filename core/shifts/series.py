"""A value a year for each gauge, variable and part of the year. Too little data gives a missing value, never zero."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from dataclasses import dataclass

import numpy as np

from ..aggregate import (
    STRICT,
    WHOLE_FOR_DRY_SPELLS,
    Completeness,
    Periods,
    normal_share_observed,
    season_totals,
    spell_ages,
    whole_years,
)
from ..calendars import MONTH_NAMES, YearRule, mean_months, month_length, season
from ..daily.monthly_sums import MonthlySums, monthly_sums
from ..errors import InputError
from ..immutable import Result
from ..network import Network
from ..options.shared import WET_THRESHOLD
from ..options.shifts import GAMMA_FIT, PERIOD, VARIABLES
from ..progress import SILENT, Progress
from ..stations import Stations
from ..stats.gamma import SHAPE_ESTIMATORS

USUAL_VARIABLES = ("total", "p01", "p11", "shape", "scale")  # the total, and the four parameters of a daily model
_EXTREMES = ("max_day", "dry_spell")
_MONTHS_IN_PERIOD = {"year": 12, "season": 3, "month": 1}

# The days after a dry day (for p01) or a wet one (for p11), and the wet days for a gamma, that a year needs. Tuned.
_MIN_TRANSITIONS = 3
_MIN_WET_DAYS = 5
_MIN_LOG_RATIO = 1e-6  # with less, all the depths are equal, and have no gamma distribution


@dataclass(frozen=True, eq=False, repr=False)
class YearlySeries(Result):
    """The series in which shifts are looked for. NaN is a year with too little data."""

    stations: Stations
    rule: YearRule
    years: np.ndarray  # consecutive
    values: dict[tuple[str, str], np.ndarray]  # for each variable and period's name, by year and gauge
    months: dict[str, tuple[int, ...]]  # for each period's name, its months, from 1


def yearly_series(
    network: Network,
    variables: Sequence[str] = (),
    period: str = PERIOD.default,
    months: Iterable[int] | None = None,
    rule: YearRule | None = None,
    wet_threshold: float = WET_THRESHOLD.default,
    completeness: Completeness = STRICT,
    progress: Progress = SILENT,
    gamma_fit: str = GAMMA_FIT.default,
) -> YearlySeries:
    """One value a year of each variable, for each gauge and each period of the year.

    The variables are:

    - `total`: the rain, in mm;
    - `p01`, `p11`: the share of wet days among those after a dry day, and after a wet one;
    - `shape`, `scale`: of the wet days' gamma distribution, with the scale in mm;
    - `wet_days`: their share of the days, times the period's mean length;
    - `intensity`: the mean rain of a wet day, in mm;
    - `max_day`: the wettest day, in mm;
    - `dry_spell`: the most dry days in a row, counted up to a day of the period.

    A total needs all its months, and a dry spell 98% of the period's days. The others need 90% of those days, days that
    normally bring 90% of the rain, and half of the wettest month. `wet_days` and `p01` allow for the season in which
    the missing days fell.

    Parameters
    ----------
    network : the records. All but `total` and `wet_days` need daily ones.
    variables : if there is none: the first five, or the total alone if the records are not daily.
    period : "year" for one series of all the `months`, "season" for one of each quarter of the year, or "month".
    months : the months to use, from 1; all if None. For "year", a season is kept whole as in `season_totals`, and
        the result has the rule that was used.
    rule : how days are grouped into years; the network's own if None.
    wet_threshold : a day is wet with more than so many mm.
    completeness : when a month has a total.
    progress : told how far the work is, and asked whether to stop.
    gamma_fit : "maximum_likelihood", or "thom" for Thom's formula, as in Ghahraman and Amini.
    """
    GAMMA_FIT.check(gamma_fit)
    PERIOD.check(period)
    WET_THRESHOLD.check(wet_threshold)
    rule = rule or network.rule
    months = tuple(months or ())
    if period == "year":
        rule = rule.for_months(months)
    variables = _checked_variables(network, variables)
    periods = _periods(rule, period, season(months))

    if variables != ["total"]:
        years, sums = monthly_sums(network, rule, wet_threshold, progress)
        lengths = month_length(rule.month_serials(years), rule.calendar).reshape(-1, 12)
    values = {}
    for variable in variables:
        if variable in _EXTREMES:
            maxima = _monthly_maxima(network, variable, rule=rule, years=years, wet_threshold=wet_threshold)
        for name, period_months in periods.items():
            progress(1)
            if variable == "total":
                years, values[variable, name] = season_totals(network, rule, period_months, completeness)
                continue
            chosen = np.isin(rule.months, period_months)
            part = _Part.of(sums, lengths, chosen)
            if variable in _EXTREMES:
                whole = part.is_whole_for_spells() if variable == "dry_spell" else part.is_whole()
                values[variable, name] = np.where(whole, maxima[:, chosen].max(axis=1), np.nan)
            elif variable == "wet_days":
                mean_length = float(mean_months(rule.calendar)[np.array(period_months) - 1].sum())
                values[variable, name] = part.wet_share() * mean_length
            else:
                values[variable, name] = part.parameter(variable, gamma_fit)
    return YearlySeries(stations=network.stations, rule=rule, years=years, values=values, months=periods)


def _checked_variables(network: Network, variables: Sequence[str]) -> list[str]:
    """Each variable once, or the usual ones. Refuses any that the records cannot give."""
    has_days = network.step == "daily" and not np.isnan(network.values).all()
    if not variables:
        return list(USUAL_VARIABLES) if has_days else ["total"]
    VARIABLES.check(variables)
    without_days = ("total",) if network.wet_days is None else ("total", "wet_days")
    for variable in variables:
        if not has_days and variable not in without_days:
            raise InputError(f"{variable} needs daily records, and these gauges have none. Set {VARIABLES} to total.")
    return list(dict.fromkeys(variables))


def _periods(rule: YearRule, period: str, months: Sequence[int]) -> dict[str, tuple[int, ...]]:
    """The year, its quarters or its months, each cut down to the chosen months, by name."""
    periods = {}
    for part in rule.months.reshape(-1, _MONTHS_IN_PERIOD[period]).tolist():
        chosen = tuple(month for month in part if month in months)
        if chosen:
            periods[_period_name(chosen, rule.calendar)] = chosen
    return periods


def _period_name(months: tuple[int, ...], calendar: str) -> str:
    """Such as "year", "March" or "Jan/Feb/Mar"."""
    names = [MONTH_NAMES[calendar][month - 1] for month in months]
    if len(names) == 12:
        return "year"
    if len(names) == 1:
        return names[0]
    return "/".join(name[:3] for name in names)


@dataclass(frozen=True, eq=False)
class _Part:
    """Some months of every year. The methods give arrays by year and gauge, with NaN for a year that is not whole."""

    monthly: MonthlySums  # shaped (years, months, gauges)
    lengths: np.ndarray  # the days in each of those months, shaped (years, months)

    @classmethod
    def of(cls, sums: MonthlySums, lengths: np.ndarray, chosen: np.ndarray) -> _Part:
        """From all twelve months, and a mask of them."""
        return cls(sums.map(lambda by_month: by_month[:, chosen]), lengths[:, chosen])

    @property
    def length(self) -> np.ndarray:
        return self.lengths.sum(axis=1)[:, None]

    def is_whole(self) -> np.ndarray:
        return whole_years(self.monthly.depth_sum, self.monthly.days, self.lengths)

    def is_whole_for_spells(self) -> np.ndarray:
        return WHOLE_FOR_DRY_SPELLS.is_met(self.monthly.days.sum(axis=1), self.length)

    def wet_share(self) -> np.ndarray:
        """The share of wet days. Counts that came with monthly totals stand in for days here."""
        monthly = self.monthly
        rain = np.where(monthly.counted_days > 0, monthly.rain, 0)
        whole = whole_years(rain, monthly.counted_days, self.lengths)
        return np.where(whole, self._completed(monthly.wet, monthly.counted_days) / self.length, np.nan)

    def parameter(self, variable: str, gamma_fit: str) -> np.ndarray:
        """`intensity`, or one of the four parameters of a daily model."""
        monthly = self.monthly
        sums = monthly.map(lambda by_month: by_month.sum(axis=1))
        whole = self.is_whole()
        if variable == "p01":
            starts = self._completed(monthly.starts, monthly.days)
            after_dry = self._completed(monthly.after_dry, monthly.days)
            return _ratio(starts, after_dry, where=whole & (sums.after_dry >= _MIN_TRANSITIONS))
        if variable == "p11":
            wet_after_wet = sums.after_wet - sums.ends
            return _ratio(wet_after_wet, sums.after_wet, where=whole & (sums.after_wet >= _MIN_TRANSITIONS))
        mean_depth = _ratio(sums.depth_sum, sums.depths, where=whole & (sums.depths > 0))
        if variable == "intensity":
            return mean_depth

        log_ratio = sums.log_ratio()
        has_gamma = whole & (sums.depths >= _MIN_WET_DAYS) & (log_ratio > _MIN_LOG_RATIO)
        shape = np.where(has_gamma, SHAPE_ESTIMATORS[gamma_fit](log_ratio), np.nan)
        return shape if variable == "shape" else mean_depth / shape

    def _completed(self, counts: np.ndarray, days: np.ndarray) -> np.ndarray:
        """A count over the observed days, scaled up by what the missing days would normally have added."""
        share = normal_share_observed(counts, days, self.lengths)
        return _ratio(counts.sum(axis=1), share, where=share > 0)


def _ratio(numerator: np.ndarray, denominator: np.ndarray, where: np.ndarray) -> np.ndarray:
    return np.divide(numerator, denominator, out=np.full(where.shape, np.nan), where=where)


def _monthly_maxima(
    network: Network, variable: str, *, rule: YearRule, years: np.ndarray, wet_threshold: float
) -> np.ndarray:
    """By year, month and gauge: the wettest day, or the greatest age of a dry spell. A missing day ends a spell."""
    daily = np.nan_to_num(network.values) if variable == "max_day" else spell_ages(network.values <= wet_threshold)
    months = Periods.months(network.dates, rule.calendar)
    maxima = months.aligned(months.max(daily), rule.month_serials(years))
    return maxima.reshape(len(years), 12, -1)
