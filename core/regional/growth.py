"""Hosking and Wallis's (1997) tests of one region: discordancy, heterogeneity and goodness of fit.

Arrays of `ratios` have the sites' L-moment ratios on their last axis, in the order of the constants below.
"""

from __future__ import annotations

from dataclasses import dataclass
from typing import NamedTuple

import numpy as np
from scipy import stats

from ..immutable import Result
from ..progress import SILENT, Progress
from ..stats.lmoments import CannotFit, Distribution, LMoments, fit_lmoments, sample_lmoments

L_CV, L_SKEWNESS, L_KURTOSIS, T5 = range(4)
CANDIDATES = ("glo", "gev", "gno", "pe3", "gpa")

# Hosking and Wallis's limits.
ACCEPTABLE_Z = 1.64
POSSIBLY_HETEROGENEOUS_H = 1
HETEROGENEOUS_H = 2
_DISCORDANCY_LEVEL = 0.1
_GREATEST_CRITICAL_D = 3.0
_FEWEST_FOR_DISCORDANCY = 5

_HIGH_L_KURTOSIS = 0.1  # where no kappa fits: above this the logistic stands in, and below it the Pareto


class Heterogeneity(NamedTuple):
    """H = (V - mean of simulated V) / their SD, for three measures V of how the sites' ratios differ."""

    h1: float  # V is the weighted SD of the L-CV
    h2: float  # the weighted mean distance from the regional point, in L-CV and L-skewness
    h3: float  # the same in L-skewness and L-kurtosis


@dataclass(frozen=True, eq=False, repr=False)
class RegionTests(Result):
    """How a region compares with homogeneous ones that have its L-moments and record lengths."""

    lengths: np.ndarray  # of the sites' records, in years
    regional: LMoments  # mean 1, and the sites' ratios weighted by their lengths
    heterogeneity: Heterogeneity  # NaN for one site
    fit: dict[str, float]  # Z of each candidate that can take these L-moments
    scatter: float  # the relative SD of the sites' true L-CV: what sampling does not explain

    @property
    def is_heterogeneous(self) -> bool:
        """Whether H1 is 2 or more."""
        return bool(self.heterogeneity.h1 >= HETEROGENEOUS_H)

    @property
    def verdict(self) -> str:
        """What H1 says, in words."""
        if np.isnan(self.heterogeneity.h1):
            return "untested"
        if self.heterogeneity.h1 < POSSIBLY_HETEROGENEOUS_H:
            return "homogeneous"
        return "heterogeneous" if self.is_heterogeneous else "possibly heterogeneous"

    def best(self) -> Distribution:
        """The candidate with the least |Z|; the Wakeby if none is acceptable and it can be fitted."""
        if not self.fit:
            raise CannotFit("no distribution can take its L-moments")
        family = min(self.fit, key=lambda name: abs(self.fit[name]))
        try:
            return fit_lmoments(family if abs(self.fit[family]) <= ACCEPTABLE_Z else "wak", self.regional)
        except CannotFit:
            return fit_lmoments(family, self.regional)


def as_ratios(moments: np.ndarray) -> np.ndarray:
    """From `sample_lmoments` to `ratios`: the mean and the L-scale give way to the L-CV."""
    mean, l_scale, higher_ratios = np.split(moments, [1, 2], axis=-1)
    return np.concatenate([l_scale / mean, higher_ratios], axis=-1)


def discordancy(ratios: np.ndarray) -> tuple[np.ndarray, float]:
    """Each site's D, and the value above which a site is discordant. Both are NaN with under five sites.

    D = n / 3 * u' inverse(sum of u u') u, where u is a site's L-CV, L-skewness and L-kurtosis less their means over the
    n sites.
    """
    count = len(ratios)
    first_three = ratios[:, :T5]
    centred = first_three - first_three.mean(axis=0)
    if count < _FEWEST_FOR_DISCORDANCY or np.linalg.matrix_rank(centred) < 3:
        return np.full(count, np.nan), np.nan
    d = count / 3 * np.einsum("ij,ji->i", centred, np.linalg.solve(centred.T @ centred, centred.T))
    f = stats.f.isf(_DISCORDANCY_LEVEL / count, 3, count - 4)
    return d, min(_GREATEST_CRITICAL_D, float((count - 1) * f / (count - 4 + 3 * f)))


def assess_region(
    lengths: np.ndarray, ratios: np.ndarray, simulations: int, random: np.random.Generator, progress: Progress = SILENT
) -> RegionTests:
    """Set a region against so many homogeneous ones, drawn from a kappa with its L-moments.

    `lengths` are the sites' numbers of years, and `ratios` are by site.
    """
    weights = lengths / lengths.sum()
    regional = LMoments(1.0, *(weights @ ratios))
    parent = _parent_distribution(regional)
    by_site = []
    for length in progress.over(lengths.tolist()):
        samples = parent.quantile(random.uniform(1e-12, 1, (simulations, length)))  # nosec B311  # numpy's seeded generator
        by_site.append(as_ratios(sample_lmoments(samples)))
    simulated_ratios = np.stack(by_site, axis=1)  # by simulation and site

    observed_v = _dispersions(ratios, weights)
    simulated_v = _dispersions(simulated_ratios, weights)
    if len(lengths) > 1:
        h = (observed_v - simulated_v.mean(axis=0)) / simulated_v.std(axis=0, ddof=1)
    else:
        h = np.full(3, np.nan)
    excess_variance = observed_v[0] ** 2 - np.mean(simulated_v[:, 0] ** 2)  # of the L-CV, whose SD is V1
    return RegionTests(
        lengths=lengths,
        regional=regional,
        heterogeneity=Heterogeneity(*h),
        fit=_goodness_of_fit(regional, simulated_kurtosis=simulated_ratios[..., L_KURTOSIS] @ weights),
        scatter=float(np.sqrt(max(excess_variance, 0)) / regional.l_scale),
    )


def _parent_distribution(regional: LMoments) -> Distribution:
    try:
        return fit_lmoments("kap", regional)
    except CannotFit:
        return fit_lmoments("glo" if regional.l_kurtosis > _HIGH_L_KURTOSIS else "gpa", regional)


def _dispersions(ratios: np.ndarray, weights: np.ndarray) -> np.ndarray:
    """V1, V2 and V3 on the last axis, from ratios with the sites on the last axis but one."""
    departures = ratios - (weights @ ratios)[..., None, :]
    cv = departures[..., L_CV]
    skewness = departures[..., L_SKEWNESS]
    kurtosis = departures[..., L_KURTOSIS]
    v1 = np.sqrt(cv**2 @ weights)
    v2 = np.hypot(cv, skewness) @ weights
    v3 = np.hypot(skewness, kurtosis) @ weights
    return np.stack([v1, v2, v3], axis=-1)


def _goodness_of_fit(regional: LMoments, simulated_kurtosis: np.ndarray) -> dict[str, float]:
    """Z = (the candidate's L-kurtosis - the region's + bias) / SD, where bias = simulated mean - the region's."""
    z = {}
    for family in CANDIDATES:
        try:
            fitted_kurtosis = fit_lmoments(family, regional).ratios().l_kurtosis
        except CannotFit:
            continue
        difference = fitted_kurtosis - 2 * regional.l_kurtosis + simulated_kurtosis.mean()
        z[family] = float(difference / simulated_kurtosis.std(ddof=1))
    return z
