"""L-moments, and the distributions fitted by them (Hosking and Wallis 1997). Shapes have Hosking's sign."""

from __future__ import annotations

from dataclasses import dataclass
from typing import Callable

import numpy as np
from numpy.polynomial import legendre
from numpy.typing import ArrayLike
from scipy import optimize, special, stats

from ..errors import InputError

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
_KAPPA_H = {"glo": -1.0, "gev": 0.0, "gpa": 1.0}
_SCORES = np.linspace(-7.5, 7.5, 601)


class CannotFit(InputError):
    """No member of the family has these L-moments."""


def sample_lmoments(values: np.ndarray) -> np.ndarray:
    """The mean, L-scale, and ratios t3, t4 and t5 of samples along the last axis, without gaps."""
    ordered, n = np.sort(values), values.shape[-1]
    weights = np.cumprod([np.ones(n), *((np.arange(n) - r) / (n - 1 - r) for r in range(4))], axis=0)
    shifted = [[(-1) ** (r - k) * special.comb(r, k) * special.comb(r + k, k) for k in range(5)] for r in range(5)]
    moments = ordered @ (shifted @ weights).T / n
    moments[..., 2:] /= np.maximum(moments[..., 1:2], 1e-300)
    return moments


@dataclass(frozen=True)
class Distribution:
    family: str
    parameters: tuple[float, ...]

    def quantile(self, chance: ArrayLike) -> np.ndarray:
        f, family, (place, scale, *shape) = np.asarray(chance, dtype=float), self.family, self.parameters
        if family == "gam":
            return scale * special.gammaincinv(place, f)
        if family == "ln3":
            return place + np.exp(scale + shape[0] * special.ndtri(f))
        if family == "pe3":
            return stats.pearson3.ppf(f, shape[0], place, scale)
        if family == "wak":
            return place - scale * special.boxcox(1 - f, shape[0]) - shape[1] * special.boxcox(1 - f, -shape[2])
        if family in ("nor", "gno"):
            return place - scale * special.boxcox(np.exp(-special.ndtri(f)), shape[0] if shape else 0)
        k, h = {"gum": (0, 0), "exp": (0, 1)}.get(family) or (shape[0], _KAPPA_H.get(family, shape[-1]))
        return place - scale * special.boxcox(-special.boxcox(f, h), k)

    def ratios(self) -> tuple[float, float, float]:
        """L-CV, L-skewness and L-kurtosis, by integration."""
        chance = special.ndtr(_SCORES)
        moments = (self.quantile(chance) * stats.norm.pdf(_SCORES)) @ legendre.legvander(2 * chance - 1, 3)
        return moments[1] / moments[0] if moments[0] else np.inf, moments[2] / moments[1], moments[3] / moments[1]


def _kappa_lmoments(k: float, h: float) -> np.ndarray:
    """The first four at location 0 and scale 1, the last two as ratios."""
    k, r = (k if abs(k) > 1e-6 else 1e-6), np.arange(1, 5)
    if abs(h) < 1e-6:
        logs = -k * np.log(r)
    elif h > 0:
        logs = np.log(r) + special.gammaln(r / h) - special.gammaln(1 + k + r / h) - (1 + k) * np.log(h)
    else:
        logs = np.log(r) + special.gammaln(-k - r / h) - special.gammaln(1 - r / h) - (1 + k) * np.log(-h)
    g = np.exp(logs + special.gammaln(1 + k))
    spread = g[0] - g[1]
    return np.array([(1 - g[0]) / k, spread / k, g @ [-1, 3, -2, 0] / spread, g @ [1, -6, 10, -5] / spread])


def _root(function: Callable[[float], float], target: float, low: float, high: float) -> float:
    if (function(low) - target) * (function(high) - target) > 0:
        raise CannotFit("its L-moments are beyond the family's range")
    return float(optimize.brentq(lambda x: function(x) - target, low, high, xtol=1e-10))


def _kappa_shapes(t3: float, t4: float) -> tuple[float, float]:
    def k_at(h: float) -> float:
        return _root(lambda k: _kappa_lmoments(k, h)[2], t3, -0.999, 0.999 / -h if h < -0.025 else 40)

    last = -1.0
    if t4 >= (1 + 5 * t3 * t3) / 6:
        raise CannotFit("its L-kurtosis is above the generalized logistic's")
    for h in (-0.5, 0.0, 0.5, 1.0, 1.5, 2.0, 3.0, 5.0):
        if _kappa_lmoments(k_at(h), h)[3] < t4:
            found = _root(lambda h: _kappa_lmoments(k_at(h), h)[3], t4, last, h)
            return k_at(found), found
        last = h
    raise CannotFit("its L-kurtosis is too low")


def _lognormal_skew(sigma: float) -> float:
    nodes, weights = legendre.leggauss(16)
    x = (nodes + 1) * sigma / 4
    return float(
        1.5 * sigma / np.sqrt(np.pi) * (weights @ (special.erf(x / 3**0.5) * np.exp(-x * x))) / special.erf(sigma / 2)
    )


def _gamma_lscale(alpha: float) -> float:
    return float(special.poch(alpha, 0.5) / np.sqrt(np.pi))


def _wakeby(l1: float, l2: float, l3: float, l4: float, l5: float) -> tuple[float, ...]:
    n = np.array([[3, -25, 32], [-3, 5, 8], [3, 5, 2]]) @ [l2, l3, l4]
    c = np.array([[7, -85, 203, -125], [-7, 25, 7, -25], [7, 5, -7, -5]]) @ [l2, l3, l4, l5]
    roots = np.roots([n[1] * c[2] - c[1] * n[2], n[0] * c[2] - c[0] * n[2], n[0] * c[1] - c[0] * n[1]])
    if len(roots) == 2 and np.isreal(roots).all() and roots[0] != roots[1]:
        beta, delta = float(roots.real.max()), -float(roots.real.min())
        alpha = (1 + beta) * (2 + beta) * (3 + beta) / (4 * (beta + delta)) * ((1 + delta) * l2 - (3 - delta) * l3)
        gamma = -(1 - delta) * (2 - delta) * (3 - delta) / (4 * (beta + delta)) * ((1 - beta) * l2 - (3 + beta) * l3)
        if delta < 1 and gamma >= 0 and alpha + gamma >= 0:
            return l1 - alpha / (1 + beta) - gamma / (1 - delta), alpha, beta, gamma, delta
    raise CannotFit("its five L-moments are beyond the family's range")


def fit_lmoments(family: str, moments: ArrayLike) -> Distribution:
    l1, l2, t3, t4, t5 = np.asarray(moments, dtype=float).tolist()
    if not l2 > 0 or not abs(t3) < 0.95:
        raise CannotFit("it has no spread, or one value makes nearly all of it")
    parameters: tuple[float, ...]
    if family in ("nor", "gum", "exp"):
        scale, offset = {"nor": (np.pi**0.5, 0), "gum": (1 / np.log(2), np.euler_gamma), "exp": (2, 1)}[family]
        parameters = (l1 - offset * scale * l2, scale * l2)
    elif family == "gam":
        alpha = np.exp(_root(lambda x: _gamma_lscale(np.exp(x)) / np.exp(x), l2 / l1, -8, 16))
        parameters = (alpha, l1 / alpha)
    elif family == "pe3":
        alpha = np.exp(
            _root(lambda x: 6 * special.betainc(np.exp(x), 2 * np.exp(x), 1 / 3) - 3, max(abs(t3), 2e-4), -6, 16)
        )
        parameters = (l1, l2 * alpha**0.5 / _gamma_lscale(alpha), np.sign(t3) * 2 / alpha**0.5)
    elif family in ("gno", "ln3"):
        if family == "ln3" and t3 <= 0:
            raise CannotFit("its L-skewness is not positive")
        k = -np.copysign(_root(_lognormal_skew, max(abs(t3), 1e-6), 1e-7, 4), t3)
        scale = l2 * k * np.exp(-k * k / 2) / special.erf(k / 2)
        place = l1 + scale * np.expm1(k * k / 2) / k
        parameters = (place, scale, k) if family == "gno" else (place + scale / k, np.log(-scale / k), -k)
    elif family == "wak":
        parameters = _wakeby(l1, l2, t3 * l2, t4 * l2, t5 * l2)
    else:
        h = _KAPPA_H.get(family, 0.0)
        k, h = (
            _kappa_shapes(t3, t4)
            if family == "kap"
            else (_root(lambda k: _kappa_lmoments(k, h)[2], t3, -0.999, 0.999 if h < 0 else 40), h)
        )
        mean, spread = _kappa_lmoments(k, h)[:2]
        parameters = (l1 - mean * l2 / spread, l2 / spread, k, *([h] if family == "kap" else []))
    return Distribution(family, tuple(float(each) for each in parameters))
