"""Correlation between sites: matrices where every pair was observed, or curves against distance."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass
from typing import Union

import numpy as np

from ..network import Stations
from ..stats.correlation import symmetric_power

_SAME_SPOT_KM = 0.001
_MOST_FOR_ONE_THREAD = 262_144  # multiplications, in OpenBLAS


@dataclass(frozen=True)
class Correlogram:
    """r = top exp(-(d / reach_km)^power), which is a valid correlation on the sphere for a power up to 1."""

    top: float
    reach_km: float
    power: float

    def __call__(self, km: np.ndarray) -> np.ndarray:
        """A site with no place counts as one reach away."""
        return self.top * np.exp(-(np.nan_to_num(km / self.reach_km, nan=1) ** self.power))

    @classmethod
    def fit(cls, correlation: np.ndarray, weight: np.ndarray, km: np.ndarray) -> Correlogram:
        """By weighted least squares over pairs. With no places the curve is flat at their mean."""
        known = np.isfinite(correlation) & (weight > 0)
        if (placed := known & np.isfinite(km)).sum() < 3:
            mean = np.average(correlation[known], weights=weight[known]) if known.any() else 0
            return cls(float(np.clip(mean, 0, 0.999)), 1e12, 1)
        every = max(1, int(placed.sum()) // 3000)
        d, r, w = km[placed][::every], correlation[placed][::every], weight[placed][::every]
        fits = []
        for power in (0.5, 0.75, 1.0):
            for reach in np.geomspace(0.05, 200, 80) * max(float(np.median(d)), _SAME_SPOT_KM):
                decay = np.exp(-((d / reach) ** power))
                top = float(np.clip((w * decay) @ r / max((w * decay) @ decay, 1e-300), 0, 0.999))
                fits.append((w @ (r - top * decay) ** 2, top, float(reach), power))
        return cls(*min(fits)[1:])


SpatialCorrelation = Union[np.ndarray, "tuple[Correlogram, ...]"]  # a matrix or a curve for each period


def by_distance(correlation: np.ndarray, weight: np.ndarray, km: np.ndarray) -> np.ndarray:
    """What each pair's distance would lead one to expect; the mean of all pairs where it is not known."""
    known = np.isfinite(correlation) & (weight > 0)
    mean = np.average(correlation[known], weights=weight[known]) if known.any() else 0
    return np.where(np.isnan(km), mean, Correlogram.fit(correlation, weight, km)(km))


def matrices(linkage: SpatialCorrelation, stations: Stations) -> Iterator[np.ndarray]:
    if isinstance(linkage, np.ndarray):
        yield from linkage
        return
    km = stations.distances_km()
    for curve in linkage:
        np.fill_diagonal(matrix := curve(km), 1)
        yield matrix


def curves(linkage: SpatialCorrelation, stations: Stations) -> tuple[Correlogram, ...]:
    if not isinstance(linkage, np.ndarray):
        return linkage
    pairs = np.triu_indices(len(stations), 1)
    km = stations.distances_km()[pairs]
    return tuple(Correlogram.fit(matrix[pairs], np.ones(len(km)), km) for matrix in linkage)


def mixers(linkage: SpatialCorrelation, stations: Stations) -> list[np.ndarray]:
    """For each period, the matrix that turns a row of independent normals into correlated ones."""
    return [symmetric_power(matrix, 0.5).astype(np.float32) for matrix in matrices(linkage, stations)]


def mixed(noise: np.ndarray, mixer: np.ndarray, out: np.ndarray | None = None) -> np.ndarray:
    """noise @ mixer, in pieces too small for BLAS to start threads of its own, which would fight ours."""
    flat, rows = noise.reshape(-1, len(mixer)), _MOST_FOR_ONE_THREAD // mixer.size // 8 * 8
    result = np.empty_like(flat) if out is None else out
    whole, pieces = len(flat) // rows * rows if rows else 0, (-1, max(rows, 1), len(mixer))
    np.matmul(flat[:whole].reshape(pieces), mixer, out=result[:whole].reshape(pieces))
    np.matmul(flat[whole:], mixer, out=result[whole:])
    return result.reshape(noise.shape)
