"""Climate indices as predictors, shrunk so that a useless one does no harm."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Union

import numpy as np
from scipy import special

from ..calendars import YearRule, month_serial, month_start
from ..immutable import Result
from ..messages import Note, info, warning
from ..phrases import phrase

_AVERAGED_MONTHS = 3  # a monthly index is averaged over a season, as seasonal ones already are
_LONGEST_DELAY_MONTHS = 2  # that an index may end before the forecast date
_FEWEST_YEARS = 10  # that an index must share with the fitted years
_FURTHEST_SD = 3.0  # the regression is not extrapolated further from an index's mean

# The spike-and-slab prior, whose three figures are tuning constants. The first two are the probability that some index
# bears on the leading principal component of the rain, and on any one lesser component.
_LEADING_PROBABILITY = 0.3
_LESSER_PROBABILITY = 0.05
_EFFECT_SD = 0.6  # of Fisher's z, where there is an effect

_HIGHEST_CORRELATION = 0.999  # keeps Fisher's z finite
# These floors keep a constant series from a division by zero, and a forecast from having no spread.
_LEAST_SCORE_VARIANCE = 1e-12
_LEAST_COMPONENT_SD = 1e-9
_LEAST_VARIANCE_FACTOR = 1e-6


@dataclass(frozen=True, eq=False, repr=False)
class ClimateIndices(Result):
    """Climate indices by period. A period's value is known once the period has ended.

    Attributes:
        names: The indices.
        ends: The serial number (12 * year + month - 1, in `calendar`) of each period's last month; or, where `span` is
            12, the number of the year as the gauges' years are counted.
        values: Shaped (periods, indices), NaN where missing.
        span: The length of a period in months.
    """

    names: tuple[str, ...]
    ends: np.ndarray
    values: np.ndarray
    span: int = 1
    calendar: str = "gregorian"
    notes: tuple[str, ...] = ()

    def known(self, rule: YearRule, years: np.ndarray, months_observed: int) -> np.ndarray:
        """What was known of each index when each year's forecast was due, shaped (years, indices); NaN for nothing.

        That is the mean of the last three months, the last season, or the year before. An index may end up to two
        months early in the year to forecast. It is then taken as early in every year, so that like is fitted to like.

        Args:
            rule: How the gauges' years are counted.
            years: The fitted years, and last the year to forecast.
            months_observed: The forecast is due when so many months of its year have passed.
        """
        if self.span == 12:
            return self._mean_of_periods(years - 1, count=1)
        due = month_start(rule.first_month(years) + months_observed, rule.calendar)
        last_month = month_serial(due, self.calendar) - 1
        count = max(1, _AVERAGED_MONTHS - self.span + 1)
        known = np.full((len(years), len(self.names)), np.nan)
        # The shortest delay that has a value for the year to forecast comes last, and so wins.
        for delay in range(_LONGEST_DELAY_MONTHS, -1, -1):
            delayed = self._mean_of_periods(last_month - delay, count)
            known = np.where(np.isnan(delayed[-1]), known, delayed)
        return known

    def _mean_of_periods(self, ends: np.ndarray, count: int) -> np.ndarray:
        """For each of `ends`, the mean of the last `count` periods up to it; NaN if one of them is missing."""
        row_of_end = {end: row for row, end in enumerate(self.ends.tolist())}
        blank_row = len(self.values)
        with_blank = np.vstack([self.values, np.full(len(self.names), np.nan)])
        rows = []
        for end in ends.tolist():
            rows.append([row_of_end.get(end - back, blank_row) for back in range(count)])
        return with_blank[np.array(rows)].mean(axis=1)


# The indices of one file, or of several, whose periods and calendars may differ.
Predictors = Union[ClimateIndices, Sequence[ClimateIndices], None]


def index_tables(predictors: Predictors) -> tuple[ClimateIndices, ...]:
    """The indices of each file; empty if there are none."""
    return (predictors,) if isinstance(predictors, ClimateIndices) else tuple(predictors or ())


def index_names(predictors: Predictors) -> tuple[str, ...]:
    """The names of all the indices, file by file."""
    return tuple(name for table in index_tables(predictors) for name in table.names)


def index_notes(predictors: Predictors) -> tuple[str, ...]:
    """What was said in reading the files."""
    return tuple(note for table in index_tables(predictors) for note in table.notes)


def known_indices(predictors: Predictors, rule: YearRule, years: np.ndarray, months_observed: int) -> np.ndarray:
    """`ClimateIndices.known` of all the files side by side, shaped (years, indices), in the order of `index_names`."""
    return np.hstack([table.known(rule, years, months_observed) for table in index_tables(predictors)])


@dataclass(frozen=True, eq=False, repr=False)
class Signal(Result):
    """What the predictors say of the coming scores.

    Attributes:
        shift: By gauge, what is added to their mean.
        variance_factor: By gauge, what their variance is multiplied by.
        explained: For each predictor that was used, the share of the variance that it explains, averaged over gauges.
    """

    shift: np.ndarray
    variance_factor: np.ndarray
    explained: dict[str, float]
    notes: tuple[Note, ...]


def fit_signal(scores: np.ndarray, names: tuple[str, ...], known: np.ndarray) -> Signal:
    """Regress the principal components of the gauges' scores on the predictors, with shrinkage.

    The centred scores are z(t, i) = sum over k of c(t, k) L(k, i), with components c of variance 1 and loadings L. The
    predictors are standardised, and taken one at a time: next is the one that covaries most with what is left of the
    scores. For a predictor x, whose value for the year to forecast is x*, and for each component k:

        ρ(k), v(k)          the posterior mean and variance of the correlation of x and c(k): `_posterior_correlation`
        β(k)                = ρ(k) times the SD of c(k)
        shift(i)           += x* sum over k of β(k) L(k, i)
        error variance(i)  += x*² sum over k of v(k) u(k) L(k, i)²
        c(t, k)            -= β(k) x(t)
        u(k)               *= 1 - ρ(k)²

    u(k) is the unexplained share of a component's variance, and starts at 1. In the end,

        variance factor(i)  = (sum over k of u(k) L(k, i)² + error variance(i)) / variance of z(i).

    Args:
        scores: What is to be predicted, shaped (years, gauges), with no gaps.
        names: The predictors.
        known: Their values, shaped (years + 1, predictors), NaN where missing. The last row is the year to forecast.
    """
    remaining, notes = _standardised(names, known)
    year_count, gauge_count = scores.shape
    score_variance = np.maximum(scores.var(axis=0), _LEAST_SCORE_VARIANCE)

    left_vectors, singular_values, right_vectors = np.linalg.svd(scores - scores.mean(axis=0), full_matrices=False)
    components = left_vectors * np.sqrt(year_count)
    loadings = right_vectors * singular_values[:, None] / np.sqrt(year_count)

    prior_probability = np.full(len(singular_values), _LESSER_PROBABILITY)
    prior_probability[0] = _LEADING_PROBABILITY
    prior_probability /= max(1, len(remaining))  # so that trying more predictors does not find more by luck

    shift = np.zeros(gauge_count)
    error_variance = np.zeros(gauge_count)
    unexplained = np.ones(len(singular_values))
    explained = {}
    while remaining:
        name = _strongest(remaining, components, singular_values)
        values = remaining.pop(name)
        has_value = ~np.isnan(values[:-1])
        past = values[:-1][has_value]
        present = values[-1]

        component_sd = np.maximum(components[has_value].std(axis=0), _LEAST_COMPONENT_SD)
        measured = past @ components[has_value] / len(past) / component_sd
        correlation, posterior_variance = _posterior_correlation(measured, len(past), prior_probability)
        slope = correlation * component_sd

        shift += present * slope @ loadings
        error_variance += present**2 * (posterior_variance * unexplained) @ loadings**2
        components[has_value] -= np.outer(past, slope)
        newly_explained = unexplained * correlation**2
        unexplained -= newly_explained

        explained[name] = float(np.mean(newly_explained @ loadings**2 / score_variance))
        text = (
            f"The predictor {name} stands {present:+.1f} SD from its mean. After shrinking, it explains "
            f"{explained[name]:.1%} of the variance of the rain to come."
        )
        notes.append(info("predictor_used", text))

    variance_factor = (unexplained @ loadings**2 + error_variance) / score_variance
    return Signal(
        shift=shift,
        variance_factor=np.maximum(variance_factor, _LEAST_VARIANCE_FACTOR),
        explained=explained,
        notes=tuple(notes),
    )


def _strongest(predictors: dict[str, np.ndarray], components: np.ndarray, singular_values: np.ndarray) -> str:
    """The predictor whose covariances with the gauges' scores have the greatest sum of squares."""

    def strength(name: str) -> float:
        past = np.nan_to_num(predictors[name][:-1])
        return float(np.linalg.norm(past @ components * singular_values))

    return max(predictors, key=strength)


def _standardised(names: tuple[str, ...], known: np.ndarray) -> tuple[dict[str, np.ndarray], list[Note]]:
    """The usable predictors, in SDs from their mean over the fitted years, and warnings of the others."""
    usable = {}
    notes = []
    for name, values in zip(names, known.T):
        past = values[:-1][~np.isnan(values[:-1])]
        reason = _why_unusable(past, present=values[-1])
        if reason:
            notes.append(left_out(name, reason))
            continue
        standardised = (values - past.mean()) / past.std()
        if abs(standardised[-1]) > _FURTHEST_SD:
            standardised[-1] = np.sign(standardised[-1]) * _FURTHEST_SD
            text = phrase(
                "The predictor {name} is beyond {limit:g} SD, and was held there.", name=name, limit=_FURTHEST_SD
            )
            notes.append(warning("predictor_extreme", text))
        usable[name] = standardised
    return usable, notes


def left_out(name: str, reason: str) -> Note:
    """The warning that a predictor could not be used."""
    return warning(
        "predictor_left_out", phrase("The predictor {name} was left out: {reason}.", name=name, reason=reason)
    )


def _why_unusable(past: np.ndarray, present: float) -> str | None:
    if np.isnan(present):
        return phrase("it has no value just before the forecast date. Bring the table up to date")
    if len(past) < _FEWEST_YEARS:
        return phrase(
            "it covers {count} of the fitted years, and {fewest} are needed", count=len(past), fewest=_FEWEST_YEARS
        )
    if np.ptp(past) == 0:
        return phrase("it is the same every year")
    return None


def _posterior_correlation(
    measured: np.ndarray, year_count: int, prior_probability: np.ndarray
) -> tuple[np.ndarray, np.ndarray]:
    """The posterior mean and variance of correlations, under a spike-and-slab prior on Fisher's z.

    z = artanh(r) has the sampling variance s² = 1 / (n - 3). With the prior probability p there is an effect, and the
    true z is normal about 0 with the SD τ = 0.6; otherwise it is 0. Then

        w        = τ² / (τ² + s²)                                  the weight of the data, if there is an effect
        logit P  = logit p + ln(1 - w) / 2 + w z² / (2 s²)         P is the posterior probability of an effect
        e        = tanh(w z)                                       the correlation, if there is one
        mean     = P e
        variance = P (1 - e²) w s² + P (1 - P) e²
    """
    z = np.arctanh(measured.clip(-_HIGHEST_CORRELATION, _HIGHEST_CORRELATION))
    sampling_variance = 1 / (year_count - 3)
    weight = _EFFECT_SD**2 / (_EFFECT_SD**2 + sampling_variance)
    log_odds = special.logit(prior_probability) + 0.5 * np.log(1 - weight) + 0.5 * weight * z**2 / sampling_variance
    probability = special.expit(log_odds)
    effect = np.tanh(weight * z)
    variance_of_size = probability * (1 - effect**2) * weight * sampling_variance
    variance_of_presence = probability * (1 - probability) * effect**2
    return probability * effect, variance_of_size + variance_of_presence
