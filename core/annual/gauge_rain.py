"""What each gauge had in a normal period, a year, a season, a month or a storm: in millimetres, percent or SPI."""

from __future__ import annotations

from dataclasses import dataclass, replace
from typing import Any

import numpy as np
import pandas as pd

from ..aggregate import STRICT, AnnualTotals, Completeness, season_totals
from ..calendars import DAY, MONTH_NAMES, YearRule, month_serial, month_start, season
from ..errors import InputError, check_choice, check_range
from ..messages import Caution, counted, listing
from ..network import Network, Stations
from ..options import MAP_PERIODS, MAP_VARIABLES
from ..progress import SILENT, Progress
from ..quantities import QUANTITIES
from ..results import Table
from ..spatial.geometry import PointValues
from ..spatial.samples import FEWEST_POINTS
from .months import MonthlyRain
from .period import fill_by_regression
from .spi import FEWEST_WET, spi
from .wording import period_name

USUAL_COVERAGE = 50
_FEWEST_YEARS = {"percent_of_normal": 10, "spi": 20}
_SOUND_SPI_YEARS = 30
_LEAST_NORMAL_MM = 1.0
_NAMES = {"total": "Rain", "percent_of_normal": "Percent of normal", "spi": "SPI"}


@dataclass(frozen=True)
class RainQuery:
    """What to map. `dates` are a storm's first and last day; `normal_years` is the reference of percent and SPI."""

    variable: str = "total"
    period: str = "auto"
    first_year: int | None = None
    last_year: int | None = None
    months: tuple[int, ...] = ()
    dates: tuple[np.datetime64, np.datetime64] | None = None
    normal_years: tuple[int | None, int | None] = (None, None)
    min_years: int | None = None
    min_coverage: float | None = None
    rule: YearRule | None = None
    completeness: Completeness = STRICT

    def __post_init__(self) -> None:
        check_choice("VARIABLE", self.variable, MAP_VARIABLES)
        check_choice("PERIOD", self.period, MAP_PERIODS)
        if self.min_coverage is not None:
            check_range("MIN_COVERAGE", self.min_coverage, 1, 100)
        if self.min_years is not None:
            check_range("MIN_YEARS", self.min_years, 5, 1000)
        storm, normal, total = self.kind == "storm", self.kind.startswith("normal"), self.variable == "total"
        years = self.first_year or self.last_year or len(season(self.months)) < 12
        for broken, rule in (
            (
                storm and not self.dates,
                "PERIOD=storm needs START_DATE, and END_DATE if it lasted over a day. Give them.",
            ),
            (
                self.dates and not storm,
                "START_DATE and END_DATE mark a storm. Set PERIOD to auto, or leave them empty.",
            ),
            (storm and years, "A storm is given by its dates. Leave FIRST_YEAR, LAST_YEAR and MONTHS empty."),
            (storm and self.completeness != STRICT, "A storm's total needs every day. Set MAX_MISSING_DAYS to 0."),
            (self.dates and self.dates[1] < self.dates[0], "END_DATE is before START_DATE. Swap them."),
            (
                normal and not total,
                f"A normal has no {self.variable}. Set PERIOD to year or month, or VARIABLE to total.",
            ),
            (
                total and (any(self.normal_years) or self.min_years),
                "NORMAL_FIRST_YEAR, NORMAL_LAST_YEAR and MIN_YEARS set the reference of percent_of_normal and spi. "
                "Leave them empty: a map of the normal itself takes FIRST_YEAR and LAST_YEAR.",
            ),
            (self.min_coverage and not normal, "MIN_COVERAGE applies to a normal. Leave it empty, or change PERIOD."),
        ):
            if broken:
                raise InputError(rule)

    @property
    def kind(self) -> str:
        if self.period != "auto":
            return self.period
        one_year = self.first_year is not None and self.first_year == self.last_year
        return "storm" if self.dates else "year" if one_year or self.variable != "total" else "normal"


@dataclass(frozen=True, eq=False)
class GaugeRain:
    """`columns` are by band and gauge, NaN where a gauge has no value. The one named `field` is mapped."""

    stations: Stations
    bands: list[int] | list[str]
    band_names: list[str]  # in words
    band_field: str
    columns: dict[str, np.ndarray]
    field: str
    name: str
    when: str
    notes: tuple[str, ...]

    @property
    def points(self) -> PointValues:
        """Ready to krige."""
        values = self.columns[self.field]
        used = ~np.isnan(values).all(axis=0)
        return PointValues.at_gauges(self.stations.take(used), values[:, used].T, self.bands, self.band_field)

    def table(self) -> Table:
        bands, gauges = np.nonzero(~np.isnan(self.columns[self.field]))
        columns = {name: values[bands, gauges] for name, values in self.columns.items()}
        return Table.at_gauges(
            self.stations, pd.DataFrame({self.band_field: np.array(self.bands)[bands]} | columns), gauges
        )


def gauge_rain(network: Network, query: RainQuery | None = None, progress: Progress = SILENT) -> GaugeRain:
    """A band for each period at which enough gauges have a value."""
    query = query or RainQuery()
    rule = query.rule or network.rule
    months = [int(month) for month in rule.months if month in season(query.months)]
    seasons = [[month] for month in months] if query.kind.endswith("month") else [months]
    notes = [] if len(seasons) > 1 else rule.split_season(months)
    if query.kind == "storm":
        parts, when = [_storm(network, query, rule, notes)], " to ".join(dict.fromkeys(map(str, query.dates or ())))
        return _usable(network.stations, query, {when: when}, "period", parts, when, notes)
    cut = network.between(query.first_year, query.last_year, rule)
    if query.kind.startswith("normal"):
        return _normals(cut, query, rule, seasons, notes, progress)
    totals = []
    for each in progress.over(seasons):
        years, values = season_totals(network, rule, each, query.completeness)
        asked = _within(years, query.first_year, query.last_year)
        what = _season_name(rule, each) or "the year"
        totals.append(_against_normal(values[asked], values, years, what, network.stations, query, notes))
    if not asked.any():
        raise InputError("No record lies between FIRST_YEAR and LAST_YEAR. Widen them, or select other gauges.")
    years, span = years[asked], " to ".join(dict.fromkeys(map(str, years[asked][[0, -1]])))
    when = ", ".join(filter(None, [_season_name(rule, months), span]))
    notes.append(f"Years are {rule}, numbered by the calendar year in which they end.")
    if query.kind == "year":
        bands = {year: period_name(rule, year, months) for year in years.tolist()}
        return _usable(network.stations, query, bands, "year", totals, when, notes)
    serials = (rule.first_month(years)[:, None] + np.flatnonzero(np.isin(rule.months, months))).ravel()
    in_time = {name: np.stack([part[name] for part in totals], 1).reshape(len(serials), -1) for name in totals[0]}
    names = MONTH_NAMES[rule.calendar]
    bands = {f"{serial // 12}-{serial % 12 + 1:02d}": f"{names[serial % 12]} {serial // 12}" for serial in serials}
    return _usable(network.stations, query, bands, "period", [in_time], when, notes)


def _within(years: np.ndarray, first: int | None, last: int | None) -> np.ndarray:
    return (years >= (first or -np.inf)) & (years <= (last or np.inf))


def _season_name(rule: YearRule, months: list[int]) -> str:
    names, places = (
        [MONTH_NAMES[rule.calendar][month - 1] for month in months],
        np.isin(rule.months, months).nonzero()[0],
    )
    if len(months) == 12:
        return ""
    return f"{names[0]} to {names[-1]}" if len(names) > 1 and np.ptp(places) < len(names) else ", ".join(names)


def _normals(
    network: Network, query: RainQuery, rule: YearRule, seasons: list[list[int]], notes: list[str], progress: Progress
) -> GaugeRain:
    stations, least, whole_years = network.stations, query.min_coverage or USUAL_COVERAGE, len(seasons[0]) == 12
    monthly = None if whole_years else MonthlyRain.of(network, rule, query.completeness)
    parts, skipped, filled = [], np.zeros(len(stations), bool), np.zeros(len(stations), bool)
    for months in progress.over(seasons):
        totals = (
            monthly.season(np.isin(rule.months, months)) if monthly else network.annual_totals(rule, query.completeness)
        )
        if not len(observed := np.flatnonzero(totals.coverage.any(axis=1))):
            raise InputError("No record lies in these years and months. Widen FIRST_YEAR, LAST_YEAR or MONTHS.")
        totals = totals.take(np.arange(observed[0], observed[-1] + 1), np.arange(len(stations)))
        coverage, whole = 100 * totals.coverage.mean(axis=0), (~np.isnan(totals.values)).sum(axis=0)
        used, normals = (coverage >= least - 1e-9) & (whole > 0), np.full(len(stations), np.nan)
        if used.any():
            normals[used] = _common_mean(
                totals.take(np.arange(len(totals.years)), used), Progress(cancelled=progress.cancelled)
            )
        parts.append({"rain_mm": normals[None], "complete_years": whole[None], "coverage_percent": coverage[None]})
        skipped, filled = skipped | ~used, filled | (used & (whole < len(totals.years)))
    span = f"{totals.years[0]} to {totals.years[-1]}"
    notes.append(f"The normal is the mean of {span} ({rule}).")
    if filled.any():
        notes.append(
            f"So that all gauges span those years, gaps were filled by regression at {_named(stations, filled)}."
        )
    if skipped.any():
        notes.append(
            Caution(
                f"Left out for having observed under {least:g}% of the period (MIN_COVERAGE), or no whole year of it: "
                f"{_named(stations, skipped, 200)}."
            )
        )
    query = replace(query, min_coverage=least)
    if query.kind == "normal_by_month":
        bands = {month: f"{_season_name(rule, [month])}, normal of {span}" for (month,) in seasons}
        return _usable(stations, query, bands, "month", parts, f"normal of {span}", notes)
    when = ", ".join(filter(None, [_season_name(rule, seasons[0]), f"normal of {span}"]))
    return _usable(stations, query, {span: when}, "period", parts, when, notes)


def _common_mean(totals: AnnualTotals, progress: Progress) -> np.ndarray:
    filled, donors, _ = fill_by_regression(totals, use_partial=True, progress=progress)
    # With no neighbour to go by, all that the gauge observed says more than its few whole years.
    own = totals.partial.sum(axis=0) / totals.rain_coverage.sum(axis=0)
    return np.where(donors < 0, totals.partial + (1 - totals.rain_coverage) * own, filled).mean(axis=0)


def _named(stations: Stations, which: np.ndarray, most: int = 12) -> str:
    return f"{counted(int(which.sum()), 'gauge')}: {stations.named(which, most)}"


def _storm(network: Network, query: RainQuery, rule: YearRule, notes: list[str]) -> dict[str, np.ndarray]:
    """Its normal is that of the same dates in other years."""
    assert query.dates
    start, end = query.dates
    if network.step != "daily":
        raise InputError("A storm needs daily records, and these gauges have none. Use PERIOD=month and MONTHS.")
    if start < network.dates[0] or end > network.dates[-1]:
        raise InputError(
            f"The records run from {network.dates[0]} to {network.dates[-1]}, and do not hold {start} to {end}. "
            "Change START_DATE and END_DATE."
        )
    length, month = int((end - start) / DAY) + 1, month_serial(start, rule.calendar)
    first, last, own = rule.year_of([network.dates[0], network.dates[-1], end])
    years = np.arange(first, last + 1)
    starts = month_start(month + 12 * (years - own), rule.calendar) + (start - month_start(month, rule.calendar))
    totals = np.array([network.on(day + np.arange(length)).sum(axis=0) for day in starts.astype(np.int64)])
    return _against_normal(totals[years == own], totals, years, "these dates", network.stations, query, notes)


def _against_normal(
    totals: np.ndarray,
    every: np.ndarray,
    years: np.ndarray,
    what: str,
    stations: Stations,
    query: RainQuery,
    notes: list[str],
) -> dict[str, np.ndarray]:
    if query.variable == "total":
        return {"rain_mm": totals}
    wanted, needed = _within(years, *query.normal_years), query.min_years or _FEWEST_YEARS[query.variable]
    counts = (~np.isnan(every[wanted])).sum(axis=0)
    if not (enough := counts >= needed).any():
        raise InputError(
            f"VARIABLE={query.variable} needs {needed} reference years with a total for {what}, and the best gauge has "
            f"{counts.max()}. Widen NORMAL_FIRST_YEAR and NORMAL_LAST_YEAR, or lower MIN_YEARS."
        )
    reference, reporting = every[wanted], ~np.isnan(totals).all(axis=0)
    normals = np.where(enough, np.nansum(reference, axis=0) / np.maximum(counts, 1), np.nan)
    if query.variable == "spi":
        values, dry = np.where(enough, spi(totals, reference), np.nan), f"under {FEWEST_WET} differing years with rain"
    else:
        values = 100 * totals / np.where(normals >= _LEAST_NORMAL_MM, normals, np.nan)
        dry = f"a normal under {_LEAST_NORMAL_MM:g} mm"
    notes.append(f"Each gauge's reference is its totals of {years[wanted][0]} to {years[wanted][-1]}.")
    undefined = enough & np.isnan(values).all(axis=0)
    for which, reason in ((~enough, f"under {needed} reference years (MIN_YEARS)"), (undefined, dry)):
        if (which & reporting).any():
            notes.append(Caution(f"Left out for {what}, with {reason}, {_named(stations, which & reporting, 200)}."))
    if query.variable == "spi" and np.median(counts[enough]) < _SOUND_SPI_YEARS:
        notes.append(
            Caution(f"Most gauges have under {_SOUND_SPI_YEARS} reference years, so SPI beyond ±1.5 is rough.")
        )
    return {"rain_mm": totals, "normal_mm": np.broadcast_to(normals, totals.shape), query.variable: values}


def _usable(
    stations: Stations,
    query: RainQuery,
    named_bands: dict[Any, str],
    band_field: str,
    parts: list[dict[str, np.ndarray]],
    when: str,
    notes: list[str],
) -> GaugeRain:
    columns, field = (
        {name: np.vstack([part[name] for part in parts]) for name in parts[0]},
        QUANTITIES[query.variable].field,
    )
    bands, counts = list(named_bands), (~np.isnan(columns[field]) & stations.located).sum(axis=1)
    if not (kept := counts >= FEWEST_POINTS).any():
        if (~np.isnan(columns["rain_mm"]) & stations.located).sum(axis=1).max() >= FEWEST_POINTS:
            raise InputError(
                f"Under {FEWEST_POINTS} gauges have enough reference years, with enough rain in them, to give "
                f"{query.variable} for {when}. Take more MONTHS, lower MIN_YEARS, or set VARIABLE to total."
            )
        advice = "lower MIN_COVERAGE" if query.min_coverage else "choose another period"
        allowed = "" if query.dates else ", allow missing days with MAX_MISSING_DAYS"
        raise InputError(
            f"A map needs {FEWEST_POINTS} gauges with a place and a value, and {when} has at most {counts.max()}. "
            f"Select more gauges{allowed}, or {advice}."
        )
    if not kept.all():
        notes.append(
            Caution(f"Not mapped, for having under {FEWEST_POINTS} gauges: {listing(np.array(bands)[~kept], 50)}.")
        )
    silent = np.isnan(columns["rain_mm"][kept]).all(axis=0)
    if silent.any() and not query.min_coverage:
        notes.append(f"No complete total at {_named(stations, silent, 200)}.")
    columns = {name: values[kept] for name, values in columns.items()}
    named = (_NAMES[query.variable], when, tuple(dict.fromkeys(notes)))
    bands = np.array(bands)[kept].tolist()
    return GaugeRain(stations, bands, [named_bands[band] for band in bands], band_field, columns, field, *named)
