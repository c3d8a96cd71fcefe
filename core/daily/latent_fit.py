"""Fitting the latent generator by its moments.

Z is solved so that wet days have the record's correlations from day to day and between gauges, and its variance of
monthly counts. E is then solved in the same way for the rain. Last come the yearly terms of both, for the variance
and correlation of annual totals.
"""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from ..messages import Caution
from ..progress import Progress
from ..stats.correlation import pairwise_correlation
from . import markov
from .amounts import Amount
from .days import Days
from .latent import Latent
from .latent_draft import MOST_WITH_MATRICES, PROFILE_KINDS, Draft, Setting, Sums, drawn_mean, setting_of
from .latent_links import linked_field, slow_link
from .latent_moments import at, in_sought, rain_coefficients, solve, wet_coefficients
from .latent_record import LAGS, Moments, measure
from .latent_spells import slow_share_for_spells
from .spatial_correlation import by_distance

MOST_SLOW = 0.6
_COUPLINGS = np.array([0, 0.25, 0.45, 0.65, 0.8, 0.92])
_CAPS = _COUPLINGS[3:]  # the lowest that will do, since a high w leaves E little room to mend the rain's correlations
# How much evidence the wider estimate counts for, when a narrower one is drawn towards it.
_PRIOR_WET_DAYS, _PRIOR_YEARS, _PRIOR_YEARS_OF_A_MONTH = 10, 3, 20
_PRIOR_WET_DAYS_OF_A_YEAR = 100


def _window(values: np.ndarray) -> np.ndarray:
    """Months with their neighbours, which count less."""
    return 4 * values + np.roll(values, 1, axis=0) + np.roll(values, -1, axis=0)


def _matching(polynomials: np.ndarray, covariance: np.ndarray, weight: np.ndarray) -> np.ndarray:
    """The correlation that gives each month, with its neighbours, its covariance."""
    pooled = _window(polynomials * weight[..., None])
    return solve(lambda rho: at(pooled, rho), _window(covariance * weight), -0.5, 1.0)


def _levelled(values: np.ndarray, polynomials: np.ndarray, covariance: np.ndarray, weight: np.ndarray) -> np.ndarray:
    """Smoothed monthly correlations, shifted together so that the whole year has its covariance again."""
    weight, count = weight > 0, weight.sum(axis=0)
    target = (covariance * weight).sum(axis=0)
    shift = solve(
        lambda shift: (at(polynomials, np.minimum(values + shift, 1)) * weight).sum(axis=0), target, -0.1, 0.1, 9
    )
    return values + shift * count / (count + _PRIOR_WET_DAYS_OF_A_YEAR)


def _persistence(terms: np.ndarray, record: Moments, setting: Setting, known: np.ndarray) -> np.ndarray:
    """The field's whole correlation after one day, and its sum over the next three."""
    variance, evidence = (terms**2).sum(axis=(2, 3)), _window(setting.wet_days) / 4
    first, *later = (
        _matching(in_sought(terms**2, known[lag]), record.lagged[lag - 1] * variance, setting.wet_days / variance)
        for lag in LAGS
    )

    def of_network(values: np.ndarray, prior: float) -> np.ndarray:
        return drawn_mean(
            values, evidence, drawn_mean(values, evidence, prior, _PRIOR_WET_DAYS, None), 5 * _PRIOR_WET_DAYS, 1
        )

    bend = of_network(np.sum(later, axis=0) - sum(first**lag for lag in LAGS[1:]), 0)
    first = drawn_mean(first, evidence, of_network(first, 0.3), _PRIOR_WET_DAYS)
    first = _levelled(first, in_sought(terms**2, known[1]), record.lagged[0] * variance, setting.wet_days)
    return np.array([first, sum(first**lag for lag in LAGS[1:]) + bend])


def _between(terms: np.ndarray, observed: np.ndarray, setting: Setting, known: np.ndarray) -> np.ndarray:
    """The field's correlation by month and pair that gives the observed one."""
    (i, j), variance = setting.pairs, (terms**2).sum(axis=(2, 3))
    scale, evidence = np.sqrt(variance[:, i] * variance[:, j]), setting.shared_wet_days * ~np.isnan(observed)
    polynomials, covariance = in_sought(terms[:, i] * terms[:, j], known), np.nan_to_num(observed) * scale
    found = _matching(polynomials, covariance, evidence / scale)
    pooled, count = drawn_mean(found, evidence, 0, 1e-9, 0)[0], evidence.sum(axis=0)
    found = drawn_mean(
        found, _window(evidence) / 4, drawn_mean(pooled, count, by_distance(pooled, count, setting.km), 3), 3
    )
    return _levelled(found, polynomials, covariance, evidence)


def _draft(terms: np.ndarray, record: Moments, setting: Setting, where: Draft | None, progress: Progress) -> Draft:
    """Z, or E once Z is known; with no yearly term yet."""
    none: np.ndarray = np.zeros(terms.shape[:2])
    known = where.own() if where else np.zeros((PROFILE_KINDS, *none.shape))
    pairs = (where.same_day, where.next_day) if where else np.zeros((2, *record.between.shape))
    observed = (record.between, record.next_day)
    same_day, next_day = (_between(terms, observed[lag], setting, pairs[lag]) for lag in progress.over((0, 1)))
    progress.check()
    draft = Draft(_persistence(terms, record, setting, known), same_day, next_day, none, none[0], none, none[0])
    sums = Sums(terms, terms, setting.lengths, known)
    plain = np.maximum(sums.monthly(draft.own()), 1e-12)
    ratio = record.monthly * (terms**2).sum(axis=(2, 3)) * setting.lengths[:, None] / plain
    evidence = np.minimum(record.months, setting.wet_days / 2)
    by_month = drawn_mean(
        ratio, evidence, drawn_mean(ratio, evidence, 1.1, _PRIOR_YEARS, None), _PRIOR_YEARS * none.shape[1], 1
    )
    expected = by_month * drawn_mean(ratio / by_month, evidence, 1, 4 * _PRIOR_YEARS, 0)
    wanted = plain * drawn_mean(ratio, evidence, expected, _PRIOR_YEARS_OF_A_MONTH)
    return replace(
        draft, slow=solve(lambda slow: sums.monthly(replace(draft, slow=slow).own()), wanted, 0, MOST_SLOW, 10)
    )


def _with_years(
    terms: np.ndarray, record: Moments, setting: Setting, drafts: Sequence[Draft], progress: Progress
) -> tuple[list[Draft], np.ndarray]:
    """Both fields with the yearly share that gives each gauge its annual variance, and that variance."""

    def variance(step: np.ndarray) -> np.ndarray:
        progress.check()
        where, depth = (draft.stepped(step) for draft in drafts)
        cancelled = where.cancelled(every, every) + depth.cancelled(every, every)
        return np.maximum(Sums(terms, terms, setting.lengths, where.own()).annual(depth.own()) - cancelled, 1e-12)

    every, effects = slice(None), (terms[..., 1, 0], terms[..., 0, 1])
    drafts = [replace(each, effect=np.abs(by) * setting.lengths[:, None]) for each, by in zip(drafts, effects)]
    plain = variance(np.zeros(terms.shape[1]))
    ratio = record.annual * (setting.lengths @ (terms**2).sum(axis=(2, 3))) / plain
    wanted = plain * drawn_mean(
        ratio, record.years, drawn_mean(ratio, record.years, 1.1, _PRIOR_YEARS, None), _PRIOR_YEARS
    )
    step = solve(variance, wanted, -0.9, MOST_SLOW, 13)
    return [draft.stepped(step) for draft in drafts], variance(step)


def _coupling(
    days: Days,
    share: np.ndarray,
    amounts: Sequence[Sequence[Amount]],
    setting: Setting,
    where: Draft,
    progress: Progress,
) -> np.ndarray:
    """w by month, from how much more it rains at a gauge when its neighbours are wet too, or its next day."""
    chosen = np.sort(np.argsort(-setting.wet_days.sum(axis=0), kind="stable")[:MOST_WITH_MATRICES])
    inside = np.isin(setting.pairs[0], chosen) & np.isin(setting.pairs[1], chosen)
    i, j = (np.searchsorted(chosen, part[inside]) for part in setting.pairs)
    state = days.state[:, chosen]
    wet = np.where(state < 0, np.nan, state)
    rain, wet_terms = wet * days.rain[:, chosen], wet_coefficients(share[:, chosen])[:, :, 0]
    first, second = np.concatenate([i, j, np.arange(len(chosen))]), np.concatenate([j, i, np.arange(len(chosen))])
    misses = np.zeros((12, len(_COUPLINGS)))
    for month in progress.over(range(12)):
        rows = np.flatnonzero(days.month[1:-1] == month) + 1
        between = pairwise_correlation(rain[rows], wet[rows])[0]
        lagged = sum(np.diag(pairwise_correlation(rain[rows], wet[rows + lag])[0]) for lag in (-1, 1)) / 2
        observed = np.concatenate([between[i, j], between[j, i], lagged])
        rho = np.concatenate([where.same_day[month, inside]] * 2 + [where.lagged[0, month, chosen]])
        weight = np.concatenate([setting.shared_wet_days[month, inside]] * 2 + [setting.wet_days[month, chosen]])
        for step, coupling in enumerate(_COUPLINGS):
            terms = rain_coefficients(
                share[month, chosen], [amounts[month][g] for g in chosen], days.threshold, coupling
            )
            products = terms[first, :, 0] * wet_terms[month, second, : terms.shape[1]]
            scale = np.sqrt((terms**2).sum(axis=(1, 2))[first] * (wet_terms[month] ** 2).sum(axis=1)[second])
            misses[month, step] = np.nansum(weight * (at(products, rho) / scale - observed))
    pooled = _window(misses) + misses.mean(axis=0)
    return np.array(
        [np.interp(0, np.maximum.accumulate(row), _COUPLINGS) if row.any() else 0.5 for row in pooled]
    ).round(4)


def fit_latent(days: Days, amounts: Sequence[Sequence[Amount]], progress: Progress) -> tuple[Latent, list[str]]:
    (chance, thin), setting = markov.chances(days, 0), setting_of(days)
    share = chance[..., 0].round(7)
    record = measure(days, days.state, setting.pairs, progress.part(0, 0.1))
    where = _draft(wet_coefficients(share), record, setting, None, progress.part(0.1, 0.2))
    extra = slow_share_for_spells(
        days, share, where.slow, lambda slow: replace(where, slow=slow).weather[:2], progress.part(0.2, 0.3)
    )
    where = replace(where, slow=np.minimum(where.slow + extra, MOST_SLOW))
    wanted = _coupling(days, share, amounts, setting, where, progress.part(0.3, 0.5))
    record = measure(days, days.rain * (days.state == 1), setting.pairs, progress.part(0.5, 0.6))
    quiet = Progress(cancelled=progress.cancelled)
    for cap in progress.part(0.6, 0.7).over(_CAPS.tolist()):
        coupling = np.minimum(wanted, cap)
        terms = np.array(
            [rain_coefficients(share[at], amounts[at], days.threshold, coupling[at]) for at in quiet.over(range(12))]
        )
        depth = _draft(terms, record, setting, where, quiet)
        if wanted.max() <= cap or (depth.same_day > 0.95).sum() <= depth.same_day.size / 2:
            break
    drafts, variance = _with_years(terms, record, setting, [where, depth], progress)
    slow, link = slow_link(terms, variance, record, setting, drafts, progress.part(0.75, 0.8))
    parts = (progress.part(0.8, 0.9), progress.part(0.9, 1))
    fields, moved = zip(*(linked_field(draft, link, setting, part) for draft, part in zip(drafts, parts)))
    notes = days.named(thin, "Too few days to count the wet ones, so neighbouring months were pooled", Caution)
    if len(days.stations) > MOST_WITH_MATRICES:
        notes.append(f"With over {MOST_WITH_MATRICES} gauges, their correlations follow a curve against distance.")
    elif unknown := int((setting.shared_wet_days.sum(axis=0) == 0).sum()):
        notes.append(f"{unknown:,} pairs of gauges share too few days, so their correlation comes from distance.")
    if max(moved) >= 0.0005:
        notes.append(
            f"The correlation matrices were repaired to be positive definite; a pair moved {moved[0]:.3f} on average "
            f"for wet days and {moved[1]:.3f} for depths."
        )
    if record.years.max() < 10:
        notes.append(
            Caution("Under ten whole years were observed, so the variance from year to year is a rough guess.")
        )
    # The yearly terms make only part of the annual variance, so they need more memory than the totals have.
    without = [replace(draft, yearly=0 * variance).own() for draft in drafts]
    part = max(1 - np.mean(Sums(terms, terms, setting.lengths, without[0]).annual(without[1]) / variance), 0.3)
    memory = round(float(np.clip(record.year_memory / part, 0, 0.7)), 4)
    return Latent(share, coupling, fields[0], fields[1], drafts[0].yearly.round(5), memory, slow), notes
