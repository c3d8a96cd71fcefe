"""Means and variances of series with gaps. What is undefined is NaN, without the warnings of numpy's nanmean.

Time runs along the first axis, and NaN is missing.
"""

from __future__ import annotations

import numpy as np


def ratio_or_nan(numerator: np.ndarray, denominator: np.ndarray) -> np.ndarray:
    """numerator / denominator where the denominator is above zero, and NaN elsewhere."""
    defined = denominator > 0
    return np.where(defined, numerator / np.where(defined, denominator, 1), np.nan)


def count_present(values: np.ndarray) -> np.ndarray:
    """How many values of each series are not missing."""
    return (~np.isnan(values)).sum(axis=0)


def nan_mean(values: np.ndarray) -> np.ndarray:
    """The mean of each series; NaN for one with no value."""
    return ratio_or_nan(np.nansum(values, axis=0), count_present(values))


def nan_variance(values: np.ndarray, fewest: int = 2) -> np.ndarray:
    """The variance of each series, with n - 1 as its divisor; NaN for one with under `fewest` values."""
    count = count_present(values)
    squares = np.nansum((values - nan_mean(values)) ** 2, axis=0)
    return ratio_or_nan(squares, np.where(count >= fewest, count - 1, 0))
