"""PostgreSQL's binary COPY format, for the tables that hold arrays.

A stream is HEADER, its rows, and TRAILER. A row is its number of fields, then each field as its length in bytes and
its content; the length -1 stands for NULL. Numbers are big-endian.
"""

from __future__ import annotations

import math
import struct
from collections.abc import Iterator

import numpy as np

from .database import GaugeSeries, GaugeTotals, SeriesRow

HEADER = b"PGCOPY\n\xff\r\n\0" + bytes(8)
TRAILER = b"\xff\xff"

_FIELD_COUNT = struct.Struct(">h")
_LENGTH = struct.Struct(">i")
_NULL = _LENGTH.pack(-1)
_INTEGER_FIELD = struct.Struct(">ii")
_DOUBLE_FIELD = struct.Struct(">id")
_KEY_AND_YEAR = struct.Struct(">6xi4xi")  # the start of a row that is read, past the field count and the lengths

# An array is a header and its elements. The header has the number of dimensions, whether any element is NULL, the
# elements' type, their number and the index of the first.
_ARRAY_HEADER = struct.Struct(">5i")
_HAS_NULL = struct.Struct(">4xi")
_ELEMENT = np.dtype([("length", ">i4"), ("value", ">f8")])
_DOUBLE_PRECISION = 701  # PostgreSQL's number for that type


def series_rows(step: str, gauge: GaugeSeries) -> bytes:
    """A gauge's rows of station, step, year, rain_mm and the second array."""
    start = _FIELD_COUNT.pack(5) + _integer_field(gauge.key) + _LENGTH.pack(len(step)) + step.encode()
    rain = _array_fields(gauge.rain_mm, gauge.edges)
    second = [_NULL] * len(rain) if gauge.second_array is None else _array_fields(gauge.second_array, gauge.edges)
    fields: list[bytes] = []
    for year, rain_field, second_field in zip(gauge.years.tolist(), rain, second):
        fields += (start, _integer_field(year), rain_field, second_field)
    return b"".join(fields)


def total_rows(gauge: GaugeTotals) -> bytes:
    """A gauge's rows of station, year, monthly_mm and annual_mm."""
    start = _FIELD_COUNT.pack(4) + _integer_field(gauge.key)
    monthly = _array_fields(gauge.monthly_mm, gauge.edges)
    fields: list[bytes] = []
    for year, monthly_field, total in zip(gauge.years.tolist(), monthly, gauge.annual_mm.tolist()):
        total_field = _NULL if math.isnan(total) else _DOUBLE_FIELD.pack(8, total)
        fields += (start, _integer_field(year), monthly_field, total_field)
    return b"".join(fields)


def _integer_field(value: int) -> bytes:
    return _INTEGER_FIELD.pack(4, value)


def _array_fields(values: np.ndarray, edges: np.ndarray) -> list[bytes]:
    """The values between each edge and the next as a field of the type double precision[]."""
    elements = np.empty(len(values), _ELEMENT)
    elements["length"] = 8
    elements["value"] = values
    content = elements.tobytes()
    size = _ELEMENT.itemsize
    limits = edges.tolist()
    fields = []
    for start, end in zip(limits, limits[1:]):
        count = end - start
        length = _LENGTH.pack(_ARRAY_HEADER.size + size * count)
        header = _ARRAY_HEADER.pack(1, False, _DOUBLE_PRECISION, count, 1)
        fields.append(length + header + content[size * start : size * end])
    return fields


def read_series(data: memoryview) -> Iterator[SeriesRow]:
    """The rows of a stream of station, year, rain_mm and the second array. A NULL in an array is a ValueError."""
    offset = len(HEADER)
    while offset < len(data) - len(TRAILER):
        key, year = _KEY_AND_YEAR.unpack_from(data, offset)
        rain, offset = _read_array(data, offset + _KEY_AND_YEAR.size)
        second_array, offset = _read_array(data, offset)
        yield SeriesRow(key, year, np.asarray(rain), second_array)


def _read_array(data: memoryview, offset: int) -> tuple[np.ndarray | None, int]:
    """The array in the field at this offset, or None for NULL; and the offset of the next field."""
    (length,) = _LENGTH.unpack_from(data, offset)
    start = offset + _LENGTH.size
    if length < 0:
        return None, start
    (has_null,) = _HAS_NULL.unpack_from(data, start)
    if has_null:
        raise ValueError("an array holds NULL")
    end = start + length
    return np.frombuffer(data[start + _ARRAY_HEADER.size : end], _ELEMENT)["value"], end
