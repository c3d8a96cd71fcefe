"""Equally likely fields of rain that honour the gauges: the members of an ensemble.

A member departs from the estimate by a standard normal score at each place and period,

    score = sqrt(weather share) * weather score(period) + sqrt(climate share) * climate score

where the shares are those of the estimate's two variances. The weather score is drawn anew for each period. The climate
score stands for the error of the place's normal, so a member keeps it through time. Each is a conditional simulation of
its kriging's error (Journel and Huijbregts 1978, chapter 7), divided by its standard deviation. The error model turns
the score into rain, so a member is dry, and has heavy rain, as often as gauges that were left out.

Many places are simulated at some of them, the knots, and kriged from those. What is finer than the knots is then
independent from place to place, like the nugget.
"""

from __future__ import annotations

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np
from scipy import linalg, sparse
from scipy.spatial import cKDTree

from ..errors import not_none
from ..progress import SILENT, Progress
from .covariance import Covariance
from .errors import ErrorModel
from .likelihood import compact_groups
from .model import Estimate, FieldModel
from .places import Places
from .ratios import SeasonKriging

MOST_KNOTS = 2000
_KNOTS_FOR_A_PLACE = 12
_JITTER = 1e-6  # of the variance, so that two knots may share a spot
_VALUES_AT_A_TIME = 2_000_000  # of places times gaps
# The correction of heavy rain. All are tuned.
_CASES_FOR_HEAVY_RAIN = 500_000
_DRAWS_A_CASE = 3
_HEAVY_SHARE = 0.2  # of the wet cases
_FEWEST_HEAVY_CASES = 100  # beyond the highest quantile
_HEAVY_LEVELS = 5

_CLIMATE_STREAM = 0
_WEATHER_STREAM = 1


class _Knots(NamedTuple):
    """The places that are simulated, and the group of places around each. With no groups, every place is a knot."""

    places: Places
    groups: list[np.ndarray]

    @classmethod
    def among(cls, places: Places) -> _Knots:
        if len(places) <= MOST_KNOTS:
            return cls(places, [])
        groups = compact_groups(places.xy, 2 * len(places) // MOST_KNOTS + 1)
        central = [group[((places.xy[group] - places.xy[group].mean(axis=0)) ** 2).sum(1).argmin()] for group in groups]
        return cls(places.take(central), groups)


class _Spread(NamedTuple):
    """From an error at the knots to the error at the places."""

    weights: sparse.csr_matrix  # shaped (places, knots)
    variance: np.ndarray  # by place: that of the weighted knots, when all gauges report
    own_variance: np.ndarray  # by place: what the knots do not tell, and the nugget


def _spread(knots: _Knots, places: Places, covariance: Covariance, error_covariance: np.ndarray) -> _Spread:
    """Simple kriging of each group from its nearest knots, whose errors have `error_covariance`."""
    own_variance = np.full(len(places), covariance.nugget)
    if not knots.groups:
        return _Spread(sparse.identity(len(places), format="csr"), error_covariance.diagonal().copy(), own_variance)
    _, nearest = cKDTree(knots.places.xy).query(knots.places.xy, _KNOTS_FOR_A_PLACE)
    weights = np.empty((len(places), _KNOTS_FOR_A_PLACE))
    columns = np.empty(weights.shape, int)
    variance = np.empty(len(places))
    for group, near in zip(knots.groups, nearest):
        sources, targets = knots.places.take(near), places.take(group)
        to_targets = covariance.between(sources, targets)
        solved = np.linalg.solve(_with_jitter(covariance, sources), to_targets)
        weights[group] = solved.T
        columns[group] = near
        variance[group] = (solved * (error_covariance[np.ix_(near, near)] @ solved)).sum(axis=0)
        own_variance[group] += np.maximum(covariance.variance(targets) - (solved * to_targets).sum(axis=0), 0)
    row_starts = np.arange(len(places) + 1) * _KNOTS_FOR_A_PLACE
    matrix = sparse.csr_matrix((weights.ravel(), columns.ravel(), row_starts), shape=(len(places), len(nearest)))
    return _Spread(matrix, variance, own_variance)


def _with_jitter(covariance: Covariance, places: Places) -> np.ndarray:
    return covariance.between(places, places) + np.diag(_JITTER * covariance.variance(places))


class _KrigingErrors:
    """Draws of the error of ordinary kriging at some places, as standard normal scores.

    The error is the sum of three independent parts: that of simple kriging from all the gauges; the errors of the
    gauges that are missing, through their weights; and the error of the mean. Only the last two depend on the gaps.
    """

    def __init__(self, kriging: SeasonKriging, places: Places, knots: _Knots) -> None:
        self._kriging = kriging
        self._to_knots = kriging.covariance.between(kriging.gauges, knots.places)
        self._gauge_weights = kriging.precision @ self._to_knots
        error_covariance = _with_jitter(kriging.covariance, knots.places) - self._to_knots.T @ self._gauge_weights
        self._factor = linalg.cholesky(error_covariance, lower=True)
        self._spread = _spread(knots, places, kriging.covariance, error_covariance)
        self._own_deviation = np.sqrt(self._spread.own_variance)
        self._present = np.zeros(0, bool)  # the gauges for which the next two hold
        self._loadings: np.ndarray = np.zeros((0, 0))
        self._deviation = np.zeros(0)

    def scores(self, present: np.ndarray, random: np.random.Generator) -> np.ndarray:
        """A score for each place, when the gauges in the mask `present` report. At least one must."""
        if not np.array_equal(present, self._present):
            self._allow_for_gaps(present)
        at_knots = self._factor @ random.standard_normal(len(self._factor))
        at_knots += self._loadings @ random.standard_normal(self._loadings.shape[1])
        own = self._own_deviation * random.standard_normal(len(self._own_deviation))
        return (self._spread.weights @ at_knots + own) / self._deviation

    def _allow_for_gaps(self, present: np.ndarray) -> None:
        """The loadings, shaped (knots, 1 + gaps), of the errors of the mean and of the missing gauges."""
        solved = self._kriging.solve(np.where(present, 0, np.nan)[None], drift=np.ones((1, len(present))))
        loadings = (1 - solved.solved_drift @ self._to_knots) / np.sqrt(solved.drift_precision)
        missing = np.flatnonzero(~present)
        if len(missing):
            loadings = np.vstack([loadings, self._kriging.missing_factor(missing) @ self._gauge_weights[missing]])
        variance = self._spread.variance + self._spread.own_variance
        size = max(1, _VALUES_AT_A_TIME // len(variance))
        for start in range(0, len(loadings), size):
            at_places = self._spread.weights @ loadings[start : start + size].T
            variance += np.einsum("pm,pm->p", at_places, at_places)
        self._present = present
        self._loadings = loadings.T
        self._deviation = np.sqrt(variance)


class _HeavyRain(NamedTuple):
    """Quantile mapping of the wettest draws onto the wettest observations, learnt at gauges that are left out.

    The error model gives small and large errors one shape, whereas the large ones have the shorter tail. That hardly
    moves a 90% interval, but it would raise a member's yearly maximum.
    """

    drawn_mm: np.ndarray  # rising
    factors: np.ndarray  # observed over drawn

    @classmethod
    def of(cls, model: FieldModel) -> _HeavyRain:
        periods = model.sample_of_periods(_CASES_FOR_HEAVY_RAIN)
        estimate = model.cross_validate(periods)
        known = ~np.isnan(estimate.rain)
        observed = model.records.values[periods][known]
        wet_count = np.count_nonzero(observed)
        if wet_count * _HEAVY_SHARE <= _FEWEST_HEAVY_CASES:
            return cls(drawn_mm=np.zeros(1), factors=np.ones(1))
        scores = np.random.default_rng(0).standard_normal((_DRAWS_A_CASE, len(observed)))
        drawn = model.error_model.rain_at(estimate.rain[known], estimate.error[known], scores)
        levels = 1 - np.geomspace(wet_count * _HEAVY_SHARE, _FEWEST_HEAVY_CASES, _HEAVY_LEVELS) / len(observed)
        drawn_mm = np.quantile(drawn, levels)
        factors = np.divide(np.quantile(observed, levels), drawn_mm, out=np.ones(len(levels)), where=drawn_mm > 0)
        return cls(drawn_mm=np.append(0, drawn_mm), factors=np.append(1, factors))

    def corrected(self, rain: np.ndarray, error: np.ndarray) -> np.ndarray:
        """No value moves by more than its standard error, so the gauges are still honoured."""
        change = rain * (np.interp(rain, self.drawn_mm, self.factors) - 1)
        return rain + change.clip(-error, error)


class Members:
    """Draws members at fixed places. Make one, and call `draw` for each piece of the record.

    A member's rain depends only on the seed, its number, the period and the places, and so not on the pieces.
    Its errors in two periods are linked only through the normal.

    Parameters:
        model: The network model.
        places: As they are given to `FieldModel.estimate`.
        seed: A whole number, 0 or more.
    """

    def __init__(self, model: FieldModel, places: Places, *, seed: int) -> None:
        self._model = model
        self._places = model.with_heights(places)
        self._seed = seed
        self._knots = _Knots.among(self._places)
        self._weather: dict[int, _KrigingErrors] = {}  # by season, once it is needed
        self._heavy_rain = _HeavyRain.of(model)
        level = model.surface.level
        normal_kriging = SeasonKriging.of(level.gauges, level.covariance, level.noise)
        self._climate = _KrigingErrors(normal_kriging, self._places, self._knots)

    def draw(
        self,
        estimate: Estimate,
        periods: np.ndarray,
        numbers: Sequence[int],
        *,
        error_model: ErrorModel | None = None,
        progress: Progress = SILENT,
    ) -> np.ndarray:
        """Rain in mm, as float32 shaped (members, periods, places). NaN where the estimate is.

        Parameters:
            estimate: At these places and periods, with its errors. It may have been merged with a background.
            periods: Positions in the model's records.
            numbers: The members' numbers, 0 or more. Several in one call share the work on each period's gaps.
            error_model: The shape of the estimate's errors, if that is not the model's own.
        """
        error_model = error_model or self._model.error_model
        error = estimate.error
        weather_share = np.divide(
            not_none(estimate.weather_variance), error**2, out=np.ones_like(error), where=error > 0
        )
        weather_share = weather_share.clip(0, 1)
        members = self._weather_scores(periods, numbers, progress.part(0, 0.7))
        all_gauges = np.ones(len(self._model.gauges), bool)
        for position in progress.part(0.7, 1).over(range(len(numbers))):
            random = np.random.default_rng([self._seed, numbers[position], _CLIMATE_STREAM])
            climate = self._climate.scores(all_gauges, random)
            scores = np.sqrt(weather_share) * members[position] + np.sqrt(1 - weather_share) * climate
            members[position] = self._heavy_rain.corrected(error_model.rain_at(estimate.rain, error, scores), error)
        return members

    def _weather_scores(self, periods: np.ndarray, numbers: Sequence[int], progress: Progress) -> np.ndarray:
        model = self._model
        scores = np.empty((len(numbers), len(periods), len(self._places)), np.float32)
        for row in progress.over(range(len(periods))):
            period = int(periods[row])
            season = int(model.season[period])
            if season not in self._weather:
                self._weather[season] = _KrigingErrors(model.seasons[season], self._places, self._knots)
            present = ~np.isnan(model.records.values[period])
            if not present.any():  # only a background gives an estimate then, and it takes the usual correlations
                present = ~present
            for position, number in enumerate(numbers):
                random = np.random.default_rng([self._seed, number, _WEATHER_STREAM, period])
                scores[position, row] = self._weather[season].scores(present, random)
        return scores
