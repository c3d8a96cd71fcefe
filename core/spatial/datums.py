"""How far off a change of datum may be, with the transformations that PROJ has at hand."""

from __future__ import annotations

import math

import numpy as np

from ..messages import Note, info, warning
from ..phrases import phrase
from ..results import WGS84
from ..stations import great_circle_km
from .converters import Demand
from .crs import converter, crs_name, has_ellipsoid_of_wgs84, is_local, transform

# GDAL does not tell a transformation's accuracy, but it refuses to make one that is worse than is asked for.
_ACCURACIES_M = (1, 2, 3, 4, 5, 7, 10, 15, 25, 50, 100, 200, 500)
_MOST_PLACES = 20
_MARGIN_DEGREES = 0.001  # so that a single place has an area
_SAME_PLACE_M = 0.01
_BALLPARK_M = 1000  # few datums lie farther from WGS 84
_VISIBLE_SHARE = 0.001  # of a map's width: 0.2 mm on a page


def shift_error_m(lon: np.ndarray, lat: np.ndarray, crs: str) -> float:
    """By how many metres these places may be off when `transform` takes them between `crs` and WGS 84.

    It is the accuracy that the EPSG register states, rounded up. It is infinite for a ballpark transformation, which
    ignores the difference between the datums, and 0 for a CRS that brings its own parameters and states no accuracy.
    """
    every = max(1, len(lon) // _MOST_PLACES)
    x, y = transform(lon[::every], lat[::every], WGS84, crs)
    points = np.column_stack([x, y])[np.isfinite(x)]
    if not len(points):
        return 0.0
    lon, lat = transform(points[:, 0], points[:, 1], crs, WGS84)
    west, south = np.maximum([lon.min() - _MARGIN_DEGREES, lat.min() - _MARGIN_DEGREES], [-180, -90])
    east, north = np.minimum([lon.max() + _MARGIN_DEGREES, lat.max() + _MARGIN_DEGREES], [180, 90])

    def metres_from_that_of(accuracy_m: float | None) -> float:
        convert = converter(crs, WGS84, Demand(accuracy_m, area=(west, south, east, north)))
        places = convert(points)
        return 1000 * great_circle_km(lon, lat, *places.T).max() if np.isfinite(places).all() else math.inf

    if math.isinf(metres_from_that_of(None)):
        return math.inf
    errors: list[float] = []
    for accuracy_m in _ACCURACIES_M:
        apart_m = metres_from_that_of(accuracy_m)
        if apart_m < _SAME_PLACE_M:
            return min([*errors, accuracy_m])
        errors.append(accuracy_m + apart_m)
    return min(errors) if math.isfinite(min(errors)) else 0.0


def datum_notes(lon: np.ndarray, lat: np.ndarray, crs: str, *, map_width_km: float) -> list[Note]:
    """A note if these places may be over a metre off between `crs` and WGS 84; a warning if the map could show it."""
    if crs == WGS84 or is_local(crs):
        return []
    error_m = shift_error_m(lon, lat, crs)
    if error_m <= _ACCURACIES_M[0]:
        return []
    if math.isfinite(error_m):
        text = phrase(
            "Places may be off by {metres} m between {crs} and WGS 84, with the best transformation at hand.",
            metres=math.ceil(error_m),
            crs=crs_name(crs),
        )
    elif has_ellipsoid_of_wgs84(crs):  # as when a file names its ellipsoid alone
        text = phrase("The datum of {crs} was taken to be WGS 84, whose ellipsoid it has.", crs=crs_name(crs))
        return [info("datum_shift", text)]
    else:
        text = phrase(
            "No transformation between {crs} and WGS 84 is at hand here, so places may be off by hundreds of metres. "
            "Install its datum grid, or reproject the layer.",
            crs=crs_name(crs),
        )
    is_visible = min(error_m, _BALLPARK_M) > _VISIBLE_SHARE * 1000 * map_width_km
    return [warning("datum_shift", text) if is_visible else info("datum_shift", text)]
