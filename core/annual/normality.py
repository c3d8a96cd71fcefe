"""The normal probability plot of a gauge's annual totals."""

from __future__ import annotations

from typing import NamedTuple

import numpy as np
from scipy import special, stats

from ..stats.marginals import plotting_positions

FEWEST_YEARS_PLOTTED = 5

_BLOM_OFFSET = 0.375
_BAND_PROBABILITIES = (0.025, 0.975)


class ProbabilityPlot(NamedTuple):
    """Each array has a value for each rank, from the driest year. All but the scores are in millimetres."""

    scores: np.ndarray  # the standard normal quantiles of the plotting positions
    totals: np.ndarray
    fitted: np.ndarray  # the quantiles of the normal distribution with the totals' mean and SD
    low: np.ndarray  # the 95% confidence limits of those quantiles
    high: np.ndarray

    @property
    def correlation(self) -> float:
        """The probability-plot correlation coefficient (PPCC), which is near 1 for normal totals."""
        return float(np.corrcoef(self.scores, self.totals)[0, 1])


def quantile_limit_factor(score: np.ndarray, year_count: int, probability: float) -> np.ndarray:
    """The factor k for which mean + k SD lies above the true quantile at this normal score, with this probability.

        k = t(probability; n - 1, z sqrt(n)) / sqrt(n)

    Here t is the quantile of the non-central t distribution, z is the score, and n is the number of years from which
    the mean and the SD were estimated. It is exact for normal totals.
    """
    root = np.sqrt(year_count)
    return stats.nct.ppf(probability, year_count - 1, score * root) / root


def normal_probability_plot(totals: np.ndarray) -> ProbabilityPlot:
    """Totals with no gaps (mm) at Blom's positions (i - 0.375) / (n + 0.25), beside the fitted normal and its band."""
    count = len(totals)
    scores = special.ndtri(plotting_positions(count, _BLOM_OFFSET))
    mean = totals.mean()
    sd = totals.std(ddof=1)
    low, high = (mean + sd * quantile_limit_factor(scores, count, probability) for probability in _BAND_PROBABILITIES)
    return ProbabilityPlot(scores=scores, totals=np.sort(totals), fitted=mean + sd * scores, low=low, high=high)
