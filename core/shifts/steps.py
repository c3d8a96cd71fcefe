"""Whether a series has a step, or a spell of other years, beyond what chance and serial correlation give.

Values become normal scores, which tames skew and outliers. The statistic is the largest t over all places, and its
tail is that of James, James and Siegmund (1987) for a step, and of Siegmund (1988) for a spell.
"""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cache

import numpy as np
from scipy import special

SHORTEST_REGIME, FEWEST_YEARS = 5, 12
_SHARES = np.array([0.85, 0.15])  # of the chance of a false alarm, for a step and for a spell
_BIASES = np.array([4.7, 7.5])  # taking out the best pattern lowers the lag-1 correlation of noise by this / (n + 8)
_MOST_TIED, _ROOT_2PI = 0.6, (2 * np.pi) ** 0.5
_USUAL_MEMORY, _USUAL_SD, _LEAST_SD = 0.1, 0.25, 0.1


def testable(values: np.ndarray) -> bool:
    return len(values) >= FEWEST_YEARS and np.unique(values, return_counts=True)[1].max() <= _MOST_TIED * len(values)


def normal_scores(values: np.ndarray) -> np.ndarray:
    ordered = np.sort(values)
    ranks = np.searchsorted(ordered, values) + np.searchsorted(ordered, values, "right")
    scores = special.ndtri(ranks / (2 * len(values)))
    return (scores - scores.mean()) / max(float(scores.std()), 1e-9)


def step_correlations(scores: np.ndarray) -> np.ndarray:
    """The correlation of the scores with a rise at each position."""
    before = np.arange(len(scores))
    return (scores - np.cumsum(scores)) / np.sqrt(np.maximum(before * (len(scores) - before), 1))


@cache
def _spans(n: int) -> tuple[np.ndarray, np.ndarray]:
    starts, ends = (part + SHORTEST_REGIME for part in np.triu_indices(n - 2 * SHORTEST_REGIME + 1, SHORTEST_REGIME))
    return starts, ends


@dataclass(frozen=True, eq=False)
class Scan:
    """The best step and the best spell of a series without gaps. Each array holds a value for the two."""

    count: int
    edges: tuple[tuple[int, ...], tuple[int, ...]]
    fit: np.ndarray  # the correlation of the scores with the pattern
    memory: np.ndarray  # the lag-1 correlation of what the pattern leaves, corrected for bias

    @classmethod
    def of(cls, values: np.ndarray) -> Scan:
        scores, n = normal_scores(values), len(values)
        step = SHORTEST_REGIME + int(
            np.abs(step_correlations(scores)[SHORTEST_REGIME : n - SHORTEST_REGIME + 1]).argmax()
        )
        (starts, ends), sums, spell = _spans(n), np.append(0, np.cumsum(scores)), (step, n)
        if len(starts):
            best = ((sums[ends] - sums[starts]) ** 2 / ((ends - starts) * (n - ends + starts))).argmax()
            spell = (int(starts[best]), int(ends[best]))
        fit, memory = np.zeros(2), np.zeros(2)
        for at, (start, end) in enumerate(((step, n), spell)):
            inside, total = end - start, sums[end] - sums[start]
            rest = scores + total / (n - inside)
            rest[start:end] = scores[start:end] - total / inside
            fit[at] = abs(total) / np.sqrt(inside * (n - inside))
            lag = rest[1:] @ rest[:-1] / max(rest @ rest, 1e-9)
            memory[at] = lag + _BIASES[at] * (1 + 1.5 * max(lag, 0)) / (n + 8)
        return cls(n, ((step,), spell), fit * [1, len(starts) > 0], memory)


@dataclass(frozen=True)
class Memory:
    """What series of one kind say of the lag-1 correlation, as a prior for each of them."""

    mean: float = _USUAL_MEMORY
    variance: float = _USUAL_SD**2

    @classmethod
    def of(cls, scans: Sequence[Scan]) -> Memory:
        if len(scans) < 5:
            return cls()
        found = np.array([each.memory[int(each.count * np.diff(each.fit**2)[0] > 8)] for each in scans])
        noise, doubt = float(np.mean([1 / each.count for each in scans])), _USUAL_SD**2 * 2 / len(scans)
        return cls(float(found.mean()), max(float(found.var(ddof=1)) - noise, 0) + _LEAST_SD**2 + doubt)

    def scores(self, fit: np.ndarray, memory: np.ndarray, n: int) -> np.ndarray:
        """The t of each fit as a normal score, allowing for the serial correlation and for the doubt about it."""
        weight = self.variance / (self.variance + 1 / n)
        rho = np.clip(self.mean + weight * (memory - self.mean), 0, 0.8)
        t = np.abs(fit) * np.sqrt((n - 2) / np.maximum(1 - fit**2, 1e-9) * (1 - rho) / (1 + rho))
        freedom = (n - 2) / (1 + weight / 2)
        return -special.ndtri(np.maximum(special.stdtr(freedom, -t), 1e-300))


def _tail(score: float, n: int, spell: bool) -> float:
    if score < 1.5 + 0.5 * spell:
        return 1.0
    lengths = np.arange(SHORTEST_REGIME, n - (2 * SHORTEST_REGIME if spell else SHORTEST_REGIME) + 1)
    gap = n / (lengths * (n - lengths))
    half = score * np.sqrt(gap) / 2
    overshoot = (special.ndtr(half) - 0.5) / half / (half * special.ndtr(half) + np.exp(-(half**2) / 2) / _ROOT_2PI)
    density = score * np.exp(-(score**2) / 2) / _ROOT_2PI
    if spell:
        rate = score**2 * density / 2 * ((gap * overshoot) ** 2 @ (n - lengths - 2 * SHORTEST_REGIME + 1))
    else:
        rate = density * (gap @ overshoot)
    return float(-np.expm1(-rate - 2 * special.ndtr(-score)))


def best_pattern(scan: Scan, memory: Memory) -> tuple[float, tuple[int, ...]]:
    """The series' p-value, and the edges of the pattern that gives it."""
    scores = memory.scores(scan.fit, scan.memory, scan.count)
    p = np.array([_tail(float(score), scan.count, bool(at)) for at, score in enumerate(scores)]) / _SHARES
    return min(float(p.min()), 1.0), scan.edges[int(p[1] < min(p[0], 1))]


def step_p_values(values: np.ndarray, positions: Sequence[int], memory: Memory) -> list[float]:
    """For a step at each of these places, the chance that noise has as strong a one anywhere."""
    if len(values) < 2 * SHORTEST_REGIME:
        return [1.0] * len(positions)
    scan, fits = Scan.of(values), np.abs(step_correlations(normal_scores(values))[list(positions)])
    scores = memory.scores(np.minimum(fits, scan.fit[0]), scan.memory[0], scan.count)
    return [min(_tail(float(score), scan.count, False) / _SHARES[0], 1.0) for score in scores]


def false_discovery_level(p_values: Sequence[float], rate: float) -> float:
    """The p-value up to which findings stand, by Benjamini and Hochberg's (1995) rule; 0 if none does."""
    limits = rate * np.arange(1, len(p_values) + 1) / max(len(p_values), 1)
    return float(limits[np.sort(p_values) <= limits].max(initial=0))
