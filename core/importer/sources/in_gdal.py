"""A file's bytes, opened by one of GDAL's drivers."""

from __future__ import annotations

import secrets
from collections.abc import Iterator
from contextlib import contextmanager

from ...formats.rasters import has_gdal
from ...spatial.crs import raising


def gdal_reads(driver: str) -> bool:
    """Whether GDAL's bindings are installed, with this driver."""
    if not has_gdal():
        return False
    from osgeo import gdal

    return gdal.GetDriverByName(driver) is not None


@contextmanager
def memory_file(data: bytes, suffix: str) -> Iterator[str]:
    """A path under which GDAL finds these bytes. Meanwhile its errors are raised, as RuntimeError."""
    from osgeo import gdal, ogr, osr

    path = f"/vsimem/{secrets.token_hex(8)}{suffix}"
    gdal.FileFromMemBuffer(path, data)
    try:
        with raising(gdal), raising(ogr), raising(osr):
            yield path
    finally:
        gdal.Unlink(path)


@contextmanager
def gdal_setting(name: str, value: str) -> Iterator[None]:
    """One of GDAL's options, for a while. Only from 3.7 can GDAL's bindings keep it to this thread."""
    from osgeo import gdal

    if hasattr(gdal, "config_options"):
        with gdal.config_options({name: value}):
            yield
        return
    before = gdal.GetConfigOption(name)
    gdal.SetConfigOption(name, value)
    try:
        yield
    finally:
        gdal.SetConfigOption(name, before)
