"""The variogram that stands for all those which the gauges allow."""

from __future__ import annotations

from dataclasses import replace

import numpy as np
from scipy import special

from ..progress import SILENT, Progress
from .likelihood import RestrictedLikelihood
from .variogram import Variogram, fit_variogram, linear_variogram, network_width

# With so many gauges the likelihood has a clear peak, and a mean over its flanks gains nothing. Tuned.
_GAUGES_FOR_CLEAR_PEAK = 50
# The prior: each of these is equally likely. It leaves out pure noise, which rain never is. Its limits are tuned.
_NUGGET_SHARES = np.geomspace(0.005, 0.9, 30)
_RANGES = 10  # from the gauges' spacing to the longest, evenly in their logarithms
_LONGEST_RANGE = 3  # in widths of the network


def posterior_variogram(
    xy: np.ndarray, values: np.ndarray, drift: np.ndarray | None = None, *, progress: Progress = SILENT
) -> Variogram:
    """The exponential variogram with the posterior mean of the nugget's share and of the logarithm of the range.

    A few gauges fit many variograms almost equally well, so the likeliest is largely chance, and often a pure nugget.
    Here each range and share is weighed by its restricted likelihood (Handcock and Stein 1993), and the sill is the
    likeliest for their means. A large network with clear structure gets the variogram of `fit_variogram`.

    Parameters:
        xy: The gauges' places in kilometres, shaped (gauges, 2).
        values: By gauge.
        drift: The external variable at each gauge. The variogram is then that of the residuals.
    """
    if len(xy) >= _GAUGES_FOR_CLEAR_PEAK:
        likeliest = fit_variogram(xy, values, drift, progress=progress)
        if likeliest.partial_sill > 0:
            return likeliest

    likelihood = RestrictedLikelihood(xy, values, drift)
    width = network_width(xy)
    if likelihood.has_no_residuals():
        return linear_variogram(1e-12 * float(values.var()), width)

    ranges = np.geomspace(width / np.sqrt(len(xy)), _LONGEST_RANGE * width, _RANGES)
    log_likelihoods = [
        likelihood.profile(_unit_exponential(range_km).covariances_among, _NUGGET_SHARES).log_likelihoods
        for range_km in progress.over(ranges.tolist())
    ]
    weights = special.softmax(log_likelihoods)  # by range and share
    shape = _unit_exponential(float(np.exp(weights.sum(axis=1) @ np.log(ranges))))
    mean_share = weights.sum(axis=0) @ _NUGGET_SHARES
    fit = likelihood.best_nugget(shape.covariances_among, np.array([mean_share]))
    return replace(shape, nugget=fit.nugget, partial_sill=fit.partial_sill)


def _unit_exponential(range_km: float) -> Variogram:
    return Variogram("exponential", nugget=0, partial_sill=1, range_km=range_km)
