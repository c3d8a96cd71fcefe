"""Vector files through geopandas, for the Python API and the command."""

from __future__ import annotations

import warnings
from pathlib import Path
from typing import Any

from ..errors import InputError, require
from ..results import Table
from ..spatial.geometry import Region
from .files import whole_file


def read_vector(path: str | Path) -> Any:
    if not Path(path).exists():
        raise InputError(f"There is no file {path}. Check its name and folder.")
    geopandas = require("geopandas", "Reading a vector file")
    try:
        return geopandas.read_file(Path(path).resolve())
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


def write_vector(table: Table, path: Path) -> None:
    with whole_file(path) as draft, warnings.catch_warnings():
        warnings.filterwarnings("ignore", message="'crs' was not provided")
        table.to_geodataframe().to_file(draft, layer=path.stem, driver="GPKG")
