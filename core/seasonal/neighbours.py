"""A gauge's missing scores, from the gauges around it that reported in the same year."""

from __future__ import annotations

from dataclasses import dataclass
from typing import NamedTuple

import numpy as np
from scipy.spatial import cKDTree

from ..immutable import Result
from ..stations import EARTH_KM, Stations
from ..stats.moments import count_present
from ..stats.shrinkage import shrunk_ratio
from .climate import FEWEST_YEARS, normal_scores

_NEIGHBOURS = 8
_DISTANCE_EDGES_KM = 10 * 2.0 ** np.arange(9)  # the classes of distance to the nearest, each with a slope of its own
_PRIOR_CASES = 5  # with a slope of zero, so that a class with few cases borrows little
_ROUNDS = 3  # of finding scores and wetness by turns; each round leaves a fraction of the last one's error
_LEAST_UNEXPLAINED = 0.05  # of a gauge's variance: no neighbour is a copy


class Completed(NamedTuple):
    """Normal scores shaped (years, gauges), with no gaps.

    `variance` is that of a score's error, and 0 where it was observed. `wetness` is each gauge's mean score in the
    years that it observed.
    """

    scores: np.ndarray
    variance: np.ndarray
    wetness: np.ndarray


def nearest(stations: Stations, among: np.ndarray, count: int) -> tuple[np.ndarray, np.ndarray]:
    """For each gauge, the kilometres to the `count` nearest of those at the positions `among`, and their positions.

    Both are shaped (gauges, count), nearest first. Gauges with no coordinates are neighbours only of each other,
    unless there are too few.
    """
    lon, lat = np.radians([stations.lon, stations.lat])
    on_sphere = np.column_stack([np.cos(lat) * np.cos(lon), np.cos(lat) * np.sin(lon), np.sin(lat)])
    points = EARTH_KM * np.nan_to_num(on_sphere)
    km, found = cKDTree(points[among]).query(points, np.arange(1, min(count, len(among)) + 1))
    return km, among[found]


@dataclass(frozen=True, eq=False, repr=False)
class Neighbours(Result):
    """Each gauge's nearest others that have a value, shaped (years, gauges, neighbours). A year's depend on it alone.

    Attributes:
        gauges: Their positions.
        km: Their distances; infinite where there are too few.
    """

    gauges: np.ndarray
    km: np.ndarray

    @classmethod
    def of(cls, stations: Stations, values: np.ndarray) -> Neighbours:
        """`values` are shaped (years, gauges), NaN where missing."""
        shape = (*values.shape, _NEIGHBOURS + 1)
        gauges = np.zeros(shape, np.int32)
        km = np.full(shape, np.inf, np.float32)
        for row in np.flatnonzero(count_present(values.T)):
            distances, found = nearest(stations, np.flatnonzero(~np.isnan(values[row])), _NEIGHBOURS + 1)
            is_itself = found == np.arange(len(stations))[:, None]
            gauges[row, :, : found.shape[1]] = found
            km[row, :, : found.shape[1]] = np.where(is_itself, np.inf, distances)
        return cls(gauges=gauges, km=km)

    def complete(self, scores: np.ndarray, rows: np.ndarray) -> Completed:
        """Fill the gaps in the scores of these rows, and put every gauge's scores on the footing of all the years.

        A missing score is b e, where e is the neighbours' mean score, weighted by inverse distance squared. The slope b
        is fitted to the observed scores of all gauges, for each class of distance to the nearest neighbour. A gauge's
        own scores average zero even if it saw only wet years, so its mean of b e over those years is added to them.

        Parameters:
            scores: Shaped (rows, gauges), NaN where missing.
        """
        observed = ~np.isnan(scores)
        own = np.nan_to_num(scores)
        in_row = np.arange(len(rows))[:, None, None]
        around = self.gauges[rows]
        km = np.where(observed[in_row, around], self.km[rows], np.inf)
        closest = km.min(axis=2, keepdims=True)
        # The nearest one's distance is added to all, so that a gauge next door does not silence the others.
        weights = 1 / (km + closest + 1) ** 2
        weights /= np.maximum(weights.sum(axis=2, keepdims=True), np.finfo(weights.dtype).tiny)
        distance_class = np.digitize(closest[..., 0], _DISTANCE_EDGES_KM)

        def by_class(values: np.ndarray) -> np.ndarray:
            sums = np.bincount(distance_class[observed], values[observed], minlength=len(_DISTANCE_EDGES_KM) + 1)
            return sums[distance_class]

        wetness = np.zeros(scores.shape[1])
        for _ in range(_ROUNDS):
            adjusted = own + wetness
            mean_around = (adjusted[in_row, around] * weights).sum(axis=2)
            slope = shrunk_ratio(
                by_class(adjusted * mean_around), by_class(mean_around**2), prior=0, prior_weight=_PRIOR_CASES
            )
            estimate = slope.clip(0) * mean_around
            departure = estimate - estimate.mean(axis=0)
            wetness = (departure * observed).sum(axis=0) / np.maximum(observed.sum(axis=0), 1)
            wetness[observed.all(axis=0)] = 0

        unexplained = shrunk_ratio(
            by_class((own + wetness - departure) ** 2), by_class(np.ones(own.shape)), prior=1, prior_weight=_PRIOR_CASES
        )
        return Completed(
            scores=np.where(observed, own + wetness, departure),
            variance=np.where(observed, 0, unexplained.clip(_LEAST_UNEXPLAINED, 1)),
            wetness=wetness,
        )


def scores_of_known(totals: np.ndarray) -> np.ndarray:
    """The normal scores of totals by year and gauge; NaN at the gauges that have too few for a climate."""
    return np.where(count_present(totals) >= FEWEST_YEARS, normal_scores(totals), np.nan)
