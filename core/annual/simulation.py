"""Synthetic annual series, and how their statistics compare with the record's."""

from __future__ import annotations

from dataclasses import dataclass
from typing import TYPE_CHECKING

import numpy as np
import pandas as pd

from ..network import Network
from ..stats.correlation import pairwise_correlation
from ..stats.series import hurst

if TYPE_CHECKING:
    from .model import AnnualModel

SHORTEST_COMPARED = 5


@dataclass(frozen=True, eq=False)
class AnnualSimulation:
    model: AnnualModel
    years: np.ndarray
    values: np.ndarray  # millimetres by realization, year and gauge
    seed: int
    notes: tuple[str, ...]

    def network(self, realization: int = 0) -> Network:
        rule = self.model.prepared.totals.rule
        return Network(self.model.stations, rule.start_of(self.years), self.values[realization], "annual", rule)

    def _pieces(self) -> np.ndarray:
        """The series cut to the record's length, since the Hurst coefficient and the SD depend on it."""
        length = min(len(self.years), len(self.model.prepared.totals.years))
        whole = len(self.years) // length * length
        return self.values[:, :whole].reshape(-1, length, self.values.shape[2])

    def comparison(self) -> pd.DataFrame:
        """By gauge: each statistic of the record, and its mean and 90% range over the synthetic series."""
        prepared, pieces = self.model.prepared, self._pieces()
        spread = prepared.filled if self.model.method == "matalas" else prepared.totals.values
        statistics = {"mean_mm": (prepared.normals, pieces.mean(axis=1))}
        if pieces.shape[1] >= SHORTEST_COMPARED:
            statistics["sd_mm"] = (np.nanstd(spread, axis=0, ddof=1), pieces.std(axis=1, ddof=1))
            statistics["hurst"] = (hurst(prepared.filled), hurst(pieces, axis=1))
        columns: dict[str, np.ndarray] = {}
        for name, (observed, synthetic) in statistics.items():
            low, high = np.quantile(synthetic, [0.05, 0.95], axis=0)
            columns |= {
                f"observed_{name}": observed,
                f"simulated_{name}": synthetic.mean(axis=0),
                f"p05_{name}": low,
                f"p95_{name}": high,
            }
        return pd.DataFrame(columns)

    def correlations(self) -> tuple[np.ndarray, np.ndarray]:
        """Observed and synthetic correlations of each pair of gauges that share ten years."""
        prepared = self.model.prepared
        observed, overlap = pairwise_correlation(
            prepared.filled if self.model.method == "matalas" else prepared.totals.values
        )
        synthetic, _ = pairwise_correlation(self.values.reshape(-1, self.values.shape[2])[:200_000])
        pairs = np.triu(overlap >= 10, 1) & ~np.isnan(observed) & ~np.isnan(synthetic)
        return observed[pairs], synthetic[pairs]
