"""The forecast of the months that remain of the year under way."""

from __future__ import annotations

from typing import NamedTuple

import numpy as np

from ..aggregate import AnnualTotals, MonthlyRain
from ..messages import Note, info
from ..progress import Progress
from ..stats.correlation import SCORE_NODES
from ..stats.marginals import Marginal
from ..stats.moments import count_present
from .gap_filling import fill_by_regression
from .pooling import gauge_correlation, pooled_correlation, sd_shrinkage_factors
from .predictors import Predictors, fit_signal, index_names, known_indices
from .sampling import stratified_scores, student_scores

# The skewness of a squared normal. A gamma's is 2, and rules out the rainless seasons that do occur.
_SKEW_PER_CV = 1.5
_TRACE_MM = 1e-5  # stands in for a season that has always been dry, which no gamma can hold
# A dry season has no score of its own under a gamma, so none lies further out than a record can tell.
_LOWEST_SCORE = -2.5
_FURTHEST_ANOMALY = 3  # in scores; the regression on the year's start is not extrapolated further


class Remainder(NamedTuple):
    """Draws of the rain that is still to come."""

    members: np.ndarray  # mm, shaped (members, gauges)
    explained: dict[str, float]  # the share of the variance that each predictor explains
    notes: list[Note]


class _Season(NamedTuple):
    """The totals of some months in the fitted years, under a gamma at each gauge."""

    totals: np.ndarray  # mm, shaped (years, gauges); NaN where incomplete
    marginals: list[Marginal]
    scores: np.ndarray  # of the totals with their gaps filled

    @property
    def observed_scores(self) -> np.ndarray:
        return np.where(np.isnan(self.totals), np.nan, self.scores)

    @property
    def year_counts(self) -> np.ndarray:
        return count_present(self.totals)


def draw_remainder(
    past: MonthlyRain,
    elapsed: np.ndarray,
    so_far: np.ndarray,
    *,
    year: int,
    predictors: Predictors,
    random: np.random.Generator,
    progress: Progress,
) -> Remainder:
    """Draw the rain of the rest of the year, given the rain of its start.

    In the fitted years, the totals of the start and of the rest become normal scores under gammas fitted by moments.
    One correlation ρ between the two serves all gauges (`pooled_correlation`). A member's score at a gauge is

        z = ρ s + sqrt(1 - ρ²) t

    where s is the score of this year's start less the mean of the past ones, held within ±3. The t are stratified
    Student scores, correlated between gauges as the rest of the year has been (`gauge_correlation`). Predictors are
    fitted to what ρ leaves unexplained; they shift z and scale its variance (`fit_signal`).

    z becomes rain through a Pearson III with the record's mean, its SD shrunk by `sd_shrinkage_factors`, and a skewness
    of 1.5 SD / mean. Negative rain is set to zero.

    Args:
        past: The fitted years.
        elapsed: A mask of the twelve months, in the year's order, that is true for those that have passed.
        so_far: The rain of those months in `year` (mm), shaped (members, gauges).
    """
    start = _fit_season(past.season(elapsed))
    rest = _fit_season(past.season(~elapsed))
    progress.check()
    node_quantiles = np.array([marginal.rain(SCORE_NODES) for marginal in rest.marginals])
    between_gauges, _ = gauge_correlation(rest.totals, node_quantiles, progress)
    rho = pooled_correlation(start.observed_scores, rest.observed_scores, between_gauges)
    shown_rho = round(rho, 2) + 0  # adding 0 turns -0.00 into 0.00
    text = f"A year's start and its remainder correlate by {shown_rho:.2f}, after shrinking."
    notes = [info("remainder_correlation", text)]

    start_now = np.array([marginal.scores(rain) for marginal, rain in zip(start.marginals, so_far.mean(axis=0))])
    start_anomaly = (start_now - start.scores.mean(axis=0)).clip(-_FURTHEST_ANOMALY, _FURTHEST_ANOMALY)
    mean = rho * start_anomaly
    sd = np.full(len(past.stations), np.sqrt(1 - rho**2))

    explained = {}
    if predictors:
        known = known_indices(predictors, past.rule, np.append(past.years, year), months_observed=int(elapsed.sum()))
        signal = fit_signal(rest.scores - rho * start.scores, index_names(predictors), known)
        mean = mean + signal.shift
        sd = sd * np.sqrt(signal.variance_factor)
        explained = signal.explained
        notes += signal.notes

    correlated = random.standard_normal(so_far.shape) @ np.linalg.cholesky(between_gauges).T
    t = student_scores(stratified_scores(correlated, random, progress), rest.year_counts)
    return Remainder(_rain_of(mean + sd * t, rest, progress), explained, notes)


def _fit_season(totals: AnnualTotals) -> _Season:
    """Filled years enter each gamma's mean, but not its SD."""
    filled = fill_by_regression(totals, use_partial=True).values
    means = np.maximum(filled.mean(axis=0), _TRACE_MM)
    sds = np.maximum(np.nanstd(totals.values, axis=0, ddof=1), _TRACE_MM)
    marginals = [Marginal.gamma(mean, sd) for mean, sd in zip(means, sds)]
    scores = np.column_stack([marginal.scores(rain) for marginal, rain in zip(marginals, filled.T)])
    return _Season(totals.values, marginals, scores.clip(_LOWEST_SCORE, None))


def _rain_of(scores: np.ndarray, season: _Season, progress: Progress) -> np.ndarray:
    """Millimetres for scores shaped (members, gauges), through each gauge's Pearson III."""
    means = np.array([marginal.mean for marginal in season.marginals])
    sds = np.array([marginal.sd for marginal in season.marginals])
    sds = sds * sd_shrinkage_factors(means, sds, season.year_counts)
    skews = _SKEW_PER_CV * sds / means
    rain = np.empty(scores.shape)
    for gauge in progress.over(range(len(means))):
        marginal = Marginal("pearson3", mean=means[gauge], sd=sds[gauge], skew=skews[gauge])
        rain[:, gauge] = marginal.rain(scores[:, gauge])
    return np.maximum(rain, 0)
