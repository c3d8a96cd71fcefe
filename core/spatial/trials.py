"""One way after another to krige the same gauges, each with its leave-one-out errors."""

from __future__ import annotations

from dataclasses import dataclass, replace
from typing import NamedTuple

import numpy as np

from ..progress import Progress
from .field_fit import FieldFit, Method, Solver, VariogramSource, solver_for
from .posterior import posterior_variogram
from .samples import Samples
from .scales import Scale
from .variogram import FEWEST_TO_FIT, USUAL_MODELS, Variogram, default_variogram, fit_variogram


class FittedFields(NamedTuple):
    """A fit for each band, and the solver that kriges them all. A constant field has no solver."""

    solver: Solver | None
    fits: list[FieldFit]


def is_constant(values: np.ndarray) -> bool:
    """Whether the values that are not missing differ only by rounding."""
    return bool(np.nanmax(values) - np.nanmin(values) <= 1e-12 * np.nanmax(np.abs(values)))


@dataclass(frozen=True, eq=False)
class Trials:
    """Ways to krige some bands that have values at the same gauges, each scored by leaving one gauge out."""

    used: np.ndarray  # by sample: whether it has a value
    xy: np.ndarray  # this and the next three are by gauge
    values: np.ndarray  # shaped (gauges, bands)
    heights: np.ndarray | None  # None if they cannot serve as a drift
    dem_heights: np.ndarray | None  # None too if they are the same as `heights`
    method: Method
    floor: float
    progress: Progress

    @classmethod
    def of(
        cls, samples: Samples, bands: list[int], method: Method, *, may_drift: bool, floor: float, progress: Progress
    ) -> Trials:
        """At the samples that have a value. The parameters are those of `selection.fit_fields`."""
        used = ~np.isnan(samples.values[:, bands[0]])
        return cls(
            used=used,
            xy=samples.xy[used],
            values=samples.values[used][:, bands],
            heights=samples.elevation[used] if may_drift else None,
            dem_heights=samples.dem_elevation[used] if may_drift and samples.dem_elevation is not None else None,
            method=method,
            floor=floor,
            progress=progress.cancel_only(),
        )

    @property
    def network_size(self) -> int:
        """The gauges of the map, which decide what may be tried. `take` keeps it, so a part is treated as the whole."""
        return int(self.used.sum())

    def take(self, kept: np.ndarray) -> Trials:
        """Only the gauges where `kept` is true."""
        return replace(
            self,
            xy=self.xy[kept],
            values=self.values[kept],
            heights=None if self.heights is None else self.heights[kept],
            dem_heights=None if self.dem_heights is None else self.dem_heights[kept],
        )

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
        if self.network_size >= FEWEST_TO_FIT:
            if wanted == "auto":
                return posterior_variogram(self.xy, values, heights, progress=self.progress), "fitted"
            models = USUAL_MODELS if wanted == "likeliest" else (wanted,)
            return fit_variogram(self.xy, values, heights, models=models, progress=self.progress), "fitted"

        residuals = values
        if heights is not None:
            slope, _ = np.polyfit(heights, values, 1)
            residuals = values - slope * heights
        if not residuals.std() > 1e-9 * values.std():  # the drift explains everything, but a sill cannot be 0
            residuals = 1e-6 * values
        return default_variogram(self.xy, residuals, "linear" if self.method.names_no_model else wanted), "default"
