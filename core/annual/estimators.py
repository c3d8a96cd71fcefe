"""Estimates of A and B in Z(t) = A Z(t-1) + B V(t) (Matalas 1967)."""

from __future__ import annotations

from itertools import combinations

import numpy as np

from ..errors import InputError
from ..messages import Caution
from ..progress import Progress
from ..stats.correlation import nearest_correlation, pairwise_correlation, score_correlation, symmetric_power
from .preparation import Prepared

MEMORY_NOTE = "The network's lag-1 correlation"
_INSTEAD = "Use METHOD=shrunk, or select fewer gauges."
_GAUGES_AT_A_TIME = 400
_FEWEST_POOLED = 8
_LEAST_POOLED_MM = 0.1
_PRIOR_SD = 0.1  # of the correlation between one period's rain and the next's, which is known to be weak


def matalas(scores: np.ndarray) -> tuple[np.ndarray, np.ndarray, list[str]]:
    """As published: A = S1 inv(S0), and B from the Cholesky factor of S0 - A S0 A'."""
    years, gauges = scores.shape
    if gauges >= years:
        raise InputError(
            f"The matalas estimator needs more years than gauges, and here are {gauges} gauges and {years} years, "
            f"so their covariance matrix is singular. {_INSTEAD}"
        )
    z = (scores - scores.mean(axis=0)) / scores.std(axis=0, ddof=1)
    s0, s1 = z.T @ z / (years - 1), z[1:].T @ z[:-1] / (years - 1)
    if np.linalg.cond(s0) > 1e10:
        raise InputError(
            "The matalas estimator cannot tell these gauges apart: one is a copy or an exact mix of others, "
            f"perhaps through gap filling, so their covariance matrix is singular. {_INSTEAD}"
        )
    a = np.linalg.solve(s0, s1.T).T
    residual = s0 - a @ s0 @ a.T
    notes: list[str] = []
    if years < 10 * gauges:
        notes.append(
            Caution(
                f"The matalas estimator fits {gauges} coefficients a gauge to {years} years. It mistakes noise for "
                "memory, so its forecasts are overconfident; METHOD=shrunk is not."
            )
        )
    if np.linalg.eigvalsh(residual)[0] > 1e-10:
        return a, np.linalg.cholesky(residual), notes
    notes.append(Caution("The residual covariance has no Cholesky factor, so B is its symmetric square root."))
    return a, symmetric_power(residual, 0.5), notes


def shrunk(prepared: Prepared, progress: Progress) -> tuple[np.ndarray, np.ndarray, list[str]]:
    """One lag-1 coefficient for the network, shrunk by its noise, and a correlation matrix that is always sound.

    Filled years take no part: they would inflate the correlations.
    """
    scores, rain = (np.where(prepared.observed, part, np.nan) for part in (prepared.scores, prepared.detrended))
    correlation, moved = gauge_correlation(rain, prepared.node_quantiles(), progress)
    lag = pooled_correlation(scores, scores, correlation, lag=1)
    notes = [f"{MEMORY_NOTE} is {lag:.2f}: last year explains {lag**2:.1%} of next year's variance."]
    if moved:
        notes.append(
            f"The correlation matrix was repaired to be positive definite; a pair moved {moved:.3f} on average."
        )
    return lag * np.eye(len(correlation)), np.sqrt(1 - lag**2) * np.linalg.cholesky(correlation), notes


def gauge_correlation(rain: np.ndarray, node_quantiles: np.ndarray, progress: Progress) -> tuple[np.ndarray, float]:
    """The positive definite correlation of scores that gives the rain its own, and how far the repair moved it."""
    r, overlap = pairwise_correlation(rain)
    pairs = ~np.eye(len(r), dtype=bool) & ~np.isnan(r)
    typical = float(np.average(r[pairs], weights=overlap[pairs])) if pairs.any() else 0.0
    # The network's typical correlation counts as one more shared year, and stands in where a pair shares none.
    blended = np.where(pairs, (overlap * np.nan_to_num(r) + typical) / (overlap + 1), typical)
    # In pieces, so that a large network can be cancelled.
    pieces = np.array_split(np.arange(len(r)), -(-len(r) // _GAUGES_AT_A_TIME))
    wanted = np.empty_like(blended)
    for chosen in combinations(pieces, min(2, len(pieces))):
        progress.check()
        at = np.concatenate(chosen)
        wanted[np.ix_(at, at)] = score_correlation(blended[np.ix_(at, at)], node_quantiles[at])
    return nearest_correlation(wanted)


def pooled_correlation(earlier: np.ndarray, later: np.ndarray, correlation: np.ndarray, lag: int = 0) -> float:
    """One correlation for all gauges between two series of scores, `lag` years apart, shrunk by its noise."""
    first, second = (
        (part - np.nanmean(part, axis=0)) / np.maximum(np.nanstd(part, axis=0), 1e-6) for part in (earlier, later)
    )
    products = first[: len(first) - lag] * second[lag:]
    counts = (~np.isnan(products)).sum(axis=0)
    if counts.sum() < 3:
        return 0.0
    # Taking a sample mean of n years out of one series lowers each of its lagged products by about 1/n.
    bias = (counts / (~np.isnan(first)).sum(axis=0)).sum() if lag else 0.0
    estimate = (np.nansum(products) + bias) / counts.sum()
    # Correlated gauges repeat each other's luck: two gauges' products correlate by the square of their own r.
    paired = (~np.isnan(products)).astype(float)
    noise = float(((paired.T @ paired) * correlation**2).sum()) / counts.sum() ** 2
    signal = max(_PRIOR_SD**2, estimate**2 - 3 * noise)
    return float(np.clip(estimate * signal / (signal + noise), -0.9, 0.9))


def pooled_spread(means: np.ndarray, spreads: np.ndarray, years: np.ndarray) -> np.ndarray:
    """The factor that draws each gauge's SD towards that of gauges as wet, as far as its few years warrant.

    Empirical Bayes on the logarithm of the coefficient of variation. No gauge moves by over its standard error.
    """
    factors, usable = np.ones(len(means)), (means > _LEAST_POOLED_MM) & (spreads > 0)
    if usable.sum() < _FEWEST_POOLED:
        return factors
    wetness, variation = np.log(means[usable]), np.log(spreads[usable] / means[usable])
    basis, noise = np.column_stack([np.ones(len(wetness)), wetness]), 1 / (2 * (years[usable] - 1))
    departures = variation - basis @ np.linalg.lstsq(basis, variation, rcond=None)[0]
    # Gauges share some of their luck, so not all of the noise shows in their scatter.
    real = max(float(np.mean(departures**2) - 0.7 * noise.mean()), 0.005)
    move = np.clip(-departures * noise / (real + noise), -np.sqrt(noise), np.sqrt(noise))
    factors[usable] = np.exp(move + noise / 2)  # the logarithm of a sample SD is low by half its variance
    return factors
