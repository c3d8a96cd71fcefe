"""The tests of each gauge's annual totals, before and after detrending, and its double-mass curve.

The tests themselves, with their formulas, are in `stats.series`.
"""

from __future__ import annotations

from dataclasses import dataclass
from functools import lru_cache
from typing import Any

import numpy as np
import pandas as pd
from scipy import stats

from ..aggregate import AnnualTotals
from ..immutable import Result
from ..messages import listing
from ..network import Network
from ..progress import Progress
from ..stats import series
from .neighbours import MIN_NEIGHBOURS, Neighbourhood

LEAST_YEARS = 10  # complete years that the tests need. Tuned.
# A gauge's reference series is the mean of the best so many neighbours that correlate this well. Tuned.
_REFERENCE_NEIGHBOURS = 5
_MIN_CORRELATION = 0.4
_MIN_DRIFT_RATIO = 1.1  # of the steeper slope of the double-mass curve to the other. Tuned.
# Rounding keeps values tied that differ by floating-point error alone, which matters to the tests on ranks.
_DETRENDED_DECIMALS = 6
_RATIO_DECIMALS = 9

_COLUMN_TYPES = {
    "trend": object,
    "corrected_trend": object,
    "outlier_years": object,
    "detrended_outlier_years": object,
    "grubbs_low_mm": float,
    "grubbs_high_mm": float,
    "runs_z": float,
    "spearman_z": float,
    "skewness": float,
    "hurst": float,
    "skewness_limit": float,
    "hurst_low": float,
    "hurst_high": float,
    "kendall_z": float,
    "kendall_corrected_z": float,
    "sen_slope_mm": float,
    "detrended_runs_z": float,
    "detrended_spearman_z": float,
    "detrended_skewness": float,
    "detrended_hurst": float,
    "pettitt_p": float,
    "drift_p": float,
    "drift_ratio": float,
    "pettitt_year": "Int64",
    "drift_year": "Int64",
    "drifts": "Int64",
}

_white_noise_hurst = lru_cache(series.white_noise_hurst)  # it is simulated, and many gauges are equally long


@dataclass(frozen=True, eq=False, repr=False)
class SeriesTests(Result):
    """The tests of a network's annual totals."""

    totals: AnnualTotals
    table: pd.DataFrame  # a row a gauge, with the columns of docs/methods/quality.md; missing where undefined
    references: np.ndarray  # mm, by year and gauge: the mean of its scaled neighbours
    level: float  # of significance


def series_tests(totals: AnnualTotals, level: float, on_logs: bool, progress: Progress) -> SeriesTests:
    """Test each gauge's annual totals for outliers, randomness, trend, skew, persistence and breaks.

    Parameters
    ----------
    totals : by year and gauge. A gauge needs ten complete years.
    level : the significance level of Grubbs's test, the Mann-Kendall test and the double-mass curve's bend.
    on_logs : whether Grubbs's test is of the totals' logarithms.
    progress : told how far the work is, and asked whether to stop.
    """
    years = totals.years
    layer = Network(totals.stations, totals.rule.start_of(years), totals.values, step="annual", rule=totals.rule)
    neighbourhood = Neighbourhood(layer)
    references = np.full(totals.values.shape, np.nan)
    rows = []
    for gauge in progress.over(range(len(totals.stations))):
        values = totals.values[:, gauge]
        references[:, gauge] = _reference_series(neighbourhood, gauge)
        own_tests = _tests_of_gauge(values, years, level, on_logs)
        rows.append(own_tests | _double_mass(values, references[:, gauge], years, level))
    table = pd.DataFrame(rows).reindex(columns=list(_COLUMN_TYPES)).astype(_COLUMN_TYPES)
    return SeriesTests(totals=totals, table=table, references=references, level=level)


def _reference_series(neighbourhood: Neighbourhood, gauge: int) -> np.ndarray:
    """By year, the mean of the gauge's best scaled neighbours; NaN with too few."""
    ranked = neighbourhood.scaled_neighbours_of(gauge, _MIN_CORRELATION).ranked(_REFERENCE_NEIGHBOURS)
    count = np.where(ranked.count >= MIN_NEIGHBOURS, ranked.count, np.nan)
    return np.nansum(ranked.rain, axis=0) / count


def _tests_of_gauge(values: np.ndarray, years: np.ndarray, level: float, on_logs: bool) -> dict[str, Any]:
    """The columns that need no neighbours."""
    count = int(np.count_nonzero(~np.isnan(values)))
    if count < LEAST_YEARS:
        return {"trend": "undefined", "corrected_trend": "undefined"}

    row = _trend_tests(values, level) | _repeated_tests(values, years, level, on_logs)
    for name, result in _repeated_tests(_detrended(values, years), years, level, on_logs).items():
        row[f"detrended_{name}"] = result
    row["grubbs_low_mm"], row["grubbs_high_mm"] = series.grubbs_bounds(values, level, on_logs)
    row["hurst_low"], _, row["hurst_high"] = _white_noise_hurst(count)
    row["skewness_limit"] = series.skewness_limit(count)
    first_after_break, row["pettitt_p"] = series.pettitt(values)
    row["pettitt_year"] = years[0] + first_after_break
    return row


def _repeated_tests(values: np.ndarray, years: np.ndarray, level: float, on_logs: bool) -> dict[str, Any]:
    """The tests that are made both before and after detrending."""
    observed = values[~np.isnan(values)]
    return {
        "outlier_years": listing(years[series.grubbs_outliers(values, level, on_logs)]),
        "runs_z": series.runs_z(values),
        "spearman_z": series.spearman_z(values),
        "skewness": series.skewness(values),
        "hurst": float(series.hurst(observed)) if np.ptp(observed) else np.nan,
    }


def _detrended(values: np.ndarray, years: np.ndarray) -> np.ndarray:
    """The totals without the slope of their least-squares line. They keep their mean."""
    observed = ~np.isnan(values)
    centred_years = years - years[observed].mean()
    slope, _ = np.polyfit(centred_years[observed], values[observed], 1)
    return (values - slope * centred_years).round(_DETRENDED_DECIMALS)


def _trend_tests(values: np.ndarray, level: float) -> dict[str, Any]:
    """The Mann-Kendall test, as it is and with Hamed and Rao's (1998) variance for serial correlation."""
    z, sen_slope = series.mann_kendall(values)
    variance_factor = series.serial_variance_factor(values, sen_slope)
    corrected_z = z / np.sqrt(variance_factor) if variance_factor > 0 else np.nan
    return {
        "kendall_z": z,
        "kendall_corrected_z": corrected_z,
        "sen_slope_mm": sen_slope,
        "trend": _trend_in_words(z, level),
        "corrected_trend": _trend_in_words(corrected_z, level),
    }


def _trend_in_words(z: float, level: float) -> str:
    if np.isnan(z):
        return "undefined"
    if abs(z) <= stats.norm.isf(level / 2):
        return "none"
    return "rising" if z > 0 else "falling"


def _double_mass(values: np.ndarray, reference: np.ndarray, years: np.ndarray, level: float) -> dict[str, Any]:
    """The bend of the double-mass curve; no columns if the gauge has too few years in common with its neighbours.

    The curve's slope is the gauge's ratio to the reference series, so its bend is Pettitt's (1979) break in that
    ratio. The gauge drifts if the break is significant and one slope is at least 1.1 times the other.
    """
    ratio = values / np.where(reference > 0, reference, np.nan)
    known = ~np.isnan(ratio)
    first_after_bend, p_value = series.pettitt(ratio.round(_RATIO_DECIMALS))
    if np.count_nonzero(known) < LEAST_YEARS or np.isnan(first_after_bend):
        return {}

    is_after = np.arange(len(years)) >= first_after_bend
    before = known & ~is_after
    after = known & is_after
    slope_before = values[before].sum() / reference[before].sum()
    slope_after = values[after].sum() / reference[after].sum()
    is_large = max(slope_before, slope_after) >= _MIN_DRIFT_RATIO * min(slope_before, slope_after)
    return {
        "drift_year": years[int(first_after_bend)],
        "drift_p": p_value,
        "drift_ratio": slope_after / slope_before if slope_before else np.nan,
        "drifts": int(p_value < level and is_large),
    }
