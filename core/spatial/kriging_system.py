"""The kriging equations, under every kind of kriging in this package.

For gauges with covariances C and drift terms F, a target with covariances c to the gauges, drift terms f and
variance c0 has the weights w and Lagrange multipliers m of

    C w + F m = c
    F' w      = f

and the kriging variance c0 - w'c - m'f. With no F this is simple kriging, with a column of ones it is ordinary
kriging, and with a column of heights too it is kriging with an external drift. The target may be a point, the mean
of an area or any other weighted sum: only c, f and c0 differ. Nothing here knows of places or variograms.

`KrigingSystem` factorises the equations of one set of gauges, to serve many targets and fields. `solve_each` solves
a stack of small ones at once, where every target has gauges of its own.
"""

from __future__ import annotations

from collections.abc import Sequence
from functools import cached_property
from typing import NamedTuple

import numpy as np
from scipy.linalg import blas, lapack

from ..errors import not_none

# The reciprocal of the condition number. Below this, fewer than five of a float's sixteen digits would be right.
_LEAST_CONDITION = 1e-11
# Keeps the leave-one-out variance finite where the other gauges are too few to predict a gauge at all.
_LEAST_PRECISION = 1e-300


class Targets(NamedTuple):
    """What is to be estimated: the right-hand side of the equations."""

    covariance: np.ndarray  # c, shaped (targets, gauges)
    variance: np.ndarray | float  # c0, by target or one for all
    basis: np.ndarray | None = None  # f, shaped (targets, terms); None for simple kriging


class Solution(NamedTuple):
    """Kriging weights shaped (targets, gauges), and each target's kriging variance."""

    weights: np.ndarray
    variance: np.ndarray


class Prediction(NamedTuple):
    """Kriged values, and the kriging variance of each place, which all fields share."""

    values: np.ndarray
    variance: np.ndarray


def drift_basis(count: int, drift: np.ndarray | None = None) -> np.ndarray:
    """The drift terms of `count` places, shaped (count, terms): a column of ones, and then `drift` if there is one."""
    ones = np.ones((count, 1))
    return ones if drift is None else np.column_stack([ones, drift])


class KrigingSystem:
    """The equations of one set of gauges with an unknown mean, factorised once.

    With C = LL' and inv(L) F = QR, a target has u = inv(L) c and e = Q'u - inv(R') f. Its weights are
    inv(L') (u - Q e), and its variance is c0 - |u|² + |e|², whose last term is the cost of not knowing the drift.

    Parameters:
        covariance: C, shaped (gauges, gauges), with the nugget on its diagonal.
        basis: F, shaped (gauges, terms), as `drift_basis` gives it. Its first column is ones.
        offset: A constant that makes C positive definite when it is added to every entry, for a variogram with no
            sill. It changes no result, since the unknown mean absorbs it.
        trial_nuggets: Rising amounts to try on the diagonal, until C is well conditioned. The one that was taken
            becomes `added_nugget`.
    """

    def __init__(
        self, covariance: np.ndarray, basis: np.ndarray, *, offset: float = 0.0, trial_nuggets: Sequence[float] = (0.0,)
    ) -> None:
        self._offset = offset
        factor, self.added_nugget = _stable_cholesky(covariance + offset, trial_nuggets)
        self._whitening, _ = lapack.dtrtri(factor, lower=True, overwrite_c=True)  # inv(L)
        self._q, self._r_inverse = _q_and_r_inverse(self._whitening @ basis)
        self._drift_weights = self._whitening.T @ self._q  # inv(L') Q

    def solve(self, targets: Targets) -> Solution:
        """The weights and the kriging variance of each target."""
        whitened = blas.dtrmm(1.0, self._whitening, targets.covariance.T, lower=True)
        drift_error = self._q.T @ whitened - self._r_inverse.T @ not_none(targets.basis).T
        variance = self._variance(targets, whitened, drift_error)
        whitened -= (drift_error.T @ self._q.T).T  # transposed twice, to match the memory order that BLAS returns
        weights = blas.dtrmm(1.0, self._whitening, whitened, lower=True, trans_a=True, overwrite_b=True)
        return Solution(weights.T, variance)

    def with_values(self, values: np.ndarray) -> DualKriging:
        """The system solved for these values, shaped (gauges, fields), ready to predict them anywhere."""
        return DualKriging(self, values)

    def _variance(self, targets: Targets, whitened: np.ndarray, drift_error: np.ndarray) -> np.ndarray:
        variance = targets.variance - _column_squares(whitened) + _column_squares(drift_error)
        if self._offset and targets.basis is not None:
            # The offset is in C alone. That leaves the weights as they are, and adds offset * sum(w)² here.
            variance -= self._offset * targets.basis[:, 0] ** 2
        return np.maximum(variance, 0)


class DualKriging:
    """Kriging in its dual form: a prediction is c'd + f'b, so no target's weights need be found.

    The drift's `coefficients` b, shaped (terms, fields), are those of generalised least squares, and the dual weights
    are d = inv(C) (z - F b) for the values z.
    """

    def __init__(self, system: KrigingSystem, values: np.ndarray) -> None:
        self._system = system
        self._fields = values.shape[1]
        whitened = system._whitening @ values
        along_drift = system._q.T @ whitened
        self.coefficients = system._r_inverse @ along_drift
        self._dual_weights = system._whitening.T @ (whitened - system._q @ along_drift)

    def values_at(self, targets: Targets) -> np.ndarray:
        """Values shaped (fields, targets), without the variances, which cost far more."""
        return self._dual_weights.T @ targets.covariance.T + self.coefficients.T @ not_none(targets.basis).T

    def predict(self, targets: Targets) -> Prediction:
        """Values shaped (fields, targets), and variances. It works in `targets.covariance`, which is lost."""
        system = self._system
        # One product gives the predictions and, in the rows after them, the e that the variance needs.
        products = self._covariance_factors @ targets.covariance.T
        products += self._basis_factors @ not_none(targets.basis).T
        whitened = blas.dtrmm(1.0, system._whitening, targets.covariance.T, lower=True, overwrite_b=True)
        variance = system._variance(targets, whitened, drift_error=products[self._fields :])
        return Prediction(products[: self._fields], variance)

    def leave_one_out_errors(self) -> Prediction:
        """Each gauge's value less the others' prediction of it, shaped (gauges, fields), and that error's variance.

        With P the gauges' block of the inverse of the whole system, these are d / diag(P) and 1 / diag(P)
        (Dubrule 1983).
        """
        system = self._system
        precision = (system._whitening**2).sum(axis=0) - (system._drift_weights**2).sum(axis=1)
        precision = np.maximum(precision, _LEAST_PRECISION)
        return Prediction(self._dual_weights / precision[:, None], 1 / precision)

    @cached_property
    def _covariance_factors(self) -> np.ndarray:
        return np.ascontiguousarray(np.hstack([self._dual_weights, self._system._drift_weights]).T)

    @cached_property
    def _basis_factors(self) -> np.ndarray:
        return np.vstack([self.coefficients.T, -self._system._r_inverse.T])


def solve_each(covariances: np.ndarray, targets: Targets, basis: np.ndarray | None = None) -> Solution:
    """The weights and kriging variances of targets that each have their own gauges, as in a moving window.

    Parameters:
        covariances: Each target's C, shaped (targets, gauges, gauges). It need not be positive definite.
        targets: With covariances to each one's own gauges.
        basis: Each target's F, shaped (targets, gauges, terms), or (gauges, terms) if all have the same. None gives
            simple kriging, of departures from a known mean.
    """
    gauges = covariances.shape[-1]
    matrices = covariances
    right_sides = targets.covariance
    if basis is not None:
        size = gauges + basis.shape[-1]
        matrices = np.zeros((len(covariances), size, size))
        matrices[:, :gauges, :gauges] = covariances
        matrices[:, :gauges, gauges:] = basis
        matrices[:, gauges:, :gauges] = basis.swapaxes(-1, -2)
        right_sides = np.hstack([targets.covariance, not_none(targets.basis)])
    unknowns = np.linalg.solve(matrices, right_sides[:, :, None])[:, :, 0]
    variance = targets.variance - (unknowns * right_sides).sum(axis=1)
    return Solution(unknowns[:, :gauges], np.maximum(variance, 0))


def _stable_cholesky(matrix: np.ndarray, trial_nuggets: Sequence[float]) -> tuple[np.ndarray, float]:
    """The lower factor with the first nugget that conditions the matrix well, or else the last; and that nugget."""
    diagonal = matrix.diagonal().copy()
    for nugget in trial_nuggets:
        np.fill_diagonal(matrix, diagonal + nugget)
        factor, failed = lapack.dpotrf(matrix, lower=True, clean=True)
        if not failed and (nugget == trial_nuggets[-1] or _is_well_conditioned(matrix, factor)):
            return factor, nugget
    raise np.linalg.LinAlgError("The gauges' covariances are not positive definite.")


def _is_well_conditioned(matrix: np.ndarray, factor: np.ndarray) -> bool:
    reciprocal_condition, _ = lapack.dpocon(factor, np.abs(matrix).sum(axis=0).max(), "L")
    return bool(reciprocal_condition > _LEAST_CONDITION)


def _q_and_r_inverse(matrix: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
    """Of matrix = QR. LAPACK is called directly, since areal rain builds a small system for every pattern of gaps."""
    packed, reflectors, _, _ = lapack.dgeqrf(matrix)
    q, _, _ = lapack.dorgqr(packed, reflectors)
    r = packed[: matrix.shape[1]]
    for row in range(1, len(r)):  # below its diagonal, LAPACK has stored the reflectors
        r[row, :row] = 0
    r_inverse, singular = lapack.dtrtri(r)
    if singular:
        raise np.linalg.LinAlgError("The drift is the same at every gauge.")
    return np.ascontiguousarray(q), r_inverse


def _column_squares(matrix: np.ndarray) -> np.ndarray:
    return np.einsum("ij,ij->j", matrix, matrix)
