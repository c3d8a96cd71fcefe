"""The fitted annual model."""

from __future__ import annotations

from dataclasses import dataclass
from typing import Any

import numpy as np

from ..aggregate import AnnualTotals
from ..errors import InputError, check_choice, check_range
from ..immutable import frozen
from ..messages import Caution, counted
from ..network import Stations
from ..options import ANNUAL_METHODS, TRANSFORMS, TRENDS
from ..progress import SILENT, Progress
from ..randomness import settle_seed
from ..stats.correlation import nearest_correlation, score_correlation, symmetric_power
from . import estimators
from .forecast import Forecast
from .period import common_period
from .predictors import ClimateIndices, Signal, fit_signal
from .preparation import Prepared, prepare
from .sampling import stratified_scores, student_scores
from .simulation import AnnualSimulation

MAX_VALUES = 50_000_000
MAX_LEAD_YEARS = 30


@dataclass(frozen=True, eq=False)
class AnnualModel:
    """Z(t) = A Z(t-1) + B V(t), with V standard normal, on the scores of `prepared`."""

    method: str
    prepared: Prepared
    a: np.ndarray
    b: np.ndarray
    notes: tuple[str, ...]

    @property
    def stations(self) -> Stations:
        return self.prepared.totals.stations

    @property
    def origin_year(self) -> int:
        """The last year of the fit, from which forecasts start."""
        return int(self.prepared.totals.years[-1])

    def forecast(
        self,
        lead_years: int = 1,
        members: int = 1000,
        seed: int | None = None,
        progress: Progress = SILENT,
        predictors: ClimateIndices | None = None,
    ) -> Forecast:
        """An ensemble for each of the years after `origin_year`. Predictors bear on the first of them."""
        self.check_ensemble(lead_years, members)
        seed = settle_seed(seed)
        random = np.random.default_rng(seed)
        prepared, gauges = self.prepared, len(self.stations)
        signal = self._signal(predictors) if predictors else None
        centre, counts = prepared.scores[-1], prepared.observed.sum(axis=0)
        spreads = np.nanstd(np.where(prepared.observed, prepared.detrended, np.nan), axis=0, ddof=1)
        pooling = estimators.pooled_spread(prepared.normals, spreads, counts)
        spread = np.diag(prepared.unknown[-1] if self.method == "shrunk" else np.zeros(gauges))
        departures = random.standard_normal((members, gauges)) * np.sqrt(np.diag(spread))
        scores = np.empty((members, lead_years, gauges))
        for lead in progress.over(range(lead_years)):
            centre, b = self.a @ centre, self.b
            if signal and lead == 0:
                centre, b = centre + signal.shift, np.sqrt(signal.variance)[:, None] * b
            spread = self.a @ spread @ self.a.T + b @ b.T
            departures = departures @ self.a.T + random.standard_normal((members, gauges)) @ b.T
            standard = stratified_scores(departures, random, progress)
            if self.method == "shrunk":
                standard = student_scores(standard, counts) * pooling
            scores[:, lead] = centre + np.sqrt(np.diag(spread).clip(0)) * standard
        years = self.origin_year + 1 + np.arange(lead_years)
        rain, clipped = _above_zero(prepared.rain(scores, years, progress))
        notes = (*self.notes, *self._origin_notes(lead_years), *(signal.notes if signal else ()), *clipped)
        return Forecast(self, years, rain, seed, notes, predictors=signal.explained if signal else {})

    def check_ensemble(self, lead_years: int, members: int) -> None:
        check_range("LEAD_YEARS", lead_years, 1, MAX_LEAD_YEARS)
        check_range("MEMBERS", members, 20, 1_000_000)
        self._check_size(members * lead_years, "MEMBERS or LEAD_YEARS")

    def _signal(self, predictors: ClimateIndices) -> Signal:
        if self.method == "matalas":
            raise InputError("The matalas estimator takes no PREDICTORS. Use METHOD=shrunk, or leave them out.")
        scores, totals = self.prepared.scores, self.prepared.totals
        known = predictors.known(totals.rule, totals.years + 1, 0)
        return fit_signal(scores[1:] - scores[:-1] @ self.a.T, predictors.names, known)

    def _origin_notes(self, lead_years: int) -> list[str]:
        rule, year = self.prepared.totals.rule, self.origin_year
        span = f"{rule.start_of(year)} to {rule.start_of(year + 1) - 1}"
        notes: list[str] = [f"The forecast starts from the year {year} ({span})."]
        missing = np.flatnonzero(~self.prepared.observed[-1])
        if len(missing):
            names = self.stations.named(missing)
            notes.append(f"{year} has no total, and was estimated, at {counted(len(missing), 'gauge')}: {names}.")
        if lead_years > 2:
            notes.append(Caution("Beyond two years a forecast says no more than the climate does."))
        return notes

    def simulate(
        self, years: int | None = None, realizations: int = 1000, seed: int | None = None, progress: Progress = SILENT
    ) -> AnnualSimulation:
        """Series from a random start, numbered from the period's first year; as long as the period by default."""
        years = len(self.prepared.totals.years) if years is None else years
        check_range("YEARS", years, 1, 100_000)
        check_range("REALIZATIONS", realizations, 1, 1_000_000)
        self._check_size(years * realizations, "YEARS or REALIZATIONS")
        seed = settle_seed(seed)
        random = np.random.default_rng(seed)
        gauges = len(self.stations)
        scores = np.empty((realizations, years, gauges))
        covariance = self.stationary_covariance()
        state = random.standard_normal((realizations, gauges)) @ symmetric_power(covariance, 0.5)
        for year in progress.over(range(years)):
            scores[:, year] = state = state @ self.a.T + random.standard_normal((realizations, gauges)) @ self.b.T
        margins = self.prepared.margins
        if self.method == "matalas" and any(margin.family != "normal" for margin in margins):
            # The published model keeps the correlations of the transformed series; a generator must keep the rain's.
            observed = np.atleast_2d(np.corrcoef(self.prepared.detrended.T))
            wanted, _ = nearest_correlation(score_correlation(observed, self.prepared.node_quantiles()))
            scores = scores @ (symmetric_power(covariance, -0.5) @ symmetric_power(wanted, 0.5))
        numbers = self.prepared.totals.years[0] + np.arange(years)
        rain, clipped = _above_zero(self.prepared.rain(scores, numbers, progress))
        return AnnualSimulation(self, numbers, rain, seed, (*self.notes, *clipped))

    def stationary_covariance(self) -> np.ndarray:
        covariance, power = self.b @ self.b.T, self.a
        while np.abs(power).max() > 1e-9:  # each round doubles the number of past years summed
            covariance, power = covariance + power @ covariance @ power.T, power @ power
        return covariance

    def _check_size(self, rows: int, culprits: str) -> None:
        if rows * len(self.stations) > MAX_VALUES:
            raise InputError(
                f"This would make {rows * len(self.stations):,} values, and the limit is {MAX_VALUES:,}. "
                f"Lower {culprits}, or select fewer gauges."
            )

    def to_json(self) -> dict[str, Any]:
        prepared = self.prepared
        return {
            "format": "isohyet-annual-model",
            "version": 1,
            "method": self.method,
            "station_ids": list(self.stations.ids),
            "year_rule": {"calendar": prepared.totals.rule.calendar, "start_month": prepared.totals.rule.start_month},
            "period": [int(prepared.totals.years[0]), self.origin_year],
            "observed_years": prepared.observed.sum(axis=0).tolist(),
            "trend": prepared.trend,
            "slopes_mm": prepared.slopes.tolist(),
            "margins": [
                {"family": each.family, "mean": each.mean, "sd": each.sd, "skew": each.skew, "dry": each.dry}
                for each in prepared.margins
            ],
            "origin_scores": prepared.scores[-1].tolist(),
            "origin_unknown": prepared.unknown[-1].tolist(),
            "a": self.a.tolist(),
            "b": self.b.tolist(),
        }


def _above_zero(rain: np.ndarray) -> tuple[np.ndarray, list[str]]:
    negative = int((rain < -1e-6).sum())
    notes = (
        [f"{negative:,} of {rain.size:,} generated totals fell below zero and were set to zero."] if negative else []
    )
    return frozen(np.maximum(rain, 0)), notes


def fit_annual(
    totals: AnnualTotals,
    method: str = "shrunk",
    first_year: int | None = None,
    last_year: int | None = None,
    min_years: int = 10,
    trend: str = "auto",
    transform: str = "auto",
    progress: Progress = SILENT,
) -> AnnualModel:
    """Fit the multisite AR(1) model to annual totals.

    `auto` means the method's own preparation: `matalas` extends significant trends and transforms skewed series
    through the best-fitting distribution; `shrunk` ignores trends and takes every series as gamma.
    """
    check_choice("METHOD", method, ANNUAL_METHODS)
    check_choice("TREND", trend, TRENDS)
    check_choice("TRANSFORM", transform, TRANSFORMS)
    check_range("MIN_YEARS", min_years, 5, 100_000)
    published = method == "matalas"
    if trend == "auto":
        trend = "extend" if published else "ignore"
    if transform == "auto":
        transform = "fitted" if published else "gamma"
    totals, notes = common_period(totals, first_year, last_year, min_years)
    prepared = prepare(totals, trend, transform, published, progress.part(0, 0.5))
    if published:
        a, b, remarks = estimators.matalas(prepared.scores)
    else:
        a, b, remarks = estimators.shrunk(prepared, progress)
    return AnnualModel(method, prepared, frozen(a), frozen(b), (*notes, *prepared.notes, *remarks))
