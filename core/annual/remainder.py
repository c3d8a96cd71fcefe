"""The forecast of the months that remain of the year under way."""

from __future__ import annotations

from typing import NamedTuple

import numpy as np

from ..aggregate import MonthlyRain
from ..messages import Note, info
from ..progress import Progress
from ..stats.marginals import Marginal
from .completed_series import CompletedSeries, complete_series
from .dependence import gauge_dependence
from .network_rain import NetworkRain
from .pooling import pooled_correlation
from .predictors import Predictors, fit_signal, index_names, known_indices
from .sampling import stratified_scores, student_scores

# The skewness of a squared normal. A gamma's is 2, and rules out the rainless seasons that do occur.
_SKEW_PER_CV = 1.5
_TRACE_MM = 1e-5  # stands in for a season that has always been dry, which no gamma can hold
# A dry season has no score of its own under a gamma, so none lies further out than a record can tell.
_LOWEST_SCORE = -2.5
_OFTEN_RAINLESS = 0.1  # a tuning constant: with a greater chance of no rain, a Pearson III cut at zero misses it
_FURTHEST_ANOMALY = 3  # in scores; the regression on the year's start is not extrapolated further


class Remainder(NamedTuple):
    """Draws of the rain that is still to come."""

    members: np.ndarray  # mm, shaped (members, gauges)
    explained: dict[str, float]  # the share of the variance that each predictor explains
    notes: list[Note]


class _Season(NamedTuple):
    """The totals of some months in the fitted years, under a gamma at each gauge."""

    series: CompletedSeries
    marginals: list[Marginal]
    scores: np.ndarray  # of the totals with their gaps filled

    @property
    def observed_scores(self) -> np.ndarray:
        return np.where(self.series.mostly_observed, self.scores, np.nan)


def draw_remainder(
    past: MonthlyRain,
    elapsed: np.ndarray,
    so_far: np.ndarray,
    *,
    year: int,
    modelled: NetworkRain | None,
    jointly: bool,
    predictors: Predictors,
    random: np.random.Generator,
    progress: Progress,
) -> Remainder:
    """Draw the rain of the rest of the year, given the rain of its start.

    In the fitted years, the totals of the start and of the rest become normal scores under gammas fitted by moments.
    One correlation ρ between the two serves all gauges (`pooled_correlation`). A member's score at a gauge is

        z = ρ s + sqrt(1 - ρ²) t

    where s is the score of this year's start less the mean of the past ones, held within ±3. The t are stratified
    Student scores, correlated between gauges as the rest of the year has been (`gauge_dependence`). Predictors are
    fitted to what ρ leaves unexplained; they shift z and scale its variance (`fit_signal`).

    z becomes rain through a Pearson III with the record's mean, its SD scaled by `spread_factors`, and a skewness of
    1.5 SD / mean. Negative rain is set to zero. Where the rest of the year is often rainless, the distribution is
    instead a gamma with that chance of no rain.

    Args:
        past: The fitted years.
        elapsed: A mask of the twelve months, in the year's order, that is true for those that have passed.
        so_far: The rain of those months in `year` (mm), shaped (members, gauges).
        modelled: The network model's estimates, which fill the gaps of the fitted years at the gauges that it holds.
        jointly: If false, the gauges of a large network are drawn independently.
    """
    start = _fit_season(past, elapsed, modelled)
    rest = _fit_season(past, ~elapsed, modelled)
    progress.check()
    dependence = gauge_dependence(
        rest.series,
        rain=rest.series.values,
        scores=rest.scores,
        marginals=rest.marginals,
        jointly=jointly,
        progress=progress,
    )
    rho = pooled_correlation(
        start.observed_scores, rest.observed_scores, dependence.correlation, among=dependence.among
    )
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

    noise = random.standard_normal(so_far.shape)
    if dependence.is_of_all:
        noise = noise @ np.linalg.cholesky(dependence.correlation).T
    t = student_scores(stratified_scores(noise, random, progress), rest.series.year_counts)
    return Remainder(_rain_of(mean + sd * t, rest, progress), explained, notes)


def _fit_season(past: MonthlyRain, months: np.ndarray, modelled: NetworkRain | None) -> _Season:
    totals = past.season(months)
    series = complete_series(totals, modelled.estimates(totals, months) if modelled else None)
    means = np.maximum(series.normals, _TRACE_MM)
    sds = np.maximum(series.sds(), _TRACE_MM)
    dry_probabilities = series.dry_probabilities()
    dry_probabilities *= (dry_probabilities >= _OFTEN_RAINLESS) & (means > _TRACE_MM)
    marginals = [Marginal.gamma(*moments) for moments in zip(means, sds, dry_probabilities)]
    scores = np.column_stack([marginal.scores(rain) for marginal, rain in zip(marginals, series.values.T)])
    return _Season(series, marginals, scores.clip(_LOWEST_SCORE, None))


def _rain_of(scores: np.ndarray, season: _Season, progress: Progress) -> np.ndarray:
    """Millimetres for scores shaped (members, gauges)."""
    spread_factors = season.series.spread_factors()
    rain = np.empty(scores.shape)
    for gauge in progress.over(range(len(season.marginals))):
        fitted = season.marginals[gauge]
        sd = fitted.sd * spread_factors[gauge]
        if fitted.dry_probability:
            marginal = Marginal.gamma(fitted.mean, sd, fitted.dry_probability)
        else:
            marginal = Marginal("pearson3", mean=fitted.mean, sd=sd, skew=_SKEW_PER_CV * sd / fitted.mean)
        rain[:, gauge] = marginal.rain(scores[:, gauge])
    return np.maximum(rain, 0)
