"""Areas as sets of points, for block kriging and Thiessen weights."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass

import numpy as np
import shapely
from scipy.spatial import cKDTree
from scipy.spatial.distance import cdist, pdist

from ..errors import InputError
from ..messages import Caution, listing
from ..network import Stations
from ..progress import Progress
from ..results import WGS84
from .crs import metres_per_unit, plane_for
from .geometry import Region, Terrain
from .samples import Samples, to_plane_km
from .variogram import Variogram

MAX_AREAS = 2000
_POINTS_IN_ALL, _FEWEST_POINTS, _MOST_POINTS = 60_000, 200, 2000


@dataclass(frozen=True, eq=False)
class Blocks:
    names: tuple[str, ...]
    shapes: np.ndarray  # in kilometres on the samples' plane, like `points`
    points: tuple[np.ndarray, ...]
    heights: np.ndarray | None  # each area's mean

    @property
    def km2(self) -> np.ndarray:
        return shapely.area(self.shapes)

    def holding(self, xy: np.ndarray) -> np.ndarray:
        """By gauge and area, whether the one is in the other."""
        return np.column_stack([shapely.intersects_xy(shape, *xy.T) for shape in self.shapes])

    def covariances(self, xy: np.ndarray, variogram: Variogram, progress: Progress) -> tuple[np.ndarray, np.ndarray]:
        """The mean between each gauge and area, and that within each area, where a nugget averages away."""
        between, within = np.empty((len(xy), len(self.names))), np.empty(len(self.names))
        for at in progress.over(range(len(self.names))):
            points, count = self.points[at], len(self.points[at])
            between[:, at] = variogram.structure(cdist(xy, points)).mean(axis=1)
            within[at] = (2 * variogram.structure(pdist(points)).sum() + count * variogram.partial_sill) / count**2
        return between, within


class Thiessen:
    """Each gauge's share of each area, among whichever gauges are present."""

    def __init__(self, blocks: Blocks, xy: np.ndarray) -> None:
        self._xy, self._points = xy, np.vstack(blocks.points)
        self._sizes = np.array([len(points) for points in blocks.points])
        self._areas = np.arange(len(self._sizes)).repeat(self._sizes)
        self._nearest = cKDTree(xy).query(self._points)[1]

    def weights(self, present: np.ndarray) -> np.ndarray:
        nearest, lost = self._nearest.copy(), ~present[self._nearest]
        if lost.any():
            nearest[lost] = np.flatnonzero(present)[cKDTree(self._xy[present]).query(self._points[lost])[1]]
        counts = np.bincount(nearest * len(self._sizes) + self._areas, minlength=len(self._xy) * len(self._sizes))
        return counts.reshape(len(self._xy), -1)[present] / self._sizes


def lay_blocks(
    areas: Mapping[str, Region], samples: Samples, dem: Terrain | None, progress: Progress
) -> tuple[Blocks, list[str]]:
    if not 0 < len(areas) <= MAX_AREAS:
        raise InputError(f"REGION has {len(areas):,} areas, and 1 to {MAX_AREAS:,} can be used. Change the selection.")
    km, count = (
        metres_per_unit(samples.plane) / 1000,
        np.clip(_POINTS_IN_ALL // len(areas), _FEWEST_POINTS, _MOST_POINTS),
    )
    shapes, points, heights, holed = [], [], [], []
    for name in progress.over(list(areas)):
        shapes.append(shapely.transform(Region.of(areas[name]).to(samples.plane), lambda xy: xy * km))
        points.append(_spread_over(shapes[-1], int(count)))
        if dem is not None:
            spacing_m = 1000 * (shapes[-1].area / len(points[-1])) ** 0.5
            metres = dem.heights(points[-1][:, 0] / km, points[-1][:, 1] / km, samples.plane, spacing_m)
            if np.isnan(metres).mean() > 0.5:
                raise InputError(f"The DEM covers under half of {name}. Use one that covers it, or leave DEM empty.")
            heights.append(np.nanmean(metres))
            holed += [name] * bool(np.isnan(metres).mean() > 0.02)
    blocks = Blocks(tuple(areas), np.array(shapes), tuple(points), None if dem is None else np.array(heights))
    gauges, names = shapely.multipoints(samples.xy), np.array(blocks.names)
    if (far := shapely.distance(blocks.shapes, gauges) > max(3 * np.ptp(samples.xy, axis=0).max(), 50)).any():
        raise InputError(f"Far from every gauge: {listing(names[far])}. Check the layer's CRS, or select other areas.")
    notes: list[str] = []
    if (beyond := shapely.area(shapely.difference(blocks.shapes, gauges.convex_hull)) > blocks.km2 / 2).any():
        notes.append(Caution(f"Mostly beyond the outermost gauges, and so extrapolated: {listing(names[beyond], 50)}."))
    if holed:
        notes.append(Caution(f"The DEM has holes in {listing(holed, 50)}, so the mean height is that of the rest."))
    return blocks, notes


def thiessen_weights(
    stations: Stations, areas: Mapping[str, Region], progress: Progress
) -> tuple[np.ndarray, list[str]]:
    """By gauge and area, for a network of any size in which every gauge reports."""
    if not (located := stations.located).any():
        raise InputError("These gauges have no coordinates, so they cannot be shared among areas. Leave REGION empty.")
    lon, lat = stations.lon[located], stations.lat[located]
    xy, weights = (
        to_plane_km(lon, lat, WGS84, plane := plane_for(lon, lat, WGS84)),
        np.zeros((len(stations), len(areas))),
    )
    empty = np.empty((len(xy), 0))
    blocks, notes = lay_blocks(areas, Samples(empty, xy, empty, empty, plane, None), None, progress)
    weights[located] = Thiessen(blocks, xy).weights(np.ones(len(xy), dtype=bool))
    return weights, notes


def _spread_over(shape: shapely.Geometry, count: int) -> np.ndarray:
    """About `count` points of a square lattice."""
    west, south, east, north = shape.bounds
    step = max((shape.area / count) ** 0.5, ((east - west) * (north - south) / 1e6) ** 0.5, 1e-6)
    across, up = (max(1, round(side / step)) for side in (east - west, north - south))
    x, y = np.meshgrid(np.linspace(west, east, 2 * across + 1)[1::2], np.linspace(south, north, 2 * up + 1)[1::2])
    shapely.prepare(shape)
    inside = shapely.intersects_xy(shape, x, y)
    if not inside.any():
        return shapely.get_coordinates(shape.point_on_surface())
    return np.column_stack([x[inside], y[inside]])[:: max(1, inside.sum() // (2 * count))]
