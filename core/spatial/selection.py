"""The choice of a field's variogram, drift, transform and direction, each kept if cross-validation supports it."""

from __future__ import annotations

from dataclasses import replace
from typing import NamedTuple

import numpy as np

from ..errors import InputError
from ..messages import info, warning
from ..options.kriging import ANISOTROPY, AZIMUTH, DRIFT, MAP_TRANSFORM, RANGE_RATIO
from ..progress import Progress
from .drift import can_drift, choose_drift
from .field_fit import FieldFit, Method, Solver, VariogramSource, solver_for
from .samples import Samples
from .scales import Scale
from .variogram import (
    FEWEST_FOR_ANISOTROPY,
    FEWEST_TO_FIT,
    USUAL_MODELS,
    Variogram,
    default_variogram,
    fit_anisotropy,
    fit_variogram,
)

_FEWEST_FOR_TRANSFORM = 20  # gauges; a rule of thumb
_ANISOTROPY_GAIN = 4.6  # in log-likelihood: a 1% test for two parameters, since a 5% one passes far oftener than that
_MOSTLY_DRY = 0.5  # the share of the gauges with no rain


class FittedFields(NamedTuple):
    """A fit for each band, and the solver that kriges them all. A constant field has no solver."""

    solver: Solver | None
    fits: list[FieldFit]


def is_constant(values: np.ndarray) -> bool:
    """Whether the values that are not missing differ only by rounding."""
    return bool(np.nanmax(values) - np.nanmin(values) <= 1e-12 * np.nanmax(np.abs(values)))


def fit_fields(
    samples: Samples, bands: list[int], method: Method, *, may_drift: bool, floor: float, progress: Progress
) -> FittedFields:
    """Decide how to krige one band; or several that have values at the same gauges and share a given variogram.

    A given variogram is taken as it is. Otherwise the choices are made in this order, each against the best so far:
    whose heights to use, the transform, whether to keep the drift, and the direction.

    Parameters:
        bands: Columns of `samples.values`.
        may_drift: Whether the gauges and the map have heights that can serve as a drift.
        floor: The least that the field can be: 0, or minus infinity.
    """
    trials = _Trials(samples, bands, method, floor=floor, progress=progress)
    observed = trials.values[:, 0]
    if is_constant(observed):
        constant = FieldFit(
            used=trials.used,
            observed=observed,
            variogram=None,
            source="constant",
            left_out=observed,
            left_out_variance=np.zeros(len(observed)),
        )
        return FittedFields(None, [constant])

    scale = _fixed_scale(method, trials.values)
    heights = samples.elevation[trials.used] if may_drift else None
    if isinstance(method.variogram, Variogram):
        return _with_given_variogram(trials, scale, heights)

    best = trials.fit(scale, heights)
    if may_drift and samples.dem_elevation is not None:
        best = _with_dem_heights(trials, best, samples.dem_elevation[trials.used])
    progress(0.25)
    best = _with_transform(trials, best)
    progress(0.5)
    if may_drift:
        best = _with_or_without_drift(trials, best, scale)
    progress(0.75)
    best = _with_anisotropy(trials, best)
    if _is_scattered_showers(best, method):
        best = _sketch_of_showers(trials, scale)
    return FittedFields(best.solver(trials.xy, best.scale.forward(trials.values)), [best])


class _Trials:
    """Ways to krige some bands that have values at the same gauges, each scored by leaving one gauge out."""

    def __init__(self, samples: Samples, bands: list[int], method: Method, *, floor: float, progress: Progress) -> None:
        self.used = ~np.isnan(samples.values[:, bands[0]])
        self.xy = samples.xy[self.used]
        self.values = samples.values[self.used][:, bands]
        self.method = method
        self.floor = floor
        self.progress = progress.cancel_only()

    def fit(self, scale: Scale, heights: np.ndarray | None, variogram: Variogram | None = None) -> FieldFit:
        """The first band's fit. Without a `variogram`, it has the one that the method asks for."""
        return self.fit_all(scale, heights, variogram).fits[0]

    def fit_all(self, scale: Scale, heights: np.ndarray | None, variogram: Variogram | None = None) -> FittedFields:
        values = scale.forward(self.values)
        source: VariogramSource = "fitted"
        if variogram is None:
            variogram, source = self._variogram(values[:, 0], heights)
        neighbours = self.method.window(len(self.xy))
        solver = solver_for(self.xy, values, variogram, drift=heights, neighbours=neighbours)
        left_out = solver.leave_one_out(self.progress)

        fits = []
        for band, observed in enumerate(self.values.T):
            drift_per_100m = None
            if heights is not None:
                _, per_metre = solver.coefficients[:, band]
                drift_per_100m = float(100 * per_metre * scale.slope(observed.mean()))
            fit = FieldFit(
                used=self.used,
                observed=observed,
                variogram=variogram,
                source=source,
                left_out=left_out.values[:, band],
                left_out_variance=left_out.variance,
                floor=self.floor,
                scale=scale,
                heights=heights,
                neighbours=neighbours,
                drift_per_100m=drift_per_100m,
            )
            fits.append(fit)
        return FittedFields(solver, fits)

    def _variogram(self, values: np.ndarray, heights: np.ndarray | None) -> tuple[Variogram, VariogramSource]:
        wanted = self.method.variogram
        if isinstance(wanted, Variogram):
            return wanted, "given"
        if len(self.xy) >= FEWEST_TO_FIT:
            models = USUAL_MODELS if wanted == "auto" else (wanted,)
            return fit_variogram(self.xy, values, heights, models=models, progress=self.progress), "fitted"

        residuals = values
        if heights is not None:
            slope, _ = np.polyfit(heights, values, 1)
            residuals = values - slope * heights
        if not residuals.std() > 1e-9 * values.std():  # the drift explains everything, but a sill cannot be 0
            residuals = 1e-6 * values
        return default_variogram(self.xy, residuals, "linear" if wanted == "auto" else wanted), "default"


def _fixed_scale(method: Method, values: np.ndarray) -> Scale:
    """The transform that the user asked for, or else none."""
    if method.transform in ("auto", "none"):
        return Scale()
    if method.signed or values.min() < 0 or (method.transform == "log" and values.min() == 0):
        reason = "can be negative" if method.signed else f"goes down to {values.min():g}"
        raise InputError(f"{MAP_TRANSFORM}={method.transform} cannot take this field, which {reason}. Set it to auto.")
    return Scale.over(method.transform, values)


def _with_given_variogram(trials: _Trials, scale: Scale, heights: np.ndarray | None) -> FittedFields:
    """Nothing is chosen, but the user is told what the drift gains."""
    fitted = trials.fit_all(scale, heights)
    if heights is None:
        return fitted
    without_drift = trials.fit_all(scale, None).fits
    fits = [replace(fit, rmse_without_drift=plain.rmse) for fit, plain in zip(fitted.fits, without_drift)]
    return FittedFields(fitted.solver, fits)


def _succeeding(before: FieldFit, after: FieldFit, code: str, change: str) -> FieldFit:
    """`after`, with the account of the choices so far and a note on this one."""
    note = info(code, f"{change}, which takes the leave-one-out RMSE from {before.rmse:.4g} to {after.rmse:.4g}.")
    return replace(after, decisions=(*before.decisions, note), rmse_without_drift=before.rmse_without_drift)


def _with_dem_heights(trials: _Trials, stated: FieldFit, dem_heights: np.ndarray) -> FieldFit:
    if not can_drift(dem_heights):
        return stated
    rival = trials.fit(stated.scale, dem_heights)
    if not rival.beats(stated):
        return stated
    change = "The DEM's heights at the gauges stand in for the stated ones"
    return _succeeding(stated, rival, "dem_heights_chosen", change)


def _with_transform(trials: _Trials, plain: FieldFit) -> FieldFit:
    values = plain.observed
    if trials.method.transform != "auto" or trials.floor < 0 or len(values) < _FEWEST_FOR_TRANSFORM:
        return plain
    names = ("sqrt", "log") if values.min() > 0 else ("sqrt",)
    rivals = [trials.fit(Scale.over(name, values), plain.heights) for name in names]
    better = [rival for rival in rivals if rival.beats(plain, standard_errors=1)]
    if not better:
        return plain
    best = min(better, key=lambda fit: fit.crps.mean())
    return _succeeding(plain, best, "transform_chosen", f"The {best.scale.plural} of the values are kriged")


def _with_or_without_drift(trials: _Trials, with_drift: FieldFit, fixed_scale: Scale) -> FieldFit:
    without = trials.fit(with_drift.scale, None)
    choice = choose_drift(without, [with_drift], error=lambda fit: fit.rmse, always=trials.method.drift == "always")
    if choice.uses_drift:
        return replace(with_drift, rmse_without_drift=without.rmse)
    note = warning(
        "drift_not_used",
        f"Elevation is not used: the leave-one-out RMSE is {without.rmse:.4g} without it, and no lower with it "
        f"({with_drift.rmse:.4g}). {DRIFT}=always uses it all the same.",
    )
    # The earlier choices were made with the drift, so start again: the map is then the same as with no DEM.
    return _with_transform(trials, replace(trials.fit(fixed_scale, None), decisions=(note,)))


def _with_anisotropy(trials: _Trials, isotropic: FieldFit) -> FieldFit:
    wanted = trials.method.anisotropy
    gauges = len(isotropic.observed)
    if wanted == "fitted" and gauges < FEWEST_FOR_ANISOTROPY:
        raise InputError(
            f"{ANISOTROPY}=fitted needs {FEWEST_FOR_ANISOTROPY} gauges, and here are {gauges}. Set it to auto, or give "
            f"a variogram with its {AZIMUTH} and {RANGE_RATIO}."
        )
    if wanted == "none" or gauges < FEWEST_FOR_ANISOTROPY:
        return isotropic
    if isotropic.variogram is None or isotropic.variogram.partial_sill == 0:
        return isotropic
    values = isotropic.scale.forward(isotropic.observed)
    variogram, gain = fit_anisotropy(
        trials.xy, values, isotropic.heights, isotropic=isotropic.variogram, progress=trials.progress
    )
    rival = trials.fit(isotropic.scale, isotropic.heights, variogram)
    # The direction was fitted to these same gauges, which flatters it; so the likelihood must agree.
    if wanted == "auto" and not (gain > _ANISOTROPY_GAIN and rival.beats(isotropic)):
        return isotropic
    return _succeeding(isotropic, rival, "anisotropy_chosen", "The variogram is given a direction")


def _is_scattered_showers(fit: FieldFit, method: Method) -> bool:
    """Whether most gauges are dry, the fit is no better than their mean, and the user has left us free to drop it."""
    mostly_dry = fit.floor == 0 and np.mean(fit.observed == 0) >= _MOSTLY_DRY
    free = fit.source == "fitted" and method.variogram == "auto" and method.drift == "auto"
    return bool(mostly_dry and free and fit.is_no_gain)


def _sketch_of_showers(trials: _Trials, scale: Scale) -> FieldFit:
    """A map of the mean would spread a lone shower over gauges that are known to have been dry."""
    variogram = default_variogram(trials.xy, scale.forward(trials.values[:, 0]), "linear")
    note = warning(
        "mostly_dry",
        "Most gauges are dry, and the others show no spatial structure. A linear variogram keeps the rain around "
        "the gauges that had it: read the map as a sketch.",
    )
    return replace(trials.fit(scale, None, variogram), source="default", decisions=(note,))
