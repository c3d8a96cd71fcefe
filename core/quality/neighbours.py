"""A gauge's neighbours: which gauges they are, and what they observed, scaled to the gauge's own climate.

Arrays here have a row a gauge and a column a time, unlike a `Network`'s, so that one record lies together in memory.
"""

from __future__ import annotations

from dataclasses import dataclass, replace

import numpy as np
import pandas as pd

from ..network import Network
from ..stations import great_circle_km

# The days, months or years that two gauges must have in common to be compared. Tuned.
MIN_OVERLAP = {"daily": 180, "monthly": 24, "annual": 8}
# With fewer, a disagreement does not show whether the gauge or its neighbour is wrong.
MIN_NEIGHBOURS = 2
# Gauges are read at different hours, so a storm may be booked a day before or after. The same day comes first.
DAY_LAGS = (0, -1, 1)

_CANDIDATES = 24  # the nearest gauges, among which the neighbours are chosen by correlation. Tuned.
_SAMPLED_TIMES = 1500  # for speed, candidates are chosen on an even sample of at least so many times
_UNKNOWN_KM = 1e6  # farther than any gauge that has a place
# A series whose variance is under this share of its mean square is constant, within single precision's rounding.
_CONSTANT_SHARE = 1e-3
# A little of the whole year's rain steadies the ratio of two gauges in a season with next to none. Tuned.
_ANNUAL_WEIGHT = 0.02
_NEVER_ZERO_MM = 1e-6  # gives two rainless gauges the ratio 1


@dataclass(frozen=True, eq=False)
class RankedRain:
    """At each time, the rain of the best few neighbours that observed it. Each statistic is NaN where none did."""

    rain: np.ndarray  # mm, by rank and time: in rising order, then NaN
    count: np.ndarray  # by time, how many neighbours that is

    def lowest(self) -> np.ndarray:
        """The driest neighbour's rain, by time."""
        return self.rain[0]

    def highest(self) -> np.ndarray:
        """The wettest neighbour's rain, by time."""
        return np.fmax.reduce(self.rain)

    def median(self) -> np.ndarray:
        """The neighbours' median, by time. The rain is sorted already, so this is far quicker than `np.nanmedian`."""
        times = np.arange(len(self.count))
        lower = self.rain[np.maximum(self.count - 1, 0) // 2, times]
        upper = self.rain[self.count // 2, times]
        return (lower + upper) / 2


@dataclass(frozen=True, eq=False)
class Neighbours:
    """One gauge's neighbours, the best correlated first."""

    gauges: np.ndarray  # their positions in the network
    correlation: np.ndarray  # Pearson's r with the gauge, as `Neighbourhood` defines it
    km: np.ndarray  # NaN where either has no place
    rain: np.ndarray  # mm, by neighbour and time

    def __len__(self) -> int:
        return len(self.gauges)

    def take(self, which: np.ndarray | slice) -> Neighbours:
        """Some of the neighbours."""
        return Neighbours(self.gauges[which], self.correlation[which], self.km[which], self.rain[which])

    def ranked(self, most: int) -> RankedRain:
        """At each time, the rain of the `most` best correlated neighbours that observed it."""
        observed = ~np.isnan(self.rain)
        place = observed.cumsum(axis=0, dtype=np.int8)  # 1 for the best that observed the time
        chosen = observed & (place <= most)
        neighbours, times = np.nonzero(chosen)
        rain = np.full((most, self.rain.shape[1]), np.nan, self.rain.dtype)
        rain[place[neighbours, times] - 1, times] = self.rain[neighbours, times]
        return RankedRain(rain=np.sort(rain, axis=0), count=chosen.sum(axis=0))


def shifted(values: np.ndarray, days: int) -> np.ndarray:
    """The values moved so many steps later along the last axis: result[t] = values[t - days], or NaN past the ends."""
    result = np.roll(values, days, axis=-1)
    wrapped = slice(0, days) if days >= 0 else slice(days, None)
    result[..., wrapped] = np.nan
    return result


def runs_of(mask: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
    """The position at which each run of True starts, and the position after its end."""
    edges = np.flatnonzero(np.diff(mask, prepend=False, append=False))
    return edges[::2], edges[1::2]


def in_season(months: np.ndarray, centre: np.ndarray | int) -> np.ndarray:
    """Whether each month of the year is the month `centre`, or one of the two beside it."""
    return (months - centre + 1) % 12 < 3


def cross_products(first: np.ndarray, second: np.ndarray) -> np.ndarray:
    """first @ second.T without BLAS, whose threads make thousands of small products crawl on a busy machine."""
    return np.einsum("it,jt->ij", first, second).astype(float)


def _correlations(first: np.ndarray, second: np.ndarray) -> np.ndarray:
    """Pearson's r of each row of `first` with each of `second`, over the times that both have. NaN where undefined.

    This runs once for every gauge, so unlike `stats.correlation` it keeps to single precision and avoids BLAS.
    """
    x = np.nan_to_num(first)
    y = np.nan_to_num(second)
    x_observed = (~np.isnan(first)).astype(first.dtype)
    y_observed = (~np.isnan(second)).astype(second.dtype)

    count = np.maximum(cross_products(x_observed, y_observed), 1)
    sum_x = cross_products(x, y_observed)
    sum_y = cross_products(x_observed, y)
    sum_xx = cross_products(x * x, y_observed)
    sum_yy = cross_products(x_observed, y * y)

    centred_xx = sum_xx - sum_x**2 / count
    centred_yy = sum_yy - sum_y**2 / count
    centred_xy = cross_products(x, y) - sum_x * sum_y / count
    defined = (count > 2) & (centred_xx > _CONSTANT_SHARE * sum_xx) & (centred_yy > _CONSTANT_SHARE * sum_yy)
    return centred_xy / np.sqrt(np.where(defined, centred_xx * centred_yy, np.nan))


class Neighbourhood:
    """Finds the neighbours of any gauge of `layer`, a network's records at one time step.

    Correlations are of the square roots of the rain, so that one storm does not decide. For monthly and annual totals
    they are of the roots' anomalies, from the gauge's mean for the month of the year.
    """

    def __init__(self, layer: Network) -> None:
        self.layer = layer
        self.months = layer.rule.serial(layer.dates, "monthly") % 12  # by time, the month of the year, from 0
        self._rain = np.ascontiguousarray(layer.values.T, np.float32)
        self._roots = np.sqrt(self._rain)
        if layer.step != "daily":
            monthly_means = pd.DataFrame(self._roots.T).groupby(self.months).transform("mean")
            self._roots -= monthly_means.to_numpy().T
        self._stride = max(1, len(layer.dates) // _SAMPLED_TIMES)
        self._observed_in_sample = ~np.isnan(self._rain[:, :: self._stride])

    def neighbours_of(self, gauge: int, min_correlation: float, lags: tuple[int, ...] = (0,)) -> Neighbours:
        """Of the 24 nearest gauges that overlap this one, those that correlate with it by `min_correlation` or more.

        A neighbour counts by its best correlation among the `lags`, in time steps. Its rain is as observed.
        """
        candidates, km = self._candidates(gauge)
        own_by_lag = np.array([shifted(self._roots[gauge], lag) for lag in lags])
        correlation = np.fmax.reduce(_correlations(own_by_lag, self._roots[candidates]))
        best_first = np.argsort(-correlation, kind="stable")
        chosen = best_first[: np.count_nonzero(correlation >= min_correlation)]
        gauges = candidates[chosen]
        return Neighbours(gauges=gauges, correlation=correlation[chosen], km=km[chosen], rain=self._rain[gauges])

    def scaled_neighbours_of(self, gauge: int, min_correlation: float, lags: tuple[int, ...] = (0,)) -> Neighbours:
        """The same neighbours, with each one's rain turned into an estimate of the gauge's by the normal ratio.

        The ratio is the gauge's rain over the neighbour's, each summed over the times that both observed in the same
        season of any year. A season is the month and the two beside it; annual totals have one ratio.
        """
        neighbours = self.neighbours_of(gauge, min_correlation, lags)
        own = self._rain[gauge]
        both_observed = ~np.isnan(neighbours.rain) & ~np.isnan(own)
        seasons = in_season(self.months, np.arange(12)[:, None]) | (self.layer.step == "annual")
        seasons = seasons.astype(np.float32)

        def seasonal_sums(rain: np.ndarray) -> np.ndarray:
            sums = cross_products(np.where(both_observed, rain, 0), seasons)  # by neighbour and month
            return sums + _ANNUAL_WEIGHT * sums.mean(axis=1, keepdims=True) + _NEVER_ZERO_MM

        ratio = (seasonal_sums(own) / seasonal_sums(neighbours.rain)).astype(np.float32)
        return replace(neighbours, rain=neighbours.rain * ratio[:, self.months])

    def _candidates(self, gauge: int) -> tuple[np.ndarray, np.ndarray]:
        """The nearest gauges that overlap this one, and their distances in km.

        Those at an unknown distance come after all the others, the best correlated first.
        """
        stations = self.layer.stations
        km = great_circle_km(stations.lon[gauge], stations.lat[gauge], stations.lon, stations.lat)
        both_observed = self._observed_in_sample & self._observed_in_sample[gauge]
        overlap = np.count_nonzero(both_observed, axis=1) * self._stride
        is_other = np.arange(len(stations)) != gauge
        overlapping = np.flatnonzero(is_other & (overlap >= MIN_OVERLAP[self.layer.step]))

        distance = km[overlapping]
        unknown = np.isnan(distance)
        if unknown.any():
            sample = self._roots[:, :: self._stride]
            correlation = _correlations(sample[[gauge]], sample[overlapping[unknown]])[0]
            distance[unknown] = _UNKNOWN_KM - np.nan_to_num(correlation)
        nearest = overlapping[np.argsort(distance, kind="stable")[:_CANDIDATES]]
        return nearest, km[nearest]
