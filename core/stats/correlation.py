"""Correlations of series with gaps, and the repair of matrices made from them."""

from __future__ import annotations

import math

import numpy as np
from numpy.polynomial import hermite_e

SCORE_NODES, _SCORE_WEIGHTS = hermite_e.hermegauss(15)
_HERMITE_TERMS = 6


def pairwise_correlation(first: np.ndarray, second: np.ndarray | None = None) -> tuple[np.ndarray, np.ndarray]:
    """Pearson's r between columns over the rows that both have, and the number of those rows. NaN where undefined."""
    second = first if second is None else second
    (x, x_seen), (y, y_seen) = _centred(first), _centred(second)
    count = x_seen.T @ y_seen
    sum_x, sum_y = x.T @ y_seen, x_seen.T @ y
    square_x, square_y = (x * x).T @ y_seen, x_seen.T @ (y * y)
    with np.errstate(divide="ignore", invalid="ignore"):
        spread_x, spread_y = square_x - sum_x**2 / count, square_y - sum_y**2 / count
        r = (x.T @ y - sum_x * sum_y / count) / np.sqrt(spread_x * spread_y)
    defined = (count > 2) & (spread_x > 1e-10 * square_x) & (spread_y > 1e-10 * square_y)
    return np.where(defined, np.clip(r, -1, 1), np.nan), count


def _centred(values: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
    seen = ~np.isnan(values)
    mean = np.where(seen, values, 0).sum(axis=0) / np.maximum(seen.sum(axis=0), 1)
    return np.where(seen, values - mean, 0.0), seen.astype(float)


def nearest_correlation(matrix: np.ndarray, floor: float = 1e-4, rounds: int = 30) -> tuple[np.ndarray, float]:
    """A positive definite correlation matrix close to this one, and the mean absolute change of its correlations.

    Alternating projections with Dykstra's correction (Higham 2002).
    """
    size = len(matrix)
    if size < 2 or np.linalg.eigvalsh(matrix)[0] >= floor:
        return matrix, 0.0
    current, correction = matrix.copy(), np.zeros_like(matrix)
    for _ in range(rounds if size <= 400 else 3):
        start = current - correction
        values, vectors = np.linalg.eigh(start)
        definite = (vectors * np.maximum(values, floor)) @ vectors.T
        correction, current = definite - start, definite.copy()
        np.fill_diagonal(current, 1)
        if np.abs(np.diag(definite) - 1).max() < 1e-4:
            break
    scale = np.sqrt(np.diag(definite))
    repaired = definite / np.outer(scale, scale)
    return (repaired + repaired.T) / 2, float(np.abs(repaired - matrix).sum() / (size * (size - 1)))


def score_correlation(rain_correlation: np.ndarray, quantiles: np.ndarray) -> np.ndarray:
    """The correlation that normal scores need, for the rain made from them to have the given one (Nataf's model).

    `quantiles` has each gauge's rain at SCORE_NODES. This inverts r = sum of a(k) b(k) rho^k, where a and b are two
    gauges' normalised Hermite coefficients.
    """
    norms = np.sqrt([math.factorial(k) for k in range(1, _HERMITE_TERMS + 1)])
    coefficients = (quantiles * _SCORE_WEIGHTS) @ hermite_e.hermevander(SCORE_NODES, _HERMITE_TERMS)[:, 1:] / norms
    coefficients /= np.linalg.norm(coefficients, axis=1, keepdims=True)
    products = [np.outer(term, term) for term in coefficients.T[::-1]]
    low, high = np.full_like(rain_correlation, -1), np.ones_like(rain_correlation)
    for _ in range(20):
        middle, reached = (low + high) / 2, np.zeros_like(low)
        for product in products:
            reached = (reached + product) * middle
        short = reached < rain_correlation
        low, high = np.where(short, middle, low), np.where(short, high, middle)
    result = np.where(np.isnan(rain_correlation), np.nan, (low + high) / 2)
    np.fill_diagonal(result, 1)
    return result


def symmetric_power(covariance: np.ndarray, power: float) -> np.ndarray:
    values, vectors = np.linalg.eigh(covariance)
    return (vectors * values.clip(1e-14) ** power) @ vectors.T
