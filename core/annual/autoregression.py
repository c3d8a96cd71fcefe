"""The parameters of a fitted multisite AR(1) model, on which forecasts and simulations are both built."""

from __future__ import annotations

from dataclasses import dataclass
from typing import Any

import numpy as np

from ..immutable import Result
from ..messages import Note
from ..stations import Stations
from ..stats.marginals import Marginal
from .preparation import Prepared

_NEGLIGIBLE_COEFFICIENT = 1e-9
_MOST_GAUGES_WITH_MATRICES = 150  # in a record of the model, where A and B then take 0.4 MB


@dataclass(frozen=True, eq=False, repr=False)
class Autoregression(Result):
    """Z(t) = A Z(t-1) + B V(t), where Z holds the gauges' normal scores and V is independent standard normal noise.

    Attributes:
        method: The estimator, "network", "shrunk" or "matalas".
        prepared: The series that were fitted, and the way from scores back to millimetres.
        a, b: A and B, each shaped (gauges, gauges).
        notes: On the period, the preparation and the fit.
        is_joint: If false, B is diagonal, so the model is right at each gauge but not for the gauges together.
    """

    method: str
    prepared: Prepared
    a: np.ndarray
    b: np.ndarray
    notes: tuple[Note, ...]
    is_joint: bool = True

    @property
    def stations(self) -> Stations:
        """The gauges that took part in the fit."""
        return self.prepared.totals.stations

    @property
    def origin_year(self) -> int:
        """The last year of the fit, from which forecasts start."""
        return int(self.prepared.totals.years[-1])

    def stationary_covariance(self) -> np.ndarray:
        """The covariance of Z in the long run, shaped (gauges, gauges): the sum of Aᵏ B B' Aᵏ' over k from 0."""
        covariance = self.b @ self.b.T
        if self.method != "matalas":  # A = ρ I, so the sum is a geometric series
            return covariance / (1 - self.a[0, 0] ** 2)
        power = self.a
        # Each round doubles the number of past years in the sum.
        while np.abs(power).max() > _NEGLIGIBLE_COEFFICIENT:
            covariance = covariance + power @ covariance @ power.T
            power = power @ power
        return covariance

    def to_json(self) -> dict[str, Any]:
        """The model as a run records it. The keys are a stored format, and do not follow the names of fields.

        Of a large network it has ρ in the place of A = ρ I and B, which grow with the square of the gauges.
        """
        coefficients: dict[str, Any] = {"lag_correlation": float(self.a[0, 0])}
        if self.method == "matalas" or len(self.stations) <= _MOST_GAUGES_WITH_MATRICES:
            coefficients = {"a": self.a.tolist(), "b": self.b.tolist()}
        prepared = self.prepared
        rule = prepared.totals.rule
        return {
            "format": "isohyet-annual-model",
            "version": 1,
            "method": self.method,
            "station_ids": list(self.stations.ids),
            "year_rule": {"calendar": rule.calendar, "start_month": rule.start_month},
            "period": [int(prepared.totals.years[0]), self.origin_year],
            "observed_years": prepared.observed.sum(axis=0).tolist(),
            "trend": prepared.trend,
            "slopes_mm": prepared.slopes.tolist(),
            "margins": [_marginal_json(marginal) for marginal in prepared.marginals],
            "origin_scores": prepared.scores[-1].tolist(),
            "origin_unknown": prepared.unexplained[-1].tolist(),
            **coefficients,
        }


def _marginal_json(marginal: Marginal) -> dict[str, Any]:
    return {
        "family": marginal.family,
        "mean": marginal.mean,
        "sd": marginal.sd,
        "skew": marginal.skew,
        "dry": marginal.dry_probability,
    }
