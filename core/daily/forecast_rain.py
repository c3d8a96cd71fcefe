"""Daily rain whose annual or seasonal totals follow a forecast.

For each forecast year a realization draws a few candidate years from the model, and keeps the one nearest to a draw
from the forecast, so that a dry year has fewer wet days too. At each gauge the kept years are then ranked, and each is
scaled to the forecast's quantile of the same rank. forecast_matching.py has the arithmetic.

With the forecast of a season, only the days of that season are compared and scaled.
"""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass
from functools import partial
from typing import Callable

import numpy as np
import pandas as pd

from ..calendars import YearRule, month_serial
from ..errors import InputError, check_range
from ..immutable import Result
from ..messages import info, listing, warning
from ..options.shared import MONTHS
from ..options.simulation import REALIZATIONS, YEARS
from ..progress import SILENT, Progress
from ..stations import Stations
from ..wording import period_name, season_name
from ..workers import in_order
from .depths import least_wet
from .forecast_matching import PERCENTILES, TENTHS_A_MM, MatchedYear, match_year, scale_to_totals
from .model import DailyModel
from .simulation import Block, Simulation, sampler_of

_DEPTH_FIELDS = [f"p{percent:02d}_mm" for percent in PERCENTILES]
FIELDS = ["station_id", "year", "calendar", "year_start_month", *_DEPTH_FIELDS]  # that a forecast's table must have
SEASON_FIELD = "months"  # that only the forecast of a season has
_MEDIAN = _DEPTH_FIELDS.index("p50_mm")

_CANDIDATES = 5  # the years that a realization draws for each one that it keeps
_FEWEST_RANKED = 100  # a smaller ensemble is ranked among this many, so that it too can reach the forecast's tails
_MOST_RANKED = 20_000  # the candidates' totals of all realizations are held at once
_FAR_FACTOR = 2.5  # a forecast whose median is this many times the model's, or as far under it, draws a warning


def _typed_forecast(table: pd.DataFrame) -> pd.DataFrame:
    """The table with its ids as text and its numbers as numbers. None may be missing."""
    advice = "Give the points of an annual or a seasonal forecast."
    lacking = [name for name in FIELDS if table.empty or name not in table or table[name].isna().any()]
    if lacking:
        raise InputError(f"The forecast lacks values in {listing(lacking)}. {advice}")
    types = {"station_id": str, "year": int, "year_start_month": int} | dict.fromkeys(_DEPTH_FIELDS, float)
    try:
        return table.astype(types)
    except ValueError as error:
        raise InputError(f"The forecast has text where numbers belong. {advice}") from error


def _season_of(table: pd.DataFrame) -> tuple[int, ...]:
    """The months that the table's points share; none if it is of whole years."""
    texts = table[SEASON_FIELD].fillna("").astype(str).unique() if SEASON_FIELD in table else [""]
    try:
        (months,) = {MONTHS.read(text) for text in texts}
    except ValueError as error:  # which an InputError is too
        raise InputError(
            f"The forecast's field {SEASON_FIELD} holds {listing(repr(text) for text in texts)}. Give the points of "
            "one season, with the same months in all, such as '10, 11, 12'."
        ) from error
    return months if len(set(months)) < 12 else ()


@dataclass(frozen=True, eq=False, repr=False)
class AnnualTargets(Result):
    """A forecast of the totals of years, or of one season in them, for a `ForecastSimulation` to follow.

    Attributes:
        rule: The calendar, and the month in which the forecast's years start.
        first_year: The first of its consecutive years.
        quantiles: For each station_id, millimetres shaped (years, 7): the percentiles 5, 10, 25, 50, 75, 90 and 95.
        months: The numbers of the season's months; empty for whole years.
    """

    rule: YearRule
    first_year: int
    quantiles: dict[str, np.ndarray]
    months: tuple[int, ...] = ()

    @classmethod
    def of(cls, table: pd.DataFrame) -> AnnualTargets:
        """From the points that forecast_annual or forecast_season writes: a row for each gauge and year.

        The table needs `station_id`, `year`, `calendar`, `year_start_month`, and `p05_mm` to `p95_mm`. That of a season
        also has `months`, such as "10, 11, 12".
        """
        table = _typed_forecast(table)
        months = _season_of(table)
        rules = table[["calendar", "year_start_month"]].drop_duplicates()
        first_year = int(table.year.min())
        years = list(range(first_year, first_year + table.year.nunique()))
        by_gauge = dict(list(table.sort_values("year").groupby("station_id")))
        if len(rules) > 1 or any(rows.year.tolist() != years for rows in by_gauge.values()):
            raise InputError(
                "The forecast must have one point for each gauge and consecutive year. Give one whole forecast."
            )
        depths = table[_DEPTH_FIELDS].to_numpy()
        if (np.diff(depths, prepend=0) < 0).any() or not np.isfinite(depths).all():
            raise InputError(
                "The forecast's percentiles must rise from p05_mm to p95_mm, from 0 or more. Correct them."
            )
        return cls(
            rule=YearRule(rules.calendar.iloc[0], int(rules.year_start_month.iloc[0])),
            first_year=first_year,
            quantiles={station_id: rows[_DEPTH_FIELDS].to_numpy() for station_id, rows in by_gauge.items()},
            months=months,
        )

    @property
    def years(self) -> int:
        """How many years are forecast."""
        return len(next(iter(self.quantiles.values())))


def _check_months(model: DailyModel, forecast: AnnualTargets) -> None:
    if len(model.months) == 12:
        return
    if not forecast.months:
        raise InputError("A forecast is of whole years, and this model has only some months. Fit it on all twelve.")
    if model.rule.calendar != forecast.rule.calendar or not set(forecast.months) <= set(model.months):
        raise InputError(
            f"The forecast is of {season_name(forecast.rule, forecast.months)}, and this model has only "
            f"{season_name(model.rule, model.months)}. Fit it on the forecast's months, or on all twelve."
        )


def _nearest_in_forecast(stations: Stations, in_forecast: np.ndarray) -> np.ndarray:
    """For each gauge, the position of the nearest among those in the forecast. One with no place takes the first."""
    distances = stations.distances_km(stations.take(in_forecast))
    nearest = np.nan_to_num(distances, nan=np.inf).argmin(axis=1)
    nearest[in_forecast] = np.arange(in_forecast.sum())
    return nearest


class ForecastSimulation(Simulation):
    """A simulation whose annual or seasonal totals follow a forecast. It starts in the forecast's first year.

    The candidate years of all realizations are drawn and ranked when it is made, which takes time.

    Args:
        model: A daily model of all twelve months, or at least of those of a forecast season.
        forecast: The quantiles to follow. A gauge that it lacks is scaled like the nearest gauge that it has.
        years: In each realization; those of the forecast if None. Years after its last are the model's own.
        realizations: How many will be drawn, at most 20,000. From 100 on, each depends on this number too.
        seed: Of the random streams; drawn afresh if None.
        threads: For drawing the candidates. The result does not depend on it.
        progress: Is told the share done, and may cancel.
    """

    def __init__(
        self,
        model: DailyModel,
        forecast: AnnualTargets,
        years: int | None = None,
        realizations: int = 1,
        seed: int | None = None,
        threads: int | None = None,
        progress: Progress = SILENT,
    ) -> None:
        years = forecast.years if years is None else years
        YEARS.check(years)
        check_range(f"With a forecast, {REALIZATIONS}", realizations, 1, _MOST_RANKED)
        _check_months(model, forecast)
        first_day, end = forecast.rule.start_of([forecast.first_year, forecast.first_year + years])
        super().__init__(model, first_day, int((end - first_day).astype(int)), seed)
        self._in_forecast = np.array([station_id in forecast.quantiles for station_id in model.stations.ids])
        if not self._in_forecast.any():
            raise InputError("The forecast and the model have no station_id in common. Make both from the same gauges.")

        followed_years = min(years, forecast.years)
        self._forecast = forecast
        self._nearest_in_forecast = _nearest_in_forecast(model.stations, self._in_forecast)
        self._free_generator = sampler_of(model)
        # The first day of each year that follows the forecast, and then the day after the last.
        self._year_starts = forecast.rule.start_of(forecast.first_year + np.arange(followed_years + 1))
        self._matched_years: list[MatchedYear] = []
        self.notes: list[str] = list(self._opening_notes(followed_years))
        for year in range(followed_years):
            stage = progress.part(year / followed_years, (year + 1) / followed_years)
            self._matched_years.append(self._match(year, max(realizations, _FEWEST_RANKED), threads, stage))

    def tasks(self, realization: int) -> Iterator[Callable[[], Block]]:
        """Pieces of work in the order of their dates: one for each forecast year, and then the model's own blocks."""
        for year in range(len(self._matched_years)):
            yield partial(self._in_modelled_months, partial(self._forecast_year, realization, year))
        forecast_end = self._year_starts[-1]
        days_left = self.days - int((forecast_end - self.first_day).astype(int))
        if days_left:
            for task in self._free_generator.tasks(forecast_end, days_left, partial(self.random, realization, 0)):
                yield partial(self._in_modelled_months, task)

    # Below, `year` counts from 0 for the forecast's first.

    def _opening_notes(self, followed_years: int) -> Iterator[str]:
        forecast = self._forecast
        years = range(forecast.first_year, forecast.first_year + followed_years)
        if forecast.months:
            seasons = listing(period_name(forecast.rule, year, forecast.months) for year in years)
            text = f"The totals of {seasons} follow the forecast, and the other months are the model's own."
        else:
            text = f"The annual totals follow the forecast for {listing(map(forecast.rule.label, years))}."
        yield info("follows_forecast", text)
        if not self._in_forecast.all():
            names = self.model.stations.named(~self._in_forecast, most=50)
            yield warning(
                "not_in_forecast", f"Not in the forecast, and scaled like the nearest gauge that is: {names}."
            )
        if self.model.is_scenario:
            yield warning(
                "scenario_overridden", "In the forecast's years its totals override those of the model's scenario."
            )

    def _match(self, year: int, realizations: int, threads: int | None, progress: Progress) -> MatchedYear:
        """Draw the candidates of so many realizations, and match them to one year of the forecast."""
        forecast_ids = self.model.stations.take(self._in_forecast).ids
        quantiles_mm = np.stack([self._forecast.quantiles[station_id][year] for station_id in forecast_ids])
        numbers = progress.over(range(1, realizations + 1))
        tasks = (partial(self._candidate_totals, realization, year) for realization in numbers)
        candidate_totals = np.array(list(in_order(tasks, threads)))
        self._warn_if_scaled_far(quantiles_mm, candidate_totals)
        return match_year(
            candidate_totals,
            quantiles_mm,
            in_forecast=self._in_forecast,
            nearest_in_forecast=self._nearest_in_forecast,
            random=self.random(0, year),  # realizations count from 1, so this stream is none of theirs
        )

    def _warn_if_scaled_far(self, quantiles_mm: np.ndarray, candidate_totals: np.ndarray) -> None:
        model_median = np.median(candidate_totals, axis=(0, 1))[self._in_forecast]
        # Under a millimetre both are dry, whatever their ratio.
        factor = np.maximum(quantiles_mm[:, _MEDIAN], 1) / np.maximum(model_median / TENTHS_A_MM, 1)
        far = (factor > _FAR_FACTOR) | (factor < 1 / _FAR_FACTOR)
        if not far.any():
            return
        names = self.model.stations.take(self._in_forecast).named(far)
        note = warning(
            "scaled_far",
            f"The forecast is over {_FAR_FACTOR:g} times wetter or drier than the model, so the days are scaled far, "
            f"at {names}.",
        )
        if note not in self.notes:  # several years may name the same gauges
            self.notes.append(note)

    def _candidates(self, realization: int, year: int) -> list[np.ndarray]:
        """Consecutive years of one run of the model, in tenths by day and gauge, each as long as the forecast year.

        The same realization and year always give the same ones, so they are drawn again instead of being held.
        """
        rule = self._forecast.rule
        first_day, end = self._year_starts[year : year + 2]
        days = int((end - first_day).astype(int))
        first_rows = (rule.start_of(rule.year_of(first_day) + np.arange(_CANDIDATES)) - first_day).astype(int)
        streams = partial(self.random, realization, year + 1)  # 0 is for the years after the forecast
        blocks = (task() for task in self._free_generator.tasks(first_day, int(first_rows[-1]) + days, streams))
        tenths = np.concatenate([block_tenths for _, block_tenths in blocks])
        return [tenths[row : row + days] for row in first_rows]

    def _days_forecast(self, year: int) -> np.ndarray | slice:
        """The days of the year whose total is forecast."""
        forecast = self._forecast
        if not forecast.months:
            return slice(None)
        dates = np.arange(*self._year_starts[year : year + 2])
        return np.isin(month_serial(dates, forecast.rule.calendar) % 12 + 1, forecast.months)

    def _candidate_totals(self, realization: int, year: int) -> np.ndarray:
        """Tenths of a millimetre, shaped (candidates, gauges)."""
        days = self._days_forecast(year)
        return np.array([tenths[days].sum(axis=0) for tenths in self._candidates(realization, year)], dtype=np.float32)

    def _forecast_year(self, realization: int, year: int) -> Block:
        matched = self._matched_years[year]
        tenths = self._candidates(realization, year)[matched.kept[realization - 1]].copy()
        days = self._days_forecast(year)
        totals = matched.totals[realization - 1]
        tenths[days] = scale_to_totals(tenths[days], totals, least_wet(self.model.wet_threshold))
        return self._year_starts[year] + np.arange(len(tenths)), tenths
