"""The rain that fell in a gauge's gaps in the year under way, estimated from its neighbours."""

from __future__ import annotations

from typing import NamedTuple

import numpy as np

from ..aggregate import MonthlyRain
from ..progress import Progress
from ..stats.correlation import pairwise_correlation
from ..stats.moments import count_present
from .gap_filling import donor_merit
from .network_rain import NetworkRain
from .sampling import stratified_scores, student_scores

_MOST_DONORS = 4
_NEGLIGIBLE_MM = 1e-9  # added to the normals, so that months that were always dry share out evenly
_JUST_OVER_ONE = 1.001  # keeps the weight r² / (1 - r²) of a perfect donor finite
_LEAST_WEIGHT = 1e-12  # a year in which no donor has a value is not divided by zero


class BorrowedRain(NamedTuple):
    """Draws of the rain that was not observed."""

    members: np.ndarray  # mm, shaped (members, gauges); 0 at a gauge with no gap
    without_donor: np.ndarray  # by gauge, whether it had a gap that no related gauge observed


class _Prediction(NamedTuple):
    """The distribution of the square root of a gauge's rain."""

    mean: float
    sd: float
    year_count: int  # by which `student_scores` widens it


def borrow_gaps(
    past: MonthlyRain,
    current: MonthlyRain,
    elapsed: np.ndarray,
    *,
    modelled: NetworkRain | None,
    members: int,
    random: np.random.Generator,
    progress: Progress,
) -> BorrowedRain:
    """Draw the rain of each gauge's gaps in the months that have passed.

    A gauge that the network model holds draws from the error of its estimate: see `_from_network_model`. At another,
    let y be the square root of its total over the months that have a gap. `_regress_on_donors` gives its mean and SD
    this year; with no donor, they are those of the gauge's own past years. A member is

        share * max(mean + SD t, 0)²

    where t is a stratified Student score, and `share` is the part of those months' normal rain that falls in the
    gaps. Gauges are drawn independently of each other.

    Args:
        past: The fitted years.
        current: The year under way, at the same gauges.
        elapsed: A mask of the twelve months, in the year's order, that is true for those that have passed.
    """
    unobserved_share = (1 - current.shares[0]) * elapsed[:, None]
    normals = past.normals + _NEGLIGIBLE_MM
    rain = np.zeros((members, len(past.stations)))
    without_donor = np.zeros(len(past.stations), dtype=bool)
    to_regress = unobserved_share.any(axis=0)
    if modelled is not None:
        held = to_regress & modelled.holds(past.stations)
        if held.any():
            own = past.take(np.arange(len(past.years)), held)
            rain[:, held] = _from_network_model(
                modelled, own, unobserved_share[:, held], year=int(current.years[0]), members=members, random=random
            )
        to_regress &= ~held
    for gauge in progress.over(np.flatnonzero(to_regress).tolist()):
        months = unobserved_share[:, gauge] > 0
        past_roots = np.sqrt(past.totals[:, months].sum(axis=1))
        current_roots = np.sqrt(current.totals[:, months].sum(axis=1))[0]
        prediction = _regress_on_donors(past_roots, current_roots, gauge)
        if prediction is None:
            without_donor[gauge] = True
            prediction = _climatology(past_roots[:, gauge])

        normal_scores = stratified_scores(random.random((members, 1)), random)  # nosec B311  # numpy's seeded generator
        t = student_scores(normal_scores, np.array([prediction.year_count]))[:, 0]
        share = unobserved_share[months, gauge] @ normals[months, gauge] / normals[months, gauge].sum()
        rain[:, gauge] = share * np.maximum(prediction.mean + prediction.sd * t, 0) ** 2
    return BorrowedRain(rain, without_donor)


def _from_network_model(
    modelled: NetworkRain,
    past: MonthlyRain,
    unobserved_share: np.ndarray,
    *,
    year: int,
    members: int,
    random: np.random.Generator,
) -> np.ndarray:
    """Draws of the rain (mm) in the gaps of the gauges of `past`, shaped (members, gauges).

    With g the share of a month that is missing, shaped (months, gauges), and n the years that the gauge has observed,

        estimate = sum of g expected        variance of its error = (1 + 1 / n) sum of g variance

    The term in n is the error of the gauge's own normal. The error's shape and the chance of no rain are the model's.
    """
    row = year - modelled.years[0]
    estimate = (unobserved_share * modelled.at(past.stations, modelled.expected[row])).sum(axis=0)
    variance = (unobserved_share * modelled.at(past.stations, modelled.variance[row])).sum(axis=0)
    own_years = past.shares.mean(axis=1).sum(axis=0)
    error = np.sqrt(variance * (1 + 1 / own_years))
    # The model's errors have a floor, which a gauge in a true desert would take for rain. See `CompletedSeries.sds`.
    normal = (unobserved_share * modelled.at(past.stations, modelled.normals)).sum(axis=0)
    error = np.minimum(error, np.maximum(estimate, normal) * np.sqrt(len(past.years)))
    scores = stratified_scores(random.random((members, len(estimate))), random)  # nosec B311  # numpy's seeded generator
    if modelled.error_shape is None:  # all gauges lack the same days, so no error has been learnt from neighbours
        return np.maximum(estimate + error * scores, 0)
    return modelled.error_shape.rain_at(estimate, error, scores)


def _climatology(values: np.ndarray) -> _Prediction:
    return _Prediction(
        mean=float(np.nanmean(values)),
        sd=float(np.nanstd(values, ddof=1)),
        year_count=int(count_present(values)),
    )


def _regress_on_donors(past: np.ndarray, current: np.ndarray, gauge: int) -> _Prediction | None:
    """Predict a gauge's value from the best donors that have one this year; None if there is no donor.

    The predictor x is the mean of the standardised anomalies of up to four donors, weighted by r² / (1 - r²). The
    gauge's values y are regressed on it over n years. With k donors, and x* for this year:

        mean = intercept + slope x*
        SD²  = (sum of squared residuals) / (n - 1 - k) * (1 + (x* - mean of x)² / sum of (x - mean of x)²)

    Args:
        past: Shaped (years, gauges), NaN where missing.
        current: This year's values by gauge, NaN where missing.
    """
    own = past[:, gauge]
    correlations, overlaps = pairwise_correlation(own[:, None], past)
    correlation = correlations[0]
    merit = donor_merit(correlation, overlaps[0])
    candidates = np.flatnonzero(np.isfinite(merit) & ~np.isnan(current))
    if not len(candidates):
        return None
    donors = candidates[np.argsort(-merit[candidates], kind="stable")[:_MOST_DONORS]]

    donor_values = np.vstack([past[:, donors], current[donors]])  # the last row is this year
    anomalies = (donor_values - np.nanmean(donor_values[:-1], axis=0)) / np.nanstd(donor_values[:-1], axis=0)
    r_squared = correlation[donors] ** 2
    weights = ~np.isnan(anomalies) * r_squared / (_JUST_OVER_ONE - r_squared)
    mean_anomaly = np.nansum(anomalies * weights, axis=1) / np.maximum(weights.sum(axis=1), _LEAST_WEIGHT)

    shared = ~np.isnan(own) & weights[:-1].any(axis=1)
    x = mean_anomaly[:-1][shared]
    y = own[shared]
    x_now = mean_anomaly[-1]
    slope, intercept = np.polyfit(x, y, 1)
    # Each donor was picked for its fit, and costs a degree of freedom.
    residual_variance = np.sum((y - intercept - slope * x) ** 2) / (len(y) - 1 - len(donors))
    leverage = (x_now - x.mean()) ** 2 / np.sum((x - x.mean()) ** 2)
    return _Prediction(
        mean=float(intercept + slope * x_now),
        sd=float(np.sqrt(residual_variance * (1 + leverage))),
        year_count=len(y) - 1,  # a line leaves one degree of freedom fewer than a mean does
    )
