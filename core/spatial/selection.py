"""The choice of a field's variogram, drift, transform and direction, each kept if cross-validation supports it."""

from __future__ import annotations

from dataclasses import replace
from functools import partial

import numpy as np

from ..errors import InputError
from ..messages import info, warning, with_advice
from ..options.kriging import ANISOTROPY, AZIMUTH, DRIFT, MAP_TRANSFORM, RANGE_RATIO
from ..phrases import phrase
from ..progress import SILENT, Progress
from .drift import can_drift, choose_drift
from .field_fit import FieldFit, Method
from .nested_validation import allowing_for_choices
from .samples import Samples
from .scales import Scale
from .trials import FittedFields, Trials, is_constant
from .variogram import FEWEST_FOR_ANISOTROPY, Variogram, default_variogram, fit_anisotropy

_FEWEST_FOR_TRANSFORM = 20  # gauges; a rule of thumb
_ANISOTROPY_GAIN = 4.6  # in log-likelihood: a 1% test for two parameters, since a 5% one passes far oftener than that
_MOSTLY_DRY = 0.5  # the share of the gauges with no rain


def fit_fields(
    samples: Samples, bands: list[int], method: Method, *, may_drift: bool, floor: float, progress: Progress
) -> FittedFields:
    """Decide how to krige one band; or several that have values at the same gauges and share a given variogram.

    A given variogram is taken as it is. Otherwise the choices are made in this order, each against the best so far:
    whose heights to use, the transform, whether to keep the drift, and the direction. With the variogram `auto`, the
    errors then allow for those choices.

    Parameters:
        bands: Columns of `samples.values`.
        may_drift: Whether the gauges and the map have heights that can serve as a drift.
        floor: The least that the field can be: 0, or minus infinity.
    """
    trials = Trials.of(samples, bands, method, may_drift=may_drift, floor=floor, progress=progress)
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
    if isinstance(method.variogram, Variogram):
        return _with_given_variogram(trials, scale, trials.heights)

    if method.variogram == "auto":
        best = _best_fit(trials, scale=scale, progress=progress.part(0, 0.2))
        best = allowing_for_choices(
            trials, best, choose=partial(_best_fit, scale=scale), progress=progress.part(0.2, 1)
        )
    else:
        best = _best_fit(trials, scale=scale, progress=progress)
    return FittedFields(best.solver(trials.xy, best.scale.forward(trials.values)), [best])


def _best_fit(trials: Trials, *, scale: Scale, progress: Progress = SILENT) -> FieldFit:
    """Make every choice that the method leaves open, starting from the `scale` that it fixes."""
    best = trials.fit(scale, trials.heights)
    if trials.dem_heights is not None:
        best = _with_dem_heights(trials, best, trials.dem_heights)
    progress(0.25)
    best = _with_transform(trials, best)
    progress(0.5)
    if trials.heights is not None:
        best = _with_or_without_drift(trials, best, scale)
    progress(0.75)
    best = _with_anisotropy(trials, best)
    if _is_scattered_showers(best, trials.method):
        best = _sketch_of_showers(trials, scale)
    return best


def _fixed_scale(method: Method, values: np.ndarray) -> Scale:
    """The transform that the user asked for, or else none."""
    if method.transform in ("auto", "none"):
        return Scale()
    if method.signed or values.min() < 0 or (method.transform == "log" and values.min() == 0):
        reason = "can be negative" if method.signed else f"goes down to {values.min():g}"
        raise InputError(f"{MAP_TRANSFORM}={method.transform} cannot take this field, which {reason}. Set it to auto.")
    return Scale.over(method.transform, values)


def _with_given_variogram(trials: Trials, scale: Scale, heights: np.ndarray | None) -> FittedFields:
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


def _with_dem_heights(trials: Trials, stated: FieldFit, dem_heights: np.ndarray) -> FieldFit:
    if not can_drift(dem_heights):
        return stated
    rival = trials.fit(stated.scale, dem_heights)
    if not rival.beats(stated):
        return stated
    change = "The DEM's heights at the gauges stand in for the stated ones"
    return _succeeding(stated, rival, "dem_heights_chosen", change)


def _with_transform(trials: Trials, plain: FieldFit) -> FieldFit:
    values = plain.observed
    if trials.method.transform != "auto" or trials.floor < 0 or trials.network_size < _FEWEST_FOR_TRANSFORM:
        return plain
    names = ("sqrt", "log") if values.min() > 0 else ("sqrt",)
    rivals = [trials.fit(Scale.over(name, values), plain.heights) for name in names]
    better = [rival for rival in rivals if rival.beats(plain, standard_errors=1)]
    if not better:
        return plain
    best = min(better, key=lambda fit: fit.crps.mean())
    return _succeeding(plain, best, "transform_chosen", f"The {best.scale.plural} of the values are kriged")


def _with_or_without_drift(trials: Trials, with_drift: FieldFit, fixed_scale: Scale) -> FieldFit:
    without = trials.fit(with_drift.scale, None)
    choice = choose_drift(without, [with_drift], error=lambda fit: fit.rmse, always=trials.method.drift == "always")
    if choice.uses_drift:
        return replace(with_drift, rmse_without_drift=without.rmse)
    text = with_advice(
        phrase(
            "Elevation is not used: the leave-one-out RMSE is {without:.4g} without it, and no lower with it "
            "({with_drift:.4g}).",
            without=without.rmse,
            with_drift=with_drift.rmse,
        ),
        phrase("{option}=always uses it all the same.", option=DRIFT),
    )
    note = warning("drift_not_used", text)
    # The earlier choices were made with the drift, so start again: the map is then the same as with no DEM.
    return _with_transform(trials, replace(trials.fit(fixed_scale, None), decisions=(note,)))


def _with_anisotropy(trials: Trials, isotropic: FieldFit) -> FieldFit:
    wanted = trials.method.anisotropy
    gauges = trials.network_size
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
    free = fit.source == "fitted" and method.names_no_model and method.drift == "auto"
    return bool(mostly_dry and free and fit.is_no_gain)


def _sketch_of_showers(trials: Trials, scale: Scale) -> FieldFit:
    """A map of the mean would spread a lone shower over gauges that are known to have been dry."""
    variogram = default_variogram(trials.xy, scale.forward(trials.values[:, 0]), "linear")
    text = phrase(
        "Most gauges are dry, and the others show no spatial structure. A linear variogram keeps the rain around "
        "the gauges that had it: read the map as a sketch."
    )
    note = warning("mostly_dry", text)
    return replace(trials.fit(scale, None, variogram), source="default", decisions=(note,))
