"""The second moments of a daily record with gaps, as the latent fit needs them."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from ..calendars import mean_months, month_serial
from ..progress import Progress
from ..stats.correlation import pairwise_correlation
from .days import Days

LAGS = (1, 2, 3, 4)
_WHOLE = 0.9  # of a month or year, for its total to be estimated


@dataclass(frozen=True, eq=False)
class Moments:
    """Of wet days or of rain. Variances of totals are in units of the daily variance, summed over their days."""

    variance: np.ndarray  # by month and gauge
    lagged: np.ndarray  # correlation at each of LAGS, by month and gauge
    between: np.ndarray  # correlation by month and pair
    next_day: np.ndarray  # the same with one day between, averaged over which gauge comes first
    monthly: np.ndarray  # inflation of the variance of monthly totals, by month and gauge
    months: np.ndarray  # how many totals that rests on
    annual: np.ndarray  # the same for annual totals, by gauge
    years: np.ndarray
    annual_between: np.ndarray  # by pair
    shared_years: np.ndarray
    year_memory: float


def _over(top: np.ndarray, bottom: np.ndarray) -> np.ndarray:
    return top / np.maximum(bottom, 1e-12)


def _totals(anomaly: np.ndarray, seen: np.ndarray, period: np.ndarray, lengths: np.ndarray) -> np.ndarray:
    starts = np.flatnonzero(np.diff(period, prepend=period[0] - 1))
    share = np.add.reduceat(seen, starts, dtype=float) / lengths[starts, None]
    return np.where(share >= _WHOLE, _over(np.add.reduceat(anomaly, starts), share), np.nan)


def _spread(totals: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
    count = (~np.isnan(totals)).sum(axis=0)
    centred = totals - _over(np.nansum(totals, axis=0), count)
    return np.nansum(centred**2, axis=0) / np.maximum(count - 1, 1), np.maximum(count - 1, 0)


def _year_memory(annual: np.ndarray) -> float:
    """The lag-1 correlation of the network's annual anomaly, shrunk by its noise."""
    scores = _over(annual, np.sqrt(_spread(annual)[0]))
    count = (~np.isnan(scores)).sum(axis=1)
    mean = np.where(count > 0, _over(np.nansum(scores, axis=1), count), np.nan)[:, None]
    r, years = (float(np.nan_to_num(part[0, 0])) for part in pairwise_correlation(mean[1:], mean[:-1]))
    return (r + 1 / years) * years / (years + 40) if years > 5 else 0.0


def measure(days: Days, values: np.ndarray, pairs: tuple[np.ndarray, np.ndarray], progress: Progress) -> Moments:
    """`values` are by day and gauge, and are not read where the record is missing."""
    seen, lengths = (days.state >= 0) & days.chosen[days.month, None], mean_months(days.rule.calendar)
    count, values = days.by_month(seen), np.where(seen, values, 0.0)
    anomaly = (values - _over(days.by_month(values), count)[days.month]) * seen
    variance = _over(days.by_month(anomaly**2), count)
    lagged, (between, next_day) = np.zeros((len(LAGS), *variance.shape)), np.zeros((2, 12, len(pairs[0])))
    scores, gapped = _over(anomaly, np.sqrt(variance)[days.month]), np.where(seen, anomaly, np.nan)
    for month in progress.over(range(12)):
        rows = np.flatnonzero(days.month == month)
        between[month] = pairwise_correlation(gapped[rows])[0][pairs]
        later = rows[np.isin(rows - 1, rows)]
        crossed = pairwise_correlation(gapped[later], gapped[later - 1])[0]
        next_day[month] = (crossed + crossed.T)[pairs] / 2
        for lag in LAGS:
            # Both days lie in the month: a neighbouring month that hardly rains would give wild scores.
            now = rows[np.isin(rows - lag, rows)]
            products, both = scores[now] * scores[now - lag], seen[now] & seen[now - lag]
            squares = ((scores[now] ** 2 + scores[now - lag] ** 2) * both).sum(axis=0) / 2
            lagged[lag - 1, month] = _over(products.sum(axis=0), squares)
    serial = month_serial(days.dates, days.rule.calendar)
    by_month = _totals(anomaly, seen, serial, lengths[days.month])
    of_month = (serial[0] + np.arange(len(by_month))) % 12
    monthly, months = np.array([_spread(by_month[of_month == month]) for month in range(12)]).transpose(1, 0, 2)
    annual = _totals(anomaly, seen, days.rule.year_of(days.dates), np.full(len(serial), lengths[days.chosen].sum()))
    (spread, years), (r, shared) = _spread(annual), pairwise_correlation(annual)
    unit = variance * lengths[:, None]
    totals = (_over(monthly, unit), months, _over(spread, unit.sum(axis=0)), years)
    return Moments(variance, lagged, between, next_day, *totals, r[pairs], shared[pairs], _year_memory(annual))
