"""The covariances of a network whose gauges come and go, and the kriging system of those that report."""

from __future__ import annotations

from collections.abc import Iterator

import numpy as np
from scipy.spatial.distance import cdist

from ..progress import Progress
from .kriging_system import KrigingSystem, Targets, drift_basis
from .variogram import Variogram, network_width

_ADDED_NUGGET = 1e-8  # of the sill, so that the equations of any set of the gauges can be solved


def reporting_patterns(values: np.ndarray, progress: Progress) -> Iterator[tuple[np.ndarray, np.ndarray]]:
    """The numbers of the periods that share one set of reporting gauges, and that set as a mask.

    `values` are shaped (periods, gauges), NaN where missing. Periods in which no gauge reports are left out.
    """
    present = ~np.isnan(values)
    patterns: dict[bytes, list[int]] = {}
    for period in np.flatnonzero(present.any(axis=1)).tolist():
        patterns.setdefault(present[period].tobytes(), []).append(period)
    for periods in progress.over(list(patterns.values())):
        yield np.array(periods), present[periods[0]]


class GaugeCovariance:
    """The covariances among gauges at `xy` (kilometres), by a variogram whose direction is ignored."""

    def __init__(self, xy: np.ndarray, variogram: Variogram) -> None:
        self._matrix = variogram.covariance(cdist(xy, xy), overwrite=True)
        self._matrix[np.diag_indices(len(xy))] += variogram.nugget + _ADDED_NUGGET * variogram.sill
        self._offset = variogram.covariance_offset(network_width(xy))

    def between(self, rows: np.ndarray, columns: np.ndarray) -> np.ndarray:
        """The covariances of one set of gauges with another. Both are masks."""
        return self._matrix[np.ix_(rows, columns)]

    def system(self, present: np.ndarray | None = None, drift: np.ndarray | None = None) -> KrigingSystem:
        """The equations of the gauges that are `present`, by default all. `drift` is given at just those."""
        covariance = self._matrix if present is None else self.between(present, present)
        return KrigingSystem(covariance, drift_basis(len(covariance), drift), offset=self._offset)

    def absent_gauges(self, present: np.ndarray) -> Targets:
        """Each gauge that is not `present`, as a target of ordinary kriging from those that are."""
        absent = ~present
        return Targets(self.between(absent, present), self._matrix.diagonal()[absent], drift_basis(absent.sum()))

    def absent_sums(self, present: np.ndarray, weights: np.ndarray) -> Targets:
        """As `absent_gauges`, for weighted sums of them. `weights` are shaped (sums, absent gauges)."""
        absent = ~present
        return Targets(
            covariance=weights @ self.between(absent, present),
            variance=np.sum(weights * (weights @ self.between(absent, absent)), axis=1),
            basis=weights.sum(axis=1, keepdims=True),
        )


def standardised_squared_errors(system: KrigingSystem, values: np.ndarray) -> np.ndarray:
    """Each squared leave-one-out error over its kriging variance, shaped like `values`: (periods, gauges).

    A period's mean of these is the factor by which its variogram exceeds the system's.
    """
    errors, variance = system.with_values(values.T).leave_one_out_errors()
    return errors.T**2 / variance
