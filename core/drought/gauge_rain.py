"""What each gauge had in a normal period, a year, a season, a month or a storm: in millimetres, percent or SPI."""

from __future__ import annotations

from dataclasses import dataclass
from typing import Any, NamedTuple

import numpy as np
import pandas as pd

from ..aggregate import season_totals
from ..calendars import DAY, YearRule, month_serial, month_start, season
from ..errors import InputError
from ..immutable import Result
from ..messages import Note, info, listing, warning
from ..network import Network
from ..options.maps import END_DATE, MIN_COVERAGE, MIN_YEARS, PERIOD, START_DATE, USUAL_MIN_COVERAGE, VARIABLE
from ..options.shared import FIRST_YEAR, LAST_YEAR, MAX_MISSING_DAYS, MONTHS
from ..progress import SILENT, Progress
from ..quantities import QUANTITIES
from ..results import Table
from ..spatial.geometry import PointValues
from ..spatial.samples import FEWEST_POINTS
from ..stations import Stations
from ..wording import MOST_GAUGES_NAMED, counted_gauges, month_name, period_name, season_name
from .anomalies import anomaly_columns
from .normals import gauge_normals
from .rain_query import RainQuery, within

_VARIABLE_NAMES = {"total": "Rain", "percent_of_normal": "Percent of normal", "spi": "SPI"}
_MOST_BANDS_NAMED = 50


@dataclass(frozen=True, eq=False, repr=False)
class GaugeRain(Result):
    """The rain at each gauge in one or more periods, each of which is a band of a map.

    Attributes:
        bands: Each period's key, such as 2018 or "2018-03".
        band_names: Each period in words.
        band_field: The name of the keys' column: "year", "month" or "period".
        columns: `rain_mm` and what goes with it, each shaped (bands, gauges). NaN where a gauge has no value.
        field: The column to map: "rain_mm", "percent_of_normal" or "spi".
        name: That variable in words.
        when: All the periods together in words.
    """

    stations: Stations
    bands: list[int] | list[str]
    band_names: list[str]
    band_field: str
    columns: dict[str, np.ndarray]
    field: str
    name: str
    when: str
    notes: tuple[str, ...]

    @property
    def points(self) -> PointValues:
        """The mapped column at the gauges that have a value in some band, ready to krige."""
        values = self.columns[self.field]
        used = ~np.isnan(values).all(axis=0)
        return PointValues.at_gauges(self.stations.take(used), values[:, used].T, self.bands, self.band_field)

    def table(self) -> Table:
        """A point for each band and gauge that has a value, with all the columns."""
        bands, gauges = np.nonzero(~np.isnan(self.columns[self.field]))
        columns = {self.band_field: np.array(self.bands)[bands]}
        columns |= {name: values[bands, gauges] for name, values in self.columns.items()}
        return Table.at_gauges(self.stations, pd.DataFrame(columns), gauges)


class _Bands(NamedTuple):
    """Every period that was asked for, however few gauges have a value in it. The fields are as in `GaugeRain`."""

    names: dict[Any, str]  # each band's key, and the band in words
    band_field: str
    columns: dict[str, np.ndarray]
    when: str
    notes: list[Note]


def gauge_rain(network: Network, query: RainQuery | None = None, progress: Progress = SILENT) -> GaugeRain:
    """The rain of each period that `query` asks for, at every gauge that has a complete total for it.

    Normals come from `gauge_normals`, and percent of normal and SPI from `anomaly_columns`. A period in which under
    three gauges have a place and a value cannot be kriged, and is left out with a warning.

    Args:
        network: The records (mm), with those of the reference years. A storm needs daily ones.
        query: By default, the normal annual total of the whole record.
    """
    query = query or RainQuery()
    rule = query.rule or network.rule
    months = [int(month) for month in rule.months if month in season(query.months)]  # in the year's order
    by_month = query.kind in ("month", "normal_by_month")
    seasons = [[month] for month in months] if by_month else [months]
    if query.kind == "storm":
        bands = _storm_band(network, query, rule)
    elif query.is_normal:
        bands = _normal_bands(network, query, rule, seasons=seasons, progress=progress)
    else:
        bands = _dated_bands(network, query, rule, seasons=seasons, progress=progress)

    field = QUANTITIES[query.variable].field
    kept, notes = _mappable(bands, field, network.stations, query)
    season_notes = [] if by_month else rule.split_season(months)
    keys = np.array(list(bands.names))[kept].tolist()
    return GaugeRain(
        stations=network.stations,
        bands=keys,
        band_names=[bands.names[key] for key in keys],
        band_field=bands.band_field,
        columns={name: values[kept] for name, values in bands.columns.items()},
        field=field,
        name=_VARIABLE_NAMES[query.variable],
        when=bands.when,
        notes=tuple(dict.fromkeys([*season_notes, *bands.notes, *notes])),  # several months may give the same note
    )


def _normal_bands(
    network: Network, query: RainQuery, rule: YearRule, *, seasons: list[list[int]], progress: Progress
) -> _Bands:
    """One band for the normal of a season, or one for that of each month."""
    normals = gauge_normals(
        network.between(query.first_year, query.last_year, rule),
        seasons,
        rule=rule,
        completeness=query.completeness,
        min_coverage=query.min_coverage or USUAL_MIN_COVERAGE,
        progress=progress,
    )
    columns = {
        "rain_mm": normals.rain_mm,
        "complete_years": normals.complete_years,
        "coverage_percent": normals.coverage_percent,
    }
    when = f"normal of {normals.span}"
    if query.kind == "normal_by_month":
        names = {month: _with_season(rule, [month], when) for (month,) in seasons}
        return _Bands(names, band_field="month", columns=columns, when=when, notes=normals.notes)
    when = _with_season(rule, seasons[0], when)
    return _Bands({normals.span: when}, band_field="period", columns=columns, when=when, notes=normals.notes)


def _dated_bands(
    network: Network, query: RainQuery, rule: YearRule, *, seasons: list[list[int]], progress: Progress
) -> _Bands:
    """A band for a season of each year, or for each month of each year, in the order of time."""
    columns_by_season = []
    notes = []
    for months in progress.over(seasons):
        years, record = season_totals(network, rule, months, query.completeness)
        asked = within(years, query.first_year, query.last_year)
        columns = {"rain_mm": record[asked]}
        if query.variable != "total":
            anomalies, anomaly_notes = anomaly_columns(
                record[asked],
                record=record,
                years=years,
                season_words=season_name(rule, months) or "the year",
                stations=network.stations,
                query=query,
            )
            columns |= anomalies
            notes += anomaly_notes
        columns_by_season.append(columns)
    if not asked.any():
        raise InputError(f"No record lies between {FIRST_YEAR} and {LAST_YEAR}. Widen them, or select other gauges.")
    notes.append(info("year_rule", f"Years are {rule}, numbered by the calendar year in which they end."))

    years = years[asked]
    all_months = [month for months in seasons for month in months]
    when = _with_season(rule, all_months, _span(years[0], years[-1]))
    columns = _in_order_of_time(columns_by_season)
    if query.kind == "year":
        year_names = {year: period_name(rule, year, all_months) for year in years.tolist()}
        return _Bands(year_names, band_field="year", columns=columns, when=when, notes=notes)
    places = np.flatnonzero(np.isin(rule.months, all_months))
    serials = (rule.first_month(years)[:, None] + places).ravel().tolist()
    month_names = {f"{serial // 12}-{serial % 12 + 1:02d}": month_name(rule, serial) for serial in serials}
    return _Bands(month_names, band_field="period", columns=columns, when=when, notes=notes)


def _in_order_of_time(columns_by_season: list[dict[str, np.ndarray]]) -> dict[str, np.ndarray]:
    """From each season's columns shaped (years, gauges), columns shaped (years * seasons, gauges)."""
    joined = {}
    for name in columns_by_season[0]:
        by_year_and_season = np.stack([columns[name] for columns in columns_by_season], axis=1)
        joined[name] = np.concatenate(by_year_and_season)
    return joined


def _storm_band(network: Network, query: RainQuery, rule: YearRule) -> _Bands:
    """One band. A storm's normal is that of the same dates in every year."""
    assert query.dates
    start, end = query.dates
    if network.step != "daily":
        raise InputError(f"A storm needs daily records, and these gauges have none. Use {PERIOD}=month and {MONTHS}.")
    if start < network.dates[0] or end > network.dates[-1]:
        raise InputError(
            f"The records run from {network.dates[0]} to {network.dates[-1]}, and do not hold {start} to {end}. "
            f"Change {START_DATE} and {END_DATE}."
        )
    first_year, last_year = rule.year_of(network.dates[[0, -1]])
    years = np.arange(first_year, last_year + 1)
    years_later = years - rule.year_of(end)
    record = _totals_of_same_dates(network, start, end, years_later=years_later, calendar=rule.calendar)

    columns = {"rain_mm": record[years_later == 0]}
    notes: list[Note] = []
    if query.variable != "total":
        anomalies, notes = anomaly_columns(
            columns["rain_mm"],
            record=record,
            years=years,
            season_words="these dates",
            stations=network.stations,
            query=query,
        )
        columns |= anomalies
    when = _span(start, end)
    return _Bands({when: when}, band_field="period", columns=columns, when=when, notes=notes)


def _totals_of_same_dates(
    network: Network, start: np.datetime64, end: np.datetime64, *, years_later: np.ndarray, calendar: str
) -> np.ndarray:
    """The total of these days moved by each of `years_later` (mm), shaped (years, gauges). NaN if a day is missing."""
    day_count = int((end - start) / DAY) + 1
    month = month_serial(start, calendar)
    days_into_month = start - month_start(month, calendar)
    first_days = month_start(month + 12 * years_later, calendar) + days_into_month
    return np.array([network.on(day + np.arange(day_count)).sum(axis=0) for day in first_days.astype(np.int64)])


def _mappable(bands: _Bands, field: str, stations: Stations, query: RainQuery) -> tuple[np.ndarray, list[Note]]:
    """A mask of the bands with enough gauges to krige, and notes on the other bands and on gauges with no total."""
    has_total = ~np.isnan(bands.columns["rain_mm"])
    gauge_counts = (~np.isnan(bands.columns[field]) & stations.located).sum(axis=1)
    kept = gauge_counts >= FEWEST_POINTS
    if not kept.any():
        if (has_total & stations.located).sum(axis=1).max() >= FEWEST_POINTS:
            raise InputError(
                f"Under {FEWEST_POINTS} gauges have enough reference years, with enough rain in them, to give "
                f"{query.variable} for {bands.when}. Take more {MONTHS}, lower {MIN_YEARS}, or set {VARIABLE} to total."
            )
        missing_days = "" if query.dates else f", allow missing days with {MAX_MISSING_DAYS}"
        last_resort = f"lower {MIN_COVERAGE}" if query.is_normal else "choose another period"
        raise InputError(
            f"A map needs {FEWEST_POINTS} gauges with a place and a value, and {bands.when} has at most "
            f"{gauge_counts.max()}. Select more gauges{missing_days}, or {last_resort}."
        )

    notes = []
    if not kept.all():
        left_out = listing(np.array(list(bands.names))[~kept], _MOST_BANDS_NAMED)
        notes.append(warning("periods_not_mapped", f"Not mapped, for having under {FEWEST_POINTS} gauges: {left_out}."))
    without_total = ~has_total[kept].any(axis=0)
    if without_total.any() and not query.is_normal:  # a normal has already named the gauges that it left out
        gauges = counted_gauges(stations, without_total, MOST_GAUGES_NAMED)
        notes.append(info("no_total", f"No complete total at {gauges}."))
    return kept, notes


def _span(first: object, last: object) -> str:
    return str(first) if str(first) == str(last) else f"{first} to {last}"


def _with_season(rule: YearRule, months: list[int], words: str) -> str:
    """The words, after the season's name unless it is the whole year."""
    name = season_name(rule, months)
    return f"{name}, {words}" if name else words
