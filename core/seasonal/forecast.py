"""One year's forecast from the earlier years alone. The real forecast and every hindcast are made here."""

from __future__ import annotations

from collections.abc import Collection, Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np
from scipy import special

from ..annual.forecast import tercile_columns
from ..annual.predictors import ClimateIndices
from ..errors import InputError
from ..immutable import Result
from ..messages import Note, counted
from ..options.seasonal import TRAINING_YEARS
from ..options.shared import MAX_MISSING_DAYS
from ..spatial.samples import FEWEST_POINTS
from ..stats.moments import count_present, nan_mean, nan_variance, ratio_or_nan
from .averaging import Signal, fit_signal
from .candidates import Candidates
from .climate import FEWEST_YEARS, TRACE_MM, Climate, normal_scores
from .neighbours import Neighbours, scores_of_known
from .records import SeasonRecords

# A place's members are its quantiles at evenly spaced probabilities, so nothing is random. A multiple of three gives
# the climate exactly a third in each tercile.
MEMBERS = 600
_MEMBER_SCORES = special.ndtri((np.arange(MEMBERS) + 0.5) / MEMBERS)[:, None]

_OWN_CLIMATE_YEARS = 15  # a shorter record's climate is corrected for how wet its years were
_THIN_YEAR_SHARE = 0.2  # of the gauges in the fullest year. Fewer say too little of the network's patterns


@dataclass(frozen=True, eq=False, repr=False)
class Ensemble(Result):
    """Equally likely totals (mm) shaped (MEMBERS, places); their mean; and the climate that they are judged against."""

    members: np.ndarray
    mean: np.ndarray
    climate: Climate

    def chances(self) -> dict[str, np.ndarray]:
        """`p_below`, `p_near` and `p_above`: the chances of the driest, the middle and the wettest third."""
        return tercile_columns(self.members, *self.climate.terciles)

    def usual_chances(self) -> dict[str, np.ndarray]:
        """The climate's own `chances`, which are a third each unless a third of the seasons are rainless."""
        lower, upper = self.climate.terciles
        own = tercile_columns(self.climate.rain(_MEMBER_SCORES), lower, upper)
        return {name: np.where(lower <= TRACE_MM, chance, 1 / 3) for name, chance in own.items()}


@dataclass(frozen=True, eq=False, repr=False)
class SeasonForecast(Result):
    """The forecast of one year's season.

    Attributes:
        gauges: The positions of the gauges that are forecast, among those of the records.
        training: The rows of the records that the predictors were weighed on.
        scores: The gauges' normal scores in those rows, with the gaps filled.
        to_come: The rain after the date of issue.
        whole: The season's total, which is the same unless the season has begun.
        so_far, borrowed: By gauge, the season's rain that was observed, and the mean estimate for its gaps (mm).
        observed_years: By gauge, the number of earlier seasons that it has.
    """

    gauges: np.ndarray
    training: np.ndarray
    scores: np.ndarray
    signal: Signal
    to_come: Ensemble
    whole: Ensemble
    so_far: np.ndarray
    borrowed: np.ndarray
    observed_years: np.ndarray
    notes: tuple[Note, ...]


class Forecaster:
    """Forecasts any row of the records. A row's forecast reads nothing from after its own date of issue."""

    def __init__(
        self,
        records: SeasonRecords,
        predictors: Sequence[ClimateIndices] = (),
        training_years: int = TRAINING_YEARS.default,
    ) -> None:
        self.records = records
        self.candidates = Candidates(records, predictors)
        self._training_years = training_years
        self._neighbours = Neighbours.of(records.stations, records.to_come)

    @cached_property
    def _neighbours_so_far(self) -> list[Neighbours]:
        return [Neighbours.of(self.records.stations, month) for month in self.records.passed]

    def training(self, row: int) -> np.ndarray:
        """The earlier rows in which enough gauges observed the season."""
        earlier = self.records.earlier(row)
        has_climate = count_present(self.records.whole[earlier]) >= FEWEST_YEARS
        counts = count_present(self.records.to_come[earlier][:, has_climate].T)
        # Thin years stay in as far as they are needed to reach the fewest training years.
        needed = np.sort(counts)[-self._training_years :]
        least = min(_THIN_YEAR_SHARE * counts.max(initial=0), needed.min(initial=len(has_climate)))
        return earlier[(counts > 0) & (counts >= least)]

    def can_forecast(self, row: int) -> bool:
        """Whether enough years lie before this row."""
        return len(self.training(row)) >= self._training_years

    def forecast(self, row: int, only: Collection[str] | None = None) -> SeasonForecast:
        """The forecast of this row, at every gauge that has FEWEST_YEARS earlier seasons.

        The predictors give each gauge's coming score a normal distribution, and its climate turns that into rain.
        With `only`, predictors of other names are left out.
        """
        records = self.records
        self._check(row)
        earlier = records.earlier(row)
        training = self.training(row)
        observed_years = count_present(records.whole[earlier])
        gauges = np.flatnonzero(observed_years >= FEWEST_YEARS)

        own_scores = scores_of_known(records.to_come[earlier])[np.searchsorted(earlier, training)]
        completed = self._neighbours.complete(own_scores, training)
        scores = completed.scores[:, gauges]
        candidates, notes = self.candidates.known(training, row)
        candidates = [each for each in candidates if only is None or each.name in only]
        signal = fit_signal(scores, candidates, ages=records.years[row] - records.years[training])

        is_short = observed_years[gauges] < _OWN_CLIMATE_YEARS
        wetness = np.where(is_short, completed.wetness[gauges], 0)
        to_come = _ensemble(signal, scores, Climate.of(records.to_come[earlier][:, gauges], wetness))
        whole = to_come
        so_far = records.part_rain[:, row, gauges].sum(axis=0)
        borrowed = np.zeros(len(gauges))
        if records.season.elapsed:
            borrowed, borrowed_members = self._borrow(earlier, row, gauges)
            whole = Ensemble(
                members=np.sort(so_far + borrowed_members + to_come.members, axis=0),
                mean=so_far + borrowed + to_come.mean,
                climate=self._whole_climate(earlier, training, gauges, is_short),
            )
        return SeasonForecast(
            gauges=gauges,
            training=training,
            scores=scores,
            signal=signal,
            to_come=to_come,
            whole=whole,
            so_far=so_far,
            borrowed=borrowed,
            observed_years=observed_years[gauges],
            notes=tuple(notes),
        )

    def _check(self, row: int) -> None:
        count = len(self.training(row))
        if count >= self._training_years:
            return
        season = self.records.season
        lower = f"Lower {TRAINING_YEARS}, select" if count >= FEWEST_YEARS else "Select"
        raise InputError(
            f"These gauges observed the season in {counted(count, 'year')} before {season.name}, and "
            f"{TRAINING_YEARS} is {self._training_years}. {lower} longer records or more years, or for daily records "
            f"raise {MAX_MISSING_DAYS}."
        )

    def _whole_climate(
        self, earlier: np.ndarray, training: np.ndarray, gauges: np.ndarray, is_short: np.ndarray
    ) -> Climate:
        totals = self.records.whole[earlier]
        scores = scores_of_known(totals)[np.searchsorted(earlier, training)]
        wetness = self._neighbours.complete(scores, training).wetness[gauges]
        return Climate.of(totals[:, gauges], np.where(is_short, wetness, 0))

    def _borrow(self, earlier: np.ndarray, row: int, gauges: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
        """The rain that fell in the gaps of the months that have passed (mm): its mean by gauge, and its members.

        A missing month takes its score from the neighbours, with the error of that estimate. Where some of its days
        were observed, only the share of the others is added.
        """
        records = self.records
        rows = np.append(earlier, row)
        mean = np.zeros(len(gauges))
        members = np.zeros((MEMBERS, len(gauges)))
        for month, totals in enumerate(records.passed):
            gap_share = 1 - records.part_share[month, row, gauges]
            in_gap = np.flatnonzero(gap_share > 0)
            if not len(in_gap):
                continue
            lacking = gauges[in_gap]
            completed = self._neighbours_so_far[month].complete(scores_of_known(totals[rows]), rows)
            climate = Climate.of(totals[earlier][:, lacking], completed.wetness[lacking])
            score = completed.scores[-1, lacking]
            sd = np.sqrt(completed.variance[-1, lacking])
            # In another order for each month, so that the errors are independent of each other and of the rain to come.
            errors = np.random.default_rng(month).permutation(_MEMBER_SCORES)
            mean[in_gap] += gap_share[in_gap] * climate.mean(score, sd)
            members[:, in_gap] += gap_share[in_gap] * climate.rain(score + sd * errors)
        return mean, members

    def what_fell(self, forecast: SeasonForecast) -> np.ndarray | None:
        """The totals of the last row at the forecast's gauges (mm), with gaps filled; None if too few have one."""
        records = self.records
        totals = records.whole[:, forecast.gauges]
        counts = count_present(totals.T)
        if counts[-1] < max(FEWEST_POINTS, _THIN_YEAR_SHARE * counts[forecast.training[-1]]):
            return None
        rows = np.append(forecast.training, len(totals) - 1)
        scores = self._neighbours.complete(scores_of_known(records.whole)[rows], rows).scores[-1:, forecast.gauges]
        return np.where(np.isnan(totals[-1]), forecast.whole.climate.rain(scores)[0], totals[-1])


def _ensemble(signal: Signal, scores: np.ndarray, climate: Climate) -> Ensemble:
    """The members at places that have this climate, and had these scores in the signal's training years."""
    mean, sd = signal.at(scores)
    return Ensemble(climate.rain(mean + sd * _MEMBER_SCORES), climate.mean(mean, sd), climate)


def forecast_areas(
    forecast: SeasonForecast, areas: SeasonRecords, *, error_variance: np.ndarray, so_far_error: np.ndarray
) -> Ensemble:
    """The season's total over areas, from their own series and the gauges' signal, so that the two agree.

    An estimated series is smoother than the truth, and follows the gauges more closely. So its scores are scaled by
    its correlation with the truth, √(v / (v + e)), where v is its variance and e that of its error.

    Parameters:
        areas: Their records, with the years of the gauges'. A month that no gauge observed counts as normal.
        error_variance: By area, e for the months to come (mm²).
        so_far_error: By area, the standard error of this season's rain so far (mm). It is large if gauges are late.
    """
    rows = forecast.training
    past = areas.to_come[rows]
    variance = nan_variance(past)
    scores = np.nan_to_num(normal_scores(past) * np.sqrt(ratio_or_nan(variance, variance + error_variance)))
    to_come = _ensemble(forecast.signal, scores, Climate.of(past))
    so_far = sum(np.where(np.isnan(month[-1]), nan_mean(month[rows]), month[-1]) for month in areas.passed)
    # In another order than the members', so that this error is independent of the rain to come.
    so_far_members = np.maximum(so_far + so_far_error * np.random.default_rng(0).permutation(_MEMBER_SCORES), 0)
    members = np.sort(so_far_members + to_come.members, axis=0)
    return Ensemble(members, so_far + to_come.mean, Climate.of(areas.whole[rows]))
