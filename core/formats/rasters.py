"""Raster files, through GDAL's bindings inside QGIS and through rasterio elsewhere."""

from __future__ import annotations

import math
import os
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from importlib.util import find_spec
from pathlib import Path
from typing import Callable

import numpy as np
from scipy import ndimage

from ..errors import InputError
from ..packages import require
from ..results import Raster
from ..spatial.crs import is_geographic, metres_per_unit, raising, to_wkt, transform
from .files import whole_file

NODATA = -9999.0
_MOST_DEM_CELLS_ACROSS = 4000


def write_raster(raster: Raster, path: str | os.PathLike[str]) -> None:
    """As a GeoTIFF."""
    grid, target = raster.grid, Path(path)
    geotransform = (grid.west, grid.pixel, 0.0, grid.north, 0.0, -grid.pixel)
    bands = (np.nan_to_num(band, nan=NODATA) for band in raster.values)
    with whole_file(target) as draft:
        draft.touch()
        if not find_spec("osgeo"):
            rasterio = require("rasterio", "Writing a raster")
            shape = {"width": grid.columns, "height": grid.rows, "count": len(raster.bands), "dtype": "float32"}
            place = {"crs": to_wkt(grid.crs) or None, "transform": rasterio.Affine.from_gdal(*geotransform)}
            with rasterio.open(draft, "w", "GTiff", nodata=NODATA, compress="deflate", **shape, **place) as file:
                for number, (name, band) in enumerate(zip(raster.bands, bands), 1):
                    file.write(band, number)
                    file.set_band_description(number, name)
        else:
            from osgeo import gdal

            with raising(gdal):
                options = ["COMPRESS=DEFLATE", "PREDICTOR=3", "INTERLEAVE=BAND"]
                driver = gdal.GetDriverByName("GTiff")
                file = driver.Create(str(draft), grid.columns, grid.rows, len(raster.bands), gdal.GDT_Float32, options)
                file.SetGeoTransform(geotransform)
                file.SetProjection(to_wkt(grid.crs))
                for number, (name, band) in enumerate(zip(raster.bands, bands), 1):
                    file.GetRasterBand(number).SetNoDataValue(NODATA)
                    file.GetRasterBand(number).SetDescription(name)
                    file.GetRasterBand(number).WriteRaster(0, 0, grid.columns, grid.rows, band.tobytes())
                del file
    # Statistics that a viewer left beside an earlier map would be taken for this one's.
    Path(f"{target}.aux.xml").unlink(missing_ok=True)


@dataclass(frozen=True)
class _Source:
    geotransform: tuple[float, ...]
    columns: int
    rows: int
    crs: str
    read: Callable[[tuple[int, int, int, int], tuple[int, int]], np.ndarray]  # a window, averaged to (columns, rows)


@contextmanager
def _opened(path: str) -> Iterator[_Source]:
    try:
        if not find_spec("osgeo"):
            rasterio = require("rasterio", "Reading a raster")
            with rasterio.open(path) as file:

                def read(window: tuple[int, int, int, int], size: tuple[int, int]) -> np.ndarray:
                    options = {"out_shape": size[::-1], "resampling": rasterio.enums.Resampling.average, "masked": True}
                    values = file.read(1, window=rasterio.windows.Window(*window), **options)
                    return values.astype(float).filled(np.nan) * file.scales[0] + file.offsets[0]

                yield _Source(
                    file.transform.to_gdal(), file.width, file.height, file.crs.to_wkt() if file.crs else "", read
                )
            return
        from osgeo import gdal

        with raising(gdal):
            file = gdal.Open(path)
            band = file.GetRasterBand(1)

            def read_band(window: tuple[int, int, int, int], size: tuple[int, int]) -> np.ndarray:
                raw = band.ReadRaster(*window, *size, gdal.GDT_Float32, resample_alg=gdal.GRIORA_Average)
                values = np.frombuffer(raw, np.float32).reshape(size[::-1])
                absent = False if band.GetNoDataValue() is None else values.astype(float) == band.GetNoDataValue()
                return np.where(absent, np.nan, values.astype(float) * (band.GetScale() or 1) + (band.GetOffset() or 0))

            yield _Source(file.GetGeoTransform(), file.RasterXSize, file.RasterYSize, file.GetProjection(), read_band)
    except (RuntimeError, OSError, AttributeError) as error:
        raise InputError(
            f"The DEM {Path(path).name} cannot be read as a raster. Give a file such as a GeoTIFF."
        ) from error


@dataclass(frozen=True)
class DemFile:
    """Heights in metres from a raster's first band, in any CRS and on any grid. `crs` overrides the file's."""

    path: str
    crs: str = ""

    def heights(self, x: np.ndarray, y: np.ndarray, crs: str, smoothing_m: float = 0) -> np.ndarray:
        with _opened(os.fspath(self.path)) as dem:
            own = self.crs or dem.crs
            x, y = transform(x, y, crs, own)
            west, a, b, north, c, d = dem.geotransform
            column, row = np.linalg.solve([[a, b], [c, d]], np.nan_to_num([x - west, y - north], nan=1e30))
            inside = (column >= 0) & (column <= dem.columns) & (row >= 0) & (row <= dem.rows)
            result = np.full(len(x), np.nan)
            if not inside.any():
                return result
            column, row = column[inside], row[inside]
            cell_m = math.hypot(b, d) * metres_per_unit(own)
            if is_geographic(own):
                cell_m *= math.sqrt(math.cos(math.radians(float(np.mean(y[inside])))))
            coarsen = max(1.0, smoothing_m / cell_m, max(np.ptp(column), np.ptp(row)) / _MOST_DEM_CELLS_ACROSS)
            left, top = (max(0, int(part.min() - 2 * coarsen)) for part in (column, row))
            width = min(dem.columns, int(column.max() + 2 * coarsen) + 1) - left
            height = min(dem.rows, int(row.max() + 2 * coarsen) + 1) - top
            size = (math.ceil(width / coarsen), math.ceil(height / coarsen))
            values = dem.read((left, top, width, height), size)
        known = (values > -500) & (values < 9000)  # no land lies beyond these, so the rest are undeclared voids
        at = [(row - top) * size[1] / height - 0.5, (column - left) * size[0] / width - 0.5]
        total, weight = (
            ndimage.map_coordinates(part, at, order=1, mode="nearest")
            for part in (np.where(known, values, 0), known * 1.0)
        )
        result[inside] = np.where(weight > 0.2, total / np.maximum(weight, 0.2), np.nan)
        return result
