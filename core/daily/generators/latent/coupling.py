"""The coupling of depths to Z, from how much more it rains at a gauge when its neighbours, or the days beside, are wet.

Being wet depends on Z alone. So the covariance of one day's rain with another's being wet needs only Z's correlation
rho_Z between the two, which is known by now, and the coupling. With a_j0 the rain's Hermite coefficients of order 0 in
E, and b_j those of being wet:

    covariance(rain, wet) = sum_j a_j0 b_j rho_Z^j

It is taken for each pair of gauges on the same day, both ways round, and for each gauge with its own day before and
after. The month's coupling is the one at which the model's correlations miss the observed ones by 0 on average.
"""

from __future__ import annotations

from collections.abc import Sequence

import numpy as np

from ....progress import Progress
from ....stats.correlation import pairwise_correlation
from ....stats.polynomials import polyval
from ...amounts import Amount
from ...days import Days
from .correlations import with_neighbouring_months
from .draft import FieldDraft
from .hermite import daily_variance, rain_coefficients, wet_coefficients
from .observed import MONTH_AXIS, MOST_WITH_MATRICES, Sample

_TRIED_COUPLINGS = np.array([0, 0.25, 0.45, 0.65, 0.8, 0.92])  # the answer is interpolated between them
_COUPLING_WITHOUT_EVIDENCE = 0.5


def fit_coupling(
    days: Days,
    sample: Sample,
    *,
    wet_share: np.ndarray,
    amounts: Sequence[Sequence[Amount]],
    where: FieldDraft,
    progress: Progress,
) -> np.ndarray:
    """The coupling of each month. `wet_share` and `amounts` are by month and gauge, and `where` is Z.

    A month's misses are pooled with its two neighbours' and with the mean month's, with the weights 4, 1, 1 and 1.
    In a large network only the gauges with the most wet days are used.
    """
    by_wet_days = np.argsort(-sample.wet_days.sum(axis=MONTH_AXIS), kind="stable")
    gauges = np.sort(by_wet_days[:MOST_WITH_MATRICES])
    pair_used = np.isin(sample.pairs.i, gauges) & np.isin(sample.pairs.j, gauges)
    i = np.searchsorted(gauges, sample.pairs.i[pair_used])  # from here on, gauges are numbered among those used
    j = np.searchsorted(gauges, sample.pairs.j[pair_used])
    state = days.state[:, gauges]
    wet = np.where(state < 0, np.nan, state)
    rain = wet * days.rain[:, gauges]

    # The cases: rain at i with wet at j, rain at j with wet at i, and each gauge with itself a day apart.
    itself = np.arange(len(gauges))
    rain_gauge = np.concatenate([i, j, itself])
    wet_gauge = np.concatenate([j, i, itself])
    same_day = where.same_day[:, pair_used]
    rho_z = np.hstack([same_day, same_day, where.first_lag[:, gauges]])  # by month and case
    shared_wet_days = sample.shared_wet_days[:, pair_used]
    weight = np.hstack([shared_wet_days, shared_wet_days, sample.wet_days[:, gauges]])

    of_wet = wet_coefficients(wet_share[:, gauges])
    misses = np.zeros((12, len(_TRIED_COUPLINGS)))
    for month in progress.over(range(12)):
        rows = np.flatnonzero(days.month[1:-1] == month) + 1  # those that have a day before and a day after
        between_gauges, a_day_apart = _observed_correlations(rain, wet, rows)
        observed = np.concatenate([between_gauges[i, j], between_gauges[j, i], a_day_apart])
        month_amounts = [amounts[month][gauge] for gauge in gauges]
        for trial, coupling in enumerate(_TRIED_COUPLINGS):
            of_rain = rain_coefficients(
                wet_share[month, gauges], month_amounts, threshold=days.threshold, coupling=coupling
            )
            orders_in_z = of_rain.shape[1]
            products = of_rain[rain_gauge, :, 0] * of_wet[month, wet_gauge, 0, :orders_in_z]
            sd_product = np.sqrt(daily_variance(of_rain)[rain_gauge] * daily_variance(of_wet[month])[wet_gauge])
            implied = polyval(products, rho_z[month]) / sd_product
            misses[month, trial] = np.nansum(weight[month] * (implied - observed))
    pooled_misses = with_neighbouring_months(misses) + misses.mean(axis=MONTH_AXIS)
    return np.array([_coupling_without_miss(of_month) for of_month in pooled_misses]).round(4)


def _observed_correlations(rain: np.ndarray, wet: np.ndarray, rows: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
    """Of rain with being wet: on the same day by gauge and gauge, and a day apart by gauge."""
    same_day, _ = pairwise_correlation(rain[rows], wet[rows])
    day_before, _ = pairwise_correlation(rain[rows], wet[rows - 1])
    day_after, _ = pairwise_correlation(rain[rows], wet[rows + 1])
    return same_day, (np.diag(day_before) + np.diag(day_after)) / 2


def _coupling_without_miss(misses: np.ndarray) -> float:
    """Where the misses at the tried couplings, which rise with them, pass 0; or the nearer end."""
    if not misses.any():
        return _COUPLING_WITHOUT_EVIDENCE
    return float(np.interp(0, np.maximum.accumulate(misses), _TRIED_COUPLINGS))
