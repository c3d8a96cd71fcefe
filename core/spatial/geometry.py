"""What a map is made from: values at points, a region and terrain."""

from __future__ import annotations

import math
from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any, Protocol

import numpy as np
import shapely
from numpy.typing import ArrayLike

from ..errors import InputError
from ..immutable import Result
from ..results import WGS84
from ..stations import Stations
from .crs import is_geographic, is_local, transform

MAX_RASTER_VALUES = 100_000_000  # over all bands: 400 MB
_ROUND_MULTIPLES = (1, 2, 2.5, 5, 10)
_SEGMENTS_ACROSS = 200  # of a region's border, when it is reprojected


@dataclass(frozen=True, eq=False, repr=False)
class PointValues(Result):
    """One or more fields (bands) at named points. NaN marks a point that has no place, or no value in a band."""

    ids: tuple[str, ...]
    x: np.ndarray
    y: np.ndarray
    values: np.ndarray  # shaped (points, bands)
    crs: str
    bands: tuple[Any, ...]  # their names, such as years
    band_field: str  # what those names are, such as "year"; empty for a single field
    elevation: np.ndarray  # metres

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
        """From plain arrays.

        Parameters:
            x, y: Coordinates in `crs`, which is WKT or a code such as EPSG:4326. With none they are taken as metres.
            values: Shaped (points,) or (points, bands). What is not finite is missing.
            ids, bands: The names of the points and of the bands; by default 1, 2, 3 and so on.
            band_field: The name of the column that holds the bands' names in a table.
            elevation: Metres, by point or one for all.
        """
        count = np.size(x)
        table = np.asarray(values, dtype=float)
        if table.ndim == 1:
            table = table[:, None]
        if np.size(y) != count or len(table) != count:
            raise InputError("x, y and the values must be equally long.")
        band_count = table.shape[1]
        names = range(1, count + 1) if ids is None else ids
        return cls(
            ids=tuple(str(name) for name in names),
            x=np.asarray(x, dtype=float),
            y=np.asarray(y, dtype=float),
            values=np.where(np.isfinite(table), table, np.nan),
            crs=crs,
            bands=tuple(range(1, band_count + 1) if bands is None else bands),
            band_field=band_field or ("band" if band_count > 1 else ""),
            elevation=np.broadcast_to(np.asarray(elevation, dtype=float), count),
        )

    @classmethod
    def at_gauges(
        cls, stations: Stations, values: ArrayLike, bands: Sequence[Any] | None = None, band_field: str = ""
    ) -> PointValues:
        """As `of`, with the gauges' own names, places and heights."""
        return cls.of(
            stations.lon,
            stations.lat,
            values,
            crs=WGS84,
            ids=stations.ids,
            bands=bands,
            band_field=band_field,
            elevation=stations.elevation,
        )


@dataclass(frozen=True, eq=False, repr=False)
class Region(Result):
    """The area to map, as one shapely polygon or multipolygon."""

    geometry: Any
    crs: str = ""

    @classmethod
    def of(cls, polygons: Any, crs: str = "") -> Region:
        """The union of shapely polygons, or of a GeoDataFrame or GeoSeries, which brings its own CRS."""
        if isinstance(polygons, Region):
            return polygons
        if hasattr(polygons, "crs"):
            crs = polygons.crs.to_wkt() if polygons.crs else ""
            polygons = polygons.geometry.to_numpy()
        merged = _valid_union(shapely.force_2d(polygons))
        if merged.is_empty:
            raise InputError("The region has no polygon. Choose a polygon layer, select a feature, or leave it empty.")
        return cls(merged, crs)

    def to(self, crs: str) -> Any:
        """The region's shapely geometry in this CRS."""
        if crs == self.crs:
            return self.geometry
        if is_local(crs) and is_geographic(self.crs):
            raise InputError("The points have no coordinate system, but the region has one. Assign the points theirs.")
        west, south, east, north = self.geometry.bounds
        # A straight border bends in another projection, so it needs points along it.
        dense = self.geometry.segmentize(max(east - west, north - south) / _SEGMENTS_ACROSS)
        x, y = shapely.get_coordinates(dense).T
        vertices = np.column_stack(transform(x, y, self.crs, crs))
        if not np.isfinite(vertices).all():
            raise InputError("The region cannot be drawn in the map's coordinate system. Check both layers' CRS.")
        return _valid_union(shapely.transform(dense, lambda _: vertices))


def _valid_union(geometry: Any) -> Any:
    return shapely.union_all(polygon_parts(shapely.make_valid(geometry)))


def polygon_parts(geometry: Any) -> np.ndarray:
    """The single polygons in a geometry or an array of them. Lines and points, which clipping leaves, are dropped."""
    parts = shapely.get_parts(shapely.get_parts(geometry))  # twice, since a collection may hold multipolygons
    return parts[(shapely.get_type_id(parts) == shapely.GeometryType.POLYGON) & ~shapely.is_empty(parts)]


class Terrain(Protocol):
    """A source of heights, such as a digital elevation model (DEM)."""

    def heights(self, x: np.ndarray, y: np.ndarray, crs: str, smoothing_m: float = 0) -> np.ndarray:
        """Metres at these places, averaged over about `smoothing_m`; NaN where there is no value."""


def round_step(least: float, multiples: Sequence[float] = _ROUND_MULTIPLES) -> float:
    """The smallest round number, one of `multiples` times a power of ten, that is at least `least`."""
    power = 10.0 ** math.floor(math.log10(least))
    candidates = (multiple * power for multiple in multiples)
    step = next(candidate for candidate in candidates if candidate >= least * (1 - 1e-9))
    return float(f"{step:.6g}")  # 0.3, and not 0.30000000000000004
