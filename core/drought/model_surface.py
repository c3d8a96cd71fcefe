"""The network model's bands on a map's grid."""

from __future__ import annotations

import math
from collections.abc import Sequence
from dataclasses import dataclass, field
from typing import Any, Protocol

import numpy as np
from scipy import sparse

from ..errors import InputError
from ..field.model import FieldModel
from ..field.places import Places
from ..messages import Note, listing, warning
from ..options.maps import VARIABLE
from ..options.shared import MONTHS
from ..phrases import phrase
from ..progress import Progress
from ..spatial.crs import is_geographic
from ..spatial.field_fit import FieldFit
from ..spatial.geometry import PointValues, Region, Terrain
from ..spatial.grid_layout import grid_note, lay_out, with_terrain
from ..spatial.map_grid import MapGrid
from ..spatial.samples import Samples, clean_samples
from ..spatial.surface import Surface
from .gauge_rain import MOST_BANDS_NAMED, GaugeRain
from .lattice import Lattice

_CELLS_WITH_ERRORS = 6000  # an error costs as much as the rain of hundreds of cells, so the others' are interpolated
_MOST_PAIRS = 10_000_000  # of cells and gauges; beyond it, a map with no terrain is interpolated between its nodes
_NODES_A_SPACING = 2.5  # the fewest, between a gauge and its nearest neighbour; tuned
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
    at_cells = _values_at_cells(model, bands, map_grid, progress.part(0.05, 0.8))
    kept, blank_notes = _bands_with_values(rain, np.isnan(at_cells)[:, map_grid.inside].mean(axis=1))
    lattice = Lattice(map_grid, stride=math.ceil(math.sqrt(len(cells) / _CELLS_WITH_ERRORS)))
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


def _values_at_cells(model: FieldModel, bands: ModelBands, map_grid: MapGrid, progress: Progress) -> np.ndarray:
    """Shaped (bands, cells). With no terrain the rain is smooth between the gauges, so a large map needs few cells."""
    cells = Places.of(map_grid.targets, map_grid.heights)
    stride = math.ceil(math.sqrt(len(cells) * len(model.gauges) / _MOST_PAIRS))
    if stride > 1 and not model.uses_heights:
        pixel_km = np.median(np.hypot(*np.diff(cells.xy, axis=0).T))
        stride = min(stride, round(model.gauges.spacing_km / pixel_km / _NODES_A_SPACING))
    if stride <= 1 or model.uses_heights:
        return bands.values_at(cells, progress)
    lattice = Lattice(map_grid, stride)
    return np.array([lattice.spread(band) for band in bands.values_at(cells.take(lattice.nodes), progress)])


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
        text = phrase(
            "The map is blank where the season is normally rainless: {periods}.",
            periods=listing(blank, MOST_BANDS_NAMED),
        )
        notes.append(warning("rainless_area", text))
    return np.flatnonzero(blank_shares < 1).tolist(), notes


def _no_gain_notes(bands: ModelBands) -> list[Note]:
    worse = [key for key, fit in zip(bands.gauge_rain.bands, bands.fits) if fit.rmse > fit.rmse_of_mean > 0]
    if not worse:
        return []
    text = phrase(
        "The gauges' plain mean predicts them better than the map does in {periods}, so trust its level more than its "
        "pattern.",
        periods=listing(worse, MOST_BANDS_NAMED),
    )
    return [warning("no_gain", text)]


def _error_scale(values: np.ndarray, *, is_depth: bool) -> np.ndarray:
    """What the error follows from cell to cell, as it does over a ridge. NaN where there is no value."""
    if is_depth:
        return values + _DRY_CELL_SHARE * values.mean() + _TRACE_MM
    return np.where(np.isnan(values), np.nan, 1.0)
