"""Vector files through geopandas, for the Python API and the command."""

from __future__ import annotations

from pathlib import Path
from typing import Any

from ..errors import InputError
from ..packages import require
from ..spatial.geometry import Region


def read_vector(path: str | Path) -> Any:
    """A file's first layer as a GeoDataFrame, or as a plain DataFrame if it has no geometry."""
    if not Path(path).exists():
        raise InputError(f"There is no file {path}. Check its name and folder.")
    geopandas = require("geopandas", "Reading a vector file")
    try:
        return geopandas.read_file(Path(path).resolve(), layer=0)
    except (RuntimeError, ValueError, OSError) as error:
        raise InputError(
            f"{path} cannot be read as a vector layer. Give a GeoPackage, shapefile or GeoJSON."
        ) from error


def read_region(path: str | Path) -> Region:
    """The union of the polygons in the first layer of a GeoPackage, shapefile or GeoJSON file, with its CRS."""
    layer = read_vector(path)
    if not _has_geometry(layer):
        raise InputError(f"{path} has no polygons. Give a polygon layer as the region.")
    return Region.of(layer)


def read_areas(path: str | Path, field: str | None = None) -> dict[str, Region]:
    """A file's polygons by the names in a field; by default in one called name, or else by their numbers.

    Polygons that share a name make one region.
    """
    layer = read_vector(path)
    if not _has_geometry(layer) or (field and field not in layer):
        or_field = f" or no field {field}" if field else ""
        raise InputError(f"{path} has no polygons{or_field}. Give a polygon layer.")
    field = field or next((name for name in layer.columns if name.lower() == "name"), None)
    given_names = layer[field].dropna() if field else {}
    names = [str(given_names.get(number, f"feature {number}")) for number in layer.index]
    areas = layer.assign(_area=names).groupby("_area", sort=False)
    return {str(name): Region.of(polygons) for name, polygons in areas}


def _has_geometry(layer: Any) -> bool:
    return hasattr(layer, "crs")
