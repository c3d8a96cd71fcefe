"""Each period's ratios of rain to normal, kriged from the gauges that report in it.

    ratio(place) = mean + dryness(place) * departure(place)

`mean` is the period's own, and unknown. `departure` has one `Covariance` for each season, up to a scale that is also
the period's own, and each gauge adds its own noise. Ratios vary more where rain is scarce, so

    dryness = (normal / the network's typical normal of that month) ^ -power

Divided by dryness, this is kriging with the drift 1 / dryness. If no gauge has rain, every estimate is exactly zero.

The gauges' covariance is inverted once for each season. With Q that inverse, and m the gauges that are missing in a
period, the inverse for the others is Q - Q[:, m] inv(Q[m, m]) Q[m, :]. So a period costs only the cube of its gaps.
"""

from __future__ import annotations

from dataclasses import dataclass
from typing import NamedTuple

import numpy as np
from scipy import linalg
from scipy.linalg import blas, lapack

from ..immutable import Result
from ..stats.moments import ratio_or_nan
from .covariance import Covariance
from .places import Places

# Both are tuned.
_USUAL_SCORE = 2.0  # standard errors, up to which a gauge is taken as it is
_DRAWN_BACK = 0.7  # of what lies beyond


class Solved(NamedTuple):
    """Some periods' kriging equations in their dual form. Arrays are by period, and then by gauge."""

    mean: np.ndarray  # NaN where no gauge reports
    dual_weights: np.ndarray  # inv(C) (values - mean * drift); 0 at a missing gauge
    solved_drift: np.ndarray  # inv(C) drift
    drift_precision: np.ndarray  # drift' inv(C) drift
    scale: np.ndarray  # the variance of the period's departures over that of the covariance
    left_out_precision: np.ndarray  # 1 / each gauge's leave-one-out variance, if it was asked for


def inverse_factor(matrix: np.ndarray) -> np.ndarray:
    """inv(L) for matrix = LL'."""
    factor, failed = lapack.dpotrf(matrix, lower=True, clean=True)
    if failed:
        raise np.linalg.LinAlgError("The gauges' covariances are not positive definite.")
    inverse, _ = lapack.dtrtri(factor, lower=True, overwrite_c=True)
    return inverse


@dataclass(frozen=True, eq=False, repr=False)
class SeasonKriging(Result):
    """The equations of all the gauges in one season."""

    gauges: Places
    covariance: Covariance
    noise: np.ndarray  # each gauge's own variance, in the place of the nugget
    matrix: np.ndarray  # C, with that noise
    precision: np.ndarray  # Q

    @classmethod
    def of(cls, gauges: Places, covariance: Covariance, noise: np.ndarray) -> SeasonKriging:
        """With its matrix inverted."""
        matrix = covariance.between(gauges, gauges) + np.diag(noise)
        return cls(gauges, covariance, noise=noise, matrix=matrix, precision=linalg.inv(matrix))

    def missing_factor(self, missing: np.ndarray) -> np.ndarray:
        """F such that F'F is the covariance of the `missing` gauges (positions), given all the others."""
        return inverse_factor(self.precision.take(missing, axis=0).take(missing, axis=1))

    def _solve(self, present: np.ndarray, sides: np.ndarray, with_diagonal: bool) -> tuple[np.ndarray, np.ndarray]:
        """inv(C) of the `present` gauges times `sides`, which are 0 at the others; and its diagonal."""
        missing = np.flatnonzero(~present)
        diagonal = np.zeros(len(present))
        if len(missing) > len(present) / 2:  # the equations of the others are then the smaller
            reporting = np.flatnonzero(present)
            factor = inverse_factor(self.matrix[reporting][:, reporting])
            solved = np.zeros_like(sides)
            solved[reporting] = factor.T @ (factor @ sides[reporting])
            diagonal[reporting] = (factor**2).sum(axis=0)
            return solved, diagonal
        solved = self.precision @ sides
        diagonal += self.precision.diagonal()
        if len(missing):
            factor = self.missing_factor(missing)
            rows = self.precision[missing]
            solved -= rows.T @ (factor.T @ (factor @ solved[missing]))
            if with_diagonal:
                whitened = blas.dtrmm(1.0, factor, rows.T, side=1, lower=True, trans_a=True, overwrite_b=True)
                diagonal -= np.einsum("gm,gm->g", whitened, whitened)
        return solved * present[:, None], diagonal * present

    def solve(self, values: np.ndarray, drift: np.ndarray, *, leave_one_out: bool = False) -> Solved:
        """For `values` and their `drift`, both shaped (periods, gauges), with NaN for a missing value."""
        present = ~np.isnan(values)
        values = np.nan_to_num(values)
        drift = drift * present
        solved_values, solved_drift, diagonal = np.zeros((3, *values.shape))
        patterns: dict[bytes, list[int]] = {}
        for period in np.flatnonzero(present.any(axis=1)).tolist():
            patterns.setdefault(present[period].tobytes(), []).append(period)
        for periods in patterns.values():
            sides = np.vstack([values[periods], drift[periods]]).T
            solved, diagonal[periods] = self._solve(present[periods[0]], sides, leave_one_out)
            solved_values[periods], solved_drift[periods] = np.split(solved.T, 2)

        count = present.sum(axis=1)
        drift_precision = np.where(count > 0, (solved_drift * drift).sum(axis=1), np.nan)
        mean = (solved_values * drift).sum(axis=1) / drift_precision
        dual_weights = solved_values - np.nan_to_num(mean)[:, None] * solved_drift
        return Solved(
            mean=mean,
            dual_weights=dual_weights,
            solved_drift=solved_drift,
            drift_precision=drift_precision,
            scale=np.maximum((dual_weights * values).sum(axis=1), 0) / np.maximum(count - 1, 1),
            left_out_precision=diagonal - solved_drift**2 / drift_precision[:, None],
        )

    def with_shrunk_mean(self, solved: Solved, drift: np.ndarray, *, prior_variance: float) -> Solved:
        """With each period's mean drawn towards 1, as far as the missing gauges leave it in doubt.

            mean += (1 - mean) v / (v + prior variance),    v = scale (1 / drift precision - 1 / that of all gauges)

        Otherwise a desert that had five times its normal would give the same ratio to a wet coast that is late. Near
        the gauges that report, the dual weights make up for the change.
        """
        of_all_gauges = ((drift @ self.precision) * drift).sum(axis=1)
        doubt = solved.scale * np.maximum(1 / solved.drift_precision - 1 / of_all_gauges, 0)
        change = np.nan_to_num((1 - solved.mean) * ratio_or_nan(doubt, doubt + prior_variance))
        dual_weights = solved.dual_weights - change[:, None] * solved.solved_drift
        return solved._replace(mean=solved.mean + change, dual_weights=dual_weights)

    def tempered(self, values: np.ndarray, drift: np.ndarray) -> np.ndarray:
        """The values, with any that is far from what the others predict drawn part of the way back (Huber 1964).

        A cloudburst on one gauge says less about the places around it than a normal distribution supposes. But
        others fall between the gauges, so what is taken off is shared among them all, and the period keeps its sum.
        """
        solved = self.solve(values, drift, leave_one_out=True)
        precision = np.where(solved.left_out_precision > 1e-9, solved.left_out_precision, np.inf)
        errors = solved.dual_weights / precision
        limit = _USUAL_SCORE * np.sqrt(solved.scale[:, None] / precision)
        tempered = np.maximum(values - _DRAWN_BACK * (errors - errors.clip(-limit, limit)), 0)
        kept = np.nansum(tempered, axis=1, keepdims=True)
        return tempered * np.divide(
            np.nansum(values, axis=1, keepdims=True), kept, out=np.ones_like(kept), where=kept > 0
        )
