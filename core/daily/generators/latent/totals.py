"""The covariances of monthly and annual totals, as sums of the covariances of their days.

The covariance of two totals is the sum over every pair of a day from each. The weather is taken to be forgotten after
WEATHER_DAYS, so there are only a few kinds of pair, each with one correlation of a field. A *profile* is an array with
that correlation for each kind on its first axis:

    kind      the two days are                     terms they share   ordered pairs for a month of n days
    0         the same day                         W, M, Y            n
    1 to 6    k days apart in one month            some W; M, Y       2 (n - k)
    7         further apart in one month           M, Y               the rest of n^2
    8 to 13   k days apart across a month's end    some W; Y          2 k
    14        further apart in different months    Y                  all other pairs of the year

A monthly total has the kinds 0 to 7, and an annual total has all. Both days of a pair across a month's end are counted
with the parameters of one month. `balance` is left out here: `draft.FieldDraft.cancelled_covariance` allows for it.
"""

from __future__ import annotations

import numpy as np

from ....stats.polynomials import polyval
from .hermite import covariance_polynomial

WEATHER_DAYS = 6
KINDS = 2 * WEATHER_DAYS + 3
_WITHIN_A_MONTH = slice(0, WEATHER_DAYS + 2)
_DIFFERENT_MONTHS = KINDS - 1


def profile(*, same_day: np.ndarray | float, slow: np.ndarray, yearly: np.ndarray, weather: np.ndarray) -> np.ndarray:
    """A field's correlation for each kind of pair, by kind, month, and gauge or pair of gauges.

    Args:
        same_day: the whole correlation on the same day.
        slow: the part of it that the monthly and yearly terms give together.
        yearly: the part that the yearly term gives, which is the same in every month.
        weather: the part that the weather gives after 1 to WEATHER_DAYS days, on the first axis.
    """
    within_a_month = (same_day, *(slow + weather), slow)
    across_months = (*(yearly + weather), yearly)
    return np.array(np.broadcast_arrays(*within_a_month, *across_months))


def _pair_counts(month_days: np.ndarray) -> np.ndarray:
    """The number of pairs by kind and month, with a last axis of length 1 for the gauges.

    The last kind's pairs belong to no one month. So `TotalCovariance` first counts every pair of the year as of that
    kind, and the count here is negative: it takes back the month's pairs that are of another kind.
    """
    days = month_days[:, None]
    lags = np.arange(1, WEATHER_DAYS + 1)[:, None, None]
    near = np.concatenate([days[None], 2 * np.maximum(days - lags, 0)])
    far = days**2 - near.sum(axis=0)
    across = 2 * lags * (days > 0)
    taken_back = -(days**2) - across.sum(axis=0)
    return np.concatenate([near, [far], across, [taken_back]])


class TotalCovariance:
    """The covariances of totals between pairs of gauges, for any profile of the sought field.

    To pair each gauge with itself, and so get variances, give the same coefficients twice.

    Args:
        first: the first gauge's Hermite coefficients, by month, pair and the two orders.
        second: the second gauge's.
        month_days: the mean length of each month, and 0 for one that is not modelled.
        known_profile: the profile of the field that is known.
    """

    def __init__(
        self, first: np.ndarray, second: np.ndarray, *, month_days: np.ndarray, known_profile: np.ndarray
    ) -> None:
        products = first * second
        by_kind = []
        for known_correlation, pairs in zip(known_profile, _pair_counts(month_days)):
            by_kind.append(covariance_polynomial(products, known_correlation) * pairs[..., None])
        self._by_kind = np.array(by_kind)
        products_of_year = np.tensordot(month_days, first, 1) * np.tensordot(month_days, second, 1)
        self._every_pair_of_year = covariance_polynomial(products_of_year, _yearly_correlation(known_profile))

    def monthly(self, sought_profile: np.ndarray) -> np.ndarray:
        """The covariance of the two gauges' totals of one month, by month and pair."""
        return polyval(self._by_kind[_WITHIN_A_MONTH], sought_profile[_WITHIN_A_MONTH]).sum(axis=0)

    def annual(self, sought_profile: np.ndarray) -> np.ndarray:
        """The covariance of the two gauges' totals of one year, by pair."""
        by_kind_and_month = polyval(self._by_kind, sought_profile)
        every_pair = polyval(self._every_pair_of_year, _yearly_correlation(sought_profile))
        return by_kind_and_month.sum(axis=(0, 1)) + every_pair


def _yearly_correlation(field_profile: np.ndarray) -> np.ndarray:
    return field_profile[_DIFFERENT_MONTHS, 0]  # any month will do
