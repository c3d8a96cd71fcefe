"""A value a year for each gauge, variable and part of the year. Too little data gives a missing value, never zero."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from dataclasses import dataclass

import numpy as np

from ..aggregate import STRICT, WHOLE, Completeness, season_totals, spell_ages
from ..calendars import MONTH_NAMES, YearRule, mean_months, month_serial, season
from ..daily.amounts import gamma_shape
from ..daily.monthly_sums import MonthlySums, monthly_sums
from ..errors import InputError, check_choice, check_range
from ..network import Network, Stations
from ..options import SHIFT_PERIODS, SHIFT_VARIABLES, WET_THRESHOLD_MM
from ..progress import SILENT, Progress

USUAL_VARIABLES = SHIFT_VARIABLES[:5]
_FEWEST_FOR_A_CHANCE, _FEWEST_FOR_A_GAMMA = 3, 5


@dataclass(frozen=True, eq=False)
class YearlySeries:
    stations: Stations
    rule: YearRule
    years: np.ndarray
    values: dict[tuple[str, str], np.ndarray]  # for each variable and period's name, by year and gauge
    months: dict[str, tuple[int, ...]]  # of each period


def _periods(rule: YearRule, period: str, months: Sequence[int]) -> dict[str, tuple[int, ...]]:
    names, size = MONTH_NAMES[rule.calendar], {"year": 12, "season": 3, "month": 1}[period]
    parts = [tuple(month for month in part if month in months) for part in rule.months.reshape(-1, size).tolist()]
    return {
        "year"
        if len(part) == 12
        else names[part[0] - 1]
        if len(part) == 1
        else "/".join(names[m - 1][:3] for m in part): part
        for part in parts
        if part
    }


def _ratio(top: np.ndarray, bottom: np.ndarray, enough: np.ndarray) -> np.ndarray:
    return np.where(enough, top / np.maximum(bottom, 1e-9), np.nan)


def _from_sums(variable: str, sums: MonthlySums, days: float) -> np.ndarray:
    if variable == "wet_days":
        return _ratio(sums.wet * days, sums.counted_days, sums.counted_days >= WHOLE * days)
    whole = sums.days >= WHOLE * days
    if variable in ("p01", "p11"):
        wet, chances = (
            (sums.starts, sums.after_dry) if variable == "p01" else (sums.after_wet - sums.ends, sums.after_wet)
        )
        return _ratio(wet, chances, whole & (chances >= _FEWEST_FOR_A_CHANCE))
    enough = whole & (sums.depths >= _FEWEST_FOR_A_GAMMA) & (sums.log_ratio() > 1e-6)
    shape = np.where(enough, gamma_shape(sums.log_ratio()), np.nan)
    return shape if variable == "shape" else sums.depth_sum / np.maximum(sums.depths, 1) / shape


def _monthly_peaks(network: Network, rule: YearRule, years: np.ndarray, daily: np.ndarray) -> np.ndarray:
    row = month_serial(network.dates, rule.calendar) - rule.first_month(years[0])
    starts, peaks = np.flatnonzero(np.diff(row, prepend=-1)), np.zeros((12 * len(years), daily.shape[1]))
    peaks[row[starts]] = np.maximum.reduceat(daily, starts)
    return peaks.reshape(len(years), 12, -1)


def yearly_series(
    network: Network,
    variables: Sequence[str] = (),
    period: str = "year",
    months: Iterable[int] | None = None,
    rule: YearRule | None = None,
    wet_threshold: float = WET_THRESHOLD_MM,
    completeness: Completeness = STRICT,
    progress: Progress = SILENT,
) -> YearlySeries:
    """With no `variables`: the total, and the four parameters if the records are daily."""
    check_choice("PERIOD", period, SHIFT_PERIODS)
    check_range("WET_THRESHOLD", wet_threshold, 0, 100)
    rule, daily = rule or network.rule, network.step == "daily" and not np.isnan(network.values).all()
    variables = list(dict.fromkeys(variables or (USUAL_VARIABLES if daily else ["total"])))
    for variable in variables:
        check_choice("VARIABLES", variable, SHIFT_VARIABLES)
        if not (daily or variable == "total" or (variable == "wet_days" and network.wet_days is not None)):
            raise InputError(f"{variable} needs daily records, and these gauges have none. Set VARIABLES to total.")
    periods, values = _periods(rule, period, season(months)), {}
    years, sums = monthly_sums(network, rule, wet_threshold, progress) if variables != ["total"] else (None, None)
    for variable in variables:
        if variable in ("max_day", "dry_spell") and years is not None:
            days = (
                np.nan_to_num(network.values) if variable == "max_day" else spell_ages(network.values <= wet_threshold)
            )
            peaks = _monthly_peaks(network, rule, years, days)
        for name, part in progress.part(1, 1).over(list(periods.items())):
            chosen, length = np.isin(rule.months, part), float(mean_months(rule.calendar)[np.array(part) - 1].sum())
            if variable == "total" or sums is None:
                own_years, totals = season_totals(network, rule, part, completeness)
                years = own_years if years is None else years
                values[variable, name] = totals[np.isin(own_years, years)]
                continue
            summed = sums.map(lambda each, chosen=chosen: each[:, chosen].sum(axis=1))  # type: ignore[misc]
            if variable in ("max_day", "dry_spell"):
                values[variable, name] = np.where(summed.days >= WHOLE * length, peaks[:, chosen].max(axis=1), np.nan)
            else:
                values[variable, name] = _from_sums(variable, summed, length)
    assert years is not None
    return YearlySeries(network.stations, rule, years, values, periods)
