"""A run's raster as a table of PostGIS raster tiles, which QGIS opens from its browser."""

from __future__ import annotations

import re
import struct
from collections.abc import Iterator

import numpy as np

from ..formats.rasters import NODATA
from ..results import Raster
from ..spatial.crs import epsg_code
from .database import Transaction

_TILE_CELLS = 256  # along each side

# The parts of a tile in PostGIS's well-known binary, in their order.
_TILE_START = struct.Struct("<BHH")  # byte order, version, number of bands
_LITTLE_ENDIAN = 1
_TILE_PLACE = struct.Struct("<6d")  # scale in x and y, upper left x and y, skew in x and y
_TILE_SHAPE = struct.Struct("<iHH")  # SRID, columns, rows
_HAS_NODATA = 0x40
_FLOAT32 = 10
_BAND_START = struct.pack("<Bf", _HAS_NODATA | _FLOAT32, NODATA)


def table_name(run_id: int, output: str) -> str:
    """Such as run_12_raster. It is safe in SQL without quotes."""
    return f"run_{int(run_id)}_{re.sub('[^a-z0-9_]', '', output.lower())}"


def known_srid(transaction: Transaction, crs: str) -> int:
    """The EPSG code of a CRS, or 0 if it has none that the database knows."""
    code = epsg_code(crs)
    if code and transaction.run("SELECT 1 FROM spatial_ref_sys WHERE srid = ?", code):
        return code
    return 0


def create_table(transaction: Transaction, table: str, raster: Raster, *, srid: int, comment: str) -> None:
    """Create and fill a table with a row for each tile."""
    transaction.run(f"CREATE TABLE {table} (rid integer PRIMARY KEY, rast raster NOT NULL)")
    for number, tile in enumerate(_tiles(raster, srid), start=1):
        transaction.run(f"INSERT INTO {table} VALUES (?, ?::raster)", number, tile.hex())  # nosec B608  # our own names; values are bound
    transaction.run(f"CREATE INDEX ON {table} USING gist (ST_ConvexHull(rast))")
    transaction.run(f"COMMENT ON TABLE {table} IS ?", comment)
    for name, check in _constraints(raster, srid).items():
        transaction.run(f"ALTER TABLE {table} ADD CONSTRAINT enforce_{name}_rast CHECK ({check})")


def _tiles(raster: Raster, srid: int) -> Iterator[bytes]:
    grid = raster.grid
    for top in range(0, grid.rows, _TILE_CELLS):
        for left in range(0, grid.columns, _TILE_CELLS):
            window = raster.values[:, top : top + _TILE_CELLS, left : left + _TILE_CELLS]
            bands = np.nan_to_num(window, nan=NODATA).astype("<f4")
            band_count, rows, columns = bands.shape
            scale = (grid.pixel, -grid.pixel)
            corner = (grid.west + left * grid.pixel, grid.north - top * grid.pixel)
            header = (
                _TILE_START.pack(_LITTLE_ENDIAN, 0, band_count)
                + _TILE_PLACE.pack(*scale, *corner, 0, 0)
                + _TILE_SHAPE.pack(srid, columns, rows)
            )
            yield header + b"".join(_BAND_START + band.tobytes() for band in bands)


def _constraints(raster: Raster, srid: int) -> dict[str, str]:
    """The checks from which raster_columns, and so QGIS, learns the grid.

    AddRasterConstraints would do, but it fails on schema names that need quoting.
    """
    pixel = raster.grid.pixel
    band_count = len(raster.bands)

    def for_each_band(value: str) -> str:
        return "'{" + ",".join([value] * band_count) + "}'"

    return {
        "srid": f"st_srid(rast) = {srid}",
        "scalex": f"round(st_scalex(rast)::numeric, 10) = round({pixel:.12f}::numeric, 10)",
        "scaley": f"round(st_scaley(rast)::numeric, 10) = round(-({pixel:.12f}::numeric), 10)",
        "num_bands": f"st_numbands(rast) = {band_count}",
        "pixel_types": f"_raster_constraint_pixel_types(rast) = {for_each_band('32BF')}::text[]",
        "nodata_values": f"_raster_constraint_nodata_values(rast) = {for_each_band(f'{NODATA:g}')}::numeric[]",
        "out_db": f"_raster_constraint_out_db(rast) = {for_each_band('f')}::boolean[]",
    }
