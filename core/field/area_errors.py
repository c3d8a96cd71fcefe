"""The error of the model's mean over an area.

The error model says how large the errors at the area's points are, and kriging says how they hang together. So each
of its two parts, the weather's and the normal's, gives the area

    variance = (mean over the points of their standard errors)² * coherence

    coherence = block kriging variance / (mean over the points of their kriging standard errors)²

Coherence is 1 if all the points err alike, and near 0 if their errors cancel. A point's kriging variance holds the
nugget and the block's does not, since it averages away (Journel and Huijbregts 1978, chapter V).
"""

from __future__ import annotations

from typing import NamedTuple

import numpy as np

from ..progress import Progress
from ..spatial.gauge_covariance import reporting_patterns
from ..spatial.kriging_system import KrigingSystem, Targets, drift_basis
from .covariance import Covariance
from .errors import ErrorTerms, Variances
from .model import FieldModel, season_of
from .places import Places
from .ratios import SeasonKriging


class BlockTerms(NamedTuple):
    """The kriging equations' terms for the areas' mean rain, by one season's covariance. Only its months apply."""

    to_gauges: np.ndarray  # covariances, shaped (months, gauges, areas)
    variance: np.ndarray  # shaped (months, areas)
    drift: np.ndarray  # shaped (months, areas)
    point_variance: np.ndarray  # by point: the kriging variance of a gauge there, if the whole network reports


class BlockKriging(NamedTuple):
    """The areas' kriging in some periods that share their month and their gauges."""

    weights: np.ndarray  # shaped (gauges, areas): the millimetres in an area for each millimetre at a gauge
    variance: np.ndarray  # by area, in mm² for a period of scale 1
    scale: np.ndarray  # by period


class AreaErrors:
    """The errors of the means over some sets of points.

    Parameters:
        points: Those of the first area, then those of the second, and so on. All have a height.
        counts: The number of points in each area.
    """

    def __init__(self, model: FieldModel, points: Places, counts: np.ndarray, progress: Progress) -> None:
        self._model = model
        self._points = points
        self._counts = counts
        self._starts = counts.cumsum() - counts
        self._areas = [slice(start, start + count) for start, count in zip(self._starts, counts)]
        self._normals = model.normals_at(points, with_variance=True)
        per_period = model.per_period(self._normals.monthly)
        self._unit_mm = model.scaling.divisor(per_period)
        self._drift = model.scaling.drift(per_period)
        at_gauges = model.per_period(model.climate.normals)
        self._gauge_unit_mm = model.scaling.divisor(at_gauges)
        self._gauge_drift = model.scaling.drift(at_gauges)
        self._season_of_month = season_of(np.arange(len(at_gauges)), len(at_gauges))
        self._normal_coherence = self._coherence_of_normals(progress.cancel_only())
        self._terms = [self._block_terms(season, progress.cancel_only()) for season in progress.over(model.seasons)]

    def _mean(self, values: np.ndarray) -> np.ndarray:
        """From (rows, points) to (rows, areas)."""
        return np.add.reduceat(values, self._starts, axis=-1) / self._counts

    def _block_covariances(
        self, covariance: Covariance, factors: np.ndarray, progress: Progress
    ) -> tuple[np.ndarray, np.ndarray]:
        """Of each area's mean of the field times `factors`, which are shaped (rows, points).

        Returns its covariances with the gauges, shaped (rows, gauges, areas), and its variance, shaped (rows, areas).
        """
        to_gauges = []
        variance = []
        for area in progress.over(self._areas):
            points = self._points.take(area)
            weights = factors[:, area] / len(points)
            to_gauges.append(weights @ covariance.between(points, self._model.gauges))
            variance.append((weights @ covariance.between(points, points) * weights).sum(axis=1))
        return np.stack(to_gauges, axis=-1), np.stack(variance, axis=-1)

    def _coherence_of_normals(self, progress: Progress) -> np.ndarray:
        """By area. The logarithm of the normal is what is kriged, so a point's error counts by its normal."""
        level = self._model.surface.level
        annual = self._normals.monthly.sum(axis=0, keepdims=True)
        to_gauges, variance = self._block_covariances(level.covariance, annual, progress)
        matrix = level.covariance.between(level.gauges, level.gauges) + np.diag(level.noise)
        system = KrigingSystem(matrix, drift_basis(len(matrix)))
        block = system.solve(Targets(to_gauges[0].T, variance[0], basis=self._mean(annual).T)).variance
        if_alike = self._mean(annual[0] * np.sqrt(self._normals.log_variance)) ** 2
        return np.clip(block / np.maximum(if_alike, 1e-12), 0, 1)

    def _block_terms(self, season: SeasonKriging, progress: Progress) -> BlockTerms:
        covariance = season.covariance
        to_gauges, variance = self._block_covariances(covariance, self._unit_mm, progress)
        point_variance = covariance.variance(self._points)
        for area in progress.over(self._areas):
            to_points = covariance.between(season.gauges, self._points.take(area))
            point_variance[area] -= (season.precision @ to_points * to_points).sum(axis=0)
        return BlockTerms(
            to_gauges=to_gauges,
            variance=variance,
            drift=self._mean(self._unit_mm * self._drift),
            point_variance=np.maximum(point_variance, 0) + covariance.nugget,
        )

    def krige(self, month: int, present: np.ndarray, rain: np.ndarray) -> BlockKriging:
        """Solve for the areas, and for the scales of some periods, with one factorisation.

        With an area's covariances c in the place of values, the dual form gives weights u and a mean m. For the
        area's drift f and variance k, and the gauges' drift d, its kriging weights and variance are then

            u + f * inv(C) d / (d' inv(C) d)        k - u'c - 2 f m + f² / (d' inv(C) d)

        Parameters:
            month: A row of the normals.
            present: The mask of the gauges that report.
            rain: The gauges' millimetres in the periods, shaped (periods, gauges). There may be no period.
        """
        season = self._season_of_month[month]
        terms = self._terms[season]
        to_gauges = terms.to_gauges[month].T
        unit_mm = self._gauge_unit_mm[month]
        sides = np.where(present, np.vstack([to_gauges, rain / unit_mm]), np.nan)
        solved = self._model.seasons[season].solve(sides, np.broadcast_to(self._gauge_drift[month], sides.shape))

        areas = len(to_gauges)
        drift = terms.drift[month]
        dual_weights = solved.dual_weights[:areas]
        for_the_mean = drift / solved.drift_precision[0]
        weights = dual_weights + np.outer(for_the_mean, solved.solved_drift[0])
        variance = terms.variance[month] - (dual_weights * to_gauges).sum(axis=1)
        variance += drift * (for_the_mean - 2 * solved.mean[:areas])
        return BlockKriging((weights / unit_mm).T, np.maximum(variance, 0), scale=solved.scale[areas:])

    def variances(self, periods: np.ndarray, rain: np.ndarray, progress: Progress) -> Variances:
        """In mm², shaped (periods, areas), for periods of one season whose `rain` is shaped (periods, points)."""
        model = self._model
        month = model.month[periods]
        terms = self._terms[model.season[periods[0]]]
        block_variance = np.full((len(periods), len(self._areas)), np.nan)
        scale = np.full(len(periods), np.nan)
        for each in np.unique(month):
            in_month = np.flatnonzero(month == each)
            at_gauges = model.records.values[periods[in_month]]
            for rows, present in reporting_patterns(at_gauges, progress):
                kriging = self.krige(each, present, at_gauges[rows])
                block_variance[in_month[rows]] = kriging.variance
                scale[in_month[rows]] = kriging.scale
        # The error model is asked about points under the whole network too, so gaps act through the block alone.
        if_alike = self._mean(self._unit_mm * np.sqrt(terms.point_variance))[month] ** 2

        at_points = model.error_model.variances(
            ErrorTerms(
                estimate=rain,
                kriging_variance=terms.point_variance,
                scale=scale[:, None],
                unit_mm=self._unit_mm[month],
                log_normal_variance=self._normals.log_variance,
            )
        )
        return Variances(
            weather=self._mean(np.sqrt(at_points.weather)) ** 2 * block_variance / if_alike,
            climate=self._mean(np.sqrt(at_points.climate)) ** 2 * self._normal_coherence,
        )
