"""The grid of a map with the cells to krige on it, and the layers of values drawn there."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np

from ..immutable import Result
from ..progress import SILENT, Progress
from ..results import Grid, Raster, Table
from .crs import is_geographic
from .isohyets import Contouring
from .levels import choose_levels


@dataclass(frozen=True, eq=False, repr=False)
class MapGrid(Result):
    """The cells to krige: those inside the outline, and a rim around them so that contours reach the edge."""

    grid: Grid
    outline: Any  # the mapped area, in the grid's CRS
    cells: np.ndarray  # positions on the flattened grid, rising
    inside: np.ndarray  # by cell: whether its centre is in the outline, and not on the rim
    targets: np.ndarray  # the cells' centres in kilometres on the samples' plane, shaped (cells, 2)
    heights: np.ndarray | None  # by cell, in metres; None if height cannot be a drift
    body: Any = None  # if the grid reaches out to remote gauges, the convex hull of the others, in the grid's CRS
    remote_ids: tuple[str, ...] = ()  # of those remote gauges

    @property
    def rim_cells(self) -> np.ndarray:
        """The rim's positions on the flattened grid."""
        return self.cells[~self.inside]

    def blank(self, bands: int) -> np.ndarray:
        """NaN by band and position on the flattened grid, to be filled in at `cells`."""
        return np.full((bands, self.grid.rows * self.grid.columns), np.nan, np.float32)

    def layers(self, values: np.ndarray, bands: Sequence[Any], band_field: str) -> Layers:
        """From a `blank` whose cells have been filled. The array is taken over, and its rim is cleared."""
        rim_cells = self.rim_cells
        rim = values[:, rim_cells]
        values[:, rim_cells] = np.nan
        on_grid = values.reshape(-1, self.grid.rows, self.grid.columns)
        return Layers(map_grid=self, values=on_grid, bands=tuple(bands), band_field=band_field, rim=rim)


@dataclass(frozen=True, eq=False, repr=False)
class Layers(Result):
    """One or more maps (bands) on one grid."""

    map_grid: MapGrid
    values: np.ndarray  # shaped (bands, rows, columns), NaN outside the outline
    bands: tuple[Any, ...]  # their names, such as years
    band_field: str  # what those names are, such as "year"; empty for a single map
    rim: np.ndarray  # the values just outside the outline, shaped (bands, rim cells)

    @property
    def canvas(self) -> MapGrid:
        """The first release's name for `map_grid`."""
        return self.map_grid

    @property
    def grid(self) -> Grid:
        """The raster's corner, pixel, size and CRS."""
        return self.map_grid.grid

    @property
    def outline(self) -> Any:
        """The mapped area, as a shapely geometry in the grid's CRS."""
        return self.map_grid.outline

    @property
    def areal_means(self) -> np.ndarray:
        """Each band's mean over the cells inside the outline. On a grid in degrees, cells count by their area."""
        grid = self.grid
        row_weights = np.cos(np.radians(grid.y)) if is_geographic(grid.crs) else np.ones(grid.rows)
        total_weight = row_weights @ (~np.isnan(self.values[0])).sum(axis=1)
        return np.array([row_weights @ np.nansum(band, axis=1, dtype=float) / total_weight for band in self.values])

    def raster(self) -> Raster:
        """The values, ready to be written."""
        return Raster(self.values, self.grid, tuple(str(band) for band in self.bands))

    def levels(self, interval: float | None = None, breaks: Sequence[float] = ()) -> list[float]:
        """Levels for all the bands: the given breaks; or multiples of the interval; or about ten round ones."""
        return choose_levels(self.values, interval, breaks)

    def isohyets(self, levels: Sequence[float] | None = None, progress: Progress = SILENT) -> Table:
        """A line for each unbroken isohyet, with its depth in `rain_mm` and its `length_km`."""
        return self._contouring().lines(self._with_rims(), self.levels() if levels is None else levels, progress)

    def filled_bands(self, levels: Sequence[float] | None = None, progress: Progress = SILENT) -> Table:
        """A multipolygon for each class from `lower_mm` to `upper_mm`, with its `label` and its `area_share`.

        The outer classes end at the map's own extremes.
        """
        extremes = [(float(np.nanmin(band)), float(np.nanmax(band))) for band in self.values]
        levels = self.levels() if levels is None else levels
        return self._contouring().polygons(self._with_rims(), extremes, levels, progress)

    def _contouring(self) -> Contouring:
        return Contouring(self.grid, self.outline, self.bands, self.band_field)

    def _with_rims(self) -> Iterator[np.ndarray]:
        rim_cells = self.map_grid.rim_cells
        for inside, rim in zip(self.values, self.rim):
            values = inside.astype(float)
            values.flat[rim_cells] = rim
            yield values
