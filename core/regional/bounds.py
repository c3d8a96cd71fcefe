"""The 90% bounds of a region's quantiles, by repeating the whole analysis on simulated regions.

In each simulation a site's true growth curve is 1 + stretch * (curve - 1), where ln(stretch) is normal with the
region's `scatter` as its SD. Its years are drawn from that, through normal scores that have one correlation between all
sites. The estimate is its sample mean times a curve of the same family, fitted to the simulated region.
"""

from __future__ import annotations

from contextlib import suppress

import numpy as np
from scipy import special

from ..progress import Progress
from ..stats.lmoments import CannotFit, Distribution, LMoments, fit_lmoments, sample_lmoments
from .growth import RegionTests, as_ratios

_SIMULATIONS = 400
_PERCENTILES = (0.05, 0.95)
_TABLE_SCORES = np.linspace(-5.5, 5.5, 1101)  # at which the curve is tabulated, since a look-up is quicker
# A simulated region's ratios are held within these, so that some curve can be fitted.
_LEAST_L_CV = 1e-6
_GREATEST_RATIO = 0.9
_LEAST_ESTIMATE = 1e-3  # of the mean, to divide by


def quantile_bounds(
    tests: RegionTests,
    curve: Distribution,
    chances: np.ndarray,
    *,
    correlation: float,
    random: np.random.Generator,
    progress: Progress,
) -> tuple[np.ndarray, np.ndarray]:
    """The lower and upper bound of each site's quantiles, in units of its mean.

    `chances` (of not being exceeded) and both bounds are by site and return level. `correlation` is that between sites.
    """
    lengths = tests.lengths
    common_scores = random.standard_normal((_SIMULATIONS, lengths.max()))
    stretch = np.exp(tests.scatter * random.standard_normal((len(lengths), _SIMULATIONS, 1)))
    table = curve.quantile(special.ndtr(_TABLE_SCORES))
    by_site = []
    for length, site_stretch in zip(progress.part(0, 0.5).over(lengths.tolist()), stretch):
        own_scores = random.standard_normal((_SIMULATIONS, length))
        scores = correlation**0.5 * common_scores[:, :length] + (1 - correlation) ** 0.5 * own_scores
        by_site.append(sample_lmoments(1 + site_stretch * (np.interp(scores, _TABLE_SCORES, table) - 1)))
    moments = np.array(by_site)  # by site and simulation

    # Most sites have the same chances, so each curve is evaluated only at the distinct ones.
    distinct, positions = np.unique(chances.ravel(), return_inverse=True)
    positions = positions.reshape(chances.shape)
    regional_ratios = np.tensordot(lengths / lengths.sum(), as_ratios(moments), 1)
    refitted = [
        _refit(curve.family, ratios).quantile(distinct)
        for ratios in progress.part(0.5, 1).over(regional_ratios.tolist())
    ]

    growth = curve.quantile(distinct)[positions]
    sample_mean = moments[..., :1]
    estimate = sample_mean * np.array(refitted)[:, positions].swapaxes(0, 1)  # by site, simulation and level
    truth = 1 + stretch * (growth[:, None] - 1)
    # Errors of wet quantiles grow with them; a dry quantile may be near zero, where a ratio means nothing.
    by_ratio = growth * np.quantile(truth / np.maximum(estimate, _LEAST_ESTIMATE), _PERCENTILES, axis=1)
    by_difference = growth + np.quantile(truth - estimate, _PERCENTILES, axis=1)
    low, high = np.where(chances >= 0.5, by_ratio, by_difference).clip(0)
    return low, high


def _refit(family: str, ratios: list[float]) -> Distribution:
    """This family with mean 1 and these ratios; failing that, the generalized normal or the normal."""
    l_cv, *higher = ratios
    moments = LMoments(1, max(l_cv, _LEAST_L_CV), *np.clip(higher, -_GREATEST_RATIO, _GREATEST_RATIO))
    for trial in (family, "gno"):
        with suppress(CannotFit):
            return fit_lmoments(trial, moments)
    return fit_lmoments("nor", moments)
