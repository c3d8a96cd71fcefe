"""Drawing an ensemble forecast of whole years from the AR(1) model."""

from __future__ import annotations

from typing import NamedTuple

import numpy as np
from scipy import special

from ..errors import InputError
from ..messages import Note, counted, info, warning
from ..options.annual import METHOD, PREDICTORS
from ..phrases import phrase
from ..progress import Progress
from ..stats.marginals import plotting_positions
from .autoregression import Autoregression
from .forecast import Forecast
from .predictors import Predictors, Signal, fit_signal, index_names, known_indices
from .sampling import floor_at_zero, stratified_scores, student_scores

_LONGEST_USEFUL_LEAD = 2  # years; Faghih, Behmanesh and Khalili warn against longer leads


class _Start(NamedTuple):
    """The scores of the year from which the model is run forward."""

    mean: np.ndarray  # by gauge
    variance: np.ndarray  # by gauge
    departures: np.ndarray  # from the mean, shaped (members, gauges)


def draw_forecast(
    model: Autoregression,
    *,
    lead_years: int,
    members: int,
    seed: int,
    predictors: Predictors,
    progress: Progress,
) -> Forecast:
    """An ensemble for each of the `lead_years` after the model's origin. `AnnualModel.forecast` has the equations."""
    signal = _predictor_signal(model, predictors) if predictors else None
    random = np.random.default_rng(seed)
    start = _at_origin(model, members, random)
    scores = _draw_scores(model, start, lead_years=lead_years, signal=signal, random=random, progress=progress)
    years = model.origin_year + 1 + np.arange(lead_years)
    rain, floor_notes = floor_at_zero(_rain_of(model, scores, years, progress))
    signal_notes = signal.notes if signal else ()
    return Forecast(
        model=model,
        years=years,
        members=rain,
        seed=seed,
        notes=(*model.notes, *_origin_notes(model), *lead_notes(lead_years), *signal_notes, *floor_notes),
        predictors=signal.explained if signal else {},
    )


def draw_later_years(
    model: Autoregression, first_year: np.ndarray, years: np.ndarray, random: np.random.Generator, progress: Progress
) -> np.ndarray:
    """Run the model forward from an ensemble of one year's totals (mm), shaped (members, gauges).

    Returns the totals of the `years` that follow it, shaped (members, years, gauges). Each member goes on from its own.
    """
    prepared = model.prepared
    scores = np.column_stack([marginal.scores(rain) for marginal, rain in zip(prepared.marginals, first_year.T)])
    mean = scores.mean(axis=0)
    start = _Start(mean=mean, variance=scores.var(axis=0), departures=scores - mean)
    later = _draw_scores(model, start, lead_years=len(years), signal=None, random=random, progress=progress)
    return np.maximum(_rain_of(model, later, years, progress), 0)


def _rain_of(model: Autoregression, scores: np.ndarray, years: np.ndarray, progress: Progress) -> np.ndarray:
    """Millimetres for scores shaped (members, years, gauges).

    Widening the scores of a skewed distribution raises its mean, in a desert by half. So with the method "network" a
    gamma's totals are scaled such that a forecast which knows nothing has the normal as its mean.
    """
    prepared = model.prepared
    rain = prepared.rain(scores, years, progress)
    if model.method != "network":
        return rain
    series = prepared.series
    evenly = special.ndtri(plotting_positions(len(scores), offset=0.5))
    widened = student_scores(np.tile(evenly[:, None], len(series.normals)), series.year_counts)
    widened *= series.spread_factors(prepared.detrended)
    for gauge, marginal in enumerate(prepared.marginals):
        mean = marginal.rain(widened[:, gauge]).mean() if marginal.family == "gamma" else 0
        if mean > 0:
            rain[..., gauge] *= marginal.mean / mean
    return rain


def _at_origin(model: Autoregression, members: int, random: np.random.Generator) -> _Start:
    """The origin year is itself uncertain where its total was filled, though not to the published estimator."""
    variance = model.prepared.unexplained[-1] * (model.method != "matalas")
    departures = random.standard_normal((members, len(variance))) * np.sqrt(variance)
    return _Start(mean=model.prepared.scores[-1], variance=variance, departures=departures)


def _draw_scores(
    model: Autoregression,
    start: _Start,
    *,
    lead_years: int,
    signal: Signal | None,
    random: np.random.Generator,
    progress: Progress,
) -> np.ndarray:
    """The members as normal scores, shaped (members, leads, gauges)."""
    if model.method == "matalas":
        return _draw_as_published(model, start, lead_years=lead_years, random=random, progress=progress)
    series = model.prepared.series
    spread_factors = series.spread_factors(model.prepared.detrended)
    rho = model.a[0, 0]  # A = ρ I, so each gauge's variance goes forward alone
    mean, variance, departures = start

    scores = np.empty((len(departures), lead_years, len(mean)))
    for lead in progress.over(range(lead_years)):
        noise = random.standard_normal(departures.shape)
        noise = noise @ model.b.T if model.is_joint else noise * model.b.diagonal()
        noise_variance = np.full(len(mean), 1 - rho**2)
        mean = rho * mean
        if signal and lead == 0:
            mean = mean + signal.shift
            noise *= np.sqrt(signal.variance_factor)
            noise_variance *= signal.variance_factor
        variance = rho**2 * variance + noise_variance
        departures = rho * departures + noise

        # The simulated departures give only the ranks, which tie gauges and leads together.
        standardised = student_scores(stratified_scores(departures, random, progress), series.year_counts)
        scores[:, lead] = mean + np.sqrt(variance) * standardised * spread_factors
    return scores


def _draw_as_published(
    model: Autoregression, start: _Start, *, lead_years: int, random: np.random.Generator, progress: Progress
) -> np.ndarray:
    a = model.a
    b = model.b
    mean, variance, departures = start
    covariance = np.diag(variance)
    scores = np.empty((len(departures), lead_years, len(mean)))
    for lead in progress.over(range(lead_years)):
        mean = a @ mean
        covariance = a @ covariance @ a.T + b @ b.T
        departures = departures @ a.T + random.standard_normal(departures.shape) @ b.T
        scores[:, lead] = mean + np.sqrt(np.diag(covariance).clip(0)) * stratified_scores(departures, random, progress)
    return scores


def _predictor_signal(model: Autoregression, predictors: Predictors) -> Signal:
    """What the predictors say of next year's innovation, Z(t) - A Z(t-1)."""
    if model.method == "matalas":
        raise InputError(f"The matalas estimator takes no {PREDICTORS}. Use {METHOD}=network, or leave them out.")
    scores = model.prepared.scores
    totals = model.prepared.totals
    innovations = scores[1:] - model.a[0, 0] * scores[:-1]
    known = known_indices(predictors, totals.rule, years=totals.years + 1, months_observed=0)
    return fit_signal(innovations, index_names(predictors), known)


def _origin_notes(model: Autoregression) -> list[Note]:
    rule = model.prepared.totals.rule
    year = model.origin_year
    first_day = rule.start_of(year)
    last_day = rule.start_of(year + 1) - 1
    notes = [info("forecast_origin", f"The forecast starts from the year {year} ({first_day} to {last_day}).")]

    filled = np.flatnonzero(~model.prepared.observed[-1])
    if len(filled):
        names = model.stations.named(filled)
        text = f"{year} has no total, and was estimated, at {counted(len(filled), 'gauge')}: {names}."
        notes.append(info("origin_filled", text))
    return notes


def lead_notes(lead_years: int) -> list[Note]:
    """A warning if the forecast goes further than it can know."""
    if lead_years <= _LONGEST_USEFUL_LEAD:
        return []
    return [warning("long_lead", phrase("Beyond two years a forecast says no more than the climate does."))]
