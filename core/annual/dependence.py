"""How the gauges' totals hang together, for the draws that an ensemble makes of all of them at once."""

from __future__ import annotations

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from ..progress import Progress
from ..stats.correlation import SCORE_NODES
from ..stats.marginals import Marginal
from .completed_series import CompletedSeries
from .pooling import completed_correlation, gauge_correlation

MOST_GAUGES_TOGETHER = 250  # in a forecast that is wanted only gauge by gauge; the work grows with their cube


class Dependence(NamedTuple):
    """The correlation of the normal scores of all the gauges, or of a sample of them."""

    among: np.ndarray  # their positions
    correlation: np.ndarray
    is_of_all: bool
    mean_repair: float = 0.0  # the mean absolute change of a pair that made the matrix positive definite


def evenly_spaced(count: int, most: int) -> np.ndarray:
    """At most so many positions, spread over `count`."""
    return np.linspace(0, count - 1, min(count, most)).round().astype(int)


def gauge_dependence(
    series: CompletedSeries,
    *,
    rain: np.ndarray,
    scores: np.ndarray,
    marginals: Sequence[Marginal],
    jointly: bool,
    progress: Progress,
) -> Dependence:
    """By `completed_correlation` if the network model filled the gaps, and otherwise by `gauge_correlation`.

    Args:
        rain, scores: The completed totals less any trend (mm), and their normal scores, shaped (years, gauges).
        jointly: If false, a sample stands for a large network.
    """
    count = len(marginals)
    among = evenly_spaced(count, count if jointly else MOST_GAUGES_TOGETHER)
    if series.modelled.any():
        correlation = completed_correlation(scores[:, among], series.unexplained[:, among])
        return Dependence(among, correlation, is_of_all=len(among) == count)
    node_quantiles = np.array([marginals[gauge].rain(SCORE_NODES) for gauge in among])
    observed_rain = np.where(series.observed, rain, np.nan)[:, among]
    correlation, mean_repair = gauge_correlation(observed_rain, node_quantiles, progress)
    return Dependence(among, correlation, is_of_all=len(among) == count, mean_repair=mean_repair)
