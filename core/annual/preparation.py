"""From annual totals to standard normal scores, and back: fill, test, detrend, transform."""

from __future__ import annotations

from dataclasses import dataclass
from functools import cached_property
from typing import Any

import numpy as np
import pandas as pd

from ..aggregate import AnnualTotals
from ..immutable import Result
from ..messages import Note, counted, info, listing, warning, with_advice
from ..options.shared import FIRST_YEAR
from ..phrases import phrase
from ..progress import SILENT, Progress
from ..stats import series
from ..stats.correlation import SCORE_NODES
from ..stats.marginals import TERCILE_SCORES, Marginal, best_marginal
from ..stats.moments import count_present
from .completed_series import CompletedSeries, complete_series
from .gap_filling import NO_DONOR
from .network_rain import Estimates

TWO_SIDED_5_PERCENT = 1.96  # of the standard normal
_TRACE_MM = 0.01  # a limit just above zero, under which a rainless year falls
_LEAST_SPREAD_LEFT = 1e-6  # the share of a series' SD that must remain when its trend is removed
_TERCILE_DECIMALS = 6  # so that rounding error does not decide the third in which a total falls
_MOST_DONORS_NAMED = 4
_FEWEST_YEARS_FOR_TREND = 5
_TREND_TREATMENTS = {"ignore": "left in the series", "hold": "removed and held at its last level", "extend": "extended"}


@dataclass(frozen=True, eq=False, repr=False)
class Prepared(Result):
    """A network's series as the AR(1) model sees them, with all that is needed to undo the preparation.

    Attributes:
        series: The totals of the common period, and the same with their gaps filled.
        slopes: By gauge, the trend that was removed about the middle of the period (mm a year); 0 for none.
        trend: "ignore", "hold" or "extend".
        as_published: Whether filled years counted as observed when the marginals were fitted.
        marginals: By gauge, the distribution of the detrended totals.
        scores: The normal scores of the filled and detrended totals, shaped (years, gauges).
    """

    series: CompletedSeries
    slopes: np.ndarray
    trend: str
    as_published: bool
    marginals: tuple[Marginal, ...]
    scores: np.ndarray

    @property
    def totals(self) -> AnnualTotals:
        """The totals of the common period, NaN where a year is incomplete."""
        return self.series.totals

    @property
    def filled(self) -> np.ndarray:
        """The same with no gaps (mm), shaped (years, gauges)."""
        return self.series.values

    @property
    def unexplained(self) -> np.ndarray:
        """The share of each total's variance that is unknown."""
        return self.series.unexplained

    @property
    def observed(self) -> np.ndarray:
        """Whether each year and gauge has a total of its own."""
        return self.series.observed

    @property
    def normals(self) -> np.ndarray:
        """Each gauge's normal (mm): the network model's, or else its mean over the period with the gaps filled."""
        return self.series.normals

    @property
    def detrended(self) -> np.ndarray:
        """The filled totals less their trends (mm), shaped (years, gauges)."""
        return self.filled - np.outer(self.totals.years - self.totals.years.mean(), self.slopes)

    def rain(self, scores: np.ndarray, years: np.ndarray, progress: Progress = SILENT) -> np.ndarray:
        """Undo the preparation: millimetres, not yet held above zero, for scores shaped (..., years, gauges).

        x(t) = F⁻¹(Φ(z)) + slope (t - middle of the period). A trend that is held stops at the ends of the period.
        """
        period = self.totals.years
        if self.trend == "hold":
            years = np.clip(years, period[0], period[-1])
        rain = np.empty_like(scores)
        for gauge, marginal in enumerate(self.marginals):
            progress.check()
            rain[..., gauge] = marginal.rain(scores[..., gauge])
        return rain + np.outer(years - period.mean(), self.slopes)

    def node_quantiles(self) -> np.ndarray:
        """The detrended rain at SCORE_NODES, shaped (gauges, nodes), as `score_correlation` takes it."""
        return np.array([marginal.rain(SCORE_NODES) for marginal in self.marginals])

    def terciles(self) -> np.ndarray:
        """The limits of the period's driest and wettest third (mm), shaped (2, gauges).

        They are the marginal's, or the filled series' own where a trend was removed.
        """
        fitted = np.column_stack([marginal.rain(TERCILE_SCORES) for marginal in self.marginals])
        # Rainless years are the driest, however many they are.
        lowest = [_TRACE_MM if marginal.dry_probability > 0 else 0.0 for marginal in self.marginals]
        empirical = np.quantile(self.filled, [1 / 3, 2 / 3], axis=0)
        limits = np.where(self.slopes == 0, np.maximum(fitted, lowest), empirical)
        return limits.round(_TERCILE_DECIMALS).clip(0)

    @cached_property
    def tests(self) -> pd.DataFrame:
        """A row a gauge: its filling, its tests of trend, runs, skewness and outliers, and its distribution.

        It is worked out on demand, since a hindcast prepares the series anew for every year.
        """
        return pd.DataFrame([self._tests_of(gauge) for gauge in range(len(self.marginals))])

    def sample(self, gauge: int) -> np.ndarray:
        """The detrended totals (mm) whose normality is tested. Only the published estimator counts filled years."""
        years = self.totals.years
        detrended = self.filled[:, gauge] - self.slopes[gauge] * (years - years.mean())
        return detrended if self.as_published else detrended[self.observed[:, gauge]]

    def _tests_of(self, gauge: int) -> dict[str, Any]:
        record = self.totals.values[:, gauge]
        observed = ~np.isnan(record)
        sample = self.sample(gauge)
        ids = self.totals.stations.ids
        without_donor = "network model" if self.series.modelled[gauge] else "mean"
        donors = np.unique(self.series.donors[~observed, gauge])
        sources = [without_donor if donor == NO_DONOR else ids[donor] for donor in donors]
        return {
            "years": int(observed.sum()),
            "filled_years": int((~observed).sum()),
            "filled_from": listing(sources, _MOST_DONORS_NAMED),
            "trend_z": series.spearman_z(record),
            "trend_removed_mm": self.slopes[gauge],
            "runs_z": series.runs_z(record),
            "skewness": series.skewness(sample),
            "skewness_limit": series.skewness_limit(len(sample)),
            "outliers": listing(self.totals.years[series.grubbs_outliers(record)]),
            "distribution": self.marginals[gauge].family,
        }

    @property
    def notes(self) -> list[Note]:
        """What the user should know of the gaps, the rainless years and the trends."""
        return [*_gap_notes(self.series), *_aridity_notes(self.totals), *_trend_notes(self.totals, self.trend)]


def prepare(
    totals: AnnualTotals,
    *,
    trend: str,
    transform: str,
    as_published: bool,
    progress: Progress,
    estimates: Estimates | None = None,
) -> Prepared:
    """Turn each gauge's totals x(t) into standard normal scores z(t), as Faghih, Behmanesh and Khalili do.

    1. Gaps are filled by `complete_series`.
    2. Unless `trend` is "ignore", where Spearman's test of the observed years finds a trend at 5%, the least-squares
       slope b of the filled series is removed: y(t) = x(t) - b (t - middle of the period).
    3. A marginal distribution F is fitted to y by moments, and z(t) = Φ⁻¹(F(y(t))).

    Args:
        totals: The totals of the common period (mm).
        trend: "ignore", "hold" or "extend". The last two differ only in `Prepared.rain`.
        transform: "none" takes F as normal, and "gamma" as a gamma with the gauge's share of rainless years. "fitted"
            takes the family of best probability-plot correlation if the skewness is significant at 10%, and else
            the normal.
        as_published: If true, filled years count as observed. If false, only the missing part of a year is filled,
            and the SD of a normal or a gamma allows for estimates varying too little (`CompletedSeries.sds`).
        estimates: The network model's, for these years and gauges.
    """
    completed = complete_series(totals, estimates, use_partial=not as_published)
    time = totals.years - totals.years.mean()
    slopes = np.zeros(len(totals.stations))
    for gauge, record in enumerate(totals.values.T):
        if trend != "ignore" and _has_trend(record):
            slopes[gauge] = _removable_slope(time, record, completed.values[:, gauge])
    detrended = completed.values - np.outer(time, slopes)
    counted = completed.observed | as_published
    sds = detrended.std(axis=0, ddof=1) if as_published else completed.sds(detrended)
    own_dry_shares = (counted & (detrended == 0)).sum(axis=0) / np.maximum(counted.sum(axis=0), 1)
    dry_probabilities = np.where(completed.modelled & (slopes == 0), completed.dry_probabilities(), own_dry_shares)

    marginals = []
    scores = []
    for gauge in progress.over(range(len(totals.stations))):
        marginal = _fit_marginal(
            transform,
            mean=float(completed.normals[gauge]),
            sd=float(sds[gauge]),
            dry_probability=float(dry_probabilities[gauge]),
            sample=detrended[counted[:, gauge], gauge],
        )
        marginals.append(marginal)
        scores.append(marginal.scores(detrended[:, gauge]))
    return Prepared(
        series=completed,
        slopes=slopes,
        trend=trend,
        as_published=as_published,
        marginals=tuple(marginals),
        scores=np.array(scores).T,
    )


def _has_trend(record: np.ndarray) -> bool:
    return (
        int(count_present(record)) >= _FEWEST_YEARS_FOR_TREND and abs(series.spearman_z(record)) > TWO_SIDED_5_PERCENT
    )


def _removable_slope(time: np.ndarray, record: np.ndarray, filled: np.ndarray) -> float:
    """The least-squares slope; or 0 for a series that is nothing but its trend, which would leave no spread."""
    slope, _ = np.polyfit(time, filled, 1)
    observed = ~np.isnan(record)
    residuals = (record - slope * time)[observed]
    return slope if np.std(residuals) > _LEAST_SPREAD_LEFT * np.std(record[observed]) else 0.0


def _fit_marginal(transform: str, *, mean: float, sd: float, dry_probability: float, sample: np.ndarray) -> Marginal:
    if transform == "gamma":
        return Marginal.gamma(mean, sd, dry_probability)
    if transform == "fitted" and abs(series.skewness(sample)) > series.skewness_limit(len(sample)):
        return best_marginal(sample)
    return Marginal("normal", mean, sd)


def _gap_notes(completed: CompletedSeries) -> list[Note]:
    totals = completed.totals
    notes = []
    gaps = ~completed.observed
    if gaps.any():
        missing = (totals.coverage == 0).sum()
        incomplete = ((totals.coverage > 0) & gaps).sum()
        ways = {"the network model": completed.modelled, "regression on the best correlated gauge": ~completed.modelled}
        filled = {way: gauges & gaps.any(axis=0) for way, gauges in ways.items()}
        how = [f"by {way}, at {totals.stations.named(gauges)}" for way, gauges in filled.items() if gauges.any()]
        text = (
            f"Of {totals.values.size:,} gauge-years, {missing:,} are missing and {incomplete:,} are incomplete. They "
            f"were filled {'; and '.join(how)}."
        )
        notes.append(info("gaps_filled", text))
    mostly_filled = totals.coverage.mean(axis=0) < 1 / 2
    if mostly_filled.any():
        text = with_advice(
            phrase(
                "Over half of the period was not observed at {gauges}: {names}. Their normals lean on their "
                "neighbours.",
                gauges=counted(int(mostly_filled.sum()), "gauge"),
                names=totals.stations.named(mostly_filled),
            ),
            phrase("{option} shortens the period.", option=FIRST_YEAR),
        )
        notes.append(warning("mostly_filled", text))
    return notes


def _aridity_notes(totals: AnnualTotals) -> list[Note]:
    rainless_years = (totals.values == 0).sum(axis=0)
    arid = rainless_years >= np.maximum(count_present(totals.values), 1) / 3
    if not arid.any():
        return []
    text = phrase(
        "A third of the years or more had no rain at {names}, so terciles mean little there: a high chance of the "
        "driest third is the climate, and no warning of drought.",
        names=totals.stations.named(arid),
    )
    return [warning("rainless_years", text)]


def _trend_notes(totals: AnnualTotals, trend: str) -> list[Note]:
    trending = np.array([_has_trend(record) for record in totals.values.T])
    if not trending.any():
        return []
    text = f"A significant trend (Spearman, 5%) was {_TREND_TREATMENTS[trend]} at {totals.stations.named(trending)}."
    return [info("significant_trend", text)]
