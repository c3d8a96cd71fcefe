"""Normalising transforms: a fitted distribution carries rain to a standard normal score and back."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np
from scipy import optimize, special, stats

FAMILIES = ("normal", "lognormal2", "lognormal3", "pearson3", "log_pearson3", "gumbel")
_LOGARITHMIC = ("lognormal2", "log_pearson3")
_SCORE_LIMIT = 7.0


@dataclass(frozen=True)
class Marginal:
    """A distribution by its moments: x = mean + sd K(z), where K is the family's exact frequency factor.

    The moments of `lognormal2` and `log_pearson3` are those of ln x. A `gamma` is a Pearson III that starts at zero;
    its `dry` share of years has no rain, and the moments are those of all years.
    """

    family: str
    mean: float
    sd: float
    skew: float = 0.0
    dry: float = 0.0

    @classmethod
    def gamma(cls, mean: float, sd: float, dry: float = 0.0) -> Marginal:
        return cls("gamma", mean, sd, 2 * sd / mean, dry)

    def rain(self, scores: np.ndarray) -> np.ndarray:
        if self.dry:
            chances = (special.ndtr(scores) - self.dry) / (1 - self.dry)
            return np.where(chances > 0, self._of_wet_years().rain(special.ndtri(chances.clip(0, 1))), 0)
        x = self.mean + self.sd * self._factor(np.clip(scores, -_SCORE_LIMIT, _SCORE_LIMIT))
        return np.exp(x) if self.family in _LOGARITHMIC else x

    def scores(self, rain: np.ndarray) -> np.ndarray:
        """The inverse of `rain`. A value beyond a bounded family's end gets the most extreme score of the table."""
        grid = np.linspace(-4, 4, 801)
        if self.family == "normal":
            return (rain - self.mean) / self.sd
        scores = np.interp(rain, self.rain(grid), grid)
        return np.where(rain > 0, scores, special.ndtri(self.dry / 2)) if self.dry else scores

    def _of_wet_years(self) -> Marginal:
        mean = self.mean / (1 - self.dry)
        variance = (self.sd**2 + self.mean**2) / (1 - self.dry) - mean**2
        return Marginal.gamma(mean, float(np.sqrt(max(variance, (mean / 10) ** 2))))

    def _factor(self, z: np.ndarray) -> np.ndarray:
        if self.family == "gumbel":
            return -np.sqrt(6) / np.pi * (np.euler_gamma + np.log(-special.log_ndtr(z)))
        if self.family in ("normal", "lognormal2") or abs(self.skew) < 1e-4:
            return z
        sign, skew = np.sign(self.skew), abs(self.skew)
        if self.family == "lognormal3":
            cv = optimize.brentq(lambda v: v**3 + 3 * v - skew, 0, skew)
            sigma = np.sqrt(np.log1p(cv * cv))
            return sign * np.expm1(sigma * sign * z - sigma * sigma / 2) / cv
        shape = 4 / skew**2
        return sign * (_gamma_quantile(shape, sign * z) - shape) / np.sqrt(shape)


def _gamma_quantile(shape: float, z: np.ndarray) -> np.ndarray:
    if np.size(z) <= 200:
        return special.gammaincinv(shape, special.ndtr(z))
    # The cube root of a gamma quantile is nearly straight in z, so a table is accurate to 1e-4 and far quicker.
    grid = np.linspace(-_SCORE_LIMIT, _SCORE_LIMIT, 1401 if np.size(z) > 2000 else 141)
    return np.interp(z, grid, np.cbrt(special.gammaincinv(shape, special.ndtr(grid)))) ** 3


def fit_margin(family: str, values: np.ndarray) -> Marginal | None:
    """By moments; None when the family cannot hold these values."""
    if family in _LOGARITHMIC and values.min() <= 0:
        return None
    x = np.log(values) if family in _LOGARITHMIC else values
    skew = float(stats.skew(x, bias=False)) if family.endswith("3") else 0.0
    return Marginal(family, float(x.mean()), float(x.std(ddof=1)), skew)


def plot_correlation(margin: Marginal, values: np.ndarray) -> float:
    """PPCC, with Gringorten's plotting positions for Gumbel and Blom's for the others."""
    offset = 0.44 if margin.family == "gumbel" else 0.375
    positions = (np.arange(1, len(values) + 1) - offset) / (len(values) + 1 - 2 * offset)
    ordered, expected = np.sort(values), margin.rain(special.ndtri(positions))
    if margin.family in _LOGARITHMIC:
        ordered, expected = np.log(ordered), np.log(expected)
    return float(np.corrcoef(ordered, expected)[0, 1])


def best_margin(values: np.ndarray) -> Marginal:
    """The family with the highest probability-plot correlation."""
    fitted = [margin for family in FAMILIES if (margin := fit_margin(family, values))]
    return max(fitted, key=lambda margin: plot_correlation(margin, values))
