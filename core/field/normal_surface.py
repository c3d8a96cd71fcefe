"""The normals at any place, kriged from those of the gauges.

The annual normal and the seasonal cycle vary in different ways, so each has a covariance of its own:

    level = ln(annual normal + 10 mm)            shape(month) = sqrt(that month's share of the annual normal)

A gauge counts for less if its record is short, or if its level is very far from what the others predict, so that one
misplaced or sheltered gauge cannot bend the map. The annual normal is the mean of a log-normal:
exp(level + variance / 2).
"""

from __future__ import annotations

from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from ..immutable import Result
from ..progress import Progress
from ..spatial.kriging_system import KrigingSystem, Targets, drift_basis
from .covariance import Covariance
from .likelihood import Zone, compact_groups, fit_covariance
from .places import Places

# All are tuned.
_LEVEL_OFFSET_MM = 10  # keeps the logarithm of a desert's normal from dominating the fit
_LARGEST_ZONE_FOR_LEVEL = 300
_LARGEST_ZONE_FOR_SHAPE = 100  # its twelve fields tell enough from less
_MOST_ZONES = 2
_PLAUSIBLE_SQUARED_SCORE = 11  # mountains have true surprises, so only what is beyond about 3.3 errors counts for less
_NOISE_A_SQUARED_SCORE = 0.2  # beyond that, in units of the gauge's leave-one-out variance
_ROBUST_TURNS = 3
_MOST_LOG_VARIANCE = (
    0.03  # in the step from median to mean; far from all gauges a log-normal's tail is not to be trusted
)
_SHAPE_WEIGHT = 0.4  # twelve months that follow each other tell about as much as five apart
_LEAST_YEARS = 0.05
_PRIOR_SDS = {
    "short": 1.5,
    "short_km": 1.0,
    "long": 1.5,
    "long_km": 0.8,
    "nugget": 1.2,
    "sampling": 0.7,
    "stretch_east": 0.15,
    "stretch_diagonal": 0.15,
}
_HEIGHT_PRIOR_SDS = {"slope": 1.5, "short_climb_km": 1.3, "long_climb_km": 1.3}


class Kriged(NamedTuple):
    """Values shaped (places, fields), and the variance of their error by place."""

    values: np.ndarray
    variance: np.ndarray


class OrdinaryKriging:
    """Fields at the gauges that share a covariance. `noise` is each gauge's own variance."""

    def __init__(self, gauges: Places, values: np.ndarray, covariance: Covariance, noise: np.ndarray) -> None:
        self.gauges = gauges
        self.values = values
        self.covariance = covariance
        self.noise = noise
        system = KrigingSystem(covariance.between(gauges, gauges) + np.diag(noise), drift_basis(len(gauges)))
        self._solved = system.with_values(values)

    def at(self, places: Places, *, with_variance: bool) -> Kriged:
        """The variance is that of a new gauge there, with a long record; it is 0 unless it is asked for."""
        targets = Targets(
            covariance=self.covariance.between(self.gauges, places, np.float32).T.astype(float),
            variance=self.covariance.variance(places) + self.covariance.nugget,
            basis=drift_basis(len(places)),
        )
        if not with_variance:
            return Kriged(self._solved.values_at(targets).T, np.zeros(len(places)))
        prediction = self._solved.predict(targets)
        return Kriged(prediction.values.T, prediction.variance)

    def left_out(self) -> Kriged:
        """Each gauge as the others predict it. The variance includes the gauge's own noise."""
        errors, variance = self._solved.leave_one_out_errors()
        return Kriged(self.values - errors, variance)


class Normals(NamedTuple):
    """Normals in mm, shaped (months, places), and by place the variance of the logarithm of their annual sum."""

    monthly: np.ndarray
    log_variance: np.ndarray


def _normals(level: np.ndarray, shape: np.ndarray, log_variance: np.ndarray) -> Normals:
    annual = np.maximum(np.exp(level[:, 0] + np.minimum(log_variance, _MOST_LOG_VARIANCE) / 2) - _LEVEL_OFFSET_MM, 0)
    shares = np.maximum(shape.T, 1e-6) ** 2
    return Normals(annual * shares / shares.sum(axis=0), log_variance)


@dataclass(frozen=True, eq=False, repr=False)
class NormalSurface(Result):
    """The two krigings."""

    level: OrdinaryKriging
    shape: OrdinaryKriging

    def at(self, places: Places) -> Normals:
        """The normals at places that all have a height."""
        level = self.level.at(places, with_variance=True)
        levels = np.maximum(level.values, self._least_levels(places))
        return _normals(levels, self.shape.at(places, with_variance=False).values, level.variance)

    def _least_levels(self, places: Places) -> np.ndarray:
        """Above the gauges around it, a place is at least as wet as it would be at their top.

        Between a wet coast and a dry plateau, rain falls with height. Carried on up, that would make a desert of the
        range that parts them.
        """
        least = np.full((len(places), 1), -np.inf)
        top = places.top_of(self.level.gauges)
        above = places.heights > top
        if above.any():
            least[above] = self.level.at(Places(places.xy[above], top[above]), with_variance=False).values
        return least

    def left_out(self) -> Normals:
        """Each gauge's normals as the others predict them, with the variance of `at` but not its least level."""
        level = self.level.left_out()
        variance = np.maximum(level.variance - self.level.noise, 0) + self.level.covariance.nugget
        return _normals(level.values, self.shape.left_out().values, variance)


def _prior(gauges: Places, variance: float, sampling: float) -> Covariance:
    """Most of the variance is regional, and the ranges go by the network's own size."""
    spacing_km = gauges.spacing_km
    width_km = max(float(np.hypot(*gauges.xy.std(axis=0))), spacing_km)
    return Covariance(
        short=0.6 * variance,
        short_km=2 * float(np.sqrt(spacing_km * width_km)),
        long=0.25 * variance,
        long_km=0.5 * width_km,
        slope=0.3 * variance,
        short_climb_km=40.0,
        long_climb_km=15.0,
        nugget=0.03 * variance,
        sampling=sampling,
        stretch_east=0.0,
        stretch_diagonal=0.0,
        mean_height_m=float(gauges.heights.mean()),
    )


def _fitted(
    gauges: Places,
    values: np.ndarray,
    years: np.ndarray,
    *,
    sampling: float,
    weight: float,
    largest_zone: int,
    progress: Progress,
) -> OrdinaryKriging:
    variance = max(float(values.var(axis=0).mean()), sampling / 10)
    groups = compact_groups(gauges.xy, largest_zone)
    zones = [
        Zone(gauges.take(group), values[None, group], drift=np.ones((1, len(group))), years=years[group])
        for group in groups[:: max(1, len(groups) // _MOST_ZONES)]
    ]
    sds = _PRIOR_SDS | (_HEIGHT_PRIOR_SDS if np.ptp(gauges.heights) else {})
    covariance = fit_covariance(zones, _prior(gauges, variance, sampling), sds, weight=weight, progress=progress)
    return OrdinaryKriging(gauges, values, covariance, noise=covariance.nugget + covariance.sampling / years)


def _robust(kriging: OrdinaryKriging) -> OrdinaryKriging:
    usual_noise = kriging.noise
    for _ in range(_ROBUST_TURNS):
        left_out = kriging.left_out()
        usual_variance = left_out.variance - kriging.noise + usual_noise
        squared_scores = ((kriging.values - left_out.values) ** 2).mean(axis=1) / usual_variance
        excess = _NOISE_A_SQUARED_SCORE * np.maximum(squared_scores - _PLAUSIBLE_SQUARED_SCORE, 0)
        if not excess.any():
            break
        kriging = OrdinaryKriging(
            kriging.gauges, kriging.values, kriging.covariance, noise=usual_noise + excess * usual_variance
        )
    return kriging


def fit_normal_surface(gauges: Places, normals: np.ndarray, years: np.ndarray, progress: Progress) -> NormalSurface:
    """From the gauges' `normals` in mm, shaped (months, gauges), and the `years` that each rests on."""
    annual = normals.sum(axis=0)
    level = np.log(annual + _LEVEL_OFFSET_MM)[:, None]
    shape = np.sqrt((normals + 1e-9) / (normals + 1e-9).sum(axis=0)).T
    years = np.maximum(years, _LEAST_YEARS)
    # One year tells a level to about 15%, once the neighbours have allowed for its wetness; and a month to about 40%.
    level_kriging = _fitted(
        gauges, level, years, sampling=0.15**2, weight=1, largest_zone=_LARGEST_ZONE_FOR_LEVEL, progress=progress
    )
    shape_sampling = (0.4 / 2) ** 2 / len(normals)
    shape_kriging = _fitted(
        gauges,
        shape,
        years,
        sampling=shape_sampling,
        weight=_SHAPE_WEIGHT,
        largest_zone=_LARGEST_ZONE_FOR_SHAPE,
        progress=progress,
    )
    return NormalSurface(level=_robust(level_kriging), shape=_robust(shape_kriging))
