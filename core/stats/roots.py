"""Root finding for whole arrays of equations at once. For a single equation, use `scipy.optimize.brentq`.

Each method takes a fixed number of steps, so that one element's root never depends on the others in its array.
"""

from __future__ import annotations

from typing import Callable

import numpy as np

Elementwise = Callable[[np.ndarray], np.ndarray]

_LEAST_DAMPING = 0.1  # the Anderson-Björck factor can be zero or negative, which would lose the bracket


def bisection(rising: Elementwise, target: np.ndarray, *, low: float, high: float, steps: int = 12) -> np.ndarray:
    """The x between `low` and `high` at which rising(x) = target, for each element of `target`.

    `rising` takes and returns arrays shaped like `target`, and must increase with x. The error is at most
    (high - low) / 2 ** (steps + 1). Where the target is out of reach, the result is that close to the nearer end.
    """
    x = np.full(target.shape, (low + high) / 2)
    step = (high - low) / 4
    for _ in range(steps):
        x = x + np.where(rising(x) < target, step, -step)
        step = step / 2
    return x


def false_position(
    misfit: Elementwise, *, near: np.ndarray, near_misfit: np.ndarray, far: np.ndarray, steps: int
) -> np.ndarray:
    """The x between `near` and `far` at which misfit(x) = 0, by false position with Anderson-Björck damping.

    It needs far fewer steps than bisection where the function is nearly straight. All arrays have one shape.
    `near_misfit` is misfit(near), which saves a call. Where the two ends do not bracket a root, the result is `far`.
    """
    far_misfit = misfit(far)
    bracketed = near_misfit * far_misfit <= 0
    for _ in range(steps):
        rise = np.where(far_misfit == near_misfit, 1, far_misfit - near_misfit)
        x = np.where(bracketed, far - far_misfit * (far - near) / rise, far)
        x_misfit = misfit(x)

        # An end that stays has its misfit scaled down, or the steps would creep up on the root from one side.
        crossed = x_misfit * far_misfit < 0
        damping = np.clip(1 - x_misfit / np.where(far_misfit == 0, 1, far_misfit), _LEAST_DAMPING, 1)
        near = np.where(crossed, far, near)
        near_misfit = np.where(crossed, far_misfit, near_misfit * damping)
        far = x
        far_misfit = x_misfit
    return far
