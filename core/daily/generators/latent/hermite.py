"""The covariances of wet days and of rain that the latent fields imply, in closed form (Mehler's formula).

A day's rain, or its being wet, is a function f of that day's Z and E. Expand it in the Hermite polynomials h_k, scaled
so that h_k of a standard normal number has variance 1:

    f(Z, E) = sum_jk a_jk h_j(Z) h_k(E)

Take a second day, at the same gauge or another, with the coefficients b_jk. If the two days' Z have the correlation
rho_Z and their E have rho_E, then

    covariance = sum_jk a_jk b_jk rho_Z^j rho_E^k

with a_00 = b_00 = 0, since those are the means. So a fit needs no simulation. With both correlations 1, the sum of the
squared coefficients is a day's variance.

The fit solves for one field at a time. So an array of coefficients ends in two axes: the order in the field that is
already *known*, and the order in the field that is *sought*. For wet days Z is sought and nothing is known, and that
axis has the order 0 alone. For rain Z is known and E is sought.
"""

from __future__ import annotations

from collections.abc import Sequence

import numpy as np
from numpy.polynomial import legendre
from scipy import special

from ....stats.normal import normal_density
from ....stats.polynomials import normal_quadrature, normalized_hermite, polyval
from ...amounts import Amount
from ...depths import excess_at
from .model import amount_scores, bounded_share

# Where the series are cut off. A step needs more terms than a ramp, and rain is smooth in E.
_HIGHEST_WET_ORDER = 96
_RAIN_ORDERS_IN_Z = 20
_RAIN_ORDERS_IN_E = 5

# Quadrature: Gauss-Legendre over the Z of wet days, and Gauss-Hermite over E.
_Z_NODES, _Z_WEIGHTS = legendre.leggauss(36)
_E_NODES, _E_WEIGHTS = normal_quadrature(11)
_HIGHEST_Z = 6  # passed on one day in a billion


def wet_coefficients(wet_share: np.ndarray) -> np.ndarray:
    """The coefficients of being wet (1) or dry (0), with two more axes than `wet_share`. Z is sought.

    With phi the standard normal density, the coefficient of order k is phi(wet_limit) h_(k-1)(wet_limit) / sqrt(k).
    """
    limit = _wet_limit(wet_share)
    orders = np.arange(1, _HIGHEST_WET_ORDER + 1)
    coefficients = np.zeros((*wet_share.shape, _HIGHEST_WET_ORDER + 1))
    hermite = normalized_hermite(limit, _HIGHEST_WET_ORDER)
    coefficients[..., 1:] = normal_density(limit)[..., None] * hermite / np.sqrt(orders)
    share = special.ndtr(-limit)
    _keep_whole_square(coefficients, share * (1 - share))
    return coefficients[..., None, :]


def rain_coefficients(
    wet_share: np.ndarray, amounts: Sequence[Amount], *, threshold: float, coupling: float
) -> np.ndarray:
    """The coefficients of a day's rain in one month, in mm, by gauge, order in Z (known) and order in E (sought).

    Each is the mean of rain(Z, E) h_j(Z) h_k(E), found by quadrature. A day that is not wet has no rain.

    Args:
        wet_share: by gauge.
        amounts: by gauge, the distribution of a wet day's excess over the threshold.
        threshold: the wet threshold in mm.
        coupling: the month's correlation of V with Z.
    """
    limit = _wet_limit(wet_share)[:, None]
    z = limit + (_Z_NODES + 1) / 2 * (_HIGHEST_Z - limit)  # by gauge and node
    z_weights = _Z_WEIGHTS / 2 * (_HIGHEST_Z - limit) * normal_density(z)

    v = coupling * z[..., None] + np.sqrt(1 - coupling**2) * _E_NODES  # by gauge, node of Z and node of E
    rain = threshold + np.array(list(map(excess_at, amounts, amount_scores(wet_share, coupling), v)))

    # In the sums, g is the gauge, z the node of Z, j the order in Z and k the order in E.
    given_z = rain @ (_E_WEIGHTS[:, None] * normalized_hermite(_E_NODES, _RAIN_ORDERS_IN_E))
    hermite_of_z = normalized_hermite(z, _RAIN_ORDERS_IN_Z)
    coefficients = np.einsum("gz,gzj,gzk->gkj", z_weights, hermite_of_z, given_z, optimize=True)
    _keep_whole_square(coefficients, np.einsum("gz,gzk->gk", z_weights, given_z**2))
    coefficients[:, 0, 0] = 0  # the mean
    return coefficients.transpose(0, 2, 1)


def daily_variance(coefficients: np.ndarray) -> np.ndarray:
    """The variance of one day's value: the sum of its squared coefficients."""
    return (coefficients**2).sum(axis=(-2, -1))


def covariance_polynomial(products: np.ndarray, known_correlation: np.ndarray | float) -> np.ndarray:
    """Two days' covariance as a polynomial in the sought field's correlation, with its orders on the last axis.

    `products` are a_jk b_jk. `known_correlation` broadcasts against their leading axes. `polyval` of the result
    at a correlation of the sought field is the covariance.
    """
    return polyval(products, np.asarray(known_correlation)[..., None], axis=-2)


def _wet_limit(wet_share: np.ndarray) -> np.ndarray:
    return -special.ndtri(bounded_share(wet_share))


def _keep_whole_square(coefficients: np.ndarray, sum_of_squares: np.ndarray) -> None:
    """Put all that a series leaves out into its last coefficient, so that cutting it off loses no variance."""
    remainder = sum_of_squares - (coefficients[..., :-1] ** 2).sum(axis=-1)
    coefficients[..., -1] = np.sqrt(np.maximum(remainder, 0))
