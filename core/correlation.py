"""Correlations of series with gaps, and the repair of matrices made from them."""

from __future__ import annotations

import numpy as np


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
