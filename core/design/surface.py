"""Design depths between the gauges.

The logarithms of the depths are kriged. Storms on the same side of a day share one
variogram and the choice of height as a drift, so that their maps differ only by their rain.
"""

from __future__ import annotations

from dataclasses import dataclass, replace
from typing import NamedTuple

import numpy as np
from scipy.spatial import cKDTree

from ..immutable import Result
from ..messages import Note, info, warning
from ..phrases import phrase
from ..progress import Progress
from ..regional.ground_grid import grid_on
from ..spatial.drift import can_drift
from ..spatial.field_fit import Method, Solver
from ..spatial.geometry import PointValues, Region, Terrain
from ..spatial.grid_layout import with_terrain
from ..spatial.ground import ground_around
from ..spatial.map_grid import Layers
from ..spatial.samples import FEWEST_POINTS, Samples, clean_samples, with_heights
from ..spatial.scales import Scale
from ..spatial.selection import fit_fields
from ..spatial.variogram import Variogram, network_width
from .curves import LEAST_DEPTH_MM, Z_90, uncrossed
from .durations import HOURS_A_DAY, storm_code, storm_name
from .gauge_curves import GaugeCurves

_METHOD = Method(transform="log", anisotropy="none")
_CELLS_AT_A_TIME = 20_000  # which bounds the memory
_OWN_SHARE = 0.5  # of a gauge's sampling variance, that which its neighbours do not share: a rule of thumb
_ROUGH_LOG_RMSE = 0.3
_BESIDE_KM = 1e-4  # from a gauge, where kriging no longer jumps to its value
_OWN_REACH = 0.25  # of the usual distance between neighbours: so far a gauge's own departure from the map is felt


class PointDepths(NamedTuple):
    """Millimetres, and the SD of their logarithm that interpolation adds. Both shaped (points, durations, periods)."""

    depth: np.ndarray
    log_sd: np.ndarray


class _Group(NamedTuple):
    """Storms that share their kriging weights."""

    bands: list[int]
    heights: np.ndarray | None  # of the gauges, if they are a drift
    solver: Solver
    scales: list[Scale]
    inflation: np.ndarray  # by band: its leave-one-out errors' variance over that which the shared variogram states
    log_rmse: np.ndarray  # by band, of its leave-one-out errors


@dataclass(frozen=True, eq=False, repr=False)
class DepthSurface(Result):
    """Every storm's depth at any place. A duration that the gauges lack is NaN."""

    curves: GaugeCurves
    samples: Samples
    groups: tuple[_Group, ...]

    @property
    def uses_heights(self) -> bool:
        """Whether any storm has height as a drift."""
        return any(group.heights is not None for group in self.groups)

    @property
    def errors(self) -> dict[str, float]:
        """By each mapped storm's code, the leave-one-out RMSE of its logarithm, which is about a share of the depth."""
        storms = self.curves.storms
        return {
            storm_code(*storms[band]): error
            for group in self.groups
            for band, error in zip(group.bands, group.log_rmse.tolist())
        }

    def smooth_at(self, xy: np.ndarray, heights: np.ndarray | None, progress: Progress) -> PointDepths:
        """The kriged depths at places in kilometres on the samples' plane, with their `heights` in metres."""
        depth, log_sd = np.full((2, len(xy), len(self.curves.storms)), np.nan)
        for group in self.groups:
            for batch in group.solver.prediction_batches(xy, None if group.heights is None else heights):
                progress.check()
                variances = group.inflation[:, None] * batch.variance.clip(0)
                for band, scale, kriged, variance in zip(group.bands, group.scales, batch.values, variances):
                    spread = np.log(self.samples.values[:, band]).var()
                    # The mean, and not the median. No place is less known than the gauges' own spread.
                    depth[batch.rows, band] = scale.back(kriged + np.minimum(variance, spread) / 2)
                    log_sd[batch.rows, band] = np.sqrt(variance)
        depth[depth < 1.01 * LEAST_DEPTH_MM] = 0
        shape = (len(xy), *self.curves.depth.shape[1:])
        return PointDepths(depth.reshape(shape), log_sd.reshape(shape))

    def at(self, xy: np.ndarray, heights: np.ndarray | None, progress: Progress) -> PointDepths:
        """As `smooth_at`, but going over to a gauge's own depths as the place nears the gauge.

        The gauge's ratio to the smooth map counts with the weight exp(-(distance / reach)^2).
        """
        smooth = self.smooth_at(xy, heights, progress)
        gauges = cKDTree(self.samples.xy)
        to_neighbour, _ = gauges.query(self.samples.xy, 2)
        km, nearest = gauges.query(xy)
        weight = np.exp(-((km / (_OWN_REACH * np.median(to_neighbour[:, 1]))) ** 2))[:, None, None]
        near, of_point = np.unique(nearest, return_inverse=True)
        beside = self.smooth_at(self.samples.xy[near] + _BESIDE_KM, self.samples.elevation[near], progress).depth
        own_ratio = self.samples.values[near].reshape(beside.shape) / np.maximum(beside, LEAST_DEPTH_MM)
        own_ratio = np.nan_to_num(own_ratio, nan=1)[of_point]
        return PointDepths(smooth.depth * own_ratio**weight, smooth.log_sd * np.sqrt(1 - weight**2))


def depth_surface(
    curves: GaugeCurves, dem: Terrain | None, progress: Progress
) -> tuple[DepthSurface | None, list[Note]]:
    """The surface of curves that are `in_common`, which is None if they stand at under three places; and notes."""
    stations = curves.stations
    used = curves.has_depth.any(axis=1)
    places = len(set(zip(stations.lon[used & stations.located], stations.lat[used & stations.located])))
    if places < FEWEST_POINTS:
        text = f"A map needs depths at {FEWEST_POINTS} places, and these gauges give {places}, so there is none."
        return None, [warning("too_few_places", text)]
    depth = np.maximum(curves.depth, LEAST_DEPTH_MM).reshape(len(stations), -1)
    codes = [storm_code(*storm) for storm in curves.storms]
    samples, notes = clean_samples(PointValues.at_gauges(stations.take(used), depth[used], codes, "storm"))
    if dem is not None:
        samples, height_notes = with_heights(samples, dem)
        notes += height_notes

    is_known = ~np.isnan(samples.values[0])
    is_short = np.array([hours < HOURS_A_DAY for hours, _ in curves.storms])
    width = np.log(np.maximum(curves.high, LEAST_DEPTH_MM) / np.maximum(curves.low, LEAST_DEPTH_MM))
    sampling_variance = np.median((width[used] / (2 * Z_90)) ** 2, axis=0).ravel()
    groups = []
    for family in progress.over([is_short, ~is_short]):
        if bands := np.flatnonzero(family & is_known).tolist():
            least_nugget = _OWN_SHARE * sampling_variance[bands[0]]
            group = _fit_group(
                samples, bands, has_dem=dem is not None, least_nugget=least_nugget, progress=progress.cancel_only()
            )
            groups.append(group)
            notes += _group_notes(group, storm_name(*curves.storms[bands[0]]))
    return DepthSurface(curves, samples, tuple(groups)), notes


def _fit_group(samples: Samples, bands: list[int], *, has_dem: bool, least_nugget: float, progress: Progress) -> _Group:
    """The first band leads, since the commonest storm is the best known.

    The variogram is bounded, and has a nugget for the gauges' sampling error. Otherwise two close gauges that differ by
    chance would set a slope that runs away between the others.
    """
    values = samples.values[:, bands]
    logs = np.log(values)
    may_drift = has_dem and can_drift(samples.elevation)
    _, (fit,) = fit_fields(samples, bands[:1], _METHOD, may_drift=may_drift, floor=0, progress=progress)
    variogram = fit.variogram if fit.source == "fitted" else None
    if variogram is None or variogram.model == "linear":
        sill = max(logs[:, 0].var(ddof=1), 1e-6)
        variogram = Variogram("exponential", nugget=0, partial_sill=sill, range_km=network_width(samples.xy))
    variogram = replace(variogram, nugget=max(variogram.nugget, least_nugget))
    solver = replace(fit, variogram=variogram).solver(samples.xy, logs)
    left_out = solver.leave_one_out(progress)
    errors = left_out.values - logs
    return _Group(
        bands=bands,
        heights=fit.heights,
        solver=solver,
        scales=[Scale.over("log", of_band) for of_band in values.T],
        inflation=np.mean(errors**2 / left_out.variance[:, None], axis=0),
        log_rmse=np.sqrt(np.mean(errors**2, axis=0)),
    )


def _group_notes(group: _Group, storm: str) -> list[Note]:
    drift = "" if group.heights is None else " with elevation"
    text = (
        f"The {storm} was kriged from {len(group.solver.xy):,} gauges{drift}, "
        f"with a leave-one-out error of about {group.log_rmse[0]:.0%}. Longer and rarer storms take its weights."
    )
    notes = [info("map_fitted", text)]
    if group.log_rmse[0] >= _ROUGH_LOG_RMSE:
        text = phrase(
            "Away from the gauges, the maps and the catchments' depths are only rough: the {storm} is missed by about "
            "{share:.0%}.",
            storm=storm,
            share=group.log_rmse[0],
        )
        notes.append(warning("map_rough", text))
    return notes


def depth_rasters(
    surface: DepthSurface,
    *,
    hours: np.ndarray,
    gauges: np.ndarray,
    also: list[Region],
    dem: Terrain | None,
    crs: str | None,
    pixel_size: float | None,
    concave: bool,
    progress: Progress,
) -> tuple[Layers, list[Note]]:
    """A band for each storm of these `hours` that has a map, and notes.

    It covers the ground around the `gauges` of a mask, or around all if those are under three, and the regions of
    `also`. `pixel_size` is in the unit of `crs`. Each is chosen if it is None. `concave` is as in `uncrossed`.
    """
    samples = surface.samples
    curves = surface.curves
    framed = samples.merging @ gauges[curves.has_depth.any(axis=1)] > 0
    around = ground_around(samples.xy[framed] if framed.sum() >= FEWEST_POINTS else samples.xy, samples.plane)
    crs = crs or samples.plane
    ground = Region.of([each.to(crs) for each in (around, *also)], crs)
    map_grid, notes = grid_on(ground, samples, crs=crs, pixel_size=pixel_size, progress=progress.part(0, 0.1))
    notes = [note for note in notes if note.code != "extrapolated"]  # the ground reaches beyond the gauges by design
    if dem is not None and surface.uses_heights:
        map_grid, _, terrain_notes = with_terrain(map_grid, samples, dem, progress.part(0.1, 0.2))
        notes += terrain_notes

    bands = sorted(band for group in surface.groups for band in group.bands if curves.storms[band][0] in hours)
    values = map_grid.blank(len(bands))
    batches = np.array_split(np.arange(len(map_grid.cells)), len(map_grid.cells) // _CELLS_AT_A_TIME + 1)
    for cells in progress.part(0.2, 1).over(batches):
        heights = None if map_grid.heights is None else map_grid.heights[cells]
        depth = surface.smooth_at(map_grid.targets[cells], heights, progress).depth
        depth = uncrossed(depth, curves.hours, concave=concave)
        values[:, map_grid.cells[cells]] = depth.reshape(len(cells), -1)[:, bands].T
    codes = [storm_code(*curves.storms[band]) for band in bands]
    return map_grid.layers(values, codes, band_field="storm"), notes
