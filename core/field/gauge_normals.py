"""Each gauge's normals over the network's whole record, whatever years the gauge itself covers.

A gauge that saw only wet years has a mean above its normal. Its neighbours tell how wet each month was:

    wetness(t) = sum(weight * rain(t)) / sum(weight * normal)        over the other gauges that observed month t

The weights fall with the cube of distance. A gauge follows its neighbours only in part, so the wetness is drawn
towards 1 by the slope of the gauge's own ratios on it. It is then scaled to a mean of 1 over all years, and

    normal = sum(rain(t)) / sum(wetness(t))                          over the months t that the gauge observed

A complete record thus has its own mean. Wetness and normals depend on each other, and are found by turns, in which the
slope is still 1. The seasonal cycle of a short record is shrunk towards that of its neighbours. Neither heights nor a
DEM play any part, so a gauge has the same normals in every tool.
"""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np
from scipy.spatial.distance import cdist

from ..immutable import Result
from ..progress import Progress
from ..stats.shrinkage import shrunk_ratio
from .places import Places

# All are tuned.
_SOFTENING = 0.5  # of the gauges' spacing, within which all neighbours count alike
_TRACE_MM = 1.0  # added to rain and normal alike, so that a month that is normally dry has a wetness near 1
_TRACE_IN_TURNS_MM = 0.01
_LEAST_WETNESS = 0.05
_SLOPE_PRIOR_MONTHS = 24
_CYCLE_PRIOR_YEARS = 3.0

MOST_TURNS = 60  # groups of gauges that overlap for few years need many
_SETTLED = 1e-4  # the largest relative change of an annual normal in a turn
_TINY = 1e-9


@dataclass(frozen=True, eq=False, repr=False)
class GaugeNormals(Result):
    """What is learnt from the gauges' months. Records of annual totals have one month a year."""

    normals: np.ndarray  # mm, shaped (months, gauges)
    expected: np.ndarray  # mm, shaped (years, months, gauges): the normal times the neighbours' wetness
    years: np.ndarray  # by gauge: those observed, with each month counting by its share of the year's rain


def neighbour_weights(places: Places) -> np.ndarray:
    """The weight of each gauge (a row) for each other (a column)."""
    km = cdist(places.xy, places.xy) / places.spacing_km
    weights = (km**2 + _SOFTENING**2) ** -1.5
    np.fill_diagonal(weights, 0)
    return weights


def _weighted(by_gauge: np.ndarray, weights: np.ndarray) -> np.ndarray:
    return (by_gauge.reshape(-1, len(weights)) @ weights).reshape(by_gauge.shape)


def _slopes(rain: np.ndarray, shares: np.ndarray, normals: np.ndarray, wetness: np.ndarray) -> np.ndarray:
    """Of each gauge's departures from normal on those that its neighbours suggest, from 0 to 1."""
    suggested = shares * normals * (wetness - 1)
    # Sums of signed parts give a slope that one wild month hardly moves.
    direction = np.sign(suggested)
    followed = ((rain - shares * normals) * direction).sum(axis=(0, 1))
    total = (suggested * direction).sum(axis=(0, 1))
    of_network = followed.sum() / max(total.sum(), _TINY)
    months = shares.sum(axis=(0, 1))
    own = followed / np.maximum(total, _TINY)
    return shrunk_ratio(months * own, months, prior=of_network, prior_weight=_SLOPE_PRIOR_MONTHS).clip(0, 1)


def _normals_for(totals: np.ndarray, exposure: np.ndarray, cycle: np.ndarray, prior_years: np.ndarray) -> np.ndarray:
    """From each month's summed rain and summed wetness, shrunk towards a seasonal `cycle` of the gauge's own level."""
    level = totals.sum(axis=0) / np.maximum((exposure * cycle).sum(axis=0), _TINY)
    return shrunk_ratio(totals, exposure, prior=level * cycle, prior_weight=prior_years + _TINY)


def _neighbours_cycle(normals: np.ndarray, known: np.ndarray, weights: np.ndarray) -> np.ndarray:
    """Each month's share of the year's rain around each gauge, and at the gauge itself where it stands alone."""
    shares = (normals + _TINY) / (normals + _TINY).sum(axis=0)
    cycle = ((shares * known) @ weights + _TINY * shares) / (known @ weights + _TINY)
    return cycle / cycle.sum(axis=0)


def fit_gauge_normals(
    rain: np.ndarray, shares: np.ndarray, weights: np.ndarray, *, turns: int = MOST_TURNS, progress: Progress
) -> GaugeNormals:
    """The normals of the years in which any gauge observed.

    Parameters:
        rain: Millimetres observed, shaped (years, months, gauges); 0 where nothing was.
        shares: How much of each of those months was observed, from 0 to 1.
        weights: From `neighbour_weights`.
    """
    in_record = (shares > 0).any(axis=2, keepdims=True)
    record_years = np.maximum(in_record.sum(axis=0), 1)
    totals = rain.sum(axis=0)
    observed_years = shares.sum(axis=0)
    prior_years = _CYCLE_PRIOR_YEARS * (1 - observed_years / record_years)
    known = observed_years / (observed_years + _CYCLE_PRIOR_YEARS)

    def wetness_around(normals: np.ndarray, trace_mm: float) -> np.ndarray:
        rain_around = _weighted(rain + trace_mm * shares, weights)
        normal_around = _weighted(shares * (normals + trace_mm), weights)
        return np.divide(rain_around, normal_around, out=np.ones_like(rain_around), where=normal_around > 0)

    def with_mean_1(wetness: np.ndarray) -> np.ndarray:
        wetness = np.maximum(wetness, _LEAST_WETNESS)
        return wetness / np.maximum((wetness * in_record).sum(axis=0) / record_years, _LEAST_WETNESS)

    def normals_under(wetness: np.ndarray | float, normals: np.ndarray) -> np.ndarray:
        exposure = (shares * wetness).sum(axis=0)
        return _normals_for(totals, exposure, _neighbours_cycle(normals, known, weights), prior_years)

    normals = normals_under(1.0, totals / np.maximum(observed_years, _TINY))
    for _ in range(turns):
        progress.check()
        before = normals.sum(axis=0)
        normals = normals_under(with_mean_1(wetness_around(normals, _TRACE_IN_TURNS_MM)), normals)
        if (np.abs(normals.sum(axis=0) - before) <= _SETTLED * before).all():
            break
    # The wetness is drawn towards 1 only now. In each turn it would add up, and part groups that overlap for few years.
    wetness = wetness_around(normals, _TRACE_MM)
    wetness = with_mean_1(1 + _slopes(rain, shares, normals, wetness) * (wetness - 1))
    normals = normals_under(wetness, normals)
    years = np.average(observed_years, weights=normals + _TINY, axis=0)
    return GaugeNormals(normals=normals, expected=normals * wetness, years=years)
