"""The monthly quantities that define a site's daily model, and their kriging from gauges to other places."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from ..daily.monthly_sums import MonthlySums
from ..network import Stations
from ..progress import Progress
from ..results import WGS84
from ..spatial.crs import plane_for
from ..spatial.kriging import Kriging
from ..spatial.samples import FEWEST_POINTS, to_plane_km
from ..spatial.variogram import FEWEST_TO_FIT, Variogram, default_variogram, fit_variogram

# Rain a day; the share of wet days; the chance that a wet day ends its spell; and two measures of the depths' spread.
QUANTITIES = RAIN, WET, ENDING, LOG_RATIO, CV2 = range(5)
_USUAL = np.array([0.0, 0.0, 0.6, 0.45, 1.5])
_LEAST_SHARE = (
    0.002  # of the year's mean, so that a gauge's own rain can still speak in a month that its region finds dry
)
_LEVEL_SD_UNKNOWN = 0.35


def evidence(sums: MonthlySums, threshold: float) -> tuple[np.ndarray, np.ndarray]:
    """Each quantity's numerator and denominator."""
    count, free = np.maximum(sums.depths, 1), np.maximum(sums.depths - 1, 0)
    mean = sums.depth_sum / count
    variance = np.maximum(sums.square_sum / count - mean**2, 0)
    spread = variance / np.maximum(mean - threshold, 1e-3) ** 2 * (sums.depths + 1) * (free > 0)
    tops = [sums.rain, sums.wet, sums.ends, sums.log_ratio() * sums.depths, spread]
    return np.array(tops), np.array([sums.rain_days, sums.counted_days, sums.after_wet, free, free])


def own_climate(sums: MonthlySums, threshold: float) -> np.ndarray:
    """By quantity, month and gauge, from the gauge's record alone. A month with next to no data takes the year's."""
    top, bottom = evidence(sums, threshold)
    year = (top.sum(axis=1, keepdims=True) + 1e-6 * _USUAL[:, None, None]) / (bottom.sum(axis=1, keepdims=True) + 1e-6)
    prior = np.array([1e-9, 1e-9, 1, 5, 10])[:, None, None]
    return (top + prior * year) / (bottom + prior)


def placed(stations: Stations) -> np.ndarray:
    """Kilometres on a plane; NaN for no place."""
    located = stations.located
    if not located.any():
        return np.full((len(stations), 2), np.nan)
    return to_plane_km(
        stations.lon, stations.lat, WGS84, plane_for(stations.lon[located], stations.lat[located], WGS84)
    )


@dataclass(frozen=True, eq=False)
class Estimate:
    values: np.ndarray  # by quantity, month and site
    level_variance: np.ndarray  # of the logarithm of the year's mean, by quantity and site


class _Spread:
    """Columns of values at gauges, kriged with one variogram: that of the pattern that they most share."""

    def __init__(self, xy: np.ndarray, height: np.ndarray, values: np.ndarray, progress: Progress) -> None:
        self._values, self._solvers, self.uses_height = values, [], False
        count, centred = len(values), values - values.mean(axis=0)
        self._variance = float(((centred**2).sum(axis=0).mean() + _LEVEL_SD_UNKNOWN**2) / count * (1 + 1 / count))
        self.left_out = (values.sum(axis=0) - values) / (count - 1) if count > 1 else values
        self.left_out_variance = np.full(count, self._variance)
        pattern = np.linalg.svd(centred, full_matrices=False)[0][:, 0] * np.linalg.norm(centred, 2)
        self._known = known = np.isfinite(xy).all(axis=1)
        if len(np.unique(xy[known], axis=0)) < FEWEST_POINTS or np.ptp(pattern[known]) < 1e-9:
            return
        high = known & np.isfinite(height)
        best = np.inf
        for used, drift in [
            (known, None),
            *([(high, height[high])] if high.sum() >= 8 and np.ptp(height[high]) > 50 else []),
        ]:
            variogram: Variogram = (
                fit_variogram(xy[used], pattern[used], drift, ("exponential",), progress.part(0, 0))
                if used.sum() >= FEWEST_TO_FIT
                else default_variogram(xy[used], pattern[used])
            )
            solver = Kriging(xy[used], values[used], variogram, drift)
            predicted, variance = solver.leave_one_out()
            if (error := float(np.mean((predicted - values[used]) ** 2))) < best:
                best, self.uses_height = error, drift is not None
                # Stated errors are scaled to those that the gauges show when they are left out.
                scale = float(np.mean((predicted - values[used]) ** 2 / variance[:, None])) * (1 + 2 / used.sum())
                self._solvers.append((solver, scale, self.uses_height))
                self.left_out = self.left_out.copy()
                self.left_out[used], self.left_out_variance[used] = predicted, scale * variance

    def at(self, xy: np.ndarray, height: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
        values, variance = np.tile(self._values.mean(axis=0), (len(xy), 1)), np.full(len(xy), self._variance)
        for solver, scale, with_height in self._solvers:
            if (able := np.isfinite(xy).all(axis=1) & (np.isfinite(height) | (not with_height))).any():
                predicted, spread = solver.predict(xy[able], height[able] if with_height else None)
                values[able], variance[able] = predicted.T, scale * spread
        return values, variance


class ClimateMap:
    """Each quantity as the logarithm of its yearly mean and twelve shares of that mean, kriged apart."""

    def __init__(self, xy: np.ndarray, height: np.ndarray, climate: np.ndarray, progress: Progress) -> None:
        self._spreads = []
        for values in progress.over(list(climate)):
            level = np.maximum(values.mean(axis=0), 1e-6)
            parts = (np.log(level)[:, None], (values / level).T)
            self._spreads.append([_Spread(xy, height, part, progress.part(0, 0)) for part in parts])
        self._range = np.log(np.maximum(climate.mean(axis=1), 1e-6))

    @property
    def uses_height(self) -> bool:
        return self._spreads[RAIN][0].uses_height

    def _joined(self, parts: list[tuple[np.ndarray, np.ndarray, np.ndarray]]) -> Estimate:
        values = []
        for (level, _, shares), known in zip(parts, self._range):
            # A drift in logarithms must not run away on a summit far above every gauge.
            level = np.clip(level[:, 0], known.min() - np.ptp(known) / 2, known.max() + np.ptp(known) / 2)
            shares = np.maximum(shares.T, _LEAST_SHARE)
            values.append(np.exp(level) * shares / shares.mean(axis=0))
        return Estimate(np.array(values), np.array([variance for _, variance, _ in parts]))

    def at(self, xy: np.ndarray, height: np.ndarray) -> Estimate:
        return self._joined([(*level.at(xy, height), shares.at(xy, height)[0]) for level, shares in self._spreads])

    def left_out(self) -> Estimate:
        """Each gauge as the others predict it."""
        return self._joined(
            [(level.left_out, level.left_out_variance, shares.left_out) for level, shares in self._spreads]
        )
