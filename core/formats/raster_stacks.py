"""NetCDF and GeoTIFF files of many bands, through GDAL's bindings inside QGIS and through rasterio elsewhere."""

from __future__ import annotations

import warnings
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass
from pathlib import Path
from typing import Callable

import numpy as np

from ..errors import InputError
from ..packages import require
from ..spatial.crs import raising
from .rasters import GeoTransform, Window, has_gdal

# A file is opened with this driver alone, since others, such as VRT, may fetch what a file points to.
DRIVERS = {".nc": "netCDF", ".nc4": "netCDF", ".cdf": "netCDF", ".tif": "GTiff", ".tiff": "GTiff"}


@dataclass(frozen=True)
class OpenStack:
    """A GeoTIFF, or one variable of a NetCDF file. A NetCDF file of several has no bands, and lists its `variables`."""

    geotransform: GeoTransform
    columns: int
    rows: int
    crs: str
    variables: list[str]
    coordinates: list[str]  # of an uneven or curved grid: the variables of its longitudes and its latitudes
    tags: dict[str, str]  # the file's, such as "time#units"
    band_tags: dict[str, str]  # the first band's
    band_names: list[str]
    unit: str
    read: Callable[[Sequence[int], Window], np.ndarray]  # by band (from 1), row and column; unpacked, NaN for no data


@contextmanager
def opened_stack(path: Path, variable: str = "") -> Iterator[OpenStack]:
    """A local file whose suffix is one of `DRIVERS`."""
    open_stack = _opened_with_gdal if has_gdal() else _opened_with_rasterio
    name = f'NETCDF:"{path.absolute()}":{variable}' if variable else str(path.absolute())
    try:
        with open_stack(name, DRIVERS[path.suffix.lower()]) as stack:
            yield stack
    except (RuntimeError, OSError, AttributeError) as error:
        raise InputError(
            f"{path.name} cannot be read as a NetCDF grid or a GeoTIFF. Download it again, or leave it out."
        ) from error


def _variables(subdatasets: Sequence[str]) -> list[str]:
    return [name.rpartition(":")[2] for name in subdatasets]


def _coordinates(geolocation: dict[str, str]) -> list[str]:
    return _variables([geolocation[key] for key in ("X_DATASET", "Y_DATASET") if key in geolocation])


@contextmanager
def _opened_with_gdal(name: str, driver: str) -> Iterator[OpenStack]:
    from osgeo import gdal

    with raising(gdal):
        # Without a list of siblings, GDAL would list a folder of thousands of days anew for each of them.
        file = gdal.OpenEx(name, gdal.OF_RASTER, allowed_drivers=[driver], sibling_files=[Path(name).name])
        bands = [file.GetRasterBand(number + 1) for number in range(file.RasterCount)]

        def read(numbers: Sequence[int], window: Window) -> np.ndarray:
            content = file.ReadRaster(
                xoff=window.left,
                yoff=window.top,
                xsize=window.width,
                ysize=window.height,
                buf_type=gdal.GDT_Float64,
                band_list=list(numbers),
            )
            values = np.frombuffer(content).reshape(len(numbers), window.height, window.width).copy()
            for field, number in zip(values, numbers):
                band = bands[number - 1]
                if band.GetNoDataValue() is not None:
                    field[np.isclose(field, band.GetNoDataValue(), rtol=1e-7, atol=0)] = np.nan
                field *= band.GetScale() or 1
                field += band.GetOffset() or 0
            return values

        yield OpenStack(
            geotransform=GeoTransform(*file.GetGeoTransform()),
            columns=file.RasterXSize,
            rows=file.RasterYSize,
            crs=file.GetProjection(),
            variables=_variables([subdataset for subdataset, _ in file.GetSubDatasets()]),
            coordinates=_coordinates(file.GetMetadata("GEOLOCATION") or {}),
            tags=file.GetMetadata(),
            band_tags=bands[0].GetMetadata() if bands else {},
            band_names=[band.GetDescription() for band in bands],
            unit=bands[0].GetUnitType() if bands else "",
            read=read,
        )


@contextmanager
def _opened_with_rasterio(name: str, driver: str) -> Iterator[OpenStack]:
    rasterio = require("rasterio", "Reading a raster")
    with warnings.catch_warnings():
        warnings.simplefilter("ignore", rasterio.errors.NotGeoreferencedWarning)  # as a list of variables is not
        file = rasterio.open(name, driver=driver)
    with file:

        def read(numbers: Sequence[int], window: Window) -> np.ndarray:
            cells = rasterio.windows.Window(window.left, window.top, window.width, window.height)
            values = file.read(list(numbers), window=cells, masked=True).astype(float).filled(np.nan)
            bands = np.array(numbers) - 1
            return values * np.array(file.scales)[bands, None, None] + np.array(file.offsets)[bands, None, None]

        yield OpenStack(
            geotransform=GeoTransform(*file.transform.to_gdal()),
            columns=file.width,
            rows=file.height,
            crs=file.crs.to_wkt() if file.crs else "",
            variables=_variables(file.subdatasets),
            coordinates=_coordinates(file.tags(ns="GEOLOCATION")),
            tags=file.tags(),
            band_tags=file.tags(1) if file.count else {},
            band_names=[description or "" for description in file.descriptions],
            unit=(file.units[0] or "") if file.count else "",
            read=read,
        )
