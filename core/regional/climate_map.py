"""The climate of a place with no record, kriged from the gauges around it.

Each quantity of the gauges' climate (see `climate`) is split into a level and a seasonal shape:

    level = the mean of the quantity over the twelve months
    shares[month] = climate[month] / level

ln(level) is kriged as one field, and the twelve shares as twelve fields with one variogram. The estimate is

    values[month] = exp(kriged ln(level)) * kriged shares[month] / mean(kriged shares),

where the kriged ln(level) is held within the gauges' range widened by half of it on each side, and each kriged share is
at least `_LEAST_SHARE`. `level_variance` is the error variance of ln(level); that of the shape is in `seasonal_error`.

The kriging is ordinary, with an exponential variogram; under twelve gauges, with a linear one and no nugget.
Elevation is added as an external drift where the gauges allow it and it lowers the mean squared leave-one-out error.
Over the n gauges that were used,

    error variance = variance_scale * kriging variance
    variance_scale = mean(leave-one-out error^2 / its kriging variance) * (1 + 2 / n).

Where nothing can be kriged (too few gauges, no differences between them, or a site with no place), the estimate is the
mean over the gauges, and

    error variance = (sum of squared departures from that mean + _PRIOR_LEVEL_SD^2) / n * (1 + 1 / n).
"""

from __future__ import annotations

import math
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from ..immutable import Result
from ..progress import Progress
from ..results import WGS84
from ..spatial.crs import plane_for
from ..spatial.drift import can_drift, choose_drift
from ..spatial.kriging import Kriging
from ..spatial.samples import FEWEST_POINTS, to_plane_km
from ..spatial.variogram import FEWEST_TO_FIT, default_variogram, fit_variogram
from ..stations import Stations
from .climate import RAIN

_LEAST_SHARE = 0.002  # so that a gauge's own rain can still count in a month that its region finds dry
_LEAST_LEVEL = 1e-6  # so that a rainless gauge has a logarithm
_PRIOR_LEVEL_SD = 0.35  # of ln(level) between sites, which is all that is known with a single gauge; tuned
# Elevation is tried as a drift with this many gauges of known height, that span more than 50 m; tuned.
_FEWEST_FOR_DRIFT = 8
_LEAST_RELIEF_M = math.nextafter(50, math.inf)


class Places(NamedTuple):
    """Where sites are. NaN is not known."""

    xy: np.ndarray  # kilometres on a plane, shaped (sites, 2)
    elevation: np.ndarray  # metres

    @classmethod
    def of(cls, sites: Stations) -> Places:
        """On a plane that suits these sites."""
        located = sites.located
        if not located.any():
            return cls(np.full((len(sites), 2), np.nan), sites.elevation)
        plane = plane_for(sites.lon[located], sites.lat[located], WGS84)
        return cls(to_plane_km(sites.lon, sites.lat, WGS84, plane), sites.elevation)

    def take(self, sites: np.ndarray) -> Places:
        """The sites of a mask, or those at these positions."""
        return Places(self.xy[sites], self.elevation[sites])

    def known(self, with_elevation: bool) -> np.ndarray:
        """Which sites have coordinates, and an elevation too if that is asked for."""
        located = np.isfinite(self.xy).all(axis=1)
        return located & np.isfinite(self.elevation) if with_elevation else located


@dataclass(frozen=True, eq=False, repr=False)
class KrigedClimate(Result):
    """The climate that the gauges around them imply for some sites."""

    values: np.ndarray  # by quantity, month and site
    level_variance: np.ndarray  # the error variance of ln(level), by quantity and site

    def site(self, position: int) -> KrigedClimate:
        """That of one site, without the axis of sites."""
        return KrigedClimate(self.values[..., position], self.level_variance[:, position])


class ClimateMap:
    """The climate of some gauges, by quantity, month and gauge, made ready to krige to any place."""

    def __init__(self, gauges: Places, climate: np.ndarray, progress: Progress) -> None:
        self._maps = [_QuantityMap(gauges, values, progress.part(0, 0)) for values in progress.over(list(climate))]

    @property
    def uses_elevation(self) -> bool:
        """Whether elevation is a drift for the level of rain."""
        return self._maps[RAIN].log_level.uses_elevation

    def at(self, sites: Places) -> KrigedClimate:
        """The estimate at these sites."""
        return self._combined(
            log_levels=[each.log_level.at(sites) for each in self._maps],
            shares=[each.shares.at(sites) for each in self._maps],
        )

    def left_out(self, with_elevation: bool = True) -> KrigedClimate:
        """Each of the map's own gauges as the others predict it; unless `with_elevation`, as if it had no height."""
        return self._combined(
            log_levels=[each.log_level.left_out(with_elevation) for each in self._maps],
            shares=[each.shares.left_out(with_elevation) for each in self._maps],
        )

    def _combined(self, log_levels: list[_Estimate], shares: list[_Estimate]) -> KrigedClimate:
        values = [
            quantity_map.combine(log_level.values[:, 0], share.values.T)
            for quantity_map, log_level, share in zip(self._maps, log_levels, shares)
        ]
        return KrigedClimate(np.array(values), np.array([log_level.variance for log_level in log_levels]))


class _QuantityMap:
    """One quantity, from its values by month and gauge."""

    def __init__(self, gauges: Places, values: np.ndarray, progress: Progress) -> None:
        level = np.maximum(values.mean(axis=0), _LEAST_LEVEL)
        log_level = np.log(level)
        self.log_level = _KrigedFields(gauges, log_level[:, None], progress)
        self.shares = _KrigedFields(gauges, (values / level).T, progress)
        # A drift in logarithms must not run away on a summit far above every gauge.
        self._lowest = log_level.min() - np.ptp(log_level) / 2
        self._highest = log_level.max() + np.ptp(log_level) / 2

    def combine(self, log_level: np.ndarray, shares: np.ndarray) -> np.ndarray:
        """Values by month and site, from the kriged ln(level) by site and the kriged shares by month and site."""
        level = np.exp(np.clip(log_level, self._lowest, self._highest))
        shares = np.maximum(shares, _LEAST_SHARE)
        return level * shares / shares.mean(axis=0)


class _Estimate(NamedTuple):
    values: np.ndarray  # by site and field
    variance: np.ndarray  # of the error, by site


class _Fit(NamedTuple):
    """One way to krige some fields, and how it does when each gauge is left out."""

    kriging: Kriging
    uses_elevation: bool
    gauges: np.ndarray  # a mask of those that it uses
    left_out: _Estimate  # at those gauges
    mean_squared_error: float
    variance_scale: float


class _KrigedFields:
    """Values by gauge and field, kriged with one variogram: that of their first principal component."""

    def __init__(self, gauges: Places, values: np.ndarray, progress: Progress) -> None:
        self._gauges = gauges
        self._values = values
        count = len(values)
        centred = values - values.mean(axis=0)
        squares = (centred**2).sum(axis=0).mean()
        self._variance_about_mean = float((squares + _PRIOR_LEVEL_SD**2) / count * (1 + 1 / count))
        # Each fit overwrites the estimates of the one before, so that with the drift comes last. The one without
        # still serves the sites that have no elevation.
        self._fits = self._choose_fits(centred, progress)
        self.uses_elevation = any(fit.uses_elevation for fit in self._fits)

    def at(self, sites: Places) -> _Estimate:
        values = np.tile(self._values.mean(axis=0), (len(sites.xy), 1))
        variance = np.full(len(sites.xy), self._variance_about_mean)
        for fit in self._fits:
            served = sites.known(fit.uses_elevation)
            if served.any():
                drift = sites.elevation[served] if fit.uses_elevation else None
                prediction = fit.kriging.predict(sites.xy[served], drift)
                values[served] = prediction.values.T
                variance[served] = fit.variance_scale * prediction.variance
        return _Estimate(values, variance)

    def left_out(self, with_elevation: bool) -> _Estimate:
        count = len(self._values)
        mean_of_others = (self._values.sum(axis=0) - self._values) / (count - 1) if count > 1 else self._values
        variance = np.full(count, self._variance_about_mean)
        if not self._fits:
            return _Estimate(mean_of_others, variance)
        values = mean_of_others.copy()
        for fit in self._fits:
            if with_elevation or not fit.uses_elevation:
                values[fit.gauges] = fit.left_out.values
                variance[fit.gauges] = fit.left_out.variance
        return _Estimate(values, variance)

    def _choose_fits(self, centred: np.ndarray, progress: Progress) -> list[_Fit]:
        left_vectors, _, _ = np.linalg.svd(centred, full_matrices=False)
        component = left_vectors[:, 0] * np.linalg.norm(centred, 2)
        located = self._gauges.known(with_elevation=False)
        distinct_places = len(np.unique(self._gauges.xy[located], axis=0))
        if distinct_places < FEWEST_POINTS or np.ptp(component[located]) < 1e-9:
            return []

        ordinary = self._fit(component, progress, uses_elevation=False)
        heights = self._gauges.elevation[self._gauges.known(with_elevation=True)]
        if not can_drift(heights, fewest_gauges=_FEWEST_FOR_DRIFT, least_relief_m=_LEAST_RELIEF_M):
            return [ordinary]
        with_drift = self._fit(component, progress, uses_elevation=True)
        choice = choose_drift(ordinary, [with_drift], error=lambda fit: fit.mean_squared_error)
        return [ordinary, with_drift] if choice.uses_drift else [ordinary]

    def _fit(self, component: np.ndarray, progress: Progress, *, uses_elevation: bool) -> _Fit:
        used = self._gauges.known(uses_elevation)
        xy = self._gauges.xy[used]
        drift = self._gauges.elevation[used] if uses_elevation else None
        if len(xy) >= FEWEST_TO_FIT:
            variogram = fit_variogram(xy, component[used], drift, models=("exponential",), progress=progress)
        else:
            variogram = default_variogram(xy, component[used])

        kriging = Kriging(xy, self._values[used], variogram, drift)
        left_out = kriging.leave_one_out()
        squared_errors = (left_out.values - self._values[used]) ** 2
        variance_scale = float(np.mean(squared_errors / left_out.variance[:, None])) * (1 + 2 / len(xy))
        return _Fit(
            kriging=kriging,
            uses_elevation=uses_elevation,
            gauges=used,
            left_out=_Estimate(left_out.values, variance_scale * left_out.variance),
            mean_squared_error=float(np.mean(squared_errors)),
            variance_scale=variance_scale,
        )
