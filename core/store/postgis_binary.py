"""PostgreSQL's binary COPY format for our arrays, and PostGIS's well-known binary for rasters."""

from __future__ import annotations

import struct
from collections.abc import Iterator

import numpy as np

from ..formats.rasters import NODATA
from ..results import Raster
from .database import SeriesRow, YearRows

HEADER = b"PGCOPY\n\xff\r\n\0" + bytes(8)
TRAILER = b"\xff\xff"
_NULL = b"\xff" * 4
_FLOAT8 = 701
_ELEMENT = np.dtype([("length", ">i4"), ("value", ">f8")])
_ARRAY_HEADER = 20
_TILE = 256


def _arrays(values: np.ndarray, edges: np.ndarray) -> list[bytes]:
    elements = np.empty(len(values), _ELEMENT)
    elements["length"], elements["value"] = 8, values
    data, ends = elements.tobytes(), edges.tolist()
    return [
        struct.pack(">6i", _ARRAY_HEADER + 12 * (end - start), 1, 0, _FLOAT8, end - start, 1)
        + data[12 * start : 12 * end]
        for start, end in zip(ends, ends[1:])
    ]


def series_rows(step: str, gauge: YearRows) -> bytes:
    start = struct.pack(">hiii", 5, 4, gauge.station, len(step)) + step.encode()
    counts = [_NULL] * len(gauge.years) if gauge.extra is None else _arrays(gauge.extra, gauge.edges)
    rows = zip(gauge.years.tolist(), _arrays(gauge.values, gauge.edges), counts)
    return b"".join(part for year, *arrays in rows for part in (start, struct.pack(">ii", 4, year), *arrays))


def total_rows(gauge: YearRows) -> bytes:
    rows = zip(gauge.years.tolist(), _arrays(gauge.values, gauge.edges), np.asarray(gauge.extra).tolist())
    return b"".join(
        struct.pack(">h4i", 4, 4, gauge.station, 4, year)
        + months
        + (struct.pack(">id", 8, total) if total == total else _NULL)
        for year, months, total in rows
    )


def read_series(data: memoryview) -> Iterator[SeriesRow]:
    """Rows of station, year, rain and wet days."""
    at = len(HEADER)

    def array() -> np.ndarray | None:
        nonlocal at
        length = struct.unpack_from(">i", data, at)[0]
        at += 4 + max(length, 0)
        if length < 0:
            return None
        if struct.unpack_from(">i", data, at - length + 4)[0]:
            raise ValueError("an array holds NULL")
        return np.frombuffer(data[at - length + _ARRAY_HEADER : at], _ELEMENT)["value"]

    while at < len(data) - len(TRAILER):
        _, _, station, _, year = struct.unpack_from(">h4i", data, at)
        at += 18
        yield station, year, np.asarray(array()), array()


def raster_tiles(raster: Raster, srid: int) -> Iterator[bytes]:
    grid = raster.grid
    band_header = struct.pack("<Bf", 0x40 | 10, NODATA)  # has a no-data value; 32-bit float
    for top in range(0, grid.rows, _TILE):
        for left in range(0, grid.columns, _TILE):
            tile = np.nan_to_num(raster.values[:, top : top + _TILE, left : left + _TILE], nan=NODATA).astype("<f4")
            place = (grid.pixel, -grid.pixel, grid.west + left * grid.pixel, grid.north - top * grid.pixel, 0, 0)
            header = struct.pack("<BHH6diHH", 1, 0, len(tile), *place, srid, tile.shape[2], tile.shape[1])
            yield header + b"".join(band_header + band.tobytes() for band in tile)
