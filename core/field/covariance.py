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

from dataclasses import dataclass, replace
from functools import cached_property
from typing import Any, NamedTuple

import numpy as np

from .places import Places

_PAIRS_AT_A_TIME = 40_000  # so that the arrays of a step stay in the processor's cache
_NUDGE = 1e-6


class _Pairs(NamedTuple):
    """Of each pair of places, shaped (first, second)."""

    local: np.ndarray  # d / short_km
    regional: np.ndarray  # D / long_km
    half_rise: np.ndarray
    squared_climb: np.ndarray  # km²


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

    @cached_property
    def _stretch(self) -> np.ndarray:
        """The exponential of a symmetric matrix with no trace, which keeps areas."""
        east = self.stretch_east
        diagonal = self.stretch_diagonal
        size = max(float(np.hypot(east, diagonal)), 1e-9)
        return np.cosh(size) * np.eye(2) + np.sinh(size) / size * np.array([[east, diagonal], [diagonal, -east]])

    def _pairs(self, first: Places, second: Places, dtype: Any) -> _Pairs:
        origin = first.xy[0]  # so that float32 keeps the metres
        x, y = ((first.xy - origin) @ self._stretch).T.astype(dtype)[:, :, None]
        other_x, other_y = ((second.xy - origin) @ self._stretch).T.astype(dtype)
        z = self._heights_km(first).astype(dtype)[:, None]
        other_z = self._heights_km(second).astype(dtype)
        squared_km = np.square(x - other_x)
        squared_km += np.square(y - other_y)
        squared_climb = np.square(z - other_z)

        def in_ranges(climb_km: float, range_km: float) -> np.ndarray:
            distance = dtype(climb_km**2) * squared_climb
            distance += squared_km
            return np.multiply(np.sqrt(distance, out=distance), dtype(1 / range_km), out=distance)

        return _Pairs(
            local=in_ranges(self.short_climb_km, self.short_km),
            regional=in_ranges(self.long_climb_km, self.long_km),
            half_rise=dtype(self.slope / 2) * z * other_z,
            squared_climb=squared_climb,
        )

    def between(self, first: Places, second: Places, dtype: Any = float) -> np.ndarray:
        """Covariances without the nugget, shaped (first, second). float32 is twice as quick, and enough for a map."""
        covariance = np.empty((len(first), len(second)), dtype)
        rows_at_a_time = max(1, _PAIRS_AT_A_TIME // max(len(second), 1))
        for start in range(0, len(first), rows_at_a_time):
            rows = slice(start, start + rows_at_a_time)
            pairs = self._pairs(first.take(rows), second, dtype)
            regional = np.exp(-pairs.regional)
            regional *= 1 + pairs.regional
            regional *= dtype(self.long) + pairs.half_rise
            local = np.exp(-pairs.local)
            local *= dtype(self.short) + pairs.half_rise
            local += regional
            np.add(local, 2 * pairs.half_rise, out=covariance[rows])
        return covariance

    def derivatives(self, places: Places, weights: np.ndarray) -> dict[str, float]:
        """Of sum(weights * between(places, places)): by the logarithm of each parameter, and by each stretch itself."""
        pairs = self._pairs(places, places, float)
        local = weights * np.exp(-pairs.local)
        decay = weights * np.exp(-pairs.regional)
        regional = decay * (1 + pairs.regional)
        # The derivatives of the two terms by their squared distances, in km².
        by_local = -(self.short + pairs.half_rise) * local / (2 * self.short_km**2 * np.maximum(pairs.local, 1e-9))
        by_regional = -(self.long + pairs.half_rise) * decay / (2 * self.long_km**2)
        by_local[pairs.local == 0] = 0

        # The squared distances are quadratic in the stretch, so three moments of the plain offsets give its effect.
        by_squared_km = by_local + by_regional
        xy = places.xy - places.xy[0]
        moments = 2 * ((xy.T * by_squared_km.sum(axis=1)) @ xy - xy.T @ by_squared_km @ xy)

        def by_stretch(name: str) -> float:
            nudged = replace(self, **{name: getattr(self, name) + _NUDGE})._stretch
            return float(np.vdot(nudged @ nudged - self._stretch @ self._stretch, moments)) / _NUDGE

        return {
            "short": self.short * local.sum(),
            "long": self.long * regional.sum(),
            "slope": np.vdot(pairs.half_rise, local + regional + 2 * weights),
            "short_km": -2 * self.short_km**2 * np.vdot(by_local, pairs.local**2),
            "long_km": -2 * self.long_km**2 * np.vdot(by_regional, pairs.regional**2),
            "short_climb_km": 2 * self.short_climb_km**2 * np.vdot(by_local, pairs.squared_climb),
            "long_climb_km": 2 * self.long_climb_km**2 * np.vdot(by_regional, pairs.squared_climb),
            "stretch_east": by_stretch("stretch_east"),
            "stretch_diagonal": by_stretch("stretch_diagonal"),
        }

    def variance(self, places: Places) -> np.ndarray:
        """At each place, without the nugget."""
        return self.short + self.long + 2 * self.slope * self._heights_km(places) ** 2
