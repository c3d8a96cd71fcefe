"""Gridded rain as the network model takes it: in millimetres, in the model's periods, and at places on its plane."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass, replace

import numpy as np

from ..field.model import FieldModel
from ..field.places import Places
from ..immutable import Result
from ..network import Network
from ..progress import SILENT, Progress
from ..spatial.crs import metres_per_unit
from .grid_cells import Cells
from .rain_grids import RainGrids
from .rasters import Window

REACH_KM = 500  # beyond the gauges' extent; weights that were learnt at the gauges say little of places farther off
_LATTICE_POINTS = 25  # along each side of that reach, whose edges may be curved on the background's grid


@dataclass(frozen=True, eq=False, repr=False)
class PeriodSums(Result):
    """How fields add up to the periods of some records.

    Attributes:
        first, stop: By period, the range of the fields that fill it. It is empty unless they fill it exactly.
        factor: By field, what its values are multiplied by.
    """

    grids: RainGrids
    plane: str
    first: np.ndarray
    stop: np.ndarray
    factor: np.ndarray

    @classmethod
    def of(cls, grids: RainGrids, records: Network, plane: str, *, offset: int) -> PeriodSums:
        """In the files' own unit, with their dates moved by `offset` steps."""
        starts, ends = grids.spans(offset)
        period_ends = records.rule.date(records.rule.serial(records.dates, records.step) + 1, records.step)
        first = np.searchsorted(starts, records.dates)
        stop = np.searchsorted(ends, period_ends, side="right")
        days_before = np.concatenate([[0], np.cumsum((ends - starts).astype(int))])
        is_filled = days_before[stop] - days_before[first] == (period_ends - records.dates).astype(int)
        return cls(grids, plane, first=first, stop=np.where(is_filled, stop, first), factor=np.ones(len(starts)))

    @property
    def filled(self) -> np.ndarray:
        """The positions of the periods that have all their fields."""
        return np.flatnonzero(self.stop > self.first)

    def cells_at(self, xy: np.ndarray) -> Cells:
        """Points in kilometres on the plane, shaped (points, 2)."""
        x, y = xy.T * 1000 / metres_per_unit(self.plane)
        return self.grids.layout.cells_at(x, y, self.plane)

    def totals(self, periods: np.ndarray, window: Window, progress: Progress) -> Iterator[tuple[int, np.ndarray]]:
        """For each of the periods that is filled: its position in `periods`, and the sum of its fields."""
        ranges = [range(first, stop) for first, stop in zip(self.first[periods], self.stop[periods])]
        fields = self.grids.fields(np.array([field for each in ranges for field in each]), window, progress)
        try:
            for position, of_period in enumerate(ranges):
                if of_period:
                    yield position, np.sum([self.factor[field] * next(fields) for field in of_period], axis=0)
        finally:
            fields.close()  # and with it the last file

    def rain(self, places: Places, periods: np.ndarray, progress: Progress = SILENT) -> np.ndarray:
        """The sums as float32, shaped (periods, places), with NaN where there is none."""
        rain = np.full((len(periods), len(places)), np.nan, np.float32)
        if len(places):
            cells = self.cells_at(places.xy)
            window = self.grids.layout.window_around(cells)
            for position, total in self.totals(periods, window, progress):
                rain[position] = cells.values_of(total, window)
        return rain

    def times(self, factor: np.ndarray) -> PeriodSums:
        """With each field multiplied by its factor."""
        return replace(self, factor=factor)


@dataclass(frozen=True, eq=False, repr=False)
class GridBackground(Result):
    """A `Background` of `core/field` that is read from files as it is needed.

    Attributes:
        means: The mean millimetres in a period, by month and by the row and column of `window`.
    """

    sums: PeriodSums
    at_gauges: np.ndarray
    window: Window
    means: np.ndarray

    @classmethod
    def of(cls, sums: PeriodSums, model: FieldModel, progress: Progress = SILENT) -> GridBackground:
        """Read the rain at the gauges and its means around them, in one pass through the files."""
        xy = model.gauges.xy
        sides = np.linspace(xy.min(axis=0) - REACH_KM, xy.max(axis=0) + REACH_KM, _LATTICE_POINTS)
        lattice = np.stack(np.meshgrid(*sides.T), axis=-1).reshape(-1, 2)
        window = sums.grids.layout.window_around(sums.cells_at(np.vstack([lattice, xy])))
        gauges = sums.cells_at(xy)
        at_gauges = np.full(model.records.values.shape, np.nan, np.float32)
        totals, counts = np.zeros((2, len(model.climate.normals), window.rows, window.columns), np.float32)
        for period, total in sums.totals(np.arange(len(at_gauges)), window, progress):
            at_gauges[period] = gauges.values_of(total, window)
            has_value = ~np.isnan(total)
            totals[model.month[period]] += np.where(has_value, total, 0)
            counts[model.month[period]] += has_value
        return cls(sums, at_gauges=at_gauges, window=window, means=totals / np.where(counts > 0, counts, np.nan))

    def rain(self, places: Places, periods: np.ndarray, progress: Progress = SILENT) -> np.ndarray:
        """Millimetres, shaped (periods, places)."""
        return self.sums.rain(places, periods, progress)

    def means_at(self, places: Places) -> np.ndarray:
        """The mean millimetres in a period, shaped (months, places)."""
        cells = self.sums.cells_at(places.xy)
        return np.array([cells.values_of(field, self.window) for field in self.means], dtype=float)
