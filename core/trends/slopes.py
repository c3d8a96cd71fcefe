"""Sen's slope of one series, with a Mann-Kendall test that allows for serial correlation."""

from __future__ import annotations

from typing import NamedTuple

import numpy as np
from scipy import special

from ..progress import SILENT, Progress
from ..shifts.patterns import is_testable, normal_scores
from ..shifts.significance import SerialPrior
from ..stats.series import TIE_DECIMALS, mann_kendall, sen_interval

YEARS_A_DECADE = 10
CONFIDENCE = 0.95  # of a slope's interval
# Taking out a line lowers the lag-1 correlation r of n values by about (2 + 5 r) / n. Tuned.
_LAG1_BIAS = 2
_LAG1_BIAS_GROWTH = 5
_TINY = 1e-9  # keeps a perfect line from dividing by zero


class Slope(NamedTuple):
    """A trend in the series' unit a decade, with its 95% interval. All is NaN for a series that cannot be tested."""

    per_decade: float = np.nan
    low: float = np.nan
    high: float = np.nan
    p_value: float = np.nan

    def times(self, factor: float) -> Slope:
        """In another unit."""
        return Slope(self.per_decade * factor, self.low * factor, self.high * factor, self.p_value)


def tested_slopes(values: np.ndarray, *, pooled: bool, progress: Progress = SILENT) -> list[Slope]:
    """The trend of each series that has 12 years, and no one value in over 60% of them.

    Mann and Kendall's Z is multiplied by sqrt((1 - rho) / (1 + rho)), where rho is the lag-1 correlation of the normal
    scores of what Sen's line leaves. That is corrected for bias, and shrunk towards a prior. The product is read as
    Student's t with (n - 2) / (w / 2) degrees of freedom, where w is the weight of the series' own correlation: the
    more it rests on one short series, the less sure it is.

    Parameters
    ----------
    values : by consecutive year and series, NaN where missing.
    pooled : whether the series are of one kind and distinct enough, as gauges are, to learn the prior from them.
    progress : told how far the work is, and asked whether to stop.
    """
    trends = {}
    lag1 = {}
    counts = {}
    for number, series in enumerate(progress.part(0, 0.5).over(list(values.T))):
        rows = np.flatnonzero(~np.isnan(series))
        if is_testable(series[rows]):
            trends[number] = mann_kendall(series)
            lag1[number] = _corrected_lag1(series[rows] - trends[number].slope * rows)
            counts[number] = len(rows)
    prior = SerialPrior.from_lag1(list(lag1.values()), list(counts.values())) if pooled else SerialPrior()

    slopes = [Slope()] * values.shape[1]
    for number in progress.part(0.5, 1).over(list(trends)):
        count = counts[number]
        rho = float(prior.shrunk(lag1[number], count))
        deflation = np.sqrt((1 - rho) / (1 + rho))
        degrees_of_freedom = (count - 2) / (prior.own_weight(count) / 2)
        p_value = float(2 * special.stdtr(degrees_of_freedom, -abs(trends[number].z) * deflation))
        critical_z = special.stdtrit(degrees_of_freedom, (1 + CONFIDENCE) / 2) / deflation
        low, high = sen_interval(values[:, number], critical_z)
        slopes[number] = Slope(trends[number].slope, low, high, p_value).times(YEARS_A_DECADE)
    return slopes


def _corrected_lag1(residuals: np.ndarray) -> float:
    scores = normal_scores(residuals.round(TIE_DECIMALS))  # Sen's line leaves a tie, which no last digit may break
    lag1 = float(scores[1:] @ scores[:-1] / max(scores @ scores, _TINY))
    return lag1 + (_LAG1_BIAS + _LAG1_BIAS_GROWTH * max(lag1, 0)) / len(scores)
