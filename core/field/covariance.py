"""The family of covariances of the network model.

Two places that are the vector u apart on the plane, with heights z and z' in kilometres above `mean_height_m`, are

    d = sqrt(|stretch(u)|² + (climb_km * (z - z'))²)

kilometres apart. So a kilometre of height parts two places as much as `climb_km` of distance does. Their covariance is

    short * exp(-d / short_km)  +  (long + slope * z * z') * (1 + d / long_km) * exp(-d / long_km)  +  slope * z * z'

The first term is rough and local: an exponential. The second is smooth and regional: a Matérn of order 3/2, whose part
in `slope` lets the rise of rain with height differ from one side of a range to the other. The third is the rise that
the whole network shares. A gauge has the `nugget` besides, for all that is peculiar to its spot.
"""

from __future__ import annotations

from dataclasses import dataclass
from typing import Any

import numpy as np
from scipy.spatial.distance import cdist

from .places import Places


@dataclass(frozen=True)
class Covariance:
    """The parameters of the formula above. Variances are in the unit of the field, squared."""

    short: float
    short_km: float
    long: float
    long_km: float
    slope: float  # per km² of height
    climb_km: float
    nugget: float
    sampling: float  # a further variance of a gauge's normal, which falls as 1 / its years
    stretch_east: float  # half the logarithm of the ratio of the ranges north-south and east-west
    stretch_diagonal: float  # the same for the two diagonals
    mean_height_m: float

    def _heights_km(self, places: Places) -> np.ndarray:
        return (places.heights - self.mean_height_m) / 1000

    def _coordinates(self, places: Places) -> np.ndarray:
        """Coordinates in which d is the plain distance. The stretch keeps areas: it is the matrix exponential."""
        east, diagonal = self.stretch_east, self.stretch_diagonal
        size = max(float(np.hypot(east, diagonal)), 1e-9)
        stretch = np.cosh(size) * np.eye(2) + np.sinh(size) / size * np.array([[east, diagonal], [diagonal, -east]])
        return np.column_stack([places.xy @ stretch, self.climb_km * self._heights_km(places)])

    def between(self, first: Places, second: Places, dtype: Any = float) -> np.ndarray:
        """Covariances without the nugget, shaped (first, second). float32 is twice as quick, and enough for a map."""
        km = cdist(self._coordinates(first), self._coordinates(second)).astype(dtype, copy=False)
        rise = np.outer((self.slope * self._heights_km(first)).astype(dtype), self._heights_km(second).astype(dtype))
        regional = km * dtype(-1 / self.long_km)
        covariance = np.exp(regional)
        covariance *= 1 - regional
        covariance *= rise + dtype(self.long)
        covariance += rise
        km *= dtype(-1 / self.short_km)
        covariance += dtype(self.short) * np.exp(km, out=km)
        return covariance

    def variance(self, places: Places) -> np.ndarray:
        """At each place, without the nugget."""
        return self.short + self.long + 2 * self.slope * self._heights_km(places) ** 2
