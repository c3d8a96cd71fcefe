"""How one field is kriged: its variogram, drift, scale and direction, each kept if cross-validation supports it."""

from __future__ import annotations

from dataclasses import dataclass, replace
from functools import cached_property
from typing import Union

import numpy as np
from scipy import special

from ..errors import InputError, check_choice, check_range
from ..messages import Caution
from ..options import ANISOTROPIES, DRIFTS, MAP_TRANSFORMS, VARIOGRAMS
from ..progress import Progress
from .drift import can_drift, choose_drift
from .kriging import Kriging
from .samples import Samples
from .scales import Scale
from .variogram import (
    FEWEST_FOR_ANISOTROPY,
    FEWEST_TO_FIT,
    Variogram,
    default_variogram,
    fit_anisotropy,
    fit_variogram,
)
from .window import WindowKriging

Solver = Union[Kriging, WindowKriging]
MOST_WITHOUT_WINDOW = 1000
USUAL_NEIGHBOURS = 32
_FEWEST_FOR_TRANSFORM = 20
_ANISOTROPY_GAIN = 4.6  # in log-likelihood: a 1% test for two parameters, since a 5% one passes far oftener than that
_CHANCES = (np.arange(20) + 0.5) / 20
_SCALE_NAMES = {"sqrt": "square roots", "log": "logarithms"}


@dataclass(frozen=True)
class Method:
    """What the user has fixed. A `signed` field may be negative, even where no gauge is."""

    variogram: Variogram | str = "auto"
    transform: str = "auto"
    anisotropy: str = "auto"
    drift: str = "auto"
    neighbours: int | None = None
    signed: bool = False

    def __post_init__(self) -> None:
        check_choice("MAP_TRANSFORM", self.transform, MAP_TRANSFORMS)
        check_choice("ANISOTROPY", self.anisotropy, ANISOTROPIES)
        check_choice("DRIFT", self.drift, DRIFTS)
        if self.neighbours is not None:
            check_range("NEIGHBOURS", self.neighbours, 3, 500)
        if not isinstance(self.variogram, Variogram):
            check_choice("VARIOGRAM", self.variogram, VARIOGRAMS)
        elif self.anisotropy == "fitted" or (self.anisotropy == "none" and self.variogram.range_ratio > 1):
            raise InputError(
                "A given variogram takes its direction from AZIMUTH and RANGE_RATIO. Set ANISOTROPY to auto."
            )

    def window(self, points: int) -> int | None:
        if self.neighbours is None:
            return USUAL_NEIGHBOURS if points > MOST_WITHOUT_WINDOW else None
        return self.neighbours if self.neighbours < points else None


def solver_for(
    xy: np.ndarray, values: np.ndarray, variogram: Variogram, drift: np.ndarray | None, neighbours: int | None
) -> Solver:
    if neighbours is None:
        return Kriging(xy, values, variogram, drift)
    return WindowKriging(xy, values, variogram, drift, neighbours)


@dataclass(frozen=True, eq=False)
class FieldFit:
    used: np.ndarray  # which samples have a value
    observed: np.ndarray
    variogram: Variogram | None  # on `scale`; None when every value is the same
    source: str  # given, fitted, default or constant
    left_out: np.ndarray  # each gauge from the others, on `scale`
    left_out_variance: np.ndarray
    floor: float = -np.inf
    scale: Scale = Scale()
    heights: np.ndarray | None = None  # the drift
    neighbours: int | None = None
    drift_per_100m: float | None = None
    rmse_without_drift: float | None = None
    decisions: tuple[str, ...] = ()

    @cached_property
    def predicted(self) -> np.ndarray:
        return np.maximum(self.scale.moments(self.left_out, self.left_out_variance)[0], self.floor)

    @property
    def standard_error(self) -> np.ndarray:
        return self.scale.moments(self.left_out, self.left_out_variance)[1]

    def quantiles(self, chances: np.ndarray) -> np.ndarray:
        """Of each gauge as the others predict it, shaped (chances, gauges)."""
        spread = special.ndtri(chances)[:, None] * np.sqrt(self.left_out_variance)
        return np.maximum(self.scale.back(self.left_out + spread), self.floor)

    @property
    def interval_90(self) -> np.ndarray:
        return self.quantiles(np.array([0.05, 0.95]))

    @cached_property
    def crps(self) -> np.ndarray:
        """By gauge, in the field's unit, so that scales can be compared."""
        errors = self.quantiles(_CHANCES) - self.observed
        return 2 * (errors * ((errors > 0) - _CHANCES[:, None])).mean(axis=0)

    @property
    def rmse(self) -> float:
        return float(np.sqrt(np.mean((self.predicted - self.observed) ** 2)))

    @property
    def bias(self) -> float:
        return float(np.mean(self.predicted - self.observed))

    @property
    def rmse_of_mean(self) -> float:
        """The score of ignoring place: each gauge as the mean of the others."""
        count = len(self.observed)
        return float(self.observed.std() * count / (count - 1))

    @property
    def is_no_gain(self) -> bool:
        return self.rmse > 0.95 * self.rmse_of_mean

    @property
    def coverage_90(self) -> float:
        low, high = self.interval_90
        return float(np.mean((low <= self.observed) & (self.observed <= high)))

    def beats(self, rival: FieldFit, standard_errors: float = 0) -> bool:
        """A lower leave-one-out RMSE, and a CRPS that is lower by so many of the difference's standard errors."""
        gain = rival.crps - self.crps
        return self.rmse < rival.rmse and gain.mean() > standard_errors * gain.std() / np.sqrt(len(gain))


def choose_variogram(
    xy: np.ndarray, values: np.ndarray, drift: np.ndarray | None, wanted: Variogram | str, progress: Progress
) -> tuple[Variogram, str]:
    if isinstance(wanted, Variogram):
        return wanted, "given"
    if len(xy) < FEWEST_TO_FIT:
        residuals = values if drift is None else values - np.polyfit(drift, values, 1)[0] * drift
        residuals = residuals if residuals.std() > 1e-9 * values.std() else 1e-6 * values
        return default_variogram(xy, residuals, "linear" if wanted == "auto" else wanted), "default"
    models = ("spherical", "exponential") if wanted == "auto" else (wanted,)
    return fit_variogram(xy, values, drift, models, progress), "fitted"


class _Trials:
    """Ways to krige some bands that have values at the same gauges, each scored by leaving one out."""

    def __init__(self, samples: Samples, bands: list[int], method: Method, floor: float, progress: Progress) -> None:
        self.used = ~np.isnan(samples.values[:, bands[0]])
        self.xy, self.values = samples.xy[self.used], samples.values[self.used][:, bands]
        self.method, self.floor, self.progress = method, floor, Progress(cancelled=progress.cancelled)

    def all_bands(
        self, scale: Scale, heights: np.ndarray | None, variogram: Variogram | None = None
    ) -> tuple[Solver, list[FieldFit]]:
        values, source, window = scale.forward(self.values), "fitted", self.method.window(len(self.xy))
        if variogram is None:
            variogram, source = choose_variogram(self.xy, values[:, 0], heights, self.method.variogram, self.progress)
        solver = solver_for(self.xy, values, variogram, heights, window)
        predicted, variance = solver.leave_one_out(self.progress)
        fits = []
        for at, observed in enumerate(self.values.T):
            slope = None if heights is None else float(100 * solver.coefficients[1, at] * scale.slope(observed.mean()))
            kriged = (predicted[:, at], variance, self.floor, scale, heights, window, slope)
            fits.append(FieldFit(self.used, observed, variogram, source, *kriged))
        return solver, fits

    def __call__(self, scale: Scale, heights: np.ndarray | None, variogram: Variogram | None = None) -> FieldFit:
        return self.all_bands(scale, heights, variogram)[1][0]


def fit_fields(
    samples: Samples, bands: list[int], method: Method, use_drift: bool, floor: float, progress: Progress
) -> tuple[Solver | None, list[FieldFit]]:
    """Fit one band; or several that have values at the same gauges and share a given variogram."""
    trials = _Trials(samples, bands, method, floor, progress)
    first = trials.values[:, 0]
    if is_constant(first):
        return None, [FieldFit(trials.used, first, None, "constant", first, np.zeros(len(first)))]
    scale = _fixed_scale(method, trials.values)
    heights = samples.elevation[trials.used] if use_drift else None
    if isinstance(method.variogram, Variogram):
        solver, fits = trials.all_bands(scale, heights)
        if use_drift:
            plain = trials.all_bands(scale, None)[1]
            fits = [replace(fit, rmse_without_drift=rival.rmse) for fit, rival in zip(fits, plain)]
        return solver, fits
    best = trials(scale, heights)
    decisions: list[str] = []
    if use_drift and samples.dem_elevation is not None and can_drift(samples.dem_elevation[trials.used]):
        rival = trials(scale, samples.dem_elevation[trials.used])
        if rival.beats(best):
            decisions.append(_change("The DEM's heights at the gauges stand in for the stated ones", best, rival))
            best = rival
    progress(0.25)
    best = _with_transform(trials, best, decisions)
    progress(0.5)
    without = None
    if use_drift:
        without = trials(best.scale, None)
        if not choose_drift(without, [best], error=lambda fit: fit.rmse, always=method.drift == "always").uses_drift:
            text = (
                f"Elevation is not used: the leave-one-out RMSE is {without.rmse:.4g} without it, and no lower with it"
            )
            decisions = [Caution(f"{text} ({best.rmse:.4g}). DRIFT=always uses it all the same.")]
            best, without = _with_transform(trials, trials(scale, None), decisions), None
    progress(0.75)
    best = _with_anisotropy(trials, best, decisions)
    mostly_dry = floor == 0 and np.mean(first == 0) >= 0.5 and best.source == "fitted"
    if mostly_dry and best.is_no_gain and method.variogram == "auto" and method.drift == "auto":
        # A map of the mean would spread a lone shower over gauges that are known to have been dry.
        text = "Most gauges are dry, and the others show no spatial structure. A linear variogram keeps the rain around"
        decisions = [Caution(f"{text} the gauges that had it: read the map as a sketch.")]
        best, without = trials(scale, None, default_variogram(trials.xy, scale.forward(first), "linear")), None
        best = replace(best, source="default")
    assert best.variogram
    solver = solver_for(trials.xy, best.scale.forward(trials.values), best.variogram, best.heights, best.neighbours)
    return solver, [replace(best, rmse_without_drift=without.rmse if without else None, decisions=tuple(decisions))]


def _change(what: str, before: FieldFit, after: FieldFit) -> str:
    return f"{what}, which takes the leave-one-out RMSE from {before.rmse:.4g} to {after.rmse:.4g}."


def _fixed_scale(method: Method, values: np.ndarray) -> Scale:
    if method.transform in ("auto", "none"):
        return Scale()
    if method.signed or values.min() < 0 or (method.transform == "log" and values.min() == 0):
        raise InputError(
            f"MAP_TRANSFORM={method.transform} cannot take this field, which "
            f"{'can be negative' if method.signed else f'goes down to {values.min():g}'}. Set it to auto."
        )
    return Scale.over(method.transform, values)


def _with_transform(trials: _Trials, plain: FieldFit, decisions: list[str]) -> FieldFit:
    values = plain.observed
    if trials.method.transform != "auto" or trials.floor < 0 or len(values) < _FEWEST_FOR_TRANSFORM:
        return plain
    rivals = [trials(Scale.over(name, values), plain.heights) for name in ("sqrt", "log")[: 1 + (values.min() > 0)]]
    better = [rival for rival in rivals if rival.beats(plain, standard_errors=1)]
    if not better:
        return plain
    best = min(better, key=lambda fit: fit.crps.mean())
    decisions.append(_change(f"The {_SCALE_NAMES[best.scale.name]} of the values are kriged", plain, best))
    return best


def _with_anisotropy(trials: _Trials, plain: FieldFit, decisions: list[str]) -> FieldFit:
    wanted, count = trials.method.anisotropy, len(plain.observed)
    if wanted == "fitted" and count < FEWEST_FOR_ANISOTROPY:
        raise InputError(
            f"ANISOTROPY=fitted needs {FEWEST_FOR_ANISOTROPY} gauges, and here are {count}. Set it to auto, or give "
            "a variogram with its AZIMUTH and RANGE_RATIO."
        )
    if wanted == "none" or count < FEWEST_FOR_ANISOTROPY or not plain.variogram or not plain.variogram.partial_sill:
        return plain
    values = plain.scale.forward(plain.observed)
    variogram, gain = fit_anisotropy(trials.xy, values, plain.heights, plain.variogram, trials.progress)
    rival = trials(plain.scale, plain.heights, variogram)
    # The direction was fitted to these same gauges, which flatters it; so the likelihood must agree.
    if wanted == "auto" and not (gain > _ANISOTROPY_GAIN and rival.beats(plain)):
        return plain
    decisions.append(_change("The variogram is given a direction", plain, rival))
    return rival


def remarks(fit: FieldFit) -> list[str]:
    if fit.variogram is None:
        return [
            Caution(f"Every gauge has the value {fit.observed[0]:g}, so the surface is constant and has no isohyets.")
        ]
    of = f" of the {_SCALE_NAMES[fit.scale.name]}" if fit.scale.name != "none" else ""
    notes = [
        *fit.decisions,
        f"The variogram{of} ({fit.source}) is {fit.variogram}. Leave-one-out RMSE is {fit.rmse:.4g}.",
    ]
    if fit.neighbours:
        notes.append(f"A moving window takes the {fit.neighbours} nearest gauges of each cell.")
    if fit.source == "default" and len(fit.observed) < FEWEST_TO_FIT:
        notes.append(
            Caution(
                f"{len(fit.observed)} gauges are too few to fit a variogram ({FEWEST_TO_FIT} are needed), so a default "
                f"{fit.variogram.model} one was used. Read the map as a sketch, and its standard error as rough."
            )
        )
    if fit.variogram.partial_sill == 0:
        flat = "flat" if fit.drift_per_100m is None else "flat but for the effect of height"
        notes.append(
            Caution(
                "The values show no spatial structure: near gauges are no more alike than far ones. The map is "
                f"{flat}. More gauges, or a given variogram, would be needed to say more."
            )
        )
    elif fit.source == "fitted" and fit.is_no_gain:
        notes.append(
            Caution("The values show little or no spatial structure: a flat map of their mean predicts about as well.")
        )
    elif fit.source == "given" and fit.rmse > 1.5 * fit.rmse_of_mean:
        text = f"The given variogram predicts the gauges far worse than their mean does (RMSE {fit.rmse_of_mean:.4g})"
        notes.append(Caution(f"{text}. Add a NUGGET, or leave SILL and RANGE empty to have one fitted."))
    if fit.drift_per_100m is not None and fit.rmse_without_drift is not None:
        text = (
            f"Elevation drift is {fit.drift_per_100m:+.3g} per 100 m. It changes the leave-one-out RMSE from "
            f"{fit.rmse_without_drift:.4g} to {fit.rmse:.4g}."
        )
        notes.append(
            text if fit.rmse < fit.rmse_without_drift else Caution(f"{text} The map is better without the DEM.")
        )
    return notes


def is_constant(values: np.ndarray) -> bool:
    return bool(np.nanmax(values) - np.nanmin(values) <= 1e-12 * np.nanmax(np.abs(values)))
