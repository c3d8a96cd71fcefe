"""The predictors, as they were known at the date of issue."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, field
from typing import NamedTuple

import numpy as np
import pandas as pd

from ..annual.predictors import ClimateIndices, index_notes, left_out
from ..calendars import month_serial, month_start
from ..messages import Note, counted, info, listing, warning
from ..options.seasonal import LEAD_MONTHS, MONTHS, SEASON_YEAR
from ..phrases import phrase
from ..stats.moments import count_present, nan_mean
from ..wording import month_name
from .climate import normal_scores
from .neighbours import scores_of_known
from .records import SeasonRecords
from .season import Season

RECENT_RAIN = "recent rain"
ANNUAL_TIMING = "predictors_timing"  # the code of a reader's note that holds for annual forecasts alone
# An index is tried as its latest month, which is freshest, and as the mean of three, which is less noisy. These are the
# months of each form, and its prior probability.
FORMS = {1: 0.7, 3: 0.3}

_LONGEST_DELAY_MONTHS = 2  # that an index may end before the date of issue
_FEWEST_YEARS = 10  # that a predictor must share with the training years
_FIRST_GREGORIAN_YEAR = 1600  # earlier ones are Solar Hijri
_YEAR = 12  # months, as the span of a table by year

# The prior probabilities that a predictor bears on the rain, which are tuned. An index can tell of the months ahead
# only as far as it lasts, so its prior is its squared correlation with its own mean over those months, within limits.
_INDEX_PRIOR_LIMITS = (0.05, 0.75)
_MODEL_PRIOR = 0.5
_FIELD_PRIORS = (0.75, 0.3, 0.3)  # of a model field's leading patterns
_RECENT_RAIN_PRIOR = 0.2


@dataclass(frozen=True, eq=False, repr=False)
class ModelField(ClimateIndices):
    """A climate model's hindcasts and forecast at many places, a row a year. As an index, it is the places' mean.

    Attributes:
        periods: The first and the last day that each row is about, shaped (years, 2).
        at_places: Shaped (years, places), NaN where missing.
    """

    periods: np.ndarray = field(default_factory=lambda: np.empty((0, 2), "datetime64[D]"))
    at_places: np.ndarray = field(default_factory=lambda: np.empty((0, 0)))


class Candidate(NamedTuple):
    """A predictor, by training year and last for the year to forecast.

    `values` are shaped (FORMS, years + 1), NaN where missing. `prior` is the probability that it bears on the rain.
    """

    name: str
    values: np.ndarray
    prior: float


class Candidates:
    """Every predictor of a season's records, from which each year's forecast takes what it could have known."""

    def __init__(self, records: SeasonRecords, tables: Sequence[ClimateIndices]) -> None:
        self._records = records
        self._sources = [_source(table, records) for table in tables]
        self.notes = [note for note in map(Note.of, index_notes(tables)) if note.code != ANNUAL_TIMING]
        self.notes += dict.fromkeys(note for source in self._sources for note in source.notes)

    def known(self, training: np.ndarray, row: int) -> tuple[list[Candidate], list[Note]]:
        """The predictors that the forecast of this row can use, given its training rows; and notes on the others."""
        rows = np.append(training, row)
        offered = []
        notes: list[Note] = []
        for source in self._sources:
            offered += source.candidates(rows, notes)
        usable = []
        for candidate in offered:
            if reason := _why_unusable(candidate, self._records.season):
                notes.append(left_out(candidate.name, reason))
            else:
                usable.append(candidate)

        wetness = nan_mean(scores_of_known(self._records.recent[rows]).T)
        recent = _in_every_form(RECENT_RAIN, wetness, _RECENT_RAIN_PRIOR)
        if reason := _why_unusable(recent, self._records.season):
            return usable, [*notes, info("recent_rain_left_out", f"Recent rain is no predictor: {reason}.")]
        return [*usable, recent], notes


def _in_every_form(name: str, values: np.ndarray, prior: float) -> Candidate:
    return Candidate(name, np.tile(values, (len(FORMS), 1)), prior)


def _why_unusable(candidate: Candidate, season: Season) -> str | None:
    values = candidate.values[0]
    past = values[:-1][~np.isnan(values[:-1])]
    if np.isnan(values[-1]):
        return phrase("it has no value for a forecast that is issued at {date}", date=season.issued)
    if len(past) < _FEWEST_YEARS:
        return phrase(
            "it covers {count} of the training years, and {fewest} are needed", count=len(past), fewest=_FEWEST_YEARS
        )
    if np.ptp(past) == 0:
        return phrase("it is the same every year")
    return None


def _source(table: ClimateIndices, records: SeasonRecords) -> _Indices | _ModelTable | _ModelPatterns:
    if isinstance(table, ModelField):
        return _ModelPatterns(table, records)
    return _ModelTable(table, records) if table.span == _YEAR else _Indices(table, records)


class _Indices:
    """Indices by month or by three months. Only periods that had ended by the date of issue count."""

    def __init__(self, table: ClimateIndices, records: SeasonRecords) -> None:
        self._table = table
        self._season = season = records.season
        self._by_end = pd.DataFrame(table.values, index=table.ends)
        text = "An index enters as its last month before the date of issue, and as the mean of its last three."
        self.notes = [info("indices_timing", text)]

        latest = self._last_ended(season.issue(records.years))
        self._latest = latest
        # Shaped (delays, forms, years, indices).
        self._values = np.array(
            [[self._mean(latest - delay, months) for months in FORMS] for delay in range(_LONGEST_DELAY_MONTHS + 1)]
        )
        months_to_come = len(season.months) - season.elapsed
        self._in_season = self._mean(self._last_ended(season.end(records.years)), months_to_come)

    def _last_ended(self, months: np.ndarray) -> np.ndarray:
        """The last month of the table's calendar that is over when each of these months of the season's begins."""
        return month_serial(month_start(months, self._season.calendar), self._table.calendar) - 1

    def _mean(self, ends: np.ndarray, months: int) -> np.ndarray:
        """The mean over the months up to each end, or over one period if that is longer."""
        periods = range(max(1, months - self._table.span + 1))
        return nan_mean(np.array([self._by_end.reindex(ends - back).to_numpy() for back in periods]))

    def candidates(self, rows: np.ndarray, notes: list[Note]) -> list[Candidate]:
        """An index that ends early in the last row is taken as early in all, so that like is fitted to like."""
        found = []
        for column, name in enumerate(self._table.names):
            has_value = ~np.isnan(self._values[:, 0, rows[-1], column])
            delay = int(has_value.argmax())
            values = self._values[delay][:, rows, column]
            lasting = _correlation(values[0, :-1], self._in_season[rows[:-1], column])
            found.append(Candidate(name, values, prior=float(np.clip(max(lasting, 0) ** 2, *_INDEX_PRIOR_LIMITS))))
            if delay or not has_value.any():
                notes += self._on_late_index(column, latest=int(self._latest[rows[-1]]))
        return found

    def _on_late_index(self, column: int, latest: int) -> list[Note]:
        table = self._table
        ends = table.ends[~np.isnan(table.values[:, column]) & (table.ends <= latest)]
        if not len(ends):
            return []
        lead = self._season.lead + latest - int(ends[-1])
        _, longest = LEAD_MONTHS.limits or (0, 0)
        way_out = phrase("Bring it up to date.")
        if lead <= longest:
            way_out = phrase(
                "Bring it up to date, or set {lead_option} to {lead}, {months_option} to {months} and {year_option} to "
                "{year}.",
                lead_option=LEAD_MONTHS,
                lead=lead,
                months_option=MONTHS,
                months=listing(self._season.months),
                year_option=SEASON_YEAR,
                year=self._season.year,
            )
        text = phrase(
            "{index} ends in {month}, {months} early. Past forecasts had it in time. {way_out}",
            index=table.names[column],
            month=month_name(self._season.rule.changed(table.calendar, None), int(ends[-1])),
            months=counted(latest - int(ends[-1]), "month"),
            way_out=way_out,
        )
        return [warning("predictor_late", text)]


def _correlation(first: np.ndarray, second: np.ndarray) -> float:
    """Over the years that both have; 0 if it is undefined."""
    both = ~np.isnan(first + second)
    if both.sum() < _FEWEST_YEARS or not (np.ptp(first[both]) and np.ptp(second[both])):
        return 0.0
    return float(np.corrcoef(first[both], second[both])[0, 1])


class _ModelTable:
    """A table by year, whose columns are forecasts of that year's season."""

    def __init__(self, table: ClimateIndices, records: SeasonRecords) -> None:
        season = records.season
        calendar = "solar_hijri" if table.ends.max() < _FIRST_GREGORIAN_YEAR else "gregorian"
        last_days = month_start(season.end(records.years), season.calendar) - 1
        years = month_serial(last_days, calendar) // 12
        self._names = table.names
        self._values = pd.DataFrame(table.values, index=table.ends).reindex(years).to_numpy()
        text = (
            f"{listing(table.names)}: a table by year is taken as a climate model's hindcasts and forecast for that "
            f"year's season, so {years[-1]} stands for {season.name}. Values that were not known at the date of issue "
            "would give false skill."
        )
        self.notes = [info("model_hindcasts", text)]

    def candidates(self, rows: np.ndarray, notes: list[Note]) -> list[Candidate]:
        return [_in_every_form(name, values, _MODEL_PRIOR) for name, values in zip(self._names, self._values[rows].T)]


class _ModelPatterns:
    """A model's field, reduced to its leading principal components over the training years."""

    def __init__(self, table: ModelField, records: SeasonRecords) -> None:
        season = records.season
        first_days, last_days = table.periods.T
        middles = first_days + (last_days - first_days) // 2
        by_year = pd.DataFrame(table.at_places).groupby(season.rule.year_of(middles)).last()
        self._name = table.names[0]
        self._values = by_year.reindex(records.years).to_numpy()
        text = (
            f"{self._name} is taken as a climate model's hindcasts and forecast, by the leading patterns of its field."
        )
        self.notes = [info("model_hindcasts", text)]
        if month_serial(middles[-1], season.calendar) % 12 + 1 not in season.months:
            text = (
                f"{self._name} is about other months than the season: its last row is {first_days[-1]} to "
                f"{last_days[-1]}. Each row is used for the season that follows it."
            )
            self.notes.append(warning("model_of_other_months", text))

    def candidates(self, rows: np.ndarray, notes: list[Note]) -> list[Candidate]:
        values = self._values[rows]
        places = ~np.isnan(values[-1]) & (count_present(values[:-1]) >= _FEWEST_YEARS)
        if not places.any():  # its mean tells why
            return [_in_every_form(self._name, nan_mean(values.T), _MODEL_PRIOR)]
        scores = normal_scores(values[:, places])
        has_values = count_present(scores.T) > 0
        scores = np.nan_to_num(scores)
        _, strengths, patterns = np.linalg.svd(scores[:-1], full_matrices=False)
        found = []
        for number, (prior, strength, pattern) in enumerate(zip(_FIELD_PRIORS, strengths, patterns), start=1):
            if number > 1 and strength < 1:  # a pattern of rounding errors
                break
            amplitude = scores @ pattern * np.copysign(1, pattern.sum())  # positive where the model is wet
            name = f"{self._name} pattern {number}"
            found.append(_in_every_form(name, np.where(has_values, amplitude, np.nan), prior))
        return found
