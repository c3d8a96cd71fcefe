"""A field's whole correlations from day to day and between gauges, from those of the record.

Each is the correlation of the field at which `hermite`'s covariance equals the observed one. One month of one gauge
has few wet days, so each estimate goes through three steps:

1. Match: solve for a month together with its two neighbours, with the weights 1, 4, 1.
2. Shrink towards a wider estimate, by how few wet days there are.
3. Level: shift the twelve months together, so that the sum of their covariances comes back towards the observed one.
   The shift is limited, and shrunk too. Lags 2 to 4 are not levelled: they are an AR(1) plus the network's departure.

The observed covariance is the observed correlation times the *model's* daily SDs.
"""

from __future__ import annotations

import numpy as np

from ....progress import Progress
from ....stats.polynomials import polyval
from ....stats.roots import bisection
from ....stats.shrinkage import shrunk_mean
from ...spatial_correlation import expected_by_distance
from .draft import FieldDraft
from .hermite import covariance_polynomial, daily_variance
from .observed import GAUGE_AXIS, LAGS, MONTH_AXIS, ObservedMoments, Sample
from .totals import KINDS

_OWN_MONTH_WEIGHT = 4  # against 1 for each neighbour
_LOWEST_CORRELATION = -0.5
_MATCHING_BISECTIONS = 12
_MOST_SHIFT = 0.1
_SHIFT_BISECTIONS = 9

# The priors, and how many wet days each counts for. All are tuned.
_USUAL_FIRST_LAG = 0.3
_PRIOR_WET_DAYS = 10  # the usual value for the network's, and the network's month for a gauge's
_PRIOR_WET_DAYS_OF_A_MONTH = 50  # the network's year for its month
_PRIOR_WET_DAYS_OF_A_PAIR = 3  # the correlogram for a pair's year, and that for its month
_PRIOR_WET_DAYS_OF_NO_SHIFT = 100


def fit_correlations(
    coefficients: np.ndarray, observed: ObservedMoments, sample: Sample, known: FieldDraft | None, progress: Progress
) -> FieldDraft:
    """The sought field with its whole correlations, and as yet no slow terms.

    Args:
        coefficients: by month, gauge and the two orders; those of wet days for Z, and of rain for E.
        observed: the record's moments of the same.
        sample: how much the record has of each gauge and pair.
        known: Z when E is sought, and None when Z is.
        progress: told how far the work has come.
    """
    progress(0)
    same_day = _between_gauges(coefficients, observed.same_day, sample, known.same_day if known else 0.0)
    progress(0.5)
    next_day = _between_gauges(coefficients, observed.next_day, sample, known.next_day if known else 0.0)
    progress.check()
    first_lag, later_lags = _from_day_to_day(coefficients, observed, sample, known_profile(known, sample))
    return FieldDraft(
        first_lag=first_lag,
        later_lags=later_lags,
        same_day=same_day,
        next_day=next_day,
        slow_share=np.zeros((12, sample.gauges)),
        year_share=np.zeros(sample.gauges),
        cancellation=np.zeros(sample.gauges),
        sensitivity=np.zeros((12, sample.gauges)),
    )


def known_profile(known: FieldDraft | None, sample: Sample) -> np.ndarray:
    """The known field's profile at each gauge. Wet days do not depend on a known field, so for them any will do."""
    return known.own_profile() if known else np.zeros((KINDS, 12, sample.gauges))


def with_neighbouring_months(values: np.ndarray) -> np.ndarray:
    """The weighted sum of each month and its two neighbours. The months are on the first axis."""
    return _OWN_MONTH_WEIGHT * values + np.roll(values, 1, axis=MONTH_AXIS) + np.roll(values, -1, axis=MONTH_AXIS)


def _from_day_to_day(
    coefficients: np.ndarray, observed: ObservedMoments, sample: Sample, known: np.ndarray
) -> tuple[np.ndarray, np.ndarray]:
    """The correlation after one day, and the sum of those after 2, 3 and 4 days. Both are by month and gauge.

    The first is each gauge's own, shrunk towards the network's. The later ones are those of an AR(1) with that first
    one, plus the network's mean departure from an AR(1) in that month.
    """
    variance = daily_variance(coefficients)
    polynomials = {lag: covariance_polynomial(coefficients**2, known[lag]) for lag in LAGS}
    covariance = {lag: correlation * variance for lag, correlation in zip(LAGS, observed.lagged)}
    first, *later = (_matched(polynomials[lag], covariance[lag], sample.wet_days / variance) for lag in LAGS)

    evidence = with_neighbouring_months(sample.wet_days) / _OWN_MONTH_WEIGHT
    departure = _network_mean(np.sum(later, axis=0) - _later_lags_of_ar1(first), evidence, usual=0)
    network_first = _network_mean(first, evidence, usual=_USUAL_FIRST_LAG)
    first = shrunk_mean(first, weights=evidence, prior=network_first, prior_weight=_PRIOR_WET_DAYS)
    first = _levelled(first, polynomials[1], covariance[1], sample.wet_days)
    return first, _later_lags_of_ar1(first) + departure


def _later_lags_of_ar1(first_lag: np.ndarray) -> np.ndarray:
    return np.sum([first_lag**lag for lag in LAGS[1:]], axis=0)


def _network_mean(values: np.ndarray, evidence: np.ndarray, usual: float) -> np.ndarray:
    """Each month's mean over the gauges, shrunk towards the year's, which is shrunk towards the usual value."""
    of_year = shrunk_mean(values, weights=evidence, prior=usual, prior_weight=_PRIOR_WET_DAYS, axis=None)
    return shrunk_mean(
        values, weights=evidence, prior=of_year, prior_weight=_PRIOR_WET_DAYS_OF_A_MONTH, axis=GAUGE_AXIS
    )


def _between_gauges(
    coefficients: np.ndarray, observed: np.ndarray, sample: Sample, known: np.ndarray | float
) -> np.ndarray:
    """The correlation by month and pair that gives the `observed` one, where the known field has `known`.

    A month is shrunk towards the pair's whole year, and that towards the correlogram of all pairs.
    """
    i, j = sample.pairs
    variance = daily_variance(coefficients)
    sd_product = np.sqrt(variance[:, i] * variance[:, j])
    evidence = sample.shared_wet_days * ~np.isnan(observed)
    polynomials = covariance_polynomial(coefficients[:, i] * coefficients[:, j], known)
    covariance = np.nan_to_num(observed) * sd_product
    by_month = _matched(polynomials, covariance, evidence / sd_product)

    evidence_of_year = evidence.sum(axis=MONTH_AXIS)
    of_year = (by_month * evidence).sum(axis=MONTH_AXIS) / (evidence_of_year + 1e-9)
    by_distance = expected_by_distance(of_year, evidence_of_year, sample.km)
    of_year = shrunk_mean(of_year, weights=evidence_of_year, prior=by_distance, prior_weight=_PRIOR_WET_DAYS_OF_A_PAIR)
    evidence_of_month = with_neighbouring_months(evidence) / _OWN_MONTH_WEIGHT
    by_month = shrunk_mean(by_month, weights=evidence_of_month, prior=of_year, prior_weight=_PRIOR_WET_DAYS_OF_A_PAIR)
    return _levelled(by_month, polynomials, covariance, evidence)


def _matched(polynomials: np.ndarray, covariance: np.ndarray, weight: np.ndarray) -> np.ndarray:
    """For each month, the one correlation that gives it and its neighbours the weighted sum of their covariances."""
    pooled_polynomials = with_neighbouring_months(polynomials * weight[..., None])
    pooled_covariance = with_neighbouring_months(covariance * weight)

    def implied(correlation: np.ndarray) -> np.ndarray:
        return polyval(pooled_polynomials, correlation)

    return bisection(implied, pooled_covariance, low=_LOWEST_CORRELATION, high=1, steps=_MATCHING_BISECTIONS)


def _levelled(
    correlation: np.ndarray, polynomials: np.ndarray, covariance: np.ndarray, wet_days: np.ndarray
) -> np.ndarray:
    """Monthly correlations plus the one shift that gives the months with wet days the sum of their covariances.

    The shift is itself shrunk towards 0.
    """
    counted = wet_days > 0

    def implied(shift: np.ndarray) -> np.ndarray:
        return (polyval(polynomials, np.minimum(correlation + shift, 1)) * counted).sum(axis=MONTH_AXIS)

    wanted = (covariance * counted).sum(axis=MONTH_AXIS)
    shift = bisection(implied, wanted, low=-_MOST_SHIFT, high=_MOST_SHIFT, steps=_SHIFT_BISECTIONS)
    evidence = wet_days.sum(axis=MONTH_AXIS)
    return correlation + shrunk_mean(shift, weights=evidence, prior=0, prior_weight=_PRIOR_WET_DAYS_OF_NO_SHIFT)
