"""Standing in for a gauge that is absent: its long-term level, times the kriged ratio of the others to theirs.

Values are millimetres shaped (periods, gauges), NaN where missing.
"""

from __future__ import annotations

from typing import NamedTuple

import numpy as np

from ..progress import Progress
from .gauge_covariance import GaugeCovariance, reporting_patterns, standardised_squared_errors
from .samples import FEWEST_POINTS
from .semivariances import pair_semivariances, variogram_of_pairs
from .variogram import Variogram

_LEVEL_PRIOR = 0.005  # of an ordinary period, so that a gauge that observed only dry days has a level
_LEAST_LEVEL = 0.02  # a gauge that has hardly seen rain must not turn one shower into a vast ratio
_LEVEL_ITERATIONS = 50


def gauge_levels(values: np.ndarray) -> np.ndarray:
    """Each gauge's wetness relative to the network's mean, whichever periods it observed.

    The model is rain = the period's wetness times the gauge's. The two are fitted in turn, each to match the totals
    that were observed (iterative proportional fitting).
    """
    observed = (~np.isnan(values)).astype(float)
    rain = np.nan_to_num(values)
    prior = _LEVEL_PRIOR * rain.sum() / observed.sum() + 1e-9
    period_totals = rain.sum(axis=1)
    gauge_totals = rain.sum(axis=0)
    levels = np.ones(values.shape[1])
    for _ in range(_LEVEL_ITERATIONS):
        period_wetness = period_totals / np.maximum(observed @ levels, 1e-12)
        levels = (gauge_totals + prior) / (period_wetness @ observed + prior)
    return np.maximum(levels / levels.mean(), _LEAST_LEVEL)


def unit_variance_periods(values: np.ndarray) -> np.ndarray:
    """The periods that three gauges or more observed and did not agree on, each scaled to unit variance."""
    values = values[(~np.isnan(values)).sum(axis=1) >= FEWEST_POINTS]
    deviation = np.nanstd(values, axis=1, keepdims=True)
    varied = deviation[:, 0] > 1e-9
    return values[varied] / deviation[varied]


def fit_ratio_variogram(xy: np.ndarray, values: np.ndarray, levels: np.ndarray) -> Variogram:
    """The variogram of the gauges' ratios to their levels, with each period scaled to unit variance."""
    semivariances, counts = pair_semivariances(unit_variance_periods(values / levels))
    return variogram_of_pairs(xy, semivariances, counts)


class Reweighting(NamedTuple):
    """Weighted sums of all the gauges, as they are estimated from those that report."""

    weights: np.ndarray  # shaped (present gauges, sums)
    variance: np.ndarray  # the error that the stand-ins add, in mm², shaped (periods, sums)


class StandIns:
    """Ordinary kriging of the ratios to `levels`, from the gauges that report to those that do not."""

    def __init__(self, xy: np.ndarray, levels: np.ndarray, ratio_variogram: Variogram) -> None:
        self._levels = levels
        self._covariance = GaugeCovariance(xy, ratio_variogram)

    def filled(self, values: np.ndarray, progress: Progress) -> np.ndarray:
        """The values with their gaps filled. A period in which no gauge reports stays empty."""
        filled = values.copy()
        for periods, present in reporting_patterns(values, progress):
            if present.all():
                continue
            solution = self._covariance.system(present).solve(self._covariance.absent_gauges(present))
            ratios = (values[periods] / self._levels)[:, present]
            filled[np.ix_(periods, ~present)] = ratios @ solution.weights.T * self._levels[~present]
        return filled

    def reweighted(self, weights: np.ndarray, present: np.ndarray, observed: np.ndarray) -> Reweighting:
        """Pass the weights of the absent gauges on to those that stand in for them.

        Parameters:
            weights: Of all the gauges, shaped (gauges, sums).
            present: The mask of the gauges that report.
            observed: Their values, shaped (periods, present gauges). These set each period's variance.
        """
        if present.all():
            return Reweighting(weights, np.zeros((len(observed), weights.shape[1])))
        system = self._covariance.system(present)
        weights_of_ratios = (weights * self._levels[:, None])[~present]
        solution = system.solve(self._covariance.absent_sums(present, weights_of_ratios.T))
        levels = self._levels[present]
        period_scales = standardised_squared_errors(system, observed / levels).mean(axis=1)
        return Reweighting(
            weights=weights[present] + solution.weights.T / levels[:, None],
            variance=np.outer(period_scales, solution.variance),
        )
