"""Fitting a `Covariance` by its posterior mode: restricted maximum likelihood, with weak normal priors.

The priors matter only where the gauges are few, and there they keep the fit from a pure nugget and a flat map. The
likelihood is a product over blocks, each of nearby gauges, so its cost does not grow with the network.

A block has the values z, the drift f and the covariance C. With P = inv(C) - inv(C) f f' inv(C) / (f' inv(C) f), its
misfit, which is twice the negative log-likelihood, is

    ln|C| + ln(f' inv(C) f) + z'Pz

If each block has a scale of its own, as wet and dry periods have, the last term is (n - 1) ln(z'Pz) for n gauges.
"""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from typing import NamedTuple

import numpy as np
from scipy import optimize

from ..progress import Progress
from .covariance import Covariance
from .places import Places
from .ratios import inverse_factor

_SIGNED = ("stretch_east", "stretch_diagonal")  # the others are positive, and are sought as logarithms
_FARTHEST_SDS = 4  # from the prior, that the search may go
_MOST_STEPS = 25
_CLOSE_ENOUGH = 0.05  # a step that lowers the misfit by less than about this ends the search


@dataclass(frozen=True, eq=False)
class Zone:
    """Nearby gauges, and the blocks of values that they give."""

    places: Places
    values: np.ndarray  # shaped (blocks, gauges, fields), NaN where missing; a block's fields share their gaps
    drift: np.ndarray  # shaped (blocks, gauges)
    years: np.ndarray  # by gauge, for the variance of sampling; infinite where there is none


def compact_groups(xy: np.ndarray, largest: int) -> list[np.ndarray]:
    """The gauges' positions, halved across their longer side until no group has more than `largest`."""
    groups = [np.arange(len(xy))]
    while len(groups[0]) > largest:
        halves = []
        for group in groups:
            longer_axis = np.ptp(xy[group], axis=0).argmax()
            halves += np.array_split(group[np.argsort(xy[group, longer_axis], kind="stable")], 2)
        groups = halves
    return groups


def _with_noise(covariance: Covariance, zone: Zone) -> np.ndarray:
    matrix = covariance.between(zone.places, zone.places)
    matrix[np.diag_indices(len(matrix))] += covariance.nugget + covariance.sampling / zone.years
    return matrix


class _Misfit(NamedTuple):
    value: float
    by_entry: np.ndarray  # its derivative by each entry of the zone's covariance


def _zone_misfit(matrix: np.ndarray, zone: Zone, own_scales: bool) -> _Misfit:
    present = ~np.isnan(zone.values[:, :, 0])
    both_present = present[:, :, None] & present[:, None, :]
    fields = zone.values.shape[2]
    # An absent gauge becomes independent of the rest, with a variance of 1, and so adds nothing.
    matrices = np.where(both_present, matrix, np.eye(len(matrix)))
    factors = np.array([inverse_factor(each) for each in matrices])
    log_determinant = -2 * np.log(factors.diagonal(axis1=1, axis2=2)).sum(axis=1)
    inverse = factors.swapaxes(1, 2) @ factors * both_present

    solved_drift = inverse @ zone.drift[:, :, None]
    drift_precision = (solved_drift[:, :, 0] * zone.drift).sum(axis=1)
    projection = inverse - solved_drift * solved_drift.swapaxes(1, 2) / drift_precision[:, None, None]
    values = np.nan_to_num(zone.values)
    solved = projection @ values
    squares = (solved * values).sum(axis=(1, 2))

    misfit = fields * (log_determinant + np.log(drift_precision))
    if own_scales:
        freedom = fields * (present.sum(axis=1) - 1)
        misfit += freedom * np.log(squares)
        solved *= np.sqrt(freedom / squares)[:, None, None]
    else:
        misfit += squares
    side_by_side = np.concatenate(solved, axis=1)
    return _Misfit(float(misfit.sum()), fields * projection.sum(axis=0) - side_by_side @ side_by_side.T)


def fit_covariance(
    zones: Sequence[Zone],
    prior: Covariance,
    prior_sds: Mapping[str, float],
    *,
    own_scales: bool = False,
    weight: float = 1.0,
    progress: Progress,
) -> Covariance:
    """The likeliest covariance. Only the parameters in `prior_sds` are sought.

    Parameters:
        prior: The centre of the priors, and where the search starts.
        prior_sds: Of each parameter's logarithm, or of a stretch itself.
        own_scales: Whether each block has a variance of its own, so that only the covariance's shape is fitted.
        weight: Of the likelihood against the priors. It is under 1 where the fields repeat each other.
    """

    def covariance_at(point: np.ndarray) -> Covariance:
        """`point` is in standard deviations from the prior."""
        changes = {}
        for (name, sd), distance in zip(prior_sds.items(), point.tolist()):
            centre = getattr(prior, name)
            changes[name] = centre + sd * distance if name in _SIGNED else centre * float(np.exp(sd * distance))
        return replace(prior, **changes)

    def misfit_and_gradient(point: np.ndarray) -> tuple[float, np.ndarray]:
        progress.check()
        covariance = covariance_at(point)
        total = float(point @ point)
        gradient = 2 * point
        for zone in zones:
            misfit = _zone_misfit(_with_noise(covariance, zone), zone, own_scales)
            by_noise = misfit.by_entry.diagonal()
            derivatives = covariance.derivatives(zone.places, misfit.by_entry)
            derivatives["nugget"] = covariance.nugget * by_noise.sum()
            derivatives["sampling"] = covariance.sampling * (by_noise / zone.years).sum()
            total += weight * misfit.value
            gradient += weight * np.array([sd * derivatives[name] for name, sd in prior_sds.items()])
        return total, gradient

    if not zones:
        return prior
    start = np.zeros(len(prior_sds))
    at_start, _ = misfit_and_gradient(start)
    found = optimize.minimize(
        misfit_and_gradient,
        start,
        jac=True,
        method="L-BFGS-B",
        bounds=[(-_FARTHEST_SDS, _FARTHEST_SDS)] * len(start),
        options={"maxiter": _MOST_STEPS, "ftol": _CLOSE_ENOUGH / max(abs(at_start), 1)},
    )
    return covariance_at(found.x)
