"""Tests on one annual series. NaN years are skipped; a statistic that is undefined is NaN, never "no trend"."""

from __future__ import annotations

from typing import NamedTuple

import numpy as np
from scipy import stats

_NORMAL_SKEWNESS_FROM = 150  # above so many values, the skewness of a normal sample is itself nearly normal
_SIGNIFICANT_Z = 1.96  # two-sided, at 5%
_WHITE_NOISE_SERIES = 4000
_PAIRS_AT_A_TIME = 4_000_000  # over all series: 32 MB
TIE_DECIMALS = 9  # detrended values that differ only by rounding are ties


class Trend(NamedTuple):
    """Mann-Kendall's Z, which is positive for a rise, and Sen's slope in the series' unit a year."""

    z: float
    slope: float


class ChangePoint(NamedTuple):
    """The position of the first value after a break, and the break's p-value."""

    position: float
    p_value: float


def _present(values: np.ndarray) -> np.ndarray:
    return values[~np.isnan(values)]


def spearman_z(values: np.ndarray) -> float:
    """Z = D sqrt(n - 1), with D the rank correlation between the values and their order in time."""
    x = _present(values)
    if len(x) < 4 or np.ptp(x) == 0:
        return np.nan
    return float(np.corrcoef(stats.rankdata(x), np.arange(len(x)))[0, 1] * np.sqrt(len(x) - 1))


def runs_z(values: np.ndarray) -> float:
    """The runs test about the mean; values on the mean are skipped. Negative means too few runs.

    With m values above and n below, Z = (runs - 2mn / (m + n) - 1) / sqrt(2mn (2mn - m - n) / ((m + n)^2 (m + n - 1))).
    """
    x = _present(values)
    if not len(x):
        return np.nan
    above = x[x != x.mean()] > x.mean()
    m = int(above.sum())
    n = len(above) - m
    if min(m, n) < 2:
        return np.nan
    runs = 1 + np.count_nonzero(np.diff(above))
    variance = 2 * m * n * (2 * m * n - m - n) / ((m + n) ** 2 * (m + n - 1))
    return float((runs - 2 * m * n / (m + n) - 1) / np.sqrt(variance))


def skewness(values: np.ndarray) -> float:
    """The uncorrected coefficient g1 = m3 / m2^1.5, from the central moments."""
    x = _present(values)
    if len(x) < 3 or np.ptp(x) == 0:
        return np.nan
    return float(np.mean((x - x.mean()) ** 3) / x.std() ** 3)


def skewness_limit(n: int, level: float = 0.10) -> float:
    """The |g1| that a normal sample of n exceeds with this chance.

    z sqrt(6/n) above 150 values; below, the inverse of D'Agostino's (1970) transformation, which needs 8.
    """
    z = stats.norm.isf(level / 2)
    if n > _NORMAL_SKEWNESS_FROM:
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
    """The lowest and highest value that Grubbs's test accepts, each at this one-sided `level`.

    With `on_logs` the test is of the logarithms, and so is undefined where a value is not above zero.
    """
    x = _present(values)
    if len(x) < 3 or np.ptp(x) == 0 or (on_logs and x.min() <= 0):
        return np.nan, np.nan
    x = np.log(x) if on_logs else x
    bounds = x.mean() + np.array([-1, 1]) * grubbs_critical(len(x), level) * x.std(ddof=1)
    low, high = np.exp(bounds) if on_logs else bounds
    return float(low), float(high)


def grubbs_outliers(values: np.ndarray, level: float = 0.05, on_logs: bool = False) -> np.ndarray:
    """A mask of the values outside `grubbs_bounds`; none where those are undefined."""
    low, high = grubbs_bounds(values, level, on_logs)
    return (values < low) | (values > high)


def hurst(values: np.ndarray, axis: int = 0) -> np.ndarray:
    """H = log(R/s) / log(n/2), with R the range of the cumulated departures from the mean. No gaps."""
    path = np.cumsum(values - values.mean(axis=axis, keepdims=True), axis=axis)
    with np.errstate(divide="ignore", invalid="ignore"):
        return np.log(np.ptp(path, axis=axis) / values.std(axis=axis, ddof=1)) / np.log(values.shape[axis] / 2)


def white_noise_hurst(n: int) -> np.ndarray:
    """The 5th percentile, mean and 95th percentile of H for n independent years."""
    draws = hurst(np.random.default_rng(0).standard_normal((n, _WHITE_NOISE_SERIES)))
    return np.array([np.quantile(draws, 0.05), draws.mean(), np.quantile(draws, 0.95)])


def mann_kendall(values: np.ndarray) -> Trend:
    """The Mann-Kendall test, corrected for ties and continuity, and Sen's slope. Gaps keep their real length.

    S is the sum of sign(later - earlier) over all pairs, and Z = (S - sign(S)) / sqrt(variance of S). Sen's slope is
    the median of the pairs' slopes.
    """
    years = np.flatnonzero(~np.isnan(values))
    x = values[years]
    n = len(x)
    if n < 4 or np.ptp(x) == 0:
        return Trend(np.nan, np.nan)
    earlier, later = np.triu_indices(n, 1)
    rises = x[later] - x[earlier]
    s = np.sign(rises).sum()
    _, ties = np.unique(x, return_counts=True)
    variance = (n * (n - 1) * (2 * n + 5) - (ties * (ties - 1) * (2 * ties + 5)).sum()) / 18
    slopes = rises / (years[later] - years[earlier])
    return Trend(z=float((s - np.sign(s)) / np.sqrt(variance)), slope=float(np.median(slopes)))


def sen_slopes(values: np.ndarray) -> np.ndarray:
    """Sen's slope of many series at once, by year and series, in their unit a year. NaN with under two values."""
    earlier, later = np.triu_indices(len(values), 1)
    medians = np.full(values.shape[1], np.nan)
    if not len(earlier):
        return medians
    at_a_time = max(1, _PAIRS_AT_A_TIME // len(earlier))
    for start in range(0, len(medians), at_a_time):
        some = values.T[start : start + at_a_time]
        slopes = np.sort((some[:, later] - some[:, earlier]) / (later - earlier), axis=1)  # NaN goes last
        pairs = (~np.isnan(slopes)).sum(axis=1)
        rows = np.arange(len(slopes))
        medians[start : start + at_a_time] = (slopes[rows, (pairs - 1) // 2] + slopes[rows, pairs // 2]) / 2
    return medians


def sen_interval(values: np.ndarray, z: float) -> tuple[float, float]:
    """The slopes that a Mann-Kendall test with the critical value `z` accepts (Sen 1968). It needs two values.

    Of the N pairs' slopes in order, they lie between those of the ranks (N - z s) / 2 and (N + z s) / 2 + 1, where s is
    the standard deviation of S without ties.
    """
    years = np.flatnonzero(~np.isnan(values))
    n = len(years)
    earlier, later = np.triu_indices(n, 1)
    slopes = np.sort((values[years[later]] - values[years[earlier]]) / (years[later] - years[earlier]))
    reach = z * np.sqrt(n * (n - 1) * (2 * n + 5) / 18)
    ranks = [(len(slopes) - reach) / 2, (len(slopes) + reach) / 2 + 1]
    low, high = np.interp(ranks, np.arange(1, len(slopes) + 1), slopes)
    return float(low), float(high)


def serial_variance_factor(values: np.ndarray, slope: float) -> float:
    """What serial correlation multiplies Mann-Kendall's variance by (Hamed and Rao 1998). It can be negative.

    It sums the significant autocorrelations of the detrended series' ranks, over pairs that many real years apart:
    1 + 2 sum((n - lag) (n - lag - 1) (n - lag - 2) rho(lag)) / (n (n - 1) (n - 2)). `slope` is the trend a year.
    """
    present = ~np.isnan(values)
    n = int(present.sum())
    detrended = values - slope * np.arange(len(values))
    centred_ranks = np.zeros(len(values))
    centred_ranks[present] = stats.rankdata(detrended[present].round(TIE_DECIMALS)) - (n + 1) / 2
    sum_of_squares = centred_ranks @ centred_ranks
    if n < 4 or not sum_of_squares > 0:
        return np.nan
    lags = np.arange(1, n)
    lagged_products = np.correlate(centred_ranks, centred_ranks, "full")[len(values) - 1 :]  # from lag 0
    rho = lagged_products[lags] / sum_of_squares
    significant = np.abs(rho) > _SIGNIFICANT_Z / np.sqrt(n)
    terms = (n - lags) * (n - lags - 1) * (n - lags - 2) * rho * significant
    return float(1 + 2 * terms.sum() / (n * (n - 1) * (n - 2)))


def pettitt(values: np.ndarray) -> ChangePoint:
    """The likeliest break, by Pettitt's (1979) test. It needs eight values.

    U(t) is the sum of sign(earlier - later) over the pairs that straddle t. The break is where |U| has its maximum K,
    and the p-value is about 2 exp(-6 K^2 / (n^3 + n^2)).
    """
    years = np.flatnonzero(~np.isnan(values))
    n = len(years)
    if n < 8 or np.ptp(values[years]) == 0:
        return ChangePoint(np.nan, np.nan)
    u = np.abs(np.cumsum(2 * stats.rankdata(values[years]) - n - 1))[:-1]
    p_value = min(1, 2 * np.exp(-6 * u.max() ** 2 / (n**3 + n**2)))
    return ChangePoint(position=float(years[u.argmax() + 1]), p_value=float(p_value))
