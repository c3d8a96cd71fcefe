"""One statistic of the record, beside its spread over synthetic series."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np
from scipy import stats

from ..immutable import Result
from ..stats.moments import count_present, nan_mean

INSIDE_CHANCE = 0.9  # that a sound model holds the record inside its range
_LOW_LEVEL = 0.05  # the two ends of that range
_HIGH_LEVEL = 0.95
_BIAS_SIGNIFICANCE = 0.003  # for each statistic, so about 5% over them all
_ROUNDING = 1e-9  # a value that equals an end of the range is inside it


def _weibull_quantile(ordered: np.ndarray, level: float) -> np.ndarray:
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
        return np.nansum(values - mean, where=~np.isnan(observed))

    sd = np.std([departure(run) for run in runs])
    critical_t = stats.t.isf(_BIAS_SIGNIFICANCE / 2, count - 1)
    return bool(abs(departure(observed)) > critical_t * sd * (1 + 1 / count))


@dataclass(frozen=True, eq=False, repr=False)
class Spread(Result):
    """The arrays have the statistic's unit, and a value for each of its cases.

    Attributes:
        observed: In the record.
        mean: Over the synthetic series.
        low, high: The range that one more series would fall inside nine times in ten.
        biased: Whether the record departs from the mean, over all cases together, by more than chance.
    """

    observed: np.ndarray
    mean: np.ndarray
    low: np.ndarray
    high: np.ndarray
    biased: bool

    @classmethod
    def of(cls, observed: np.ndarray, runs: list[np.ndarray]) -> Spread:
        """From the record's values, and those of each synthetic series."""
        ordered = np.sort(runs, axis=0)
        mean = nan_mean(ordered)
        return cls(
            observed=observed,
            mean=mean,
            low=_weibull_quantile(ordered, _LOW_LEVEL),
            high=_weibull_quantile(ordered, _HIGH_LEVEL),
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

    def take(self, cases: np.ndarray | tuple[np.ndarray | slice | int, ...]) -> Spread:
        """The cases of a mask or an index. `biased` remains that of them all."""
        return Spread(
            observed=self.observed[cases],
            mean=self.mean[cases],
            low=self.low[cases],
            high=self.high[cases],
            biased=self.biased,
        )
