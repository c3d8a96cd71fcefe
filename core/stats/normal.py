"""The standard normal distribution in one and two dimensions, where scipy has no quick form for arrays."""

from __future__ import annotations

import numpy as np
from scipy import special

_FURTHEST_LIMIT = 8  # the tail beyond holds under 1e-15, so infinite limits are cut to this
_NEAREST_LIMIT = 1e-9  # Owen's formula divides by the limits, so zero is moved to this


def normal_density(x: np.ndarray) -> np.ndarray:
    """exp(-x^2 / 2) / sqrt(2 pi)."""
    return np.exp(-x * x / 2) / np.sqrt(2 * np.pi)


def bivariate_normal_cdf(a: np.ndarray, b: np.ndarray, correlation: np.ndarray) -> np.ndarray:
    """P(X <= a, Y <= b) for standard normal X and Y. The arguments broadcast against each other.

    With Owen's function T, a correlation r strictly between -1 and 1, and s = sqrt(1 - r^2), it is

        (Phi(a) + Phi(b)) / 2 - T(a, (b - r a) / (a s)) - T(b, (a - r b) / (b s)),

    less 1/2 where a and b differ in sign.
    """
    a = _finite_and_not_zero(a)
    b = _finite_and_not_zero(b)
    s = np.sqrt(1 - correlation * correlation)
    owen_a = special.owens_t(a, (b - correlation * a) / (a * s))
    owen_b = special.owens_t(b, (a - correlation * b) / (b * s))
    signs_differ = a * b < 0
    return (special.ndtr(a) + special.ndtr(b) - signs_differ) / 2 - (owen_a + owen_b)


def _finite_and_not_zero(limit: np.ndarray) -> np.ndarray:
    return np.where(np.abs(limit) < _NEAREST_LIMIT, _NEAREST_LIMIT, limit.clip(-_FURTHEST_LIMIT, _FURTHEST_LIMIT))
