"""What a map is made from: values at points, a region, terrain, and the grid that covers them."""

from __future__ import annotations

import math
from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any, Protocol

import numpy as np
import shapely
from numpy.typing import ArrayLike

from ..errors import InputError
from ..immutable import frozen
from ..network import Stations
from ..results import WGS84, Grid
from .crs import is_geographic, is_local, transform_geometry, unit_name

MAX_CELLS = 16_000_000
MAX_RASTER_VALUES = 100_000_000
_DEFAULT_CELLS_ACROSS = 600


@dataclass(frozen=True, eq=False)
class PointValues:
    """One or more fields (bands) at named points. NaN marks a point that has no place, or no value in a band."""

    ids: tuple[str, ...]
    x: np.ndarray
    y: np.ndarray
    values: np.ndarray  # by point and band
    crs: str
    bands: tuple[Any, ...]
    band_field: str
    elevation: np.ndarray

    @classmethod
    def of(
        cls,
        x: ArrayLike,
        y: ArrayLike,
        values: ArrayLike,
        crs: str = "",
        ids: Sequence[str] | None = None,
        bands: Sequence[Any] | None = None,
        band_field: str = "",
        elevation: ArrayLike = np.nan,
    ) -> PointValues:
        count = np.size(x)
        table = np.asarray(values, dtype=float)
        table = table[:, None] if table.ndim == 1 else table
        if np.size(y) != count or len(table) != count:
            raise InputError("x, y and the values must be equally long.")
        return cls(
            tuple(str(name) for name in (range(1, count + 1) if ids is None else ids)),
            frozen(x),
            frozen(y),
            frozen(np.where(np.isfinite(table), table, np.nan)),
            crs,
            tuple(range(1, table.shape[1] + 1) if bands is None else bands),
            band_field or ("band" if table.shape[1] > 1 else ""),
            frozen(np.broadcast_to(np.asarray(elevation, dtype=float), count)),
        )

    @classmethod
    def at_gauges(
        cls, stations: Stations, values: ArrayLike, bands: Sequence[Any] | None = None, band_field: str = ""
    ) -> PointValues:
        return cls.of(stations.lon, stations.lat, values, WGS84, stations.ids, bands, band_field, stations.elevation)


@dataclass(frozen=True, eq=False)
class Region:
    """The area to map, as one shapely polygon or multipolygon."""

    geometry: Any
    crs: str = ""

    @classmethod
    def of(cls, polygons: Any, crs: str = "") -> Region:
        """From shapely polygons, or from a GeoDataFrame or GeoSeries, which brings its own CRS."""
        if isinstance(polygons, Region):
            return polygons
        if hasattr(polygons, "crs"):
            polygons, crs = polygons.geometry.to_numpy(), polygons.crs.to_wkt() if polygons.crs else ""
        merged = shapely.union_all(polygon_parts(shapely.make_valid(shapely.force_2d(polygons))))
        if merged.is_empty:
            raise InputError("The region has no polygon. Choose a polygon layer, select a feature, or leave it empty.")
        return cls(merged, crs)

    def to(self, crs: str) -> Any:
        if crs == self.crs:
            return self.geometry
        if is_local(crs) and is_geographic(self.crs):
            raise InputError("The points have no coordinate system, but the region has one. Assign the points theirs.")
        west, south, east, north = self.geometry.bounds
        # A straight border bends in another projection, so it needs points along it.
        moved = transform_geometry(self.geometry.segmentize(max(east - west, north - south) / 200), self.crs, crs)
        if not np.isfinite(shapely.get_coordinates(moved)).all():
            raise InputError("The region cannot be drawn in the map's coordinate system. Check both layers' CRS.")
        return shapely.union_all(polygon_parts(shapely.make_valid(moved)))


def polygon_parts(geometry: Any) -> np.ndarray:
    parts = shapely.get_parts(shapely.get_parts(geometry))
    return parts[(shapely.get_type_id(parts) == 3) & ~shapely.is_empty(parts)]


class Terrain(Protocol):
    def heights(self, x: np.ndarray, y: np.ndarray, crs: str, smoothing_m: float = 0) -> np.ndarray:
        """Metres at these places, averaged over about `smoothing_m`; NaN where there is no value."""


def round_step(least: float, multiples: Sequence[float] = (1, 2, 2.5, 5, 10)) -> float:
    """The smallest round number that is at least `least`."""
    power = 10.0 ** math.floor(math.log10(least))
    return float(f"{next(m for m in multiples if m * power >= least * (1 - 1e-9)) * power:.6g}")


def grid_over(bounds: Sequence[float], crs: str, pixel: float | None, bands: int, snap: bool) -> Grid:
    """A grid that covers the bounds. With `snap` its edges are multiples of the pixel, so that maps line up."""
    west, south, east, north = bounds
    width, height = east - west, north - south
    if not (np.isfinite(bounds).all() and width > 0 and height > 0):
        raise InputError("The extent has no area. Give one with a width and a height, or leave it empty.")
    allowed = min(MAX_CELLS, MAX_RASTER_VALUES // bands)
    sensible = round_step(max(max(width, height) / _DEFAULT_CELLS_ACROSS, 1.1 * math.sqrt(width * height / allowed)))
    pixel = sensible if pixel is None else pixel
    unit = unit_name(crs)
    advice = f"PIXEL_SIZE is in the map's unit, here {unit}. Try {sensible:g}, or leave it empty."
    if not pixel > 0 or (width / pixel) * (height / pixel) > allowed or max(width, height) / pixel > allowed:
        cells = f"{(width / pixel) * (height / pixel):.3g} cells" if pixel > 0 else "no grid"
        raise InputError(f"A pixel of {pixel:g} {unit} would make {cells}, and the limit is {allowed:,}. {advice}")
    if pixel > max(width, height) / 2:
        raise InputError(f"A pixel of {pixel:g} {unit} is too large for a map {width:g} by {height:g}. {advice}")
    if snap:
        west, north = math.floor(west / pixel) * pixel, math.ceil(north / pixel) * pixel
    rows, columns = (max(1, math.ceil(side / pixel - 1e-6)) for side in (north - south, east - west))
    return Grid(float(west), float(north), float(pixel), rows, columns, crs)
