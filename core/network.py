"""The one record type: gauges, and millimetres by time and gauge."""

from __future__ import annotations

import hashlib
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from typing import TYPE_CHECKING

import numpy as np
import pandas as pd
from numpy.typing import ArrayLike

from .calendars import YearRule
from .errors import InputError, check_choice
from .immutable import frozen
from .messages import listing
from .options import STEPS

if TYPE_CHECKING:
    from .aggregate import AnnualTotals, Completeness

EARTH_KM = 6371.0088


def great_circle_km(lon: ArrayLike, lat: ArrayLike, other_lon: ArrayLike, other_lat: ArrayLike) -> np.ndarray:
    lon1, lat1, lon2, lat2 = (np.radians(part) for part in (lon, lat, other_lon, other_lat))
    haversine = np.sin((lat2 - lat1) / 2) ** 2 + np.cos(lat1) * np.cos(lat2) * np.sin((lon2 - lon1) / 2) ** 2
    return 2 * EARTH_KM * np.arcsin(np.sqrt(np.minimum(haversine, 1)))


@dataclass(frozen=True, eq=False)
class Stations:
    """Gauges, in WGS 84. A place or height that is not known is NaN."""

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
        ids = tuple(str(name) for name in ids)
        if len(set(ids)) < len(ids):
            index = pd.Index(ids)
            raise InputError(f"Gauge ids must differ, but these repeat: {listing(index[index.duplicated()].unique())}.")
        numbers = [frozen(np.broadcast_to(np.asarray(part, dtype=float), len(ids))) for part in (lon, lat, elevation)]
        return cls(ids, tuple(name or "" for name in ([""] * len(ids) if names is None else names)), *numbers)

    def __len__(self) -> int:
        return len(self.ids)

    @property
    def located(self) -> np.ndarray:
        return np.isfinite(self.lon) & np.isfinite(self.lat)

    def take(self, which: ArrayLike) -> Stations:
        at = np.arange(len(self))[np.asarray(which)] if np.size(which) else np.array([], dtype=int)
        names = [self.names[i] for i in at]
        return Stations.of([self.ids[i] for i in at], names, self.lon[at], self.lat[at], self.elevation[at])

    def positions(self, ids: Sequence[str]) -> np.ndarray:
        found = pd.Index(self.ids).get_indexer(pd.Index(list(ids), dtype=object))
        if (found < 0).any():
            raise InputError(f"There is no gauge {listing(np.asarray(ids)[found < 0])} among these records.")
        return found

    def title(self, position: int | np.integer) -> str:
        name, station_id = self.names[position], self.ids[position]
        return f"{name} ({station_id})" if name and name != station_id else station_id

    def named(self, which: ArrayLike, most: int = 12) -> str:
        """For a message: the gauges of a mask, or those at these positions."""
        which = np.asarray(which)
        return listing(map(self.title, np.flatnonzero(which) if which.dtype == bool else which), most)

    def distances_km(self, others: Stations | None = None) -> np.ndarray:
        """Great-circle distances from each gauge to each of the others; NaN where one has no place."""
        others = others or self
        return great_circle_km(self.lon[:, None], self.lat[:, None], others.lon, others.lat)

    def frame(self) -> pd.DataFrame:
        return pd.DataFrame({"station_id": self.ids, "name": self.names, "elevation_m": self.elevation})


@dataclass(frozen=True, eq=False)
class Network:
    """Rain in millimetres, a row for each consecutive day, month or year and a column a gauge. NaN is missing.

    `dates` are the first days of the periods. Totals that were observed as such, beside finer values, hang from
    `coarser`, for the same gauges. `wet_days` are counts that came with monthly or annual totals. `notes` say which
    flagged, corrected and filled values a store put in or left out.
    """

    stations: Stations
    dates: np.ndarray
    values: np.ndarray
    step: str = "daily"
    rule: YearRule = YearRule()
    wet_days: np.ndarray | None = None
    coarser: Network | None = None
    notes: tuple[str, ...] = ()

    def __post_init__(self) -> None:
        check_choice("The time step", self.step, STEPS)
        object.__setattr__(self, "dates", frozen(self.dates, "datetime64[D]"))
        object.__setattr__(self, "values", frozen(self.values))
        if self.values.shape != (len(self.dates), len(self.stations)):
            raise InputError(
                f"{len(self.dates)} dates and {len(self.stations)} gauges cannot have values shaped "
                f"{self.values.shape}."
            )
        if (np.diff(self.serials) != 1).any():
            raise InputError(f"The dates of a {self.step} network must be consecutive. Put NaN in the gaps.")

    @property
    def serials(self) -> np.ndarray:
        return self.rule.serial(self.dates, self.step)

    def layers(self) -> Iterator[Network]:
        """The observations at each step, finest first."""
        layer: Network | None = self
        while layer is not None:
            yield layer
            layer = layer.coarser

    @staticmethod
    def stacked(layers: Sequence[Network]) -> Network:
        """One network from layers of different steps that share their gauges."""
        *finer, top = sorted(layers, key=lambda layer: STEPS.index(layer.step))
        for layer in reversed(finer):
            top = replace(layer, coarser=top)
        return top

    def select(self, ids: Sequence[str]) -> Network:
        at = self.stations.positions(ids)
        return replace(
            self,
            stations=self.stations.take(at),
            values=self.values[:, at],
            wet_days=None if self.wet_days is None else self.wet_days[:, at],
            coarser=self.coarser and self.coarser.select(ids),
        )

    def between(self, first_year: int | None, last_year: int | None, rule: YearRule | None = None) -> Network:
        """The records of these years, both included."""
        rule = rule or self.rule
        start = 0 if first_year is None else np.searchsorted(self.dates, rule.start_of(first_year))
        end = len(self.dates) if last_year is None else np.searchsorted(self.dates, rule.start_of(last_year + 1))
        return replace(
            self,
            dates=self.dates[start:end],
            values=self.values[start:end],
            wet_days=None if self.wet_days is None else self.wet_days[start:end],
            coarser=self.coarser and self.coarser.between(first_year, last_year, rule),
        )

    def on(self, serials: np.ndarray, values: np.ndarray | None = None) -> np.ndarray:
        """A copy of the values at these numbered periods, NaN outside the record."""
        values = self.values if values is None else values
        result = np.full((len(serials), len(self.stations)), np.nan)
        if len(self.dates):
            rows = serials - self.rule.serial(self.dates[0], self.step)
            inside = (rows >= 0) & (rows < len(self.dates))
            result[inside] = values[rows[inside]]
        return result

    def monthly_totals(self, rule: YearRule | None = None, completeness: Completeness | None = None) -> Network:
        from .aggregate import STRICT, monthly_totals

        return monthly_totals(self, rule or self.rule, completeness or STRICT)

    def annual_totals(self, rule: YearRule | None = None, completeness: Completeness | None = None) -> AnnualTotals:
        from .aggregate import STRICT, annual_totals

        return annual_totals(self, rule or self.rule, completeness or STRICT)

    def digests(self, with_place: bool = True) -> list[str]:
        """For each gauge, a hash of its place and its observations that does not depend on the other gauges."""
        place = np.column_stack([self.stations.lon, self.stations.lat, self.stations.elevation])
        hashes = [hashlib.sha256(repr(row).encode() * with_place) for row in place.tolist()]
        for layer in self.layers():
            serials = layer.serials.astype("<i4")
            for kind, values in ((layer.step, layer.values), ("wet days", layer.wet_days)):
                for digest, column in zip(hashes, () if values is None else values.T):
                    seen = ~np.isnan(column)
                    if seen.any():
                        digest.update(kind.encode() + serials[seen].tobytes() + column[seen].astype("<f8").tobytes())
        return [digest.hexdigest()[:32] for digest in hashes]

    def frame(self) -> pd.DataFrame:
        """A pandas table indexed by date, a column a gauge."""
        return pd.DataFrame(self.values, pd.Index(self.dates.astype("datetime64[s]"), name="date"), self.stations.ids)
