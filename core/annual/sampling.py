"""What all draws of annual rain share: stratification, widening for short records, and the floor at zero."""

from __future__ import annotations

from functools import cache

import numpy as np
from scipy import special

from ..messages import Note, info
from ..progress import SILENT, Progress

_PLACE_IN_STRATUM = (0.01, 0.99)  # a member keeps off the ends of its stratum, of which the outermost are infinite
_TABLE_SCORES = np.linspace(-6, 6, 1201)  # Student's quantiles are slow, so they are interpolated
ROUNDING_MM = 1e-6  # totals that differ by less are the same


def stratified_scores(draws: np.ndarray, random: np.random.Generator, progress: Progress = SILENT) -> np.ndarray:
    """Standard normal scores that have the ranks of `draws`, with one member in each of M strata of probability.

    The member of rank k, from 0, becomes Φ⁻¹((k + u) / M), with u uniform. The dependence between the columns stays,
    and the sampling noise of each goes, so that quantiles hardly depend on the seed.

    Args:
        draws: Shaped (members, columns), as is the result. Only their order in each column counts.
    """
    member_count = len(draws)
    scores = random.uniform(*_PLACE_IN_STRATUM, draws.shape)  # nosec B311  # numpy's seeded generator
    for column, drawn in zip(scores.T, draws.T):
        progress.check()
        column[drawn.argsort()] += np.arange(member_count)
        column[:] = special.ndtri(column / member_count)
    return scores


def student_scores(scores: np.ndarray, year_counts: np.ndarray) -> np.ndarray:
    """Normal scores, widened for a mean and an SD that were estimated from only n years.

    z becomes t(Φ(z)) sqrt(1 + 1/n), where t is the quantile of Student's distribution with n - 1 degrees of freedom.

    Args:
        scores: Shaped (members, columns), as is the result.
        year_counts: n for each column.
    """
    columns = [
        np.interp(column, _TABLE_SCORES, _student_table(int(count))) for column, count in zip(scores.T, year_counts)
    ]
    return np.column_stack(columns)


@cache
def _student_table(year_count: int) -> np.ndarray:
    return special.stdtrit(year_count - 1, special.ndtr(_TABLE_SCORES)) * np.sqrt(1 + 1 / year_count)


def floor_at_zero(rain: np.ndarray) -> tuple[np.ndarray, list[Note]]:
    """Generated totals (mm) with the negative ones set to zero, and a note that counts those."""
    notes = []
    negative = int((rain < -ROUNDING_MM).sum())
    if negative:
        text = f"{negative:,} of {rain.size:,} generated totals fell below zero and were set to zero."
        notes.append(info("negative_totals", text))
    return np.maximum(rain, 0), notes
