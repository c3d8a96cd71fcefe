"""Rain as CF time series (an orthogonal multidimensional array) in a classic NetCDF file."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from typing import Any

import numpy as np
from scipy.io import netcdf_file

from .. import __version__
from ..errors import InputError
from ..network import Network
from ..stations import Stations
from .files import FilePath, whole_file

MAX_BYTES = 1_000_000_000  # scipy holds the whole file in memory until it is closed
_FILL_VALUE = -9999
_64_BIT_OFFSETS = 2  # the version of the classic format

# The type codes that scipy takes.
_CHARACTER = "c"
_INTEGER = "i"
_SINGLE = "f"
_DOUBLE = "d"


def check_size(values: int, itemsize: int) -> None:
    """Refuse so many values, of `itemsize` bytes each, if they are too much for one file."""
    if values * itemsize > MAX_BYTES:
        raise InputError(
            f"{values:,} values are over the {MAX_BYTES / 1e9:g} GB that one NetCDF file can take here. Write fewer "
            "years or realizations, or use CSV."
        )


def write_netcdf(networks: Iterable[Network], path: FilePath, source: str, realizations: int | None = None) -> None:
    """Write `precipitation` in millimetres by station and time. `source` says where the rain came from.

    Without `realizations` there is one network, which is kept in double precision. Otherwise there are that many, on
    a first dimension and in single precision, which is enough for tenths of a millimetre.
    """
    with whole_file(path) as draft, netcdf_file(draft, "w", version=_64_BIT_OFFSETS) as file:
        for index, network in enumerate(networks):
            if index == 0:
                precipitation = _start_file(file, network, source, realizations)
            place = index if realizations else slice(None)
            precipitation[place] = np.nan_to_num(network.values.T, nan=_FILL_VALUE)


def _start_file(file: Any, network: Network, source: str, realizations: int | None) -> Any:
    """Write all but the rain, and return the variable for that."""
    precision = _SINGLE if realizations else _DOUBLE
    check_size(network.values.size * (realizations or 1), np.dtype(precision).itemsize)
    file.Conventions = "CF-1.8"
    file.featureType = "timeSeries"
    file.title = "Rainfall at gauges"
    file.source = source.encode()
    file.history = f"Written by Isohyet {__version__}"
    file.createDimension("station", len(network.stations))
    file.createDimension("time", len(network.dates))
    file.createDimension("bounds", 2)
    _add_stations(file, network.stations)
    _add_time(file, network)
    dimensions = ["station", "time"]
    if realizations:
        _add_realizations(file, realizations)
        dimensions.insert(0, "realization")
    precipitation = _add_variable(
        file,
        "precipitation",
        precision,
        dimensions,
        standard_name="lwe_thickness_of_precipitation_amount",
        long_name=f"{network.step} precipitation",
        units="mm",
        cell_methods="time: sum",
        coordinates="lat lon elevation station_id station_name",
    )
    precipitation._FillValue = np.array(_FILL_VALUE, precision)
    return precipitation


def _add_stations(file: Any, stations: Stations) -> None:
    _add_labels(file, "station_id", stations.ids, cf_role="timeseries_id")
    _add_labels(file, "station_name", stations.names)
    _add_coordinate(file, "lon", stations.lon, standard_name="longitude", units="degrees_east")
    _add_coordinate(file, "lat", stations.lat, standard_name="latitude", units="degrees_north")
    _add_coordinate(file, "elevation", stations.elevation, standard_name="surface_altitude", units="m")


def _add_labels(file: Any, name: str, texts: Sequence[str], **attributes: str) -> None:
    """A text for each station. The classic format has no strings, so each is a row of characters."""
    padded = np.array([text.encode() or b"\0" for text in texts])
    length = f"{name}_length"
    file.createDimension(length, padded.itemsize)
    attributes = {"long_name": name.replace("_", " "), "_Encoding": "utf-8", **attributes}
    variable = _add_variable(file, name, _CHARACTER, ["station", length], **attributes)
    variable[:] = padded.view("S1").reshape(len(texts), -1)


def _add_coordinate(file: Any, name: str, values: np.ndarray, **attributes: str) -> None:
    variable = _add_variable(file, name, _DOUBLE, ["station"], **attributes)
    variable._FillValue = np.array(_FILL_VALUE, _DOUBLE)
    variable[:] = np.nan_to_num(values, nan=_FILL_VALUE)


def _add_time(file: Any, network: Network) -> None:
    """Each period is dated by its first day, and bounded by that and the first day of the next."""
    starts = network.dates.astype(int)
    ends = network.rule.date(network.serials + 1, network.step).astype(int)
    time = _add_variable(
        file,
        "time",
        _INTEGER,
        ["time"],
        standard_name="time",
        axis="T",
        bounds="time_bounds",
        units="days since 1970-01-01 00:00:00",
        calendar="proleptic_gregorian",
    )
    time[:] = starts
    bounds = _add_variable(file, "time_bounds", _INTEGER, ["time", "bounds"])
    bounds[:] = np.column_stack([starts, ends])


def _add_realizations(file: Any, count: int) -> None:
    file.createDimension("realization", count)
    numbers = _add_variable(file, "realization", _INTEGER, ["realization"], standard_name="realization", units="1")
    numbers[:] = np.arange(1, count + 1)


def _add_variable(file: Any, name: str, type_code: str, dimensions: Sequence[str], /, **attributes: str) -> Any:
    variable = file.createVariable(name, type_code, tuple(dimensions))
    for attribute, text in attributes.items():
        setattr(variable, attribute, text.encode())
    return variable
