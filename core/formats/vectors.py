"""Vector files through geopandas, for the Python API and the command."""

from __future__ import annotations

import warnings
from pathlib import Path
from typing import Any

from ..errors import InputError
from ..packages import require
from ..results import Table
from ..spatial.geometry import Region
from .files import whole_file


def read_vector(path: str | Path) -> Any:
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
    """The union of a file's polygons."""
    layer = read_vector(path)
    if not hasattr(layer, "crs"):
        raise InputError(f"{path} has no polygons. Give a polygon layer as the region.")
    return Region.of(layer)


def read_areas(path: str | Path, field: str | None = None) -> dict[str, Region]:
    """A file's polygons by the names in a field; by default in one called name, or else by their numbers."""
    layer = read_vector(path)
    if not hasattr(layer, "crs") or (field and field not in layer):
        raise InputError(f"{path} has no polygons{f' or no field {field}' if field else ''}. Give a polygon layer.")
    field = field or next((name for name in layer.columns if name.lower() == "name"), None)
    names = [f"feature {at}" if not field or layer[field].isna()[at] else str(layer[field][at]) for at in layer.index]
    return {str(name): Region.of(rows) for name, rows in layer.assign(_area=names).groupby("_area", sort=False)}


def write_vector(table: Table, path: Path) -> None:
    with whole_file(path) as draft, warnings.catch_warnings():
        warnings.filterwarnings("ignore", message="'crs' was not provided")
        table.to_geodataframe().to_file(draft, layer=path.stem, driver="GPKG")
