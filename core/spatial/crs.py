"""Coordinate systems, given as WKT or an authority code; "" is a local plane in metres.

GDAL does the work where it exists, since pyproj before 3.8 crashes QGIS's worker threads.
"""

from __future__ import annotations

from contextlib import nullcontext
from functools import cache
from typing import Any

import numpy as np
import shapely
from numpy.typing import ArrayLike

from ..errors import InputError
from ..network import EARTH_KM, great_circle_km
from ..packages import require
from ..results import WGS84

_TOLERATED_DISTORTION = 0.02


@cache
def _osr() -> Any:
    try:
        from osgeo import osr
    except ImportError:
        return None
    return osr


def raising(module: Any) -> Any:
    """Have one of GDAL's modules raise its errors for a while, without changing it for other plugins."""
    return module.ExceptionMgr(useExceptions=True) if hasattr(module, "ExceptionMgr") else nullcontext()


def _parse(crs: str) -> Any:
    osr = _osr()
    try:
        if osr is None:
            return require("pyproj", "Working with coordinate systems").CRS.from_user_input(crs)
        with raising(osr):
            parsed = osr.SpatialReference()
            if crs.startswith("+"):
                failed = parsed.ImportFromProj4(crs)
            else:  # GDAL would also take a file name or an address here, and fetch it
                failed = parsed.ImportFromWkt(crs) if "[" in crs else "/" in crs or parsed.SetFromUserInput(crs)
            if failed:
                raise RuntimeError(crs)
        parsed.SetAxisMappingStrategy(osr.OAMS_TRADITIONAL_GIS_ORDER)
    except RuntimeError as error:
        raise InputError(f"'{crs[:80]}' is not a coordinate system. Give a code such as EPSG:4326, or WKT.") from error
    return parsed


def to_wkt(crs: str) -> str:
    if not crs:
        return ""
    return str(_parse(crs).ExportToWkt(["FORMAT=WKT2_2018"]) if _osr() else _parse(crs).to_wkt())


def epsg_code(crs: str) -> int | None:
    if not crs:
        return None
    parsed = _parse(crs)
    if not _osr():
        return parsed.to_epsg(min_confidence=100)
    return int(parsed.GetAuthorityCode(None)) if parsed.GetAuthorityName(None) == "EPSG" else None


def crs_name(crs: str) -> str:
    if not crs:
        return "local coordinates, taken as metres"
    name, code = _parse(crs).GetName() if _osr() else _parse(crs).name, epsg_code(crs)
    return f"{name} (EPSG:{code})" if code else "a local projection" if name == "unknown" else str(name)


def is_geographic(crs: str) -> bool:
    return bool(crs) and bool(_parse(crs).IsGeographic() if _osr() else _parse(crs).is_geographic)


def is_local(crs: str) -> bool:
    """Whether the coordinates have no known place on the earth."""
    return not crs or bool(_parse(crs).IsLocal() if _osr() else _parse(crs).is_engineering)


def metres_per_unit(crs: str) -> float:
    if not crs:
        return 1.0
    if is_geographic(crs):
        return EARTH_KM * 1000 * np.pi / 180
    return float(_parse(crs).GetLinearUnits() if _osr() else _parse(crs).axis_info[0].unit_conversion_factor)


def unit_name(crs: str) -> str:
    return "degrees" if is_geographic(crs) else "metres" if metres_per_unit(crs) == 1 else "map units"


def transform(x: ArrayLike, y: ArrayLike, source: str, target: str) -> tuple[np.ndarray, np.ndarray]:
    """Coordinates in another system, NaN where they have none. With either system unknown they stay as they are."""
    xs, ys = np.asarray(x, dtype=float), np.asarray(y, dtype=float)
    if source == target or not xs.size or is_local(source) or is_local(target):
        return xs, ys
    points = np.column_stack([xs.ravel(), ys.ravel()])
    moved, known = np.full_like(points, np.nan), np.flatnonzero(np.isfinite(points).all(axis=1))
    if osr := _osr():
        from osgeo import gdal

        with raising(osr):
            converter = osr.CoordinateTransformation(_parse(source), _parse(target))
        with osr.ExceptionMgr(useExceptions=False) if hasattr(osr, "ExceptionMgr") else nullcontext():
            gdal.PushErrorHandler("CPLQuietErrorHandler")
            try:
                for start in range(0, len(known), 100_000):
                    rows = known[start : start + 100_000]
                    moved[rows] = np.array(converter.TransformPoints(points[rows].tolist()))[:, :2]
            finally:
                gdal.PopErrorHandler()
    else:
        converter = require("pyproj", "Reprojecting").Transformer.from_crs(
            _parse(source), _parse(target), always_xy=True
        )
        moved[known] = np.column_stack(converter.transform(*points[known].T))
    moved[~np.isfinite(moved).all(axis=1)] = np.nan
    return moved[:, 0].reshape(xs.shape), moved[:, 1].reshape(xs.shape)


def transform_geometry(geometry: Any, source: str, target: str) -> Any:
    if source == target:
        return geometry
    return shapely.transform(geometry, lambda xy: np.column_stack(transform(xy[:, 0], xy[:, 1], source, target)))


def plane_for(x: np.ndarray, y: np.ndarray, crs: str) -> str:
    """A system in which straight distances between these points are true within 2%.

    Their own if it is; else the UTM zone of their centre; else an equal-area projection centred on them.
    """
    if is_local(crs):
        return crs
    lon, lat = transform(x, y, crs, WGS84)
    if np.isnan(lon).any() or np.abs(lat).max() > 90 or np.abs(lon).max() > 360:
        raise InputError(
            f"The points' coordinates (such as {x[0]:g}, {y[0]:g}) are impossible in {crs_name(crs)}. "
            "Assign the layer the coordinate system that it is really in."
        )
    centre_lon = float(np.degrees(np.angle(np.exp(1j * np.radians(lon)).mean())))
    centre_lat = float((lat.min() + lat.max()) / 2)
    utm = f"EPSG:{(32600 if centre_lat >= 0 else 32700) + int((centre_lon + 180) // 6) % 60 + 1}"
    for candidate in [utm] if is_geographic(crs) else [crs, utm]:
        if _distortion(lon, lat, candidate) <= _TOLERATED_DISTORTION:
            return candidate
    return f"+proj=laea +lat_0={centre_lat:.0f} +lon_0={centre_lon:.0f} +datum=WGS84 +units=m +no_defs +type=crs"


def _distortion(lon: np.ndarray, lat: np.ndarray, crs: str) -> float:
    x, y = transform(lon, lat, WGS84, crs)
    errors = []
    for moved_lon, moved_lat in ((lon + 1e-3, lat), (lon, lat - 1e-3 * np.where(lat > 0, 1, -1))):
        moved_x, moved_y = transform(moved_lon, moved_lat, WGS84, crs)
        on_plane = np.hypot(moved_x - x, moved_y - y) * metres_per_unit(crs) / 1000
        errors.append(np.abs(on_plane / np.maximum(great_circle_km(lon, lat, moved_lon, moved_lat), 1e-12) - 1))
    return float(np.nan_to_num(errors, nan=np.inf).max())
