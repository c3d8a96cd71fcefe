"""The variogram, drift and leave-one-out scores of one field."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from ..errors import Caution
from ..progress import Progress
from .kriging import Kriging
from .samples import Samples
from .variogram import FEWEST_TO_FIT, Variogram, default_variogram, fit_variogram


@dataclass(frozen=True, eq=False)
class FieldFit:
    used: np.ndarray  # which samples have a value
    observed: np.ndarray
    variogram: Variogram | None  # None when every value is the same
    source: str  # given, fitted, default or constant
    predicted: np.ndarray  # each gauge from the others
    standard_error: np.ndarray
    drift_per_100m: float | None = None
    rmse_without_drift: float | None = None

    @property
    def rmse(self) -> float:
        return _rmse(self.predicted, self.observed)

    @property
    def bias(self) -> float:
        return float(np.mean(self.predicted - self.observed))

    @property
    def rmse_of_mean(self) -> float:
        """The score of ignoring place: each gauge as the mean of the others."""
        count = len(self.observed)
        return float(self.observed.std() * count / (count - 1))

    @property
    def coverage_90(self) -> float:
        return float(np.mean(np.abs(self.predicted - self.observed) <= 1.6449 * self.standard_error))


def _rmse(predicted: np.ndarray, observed: np.ndarray) -> float:
    return float(np.sqrt(np.mean((predicted - observed) ** 2)))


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


def remarks(fit: FieldFit) -> list[str]:
    if fit.variogram is None:
        return [
            Caution(f"Every gauge has the value {fit.observed[0]:g}, so the surface is constant and has no isohyets.")
        ]
    notes: list[str] = [f"The variogram ({fit.source}) is {fit.variogram}. Leave-one-out RMSE is {fit.rmse:.4g}."]
    if fit.source == "default":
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
                f"{flat}. "
                "More gauges, or a given variogram, would be needed to say more."
            )
        )
    elif fit.source == "fitted" and fit.rmse > 0.95 * fit.rmse_of_mean:
        notes.append(
            Caution("The values show little or no spatial structure: a flat map of their mean predicts about as well.")
        )
    if fit.drift_per_100m is not None and fit.rmse_without_drift is not None:
        text = (
            f"Elevation drift is {fit.drift_per_100m:+.3g} per 100 m. It changes the leave-one-out RMSE from "
            f"{fit.rmse_without_drift:.4g} to {fit.rmse:.4g}."
        )
        notes.append(
            text if fit.rmse < fit.rmse_without_drift else Caution(f"{text} The map is better without the DEM.")
        )
    return notes


def fit_fields(
    samples: Samples, bands: list[int], wanted: Variogram | str, use_drift: bool, floor: float, progress: Progress
) -> tuple[Kriging | None, list[FieldFit]]:
    """Fit bands that have values at the same gauges and share a variogram."""
    used = ~np.isnan(samples.values[:, bands[0]])
    xy, values = samples.xy[used], samples.values[used][:, bands]
    if is_constant(values[:, 0]):
        return None, [FieldFit(used, values[:, 0], None, "constant", values[:, 0], np.zeros(len(xy)))]
    drift = samples.elevation[used] if use_drift else None
    variogram, source = choose_variogram(xy, values[:, 0], drift, wanted, progress.part(0, 0.5))
    solver = Kriging(xy, values, variogram, drift)
    predicted, variance = solver.leave_one_out()
    plain = None
    if use_drift:
        rival, _ = choose_variogram(xy, values[:, 0], None, wanted, progress.part(0.5, 1))
        plain = np.maximum(Kriging(xy, values, rival).leave_one_out()[0], floor)
    return solver, [
        FieldFit(
            used,
            values[:, at],
            variogram,
            source,
            np.maximum(predicted[:, at], floor),
            np.sqrt(variance),
            None if plain is None else float(100 * solver.coefficients[1, at]),
            None if plain is None else _rmse(plain[:, at], values[:, at]),
        )
        for at in range(len(bands))
    ]


def is_constant(values: np.ndarray) -> bool:
    return bool(np.nanmax(values) - np.nanmin(values) <= 1e-12 * np.nanmax(np.abs(values)))
