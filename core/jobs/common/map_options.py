"""What the user may say about a kriged map."""

from __future__ import annotations

from dataclasses import dataclass

from ...errors import InputError
from ...options.kriging import AZIMUTH, RANGE, RANGE_RATIO, SILL, VARIOGRAM
from ...progress import Progress
from ...spatial.geometry import PointValues, Region, Terrain
from ...spatial.surface import Surface, krige
from ...spatial.variogram import Variogram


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
        if self.sill is None or self.range is None or self.variogram == "auto":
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

    def krige(self, points: PointValues, *, signed: bool = False, progress: Progress) -> Surface:
        """The points' surface under these options. Unless `signed`, it never goes below zero if they do not."""
        extent = self.extent
        if extent is not None and not extent.crs:
            extent = Region(extent.geometry, self.crs or points.crs)
        return krige(
            points,
            self.region,
            variogram=self._variogram(),
            dem=self.dem,
            crs=self.crs or "",
            extent=extent,
            pixel_size=self.pixel_size,
            engine=self.engine,
            neighbours=self.neighbours,
            transform=self.map_transform,
            anisotropy=self.anisotropy,
            drift=self.drift,
            signed=signed,
            progress=progress,
        )
