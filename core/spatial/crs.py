"""Coordinate systems, given as WKT or an authority code; "" is a local plane in metres.

GDAL does the work where it exists, since pyproj before 3.8 crashes QGIS's worker threads.
"""

from __future__ import annotations

import math
from functools import cache
from typing import Any

import numpy as np
import shapely
from numpy.typing import ArrayLike

from ..errors import InputError
from ..packages import require
from ..phrases import phrase
from ..results import WGS84
from ..stations import EARTH_KM, METRES_A_FOOT, great_circle_km
from .converters import Converter, Demand, best_converter, gdal_exceptions

_TOLERATED_DISTORTION = 0.02
_STEP_DEGREES = 1e-3  # the short step over which distortion is measured
_POINTS_AT_A_TIME = 100_000  # GDAL takes and gives Python lists, which need much memory
_UTM_NORTH = 32600  # plus the zone, this is the EPSG code
_UTM_SOUTH = 32700
_WGS84_RADIUS_M = 6378137  # GRS 80 has the same


@cache
def _osr() -> Any:
    """GDAL's module for coordinate systems, or None if GDAL is not installed."""
    try:
        from osgeo import osr
    except ImportError:
        return None
    return osr


def raising(module: Any) -> Any:
    """Have one of GDAL's modules raise its errors for a while, without changing it for other plugins."""
    return gdal_exceptions(module, enabled=True)


def _parse(crs: str) -> Any:
    """GDAL's SpatialReference, or without GDAL pyproj's CRS."""
    try:
        if _osr():
            return _parse_with_gdal(crs)
        return require("pyproj", "Working with coordinate systems").CRS.from_user_input(crs)
    except RuntimeError as error:
        raise InputError(f"'{crs[:80]}' is not a coordinate system. Give a code such as EPSG:4326, or WKT.") from error


def _parse_with_gdal(crs: str) -> Any:
    osr = _osr()
    with raising(osr):
        parsed = osr.SpatialReference()
        if crs.startswith("+"):
            failed = parsed.ImportFromProj4(crs)
        elif "[" in crs:
            failed = parsed.ImportFromWkt(crs)
        elif "/" in crs:  # GDAL would take this as a file name or an address, and fetch it
            failed = True
        else:
            failed = parsed.SetFromUserInput(crs)
    if failed:
        raise RuntimeError(crs)
    parsed.SetAxisMappingStrategy(osr.OAMS_TRADITIONAL_GIS_ORDER)  # longitude first
    return parsed


def to_wkt(crs: str) -> str:
    """The system as WKT 2; empty for a local plane."""
    if not crs:
        return ""
    parsed = _parse(crs)
    return str(parsed.ExportToWkt(["FORMAT=WKT2_2018"]) if _osr() else parsed.to_wkt())


def epsg_code(crs: str) -> int | None:
    """The system's EPSG code, if it has one."""
    if not crs:
        return None
    parsed = _parse(crs)
    if not _osr():
        return parsed.to_epsg(min_confidence=100)
    return int(parsed.GetAuthorityCode(None)) if parsed.GetAuthorityName(None) == "EPSG" else None


def crs_name(crs: str) -> str:
    """The system's name, for a sentence."""
    if not crs:
        return phrase("local coordinates, taken as metres")
    parsed = _parse(crs)
    name = str(parsed.GetName() if _osr() else parsed.name)
    code = epsg_code(crs)
    if code:
        return f"{name} (EPSG:{code})"
    return phrase("a local projection") if name == "unknown" else name


def is_geographic(crs: str) -> bool:
    """Whether the coordinates are longitudes and latitudes."""
    if not crs:
        return False
    parsed = _parse(crs)
    return bool(parsed.IsGeographic() if _osr() else parsed.is_geographic)


def is_local(crs: str) -> bool:
    """Whether the coordinates have no known place on the earth."""
    if not crs:
        return True
    parsed = _parse(crs)
    return bool(parsed.IsLocal() if _osr() else parsed.is_engineering)


def metres_per_unit(crs: str) -> float:
    """The length of the system's unit. For degrees, it is that along a meridian."""
    if not crs:
        return 1.0
    if is_geographic(crs):
        return EARTH_KM * 1000 * np.pi / 180
    parsed = _parse(crs)
    return float(parsed.GetLinearUnits() if _osr() else parsed.axis_info[0].unit_conversion_factor)


def unit_name(crs: str) -> str:
    """The system's unit in the plural, for a sentence."""
    if is_geographic(crs):
        return phrase("degrees")
    metres = metres_per_unit(crs)
    if math.isclose(metres, METRES_A_FOOT, rel_tol=1e-4):  # the survey feet differ by a few millionths
        return phrase("feet")
    return phrase("metres") if metres == 1 else phrase("map units")


def has_ellipsoid_of_wgs84(crs: str) -> bool:
    """Whether the system's ellipsoid has that size, as those of today's datums do."""
    parsed = _parse(crs)
    return bool((parsed.GetSemiMajor() if _osr() else parsed.ellipsoid.semi_major_metre) == _WGS84_RADIUS_M)


def transform(x: ArrayLike, y: ArrayLike, source: str, target: str) -> tuple[np.ndarray, np.ndarray]:
    """Coordinates in another system, NaN where they have none. With either system unknown they stay as they are."""
    xs = np.asarray(x, dtype=float)
    ys = np.asarray(y, dtype=float)
    if source == target or not xs.size or is_local(source) or is_local(target):
        return xs, ys
    points = np.column_stack([xs.ravel(), ys.ravel()])
    known = np.flatnonzero(np.isfinite(points).all(axis=1))
    projected = np.full_like(points, np.nan)
    convert = converter(source, target)
    for start in range(0, len(known), _POINTS_AT_A_TIME):
        rows = known[start : start + _POINTS_AT_A_TIME]
        projected[rows] = convert(points[rows])
    projected[~np.isfinite(projected).all(axis=1)] = np.nan
    return projected[:, 0].reshape(xs.shape), projected[:, 1].reshape(xs.shape)


def converter(source: str, target: str, demand: Demand | None = None) -> Converter:
    """PROJ's best transformation at hand, of those that meet the demand."""
    return best_converter(_parse(source), _parse(target), demand)


def transform_geometry(geometry: Any, source: str, target: str) -> Any:
    """A shapely geometry, or an array of them, with its vertices in another system."""
    if source == target:
        return geometry
    return shapely.transform(geometry, lambda xy: np.column_stack(transform(xy[:, 0], xy[:, 1], source, target)))


def plane_for(x: np.ndarray, y: np.ndarray, crs: str) -> str:
    """A system in which to take straight distances between these points.

    It is their own if that is true to scale within 2%; else the UTM zone of their centre if that is; else an
    equal-area projection centred on them.
    """
    if is_local(crs):
        return crs
    lon, lat = transform(x, y, crs, WGS84)
    if np.isnan(lon).any() or np.abs(lat).max() > 90 or np.abs(lon).max() > 360:
        raise InputError(
            f"The points' coordinates (such as {x[0]:g}, {y[0]:g}) are impossible in {crs_name(crs)}. "
            "Assign the layer the coordinate system that it is really in."
        )
    mean_direction = np.exp(1j * np.radians(lon)).mean()  # a circular mean, which holds across the date line
    centre_lon = float(np.degrees(np.angle(mean_direction)))
    centre_lat = float((lat.min() + lat.max()) / 2)
    utm = _utm_zone(centre_lon, centre_lat)
    candidates = [utm] if is_geographic(crs) else [crs, utm]
    for candidate in candidates:
        if _distortion(lon, lat, candidate) <= _TOLERATED_DISTORTION:
            return candidate
    return f"+proj=laea +lat_0={centre_lat:.0f} +lon_0={centre_lon:.0f} +datum=WGS84 +units=m +no_defs +type=crs"


def _utm_zone(lon: float, lat: float) -> str:
    zone = int((lon + 180) // 6) % 60 + 1
    hemisphere = _UTM_NORTH if lat >= 0 else _UTM_SOUTH
    return f"EPSG:{hemisphere + zone}"


def _distortion(lon: np.ndarray, lat: np.ndarray, crs: str) -> float:
    """The largest relative error in the length of a short step from any point, eastward or towards the equator."""
    x, y = transform(lon, lat, WGS84, crs)
    eastward = (lon + _STEP_DEGREES, lat)
    equatorward = (lon, lat - _STEP_DEGREES * np.where(lat > 0, 1, -1))
    errors = []
    for end_lon, end_lat in (eastward, equatorward):
        end_x, end_y = transform(end_lon, end_lat, WGS84, crs)
        plane_km = np.hypot(end_x - x, end_y - y) * metres_per_unit(crs) / 1000
        true_km = np.maximum(great_circle_km(lon, lat, end_lon, end_lat), 1e-12)
        errors.append(np.abs(plane_km / true_km - 1))
    return float(np.nan_to_num(errors, nan=np.inf).max())
