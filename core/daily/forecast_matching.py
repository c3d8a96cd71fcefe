"""Matching synthetic years to a forecast of annual totals: which year to keep, its total, and its days scaled to that.

Rain is in tenths of a millimetre, as the generators draw it; a forecast's quantiles are in millimetres.
"""

from __future__ import annotations

from typing import NamedTuple

import numpy as np
from scipy import special

from .depths import MISSING

PERCENTILES = np.array([5, 10, 25, 50, 75, 90, 95])  # those that a forecast gives
TENTHS_A_MM = 10
# The least depths of a year's wet days may take up this share of its total, so that some is left to set them apart.
_MOST_IN_LEAST_DEPTHS = 0.7


class MatchedYear(NamedTuple):
    """One forecast year of an ensemble."""

    kept: np.ndarray  # by realization, the number of the candidate year that it keeps
    totals: np.ndarray  # by realization and gauge, the total that this year is scaled to


def forecast_totals(quantiles_mm: np.ndarray, scores: np.ndarray) -> np.ndarray:
    """The forecast's totals at standard normal scores, shaped (rows, gauges).

    The square root of a total is linear in the score between two percentiles, and goes on so beyond the outer ones.

    Args:
        quantiles_mm: Shaped (gauges, PERCENTILES).
        scores: Shaped (rows, gauges), or (rows, 1) for one score at all gauges.
    """
    knots = special.ndtri(PERCENTILES / 100)
    roots = np.sqrt(TENTHS_A_MM * quantiles_mm.T)
    gauge = np.arange(len(quantiles_mm))
    segment = np.clip(np.searchsorted(knots, scores) - 1, 0, len(knots) - 2)
    along = (scores - knots[segment]) / np.diff(knots)[segment]
    root = roots[segment, gauge] + along * np.diff(roots, axis=0)[segment, gauge]
    return np.maximum(root, 0) ** 2


def _nearest_candidates(
    candidate_totals: np.ndarray, quantiles_mm: np.ndarray, forecast_gauges: np.ndarray, random: np.random.Generator
) -> np.ndarray:
    """For each realization, the candidate whose wetness over the network is nearest to a draw from the forecast.

    Wetness is sqrt(total / the model's mean total), averaged over the gauges of the forecast. The draw has one normal
    score for all gauges. Its SD is that of the network's wetness over that of a gauge's, since gauges are not all
    extreme in the same year.
    """
    normal = np.maximum(candidate_totals.mean(axis=(0, 1))[forecast_gauges], 1)
    gauge_wetness = np.sqrt(candidate_totals[..., forecast_gauges] / normal)
    wetness = gauge_wetness.mean(axis=2)
    score_sd = wetness.std() / max(gauge_wetness.std(axis=(0, 1)).mean(), 1e-9)
    scores = score_sd * random.standard_normal((len(candidate_totals), 1))
    wanted_wetness = np.sqrt(forecast_totals(quantiles_mm, scores) / normal).mean(axis=1)
    return np.abs(wetness - wanted_wetness[:, None]).argmin(axis=1)


def _ranks(values: np.ndarray) -> np.ndarray:
    """The rank of each value in its column, from 0 for the least. Of equal values, the first ranks lower."""
    return np.argsort(np.argsort(values, axis=0, kind="stable"), axis=0)


def match_year(
    candidate_totals: np.ndarray,
    quantiles_mm: np.ndarray,
    *,
    in_forecast: np.ndarray,
    nearest_in_forecast: np.ndarray,
    random: np.random.Generator,
) -> MatchedYear:
    """Choose a candidate year for each realization, and the totals that make the ensemble follow the forecast.

    At each gauge of the forecast, the kept year of rank i (from 0) among n gets the forecast's quantile (i + 0.5) / n.
    Any other gauge is scaled by the same factor as the nearest of those.

    Args:
        candidate_totals: Shaped (realizations, candidates, gauges).
        quantiles_mm: The forecast, shaped (gauges in the forecast, PERCENTILES).
        in_forecast: Whether each gauge is in the forecast.
        nearest_in_forecast: For each gauge, the row of `quantiles_mm` that it follows.
        random: The stream for the draws from the forecast.
    """
    realizations = len(candidate_totals)
    kept = _nearest_candidates(candidate_totals, quantiles_mm, in_forecast, random)
    kept_totals = candidate_totals[np.arange(realizations), kept].astype(float)
    scores = special.ndtri((_ranks(kept_totals[:, in_forecast]) + 0.5) / realizations)
    targets = forecast_totals(quantiles_mm, scores)
    factors = targets / np.maximum(kept_totals[:, in_forecast], 1)
    totals = np.where(in_forecast, targets[:, nearest_in_forecast], kept_totals * factors[:, nearest_in_forecast])
    return MatchedYear(kept, totals)


def scale_to_totals(tenths: np.ndarray, totals: np.ndarray, least_wet: int) -> np.ndarray:
    """A year's days, scaled so that each gauge has the given total.

    Each wet day keeps the least wet depth, and the rest of the total is shared out by the days' excess over that. So
    wet days stay wet, but for the lightest where the total cannot hold them all.

    Args:
        tenths: Shaped (days, gauges).
        totals: By gauge.
        least_wet: The least depth of a wet day.
    """
    rain = tenths.astype(float)
    wettest_day = rain.sum(axis=1).argmax()
    rain[wettest_day, ~rain.any(axis=0)] = least_wet  # a rainless gauge needs a day to put its total on

    rounds_to_a_wet_day = totals >= least_wet / 2
    most_wet_days = np.maximum(np.floor(_MOST_IN_LEAST_DEPTHS * totals / least_wet), rounds_to_a_wet_day)
    if ((rain > 0).sum(axis=0) > most_wet_days).any():
        rain[_ranks(-rain) >= most_wet_days] = 0

    wet = rain > 0
    excess = (rain - least_wet + 0.5) * wet  # the half gives a day of the least depth a share too
    wanted_excess = np.maximum(totals - least_wet * wet.sum(axis=0), 0)
    running_excess = np.cumsum(excess, axis=0) * wanted_excess / np.maximum(excess.sum(axis=0), 0.5)
    # The running sum is what is rounded, so that the errors of the days do not add up in the total.
    scaled = least_wet * wet + np.diff(np.rint(running_excess), axis=0, prepend=0)
    return np.minimum(scaled, MISSING - 1).astype(np.uint16)
