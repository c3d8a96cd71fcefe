"""Drawing an ensemble forecast of whole years from the AR(1) model."""

from __future__ import annotations

import numpy as np

from ..errors import InputError
from ..messages import Note, counted, info, warning
from ..options.annual import METHOD, PREDICTORS
from ..progress import Progress
from .autoregression import Autoregression
from .forecast import Forecast
from .pooling import sd_shrinkage_factors
from .predictors import Predictors, Signal, fit_signal, index_names, known_indices
from .sampling import floor_at_zero, stratified_scores, student_scores

_LONGEST_USEFUL_LEAD = 2  # years; Faghih, Behmanesh and Khalili warn against longer leads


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
    scores = _draw_scores(
        model,
        lead_years=lead_years,
        members=members,
        signal=signal,
        random=np.random.default_rng(seed),
        progress=progress,
    )
    years = model.origin_year + 1 + np.arange(lead_years)
    rain, floor_notes = floor_at_zero(model.prepared.rain(scores, years, progress))
    signal_notes = signal.notes if signal else ()
    return Forecast(
        model=model,
        years=years,
        members=rain,
        seed=seed,
        notes=(*model.notes, *_origin_notes(model, lead_years), *signal_notes, *floor_notes),
        predictors=signal.explained if signal else {},
    )


def _draw_scores(
    model: Autoregression,
    *,
    lead_years: int,
    members: int,
    signal: Signal | None,
    random: np.random.Generator,
    progress: Progress,
) -> np.ndarray:
    """The members as normal scores, shaped (members, leads, gauges)."""
    prepared = model.prepared
    a = model.a
    gauge_count = len(model.stations)
    allows_for_estimation = model.method == "shrunk"

    year_counts = prepared.observed.sum(axis=0)
    sds = np.nanstd(np.where(prepared.observed, prepared.detrended, np.nan), axis=0, ddof=1)
    sd_factors = sd_shrinkage_factors(prepared.normals, sds, year_counts)

    # The origin year is itself uncertain where its total was filled.
    origin_variance = prepared.unexplained[-1] if allows_for_estimation else np.zeros(gauge_count)
    mean = prepared.scores[-1]
    covariance = np.diag(origin_variance)
    departures = random.standard_normal((members, gauge_count)) * np.sqrt(origin_variance)

    scores = np.empty((members, lead_years, gauge_count))
    for lead in progress.over(range(lead_years)):
        mean = a @ mean
        b = model.b
        if signal and lead == 0:
            mean = mean + signal.shift
            b = np.sqrt(signal.variance_factor)[:, None] * b
        covariance = a @ covariance @ a.T + b @ b.T
        departures = departures @ a.T + random.standard_normal((members, gauge_count)) @ b.T

        # The simulated departures give only the ranks, which tie gauges and leads together.
        standardised = stratified_scores(departures, random, progress)
        if allows_for_estimation:
            standardised = student_scores(standardised, year_counts) * sd_factors
        scores[:, lead] = mean + np.sqrt(np.diag(covariance).clip(0)) * standardised
    return scores


def _predictor_signal(model: Autoregression, predictors: Predictors) -> Signal:
    """What the predictors say of next year's innovation, Z(t) - A Z(t-1)."""
    if model.method == "matalas":
        raise InputError(f"The matalas estimator takes no {PREDICTORS}. Use {METHOD}=shrunk, or leave them out.")
    scores = model.prepared.scores
    totals = model.prepared.totals
    innovations = scores[1:] - scores[:-1] @ model.a.T
    known = known_indices(predictors, totals.rule, years=totals.years + 1, months_observed=0)
    return fit_signal(innovations, index_names(predictors), known)


def _origin_notes(model: Autoregression, lead_years: int) -> list[Note]:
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
    if lead_years > _LONGEST_USEFUL_LEAD:
        notes.append(warning("long_lead", "Beyond two years a forecast says no more than the climate does."))
    return notes
