"""The rain that would bring a place back to normal, and its chance."""

from __future__ import annotations

from typing import NamedTuple

import numpy as np
from scipy import special

from ..errors import not_none
from .history import History
from .scales import Scale

HORIZONS = (3, 6)  # months
_MOST_PERSISTENCE = 0.9  # keeps some spread in any record


class Recovery(NamedTuple):
    """By place, for the months that follow a bulletin's."""

    needed: np.ndarray  # mm
    normal: np.ndarray  # mm, of those months
    chance: np.ndarray  # from 0 to 1


class ComingRain:
    """The rain of the `horizon` months after any month, for places whose state is their index at `scale`.

    Attributes:
        persistence: The correlation of that index with the SPI of the coming months, over all places and all months of
            the reference. It is held at 0 or more, since no known cause makes wet months follow dry ones.
    """

    def __init__(self, history: History, scale: Scale, horizon: int) -> None:
        self._scale = scale
        self._horizon = horizon
        self._history = history.with_scale(Scale(horizon))
        in_reference = history.record.timeline.in_reference.repeat(12)[horizon:, None]
        before = history.series(scale).spi[:-horizon]
        after = self._history.series(Scale(horizon)).spi[horizon:]
        paired = in_reference & ~np.isnan(before + after)
        # Both are standard normal, so their correlation is their mean product.
        self.persistence = float(np.clip((before * after)[paired].sum() / max(paired.sum(), 1), 0, _MOST_PERSISTENCE))

    def recovery(self, row: int) -> Recovery:
        """What would make the sum that ends at `row` normal, once the coming months are added to it.

            needed = max(normal so far - rain so far + normal of the coming months, 0)
            chance = Φ((ρ z - Φ⁻¹(F(needed))) / sqrt(1 - ρ²)), or 1 if no rain is needed

        F is the SPI's distribution for the coming months, z the present SPI (0 if rainless), and ρ the persistence.
        Where those months are too dry for a gamma to be fitted, their rain, when they have any, is exponential.
        """
        so_far = self._history.at(self._scale, row)
        to_come = self._history.reference_at(Scale(self._horizon), row + self._horizon)
        fit = not_none(to_come.spi)
        needed = np.maximum(so_far.normal - so_far.rain + to_come.normal, 0)
        score = special.ndtri(fit._replace(shape=np.nan_to_num(fit.shape, nan=1)).chance_of_at_most(needed))
        expected_score = self.persistence * np.nan_to_num(so_far.spi)
        chance = special.ndtr((expected_score - score) / np.sqrt(1 - self.persistence**2))
        return Recovery(needed, to_come.normal, np.where(needed == 0, 1, chance))
