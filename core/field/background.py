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
from typing import NamedTuple

import numpy as np

from ..errors import InputError
from ..messages import Note, info, warning
from ..options.background import BACKGROUND
from ..progress import SILENT, Progress
from ..stats.stacking import shrunk_weights
from .background_normals import (
    Background,
    BackgroundNormals,
    MergedSurface,
    Rescaling,
    fit_merged_surface,
    remoteness_of,
)
from .errors import ErrorModel, ErrorTerms, fit_errors
from .model import TRACE_MM, Estimate, FieldModel
from .normal_surface import Normals
from .places import Places

_HALF_WET_SHARE = 0.2  # tuned: an estimate of this share of the normal is half wet and half dry
_CASES = 100_000  # for fitting the weights
_VALUES_AT_A_TIME = 2_000_000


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


def _parts(estimate: Estimate) -> list[np.ndarray]:
    """The rain, and the variances if it has them."""
    return [part for part in estimate if part is not None]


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
        parts = _parts(first)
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
            for part, values in zip(parts, _parts(alone)):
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
        remoteness = remoteness_of(self.gauges, ~np.isnan(self.records.values[periods]), places)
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
            remoteness=remoteness_of(self.gauges, ~np.isnan(self.records.values[periods])),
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
        alone = _parts(self.gauges_alone.cross_validate(periods, own_normals=own_normals))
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
    with_normals = replace(model, surface=fit_merged_surface(model, normals))
    progress(0.2)
    rescaling = Rescaling.of(model, normals)
    rescaled = background.at_gauges * rescaling.at(model.gauges, model.climate.normals)[model.month]
    stand_ins = replace(model.records, values=np.where(np.isnan(model.records.values), np.nan, rescaled), coarser=None)
    merged = MergedModel(
        **{field.name: getattr(with_normals, field.name) for field in fields(with_normals)},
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
