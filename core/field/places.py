"""Places on the network's plane, with their heights."""

from __future__ import annotations

from dataclasses import dataclass
from functools import cached_property
from typing import Any

import numpy as np
from scipy.spatial import cKDTree

from ..immutable import Result

_GAUGES_FOR_A_HEIGHT = 6
_GAUGES_FOR_A_TOP = 12
_TOP_DISCOUNT_M = 500  # tuned
_NEAREST_KM = 0.01  # keeps the weight of a gauge on the spot finite


@dataclass(frozen=True, eq=False, repr=False)
class Places(Result):
    """`xy` are kilometres on a plane, shaped (places, 2). `heights` are metres, NaN where they are not known."""

    xy: np.ndarray
    heights: np.ndarray

    @classmethod
    def of(cls, xy: np.ndarray, heights: np.ndarray | None = None) -> Places:
        """With no heights unless they are given."""
        return cls(np.asarray(xy, float), np.full(len(xy), np.nan) if heights is None else np.asarray(heights, float))

    def __len__(self) -> int:
        return len(self.xy)

    def take(self, which: Any) -> Places:
        """Those of a mask or a slice, or at these positions."""
        return Places(self.xy[which], self.heights[which])

    def with_heights_from(self, gauges: Places) -> Places:
        """A place with no height takes that of the nearest gauges that have one, weighted by 1 / distance²."""
        unknown = np.isnan(self.heights)
        if not unknown.any():
            return self
        known = gauges.take(~np.isnan(gauges.heights))
        ranks = np.arange(min(_GAUGES_FOR_A_HEIGHT, len(known))) + 1
        km, nearest = cKDTree(known.xy).query(self.xy[unknown], ranks)
        heights = self.heights.copy()
        heights[unknown] = np.average(known.heights[nearest], weights=np.maximum(km, _NEAREST_KM) ** -2, axis=1)
        return Places(self.xy, heights)

    def top_of(self, gauges: Places) -> np.ndarray:
        """By place, the height in metres up to which the gauges around it sample the ground.

        It is the most of z - 500 m * ((d - d1) / max(d1, spacing))² over the nearest gauges, where z is a gauge's
        height, d its distance and d1 that of the nearest. So a far gauge fades out, and leaves no step on a map.
        """
        ranks = np.arange(min(_GAUGES_FOR_A_TOP, len(gauges))) + 1
        km, nearest = cKDTree(gauges.xy).query(self.xy, ranks)
        further = (km - km[:, :1]) / np.maximum(km[:, :1], gauges.spacing_km)
        return (gauges.heights[nearest] - _TOP_DISCOUNT_M * further**2).max(axis=1)

    @cached_property
    def spacing_km(self) -> float:
        """The median distance from a place to the nearest other one that is not on its spot."""
        spots = np.unique(self.xy, axis=0)
        if len(spots) < 2:
            return 1.0
        km, _ = cKDTree(spots).query(spots, 2)
        return max(float(np.median(km[:, 1])), _NEAREST_KM)
