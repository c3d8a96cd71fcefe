"""How wet each month of the record was at a site, as a ratio to normal, kriged from the donors around it.

This is done apart for three daily rates: rain, wet days, and ends of wet spells. In each month of each year in which a
donor observed at least `FEWEST_DAYS_A_MONTH` days,

    anomaly = amount / days - normal            `normal` is the donor's long-term rate in that calendar month
    relative_anomaly = anomaly / (normal + pad)       pad = `climate.padding` of normal
    score = anomaly / sqrt((normal + pad) * depth)    `depth` is the mean rain of a wet day for rain, and else 1.

The scores have about the same variance in all months. A `correlogram` r(km) is fitted to their correlations between
donors. For a site and a month, simple kriging from up to `_NEIGHBOURS` nearby donors that observed it gives

    weights = inverse(between_donors) @ to_site       both are r of the distances, with _DIAGONAL on the diagonal
    ratio = 1 + weights @ relative_anomaly            at least _LEAST_RATIO
    unexplained = 1 - weights @ to_site               the kriging variance, at least _LEAST_UNEXPLAINED.

The donors also give two numbers that say how far a short record can be believed:

    dispersion = 30.4 * mean(score^2)

is the variance of a month's amount over its mean (for rain, in units of `depth`), and `persistent_variance` is the part
of a gauge's departure from its neighbours that lasts from year to year.
"""

from __future__ import annotations

import math
from typing import NamedTuple

import numpy as np

from ..aggregate import FEWEST_DAYS_A_MONTH, WHOLE_FOR_BIAS
from ..daily.monthly_sums import MonthlySums
from ..daily.spatial_correlation import Correlogram
from ..spatial.kriging_system import Targets, solve_each
from ..stats.correlation import pairwise_correlation
from .climate import RAIN, SPELL_END, WET_SHARE, padding

FEWEST_DONORS = 3  # to learn anything from the differences between them

# These are all tuned.
_NEIGHBOURS = 8
_CANDIDATES = 24  # the nearest donors, among which those that observed a month are sought
_DIAGONAL = 1.01  # a small nugget
_LEAST_RATIO = 0.03  # so that some rain is always possible
_LEAST_UNEXPLAINED = 0.04  # so that no neighbour is taken for the site itself
_DEPTH_PADDING_SHARE = 0.05  # of the year's means, so that a rainless month has the year's depth
_USUAL_CORRELOGRAM = Correlogram(0.9, 200, 0.75)  # with too few donors to fit one

_MOST_FOR_PERSISTENCE = 30  # donors, to save time
_MONTH_DAYS = 30.4


class DailyRate(NamedTuple):
    """Something that is summed over days, such as rain. Both arrays have the axes of the sums."""

    amount: np.ndarray
    days: np.ndarray  # on which it was observed


def daily_rates(sums: MonthlySums) -> dict[int, DailyRate]:
    """Rain, wet days and ends of wet spells, by the quantity that each bears on.

    Ends are counted per day here, whereas the quantity SPELL_END is per wet day.
    """
    return {
        RAIN: DailyRate(sums.rain, sums.rain_days),
        WET_SHARE: DailyRate(sums.wet, sums.counted_days),
        SPELL_END: DailyRate(sums.ends, sums.after_dry + sums.after_wet),
    }


def wet_day_depth(climate: np.ndarray) -> np.ndarray:
    """The mean rain of a wet day (mm) by month and site, drawn towards the year's in months that hardly rain."""
    rain = climate[RAIN] + _DEPTH_PADDING_SHARE * climate[RAIN].mean(axis=0) + 1e-9
    wet_share = climate[WET_SHARE] + _DEPTH_PADDING_SHARE * climate[WET_SHARE].mean(axis=0) + 1e-9
    return rain / wet_share


class Wetness(NamedTuple):
    """For each of some months of the record, at one site."""

    ratio: np.ndarray  # to normal
    unexplained: np.ndarray  # the share of the month's variance that the donors do not account for


class WetnessField:
    """One daily rate at the donors, month by month through the record.

    Parameters
    ----------
    rate : the donors' sums, by year, month and donor.
    normal : their long-term rate, by month and donor.
    depth : for rain, `wet_day_depth` by month and donor; 1 for counts.
    km : the distances between the donors.
    """

    def __init__(self, rate: DailyRate, normal: np.ndarray, depth: np.ndarray | float, km: np.ndarray) -> None:
        self._rate = rate
        self._normal = normal
        self._km = km
        donors = len(km)

        observed = rate.days >= FEWEST_DAYS_A_MONTH
        anomaly = np.where(observed, rate.amount / np.maximum(rate.days, 1) - normal, np.nan)
        padded_normal = normal + padding(normal) + 1e-9
        score = anomaly / np.sqrt(padded_normal * depth)
        # From here on the months of all years are one axis, on which a month's row is 12 * year + month.
        self._observed = observed.reshape(-1, donors)
        self._relative_anomaly = np.nan_to_num(anomaly / padded_normal).reshape(-1, donors)
        self.correlogram = _fit_correlogram(score.reshape(-1, donors), km)
        self.dispersion = _MONTH_DAYS * float(np.nansum(score**2) / max(np.isfinite(score).sum(), 1))

    def at(self, rows: np.ndarray, km: np.ndarray) -> Wetness:
        """The months of these rows, at a site that is `km` from each donor. An infinitely far donor is not used."""
        candidates = np.argsort(km)[:_CANDIDATES]
        candidates = candidates[~np.isinf(km[candidates])]
        observed = self._observed[rows][:, candidates]
        observed_first = np.argsort(~observed, axis=1, kind="stable")[:, :_NEIGHBOURS]
        neighbours = candidates[observed_first]  # by month and neighbour
        # Where too few observed a month, the spare places get no correlation, and so no weight.
        present = np.take_along_axis(observed, observed_first, axis=1)

        km_between = self._km[neighbours[:, :, None], neighbours[:, None, :]]
        between_donors = self.correlogram(km_between) * present[:, :, None] * present[:, None, :]
        diagonal = np.arange(neighbours.shape[1])
        between_donors[:, diagonal, diagonal] = _DIAGONAL
        to_site = self.correlogram(km[neighbours]) * present
        solution = solve_each(between_donors, Targets(covariance=to_site, variance=1.0))

        ratio = 1 + (solution.weights * self._relative_anomaly[rows[:, None], neighbours]).sum(axis=1)
        return Wetness(np.maximum(ratio, _LEAST_RATIO), np.maximum(solution.variance, _LEAST_UNEXPLAINED))

    def persistent_variance(self) -> float:
        """The autocovariance of the donors' annual departures from their neighbours, over lags of one and two years.

        It is sum(products) / (their number + 1), and at least 0. Chance departures cancel in it; a gauge that catches
        too much for some years on end does not.
        """
        donors = len(self._km)
        if donors < FEWEST_DONORS:
            return 0.0
        by_donor_and_lag = []
        for donor in range(0, donors, math.ceil(donors / _MOST_FOR_PERSISTENCE)):
            departure = self._annual_departures(donor)
            by_donor_and_lag += [departure[lag:] * departure[:-lag] for lag in (1, 2)]
        products = np.concatenate(by_donor_and_lag)
        products = products[~np.isnan(products)]
        return max(float(products.sum()) / (len(products) + 1), 0)

    def _annual_departures(self, donor: int) -> np.ndarray:
        """By year: (observed - expected) / mean expected, where the other donors give what is expected."""
        rows = np.flatnonzero(self._observed[:, donor])
        km_to_others = self._km[donor].copy()
        km_to_others[donor] = np.inf
        normal_amount = (self._rate.days[..., donor] * self._normal[:, donor]).ravel()[rows]

        year = rows // 12
        observed = np.bincount(year, weights=self._rate.amount[..., donor].ravel()[rows])
        expected = np.bincount(year, weights=normal_amount * self.at(rows, km_to_others).ratio)
        months = np.bincount(year)
        whole = WHOLE_FOR_BIAS.is_met(months, months.max(initial=1))
        mean_expected = expected[whole].sum() / max(whole.sum(), 1)
        return np.where(whole, (observed - expected) / max(mean_expected, 1e-9), np.nan)


def wetness_fields(sums: MonthlySums, climate: np.ndarray, km: np.ndarray) -> dict[int, WetnessField]:
    """A field for each of `daily_rates`, from the donors' sums by year, their own climate, and their distances."""
    rates = daily_rates(sums)
    rain, wet_days, spell_ends = np.array([climate[RAIN], climate[WET_SHARE], climate[WET_SHARE] * climate[SPELL_END]])
    return {
        RAIN: WetnessField(rates[RAIN], normal=rain, depth=wet_day_depth(climate), km=km),
        WET_SHARE: WetnessField(rates[WET_SHARE], normal=wet_days, depth=1, km=km),
        SPELL_END: WetnessField(rates[SPELL_END], normal=spell_ends, depth=1, km=km),
    }


def _fit_correlogram(score: np.ndarray, km: np.ndarray) -> Correlogram:
    if len(km) < FEWEST_DONORS:
        return _USUAL_CORRELOGRAM
    pairs = np.triu_indices(len(km), 1)
    correlation, shared_months = pairwise_correlation(score)
    return Correlogram.fit(correlation[pairs], shared_months[pairs], km[pairs])
