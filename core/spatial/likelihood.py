"""The restricted likelihood (REML) of a spatial correlation, with the nugget and the sill profiled out."""

from __future__ import annotations

from collections.abc import Callable
from typing import NamedTuple

import numpy as np
from scipy import linalg

from .kriging_system import drift_basis

# These bound the time of a fit, which grows as the cube of a group's size.
_LARGEST_GROUP = 200
_MOST_GROUPS = 8
_LEAST_EIGENVALUE = 1e-12  # rounding can make one negative


class NuggetFit(NamedTuple):
    """The likeliest nugget and partial sill for one correlation function."""

    log_likelihood: float
    nugget: float
    partial_sill: float


class NuggetProfile(NamedTuple):
    """For one correlation function and each share of the nugget: the likeliest sill, and its log-likelihood."""

    log_likelihoods: np.ndarray
    sills: np.ndarray


class _Group(NamedTuple):
    xy: np.ndarray
    contrasts: np.ndarray  # K, shaped (gauges, contrasts): orthonormal, and orthogonal to the drift terms
    data: np.ndarray  # K'z, shaped (contrasts, fields)


class RestrictedLikelihood:
    """The likelihood of contrasts of the values that are blind to their mean and drift.

    The covariance is sill * (p I + (1 - p) R), for a correlation matrix R and the nugget's share p. Let K'RK have the
    eigenvalues e, and let y be the n contrasts K'z along its eigenvectors. With v = p + (1 - p) e, the likeliest sill
    is mean(y² / v), and the log-likelihood is -(n log(sill) + sum(log(v))) / 2 plus a constant.

    Several fields count as one: their y² are averaged. A large network is cut into compact groups of gauges, of which
    up to eight are used and taken as independent.

    Parameters:
        xy: The gauges' places in kilometres, shaped (gauges, 2).
        values: Shaped (gauges,) or (gauges, fields).
        drift: The external variable at each gauge, or None.
    """

    def __init__(self, xy: np.ndarray, values: np.ndarray, drift: np.ndarray | None) -> None:
        fields = values.reshape(len(xy), -1)
        groups = _compact_groups(xy, np.arange(len(xy)))
        evenly_spaced = np.linspace(0, len(groups) - 1, _MOST_GROUPS).round().astype(int)
        self._variance = float(values.var())
        self._groups = []
        for number in np.unique(evenly_spaced):
            gauges = groups[number]
            basis = drift_basis(len(gauges), None if drift is None else drift[gauges])
            contrasts = linalg.null_space(basis.T)
            self._groups.append(_Group(xy[gauges], contrasts, contrasts.T @ fields[gauges]))
        self._count = sum(len(group.data) for group in self._groups)

    def best_nugget(self, correlation: Callable[[np.ndarray], np.ndarray], nugget_shares: np.ndarray) -> NuggetFit:
        """The best of these shares of the sill. `correlation` takes places and gives their correlation matrix."""
        log_likelihoods, sills = self.profile(correlation, nugget_shares)
        best = int(log_likelihoods.argmax())
        nugget = float(sills[best] * nugget_shares[best])
        return NuggetFit(float(log_likelihoods[best]), nugget, partial_sill=float(sills[best]) - nugget)

    def profile(self, correlation: Callable[[np.ndarray], np.ndarray], nugget_shares: np.ndarray) -> NuggetProfile:
        """The fit at every one of these shares of the sill. The parameters are as in `best_nugget`."""
        eigenvalues = []
        squares = []
        for group in self._groups:
            values, vectors = np.linalg.eigh(group.contrasts.T @ correlation(group.xy) @ group.contrasts)
            eigenvalues.append(values.clip(_LEAST_EIGENVALUE))
            squares.append(((vectors.T @ group.data) ** 2).mean(axis=1))

        shares = nugget_shares[:, None]
        variances = shares + (1 - shares) * np.concatenate(eigenvalues)
        sills = (np.concatenate(squares) / variances).mean(axis=1)
        log_likelihoods = -0.5 * (self._count * np.log(sills) + np.log(variances).sum(axis=1))
        return NuggetProfile(log_likelihoods, sills)

    def noise_variance(self) -> float:
        """The likeliest variance if the values have no spatial correlation."""
        return float(sum((group.data**2).mean(axis=1).sum() for group in self._groups) / self._count)

    def has_no_residuals(self) -> bool:
        """Whether the drift explains everything but rounding."""
        return self.noise_variance() <= 1e-18 * self._variance

    def noise_log_likelihood(self) -> float:
        """The log-likelihood of that pure nugget."""
        return float(-0.5 * self._count * np.log(self.noise_variance()))


def _compact_groups(xy: np.ndarray, gauges: np.ndarray) -> list[np.ndarray]:
    """Halve the gauges across their longer side, again and again, so that most close pairs stay together."""
    if len(gauges) <= _LARGEST_GROUP:
        return [gauges]
    longer_axis = np.ptp(xy[gauges], axis=0).argmax()
    ordered = gauges[np.argsort(xy[gauges, longer_axis], kind="stable")]
    first, second = np.array_split(ordered, 2)
    return _compact_groups(xy, first) + _compact_groups(xy, second)
