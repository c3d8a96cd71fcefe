"""A record of rain maps as a CF grid in a classic NetCDF file, written piece by piece.

scipy holds a whole file in memory, so it writes only the header, the coordinates and one blank period. Time is the
file's record dimension: each period is then one block of bytes of a fixed length, written straight to its place.
"""

from __future__ import annotations

from collections.abc import Iterable
from pathlib import Path
from typing import Any

import numpy as np
from scipy.io import netcdf_file, netcdf_variable

from ..field.gridding import STATISTICS, Piece, Steps
from ..results import Grid
from ..spatial.crs import is_geographic
from . import netcdf
from .files import whole_file
from .grid_mapping import axis_attributes, grid_mapping

RAIN_VARIABLE = "precipitation"
_RECORD_COUNT_AT = 4  # the byte of the header, after "CDF" and the version
_INTEGER = np.dtype(">i4")  # the format is big-endian
_SINGLE = np.dtype(">f4")


def grid_bytes(cells: float, steps: int, members: int) -> float:
    """The size of a file, but for its header."""
    return cells * steps * (STATISTICS + members) * _SINGLE.itemsize


def write_grid(
    pieces: Iterable[Piece], path: Path, *, grid: Grid, cells: np.ndarray, steps: Steps, members: int, source: str
) -> None:
    """Write pieces that come in any order, and together hold every step.

    Parameters:
        cells: The position of each of the pieces' places on the flattened grid. The other cells are missing.
        members: The number that each piece has.
        source: Where the rain came from, in words.
    """
    days = steps.edges.astype(_INTEGER)
    times = np.column_stack([days[:-1], days[:-1], days[1:]]).astype(_INTEGER)  # time, and its two bounds
    maps = np.full((STATISTICS + members, grid.rows * grid.columns), netcdf.FILL_VALUE, _SINGLE)
    record_bytes = times[0].nbytes + maps.nbytes
    with whole_file(path) as draft:
        with netcdf_file(draft, "w", version=netcdf.WITH_64_BIT_OFFSETS) as header:
            netcdf.describe(header, title=f"{steps.step.capitalize()} rainfall on a grid", source=source)
            _define(header, grid, steps, members)
        first_record_at = draft.stat().st_size - record_bytes
        with draft.open("r+b") as file:
            file.seek(_RECORD_COUNT_AT)
            file.write(np.array(len(steps), _INTEGER).tobytes())
            for piece in pieces:
                for at, row in enumerate(piece.rows.tolist()):
                    # In the order in which `_define` names the variables.
                    values = np.vstack(
                        [piece.rain[at], piece.error[at], piece.low[at], piece.high[at], piece.members[at]]
                    )
                    maps[:, cells] = np.where(np.isnan(values), netcdf.FILL_VALUE, values)
                    file.seek(first_record_at + row * record_bytes)
                    file.write(times[row].tobytes())
                    file.write(maps.data)


def _define(file: Any, grid: Grid, steps: Steps, members: int) -> None:
    file.year_rule = str(steps.rule).encode()
    file.createDimension("time", None)
    file.createDimension("bounds", 2)
    plane = _add_plane(file, grid)
    netcdf.add_time(file, steps.edges[:2])

    def add_maps(suffix: str, long_name: str, dimensions: list[str], **attributes: str) -> None:
        attributes |= {"long_name": long_name, "units": "mm", "grid_mapping": "crs"}
        variable = netcdf.add_variable(file, RAIN_VARIABLE + suffix, netcdf.SINGLE, dimensions, **attributes)
        variable._FillValue = np.array(netcdf.FILL_VALUE, netcdf.SINGLE)
        variable[0] = netcdf.FILL_VALUE

    rain = f"{steps.step} precipitation"
    of_rain = {"standard_name": netcdf.RAIN_STANDARD_NAME, "cell_methods": "time: sum"}
    ancillary = " ".join(f"{RAIN_VARIABLE}_{suffix}" for suffix in ("error", "p05", "p95"))
    by_time = ["time", *plane]
    add_maps("", rain, by_time, ancillary_variables=ancillary, **of_rain)
    add_maps(
        "_error", f"standard error of {rain}", by_time, standard_name=f"{netcdf.RAIN_STANDARD_NAME} standard_error"
    )
    add_maps("_p05", f"5% quantile of {rain}", by_time)
    add_maps("_p95", f"95% quantile of {rain}", by_time)
    if members:
        netcdf.add_realizations(file, members)
        add_maps("_members", f"equally likely {rain}", ["time", "realization", *plane], **of_rain)


def _add_plane(file: Any, grid: Grid) -> list[str]:
    """Add the coordinates and their system, and return the dimensions of a map."""
    x_name, y_name = ("lon", "lat") if is_geographic(grid.crs) else ("x", "y")
    for name, centres, attributes in zip((x_name, y_name), (grid.x, grid.y), axis_attributes(grid.crs)):
        file.createDimension(name, len(centres))
        netcdf.add_variable(file, name, netcdf.DOUBLE, [name], **attributes)[:] = centres
    # scipy would put a scalar after the records, which spoils the file. One with a shape and no dimension goes before.
    crs = netcdf_variable(np.zeros(1, _INTEGER), netcdf.INTEGER, _INTEGER.itemsize, shape=(1,), dimensions=())
    netcdf.set_attributes(crs, grid_mapping(grid))
    file.variables["crs"] = crs
    return [y_name, x_name]
