"""The shape of a gamma distribution, fitted to depths of rain. The scale is then mean / shape.

The likelihood depends on a sample only through its mean and

    A = ln(mean of x) - mean of ln(x),

which is called `log_ratio` here. It is 0 for equal values, and grows as they spread.
"""

from __future__ import annotations

import numpy as np
from scipy import special

# Equal values would make the shape infinite. This floor on A holds it to about 100.
LEAST_LOG_RATIO = 5e-3
_NEWTON_STEPS = 4  # from Thom's estimate, these reach the root to rounding for any A that rain gives


def thom_shape(log_ratio: np.ndarray | float, least_log_ratio: float = LEAST_LOG_RATIO) -> np.ndarray:
    """Thom's approximation to the maximum-likelihood shape: (1 + sqrt(1 + 4 A / 3)) / (4 A).

    `log_ratio` is A, of any shape. Values below `least_log_ratio` are raised to it.
    """
    a = np.maximum(log_ratio, least_log_ratio)
    return (1 + np.sqrt(1 + 4 * a / 3)) / (4 * a)


def maximum_likelihood_shape(log_ratio: np.ndarray | float, least_log_ratio: float = LEAST_LOG_RATIO) -> np.ndarray:
    """The root of ln(shape) - digamma(shape) = A, by Newton's method on ln(shape) from Thom's estimate.

    `log_ratio` is A, of any shape. Values below `least_log_ratio` are raised to it.
    """
    a = np.maximum(log_ratio, least_log_ratio)
    shape = thom_shape(a, least_log_ratio)
    for _ in range(_NEWTON_STEPS):
        misfit = np.log(shape) - special.digamma(shape) - a
        trigamma = special.zeta(2, shape)
        shape = shape * np.exp(misfit / (shape * trigamma - 1))
    return shape


SHAPE_ESTIMATORS = {"maximum_likelihood": maximum_likelihood_shape, "thom": thom_shape}  # by the choices of GAMMA_FIT
