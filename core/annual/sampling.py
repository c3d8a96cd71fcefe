"""Ensembles whose quantiles hardly depend on the seed."""

from __future__ import annotations

from functools import cache

import numpy as np
from scipy import special

from ..progress import SILENT, Progress

_GRID = np.linspace(-6, 6, 1201)


def stratified_scores(draws: np.ndarray, random: np.random.Generator, progress: Progress = SILENT) -> np.ndarray:
    """Standard normal scores, one member in each slice of probability, in the order of `draws`.

    The dependence between the columns stays, and the sampling noise of each goes.
    """
    scores = random.uniform(0.01, 0.99, draws.shape)
    for column, drawn in zip(scores.T, draws.T):
        progress.check()
        column[drawn.argsort()] += np.arange(len(draws))
        column[:] = special.ndtri(column / len(draws))
    return scores


def student_scores(scores: np.ndarray, years: np.ndarray) -> np.ndarray:
    """Normal scores widened to Student's t, as befits a mean and an SD that come from each column's few `years`."""
    return np.column_stack([np.interp(column, _GRID, _student_table(int(n))) for column, n in zip(scores.T, years)])


@cache
def _student_table(years: int) -> np.ndarray:
    return special.stdtrit(years - 1, special.ndtr(_GRID)) * np.sqrt(1 + 1 / years)
