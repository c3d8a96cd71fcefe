"""Each gauge's annual totals: the series tests before and after detrending, and its double-mass curve."""

from __future__ import annotations

from dataclasses import dataclass
from functools import lru_cache
from typing import Any

import numpy as np
import pandas as pd
from scipy import stats

from ..aggregate import AnnualTotals
from ..messages import listing
from ..network import Network
from ..progress import Progress
from ..stats import series
from .neighbours import Neighbourhood

LEAST_YEARS = 10
_LEAST_R, _REFERENCES = 0.4, 5
_LEAST_DRIFT = 1.1
_noise_hurst = lru_cache(series.white_noise_hurst)
_OF_A_SERIES = ("runs_z", "spearman_z", "skewness", "hurst")
_REAL = (
    *("grubbs_low_mm", "grubbs_high_mm", *_OF_A_SERIES, "skewness_limit", "hurst_low", "hurst_high"),
    *("kendall_z", "kendall_corrected_z", "sen_slope_mm", *(f"detrended_{name}" for name in _OF_A_SERIES)),
    *("pettitt_p", "drift_p", "drift_ratio"),
)
_TYPES = {
    **dict.fromkeys(("trend", "corrected_trend", "outlier_years", "detrended_outlier_years"), object),
    **dict.fromkeys(_REAL, float),
    **dict.fromkeys(("pettitt_year", "drift_year", "drifts"), "Int64"),
}


@dataclass(frozen=True, eq=False)
class SeriesTests:
    """`table` has a row a gauge. `references` is what each gauge's neighbours suggest for each year."""

    totals: AnnualTotals
    table: pd.DataFrame
    references: np.ndarray
    level: float


def _verdict(z: float, level: float) -> str:
    if np.isnan(z):
        return "undefined"
    return "none" if abs(z) <= stats.norm.isf(level / 2) else "rising" if z > 0 else "falling"


def _of_a_series(values: np.ndarray, years: np.ndarray, level: float, on_logs: bool) -> dict[str, Any]:
    present = values[~np.isnan(values)]
    return {
        "outlier_years": listing(years[series.grubbs_outliers(values, level, on_logs)]),
        "runs_z": series.runs_z(values),
        "spearman_z": series.spearman_z(values),
        "skewness": series.skewness(values),
        "hurst": float(series.hurst(present)) if np.ptp(present) else np.nan,
    }


def _tests(values: np.ndarray, years: np.ndarray, level: float, on_logs: bool) -> dict[str, Any]:
    seen = ~np.isnan(values)
    if (count := int(seen.sum())) < LEAST_YEARS:
        return {"trend": "undefined", "corrected_trend": "undefined"}
    z, slope = series.mann_kendall(values)
    factor = series.serial_variance_factor(values, slope)
    corrected = z / np.sqrt(factor) if factor > 0 else np.nan
    centred = years - years[seen].mean()
    detrended = (values - np.polyfit(centred[seen], values[seen], 1)[0] * centred).round(6)
    position, chance = series.pettitt(values)
    return {
        **dict(zip(("grubbs_low_mm", "grubbs_high_mm"), series.grubbs_bounds(values, level, on_logs))),
        **_of_a_series(values, years, level, on_logs),
        **{f"detrended_{name}": each for name, each in _of_a_series(detrended, years, level, on_logs).items()},
        **dict(zip(("hurst_low", "hurst_high"), _noise_hurst(count)[::2])),
        "skewness_limit": series.skewness_limit(count),
        "kendall_z": z,
        "kendall_corrected_z": corrected,
        "sen_slope_mm": slope,
        "trend": _verdict(z, level),
        "corrected_trend": _verdict(corrected, level),
        "pettitt_year": years[0] + position,
        "pettitt_p": chance,
    }


def _double_mass(values: np.ndarray, reference: np.ndarray, years: np.ndarray, level: float) -> dict[str, Any]:
    """The curve's slope is the ratio to the neighbours, so its bend is Pettitt's break in that ratio."""
    ratio = values / np.where(reference > 0, reference, np.nan)
    position, chance = series.pettitt(ratio.round(9))
    if np.count_nonzero(seen := ~np.isnan(ratio)) < LEAST_YEARS or np.isnan(position):
        return {}
    after = np.arange(len(years)) >= position
    old, new = (values[seen & side].sum() / reference[seen & side].sum() for side in (~after, after))
    return {
        "drift_year": years[int(position)],
        "drift_p": chance,
        "drift_ratio": new / old if old else np.nan,
        "drifts": int(chance < level and max(old, new) >= _LEAST_DRIFT * min(old, new)),
    }


def series_tests(totals: AnnualTotals, level: float, on_logs: bool, progress: Progress) -> SeriesTests:
    years, rows, references = totals.years, [], np.full(totals.values.shape, np.nan)
    near = Neighbourhood(Network(totals.stations, totals.rule.start_of(years), totals.values, "annual", totals.rule))
    for gauge in progress.over(range(len(totals.stations))):
        ranked, count = near.scaled(gauge, near.around(gauge, _LEAST_R)).ranked(_REFERENCES)
        references[:, gauge] = np.nansum(ranked, axis=0) / np.where(count >= 2, count, np.nan)
        values = totals.values[:, gauge]
        rows.append(_tests(values, years, level, on_logs) | _double_mass(values, references[:, gauge], years, level))
    return SeriesTests(totals, pd.DataFrame(rows).reindex(columns=list(_TYPES)).astype(_TYPES), references, level)
