"""Variogram models, and their fit by restricted maximum likelihood (REML)."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, replace
from typing import Any, NamedTuple

import numpy as np
from scipy import linalg, optimize
from scipy.spatial.distance import pdist, squareform

from ..errors import InputError, check_choice, not_none
from ..options.kriging import RANGE_RATIO, VARIOGRAM_MODELS
from ..progress import SILENT, Progress
from .kriging_system import drift_basis
from .likelihood import RestrictedLikelihood

USUAL_MODELS = ("spherical", "exponential")
# Gauges. Both are rules of thumb.
FEWEST_TO_FIT = 12
FEWEST_FOR_ANISOTROPY = 30

_STRUCTURE_GAIN = 2.0  # in log-likelihood over pure noise: about a 5% test, for two parameters on a boundary
# A smaller network could hardly ever pass that test, and a flat map would hide real structure. It needs less, pro rata.
_GAUGES_FOR_FULL_TEST = 40
_NUGGET_SHARES = np.append(0, np.geomspace(1e-5, 0.99, 120))
_GAUSSIAN_NUGGET_SHARES = np.geomspace(1e-3, 0.99, 120)  # with none, this model swings wildly between close gauges

# The searches' settings trade precision against time.
_TRIAL_RANGES = 18
_LONGEST_RANGE = 3  # in widths of the network
_LOG_RANGE_TOLERANCE = 0.02
_LARGEST_FITTED_RATIO = 5.0
_LOG_RANGE_CHANGE = (-2, 1)  # how far a direction may move the range from the isotropic one
_TRIAL_DIRECTIONS = 6  # 30 degrees apart
_TRIAL_LOG_RATIO = 0.7  # a ratio of about 2
_SIMPLEX_STEP = 0.35
_SIMPLEX_LIMITS = {"xatol": 0.05, "fatol": 0.05, "maxfev": 50}


@dataclass(frozen=True)
class Variogram:
    """gamma(h) = nugget + partial_sill * shape(h / range_km) for h > 0, in the square of the field's unit.

    With u = h / range_km, the shape of each `model` is:

        spherical      1.5 u - 0.5 u³ up to u = 1, and 1 beyond
        exponential    1 - exp(-3 u)
        gaussian       1 - exp(-3 u²)
        linear         u, without a ceiling

    So the range is the practical one, where the variogram reaches its sill or 95% of it. With anisotropy it holds
    along `azimuth` (degrees clockwise from the plane's north), and is `range_ratio` times shorter across.
    """

    model: str
    nugget: float
    partial_sill: float
    range_km: float
    azimuth: float = 0.0
    range_ratio: float = 1.0

    def __post_init__(self) -> None:
        check_choice("The variogram", self.model, VARIOGRAM_MODELS)
        numbers = (self.nugget, self.partial_sill, self.range_km)
        if not (np.isfinite(numbers).all() and min(numbers) >= 0 and self.range_km > 0 and self.sill > 0):
            raise InputError(
                "A variogram needs a range above zero, and a nugget and sill that are not negative or both 0."
            )
        lowest, highest = not_none(RANGE_RATIO.limits)
        if not (np.isfinite(self.azimuth) and lowest <= self.range_ratio <= highest):
            raise InputError(
                f"{RANGE_RATIO}, the longest range over the shortest, must lie between {lowest} and {highest}."
            )

    def __str__(self) -> str:
        if self.range_ratio > 1:
            along = replace(self, range_ratio=1.0)
            return f"{along} along azimuth {self.azimuth:.0f}°, {self.range_ratio:.1f} times as far as across"
        nugget = _four_digits(self.nugget)
        if self.partial_sill == 0:
            return f"pure nugget of {nugget}"
        if self.model == "linear":
            return f"linear, nugget {nugget}, slope {_four_digits(self.partial_sill / self.range_km)} a km"
        return (
            f"{self.model}, nugget {nugget}, partial sill {_four_digits(self.partial_sill)}, "
            f"range {_four_digits(self.range_km)} km"
        )

    def __call__(self, km: np.ndarray | float) -> np.ndarray:
        """The semivariance gamma(h) at these distances, which is 0 at none."""
        distances = np.asarray(km, dtype=float)
        return np.where(distances > 0, self.sill - self.covariance(distances), 0.0)

    @property
    def sill(self) -> float:
        """The nugget plus the partial sill: the variance at a point."""
        return self.nugget + self.partial_sill

    def stretched(self, xy: np.ndarray) -> np.ndarray:
        """Coordinates in which the variogram is the same in every direction. Distances are to be taken in these."""
        if self.range_ratio == 1:
            return xy
        sin = np.sin(np.radians(self.azimuth))
        cos = np.cos(np.radians(self.azimuth))
        return xy @ np.array([[sin, cos * self.range_ratio], [cos, -sin * self.range_ratio]])

    def covariance(self, km: np.ndarray, *, overwrite: bool = False) -> np.ndarray:
        """C(h) = partial_sill * (1 - shape(h / range_km)). The nugget is left out, also where h is 0.

        This is the inner loop of every map, so it works in place: in a copy, or with `overwrite` in `km` itself.
        """
        result = km if overwrite else np.array(km, dtype=float)
        if self.model == "spherical":
            np.minimum(result, self.range_km, out=result)
            factor = result * result
            factor *= 0.5 * self.partial_sill / self.range_km**3
            factor -= 1.5 * self.partial_sill / self.range_km
            result *= factor
            result += self.partial_sill
        elif self.model == "linear":
            result *= -self.partial_sill / self.range_km
            result += self.partial_sill
        else:
            if self.model == "gaussian":
                result *= result
                result *= -3 / self.range_km**2
            else:
                result *= -3 / self.range_km
            np.exp(result, out=result)
            result *= self.partial_sill
        return result

    def structure(self, km: np.ndarray) -> np.ndarray:
        """The first release's name for `covariance(km, overwrite=True)`."""
        return self.covariance(km, overwrite=True)

    def covariances_among(self, xy: np.ndarray) -> np.ndarray:
        """The matrix of `covariance` between places shaped (places, 2), with the anisotropy and without the nugget."""
        return self.covariance(squareform(pdist(self.stretched(xy))), overwrite=True)

    def covariance_offset(self, longest_km: float) -> float:
        """The `offset` of a kriging system whose gauges are up to this far apart. Only the linear model needs one."""
        return 2 * float(self(longest_km)) if self.model == "linear" else 0.0

    def to_json(self) -> dict[str, Any]:
        """The variogram as a stored run holds it."""
        return {
            "model": self.model,
            "nugget": self.nugget,
            "partial_sill": self.partial_sill,
            "range_km": self.range_km,
            "azimuth": self.azimuth,
            "range_ratio": self.range_ratio,
        }


def _four_digits(number: float) -> str:
    """Rounded to four significant digits, and written 12350 and not 1.235e+04."""
    rounded = float(f"{number:.4g}")
    return f"{rounded:.10g}"


def network_width(xy: np.ndarray) -> float:
    """The diagonal of the box around these places."""
    return float(np.hypot(*np.ptp(xy, axis=0)))


def linear_variogram(partial_sill: float = 1.0, range_km: float = 1.0) -> Variogram:
    """A straight line with no nugget. Its kriging weights are the same whatever its slope."""
    return Variogram("linear", nugget=0.0, partial_sill=partial_sill, range_km=range_km)


def default_variogram(xy: np.ndarray, values: np.ndarray, model: str = "linear") -> Variogram:
    """For a handful of gauges: no nugget and the longest distance as the range, with only the sill fitted, by REML."""
    shape = Variogram(model, nugget=0.0, partial_sill=1, range_km=float(pdist(xy).max()))
    contrasts = linalg.null_space(drift_basis(len(xy)).T)
    data = contrasts.T @ values
    ridge = 1e-6 * np.eye(len(data))  # keeps the Gaussian model solvable
    covariance = contrasts.T @ shape.covariances_among(xy) @ contrasts + ridge
    return replace(shape, partial_sill=float(data @ np.linalg.solve(covariance, data) / len(data)))


class _Trial(NamedTuple):
    log_likelihood: float
    variogram: Variogram


class _Search:
    """Scores one shape of variogram after another, each with its best nugget and sill, and remembers them."""

    def __init__(self, likelihood: RestrictedLikelihood, progress: Progress) -> None:
        self._likelihood = likelihood
        self._progress = progress
        self._trials: list[_Trial] = []

    def misfit(self, model: str, range_km: float, *, azimuth: float = 0.0, range_ratio: float = 1.0) -> float:
        """Minus the log-likelihood."""
        self._progress.check()
        shape = Variogram(model, nugget=0, partial_sill=1, range_km=range_km, azimuth=azimuth, range_ratio=range_ratio)
        shares = _GAUSSIAN_NUGGET_SHARES if model == "gaussian" else _NUGGET_SHARES
        fit = self._likelihood.best_nugget(shape.covariances_among, shares)
        variogram = replace(shape, nugget=fit.nugget, partial_sill=fit.partial_sill)
        self._trials.append(_Trial(fit.log_likelihood, variogram))
        return -fit.log_likelihood

    def best(self) -> _Trial:
        return max(self._trials, key=lambda trial: trial.log_likelihood)


def fit_variogram(
    xy: np.ndarray,
    values: np.ndarray,
    drift: np.ndarray | None = None,
    models: Sequence[str] = USUAL_MODELS,
    progress: Progress = SILENT,
) -> Variogram:
    """The isotropic variogram of highest restricted likelihood; a pure nugget if none is clearly likelier than noise.

    Parameters:
        xy: The gauges' places in kilometres, shaped (gauges, 2).
        values: Shaped (gauges,) or (gauges, fields). Several fields share one variogram, and count as one field,
            since rain fields resemble each other.
        drift: The external variable at each gauge. The variogram is then that of the residuals.
        models: The names of those to try.
    """
    likelihood = RestrictedLikelihood(xy, values, drift)
    width = network_width(xy)
    if likelihood.has_no_residuals():
        return linear_variogram(1e-12 * float(values.var()), width)

    search = _Search(likelihood, progress)
    for model in progress.over(models):
        _search_ranges(search, model, width, gauges=len(xy))
    best = search.best()

    needed_gain = _STRUCTURE_GAIN * min(1, len(xy) / _GAUGES_FOR_FULL_TEST)
    if best.log_likelihood - likelihood.noise_log_likelihood() < needed_gain:
        return Variogram(best.variogram.model, nugget=likelihood.noise_variance(), partial_sill=0.0, range_km=width)
    return best.variogram


def _search_ranges(search: _Search, model: str, width: float, gauges: int) -> None:
    def misfit(log_range: float) -> float:
        return search.misfit(model, float(np.exp(log_range)))

    if model == "linear":  # only its slope matters, so any range will do
        misfit(np.log(width))
        return
    # The likelihood of a spherical model has many peaks, so search widely before closing in.
    half_spacing = width / 2 / np.sqrt(gauges)
    log_ranges = np.linspace(np.log(half_spacing), np.log(_LONGEST_RANGE * width), _TRIAL_RANGES)
    best = int(np.argmin([misfit(log_range) for log_range in log_ranges]))
    bounds = (log_ranges[max(best - 1, 0)], log_ranges[min(best + 1, _TRIAL_RANGES - 1)])
    optimize.minimize_scalar(misfit, bounds=bounds, method="bounded", options={"xatol": _LOG_RANGE_TOLERANCE})


def fit_anisotropy(
    xy: np.ndarray, values: np.ndarray, drift: np.ndarray | None, isotropic: Variogram, progress: Progress = SILENT
) -> tuple[Variogram, float]:
    """The likeliest variogram of the same model with a direction, and its gain in log-likelihood over `isotropic`.

    The other parameters are as in `fit_variogram`.
    """
    search = _Search(RestrictedLikelihood(xy, values, drift), progress)

    def misfit(point: np.ndarray) -> float:
        # The anisotropy is a vector with length log(ratio) and angle twice the azimuth, so that isotropy is an
        # ordinary point and not an edge. The third number moves the geometric mean of the two ranges.
        along, across, log_range_change = point
        ratio = min(float(np.exp(np.hypot(along, across))), _LARGEST_FITTED_RATIO)
        azimuth = float(np.degrees(np.arctan2(across, along)) / 2 % 180)
        mean_range = isotropic.range_km * float(np.exp(log_range_change.clip(*_LOG_RANGE_CHANGE)))
        return search.misfit(isotropic.model, mean_range * ratio**0.5, azimuth=azimuth, range_ratio=ratio)

    isotropic_log_likelihood = -misfit(np.zeros(3))
    angles = np.arange(_TRIAL_DIRECTIONS) * np.pi / (_TRIAL_DIRECTIONS / 2)
    starts = [_TRIAL_LOG_RATIO * np.array([np.cos(angle), np.sin(angle), 0]) for angle in angles]
    start = min(starts, key=misfit)
    simplex = np.vstack([start, start + _SIMPLEX_STEP * np.eye(3)])
    optimize.minimize(misfit, start, method="Nelder-Mead", options={"initial_simplex": simplex, **_SIMPLEX_LIMITS})
    best = search.best()
    return best.variogram, best.log_likelihood - isotropic_log_likelihood
