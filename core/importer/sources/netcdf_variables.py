"""The variables of a NetCDF file: of a classic one through SciPy, and of NetCDF-4 through GDAL."""

from __future__ import annotations

import io
import math
import re
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from functools import partial
from typing import Any, Callable

import numpy as np
from scipy.io import netcdf_file

from ...errors import InputError, IsohyetError
from .in_gdal import gdal_reads, memory_file

NETCDF_SUFFIXES = (".nc", ".nc4", ".cdf")
_CLASSIC_MAGIC = (b"CDF\x01", b"CDF\x02")
_HDF5_MAGIC = b"\x89HDF\r\n"  # NetCDF-4
_CDF5_MAGIC = b"CDF\x05"
_TO_CLASSIC = "convert it to the classic format, as with: nccopy -k classic old.nc new.nc"
_DEFAULT_FILL_VALUES = (9.969209968386869e36, -32767, -2147483647, -9223372036854775806)  # of cells never written
_SAME_NUMBER = 1e-6  # a code may be stated in double precision, and stored in single
_LENGTH_OF_A_TEXT = re.compile(r"str|len|char", re.IGNORECASE)  # in the name of a dimension
_EVERYTHING = ["SHOW_ALL=YES"]


@dataclass(frozen=True, eq=False)
class Variable:
    """A variable whose values are read only when asked for. The letters of a text are no dimension of it."""

    name: str
    sizes: dict[str, int]  # of its dimensions, in their order
    attributes: dict[str, Any]
    is_text: bool
    stored: Callable[[], np.ndarray]  # bytes, or numbers as they are packed

    @property
    def size(self) -> int:
        """How many values it has."""
        return math.prod(self.sizes.values())

    @property
    def dimensions(self) -> set[str]:
        """Those along which it has several values."""
        return {dimension for dimension, size in self.sizes.items() if size > 1}

    def says(self, attribute: str) -> str:
        """An attribute as text; empty if there is none."""
        return attribute_text(self.attributes.get(attribute, ""))

    def numbers(self) -> np.ndarray:
        """Its values, unpacked, with NaN for those that are missing or invalid (CF conventions, 2.5.1 and 8.1)."""
        values = np.array(self.stored(), dtype=float)
        for code in (*(self._stated("_FillValue") or _DEFAULT_FILL_VALUES), *self._stated("missing_value")):
            if math.isfinite(code):
                values[np.abs(values - code) <= _SAME_NUMBER * abs(code)] = np.nan
        valid_range = self._stated("valid_range")
        lowest = min(valid_range or self._stated("valid_min"), default=-math.inf)
        highest = max(valid_range or self._stated("valid_max"), default=math.inf)
        values[(values < lowest) | (values > highest) | np.isinf(values)] = np.nan
        values *= next(iter(self._stated("scale_factor")), 1)
        values += next(iter(self._stated("add_offset")), 0)
        return values

    def _stated(self, attribute: str) -> list[float]:
        """The numbers of an attribute, which some programs write as text."""
        value = self.attributes.get(attribute, ())
        if isinstance(value, (str, bytes)):
            value = re.findall(r"-?\d+\.?\d*(?:[eE][-+]?\d+)?", attribute_text(value))
        return np.array(value, dtype=float).ravel().tolist()


@dataclass(frozen=True, eq=False)
class Dataset:
    """A file's variables by name, and its own attributes."""

    name: str  # as messages show it
    variables: dict[str, Variable]
    attributes: dict[str, Any]


def attribute_text(value: Any) -> str:
    """An attribute's value as text. NetCDF's own are in UTF-8."""
    return (value.decode(errors="replace") if isinstance(value, bytes) else str(value)).strip("\0 ")


def is_netcdf(data: bytes) -> bool:
    """Whether a file starts as one of NetCDF's formats does."""
    return data.startswith((*_CLASSIC_MAGIC, _HDF5_MAGIC, _CDF5_MAGIC))


@contextmanager
def opened_netcdf(data: bytes, name: str) -> Iterator[Dataset]:
    """The file, whose variables can be read until the context ends."""
    if data.startswith(_CDF5_MAGIC):
        raise InputError(
            f"{name} is NetCDF in the format CDF-5, which neither SciPy nor GDAL reads. First {_TO_CLASSIC}"
        )
    open_dataset = _with_scipy if data.startswith(_CLASSIC_MAGIC) else _with_gdal
    try:
        with open_dataset(data, name) as dataset:
            yield dataset
    except IsohyetError:
        raise
    except (RuntimeError, ValueError, TypeError, LookupError, OverflowError, AttributeError) as error:
        raise InputError(f"{name} is a damaged or cut-off NetCDF file. Fetch or write it again.") from error


@contextmanager
def _with_scipy(data: bytes, name: str) -> Iterator[Dataset]:
    with netcdf_file(io.BytesIO(data), mmap=False) as file:
        variables = {title: _scipy_variable(title, variable) for title, variable in file.variables.items()}
        yield Dataset(name, variables, dict(file._attributes))


def _scipy_variable(name: str, variable: Any) -> Variable:
    is_text = variable.typecode() == "c"
    values = _joined(variable.data) if is_text else variable.data
    sizes = dict(zip(variable.dimensions, values.shape))
    return Variable(name, sizes, dict(variable._attributes), is_text=is_text, stored=lambda: values)


def _joined(letters: np.ndarray) -> np.ndarray:
    """The texts whose letters lie along the last axis."""
    letters = np.ascontiguousarray(letters)
    return letters.view(f"S{letters.shape[-1]}")[..., 0]


@contextmanager
def _with_gdal(data: bytes, name: str) -> Iterator[Dataset]:
    if not gdal_reads("netCDF"):
        raise InputError(
            f"{name} is a NetCDF-4 file, which needs GDAL with its netCDF driver, and there is none here. Import it in "
            f"QGIS, or {_TO_CLASSIC}"
        )
    from osgeo import gdal

    if len(data) < _stated_length(data):  # GDAL 3.3 crashes on such a file, and takes QGIS with it
        raise ValueError("The file is cut off.")
    with memory_file(data, ".nc") as path:
        root = gdal.OpenEx(path, gdal.OF_MULTIDIM_RASTER, ["netCDF"]).GetRootGroup()
        arrays = {title: root.OpenMDArray(title) for title in root.GetMDArrayNames(_EVERYTHING) or ()}
        variables = {title: _gdal_variable(title, array) for title, array in arrays.items()}
        yield Dataset(name, variables, _gdal_attributes(root))


def _stated_length(data: bytes) -> int:
    """The end of an HDF5 file by its superblock, of whose addresses that is the third."""
    version = data[len(_HDF5_MAGIC)]
    first_address, size = (24 + 4 * version, data[13]) if version < 2 else (12, data[9])
    start = first_address + 2 * size
    return max(start + size, int.from_bytes(data[start : start + size], "little"))


def _gdal_attributes(owner: Any) -> dict[str, Any]:
    return {attribute.GetName(): attribute.Read() for attribute in owner.GetAttributes(_EVERYTHING)}


def _gdal_variable(name: str, array: Any) -> Variable:
    from osgeo import gdal

    sizes = {dimension.GetName(): dimension.GetSize() for dimension in array.GetDimensions()}
    attributes = _gdal_attributes(array)
    shape = tuple(sizes.values())
    if array.GetDataType().GetClass() == gdal.GEDTC_STRING:
        return Variable(name, sizes, attributes, is_text=True, stored=partial(_gdal_texts, array, shape))
    # GDAL takes the letters of a single text for numbers.
    is_bytes = array.GetDataType().GetNumericDataType() == gdal.GDT_Byte and len(sizes) == 1
    if is_bytes and ("cf_role" in attributes or _LENGTH_OF_A_TEXT.search(next(iter(sizes)))):
        return Variable(name, {}, attributes, is_text=True, stored=lambda: np.array(bytes(array.Read())))
    return Variable(name, sizes, attributes, is_text=False, stored=partial(_gdal_numbers, array, shape))


def _gdal_texts(array: Any, shape: tuple[int, ...]) -> np.ndarray:
    texts = [text.encode() if isinstance(text, str) else text or b"" for text in array.Read()]
    return np.array(texts).reshape(shape)


def _gdal_numbers(array: Any, shape: tuple[int, ...]) -> np.ndarray:
    from osgeo import gdal

    if not math.prod(shape):
        return np.empty(shape)
    return np.frombuffer(array.Read(buffer_datatype=gdal.ExtendedDataType.Create(gdal.GDT_Float64))).reshape(shape)
