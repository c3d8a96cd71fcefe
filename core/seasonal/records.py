"""The gauges' rain by year, laid out around the date of issue."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from ..aggregate import MonthlyRain
from ..calendars import month_start
from ..immutable import Result
from ..network import Network
from ..stations import Stations
from .season import Season

RECENT_MONTHS = 2  # before the date of issue, whose rain is a candidate predictor
_DECIMALS = 6  # of a millimetre: totals that are equal must not differ by the order of their sums


@dataclass(frozen=True, eq=False, repr=False)
class SeasonRecords(Result):
    """Millimetres by consecutive year and place, NaN where missing. The last year is the season's own.

    Attributes:
        whole: The season's totals.
        to_come: The totals of its months after the date of issue.
        passed: Its months before the date of issue, shaped (months, years, places).
        part_rain, part_share: For those months, the rain that was observed, and the share of the month that it covers.
        recent: The totals of the RECENT_MONTHS before the date of issue.
        last_year: The last season that may be learnt from.
    """

    season: Season
    stations: Stations
    years: np.ndarray
    whole: np.ndarray
    to_come: np.ndarray
    passed: np.ndarray
    part_rain: np.ndarray
    part_share: np.ndarray
    recent: np.ndarray
    last_year: int

    @classmethod
    def of(
        cls, rain: MonthlyRain, season: Season, *, first_year: int | None = None, last_year: int | None = None
    ) -> SeasonRecords:
        """From monthly rain in the season's calendar. `first_year` and `last_year` bound the seasons to learn from."""
        first_held = int(season.rule.year_of(rain.rule.start_of(rain.years[0])))
        years = np.arange(min(max(first_held, first_year or first_held), season.year), season.year + 1)
        return cls._laid_out(rain, season, years, last_year=season.year if last_year is None else last_year)

    def alike(self, rain: MonthlyRain) -> SeasonRecords:
        """The same years and months of other places."""
        return self._laid_out(rain, self.season, self.years, self.last_year)

    @classmethod
    def _laid_out(cls, rain: MonthlyRain, season: Season, years: np.ndarray, last_year: int) -> SeasonRecords:
        monthly = as_network(rain)

        def by_month(firsts: np.ndarray, count: int, values: np.ndarray = rain.totals) -> np.ndarray:
            serials = (firsts + np.arange(count)[:, None]).ravel()
            found = monthly.on(serials, values.reshape(monthly.values.shape))
            return found.reshape(count, len(years), len(rain.stations)).round(_DECIMALS)

        start = season.start(years)
        months = by_month(start, len(season.months))
        return cls(
            season=season,
            stations=rain.stations,
            years=years,
            whole=months.sum(axis=0).round(_DECIMALS),
            to_come=months[season.elapsed :].sum(axis=0).round(_DECIMALS),
            passed=months[: season.elapsed],
            part_rain=np.nan_to_num(by_month(start, season.elapsed, rain.rain)),
            part_share=np.nan_to_num(by_month(start, season.elapsed, rain.shares)),
            recent=by_month(season.issue(years) - RECENT_MONTHS, RECENT_MONTHS).sum(axis=0).round(_DECIMALS),
            last_year=last_year,
        )

    def earlier(self, row: int) -> np.ndarray:
        """The rows that this row's forecast may learn from: those whose season was over by its date of issue."""
        is_over = self.season.end(self.years) <= self.season.issue(self.years[row])
        return np.flatnonzero(is_over & (self.years <= self.last_year))


def as_network(rain: MonthlyRain) -> Network:
    """The monthly totals, a row a month."""
    dates = month_start(rain.rule.month_serials(rain.years), rain.rule.calendar)
    return Network(rain.stations, dates, rain.totals.reshape(len(dates), -1), step="monthly", rule=rain.rule)
