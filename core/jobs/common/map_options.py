"""What the user may say about a kriged map."""

from __future__ import annotations

from dataclasses import dataclass

from ...errors import InputError
from ...options.declaration import Option
from ...options.kriging import (
    ANISOTROPY,
    AZIMUTH,
    DRIFT,
    ENGINE,
    MAP_TRANSFORM,
    NEIGHBOURS,
    NUGGET,
    RANGE,
    RANGE_RATIO,
    SILL,
    VARIOGRAM,
)
from ...progress import Progress
from ...spatial.geometry import PointValues, Region, Terrain
from ...spatial.surface import Surface, krige
from ...spatial.variogram import Variogram

_OF_KRIGING = (
    DRIFT,
    MAP_TRANSFORM,
    ANISOTROPY,
    VARIOGRAM,
    NUGGET,
    SILL,
    RANGE,
    AZIMUTH,
    RANGE_RATIO,
    ENGINE,
    NEIGHBOURS,
)


@dataclass(frozen=True)
class MapOptions:
    """Each field is an option of `options.kriging.MAP_OPTIONS`, where its meaning and unit stand."""

    region: Region | None
    dem: Terrain | None
    pixel_size: float | None
    interval: float | None
    breaks: tuple[float, ...]
    crs: str | None
    extent: Region | None
    drift: str
    map_transform: str
    anisotropy: str
    variogram: str
    nugget: float | None
    sill: float | None
    range: float | None
    azimuth: float | None
    range_ratio: float | None
    engine: str
    neighbours: int | None

    def __post_init__(self) -> None:
        self._variogram()  # half a variogram is refused before any work is done

    def _variogram(self) -> Variogram | str:
        """The given variogram, or the name of the model to fit."""
        if (self.azimuth is None) != (self.range_ratio is None):
            raise InputError(f"A variogram's direction needs both {AZIMUTH} and {RANGE_RATIO}. Give both, or neither.")
        if all(part is None for part in (self.nugget, self.sill, self.range, self.range_ratio)):
            return self.variogram
        if self.sill is None or self.range is None or self.variogram in ("auto", "likeliest"):
            raise InputError(
                f"A given variogram needs its model in {VARIOGRAM}, its {SILL} and its {RANGE}. "
                "Give all three, or none."
            )
        return Variogram(
            model=self.variogram,
            nugget=self.nugget or 0.0,
            partial_sill=self.sill,
            range_km=self.range,
            azimuth=self.azimuth or 0.0,
            range_ratio=self.range_ratio or 1.0,
        )

    @property
    def given_for_kriging(self) -> list[Option]:
        """The options that were given and that only the kriging of each band alone can honour."""
        return [option for option in _OF_KRIGING if getattr(self, option.name.lower()) not in (None, option.default)]

    def extent_for(self, points_crs: str) -> Region | None:
        """The extent. One with no CRS is in the map's, or else in the points'."""
        if self.extent is not None and not self.extent.crs:
            return Region(self.extent.geometry, self.crs or points_crs)
        return self.extent

    def krige(self, points: PointValues, *, signed: bool = False, progress: Progress) -> Surface:
        """The points' surface under these options. Unless `signed`, it never goes below zero if they do not."""
        return krige(
            points,
            self.region,
            variogram=self._variogram(),
            dem=self.dem,
            crs=self.crs or "",
            extent=self.extent_for(points.crs),
            pixel_size=self.pixel_size,
            engine=self.engine,
            neighbours=self.neighbours,
            transform=self.map_transform,
            anisotropy=self.anisotropy,
            drift=self.drift,
            signed=signed,
            progress=progress,
        )
