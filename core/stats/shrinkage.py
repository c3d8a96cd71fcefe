"""Shrinkage: an estimate from few data is drawn towards a prior value, such as that of the year or the network.

The prior counts as `prior_weight` further observations, in the unit of the data's own weights (years, wet days).
"""

from __future__ import annotations

from typing import Union

import numpy as np

Numbers = Union[np.ndarray, float]


def shrunk_ratio(total: Numbers, weight: Numbers, *, prior: Numbers, prior_weight: Numbers) -> np.ndarray:
    """(total + prior_weight * prior) / (weight + prior_weight): a mean, given as its weighted sum and its weight.

    The arguments broadcast against each other. With no weight, the result is the prior.
    """
    return np.divide(total + prior_weight * prior, weight + prior_weight)


def shrunk_mean(
    values: Numbers,
    weights: Numbers,
    *,
    prior: Numbers,
    prior_weight: Numbers,
    axis: int | tuple[int, ...] | None = (),
) -> np.ndarray:
    """(sum(weights * values) + prior_weight * prior) / (sum(weights) + prior_weight).

    The sums run along `axis`, which stays in the result with length 1; None means all axes. By default nothing is
    summed, and each value is shrunk by its own weight. `weights` must have its full length along `axis`.
    """
    total = np.sum(values * weights, axis=axis, keepdims=True)
    weight = np.sum(weights, axis=axis, keepdims=True)
    return shrunk_ratio(total, weight, prior=prior, prior_weight=prior_weight)
