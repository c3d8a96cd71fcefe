"""Rain as CF time series (an orthogonal multidimensional array) in a classic NetCDF file."""

from __future__ import annotations

from collections.abc import Iterable
from typing import Any

import numpy as np
from scipy.io import netcdf_file

from .. import __version__
from ..errors import InputError
from ..network import Network
from .files import FilePath, whole_file

MAX_BYTES = 1_000_000_000
_FILL = -9999


def check_size(values: int, itemsize: int) -> None:
    if values * itemsize > MAX_BYTES:
        raise InputError(
            f"{values:,} values are over the {MAX_BYTES / 1e9:g} GB that one NetCDF file can take here. Write fewer "
            "years or realizations, or use CSV."
        )


def _variable(file: Any, name: str, kind: str, dimensions: tuple[str, ...], values: Any, **attributes: str) -> Any:
    variable = file.createVariable(name, kind, dimensions)
    for key, text in attributes.items():
        setattr(variable, key, text.encode())
    if kind != "c" and name != dimensions[0] and "time" not in name:
        variable._FillValue = np.array(_FILL, kind)
    if values is not None:
        variable[:] = values if kind == "c" else np.nan_to_num(values, nan=_FILL)
    return variable


def _describe(file: Any, network: Network, source: str) -> None:
    file.Conventions, file.featureType, file.title = "CF-1.8", "timeSeries", "Rainfall at gauges"
    file.source, file.history = source.encode(), f"Written by Isohyet {__version__}"
    stations, rule = network.stations, network.rule
    for name, size in (("station", len(stations)), ("time", len(network.dates)), ("bounds", 2)):
        file.createDimension(name, size)
    for name, texts, more in (
        ("station_id", stations.ids, {"cf_role": "timeseries_id"}),
        ("station_name", stations.names, {}),
    ):
        letters = np.array([text.encode() or b"\0" for text in texts]).view("S1").reshape(len(texts), -1)
        file.createDimension(f"{name}_length", letters.shape[1])
        _variable(
            file,
            name,
            "c",
            ("station", f"{name}_length"),
            letters,
            long_name=name.replace("_", " "),
            _Encoding="utf-8",
            **more,
        )
    for name, values, standard, units in (
        ("lon", stations.lon, "longitude", "degrees_east"),
        ("lat", stations.lat, "latitude", "degrees_north"),
        ("elevation", stations.elevation, "surface_altitude", "m"),
    ):
        _variable(file, name, "d", ("station",), values, standard_name=standard, units=units)
    edges = np.stack([network.dates, rule.date(network.serials + 1, network.step)], axis=1).astype(int)
    timing = {"units": "days since 1970-01-01 00:00:00", "calendar": "proleptic_gregorian"}
    _variable(file, "time", "i", ("time",), edges[:, 0], standard_name="time", axis="T", bounds="time_bounds", **timing)
    _variable(file, "time_bounds", "i", ("time", "bounds"), edges)


def write_netcdf(networks: Iterable[Network], path: FilePath, source: str, realizations: int | None = None) -> None:
    """One network in double precision; or so many realizations in single, which holds a tenth of a millimetre."""
    with whole_file(path) as draft, netcdf_file(draft, "w", version=2) as file:
        for at, network in enumerate(networks):
            if at == 0:
                check_size(network.values.size * (realizations or 1), 4 if realizations else 8)
                _describe(file, network, source)
                if realizations:
                    file.createDimension("realization", realizations)
                    _variable(
                        file,
                        "realization",
                        "i",
                        ("realization",),
                        np.arange(realizations) + 1,
                        standard_name="realization",
                        units="1",
                    )
                rain = _variable(
                    file,
                    "precipitation",
                    "f" if realizations else "d",
                    ("realization", "station", "time")[not realizations :],
                    None,
                    standard_name="lwe_thickness_of_precipitation_amount",
                    long_name=f"{network.step} precipitation",
                    units="mm",
                    cell_methods="time: sum",
                    coordinates="lat lon elevation station_id station_name",
                )
            rain[at if realizations else slice(None)] = np.nan_to_num(network.values.T, nan=_FILL)
