"""Where the cells of a file's grid lie, and where points fall among them."""

from __future__ import annotations

from dataclasses import dataclass, replace
from functools import cached_property
from pathlib import Path
from typing import NamedTuple

import numpy as np
from scipy.spatial import cKDTree

from ..errors import InputError
from ..options.background import BACKGROUND_CRS
from ..results import WGS84
from ..spatial.crs import is_geographic, is_local, transform
from .raster_stacks import OpenStack, opened_stack
from .rasters import GeoTransform, Window, interpolated

_NO_GEOTRANSFORM = GeoTransform(0, 1, 0, 0, 0, 1)  # what GDAL gives for a file without one
_LARGEST_DEGREES = (361, 92)  # of a grid's edges, in longitude and latitude
_SAME_GRID_CELLS = 0.05


class Cells(NamedTuple):
    """Points on a grid, in fractions of a cell from its upper left corner."""

    columns: np.ndarray
    rows: np.ndarray

    def values_of(self, field: np.ndarray, window: Window) -> np.ndarray:
        """The field of a window at these points: bilinear between its cells, and NaN outside."""
        across = (self.columns >= window.left) & (self.columns <= window.left + window.width)
        down = (self.rows >= window.top) & (self.rows <= window.top + window.height)
        return np.where(across & down, interpolated(field, window, self.columns, self.rows), np.nan)


def _half_turn(degrees: np.ndarray) -> np.ndarray:
    """A difference of longitudes, from -180 to 180."""
    return (degrees + 180) % 360 - 180


def _directions(lon: np.ndarray, lat: np.ndarray) -> np.ndarray:
    """Unit vectors from the earth's centre, shaped (points, 3)."""
    lon, lat = np.radians(lon.ravel()), np.radians(lat.ravel())
    return np.column_stack([np.cos(lat) * np.cos(lon), np.cos(lat) * np.sin(lon), np.sin(lat)])


@dataclass(frozen=True, eq=False)
class _Mesh:
    """An uneven or curved grid: the degrees of each cell's centre, by row and column."""

    lon: np.ndarray
    lat: np.ndarray

    @cached_property
    def _tree(self) -> cKDTree:
        return cKDTree(_directions(self.lon, self.lat))

    def cells_at(self, lon: np.ndarray, lat: np.ndarray) -> np.ndarray:
        """Columns and rows: the nearest centre, and from there linearly towards its neighbours."""
        _, nearest = self._tree.query(np.nan_to_num(_directions(lon, lat)))
        row, column = np.unravel_index(nearest, self.lon.shape)

        def from_centre(to_lon: np.ndarray, to_lat: np.ndarray) -> np.ndarray:
            return np.column_stack([_half_turn(to_lon - self.lon[row, column]), to_lat - self.lat[row, column]])

        def shift_towards(to_column: np.ndarray, to_row: np.ndarray) -> np.ndarray:
            """In columns and rows, by the steps to these neighbours."""
            across = from_centre(self.lon[row, to_column], self.lat[row, to_column]) / (to_column - column)[:, None]
            down = from_centre(self.lon[to_row, column], self.lat[to_row, column]) / (to_row - row)[:, None]
            return (np.linalg.pinv(np.stack([across, down], axis=-1)) @ from_centre(lon, lat)[..., None])[..., 0].T

        # Cells differ in size, so the first shift only tells on which side the neighbours are to be taken.
        centre = np.array([column, row])
        before = abs(centre - 1)
        after = np.where(centre + 1 < np.array(self.lon.shape)[::-1, None], centre + 1, before)
        shift = shift_towards(*np.where(shift_towards(*before) > 0, after, before))
        return np.nan_to_num(centre + shift + 0.5, nan=-1)


@dataclass(frozen=True)
class GridLayout:
    """A file's grid. Its cells are placed by the `mesh` if it has one, and else by the geotransform."""

    geotransform: GeoTransform
    columns: int
    rows: int
    crs: str
    mesh: _Mesh | None = None

    @classmethod
    def as_stated(cls, stack: OpenStack) -> GridLayout:
        """What GDAL makes of a file. It is enough to tell whether two files are alike."""
        return cls(stack.geotransform, stack.columns, stack.rows, stack.crs)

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
        if self.mesh is not None:
            return Cells(*self.mesh.cells_at(x, y))
        if is_geographic(self.crs):
            middle = self.corners[0].mean()
            x = middle + _half_turn(x - middle)
        return Cells(*self.geotransform.cells_at(x, y))

    def window_around(self, cells: Cells) -> Window:
        """The part of the grid that holds the points and their neighbouring cells. It has at least one cell."""
        left, right = np.clip([cells.columns.min() - 1, cells.columns.max() + 1], 0, self.columns - 1).astype(int)
        top, bottom = np.clip([cells.rows.min() - 1, cells.rows.max() + 1], 0, self.rows - 1).astype(int)
        return Window.whole_cells(int(left), int(top), width=int(right - left + 1), height=int(bottom - top + 1))


def _coordinate(path: Path, variable: str) -> np.ndarray:
    """A NetCDF variable by row and column. One of a single dimension is one row."""
    with opened_stack(path, variable) as stack:
        return stack.read([1], Window.whole_cells(0, 0, width=stack.columns, height=stack.rows))[0]


def _axis(stack: OpenStack, path: Path, names: tuple[str, ...]) -> np.ndarray | None:
    """The values of a coordinate that has one dimension and one of these names."""
    variables = (tag.partition("#")[0] for tag in stack.tags)
    variable = next((each for each in variables if each.lower() in names), None)
    if variable is None:
        return None
    values = _coordinate(path, variable)
    return values[0] if len(values) == 1 else None


def _is_even(axis: np.ndarray) -> bool:
    even = np.linspace(axis[0], axis[-1], len(axis))
    return bool(np.abs(axis - even).max() <= _SAME_GRID_CELLS * np.ptp(axis) / len(axis))


def _on_axes(layout: GridLayout, lon: np.ndarray, lat: np.ndarray) -> GridLayout:
    """GDAL takes the last dimension for x, though in IMERG it is the latitude; and it evens out uneven axes."""
    x_miss, y_miss = (abs(_half_turn(edges.mean() - lon.mean())) for edges in layout.corners)
    is_placed = layout.geotransform != _NO_GEOTRANSFORM
    lon_runs_down = len(lon) != layout.columns or (len(lon) == len(lat) and is_placed and y_miss < x_miss)
    if is_placed and _is_even(lon) and _is_even(lat):
        swapped = GeoTransform(*layout.geotransform[3:], *layout.geotransform[:3])
        return replace(layout, geotransform=swapped) if lon_runs_down else layout
    # GDAL turns the rows so that their coordinate falls.
    if lon_runs_down:
        lat, lon = np.meshgrid(lat, np.sort(lon)[::-1])
    else:
        lon, lat = np.meshgrid(lon, np.sort(lat)[::-1])
    return replace(layout, crs=WGS84, mesh=_Mesh(lon, lat))


def layout_of(path: Path, variable: str, crs: str | None) -> GridLayout:
    """The grid of a file's variable. A `crs` takes the place of its own; with neither, degrees are WGS 84."""
    with opened_stack(path, variable) as stack:
        layout = replace(GridLayout.as_stated(stack), crs=crs or stack.crs)
        lon = _axis(stack, path, ("lon", "longitude"))
        lat = _axis(stack, path, ("lat", "latitude"))
        coordinates = stack.coordinates
    if lon is not None and lat is not None:
        layout = _on_axes(layout, lon, lat)
    elif layout.geotransform == _NO_GEOTRANSFORM:
        centres = [_coordinate(path, name) for name in coordinates]
        if [each.shape for each in centres] != 2 * [(layout.rows, layout.columns)]:
            raise InputError(
                f"{path.name} does not say where its cells lie. Give its coordinates CF's names and units, such as "
                "lon in degrees_east and lat in degrees_north."
            )
        layout = replace(layout, crs=WGS84, mesh=_Mesh(*centres))
    if not is_local(layout.crs):
        return layout
    if (np.abs(layout.corners).max(axis=1) > _LARGEST_DEGREES).any():
        raise InputError(f"{path.name} states no coordinate system, and is not in degrees. Give {BACKGROUND_CRS}.")
    return replace(layout, crs=WGS84)
