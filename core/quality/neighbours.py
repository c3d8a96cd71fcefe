"""The gauges that can vouch for each gauge, and what they saw, scaled to its climate."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np
import pandas as pd

from ..network import Network, great_circle_km

LEAST_OVERLAP = {"daily": 180, "monthly": 24, "annual": 8}
_CANDIDATES = 24
_SAMPLED_ROWS = 1500


@dataclass(frozen=True, eq=False)
class Around:
    """A gauge's neighbours, best correlated first. `rain` has a row for each."""

    gauges: np.ndarray
    r: np.ndarray
    km: np.ndarray
    rain: np.ndarray

    def take(self, which: np.ndarray) -> Around:
        return Around(self.gauges[which], self.r[which], self.km[which], self.rain[which])

    def best(self, count: int) -> np.ndarray:
        """At each time, which are the best so many neighbours that observed it."""
        seen = ~np.isnan(self.rain)
        return seen & (seen.cumsum(axis=0, dtype=np.int8) <= count)

    def ranked(self, count: int) -> tuple[np.ndarray, np.ndarray]:
        """At each time, the rain of the best neighbours in rising order, padded with NaN, and their number."""
        best = self.best(count)
        packed = np.full((count, best.shape[1]), np.nan, self.rain.dtype)
        which, times = np.nonzero(best)
        packed[best.cumsum(axis=0, dtype=np.int8)[which, times] - 1, times] = self.rain[which, times]
        return np.sort(packed, axis=0), best.sum(axis=0)


def middle(ranked: np.ndarray, count: np.ndarray) -> np.ndarray:
    """The median of what `Around.ranked` gives."""
    times = np.arange(len(count))
    return (ranked[np.maximum(count - 1, 0) // 2, times] + ranked[count // 2, times]) / 2


def shifted(values: np.ndarray, days: int) -> np.ndarray:
    """The values so many steps later along the last axis, with NaN at the open end."""
    result = np.roll(values, days, axis=-1)
    result[..., slice(0, days) if days >= 0 else slice(days, None)] = np.nan
    return result


def runs_of(mask: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
    """Where each run of True starts, and where the next False is."""
    edges = np.flatnonzero(np.diff(mask, prepend=False, append=False))
    return edges[::2], edges[1::2]


def product(first: np.ndarray, second: np.ndarray) -> np.ndarray:
    """first @ second.T without BLAS, whose threads make thousands of small products crawl on a busy machine."""
    return np.einsum("it,jt->ij", first, second).astype(float)


def _correlations(first: np.ndarray, second: np.ndarray) -> np.ndarray:
    """Pearson's r between rows, over the times that both have. NaN where undefined."""
    (x, x_seen), (y, y_seen) = ((np.nan_to_num(each), (~np.isnan(each)).astype(each.dtype)) for each in (first, second))
    count, sum_x, sum_y = np.maximum(product(x_seen, y_seen), 1), product(x, y_seen), product(x_seen, y)
    square_x, square_y = product(x * x, y_seen), product(x_seen, y * y)
    spread_x, spread_y = square_x - sum_x**2 / count, square_y - sum_y**2 / count
    defined = (count > 2) & (spread_x > 1e-3 * square_x) & (spread_y > 1e-3 * square_y)
    return (product(x, y) - sum_x * sum_y / count) / np.sqrt(np.where(defined, spread_x * spread_y, np.nan))


class Neighbourhood:
    """Correlations are of square roots, so that one storm does not decide; for totals, of their anomalies."""

    def __init__(self, layer: Network) -> None:
        self.layer, self.rain = layer, np.ascontiguousarray(layer.values.T, np.float32)
        self.months = layer.rule.serial(layer.dates, "monthly") % 12
        self._scores = np.sqrt(self.rain)
        if layer.step != "daily":
            self._scores -= pd.DataFrame(self._scores.T).groupby(self.months).transform("mean").to_numpy().T
        self._stride = max(1, len(layer.dates) // _SAMPLED_ROWS)
        self._seen = ~np.isnan(self.rain[:, :: self._stride])

    def _candidates(self, gauge: int) -> tuple[np.ndarray, np.ndarray]:
        """The nearest that overlap it. Where places are not known, the best correlated."""
        stations = self.layer.stations
        km = great_circle_km(stations.lon[gauge], stations.lat[gauge], stations.lon, stations.lat)
        shared = np.count_nonzero(self._seen & self._seen[gauge], axis=1) * self._stride
        usable = np.flatnonzero((shared >= LEAST_OVERLAP[self.layer.step]) & (np.arange(len(km)) != gauge))
        distance = km[usable]
        if (unplaced := np.isnan(distance)).any():
            sample = self._scores[:, :: self._stride]
            r = _correlations(sample[[gauge]], sample[usable[unplaced]])[0]
            distance[unplaced] = 1e6 - np.nan_to_num(r)
        chosen = usable[np.argsort(distance, kind="stable")[:_CANDIDATES]]
        return chosen, km[chosen]

    def around(self, gauge: int, least_r: float, lags: tuple[int, ...] = (0,)) -> Around:
        """With `lags`, a neighbour counts by its best correlation among them."""
        gauges, km = self._candidates(gauge)
        own = np.array([shifted(self._scores[gauge], lag) for lag in lags])
        r = np.fmax.reduce(_correlations(own, self._scores[gauges]))
        order = np.argsort(-r, kind="stable")[: np.count_nonzero(r >= least_r)]
        return Around(gauges[order], r[order], km[order], self.rain[gauges[order]])

    def scaled(self, gauge: int, around: Around) -> Around:
        """Each neighbour times the ratio of the two gauges' rain, in the three months about each time."""
        own, distance = self.rain[gauge], (self.months - np.arange(12)[:, None]) % 12
        window = (np.isin(distance, (0, 1, 11)) | (self.layer.step == "annual")).astype(np.float32)
        both = ~np.isnan(around.rain) & ~np.isnan(own)
        ours, theirs = (product(np.where(both, rain, 0), window) for rain in (own, around.rain))
        # A little of the whole year's ratio steadies a season with next to no rain.
        ours, theirs = (part + 0.02 * part.mean(axis=1, keepdims=True) + 1e-6 for part in (ours, theirs))
        return Around(
            around.gauges, around.r, around.km, around.rain * (ours / theirs).astype(np.float32)[:, self.months]
        )
