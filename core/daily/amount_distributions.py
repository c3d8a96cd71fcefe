"""The distributions of a wet day's excess x over the wet threshold, in millimetres.

Each has its `mean`, its distribution function `cdf`, and its quantiles `at_scores`. A score z stands for the quantile
Phi(z), where Phi is the standard normal distribution function; unlike a probability, it keeps its precision far into
the tail. Every fit keeps the sample's mean.
"""

from __future__ import annotations

from functools import lru_cache
from typing import NamedTuple

import numpy as np
from scipy import optimize, special

TAIL_SHARE = 0.1  # the top tenth of the wet days is the tail
_FEWEST_IN_A_TAIL = 3
_PARETO_SHAPE_LIMITS = (-0.5, 0.45)  # from 0.5 on there is no variance
_GAMMA_SHAPE_LIMITS = (0.05, 100)  # of a fit by moments
_LEAST_RATE = 1e-3  # of a piecewise distribution's body, which is then all but uniform
_GREATEST_RATE = 30
_RATE_BRACKET = (5e-4, 31)  # a little wider, so that the root lies strictly inside
_LOG_POWERS = np.linspace(-3, 4, 141)  # the grid on which an extended Pareto's power is interpolated


class Gamma(NamedTuple):
    """The density is x^(shape - 1) exp(-x / scale) / (Gamma(shape) scale^shape). With shape 1 it is the exponential."""

    shape: float
    scale: float

    @property
    def mean(self) -> float:
        """shape * scale."""
        return self.scale * self.shape

    def cdf(self, x: np.ndarray) -> np.ndarray:
        """The regularized lower incomplete gamma function, at x / scale."""
        return special.gammainc(self.shape, x / self.scale)

    def at_scores(self, z: np.ndarray) -> np.ndarray:
        """The excess that is passed with the chance Phi(-z)."""
        return self.scale * special.gammainccinv(self.shape, special.ndtr(-z))

    @classmethod
    def from_moments(cls, mean: float, cv: float) -> Gamma:
        """With this mean and coefficient of variation: shape = 1 / cv^2."""
        shape = float(np.clip(cv**-2, *_GAMMA_SHAPE_LIMITS))
        return cls(shape, scale=mean / shape)


def _pareto_survival(y: np.ndarray, shape: float) -> np.ndarray:
    """S(y) = (1 + shape y)^(-1 / shape), or exp(-y) for shape 0: the chance that a Pareto of scale 1 passes y."""
    if abs(shape) < 1e-9:
        return np.exp(-y)
    return np.maximum(1 + shape * y, 0) ** (-1 / shape)


def _pareto_level(survival: np.ndarray, shape: float) -> np.ndarray:
    """The inverse of that: y = (S^(-shape) - 1) / shape, or -ln(S) for shape 0."""
    return -special.boxcox(survival, -shape)


class GeneralizedPareto(NamedTuple):
    """F(x) = 1 - (1 + shape x / scale)^(-1 / shape). The shape is xi: a positive one is a heavy tail."""

    shape: float
    scale: float

    @property
    def mean(self) -> float:
        """scale / (1 - shape)."""
        return self.scale / (1 - self.shape)

    def cdf(self, x: np.ndarray) -> np.ndarray:
        """F(x)."""
        return 1 - _pareto_survival(x / self.scale, self.shape)

    def at_scores(self, z: np.ndarray) -> np.ndarray:
        """The excess that is passed with the chance Phi(-z)."""
        return self.scale * _pareto_level(special.ndtr(-z), self.shape)

    @classmethod
    def fit(cls, sample: np.ndarray) -> GeneralizedPareto:
        """By L-moments, which short samples upset less than the likelihood: shape = 2 - mean / L-scale."""
        n = len(sample)
        mean = float(sample.mean())
        l_scale = float(np.sort(sample) @ (2 * np.arange(n) - n + 1)) / max(n * (n - 1), 1)
        shape = float(np.clip(2 - mean / max(l_scale, 1e-12), *_PARETO_SHAPE_LIMITS))
        return cls(shape, scale=mean * (1 - shape))


def _truncated_exponential_mean(rate: float) -> float:
    """1 / rate - 1 / (exp(rate) - 1): the mean of an exponential that is cut off at 1."""
    return float(1 / rate - 1 / np.expm1(rate))


class Piecewise(NamedTuple):
    """An exponential body up to x = scale, and a generalized Pareto tail above it. With y = x / scale,

    F = (1 - tail_share) (1 - exp(-rate y)) / (1 - exp(-rate))              for y <= 1,
    F = 1 - tail_share (1 + shape (y - 1) / tail_scale)^(-1 / shape)        for y > 1.
    """

    shape: float
    scale: float
    rate: float
    tail_share: float
    tail_scale: float

    @property
    def mean(self) -> float:
        """The means of the body and of the tail, weighted by their shares."""
        body_mean = _truncated_exponential_mean(self.rate)
        tail_mean = 1 + self.tail_scale / (1 - self.shape)
        return self.scale * ((1 - self.tail_share) * body_mean + self.tail_share * tail_mean)

    def cdf(self, x: np.ndarray) -> np.ndarray:
        """F(x)."""
        y = x / self.scale
        in_body = (1 - self.tail_share) * np.expm1(-self.rate * np.minimum(y, 1)) / np.expm1(-self.rate)
        in_tail = self.tail_share * (1 - _pareto_survival(np.maximum(y - 1, 0) / self.tail_scale, self.shape))
        return in_body + in_tail

    def at_scores(self, z: np.ndarray) -> np.ndarray:
        """The excess that is passed with the chance Phi(-z)."""
        survival = special.ndtr(-z)
        body_cdf = np.minimum((1 - survival) / (1 - self.tail_share), 1)
        tail_survival = np.minimum(survival / self.tail_share, 1)
        body = -np.log1p(body_cdf * np.expm1(-self.rate)) / self.rate  # 1 throughout the tail
        tail = self.tail_scale * _pareto_level(tail_survival, self.shape)  # 0 throughout the body
        return self.scale * (body + tail)

    @classmethod
    def fit(cls, sample: np.ndarray) -> Piecewise | None:
        """Joined at the sample's 90th percentile; None if too few values lie above that.

        The rate gives the body its mean, and the tail is fitted by L-moments. Both have limits, so the scale is then
        adjusted to give the whole its mean.
        """
        join = float(np.quantile(sample, 1 - TAIL_SHARE))
        body = sample[sample <= join] / join
        tail = sample[sample > join] / join - 1
        if len(tail) < _FEWEST_IN_A_TAIL:
            return None
        least_mean = _truncated_exponential_mean(_GREATEST_RATE)
        greatest_mean = _truncated_exponential_mean(_LEAST_RATE)
        body_mean = float(np.clip(body.mean(), least_mean, greatest_mean))
        rate = optimize.brentq(lambda rate: _truncated_exponential_mean(rate) - body_mean, *_RATE_BRACKET)
        pareto = GeneralizedPareto.fit(tail)
        fitted = cls(pareto.shape, scale=join, rate=rate, tail_share=len(tail) / len(sample), tail_scale=pareto.scale)
        return fitted._replace(scale=join * float(sample.mean()) / fitted.mean)


def _extended_mean(shape: float, power: float) -> float:
    """The mean of an extended Pareto of scale 1."""
    return float((_extended_moment(1, shape, power) - 1) / shape)


def _extended_moment(order: int, shape: float, power: np.ndarray | float) -> np.ndarray:
    """E[(1 + shape y)^order] = power B(power, 1 - order shape), for an extended Pareto y of scale 1."""
    return power * special.beta(power, 1 - order * shape)


@lru_cache(16)
def _negative_cvs(shape: float) -> np.ndarray:
    """The coefficient of variation at each of _LOG_POWERS, negated because np.interp needs rising values."""
    first = _extended_moment(1, shape, np.exp(_LOG_POWERS))
    second = _extended_moment(2, shape, np.exp(_LOG_POWERS))
    return -(np.sqrt(second - first**2) / (first - 1))


class ExtendedPareto(NamedTuple):
    """F(x) = (1 - (1 + shape x / scale)^(-1 / shape))^power (Naveau and others 2016).

    This is a generalized Pareto's distribution function, raised to a power. The shape xi > 0 governs the heaviest
    days, and the power kappa the light ones.
    """

    shape: float
    scale: float
    power: float

    @property
    def mean(self) -> float:
        """scale (power B(power, 1 - shape) - 1) / shape, where B is the beta function."""
        return self.scale * _extended_mean(self.shape, self.power)

    def cdf(self, x: np.ndarray) -> np.ndarray:
        """F(x)."""
        return (1 - _pareto_survival(x / self.scale, self.shape)) ** self.power

    def at_scores(self, z: np.ndarray) -> np.ndarray:
        """The excess that is passed with the chance Phi(-z)."""
        pareto_survival = -np.expm1(special.log_ndtr(z) / self.power)  # 1 - Phi(z)^(1 / power)
        return self.scale * _pareto_level(pareto_survival, self.shape)

    @classmethod
    def from_moments(cls, mean: float, cv: float, shape: float) -> ExtendedPareto:
        """With this shape, the power that gives this coefficient of variation, and the scale that gives this mean."""
        power = float(np.exp(np.interp(-cv, _negative_cvs(shape), _LOG_POWERS)))
        return cls(shape, scale=mean / _extended_mean(shape, power), power=power)
