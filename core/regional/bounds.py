"""The 90% bounds of a region's quantiles, from the truths that could have given its records.

Each simulated region (see `simulated_regions`) fixes the luck of its years. Its truth is then the one under which that
luck gives the observed statistics:

1. The family is drawn by its weight (see `families`).
2. The L-skewness is that at which the simulated regional L-skewness is the observed one.
3. The regional L-CV likewise. Each gauge's own L-CV and L-skewness depart from the region's (see `gauge_effects`).
4. A gauge's true mean is that at which its simulated sample mean is the observed one.

The bounds are the 5th and 95th percentiles of these truths' quantiles: fiducial limits, within one family. They allow
for the bias of sample L-moments, and for the greater error of a heavier tail, which repeating the fit on samples from
the fitted curve does not. Nor do they depend on which curve was chosen for the levels.
"""

from __future__ import annotations

import numpy as np

from ..progress import Progress
from ..stats.quantiles import weibull_quantiles
from .gauge_effects import gauge_effects
from .growth import L_CV, L_SKEWNESS
from .simulated_regions import SIMULATIONS, SimulatedMoments, SimulatedRegions, stratified_choice
from .standard_curves import SKEWNESSES, standard_curves, standard_quantiles

_PERCENTILES = (0.05, 0.95)
_GREATEST_L_CV = 0.95  # that of rain, which is never negative, is under 1
_LEAST_SAMPLE_MEAN = 0.1  # of the true mean, to divide by
_L_CV_STEPS = 4  # the sample L-CV is nearly in proportion to the true one, so few are needed
# How much a region's gauges usually differ in truth, as SDs. A small region's tests would seldom find so little. Tuned.
_USUAL_L_CV_SCATTER = 0.1  # of its logarithm
_USUAL_L_SKEWNESS_SCATTER = 0.03


def quantile_bounds(
    ratios: np.ndarray,
    simulated: SimulatedRegions,
    *,
    family_weights: dict[str, float],
    chances: np.ndarray,
    random: np.random.Generator,
    progress: Progress,
) -> tuple[np.ndarray, np.ndarray]:
    """The lower and upper bound of each gauge's quantiles, in units of its sample mean.

    Parameters
    ----------
    ratios : the observed L-moment ratios, by gauge, as in `growth`.
    simulated : regions with these gauges' years and dependence.
    family_weights : the families that may be true, and the weight of each.
    chances : of not being exceeded, by gauge and return level. Both bounds have this shape.
    """
    curves = standard_curves(tuple(family_weights))
    family = stratified_choice(np.array(list(family_weights.values())), random)
    regional_skewness, moments = _true_skewness(
        simulated, curves, family=family, observed=simulated.weights @ ratios[:, L_SKEWNESS], progress=progress
    )
    l_cv = _true_l_cvs(moments, observed=ratios[:, L_CV], weights=simulated.weights, random=random)
    l_skewness = regional_skewness[:, None] + gauge_effects(
        ratios[:, L_SKEWNESS],
        moments.gauge_l_skewness,
        weights=simulated.weights,
        usual_scatter=_USUAL_L_SKEWNESS_SCATTER,
        random=random,
    )

    standard = standard_quantiles(
        curves, family=family[:, None, None], l_skewness=l_skewness[..., None], chances=chances
    )
    growth = 1 + l_cv[..., None] * standard  # by simulation, gauge and level
    truths = growth / _sample_mean(moments, l_cv)[..., None]
    # With Weibull's positions, one more truth falls beyond each bound with just the chance that was asked.
    low, high = weibull_quantiles(truths, _PERCENTILES).clip(0)
    return low, high


def _true_skewness(
    simulated: SimulatedRegions, curves: np.ndarray, *, family: np.ndarray, observed: float, progress: Progress
) -> tuple[np.ndarray, SimulatedMoments]:
    """The true L-skewness at which each simulated region shows the observed one, and its L-moments there.

    A bisection finds the row of the table, and what is still to be explained is added to that row's L-skewness.
    """
    low = np.zeros(SIMULATIONS, dtype=int)
    high = np.full(SIMULATIONS, len(SKEWNESSES) - 1)
    while (low < high).any():
        progress.check()
        row = (low + high) // 2
        too_low = simulated.lmoments(curves, family=family, row=row).l_skewness < observed
        low = np.where(too_low, np.minimum(row + 1, high), low)
        high = np.where(too_low, high, row)
    moments = simulated.lmoments(curves, family=family, row=low)
    return SKEWNESSES[low] + observed - moments.l_skewness, moments


def _sample_mean(moments: SimulatedMoments, l_cv: np.ndarray) -> np.ndarray:
    """By simulation and gauge, in units of the true mean, if this is the true L-CV."""
    return np.maximum(1 + l_cv * moments.mean, _LEAST_SAMPLE_MEAN)


def _true_l_cvs(
    moments: SimulatedMoments, *, observed: np.ndarray, weights: np.ndarray, random: np.random.Generator
) -> np.ndarray:
    """The true L-CV by simulation and gauge. `observed` and `weights` are by gauge."""
    regional = np.full((SIMULATIONS, 1), weights @ observed)
    for _ in range(_L_CV_STEPS):
        sample_l_cv = regional * moments.l_scale / _sample_mean(moments, regional)
        shortfall = (weights @ observed) / (sample_l_cv @ weights)
        regional = np.minimum(regional * shortfall[:, None], _GREATEST_L_CV)
    factors = np.exp(
        gauge_effects(
            np.log(observed), np.log(sample_l_cv), weights=weights, usual_scatter=_USUAL_L_CV_SCATTER, random=random
        )
    )
    return np.minimum(regional * factors / (factors @ weights)[:, None], _GREATEST_L_CV)
