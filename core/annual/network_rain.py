"""The gauges' records as the network model completes them, up to the date on which a forecast is issued."""

from __future__ import annotations

import math
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np
from scipy.spatial import cKDTree

from ..aggregate import AnnualTotals, Completeness, MonthlyRain, observed_layers
from ..calendars import YearRule
from ..errors import InputError
from ..field.climate import Climate, fit_climate
from ..field.errors import ErrorModel
from ..field.model import FieldModel, fit_field
from ..field.period_normals import in_months_of, normals_of_years
from ..field.totals import completed_records
from ..immutable import Result
from ..messages import Note
from ..network import Network
from ..progress import Progress
from ..results import WGS84
from ..spatial.crs import plane_for
from ..spatial.samples import FEWEST_POINTS, to_plane_km
from ..stations import Stations
from ..stats.shrinkage import shrunk_mean

_BORDER_SHARE = 0.15  # a part of a large network is fitted with so many more gauges around it
# Both are tuning constants.
_ERROR_PRIOR_PERIODS = 36  # that the network's ratio of true to stated error counts as, at each gauge
_HIGHEST_ERROR_RATIO = 4  # so that one cloudburst does not widen every gauge
_TINY = 1e-9


class Estimates(NamedTuple):
    """The totals of some months at some gauges. A gauge that the model does not hold is NaN throughout."""

    totals: np.ndarray  # mm, shaped (years, gauges): what was observed, and the expected rain of the gaps
    error_variance: np.ndarray  # mm², shaped (years, gauges)
    normals: np.ndarray  # mm, by gauge


@dataclass(frozen=True, eq=False, repr=False)
class NetworkRain(Result):
    """What the network model says of each gauge's months. Records of annual totals have one "month", the year.

    Attributes:
        stations: The gauges that the model holds.
        years: Consecutive years of the forecast's rule.
        rain: What was observed and not set aside (mm), shaped (years, months in the year's order, gauges).
        shares: How much of each month that is, from 0 to 1.
        expected, variance: The estimate of each whole month (mm), and the variance of its error (mm²).
        normals: Millimetres, shaped (months, gauges), as the maps of the normal have them.
        error_shape: The distribution of an estimate's error; None if nothing had to be estimated.
    """

    stations: Stations
    years: np.ndarray
    rain: np.ndarray
    shares: np.ndarray
    expected: np.ndarray
    variance: np.ndarray
    normals: np.ndarray
    error_shape: ErrorModel | None
    notes: tuple[Note, ...]

    def holds(self, stations: Stations) -> np.ndarray:
        """Whether the model holds each of these gauges."""
        return np.isin(stations.ids, self.stations.ids)

    def estimates(self, totals: AnnualTotals, months: np.ndarray | slice = slice(None)) -> Estimates:
        """The completed sums of these `months`, in the years and at the gauges of `totals`.

        With s the share of a month that was observed, its rain is the rain observed + (1 - s) expected, and the
        variance of its error is (1 - s) variance. The errors of different months are taken as independent.
        """
        rows = totals.years - self.years[0]
        unobserved = 1 - self.shares[rows][:, months]
        completed = self.rain[rows][:, months] + unobserved * self.expected[rows][:, months]
        return Estimates(
            totals=self.at(totals.stations, completed.sum(axis=1)),
            error_variance=self.at(totals.stations, (unobserved * self.variance[rows][:, months]).sum(axis=1)),
            normals=self.at(totals.stations, self.normals[months].sum(axis=0)),
        )

    def at(self, stations: Stations, values: np.ndarray) -> np.ndarray:
        """`values`, whose last axis is of the model's gauges, at other gauges; NaN at one that it does not hold."""
        held = self.holds(stations)
        taken = np.full((*values.shape[:-1], len(stations)), np.nan)
        taken[..., held] = values[..., self.stations.positions(stations.take(held).ids)]
        return taken


def model_network(
    records: Network,
    rule: YearRule,
    *,
    years: np.ndarray,
    normal_last_year: int | None,
    completeness: Completeness,
    most_gauges: int,
    progress: Progress,
) -> NetworkRain:
    """Fit the network model to these records, and estimate every month that a gauge did not observe.

    The model takes the gauges that have coordinates. Among monthly or daily records it leaves out a gauge with years
    that are known only as totals, since it would not see those. An InputError says why there can be no model.

    Args:
        records: All that may be known on the date of issue.
        years: The consecutive years of `rule` to give.
        normal_last_year: The last year of the normals; None for the end of the records.
        most_gauges: A larger network is fitted in parts of at most so many gauges, each with a border of others.
    """
    records = in_months_of(records, rule)
    usable = records.stations.located & _is_known_by_its_finest_step(records, rule, completeness)
    if usable.sum() < FEWEST_POINTS:
        raise InputError(f"It needs {FEWEST_POINTS} gauges with coordinates and records, and here are {usable.sum()}.")
    stations = records.stations.take(usable)

    parts = []
    groups = _parts_with_borders(stations, most_gauges)
    for number, (own, with_border) in enumerate(groups):
        stage = progress.part(number / len(groups), (number + 1) / len(groups))
        climate = fit_climate(records.select(stations.take(with_border).ids), stage.part(0, 0.3))
        part = _estimate(climate, rule, years, normal_last_year, completeness, stage.part(0.3, 1))
        parts.append((part, np.isin(part.stations.ids, stations.take(own).ids)))

    def joined(name: str) -> np.ndarray:
        return np.concatenate([getattr(part, name)[..., is_own] for part, is_own in parts], axis=-1)

    ids = [station_id for part, is_own in parts for station_id in part.stations.take(is_own).ids]
    return NetworkRain(
        stations=stations.take(stations.positions(ids)),
        years=years,
        rain=joined("rain"),
        shares=joined("shares"),
        expected=joined("expected"),
        variance=joined("variance"),
        normals=joined("normals"),
        error_shape=next((part.error_shape for part, _ in parts if part.error_shape), None),
        notes=tuple(note for part, _ in parts for note in part.notes if note.code != "gauges_skipped"),
    )


def _is_known_by_its_finest_step(records: Network, rule: YearRule, completeness: Completeness) -> np.ndarray:
    """Whether each gauge has some record, and no year that is known only as a total among finer records."""
    totals = records.annual_totals(rule, completeness)
    has_record = totals.coverage.sum(axis=0) > 0
    layers = observed_layers(records)
    if "annual" not in layers or len(layers) == 1:
        return has_record
    by_months = MonthlyRain.of(records, rule, completeness).season(slice(None))
    only_as_total = ~np.isnan(totals.values) & np.isnan(by_months.values)
    return has_record & ~only_as_total.any(axis=0)


def _parts_with_borders(stations: Stations, most_gauges: int) -> list[tuple[np.ndarray, np.ndarray]]:
    """The positions of each compact part's gauges, and of those together with the nearest others."""
    everything = np.arange(len(stations))
    if len(stations) <= most_gauges:
        return [(everything, everything)]
    xy = to_plane_km(stations.lon, stations.lat, WGS84, plane_for(stations.lon, stations.lat, WGS84))
    parts = []
    for own in _equal_parts(xy, math.ceil(len(stations) / most_gauges)):
        km_to_part, _ = cKDTree(xy[own]).query(xy)
        nearest = np.argsort(km_to_part, kind="stable")[: round(len(own) * (1 + _BORDER_SHARE))]
        parts.append((own, np.union1d(own, nearest)))
    return parts


def _equal_parts(xy: np.ndarray, count: int) -> list[np.ndarray]:
    """The positions of the points in just so many compact parts, since each part costs a fit of its own."""
    if count == 1:
        return [np.arange(len(xy))]
    along_longer_side = np.argsort(xy[:, np.ptp(xy, axis=0).argmax()], kind="stable")
    sides = np.split(along_longer_side, [len(xy) * (count // 2) // count])
    counts = (count // 2, count - count // 2)
    return [side[part] for side, parts in zip(sides, counts) for part in _equal_parts(xy[side], parts)]


def _estimate(
    climate: Climate,
    rule: YearRule,
    years: np.ndarray,
    normal_last_year: int | None,
    completeness: Completeness,
    progress: Progress,
) -> NetworkRain:
    if len(climate.places) < FEWEST_POINTS:
        raise InputError(f"It needs {FEWEST_POINTS} gauges with usable values, and here are {len(climate.places)}.")
    normals = normals_of_years(climate, rule, None, normal_last_year, progress.cancel_only())
    if np.isnan(normals).any():
        raise InputError("There are months of the year that no gauge has observed.")
    normals = normals if climate.is_annual else normals[rule.months - 1]

    rain, shares = _observed(climate, rule, years, completeness)
    expected = np.full(rain.shape, np.nan)
    variance = np.full(rain.shape, np.nan)
    error_shape = None
    to_estimate = (shares < 1).any(axis=2) & (shares == 1).any(axis=2)  # by year and month
    if to_estimate.any():
        step = "annual" if climate.is_annual else "monthly"
        model = fit_field(climate, step, use_heights=False, completeness=completeness, progress=progress.part(0, 0.6))
        serials = years[:, None] if climate.is_annual else rule.month_serials(years).reshape(-1, 12)
        periods = np.searchsorted(model.records.serials, serials[to_estimate])
        estimate = completed_records(model, periods, errors=True, progress=progress.part(0.6, 1))
        expected[to_estimate] = estimate.rain
        variance[to_estimate] = estimate.weather_variance * _error_factors(model)[model.season[periods]]
        error_shape = model.error_model

    # Of a month that no gauge has in full, only the climate is known.
    unknown = np.isnan(expected)
    expected = np.where(unknown, normals, expected)
    is_known = (shares > 0) | ~unknown
    squares = (rain + (1 - shares) * expected - normals) ** 2 + (1 - shares) * np.nan_to_num(variance)
    climate_variance = (squares * is_known).sum(axis=0) / np.maximum(is_known.sum(axis=0), 1)
    return NetworkRain(
        stations=climate.network.stations,
        years=years,
        rain=rain,
        shares=shares,
        expected=expected,
        variance=np.where(unknown, climate_variance, variance),
        normals=normals,
        error_shape=error_shape,
        notes=climate.notes,
    )


def _error_factors(model: FieldModel) -> np.ndarray:
    """True over stated variance of the estimates in a gap, shaped (the model's seasons, gauges).

    The model states the error of a place with no gauge, by one law for all seasons. A gap is at a gauge whose normal is
    known, so each gauge is left out in turn with its normal kept. Its ratio is shrunk towards the mean of all.
    """
    periods = model.sample_of_periods()
    left_out = model.cross_validate(periods, own_normals=True)
    squares = (model.records.values[periods] - left_out.rain) ** 2
    known = ~np.isnan(squares)
    in_season = (model.season[periods] == np.arange(len(model.seasons))[:, None]).astype(float)
    counts = in_season @ known
    stated = in_season @ np.where(known, left_out.error**2, 0)
    ratios = np.minimum(in_season @ np.nan_to_num(squares) / (stated + _TINY), _HIGHEST_ERROR_RATIO)
    of_network = shrunk_mean(ratios, weights=counts, prior=1.0, prior_weight=_ERROR_PRIOR_PERIODS, axis=1)
    return shrunk_mean(ratios, weights=counts, prior=of_network, prior_weight=_ERROR_PRIOR_PERIODS)


def _observed(
    climate: Climate, rule: YearRule, years: np.ndarray, completeness: Completeness
) -> tuple[np.ndarray, np.ndarray]:
    """The rain that the model accepts and the share of each month that it covers, shaped (years, months, gauges)."""
    if climate.is_annual:
        totals = climate.network.annual_totals(rule)
        held_years, parts = totals.years, (totals.partial[:, None], totals.coverage[:, None])
    else:
        monthly = MonthlyRain.of(climate.network, rule, completeness)
        held_years, parts = monthly.years, (monthly.rain, monthly.shares)
    rain, shares = np.zeros((2, len(years), *parts[0].shape[1:]))
    for padded, held in zip((rain, shares), parts):
        padded[np.isin(years, held_years)] = held[np.isin(held_years, years)]
    return rain, shares
