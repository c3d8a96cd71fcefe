"""Variogram models, and their fit by restricted maximum likelihood (REML)."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, replace

import numpy as np
from scipy import linalg, optimize
from scipy.spatial.distance import pdist, squareform

from ..errors import InputError, check_choice
from ..options import VARIOGRAMS
from ..progress import SILENT, Progress
from .kriging_system import drift_basis

FEWEST_TO_FIT = 12
FEWEST_FOR_ANISOTROPY = 30
_MOST_TO_FIT = 200
_MOST_BLOCKS = 8
_MOST_PAIRS = 100_000
_LONGEST_RATIO = 5.0
_STRUCTURE_GAIN = 2.0  # in log-likelihood over pure noise: about a 5% test, for two parameters on a boundary
_NUGGETS = np.append(0, np.geomspace(1e-5, 0.99, 120))  # as shares of the sill
_GAUSSIAN_NUGGETS = np.geomspace(1e-3, 0.99, 120)  # with none, this model swings wildly between close gauges


@dataclass(frozen=True)
class Variogram:
    """gamma(h) = nugget + partial_sill * shape(h / range_km) for h > 0, in the square of the field's unit.

    The range is the practical one: `exponential` is 1 - exp(-3u), `gaussian` is 1 - exp(-3u²), and `linear` is u
    without a ceiling. With anisotropy it holds along `azimuth` (degrees clockwise from the plane's north), and is
    `range_ratio` times shorter across.
    """

    model: str
    nugget: float
    partial_sill: float
    range_km: float
    azimuth: float = 0.0
    range_ratio: float = 1.0

    def __post_init__(self) -> None:
        check_choice("The variogram", self.model, VARIOGRAMS[1:])
        numbers = (self.nugget, self.partial_sill, self.range_km)
        if not (np.isfinite(numbers).all() and min(numbers) >= 0 and self.range_km > 0 and self.sill > 0):
            raise InputError(
                "A variogram needs a range above zero, and a nugget and sill that are not negative or both 0."
            )

        if not (np.isfinite(self.azimuth) and 1 <= self.range_ratio <= 100):
            raise InputError("RANGE_RATIO, the longest range over the shortest, must lie between 1 and 100.")

    def __str__(self) -> str:
        if self.range_ratio > 1:
            along = replace(self, range_ratio=1.0)
            return f"{along} along azimuth {self.azimuth:.0f}°, {self.range_ratio:.1f} times as far as across"
        nugget, sill, reach = (_rounded(number) for number in (self.nugget, self.partial_sill, self.range_km))
        if self.partial_sill == 0:
            return f"pure nugget of {nugget}"
        if self.model == "linear":
            return f"linear, nugget {nugget}, slope {_rounded(self.partial_sill / self.range_km)} a km"
        return f"{self.model}, nugget {nugget}, partial sill {sill}, range {reach} km"

    @property
    def sill(self) -> float:
        return self.nugget + self.partial_sill

    def stretched(self, xy: np.ndarray) -> np.ndarray:
        """Coordinates in which the variogram is the same in every direction."""
        if self.range_ratio == 1:
            return xy
        sin, cos = np.sin(np.radians(self.azimuth)), np.cos(np.radians(self.azimuth))
        return xy @ np.array([[sin, cos * self.range_ratio], [cos, -sin * self.range_ratio]])

    def __call__(self, km: np.ndarray) -> np.ndarray:
        km = np.array(km, dtype=float)
        return np.where(km > 0, self.sill - self.structure(km.copy()), 0.0)

    def covariance_offset(self, longest_km: float) -> float:
        """A constant that makes the covariances of gauges up to this far apart positive definite; 0 with a sill."""
        return 2 * float(self(np.array(longest_km))) if self.model == "linear" else 0.0

    def structure(self, km: np.ndarray) -> np.ndarray:
        """The released name of `covariance` with `overwrite`."""
        return self.covariance(km, overwrite=True)

    def covariance(self, km: np.ndarray, *, overwrite: bool = False) -> np.ndarray:
        """sill - gamma(h) for h > 0. With `overwrite` it works in `km`, which is lost."""
        if not overwrite:
            km = np.array(km, dtype=float)
        if self.model == "spherical":
            np.minimum(km, self.range_km, out=km)
            cubic = km * km
            cubic *= 0.5 * self.partial_sill / self.range_km**3
            cubic -= 1.5 * self.partial_sill / self.range_km
            km *= cubic
            km += self.partial_sill
        elif self.model == "linear":
            km *= -self.partial_sill / self.range_km
            km += self.partial_sill
        else:
            if self.model == "gaussian":
                km *= km
            km *= -3 / self.range_km ** (2 if self.model == "gaussian" else 1)
            np.exp(km, out=km)
            km *= self.partial_sill
        return km


def _rounded(number: float) -> str:
    return f"{float(f'{number:.4g}'):.10g}"


def empirical_variogram(
    xy: np.ndarray, values: np.ndarray, drift: np.ndarray | None = None, bins: int = 12
) -> tuple[np.ndarray, np.ndarray, np.ndarray]:
    """Distance, semivariance and pair count in classes up to half the network's width, after any drift."""
    basis = drift_basis(len(xy), drift)
    residuals = values - basis @ np.linalg.lstsq(basis, values, rcond=None)[0]
    every = max(1, len(xy) // 1500)
    km, half_squares = pdist(xy[::every]), pdist(residuals[::every, None], "sqeuclidean") / 2
    reach = km.max() * (0.5 if len(xy) >= 30 else 1.0001)
    classes = (km[km < reach] / reach * bins).astype(int)
    counts = np.bincount(classes, minlength=bins)
    sums = (np.bincount(classes, part[km < reach], bins)[counts > 0] for part in (km, half_squares))
    distance, semivariance = (total / counts[counts > 0] for total in sums)
    return distance, semivariance, counts[counts > 0]


class _Likelihood:
    """The restricted likelihood of contrasts that are blind to the mean and the drift, with the sill profiled out."""

    def __init__(self, xy: np.ndarray, values: np.ndarray, drift: np.ndarray | None) -> None:
        # Compact blocks are taken as independent: every close pair still counts, and the cost grows in proportion.
        self.blocks = []
        every = _compact_blocks(xy, np.arange(len(xy)))
        for at in np.unique(np.linspace(0, len(every) - 1, _MOST_BLOCKS).round().astype(int)):
            rows = every[at]
            contrasts = linalg.null_space(drift_basis(len(rows), None if drift is None else drift[rows]).T)
            self.blocks.append((xy[rows], contrasts, contrasts.T @ values.reshape(len(xy), -1)[rows]))
        self.count = sum(len(data) for _, _, data in self.blocks)

    def best_nugget(self, unit: Variogram) -> tuple[float, Variogram]:
        """The log-likelihood and variogram of the best nugget for this shape. One eigensystem serves every nugget."""
        spectra, squares = [], []
        for xy, contrasts, data in self.blocks:
            km = squareform(pdist(unit.stretched(xy)))
            values, vectors = np.linalg.eigh(contrasts.T @ unit.structure(km) @ contrasts)
            spectra.append(values.clip(1e-12))
            squares.append(((vectors.T @ data) ** 2).mean(axis=1))
        spectrum, square = np.concatenate(spectra), np.concatenate(squares)
        shares = _GAUSSIAN_NUGGETS if unit.model == "gaussian" else _NUGGETS
        variances = shares[:, None] + (1 - shares[:, None]) * spectrum
        sills = (square / variances).mean(axis=1)
        scores = -0.5 * (self.count * np.log(sills) + np.log(variances).sum(axis=1))
        best = int(scores.argmax())
        nugget = float(sills[best] * shares[best])
        return float(scores[best]), replace(unit, nugget=nugget, partial_sill=float(sills[best]) - nugget)

    def noise_variance(self) -> float:
        return float(sum((data**2).mean(axis=1).sum() for _, _, data in self.blocks) / self.count)


def _compact_blocks(xy: np.ndarray, rows: np.ndarray) -> list[np.ndarray]:
    if len(rows) <= _MOST_TO_FIT:
        return [rows]
    ordered = rows[np.argsort(xy[rows, np.ptp(xy[rows], axis=0).argmax()], kind="stable")]
    return [block for half in np.array_split(ordered, 2) for block in _compact_blocks(xy, half)]


def default_variogram(xy: np.ndarray, values: np.ndarray, model: str = "linear") -> Variogram:
    """For a handful of gauges: no nugget and a range as wide as the network, with only the scale from the data."""
    width = float(pdist(xy).max())
    shape = Variogram(model, 0, 1, width)
    contrasts = linalg.null_space(np.ones((1, len(xy))))
    data = contrasts.T @ values
    covariance = contrasts.T @ shape.structure(squareform(pdist(xy))) @ contrasts + 1e-6 * np.eye(len(data))
    return Variogram(model, 0.0, float(data @ np.linalg.solve(covariance, data) / len(data)), width)


def fit_variogram(
    xy: np.ndarray,
    values: np.ndarray,
    drift: np.ndarray | None = None,
    models: Sequence[str] = ("spherical", "exponential"),
    progress: Progress = SILENT,
) -> Variogram:
    """The likeliest variogram among the models; a pure nugget if none is clearly likelier than noise.

    Several columns of `values` share one variogram. They count as one field, since rain fields resemble each other.
    """
    likelihood = _Likelihood(xy, values, drift)
    width = float(np.hypot(*np.ptp(xy, axis=0)))
    noise = likelihood.noise_variance()
    if noise <= 1e-18 * values.var():  # the drift explains everything
        return Variogram("linear", 0.0, 1e-12 * float(values.var()), width)
    fits: list[tuple[float, Variogram]] = []

    def misfit(log_range: float, model: str) -> float:
        progress.check()
        fits.append(likelihood.best_nugget(Variogram(model, 0, 1, float(np.exp(log_range)))))
        return -fits[-1][0]

    for model in progress.over(models):
        if model == "linear":
            misfit(np.log(width), model)
            continue
        # The likelihood of a spherical model has many peaks, so search widely before closing in.
        grid = np.linspace(np.log(width / 2 / np.sqrt(len(xy))), np.log(3 * width), 18)
        best = int(np.argmin([misfit(point, model) for point in grid]))
        bounds = (grid[max(best - 1, 0)], grid[min(best + 1, len(grid) - 1)])
        optimize.minimize_scalar(misfit, bounds=bounds, args=(model,), method="bounded", options={"xatol": 0.02})
    score, variogram = max(fits, key=lambda fit: fit[0])
    # A small network could hardly ever pass the full test, and a flat map there would hide real structure.
    if score + 0.5 * likelihood.count * np.log(noise) < _STRUCTURE_GAIN * min(1, len(xy) / 40):
        return Variogram(variogram.model, noise, 0.0, width)
    return variogram


def fit_anisotropy(
    xy: np.ndarray, values: np.ndarray, drift: np.ndarray | None, isotropic: Variogram, progress: Progress = SILENT
) -> tuple[Variogram, float]:
    """The likeliest variogram of the same model with a direction, and its gain in log-likelihood."""
    likelihood, fits = _Likelihood(xy, values, drift), []

    def misfit(point: np.ndarray) -> float:
        # The direction and the ratio as one vector, so that isotropy is an ordinary point and not an edge.
        progress.check()
        ratio = min(float(np.exp(np.hypot(*point[:2]))), _LONGEST_RATIO)
        azimuth = float(np.degrees(np.arctan2(point[1], point[0])) / 2 % 180)
        reach = isotropic.range_km * float(np.exp(point[2].clip(-2, 1))) * ratio**0.5
        fits.append(likelihood.best_nugget(Variogram(isotropic.model, 0, 1, reach, azimuth, ratio)))
        return -fits[-1][0]

    plain = -misfit(np.zeros(3))
    start = min((0.7 * np.array([np.cos(turn), np.sin(turn), 0]) for turn in np.arange(6) * np.pi / 3), key=misfit)
    options = {"initial_simplex": np.vstack([start, start + 0.35 * np.eye(3)]), "xatol": 0.05, "fatol": 0.05}
    optimize.minimize(misfit, start, method="Nelder-Mead", options=options | {"maxfev": 50})
    score, variogram = max(fits, key=lambda fit: fit[0])
    return variogram, score - plain


def variogram_of_pairs(xy: np.ndarray, semivariances: np.ndarray, counts: np.ndarray) -> Variogram:
    """An exponential model for many fields at once, from each pair's mean semivariance over `counts` of them."""
    pairs = np.triu(counts > 0, 1)
    every = max(1, int(pairs.sum()) // _MOST_PAIRS)
    km, halves, weights = (part[pairs][::every] for part in (squareform(pdist(xy)), semivariances, counts))
    width = float(np.hypot(*np.ptp(xy, axis=0)))
    if len(km) < 10 or halves.max() <= 1e-12:
        return Variogram("linear", 0.0, max(float(halves.sum() * width / max(km.sum(), 1e-9)), 1e-12), width)
    # Close pairs decide the weights of kriging, so they count for more.
    root = np.sqrt(weights) / np.maximum(km, np.quantile(km, 0.02))
    fits = []
    for reach in np.geomspace(width / 50, 10 * width, 30):
        basis = np.column_stack([root, root * -np.expm1(-3 * km / reach)])
        (nugget, sill), misfit = optimize.nnls(basis, root * halves)
        fits.append((misfit, float(nugget), float(sill), float(reach)))
    return Variogram("exponential", *min(fits)[1:])
