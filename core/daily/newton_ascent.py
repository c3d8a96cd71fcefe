"""Newton's method for the maxima of many small problems at once.

A network has tens of thousands of spell likelihoods to maximize, and scipy's optimizers take one at a time.
"""

from __future__ import annotations

from typing import Callable, NamedTuple

import numpy as np
from numpy.typing import ArrayLike

_MOST_STEPS = 80
_LONGEST_STEP = 1.5  # in any one parameter
_FIRST_DAMPING = 0.1
_DAMPING_AFTER_GAIN = 0.25  # factors on the damping, after a step that gained and after one that did not
_DAMPING_AFTER_LOSS = 12
_HOPELESS_DAMPING = 1e6  # a problem whose damping has grown to this is left where it is
_CONVERGED = 1e-3  # Newton's decrement, which is twice the gain that a full step promises
_LEAST_CURVATURE = 1e-3  # keeps that decrement finite along a flat ridge


class Derivatives(NamedTuple):
    """A function at one point for each problem."""

    value: np.ndarray  # (problems,)
    gradient: np.ndarray  # (problems, parameters)
    hessian: np.ndarray  # (problems, parameters, parameters)


def maximize(
    derivatives: Callable[[np.ndarray, np.ndarray], Derivatives], start: np.ndarray, limits: ArrayLike
) -> tuple[np.ndarray, np.ndarray]:
    """The local maximum that each problem reaches from its start, by damped Newton steps within limits.

    Along each eigenvector of the Hessian, the step is slope / (|curvature| + damping). The absolute value makes it
    lead uphill at a saddle too. A step that does not gain is taken back, and tried again with more damping.

    Args:
        derivatives: Called with points shaped (some problems, parameters), and the numbers of those problems.
        start: Shaped (problems, parameters).
        limits: The lowest and highest value of each parameter, shaped (parameters, 2).

    Returns:
        The points, shaped as `start`, and the function's value at each.
    """
    lowest, highest = np.transpose(limits)
    point = start.copy()
    active = np.arange(len(start))
    value, gradient, hessian = derivatives(point, active)
    damping = np.full(len(point), _FIRST_DAMPING)
    for _ in range(_MOST_STEPS):
        here = point[active]
        uphill = gradient[active]
        held_at_limit = ((here <= lowest) & (uphill < 0)) | ((here >= highest) & (uphill > 0))
        free = ~held_at_limit
        curvature, axes = np.linalg.eigh(hessian[active] * free[:, :, None] * free[:, None, :])
        slope = np.einsum("pij,pi->pj", axes, uphill * free)
        step = np.einsum("pij,pj->pi", axes, slope / (np.abs(curvature) + damping[active, None]))
        shortening = np.maximum(np.abs(step).max(axis=1, keepdims=True) / _LONGEST_STEP, 1)
        trial_point = np.clip(here + step / shortening, lowest, highest)

        trial = derivatives(trial_point, active)
        gained = trial.value > value[active]
        moved = active[gained]
        point[moved] = trial_point[gained]
        value[moved] = trial.value[gained]
        gradient[moved] = trial.gradient[gained]
        hessian[moved] = trial.hessian[gained]
        damping[active] *= np.where(gained, _DAMPING_AFTER_GAIN, _DAMPING_AFTER_LOSS)

        decrement = (slope**2 / (np.abs(curvature) + _LEAST_CURVATURE)).sum(axis=1)
        active = active[(decrement > _CONVERGED) & (damping[active] < _HOPELESS_DAMPING)]
        if not len(active):
            break
    return point, value
