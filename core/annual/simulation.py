"""Synthetic annual series, and how their statistics compare with the record's."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np
import pandas as pd

from ..immutable import Result
from ..messages import Note
from ..network import Network
from ..progress import Progress
from ..stats.correlation import nearest_correlation, pairwise_correlation, score_correlation, symmetric_power
from ..stats.series import hurst
from .autoregression import Autoregression
from .matrices import MOST_YEARS_CORRELATED, SHORTEST_OVERLAP, fitted_record
from .sampling import floor_at_zero

_SHORTEST_COMPARED = 5  # years that a series needs for its SD and Hurst coefficient to be compared


@dataclass(frozen=True, eq=False, repr=False)
class AnnualSimulation(Result):
    """Synthetic annual totals at all gauges together.

    Attributes:
        model: The model that they were drawn from.
        years: The numbers of the years, from the first of the fitted period.
        values: Millimetres, shaped (realizations, years, gauges).
        seed: The seed that gives these series again.
    """

    model: Autoregression
    years: np.ndarray
    values: np.ndarray
    seed: int
    notes: tuple[Note, ...]

    def network(self, realization: int = 0) -> Network:
        """One of the series, counted from 0, as a record of annual totals."""
        rule = self.model.prepared.totals.rule
        return Network(
            stations=self.model.stations,
            dates=rule.start_of(self.years),
            values=self.values[realization],
            step="annual",
            rule=rule,
        )

    def comparison(self) -> pd.DataFrame:
        """A row a gauge: each statistic of the record, and its mean and 90% range over the synthetic series.

        The statistics are `mean_mm` and, for series of five years or more, `sd_mm` and `hurst`. Each has four columns,
        with the prefixes `observed_`, `simulated_`, `p05_` and `p95_`.
        """
        prepared = self.model.prepared
        pieces = self._pieces_of_record_length()
        columns = _compared("mean_mm", observed=prepared.normals, synthetic=pieces.mean(axis=1))
        if pieces.shape[1] >= _SHORTEST_COMPARED:
            observed_sd = prepared.filled.std(axis=0, ddof=1) if prepared.as_published else prepared.series.sds()
            columns |= _compared("sd_mm", observed=observed_sd, synthetic=pieces.std(axis=1, ddof=1))
            columns |= _compared("hurst", observed=hurst(prepared.filled), synthetic=hurst(pieces, axis=1))
        return pd.DataFrame(columns)

    def correlations(self) -> tuple[np.ndarray, np.ndarray]:
        """The observed and the synthetic correlation of each pair of gauges that share ten years."""
        observed, overlap = pairwise_correlation(fitted_record(self.model))
        all_years = self.values.reshape(-1, len(self.model.stations))
        synthetic, _ = pairwise_correlation(all_years[:MOST_YEARS_CORRELATED])
        pairs = np.triu(overlap >= SHORTEST_OVERLAP, 1) & ~np.isnan(observed) & ~np.isnan(synthetic)
        return observed[pairs], synthetic[pairs]

    def _pieces_of_record_length(self) -> np.ndarray:
        """The series cut up, shaped (pieces, years, gauges), since the SD and Hurst coefficient depend on length."""
        length = min(len(self.years), len(self.model.prepared.totals.years))
        pieces_per_series = len(self.years) // length
        return self.values[:, : pieces_per_series * length].reshape(-1, length, len(self.model.stations))


def mean_departure(comparison: pd.DataFrame, statistic: str) -> float:
    """Σ |simulated - observed| / Σ observed over the gauges, for a statistic of `AnnualSimulation.comparison`."""
    observed = comparison[f"observed_{statistic}"]
    return float((comparison[f"simulated_{statistic}"] - observed).abs().sum() / observed.sum())


def _compared(statistic: str, observed: np.ndarray, synthetic: np.ndarray) -> dict[str, np.ndarray]:
    low, high = np.quantile(synthetic, [0.05, 0.95], axis=0)
    return {
        f"observed_{statistic}": observed,
        f"simulated_{statistic}": synthetic.mean(axis=0),
        f"p05_{statistic}": low,
        f"p95_{statistic}": high,
    }


def draw_series(
    model: Autoregression, *, years: int, realizations: int, seed: int, progress: Progress
) -> AnnualSimulation:
    """Run Z(t) = A Z(t-1) + B V(t) from a Z(0) in the stationary distribution, and turn the scores into rain."""
    random = np.random.default_rng(seed)
    prepared = model.prepared
    gauge_count = len(model.stations)
    covariance = model.stationary_covariance()

    scores = np.empty((realizations, years, gauge_count))
    state = random.standard_normal((realizations, gauge_count)) @ symmetric_power(covariance, 0.5)
    for year in progress.over(range(years)):
        noise = random.standard_normal((realizations, gauge_count))
        state = state @ model.a.T + noise @ model.b.T
        scores[:, year] = state

    is_transformed = any(marginal.family != "normal" for marginal in prepared.marginals)
    if model.method == "matalas" and is_transformed:
        # The published model keeps the correlations of the transformed series; a generator must keep the rain's.
        of_rain = np.atleast_2d(np.corrcoef(prepared.detrended.T))
        of_scores, _ = nearest_correlation(score_correlation(of_rain, prepared.node_quantiles()))
        scores = scores @ (symmetric_power(covariance, -0.5) @ symmetric_power(of_scores, 0.5))

    year_numbers = prepared.totals.years[0] + np.arange(years)
    rain, floor_notes = floor_at_zero(prepared.rain(scores, year_numbers, progress))
    return AnnualSimulation(model=model, years=year_numbers, values=rain, seed=seed, notes=(*model.notes, *floor_notes))
