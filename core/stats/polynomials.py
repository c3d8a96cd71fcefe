"""Arrays of polynomials, and the Hermite polynomials in which functions of a normal variable are expanded."""

from __future__ import annotations

import numpy as np
from numpy.polynomial import hermite_e
from scipy import special


def polyval(coefficients: np.ndarray, x: np.ndarray | float, axis: int = -1) -> np.ndarray:
    """c[0] + c[1] x + c[2] x^2 + ..., by Horner's rule, with the coefficients c along `axis`.

    Unlike numpy's polyval, each polynomial has its own x: `x` broadcasts against the other axes of `coefficients`.
    """
    if axis != -1:
        coefficients = np.moveaxis(coefficients, axis, -1)
    total = coefficients[..., -1]
    for power in reversed(range(coefficients.shape[-1] - 1)):
        total = total * x + coefficients[..., power]
    return total


def normalized_hermite(x: np.ndarray, terms: int) -> np.ndarray:
    """He_k(x) / sqrt(k!) for k from 0 to terms - 1, along a new last axis.

    These are orthonormal under the standard normal density.
    """
    return hermite_e.hermevander(x, terms - 1) / np.sqrt(special.factorial(np.arange(terms)))


def normal_quadrature(points: int) -> tuple[np.ndarray, np.ndarray]:
    """Gauss-Hermite nodes, and weights that sum to 1: for a standard normal Z, the mean of f(Z) is
    weights @ f(nodes).
    """
    nodes, weights = hermite_e.hermegauss(points)
    return nodes, weights / weights.sum()
