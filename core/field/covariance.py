"""The family of covariances of the network model.

Take two places that are the vector u apart on the plane, with heights z and z' in kilometres above `mean_height_m`.
For the local term and for the regional one, their distances in kilometres are

    d = sqrt(|stretch(u)|² + (short_climb_km * (z - z'))²)
    D = sqrt(|stretch(u)|² + (long_climb_km * (z - z'))²)

So a kilometre of height parts two places as much as so many kilometres of distance do. With rise = slope * z * z',
their covariance is

    (short + rise / 2) exp(-d / short_km)  +  (long + rise / 2) (1 + D / long_km) exp(-D / long_km)  +  rise

The first term is rough and local: an exponential. The second is smooth and regional: a Matérn of order 3/2. The third
is the increase of rain with height that the whole network shares, and the `rise` in the other two lets that differ from
one side of a range to the other. A gauge has the `nugget` besides, for all that is peculiar to its spot.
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
    short_climb_km: float
    long: float
    long_km: float
    long_climb_km: float
    slope: float  # per km² of height
    nugget: float
    sampling: float  # a further variance of a gauge's normal, which falls as 1 / its years
    stretch_east: float  # half the logarithm of the ratio of the ranges north-south and east-west
    stretch_diagonal: float  # the same for the two diagonals
    mean_height_m: float

    def _heights_km(self, places: Places) -> np.ndarray:
        return (places.heights - self.mean_height_m) / 1000

    def _stretched(self, places: Places) -> np.ndarray:
        """The stretch is the exponential of a symmetric matrix with no trace, and so keeps areas."""
        east = self.stretch_east
        diagonal = self.stretch_diagonal
        size = max(float(np.hypot(east, diagonal)), 1e-9)
        stretch = np.cosh(size) * np.eye(2) + np.sinh(size) / size * np.array([[east, diagonal], [diagonal, -east]])
        return places.xy @ stretch

    def between(self, first: Places, second: Places, dtype: Any = float) -> np.ndarray:
        """Covariances without the nugget, shaped (first, second). float32 is twice as quick, and enough for a map."""
        squared_km = cdist(self._stretched(first), self._stretched(second), "sqeuclidean").astype(dtype, copy=False)
        z = self._heights_km(first).astype(dtype)[:, None]
        other_z = self._heights_km(second).astype(dtype)
        if not z.any() and not other_z.any():  # a model without heights
            z = other_z = dtype(0)
        squared_climb = (z - other_z) ** 2
        half_rise = dtype(self.slope / 2) * z * other_z

        local = np.sqrt(squared_km + dtype(self.short_climb_km**2) * squared_climb) * dtype(-1 / self.short_km)
        regional = np.sqrt(squared_km + dtype(self.long_climb_km**2) * squared_climb) * dtype(-1 / self.long_km)
        covariance = np.exp(regional)
        covariance *= 1 - regional
        covariance *= dtype(self.long) + half_rise
        covariance += (dtype(self.short) + half_rise) * np.exp(local, out=local)
        covariance += 2 * half_rise
        return covariance

    def variance(self, places: Places) -> np.ndarray:
        """At each place, without the nugget."""
        return self.short + self.long + 2 * self.slope * self._heights_km(places) ** 2
