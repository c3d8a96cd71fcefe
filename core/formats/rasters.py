"""Raster files, through GDAL's bindings inside QGIS and through rasterio elsewhere."""

from __future__ import annotations

import json
import math
import os
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass, replace
from importlib.util import find_spec
from pathlib import Path
from typing import Any, Callable, NamedTuple

import numpy as np
from scipy import ndimage

from ..captions import with_recipes
from ..errors import InputError
from ..packages import require
from ..results import Grid, Raster
from ..spatial.crs import is_geographic, metres_per_unit, raising, to_wkt, transform
from ..stations import METRES_A_FOOT, on_land
from .files import FilePath, write_bytes
from .memory_files import memory_file

NODATA = -9999.0

_MOST_DEM_CELLS_ACROSS = 4000  # a finer DEM is averaged as it is read, to bound the memory
_MOST_CELLS_SEARCHED_ACROSS = 2000  # for undeclared voids; in a finer DEM a sample of the cells is searched
_MARGIN_CELLS = 2  # read around the points, so that each has neighbours to interpolate between
_FAR_OUTSIDE = 1e30  # stands for a coordinate that could not be transformed
_VOID_CODES = (-999, -9999, -32767, -32768)  # which files often hold without declaring them
_METRES_IN_UNIT = {
    **dict.fromkeys(("ft", "foot", "feet", "ftus", "us-ft", "foot_us", "us survey foot"), METRES_A_FOOT),
    **dict.fromkeys(("cm", "centimetre", "centimeter", "centimetres", "centimeters"), 0.01),
    **dict.fromkeys(("dm", "decimetre", "decimeter", "decimetres", "decimeters"), 0.1),
    **dict.fromkeys(("km", "kilometre", "kilometer", "kilometres", "kilometers"), 1000.0),
}
_LEAST_KNOWN_WEIGHT = 0.2  # beside voids, a point has a value if more of its bilinear weight is on known cells


class GeoTransform(NamedTuple):
    """GDAL's six numbers: x = left + column * x_per_column + row * x_per_row, and likewise y from top."""

    left: float
    x_per_column: float
    x_per_row: float
    top: float
    y_per_column: float
    y_per_row: float

    @classmethod
    def of(cls, grid: Grid) -> GeoTransform:
        return cls(
            left=grid.west,
            x_per_column=grid.pixel,
            x_per_row=0.0,
            top=grid.north,
            y_per_column=0.0,
            y_per_row=-grid.pixel,
        )

    def cells_at(self, x: np.ndarray, y: np.ndarray) -> np.ndarray:
        """The columns and the rows of points, in fractions of a cell from the upper left corner."""
        steps = [[self.x_per_column, self.x_per_row], [self.y_per_column, self.y_per_row]]
        return np.linalg.solve(steps, np.nan_to_num([x - self.left, y - self.top], nan=_FAR_OUTSIDE))


def has_gdal() -> bool:
    """Whether GDAL's bindings are installed, as they are in QGIS."""
    return find_spec("osgeo") is not None


# Writing


# A domain of its own, so that GDAL does not pass a map's words on to the rasters that are made from it.
_STYLE_DOMAIN = "ISOHYET"


def write_raster(raster: Raster, path: FilePath) -> None:
    """Write a compressed GeoTIFF of 32-bit floats, with its style, each band's name, and NODATA for NaN."""
    if has_gdal():
        with memory_file(Path(path)) as file:
            _write_with_gdal(raster, file.name)
            file.save()
    else:
        with require("rasterio", "Writing a raster").MemoryFile() as file:
            _write_with_rasterio(raster, file.name)
            write_bytes(path, file.read())


def _write_with_gdal(raster: Raster, path: str) -> None:
    from osgeo import gdal

    grid = raster.grid
    with raising(gdal):
        file = gdal.GetDriverByName("GTiff").Create(
            path,
            xsize=grid.columns,
            ysize=grid.rows,
            bands=len(raster.bands),
            eType=gdal.GDT_Float32,
            options=["COMPRESS=DEFLATE", "PREDICTOR=3", "INTERLEAVE=BAND"],
        )
        file.SetGeoTransform(GeoTransform.of(grid))
        file.SetProjection(to_wkt(grid.crs))
        file.SetMetadata(_style_tags(raster), _STYLE_DOMAIN)
        for number, (name, values) in enumerate(zip(raster.bands, raster.values), start=1):
            band = file.GetRasterBand(number)
            band.SetNoDataValue(NODATA)
            band.SetDescription(name)
            band.WriteRaster(0, 0, grid.columns, grid.rows, np.nan_to_num(values, nan=NODATA).tobytes())
        band = file = None  # GDAL closes a file when nothing refers to it


def _write_with_rasterio(raster: Raster, path: str) -> None:
    rasterio = require("rasterio", "Writing a raster")
    grid = raster.grid
    with rasterio.open(
        path,
        mode="w",
        driver="GTiff",
        width=grid.columns,
        height=grid.rows,
        count=len(raster.bands),
        dtype="float32",
        crs=to_wkt(grid.crs) or None,
        transform=rasterio.Affine.from_gdal(*GeoTransform.of(grid)),
        nodata=NODATA,
        compress="deflate",
    ) as file:
        file.update_tags(ns=_STYLE_DOMAIN, **_style_tags(raster))
        for number, (name, values) in enumerate(zip(raster.bands, raster.values), start=1):
            file.write(np.nan_to_num(values, nan=NODATA), number)
            file.set_band_description(number, name)


def _style_tags(raster: Raster) -> dict[str, str]:
    style = with_recipes({**raster.style, "bands": raster.bands})
    style["phrases"].sort(key=lambda each: each[0])  # with the keys, so that a run that is loaded gives the same bytes
    return {"STYLE": json.dumps(style, default=str, sort_keys=True)} if raster.style else {}


# Reading


def style_in_raster(path: FilePath) -> dict[str, Any]:
    """The style that `write_raster` kept in a GeoTIFF; empty for any other raster. This needs GDAL."""
    from osgeo import gdal

    try:
        with raising(gdal):
            file = gdal.Open(str(path))
            return dict(json.loads(file.GetMetadataItem("STYLE", _STYLE_DOMAIN) or "{}"))
    except (RuntimeError, ValueError, TypeError):
        return {}


@dataclass(frozen=True)
class Window:
    """A rectangle of a file's cells, and the number of columns and rows to which it is averaged as it is read."""

    left: int
    top: int
    width: int
    height: int
    columns: int
    rows: int

    @classmethod
    def whole_cells(cls, left: int, top: int, *, width: int, height: int) -> Window:
        """A window that is read as it is."""
        return cls(left=left, top=top, width=width, height=height, columns=width, rows=height)


@dataclass(frozen=True)
class _OpenRaster:
    geotransform: GeoTransform
    columns: int
    rows: int
    crs: str
    unit: str  # of the first band, as the file states it
    scale: float
    offset: float
    # The first band's own numbers by row and column, with NaN for no data. Cells are averaged, or with False sampled.
    read: Callable[[Window, bool], np.ndarray]

    @property
    def bounds(self) -> tuple[float, float, float, float]:
        place = self.geotransform
        columns, rows = np.meshgrid([0, self.columns], [0, self.rows])
        x = place.left + columns * place.x_per_column + rows * place.x_per_row
        y = place.top + columns * place.y_per_column + rows * place.y_per_row
        return x.min(), y.min(), x.max(), y.max()


@contextmanager
def _opened(path: str) -> Iterator[_OpenRaster]:
    open_raster = _opened_with_gdal if has_gdal() else _opened_with_rasterio
    try:
        with open_raster(path) as raster:
            yield raster
    except (RuntimeError, OSError, AttributeError) as error:
        raise InputError(
            f"The DEM {Path(path).name} cannot be read as a raster. Give a file such as a GeoTIFF."
        ) from error


@contextmanager
def _opened_with_gdal(path: str) -> Iterator[_OpenRaster]:
    from osgeo import gdal

    with raising(gdal):
        file = gdal.Open(path)
        band = file.GetRasterBand(1)

        def read(window: Window, averaged: bool) -> np.ndarray:
            content = band.ReadRaster(
                xoff=window.left,
                yoff=window.top,
                xsize=window.width,
                ysize=window.height,
                buf_xsize=window.columns,
                buf_ysize=window.rows,
                buf_type=gdal.GDT_Float32,
                resample_alg=gdal.GRIORA_Average if averaged else gdal.GRIORA_NearestNeighbour,
            )
            values = np.frombuffer(content, np.float32).reshape(window.rows, window.columns).astype(float)
            if band.GetNoDataValue() is not None:
                values[values == band.GetNoDataValue()] = np.nan
            return values

        yield _OpenRaster(
            geotransform=GeoTransform(*file.GetGeoTransform()),
            columns=file.RasterXSize,
            rows=file.RasterYSize,
            crs=file.GetProjection(),
            unit=band.GetUnitType(),
            scale=band.GetScale() or 1,
            offset=band.GetOffset() or 0,
            read=read,
        )


@contextmanager
def _opened_with_rasterio(path: str) -> Iterator[_OpenRaster]:
    rasterio = require("rasterio", "Reading a raster")
    with rasterio.open(path) as file:

        def read(window: Window, averaged: bool) -> np.ndarray:
            values = file.read(
                1,
                window=rasterio.windows.Window(window.left, window.top, window.width, window.height),
                out_shape=(window.rows, window.columns),
                resampling=rasterio.enums.Resampling["average" if averaged else "nearest"],
                masked=True,
            )
            return values.astype(float).filled(np.nan)

        yield _OpenRaster(
            geotransform=GeoTransform(*file.transform.to_gdal()),
            columns=file.width,
            rows=file.height,
            crs=file.crs.to_wkt() if file.crs else "",
            unit=file.units[0] or "",
            scale=file.scales[0],
            offset=file.offsets[0],
            read=read,
        )


class DemFacts(NamedTuple):
    """What a DEM's file says of itself."""

    bounds: tuple[float, float, float, float]  # west, south, east and north
    crs: str
    unit: str  # of its heights; empty if it states none
    unit_m: float


@dataclass(frozen=True)
class DemFile:
    """An elevation model: heights in metres from a raster's first band, in any CRS and on any grid.

    The scale, offset and unit that the file states are applied. Codes such as -9999 are voids, declared or not.

    Parameters
    ----------
    path
        Any raster that GDAL reads. It is opened anew for each call.
    crs
        If given, it takes the place of the file's own.
    unit
        If given, such as "ft", it takes the place of the file's own.
    """

    path: str
    crs: str = ""
    unit: str = ""

    def about(self) -> DemFacts:
        """Where it lies, and the unit of its heights."""
        with _opened(os.fspath(self.path)) as dem:
            return DemFacts(dem.bounds, self.crs or dem.crs, self.unit or dem.unit, unit_m=self._unit_m(dem))

    def _unit_m(self, dem: _OpenRaster) -> float:
        return _METRES_IN_UNIT.get((self.unit or dem.unit).strip().lower(), 1.0)

    def heights(self, x: np.ndarray, y: np.ndarray, crs: str, smoothing_m: float = 0) -> np.ndarray:
        """The height in metres at each point, bilinear between cells. It is NaN outside the DEM and in its voids.

        Parameters
        ----------
        x, y
            Coordinates in `crs`, each of shape (points,).
        smoothing_m
            The DEM is first averaged to cells of about this size, if its own are smaller.
        """
        heights = np.full(len(x), np.nan)
        with _opened(os.fspath(self.path)) as dem:
            dem_crs = self.crs or dem.crs
            x, y = transform(x, y, crs, dem_crs)
            if is_geographic(dem_crs):  # its longitudes may go on beyond 180°
                west, _, east, _ = dem.bounds
                x = np.where(x < west, x + 360, np.where(x > east, x - 360, x))
            columns, rows = dem.geotransform.cells_at(x, y)
            inside = (columns >= 0) & (columns <= dem.columns) & (rows >= 0) & (rows <= dem.rows)
            if not inside.any():
                return heights
            cell_m = _cell_size_m(dem.geotransform, dem_crs, y[inside])
            window = _window_around(dem, columns[inside], rows[inside], least_coarsening=smoothing_m / cell_m)
            cells = _heights_in(dem, window, self._unit_m(dem))
        heights[inside] = interpolated(cells, window, columns[inside], rows[inside])
        return heights


def _heights_in(dem: _OpenRaster, window: Window, unit_m: float) -> np.ndarray:
    """Metres by row and column, with NaN in voids. GDAL would average an undeclared void into the ground around it."""

    def in_metres(numbers: np.ndarray) -> np.ndarray:
        return on_land((np.where(np.isin(numbers, _VOID_CODES), np.nan, numbers) * dem.scale + dem.offset) * unit_m)

    if (window.columns, window.rows) != (window.width, window.height):
        columns = max(window.columns, min(window.width, _MOST_CELLS_SEARCHED_ACROSS))
        rows = max(window.rows, min(window.height, _MOST_CELLS_SEARCHED_ACROSS))
        numbers = dem.read(replace(window, columns=columns, rows=rows), False)
        finer = in_metres(numbers)
        if (np.isnan(finer) & ~np.isnan(numbers)).any():
            return _averaged(finer, window)
    return in_metres(dem.read(window, True))


def _averaged(cells: np.ndarray, window: Window) -> np.ndarray:
    """The means of the known cells, in as many rows and columns as the window has."""
    first_rows = np.arange(window.rows) * cells.shape[0] // window.rows
    first_columns = np.arange(window.columns) * cells.shape[1] // window.columns

    def sums(values: np.ndarray) -> np.ndarray:
        return np.add.reduceat(np.add.reduceat(values, first_rows, axis=0, dtype=float), first_columns, axis=1)

    counts = sums(~np.isnan(cells))
    return sums(np.nan_to_num(cells)) / np.where(counts > 0, counts, np.nan)


def _cell_size_m(geotransform: GeoTransform, crs: str, y: np.ndarray) -> float:
    """The height of a cell. In degrees, it is the side of a square of the cell's area at the points' mean latitude."""
    size = math.hypot(geotransform.x_per_row, geotransform.y_per_row) * metres_per_unit(crs)
    if is_geographic(crs):
        size *= math.sqrt(math.cos(math.radians(float(np.mean(y)))))
    return size


def _window_around(dem: _OpenRaster, columns: np.ndarray, rows: np.ndarray, least_coarsening: float) -> Window:
    """The window that holds the points. Its coarsening is how many of the file's cells make the side of one of its."""
    cells_across = max(np.ptp(columns), np.ptp(rows))
    coarsening = max(1.0, least_coarsening, cells_across / _MOST_DEM_CELLS_ACROSS)
    margin = _MARGIN_CELLS * coarsening
    left = max(0, int(columns.min() - margin))
    top = max(0, int(rows.min() - margin))
    width = min(dem.columns, int(columns.max() + margin) + 1) - left
    height = min(dem.rows, int(rows.max() + margin) + 1) - top
    return Window(
        left=left,
        top=top,
        width=width,
        height=height,
        columns=math.ceil(width / coarsening),
        rows=math.ceil(height / coarsening),
    )


def interpolated(cells: np.ndarray, window: Window, columns: np.ndarray, rows: np.ndarray) -> np.ndarray:
    """Bilinear values at these columns and rows of the file, with the weight of NaN cells shared among the others."""
    is_known = ~np.isnan(cells)
    # scipy counts from the centre of the first cell, not from its corner.
    places = [
        (rows - window.top) * window.rows / window.height - 0.5,
        (columns - window.left) * window.columns / window.width - 0.5,
    ]
    weighted_sum = ndimage.map_coordinates(np.where(is_known, cells, 0), places, order=1, mode="nearest")
    if is_known.all():
        return weighted_sum
    weight = ndimage.map_coordinates(is_known.astype(float), places, order=1, mode="nearest")
    return np.where(weight > _LEAST_KNOWN_WEIGHT, weighted_sum / np.maximum(weight, _LEAST_KNOWN_WEIGHT), np.nan)
