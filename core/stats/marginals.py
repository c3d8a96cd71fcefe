"""Marginal distributions, which carry a gauge's rain to a standard normal score and back."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np
from scipy import optimize, special, stats

FAMILIES = ("normal", "lognormal2", "lognormal3", "pearson3", "log_pearson3", "gumbel")
TERCILE_SCORES = np.array([-0.4307273, 0.4307273])  # the standard normal quantiles of 1/3 and 2/3

_LOGARITHMIC = ("lognormal2", "log_pearson3")
_THREE_PARAMETER = ("lognormal3", "pearson3", "log_pearson3")
_SCORE_LIMIT = 7.0  # a little further out the normal probability rounds to 1, and the quantile is infinite
_INVERSION_SCORES = np.linspace(-4, 4, 801)  # the table from which the score of a total is interpolated
_NEGLIGIBLE_SKEW = 1e-4  # under this a family is taken as normal, since its formula divides by the skewness
_WET_MEAN_OVER_LEAST_SD = 10  # the years with rain keep an SD of at least a tenth of their mean

# Gamma quantiles are slow, so more than a few are interpolated from a table.
_MOST_EXACT_QUANTILES = 200
_MOST_FOR_COARSE_TABLE = 2000
_COARSE_TABLE_SIZE = 141
_FINE_TABLE_SIZE = 1401

# The offsets a of the plotting position (i - a) / (n + 1 - 2a).
_GRINGORTEN_OFFSET = 0.44
_BLOM_OFFSET = 0.375


@dataclass(frozen=True)
class Marginal:
    """The distribution of one gauge's totals, given by its moments.

    The total at the standard normal score z is x = mean + sd K(z), where K is the family's exact frequency factor.

    Attributes:
        family: One of FAMILIES, or "gamma", which is a Pearson III that starts at zero.
        mean, sd: In millimetres. For `lognormal2` and `log_pearson3` they are those of ln x, as is `skew`.
        skew: The coefficient of skewness.
        dry_probability: The share of years with no rain, for a gamma. The moments are still those of all years.
    """

    family: str
    mean: float
    sd: float
    skew: float = 0.0
    dry_probability: float = 0.0

    @classmethod
    def gamma(cls, mean: float, sd: float, dry_probability: float = 0.0) -> Marginal:
        """The gamma with these moments. Its skewness is twice its coefficient of variation."""
        return cls("gamma", mean, sd, skew=2 * sd / mean, dry_probability=dry_probability)

    def rain(self, scores: np.ndarray) -> np.ndarray:
        """The totals (mm) at these standard normal scores, of any shape. Some families can give negative ones."""
        if self.dry_probability:
            probability_if_wet = (special.ndtr(scores) - self.dry_probability) / (1 - self.dry_probability)
            wet_scores = special.ndtri(probability_if_wet.clip(0, 1))
            return np.where(probability_if_wet > 0, self._of_wet_years().rain(wet_scores), 0)
        x = self.mean + self.sd * self._frequency_factor(np.clip(scores, -_SCORE_LIMIT, _SCORE_LIMIT))
        return np.exp(x) if self.family in _LOGARITHMIC else x

    def scores(self, rain: np.ndarray) -> np.ndarray:
        """The standard normal scores of these totals (mm): the inverse of `rain`.

        Except in the normal family, scores are held within ±4, which is also what a total beyond the end of a bounded
        family gets. Where there is a `dry_probability`, a rainless year lies in the middle of it.
        """
        if self.family == "normal":
            return (rain - self.mean) / self.sd
        scores = np.interp(rain, self.rain(_INVERSION_SCORES), _INVERSION_SCORES)
        if self.dry_probability:
            return np.where(rain > 0, scores, special.ndtri(self.dry_probability / 2))
        return scores

    def _of_wet_years(self) -> Marginal:
        """The gamma of the years with rain, such that the mixture with the rainless ones has our mean and SD."""
        wet_probability = 1 - self.dry_probability
        mean = self.mean / wet_probability
        variance = (self.sd**2 + self.mean**2) / wet_probability - mean**2
        least_variance = (mean / _WET_MEAN_OVER_LEAST_SD) ** 2
        return Marginal.gamma(mean, float(np.sqrt(max(variance, least_variance))))

    def _frequency_factor(self, z: np.ndarray) -> np.ndarray:
        """K(z): the family's quantile at the probability Φ(z), in standard deviations from its mean."""
        if self.family == "gumbel":
            return -np.sqrt(6) / np.pi * (np.euler_gamma + np.log(-special.log_ndtr(z)))
        if self.family in ("normal", "lognormal2") or abs(self.skew) < _NEGLIGIBLE_SKEW:
            return z
        # A negative skewness mirrors the distribution.
        sign = np.sign(self.skew)
        skew = abs(self.skew)
        if self.family == "lognormal3":
            # A lognormal's skewness is cv³ + 3 cv, where cv is the coefficient of variation above its lower bound.
            cv = optimize.brentq(lambda cv: cv**3 + 3 * cv - skew, 0, skew)
            sigma = np.sqrt(np.log1p(cv * cv))
            return sign * np.expm1(sigma * sign * z - sigma * sigma / 2) / cv
        shape = 4 / skew**2
        return sign * (_gamma_quantile(shape, sign * z) - shape) / np.sqrt(shape)


def _gamma_quantile(shape: float, z: np.ndarray) -> np.ndarray:
    """The quantile at the probability Φ(z) of a gamma with scale 1."""
    if np.size(z) <= _MOST_EXACT_QUANTILES:
        return special.gammaincinv(shape, special.ndtr(z))
    # The cube root of a gamma quantile is nearly straight in z, so a table is accurate to 1e-4 and far quicker.
    table_size = _FINE_TABLE_SIZE if np.size(z) > _MOST_FOR_COARSE_TABLE else _COARSE_TABLE_SIZE
    table_scores = np.linspace(-_SCORE_LIMIT, _SCORE_LIMIT, table_size)
    cube_roots = np.cbrt(special.gammaincinv(shape, special.ndtr(table_scores)))
    return np.interp(z, table_scores, cube_roots) ** 3


def fit_marginal(family: str, values: np.ndarray) -> Marginal | None:
    """Fit one of FAMILIES by moments to a series with no gaps (mm). The SD and skewness are corrected for bias.

    Returns None for a logarithmic family if any value is zero or less.
    """
    if family in _LOGARITHMIC and values.min() <= 0:
        return None
    x = np.log(values) if family in _LOGARITHMIC else values
    skew = float(stats.skew(x, bias=False)) if family in _THREE_PARAMETER else 0.0
    return Marginal(family, mean=float(x.mean()), sd=float(x.std(ddof=1)), skew=skew)


def plotting_positions(count: int, offset: float) -> np.ndarray:
    """The chance of not being exceeded that is given to each rank i of n values: (i - offset) / (n + 1 - 2 offset)."""
    return (np.arange(1, count + 1) - offset) / (count + 1 - 2 * offset)


def probability_plot_correlation(marginal: Marginal, values: np.ndarray) -> float:
    """The probability-plot correlation coefficient (PPCC): Pearson's r of the sorted values and their quantiles.

    The plotting positions have Gringorten's offset of 0.44 for Gumbel, and Blom's 0.375 for the others. Logarithmic
    families are compared in logarithms.
    """
    offset = _GRINGORTEN_OFFSET if marginal.family == "gumbel" else _BLOM_OFFSET
    positions = plotting_positions(len(values), offset)
    ordered = np.sort(values)
    expected = marginal.rain(special.ndtri(positions))
    if marginal.family in _LOGARITHMIC:
        ordered = np.log(ordered)
        expected = np.log(expected)
    return float(np.corrcoef(ordered, expected)[0, 1])


def best_marginal(values: np.ndarray) -> Marginal:
    """Of the FAMILIES that can hold a series with no gaps, the one with the highest probability-plot correlation."""
    fits = [fit_marginal(family, values) for family in FAMILIES]
    possible = [marginal for marginal in fits if marginal is not None]
    return max(possible, key=lambda marginal: probability_plot_correlation(marginal, values))
