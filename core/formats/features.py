"""The features of a layer as plain data, and vector files read without QGIS."""

from __future__ import annotations

from dataclasses import dataclass
from datetime import date
from pathlib import Path
from typing import Any

import numpy as np
import pandas as pd
import shapely

from ..errors import InputError
from ..packages import require

DRIVERS = {".gpkg": "GPKG", ".shp": "ESRI Shapefile", ".geojson": "GeoJSON", ".fgb": "FlatGeobuf"}


@dataclass(frozen=True, eq=False, repr=False)
class Features:
    """A layer's rows, whether QGIS or a file gave them.

    A value is None, a number or text, and a date is text such as 1987-03-04.
    """

    name: str
    columns: dict[str, list[Any]]  # by field
    numbers: list[int]  # the features' ids
    geometry: np.ndarray | None  # a shapely geometry or None for each; None for a plain table
    crs: str  # WKT or an authority code; empty when unknown

    def __len__(self) -> int:
        return len(self.numbers)

    @property
    def fields(self) -> list[str]:
        """The names of the fields."""
        return list(self.columns)

    def find(self, name: str) -> str | None:
        """The field of this name, or else one that differs only in case."""
        if name in self.columns:
            return name
        return next((field for field in self.columns if field.lower() == name.lower()), None)

    def column(self, name: str | None) -> list[Any]:
        """The values of a field; all None if there is no such field."""
        field = self.find(name) if name else None
        return [None] * len(self) if field is None else self.columns[field]

    def places(self) -> np.ndarray:
        """x and y by feature, NaN for one with no geometry. A line or a polygon gives a point that lies on it."""
        places = np.full((len(self), 2), np.nan)
        if self.geometry is not None:
            drawn = shapely.is_geometry(self.geometry) & ~shapely.is_empty(self.geometry)
            shapes = self.geometry[drawn]
            is_point = shapely.get_dimensions(shapes) == 0
            points = np.where(is_point, shapely.centroid(shapes), shapely.point_on_surface(shapes))
            places[drawn] = np.column_stack([shapely.get_x(points), shapely.get_y(points)])
        return places

    @classmethod
    def of_frame(cls, frame: pd.DataFrame, name: str) -> Features:
        """From a pandas table, or a GeoDataFrame with its geometry and CRS."""
        geometry = None
        crs = ""
        if getattr(frame, "active_geometry_name", None):
            geometry = frame.geometry.to_numpy()
            if frame.crs is not None:
                code = frame.crs.to_epsg(min_confidence=100)
                crs = f"EPSG:{code}" if code else frame.crs.to_wkt()
            frame = frame.drop(columns=frame.active_geometry_name)
        columns = {str(field): [_plain(cell) for cell in cells.tolist()] for field, cells in frame.items()}
        numbers = frame.index.tolist() if pd.api.types.is_integer_dtype(frame.index) else list(range(len(frame)))
        return cls(name, columns, numbers=numbers, geometry=geometry, crs=crs)


def _plain(cell: Any) -> Any:
    if pd.isna(cell) is True:
        return None
    return cell.strftime("%Y-%m-%d") if isinstance(cell, date) else cell


def read_features(path: Path, *, layer: str | None = None, where: str | None = None) -> Features:
    """The features of a vector file: of its first or its named layer, and only those that meet `where`, in SQL."""
    if not path.exists():
        raise InputError(f"There is no file {path}. Check its name and folder.")
    pyogrio = require("pyogrio", "Reading a vector file")
    try:
        frame = pyogrio.read_dataframe(path.resolve(), layer=layer or 0, where=where, fid_as_index=True)
        about = pyogrio.read_info(path.resolve(), layer=layer or 0)
    except (RuntimeError, ValueError, OSError) as error:
        part = "".join(f" {key} '{value}'" for key, value in (("with the layer", layer), ("where", where)) if value)
        raise InputError(
            f"{path} cannot be read as a vector layer{part}. Give a GeoPackage, shapefile or GeoJSON."
        ) from error
    # An empty cell would turn a field of whole numbers into floats, and the id 40700 into 40700.0.
    whole = [field for field, dtype in zip(about["fields"], about["dtypes"]) if dtype.startswith("int")]
    return Features.of_frame(frame.astype(dict.fromkeys(whole, "Int64")), path.stem)
