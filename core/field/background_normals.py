"""A background's normals: how they correct the gauges' own, and how the background is scaled to the result.

`background` explains the two corrections, the detail and the pull.
"""

from __future__ import annotations

from dataclasses import dataclass, replace
from typing import Protocol

import numpy as np
from scipy.spatial.distance import cdist

from ..errors import InputError
from ..immutable import Result
from ..messages import counted
from ..options.background import BACKGROUND
from ..progress import SILENT, Progress
from ..spatial.samples import FEWEST_POINTS
from ..stats.shrinkage import shrunk_ratio
from ..stats.stacking import shrunk_weights
from .model import FieldModel
from .normal_surface import Normals, NormalSurface, OrdinaryKriging
from .places import Places

# All are tuned.
_OFFSET_MM_A_YEAR = 36  # added to normals under a logarithm, since a ratio to next to nothing means nothing
_LARGEST_LOG_RATIO = np.log(4)  # between the background's normal and any other
_NEAR_SPACINGS = 0.3  # one gauge at this share of the usual spacing halves the remoteness
_PRIOR_YEARS = 2  # a gauge's or the background's normal from so many years is half trusted


class Background(Protocol):
    """Rain in mm in a model's periods, with NaN where there is none."""

    @property
    def at_gauges(self) -> np.ndarray:
        """Shaped as the model's records."""

    def rain(self, places: Places, periods: np.ndarray, progress: Progress = SILENT) -> np.ndarray:
        """Shaped (periods, places)."""

    def means_at(self, places: Places) -> np.ndarray:
        """The mean of a period in each month of the year, shaped (months, places)."""


def remoteness_of(gauges: Places, present: np.ndarray, places: Places | None = None) -> np.ndarray:
    """1 / (1 + sum((near / distance)²)) over the gauges that are `present`: 0 on one of them, and 1 far from all.

    `present` is shaped (periods, gauges), and the result (periods, places). With no places, each gauge is left out.
    """
    squared_km = cdist(gauges.xy, (gauges if places is None else places).xy, "sqeuclidean").astype(np.float32)
    if places is None:
        np.fill_diagonal(squared_km, np.inf)
    nearness = (_NEAR_SPACINGS * gauges.spacing_km) ** 2 / np.maximum(squared_km, 1e-6)
    return 1 / (1 + present.astype(np.float32) @ nearness)


def _log(monthly: np.ndarray) -> np.ndarray:
    return np.log(monthly + _OFFSET_MM_A_YEAR / len(monthly))


@dataclass(frozen=True, eq=False, repr=False)
class BackgroundNormals(Result):
    """The logarithms of the background's normals, and how they compare with the gauges'.

    Attributes:
        covered: By gauge, whether the background has normals there.
        kriging: Of the logarithms at those gauges, with the equations of the gauges' own normals.
        log_bias: By month, their mean excess over those of the gauges; NaN in a month that the background lacks.
    """

    background: Background
    periods_a_month: np.ndarray
    covered: np.ndarray
    kriging: OrdinaryKriging
    log_bias: np.ndarray

    @classmethod
    def of(cls, model: FieldModel, background: Background) -> BackgroundNormals:
        """For the gauges of this model."""
        periods_a_month = model.climate.periods_a_month(model.records.step)
        logs = _log(background.means_at(model.gauges) * periods_a_month[:, None])
        has_month = ~np.isnan(logs).all(axis=1)
        covered = ~np.isnan(logs[has_month]).any(axis=0) & has_month.any()
        if covered.sum() < FEWEST_POINTS:
            raise InputError(
                f"The background covers {counted(int(covered.sum()), 'gauge')}, and at least {FEWEST_POINTS} are "
                f"needed to weigh it. Give {BACKGROUND} files that cover more of the network."
            )
        level = model.surface.level
        kriging = OrdinaryKriging(
            model.gauges.take(covered), np.nan_to_num(logs[:, covered]).T, level.covariance, level.noise[covered]
        )
        log_bias = (logs - _log(model.climate.normals))[:, covered].mean(axis=1)
        return cls(background, periods_a_month, covered=covered, kriging=kriging, log_bias=log_bias)

    def logs_at(self, places: Places) -> np.ndarray:
        """Shaped (months, places)."""
        return _log(self.background.means_at(places) * self.periods_a_month[:, None])

    def excess(self, logs: np.ndarray, normals: np.ndarray) -> np.ndarray:
        """ln(the background's normal / these `normals`), beyond what is usual at the gauges."""
        return np.clip(logs - self.log_bias[:, None] - _log(normals), -_LARGEST_LOG_RATIO, _LARGEST_LOG_RATIO)

    def corrections(self, normals: np.ndarray, gauges: Places, places: Places | None = None) -> np.ndarray:
        """The detail and the pull for the logarithms of `normals`, shaped (months, places, 2); 0 with no background.

        With no places, they are for each gauge when it is left out.
        """
        where = gauges if places is None else places
        logs = self.logs_at(where)
        kriged = self.kriging.at(where, with_variance=False).values.T.copy()
        if places is None:
            kriged[:, self.covered] = self.kriging.left_out().values.T
        detail = np.clip(logs - kriged, -_LARGEST_LOG_RATIO, _LARGEST_LOG_RATIO)
        pull = self.excess(logs, normals) * remoteness_of(gauges, np.ones((1, len(gauges))), places)
        return np.nan_to_num(np.stack([detail, pull], axis=-1))


@dataclass(frozen=True, eq=False, repr=False)
class MergedSurface(NormalSurface):
    """The normals anywhere, corrected with the background's.

    Attributes:
        weights: Of the detail and the pull.
        variance_left: The share of the normals' squared error that the corrections leave.
    """

    gauges: Places
    background: BackgroundNormals
    weights: np.ndarray
    variance_left: float

    def at(self, places: Places) -> Normals:
        """The normals at places that all have a height."""
        return self._corrected(super().at(places), places)

    def left_out(self) -> Normals:
        """Each gauge's normals as the others and the background predict them."""
        return self._corrected(super().left_out(), None)

    def _corrected(self, normals: Normals, places: Places | None) -> Normals:
        correction = self.background.corrections(normals.monthly, self.gauges, places) @ self.weights
        return Normals(normals.monthly * np.exp(correction), normals.log_variance * self.variance_left)


def fit_merged_surface(model: FieldModel, background: BackgroundNormals) -> MergedSurface:
    """Weigh the corrections by the errors of the gauges' normals, with each gauge left out in turn."""
    observed = model.climate.normals
    left_out = model.surface.left_out().monthly
    years = model.climate.years
    # An error in a wet month's logarithm is more millimetres, and a short record's normal is itself in doubt.
    root_weight = np.sqrt((observed + left_out) * years / (years + _PRIOR_YEARS))
    corrections = background.corrections(left_out, model.gauges) * root_weight[..., None]
    errors = (_log(observed) - _log(left_out)) * root_weight
    _, gauge = np.indices(errors.shape)
    weights = shrunk_weights(corrections.reshape(errors.size, -1), errors.ravel(), [gauge.ravel()])
    variance_left = np.sum((errors - corrections @ weights) ** 2) / np.sum(errors**2) if weights.any() else 1
    return MergedSurface(
        level=model.surface.level,
        shape=model.surface.shape,
        gauges=model.gauges,
        background=background,
        weights=weights,
        variance_left=float(variance_left),
    )


@dataclass(frozen=True, eq=False, repr=False)
class Rescaling(Result):
    """From the background's rain to rain with a place's own normal.

    Attributes:
        trust: By month, the share of the background's excess over the normal that is taken for bias, not weather.
        factor: By month, what then makes its total at the gauges equal to theirs.
    """

    normals: BackgroundNormals
    trust: np.ndarray
    factor: np.ndarray

    @classmethod
    def of(cls, model: FieldModel, normals: BackgroundNormals) -> Rescaling:
        """Fitted where both the gauges and the background have a value."""
        rain = normals.background.at_gauges
        months = len(model.climate.normals)
        years = np.bincount(model.month, ~np.isnan(rain).all(axis=1), months) / normals.periods_a_month
        unscaled = cls(normals, trust=years / (years + _PRIOR_YEARS), factor=np.ones(months))
        rain = rain * unscaled.at(model.gauges, model.climate.normals)[model.month]
        shared = ~np.isnan(rain + model.records.values)
        observed, estimated = (
            np.bincount(model.month, np.sum(values, axis=1, where=shared, dtype=float), months)
            for values in (model.records.values, rain)
        )
        # A month with little rain takes the factor of the whole year.
        overall = observed.sum() / (estimated.sum() or 1)
        factor = shrunk_ratio(observed, estimated, prior=overall, prior_weight=(estimated.mean() or 1) / months)
        return replace(unscaled, factor=factor)

    def at(self, places: Places, normals: np.ndarray) -> np.ndarray:
        """The factors, shaped (months, places), for places with these monthly normals."""
        excess = self.normals.excess(self.normals.logs_at(places), normals)
        return (self.factor[:, None] * np.exp(-self.trust[:, None] * excess)).astype(np.float32)
