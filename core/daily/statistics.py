"""The statistics by which synthetic daily rain is judged. Rain at or under the wet threshold counts as none."""

from __future__ import annotations

import numpy as np
import pandas as pd

from ..aggregate import spell_ages, window_sums
from ..calendars import mean_months, month_length, month_serial
from ..stats.correlation import pairwise_correlation
from .days import Days
from .spells import KINDS, find_spells

QUANTILES = (0.1, 0.25, 0.5, 0.75, 0.9, 0.95, 0.99, 0.999)
_WHOLE_YEAR = 0.95
_FEWEST_YEARS = 5

BY_GAUGE = {
    "annual_mean_mm": "mean annual total",
    "annual_sd_mm": "SD of annual totals",
    "wet_share": "share of wet days",
    "max_1_day_mm": "year's wettest day",
    "max_5_days_mm": "year's wettest five days",
    "longest_dry_days": "year's longest dry spell",
    "next_day_correlation": "correlation with the next day",
}
BY_MONTH = {
    "monthly_mean_mm": "mean monthly total",
    "monthly_wet_share": "monthly share of wet days",
    "monthly_sd_mm": "SD of monthly totals",
    "wet_day_mean_mm": "mean of a wet day",
    "dry_spell_days": "mean dry spell",
    "wet_spell_days": "mean wet spell",
}
BY_PAIR = {
    "occurrence_correlation": "correlation of wet days between gauges",
    "amount_correlation": "correlation of daily rain between gauges",
    "annual_correlation": "correlation of annual totals between gauges",
}
OF_NETWORK = {"max_areal_day_mm": "year's wettest day over the network"}
TITLES = BY_GAUGE | BY_MONTH | BY_PAIR | OF_NETWORK


def ratio(top: np.ndarray, bottom: np.ndarray) -> np.ndarray:
    return np.where(bottom > 0, top / np.where(bottom > 0, bottom, 1), np.nan)


def _mean(values: np.ndarray) -> np.ndarray:
    return ratio(np.nansum(values, axis=0), (~np.isnan(values)).sum(axis=0))


def _sd(values: np.ndarray) -> np.ndarray:
    count = (~np.isnan(values)).sum(axis=0)
    return np.sqrt(ratio(np.nansum((values - _mean(values)) ** 2, axis=0), (count - 1) * (count >= _FEWEST_YEARS)))


def _year_starts(days: Days) -> np.ndarray:
    years = days.rule.year_of(days.dates)
    return np.flatnonzero(np.diff(years, prepend=years[0] - 1))


def _whole_years(days: Days) -> np.ndarray:
    observed = np.add.reduceat(days.state >= 0, _year_starts(days), dtype=int)
    return observed >= _WHOLE_YEAR * mean_months(days.rule.calendar)[days.chosen].sum()


def longest_dry_spells(days: Days) -> np.ndarray:
    """By gauge, the mean over whole years of the greatest age that a dry spell reaches in each."""
    age = spell_ages(days.state == 0)
    return _mean(np.where(_whole_years(days), np.maximum.reduceat(age, _year_starts(days)), np.nan))


def whole_spells(days: Days) -> pd.DataFrame:
    """The gauge, kind, starting month (from 0) and length of every spell that was seen from start to end."""
    rows = []
    for gauge, column in enumerate(np.ascontiguousarray(days.state.T)):
        starts, lengths, kinds, cut = find_spells(column)
        rows.append(np.column_stack([np.full(len(starts), gauge), kinds, days.month[starts], lengths])[~cut])
    return pd.DataFrame(np.concatenate(rows), columns=["gauge", "kind", "month", "length"])


def _next_day_correlation(rain: np.ndarray, seen: np.ndarray) -> np.ndarray:
    both = seen[1:] & seen[:-1]
    x, y, count = rain[1:] * both, rain[:-1] * both, np.maximum(both.sum(axis=0), 1)
    xy, xx, yy = (
        np.einsum("ij,ij->j", a, b) - a.sum(axis=0) * b.sum(axis=0) / count for a, b in ((x, y), (x, x), (y, y))
    )
    return ratio(xy, np.sqrt(np.maximum(xx * yy, 0)))


def describe(days: Days) -> dict[str, np.ndarray]:
    """Each of TITLES, by gauge, by month and gauge, or by pair; and `quantiles` of wet days, by level and gauge."""
    seen, wet, calendar = days.state >= 0, days.state == 1, days.rule.calendar
    rain, gauges = np.where(wet, days.rain, 0), len(days.stations)
    serials = month_serial(days.dates, calendar)
    firsts = np.flatnonzero(np.diff(serials, prepend=serials[0] - 1))
    total, observed, wet_days = (np.add.reduceat(part, firsts, dtype=float) for part in (rain, seen, wet))
    of_month = [serials[firsts] % 12 == month for month in range(12)]
    sums, counts, wets = (
        np.array([part[rows].sum(axis=0) for rows in of_month]) for part in (total, observed, wet_days)
    )
    complete = np.where(observed == month_length(serials[firsts], calendar)[:, None], total, np.nan)
    monthly_mean = ratio(sums, counts) * mean_months(calendar)[:, None]

    starts, whole = _year_starts(days), _whole_years(days)
    season = mean_months(calendar)[days.chosen].sum()
    annual = np.where(
        whole, ratio(np.add.reduceat(rain, starts), np.add.reduceat(seen, starts, dtype=int)) * season, np.nan
    )
    running = window_sums(rain, 5)
    areal = np.where(
        2 * seen.sum(axis=1) >= np.max(seen.sum(axis=1)), rain.sum(axis=1) / np.maximum(seen.sum(axis=1), 1), 0
    )
    areal_peaks = np.maximum.reduceat(areal, starts)
    spells = whole_spells(days)
    cell = ((spells.kind * 12 + spells.month) * gauges + spells.gauge).to_numpy()
    spell_means = ratio(*(np.bincount(cell, weights, 24 * gauges) for weights in (spells.length, None))).reshape(
        2, 12, -1
    )
    pairs, (yearly_r, shared_years) = np.triu_indices(gauges, 1), pairwise_correlation(annual)
    depths = [rain[:, at][wet[:, at]] for at in range(gauges)]
    return {
        "annual_mean_mm": monthly_mean[days.chosen].sum(axis=0),
        "annual_sd_mm": _sd(annual),
        "wet_share": ratio(wets.sum(axis=0), counts.sum(axis=0)),
        "max_1_day_mm": _mean(np.where(whole, np.maximum.reduceat(rain, starts), np.nan)),
        "max_5_days_mm": _mean(np.where(whole, np.maximum.reduceat(running, starts), np.nan)),
        "longest_dry_days": longest_dry_spells(days),
        "next_day_correlation": _next_day_correlation(rain, seen),
        "monthly_mean_mm": monthly_mean,
        "monthly_wet_share": ratio(wets, counts),
        "monthly_sd_mm": np.array([_sd(complete[rows]) for rows in of_month]),
        "wet_day_mean_mm": ratio(sums, wets),
        **{f"{kind}_spell_days": spell_means[at] for at, kind in enumerate(KINDS)},
        "occurrence_correlation": pairwise_correlation(np.where(seen, wet, np.nan))[0][pairs],
        "amount_correlation": pairwise_correlation(np.where(seen, rain, np.nan))[0][pairs],
        "annual_correlation": np.where(shared_years >= 2 * _FEWEST_YEARS, yearly_r, np.nan)[pairs],
        "max_areal_day_mm": _mean(np.where(whole.any(axis=1), areal_peaks, np.nan)[:, None]),
        "quantiles": np.column_stack(
            [np.quantile(each, QUANTILES) if len(each) else np.full(len(QUANTILES), np.nan) for each in depths]
        ),
    }
