"""A value a year for each gauge: a season's total, or the wettest days."""

from __future__ import annotations

from collections.abc import Iterable

import numpy as np

from .calendars import YearRule, mean_months, month_serial, season
from .errors import InputError, check_range
from .network import Network
from .totals import STRICT, Completeness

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
