"""Areas as sets of points, for block kriging and Thiessen weights."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import dataclass

import numpy as np
import shapely
from scipy.spatial import cKDTree
from scipy.spatial.distance import cdist, pdist

from ..errors import InputError
from ..immutable import Result
from ..messages import Note, listing, warning
from ..options.shared import DEM, REGION
from ..phrases import phrase
from ..progress import Progress
from ..results import WGS84
from ..stations import Stations
from .crs import metres_per_unit, plane_for
from .geometry import Region, Terrain
from .kriging_system import Targets, drift_basis
from .placement import FARTHEST_SPANS, NEAR_KM
from .samples import to_plane_km
from .variogram import Variogram

MAX_AREAS = 2000
# The points are shared among the areas, within these limits for each. They trade precision against time.
_POINTS_IN_ALL = 60_000
_FEWEST_POINTS = 200
_MOST_POINTS = 2000
_LARGEST_LATTICE = 1e6  # points in the box around a thin or scattered area
_GAUGES_RANKED = 12  # for each point, so that a gap seldom needs a new search for the nearest gauge

# Rules of thumb for what is refused or remarked on.
_MOST_DEM_HOLES = 0.5  # of an area
_NOTABLE_DEM_HOLES = 0.02


@dataclass(frozen=True, eq=False, repr=False)
class Blocks(Result):
    """Named areas, each with the points that stand for it. All is in kilometres on the gauges' plane."""

    names: tuple[str, ...]
    shapes: np.ndarray  # shapely geometries
    points: tuple[np.ndarray, ...]  # each shaped (points, 2)
    heights: np.ndarray | None  # each area's mean in metres, if there is a DEM
    point_heights: tuple[np.ndarray, ...] | None = None  # in metres; the area's mean where the DEM has a hole

    @property
    def km2(self) -> np.ndarray:
        """The size of each area."""
        return shapely.area(self.shapes)

    def contains(self, xy: np.ndarray) -> np.ndarray:
        """Whether each gauge is in each area, shaped (gauges, areas)."""
        return np.column_stack([shapely.intersects_xy(shape, *xy.T) for shape in self.shapes])

    def targets(self, xy: np.ndarray, variogram: Variogram, drift: np.ndarray | None, progress: Progress) -> Targets:
        """The areas' means as targets of kriging from gauges at `xy`. `drift` is each area's mean of it, or None.

        An area's covariance with a gauge is the mean over its points. Its variance is the mean over all pairs of its
        points, without the nugget, which averages away.
        """
        to_gauges = np.empty((len(self.names), len(xy)))
        variance = np.empty(len(self.names))
        for area, points in enumerate(progress.over(self.points)):
            to_gauges[area] = variogram.covariance(cdist(xy, points), overwrite=True).mean(axis=1)
            sum_over_pairs = 2 * variogram.covariance(pdist(points), overwrite=True).sum()
            variance[area] = (sum_over_pairs + len(points) * variogram.partial_sill) / len(points) ** 2
        return Targets(to_gauges, variance, drift_basis(len(self.names), drift))


class Thiessen:
    """Each gauge's share of each area: that of the area's points to which it is the nearest gauge."""

    def __init__(self, blocks: Blocks, xy: np.ndarray) -> None:
        self._xy = xy
        self._points = np.vstack(blocks.points)
        self._points_by_area = np.array([len(points) for points in blocks.points])
        self._area_of_point = np.arange(len(blocks.points)).repeat(self._points_by_area)
        _, nearest = cKDTree(xy).query(self._points, np.arange(min(_GAUGES_RANKED, len(xy))) + 1)
        self._ranked = np.ascontiguousarray(nearest.T)  # shaped (ranks, points), from the nearest

    def weights(self, present: np.ndarray) -> np.ndarray:
        """Among the gauges that are `present`, shaped (present gauges, areas). Each area's weights sum to 1."""
        nearest = self._ranked[0].copy()
        orphans = np.flatnonzero(~present[nearest])
        for next_nearest in self._ranked[1:]:
            if not len(orphans):
                break
            nearest[orphans] = next_nearest[orphans]
            orphans = orphans[~present[nearest[orphans]]]
        if len(orphans):
            _, among_present = cKDTree(self._xy[present]).query(self._points[orphans])
            nearest[orphans] = np.flatnonzero(present)[among_present]
        gauges = len(self._xy)
        areas = len(self._points_by_area)
        counts = np.bincount(nearest * areas + self._area_of_point, minlength=gauges * areas).reshape(gauges, areas)
        return counts[present] / self._points_by_area


def thiessen_weights(
    stations: Stations, areas: Mapping[str, Region], progress: Progress
) -> tuple[np.ndarray, list[str]]:
    """Weights shaped (gauges, areas) when every gauge reports, and notes. A gauge with no place has none."""
    located = stations.located
    if not located.any():
        raise InputError(
            f"These gauges have no coordinates, so they cannot be shared among areas. Leave {REGION} empty."
        )
    lon = stations.lon[located]
    lat = stations.lat[located]
    plane = plane_for(lon, lat, WGS84)
    xy = to_plane_km(lon, lat, WGS84, plane)
    blocks, notes = lay_blocks(areas, xy, plane, dem=None, progress=progress)
    weights = np.zeros((len(stations), len(areas)))
    weights[located] = Thiessen(blocks, xy).weights(np.ones(len(xy), dtype=bool))
    return weights, list(notes)


def points_each(area_count: int, in_all: int = _POINTS_IN_ALL) -> int:
    """How many points stand for each of so many areas."""
    return int(np.clip(in_all // area_count, _FEWEST_POINTS, _MOST_POINTS))


def lay_blocks(
    areas: Mapping[str, Region],
    xy: np.ndarray,
    plane: str,
    *,
    dem: Terrain | None,
    point_counts: Sequence[int] | None = None,
    progress: Progress,
) -> tuple[Blocks, list[Note]]:
    """The areas as blocks, and notes on how well the DEM and the gauges, at `xy` on `plane`, cover them.

    `point_counts` are about how many points stand for each area; by default `points_each`.
    """
    if not 0 < len(areas) <= MAX_AREAS:
        raise InputError(
            f"{REGION} has {len(areas):,} areas, and 1 to {MAX_AREAS:,} can be used. Change the selection."
        )
    km_per_unit = metres_per_unit(plane) / 1000
    point_counts = point_counts or [points_each(len(areas))] * len(areas)
    shapes = []
    lattices = []
    mean_heights = []
    point_heights = []
    with_holes = []
    for name, count in zip(progress.over(list(areas)), point_counts):
        shape = shapely.transform(Region.of(areas[name]).to(plane), lambda coordinates: coordinates * km_per_unit)
        points = _lattice_in(shape, count)
        shapes.append(shape)
        lattices.append(points)
        if dem is None:
            continue
        x, y = points.T / km_per_unit
        spacing_m = 1000 * (shape.area / len(points)) ** 0.5
        heights = dem.heights(x, y, plane, spacing_m)
        holes = np.isnan(heights).mean()
        if holes > _MOST_DEM_HOLES:
            raise InputError(f"The DEM covers under half of {name}. Use one that covers it, or leave {DEM} empty.")
        if holes > _NOTABLE_DEM_HOLES:
            with_holes.append(name)
        mean_heights.append(np.nanmean(heights))
        point_heights.append(np.where(np.isnan(heights), mean_heights[-1], heights))

    blocks = Blocks(
        names=tuple(areas),
        shapes=np.array(shapes),
        points=tuple(lattices),
        heights=None if dem is None else np.array(mean_heights),
        point_heights=None if dem is None else tuple(point_heights),
    )
    notes = _check_coverage(blocks, xy)
    if with_holes:
        text = phrase(
            "The DEM has holes in {areas}, so the mean height is that of the rest.", areas=listing(with_holes, 50)
        )
        notes.append(warning("dem_holes", text))
    return blocks, notes


def _check_coverage(blocks: Blocks, xy: np.ndarray) -> list[Note]:
    """Refuse areas that lie far from every gauge, and note those that lie mostly beyond the outermost."""
    gauges = shapely.multipoints(xy)
    names = np.array(blocks.names, dtype=object)
    span_km = np.ptp(xy, axis=0).max()
    far = shapely.distance(blocks.shapes, gauges) > max(FARTHEST_SPANS * span_km, NEAR_KM)
    if far.any():
        raise InputError(f"Far from every gauge: {listing(names[far])}. Check the layer's CRS, or select other areas.")
    beyond = shapely.area(shapely.difference(blocks.shapes, gauges.convex_hull)) > blocks.km2 / 2
    if not beyond.any():
        return []
    text = phrase("Mostly beyond the outermost gauges, and so extrapolated: {areas}.", areas=listing(names[beyond], 50))
    return [warning("extrapolated", text)]


def _lattice_in(shape: shapely.Geometry, count: int) -> np.ndarray:
    """About `count` points of a square lattice in the shape; or one point, if the lattice misses it."""
    west, south, east, north = shape.bounds
    box_area = (east - west) * (north - south)
    spacing = max((shape.area / count) ** 0.5, (box_area / _LARGEST_LATTICE) ** 0.5, 1e-6)
    x, y = np.meshgrid(_midpoints(west, east, spacing), _midpoints(south, north, spacing))
    shapely.prepare(shape)
    inside = shapely.intersects_xy(shape, x, y)
    if not inside.any():
        return shapely.get_coordinates(shape.point_on_surface())
    stride = max(1, inside.sum() // (2 * count))  # one row along a thin area may hold far more than were asked for
    return np.column_stack([x[inside], y[inside]])[::stride]


def _midpoints(start: float, end: float, spacing: float) -> np.ndarray:
    """Of equal steps from `start` to `end`, each about `spacing` long."""
    steps = max(1, round((end - start) / spacing))
    return np.linspace(start, end, 2 * steps + 1)[1::2]
