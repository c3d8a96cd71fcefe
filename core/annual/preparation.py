"""From annual totals to standard normal scores, and back: fill, test, detrend, transform."""

from __future__ import annotations

from dataclasses import dataclass
from functools import cached_property

import numpy as np
import pandas as pd

from ..aggregate import AnnualTotals
from ..messages import Caution, counted, listing
from ..progress import SILENT, Progress
from ..stats import series
from ..stats.correlation import SCORE_NODES
from .marginals import Marginal, best_margin
from .period import fill_by_regression

_TREND_Z, _TRACE_MM = 1.96, 0.01
TERCILE_SCORES = np.array([-0.4307273, 0.4307273])


@dataclass(frozen=True, eq=False)
class Prepared:
    """A network's series as the AR(1) model sees them, with all that is needed to undo the preparation."""

    totals: AnnualTotals
    filled: np.ndarray
    donors: np.ndarray
    unknown: np.ndarray  # the share of each filled value's variance that its donor does not explain
    slopes: np.ndarray  # mm a year removed, about the period's middle; 0 where there is no trend
    trend: str
    as_published: bool
    margins: tuple[Marginal, ...]
    scores: np.ndarray

    @cached_property
    def tests(self) -> pd.DataFrame:
        """A row a gauge. Worked out on demand, since a hindcast prepares the series anew for every year."""
        rows, ids = [], self.totals.stations.ids
        for at, (observed, level) in enumerate(zip(self.totals.values.T, self.detrended.T)):
            seen = ~np.isnan(observed)
            sample = level if self.as_published else level[seen]
            rows.append(
                {
                    "years": int(seen.sum()),
                    "filled_years": int((~seen).sum()),
                    "filled_from": listing(
                        (ids[d] if d >= 0 else "mean" for d in np.unique(self.donors[~seen, at])), 4
                    ),
                    "trend_z": series.spearman_z(observed),
                    "trend_removed_mm": self.slopes[at],
                    "runs_z": series.runs_z(observed),
                    "skewness": series.skewness(sample),
                    "skewness_limit": series.skewness_limit(len(sample)),
                    "outliers": listing(self.totals.years[series.grubbs_outliers(observed)]),
                    "distribution": self.margins[at].family,
                }
            )
        return pd.DataFrame(rows)

    @property
    def notes(self) -> list[str]:
        return _notes(self.totals, self.trend)

    @property
    def observed(self) -> np.ndarray:
        return ~np.isnan(self.totals.values)

    @property
    def normals(self) -> np.ndarray:
        return self.filled.mean(axis=0)

    @property
    def detrended(self) -> np.ndarray:
        return self.filled - np.outer(self.totals.years - self.totals.years.mean(), self.slopes)

    def rain(self, scores: np.ndarray, years: np.ndarray, progress: Progress = SILENT) -> np.ndarray:
        """Millimetres, not yet held above zero, for scores shaped (..., years, gauges)."""
        period = self.totals.years
        if self.trend == "hold":
            years = np.clip(years, period[0], period[-1])
        rain = np.empty_like(scores)
        for at, margin in enumerate(self.margins):
            progress.check()
            rain[..., at] = margin.rain(scores[..., at])
        return rain + np.outer(years - period.mean(), self.slopes)

    def node_quantiles(self) -> np.ndarray:
        return np.array([margin.rain(SCORE_NODES) for margin in self.margins])

    def terciles(self) -> np.ndarray:
        """The limits of the period's driest and wettest third, shaped (2, gauges)."""
        fitted = np.column_stack([margin.rain(TERCILE_SCORES) for margin in self.margins])
        # Rainless years are the driest, however many they are.
        fitted = np.maximum(fitted, [_TRACE_MM * (margin.dry > 0) for margin in self.margins])
        return np.where(self.slopes == 0, fitted, np.quantile(self.filled, [1 / 3, 2 / 3], axis=0)).round(6).clip(0)


def prepare(totals: AnnualTotals, trend: str, transform: str, as_published: bool, progress: Progress) -> Prepared:
    """As published, filled years count as observed; otherwise the spread comes from real years alone."""
    filled, donors, unknown = fill_by_regression(totals, use_partial=not as_published)
    centred = totals.years - totals.years.mean()
    slopes, margins, scores = np.zeros(len(totals.stations)), [], []
    for at in progress.over(range(len(slopes))):
        observed = totals.values[:, at]
        seen = ~np.isnan(observed)
        if trend != "ignore" and abs(series.spearman_z(observed)) > _TREND_Z:
            slope = np.polyfit(centred, filled[:, at], 1)[0]
            # A series that is nothing but its trend would leave no spread to model.
            if np.std((observed - slope * centred)[seen]) > 1e-6 * np.std(observed[seen]):
                slopes[at] = slope
        level = filled[:, at] - slopes[at] * centred
        margins.append(_margin(transform, float(level.mean()), level if as_published else level[seen]))
        scores.append(margins[-1].scores(level))
    return Prepared(totals, filled, donors, unknown, slopes, trend, as_published, tuple(margins), np.array(scores).T)


def _margin(transform: str, mean: float, sample: np.ndarray) -> Marginal:
    sd = float(sample.std(ddof=1))
    if transform == "gamma":
        return Marginal.gamma(mean, sd, float(np.mean(sample == 0)))
    skewed = transform == "fitted" and abs(series.skewness(sample)) > series.skewness_limit(len(sample))
    return best_margin(sample) if skewed else Marginal("normal", mean, sd)


def _notes(totals: AnnualTotals, trend: str) -> list[str]:
    named = totals.stations.named
    notes: list[str] = []
    gaps = np.isnan(totals.values)
    if gaps.any():
        notes.append(
            f"Of {totals.values.size:,} gauge-years, {(totals.coverage == 0).sum():,} are missing and "
            f"{((totals.coverage > 0) & np.isnan(totals.values)).sum():,} are incomplete. They were filled by "
            f"regression on the best correlated gauge, at {named(gaps.any(axis=0))}."
        )
    if (mostly := totals.coverage.mean(axis=0) < 0.5).any():
        notes.append(
            Caution(
                f"Over half of the period was not observed at {counted(int(mostly.sum()), 'gauge')}: {named(mostly)}. "
                "Their normals lean on their neighbours; FIRST_YEAR shortens the period."
            )
        )
    if (arid := (totals.values == 0).sum(axis=0) >= (~gaps).sum(axis=0) / 3).any():
        notes.append(
            Caution(
                f"A third of the years or more had no rain at {named(arid)}, so terciles mean little there: a high "
                "chance of the driest third is the climate, and no warning of drought."
            )
        )
    if (trending := np.abs([series.spearman_z(column) for column in totals.values.T]) > _TREND_Z).any():
        done = {"ignore": "left in the series", "hold": "removed and held at its last level", "extend": "extended"}
        notes.append(f"A significant trend (Spearman, 5%) was {done[trend]} at {named(trending)}.")
    return notes
