"""The curves of catchments: the mean of their points' depths, times the areal reduction factor."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass

import numpy as np

from ..calendars import YearRule
from ..errors import InputError
from ..messages import Note, info, listing, warning
from ..network import Network
from ..options.shared import REGION
from ..phrases import phrase
from ..progress import Progress
from ..results import WGS84
from ..spatial.blocks import Blocks, Thiessen, lay_blocks, points_each
from ..spatial.crs import plane_for
from ..spatial.geometry import Region, Terrain
from .curves import Curves, ratio_to, uncrossed, widened
from .durations import HOURS_A_DAY
from .gauge_curves import GaugeCurves
from .reduction import FROM_NEARBY, NOT_REDUCED, Reduction, areal_reduction
from .storm_gauges import places_on, storm_gauges
from .surface import DepthSurface

_POINTS_IN_CATCHMENTS = 20_000
# The SD of ln(factor) as a share of ln(factor), by rule of thumb: with a catchment's own areal rain, and without.
_OWN_REDUCTION_ERROR = 0.15
_NEARBY_REDUCTION_ERROR = 0.35


@dataclass(frozen=True, eq=False, repr=False)
class CatchmentCurves(Curves):
    """Curves of areal rain. `point_depth` is shaped like `depth`, and the next two (catchments, durations)."""

    blocks: Blocks
    plane: str  # the blocks' CRS
    point_depth: np.ndarray  # the mean over the catchment of the depths at its points
    rough_pmp: np.ndarray
    greatest_observed: np.ndarray  # the greatest Thiessen rain of fixed days in the record
    gauges_inside: np.ndarray  # by catchment
    reduction: Reduction | None  # None without daily records to show it

    @property
    def areal_reduction(self) -> np.ndarray:
        """The factor from `point_depth` to `depth`."""
        return ratio_to(self.depth, self.point_depth)

    @property
    def basis(self) -> np.ndarray:
        """By catchment, what its reduction was learnt from: "catchment", "nearby_gauges" or "none"."""
        return np.full(len(self.depth), NOT_REDUCED) if self.reduction is None else self.reduction.basis


def catchment_curves(
    gauges: GaugeCurves,
    catchments: Mapping[str, Region],
    *,
    surface: DepthSurface | None,
    network: Network | None,
    rule: YearRule,
    dem: Terrain | None,
    concave: bool,
    progress: Progress,
) -> tuple[CatchmentCurves, list[Note]]:
    """The curves of named catchments, and notes.

    Args:
        gauges: The curves that the gauges have `in_common`.
        catchments: By name.
        surface: The depths between the gauges. With None, a point has those of the nearest gauge.
        network: Daily rain, for the reduction; None if there is none.
        rule: How its years are counted.
        dem: The heights that the surface was fitted with.
        concave: As in `uncrossed`.
        progress: Is told the share done, and may cancel.
    """
    placed = gauges.stations.located & gauges.has_depth.any(axis=1)
    if not placed.any():
        raise InputError(f"No gauge with depths has coordinates. Give them theirs, or leave {REGION} empty.")
    stations = gauges.stations.take(placed)
    plane = surface.samples.plane if surface else plane_for(stations.lon, stations.lat, WGS84)
    xy = places_on(plane, stations)
    blocks, notes = lay_blocks(
        catchments,
        xy,
        plane,
        dem=dem if surface and surface.uses_heights else None,
        point_counts=[points_each(len(catchments), _POINTS_IN_CATCHMENTS)] * len(catchments),
        progress=progress.part(0, 0.1),
    )
    polygons = Thiessen(blocks, xy)

    def mean_of_gauges(values: np.ndarray) -> np.ndarray:
        return _thiessen_mean(polygons, values[placed], areas=len(catchments))

    at_gauges = mean_of_gauges(gauges.depth)
    point_depth, map_sd = _point_depths(surface, blocks, at_gauges, progress.part(0.1, 0.4))
    point_depth = uncrossed(point_depth, gauges.hours, concave=concave)
    # The map's errors in different gauges' polygons are nearly independent.
    map_sd *= np.linalg.norm(polygons.weights(np.ones(len(xy), dtype=bool)), axis=0)[:, None, None]

    reduction = _reduction(network, rule, gauges.hours, blocks=blocks, plane=plane, progress=progress.part(0.4, 1))
    factor = np.ones(point_depth.shape)
    reduction_sd = np.zeros(point_depth.shape)
    greatest = np.full(point_depth.shape[:2], np.nan)
    if reduction is not None:
        growth = np.nan_to_num(mean_of_gauges(ratio_to(gauges.depth, gauges.mean[..., None])), nan=1)
        factor = _factor_by_duration(reduction, gauges.hours, growth)
        error_share = np.interp(reduction.own_weight, [0, 1], [_NEARBY_REDUCTION_ERROR, _OWN_REDUCTION_ERROR])
        reduction_sd = error_share[:, None, None] * np.log(factor)
        is_whole = gauges.hours % HOURS_A_DAY == 0
        greatest[:, is_whole] = reduction.greatest[:, np.isin(reduction.days * HOURS_A_DAY, gauges.hours)]

    depth = factor * point_depth
    low, high = widened(
        depth,
        low_ratio=ratio_to(mean_of_gauges(gauges.low), at_gauges),
        high_ratio=ratio_to(mean_of_gauges(gauges.high), at_gauges),
        log_sd=np.hypot(map_sd, reduction_sd),
    )
    # As a ratio, since the only gauges that have it for a short storm may stand in another climate.
    pmp = mean_of_gauges(ratio_to(gauges.rough_pmp[..., None], gauges.depth[..., -1:])) * depth[..., -1:]
    if HOURS_A_DAY in gauges.hours:
        day = int(np.searchsorted(gauges.hours, HOURS_A_DAY))
        pmp[:, :day] = np.minimum(pmp[:, :day], pmp[:, [day]])
    curves = CatchmentCurves(
        hours=gauges.hours,
        periods=gauges.periods,
        depth=depth,
        low=low,
        high=high,
        blocks=blocks,
        plane=plane,
        point_depth=point_depth,
        rough_pmp=uncrossed(pmp, gauges.hours, concave=False)[..., 0],
        greatest_observed=greatest,
        gauges_inside=blocks.contains(xy).sum(axis=0),
        reduction=reduction,
    ).uncrossed(concave=concave)
    return curves, [*notes, *_reduction_notes(curves)]


def _factor_by_duration(reduction: Reduction, hours: np.ndarray, growth: np.ndarray) -> np.ndarray:
    """Each duration takes the factor of the next whole day, which errs on the safe side. Shaped as `growth` is."""
    reduction_hours = reduction.days * HOURS_A_DAY
    longest_within_each_day = np.searchsorted(hours, reduction_hours, side="right") - 1
    by_day = reduction.factor(growth[:, longest_within_each_day])
    return by_day[:, np.searchsorted(reduction_hours, hours)]


def _thiessen_mean(polygons: Thiessen, values: np.ndarray, areas: int) -> np.ndarray:
    """From (gauges, durations, periods) to (areas, durations, periods), among the gauges that have each duration."""
    means = np.full((areas, *values.shape[1:]), np.nan)
    for duration, present in enumerate(~np.isnan(values[..., 0].T)):
        if present.any():
            means[:, duration] = polygons.weights(present).T @ values[present, duration]
    return means


def _point_depths(
    surface: DepthSurface | None, blocks: Blocks, at_gauges: np.ndarray, progress: Progress
) -> tuple[np.ndarray, np.ndarray]:
    """Each area's mean of the surface, or else `at_gauges`; and the mean SD of ln(depth) that interpolation adds."""
    if surface is None:
        return at_gauges, np.zeros(at_gauges.shape)
    depth, log_sd = np.empty((2, *at_gauges.shape))
    for area, points in enumerate(progress.over(blocks.points)):
        heights = None if blocks.point_heights is None else blocks.point_heights[area]
        at_points = surface.at(points, heights, progress.cancel_only())
        depth[area] = at_points.depth.mean(axis=0)
        log_sd[area] = at_points.log_sd.mean(axis=0)
    return depth, log_sd


def _reduction(
    network: Network | None, rule: YearRule, hours: np.ndarray, *, blocks: Blocks, plane: str, progress: Progress
) -> Reduction | None:
    """For the whole days that reach each duration."""
    days = np.unique(np.ceil(hours / HOURS_A_DAY)).astype(int)
    gauges = network and storm_gauges(network, rule, days, blocks=blocks, plane=plane, progress=progress.part(0, 0.5))
    return areal_reduction(gauges, rule, days=days, blocks=blocks, progress=progress.part(0.5, 1)) if gauges else None


def _reduction_notes(curves: CatchmentCurves) -> list[Note]:
    names = np.array(curves.blocks.names)
    notes = []
    if (unreduced := curves.basis == NOT_REDUCED).any():
        text: str = phrase(
            "An areal reduction needs daily gauges at two places with five whole years in common. The depths are "
            "those of points, and too high for a large area, in {names}.",
            names=listing(names[unreduced], 50),
        )
        notes.append(warning("not_reduced", text))
    if (borrowed := curves.basis == FROM_NEARBY).any():
        text = (
            "With little areal rain of their own to go by, the reduction rests mostly on the nearest "
            f"gauges, in {listing(names[borrowed], 50)}."
        )
        notes.append(info("reduction_from_nearby", text))
    if curves.reduction is not None and curves.reduction.out_of_step:
        text = (
            "Read at another hour than their neighbours in most years, and so not used in those years for the areal "
            f"reduction: {listing(curves.reduction.out_of_step, 50)}."
        )
        notes.append(info("gauges_out_of_step", text))
    if curves.hours[0] < HOURS_A_DAY and not unreduced.all():
        text = phrase(
            "Durations under a day take the areal reduction of 24 hours, since daily gauges cannot show theirs. Short "
            "storms are smaller, so over a large catchment these depths are too high."
        )
        notes.append(warning("short_storms_reduced_as_days", text))
    return notes
