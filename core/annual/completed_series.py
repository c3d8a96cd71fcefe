"""Series of totals with their gaps filled, and what each gauge's record then says of its climate."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from ..aggregate import MOSTLY_OBSERVED, AnnualTotals
from ..immutable import Result
from .gap_filling import NO_DONOR, fill_by_regression
from .network_rain import Estimates
from .pooling import pooled_dry_probability, sd_shrinkage_factors

_FEWEST_YEARS_COUNTED = 5  # a shorter record's SD is mostly its neighbours', so Student's t gets no heavier
_TINY = 1e-12


@dataclass(frozen=True, eq=False, repr=False)
class CompletedSeries(Result):
    """The totals of a year or a season, with no gaps. Arrays are shaped (years, gauges) unless they are by gauge.

    Attributes:
        totals: As they were observed.
        values: With the gaps filled (mm).
        modelled: By gauge, whether the network model filled them. Otherwise regression did.
        donors: The gauge on which a gap was regressed, as in `FilledTotals`.
        error_variance: Of the model's estimates (mm²); 0 at other gauges.
        unexplained: The share of each total's variance that is still unknown; 0 where it was observed.
        normals: By gauge (mm): the model's, or else the mean of `values`.
    """

    totals: AnnualTotals
    values: np.ndarray
    modelled: np.ndarray
    donors: np.ndarray
    error_variance: np.ndarray
    unexplained: np.ndarray
    normals: np.ndarray

    @property
    def observed(self) -> np.ndarray:
        """Whether each year and gauge has a total of its own."""
        return ~np.isnan(self.totals.values)

    @property
    def mostly_observed(self) -> np.ndarray:
        """Whether a total is the gauge's own enough to bear on correlations in time and on its rainless years."""
        return self.observed | (self.modelled & MOSTLY_OBSERVED.is_met(self.totals.rain_coverage))

    def sds(self, values: np.ndarray | None = None) -> np.ndarray:
        """Each gauge's SD (mm), of `values` if these are the series less their trends.

        Estimates vary less than rain does, by the variance of their errors. So at a modelled gauge

            SD² = variance of the completed series + mean error variance.

        It is at most the normal times √T, which is the SD of T years whose rain all fell in one. At another gauge the
        SD is that of the observed years.
        """
        values = self.values if values is None else values
        counted = np.where(self.observed | self.modelled, values, np.nan)
        sds = np.sqrt(np.nanvar(counted, axis=0, ddof=1) + self.error_variance.mean(axis=0))
        return np.where(self.modelled, np.minimum(sds, self.normals * np.sqrt(len(values))), sds)

    @property
    def year_counts(self) -> np.ndarray:
        """By gauge, the years that its SD is worth. A modelled year counts as (1 - unexplained)² of one."""
        worth = ((1 - self.unexplained) ** 2).sum(axis=0).round().clip(_FEWEST_YEARS_COUNTED)
        return np.where(self.modelled, worth, self.observed.sum(axis=0)).astype(int)

    @property
    def normal_variance(self) -> np.ndarray:
        """By gauge, what its gaps add to the variance of its normal, as a share of the variance of a year.

        The gauge's ratio to its neighbours is known from its n years of the T. With u the unexplained share of a year
        that is missing, the share is u (1 / n - 1 / T).
        """
        year_count = len(self.values)
        own_years = self.totals.rain_coverage.sum(axis=0)
        u = self.unexplained.sum(axis=0) / np.maximum(year_count - own_years, 1)
        return self.modelled * u.clip(0, 1) * (1 / np.maximum(own_years, 1) - 1 / year_count)

    def spread_factors(self, values: np.ndarray | None = None) -> np.ndarray:
        """By gauge, the factor on a forecast's SD: `sd_shrinkage_factors`, widened for the error of the normal."""
        shrinkage = sd_shrinkage_factors(self.normals, self.sds(values), self.year_counts)
        return shrinkage * np.sqrt(1 + self.normal_variance)

    def dry_probabilities(self) -> np.ndarray:
        """By gauge, the chance of no rain at all: its own share of such years, shrunk towards that of gauges as wet."""
        counted = self.mostly_observed
        rainless = counted & (self.totals.partial == 0)
        return pooled_dry_probability(self.normals, rainless.sum(axis=0), counted.sum(axis=0))


def complete_series(totals: AnnualTotals, estimates: Estimates | None, *, use_partial: bool = True) -> CompletedSeries:
    """Fill the gaps with the network model's `estimates`, and by `fill_by_regression` at a gauge that has none."""
    modelled = np.zeros(len(totals.stations), bool) if estimates is None else ~np.isnan(estimates.normals)
    regressed = fill_by_regression(totals, use_partial, gauges=~modelled)
    values = regressed.values
    error_variance = np.zeros(values.shape)
    unexplained = regressed.unexplained
    normals = values.mean(axis=0)
    if estimates is not None:
        values = np.where(modelled, estimates.totals, values)
        error_variance = np.where(modelled, estimates.error_variance, 0)
        variance = values.var(axis=0, ddof=1) + error_variance.mean(axis=0)
        unexplained = np.where(modelled, (error_variance / (variance + _TINY)).clip(0, 1), unexplained)
        normals = np.where(modelled, estimates.normals, normals)
    return CompletedSeries(
        totals=totals,
        values=values,
        modelled=modelled,
        donors=np.where(modelled, NO_DONOR, regressed.donors),
        error_variance=error_variance,
        unexplained=unexplained,
        normals=normals,
    )
