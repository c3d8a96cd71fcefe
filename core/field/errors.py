"""The distribution of an estimate's error, learnt by leaving each gauge out in turn.

Kriging's own variance knows where the gauges are, but not that errors grow with the rain. So the variance of a period's
estimate at a place is

    weather + climate,    weather = exp(b . features),    climate = c * estimate² * variance of ln(normal)

The features are 1 and the logarithms of: the estimate, the kriging variance in mm², the period's own scale, and the
millimetres in a unit of departure. b and c are fitted to the squared errors by the quasi-likelihood of a gamma.

The errors are skewed, and a dry period has none below zero, so their shape is not assumed either. The cases are sorted
into classes by estimate / standard error. Each class has its own chance of no rain, and its own quantiles of
(rain - estimate) / standard error.
"""

from __future__ import annotations

from dataclasses import dataclass, replace
from typing import NamedTuple

import numpy as np
from scipy import ndimage, optimize, special

from ..immutable import Result

# All are tuned.
_TRACE_SHARE = 0.05  # of a unit of departure, added to the estimate under its logarithm
_LEAST_SCALE_SHARE = 0.02  # of the mean scale; a period in which all gauges are dry has none
_PRIOR_EXPONENTS = np.array([0.6, 1.0, 0.4, 0.0])
_PRIOR_CASES = 30
_CLIMATE_PRIOR_GAUGES = 4
# The covariance of the normals was fitted to the same gauges that are then left out, which flatters it by about as
# many gauges as it has parameters.
_OPTIMISM_GAUGES = 10
_MOST_CLASSES = 14
_FEWEST_IN_A_CLASS = 150
_SCORES = np.linspace(-3.5, 3.5, 57)  # at whose probabilities the quantiles are kept
_LEAST_RAIN_MM = 0.1


class ErrorTerms(NamedTuple):
    """What an error's variance depends on. The arrays broadcast against each other."""

    estimate: np.ndarray  # mm
    kriging_variance: np.ndarray  # in units of departure, squared
    scale: np.ndarray  # the period's
    unit_mm: np.ndarray  # in one unit of departure
    log_normal_variance: np.ndarray


class Variances(NamedTuple):
    """In mm²: the part that differs from period to period, and the part that is the normal's, which all share."""

    weather: np.ndarray
    climate: np.ndarray


def _features(terms: ErrorTerms, least_scale: float) -> list[np.ndarray]:
    return [
        np.log(terms.estimate / terms.unit_mm + _TRACE_SHARE),
        np.log(terms.kriging_variance),
        np.log(terms.scale + least_scale),
        np.log(terms.unit_mm),
    ]


@dataclass(frozen=True, eq=False, repr=False)
class ErrorModel(Result):
    """The fitted variance and shape."""

    intercept: float
    exponents: np.ndarray
    climate_factor: float
    least_scale: float
    class_centres: np.ndarray  # of estimate / standard error, rising
    dry_chances: np.ndarray  # by class
    quantiles: np.ndarray  # by class and each of _SCORES

    def variances(self, terms: ErrorTerms) -> Variances:
        """The two parts of the variance."""
        features = _features(terms, self.least_scale)
        log_weather = self.intercept + sum(float(power) * each for power, each in zip(self.exponents, features))
        weather = terms.unit_mm**2 * np.exp(log_weather)
        return Variances(weather, self.climate_factor * terms.estimate**2 * terms.log_normal_variance)

    def dry_chance(self, estimate: np.ndarray, error: np.ndarray) -> np.ndarray:
        """The chance of no rain at all, for estimates with these standard errors."""
        return np.interp(estimate / np.maximum(error, 1e-9), self.class_centres, self.dry_chances)

    def quantile(self, estimate: np.ndarray, error: np.ndarray, probability: float) -> np.ndarray:
        """The rain (mm) that is not exceeded with this probability."""
        score = special.ndtri(probability)
        by_class = [np.interp(score, _SCORES, quantiles) for quantiles in self.quantiles]
        rain = estimate + error * np.interp(estimate / np.maximum(error, 1e-9), self.class_centres, by_class)
        return self._dry_or(rain, estimate, error, probability)

    def rain_at(self, estimate: np.ndarray, error: np.ndarray, scores: np.ndarray) -> np.ndarray:
        """As `quantile`, with a standard normal score for each estimate. Random scores give random rain."""
        ratio = estimate / np.maximum(error, 1e-9)
        position = np.interp(ratio, self.class_centres, np.arange(len(self.class_centres)))
        coordinates = np.broadcast_arrays(position, np.interp(scores, _SCORES, np.arange(len(_SCORES))))
        standardised = ndimage.map_coordinates(self.quantiles, coordinates, order=1, mode="nearest")
        return self._dry_or(estimate + error * standardised, estimate, error, special.ndtr(scores))

    def _dry_or(
        self, rain: np.ndarray, estimate: np.ndarray, error: np.ndarray, probability: np.ndarray | float
    ) -> np.ndarray:
        rain = np.where(probability < self.dry_chance(estimate, error), 0, np.maximum(rain, _LEAST_RAIN_MM))
        return np.where(error == 0, estimate, np.where(np.isnan(estimate), np.nan, rain))


def _fit_variance(terms: ErrorTerms, squares: np.ndarray, gauges: int, least_scale: float) -> np.ndarray:
    """The intercept, the exponents and ln(c). Wet cases weigh more, since they make a map's error."""
    features = np.column_stack(_features(terms, least_scale))
    centre = features.mean(axis=0)
    features = features - centre
    climate = terms.estimate**2 * terms.log_normal_variance / terms.unit_mm**2
    squares = squares / terms.unit_mm**2 + 1e-9
    weights = np.sqrt(terms.estimate + _TRACE_SHARE * terms.unit_mm)
    weights = weights / weights.mean()
    # A gauge's periods share the error of its normal, so it is the gauges that count as evidence on c.
    climate_prior_weight = _CLIMATE_PRIOR_GAUGES * len(squares) / gauges / 2

    def misfit_and_gradient(point: np.ndarray) -> tuple[float, np.ndarray]:
        intercept, *exponents, log_factor = point
        weather = np.exp(intercept + features @ exponents)
        of_normal = np.exp(log_factor) * climate
        variance = weather + of_normal
        by_variance = weights * (1 - squares / variance) / variance
        off_prior = exponents - _PRIOR_EXPONENTS
        misfit = weights @ (np.log(variance) + squares / variance)
        misfit += _PRIOR_CASES * off_prior @ off_prior + climate_prior_weight * log_factor**2
        by_exponents = (by_variance * weather) @ features + 2 * _PRIOR_CASES * off_prior
        by_factor = by_variance @ of_normal + 2 * climate_prior_weight * log_factor
        return misfit / len(squares), np.array([by_variance @ weather, *by_exponents, by_factor]) / len(squares)

    start = np.array([np.log(np.mean(squares / np.exp(features @ _PRIOR_EXPONENTS))), *_PRIOR_EXPONENTS, 0])
    bounds = [(None, None), (0, 2), (0.3, 1.5), (0, 1), (-1, 1), (-2, 2)]
    found = optimize.minimize(misfit_and_gradient, start, jac=True, method="L-BFGS-B", bounds=bounds).x
    found[0] -= found[1:-1] @ centre
    return found


def _classes(ratio: np.ndarray) -> list[np.ndarray]:
    """The cases of each class. Those with an estimate of zero have their own, since dry days would fill most."""
    dry = np.flatnonzero(ratio == 0)
    wet = np.flatnonzero(ratio > 0)
    count = int(np.clip(len(wet) // _FEWEST_IN_A_CLASS, 1, _MOST_CLASSES))
    classes = [dry, *np.array_split(wet[np.argsort(ratio[wet])], count)]
    return [each for each in classes if len(each)]


def fit_errors(terms: ErrorTerms, observed: np.ndarray, gauges: int) -> ErrorModel:
    """From what was `observed` (mm) in each case, and the `terms` of its estimate by the other `gauges`."""
    errors = observed - terms.estimate
    least_scale = _LEAST_SCALE_SHARE * float(terms.scale.mean()) + 1e-9
    intercept, *exponents, log_factor = _fit_variance(terms, errors**2, gauges, least_scale)
    nothing = np.zeros(0)
    model = ErrorModel(intercept, np.array(exponents), np.exp(log_factor), least_scale, nothing, nothing, nothing)
    # The stated errors, taken together, are made as large as the true ones.
    factor = float((errors**2).sum() / np.add(*model.variances(terms)).sum()) + 1e-12
    model = replace(
        model, intercept=float(intercept + np.log(factor)), climate_factor=float(model.climate_factor * factor)
    )

    error = np.sqrt(np.add(*model.variances(terms)))
    ratio = terms.estimate / error
    classes = _classes(ratio)
    return replace(
        model,
        climate_factor=model.climate_factor * (1 + _OPTIMISM_GAUGES / gauges),
        class_centres=np.array([np.median(ratio[each]) for each in classes]),
        dry_chances=np.array([np.mean(observed[each] == 0) for each in classes]),
        quantiles=np.array([np.quantile((errors / error)[each], special.ndtr(_SCORES)) for each in classes]),
    )
