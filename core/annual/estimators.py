"""Estimates of A and B in Z(t) = A Z(t-1) + B V(t) (Matalas 1967)."""

from __future__ import annotations

import numpy as np

from ..correlation import nearest_correlation, pairwise_correlation, score_correlation, symmetric_power
from ..errors import Caution, InputError
from .preparation import Prepared

_INSTEAD = "Use METHOD=shrunk, or select fewer gauges."
_PRIOR_SD = 0.1  # of a network's lag-1 correlation of annual rain, which is known to be weak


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


def shrunk(prepared: Prepared) -> tuple[np.ndarray, np.ndarray, list[str]]:
    """One lag-1 coefficient for the network, shrunk by its noise, and a correlation matrix that is always sound.

    Filled years take no part: they would inflate the correlations.
    """
    scores, rain = (np.where(prepared.observed, part, np.nan) for part in (prepared.scores, prepared.detrended))
    r, overlap = pairwise_correlation(rain)
    gauges = len(r)
    pairs = ~np.eye(gauges, dtype=bool) & ~np.isnan(r)
    typical = float(np.average(r[pairs], weights=overlap[pairs])) if pairs.any() else 0.0
    # The network's typical correlation counts as one more shared year, and stands in where a pair shares none.
    blended = np.where(pairs, (overlap * np.nan_to_num(r) + typical) / (overlap + 1), typical)
    correlation, moved = nearest_correlation(score_correlation(blended, prepared.node_quantiles()))

    lag = _pooled_lag_one(scores, correlation)
    notes = [f"The network's lag-1 correlation is {lag:.2f}: last year explains {lag**2:.1%} of next year's variance."]
    if moved:
        notes.append(
            f"The correlation matrix was repaired to be positive definite; a pair moved {moved:.3f} on average."
        )
    return lag * np.eye(gauges), np.sqrt(1 - lag**2) * np.linalg.cholesky(correlation), notes


def _pooled_lag_one(scores: np.ndarray, correlation: np.ndarray) -> float:
    centred = scores - np.nanmean(scores, axis=0)
    z = centred / np.nanstd(centred, axis=0)
    products = z[1:] * z[:-1]
    counts = (~np.isnan(products)).sum(axis=0)
    if counts.sum() < 3:
        return 0.0
    # Taking out a sample mean of n years lowers each product by about 1/n.
    estimate = (np.nansum(products) + (counts / (~np.isnan(z)).sum(axis=0)).sum()) / counts.sum()
    # Correlated gauges repeat each other's luck: two gauges' products correlate by the square of their own r.
    paired = (~np.isnan(products)).astype(float)
    noise = float(((paired.T @ paired) * correlation**2).sum()) / counts.sum() ** 2
    signal = max(_PRIOR_SD**2, estimate**2 - 3 * noise)
    return float(np.clip(estimate * signal / (signal + noise), -0.9, 0.9))
