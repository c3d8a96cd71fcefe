"""Rain as whole tenths of a millimetre, as gauges read it, and the tables that turn normal scores into it."""

from __future__ import annotations

import math
from collections.abc import Sequence

import numpy as np

from .amounts import Amount

MISSING = 65535
BINS, LOWEST_SCORE, HIGHEST_SCORE = 1024, -4.0, 6.0
BINS_A_SCORE = BINS / (HIGHEST_SCORE - LOWEST_SCORE)
COARSE_SCORES = np.linspace(LOWEST_SCORE, HIGHEST_SCORE, 126)


def least_wet(threshold: float) -> int:
    return math.floor(10 * threshold + 1e-9) + 1


def as_tenths(excess: np.ndarray, threshold: float) -> np.ndarray:
    """Wet days as gauges read them: rounded, but never down to the threshold."""
    return np.clip(np.rint(10 * (threshold + excess)), least_wet(threshold), MISSING - 1).astype(np.uint16)


def as_mm(tenths: np.ndarray) -> np.ndarray:
    return np.where(tenths == MISSING, np.nan, tenths / 10)


def excess_at(amount: Amount, ranks: np.ndarray, scores: np.ndarray) -> np.ndarray:
    """The excess at any scores, where `ranks` are the amount's own normal scores at COARSE_SCORES."""
    return np.interp(scores, COARSE_SCORES, np.cbrt(amount.at_scores(ranks))) ** 3


def depth_table(amounts: Sequence[Amount], threshold: float, ranks: np.ndarray | None = None) -> np.ndarray:
    """One month's tenths by gauge and class of score, end to end."""
    fine = LOWEST_SCORE + (np.arange(BINS) + 0.5) / BINS_A_SCORE
    rows = [excess_at(each, COARSE_SCORES if ranks is None else ranks[at], fine) for at, each in enumerate(amounts)]
    return as_tenths(np.concatenate(rows), threshold)


def look_up(table: np.ndarray, scores: np.ndarray) -> np.ndarray:
    """Tenths for float32 scores with the gauges on the last axis. The scores are lost."""
    scores -= LOWEST_SCORE
    scores *= BINS_A_SCORE
    classes = np.clip(scores, 0, BINS - 1, out=scores).astype(np.intp)
    classes += np.arange(scores.shape[-1]) * BINS
    return table.take(classes)
