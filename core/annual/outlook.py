"""The outlook within the year: the rain so far, joined to a forecast of the remainder."""

from __future__ import annotations

import numpy as np

from ..aggregate import AnnualTotals
from ..calendars import MONTH_NAMES
from ..errors import InputError
from ..immutable import frozen
from ..messages import Caution, counted, listing
from ..progress import Progress
from ..stats.correlation import SCORE_NODES, pairwise_correlation
from . import estimators
from .forecast import Forecast, SoFar
from .marginals import Marginal
from .model import AnnualModel
from .months import MonthlyRain
from .period import fill_by_regression
from .predictors import ClimateIndices, fit_signal
from .sampling import stratified_scores, student_scores

_MOST_DONORS = 4
_SHORTEST_OVERLAP = 8
# The skewness of a squared normal. A gamma's is 2, and rules out the rainless seasons that do occur.
_SKEW_PER_CV = 1.5
_TRACE_MM = 1e-5  # stands in for a season that has always been dry, which no gamma can hold


def outlook(
    model: AnnualModel,
    monthly: MonthlyRain,
    year: int,
    months: int,
    members: int,
    seed: int,
    predictors: ClimateIndices | None,
    progress: Progress,
) -> Forecast:
    """Of `year`, only the first `months` are read. `model` gives the gauges, the period and the normals."""
    random, rule = np.random.default_rng(seed), monthly.rule
    gauges = monthly.stations.positions(model.stations.ids)
    past = monthly.take(np.isin(monthly.years, model.prepared.totals.years), gauges)
    if (thin := (~np.isnan(past.totals.sum(axis=1))).sum(axis=0) < 5).any():
        raise InputError(
            "MONTHS_OBSERVED needs five years of monthly or daily records, and "
            f"{listing(np.array(past.stations.ids)[thin])} "
            "have mostly annual totals. Leave those gauges out, or set MONTHS_OBSERVED to 0."
        )
    now, early = monthly.take(monthly.years == year, gauges), np.arange(12) < months
    names = [MONTH_NAMES[rule.calendar][month - 1] for month in rule.months[early]]
    span = names[0] if months == 1 else f"{names[0]} to {names[-1]}"
    if not len(now.years) or not now.shares[0, early].any():
        raise InputError(
            f"MONTHS_OBSERVED is {months}, but none of these gauges observed {span} of the year {year}. The outlook "
            "is for the year after LAST_YEAR: lower that or leave it empty, or import the newer records."
        )
    observed = now.rain[0, early].sum(axis=0)
    borrowed, alone = _borrowed(past, now, early, members, random, progress.part(0, 0.4))
    so_far = observed + borrowed
    remainder, remarks, explained = _remainder(past, early, so_far, year, predictors, random, progress.part(0.4, 1))

    gaps = (now.shares[0, early] < 1).any(axis=0)
    notes: list[str] = [f"The outlook for {year} joins the rain of {span} to a forecast of the rest of the year."]
    if (gaps & ~alone).any():
        titles = model.stations.named(gaps & ~alone, 200)
        notes.append(f"Gaps in {year} were borrowed from neighbours, with a wider interval, at {titles}.")
    if alone.any():
        titles = model.stations.named(alone, 200)
        notes.append(
            Caution(
                f"No related gauge observed the gaps in {year} of {counted(int(alone.sum()), 'gauge')}, so their own "
                f"climate stands in: {titles}."
            )
        )
    # The annual model's memory plays no part here.
    fitted = tuple(note for note in model.notes if not note.startswith(estimators.MEMORY_NOTE))
    known = SoFar(months, span, observed, borrowed.mean(axis=0), past.normals[early].sum(axis=0))
    rain = frozen((so_far + remainder.round(3))[:, None])
    return Forecast(model, np.array([year]), rain, seed, (*fitted, *notes, *remarks), known, explained)


def _remainder(
    past: MonthlyRain,
    early: np.ndarray,
    so_far: np.ndarray,
    year: int,
    predictors: ClimateIndices | None,
    random: np.random.Generator,
    progress: Progress,
) -> tuple[np.ndarray, list[str], dict[str, float]]:
    """Skewed at each gauge, correlated between gauges, and leaning on the year's start as far as the record shows."""
    start, rest = past.season(early), past.season(~early)
    (start_margins, start_scores), (margins, scores) = _gamma_scores(start), _gamma_scores(rest)
    progress.check()
    nodes = np.array([margin.rain(SCORE_NODES) for margin in margins])
    correlation, _ = estimators.gauge_correlation(rest.values, nodes, progress)
    seen = ~np.isnan(rest.values)
    carried = estimators.pooled_correlation(
        np.where(np.isnan(start.values), np.nan, start_scores), np.where(seen, scores, np.nan), correlation
    )
    notes: list[str] = [f"A year's start and its remainder correlate by {round(carried, 2) + 0:.2f}, after shrinking."]
    free = np.sqrt(1 - carried**2)
    now = np.array([margin.scores(rain) for margin, rain in zip(start_margins, so_far.mean(axis=0))])
    centre, spread = carried * (now - start_scores.mean(axis=0)).clip(-3, 3), np.full(len(margins), free)
    explained = {}
    if predictors:
        known = predictors.known(past.rule, np.append(past.years, year), int(early.sum()))
        signal = fit_signal(scores - carried * start_scores, predictors.names, known)
        centre, spread = centre + signal.shift, spread * np.sqrt(signal.variance)
        notes, explained = [*notes, *signal.notes], signal.explained
    draws = stratified_scores(
        random.standard_normal(so_far.shape) @ np.linalg.cholesky(correlation).T, random, progress
    )
    draws = centre + spread * student_scores(draws, seen.sum(axis=0))
    means, spreads = np.array([(margin.mean, margin.sd) for margin in margins]).T
    spreads = spreads * estimators.pooled_spread(means, spreads, seen.sum(axis=0))
    margins = [Marginal("pearson3", mean, sd, _SKEW_PER_CV * sd / mean) for mean, sd in zip(means, spreads)]
    rain = np.column_stack([margins[at].rain(draws[:, at]) for at in progress.over(range(len(margins)))])
    return np.maximum(rain, 0), notes, explained


def _gamma_scores(totals: AnnualTotals) -> tuple[list[Marginal], np.ndarray]:
    filled = fill_by_regression(totals, use_partial=True)[0]
    means, spreads = np.maximum([filled.mean(axis=0), np.nanstd(totals.values, axis=0, ddof=1)], _TRACE_MM)
    margins = [Marginal.gamma(mean, sd) for mean, sd in zip(means, spreads)]
    # A dry season has no score of its own under a gamma, so none lies further out than the record can tell.
    scores = np.column_stack([margin.scores(column) for margin, column in zip(margins, filled.T)])
    return margins, scores.clip(-2.5, None)


def _borrowed(
    past: MonthlyRain,
    now: MonthlyRain,
    early: np.ndarray,
    members: int,
    random: np.random.Generator,
    progress: Progress,
) -> tuple[np.ndarray, np.ndarray]:
    """The rain that fell unobserved, by member and gauge, and which gauges had no neighbour to learn it from."""
    missing, normals = (1 - now.shares[0]) * early[:, None], past.normals + 1e-9
    rain, alone = np.zeros((members, len(past.stations))), np.zeros(len(past.stations), dtype=bool)
    for gauge in progress.over(np.flatnonzero(missing.any(axis=0)).tolist()):
        months = missing[:, gauge] > 0
        history, present = (np.sqrt(part.totals[:, months].sum(axis=1)) for part in (past, now))
        centre, spread, years, alone[gauge] = _from_neighbours(history, present[0], gauge)
        draws = student_scores(stratified_scores(random.random((members, 1)), random), np.array([years]))[:, 0]
        share = missing[months, gauge] @ normals[months, gauge] / normals[months, gauge].sum()
        rain[:, gauge] = share * np.maximum(centre + spread * draws, 0) ** 2
    return rain, alone


def _from_neighbours(history: np.ndarray, present: np.ndarray, gauge: int) -> tuple[float, float, int, bool]:
    """A gauge's value and its spread, from the mean anomaly of its best correlated neighbours; and the years used."""
    own = history[:, gauge]
    r, overlap = (part[0] for part in pairwise_correlation(own[:, None], history))
    useful = ~np.isnan(present) & (overlap >= _SHORTEST_OVERLAP) & (r * np.sqrt(np.maximum(overlap - 1, 0)) > 1.645)
    if not useful.any():
        return float(np.nanmean(own)), float(np.nanstd(own, ddof=1)), int((~np.isnan(own)).sum()), True
    donors = np.flatnonzero(useful)
    merit = np.arctanh(np.minimum(r[donors], 0.999)) - 1 / np.sqrt(overlap[donors] - 3)
    donors = donors[np.argsort(-merit, kind="stable")[:_MOST_DONORS]]
    both = np.vstack([history[:, donors], present[donors]])
    anomalies = (both - np.nanmean(both[:-1], axis=0)) / np.nanstd(both[:-1], axis=0)
    weights = ~np.isnan(anomalies) * r[donors] ** 2 / (1.001 - r[donors] ** 2)
    index = np.nansum(anomalies * weights, axis=1) / np.maximum(weights.sum(axis=1), 1e-12)
    shared = ~np.isnan(own) & weights[:-1].any(axis=1)
    x, y, years = index[:-1][shared], own[shared], int(shared.sum())
    slope, intercept = np.polyfit(x, y, 1)
    # Each donor was picked for its fit, and costs a degree of freedom.
    variance = np.sum((y - intercept - slope * x) ** 2) / (years - 1 - len(donors))
    leverage = (index[-1] - x.mean()) ** 2 / np.sum((x - x.mean()) ** 2)
    return float(intercept + slope * index[-1]), float(np.sqrt(variance * (1 + leverage))), years - 1, False
