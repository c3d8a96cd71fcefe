"""From annual totals to standard normal scores, and back: fill, test, detrend, transform."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np
import pandas as pd

from ..correlation import SCORE_NODES
from ..errors import Caution, counted, listing
from ..quality import series
from ..totals import AnnualTotals
from .margins import Margin, best_margin
from .period import fill_by_regression

_TREND_Z = 1.96
_TERCILE_SCORES = np.array([-0.4307273, 0.4307273])


@dataclass(frozen=True, eq=False)
class Prepared:
    """A network's series as the AR(1) model sees them, with all that is needed to undo the preparation."""

    totals: AnnualTotals
    filled: np.ndarray
    unknown: np.ndarray  # the share of each filled value's variance that its donor does not explain
    slopes: np.ndarray  # mm a year removed, about the period's middle; 0 where there is no trend
    trend: str
    margins: tuple[Margin, ...]
    scores: np.ndarray
    tests: pd.DataFrame
    notes: tuple[str, ...]

    @property
    def observed(self) -> np.ndarray:
        return ~np.isnan(self.totals.values)

    @property
    def normals(self) -> np.ndarray:
        return self.filled.mean(axis=0)

    @property
    def detrended(self) -> np.ndarray:
        return self.filled - np.outer(self.totals.years - self.totals.years.mean(), self.slopes)

    def rain(self, scores: np.ndarray, years: np.ndarray) -> np.ndarray:
        """Millimetres, not yet held above zero, for scores shaped (..., years, gauges)."""
        period = self.totals.years
        if self.trend == "hold":
            years = np.clip(years, period[0], period[-1])
        rain = np.stack([margin.rain(scores[..., at]) for at, margin in enumerate(self.margins)], axis=-1)
        return rain + np.outer(years - period.mean(), self.slopes)

    def node_quantiles(self) -> np.ndarray:
        return np.array([margin.rain(SCORE_NODES) for margin in self.margins])

    def terciles(self) -> np.ndarray:
        """The limits of the period's driest and wettest third, shaped (2, gauges)."""
        fitted = np.column_stack([margin.rain(_TERCILE_SCORES) for margin in self.margins])
        return np.where(self.slopes == 0, fitted, np.quantile(self.filled, [1 / 3, 2 / 3], axis=0)).round(6).clip(0)


def prepare(totals: AnnualTotals, trend: str, transform: str, as_published: bool) -> Prepared:
    """As published, filled years count as observed; otherwise the spread comes from real years alone."""
    filled, donors, unknown = fill_by_regression(totals, use_partial=not as_published)
    years, stations = totals.years, totals.stations
    centred = years - years.mean()
    slopes, margins, rows = np.zeros(len(stations)), [], []
    for at, observed in enumerate(totals.values.T):
        seen = ~np.isnan(observed)
        trend_z = series.spearman_z(observed)
        if trend != "ignore" and abs(trend_z) > _TREND_Z:
            slope = np.polyfit(centred, filled[:, at], 1)[0]
            # A series that is nothing but its trend would leave no spread to model.
            if np.std((observed - slope * centred)[seen]) > 1e-6 * np.std(observed[seen]):
                slopes[at] = slope
        level = filled[:, at] - slopes[at] * centred
        sample = level if as_published else level[seen]
        skew, limit = series.skewness(sample), series.skewness_limit(len(sample))
        margins.append(_margin(transform, float(level.mean()), sample, skewed=abs(skew) > limit))
        rows.append(
            {
                "years": int(seen.sum()),
                "filled_years": int((~seen).sum()),
                "filled_from": listing(
                    (stations.ids[d] if d >= 0 else "mean" for d in np.unique(donors[~seen, at])), 4
                ),
                "trend_z": trend_z,
                "trend_removed_mm": slopes[at],
                "runs_z": series.runs_z(observed),
                "skewness": skew,
                "skewness_limit": limit,
                "outliers": listing(years[series.grubbs_outliers(observed)]),
                "distribution": margins[-1].family,
            }
        )
    level = filled - np.outer(centred, slopes)
    scores = np.column_stack([margin.scores(column) for margin, column in zip(margins, level.T)])
    tests = pd.DataFrame(rows)
    notes = tuple(_notes(totals, tests, trend))
    return Prepared(totals, filled, unknown, slopes, trend, tuple(margins), scores, tests, notes)


def _margin(transform: str, mean: float, sample: np.ndarray, skewed: bool) -> Margin:
    sd = float(sample.std(ddof=1))
    if transform == "gamma":
        return Margin.gamma(mean, sd)
    return best_margin(sample) if transform == "fitted" and skewed else Margin("normal", mean, sd)


def _notes(totals: AnnualTotals, tests: pd.DataFrame, trend: str) -> list[str]:
    def named(which: pd.Series) -> str:
        return listing(totals.stations.title(at) for at in np.flatnonzero(which))

    notes: list[str] = []
    if tests.filled_years.any():
        notes.append(
            f"Of {totals.values.size:,} gauge-years, {(totals.coverage == 0).sum():,} are missing and "
            f"{((totals.coverage > 0) & np.isnan(totals.values)).sum():,} are incomplete. They were filled by "
            "regression on "
            f"the best correlated gauge, at {named(tests.filled_years > 0)}."
        )
    if (mostly := totals.coverage.mean(axis=0) < 0.5).any():
        notes.append(
            Caution(
                f"Over half of the period was not observed at {counted(int(mostly.sum()), 'gauge')}: {named(mostly)}. "
                "Their normals lean on their neighbours; FIRST_YEAR shortens the period."
            )
        )
    if (arid := (totals.values == 0).sum(axis=0) >= tests.years / 3).any():
        notes.append(
            Caution(f"A third of the years or more had no rain at {named(arid)}, so terciles mean little there.")
        )
    if (trending := tests.trend_z.abs() > _TREND_Z).any():
        done = {"ignore": "left in the series", "hold": "removed and held at its last level", "extend": "extended"}
        notes.append(f"A significant trend (Spearman, 5%) was {done[trend]} at {named(trending)}.")
    return notes
