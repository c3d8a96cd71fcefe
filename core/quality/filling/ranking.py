"""Ranking days by an index, and giving each the gauge's own rain of its rank (quantile mapping)."""

from __future__ import annotations

import numpy as np
from scipy.optimize import nnls

from ..neighbours import cross_products, in_season, shifted

_MIN_DAYS_IN_SEASON = 120  # with fewer, the quantiles are those of the whole year. Tuned.
_RIDGE = 1e-6  # lets two donors be one and the same
_INDEX_DECIMALS = 9  # so that days which differ by rounding alone are ties


def shifted_or_same(values: np.ndarray, days: int) -> np.ndarray:
    """`shifted`, but a day's own value stands in where the other day is missing."""
    other_day = shifted(values, days)
    return np.where(np.isnan(other_day), values, other_day)


def non_negative_weights(predictors: np.ndarray, target: np.ndarray) -> np.ndarray:
    """The w >= 0 that minimises |w X - y|, with no intercept, for X by predictor and day.

    With X X' = L L' (Cholesky) that is the small problem |L' w - inv(L) X y|, whatever the number of days.
    """
    factor = np.linalg.cholesky(cross_products(predictors, predictors) + _RIDGE * np.eye(len(predictors)))
    with_target = cross_products(predictors, target[None])[:, 0]
    weights, _ = nnls(factor.T, np.linalg.solve(factor, with_target))
    return weights


def mapped_by_season(
    index: np.ndarray,
    months: np.ndarray,
    *,
    known_index: np.ndarray,
    known_rain: np.ndarray,
    known_months: np.ndarray,
    uniform: np.ndarray,
) -> np.ndarray:
    """For each day's index, the rain (mm) of the same rank among the known days of its season.

    `months` are months of the year, from 0. `uniform` has a random number from 0 to 1 for each day, to break ties.
    """
    index = index.round(_INDEX_DECIMALS)
    known_index = known_index.round(_INDEX_DECIMALS)
    estimates = np.empty(len(index))
    for month in np.unique(months):
        season = in_season(known_months, month)
        if np.count_nonzero(season) < _MIN_DAYS_IN_SEASON:
            season[:] = True
        in_month = months == month
        estimates[in_month] = _quantile_mapped(
            index[in_month], known_index=known_index[season], known_rain=known_rain[season], uniform=uniform[in_month]
        )
    return estimates


def _quantile_mapped(
    index: np.ndarray, *, known_index: np.ndarray, known_rain: np.ndarray, uniform: np.ndarray
) -> np.ndarray:
    """For each index, the known rain whose rank is that of the index among the known ones.

    `uniform` draws one of the tied ranks, or else one of the two between which the index falls.
    """
    sorted_index = np.sort(known_index)
    below = np.searchsorted(sorted_index, index, "left")
    ties = np.searchsorted(sorted_index, index, "right") - below
    rank = np.where(ties > 0, below + (uniform * ties).astype(int), below - (uniform < 0.5))
    return np.sort(known_rain)[rank.clip(0, len(known_rain) - 1)]
