"""Eleven distributions of a spell's length x = 1, 2, ... (Ababaei, Sohrabi and Mirzaei)."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np
from scipy import special

MIXTURES = {
    "MGD": ("geometric", "geometric"),
    "MLSD": ("log_series", "log_series"),
    "MLGD": ("log_series", "geometric"),
    "MGPD": ("geometric", "shifted_poisson"),
    "MLPD": ("log_series", "shifted_poisson"),
    "MGTPD": ("geometric", "truncated_poisson"),
    "MLTPD": ("log_series", "truncated_poisson"),
}
SINGLES = {"GD": "geometric", "LSD": "log_series", "POIS": "truncated_poisson"}
NAMES = ("GD", "LSD", *MIXTURES, "NBINO", "POIS")
PARAMETER_COUNTS = {name: 3 if name in MIXTURES else 2 if name == "NBINO" else 1 for name in NAMES}


def log_component(kind: str, parameter: np.ndarray | float, x: np.ndarray) -> np.ndarray:
    """The log-probability of each length; the parameter is p, or lambda for the Poissons."""
    if kind == "geometric":
        return np.log(parameter) + (x - 1) * np.log1p(-parameter)
    if kind == "log_series":
        return x * np.log(parameter) - np.log(x) - np.log(-np.log1p(-parameter))
    if kind == "shifted_poisson":
        return (x - 1) * np.log(parameter) - parameter - special.gammaln(x)
    return x * np.log(parameter) - parameter - special.gammaln(x + 1) - np.log(-np.expm1(-parameter))


def log_negative_binomial(size: np.ndarray | float, p: np.ndarray | float, x: np.ndarray) -> np.ndarray:
    """Without its mass at zero."""
    at_zero = size * np.log(p)
    return at_zero + x * np.log1p(-p) - np.log(x) - special.betaln(size, x) - np.log(-np.expm1(at_zero))


@dataclass(frozen=True)
class SpellDistribution:
    """`parameters` are p or lambda; the size and p for NBINO; or W and the two components' for a mixture."""

    name: str
    parameters: tuple[float, ...]

    def pmf(self, x: np.ndarray) -> np.ndarray:
        if self.name == "NBINO":
            return np.exp(log_negative_binomial(self.parameters[0], self.parameters[1], x))
        if self.name in SINGLES:
            return np.exp(log_component(SINGLES[self.name], self.parameters[0], x))
        weight, *parameters = self.parameters
        first, second = (np.exp(log_component(kind, value, x)) for kind, value in zip(MIXTURES[self.name], parameters))
        return weight * first + (1 - weight) * second
