"""A grid's coordinate system in the terms of the CF conventions (1.8, section 5.6 and appendix F)."""

from __future__ import annotations

import re
from typing import Any

from ..results import Grid
from ..spatial.crs import is_geographic, metres_per_unit, to_wkt

_LATITUDE = "latitude_of_projection_origin"
# The projections that Isohyet chooses by itself. For each, CF's name and CF's names for the parameters of its WKT.
_PROJECTIONS = {
    "Transverse Mercator": (
        "transverse_mercator",
        {
            "Latitude of natural origin": _LATITUDE,
            "Longitude of natural origin": "longitude_of_central_meridian",
            "Scale factor at natural origin": "scale_factor_at_central_meridian",
        },
    ),
    "Lambert Azimuthal Equal Area": (
        "lambert_azimuthal_equal_area",
        {"Latitude of natural origin": _LATITUDE, "Longitude of natural origin": "longitude_of_projection_origin"},
    ),
}
_FALSE_ORIGIN = {"False easting": "false_easting", "False northing": "false_northing"}
_NUMBER = r"([-+.\deE]+)"


def grid_mapping(grid: Grid) -> dict[str, Any]:
    """The attributes of the grid mapping variable. A projection that is not listed here is given by its WKT alone."""
    wkt = to_wkt(grid.crs)
    # The last two are GDAL's own, without which it cannot place a grid that is one cell wide.
    corner_and_pixel = (grid.west, grid.pixel, 0, grid.north, 0, -grid.pixel)
    attributes: dict[str, Any] = {
        "crs_wkt": wkt,
        "spatial_ref": wkt,
        "GeoTransform": " ".join(map(str, corner_and_pixel)),
    }
    if ellipsoid := re.search(rf'ELLIPSOID\["[^"]*",{_NUMBER},{_NUMBER},LENGTHUNIT\["metre"', wkt):
        attributes |= {"semi_major_axis": float(ellipsoid[1]), "inverse_flattening": float(ellipsoid[2])}
    if is_geographic(grid.crs):
        return {"grid_mapping_name": "latitude_longitude", **attributes}
    method = re.search(r'METHOD\["([^"]*)"', wkt)
    if method is None or method[1] not in _PROJECTIONS:
        return attributes
    name, cf_names = _PROJECTIONS[method[1]]
    values = dict(re.findall(rf'PARAMETER\["([^"]*)",{_NUMBER}', wkt))
    parameters = {cf_name: float(values[wkt_name]) for wkt_name, cf_name in (cf_names | _FALSE_ORIGIN).items()}
    return {"grid_mapping_name": name, **parameters, **attributes}


def axis_attributes(crs: str) -> tuple[dict[str, str], dict[str, str]]:
    """The attributes of the coordinates x and y."""
    if is_geographic(crs):
        return (
            {"standard_name": "longitude", "units": "degrees_east", "axis": "X"},
            {"standard_name": "latitude", "units": "degrees_north", "axis": "Y"},
        )
    units = "m" if metres_per_unit(crs) == 1 else f"{metres_per_unit(crs)} m"
    return (
        {"standard_name": "projection_x_coordinate", "units": units, "axis": "X"},
        {"standard_name": "projection_y_coordinate", "units": units, "axis": "Y"},
    )
