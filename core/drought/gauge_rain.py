"""What each gauge had in a normal period, a year, a season, a month or a storm: in millimetres, percent or SPI."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np
import pandas as pd

from ..aggregate import season_totals
from ..calendars import YearRule
from ..errors import InputError, not_none
from ..immutable import Result
from ..messages import Note, info, listing, warning
from ..network import Network
from ..options.maps import MIN_COVERAGE, MIN_YEARS, USUAL_MIN_COVERAGE, VARIABLE
from ..options.shared import FIRST_YEAR, LAST_YEAR, MAX_MISSING_DAYS, MONTHS
from ..phrases import phrase
from ..progress import SILENT, Progress
from ..quantities import QUANTITIES
from ..results import Table
from ..spatial.geometry import PointValues
from ..spatial.samples import FEWEST_POINTS
from ..stations import Stations
from ..wording import MOST_GAUGES_NAMED, counted_gauges, season_name
from .anomalies import anomaly_columns
from .band_names import BandNames, dated_names, normal_names, storm_names, year_rule_note
from .normals import gauge_normals
from .rain_query import RainQuery, within
from .storms import check_storm, same_dates

_VARIABLE_NAMES = {"total": "Rain", "percent_of_normal": "Percent of normal", "spi": "SPI"}
MOST_BANDS_NAMED = 50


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
        normal_years: The first and last year of a normal, or of the reference of a percent or SPI; else None.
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
    normal_years: tuple[int, int] | None = None

    @classmethod
    def of(
        cls,
        stations: Stations,
        query: RainQuery,
        bands: BandNames,
        columns: dict[str, np.ndarray],
        notes: Sequence[str],
        normal_years: tuple[int, int] | None = None,
    ) -> GaugeRain:
        """From the columns of these bands."""
        return cls(
            stations=stations,
            bands=list(bands.names),
            band_names=list(bands.names.values()),
            band_field=bands.band_field,
            columns=columns,
            field=QUANTITIES[query.variable].field,
            name=_VARIABLE_NAMES[query.variable],
            when=bands.when,
            notes=tuple(dict.fromkeys(notes)),  # several months may give the same note
            normal_years=normal_years,
        )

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
    """Every period that was asked for, however few gauges have a value in it."""

    named: BandNames
    columns: dict[str, np.ndarray]
    notes: list[Note]
    normal_years: tuple[int, int] | None


def gauge_rain(network: Network, query: RainQuery | None = None, progress: Progress = SILENT) -> GaugeRain:
    """The rain of each period that `query` asks for, at every gauge that has a complete total for it.

    Normals come from `gauge_normals`, and percent of normal and SPI from `anomaly_columns`. A period in which under
    three gauges have a place and a value cannot be kriged, and is left out with a warning.

    Args:
        network: The records (mm), with those of the reference years. A storm needs daily ones.
        query: By default, the normal annual total of the whole record.
    """
    query = query or RainQuery()
    rule = query.rule_for(network)
    seasons = query.seasons(rule)
    if query.kind == "storm":
        bands = _storm_band(network, query, rule)
    elif query.is_normal:
        bands = _normal_bands(network, query, rule, seasons=seasons, progress=progress)
    else:
        bands = _dated_bands(network, query, rule, seasons=seasons, progress=progress)

    field = QUANTITIES[query.variable].field
    kept, notes = _mappable(bands, field, network.stations, query)
    season_notes = [] if query.is_by_month else list(map(Note.of, rule.split_season(seasons[0])))
    columns = {name: values[kept] for name, values in bands.columns.items()}
    notes = [*season_notes, *bands.notes, *notes]
    return GaugeRain.of(network.stations, query, bands.named.take(kept), columns, notes, bands.normal_years)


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
    return _Bands(normal_names(query, rule, *normals.years), columns, normals.notes, normals.years)


def _dated_bands(
    network: Network, query: RainQuery, rule: YearRule, *, seasons: list[list[int]], progress: Progress
) -> _Bands:
    """A band for a season of each year, or for each month of each year, in the order of time."""
    columns_by_season = []
    notes = []
    reference_years: list[int] = []
    for months in progress.over(seasons):
        years, record = season_totals(network, rule, months, query.completeness)
        asked = within(years, query.first_year, query.last_year)
        columns = {"rain_mm": record[asked]}
        if query.variable != "total":
            anomalies, anomaly_notes = anomaly_columns(
                record[asked],
                record=record,
                years=years,
                season_words=season_name(rule, months) or phrase("the year"),
                stations=network.stations,
                query=query,
            )
            columns |= anomalies
            notes += anomaly_notes
            reference_years += _reference_years(years, record, query)
        columns_by_season.append(columns)
    if not asked.any():
        raise InputError(f"No record lies between {FIRST_YEAR} and {LAST_YEAR}. Widen them, or select other gauges.")
    notes.append(year_rule_note(rule))
    reference = (min(reference_years), max(reference_years)) if reference_years else None
    return _Bands(dated_names(query, rule, years[asked]), _in_order_of_time(columns_by_season), notes, reference)


def _reference_years(years: np.ndarray, record: np.ndarray, query: RainQuery) -> tuple[int, int]:
    """The first and last year of the reference in which some gauge has a total."""
    observed = years[within(years, *query.normal_years) & ~np.isnan(record).all(axis=1)]
    return int(observed[0]), int(observed[-1])


def _in_order_of_time(columns_by_season: list[dict[str, np.ndarray]]) -> dict[str, np.ndarray]:
    """From each season's columns shaped (years, gauges), columns shaped (years * seasons, gauges)."""
    joined = {}
    for name in columns_by_season[0]:
        by_year_and_season = np.stack([columns[name] for columns in columns_by_season], axis=1)
        joined[name] = np.concatenate(by_year_and_season)
    return joined


def _storm_band(network: Network, query: RainQuery, rule: YearRule) -> _Bands:
    """One band. A storm's normal is that of the same dates in every year."""
    start, end = not_none(query.dates)
    check_storm(network, start, end)
    first_year, last_year = rule.year_of(network.dates[[0, -1]])
    years = np.arange(first_year, last_year + 1)
    record = np.array([network.on(days).sum(axis=0) for days in same_dates(years, rule, start, end)])

    columns = {"rain_mm": record[years == rule.year_of(end)]}
    notes: list[Note] = []
    reference = None
    if query.variable != "total":
        anomalies, notes = anomaly_columns(
            columns["rain_mm"],
            record=record,
            years=years,
            season_words=phrase("these dates"),
            stations=network.stations,
            query=query,
        )
        columns |= anomalies
        reference = _reference_years(years, record, query)
    return _Bands(storm_names(start, end), columns, notes, reference)


def _mappable(bands: _Bands, field: str, stations: Stations, query: RainQuery) -> tuple[np.ndarray, list[Note]]:
    """A mask of the bands with enough gauges to krige, and notes on the other bands and on gauges with no total."""
    has_total = ~np.isnan(bands.columns["rain_mm"])
    gauge_counts = (~np.isnan(bands.columns[field]) & stations.located).sum(axis=1)
    kept = gauge_counts >= FEWEST_POINTS
    if not kept.any():
        if (has_total & stations.located).sum(axis=1).max() >= FEWEST_POINTS:
            raise InputError(
                f"Under {FEWEST_POINTS} gauges have enough reference years, with enough rain in them, to give "
                f"{query.variable} for {bands.named.when}. Take more {MONTHS}, lower {MIN_YEARS}, or set {VARIABLE} "
                "to total."
            )
        missing_days = "" if query.dates else f", allow missing days with {MAX_MISSING_DAYS}"
        last_resort = f"lower {MIN_COVERAGE}" if query.is_normal else "choose another period"
        raise InputError(
            f"A map needs {FEWEST_POINTS} gauges with a place and a value, and {bands.named.when} has at most "
            f"{gauge_counts.max()}. Select more gauges{missing_days}, or {last_resort}."
        )

    notes = []
    if not kept.all():
        left_out = listing(bands.named.take(~kept).names, MOST_BANDS_NAMED)
        text = phrase("Not mapped, for having under {count} gauges: {periods}.", count=FEWEST_POINTS, periods=left_out)
        notes.append(warning("periods_not_mapped", text))
    without_total = ~has_total[kept].any(axis=0)
    if without_total.any() and not query.is_normal:  # a normal has already named the gauges that it left out
        gauges = counted_gauges(stations, without_total, MOST_GAUGES_NAMED)
        notes.append(info("no_total", f"No complete total at {gauges}."))
    return kept, notes
