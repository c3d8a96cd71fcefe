"""Correlations and spreads in which each gauge's short record borrows strength from the whole network."""

from __future__ import annotations

import math
from itertools import combinations

import numpy as np
from scipy import ndimage

from ..progress import Progress
from ..stats.correlation import nearest_correlation, pairwise_correlation, score_correlation
from ..stats.moments import count_present
from ..stats.shrinkage import shrunk_mean, shrunk_ratio

_GAUGES_AT_A_TIME = 400  # so that the work on a large network can be cancelled

_FEWEST_PRODUCTS = 3
_FEWEST_YEARS = 5  # for a series to be standardised
_LEAST_SD = 1e-6  # a constant series standardises to zeros
_PRIOR_SD = 0.1  # of the correlation between one period's rain and the next's, which is known to be weak
_NOISE_MULTIPLE = 3  # a tuning constant: the sampling variances that r² must exceed before it widens the prior
_HIGHEST_CORRELATION = 0.9  # keeps the model stationary

_FEWEST_POOLED_GAUGES = 8  # for a line through their coefficients of variation
_LEAST_POOLED_MM = 0.1  # the coefficient of variation of a smaller mean says nothing
# Gauges share some of their sampling error, so only a part of it shows in their scatter. Both are tuning constants.
_VISIBLE_SHARE_OF_NOISE = 0.7
_LEAST_PRIOR_VARIANCE = 0.005

# The first two are tuning constants.
_DRY_PRIOR_YEARS = 15
_DRY_KERNEL_SD = 0.3  # of ln(mean), within which gauges count as equally wet
_LOG_MEANS = np.arange(-8, 10, 0.05)  # the table on which that kernel is summed
_DRY_LIMITS = (0.01, 0.97)  # a smaller chance of no rain is none, and some chance of rain must remain


def gauge_correlation(rain: np.ndarray, node_quantiles: np.ndarray, progress: Progress) -> tuple[np.ndarray, float]:
    """The correlation matrix that the gauges' normal scores need, for their rain to have the observed correlations.

    1. A pair's correlation r over its n shared years is shrunk to (n r + m) / (n + 1), where m is the mean of all
       pairs, weighted by their n. So m counts as one more year, and stands in where a pair has no r.
    2. That correlation of rain becomes one of scores, through the two marginals (Nataf's model).
    3. The matrix is made positive definite (Higham 2002).

    Args:
        rain: Millimetres, shaped (years, gauges), NaN where not observed.
        node_quantiles: Each gauge's rain at SCORE_NODES, shaped (gauges, nodes).

    Returns:
        The matrix, shaped (gauges, gauges), and the mean absolute change that step 3 made to a pair.
    """
    r, overlap = pairwise_correlation(rain)
    gauge_count = len(r)
    measured = ~np.eye(gauge_count, dtype=bool) & ~np.isnan(r)
    network_mean = float(np.average(r[measured], weights=overlap[measured])) if measured.any() else 0.0
    shrunk = shrunk_mean(np.nan_to_num(r), weights=overlap, prior=network_mean, prior_weight=1)
    of_rain = np.where(measured, shrunk, network_mean)

    of_scores = np.empty_like(of_rain)
    batches = np.array_split(np.arange(gauge_count), math.ceil(gauge_count / _GAUGES_AT_A_TIME))
    for pair_of_batches in combinations(batches, min(2, len(batches))):
        progress.check()
        gauges = np.concatenate(pair_of_batches)
        block = np.ix_(gauges, gauges)
        of_scores[block] = score_correlation(of_rain[block], node_quantiles[gauges])
    return nearest_correlation(of_scores)


def completed_correlation(scores: np.ndarray, unexplained: np.ndarray) -> np.ndarray:
    """The correlation matrix of series that the network model has completed, shaped (gauges, gauges).

    An estimate covaries with the other gauges as the rain would have, but lacks the variance of its error. So

        covariance = that of the completed scores + the mean unexplained share on the diagonal.

    The mean of all pairs counts as one more year, which makes the matrix positive definite.

    Args:
        scores, unexplained: The normal scores, and the unknown share of each one's variance, shaped (years, gauges).
    """
    year_count, gauge_count = scores.shape
    sds = np.sqrt(scores.var(axis=0) + unexplained.mean(axis=0))
    anomalies = (scores - scores.mean(axis=0)) / np.maximum(sds, _LEAST_SD)
    r = anomalies.T @ anomalies / year_count
    network_mean = (r.sum() - r.trace()) / max(gauge_count * (gauge_count - 1), 1)
    prior = float(np.clip(network_mean, 0, _HIGHEST_CORRELATION))
    correlation = shrunk_ratio(year_count * r, year_count, prior=prior, prior_weight=1)
    np.fill_diagonal(correlation, 1)
    return correlation


def pooled_correlation(
    earlier: np.ndarray,
    later: np.ndarray,
    between_gauges: np.ndarray,
    lag: int = 0,
    among: np.ndarray | slice = slice(None),
) -> float:
    """One correlation for all gauges between `earlier` in year t and `later` in year t + lag, shrunk towards zero.

    Each gauge's two series are standardised. Gauge i has n(i) products of the two, and N is the sum of n(i).

        r  = (sum of all products + bias) / N
        v  = sum over i and j of n(i, j) R(i, j)² / N²     the sampling variance of r
        τ² = max(0.1², r² - 3 v)                           the prior's variance, which widens if the data contradict it
        ρ  = r τ² / (τ² + v), held within ±0.9

    Here n(i, j) counts the years in which both gauges have a product, and R is `between_gauges`. With a lag, the bias
    is the sum of n(i) / (years of gauge i); with none it is 0. Fewer than three products give ρ = 0.

    Args:
        earlier, later: Normal scores, shaped (years, gauges), NaN where not observed.
        between_gauges: The correlation matrix of the scores, shaped (gauges, gauges).
        lag: In years.
        among: The gauges that `between_gauges` is of, if they are only a sample. They then give v.
    """
    earlier = _standardised(earlier)
    later = _standardised(later)
    products = earlier[: len(earlier) - lag] * later[lag:]
    has_product = ~np.isnan(products)
    product_counts = has_product.sum(axis=0)
    total_count = product_counts.sum()
    if product_counts[among].sum() < _FEWEST_PRODUCTS:
        return 0.0

    # Taking a sample mean of n years out of one series lowers each of its lagged products by about 1/n.
    year_counts = np.maximum(count_present(earlier), 1)
    bias = (product_counts / year_counts).sum() if lag else 0.0
    estimate = (np.nansum(products) + bias) / total_count

    # Correlated gauges repeat each other's sampling error: their products correlate by the square of their own r.
    indicator = has_product[:, among].astype(float)
    shared_years = indicator.T @ indicator
    sampling_variance = float((shared_years * between_gauges**2).sum()) / indicator.sum() ** 2

    prior_variance = max(_PRIOR_SD**2, estimate**2 - _NOISE_MULTIPLE * sampling_variance)
    posterior_mean = estimate * prior_variance / (prior_variance + sampling_variance)
    return float(np.clip(posterior_mean, -_HIGHEST_CORRELATION, _HIGHEST_CORRELATION))


def _standardised(values: np.ndarray) -> np.ndarray:
    """NaN at a gauge with too few years."""
    long_enough = count_present(values) >= _FEWEST_YEARS
    series = values[:, long_enough]
    standardised = np.full(values.shape, np.nan)
    sds = np.maximum(np.nanstd(series, axis=0), _LEAST_SD)
    standardised[:, long_enough] = (series - np.nanmean(series, axis=0)) / sds
    return standardised


def pooled_dry_probability(means: np.ndarray, rainless_years: np.ndarray, year_counts: np.ndarray) -> np.ndarray:
    """Each gauge's chance of a period with no rain, shrunk towards that of gauges that are as wet.

        p = (rainless years + 15 p₀) / (years + 15)

    p₀ is the share of rainless years at all gauges, weighted by a normal kernel in ln(mean). A gauge that has no
    like keeps its own share. All three arguments are by gauge, and the means are in millimetres.
    """
    log_means = np.log(np.maximum(means, np.exp(_LOG_MEANS[0])))
    rows = np.searchsorted(_LOG_MEANS, log_means).clip(0, len(_LOG_MEANS) - 1)

    def around(counts: np.ndarray) -> np.ndarray:
        by_row = np.bincount(rows, counts, minlength=len(_LOG_MEANS))
        return ndimage.gaussian_filter1d(by_row, _DRY_KERNEL_SD / np.diff(_LOG_MEANS)[0], mode="constant")[rows]

    of_like_gauges = around(rainless_years) / np.maximum(around(year_counts), _LEAST_SD)
    chances = shrunk_ratio(rainless_years, year_counts, prior=of_like_gauges, prior_weight=_DRY_PRIOR_YEARS)
    least, most = _DRY_LIMITS
    return np.where(chances < least, 0, np.minimum(chances, most))


def sd_shrinkage_factors(means: np.ndarray, sds: np.ndarray, year_counts: np.ndarray) -> np.ndarray:
    """The factor on each gauge's SD that shrinks it towards the SD of gauges that are as wet (empirical Bayes).

    With d the residual of a gauge from the network's least-squares line of ln(SD / mean) on ln(mean):

        v      = 1 / (2 (n - 1))                            the sampling variance of ln SD over n years
        τ²     = max(mean of d² - 0.7 mean of v, 0.005)     the true variance about the line
        shift  = -d v / (τ² + v), held within ±sqrt(v)
        factor = exp(shift + v / 2)

    The last term is there because the logarithm of a sample SD is low by half its variance. A gauge with next to no
    rain or with no spread has a factor of 1, and so have all if fewer than eight others remain.

    Args:
        means, sds: Millimetres, by gauge.
        year_counts: The years from which each SD comes.
    """
    factors = np.ones(len(means))
    usable = (means > _LEAST_POOLED_MM) & (sds > 0)
    if usable.sum() < _FEWEST_POOLED_GAUGES:
        return factors

    log_mean = np.log(means[usable])
    log_cv = np.log(sds[usable] / means[usable])
    design = np.column_stack([np.ones(len(log_mean)), log_mean])
    coefficients, *_ = np.linalg.lstsq(design, log_cv, rcond=None)
    residuals = log_cv - design @ coefficients

    sampling_variance = 1 / (2 * (year_counts[usable] - 1))
    excess_variance = float(np.mean(residuals**2) - _VISIBLE_SHARE_OF_NOISE * sampling_variance.mean())
    prior_variance = max(excess_variance, _LEAST_PRIOR_VARIANCE)
    shift = -residuals * sampling_variance / (prior_variance + sampling_variance)
    standard_error = np.sqrt(sampling_variance)
    factors[usable] = np.exp(np.clip(shift, -standard_error, standard_error) + sampling_variance / 2)
    return factors
