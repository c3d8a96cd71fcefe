"""Eleven distributions of a spell's length x = 1, 2, ... in days (Ababaei, Sohrabi and Mirzaei).

The names are the paper's. The formula of each component stands with its function below.

    name    P(x)                                                            parameters
    GD      geometric(p)                                                    p
    LSD     log-series(p)                                                   p
    MGD     W geometric(p1)  + (1 - W) geometric(p2)                        W, p1, p2
    MLSD    W log-series(p1) + (1 - W) log-series(p2)                       W, p1, p2
    MLGD    W log-series(p1) + (1 - W) geometric(p2)                        W, p1, p2
    MGPD    W geometric(p)   + (1 - W) shifted Poisson(lambda)              W, p, lambda
    MLPD    W log-series(p)  + (1 - W) shifted Poisson(lambda)              W, p, lambda
    MGTPD   W geometric(p)   + (1 - W) truncated Poisson(lambda)            W, p, lambda
    MLTPD   W log-series(p)  + (1 - W) truncated Poisson(lambda)            W, p, lambda
    NBINO   truncated negative binomial(size, p)                            size, p
    POIS    truncated Poisson(lambda)                                       lambda

The functions return ln P(x), and their arguments broadcast against each other.
"""

from __future__ import annotations

from dataclasses import dataclass
from typing import Callable, Union

import numpy as np
from scipy import special

Parameter = Union[np.ndarray, float]
Component = Callable[[Parameter, np.ndarray], np.ndarray]


def geometric(p: Parameter, x: np.ndarray) -> np.ndarray:
    """The log of P(x) = p (1 - p)^(x - 1), where p is the chance that the spell ends after any one day."""
    return np.log(p) + (x - 1) * np.log1p(-p)


def log_series(p: Parameter, x: np.ndarray) -> np.ndarray:
    """The log of P(x) = p^x / (x (-ln(1 - p))), with 0 < p < 1. The nearer p is to 1, the longer the tail."""
    return x * np.log(p) - np.log(x) - np.log(-np.log1p(-p))


def shifted_poisson(lam: Parameter, x: np.ndarray) -> np.ndarray:
    """The log of P(x) = lambda^(x - 1) exp(-lambda) / (x - 1)!: one day more than a Poisson with mean lambda."""
    return (x - 1) * np.log(lam) - lam - special.gammaln(x)


def truncated_poisson(lam: Parameter, x: np.ndarray) -> np.ndarray:
    """The log of P(x) = lambda^x exp(-lambda) / (x! (1 - exp(-lambda))): a Poisson without its mass at zero."""
    return x * np.log(lam) - lam - special.gammaln(x + 1) - np.log(-np.expm1(-lam))


def truncated_negative_binomial(size: Parameter, p: Parameter, x: np.ndarray) -> np.ndarray:
    """The log of P(x) = p^size (1 - p)^x / (x B(size, x) (1 - p^size)), where B is the beta function.

    This is a negative binomial, with size > 0 and 0 < p < 1, without its mass p^size at zero.
    """
    log_at_zero = size * np.log(p)
    return log_at_zero + x * np.log1p(-p) - np.log(x) - special.betaln(size, x) - np.log(-np.expm1(log_at_zero))


SINGLES: dict[str, Component] = {"GD": geometric, "LSD": log_series, "POIS": truncated_poisson}
MIXTURES: dict[str, tuple[Component, Component]] = {
    "MGD": (geometric, geometric),
    "MLSD": (log_series, log_series),
    "MLGD": (log_series, geometric),
    "MGPD": (geometric, shifted_poisson),
    "MLPD": (log_series, shifted_poisson),
    "MGTPD": (geometric, truncated_poisson),
    "MLTPD": (log_series, truncated_poisson),
}
NAMES = ("GD", "LSD", *MIXTURES, "NBINO", "POIS")
PARAMETER_COUNTS = dict.fromkeys(SINGLES, 1) | {"NBINO": 2} | dict.fromkeys(MIXTURES, 3)


@dataclass(frozen=True)
class SpellDistribution:
    """One of the eleven distributions. The table at the top of this module gives the order of its `parameters`."""

    name: str
    parameters: tuple[float, ...]

    def pmf(self, x: np.ndarray) -> np.ndarray:
        """The probability that a spell lasts exactly x days."""
        if self.name == "NBINO":
            size, p = self.parameters
            return np.exp(truncated_negative_binomial(size, p, x))
        if self.name in SINGLES:
            (parameter,) = self.parameters
            return np.exp(SINGLES[self.name](parameter, x))
        first, second = MIXTURES[self.name]
        weight, first_parameter, second_parameter = self.parameters
        return weight * np.exp(first(first_parameter, x)) + (1 - weight) * np.exp(second(second_parameter, x))
