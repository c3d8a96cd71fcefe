"""The correlation that normal scores need, for the rain made from them to have the observed one (Nataf's model)."""

from __future__ import annotations

import math
from collections.abc import Sequence

import numpy as np
from numpy.polynomial import hermite_e

from .margins import Margin

_TERMS = 6


def score_correlation(rain_correlation: np.ndarray, margins: Sequence[Margin]) -> np.ndarray:
    """Inverts r = sum of a(k) b(k) rho^k, where a and b are the margins' normalised Hermite coefficients."""
    nodes, weights = hermite_e.hermegauss(15)
    basis = hermite_e.hermevander(nodes, _TERMS)[:, 1:] / np.sqrt([math.factorial(k) for k in range(1, _TERMS + 1)])
    coefficients = np.array([(margin.rain(nodes) * weights) @ basis for margin in margins])
    coefficients /= np.linalg.norm(coefficients, axis=1, keepdims=True)
    low, high = np.full_like(rain_correlation, -1), np.ones_like(rain_correlation)
    for _ in range(20):
        middle, reached = (low + high) / 2, np.zeros_like(low)
        for term in coefficients.T[::-1]:
            reached = (reached + np.outer(term, term)) * middle
        short = reached < rain_correlation
        low, high = np.where(short, middle, low), np.where(short, high, middle)
    result = (low + high) / 2
    np.fill_diagonal(result, 1)
    return result


def symmetric_power(covariance: np.ndarray, power: float) -> np.ndarray:
    values, vectors = np.linalg.eigh(covariance)
    return (vectors * values.clip(1e-14) ** power) @ vectors.T
