"""The rain that would bring a place back to normal, and how often the coming months have had it."""

from __future__ import annotations

from typing import NamedTuple

import numpy as np

from ..stats.moments import count_present
from .history import FEWEST_REFERENCE_YEARS, History, MonthlyRecord
from .scales import Scale

HORIZONS = (3, 6)  # months


class Recovery(NamedTuple):
    """By place, for the months that follow a bulletin's."""

    needed: np.ndarray  # mm
    normal: np.ndarray  # mm, of those months
    chance: np.ndarray  # from 0 to 1; NaN with too few years to tell


class ComingRain:
    """What the reference years had in the `horizon` months after any month."""

    def __init__(self, record: MonthlyRecord, horizon: int) -> None:
        self._horizon = horizon
        self._totals = record.reference_totals(Scale(horizon))
        self._normals = Scale(horizon).normal_sums(record.normals)
        self._years = np.flatnonzero(record.timeline.in_reference)

    def recovery(self, history: History, scale: Scale, row: int) -> Recovery:
        """What would make the sum of `scale` that ends at `row` normal, once the coming months are added to it.

            needed = max(normal so far - rain so far + normal of the coming months, 0)
            chance = (m + 1/2) / (n + 1), or 1 if no rain is needed

        m of the n reference years had that much in the same months. The months in question do not count among them,
        in case they have passed.
        """
        year, month = divmod(row + self._horizon, 12)
        so_far = history.at(scale, row)
        normal = self._normals[month]
        needed = np.maximum(so_far.normal - so_far.rain + normal, 0)
        totals = self._totals[:, self._years != year, month]
        year_count = count_present(totals[0])
        years_with_enough = (totals >= needed).mean(axis=0).sum(axis=0)
        chance = np.where(needed == 0, 1, (years_with_enough + 0.5) / (year_count + 1))
        can_tell = (year_count >= FEWEST_REFERENCE_YEARS - 1) & ~np.isnan(needed)
        return Recovery(needed, normal, np.where(can_tell, chance, np.nan))
