"""Tests on one annual series. NaN years are skipped; a statistic that is undefined is NaN, never "no trend"."""

from __future__ import annotations

import numpy as np
from scipy import stats


def _present(values: np.ndarray) -> np.ndarray:
    return values[~np.isnan(values)]


def spearman_z(values: np.ndarray) -> float:
    """Z = D sqrt(n - 1), with D the rank correlation between the values and their order in time."""
    x = _present(values)
    if len(x) < 4 or np.ptp(x) == 0:
        return np.nan
    return float(np.corrcoef(stats.rankdata(x), np.arange(len(x)))[0, 1] * np.sqrt(len(x) - 1))


def runs_z(values: np.ndarray) -> float:
    """The runs test about the mean; values on the mean are skipped. Negative means too few runs."""
    x = _present(values)
    above = (x > x.mean())[x != x.mean()] if len(x) else x.astype(bool)
    m, n = int(above.sum()), int((~above).sum())
    if min(m, n) < 2:
        return np.nan
    runs = 1 + np.count_nonzero(np.diff(above))
    variance = 2 * m * n * (2 * m * n - m - n) / ((m + n) ** 2 * (m + n - 1))
    return float((runs - 2 * m * n / (m + n) - 1) / np.sqrt(variance))


def skewness(values: np.ndarray) -> float:
    """The uncorrected coefficient g1."""
    x = _present(values)
    if len(x) < 3 or np.ptp(x) == 0:
        return np.nan
    return float(np.mean((x - x.mean()) ** 3) / x.std() ** 3)


def skewness_limit(n: int, level: float = 0.10) -> float:
    """The |g1| that a normal sample of n exceeds with this chance.

    z sqrt(6/n) above 150 values; below, the inverse of D'Agostino's (1970) transformation, which needs 8.
    """
    z = stats.norm.isf(level / 2)
    if n > 150:
        return float(z * np.sqrt(6 / n))
    if n < 8:
        return np.nan
    kurtosis = 3 * (n * n + 27 * n - 70) * (n + 1) * (n + 3) / ((n - 2) * (n + 5) * (n + 7) * (n + 9))
    w2 = np.sqrt(2 * (kurtosis - 1)) - 1
    standardised = np.sqrt(2 / (w2 - 1)) * np.sinh(z * np.sqrt(np.log(w2) / 2))
    return float(standardised * np.sqrt(6 * (n - 2) / ((n + 1) * (n + 3))))


def grubbs_critical(n: int, level: float = 0.05) -> float:
    """The one-sided critical value T of Grubbs's test; the bounds are mean ± T s."""
    t = stats.t.isf(level / n, n - 2)
    return float((n - 1) / np.sqrt(n) * np.sqrt(t * t / (n - 2 + t * t)))


def grubbs_bounds(values: np.ndarray, level: float = 0.05, on_logs: bool = False) -> tuple[float, float]:
    """Undefined on logarithms where a value is not above zero."""
    x = _present(values)
    if len(x) < 3 or np.ptp(x) == 0 or (on_logs and x.min() <= 0):
        return np.nan, np.nan
    x = np.log(x) if on_logs else x
    bounds = x.mean() + np.array([-1, 1]) * grubbs_critical(len(x), level) * x.std(ddof=1)
    low, high = np.exp(bounds) if on_logs else bounds
    return float(low), float(high)


def grubbs_outliers(values: np.ndarray, level: float = 0.05, on_logs: bool = False) -> np.ndarray:
    low, high = grubbs_bounds(values, level, on_logs)
    return (values < low) | (values > high)


def hurst(values: np.ndarray, axis: int = 0) -> np.ndarray:
    """H = log(R/s) / log(n/2), with R the range of the cumulated departures from the mean. No gaps."""
    path = np.cumsum(values - values.mean(axis=axis, keepdims=True), axis=axis)
    with np.errstate(divide="ignore", invalid="ignore"):
        return np.log(np.ptp(path, axis=axis) / values.std(axis=axis, ddof=1)) / np.log(values.shape[axis] / 2)


def white_noise_hurst(n: int) -> np.ndarray:
    """The 5th percentile, mean and 95th percentile of H for n independent years."""
    draws = hurst(np.random.default_rng(0).standard_normal((n, 4000)))
    return np.array([np.quantile(draws, 0.05), draws.mean(), np.quantile(draws, 0.95)])


def mann_kendall(values: np.ndarray) -> tuple[float, float]:
    """Z, corrected for ties and continuity, and Sen's slope a year. Gaps keep their real length."""
    years = np.flatnonzero(~np.isnan(values))
    x, n = values[years], len(years)
    if n < 4 or np.ptp(x) == 0:
        return np.nan, np.nan
    i, j = np.triu_indices(n, 1)
    score, ties = np.sign(x[j] - x[i]).sum(), np.unique(x, return_counts=True)[1]
    variance = (n * (n - 1) * (2 * n + 5) - (ties * (ties - 1) * (2 * ties + 5)).sum()) / 18
    return float((score - np.sign(score)) / np.sqrt(variance)), float(np.median((x[j] - x[i]) / (years[j] - years[i])))


def serial_variance_factor(values: np.ndarray, slope: float) -> float:
    """What serial correlation multiplies Mann-Kendall's variance by (Hamed and Rao 1998). It can be negative.

    It sums the significant autocorrelations of the detrended series' ranks, over pairs that many real years apart.
    """
    seen = ~np.isnan(values)
    ranks, n = np.zeros(len(values)), int(seen.sum())
    ranks[seen] = stats.rankdata((values - slope * np.arange(len(values)))[seen].round(9)) - (n + 1) / 2
    if n < 4 or not (power := ranks @ ranks) > 0:
        return np.nan
    rho, left = np.correlate(ranks, ranks, "full")[len(ranks) :][: n - 1] / power, n - np.arange(1, n)
    terms = left * (left - 1) * (left - 2) * rho * (np.abs(rho) > 1.96 / np.sqrt(n))
    return float(1 + 2 * terms.sum() / (n * (n - 1) * (n - 2)))


def pettitt(values: np.ndarray) -> tuple[float, float]:
    """The position of the first value after the likeliest break, and its approximate p-value (Pettitt 1979)."""
    years = np.flatnonzero(~np.isnan(values))
    if (n := len(years)) < 8 or np.ptp(values[years]) == 0:
        return np.nan, np.nan
    u = np.abs(np.cumsum(2 * stats.rankdata(values[years]) - n - 1))[:-1]
    return float(years[u.argmax() + 1]), float(min(1, 2 * np.exp(-6 * u.max() ** 2 / (n**3 + n**2))))
