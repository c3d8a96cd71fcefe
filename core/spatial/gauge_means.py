"""The textbook means of gauges over areas: by Thiessen polygons, and by plain averaging. One gauge is enough."""

from __future__ import annotations

from dataclasses import replace
from typing import NamedTuple

import numpy as np
from scipy.sparse import coo_matrix

from ..progress import Progress
from .blocks import Blocks, Thiessen
from .gauge_covariance import reporting_patterns
from .geometry import PointValues
from .samples import Samples, to_plane_km


class GaugeMeans(NamedTuple):
    """Shaped (periods, areas). The means are millimetres, and NaN where no gauge that they need reported."""

    thiessen: np.ndarray
    arithmetic: np.ndarray  # of the gauges inside the area
    inside: np.ndarray  # the number of those


def gauge_means(blocks: Blocks, xy: np.ndarray, rain: np.ndarray, progress: Progress) -> GaugeMeans:
    """From gauges at `xy`, one to a spot, whose `rain` is shaped (periods, gauges) with NaN where it is missing."""
    polygons = Thiessen(blocks, xy)
    thiessen = np.full((len(rain), len(blocks.names)), np.nan)
    for periods, present in reporting_patterns(rain, progress):
        thiessen[periods] = rain[periods][:, present] @ polygons.weights(present)
    holding = blocks.contains(xy).astype(float)
    inside = ~np.isnan(rain) @ holding
    arithmetic = np.nan_to_num(rain) @ holding / np.where(inside > 0, inside, np.nan)
    return GaugeMeans(thiessen, arithmetic, inside.astype(int))


def gauge_spots(points: PointValues, used: np.ndarray, plane: str) -> Samples:
    """The points of the mask `used` as samples on `plane`, with no heights. Unlike in `clean_samples`, one is enough.

    Points that share a spot, to the metre, are averaged, since they have one Thiessen polygon.
    """
    xy = to_plane_km(points.x[used], points.y[used], points.crs, plane)
    _, first, spots = np.unique(xy.round(3), axis=0, return_index=True, return_inverse=True)
    spots = spots.ravel()
    ids = np.array(points.ids, dtype=object)[used]
    shares = 1 / np.bincount(spots)[spots]
    merging = coo_matrix((shares, (spots, np.flatnonzero(used))), shape=(len(first), len(used))).tocsr()
    names = np.array([" + ".join(ids[spots == spot]) for spot in range(len(first))], dtype=object)
    no_heights = np.full(len(first), np.nan)
    empty = Samples(names, xy[first], np.empty((len(first), 0)), elevation=no_heights, plane=plane, merging=merging)
    return replace(empty, values=empty.merged(points.values))
