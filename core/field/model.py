"""The network model at one time step, and its estimates at any places."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

import numpy as np
from scipy.spatial import cKDTree

from ..aggregate import STRICT, Completeness, observed_layers
from ..errors import InputError, not_none
from ..immutable import Result
from ..messages import Note
from ..network import Network
from ..progress import SILENT, Progress
from ..results import WGS84
from ..spatial.geometry import Terrain
from ..spatial.samples import FEWEST_POINTS, Samples, to_plane_km, with_heights
from ..stations import Stations
from .climate import Climate, fit_climate
from .errors import ErrorModel, ErrorTerms, fit_errors
from .normal_surface import Normals, NormalSurface, fit_normal_surface
from .places import Places
from .ratio_fit import Scaling, fit_seasons
from .ratios import SeasonKriging, Solved

MAX_GAUGES = 5000
SAME_SPOT_KM = 0.02  # a place this near to a gauge is that gauge
TRACE_MM = 0.05  # an estimate under this is no rain, since no gauge would read it
_VALUES_AT_A_TIME = 1_000_000  # of places times gauges, or of places times periods
_FACTOR_VALUES_AT_A_TIME = 20_000_000  # of periods times gaps squared
_NEGLIGIBLE_WEIGHT = 0.005  # the loss of a gauge that has no more at any place of a batch adds no error there
_CASES_FOR_ERRORS = 30_000
_FEWEST_PERIODS_FOR_ERRORS = 60
_PERIODS_FOR_MEANS = 60  # of each season


class Estimate(NamedTuple):
    """Rain in mm, shaped (periods, places). The variances of its error (mm²) are None unless they were asked for."""

    rain: np.ndarray
    weather_variance: np.ndarray | None = None  # independent from period to period
    climate_variance: np.ndarray | None = None  # from the place's normal, and so shared by all periods

    @property
    def error(self) -> np.ndarray:
        """The standard error in mm, of what a gauge at the place would have read."""
        return np.sqrt(not_none(self.weather_variance) + not_none(self.climate_variance))


@dataclass(frozen=True, eq=False, repr=False)
class FieldModel(Result):
    """The network's rain in space and time. Periods are the rows of `records`, and are asked for by position.

    Attributes:
        records: The gauges' rain at the model's step, without the values that were set aside.
        gauges: Their places, all with a height. If `uses_heights` is off, all heights are 0.
    """

    climate: Climate
    records: Network
    gauges: Places
    uses_heights: bool
    surface: NormalSurface
    scaling: Scaling
    seasons: list[SeasonKriging]
    notes: tuple[Note, ...]

    # Places and normals

    @property
    def stations(self) -> Stations:
        """The gauges that take part."""
        return self.records.stations

    def places_of(self, sites: Stations) -> Places:
        """These sites, which must have coordinates, on the model's plane."""
        return Places.of(to_plane_km(sites.lon, sites.lat, WGS84, self.climate.plane), sites.elevation)

    def with_heights(self, places: Places) -> Places:
        """The places as the model's covariances take them."""
        if self.uses_heights:
            return places.with_heights_from(self.gauges)
        return Places(places.xy, np.zeros(len(places)))

    def gauge_at(self, places: Places) -> np.ndarray:
        """For each place, the position of the gauge on its spot, or -1."""
        km, nearest = cKDTree(self.gauges.xy).query(places.xy, distance_upper_bound=SAME_SPOT_KM)
        return np.where(np.isfinite(km), nearest, -1)

    def normals_at(self, places: Places, *, with_variance: bool = False) -> Normals:
        """The monthly normals of the whole record. A place on a gauge's spot has that gauge's."""
        places = self.with_heights(places)
        parts = [self.surface.at(places.take(batch)) for batch in self._batches(places)]
        monthly = np.hstack([part.monthly for part in parts])
        log_variance = np.concatenate([part.log_variance for part in parts])
        gauge = self.gauge_at(places)
        monthly[:, gauge >= 0] = self.climate.normals[:, gauge[gauge >= 0]]
        log_variance[gauge >= 0] = 0
        return Normals(monthly, log_variance)

    # Periods

    @cached_property
    def month(self) -> np.ndarray:
        """Each period's row of the normals."""
        return self.climate.month_of(self.records.dates)

    @cached_property
    def season(self) -> np.ndarray:
        """Each period's position in `seasons`."""
        return season_of(self.month, len(self.climate.normals))

    @cached_property
    def reporting(self) -> np.ndarray:
        """By period, the number of gauges with a value. Where it is 0, nothing is estimated."""
        return (~np.isnan(self.records.values)).sum(axis=1)

    def per_period(self, monthly_normals: np.ndarray) -> np.ndarray:
        """Monthly normals as millimetres in one of the model's periods."""
        return monthly_normals / self.climate.periods_a_month(self.records.step)[:, None]

    def solve(self, periods: np.ndarray, *, leave_one_out: bool = False) -> Solved:
        """The kriging equations of some periods, all of one season."""
        number = self.season[periods[0]]
        season = self.seasons[number]
        values, drift = self._values_and_drift(periods)
        if leave_one_out:  # tempering would let a gauge bear on its own prediction
            return season.solve(values, drift, leave_one_out=True)
        solved = season.solve(season.tempered(values, drift), drift)
        if self.records.step == "daily" or not np.isnan(values).any():  # a day's mean is mostly 0, and seldom near 1
            return solved
        return season.with_shrunk_mean(solved, drift, prior_variance=self._variance_of_means[number])

    def _values_and_drift(self, periods: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
        normals = self.per_period(self.climate.normals)
        month = self.month[periods]
        return self.records.values[periods] / self.scaling.divisor(normals)[month], self.scaling.drift(normals)[month]

    @cached_property
    def _variance_of_means(self) -> list[float]:
        """By season, that of the periods' mean ratios about 1, in the periods that the most gauges report."""
        variances = []
        for number, season in enumerate(self.seasons):
            periods = np.flatnonzero((self.season == number) & (self.reporting > 0))
            fullest = periods[np.argsort(-self.reporting[periods], kind="stable")[:_PERIODS_FOR_MEANS]]
            means = season.solve(*self._values_and_drift(fullest)).mean
            variances.append(float(((means - 1) ** 2).sum() / max(len(means), 1)))
        return variances

    def by_season(self, periods: np.ndarray, most: int) -> Iterator[np.ndarray]:
        """Positions in `periods`, in runs of at most `most` that share a season."""
        for number in range(len(self.seasons)):
            positions = np.flatnonzero(self.season[periods] == number)
            for start in range(0, len(positions), most):
                yield positions[start : start + most]

    # Estimates

    def estimate(
        self,
        places: Places,
        periods: np.ndarray | None = None,
        *,
        errors: bool = False,
        normals: Normals | None = None,
        progress: Progress = SILENT,
    ) -> Estimate:
        """The expected rain, as float32, in all periods or in those at these positions. NaN where no gauge reports.

        A place on the spot of a gauge that reports has its value, and no error. To estimate the same places piece by
        piece, pass their `normals_at` each time, with the variance if `errors` are wanted.
        """
        periods = np.arange(len(self.records.dates)) if periods is None else np.asarray(periods)
        normals = normals or self.normals_at(places, with_variance=errors)
        places = self.with_heights(places)
        shape = (len(periods), len(places))
        parts = [np.empty(shape, np.float32) for _ in range(3 if errors else 1)]
        most_gaps = int(len(self.gauges) - self.reporting[periods].min(initial=len(self.gauges)))
        most_periods = max(1, _FACTOR_VALUES_AT_A_TIME // (most_gaps**2 + 1)) if errors else len(periods) + 1
        runs = list(self.by_season(periods, min(most_periods, 2000)))
        for done, positions in enumerate(runs):
            run = _Run(self, periods[positions], errors=errors)
            batches = self._batches(places, len(positions))
            for batch in progress.part(done / len(runs), (done + 1) / len(runs)).over(batches):
                batch_normals = Normals(normals.monthly[:, batch], normals.log_variance[batch])
                for part, values in zip(parts, run.estimate(places.take(batch), batch_normals)):
                    part[positions, batch] = values
        self._honour_gauges(parts, places, periods)
        return Estimate(*parts)

    def _batches(self, places: Places, periods: int = 1) -> list[slice]:
        size = max(1, _VALUES_AT_A_TIME // max(len(self.gauges), periods))
        return [slice(start, start + size) for start in range(0, max(len(places), 1), size)]

    def _honour_gauges(self, parts: list[np.ndarray], places: Places, periods: np.ndarray) -> None:
        gauge = self.gauge_at(places)
        on_gauges = np.flatnonzero(gauge >= 0)
        observed = self.records.values[np.ix_(periods, gauge[on_gauges])]
        rain, *variances = parts
        rain[:, on_gauges] = np.where(np.isnan(observed), rain[:, on_gauges], observed)
        for variance in variances:
            variance[:, on_gauges] *= np.isnan(observed)

    # Cross-validation

    def left_out_terms(self, periods: np.ndarray, *, own_normals: bool = False) -> ErrorTerms:
        """Each gauge as the others estimate it, shaped (periods, gauges); NaN where it or all the others are missing.

        Its normals are left out too, as at a place with no gauge; or with `own_normals` they are not, as in a gap.
        """
        own = self.per_period(self.climate.normals)
        normals = Normals(self.climate.normals, np.zeros(len(self.gauges))) if own_normals else self.surface.left_out()
        assumed = self.per_period(normals.monthly)
        shape = (len(periods), len(self.gauges))
        estimate, variance, scale = np.full((3, *shape), np.nan)
        for positions in self.by_season(periods, 2000):
            solved = self.solve(periods[positions], leave_one_out=True)
            month = self.month[periods[positions]]
            season = self.seasons[self.season[periods[positions[0]]]]
            observed = self.records.values[periods[positions]]
            count = self.reporting[periods[positions], None]
            precision = np.where(~np.isnan(observed) & (count > 1), solved.left_out_precision, np.nan)
            error = solved.dual_weights / precision
            at_own_normal = observed - error * self.scaling.divisor(own)[month]
            change = (assumed + self.scaling.least_normal[:, None]) / (own + self.scaling.least_normal[:, None])
            estimate[positions] = _as_rain(at_own_normal * change[month])
            # A new gauge has the usual noise, and the period's scale must not know of the gauge that is left out.
            variance[positions] = np.maximum(1 / precision - season.noise, 0) + season.covariance.nugget
            squares = solved.scale[:, None] * (count - 1) - error**2 * precision
            scale[positions] = np.maximum(squares, 0) / np.maximum(count - 2, 1)
        unit_mm = self.scaling.divisor(assumed)[self.month[periods]]
        return ErrorTerms(estimate, variance, scale, unit_mm, np.broadcast_to(normals.log_variance, shape))

    def cross_validate(self, periods: np.ndarray, *, own_normals: bool = False) -> Estimate:
        """The estimates of `left_out_terms`, with the errors that the model states for them."""
        terms = self.left_out_terms(periods, own_normals=own_normals)
        return Estimate(terms.estimate, *self.error_model.variances(terms))

    def sample_of_periods(self, cases: int = _CASES_FOR_ERRORS) -> np.ndarray:
        """Periods from all through the record in which gauges can be left out, with about so many values in all."""
        usable = np.flatnonzero(self.reporting > 1)
        count = max(int(cases / self.reporting[usable].mean()), _FEWEST_PERIODS_FOR_ERRORS)
        if count >= len(usable):
            return usable
        return np.sort(np.random.default_rng(0).choice(usable, count, replace=False))  # a stride could skip months

    @cached_property
    def error_model(self) -> ErrorModel:
        """The distribution of the errors. It is learnt when it is first needed."""
        periods = self.sample_of_periods()
        terms = self.left_out_terms(periods)
        known = ~np.isnan(terms.estimate)
        cases = ErrorTerms(*(term[known] for term in terms))
        return fit_errors(cases, self.records.values[periods][known], len(self.gauges))


def season_of(month: np.ndarray, months: int) -> np.ndarray:
    """Quarters that start with the calendar's last month, as December to February does. Annual records have one."""
    return (month + 1) % 12 // 3 if months == 12 else month


def _as_rain(estimate: np.ndarray) -> np.ndarray:
    estimate[estimate < TRACE_MM] = 0
    return estimate


class _Gaps(NamedTuple):
    """The positions of the gauges that are missing in a period, and their covariance given the others."""

    gauges: np.ndarray
    covariance: np.ndarray

    @classmethod
    def of(cls, season: SeasonKriging, values: np.ndarray) -> _Gaps:
        missing = np.flatnonzero(np.isnan(values))
        factor = season.missing_factor(missing) if len(missing) else np.zeros((0, 0))
        return cls(missing, (factor.T @ factor).astype(np.float32))


class _Run:
    """Some periods of one season, solved and ready to be estimated anywhere."""

    def __init__(self, model: FieldModel, periods: np.ndarray, *, errors: bool) -> None:
        self._model = model
        self._month = model.month[periods]
        self._season = model.seasons[model.season[periods[0]]]
        self._solved = model.solve(periods)
        self._errors = errors
        self._gaps = [_Gaps.of(self._season, values) for values in model.records.values[periods]] if errors else []

    def estimate(self, places: Places, normals: Normals) -> list[np.ndarray]:
        model = self._model
        solved = self._solved
        per_period = model.per_period(normals.monthly)
        unit_mm = model.scaling.divisor(per_period).astype(np.float32)[self._month]
        drift = model.scaling.drift(per_period).astype(np.float32)[self._month]
        to_gauges = self._season.covariance.between(model.gauges, places, np.float32)
        rain = solved.dual_weights.astype(np.float32) @ to_gauges
        rain += solved.mean.astype(np.float32)[:, None] * drift
        rain *= unit_mm
        rain = _as_rain(rain)
        if not self._errors:
            return [rain]
        variance = self._kriging_variance(places, to_gauges, drift)
        scale = solved.scale.astype(np.float32)[:, None]
        terms = ErrorTerms(rain, variance, scale, unit_mm, normals.log_variance.astype(np.float32))
        return [rain, *model.error_model.variances(terms)]

    def _kriging_variance(self, places: Places, to_gauges: np.ndarray, drift: np.ndarray) -> np.ndarray:
        """That of the whole network, plus the missing gauges' own through their weights, plus that of the mean."""
        covariance = self._season.covariance
        weights = self._season.precision @ to_gauges
        of_whole_network = np.maximum(covariance.variance(places) - np.einsum("gp,gp->p", weights, to_gauges), 0)
        weights = weights.astype(np.float32)
        variance = drift - self._solved.solved_drift.astype(np.float32) @ to_gauges
        variance **= 2
        variance /= self._solved.drift_precision.astype(np.float32)[:, None]
        variance += (of_whole_network + covariance.nugget).astype(np.float32)
        matters = np.abs(weights).max(axis=1) > _NEGLIGIBLE_WEIGHT
        for row, gaps in zip(variance, self._gaps):
            near = np.flatnonzero(matters[gaps.gauges])
            through_gaps = weights[gaps.gauges[near]]
            row += np.einsum("mp,mp->p", gaps.covariance[near][:, near] @ through_gaps, through_gaps)
        return variance


def _gauge_places(climate: Climate, dem: Terrain | None, use_heights: bool) -> tuple[Places, bool, list[Note]]:
    """The gauges with their heights, whether those are used, and notes."""
    places = climate.places
    notes: list[Note] = []
    if dem is not None:
        ids = np.array(climate.network.stations.ids, dtype=object)
        count = len(places)
        samples = Samples(ids, places.xy, np.arange(count)[:, None], places.heights, climate.plane, np.eye(count, 1))
        placed, notes = with_heights(samples, dem)
        notes = [note for note in notes if note.code != "gauges_skipped"]  # here they take their neighbours' height
        heights = np.full(count, np.nan)
        heights[placed.values[:, 0]] = placed.elevation
        places = Places(places.xy, heights)
    if use_heights and np.isfinite(places.heights).mean() >= 0.5:
        return places.with_heights_from(places), True, notes
    return Places(places.xy, np.zeros(len(places))), False, notes


def fit_field(
    network: Network | Climate,
    step: str | None = None,
    *,
    dem: Terrain | None = None,
    use_heights: bool = True,
    completeness: Completeness = STRICT,
    progress: Progress = SILENT,
) -> FieldModel:
    """Learn a network's rain in space and time, from all its gauges and years.

    Parameters:
        network: The records; or their `Climate`, so that several models can share it.
        step: daily or monthly; annual only for records of annual totals. By default it is the finest that is held.
        dem: Gives heights to the gauges that have none, and checks the others.
        use_heights: Off where the places to estimate have no heights, so that the stated errors allow for that.
        completeness: When a month has a total.
    """
    climate = network if isinstance(network, Climate) else fit_climate(network, progress.part(0, 0.3))
    count = len(climate.places)
    if not FEWEST_POINTS <= count <= MAX_GAUGES:
        raise InputError(
            f"The network model takes {FEWEST_POINTS} to {MAX_GAUGES:,} gauges with a place and a value, and here are "
            f"{count:,}. Change the selection."
        )
    records = climate.at_step(step or next(iter(observed_layers(climate.network))), completeness)
    if not ((~np.isnan(records.values)).sum(axis=1) > 1).any():
        raise InputError("No two gauges have a value for the same period, so nothing links them. Select more gauges.")
    gauges, uses_heights, notes = _gauge_places(climate, dem, use_heights)
    surface = fit_normal_surface(gauges, climate.normals, climate.years, progress.cancel_only())
    progress(0.5)

    periods_a_month = climate.periods_a_month(records.step)
    normals = climate.normals / periods_a_month[:, None]
    scaling = Scaling.of(normals, periods_a_month)
    month = climate.month_of(records.dates)
    seasons = fit_seasons(
        gauges,
        records.values / scaling.divisor(normals)[month],
        scaling.drift(normals)[month],
        season=season_of(month, len(normals)),
        mm_a_unit=scaling.typical_normal[month],
        progress=progress.part(0.5, 1),
    )
    return FieldModel(
        climate=climate,
        records=records,
        gauges=gauges,
        uses_heights=uses_heights,
        surface=surface,
        scaling=scaling,
        seasons=seasons,
        notes=(*climate.notes, *notes),
    )
