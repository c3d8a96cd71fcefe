"""Return levels in a reader's words. Each is a phrase."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np
import pandas as pd

from ..messages import counted
from ..phrases import phrase

SMOOTHED_LEVELS = phrase(
    "The surface smooths away the wettest and the driest gauges. Near a gauge, design on the safer of the two values."
)


def chance_of_more(period: int) -> str:
    """What a wet level's return period says."""
    return phrase("Any one year has a 1 in {period:,} chance of more rain than this.", period=period)


@dataclass(frozen=True)
class MappedLevel:
    """The one return level that a frequency analysis maps."""

    side: str  # wet or dry
    period: int  # years
    days: int | None  # of a maximum; None for a total
    season: str  # empty for the whole year

    @property
    def code(self) -> str:
        """How its fields start, such as wet_100."""
        return f"{self.side}_{self.period}"

    @property
    def name(self) -> str:
        """Such as "100-year rain of 3 days" or "10-year low of the rain in March to May"."""
        if self.days is not None:
            storm = phrase("{period:,}-year rain of {duration}", period=self.period, duration=counted(self.days, "day"))
            return phrase("{rain} in {season}", rain=storm, season=self.season) if self.season else storm
        rain = phrase("the rain in {season}", season=self.season) if self.season else phrase("annual rain")
        if self.side == "dry":
            return phrase("{period:,}-year low of {rain}", period=self.period, rain=rain)
        return phrase("{period:,}-year high of {rain}", period=self.period, rain=rain)

    @property
    def meaning(self) -> str:
        """What the return period says."""
        if self.side == "dry":
            return phrase("Any one year has a 1 in {period:,} chance of less rain than this.", period=self.period)
        return chance_of_more(self.period)

    def columns(self, table: pd.DataFrame) -> np.ndarray:
        """The gauges' levels, low bounds and high bounds in an analysis's table, shaped (3, gauges)."""
        return table[[f"{self.code}{ending}" for ending in ("_mm", "_low_mm", "_high_mm")]].to_numpy().T


def typical_bounds(level: np.ndarray, low: np.ndarray, high: np.ndarray, *, of_catchments: bool = False) -> str:
    """The median reach of the 90% bounds, in a sentence. All three are in millimetres, by gauge or catchment."""
    rainy = level > 0
    if not rainy.any():
        return phrase("The level is zero everywhere, since so many years are rainless.")
    reach = {"below": 1 - np.median(low[rainy] / level[rainy]), "above": np.median(high[rainy] / level[rainy]) - 1}
    if of_catchments:
        return phrase(
            "The typical catchment's 90% bounds lie {below:.0%} below and {above:.0%} above its depth.", **reach
        )
    return phrase("The typical gauge's 90% bounds lie {below:.0%} below and {above:.0%} above its depth.", **reach)
