"""Whether a series has a step or an epoch beyond what chance and serial correlation give.

The statistic is the largest t over all places. Its tail is that of James, James and Siegmund (1987) for a step, and of
Siegmund (1988) for an epoch.
"""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np
from scipy import special

from ..progress import SILENT, Progress
from ..stats.normal import normal_density
from .patterns import SHORTEST_REGIME, Scan, is_testable, normal_scores, step_correlations

# Both patterns are tested, so the chance of a false alarm is shared between them. Tuned.
_STEP_SHARE = 0.85
_EPOCH_SHARE = 0.15
# The tail formulas hold for large scores only. Under these, the p-value is taken to be 1.
_MIN_STEP_SCORE = 1.5
_MIN_EPOCH_SCORE = 2.0

# The prior of the lag-1 correlation. All tuned.
_USUAL_LAG1 = 0.1  # its mean, where there are too few series to learn it from
_USUAL_LAG1_SD = 0.25
_MIN_LAG1_SD = 0.1
_MIN_SERIES = 5  # to learn it from
_EPOCH_ADVANTAGE = 8  # in n r^2, by which an epoch must fit better than the step for its residuals to be taken
_MAX_LAG1 = 0.8

_TINY = 1e-9  # keeps the t of a perfect fit finite
_SMALLEST_CHANCE = 1e-300  # and its normal score


@dataclass(frozen=True)
class SerialPrior:
    """A normal prior for the lag-1 correlation of one series, from all the series of its kind."""

    mean: float = _USUAL_LAG1
    variance: float = _USUAL_LAG1_SD**2

    @classmethod
    def of(cls, scans: Sequence[Scan]) -> SerialPrior:
        """The mean of the series' lag-1 correlations, and their variance less that of sampling, 1 / n.

        The variance is raised by a floor, and by an allowance for having learnt it from few series.
        """
        if len(scans) < _MIN_SERIES:
            return cls()
        lag1 = np.array([_residual_lag1(scan) for scan in scans])
        sampling_variance = float(np.mean([1 / scan.count for scan in scans]))
        between_series = max(float(lag1.var(ddof=1)) - sampling_variance, 0)
        few_series_allowance = _USUAL_LAG1_SD**2 * 2 / len(scans)
        return cls(mean=float(lag1.mean()), variance=between_series + _MIN_LAG1_SD**2 + few_series_allowance)

    def normal_score(self, correlation: np.ndarray, lag1: np.ndarray | float, count: int) -> np.ndarray:
        """The t of patterns with these correlations r in a series of n years, as standard normal scores.

        The series' own `lag1` is shrunk towards the prior's mean, with the weight w = variance / (variance + 1 / n) on
        its own, and kept from 0 to 0.8. With that as rho,

            t = |r| sqrt((n - 2) / (1 - r^2) (1 - rho) / (1 + rho))

        It has (n - 2) / (1 + w / 2) degrees of freedom, which allows for rho being uncertain.
        """
        weight = self.variance / (self.variance + 1 / count)
        rho = np.clip(self.mean + weight * (lag1 - self.mean), 0, _MAX_LAG1)
        t = np.abs(correlation) * np.sqrt((count - 2) / np.maximum(1 - correlation**2, _TINY) * (1 - rho) / (1 + rho))
        degrees_of_freedom = (count - 2) / (1 + weight / 2)
        return -special.ndtri(np.maximum(special.stdtr(degrees_of_freedom, -t), _SMALLEST_CHANCE))


def _residual_lag1(scan: Scan) -> float:
    """The lag-1 correlation that the step leaves; or that the epoch leaves, if it fits far better."""
    advantage = scan.count * (scan.epoch.correlation**2 - scan.step.correlation**2)
    return scan.epoch.lag1 if advantage > _EPOCH_ADVANTAGE else scan.step.lag1


def scan_gauges(values: np.ndarray, progress: Progress = SILENT) -> tuple[SerialPrior, dict[int, Scan]]:
    """For series of one kind, by year and gauge: their prior, and the scan of each gauge that can be tested.

    Gaps are closed up.
    """
    scans = {}
    for gauge in progress.over(range(values.shape[1])):
        series = values[~np.isnan(values[:, gauge]), gauge]
        if is_testable(series):
            scans[gauge] = Scan.of(series)
    return SerialPrior.of(list(scans.values())), scans


class Evidence(NamedTuple):
    """The p-value for there being any shift, and the positions at which new regimes would then start."""

    p_value: float
    edges: tuple[int, ...]


def best_pattern(scan: Scan, prior: SerialPrior) -> Evidence:
    """The evidence of a series' step or of its epoch, whichever is the stronger for its share of the false alarms."""
    step_score, epoch_score = prior.normal_score(
        correlation=np.array([scan.step.correlation, scan.epoch.correlation]),
        lag1=np.array([scan.step.lag1, scan.epoch.lag1]),
        count=scan.count,
    )
    step_p = _step_p_value(float(step_score), scan.count)
    epoch_p = _epoch_p_value(float(epoch_score), scan.count)
    return Evidence(epoch_p, scan.epoch.edges) if epoch_p < step_p else Evidence(step_p, scan.step.edges)


def step_p_values(values: np.ndarray, positions: Sequence[int], prior: SerialPrior) -> list[float]:
    """For a step at each of these positions in a series without gaps, the chance that noise has as strong a one.

    A step too near an end to be scanned counts as no stronger than the best that was.
    """
    if len(values) < 2 * SHORTEST_REGIME:
        return [1.0] * len(positions)
    best = Scan.of(values).step
    correlations = np.abs(step_correlations(normal_scores(values))[list(positions)])
    scores = prior.normal_score(np.minimum(correlations, best.correlation), best.lag1, len(values))
    return [_step_p_value(float(score), len(values)) for score in scores]


def _step_p_value(score: float, count: int) -> float:
    """The chance that n years of noise have a step of normal score b anywhere, over the step's share of false alarms.

    The scan is expected to cross b about b phi(b) sum(d nu(b sqrt(d))) times (James, James and Siegmund 1987). The sum
    is over the lengths k of the first regime, d = n / (k (n - k)), phi is the normal density, and nu is `_overshoot`.
    """
    if score < _MIN_STEP_SCORE:
        return 1.0
    lengths = np.arange(SHORTEST_REGIME, count - SHORTEST_REGIME + 1)
    spacing = count / (lengths * (count - lengths))
    crossings = score * normal_density(np.asarray(score)) * (spacing @ _overshoot(score * np.sqrt(spacing)))
    return min(_chance_of_exceeding(score, crossings) / _STEP_SHARE, 1.0)


def _epoch_p_value(score: float, count: int) -> float:
    """The same for an epoch, whose two edges both move.

    The expected crossings are b^3 phi(b) / 2 sum(m (d nu(b sqrt(d)))^2), over the epoch's lengths k, each of which has
    m places (Siegmund 1988).
    """
    if score < _MIN_EPOCH_SCORE:
        return 1.0
    lengths = np.arange(SHORTEST_REGIME, count - 2 * SHORTEST_REGIME + 1)
    places = count - lengths - 2 * SHORTEST_REGIME + 1
    spacing = count / (lengths * (count - lengths))
    per_edge = spacing * _overshoot(score * np.sqrt(spacing))
    crossings = score**3 * normal_density(np.asarray(score)) / 2 * (per_edge**2 @ places)
    return min(_chance_of_exceeding(score, crossings) / _EPOCH_SHARE, 1.0)


def _overshoot(x: np.ndarray) -> np.ndarray:
    """nu(x), which allows for years being discrete: (Phi(h) - 1/2) / h / (h Phi(h) + phi(h)), with h = x / 2."""
    half = x / 2
    cumulative = special.ndtr(half)
    return (cumulative - 0.5) / half / (half * cumulative + normal_density(half))


def _chance_of_exceeding(score: float, crossings: float) -> float:
    """1 - exp(-crossings - 2 Phi(-b)): the scan may cross the score, or begin beyond it."""
    return float(-np.expm1(-crossings - 2 * special.ndtr(-score)))


def false_discovery_level(p_values: Sequence[float], rate: float) -> float:
    """The p-value up to which findings are significant, by Benjamini and Hochberg's (1995) rule; 0 if none is.

    Of m p-values in rising order, it is the largest limit `rate` i / m that the i-th meets.
    """
    limits = rate * np.arange(1, len(p_values) + 1) / max(len(p_values), 1)
    return float(limits[np.sort(p_values) <= limits].max(initial=0))
