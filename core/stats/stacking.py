"""Weights for corrections to an estimate, which are shrunk to zero unless the evidence for them is good."""

from __future__ import annotations

from collections.abc import Sequence

import numpy as np
from scipy import optimize

_NO_EVIDENCE = 2.0  # tuned: the squared t at and under which the corrections get no weight
_FEWEST_GROUPS = 4


def shrunk_weights(corrections: np.ndarray, errors: np.ndarray, groupings: Sequence[np.ndarray]) -> np.ndarray:
    """Weights from 0 to 1 with which the corrections best make up the errors (stacked regression; Breiman 1996).

    The weights of least squares are multiplied by max(0, 1 - 2 / t²), after James and Stein. t is that of the slope
    of the errors on the weighted corrections. Its variance comes from leaving out whole groups of cases, such as
    gauges, since the cases of a group are not independent; the grouping that gives the least t counts.

    Parameters:
        corrections: Shaped (cases, corrections), in the unit of the `errors`, which are shaped (cases,).
        groupings: Each gives every case the number of its group.
    """
    nothing = np.zeros(corrections.shape[1])
    if not corrections.any():
        return nothing
    weights = optimize.lsq_linear(corrections, errors, bounds=(0, 1), method="bvls").x
    combined = corrections @ weights
    if not combined.any():
        return nothing
    squared_t = min(_squared_t(combined, errors, groups) for groups in groupings)
    return weights * (1 - _NO_EVIDENCE / squared_t) if squared_t > _NO_EVIDENCE else nothing


def _squared_t(predictor: np.ndarray, errors: np.ndarray, groups: np.ndarray) -> float:
    """Of the slope through the origin, by the jackknife over groups."""
    squares = np.bincount(groups, predictor**2)
    products = np.bincount(groups, predictor * errors)[squares > 0]
    squares = squares[squares > 0]
    if len(squares) < _FEWEST_GROUPS:
        return 0.0
    slopes = (products.sum() - products) / np.maximum(squares.sum() - squares, 1e-12)
    variance = (len(slopes) - 1) * slopes.var()
    return float((products.sum() / squares.sum()) ** 2 / (variance + 1e-12))
