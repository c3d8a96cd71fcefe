"""Points made fit for kriging: placed on a plane, without empty values, one to a spot, and with their heights."""

from __future__ import annotations

from dataclasses import dataclass, replace
from typing import Any

import numpy as np
from scipy.sparse import coo_matrix
from scipy.sparse.csgraph import connected_components
from scipy.spatial import cKDTree

from ..errors import InputError
from ..immutable import Result
from ..messages import Note, counted, listing, warning
from ..options.shared import DEM
from ..phrases import phrase
from .crs import metres_per_unit, plane_for, transform
from .drift import FEWEST_FOR_DRIFT
from .geometry import PointValues, Terrain
from .height_checks import heights_for_drift
from .placement import stray_notes

FEWEST_POINTS = 3
_SAME_SPOT_KM = 0.001  # two gauges at one place would make the kriging equations singular
_SAME_HEIGHT_M = 1


@dataclass(frozen=True, eq=False, repr=False)
class Samples(Result):
    """The gauges that are kriged. Points on one spot are one sample, whose id joins theirs with a plus."""

    ids: np.ndarray
    xy: np.ndarray  # kilometres on `plane`, shaped (samples, 2)
    values: np.ndarray  # shaped (samples, bands), NaN where missing
    elevation: np.ndarray  # metres
    plane: str  # a CRS in which straight distances are nearly true
    merging: Any  # a sparse matrix shaped (samples, original points), which averages the points of each sample
    dem_elevation: np.ndarray | None = None  # the DEM's heights, if they differ from `elevation`

    def coordinates(self, crs: str) -> tuple[np.ndarray, np.ndarray]:
        """The samples' x and y in this CRS."""
        x, y = self.xy.T * 1000 / metres_per_unit(self.plane)
        return transform(x, y, self.plane, crs)

    def take(self, kept: np.ndarray) -> Samples:
        """Only the samples where `kept` is true."""
        return replace(
            self,
            ids=self.ids[kept],
            xy=self.xy[kept],
            values=self.values[kept],
            elevation=self.elevation[kept],
            merging=self.merging[kept],
            dem_elevation=None if self.dem_elevation is None else self.dem_elevation[kept],
        )

    def merged(self, values: np.ndarray) -> np.ndarray:
        """From values shaped (original points, bands) to (samples, bands), averaging those that are not missing."""
        sums = self.merging @ np.nan_to_num(values)
        shares = self.merging @ (~np.isnan(values)).astype(float)
        return sums / np.where(shares > 0, shares, np.nan)


def to_plane_km(x: np.ndarray, y: np.ndarray, crs: str, plane: str) -> np.ndarray:
    """Coordinates in `crs` as kilometres on `plane`, shaped (points, 2)."""
    return np.column_stack(transform(x, y, crs, plane)) * (metres_per_unit(plane) / 1000)


def check_enough(count: int, what: str = "") -> None:
    """Refuse too few gauges to krige. `what` says of which band, as in " for year 1990"."""
    if count < FEWEST_POINTS:
        raise InputError(
            f"Kriging needs at least {FEWEST_POINTS} gauges at different places with a value{what}, and there "
            f"{'is' if count == 1 else 'are'} {count}. Select more gauges, or choose a field that has values."
        )


def clean_samples(points: PointValues) -> tuple[Samples, list[Note]]:
    """The points that have a place and some value, merged where they share a spot; and notes on the others."""
    used, notes = _usable(points)
    check_enough(int(used.sum()))
    ids = np.array(points.ids, dtype=object)[used]
    plane = plane_for(points.x[used], points.y[used], points.crs)
    xy = to_plane_km(points.x[used], points.y[used], points.crs, plane)

    spots = _spots(xy)
    points_at_spot = np.bincount(spots)
    count = len(points_at_spot)
    check_enough(count)
    names = ids
    if count < len(xy):
        names = np.array([" + ".join(dict.fromkeys(ids[spots == spot])) for spot in range(count)], dtype=object)
        merged = listing(names[points_at_spot > 1], 50)
        text = phrase(
            "Points within a metre of each other were merged, and their values averaged: {points}.", points=merged
        )
        notes.append(warning("points_merged", text))
    notes += stray_notes(xy, ids)

    shares = 1 / points_at_spot[spots]
    samples = Samples(
        ids=names,
        xy=_means_by_spot(xy, spots),
        values=_means_by_spot(points.values[used], spots),
        elevation=_means_by_spot(points.elevation[used], spots),
        plane=plane,
        merging=coo_matrix((shares, (spots, np.flatnonzero(used))), shape=(count, len(used))).tocsr(),
    )
    return samples, notes


def _usable(points: PointValues) -> tuple[np.ndarray, list[Note]]:
    ids = np.array(points.ids, dtype=object)
    placed = np.isfinite(points.x) & np.isfinite(points.y)
    valued = ~np.isnan(points.values).all(axis=1)
    notes = []
    for lacking, what in ((~placed, phrase("no coordinates")), (placed & ~valued, phrase("no value"))):
        if lacking.any():
            text = phrase(
                "Skipped {count} with {what}: {gauges}.",
                count=counted(int(lacking.sum()), "gauge"),
                what=what,
                gauges=listing(ids[lacking], 200),
            )
            notes.append(warning("gauges_skipped", text))
    return placed & valued, notes


def _spots(xy: np.ndarray) -> np.ndarray:
    """The number of each point's spot. A chain of close points is one spot."""
    pairs = cKDTree(xy).query_pairs(_SAME_SPOT_KM, output_type="ndarray")
    links = coo_matrix((np.ones(len(pairs)), pairs.T), shape=(len(xy), len(xy)))
    _, spots = connected_components(links, directed=False)
    return spots


def _means_by_spot(values: np.ndarray, spots: np.ndarray) -> np.ndarray:
    sums = np.zeros((spots.max() + 1, *values.shape[1:]))
    counts = np.zeros_like(sums)
    np.add.at(sums, spots, np.nan_to_num(values))
    np.add.at(counts, spots, ~np.isnan(values))
    return np.where(counts > 0, sums / np.maximum(counts, 1), np.nan)


def with_heights(samples: Samples, terrain: Terrain) -> tuple[Samples, list[Note]]:
    """The samples that have a height, and notes.

    Gauges keep their stated heights if those agree with the DEM as a whole, and take the DEM's otherwise.
    """
    x, y = samples.coordinates(samples.plane)
    from_dem = terrain.heights(x, y, samples.plane)
    stated, notes = heights_for_drift(samples.elevation, from_dem, samples.ids)
    heights = np.where(np.isnan(stated), from_dem, stated)
    known = ~np.isnan(heights)
    if known.sum() < max(FEWEST_FOR_DRIFT, len(known) / 2):
        raise InputError(
            f"Elevation drift needs heights at four gauges and at half of them all, but {known.sum()} of {len(known)} "
            f"have one in the DEM or in an elevation_m field. Use a DEM that covers the gauges, or leave {DEM} empty."
        )
    if not known.all():
        text = phrase(
            "Skipped gauges that have no height, in the DEM or stated: {gauges}.",
            gauges=listing(samples.ids[~known], 200),
        )
        notes.append(warning("gauges_skipped", text))

    dem_heights = np.where(np.isnan(from_dem), heights, from_dem)
    alike = np.allclose(dem_heights[known], heights[known], atol=_SAME_HEIGHT_M)
    return replace(samples, elevation=heights, dem_elevation=None if alike else dem_heights).take(known), notes
