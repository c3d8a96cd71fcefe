"""L-moments, and the distributions fitted by them (Hosking and Wallis 1997). Shapes have Hosking's sign.

The families, with their parameters in order and their quantile at a chance F. z is the standard normal quantile of F,
and where k or h is 0 the formula is its limit.

    kap   location, scale, k, h       location + scale (1 - ((1 - F^h) / h)^k) / k
    glo   location, scale, k          the kappa with h = -1
    gev   location, scale, k          the kappa with h = 0
    gpa   location, scale, k          the kappa with h = 1
    gum   location, scale             the kappa with h = 0 and k = 0
    exp   location, scale             the kappa with h = 1 and k = 0
    gno   location, scale, k          location + scale (1 - exp(-k z)) / k
    nor   mean, sd                    mean + sd z
    ln3   lower bound, mu, sigma      lower bound + exp(mu + sigma z)
    pe3   mean, sd, skewness          that of a shifted gamma
    gam   shape, scale                that of a gamma
    wak   location, alpha, beta, gamma, delta
                                      location + alpha (1 - (1 - F)^beta) / beta - gamma (1 - (1 - F)^-delta) / delta
"""

from __future__ import annotations

from dataclasses import dataclass
from functools import lru_cache, partial
from typing import Callable, NamedTuple

import numpy as np
from numpy.polynomial import legendre
from numpy.typing import ArrayLike
from scipy import optimize, special, stats

from ..errors import InputError
from ..immutable import frozen

TITLES = {
    "glo": "generalized logistic",
    "gev": "generalized extreme value",
    "gno": "generalized normal",
    "pe3": "Pearson III",
    "gpa": "generalized Pareto",
    "wak": "Wakeby",
    "kap": "kappa",
    "ln3": "three-parameter lognormal",
    "nor": "normal",
    "gum": "Gumbel",
    "gam": "gamma",
    "exp": "exponential",
}
_KAPPA_H = {"glo": -1.0, "gev": 0.0, "gpa": 1.0, "gum": 0.0, "exp": 1.0}
_ORDERS = 5
# Row r holds the coefficients of the shifted Legendre polynomial of degree r.
_SHIFTED_LEGENDRE = np.array(
    [[(-1) ** (r - k) * special.comb(r, k) * special.comb(r + k, k) for k in range(_ORDERS)] for r in range(_ORDERS)]
)
_SCORES = np.linspace(-7.5, 7.5, 601)  # normal scores, over which a quantile function is integrated
_GREATEST_L_SKEWNESS = 0.95
_NEARLY_ZERO = 1e-6  # for a shape, where a formula would divide by it
# The kappa has L-moments only for k > -1, and for h < 0 only for k < -1 / h. The search stops just short of both.
_NEARLY_ONE = 0.999
_GREATEST_K = 40
_GREATEST_KAPPA_SCALE = 1e12  # L-scales; beyond it, rounding swamps the quantiles
_TRIAL_H = (-0.5, 0.0, 0.5, 1.0, 1.5, 2.0, 3.0, 5.0)  # to bracket the kappa's h, upwards from the logistic's


class CannotFit(InputError):
    """No member of the family has these L-moments. The message is a clause that can follow "because"."""


class LMoments(NamedTuple):
    """The first two L-moments, in the unit of the values, and the ratios of the next three to the second."""

    mean: float
    l_scale: float
    l_skewness: float = 0.0
    l_kurtosis: float = 0.0
    t5: float = 0.0


class LMomentRatios(NamedTuple):
    """What the L-moments say of a distribution's shape."""

    l_cv: float  # L-scale over the mean
    l_skewness: float
    l_kurtosis: float


@lru_cache(maxsize=256)
def lmoment_weights(n: int) -> np.ndarray:
    """The matrix, by rank and order, that turns n ascending values into their first five unbiased L-moments.

    They come from the probability-weighted moments b_r = mean(x_j (j - 1)...(j - r) / ((n - 1)...(n - r))), where x_j
    is the j-th smallest value.
    """
    weights = np.ones((_ORDERS, n))
    for r in range(1, _ORDERS):
        weights[r] = weights[r - 1] * ((np.arange(1, n + 1) - r) / (n - r))
    return frozen(weights.T @ _SHIFTED_LEGENDRE.T / n)


def sample_lmoments(values: np.ndarray) -> np.ndarray:
    """Unbiased L-moments of samples along the last axis, which need five values or more and no gaps.

    That axis is replaced by the five fields of `LMoments`.
    """
    moments = np.sort(values) @ lmoment_weights(values.shape[-1])
    l_scale = moments[..., 1:2]
    moments[..., 2:] /= np.maximum(l_scale, 1e-300)
    return moments


@dataclass(frozen=True)
class Distribution:
    """A family of the table at the top of this module, and its parameters in that order."""

    family: str
    parameters: tuple[float, ...]

    @property
    def title(self) -> str:
        """The family's name in words."""
        return TITLES[self.family]

    def quantile(self, chance: ArrayLike) -> np.ndarray:
        """The value that is not exceeded with each chance."""
        f = np.asarray(chance, dtype=float)
        if self.family == "gam":
            shape, scale = self.parameters
            return scale * special.gammaincinv(shape, f)
        if self.family == "ln3":
            lower_bound, mu, sigma = self.parameters
            return lower_bound + np.exp(mu + sigma * special.ndtri(f))
        if self.family == "pe3":
            mean, sd, skewness = self.parameters
            if skewness < 0:  # as the mirror image, since scipy 1.5 would give the quantile of 1 - f
                return mean - sd * stats.pearson3.ppf(1 - f, -skewness)
            return stats.pearson3.ppf(f, skewness, loc=mean, scale=sd)
        if self.family == "wak":
            location, alpha, beta, gamma, delta = self.parameters
            return location - alpha * _box_cox(1 - f, beta) - gamma * _box_cox(1 - f, -delta)

        location, scale, *shapes = self.parameters
        k = shapes[0] if shapes else 0
        if self.family in ("nor", "gno"):
            return location - scale * _box_cox(np.exp(-special.ndtri(f)), k)
        h = shapes[1] if self.family == "kap" else _KAPPA_H[self.family]
        return location - scale * _box_cox(-_box_cox(f, h), k)

    def ratios(self) -> LMomentRatios:
        """By numerical integration of the quantile function against the shifted Legendre polynomials."""
        chance = special.ndtr(_SCORES)
        l1, l2, l3, l4 = (self.quantile(chance) * stats.norm.pdf(_SCORES)) @ legendre.legvander(2 * chance - 1, 3)
        return LMomentRatios(l_cv=l2 / l1 if l1 else np.inf, l_skewness=l3 / l2, l_kurtosis=l4 / l2)


def _box_cox(x: np.ndarray, k: float) -> np.ndarray:
    """(x^k - 1) / k, and ln(x) at k = 0. SciPy's own is several times slower on the arrays of a simulation."""
    with np.errstate(divide="ignore"):
        log_x = np.log(x)
    return np.expm1(k * log_x) / k if k else log_x


def fit_lmoments(family: str, moments: ArrayLike) -> Distribution:
    """The member of a family (a key of `TITLES`) that has these L-moments, as many as it has parameters.

    `moments` are the five numbers of `LMoments`. Raises `CannotFit` where there is no such member.
    """
    given = LMoments(*np.asarray(moments, dtype=float).tolist())
    if not given.l_scale > 0 or not abs(given.l_skewness) < _GREATEST_L_SKEWNESS:
        raise CannotFit("it has no spread, or one value makes nearly all of it")
    return Distribution(family, tuple(float(parameter) for parameter in _FITS[family](given)))


def _root(function: Callable[[float], float], target: float, low: float, high: float) -> float:
    if (function(low) - target) * (function(high) - target) > 0:
        raise CannotFit("its L-moments are beyond the family's range")
    return float(optimize.brentq(lambda x: function(x) - target, low, high, xtol=1e-10))


def _fit_location_and_scale(given: LMoments, *, standard_mean: float, scale_per_l_scale: float) -> tuple[float, ...]:
    """For a family with no shape. `standard_mean` is its mean at location 0 and scale 1."""
    return given.mean - standard_mean * scale_per_l_scale * given.l_scale, scale_per_l_scale * given.l_scale


# The kappa and its special cases

_KAPPA_ORDERS = np.arange(1, 5)
# L-skewness and L-kurtosis are these sums of g_1 to g_4, over g_1 - g_2.
_KAPPA_L3_WEIGHTS = np.array([-1.0, 3, -2, 0])
_KAPPA_L4_WEIGHTS = np.array([1.0, -6, 10, -5])


def _kappa_lmoments(k: float, h: float) -> LMoments:
    """The first four at location 0 and scale 1, from Hosking and Wallis's g_1 to g_4."""
    if abs(k) <= _NEARLY_ZERO:
        k = _NEARLY_ZERO
    r = _KAPPA_ORDERS
    if abs(h) < _NEARLY_ZERO:
        logs = -k * np.log(r)
    elif h > 0:
        logs = np.log(r) + special.gammaln(r / h) - special.gammaln(1 + k + r / h) - (1 + k) * np.log(h)
    else:
        logs = np.log(r) + special.gammaln(-k - r / h) - special.gammaln(1 - r / h) - (1 + k) * np.log(-h)
    g = np.exp(logs + special.gammaln(1 + k))
    spread = g[0] - g[1]
    return LMoments(
        mean=(1 - g[0]) / k,
        l_scale=spread / k,
        l_skewness=g @ _KAPPA_L3_WEIGHTS / spread,
        l_kurtosis=g @ _KAPPA_L4_WEIGHTS / spread,
    )


def _kappa_k(l_skewness: float, h: float) -> float:
    greatest_k = _NEARLY_ONE / -h if h < -1 / _GREATEST_K else _GREATEST_K
    return _root(lambda k: _kappa_lmoments(k, h).l_skewness, l_skewness, low=-_NEARLY_ONE, high=greatest_k)


def _kappa_h(l_skewness: float, l_kurtosis: float) -> float:
    if l_kurtosis >= (1 + 5 * l_skewness * l_skewness) / 6:
        raise CannotFit("its L-kurtosis is above the generalized logistic's")

    def kurtosis_at(h: float) -> float:
        return _kappa_lmoments(_kappa_k(l_skewness, h), h).l_kurtosis

    low = _KAPPA_H["glo"]
    for high in _TRIAL_H:
        if kurtosis_at(high) < l_kurtosis:
            return _root(kurtosis_at, l_kurtosis, low=low, high=high)
        low = high
    raise CannotFit("its L-kurtosis is too low")


def _fit_kappa_with_h(given: LMoments, h: float) -> tuple[float, ...]:
    k = _kappa_k(given.l_skewness, h)
    standard = _kappa_lmoments(k, h)
    location = given.mean - standard.mean * given.l_scale / standard.l_scale
    return location, given.l_scale / standard.l_scale, k


def _fit_kappa(given: LMoments) -> tuple[float, ...]:
    h = _kappa_h(given.l_skewness, given.l_kurtosis)
    location, scale, k = _fit_kappa_with_h(given, h)
    if not abs(scale) < _GREATEST_KAPPA_SCALE * given.l_scale:
        raise CannotFit("its L-kurtosis is too low")
    return location, scale, k, h


# The lognormals

_LEGENDRE_NODES, _LEGENDRE_WEIGHTS = legendre.leggauss(16)


def _lognormal_l_skewness(sigma: float) -> float:
    """6 / sqrt(pi) / erf(sigma / 2) times the integral of erf(x / sqrt(3)) exp(-x^2) from 0 to sigma / 2."""
    x = (_LEGENDRE_NODES + 1) * sigma / 4
    weighted_sum = _LEGENDRE_WEIGHTS @ (special.erf(x / 3**0.5) * np.exp(-x * x))
    return float(1.5 * sigma / np.sqrt(np.pi) * weighted_sum / special.erf(sigma / 2))


def _fit_generalized_normal(given: LMoments) -> tuple[float, ...]:
    sigma = _root(_lognormal_l_skewness, max(abs(given.l_skewness), _NEARLY_ZERO), low=1e-7, high=4)
    k = -np.copysign(sigma, given.l_skewness)
    scale = given.l_scale * k * np.exp(-k * k / 2) / special.erf(k / 2)
    location = given.mean + scale * np.expm1(k * k / 2) / k
    return location, scale, k


def _fit_lognormal(given: LMoments) -> tuple[float, ...]:
    if given.l_skewness <= 0:
        raise CannotFit("its L-skewness is not positive")
    location, scale, k = _fit_generalized_normal(given)
    return location + scale / k, np.log(-scale / k), -k


# The gammas. Their shape is sought by its logarithm, since it spans many orders of magnitude.


def _gamma_l_scale(shape: float) -> float:
    """At scale 1: Gamma(shape + 1/2) / (Gamma(shape) sqrt(pi))."""
    return float(special.poch(shape, 0.5) / np.sqrt(np.pi))


def _fit_gamma(given: LMoments) -> tuple[float, ...]:
    def l_cv(log_shape: float) -> float:
        return _gamma_l_scale(np.exp(log_shape)) / np.exp(log_shape)

    shape = np.exp(_root(l_cv, given.l_scale / given.mean, low=-8, high=16))
    return shape, given.mean / shape


def _fit_pearson3(given: LMoments) -> tuple[float, ...]:
    def l_skewness(log_shape: float) -> float:
        return 6 * special.betainc(np.exp(log_shape), 2 * np.exp(log_shape), 1 / 3) - 3

    least = 2e-4  # within the reach of the greatest shape that is tried
    shape = np.exp(_root(l_skewness, max(abs(given.l_skewness), least), low=-6, high=16))
    sd = given.l_scale * shape**0.5 / _gamma_l_scale(shape)
    return given.mean, sd, np.sign(given.l_skewness) * 2 / shape**0.5


def _fit_wakeby(given: LMoments) -> tuple[float, ...]:
    """Hosking and Wallis's solution, in their symbols: beta and -delta are the roots of a quadratic."""
    l2 = given.l_scale
    l3, l4, l5 = (ratio * l2 for ratio in (given.l_skewness, given.l_kurtosis, given.t5))
    n1, n2, n3 = np.array([[3, -25, 32], [-3, 5, 8], [3, 5, 2]]) @ [l2, l3, l4]
    c1, c2, c3 = np.array([[7, -85, 203, -125], [-7, 25, 7, -25], [7, 5, -7, -5]]) @ [l2, l3, l4, l5]
    roots = np.roots([n2 * c3 - c2 * n3, n1 * c3 - c1 * n3, n1 * c2 - c1 * n2])
    if len(roots) == 2 and np.isreal(roots).all() and roots[0] != roots[1]:
        beta = float(roots.real.max())
        delta = -float(roots.real.min())
        alpha = (1 + beta) * (2 + beta) * (3 + beta) / (4 * (beta + delta)) * ((1 + delta) * l2 - (3 - delta) * l3)
        gamma = -(1 - delta) * (2 - delta) * (3 - delta) / (4 * (beta + delta)) * ((1 - beta) * l2 - (3 + beta) * l3)
        if delta < 1 and gamma >= 0 and alpha + gamma >= 0:
            location = given.mean - alpha / (1 + beta) - gamma / (1 - delta)
            return location, alpha, beta, gamma, delta
    raise CannotFit("its five L-moments are beyond the family's range")


_FITS: dict[str, Callable[[LMoments], tuple[float, ...]]] = {
    "nor": partial(_fit_location_and_scale, standard_mean=0, scale_per_l_scale=np.pi**0.5),
    "gum": partial(_fit_location_and_scale, standard_mean=np.euler_gamma, scale_per_l_scale=1 / np.log(2)),
    "exp": partial(_fit_location_and_scale, standard_mean=1, scale_per_l_scale=2),
    "glo": partial(_fit_kappa_with_h, h=_KAPPA_H["glo"]),
    "gev": partial(_fit_kappa_with_h, h=_KAPPA_H["gev"]),
    "gpa": partial(_fit_kappa_with_h, h=_KAPPA_H["gpa"]),
    "kap": _fit_kappa,
    "gno": _fit_generalized_normal,
    "ln3": _fit_lognormal,
    "gam": _fit_gamma,
    "pe3": _fit_pearson3,
    "wak": _fit_wakeby,
}
