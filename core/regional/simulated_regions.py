"""Simulated regions that have a real one's years, gaps and dependence between gauges.

Only each year's chance of not being exceeded is drawn, so the same years can be tried under any distribution.

The gauges are tied by Gumbel's logistic copula, in which one storm can bring the rarest year of many. Under a Gaussian
copula the rarest years are all but independent, so a region would seem to know its tail better. A few decades of record
cannot tell the two apart, and this is the safe one to assume.
"""

from __future__ import annotations

from dataclasses import dataclass
from typing import NamedTuple

import numpy as np
import pandas as pd
from scipy import special

from ..progress import Progress
from ..stats.correlation import pairwise_correlation
from ..stats.lmoments import lmoment_weights
from .standard_curves import SCORES, grid_position

SIMULATIONS = 400
_GREATEST_CORRELATION = 0.99
_FEWEST_SHARED_YEARS = 5  # for a pair's correlation to count
_LEAST_L_SCALE = 1e-9  # to divide by: a few years from a very skewed curve may all lie at its end


class SimulatedMoments(NamedTuple):
    """Sample L-moments of simulated regions, in the units of the curves that they were drawn from."""

    mean: np.ndarray  # by simulation and gauge
    l_scale: np.ndarray  # by simulation and gauge
    gauge_l_skewness: np.ndarray  # by simulation and gauge
    l_skewness: np.ndarray  # the regional average, by simulation
    l_kurtosis: np.ndarray  # likewise


@dataclass(frozen=True, eq=False)
class SimulatedRegions:
    """The years of `SIMULATIONS` regions."""

    columns: list[np.ndarray]  # for each gauge, by simulation and rank: the year's place among `SCORES`
    weights: np.ndarray  # each gauge's share of the region's years

    def lmoments(self, curves: np.ndarray, *, family: np.ndarray | int, row: np.ndarray | int) -> SimulatedMoments:
        """The L-moments when years follow a `family` and `row` of `standard_curves`: one, or one a simulation."""
        first_column = np.ravel_multi_index((family, row, 0), curves.shape)[..., None]
        by_gauge = [curves.take(first_column + columns) @ lmoment_weights(columns.shape[1]) for columns in self.columns]
        l1, l2, l3, l4, _ = np.transpose(by_gauge)
        l2 = l2.clip(_LEAST_L_SCALE)
        return SimulatedMoments(
            mean=l1,
            l_scale=l2,
            gauge_l_skewness=l3 / l2,
            l_skewness=l3 / l2 @ self.weights,
            l_kurtosis=l4 / l2 @ self.weights,
        )


def simulate_regions(values: np.ndarray, random: np.random.Generator, progress: Progress) -> SimulatedRegions:
    """Regions like the one whose `values` are given, by year and gauge with NaN for a gap."""
    observed = ~np.isnan(values)
    kendall_tau = 2 / np.pi * np.arcsin(typical_correlation(values))
    alpha = 1 - kendall_tau  # the copula's parameter: 1 is independence

    # A chance is exp(-(E / S)^alpha), with E exponential and the year's S shared (Marshall and Olkin 1988).
    log_shared = _log_positive_stable(alpha, (len(values), SIMULATIONS), random)
    columns = []
    for years in progress.over(list(observed.T)):
        log_own = np.log(random.standard_exponential((years.sum(), SIMULATIONS)))
        scores = special.ndtri(np.exp(-np.exp(alpha * (log_own - log_shared[years]))))
        columns.append(np.sort(np.rint(grid_position(scores, SCORES)).T.astype(np.int16, order="C")))
    return SimulatedRegions(columns=columns, weights=observed.sum(axis=0) / observed.sum())


def stratified_choice(weights: np.ndarray, random: np.random.Generator) -> np.ndarray:
    """A position among the weights for each simulation, each as often as its weight says."""
    shares = (random.permutation(SIMULATIONS) + 0.5) / SIMULATIONS
    return np.searchsorted(np.cumsum(weights) / weights.sum(), shares)


def typical_correlation(values: np.ndarray) -> float:
    """The root mean square of the true correlations between gauges, from `values` by year and gauge.

    Sample L-moments correlate by about the square of their gauges' correlation, so a few close pairs count for more
    than in a plain mean. The correlations r are of normal scores, which do not hang on one great storm. With each pair
    weighted by the n years that it shares,

        result^2 = mean(r)^2 + variance(r) - mean((1 - r^2)^2 / (n - 3)),

    where the last term is what sampling adds to the variance.
    """
    ranks = pd.DataFrame(values).rank()
    correlation, shared_years = pairwise_correlation(special.ndtri((ranks / (ranks.count() + 1)).to_numpy()))
    pairs = np.triu(np.isfinite(correlation) & (shared_years >= _FEWEST_SHARED_YEARS), 1)
    if not pairs.any():
        return 0.0
    r, years = correlation[pairs], shared_years[pairs]
    mean = np.clip(np.average(r, weights=years), 0, 1)
    variance = np.average((r - mean) ** 2 - (1 - r**2) ** 2 / (years - 3), weights=years)
    greatest_variance = mean * (1 - mean)  # of any numbers between 0 and 1
    return min(float(np.sqrt(mean**2 + np.clip(variance, 0, greatest_variance))), _GREATEST_CORRELATION)


def _log_positive_stable(alpha: float, shape: tuple[int, int], random: np.random.Generator) -> np.ndarray:
    """ln(S), where S has the Laplace transform exp(-s^alpha), by Kanter's (1975) formula."""
    angle = random.uniform(0, np.pi, shape)  # nosec B311  # numpy's seeded generator
    exponential = random.standard_exponential(shape)
    return (
        np.log(np.sin(alpha * angle))
        - np.log(np.sin(angle)) / alpha
        + special.xlogy((1 - alpha) / alpha, np.sin((1 - alpha) * angle) / exponential)
    )
