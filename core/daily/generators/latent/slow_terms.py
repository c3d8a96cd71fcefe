"""The monthly and yearly terms at each gauge, from the variances of monthly and annual totals.

A variance from a few decades is noisy. So what is shrunk, and then matched, is its *ratio* to the variance that the
model has without the term in question, which differs less from month to month and from gauge to gauge.
"""

from __future__ import annotations

from dataclasses import dataclass, replace

import numpy as np

from ....immutable import Result
from ....progress import Progress
from ....stats.roots import bisection
from ....stats.shrinkage import shrunk_mean
from .correlations import known_profile
from .draft import FieldDraft
from .hermite import daily_variance
from .observed import GAUGE_AXIS, MONTH_AXIS, ObservedMoments, Pairs, Sample
from .totals import TotalCovariance

# Limits. All are tuned.
MOST_SLOW_SHARE = 0.6
_MOST_CANCELLATION = 0.9
_MOST_YEAR_MEMORY = 0.7
_LEAST_YEARLY_PART = 0.3  # of the annual variance, as the divisor of the totals' memory

# The priors of the variance ratios, and how many years each counts for. All are tuned.
_USUAL_RATIO = 1.1
_PRIOR_YEARS = 3  # the usual ratio for the network's, and the network's for a gauge's or (at each gauge) a month's
_PRIOR_YEARS_OF_NO_DEPARTURE = 12  # for a gauge's departure from the network's monthly ratios
_PRIOR_YEARS_OF_A_MONTH = 20  # the ratio that network and gauge lead one to expect, for one month at one gauge
_WET_DAYS_A_YEAR = 2  # a month's year counts in full only if it has so many, on average

_SLOW_SHARE_BISECTIONS = 10
_YEAR_SHARE_BISECTIONS = 13
_LEAST_VARIANCE = 1e-12


@dataclass(frozen=True, eq=False, repr=False)
class RainDraft(Result):
    """Both fields, with the Hermite coefficients of the rain that they make, by month, gauge and the two orders."""

    where: FieldDraft
    depth: FieldDraft
    coefficients: np.ndarray

    def annual_variance(self, sample: Sample) -> np.ndarray:
        """The variance of each gauge's annual total, in mm^2."""
        gauges = np.arange(sample.gauges)
        cancelled = self.cancelled_covariance(Pairs(gauges, gauges))
        return np.maximum(self.unbalanced_annual_variance(sample) - cancelled, _LEAST_VARIANCE)

    def unbalanced_annual_variance(self, sample: Sample) -> np.ndarray:
        """The same if the monthly terms did not cancel."""
        totals = TotalCovariance(
            self.coefficients, self.coefficients, month_days=sample.month_days, known_profile=self.where.own_profile()
        )
        return totals.annual(self.depth.own_profile())

    def annual_covariance(self, sample: Sample, slow_correlation: float) -> np.ndarray:
        """The covariance of each pair's annual totals in mm^2, if their slow terms have this correlation."""
        pairs = sample.pairs
        totals = TotalCovariance(
            self.coefficients[:, pairs.i],
            self.coefficients[:, pairs.j],
            month_days=sample.month_days,
            known_profile=self.where.pair_profile(pairs, slow_correlation),
        )
        unbalanced = totals.annual(self.depth.pair_profile(pairs, slow_correlation))
        return unbalanced - slow_correlation * self.cancelled_covariance(pairs)

    def cancelled_covariance(self, pairs: Pairs) -> np.ndarray:
        """What the balance of both fields takes from the covariance of annual totals, at a slow correlation of 1."""
        return self.where.cancelled_covariance(pairs) + self.depth.cancelled_covariance(pairs)


def fit_slow_share(
    draft: FieldDraft, coefficients: np.ndarray, observed: ObservedMoments, sample: Sample, known: FieldDraft | None
) -> FieldDraft:
    """The sought field with the slow share that gives monthly totals their variance, by month and gauge.

    The totals are of wet days for Z, and of rain for E. `draft` has no slow terms yet, and the other arguments are
    those of `correlations.fit_correlations`.
    """
    totals = TotalCovariance(
        coefficients, coefficients, month_days=sample.month_days, known_profile=known_profile(known, sample)
    )

    def monthly_variance(slow_share: np.ndarray) -> np.ndarray:
        return totals.monthly(replace(draft, slow_share=slow_share).own_profile())

    without_slow_terms = np.maximum(totals.monthly(draft.own_profile()), _LEAST_VARIANCE)
    observed_variance = observed.monthly_inflation * daily_variance(coefficients) * sample.month_days[:, None]
    years = np.minimum(observed.monthly_freedom, sample.wet_days / _WET_DAYS_A_YEAR)
    wanted = without_slow_terms * _shrunk_monthly_ratio(observed_variance / without_slow_terms, years)
    slow_share = bisection(monthly_variance, wanted, low=0, high=MOST_SLOW_SHARE, steps=_SLOW_SHARE_BISECTIONS)
    return replace(draft, slow_share=slow_share)


def _shrunk_monthly_ratio(ratio: np.ndarray, years: np.ndarray) -> np.ndarray:
    """Each ratio, shrunk towards its month's mean over the network times its gauge's departure from those means."""
    gauges = ratio.shape[GAUGE_AXIS]
    of_network = shrunk_mean(ratio, weights=years, prior=_USUAL_RATIO, prior_weight=_PRIOR_YEARS, axis=None)
    of_month = shrunk_mean(ratio, weights=years, prior=of_network, prior_weight=_PRIOR_YEARS * gauges, axis=GAUGE_AXIS)
    departure = shrunk_mean(
        ratio / of_month, weights=years, prior=1, prior_weight=_PRIOR_YEARS_OF_NO_DEPARTURE, axis=MONTH_AXIS
    )
    return shrunk_mean(ratio, weights=years, prior=of_month * departure, prior_weight=_PRIOR_YEARS_OF_A_MONTH)


def fit_year_share(draft: RainDraft, observed: ObservedMoments, sample: Sample, progress: Progress) -> RainDraft:
    """Both fields with the year share, or else the cancellation, that gives each gauge's annual rain its variance.

    One signed number for each gauge stands for either, in both fields: see `FieldDraft.with_signed_year_share`.
    """
    month_days = sample.month_days[:, None]
    first_order_in_z = draft.coefficients[..., 1, 0]
    first_order_in_e = draft.coefficients[..., 0, 1]
    where = replace(draft.where, sensitivity=np.abs(first_order_in_z) * month_days)
    depth = replace(draft.depth, sensitivity=np.abs(first_order_in_e) * month_days)

    def draft_with(signed_share: np.ndarray) -> RainDraft:
        return replace(
            draft, where=where.with_signed_year_share(signed_share), depth=depth.with_signed_year_share(signed_share)
        )

    def annual_variance(signed_share: np.ndarray) -> np.ndarray:
        progress.check()
        return draft_with(signed_share).annual_variance(sample)

    without_yearly_term = annual_variance(np.zeros(sample.gauges))
    observed_variance = observed.annual_inflation * (sample.month_days @ daily_variance(draft.coefficients))
    ratio = observed_variance / without_yearly_term
    years = observed.annual_freedom
    of_network = shrunk_mean(ratio, weights=years, prior=_USUAL_RATIO, prior_weight=_PRIOR_YEARS, axis=None)
    wanted = without_yearly_term * shrunk_mean(ratio, weights=years, prior=of_network, prior_weight=_PRIOR_YEARS)
    signed_share = bisection(
        annual_variance, wanted, low=-_MOST_CANCELLATION, high=MOST_SLOW_SHARE, steps=_YEAR_SHARE_BISECTIONS
    )
    return draft_with(signed_share)


def fit_year_memory(draft: RainDraft, observed: ObservedMoments, sample: Sample) -> float:
    """The yearly terms' correlation with the year before.

    Only they carry over into the next year, and they make only part of the annual variance. So they need the totals'
    correlation divided by that part, which is taken as its mean over the gauges.
    """
    none = np.zeros(sample.gauges)
    without = replace(draft, where=replace(draft.where, year_share=none), depth=replace(draft.depth, year_share=none))
    yearly_part = 1 - np.mean(without.unbalanced_annual_variance(sample) / draft.annual_variance(sample))
    memory = observed.year_to_year / max(yearly_part, _LEAST_YEARLY_PART)
    return round(float(np.clip(memory, 0, _MOST_YEAR_MEMORY)), 4)
