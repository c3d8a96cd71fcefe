"""Gauges: their ids, names and places, and the distances between them."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
import pandas as pd
from numpy.typing import ArrayLike

from .errors import InputError
from .immutable import frozen
from .messages import listing

EARTH_KM = 6371.0088  # the Earth's mean radius
METRES_A_FOOT = 0.3048
_LOWEST_LAND_M = -500
_HIGHEST_LAND_M = 9000


def on_land(heights_m: np.ndarray) -> np.ndarray:
    """The heights, with NaN for any that no land has, which is a code for missing such as -9999."""
    return np.where((heights_m > _LOWEST_LAND_M) & (heights_m < _HIGHEST_LAND_M), heights_m, np.nan)


def great_circle_km(lon: ArrayLike, lat: ArrayLike, other_lon: ArrayLike, other_lat: ArrayLike) -> np.ndarray:
    """Distances on a sphere by the haversine formula. The arguments are degrees, and broadcast against each other."""
    lon1, lat1, lon2, lat2 = (np.radians(degrees) for degrees in (lon, lat, other_lon, other_lat))
    haversine = np.sin((lat2 - lat1) / 2) ** 2 + np.cos(lat1) * np.cos(lat2) * np.sin((lon2 - lon1) / 2) ** 2
    return 2 * EARTH_KM * np.arcsin(np.sqrt(np.minimum(haversine, 1)))


@dataclass(frozen=True, eq=False)
class Stations:
    """Gauges, with `lon` and `lat` in degrees of WGS 84 and `elevation` in metres. What is not known is NaN."""

    ids: tuple[str, ...]
    names: tuple[str, ...]
    lon: np.ndarray
    lat: np.ndarray
    elevation: np.ndarray

    @classmethod
    def of(
        cls,
        ids: Sequence[str],
        names: Sequence[str | None] | None = None,
        lon: ArrayLike = np.nan,
        lat: ArrayLike = np.nan,
        elevation: ArrayLike = np.nan,
    ) -> Stations:
        """Gauges with these distinct ids. A single number for a coordinate or the elevation holds for all."""
        ids = tuple(str(station_id) for station_id in ids)
        if len(set(ids)) < len(ids):
            index = pd.Index(ids)
            raise InputError(f"Gauge ids must differ, but these repeat: {listing(index[index.duplicated()].unique())}.")
        if names is None:
            names = [""] * len(ids)

        def for_each_gauge(numbers: ArrayLike) -> np.ndarray:
            return frozen(np.broadcast_to(np.asarray(numbers, dtype=float), len(ids)))

        return cls(
            ids=ids,
            names=tuple(name or "" for name in names),
            lon=for_each_gauge(lon),
            lat=for_each_gauge(lat),
            elevation=for_each_gauge(elevation),
        )

    def __len__(self) -> int:
        return len(self.ids)

    @property
    def located(self) -> np.ndarray:
        """Which gauges have coordinates."""
        return np.isfinite(self.lon) & np.isfinite(self.lat)

    def take(self, which: ArrayLike) -> Stations:
        """The gauges of a mask, or those at these positions."""
        positions = np.arange(len(self))[np.asarray(which)] if np.size(which) else np.array([], dtype=int)
        return Stations.of(
            ids=[self.ids[position] for position in positions],
            names=[self.names[position] for position in positions],
            lon=self.lon[positions],
            lat=self.lat[positions],
            elevation=self.elevation[positions],
        )

    def positions(self, ids: Sequence[str]) -> np.ndarray:
        """Where each of these ids stands among the gauges. An unknown id is an error."""
        found = pd.Index(self.ids).get_indexer(pd.Index(list(ids), dtype=object))
        if (found < 0).any():
            raise InputError(f"There is no gauge {listing(np.asarray(ids)[found < 0])} among these records.")
        return found

    def title(self, position: int | np.integer) -> str:
        """One gauge as a message names it: "name (id)", or its id alone."""
        name = self.names[position]
        station_id = self.ids[position]
        return f"{name} ({station_id})" if name and name != station_id else station_id

    def named(self, which: ArrayLike, most: int = 12) -> str:
        """For a message: the gauges of a mask, or those at these positions. Any beyond `most` are only counted."""
        which = np.asarray(which)
        positions = np.flatnonzero(which) if which.dtype == bool else which
        return listing(map(self.title, positions), most)

    def distances_km(self, others: Stations | None = None) -> np.ndarray:
        """Great-circle distances from each gauge (a row) to each of the others; NaN where one has no place."""
        others = others or self
        return great_circle_km(self.lon[:, None], self.lat[:, None], others.lon, others.lat)

    def frame(self) -> pd.DataFrame:
        """A pandas table with a row a gauge: station_id, name and elevation_m."""
        return pd.DataFrame({"station_id": self.ids, "name": self.names, "elevation_m": self.elevation})
