"""Gridded rain in NetCDF files or dated GeoTIFFs, read a window and a few fields at a time."""

from __future__ import annotations

import itertools
import re
from collections.abc import Generator, Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import NamedTuple

import numpy as np

from ..errors import InputError
from ..immutable import Result
from ..messages import listing
from ..options.background import BACKGROUND, BACKGROUND_CRS, BACKGROUND_VARIABLE
from ..progress import SILENT, Progress
from ..results import WGS84
from ..spatial.crs import is_geographic, is_local, transform
from .band_dates import band_dates
from .raster_stacks import DRIVERS, OpenStack, opened_stack
from .rasters import GeoTransform, Window, interpolated

_VALUES_AT_A_TIME = 2_000_000
_RAIN_NAME = re.compile(r"pr|tp|rr|rf|ppt|pcp|rfe|pre|prcp|prate|.*(precip|rain).*", re.IGNORECASE)
_NOT_RAIN_NAME = re.compile(r"err|cnt|count|qual|prob|flag|_bnds|_bounds", re.IGNORECASE)
# In no unit does rain lie beyond these, so such values are fill values that the file does not declare.
_LOWEST_VALUE = -0.5  # packing leaves dry cells a little under zero
_HIGHEST_VALUE = 1e9
_NO_GEOTRANSFORM = GeoTransform(0, 1, 0, 0, 0, 1)  # what GDAL gives for a file without one
_SAME_GRID_CELLS = 0.05
_LARGEST_DEGREES = (361, 92)  # of a grid's edges, in longitude and latitude
_STEPS = {"daily": ("D", 1, 1), "monthly": ("M", 28, 31), "annual": ("Y", 365, 366)}  # NumPy's unit; days from, to


class Cells(NamedTuple):
    """Points on a grid, in fractions of a cell from its upper left corner."""

    columns: np.ndarray
    rows: np.ndarray

    def inside(self, window: Window) -> np.ndarray:
        """Which of them the window holds."""
        across = (self.columns >= window.left) & (self.columns <= window.left + window.width)
        return across & (self.rows >= window.top) & (self.rows <= window.top + window.height)

    def values_of(self, field: np.ndarray, window: Window) -> np.ndarray:
        """The field of a window at these points: bilinear between its cells, and NaN outside."""
        return np.where(self.inside(window), interpolated(field, window, self.columns, self.rows), np.nan)


@dataclass(frozen=True)
class GridLayout:
    """Where a file's cells lie."""

    geotransform: GeoTransform
    columns: int
    rows: int
    crs: str

    @property
    def corners(self) -> tuple[np.ndarray, np.ndarray]:
        """The x and the y of its four corners."""
        columns = np.array([0, self.columns, 0, self.columns])
        rows = np.array([0, 0, self.rows, self.rows])
        left, x_per_column, x_per_row, top, y_per_column, y_per_row = self.geotransform
        return left + columns * x_per_column + rows * x_per_row, top + columns * y_per_column + rows * y_per_row

    def matches(self, other: GridLayout) -> bool:
        """Whether the two have the same cells, but for rounding."""
        shift = self.geotransform.cells_at(*other.corners) - self.geotransform.cells_at(*self.corners)
        return (self.columns, self.rows) == (other.columns, other.rows) and np.abs(shift).max() < _SAME_GRID_CELLS

    def cells_at(self, x: np.ndarray, y: np.ndarray, crs: str) -> Cells:
        """Points in any CRS. A longitude is taken on the turn of the globe that is nearest to the grid."""
        x, y = transform(x, y, crs, self.crs)
        if is_geographic(self.crs):
            middle = self.corners[0].mean()
            x = middle + (x - middle + 180) % 360 - 180
        return Cells(*self.geotransform.cells_at(x, y))

    def window_around(self, cells: Cells) -> Window:
        """The part of the grid that holds the points and their neighbouring cells. It has at least one cell."""
        left, right = np.clip([cells.columns.min() - 1, cells.columns.max() + 1], 0, self.columns - 1).astype(int)
        top, bottom = np.clip([cells.rows.min() - 1, cells.rows.max() + 1], 0, self.rows - 1).astype(int)
        width = int(right - left + 1)
        height = int(bottom - top + 1)
        return Window(left=int(left), top=int(top), width=width, height=height, columns=width, rows=height)


class _Source(NamedTuple):
    path: Path
    variable: str  # empty where the file has no choice


@dataclass(frozen=True, eq=False, repr=False)
class RainGrids(Result):
    """A series of fields on one grid, in the order of their dates. No file is kept open.

    Attributes:
        step: daily, monthly or annual.
        dates: Each field's day, month or year, as NumPy's dates of that unit.
        stated_unit: As the first file words it, or empty.
        source: Each field's position in `sources`.
        band: Each field's band in its file, from 1.
    """

    layout: GridLayout
    step: str
    dates: np.ndarray
    stated_unit: str
    sources: tuple[_Source, ...]
    source: np.ndarray
    band: np.ndarray

    def spans(self, offset: int = 0) -> tuple[np.ndarray, np.ndarray]:
        """Each field's first day and the day after its last, once its date is moved by so many steps."""
        moved = self.dates + offset
        return moved.astype("datetime64[D]"), (moved + 1).astype("datetime64[D]")

    def fields(
        self, positions: np.ndarray, window: Window, progress: Progress = SILENT
    ) -> Generator[np.ndarray, None, None]:
        """The fields at these positions in turn, in the files' unit, with NaN where they have no value."""
        most = max(1, _VALUES_AT_A_TIME // (window.width * window.height))
        done = 0
        for source, in_file in itertools.groupby(positions, key=self.source.__getitem__):
            bands = self.band[list(in_file)].tolist()
            with opened_stack(*self.sources[source]) as stack:
                for start in range(0, len(bands), most):
                    progress(done / len(positions))
                    values = stack.read(bands[start : start + most], window)
                    done += len(values)
                    yield from np.where((values > _LOWEST_VALUE) & (values < _HIGHEST_VALUE), values.clip(0), np.nan)


def _files(paths: Sequence[Path]) -> list[Path]:
    files = []
    for path in paths:
        if path.is_dir():
            found = [each for each in sorted(path.rglob("[!.]*")) if each.suffix.lower() in DRIVERS]
            if not found:
                raise InputError(f"The folder {path} holds no NetCDF file or GeoTIFF. Unpack them, if they are packed.")
            files += found
        elif not path.is_file():
            raise InputError(f"There is no file {path}. {BACKGROUND} takes files and folders on this computer.")
        elif path.suffix.lower() not in DRIVERS:
            raise InputError(f"{BACKGROUND} takes files that end in {listing(DRIVERS)}. Unpack or convert {path.name}.")
        else:
            files.append(path)
    return list(dict.fromkeys(files))


def _variable(stack: OpenStack, wanted: str | None, path: Path) -> str:
    """The variable to open, or nothing if the file is that variable already."""
    if DRIVERS[path.suffix.lower()] != "netCDF":
        return ""
    names = stack.variables or [stack.band_tags.get("NETCDF_VARNAME", "")]
    if wanted:
        if wanted not in names:
            raise InputError(f"{path.name} has no '{wanted}'. Give {BACKGROUND_VARIABLE} one of: {listing(names)}.")
        return wanted if stack.variables else ""
    if not stack.variables:
        return ""
    possible = [name for name in names if not _NOT_RAIN_NAME.search(name)]
    likely = [name for name in possible if _RAIN_NAME.fullmatch(name)] or possible
    if len(likely) != 1:
        raise InputError(f"{path.name} has the variables {listing(names)}. Name the rain in {BACKGROUND_VARIABLE}.")
    return likely[0]


def _layout(stack: OpenStack, crs: str | None, path: Path) -> GridLayout:
    if stack.geotransform == _NO_GEOTRANSFORM:
        raise InputError(
            f"{path.name} does not say where its cells lie, or they are not evenly spaced. Resample it to a regular "
            "grid, such as with Warp in QGIS."
        )
    layout = GridLayout(stack.geotransform, stack.columns, stack.rows, crs or stack.crs)
    if not is_local(layout.crs):
        return layout
    if (np.abs(layout.corners).max(axis=1) > _LARGEST_DEGREES).any():
        raise InputError(f"{path.name} states no coordinate system, and is not in degrees. Give {BACKGROUND_CRS}.")
    return GridLayout(stack.geotransform, stack.columns, stack.rows, WGS84)


class _Header(NamedTuple):
    source: _Source
    layout: GridLayout
    dates: np.ndarray
    unit: str


def _header(path: Path, variable: str | None, crs: str | None) -> _Header:
    def of(stack: OpenStack, chosen: str) -> _Header:
        unit = stack.unit or stack.band_tags.get("units") or stack.tags.get("units", "")
        return _Header(_Source(path, chosen), _layout(stack, crs, path), band_dates(stack, path), unit)

    with opened_stack(path) as stack:
        chosen = _variable(stack, variable, path)
        if not chosen:
            return of(stack, "")
    with opened_stack(path, chosen) as stack:
        return of(stack, chosen)


def _step(dates: np.ndarray, files: Sequence[Path]) -> str:
    """From the shortest time between the sorted `dates`, each of which is in one of `files`."""
    if len(dates) < 2:
        raise InputError(f"{files[0].name} holds a single field, too few to be weighed at the gauges. Give a series.")
    gaps = np.diff(dates).astype(int)
    nearest = int(gaps.argmin())
    if gaps[nearest] == 0:
        names = " and ".join(dict.fromkeys(file.name for file in files[nearest : nearest + 2]))
        raise InputError(
            f"The background has two fields for {dates[nearest]}, in {names}. Give one a day; sum hours to days."
        )
    for step, (_, shortest, longest) in _STEPS.items():
        if shortest <= gaps[nearest] <= longest:
            return step
    raise InputError(
        f"The background's fields are {gaps[nearest]} days apart ({dates[nearest]} and {dates[nearest + 1]}). Give "
        "daily, monthly or annual rain."
    )


def open_rain_grids(
    paths: Sequence[Path], *, variable: str | None = None, crs: str | None = None, progress: Progress = SILENT
) -> RainGrids:
    """Find the grid and the dates of local files, or of those in folders. No rain is read yet.

    Parameters:
        variable: That of the rain, where a NetCDF file has several that might be.
        crs: If given, it takes the place of the files' own.
    """
    headers = [_header(path, variable, crs) for path in progress.over(_files(paths))]
    first = headers[0]
    for header in headers[1:]:
        both = f"{first.source.path.name} and {header.source.path.name}"
        if not first.layout.matches(header.layout):
            raise InputError(f"{both} are on different grids. Give the files of one product, cut to the same extent.")
        if header.unit != first.unit:
            raise InputError(f"{both} state different units ('{first.unit}', '{header.unit}'). Give one product.")
    counts = [len(header.dates) for header in headers]
    dates = np.concatenate([header.dates for header in headers])
    order = np.argsort(dates, kind="stable")
    source = np.repeat(np.arange(len(headers)), counts)[order]
    step = _step(dates[order], [headers[position].source.path for position in source])
    return RainGrids(
        layout=first.layout,
        step=step,
        dates=dates[order].astype(f"datetime64[{_STEPS[step][0]}]"),
        stated_unit=first.unit,
        sources=tuple(header.source for header in headers),
        source=source,
        band=np.concatenate([np.arange(count) + 1 for count in counts])[order],
    )
