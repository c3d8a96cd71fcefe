"""The covariances of rain that the latent fields imply, in closed form (Mehler's formula).

A function of Z and E is expanded in Hermite polynomials. The covariance of two such is then a polynomial in the two
fields' correlations, so a fit needs no simulation. Coefficients end in two axes: the order in the field that is
already known, and the order in the field that is sought.
"""

from __future__ import annotations

from collections.abc import Sequence
from typing import Callable

import numpy as np
from numpy.polynomial import hermite_e, legendre
from scipy import special

from .amounts import Amount
from .depths import excess_at
from .latent import wet_ranks

_WHERE_TERMS, _DEPTH_TERMS = 20, 5
_WET_TERMS = 96  # a step needs more terms than a ramp
_Z_NODES, _Z_WEIGHTS = legendre.leggauss(36)
_E_NODES, _E_WEIGHTS = hermite_e.hermegauss(11)


def _hermite(x: np.ndarray, terms: int) -> np.ndarray:
    return hermite_e.hermevander(x, terms - 1) / np.sqrt(special.factorial(np.arange(terms)))


def _density(x: np.ndarray) -> np.ndarray:
    return np.exp(-x * x / 2) / np.sqrt(2 * np.pi)


def _limit(wet_share: np.ndarray) -> np.ndarray:
    return -special.ndtri(np.clip(wet_share, 1e-4, 1 - 1e-4))


def _with_remainder(terms: np.ndarray, variance: np.ndarray) -> np.ndarray:
    """What the series leaves of the variance goes into its last term."""
    terms[..., -1] = np.sqrt(np.maximum(variance - (terms[..., :-1] ** 2).sum(axis=-1), 0))
    return terms


def wet_coefficients(wet_share: np.ndarray) -> np.ndarray:
    """Of the wet-day indicator, with Z sought."""
    limit, terms = _limit(wet_share), np.zeros((*wet_share.shape, _WET_TERMS + 1))
    terms[..., 1:] = _density(limit)[..., None] * _hermite(limit, _WET_TERMS) / np.sqrt(np.arange(1, _WET_TERMS + 1))
    share = special.ndtr(-limit)
    return _with_remainder(terms, share * (1 - share))[..., None, :]


def rain_coefficients(
    wet_share: np.ndarray, amounts: Sequence[Amount], threshold: float, coupling: float
) -> np.ndarray:
    """Of a day's rain at each gauge in one month, with Z known and E sought."""
    limit, ranks = _limit(wet_share)[:, None], wet_ranks(wet_share, coupling)
    z = limit + (_Z_NODES + 1) / 2 * (6 - limit)
    z_weights, e_weights = _Z_WEIGHTS / 2 * (6 - limit) * _density(z), _E_WEIGHTS / _E_WEIGHTS.sum()
    scores = coupling * z[..., None] + np.sqrt(1 - coupling**2) * _E_NODES
    rain = threshold + np.array([excess_at(*each) for each in zip(amounts, ranks, scores)])
    by_z = rain @ (e_weights[:, None] * _hermite(_E_NODES, _DEPTH_TERMS))
    terms = np.einsum("gz,gzj,gzk->gkj", z_weights, _hermite(z, _WHERE_TERMS), by_z, optimize=True)
    terms = _with_remainder(terms, np.einsum("gz,gzk->gk", z_weights, by_z**2))
    terms[:, 0, 0] = 0  # the mean
    return terms.transpose(0, 2, 1)


def in_sought(products: np.ndarray, known: np.ndarray | float) -> np.ndarray:
    """The covariance as a polynomial in the sought correlation, from two sites' coefficients multiplied together."""
    known, total = np.asarray(known)[..., None], products[..., -1, :]
    for order in range(products.shape[-2] - 2, -1, -1):
        total = total * known + products[..., order, :]
    return total


def at(polynomial: np.ndarray, correlation: np.ndarray | float) -> np.ndarray:
    total = polynomial[..., -1]
    for order in range(polynomial.shape[-1] - 2, -1, -1):
        total = total * correlation + polynomial[..., order]
    return total


def solve(
    rising: Callable[[np.ndarray], np.ndarray], target: np.ndarray, low: float, high: float, steps: int = 12
) -> np.ndarray:
    """Where a rising function meets each target, or the nearer end."""
    value, step = np.full(target.shape, (low + high) / 2), (high - low) / 4
    for _ in range(steps):
        value, step = value + np.where(rising(value) < target, step, -step), step / 2
    return value
