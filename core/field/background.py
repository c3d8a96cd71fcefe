"""The network model merged with a background, such as satellite or reanalysis rain.

The background is known everywhere, so it shows what interpolation between the gauges misses:

    detail = the background at the place - the model's estimate of it from the background at the gauges
    pull = (the background at the place - the model's estimate of the rain) * remoteness from the gauges

With a weight of 1 on the detail, this is conditional merging (Sinclair and Pegram 2005). Both corrections are made
twice: to the logarithms of the normals, and then to each period's rain, with the background scaled to those normals.
The weights are fitted to the errors at gauges that are left out in turn, and are shrunk by their evidence.
"""

from __future__ import annotations

from dataclasses import dataclass, fields, replace
from functools import cached_property
from typing import Any, NamedTuple, Protocol

import numpy as np
from scipy.spatial.distance import cdist

from ..errors import InputError
from ..immutable import Result
from ..messages import Note, counted, info, warning
from ..options.background import BACKGROUND
from ..progress import SILENT, Progress
from ..spatial.samples import FEWEST_POINTS
from ..stats.shrinkage import shrunk_ratio
from ..stats.stacking import shrunk_weights
from .errors import ErrorModel, ErrorTerms, fit_errors
from .model import TRACE_MM, Estimate, FieldModel
from .normal_surface import Normals, NormalSurface, OrdinaryKriging
from .places import Places

# All are tuned.
_OFFSET_MM_A_YEAR = 36  # added to normals under a logarithm, since a ratio to next to nothing means nothing
_LARGEST_LOG_RATIO = np.log(4)  # between the background's normal and any other
_NEAR_SPACINGS = 0.3  # one gauge at this share of the usual spacing halves the remoteness
_PRIOR_YEARS = 2  # a gauge's or the background's normal from so many years is half trusted
_HALF_WET_SHARE = 0.2  # of the normal: an estimate of this size is half wet and half dry
_CASES = 100_000  # for fitting the weights
_VALUES_AT_A_TIME = 2_000_000


class Background(Protocol):
    """Rain in mm in a model's periods, with NaN where there is none."""

    @property
    def at_gauges(self) -> np.ndarray:
        """Shaped as the model's records."""

    def rain(self, places: Places, periods: np.ndarray, progress: Progress = SILENT) -> np.ndarray:
        """Shaped (periods, places)."""

    def means_at(self, places: Places) -> np.ndarray:
        """The mean of a period in each month of the year, shaped (months, places)."""


def _remoteness(gauges: Places, present: np.ndarray, places: Places | None = None) -> np.ndarray:
    """1 / (1 + sum((near / distance)²)) over the gauges that are `present`: 0 on one of them, and 1 far from all.

    `present` is shaped (periods, gauges), and the result (periods, places). With no places, each gauge is left out.
    """
    squared_km = cdist(gauges.xy, (gauges if places is None else places).xy, "sqeuclidean").astype(np.float32)
    if places is None:
        np.fill_diagonal(squared_km, np.inf)
    nearness = (_NEAR_SPACINGS * gauges.spacing_km) ** 2 / np.maximum(squared_km, 1e-6)
    return 1 / (1 + present.astype(np.float32) @ nearness)


def _fields_of(instance: Any) -> dict[str, Any]:
    return {field.name: getattr(instance, field.name) for field in fields(instance)}


# The normals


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
        pull = self.excess(logs, normals) * _remoteness(gauges, np.ones((1, len(gauges))), places)
        return np.nan_to_num(np.stack([detail, pull], axis=-1))


@dataclass(frozen=True, eq=False, repr=False)
class MergedSurface(NormalSurface):
    """The normals anywhere, corrected with the background's. `weights` are those of the detail and the pull."""

    gauges: Places
    background: BackgroundNormals
    weights: np.ndarray

    def at(self, places: Places) -> Normals:
        """The normals at places that all have a height."""
        return self._corrected(super().at(places), places)

    def left_out(self) -> Normals:
        """Each gauge's normals as the others and the background predict them."""
        return self._corrected(super().left_out(), None)

    def _corrected(self, normals: Normals, places: Places | None) -> Normals:
        correction = self.background.corrections(normals.monthly, self.gauges, places) @ self.weights
        return normals._replace(monthly=normals.monthly * np.exp(correction))


def _fit_surface(model: FieldModel, background: BackgroundNormals) -> MergedSurface:
    observed = model.climate.normals
    left_out = model.surface.left_out().monthly
    years = model.climate.years
    # An error in a wet month's logarithm is more millimetres, and a short record's normal is itself in doubt.
    root_weight = np.sqrt((observed + left_out) * years / (years + _PRIOR_YEARS))
    corrections = background.corrections(left_out, model.gauges) * root_weight[..., None]
    errors = (_log(observed) - _log(left_out)) * root_weight
    _, gauge = np.indices(errors.shape)
    weights = shrunk_weights(corrections.reshape(errors.size, -1), errors.ravel(), [gauge.ravel()])
    return MergedSurface(**_fields_of(model.surface), gauges=model.gauges, background=background, weights=weights)


# The periods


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


class _Evidence(NamedTuple):
    """What a period's correction is made from. All are shaped (periods, places), and all but the last are mm."""

    estimate: np.ndarray  # from the gauges, with the merged normals
    normal: np.ndarray
    background: np.ndarray  # rescaled
    interpolated: np.ndarray  # the model's estimate of that
    remoteness: np.ndarray

    def corrections(self) -> list[np.ndarray]:
        """The detail and the pull where the gauges say wet, and where they say dry.

        These have weights of their own, so that a background's false alarms need not put drizzle on dry days.
        """
        little_mm = _HALF_WET_SHARE * self.normal + TRACE_MM
        wet = self.estimate / (self.estimate + little_mm)
        # The detail of rain that the gauges did not see counts only as far as they confirm it.
        confirmed = np.minimum((self.estimate + little_mm) / (self.interpolated + little_mm), 1)
        detail = np.nan_to_num((self.background - self.interpolated) * confirmed)
        pull = (self.background - self.estimate) * self.remoteness
        return [detail * wet, pull * wet, detail * (1 - wet), pull * (1 - wet)]

    def merged(self, weights: np.ndarray) -> np.ndarray:
        """The rain; NaN where the gauges or the background give none."""
        rain = self.estimate + sum(float(weight) * each for weight, each in zip(weights, self.corrections()))
        return np.where(rain < TRACE_MM, 0, rain)


@dataclass(frozen=True, eq=False, repr=False)
class MergedModel(FieldModel):
    """A `FieldModel` whose normals, estimates and errors draw on a background too.

    Attributes:
        gauges_alone: The model before merging. It stands where or when the background has no value.
        with_normals: That model with the merged normals.
        of_background: That one with the rescaled background in the place of the gauges' values.
        period_weights: Of the detail and the pull where the gauges say wet, and then where they say dry.
    """

    surface: MergedSurface
    background: Background
    gauges_alone: FieldModel
    with_normals: FieldModel
    of_background: FieldModel
    rescaling: Rescaling
    period_weights: np.ndarray

    @property
    def uses_background(self) -> bool:
        """Whether any correction has weight."""
        return bool(self.surface.weights.any() or self.period_weights.any())

    @cached_property
    def compared(self) -> np.ndarray:
        """Periods from all through the record in which a gauge can be left out and compared with the background."""
        shared = (~np.isnan(self.background.at_gauges + self.records.values)).sum(axis=1)
        usable = np.flatnonzero((shared > 0) & (self.reporting > 1))
        count = min(len(usable), int(_CASES * len(usable) / max(shared[usable].sum(), 1)))
        return np.sort(np.random.default_rng(0).choice(usable, count, replace=False))

    def estimate(
        self,
        places: Places,
        periods: np.ndarray | None = None,
        *,
        errors: bool = False,
        normals: Normals | None = None,
        progress: Progress = SILENT,
    ) -> Estimate:
        """As `FieldModel.estimate`. The `normals` to pass are this model's."""
        if not self.uses_background:
            return self.gauges_alone.estimate(places, periods, errors=errors, normals=normals, progress=progress)
        periods = np.arange(len(self.records.dates)) if periods is None else np.asarray(periods)
        normals = normals or self.normals_at(places, with_variance=errors)
        factors = self.rescaling.at(places, normals.monthly)
        background = self.background.rain(places, periods, progress.part(0, 0.2)) * factors[self.month[periods]]
        lacking = np.isnan(background)
        if lacking.all():
            return self.gauges_alone.estimate(places, periods, errors=errors, progress=progress.part(0.2, 1))

        first = super().estimate(places, periods, errors=errors, normals=normals, progress=progress.part(0.2, 0.6))
        parts = [part for part in first if part is not None]
        interpolated = self.of_background.estimate(places, periods, normals=normals, progress=progress.part(0.6, 0.8))
        size = max(1, _VALUES_AT_A_TIME // max(len(self.gauges), len(periods)))
        for start in progress.part(0.8, 0.9).over(range(0, len(places), size)):
            batch = slice(start, start + size)
            self._correct(
                [part[:, batch] for part in parts],
                places.take(batch),
                periods,
                normals=Normals(normals.monthly[:, batch], normals.log_variance[batch]),
                background=background[:, batch],
                interpolated=interpolated.rain[:, batch],
            )
        if lacking.any():
            rows, columns = np.flatnonzero(lacking.any(axis=1)), np.flatnonzero(lacking.any(axis=0))
            alone = self.gauges_alone.estimate(
                places.take(columns), periods[rows], errors=errors, progress=progress.part(0.9, 1)
            )
            for part, values in zip(parts, alone):
                part[lacking] = values[lacking[np.ix_(rows, columns)]]
        self._honour_gauges(parts, places, periods)
        return Estimate(*parts)

    def _correct(
        self,
        parts: list[np.ndarray],
        places: Places,
        periods: np.ndarray,
        *,
        normals: Normals,
        background: np.ndarray,
        interpolated: np.ndarray,
    ) -> None:
        """Change the rain and any variances in `parts` from the gauges' to the merged ones."""
        rain, *variances = parts
        month = self.month[periods]
        per_period = self.per_period(normals.monthly).astype(np.float32)
        remoteness = _remoteness(self.gauges, ~np.isnan(self.records.values[periods]), places)
        merged = _Evidence(rain, per_period[month], background, interpolated, remoteness).merged(self.period_weights)
        if variances:
            # The weather's variance is a product of powers, so the terms that merging leaves alone cancel.
            one = np.ones(1, np.float32)
            unit_mm = self.scaling.divisor(per_period).astype(np.float32)[month]
            before = ErrorTerms(rain, one, one, unit_mm, normals.log_variance.astype(np.float32))
            after = self.error_model.variances(before._replace(estimate=merged))
            weather, climate = variances
            weather *= after.weather / self.error_model.variances(before).weather
            climate[:] = after.climate
        rain[:] = merged

    def _left_out_evidence(self, periods: np.ndarray, own_normals: bool) -> tuple[ErrorTerms, _Evidence]:
        terms = self.with_normals.left_out_terms(periods, own_normals=own_normals)
        normals = self.climate.normals if own_normals else self.surface.left_out().monthly
        month = self.month[periods]
        return terms, _Evidence(
            estimate=terms.estimate,
            normal=self.per_period(normals)[month],
            background=self.background.at_gauges[periods] * self.rescaling.at(self.gauges, normals)[month],
            interpolated=self.of_background.left_out_terms(periods, own_normals=own_normals).estimate,
            remoteness=_remoteness(self.gauges, ~np.isnan(self.records.values[periods])),
        )

    def _merged_terms(self, periods: np.ndarray, own_normals: bool = False) -> ErrorTerms:
        """With no estimate where the background has no value."""
        terms, evidence = self._left_out_evidence(periods, own_normals)
        return terms._replace(estimate=evidence.merged(self.period_weights))

    def left_out_terms(self, periods: np.ndarray, *, own_normals: bool = False) -> ErrorTerms:
        """Each gauge as the others and the background estimate it; see `FieldModel.left_out_terms`."""
        merged = self._merged_terms(periods, own_normals)
        alone = self.gauges_alone.left_out_terms(periods, own_normals=own_normals)
        return ErrorTerms(*(np.where(np.isnan(merged.estimate), *both) for both in zip(alone, merged)))

    def cross_validate(self, periods: np.ndarray, *, own_normals: bool = False) -> Estimate:
        """The estimates of `left_out_terms`, with the errors that `estimate` would state for them."""
        terms = self._merged_terms(periods, own_normals)
        merged = (terms.estimate, *self.error_model.variances(terms))
        alone = self.gauges_alone.cross_validate(periods, own_normals=own_normals)
        return Estimate(*(np.where(np.isnan(terms.estimate), *both) for both in zip(alone, merged)))

    @cached_property
    def error_model(self) -> ErrorModel:
        """The distribution of the merged estimates' errors."""
        if not self.uses_background:
            return self.gauges_alone.error_model
        terms = self._merged_terms(self.compared)
        known = ~np.isnan(terms.estimate)
        cases = ErrorTerms(*(term[known] for term in terms))
        return fit_errors(cases, self.records.values[self.compared][known], int(known.any(axis=0).sum()))

    def left_out_rain(self) -> dict[str, np.ndarray]:
        """The rain in the `compared` periods, each shaped (periods, gauges), with NaN where any of the four lacks it.

        The keys are observed; background; and gauges and merged, which are estimates with each gauge left out.
        """
        rain = {
            "observed": self.records.values[self.compared],
            "background": self.background.at_gauges[self.compared],
            "gauges": self.gauges_alone.left_out_terms(self.compared).estimate,
            "merged": self._merged_terms(self.compared).estimate,
        }
        lacking = np.isnan(sum(rain.values()))
        return {name: np.where(lacking, np.nan, values) for name, values in rain.items()}


def _fit_period_weights(model: MergedModel) -> np.ndarray:
    _, evidence = model._left_out_evidence(model.compared, own_normals=False)
    errors = model.records.values[model.compared] - evidence.estimate
    known = ~np.isnan(errors + evidence.background)
    corrections = np.column_stack([each[known] for each in evidence.corrections()])
    return shrunk_weights(corrections, errors[known], groupings=np.nonzero(known))


def _gain_note(model: MergedModel) -> Note:
    if not model.uses_background:
        text = "The background does not clearly improve the estimates at the gauges, so it was given no weight."
        return warning("background_unused", text)
    rain = model.left_out_rain()
    rmse = {name: np.sqrt(np.nanmean((values - rain["observed"]) ** 2)) for name, values in rain.items()}
    text = (
        f"With each gauge left out in turn, the RMSE is {rmse['merged']:.2f} mm with the background merged in, "
        f"{rmse['gauges']:.2f} mm from the gauges alone, and {rmse['background']:.2f} mm from the background alone."
    )
    return info("background_merged", text)


def merge_background(model: FieldModel, background: Background, progress: Progress = SILENT) -> MergedModel:
    """Weigh a background by how much it helps at the model's gauges."""
    normals = BackgroundNormals.of(model, background)
    with_normals = replace(model, surface=_fit_surface(model, normals))
    progress(0.2)
    rescaling = Rescaling.of(model, normals)
    rescaled = background.at_gauges * rescaling.at(model.gauges, model.climate.normals)[model.month]
    stand_ins = replace(model.records, values=np.where(np.isnan(model.records.values), np.nan, rescaled), coarser=None)
    merged = MergedModel(
        **_fields_of(with_normals),
        background=background,
        gauges_alone=model,
        with_normals=with_normals,
        of_background=replace(with_normals, records=stand_ins),
        rescaling=rescaling,
        period_weights=np.zeros(4),
    )
    if not len(merged.compared):
        raise InputError(
            f"The background has no period in which two gauges report, so it cannot be weighed. Give {BACKGROUND} "
            "files of the gauges' years."
        )
    progress(0.3)
    merged = replace(merged, period_weights=_fit_period_weights(merged))
    progress(0.7)
    return replace(merged, notes=(*model.notes, _gain_note(merged)))
