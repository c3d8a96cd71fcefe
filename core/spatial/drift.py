"""Whether elevation serves as an external drift: it does if the gauges allow it and it predicts them better."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import Generic, TypeVar

import numpy as np

from ..immutable import Result

# With one gauge left out, three remain for the two coefficients of the drift.
FEWEST_FOR_DRIFT = 4
# Gauges at one height cannot tell a slope from the mean.
LEAST_RELIEF_M = 1.0

Fit = TypeVar("Fit")


def can_drift(
    heights_m: np.ndarray, *, fewest_gauges: int = FEWEST_FOR_DRIFT, least_relief_m: float = LEAST_RELIEF_M
) -> bool:
    """Whether there are at least `fewest_gauges` heights, and they span at least `least_relief_m`."""
    return len(heights_m) >= fewest_gauges and bool(np.ptp(heights_m) >= least_relief_m)


@dataclass(frozen=True, eq=False, repr=False)
class DriftChoice(Result, Generic[Fit]):
    """The fit without a drift, the best with one (None if there was none to try), and whether that one is used."""

    without_drift: Fit
    with_drift: Fit | None
    uses_drift: bool

    @property
    def chosen(self) -> Fit:
        """The fit to krige with."""
        return self.with_drift if self.uses_drift and self.with_drift is not None else self.without_drift


def choose_drift(
    without_drift: Fit, with_drift: Sequence[Fit], *, error: Callable[[Fit], float], always: bool = False
) -> DriftChoice[Fit]:
    """Take the best fit with a drift if its leave-one-out error is lower than that of the fit without.

    Parameters:
        without_drift: A cross-validated fit, of any type.
        with_drift: One fit for each set of heights that `can_drift`, such as the stated ones and a DEM's. Of equally
            good ones the first is taken.
        error: Gives a fit's leave-one-out error, such as its RMSE.
        always: Take the best fit with a drift even if it is no better.
    """
    best = min(with_drift, key=error) if with_drift else None
    uses_drift = best is not None and (always or error(best) < error(without_drift))
    return DriftChoice(without_drift, best, uses_drift)
