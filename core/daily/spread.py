"""One statistic of the record, beside its spread over synthetic series."""

from __future__ import annotations

from dataclasses import dataclass
from typing import Any

import numpy as np
from scipy import stats

from ..immutable import Result
from ..stats.moments import count_present, nan_mean, nan_variance, ratio_or_nan

INSIDE_CHANCE = 0.9  # that a sound model holds the record inside its range
_LOW_LEVEL = 0.05  # the two ends of that range
_HIGH_LEVEL = 0.95
_BIAS_SIGNIFICANCE = 0.003  # for each statistic, so about 5% over them all
_ROUNDING = 1e-9  # a value that equals an end of the range is inside it


def weibull_quantile(ordered: np.ndarray, level: float) -> np.ndarray:
    """The value of rank level (n + 1) among the n of each case, which one more would fall under with that chance.

    `ordered` is sorted along its first axis, with NaN last. np.nanquantile would loop over the cases in Python.
    """
    count = count_present(ordered)
    position = np.clip(level * (count + 1) - 1, 0, np.maximum(count - 1, 0))
    below = np.take_along_axis(ordered, np.floor(position).astype(int)[None], axis=0)[0]
    above = np.take_along_axis(ordered, np.ceil(position).astype(int)[None], axis=0)[0]
    return below + (above - below) * (position % 1)


def _is_biased(observed: np.ndarray, runs: list[np.ndarray], mean: np.ndarray) -> bool:
    """Student's t test of whether the record could be one more of the n runs, by its departure over all cases.

    The departure is the sum over the cases of (value - mean of the runs). Cases are correlated, so its standard
    deviation s comes from the runs' own departures. The record is biased if |departure| > t(n - 1) s (1 + 1 / n).
    """
    count = len(runs)
    if count < 2:
        return False

    def departure(values: np.ndarray) -> float:
        return np.nansum(np.where(np.isnan(observed), 0, values - mean))

    sd = np.std([departure(run) for run in runs])
    critical_t = stats.t.isf(_BIAS_SIGNIFICANCE / 2, count - 1)
    return bool(abs(departure(observed)) > critical_t * sd * (1 + 1 / count))


def is_astray(observed: np.ndarray, runs: list[np.ndarray]) -> bool:
    """Whether the record's cases lie farther from the runs' than one more run's would, in whichever directions.

    Each case is standardized over the runs and the record together. A series' distance is the cube root of its mean
    square over the cases, which is nearly normal (Wilson and Hilferty 1931). The record's is tested against the runs'
    own by Student's t, on one side.
    """
    series = np.array([observed, *runs])[:, ~np.isnan(observed)]
    scores = ratio_or_nan(series - nan_mean(series), np.sqrt(nan_variance(series)))
    distances = np.cbrt(nan_mean(scores.T**2))
    of_runs = distances[1:][~np.isnan(distances[1:])]
    count = len(of_runs)
    if count < 2 or series.shape[1] < 2:  # for a lone case it would repeat the test of bias
        return False
    critical_t = stats.t.isf(_BIAS_SIGNIFICANCE, count - 1)
    return bool(distances[0] - of_runs.mean() > critical_t * of_runs.std(ddof=1) * np.sqrt(1 + 1 / count))


@dataclass(frozen=True, eq=False, repr=False)
class Spread(Result):
    """The arrays have the statistic's unit, and a value for each of its cases.

    Attributes:
        observed: In the record.
        mean: Over the synthetic series.
        low, high: The range that one more series would fall inside nine times in ten.
        biased: Whether the record departs from the mean, over all cases together, by more than chance.
        astray: Whether it does so in both directions at once, by `is_astray`. Only seasons are tested for this.
    """

    observed: np.ndarray
    mean: np.ndarray
    low: np.ndarray
    high: np.ndarray
    biased: bool
    astray: bool = False

    @classmethod
    def of(cls, observed: np.ndarray, runs: list[np.ndarray]) -> Spread:
        """From the record's values, and those of each synthetic series."""
        ordered = np.sort(runs, axis=0)
        mean = nan_mean(ordered)
        return cls(
            observed=observed,
            mean=mean,
            low=weibull_quantile(ordered, _LOW_LEVEL),
            high=weibull_quantile(ordered, _HIGH_LEVEL),
            biased=_is_biased(observed, runs, mean),
        )

    @property
    def known(self) -> np.ndarray:
        """Whether each case has a value on both sides."""
        return ~np.isnan(self.observed) & ~np.isnan(self.mean)

    @property
    def inside(self) -> np.ndarray:
        """Whether each case of the record lies inside its range."""
        return (self.observed >= self.low - _ROUNDING) & (self.observed <= self.high + _ROUNDING)

    def take(self, cases: Any) -> Spread:
        """The cases of a mask or an index. `biased` and `astray` remain those of them all."""
        return Spread(
            observed=self.observed[cases],
            mean=self.mean[cases],
            low=self.low[cases],
            high=self.high[cases],
            biased=self.biased,
            astray=self.astray,
        )
