"""Which rain to map: the variable, the period, and the years that it is set against."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from ..aggregate import STRICT, Completeness
from ..calendars import YearRule, season
from ..errors import InputError
from ..network import Network
from ..options.maps import (
    END_DATE,
    MIN_COVERAGE,
    MIN_YEARS,
    MOST_BANDS,
    NORMAL_FIRST_YEAR,
    NORMAL_LAST_YEAR,
    PERIOD,
    START_DATE,
    VARIABLE,
)
from ..options.shared import FIRST_YEAR, LAST_YEAR, MAX_MISSING_DAYS, MONTHS


@dataclass(frozen=True)
class RainQuery:
    """What `gauge_rain` is to work out. A combination that makes no sense is refused here.

    Attributes:
        variable: "total" (mm), "percent_of_normal" or "spi".
        period: What each band is for: "normal", "normal_by_month", "year", "month" or "storm". For "auto", see `kind`.
        first_year, last_year: The years to map, or to take the normal of, both included. None is the record's end.
        months: The months of a season, by number; all twelve if empty. See `rule_for` for a season that runs
            over the start of the year.
        dates: The first and last day of a storm.
        normal_years: The first and last year of the reference for a percent or SPI. None is the record's end.
        min_years: The reference years that a gauge needs. If None, 10; for SPI, 20.
        min_coverage: The percentage of a normal's period that a gauge must have observed. If None, 50.
        rule: How years are counted; as in the network if None.
        completeness: When a month has a total.
    """

    variable: str = VARIABLE.default
    period: str = PERIOD.default
    first_year: int | None = None
    last_year: int | None = None
    months: tuple[int, ...] = ()
    dates: tuple[np.datetime64, np.datetime64] | None = None
    normal_years: tuple[int | None, int | None] = (None, None)
    min_years: int | None = None
    min_coverage: float | None = None
    rule: YearRule | None = None
    completeness: Completeness = STRICT

    @property
    def kind(self) -> str:
        """The period, with "auto" settled: a storm if there are dates; years for one year or an index; else normal."""
        if self.period != "auto":
            return self.period
        if self.dates:
            return "storm"
        is_one_year = self.first_year is not None and self.first_year == self.last_year
        return "year" if is_one_year or self.variable != "total" else "normal"

    @property
    def is_normal(self) -> bool:
        """Whether the bands are means over the years."""
        return self.kind in ("normal", "normal_by_month")

    @property
    def is_by_month(self) -> bool:
        """Whether each month is a band of its own."""
        return self.kind in ("month", "normal_by_month")

    def rule_for(self, network: Network) -> YearRule:
        """How these records' years are counted. A season is kept whole, and numbered by the year in which it ends."""
        rule = self.rule or network.rule
        return rule if self.is_by_month else rule.for_season(self.months)

    def seasons(self, rule: YearRule) -> list[list[int]]:
        """The months that are summed for each band of a year, in the year's order."""
        months = [int(month) for month in rule.months if month in season(self.months)]
        return [[month] for month in months] if self.is_by_month else [months]

    def __post_init__(self) -> None:
        VARIABLE.check(self.variable)
        PERIOD.check(self.period)
        MIN_COVERAGE.check(self.min_coverage)
        MIN_YEARS.check(self.min_years)
        self._check_storm()
        self._check_reference()

    def _check_storm(self) -> None:
        has_years_or_months = self.first_year or self.last_year or len(season(self.months)) < 12
        if self.kind != "storm":
            if self.dates:
                raise InputError(
                    f"{START_DATE} and {END_DATE} mark a storm. Set {PERIOD} to auto, or leave them empty."
                )
            return
        if not self.dates:
            raise InputError(f"{PERIOD}=storm needs {START_DATE}, and {END_DATE} if it lasted over a day. Give them.")
        if has_years_or_months:
            raise InputError(f"A storm is given by its dates. Leave {FIRST_YEAR}, {LAST_YEAR} and {MONTHS} empty.")
        if self.completeness != STRICT:
            raise InputError(f"A storm's total needs every day. Set {MAX_MISSING_DAYS} to 0.")
        start, end = self.dates
        if end < start:
            raise InputError(f"{END_DATE} is before {START_DATE}. Swap them.")

    def _check_reference(self) -> None:
        is_total = self.variable == "total"
        if self.is_normal and not is_total:
            raise InputError(f"A normal has no {self.variable}. Set {PERIOD} to year or month, or {VARIABLE} to total.")
        if is_total and (any(self.normal_years) or self.min_years):
            raise InputError(
                f"{NORMAL_FIRST_YEAR}, {NORMAL_LAST_YEAR} and {MIN_YEARS} set the reference of percent_of_normal and "
                f"spi. Leave them empty: a map of the normal itself takes {FIRST_YEAR} and {LAST_YEAR}."
            )
        if self.min_coverage and not self.is_normal:
            raise InputError(f"{MIN_COVERAGE} applies to a normal. Leave it empty, or change {PERIOD}.")


def check_band_count(count: int) -> None:
    """Refuse more maps than one raster should hold."""
    if count > MOST_BANDS:
        raise InputError(
            f"This would make {count:,} maps, and the limit is {MOST_BANDS:,}. Narrow {FIRST_YEAR}, "
            f"{LAST_YEAR} or {MONTHS}."
        )


def within(years: np.ndarray, first: int | None, last: int | None) -> np.ndarray:
    """A mask of the years from `first` to `last`, both included. None leaves that end open."""
    return (years >= (first or -np.inf)) & (years <= (last or np.inf))
