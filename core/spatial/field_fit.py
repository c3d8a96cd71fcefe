"""How one field is kriged: what the user has fixed, what was fitted, and how well that predicts the gauges."""

from __future__ import annotations

from dataclasses import dataclass
from functools import cached_property
from typing import Literal, Union

import numpy as np
from scipy import special

from ..errors import InputError
from ..immutable import Result, frozen
from ..messages import Note
from ..options.kriging import ANISOTROPY, AZIMUTH, DRIFT, MAP_TRANSFORM, NEIGHBOURS, RANGE_RATIO, VARIOGRAM
from .kriging import Kriging
from .scales import Scale
from .variogram import Variogram, linear_variogram
from .window import WindowKriging

Solver = Union[Kriging, WindowKriging]
VariogramSource = Literal["given", "fitted", "default", "constant"]

# The cost of each cell grows as the square of the number of gauges, unless a window bounds it.
MOST_WITHOUT_WINDOW = 1000
USUAL_NEIGHBOURS = 32
_CRPS_PROBABILITIES = (np.arange(20) + 0.5) / 20
_NO_GAIN = 0.95  # a rule of thumb: an RMSE above this share of the plain mean's is no real gain


@dataclass(frozen=True)
class Method:
    """What the user has fixed, as `krige` takes it. A `signed` field may be negative, even where no gauge is."""

    variogram: Variogram | str = VARIOGRAM.default
    transform: str = MAP_TRANSFORM.default
    anisotropy: str = ANISOTROPY.default
    drift: str = DRIFT.default
    neighbours: int | None = NEIGHBOURS.default
    signed: bool = False

    def __post_init__(self) -> None:
        # As text, since an option's check lets None pass.
        MAP_TRANSFORM.check(str(self.transform))
        ANISOTROPY.check(str(self.anisotropy))
        DRIFT.check(str(self.drift))
        NEIGHBOURS.check(self.neighbours)
        if not isinstance(self.variogram, Variogram):
            VARIOGRAM.check(str(self.variogram))
        elif self.anisotropy == "fitted" or (self.anisotropy == "none" and self.variogram.range_ratio > 1):
            raise InputError(
                f"A given variogram takes its direction from {AZIMUTH} and {RANGE_RATIO}. Set {ANISOTROPY} to auto."
            )

    @property
    def names_no_model(self) -> bool:
        """Whether the variogram's model is ours to choose."""
        return self.variogram in ("auto", "likeliest")

    def window(self, gauges: int) -> int | None:
        """The size of the moving window in a network of so many gauges; None if all are used at once."""
        if self.neighbours is None:
            return USUAL_NEIGHBOURS if gauges > MOST_WITHOUT_WINDOW else None
        return self.neighbours if self.neighbours < gauges else None


def solver_for(
    xy: np.ndarray,
    values: np.ndarray,
    variogram: Variogram,
    *,
    drift: np.ndarray | None = None,
    neighbours: int | None = None,
) -> Solver:
    """Kriging from all the gauges, or from a moving window of `neighbours`. The rest is as `Kriging` takes it."""
    if neighbours is None:
        return Kriging(xy, values, variogram, drift)
    return WindowKriging(xy, values, variogram, drift, neighbours=neighbours)


@dataclass(frozen=True, eq=False, repr=False)
class FieldFit(Result):
    """One way to krige a field, with its leave-one-out cross-validation. Arrays are by gauge with a value."""

    used: np.ndarray  # by sample: whether it has a value
    observed: np.ndarray
    variogram: Variogram | None  # on `scale`; None when every value is the same
    source: VariogramSource
    left_out: np.ndarray  # each gauge as the others predict it, on `scale`
    left_out_variance: np.ndarray
    floor: float = -np.inf  # predictions are held at or above it
    scale: Scale = Scale()
    heights: np.ndarray | None = None  # the drift in metres, if one is used
    neighbours: int | None = None  # the size of the moving window, if there is one
    drift_per_100m: float | None = None  # in the field's unit, near its mean
    rmse_without_drift: float | None = None
    decisions: tuple[Note, ...] = ()  # what cross-validation chose, and why
    # If `left_out` allows for the choices: the RMSE that they were made by, which compares with `rmse_without_drift`.
    rmse_as_chosen: float | None = None

    def solver(self, xy: np.ndarray, values: np.ndarray) -> Solver:
        """Kriging, in just this way, of any values on `scale` at the same gauges, shaped (gauges, fields)."""
        variogram = self.variogram or linear_variogram()
        return solver_for(xy, values, variogram, drift=self.heights, neighbours=self.neighbours)

    @cached_property
    def predicted(self) -> np.ndarray:
        """Each gauge as the others predict it, in the field's unit."""
        mean, _ = self.scale.moments(self.left_out, self.left_out_variance)
        return frozen(np.maximum(mean, self.floor))

    @property
    def standard_error(self) -> np.ndarray:
        """Of each of those predictions, in the field's unit."""
        _, deviation = self.scale.moments(self.left_out, self.left_out_variance)
        return deviation

    def quantiles(self, chances: np.ndarray) -> np.ndarray:
        """Of each gauge as the others predict it, at these probabilities, shaped (chances, gauges)."""
        departures = special.ndtri(chances)[:, None] * np.sqrt(self.left_out_variance)
        return np.maximum(self.scale.back(self.left_out + departures), self.floor)

    @property
    def interval_90(self) -> np.ndarray:
        """The 5% and 95% quantiles, shaped (2, gauges)."""
        return self.quantiles(np.array([0.05, 0.95]))

    @cached_property
    def crps(self) -> np.ndarray:
        """Each gauge's continuous ranked probability score, in the field's unit so that scales can be compared.

        It is twice the mean quantile loss, (q - y) (1[q > y] - p), over twenty evenly spaced probabilities p.
        """
        errors = self.quantiles(_CRPS_PROBABILITIES) - self.observed
        losses = errors * ((errors > 0) - _CRPS_PROBABILITIES[:, None])
        return frozen(2 * losses.mean(axis=0))

    @property
    def rmse(self) -> float:
        """The root mean square of the leave-one-out errors."""
        return float(np.sqrt(np.mean((self.predicted - self.observed) ** 2)))

    @property
    def bias(self) -> float:
        """The mean of predicted less observed."""
        return float(np.mean(self.predicted - self.observed))

    @property
    def rmse_of_mean(self) -> float:
        """The RMSE of ignoring place, and predicting each gauge as the mean of the others."""
        count = len(self.observed)
        return float(self.observed.std() * count / (count - 1))

    @property
    def is_no_gain(self) -> bool:
        """Whether the plain mean predicts about as well."""
        return self.rmse > _NO_GAIN * self.rmse_of_mean

    @property
    def coverage_90(self) -> float:
        """The share of the gauges that lie inside their 90% interval."""
        low, high = self.interval_90
        return float(np.mean((low <= self.observed) & (self.observed <= high)))

    def beats(self, rival: FieldFit, standard_errors: float = 0) -> bool:
        """A lower leave-one-out RMSE, and a CRPS that is lower by so many of the difference's standard errors."""
        gain = rival.crps - self.crps
        return self.rmse < rival.rmse and gain.mean() > standard_errors * gain.std() / np.sqrt(len(gain))
