"""The network model's bands on a map's grid."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, field
from typing import Any, Protocol

import numpy as np
from scipy import ndimage, sparse
from scipy.spatial import cKDTree

from ..errors import InputError
from ..field.model import FieldModel
from ..field.places import Places
from ..messages import Note, listing, warning
from ..options.maps import VARIABLE
from ..options.shared import MONTHS
from ..progress import Progress
from ..spatial.crs import is_geographic
from ..spatial.field_fit import FieldFit
from ..spatial.geometry import PointValues, Region, Terrain
from ..spatial.grid_layout import grid_note, lay_out, with_terrain
from ..spatial.map_grid import MapGrid
from ..spatial.samples import Samples, clean_samples
from ..spatial.surface import Surface
from .gauge_rain import MOST_BANDS_NAMED, GaugeRain

_CELLS_WITH_ERRORS = 6000  # an error costs as much as the rain of hundreds of cells, so the others' are interpolated
_DRY_CELL_SHARE = 0.25  # of a map's mean rain: a rainless cell has about the error of one with so much; tuned
_TRACE_MM = 0.1


@dataclass(frozen=True, eq=False, repr=False)
class ModelFit(FieldFit):
    """A band's leave-one-out check under the network model, which has no variogram for it."""

    interval: np.ndarray = field(default_factory=lambda: np.zeros((2, 0)))

    @classmethod
    def of(
        cls, used: np.ndarray, observed: np.ndarray, predicted: np.ndarray, error: np.ndarray, interval: np.ndarray
    ) -> ModelFit:
        """From arrays by gauge, of which the `used` are kept. `interval` is shaped (2, gauges)."""
        return cls(
            used=used,
            observed=observed[used],
            variogram=None,
            source="fitted",
            left_out=predicted[used],
            left_out_variance=error[used] ** 2,
            interval=interval[:, used],
        )

    @property
    def interval_90(self) -> np.ndarray:
        """The 5% and 95% quantiles, shaped (2, gauges)."""
        return self.interval


@dataclass(frozen=True, eq=False, repr=False)
class ModelSurface(Surface):
    """Maps from the network model. An index is NaN where its season is normally rainless."""

    reporting: np.ndarray  # shaped (bands, samples): whether the gauge observed some of the band
    uses_heights: bool
    has_blanks: bool

    @property
    def areal_means(self) -> np.ndarray:
        """Each band's mean over its own cells that have a value."""
        grid = self.grid
        row_weights = np.cos(np.radians(grid.y)) if is_geographic(grid.crs) else np.ones(grid.rows)
        sums = [row_weights @ np.nansum(band, axis=1, dtype=float) for band in self.values]
        return np.divide(sums, [row_weights @ (~np.isnan(band)).sum(axis=1) for band in self.values])


class ModelBands(Protocol):
    """What is mapped: `ModelNormals` or `ModelTotals`."""

    gauge_rain: GaugeRain
    reporting: np.ndarray
    fits: list[ModelFit]

    def values_at(self, places: Places, progress: Progress) -> np.ndarray:
        """The mapped variable, shaped (bands, places)."""

    def errors_at(self, places: Places, band_count: int, progress: Progress) -> np.ndarray:
        """The standard errors of the first bands."""


def model_surface(
    model: FieldModel,
    bands: ModelBands,
    region: Any = None,
    *,
    dem: Terrain | None = None,
    crs: str = "",
    extent: Sequence[float] | Region | None = None,
    pixel_size: float | None = None,
    errors: bool = True,
    progress: Progress,
) -> ModelSurface:
    """The bands on one grid, whose options are as `krige` takes them. Without `errors`, only the first band has any."""
    rain = bands.gauge_rain
    count = len(rain.bands)
    points = PointValues.at_gauges(model.stations, np.zeros((len(model.gauges), count)))
    spots, spot_notes = clean_samples(points)
    notes = [note for note in spot_notes if note.code != "points_merged"]  # the model keeps each gauge
    laying_out = progress.part(0, 0.05)
    map_grid, layout_notes = lay_out(
        spots, region=region, crs=crs or spots.plane, extent=extent, pixel_size=pixel_size, progress=laying_out
    )
    notes += layout_notes
    if dem is not None:
        map_grid, _, terrain_notes = with_terrain(map_grid, spots, dem, laying_out)
        notes += [note for note in terrain_notes if note.code != "gauges_skipped"]  # they take their neighbours' height
    notes.append(grid_note(map_grid.grid))

    cells = Places.of(map_grid.targets, map_grid.heights)
    at_cells = bands.values_at(cells, progress.part(0.05, 0.8))
    kept, blank_notes = _bands_with_values(rain, np.isnan(at_cells)[:, map_grid.inside].mean(axis=1))
    lattice = _Lattice(map_grid)
    at_nodes = bands.errors_at(cells.take(lattice.nodes), count if errors else kept[0] + 1, progress.part(0.8, 1))

    values = map_grid.blank(len(kept))
    standard_errors = map_grid.blank(len(kept))
    for row, band in enumerate(progress.cancel_only().over(kept)):
        values[row, map_grid.cells] = at_cells[band]
        if band < len(at_nodes):
            scale = _error_scale(at_cells[band], is_depth=rain.field == "rain_mm")
            standard_errors[row, map_grid.cells] = scale * lattice.spread(at_nodes[band] / scale[lattice.nodes])

    keys = [rain.bands[band] for band in kept]
    layers = map_grid.layers(values, keys, rain.band_field)
    ids = np.array(points.ids, dtype=object)
    at_gauges = rain.columns[rain.field][kept].T
    return ModelSurface(
        map_grid=map_grid,
        values=layers.values,
        bands=layers.bands,
        band_field=layers.band_field,
        rim=layers.rim,
        errors=map_grid.layers(standard_errors, keys, rain.band_field).values,
        samples=Samples(ids, model.gauges.xy, at_gauges, points.elevation, spots.plane, sparse.identity(len(ids))),
        fits=tuple(bands.fits[band] for band in kept),
        notes=(*notes, *blank_notes, *_no_gain_notes(bands)),
        reporting=bands.reporting[kept],
        uses_heights=model.uses_heights,
        has_blanks=bool(blank_notes),
    )


def _bands_with_values(rain: GaugeRain, blank_shares: np.ndarray) -> tuple[list[int], list[Note]]:
    """The positions of the bands that are not blank all over, and a warning if any is blank in part."""
    if (blank_shares == 1).all():
        raise InputError(
            f"The whole map is normally rainless in {rain.when}, so it has no {rain.field}. Take more {MONTHS}, or "
            f"set {VARIABLE} to total."
        )
    notes = []
    if blank_shares.any():
        blank = [f"{band} ({max(share, 0.01):.0%})" for band, share in zip(rain.bands, blank_shares) if share]
        text = f"The map is blank where the season is normally rainless: {listing(blank, MOST_BANDS_NAMED)}."
        notes.append(warning("rainless_area", text))
    return np.flatnonzero(blank_shares < 1).tolist(), notes


def _no_gain_notes(bands: ModelBands) -> list[Note]:
    worse = [key for key, fit in zip(bands.gauge_rain.bands, bands.fits) if fit.rmse > fit.rmse_of_mean > 0]
    if not worse:
        return []
    text = (
        f"The gauges' plain mean predicts them better than the map does in {listing(worse, MOST_BANDS_NAMED)}, so trust "
        "its level more than its pattern."
    )
    return [warning("no_gain", text)]


def _error_scale(values: np.ndarray, *, is_depth: bool) -> np.ndarray:
    """What the error follows from cell to cell, as it does over a ridge. NaN where there is no value."""
    if is_depth:
        return values + _DRY_CELL_SHARE * values.mean() + _TRACE_MM
    return np.where(np.isnan(values), np.nan, 1.0)


class _Lattice:
    """Evenly spaced cells of a map, the `nodes`, and bilinear interpolation from them to all its cells."""

    def __init__(self, map_grid: MapGrid) -> None:
        grid = map_grid.grid
        stride = int(np.ceil(np.sqrt(len(map_grid.cells) / _CELLS_WITH_ERRORS)))
        self._cells = np.array(np.divmod(map_grid.cells, grid.columns)) / stride
        self._shape = (grid.rows // stride + 2, grid.columns // stride + 2)
        corners = np.indices(self._shape).reshape(2, -1).T
        distance, nearest = cKDTree(self._cells.T).query(corners, distance_upper_bound=2)
        self._near = np.isfinite(distance)
        self.nodes, self._node_of_corner = np.unique(nearest[self._near], return_inverse=True)

    def spread(self, at_nodes: np.ndarray) -> np.ndarray:
        """The value of each cell. Nodes with NaN take that of the nearest other."""
        corners = np.full(self._shape, np.nan)
        corners.flat[np.flatnonzero(self._near)] = at_nodes[self._node_of_corner]
        nearest = ndimage.distance_transform_edt(np.isnan(corners), return_distances=False, return_indices=True)
        return ndimage.map_coordinates(corners[tuple(nearest)], self._cells, order=1, mode="nearest")
