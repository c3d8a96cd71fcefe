"""Fitting the latent generator by its moments.

Z is solved so that wet days have the record's correlations from day to day and between gauges, and its variance of
monthly counts. E is then solved in the same way for the rain. Last come the yearly terms of both, for the variance
and correlation of annual totals.
"""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from ..calendars import mean_months
from ..correlation import nearest_correlation, pairwise_correlation
from ..errors import Caution
from ..progress import Progress
from . import markov
from .amounts import Amount
from .days import Days
from .latent import Field, Latent, autoregression, balanced_sd
from .latent_moments import at, in_sought, rain_coefficients, solve, wet_coefficients
from .latent_record import LAGS, Moments, measure
from .latent_spells import slow_share_for_spells
from .linkage import Decay, Linkage, by_distance

MOST_WITH_MATRICES = 100  # a larger network's correlations are curves against distance, fitted to a sample of pairs
MOST_SLOW = 0.6
_SAMPLED_PAIRS = 3000
_COUPLINGS = np.array([0, 0.25, 0.45, 0.65, 0.8, 0.92])
_CAPS = _COUPLINGS[3:]  # the lowest that will do, since a high w leaves E little room to mend the rain's correlations
_LAGS = np.arange(1, 7)
# How much evidence the wider estimate counts for, when a narrower one is drawn towards it.
_PRIOR_WET_DAYS, _PRIOR_YEARS, _PRIOR_YEARS_OF_A_MONTH = 10, 3, 20
_PRIOR_WET_DAYS_OF_A_YEAR, _PRIOR_TRUST = 100, 0.05


def _window(values: np.ndarray) -> np.ndarray:
    """Months with their neighbours, which count less."""
    return 4 * values + np.roll(values, 1, axis=0) + np.roll(values, -1, axis=0)


def _mean(
    values: np.ndarray,
    weight: np.ndarray,
    prior: np.ndarray | float,
    prior_weight: float,
    axis: int | tuple[int, ...] | None = (),
) -> np.ndarray:
    total = (values * weight).sum(axis=axis, keepdims=True) + prior_weight * prior
    return total / (weight.sum(axis=axis, keepdims=True) + prior_weight)


def autocorrelations(first: np.ndarray, late: np.ndarray) -> np.ndarray:
    """Those of an AR(2) at lags 1 to 6, from the first and its second coefficient."""
    lags = [first, first**2 + late * (1 - first**2)]
    while len(lags) < len(_LAGS):
        lags.append(first * (1 - late) * lags[-1] + late * lags[-2])
    return np.array(lags)


def _profile(same_day: np.ndarray | float, slow: np.ndarray, yearly: np.ndarray, weather: np.ndarray) -> np.ndarray:
    """A field's correlation for each kind of two days: one day; lags within a month; further apart in it; lags
    across the month's end; and different months."""
    fading = (same_day - slow) * weather
    parts = (same_day, *(slow + fading), slow, *(yearly + fading), yearly)
    return np.array(np.broadcast_arrays(*parts))


class _Sums:
    """The covariances of two sites' monthly and annual totals, for any profile of the sought field."""

    def __init__(self, first: np.ndarray, second: np.ndarray, lengths: np.ndarray, known: np.ndarray) -> None:
        days, lags = lengths[:, None], _LAGS[:, None, None]
        within = np.concatenate([days[None], 2 * np.maximum(days - lags, 0)])
        across = 2 * lags * (days > 0)
        counts = np.concatenate([within, [days**2 - within.sum(axis=0)], across, [-(days**2) - across.sum(axis=0)]])
        products = first * second
        self._terms = np.array([in_sought(products, kind) * count[..., None] for kind, count in zip(known, counts)])
        whole = np.tensordot(lengths, first, 1) * np.tensordot(lengths, second, 1)
        self._years = in_sought(whole, known[-1, 0])

    def monthly(self, profile: np.ndarray) -> np.ndarray:
        kinds = len(_LAGS) + 2
        return at(self._terms[:kinds], profile[:kinds]).sum(axis=0)

    def annual(self, profile: np.ndarray) -> np.ndarray:
        return at(self._terms, profile).sum(axis=(0, 1)) + at(self._years, profile[-1, 0])


@dataclass(frozen=True, eq=False)
class _Setting:
    lengths: np.ndarray  # days in each month; 0 if it is not modelled
    wet_days: np.ndarray  # by month and gauge
    pairs: tuple[np.ndarray, np.ndarray]
    shared_wet_days: np.ndarray  # by month and pair
    km: np.ndarray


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


def _persistence(terms: np.ndarray, record: Moments, setting: _Setting, known: np.ndarray) -> np.ndarray:
    """The field's whole correlation after one day, and its sum over the next three."""
    variance, evidence = (terms**2).sum(axis=(2, 3)), _window(setting.wet_days) / 4
    first, *later = (
        _matching(in_sought(terms**2, known[lag]), record.lagged[lag - 1] * variance, setting.wet_days / variance)
        for lag in LAGS
    )

    def of_network(values: np.ndarray, prior: float) -> np.ndarray:
        return _mean(values, evidence, _mean(values, evidence, prior, _PRIOR_WET_DAYS, None), 5 * _PRIOR_WET_DAYS, 1)

    bend = of_network(np.sum(later, axis=0) - sum(first**lag for lag in LAGS[1:]), 0)
    first = _mean(first, evidence, of_network(first, 0.3), _PRIOR_WET_DAYS)
    first = _levelled(first, in_sought(terms**2, known[1]), record.lagged[0] * variance, setting.wet_days)
    return np.array([first, sum(first**lag for lag in LAGS[1:]) + bend])


@dataclass(frozen=True, eq=False)
class _Draft:
    """A field's whole correlations, and how much of its variance is slow."""

    lagged: np.ndarray  # after one day, and summed over the next three; by month and gauge
    same_day: np.ndarray  # by month and pair
    slow: np.ndarray  # the monthly and yearly terms' share together, by month and gauge
    yearly: np.ndarray
    effect: np.ndarray  # how much a month's total grows with the field, by month and gauge
    offset: np.ndarray  # from 0 to 1: how far a year's monthly terms cancel

    @cached_property
    def weather(self) -> np.ndarray:
        first, rest = np.clip((self.lagged[0] - self.slow) / (1 - self.slow), -0.5, 0.8), len(LAGS) - 1
        wanted = (self.lagged[1] - rest * self.slow) / (1 - self.slow)
        late = solve(lambda late: autocorrelations(first, late)[1 : len(LAGS)].sum(axis=0), wanted, -0.35, 0.15, 9)
        return autocorrelations(first, late)

    def own(self) -> np.ndarray:
        return _profile(1, self.slow, self.yearly, self.weather)

    def overlaps(self, i: np.ndarray, j: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
        """What the slow terms, and the yearly one alone, would add to pairs' correlations if they were the same."""
        monthly, yearly = self.slow - self.yearly, np.sqrt(self.yearly[i] * self.yearly[j])
        return np.sqrt(monthly[:, i] * monthly[:, j]) + yearly, yearly

    def paired(self, i: np.ndarray, j: np.ndarray, link: float) -> np.ndarray:
        (slow, yearly), weather = self.overlaps(i, j), self.weather
        return _profile(self.same_day, link * slow, link * yearly, (weather[..., i] + weather[..., j]) / 2)

    def stepped(self, step: np.ndarray) -> _Draft:
        """With this yearly share. Below zero the months offset each other, for years that vary less than they imply."""
        return replace(self, slow=np.maximum(self.slow, step), yearly=np.maximum(step, 0), offset=np.maximum(-step, 0))

    @property
    def _swing(self) -> np.ndarray:
        return self.effect * np.sqrt(self.slow - self.yearly)

    @property
    def balance(self) -> np.ndarray:
        return np.sqrt(self.offset) * self._swing / np.maximum(np.linalg.norm(self._swing, axis=0), 1e-9)

    def cancelled(self, i: np.ndarray | slice, j: np.ndarray | slice) -> np.ndarray:
        """The covariance of annual totals that the offset takes away, where the slow terms are the same."""
        balance, swing = self.balance, self._swing
        left = (scaled := swing / balanced_sd(balance)) - balance * (balance * scaled).sum(axis=0)
        return (swing[:, i] * swing[:, j] - left[:, i] * left[:, j]).sum(axis=0)


def _same_day(terms: np.ndarray, record: Moments, setting: _Setting, known: np.ndarray) -> np.ndarray:
    (i, j), variance = setting.pairs, (terms**2).sum(axis=(2, 3))
    scale, evidence = np.sqrt(variance[:, i] * variance[:, j]), setting.shared_wet_days * ~np.isnan(record.between)
    polynomials, covariance = in_sought(terms[:, i] * terms[:, j], known), np.nan_to_num(record.between) * scale
    found = _matching(polynomials, covariance, evidence / scale)
    pooled, count = _mean(found, evidence, 0, 1e-9, 0)[0], evidence.sum(axis=0)
    found = _mean(found, _window(evidence) / 4, _mean(pooled, count, by_distance(pooled, count, setting.km), 3), 3)
    return _levelled(found, polynomials, covariance, evidence)


def _draft(terms: np.ndarray, record: Moments, setting: _Setting, where: _Draft | None) -> _Draft:
    """Z, or E once Z is known; with no yearly term yet."""
    none: np.ndarray = np.zeros(terms.shape[:2])
    known = where.own() if where else np.zeros((2 * len(_LAGS) + 3, *none.shape))
    same_day = _same_day(terms, record, setting, where.same_day if where else np.zeros(record.between.shape))
    draft = _Draft(_persistence(terms, record, setting, known), same_day, none, none[0], none, none[0])
    sums = _Sums(terms, terms, setting.lengths, known)
    plain = np.maximum(sums.monthly(draft.own()), 1e-12)
    ratio = record.monthly * (terms**2).sum(axis=(2, 3)) * setting.lengths[:, None] / plain
    evidence = np.minimum(record.months, setting.wet_days / 2)
    by_month = _mean(ratio, evidence, _mean(ratio, evidence, 1.1, _PRIOR_YEARS, None), _PRIOR_YEARS * none.shape[1], 1)
    expected = by_month * _mean(ratio / by_month, evidence, 1, 4 * _PRIOR_YEARS, 0)
    wanted = plain * _mean(ratio, evidence, expected, _PRIOR_YEARS_OF_A_MONTH)
    return replace(
        draft, slow=solve(lambda slow: sums.monthly(replace(draft, slow=slow).own()), wanted, 0, MOST_SLOW, 10)
    )


def _with_years(
    terms: np.ndarray, record: Moments, setting: _Setting, drafts: Sequence[_Draft], progress: Progress
) -> tuple[list[_Draft], np.ndarray]:
    """Both fields with the yearly share that gives each gauge its annual variance, and that variance."""

    def variance(step: np.ndarray) -> np.ndarray:
        progress.check()
        where, depth = (draft.stepped(step) for draft in drafts)
        cancelled = where.cancelled(every, every) + depth.cancelled(every, every)
        return np.maximum(_Sums(terms, terms, setting.lengths, where.own()).annual(depth.own()) - cancelled, 1e-12)

    every, effects = slice(None), (terms[..., 1, 0], terms[..., 0, 1])
    drafts = [replace(each, effect=np.abs(by) * setting.lengths[:, None]) for each, by in zip(drafts, effects)]
    plain = variance(np.zeros(terms.shape[1]))
    ratio = record.annual * (setting.lengths @ (terms**2).sum(axis=(2, 3))) / plain
    wanted = plain * _mean(ratio, record.years, _mean(ratio, record.years, 1.1, _PRIOR_YEARS, None), _PRIOR_YEARS)
    step = solve(variance, wanted, -0.9, MOST_SLOW, 13)
    return [draft.stepped(step) for draft in drafts], variance(step)


def _slow_link(
    terms: np.ndarray,
    variance: np.ndarray,
    record: Moments,
    setting: _Setting,
    drafts: Sequence[_Draft],
    progress: Progress,
) -> tuple[np.ndarray | Decay, np.ndarray]:
    """The slow terms' correlation that gives annual totals theirs. That is nearly a line, which two points fix."""
    (i, j), gauges = setting.pairs, terms.shape[1]
    (where, depth), cancelled = drafts, sum(draft.cancelled(i, j) for draft in drafts)
    low, high = (
        (
            _Sums(terms[:, i], terms[:, j], setting.lengths, where.paired(i, j, end)).annual(depth.paired(i, j, end))
            - end * cancelled
        )
        / np.sqrt(variance[i] * variance[j])
        for end in progress.over((0.3, 1))
    )
    slope = np.maximum(high - low, 1e-6) / 0.7
    implied = 1 + (np.nan_to_num(record.annual_between) - high) / slope
    trust, usual = (
        np.where(np.isnan(record.annual_between), 0, record.shared_years - 2) * slope**2,
        drafts[0].same_day.mean(axis=0),
    )
    prior = np.clip(usual + _mean(implied - usual, trust, 0, _PRIOR_TRUST * max(len(i), 1), None), 0, 1)
    wanted, trust = _mean(implied, trust, prior, _PRIOR_TRUST), trust + _PRIOR_TRUST
    link, pace = wanted.clip(-0.5, 1), np.minimum(trust / np.quantile(np.append(trust, _PRIOR_TRUST), 0.9), 1)
    for _ in range(1 if gauges > MOST_WITH_MATRICES else 12):  # a repair that spares the pairs that matter most
        linkage, link = _sound((link + pace * (wanted - link)).clip(-1, 1.5), setting, gauges, trust)
    return linkage, link


def _sound(
    values: np.ndarray, setting: _Setting, gauges: int, weight: np.ndarray
) -> tuple[np.ndarray | Decay, np.ndarray]:
    """A valid matrix or curve from the pairs' correlations, and what it gives those pairs."""
    if gauges > MOST_WITH_MATRICES:
        curve = Decay.fit(values, weight + 1e-6, setting.km)
        return curve, curve(setting.km)
    matrix = np.eye(gauges)
    matrix[setting.pairs] = matrix.T[setting.pairs] = values
    matrix = nearest_correlation(matrix, floor=1e-3)[0].round(5)
    return matrix, matrix[setting.pairs]


def _linkage(parts: Sequence[np.ndarray | Decay]) -> Linkage:
    return tuple(part for part in parts if isinstance(part, Decay)) or np.array(parts)


def _shock_overlap(lags: np.ndarray, i: np.ndarray, j: np.ndarray) -> np.ndarray:
    """The correlation of two gauges' weather if their shocks were the same."""
    first, second, response = autoregression(lags)
    before, overlap = np.zeros_like(response), np.zeros((12, len(i)))
    for _ in range(20):
        overlap += response[:, i] * response[:, j]
        before, response = response, first * response + second * before
    return overlap


def _field(draft: _Draft, link: np.ndarray, setting: _Setting, progress: Progress) -> tuple[Field, float]:
    """The field, and how far the repair of its matrices moved a pair."""
    (i, j), gauges, weather = setting.pairs, len(draft.yearly), draft.weather[:2]
    reach = np.sqrt((1 - draft.slow[:, i]) * (1 - draft.slow[:, j])) * _shock_overlap(weather, i, j)
    (slow, yearly), a, b = draft.overlaps(i, j), draft.balance[:, i], draft.balance[:, j]
    alike = (1 - a * a - b * b + a * b * (a * b).sum(axis=0)) / (balanced_sd(a) * balanced_sd(b))
    shocks = ((draft.same_day - link * (yearly + alike * (slow - yearly))) / reach).clip(-0.9, 1.05)
    linkages, sound = zip(
        *(_sound(shocks[month], setting, gauges, setting.shared_wet_days[month]) for month in progress.over(range(12)))
    )
    moved = float(np.abs(shocks - sound).mean()) if 1 < gauges <= MOST_WITH_MATRICES else 0.0
    return Field(
        weather.round(5), (draft.slow - draft.yearly).round(5), _linkage(linkages), draft.balance.round(5)
    ), moved


def _coupling(
    days: Days,
    share: np.ndarray,
    amounts: Sequence[Sequence[Amount]],
    setting: _Setting,
    where: _Draft,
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


def _setting(days: Days) -> _Setting:
    gauges = len(days.stations)
    i, j = np.triu_indices(gauges, 1)
    km = days.stations.distances_km()[i, j]
    if gauges > MOST_WITH_MATRICES:  # near pairs are few and matter most, so they are sampled more densely
        kept = np.argsort(km, kind="stable")[
            np.unique((np.linspace(0, 1, _SAMPLED_PAIRS) ** 2 * (len(km) - 1)).astype(int))
        ]
        i, j, km = i[kept], j[kept], km[kept]
    shared = np.zeros((12, len(i)))
    for month in np.flatnonzero(days.chosen):
        state = days.state[days.month == month]
        together = (state == 1).astype(np.float32).T @ (state >= 0)
        shared[month] = np.minimum(together[i, j], together[j, i])
    wet_days = days.by_month(days.state == 1) * days.chosen[:, None]
    return _Setting(mean_months(days.rule.calendar) * days.chosen, wet_days, (i, j), shared, km)


def fit_latent(days: Days, amounts: Sequence[Sequence[Amount]], progress: Progress) -> tuple[Latent, list[str]]:
    (chance, thin), setting = markov.chances(days, 0), _setting(days)
    share = chance[..., 0].round(7)
    where = _draft(
        wet_coefficients(share), measure(days, days.state, setting.pairs, progress.part(0, 0.2)), setting, None
    )
    extra = slow_share_for_spells(
        days, share, where.slow, lambda slow: replace(where, slow=slow).weather[:2], progress.part(0.2, 0.3)
    )
    where = replace(where, slow=np.minimum(where.slow + extra, MOST_SLOW))
    wanted = _coupling(days, share, amounts, setting, where, progress.part(0.3, 0.5))
    record = measure(days, days.rain * (days.state == 1), setting.pairs, progress.part(0.5, 0.6))
    for cap in progress.part(0.6, 0.7).over(_CAPS.tolist()):
        coupling = np.minimum(wanted, cap)
        terms = np.array(
            [
                rain_coefficients(share[at], amounts[at], days.threshold, coupling[at])
                for at in progress.part(0, 0).over(range(12))
            ]
        )
        depth = _draft(terms, record, setting, where)
        if wanted.max() <= cap or (depth.same_day > 0.95).sum() <= depth.same_day.size / 2:
            break
    drafts, variance = _with_years(terms, record, setting, [where, depth], progress)
    slow, link = _slow_link(terms, variance, record, setting, drafts, progress.part(0.75, 0.9))
    fields, moved = zip(
        *(_field(draft, link, setting, progress.part(0.9 + at / 20, 0.95 + at / 20)) for at, draft in enumerate(drafts))
    )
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
    part = max(1 - np.mean(_Sums(terms, terms, setting.lengths, without[0]).annual(without[1]) / variance), 0.3)
    memory = round(float(np.clip(record.year_memory / part, 0, 0.7)), 4)
    return Latent(share, coupling, fields[0], fields[1], drafts[0].yearly.round(5), memory, _linkage([slow])), notes
