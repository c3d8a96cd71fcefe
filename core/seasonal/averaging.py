"""The rain's leading patterns, regressed on every small set of predictors, with the sets averaged by their evidence.

This is Bayesian model averaging. The gauges' normal scores are z(t, i) = sum over k of c(t, k) L(k, i), with principal
components c of variance 1. For a set of predictors X, as normal scores over n years, each component follows

    c(k) = X b(k) + e(k),     e(k) ~ N(0, s²),     b(k) ~ N(0, s² g λ(k) / λ(1)),     p(s²) ∝ 1 / s²

where λ(k) is the component's share of the variance. So a predictor is expected to move the broad patterns most, and
the lesser ones, which are mostly local noise, neither learn much nor dilute the evidence. With A = X'X + I / g(k),

    b(k)        = A⁻¹ X'c(k)
    RSS(k)      = n - c(k)'X b(k)
    evidence    = product over k of |g(k) A|^(-1/2) (RSS(k) / n)^(-(n - 1) / 2)
    forecast    = x b(k), with the variance (RSS(k) / n) (1 + x A⁻¹ x')

The empty set is the climate: a forecast of 0, with the variance 1.
"""

from __future__ import annotations

import itertools
import math
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cache
from typing import NamedTuple

import numpy as np
import pandas as pd
from scipy import special

from ..immutable import Result
from ..stats.shrinkage import shrunk_ratio
from .candidates import FORMS, Candidate
from .climate import normal_scores

# All of these are tuned, on many regions and seasons together.
_PATTERNS = 6
_EFFECT_SIZES = {0.1: 0.6, 0.3: 0.3, 1.0: 0.1}  # g, with its prior probability
_NOTHING_MATTERS = 0.2  # prior probability that is set aside for the climate, however many predictors there are
_MOST_EXPECTED = 3  # predictors that matter. Priors that sum to more are scaled down, so that luck finds no more
_LARGEST_SET = 4
_MOST_SETS = 2500  # with many predictors the sets are kept smaller, to bound the time
# Climate drifts, so half of what the predictors left unexplained in recent years is carried on. It fades
# if the records ended long ago.
_DRIFT_SHARE = 0.5
_DRIFT_HALF_LIFE_YEARS = 10

_LEAST_VARIANCE = 0.05  # of a place's score
_NEGLIGIBLE_STRENGTH = 1e-6  # of a pattern, whose singular value is then rounding error
_PRIOR_YEARS = 5  # for which the years that lack a predictor still count in the forecast's variance


@dataclass(frozen=True, eq=False, repr=False)
class Signal(Result):
    """What the predictors say of the rain's leading patterns.

    Attributes:
        components: The patterns' amplitudes in the training years, shaped (years, patterns), each with variance 1.
        mean, variance: Of their amplitudes in the year to forecast.
        predictors: A row for each: its `name`; its `prior` and posterior `probability` of bearing on the rain; its
            `correlation` with the gauges' mean score; its `score` now; and the `push` that it gives that mean, in SDs.
        drift: The push of the recent years' climate.
        chance_of_none: The posterior probability that no predictor bears on the rain.
    """

    components: np.ndarray
    mean: np.ndarray
    variance: np.ndarray
    predictors: pd.DataFrame
    drift: float
    chance_of_none: float

    def at(self, scores: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
        """The mean and SD of the coming score at places whose training years had these scores, with no gaps."""
        loadings = self.components.T @ scores / len(scores)
        variance = 1 + (self.variance - 1) @ loadings**2
        return self.mean @ loadings, np.sqrt(np.maximum(variance, _LEAST_VARIANCE))


class _Regressions(NamedTuple):
    """The fits of every set, by effect size and set. `slopes` then run by the set's predictor and by pattern."""

    log_evidence: np.ndarray
    slopes: np.ndarray
    mean: np.ndarray
    variance: np.ndarray


def fit_signal(scores: np.ndarray, candidates: Sequence[Candidate], ages: np.ndarray) -> Signal:
    """Weigh the candidates against the gauges' scores, by the equations of this module.

    Parameters:
        scores: Normal scores shaped (training years, gauges), with no gaps.
        ages: How many years each training year lies before the one to forecast.
    """
    components, shares = _leading_patterns(scores)
    count = len(candidates)
    priors = _shared_out(np.array([candidate.prior for candidate in candidates]))
    sets = _sets(count)
    # A column of zeros pads the smaller sets, and a missing value stands at its predictor's median.
    values = np.zeros((len(FORMS), len(scores) + 1, count + 1))
    for form in range(len(FORMS)) if count else ():
        values[form, :, :count] = normal_scores(np.column_stack([each.values[form] for each in candidates]))
    missing = np.isnan(values[0, :-1, :count])
    values = np.nan_to_num(values)

    fits = [_regress(components, shares, form, sets) for form in values]
    log_evidence, slopes, means, variances = map(np.array, zip(*fits))
    log_prior = np.log(np.outer(list(FORMS.values()), list(_EFFECT_SIZES.values())))[..., None]
    weights = special.softmax(log_evidence + log_prior + _log_prior_of_sets(priors, sets))

    mean = np.einsum("fgs,fgsk->k", weights, means)
    variance = np.einsum("fgs,fgsk->k", weights, variances + (means - mean) ** 2)
    in_set = sets[..., None] == np.arange(count + 1)
    mean_slopes = np.einsum("fsjk,sjp->fpk", np.einsum("fgs,fgsjk->fsjk", weights, slopes), in_set)
    probability = (weights.sum(axis=(0, 1)) @ in_set.any(axis=1))[:count]

    residuals = components - np.einsum("ftp,fpk->tk", values[:, :-1], mean_slopes)
    recency = 0.5 ** ((ages - 1) / _DRIFT_HALF_LIFE_YEARS)
    drift = _DRIFT_SHARE * recency.max() * np.average(residuals, axis=0, weights=recency)

    network_mean = scores.mean(axis=1)
    mean_loadings = components.T @ network_mean / len(scores)
    predictors = {
        "name": [candidate.name for candidate in candidates],
        "prior": priors,
        "probability": probability,
        "correlation": _correlations(np.where(missing, np.nan, values[0, :-1, :count]), network_mean),
        "score": values[0, -1, :count],
        "push": np.einsum("fp,fpk,k->p", values[:, -1], mean_slopes, mean_loadings)[:count],
    }
    return Signal(
        components=components,
        mean=mean + drift,
        variance=variance * _variance_with_all_at_hand(residuals, missing, probability),
        predictors=pd.DataFrame(predictors),
        drift=float(drift @ mean_loadings),
        chance_of_none=float(weights[..., 0].sum()),
    )


def _leading_patterns(scores: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
    """The principal components, shaped (years, patterns), and each one's variance as a share of the first's."""
    centred = scores - scores.mean(axis=0)
    variances, vectors = np.linalg.eigh(centred @ centred.T)  # by years, so the time is linear in the gauges
    kept = np.flatnonzero(variances > _NEGLIGIBLE_STRENGTH)[::-1][:_PATTERNS]
    return vectors[:, kept] * np.sqrt(len(scores)), variances[kept] / max(variances[-1], _NEGLIGIBLE_STRENGTH)


def _shared_out(priors: np.ndarray) -> np.ndarray:
    return priors * _MOST_EXPECTED / max(priors.sum(), _MOST_EXPECTED)


@cache
def _sets(count: int) -> np.ndarray:
    """Every small set of so many predictors, a row each from the empty one. The position `count` pads a row."""
    largest = _LARGEST_SET
    while sum(math.comb(count, size) for size in range(largest + 1)) > _MOST_SETS:
        largest -= 1
    chosen = (each for size in range(largest + 1) for each in itertools.combinations(range(count), size))
    return np.array([(*each, *[count] * (largest - len(each))) for each in chosen])


def _log_prior_of_sets(priors: np.ndarray, sets: np.ndarray) -> np.ndarray:
    log_odds = np.append(special.logit(priors), 0)
    prior = (1 - _NOTHING_MATTERS) * special.softmax(log_odds[sets].sum(axis=1))
    prior[0] += _NOTHING_MATTERS
    return np.log(prior)


def _regress(components: np.ndarray, shares: np.ndarray, values: np.ndarray, sets: np.ndarray) -> _Regressions:
    """`values` are shaped (years + 1, predictors). Each X'X is diagonalised once, to serve every g and pattern."""
    past, present = values[:-1], values[-1]
    years = len(past)
    eigenvalues, axes = np.linalg.eigh((past.T @ past)[sets[:, :, None], sets[:, None]])
    to_axes = axes.transpose(0, 2, 1)
    cross_products = to_axes @ (past.T @ components)[sets]
    now = to_axes @ present[sets][..., None]

    # From here on, arrays run by effect size, set, axis and pattern.
    g = np.outer(list(_EFFECT_SIZES), shares)[:, None, None]
    inverse = 1 / (eigenvalues[..., None] + 1 / g)
    slopes = cross_products * inverse
    unexplained = 1 - (cross_products * slopes).sum(axis=2) / years
    log_evidence = np.log(inverse / g).sum(axis=2) / 2 - (years - 1) / 2 * np.log(unexplained)
    return _Regressions(
        log_evidence=log_evidence.sum(axis=2),
        slopes=axes @ slopes,
        mean=(now * slopes).sum(axis=2),
        variance=unexplained * (1 + (now**2 * inverse).sum(axis=2)),
    )


def _variance_with_all_at_hand(residuals: np.ndarray, missing: np.ndarray, probability: np.ndarray) -> np.ndarray:
    """By pattern, the squared residuals of the years that lack no predictor that matters, over those of all years.

    A model's hindcasts may cover half the record. The other years' errors say nothing of a forecast that has it.
    """
    at_hand = np.prod(1 - missing * probability, axis=1)
    squares = residuals**2
    return shrunk_ratio(at_hand @ squares / squares.mean(axis=0), at_hand.sum(), prior=1, prior_weight=_PRIOR_YEARS)


def _correlations(values: np.ndarray, series: np.ndarray) -> np.ndarray:
    if not np.ptp(series):
        return np.full(values.shape[1], np.nan)
    return pd.DataFrame(np.column_stack([series, values])).corr().to_numpy()[0, 1:]
