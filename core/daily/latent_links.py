"""From the latent fields' correlations pair by pair to valid matrices, or curves against distance."""

from __future__ import annotations

from collections.abc import Sequence

import numpy as np

from ..progress import Progress
from ..stats.correlation import nearest_correlation
from .latent import Field, autoregression, balanced_sd
from .latent_draft import MOST_WITH_MATRICES, Draft, Setting, Sums, drawn_mean
from .latent_record import Moments
from .spatial_correlation import Correlogram, SpatialCorrelation

_PRIOR_TRUST = 0.05
_PAIR_PRIOR_TRUST = 2  # one pair's annual correlation is mostly noise, which the weather would have to offset
_CARRIED = 29 / 30  # a month's first shock shares no noise with the day before
_BOUNDS = (-0.9, 1.05)  # of what is asked of a pair; a little over 1 offsets the repair, which lowers it


def slow_link(
    terms: np.ndarray,
    variance: np.ndarray,
    record: Moments,
    setting: Setting,
    drafts: Sequence[Draft],
    progress: Progress,
) -> tuple[SpatialCorrelation, np.ndarray]:
    """The slow terms' correlation that gives annual totals theirs. That is nearly a line, which two points fix."""
    (i, j), gauges = setting.pairs, terms.shape[1]
    (where, depth), cancelled = drafts, sum(draft.cancelled(i, j) for draft in drafts)
    low, high = (
        (
            Sums(terms[:, i], terms[:, j], setting.lengths, where.paired(i, j, end)).annual(depth.paired(i, j, end))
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
    prior = np.clip(usual + drawn_mean(implied - usual, trust, 0, _PRIOR_TRUST * max(len(i), 1), None), 0, 1)
    wanted, trust = drawn_mean(implied, trust, prior, _PAIR_PRIOR_TRUST), trust + _PAIR_PRIOR_TRUST
    link, pace = wanted.clip(-0.5, 1), np.minimum(trust / np.quantile(np.append(trust, _PAIR_PRIOR_TRUST), 0.9), 1)
    for _ in range(1 if gauges > MOST_WITH_MATRICES else 12):  # a repair that spares the pairs that matter most
        linkage, link = _sound((link + pace * (wanted - link)).clip(-1, 1.5), setting, gauges, trust)
    return _linkage([linkage]), link


def _sound(
    values: np.ndarray, setting: Setting, gauges: int, weight: np.ndarray
) -> tuple[np.ndarray | Correlogram, np.ndarray]:
    """A valid matrix or curve from the pairs' correlations, and what it gives those pairs."""
    if gauges > MOST_WITH_MATRICES:
        curve = Correlogram.fit(values, weight + 1e-6, setting.km)
        return curve, curve(setting.km)
    matrix = np.eye(gauges)
    matrix[setting.pairs] = matrix.T[setting.pairs] = values
    matrix = nearest_correlation(matrix, floor=1e-3)[0].round(5)
    return matrix, matrix[setting.pairs]


def _linkage(parts: Sequence[np.ndarray | Correlogram]) -> SpatialCorrelation:
    return tuple(part for part in parts if isinstance(part, Correlogram)) or np.array(parts)


def _shock_overlap(lags: np.ndarray, i: np.ndarray, j: np.ndarray) -> np.ndarray:
    """The correlation of two gauges' weather if their shocks were the same."""
    first, second, response = autoregression(lags)
    before, overlap = np.zeros_like(response), np.zeros((12, len(i)))
    for _ in range(20):
        overlap += response[:, i] * response[:, j]
        before, response = response, first * response + second * before
    return overlap


def linked_field(draft: Draft, link: np.ndarray, setting: Setting, progress: Progress) -> tuple[Field, float]:
    """The field, and how far the repair of its matrices moved a pair's correlation on the same day."""
    (i, j), gauges, weather = setting.pairs, len(draft.yearly), draft.weather[:2]
    reach = np.sqrt((1 - draft.slow[:, i]) * (1 - draft.slow[:, j])) * _shock_overlap(weather, i, j)
    (slow, yearly), a, b = draft.overlaps(i, j), draft.balance[:, i], draft.balance[:, j]
    alike = (1 - a * a - b * b + a * b * (a * b).sum(axis=0)) / (balanced_sd(a) * balanced_sd(b))
    shared = link * (yearly + alike * (slow - yearly))
    wanted = ((draft.same_day - shared) / reach).clip(*_BOUNDS)

    def repaired(values: np.ndarray, share: Progress) -> tuple[SpatialCorrelation, np.ndarray]:
        pairs, evidence = values.clip(*_BOUNDS), setting.shared_wet_days
        linkages, sound = zip(*(_sound(pairs[at], setting, gauges, evidence[at]) for at in share.over(range(12))))
        return _linkage(linkages), np.array(sound)

    # The same day's correlation is a weighted mean of the two, so each makes up for the other's repair.
    weight = (1 + _CARRIED * (weather[0][:, i] + weather[0][:, j]) / 2) / 2
    aim = wanted + 4 * (1 - weight) * draft.delayed(i, j, shared) / reach
    for start in (0, 0.5):
        lasting, high = repaired(aim, progress.part(start, start + 0.25))
        timing, low = repaired((wanted - weight * high) / (1 - weight), progress.part(start + 0.25, start + 0.5))
        aim = (wanted - (1 - weight) * low) / weight
    moved = float((weight * np.abs(high - aim)).mean()) if 1 < gauges <= MOST_WITH_MATRICES else 0.0
    return Field(weather.round(5), (draft.slow - draft.yearly).round(5), lasting, timing, draft.balance.round(5)), moved
