"""Two estimators of A and B in the multisite AR(1) model Z(t) = A Z(t-1) + B V(t) (Matalas 1967)."""

from __future__ import annotations

from typing import NamedTuple

import numpy as np

from ..errors import InputError
from ..messages import Note, info, warning, with_advice
from ..options.annual import METHOD
from ..phrases import phrase
from ..progress import Progress
from ..stats.correlation import symmetric_power
from .dependence import gauge_dependence
from .pooling import pooled_correlation
from .preparation import Prepared

LAG_CORRELATION_CODE = "lag_correlation"  # of the note that states it, which an outlook leaves out

_HIGHEST_CONDITION_NUMBER = 1e10  # beyond it, a covariance matrix counts as singular
_LEAST_EIGENVALUE = 1e-10  # of a matrix that counts as positive definite
_AMPLE_YEARS_PER_GAUGE = 10  # with fewer, the user is warned that the full matrix A is overfitted


class Coefficients(NamedTuple):
    """The matrices A and B, each shaped (gauges, gauges), and notes on their estimation."""

    a: np.ndarray
    b: np.ndarray
    notes: list[Note]
    is_joint: bool = True  # if not, B is diagonal, and only each gauge's own distribution is right


def matalas(scores: np.ndarray) -> Coefficients:
    """The moment estimator as Matalas (1967) published it.

    With z(t) the column of the gauges' scores in year t of n, each standardised by its mean and SD:

        S0   = sum of z(t) z(t)' / (n - 1)        the lag-0 covariance
        S1   = sum of z(t) z(t-1)' / (n - 1)      the lag-1 covariance
        A    = S1 S0⁻¹
        B B' = S0 - A S0 A'

    B is the Cholesky factor, or the symmetric square root if there is none.

    Args:
        scores: Shaped (years, gauges), with no gaps. There must be more years than gauges.
    """
    year_count, gauge_count = scores.shape
    way_out = f"Use {METHOD}=shrunk, or select fewer gauges."
    if gauge_count >= year_count:
        raise InputError(
            f"The matalas estimator needs more years than gauges, and here are {gauge_count} gauges and {year_count} "
            f"years, so their covariance matrix is singular. {way_out}"
        )

    z = (scores - scores.mean(axis=0)) / scores.std(axis=0, ddof=1)
    s0 = z.T @ z / (year_count - 1)
    s1 = z[1:].T @ z[:-1] / (year_count - 1)
    if np.linalg.cond(s0) > _HIGHEST_CONDITION_NUMBER:
        raise InputError(
            "The matalas estimator cannot tell these gauges apart: one is a copy or an exact mix of others, "
            f"perhaps through gap filling, so their covariance matrix is singular. {way_out}"
        )
    a = np.linalg.solve(s0, s1.T).T
    residual_covariance = s0 - a @ s0 @ a.T

    notes = []
    if year_count < _AMPLE_YEARS_PER_GAUGE * gauge_count:
        text = with_advice(
            phrase(
                "The matalas estimator fits {count} coefficients a gauge to {years} years. It mistakes noise for "
                "memory, so its forecasts are overconfident.",
                count=gauge_count,
                years=year_count,
            ),
            phrase("{option}=shrunk is not.", option=METHOD),
        )
        notes.append(warning("overfitted", text))
    if np.linalg.eigvalsh(residual_covariance).min() > _LEAST_EIGENVALUE:
        b = np.linalg.cholesky(residual_covariance)
    else:
        b = symmetric_power(residual_covariance, 0.5)
        text = phrase("The residual covariance has no Cholesky factor, so B is its symmetric square root.")
        notes.append(warning("no_cholesky_factor", text))
    return Coefficients(a, b, notes)


def shrunk(prepared: Prepared, progress: Progress, *, jointly: bool = True) -> Coefficients:
    """The estimator that has one lag-1 coefficient and so is sound for any number of gauges.

        A = ρ I
        B = sqrt(1 - ρ²) L,  where L L' = R

    R is the correlation matrix of the scores, from `gauge_dependence`, and is also the model's stationary covariance.
    ρ is the lag-1 correlation of all gauges together, shrunk towards zero by `pooled_correlation`. Missing years take
    no part in it, since their estimates would only repeat the neighbours. Unless `jointly`, a large network has L = I.
    """
    among, correlation, is_of_all, mean_repair = gauge_dependence(
        prepared.series,
        rain=prepared.detrended,
        scores=prepared.scores,
        marginals=prepared.marginals,
        jointly=jointly,
        progress=progress,
    )
    scores = np.where(prepared.series.mostly_observed, prepared.scores, np.nan)
    rho = pooled_correlation(scores, scores, between_gauges=correlation, lag=1, among=among)
    ones = np.ones(len(prepared.marginals))
    a = np.diag(rho * ones)
    noise_sd = np.sqrt(1 - rho**2)
    b = noise_sd * np.linalg.cholesky(correlation) if is_of_all else np.diag(noise_sd * ones)

    text = f"The network's lag-1 correlation is {rho:.2f}: last year explains {rho**2:.1%} of next year's variance."
    notes = [info(LAG_CORRELATION_CODE, text)]
    if mean_repair:
        text = (
            f"The correlation matrix was repaired to be positive definite; a pair moved {mean_repair:.3f} on average."
        )
        notes.append(info("correlation_repaired", text))
    return Coefficients(a, b, notes, is_joint=is_of_all)
