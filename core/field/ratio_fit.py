"""Learning how the ratios hang together: a covariance for each season, and each gauge's own noise."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from ..immutable import Result
from ..progress import Progress
from ..stats.shrinkage import shrunk_ratio
from .covariance import Covariance
from .likelihood import Zone, compact_groups, fit_covariance
from .places import Places
from .ratios import SeasonKriging

# All are tuned.
_DRYNESS_POWER = 0.35
_LEAST_DRIFT = 0.1  # of the least normal, so that gauges that never have rain in a month still give it a mean
_LEAST_NORMAL_SHARE = 0.02  # of the month's typical normal: a ratio to next to nothing means nothing
_LEAST_NORMAL_MM = 0.5  # in a month
_LARGEST_ZONE = 48
_MOST_ZONES = 6
_BLOCKS_A_SEASON = 120
_BLOCKS_FOR_THE_YEAR = 200
_FEWEST_IN_A_BLOCK = 3
_LIKELIHOOD_WEIGHT = 0.8  # rain is far from normal, so it tells less than the likelihood supposes
_NOISE_PERIODS = 100  # in a season
_NOISE_PRIOR_PERIODS = 40
_LEAST_NOISE = 0.3  # of the nugget
_LARGEST_SQUARED_SCORE = 16
_PRIOR_SDS = {
    "short_km": 1.0,
    "long": 1.5,
    "long_km": 1.0,
    "nugget": 1.2,
    "stretch_east": 0.3,
    "stretch_diagonal": 0.3,
}
_HEIGHT_PRIOR_SDS = {"slope": 1.5, "short_climb_km": 1.3, "long_climb_km": 1.3}
_SEASON_SDS = 0.35  # of the priors above, around the whole year's fit


@dataclass(frozen=True, eq=False, repr=False)
class Scaling(Result):
    """From rain to the values that are kriged, and back. Normals are mm in a period, shaped (months, places)."""

    typical_normal: np.ndarray  # by month: the network's geometric mean
    least_normal: np.ndarray  # by month

    @classmethod
    def of(cls, normals: np.ndarray, periods_a_month: np.ndarray) -> Scaling:
        """For gauges with these normals."""
        least = np.maximum(_LEAST_NORMAL_MM / periods_a_month, _LEAST_NORMAL_SHARE * np.median(normals, axis=1))
        return cls(np.exp(np.log(normals + least[:, None]).mean(axis=1)), least)

    def divisor(self, normals: np.ndarray) -> np.ndarray:
        """Normal times dryness: the millimetres in one unit of departure."""
        return self.typical_normal[:, None] * self._relative(normals) ** (1 - _DRYNESS_POWER)

    def drift(self, normals: np.ndarray) -> np.ndarray:
        """The value at which a place has just its normal."""
        return (normals + self.least_normal[:, None] * _LEAST_DRIFT) / self.divisor(normals)

    def _relative(self, normals: np.ndarray) -> np.ndarray:
        return (normals + self.least_normal[:, None]) / self.typical_normal[:, None]


def _evenly(weights: np.ndarray, count: int) -> np.ndarray:
    """Up to `count` distinct positions, spread through the weights so that the heavier are the likelier."""
    candidates = np.flatnonzero(weights > 0)
    if len(candidates) <= count:
        return candidates
    running = weights.cumsum()
    return np.unique(np.searchsorted(running, (np.arange(count) + 0.5) / count * running[-1]))


def _importance(values: np.ndarray, mm_a_unit: np.ndarray) -> np.ndarray:
    """By period: a map's errors lie mostly in the wet periods, and the likelihood learns most from the full ones."""
    count = (~np.isnan(values)).sum(axis=1)
    wet = (values > 0).sum(axis=1)
    mean_mm = np.nansum(values, axis=1) / np.maximum(count, 1) * mm_a_unit
    varies = np.fmax.reduce(values, axis=1) > np.fmin.reduce(values, axis=1)
    return mean_mm * wet * varies * (count >= _FEWEST_IN_A_BLOCK)


def _prior(gauges: Places) -> Covariance:
    spacing_km = gauges.spacing_km
    width_km = max(float(np.hypot(*gauges.xy.std(axis=0))), spacing_km)
    return Covariance(
        short=1.0,
        short_km=float(np.sqrt(40 * np.sqrt(spacing_km * width_km))),
        long=2.0,
        long_km=float(np.sqrt(100 * width_km)),
        slope=0.1,
        short_climb_km=15.0,
        long_climb_km=10.0,
        nugget=0.3,
        sampling=0.0,
        stretch_east=0.0,
        stretch_diagonal=0.0,
        mean_height_m=float(gauges.heights.mean()),
    )


class _Blocks:
    """The zones of a network, from which blocks of any seasons are drawn."""

    def __init__(self, gauges: Places, values: np.ndarray, drift: np.ndarray, mm_a_unit: np.ndarray) -> None:
        self._gauges = gauges
        self._values = values
        self._drift = drift
        self._groups = compact_groups(gauges.xy, _LARGEST_ZONE)
        importance = [_importance(values[:, group], mm_a_unit) for group in self._groups]
        self._chosen = _evenly(np.array([each.sum() for each in importance]) ** 0.5, _MOST_ZONES)
        self._importance = importance

    def zones(self, in_season: np.ndarray, blocks: int) -> list[Zone]:
        zones = []
        for number in self._chosen:
            group = self._groups[number]
            periods = _evenly(self._importance[number] * in_season, blocks // len(self._chosen))
            if len(periods):
                cells = np.ix_(periods, group)
                years = np.full(len(group), np.inf)
                zones.append(Zone(self._gauges.take(group), self._values[cells][..., None], self._drift[cells], years))
        return zones


def _noise_factors(
    seasons: list[SeasonKriging], values: np.ndarray, drift: np.ndarray, periods_by_season: list[np.ndarray]
) -> np.ndarray:
    """Each gauge's noise over the nugget, such that its leave-one-out errors are as large as their variance says."""
    excess = np.zeros(values.shape[1])
    count = np.zeros(values.shape[1])
    for season, periods in zip(seasons, periods_by_season):
        solved = season.solve(values[periods], drift[periods], leave_one_out=True)
        usable = (solved.left_out_precision > 1e-9) & (solved.scale[:, None] > 0)
        precision = np.where(usable, solved.left_out_precision, 1)
        squared_scores = solved.dual_weights**2 / precision / np.maximum(solved.scale, 1e-30)[:, None]
        beyond = (np.minimum(squared_scores, _LARGEST_SQUARED_SCORE) - 1) / precision / season.covariance.nugget
        excess += (beyond * usable).sum(axis=0)
        count += usable.sum(axis=0)
    return np.maximum(1 + shrunk_ratio(excess, count, prior=0, prior_weight=_NOISE_PRIOR_PERIODS), _LEAST_NOISE)


def fit_seasons(
    gauges: Places,
    values: np.ndarray,
    drift: np.ndarray,
    *,
    season: np.ndarray,
    mm_a_unit: np.ndarray,
    progress: Progress,
) -> list[SeasonKriging]:
    """The kriging equations of each season.

    Parameters:
        values, drift: As `Scaling` gives them, shaped (periods, gauges). NaN is missing.
        season: Each period's, from 0.
        mm_a_unit: By period, the typical normal.
    """
    blocks = _Blocks(gauges, values, drift, mm_a_unit)
    numbers = range(season.max() + 1)
    sds = _PRIOR_SDS | (_HEIGHT_PRIOR_SDS if np.ptp(gauges.heights) else {})
    zones = blocks.zones(np.ones(len(season)), _BLOCKS_FOR_THE_YEAR)
    of_year = fit_covariance(zones, _prior(gauges), sds, own_scales=True, weight=_LIKELIHOOD_WEIGHT, progress=progress)

    season_sds = {name: _SEASON_SDS * sd for name, sd in sds.items()}
    seasons = []
    for number in progress.over(numbers):
        zones = blocks.zones(season == number, _BLOCKS_A_SEASON)
        covariance = fit_covariance(
            zones, of_year, season_sds, own_scales=True, weight=_LIKELIHOOD_WEIGHT, progress=progress.cancel_only()
        )
        seasons.append(SeasonKriging.of(gauges, covariance, np.full(len(gauges), covariance.nugget)))

    importance = _importance(values, mm_a_unit) ** 0.5
    factors = _noise_factors(
        seasons, values, drift, [_evenly(importance * (season == number), _NOISE_PERIODS) for number in numbers]
    )
    return [SeasonKriging.of(gauges, each.covariance, factors * each.covariance.nugget) for each in seasons]
