"""Points made fit for kriging: placed on a plane, without empty values, and one to a spot."""

from __future__ import annotations

from dataclasses import dataclass
from typing import Any

import numpy as np
from scipy.sparse import coo_matrix
from scipy.sparse.csgraph import connected_components
from scipy.spatial import cKDTree

from ..errors import InputError
from ..messages import Caution, counted, listing
from .crs import metres_per_unit, plane_for, transform
from .geometry import PointValues, Terrain

FEWEST_POINTS = 3
_SAME_SPOT_KM = 0.001


@dataclass(frozen=True, eq=False)
class Samples:
    ids: np.ndarray
    xy: np.ndarray  # kilometres on `plane`
    values: np.ndarray
    elevation: np.ndarray
    plane: str
    merging: Any  # a sparse matrix that takes values at the original points to values here
    dem_elevation: np.ndarray | None = None  # where the DEM tells another story than `elevation`

    def coordinates(self, crs: str) -> tuple[np.ndarray, np.ndarray]:
        x, y = self.xy.T * 1000 / metres_per_unit(self.plane)
        return transform(x, y, self.plane, crs)


def to_plane_km(x: np.ndarray, y: np.ndarray, crs: str, plane: str) -> np.ndarray:
    return np.column_stack(transform(x, y, crs, plane)) * (metres_per_unit(plane) / 1000)


def check_enough(count: int, what: str = "") -> None:
    if count < FEWEST_POINTS:
        raise InputError(
            f"Kriging needs at least {FEWEST_POINTS} gauges at different places with a value{what}, and there "
            f"{'is' if count == 1 else 'are'} {count}. Select more gauges, or choose a field that has values."
        )


def clean_samples(points: PointValues) -> tuple[Samples, list[str]]:
    ids = np.array(points.ids, dtype=object)
    placed, valued = np.isfinite(points.x) & np.isfinite(points.y), ~np.isnan(points.values).all(axis=1)
    notes: list[str] = [
        Caution(f"Skipped {counted(int(lacking.sum()), 'gauge')} with no {what}: {listing(ids[lacking], 200)}.")
        for lacking, what in ((~placed, "coordinates"), (placed & ~valued, "value"))
        if lacking.any()
    ]
    used = placed & valued
    check_enough(int(used.sum()))
    x, y, ids = points.x[used], points.y[used], ids[used]
    plane = plane_for(x, y, points.crs)
    xy = to_plane_km(x, y, points.crs, plane)

    pairs = cKDTree(xy).query_pairs(_SAME_SPOT_KM, output_type="ndarray")
    count, spot = connected_components(coo_matrix((np.ones(len(pairs)), pairs.T), (len(xy),) * 2), directed=False)
    check_enough(count)
    names = np.array([" + ".join(dict.fromkeys(ids[spot == at])) for at in range(count)] if len(pairs) else ids, object)
    if len(pairs):
        merged = listing(names[np.bincount(spot) > 1], 50)
        notes.append(Caution(f"Points within a metre of each other were merged, and their values averaged: {merged}."))

    nearest = cKDTree(xy).query(xy, 2)[0][:, 1]
    spread = np.median(np.hypot(*(xy - np.median(xy, axis=0)).T))
    if len(xy) > 5 and (astray := nearest > max(5 * spread, 50)).any():
        notes.append(
            Caution(
                f"Far from all other gauges, by up to {nearest.max():,.0f} km: {listing(ids[astray])}. Check the "
                "coordinates."
            )
        )

    def averaged(columns: np.ndarray) -> np.ndarray:
        sums, counts = np.zeros((count, columns.shape[1])), np.zeros((count, columns.shape[1]))
        np.add.at(sums, spot, np.nan_to_num(columns))
        np.add.at(counts, spot, ~np.isnan(columns))
        return np.where(counts > 0, sums / np.maximum(counts, 1), np.nan)

    heights = averaged(points.elevation[used, None])[:, 0]
    shares = (1 / np.bincount(spot)[spot], (spot, np.flatnonzero(used)))
    merging = coo_matrix(shares, (count, len(used))).tocsr()
    return Samples(names, averaged(xy), averaged(points.values[used]), heights, plane, merging), notes


def with_heights(samples: Samples, terrain: Terrain) -> tuple[Samples, list[str]]:
    """Gauges keep their stated heights if those agree with the DEM as a whole, and take the DEM's otherwise."""
    from_dem = terrain.heights(*samples.coordinates(samples.plane), samples.plane)
    stated, notes = samples.elevation, list[str]()
    both = ~np.isnan(stated) & ~np.isnan(from_dem)
    if both.sum() >= FEWEST_POINTS:
        gap = np.abs(stated - from_dem)[both]
        if np.median(gap) > max(100, 0.5 * np.std(from_dem[both])):
            notes.append(
                Caution(
                    f"The gauges' stated heights differ from the DEM by {np.median(gap):.0f} m (median), so the DEM's "
                    "were used. Check that both are in metres."
                )
            )
            stated = np.full(len(stated), np.nan)
        else:
            wild = both & (np.abs(stated - from_dem) > max(1500, 10 * np.median(gap)))
            if wild.any():
                notes.append(
                    Caution(f"Took the DEM's height where the stated one is far off: {listing(samples.ids[wild])}.")
                )
            stated = np.where(wild, np.nan, stated)
    heights = np.where(np.isnan(stated), from_dem, stated)
    known = ~np.isnan(heights)
    if known.sum() < max(FEWEST_POINTS + 1, len(known) / 2):
        raise InputError(
            f"Elevation drift needs heights at four gauges and at half of them all, but {known.sum()} of {len(known)} "
            "have one in the DEM or in an elevation_m field. Use a DEM that covers the gauges, or leave DEM empty."
        )
    if not known.all():
        notes.append(
            Caution(f"Skipped gauges that have no height, in the DEM or stated: {listing(samples.ids[~known], 200)}.")
        )
    other = np.where(np.isnan(from_dem), heights, from_dem)[known]
    ids, xy, values = samples.ids[known], samples.xy[known], samples.values[known]
    differing = None if np.allclose(other, heights[known], atol=1) else other
    return Samples(ids, xy, values, heights[known], samples.plane, samples.merging[known], differing), notes
