"""Rain as whole tenths of a millimetre, as gauges read it, and the tables that turn normal scores into it.

A generator draws a normal score for each day's depth. Quantile functions are slow, so each gauge's is tabulated once
for each month, over narrow classes of the score. A change to the classes changes the rain that a seed gives.
"""

from __future__ import annotations

import math
from collections.abc import Sequence

import numpy as np

from .amounts import Amount

MISSING = 65535  # the largest uint16, which stands for a day that is not modelled

# A score beyond these counts as the nearer one.
_LOWEST_SCORE = -4.0
_HIGHEST_SCORE = 6.0
_CLASSES = 1024
_CLASSES_A_UNIT = _CLASSES / (_HIGHEST_SCORE - _LOWEST_SCORE)
SCORE_GRID = np.linspace(_LOWEST_SCORE, _HIGHEST_SCORE, 126)  # where quantiles are computed; between, interpolated


def least_wet(threshold: float) -> int:
    """The fewest tenths of a millimetre that are strictly more than a threshold in mm."""
    return math.floor(10 * threshold + 1e-9) + 1


def as_tenths(excess: np.ndarray, threshold: float) -> np.ndarray:
    """Wet days as uint16 tenths, from their excess over the threshold in mm: rounded, but never so as to be dry."""
    tenths = np.rint(10 * (threshold + excess))
    return np.clip(tenths, least_wet(threshold), MISSING - 1).astype(np.uint16)


def as_mm(tenths: np.ndarray) -> np.ndarray:
    """Tenths as millimetres, with NaN where they are MISSING."""
    return np.where(tenths == MISSING, np.nan, tenths / 10)


def excess_at(amount: Amount, amount_scores: np.ndarray, scores: np.ndarray) -> np.ndarray:
    """A wet day's excess over the threshold in mm, at any `scores` that a generator draws.

    `amount_scores` are the normal scores of the amount that the points of SCORE_GRID stand for. Between those points
    the cube root of the excess is interpolated, which is much straighter than the excess.
    """
    return np.interp(scores, SCORE_GRID, np.cbrt(amount.at_scores(amount_scores))) ** 3


def depth_table(amounts: Sequence[Amount], threshold: float, amount_scores: np.ndarray | None = None) -> np.ndarray:
    """One month's table for `look_up`: the tenths at the middle of each class of score, for one gauge after another.

    `amounts` are by gauge, and `amount_scores` by gauge and point of SCORE_GRID, as in `excess_at`. Without them the
    score that is drawn is the amount's own.
    """
    class_middles = _LOWEST_SCORE + (np.arange(_CLASSES) + 0.5) / _CLASSES_A_UNIT
    excesses = []
    for gauge, amount in enumerate(amounts):
        own_scores = SCORE_GRID if amount_scores is None else amount_scores[gauge]
        excesses.append(excess_at(amount, own_scores, class_middles))
    return as_tenths(np.concatenate(excesses), threshold)


def look_up(table: np.ndarray, scores: np.ndarray) -> np.ndarray:
    """The tenths for float32 scores with the gauges on the last axis. The scores are overwritten, for speed."""
    scores -= _LOWEST_SCORE
    scores *= _CLASSES_A_UNIT
    classes = np.clip(scores, 0, _CLASSES - 1, out=scores).astype(np.intp)
    classes += np.arange(scores.shape[-1]) * _CLASSES
    return table.take(classes)
