"""Correlations of series with gaps, and the repair of matrices made from them."""

from __future__ import annotations

import numpy as np
from numpy.polynomial import hermite_e
from scipy import special

from .roots import bisection

# The normal scores at which `score_correlation` needs each distribution's quantiles, and their Gauss-Hermite weights.
SCORE_NODES, _SCORE_WEIGHTS = hermite_e.hermegauss(15)
_HERMITE_TERMS = 6
_BISECTION_STEPS = 20  # which find a correlation to 1e-6

_FEWEST_SHARED_ROWS = 3  # two points always lie on a line
_LEAST_RELATIVE_SPREAD = 1e-10  # under this, a series' spread is rounding noise

# Each round of the repair decomposes the matrix, so a large one gets only a few.
_LARGE_MATRIX = 400
_ROUNDS_FOR_LARGE = 3
_DIAGONAL_TOLERANCE = 1e-4
_LEAST_EIGENVALUE = 1e-14  # so that a singular matrix has a negative power


def pairwise_correlation(first: np.ndarray, second: np.ndarray | None = None) -> tuple[np.ndarray, np.ndarray]:
    """Pearson's r between columns, over the rows that both have. NaN is missing.

    Returns r and the number of those rows, each with a row for each column of `first` and a column for each of `second`
    (which is `first` if not given). r is NaN with under three rows, or where a series is constant over them.
    """
    x, x_present = _centred(first)
    y, y_present = _centred(first if second is None else second)
    count = x_present.T @ y_present
    sum_x = x.T @ y_present
    sum_y = x_present.T @ y
    sum_xx = (x * x).T @ y_present
    sum_yy = x_present.T @ (y * y)
    with np.errstate(divide="ignore", invalid="ignore"):
        spread_x = sum_xx - sum_x**2 / count
        spread_y = sum_yy - sum_y**2 / count
        r = (x.T @ y - sum_x * sum_y / count) / np.sqrt(spread_x * spread_y)
    both_vary = (spread_x > _LEAST_RELATIVE_SPREAD * sum_xx) & (spread_y > _LEAST_RELATIVE_SPREAD * sum_yy)
    return np.where((count >= _FEWEST_SHARED_ROWS) & both_vary, np.clip(r, -1, 1), np.nan), count


def _centred(values: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
    """Departures from each column's mean, with 0 in the gaps; and 1 where there is a value, else 0."""
    present = ~np.isnan(values)
    mean = np.where(present, values, 0).sum(axis=0) / np.maximum(present.sum(axis=0), 1)
    return np.where(present, values - mean, 0.0), present.astype(float)


def nearest_correlation(matrix: np.ndarray, floor: float = 1e-4, rounds: int = 30) -> tuple[np.ndarray, float]:
    """A positive definite correlation matrix close to this one, and the mean absolute change of its correlations.

    By alternating projections with Dykstra's correction (Higham 2002): in each of at most `rounds`, the eigenvalues
    are raised to `floor`, and the diagonal is set to 1. A matrix with none below `floor` is returned as it is.
    """
    size = len(matrix)
    if size < 2 or np.linalg.eigvalsh(matrix).min() >= floor:
        return matrix, 0.0
    unit_diagonal = matrix.copy()
    correction = np.zeros_like(matrix)
    for _ in range(rounds if size <= _LARGE_MATRIX else _ROUNDS_FOR_LARGE):
        start = unit_diagonal - correction
        eigenvalues, eigenvectors = np.linalg.eigh(start)
        definite = (eigenvectors * np.maximum(eigenvalues, floor)) @ eigenvectors.T
        correction = definite - start
        unit_diagonal = definite.copy()
        np.fill_diagonal(unit_diagonal, 1)
        if np.abs(np.diag(definite) - 1).max() < _DIAGONAL_TOLERANCE:
            break
    # Scaling gives a unit diagonal and keeps the matrix definite, even where the rounds have not converged.
    sd = np.sqrt(np.diag(definite))
    repaired = definite / np.outer(sd, sd)
    mean_change = float(np.abs(repaired - matrix).sum() / (size * (size - 1)))
    return (repaired + repaired.T) / 2, mean_change


def score_correlation(rain_correlation: np.ndarray, quantiles: np.ndarray) -> np.ndarray:
    """The correlation rho that normal scores need, for the rain made from them to have the given one (Nataf's model).

    `rain_correlation` is by gauge and gauge, and its NaN stay NaN. `quantiles` has a row for each gauge, with its rain
    at SCORE_NODES. This inverts r = sum over k of a_k b_k rho^k, where a and b are two gauges' Hermite coefficients of
    degrees 1 to 6, each scaled to unit length.
    """
    degrees = np.arange(1, _HERMITE_TERMS + 1)
    hermite = hermite_e.hermevander(SCORE_NODES, _HERMITE_TERMS)[:, 1:]
    coefficients = (quantiles * _SCORE_WEIGHTS) @ hermite / np.sqrt(special.factorial(degrees))
    coefficients /= np.linalg.norm(coefficients, axis=1, keepdims=True)
    products = [np.outer(of_degree, of_degree) for of_degree in coefficients.T]

    def implied_correlation(rho: np.ndarray) -> np.ndarray:
        total = np.zeros_like(rho)
        for product in reversed(products):
            total = (total + product) * rho
        return total

    rho = bisection(implied_correlation, rain_correlation, low=-1, high=1, steps=_BISECTION_STEPS)
    rho = np.where(np.isnan(rain_correlation), np.nan, rho)
    np.fill_diagonal(rho, 1)
    return rho


def symmetric_power(covariance: np.ndarray, power: float) -> np.ndarray:
    """A power of a symmetric matrix, by its eigenvalues. With 0.5 it is the symmetric square root."""
    eigenvalues, eigenvectors = np.linalg.eigh(covariance)
    return (eigenvectors * eigenvalues.clip(_LEAST_EIGENVALUE) ** power) @ eigenvectors.T
