"""Each parameter of a regional model on a grid, month by month, with its leave-one-out error."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np
import pandas as pd

from ..errors import InputError, not_none
from ..immutable import Result
from ..messages import Note, warning, with_advice
from ..options.regional import PARAMETER
from ..options.shared import DEM
from ..phrases import phrase
from ..progress import Progress
from ..spatial.geometry import PointValues, Region, Terrain
from ..spatial.grid_layout import with_terrain
from ..spatial.ground import ground_around
from ..spatial.map_grid import Layers, MapGrid
from ..spatial.samples import FEWEST_POINTS, Samples, clean_samples
from .climate_map import Places
from .estimator import ParameterEstimator
from .fitting import RegionalFit
from .ground_grid import grid_on

_CELLS_AT_A_TIME = 10_000  # which bounds the memory, and the wait for a cancel


@dataclass(frozen=True, eq=False, repr=False)
class ParameterMaps(Result):
    """The surfaces of a fit. Each has a band for each modelled month, named by its number, in the year's order."""

    surfaces: dict[str, Layers]  # by the choices of PARAMETER
    errors: pd.DataFrame  # as `ParameterEstimator.left_out_errors` gives them
    follows_terrain: bool  # whether the rain's surface does


def parameter_maps(
    fit: RegionalFit,
    *,
    region: Region | None,
    dem: Terrain | None,
    crs: str | None,
    pixel_size: float | None,
    progress: Progress,
) -> tuple[ParameterMaps | None, list[Note]]:
    """The maps of a fit that has an `estimator`, or None if its gauges stand at under three places; and notes.

    They cover the `region`, or else the ground around the gauges. `dem` is in metres. `pixel_size` is in the unit of
    `crs`, and each is chosen if it is None.
    """
    estimator = not_none(fit.estimator)
    sources = estimator.sources.places
    source_xy = np.unique(sources.xy[sources.known(with_elevation=False)], axis=0)
    if len(source_xy) < FEWEST_POINTS:
        text = phrase("A surface needs gauges at three places, so there is none.")
        return None, [warning("too_few_places", text)]

    # These are all the sites, so that the samples lie on the plane that the fit used.
    sites = fit.model.stations
    samples, place_notes = clean_samples(PointValues.at_gauges(sites, np.ones(len(sites))))
    ground = region or ground_around(source_xy, samples.plane)
    map_grid, notes = grid_on(ground, samples, crs=crs, pixel_size=pixel_size, progress=progress.part(0, 0.1))
    if region is None:  # the ground around the gauges reaches beyond them by design
        notes = [note for note in notes if note.code != "extrapolated"]
    notes += [note for note in place_notes if note.code == "gauges_astray"]
    if dem is not None:
        map_grid, terrain_notes = _with_heights(map_grid, samples, dem, progress.part(0.1, 0.2))
        notes += terrain_notes

    has_heights = map_grid.heights is not None
    height_matters = estimator.sources.climate_map.uses_elevation
    if height_matters and not has_heights:
        text = with_advice(
            phrase("The rain changes with height here, but the surface ignores the terrain."),
            phrase("Give a {dem}.", dem=DEM),
        )
        notes.append(warning("map_ignores_terrain", text))
    months = [month for month in fit.model.rule.months.tolist() if month in fit.model.months]
    maps = ParameterMaps(
        surfaces=_surfaces(estimator, map_grid, months, progress.part(0.2, 1)),
        errors=estimator.left_out_errors(fit.model.parameters, fit.model.months, with_elevation=has_heights),
        follows_terrain=height_matters and has_heights,
    )
    return maps, notes


def _with_heights(map_grid: MapGrid, samples: Samples, dem: Terrain, progress: Progress) -> tuple[MapGrid, list[Note]]:
    """A DEM may have been given for the targets alone, so one that cannot serve the map does not end the fit."""
    try:
        map_grid, _, notes = with_terrain(map_grid, samples, dem, progress)
    except InputError as reason:
        return map_grid, [warning("dem_not_mapped", f"The surfaces do not use {DEM}. {reason}")]
    # The gauges' own heights have been judged by `site_heights`.
    return map_grid, [note for note in notes if note.code in ("dem_holes", "drift_extrapolated")]


def _surfaces(
    estimator: ParameterEstimator, map_grid: MapGrid, months: list[int], progress: Progress
) -> dict[str, Layers]:
    count = len(map_grid.cells)
    cells = Places(map_grid.targets, np.full(count, np.nan) if map_grid.heights is None else map_grid.heights)
    values = {field: map_grid.blank(len(months)) for field in PARAMETER.choices}
    for batch in progress.over(np.array_split(np.arange(count), count // _CELLS_AT_A_TIME + 1)):
        for field, by_month in estimator.at(cells.take(batch)).items():
            values[field][:, map_grid.cells[batch]] = by_month[np.array(months) - 1]
    return {field: map_grid.layers(of_field, months, band_field="month") for field, of_field in values.items()}
