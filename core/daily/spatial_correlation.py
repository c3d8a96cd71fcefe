"""Correlation between sites, as a matrix or as a correlogram, and the drawing of normal numbers that have it."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass
from typing import Union

import numpy as np

from ..stations import Stations
from ..stats.correlation import symmetric_power

# A correlogram is fitted by trying each power with each reach. The best top for those two has a closed form.
_TRIED_POWERS = (0.5, 0.75, 1.0)
_TRIED_REACHES = np.geomspace(0.05, 200, 80)  # in median distances of a pair
_HIGHEST_TOP = 0.999  # under 1, so that two sites on one spot leave the matrix positive definite
_FEWEST_PAIRS = 3  # one for each parameter
_ENOUGH_PAIRS = 3000  # more are thinned out evenly, for speed
_SAME_SPOT_KM = 0.001
_ENDLESS_KM = 1e12  # the reach of a flat curve

_MOST_FOR_ONE_THREAD = 262_144  # multiplications in one product, above which OpenBLAS starts threads


@dataclass(frozen=True)
class Correlogram:
    """The correlation of two different sites that lie d km apart: r = top exp(-(d / reach_km)^power).

    It is a valid correlation on the sphere for a power up to 1. The nugget is 1 - top.
    """

    top: float
    reach_km: float
    power: float

    def __call__(self, km: np.ndarray) -> np.ndarray:
        """The correlation at these distances. An unknown one (NaN) counts as one reach."""
        reaches = np.nan_to_num(km / self.reach_km, nan=1)
        return self.top * np.exp(-(reaches**self.power))

    @classmethod
    def fit(cls, correlation: np.ndarray, weight: np.ndarray, km: np.ndarray) -> Correlogram:
        """Fit by weighted least squares. The three arrays have the same shape, with a value for each pair of sites.

        A pair with no correlation, weight or distance is left out. Where too few remain, the curve is flat at the mean
        of the correlations.
        """
        usable = np.isfinite(correlation) & (weight > 0) & np.isfinite(km)
        if usable.sum() < _FEWEST_PAIRS:
            level = float(np.clip(_mean_correlation(correlation, weight), 0, _HIGHEST_TOP))
            return cls(top=level, reach_km=_ENDLESS_KM, power=1)
        stride = max(1, int(usable.sum()) // _ENOUGH_PAIRS)
        correlation, weight, km = (values[usable][::stride] for values in (correlation, weight, km))
        fits = []
        for power in _TRIED_POWERS:
            for reach_km in _TRIED_REACHES * max(float(np.median(km)), _SAME_SPOT_KM):
                decay = np.exp(-((km / reach_km) ** power))
                best_top = (weight * decay) @ correlation / max((weight * decay) @ decay, 1e-300)
                top = float(np.clip(best_top, 0, _HIGHEST_TOP))
                squared_error = weight @ (correlation - top * decay) ** 2
                fits.append((squared_error, top, float(reach_km), power))
        _, top, reach_km, power = min(fits)
        return cls(top=top, reach_km=reach_km, power=power)


# For each period (12 months, or one for the whole year), a matrix by site and site, or a correlogram.
SpatialCorrelation = Union[np.ndarray, "tuple[Correlogram, ...]"]


def _mean_correlation(correlation: np.ndarray, weight: np.ndarray) -> float:
    known = np.isfinite(correlation) & (weight > 0)
    return np.average(correlation[known], weights=weight[known]) if known.any() else 0


def expected_by_distance(correlation: np.ndarray, weight: np.ndarray, km: np.ndarray) -> np.ndarray:
    """Each pair's correlation on the correlogram of all pairs; or their mean, where its distance is not known."""
    correlogram = Correlogram.fit(correlation, weight, km)
    return np.where(np.isnan(km), _mean_correlation(correlation, weight), correlogram(km))


def matrices(correlation: SpatialCorrelation, stations: Stations) -> Iterator[np.ndarray]:
    """Each period's correlation as a matrix, by site and site."""
    if isinstance(correlation, np.ndarray):
        yield from correlation
        return
    km = stations.distances_km()
    for correlogram in correlation:
        matrix = correlogram(km)
        np.fill_diagonal(matrix, 1)
        yield matrix


def correlograms(correlation: SpatialCorrelation, stations: Stations) -> tuple[Correlogram, ...]:
    """Each period's correlation as a correlogram, which then serves for other sites than `stations` too."""
    if not isinstance(correlation, np.ndarray):
        return correlation
    pairs = np.triu_indices(len(stations), 1)
    km = stations.distances_km()[pairs]
    return tuple(Correlogram.fit(matrix[pairs], np.ones(len(km)), km) for matrix in correlation)


def symmetric_roots(correlation: SpatialCorrelation, stations: Stations) -> list[np.ndarray]:
    """For each period, the symmetric square root R of the correlation matrix C, so that R R = C. As float32.

    A row of independent standard normal numbers times R has the correlation C. A Cholesky factor would do that too,
    but would give other rain from the same seed, so it cannot take R's place.
    """
    return [symmetric_power(matrix, 0.5).astype(np.float32) for matrix in matrices(correlation, stations)]


def correlate(noise: np.ndarray, root: np.ndarray, out: np.ndarray | None = None) -> np.ndarray:
    """noise @ root, for noise with the sites on its last axis. `out` has a row for each vector of noise.

    The product is taken in pieces too small for BLAS to start threads of its own, which would fight ours.
    """
    sites = len(root)
    rows = noise.reshape(-1, sites)
    product = np.empty_like(rows) if out is None else out
    piece_rows = _MOST_FOR_ONE_THREAD // root.size // 8 * 8
    in_pieces = 0
    if piece_rows:
        in_pieces = len(rows) // piece_rows * piece_rows
        pieces = (-1, piece_rows, sites)
        np.matmul(rows[:in_pieces].reshape(pieces), root, out=product[:in_pieces].reshape(pieces))
    np.matmul(rows[in_pieces:], root, out=product[in_pieces:])
    return product.reshape(noise.shape)
