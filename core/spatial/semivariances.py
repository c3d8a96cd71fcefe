"""The semivariances of pairs of gauges: averaged by distance for a figure, or fitted by least squares."""

from __future__ import annotations

from typing import NamedTuple

import numpy as np
from scipy import optimize
from scipy.spatial.distance import pdist, squareform

from .kriging_system import drift_basis
from .variogram import Variogram, linear_variogram, network_width

_DISTANCE_CLASSES = 12
_FEWEST_FOR_HALF_WIDTH = 30  # fewer gauges have too few pairs to leave the far ones out
# Larger networks are thinned to about this, to bound the time and the memory.
_MOST_GAUGES = 1500
_MOST_PAIRS = 100_000
_FEWEST_PAIRS = 10  # to fit a model's three parameters
_TRIAL_RANGES = 30
_CLOSEST_SHARE = 0.02  # of the pairs. These all count alike, so that one very close pair cannot decide the fit
_NO_VARIANCE = 1e-12


class EmpiricalVariogram(NamedTuple):
    """The mean distance, the mean semivariance and the number of pairs, in each class of distance that has any."""

    km: np.ndarray
    semivariance: np.ndarray
    pairs: np.ndarray


def empirical_variogram(xy: np.ndarray, values: np.ndarray, drift: np.ndarray | None = None) -> EmpiricalVariogram:
    """The mean of (r_i - r_j)² / 2 by distance, for the least-squares residuals r from the mean and any drift.

    The classes reach to half the longest distance, or in a small network to all of it.
    """
    basis = drift_basis(len(xy), drift)
    coefficients = np.linalg.lstsq(basis, values, rcond=None)[0]
    residuals = values - basis @ coefficients
    stride = max(1, len(xy) // _MOST_GAUGES)
    km = pdist(xy[::stride])
    semivariances = pdist(residuals[::stride, None], "sqeuclidean") / 2

    cutoff = km.max() * (0.5 if len(xy) >= _FEWEST_FOR_HALF_WIDTH else 1.0001)
    within = km < cutoff
    classes = (km[within] / cutoff * _DISTANCE_CLASSES).astype(int)
    pairs = np.bincount(classes)
    filled = pairs > 0
    return EmpiricalVariogram(
        km=np.bincount(classes, km[within])[filled] / pairs[filled],
        semivariance=np.bincount(classes, semivariances[within])[filled] / pairs[filled],
        pairs=pairs[filled],
    )


def pair_semivariances(values: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
    """Each pair's mean of (z_i - z_j)² / 2 over the periods that both observed, and the number of those periods.

    `values` are shaped (periods, gauges), NaN where missing. Both results are shaped (gauges, gauges).
    """
    observed = (~np.isnan(values)).astype(float)
    zero_filled = np.nan_to_num(values)
    counts = observed.T @ observed
    squares = (zero_filled**2).T @ observed
    squared_differences = squares + squares.T - 2 * zero_filled.T @ zero_filled
    return squared_differences / np.maximum(2 * counts, 1), counts


class _Trial(NamedTuple):
    misfit: float
    nugget: float
    partial_sill: float
    range_km: float


def variogram_of_pairs(xy: np.ndarray, semivariances: np.ndarray, counts: np.ndarray) -> Variogram:
    """An exponential variogram for many fields at once, fitted to the pairs by weighted least squares.

    `semivariances` are each pair's mean over `counts` fields, both shaped (gauges, gauges). A pair at distance h has
    the weight count / h², since close pairs decide the weights of kriging. With too few pairs the variogram is linear.
    """
    known = np.triu(counts > 0, 1)
    stride = max(1, int(known.sum()) // _MOST_PAIRS)
    km = squareform(pdist(xy))[known][::stride]
    observed = semivariances[known][::stride]
    width = network_width(xy)
    if len(km) < _FEWEST_PAIRS or observed.max() <= _NO_VARIANCE:
        rise_over_width = float(observed.sum() * width / max(km.sum(), 1e-9))
        return linear_variogram(max(rise_over_width, _NO_VARIANCE), width)

    root_weights = np.sqrt(counts[known][::stride]) / np.maximum(km, np.quantile(km, _CLOSEST_SHARE))
    trials = []
    for range_km in np.geomspace(width / 50, 10 * width, _TRIAL_RANGES):
        shape = -np.expm1(-3 * km / range_km)
        regressors = np.column_stack([root_weights, root_weights * shape])
        (nugget, partial_sill), misfit = optimize.nnls(regressors, root_weights * observed)
        trials.append(_Trial(misfit, float(nugget), float(partial_sill), float(range_km)))
    best = min(trials)
    return Variogram("exponential", best.nugget, best.partial_sill, best.range_km)
