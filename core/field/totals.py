"""Sums of a model's periods, such as a season, a year or a storm; and each gauge's record completed by the model.

    total = sum(estimate)        variance = a * sum(weather variance) + b * sum(climate standard error)²

The weather's errors nearly cancel from period to period, while the error of a place's normal is in all of them. The
factors a and b, and the width of the intervals, are fitted to the sums of gauges that are left out in turn.
"""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Callable, NamedTuple, Protocol

import numpy as np
from scipy import optimize, sparse

from ..calendars import month_serial
from ..errors import not_none
from ..immutable import Result
from ..network import Network
from ..progress import SILENT, Progress
from .errors import ErrorModel
from .model import Estimate, FieldModel, season_of
from .normal_surface import Normals
from .places import Places

Groups = Sequence[np.ndarray]  # of positions among the model's periods; groups may overlap

INTERVAL = (0.05, 0.95)
_VALUES_AT_A_TIME = 6_000_000  # of periods times places
_LEFT_OUT_AT_A_TIME = 500_000  # of periods times gauges
_VALUES_FOR_ERRORS = 300_000  # of periods times gauges
_FEWEST_GROUPS_FOR_ERRORS = 8
# These are tuned.
_LEAST_SHARE = 0.5  # of a group's periods, that a gauge must have for its sum to tell of the errors
_WET_MM = 1.0  # drier estimates lie within their intervals nearly always, and would narrow the others'
_PRIOR_CASES = 20
_PRIOR_GAUGES = 4
_WIDTHS = np.geomspace(0.5, 2, 57)


class Estimator(Protocol):
    """What is asked of a model. See `FieldModel` for each member."""

    @property
    def records(self) -> Network:
        """The gauges' rain."""

    @property
    def error_model(self) -> ErrorModel:
        """The distribution of one period's error."""

    def normals_at(self, places: Places, *, with_variance: bool = False) -> Normals:
        """The monthly normals."""

    def estimate(
        self,
        places: Places,
        periods: np.ndarray | None = None,
        *,
        errors: bool = False,
        normals: Normals | None = None,
        progress: Progress = SILENT,
    ) -> Estimate:
        """The expected rain."""

    def cross_validate(self, periods: np.ndarray, *, own_normals: bool = False) -> Estimate:
        """Each gauge as the others estimate it."""


class LeftOutTotals(NamedTuple):
    """Sums over those periods of each group that a gauge observed, shaped (groups, gauges). NaN if it has none."""

    estimate: Estimate  # by the other gauges
    observed: np.ndarray  # mm
    share: np.ndarray  # of the group's periods that are in the sums, from 0 to 1


@dataclass(frozen=True, eq=False, repr=False)
class TotalErrors(Result):
    """The errors of one kind of sum, as the gauges that were left out showed them."""

    weather_factor: float
    climate_factor: float
    width: float  # stretches the intervals
    shape: ErrorModel

    def calibrated(self, totals: Estimate) -> Estimate:
        """The same totals, with the variances that are to be stated."""
        weather = self.weather_factor * not_none(totals.weather_variance)
        return Estimate(totals.rain, weather, self.climate_factor * not_none(totals.climate_variance))

    def interval(self, calibrated: Estimate) -> tuple[np.ndarray, np.ndarray]:
        """The lower and upper end (mm) of the 90% interval of each calibrated total."""
        error = self.width * calibrated.error
        low, high = (self.shape.quantile(calibrated.rain, error, probability) for probability in INTERVAL)
        return np.minimum(low, calibrated.rain), np.maximum(high, calibrated.rain)


def _membership(records: Network, groups: Groups) -> tuple[np.ndarray, sparse.csc_matrix]:
    """The periods that are in any group, and a matrix of ones shaped (groups, those periods).

    The periods are sorted by season, since those of one season share most of the work.
    """
    members = np.concatenate(list(groups)).astype(int)
    seasons = season_of(month_serial(records.dates[members], records.rule.calendar) % 12, 12)
    keys, columns = np.unique(seasons * len(records.dates) + members, return_inverse=True)
    periods = keys % len(records.dates)
    rows = np.repeat(np.arange(len(groups)), [len(group) for group in groups])
    ones = np.ones(len(rows), np.float32)
    return periods, sparse.csc_matrix((ones, (rows, columns)), shape=(len(groups), len(periods)))


def _summed(
    records: Network,
    groups: Groups,
    terms_of: Callable[[np.ndarray, Progress], list[np.ndarray]],
    most: int,
    progress: Progress,
) -> list[np.ndarray]:
    """Each group's sums of the arrays that `terms_of` gives for some periods, of which it is given `most` at a time."""
    periods, membership = _membership(records, groups)
    sums: list[np.ndarray] = []
    for start in range(0, len(periods), most):
        end = min(start + most, len(periods))
        terms = terms_of(periods[start:end], progress.part(start / len(periods), end / len(periods)))
        sums = sums or [np.zeros((len(groups), term.shape[1]), term.dtype) for term in terms]
        piece = membership[:, start:end].tocsr()
        touched = np.flatnonzero(piece.getnnz(axis=1))
        for total, term in zip(sums, terms):
            total[touched] += piece[touched] @ term
    return sums


def _additive(estimate: Estimate) -> list[np.ndarray]:
    """The parts of an estimate that add up over periods."""
    if estimate.weather_variance is None or estimate.climate_variance is None:
        return [estimate.rain]
    return [estimate.rain, estimate.weather_variance, np.sqrt(estimate.climate_variance)]


def _from_additive(sums: list[np.ndarray]) -> Estimate:
    return Estimate(sums[0]) if len(sums) == 1 else Estimate(sums[0], sums[1], sums[2] ** 2)


def totals_at(
    model: Estimator,
    places: Places,
    groups: Groups,
    *,
    errors: TotalErrors | None = None,
    normals: Normals | None = None,
    most_values: int = _VALUES_AT_A_TIME,
    progress: Progress = SILENT,
) -> Estimate:
    """The rain (mm) of each group of periods, shaped (groups, places). NaN if no gauge reports in one of its periods.

    Parameters:
        errors: From `fit_total_errors`. Without them the totals have no variances, and cost far less.
        normals: The places' `normals_at`, if they are at hand; with the variance if there are `errors`.
        most_values: Of periods times places, that are estimated at a time.
    """
    with_errors = errors is not None
    normals = normals or model.normals_at(places, with_variance=with_errors)

    def terms_of(periods: np.ndarray, part: Progress) -> list[np.ndarray]:
        return _additive(model.estimate(places, periods, errors=with_errors, normals=normals, progress=part))

    most = max(1, most_values // max(len(places), 1))
    totals = _from_additive(_summed(model.records, groups, terms_of, most, progress))
    return errors.calibrated(totals) if errors else totals


def left_out_totals(
    model: Estimator,
    groups: Groups,
    *,
    errors: TotalErrors | None = None,
    own_normals: bool = False,
    progress: Progress = SILENT,
) -> LeftOutTotals:
    """Each gauge's totals as the others estimate them. Its normals are left out too, unless with `own_normals`.

    `errors` calibrate the variances.
    """

    def terms_of(periods: np.ndarray, part: Progress) -> list[np.ndarray]:
        part(0)
        estimate = model.cross_validate(periods, own_normals=own_normals)
        known = ~np.isnan(estimate.rain)
        terms = [*_additive(estimate), model.records.values[periods], np.ones(known.shape)]
        return [np.where(known, term, 0) for term in terms]

    most = max(1, _LEFT_OUT_AT_A_TIME // len(model.records.stations))
    *sums, counts = _summed(model.records, groups, terms_of, most, progress)
    *parts, observed = (np.where(counts > 0, each, np.nan) for each in sums)
    estimate = _from_additive(parts)
    share = counts / np.array([len(group) for group in groups])[:, None]
    return LeftOutTotals(errors.calibrated(estimate) if errors else estimate, observed, share)


def _sample_of_groups(model: Estimator, groups: Groups) -> list[np.ndarray]:
    reporting = (~np.isnan(model.records.values)).sum(axis=1)
    usable = [group for group in groups if (reporting[group] > 1).any()]
    order = np.random.default_rng(0).permutation(len(usable))
    values = np.cumsum([reporting[usable[position]].sum() for position in order])
    count = max(int(np.searchsorted(values, _VALUES_FOR_ERRORS)), _FEWEST_GROUPS_FOR_ERRORS)
    return [usable[position] for position in np.sort(order[:count])]


def _variance_factors(cases: Estimate, observed: np.ndarray, gauges: int) -> np.ndarray:
    """a and b by the quasi-likelihood of a gamma, then scaled so that the stated errors are as large as the true."""
    parts = np.transpose(np.array(cases[1:]))
    squares = (observed - cases.rain) ** 2
    # A gauge's sums share the error of its normal, so it is the gauges that count as evidence on b.
    prior_weights = np.array([_PRIOR_CASES, _PRIOR_GAUGES * len(squares) / gauges]) / 2

    def misfit(log_factors: np.ndarray) -> float:
        variance = parts @ np.exp(log_factors)
        return float((np.log(variance) + squares / variance).sum() + prior_weights @ log_factors**2) / len(squares)

    factors = np.exp(optimize.minimize(misfit, np.zeros(2), method="L-BFGS-B", bounds=[(-2, 2)] * 2).x)
    too_small_by = squares.sum() / (parts @ factors).sum()
    return factors * too_small_by ** (len(squares) / (len(squares) + _PRIOR_CASES))


def _interval_width(cases: Estimate, observed: np.ndarray, shape: ErrorModel) -> float:
    """The stretch at which 90% of the cases lie within their intervals, drawn towards 1 if they are few."""
    covered = []
    for width in _WIDTHS:
        low, high = TotalErrors(1, 1, width, shape).interval(cases)
        covered.append(np.mean((low <= observed) & (observed <= high)))
    best = np.interp(INTERVAL[1] - INTERVAL[0], np.maximum.accumulate(covered), _WIDTHS)
    return float(best ** (len(observed) / (len(observed) + _PRIOR_CASES)))


def fit_total_errors(
    model: Estimator, groups: Groups, progress: Progress = SILENT, *, own_normals: bool = False
) -> TotalErrors:
    """Learn the errors of sums like these, by leaving each gauge out in a sample of them.

    Give the like groups of the whole record, such as every year's winter, even if only one of them is wanted.
    """
    as_stated = TotalErrors(weather_factor=1.0, climate_factor=1.0, width=1.0, shape=model.error_model)
    sample = _sample_of_groups(model, groups)
    if all(len(group) == 1 for group in sample):  # the model has learnt these itself
        return as_stated
    left_out = left_out_totals(model, sample, own_normals=own_normals, progress=progress)
    telling = (left_out.share >= _LEAST_SHARE) & (left_out.estimate.rain > _WET_MM) & (left_out.estimate.error > 0)
    if not telling.any():
        return as_stated
    cases = Estimate(*(np.asarray(part)[telling] for part in left_out.estimate))
    observed = left_out.observed[telling]
    weather, climate = _variance_factors(cases, observed, gauges=int(telling.any(axis=0).sum())).tolist()
    calibrated = TotalErrors(weather, climate, 1.0, model.error_model).calibrated(cases)
    return TotalErrors(weather, climate, _interval_width(calibrated, observed, model.error_model), model.error_model)


def completed_records(
    model: FieldModel, periods: np.ndarray | None = None, *, errors: bool = False, progress: Progress = SILENT
) -> Estimate:
    """What each gauge observed (mm), and the model's estimate where it did not, shaped (periods, gauges).

    The estimates are expected values, so they vary less than rain does: by their `weather_variance`. They are NaN
    where no gauge reports.
    """
    observed = model.records.values if periods is None else model.records.values[periods]
    own = Normals(model.climate.normals, np.zeros(len(model.gauges)))
    estimate = model.estimate(model.gauges, periods, errors=errors, normals=own, progress=progress)
    is_gap = np.isnan(observed)
    variances = [variance * is_gap for variance in estimate[1:] if variance is not None]
    return Estimate(np.where(is_gap, estimate.rain, observed), *variances)


def completed_totals(
    model: FieldModel, groups: Groups, *, errors: bool = False, progress: Progress = SILENT
) -> Estimate:
    """The sums of `completed_records` over each group, shaped (groups, gauges)."""

    def terms_of(periods: np.ndarray, part: Progress) -> list[np.ndarray]:
        return _additive(completed_records(model, periods, errors=errors, progress=part))

    most = max(1, _LEFT_OUT_AT_A_TIME // len(model.gauges))
    return _from_additive(_summed(model.records, groups, terms_of, most, progress))
