"""Vector files written without QGIS, through pyogrio."""

from __future__ import annotations

import io
import warnings
from pathlib import Path
from typing import Any

import shapely

from ..errors import OutputError
from ..packages import require
from ..results import Table
from .drafts import together
from .features import DRIVERS
from .files import whole_file, write_bytes
from .write_failures import check_room_for


def write_features(table: Table, path: Path) -> None:
    """Write a table in the format of the path's ending, one of DRIVERS. It replaces an older file only when whole."""
    pyogrio = require("pyogrio", "Writing a vector file")
    driver = DRIVERS[path.suffix.lower()]
    frame = table.to_geodataframe() if table.geometry_type else table.frame
    frame = frame.astype(dict.fromkeys(frame.select_dtypes(bool), "int64"))  # 0 and 1, as the toolbox writes them
    # With no shape to tell it by, the layer would have no type, and QGIS could not style it.
    has_shapes = table.geometry is not None and shapely.is_geometry(table.geometry).any()
    options = {
        "layer": path.stem,
        "driver": driver,
        "geometry_type": None if has_shapes else table.geometry_type or None,
        # FlatGeobuf's index would reorder the rows, and refuses one with no geometry.
        "layer_options": {"SPATIAL_INDEX": "NO"} if driver == "FlatGeobuf" else None,
    }
    try:
        with warnings.catch_warnings():
            warnings.filterwarnings("ignore", message="'crs' was not provided|Column names longer|Normalized/laundered")
            if driver == "ESRI Shapefile":
                _write_shapefile(pyogrio, frame, path, options)
            else:
                content = io.BytesIO()  # on a disk, GDAL would pass over a write that fails
                pyogrio.write_dataframe(frame, content, **options)
                write_bytes(path, content.getvalue())
    except RuntimeError as error:
        raise OutputError(f"{path} cannot be written: {error}. Choose another format or place.") from error


def _write_shapefile(pyogrio: Any, frame: Any, path: Path, options: dict[str, Any]) -> None:
    """pyogrio cannot write one into memory, so the disk is asked whether it is full, and the parts are read back."""
    with together() as drafts, whole_file(path) as draft:
        shapes = draft.parent / f".parts-{path.name}" / f"{path.stem}.shp"
        shapes.parent.mkdir()
        try:
            pyogrio.write_dataframe(frame, shapes, **options)
        finally:
            parts = list(shapes.parent.iterdir())
            check_room_for(1, shapes.parent, after=max((part.stat().st_size for part in parts), default=0))
        written = pyogrio.read_dataframe(shapes)
        if _contents(written) != _contents(frame):
            raise OutputError(f"{path} cannot be written: it was not whole when read back. Choose another disk.")
        for part in parts:
            part.replace(draft if part == shapes else drafts.new(path.with_name(part.name)))


def _contents(frame: Any) -> tuple[int, int, bool]:
    """The numbers of rows and of shapes, and whether there is a CRS."""
    shapes = frame.geometry.to_numpy()
    return len(frame), int((shapely.is_geometry(shapes) & ~shapely.is_empty(shapes)).sum()), frame.crs is not None
