"""Gauges and their observations, read from and written to a store's tables.

The table series has a row for each gauge, step and year, whose array spans the whole year. Days are filed by
Gregorian calendar years; monthly and annual totals by the store's own years. A gauge's key is its `fid` in stations.
"""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import dataclass

import numpy as np
import shapely

from ..aggregate import AnnualTotals, record_spans
from ..calendars import YearRule, month_start
from ..errors import InputError, StoreError
from ..messages import listing
from ..network import Network
from ..options.shared import STEPS
from ..progress import Progress
from ..stations import Stations
from .database import GaugeSeries, GaugeTotals, Transaction, batches, placeholders

MAX_CELLS = 400_000_000  # gauges times periods that are read at once: 3.2 GB
_ROWS_BETWEEN_REPORTS = 500


@dataclass(frozen=True, eq=False)
class StoredGauges:
    """Gauges of a store, and the key of each."""

    stations: Stations
    keys: np.ndarray


# Settings


def settings(transaction: Transaction) -> dict[str, str]:
    """The store's settings by name, such as calendar. A store has none before its first import."""
    return dict(transaction.run("SELECT name, value FROM isohyet_settings"))


def set_setting(transaction: Transaction, name: str, value: object) -> None:
    """Add or replace a setting. It is kept as text."""
    sql = "INSERT INTO isohyet_settings VALUES (?, ?) ON CONFLICT (name) DO UPDATE SET value = excluded.value"
    transaction.run(sql, name, str(value))


def rule_in(saved: dict[str, str]) -> YearRule | None:
    """The calendar and first month among a store's settings, if they are there."""
    if "calendar" not in saved:
        return None
    return YearRule(saved["calendar"], int(saved["year_start_month"]))


# How values are filed by year


def _filing_rule(step: str, rule: YearRule) -> YearRule:
    return YearRule() if step == "daily" else rule


def _year_starts(step: str, rule: YearRule, years: np.ndarray) -> np.ndarray:
    """The serial number of the first period of each of these consecutive years, and of the year after them."""
    filing = _filing_rule(step, rule)
    first_days = filing.start_of(np.append(years, years[-1] + 1))
    return filing.serial(first_days, step)


# Reading


def read_gauges(transaction: Transaction) -> StoredGauges:
    """All gauges, in the order of their arrival."""
    rows = transaction.run("SELECT fid, station_id, name, elevation_m, ST_AsBinary(geom) FROM stations ORDER BY fid")
    keys, ids, names, elevations, shapes = zip(*rows) if rows else ((),) * 5
    points = shapely.from_wkb(np.array([shape and bytes(shape) for shape in shapes], dtype=object))
    lon, lat, _, _ = shapely.bounds(points).T  # NaN for a gauge that has no place
    stations = Stations.of(ids, names, lon=lon, lat=lat, elevation=np.array(elevations, dtype=float))
    return StoredGauges(stations, np.array(keys, dtype=int))


def read_network(transaction: Transaction, ids: Sequence[str] | None, label: str, progress: Progress) -> Network:
    """The observations of these gauges, or of all. `label` names the store in messages.

    Gauges come in the store's order, however they were asked for, so that a seed means the same everywhere.
    """
    gauges = read_gauges(transaction)
    if ids is not None:
        gauges = _selected(gauges, ids, label)
    rule = rule_in(settings(transaction)) or YearRule()
    layers = read_layers(transaction, gauges, table="series", rule=rule, progress=progress)
    if layers:
        return Network.stacked(layers)
    no_values = np.empty((0, len(gauges.stations)))
    return Network(gauges.stations, np.array([], "datetime64[D]"), no_values, step="daily", rule=rule)


def _selected(gauges: StoredGauges, ids: Sequence[str], label: str) -> StoredGauges:
    if unknown := sorted(set(ids) - set(gauges.stations.ids)):
        raise InputError(f"The store in {label} has no gauge {listing(unknown)}. Check that the layer belongs to it.")
    positions = np.unique(gauges.stations.positions(ids))
    return StoredGauges(gauges.stations.take(positions), gauges.keys[positions])


def read_layers(
    transaction: Transaction, gauges: StoredGauges, *, table: str, rule: YearRule, progress: Progress
) -> list[Network]:
    """A network for each step that series or fills holds, finest first, with the table's second array as `wet_days`."""
    years = _years_by_step(transaction, table, gauges.keys)
    return [
        _read_layer(transaction, gauges, table=table, step=step, rule=rule, years=years[step], progress=progress)
        for step in STEPS
        if step in years
    ]


def _years_by_step(transaction: Transaction, table: str, keys: np.ndarray) -> dict[str, np.ndarray]:
    """For each step, every year from the first to the last that any of these gauges has."""
    ends: dict[str, list[int]] = {}
    for batch in batches(keys.tolist()):
        of_batch = f"station IN ({placeholders(len(batch))})"
        sql = f"SELECT step, min(year), max(year) FROM {table} WHERE {of_batch} GROUP BY step"  # nosec B608  # our own names; values are bound
        for step, first, last in transaction.run(sql, *batch):
            ends.setdefault(step, []).extend([first, last])
    return {step: np.arange(min(years), max(years) + 1) for step, years in ends.items()}


def _read_layer(
    transaction: Transaction,
    gauges: StoredGauges,
    *,
    table: str,
    step: str,
    rule: YearRule,
    years: np.ndarray,
    progress: Progress,
) -> Network:
    keys = gauges.keys.tolist()
    year_starts = _year_starts(step, rule, years)
    edges = (year_starts - year_starts[0]).tolist()
    period_count = edges[-1]
    if period_count * len(keys) > MAX_CELLS:
        raise InputError(f"These gauges hold more than {MAX_CELLS:,} values, the most read at once. Select fewer.")
    periods_of_year = {year: slice(start, end) for year, start, end in zip(years.tolist(), edges, edges[1:])}
    position_of_key = {key: position for position, key in enumerate(keys)}

    # By gauge and then period, so that each row from the store fills one stretch of memory.
    rain = np.full((len(keys), period_count), np.nan)
    second_array = None
    for count, row in enumerate(transaction.series(step, keys, table)):
        gauge = position_of_key[row.key]
        periods = periods_of_year[row.year]
        if count % _ROWS_BETWEEN_REPORTS == 0:
            progress(gauge / len(keys))
        if len(row.rain_mm) != periods.stop - periods.start:
            station_id = gauges.stations.ids[gauge]
            raise StoreError(f"The {step} series of gauge {station_id} for {row.year} is damaged. Restore a backup.")
        rain[gauge, periods] = row.rain_mm
        if row.second_array is not None:
            if second_array is None:
                second_array = np.full_like(rain, np.nan)
            second_array[gauge, periods] = row.second_array

    observed = _observed_span(rain, edges)
    dates = rule.date(np.arange(year_starts[0], year_starts[-1]), step)
    return Network(
        gauges.stations,
        dates[observed],
        rain[:, observed].T,
        step=step,
        rule=rule,
        wet_days=None if second_array is None else second_array[:, observed].T,
    )


def _observed_span(rain: np.ndarray, edges: list[int]) -> slice:
    """The periods without the padding that makes the first and the last year whole. `rain` is by gauge and period."""
    seen_in_first_year = (~np.isnan(rain[:, : edges[1]])).any(axis=0)
    seen_in_last_year = (~np.isnan(rain[:, edges[-2] :])).any(axis=0)
    padding_before = int(seen_in_first_year.argmax())
    padding_after = int(seen_in_last_year[::-1].argmax())
    return slice(padding_before, edges[-1] - padding_after)


# Writing


def write_network(transaction: Transaction, network: Network, keys: np.ndarray, progress: Progress) -> None:
    """Replace all observations of the gauges with these keys, and the totals and dates that follow from them."""
    for table in ("series", "totals"):
        transaction.run(f"DELETE FROM {table} WHERE station IN ({placeholders(len(keys))})", *keys.tolist())  # nosec B608  # our own names; values are bound
    for layer in network.layers():
        if len(layer.dates):
            transaction.put_series(layer.step, series_by_gauge(layer, keys, progress))
    annual = network.annual_totals()
    if not len(annual.years):
        return
    first_days, last_days = record_spans(network)
    transaction.put_totals(_totals_by_gauge(network, annual, keys, first_days=first_days, last_days=last_days))
    for key, first_day, last_day in zip(keys.tolist(), first_days, last_days):
        if not np.isnat(first_day):
            sql = "UPDATE stations SET first_date = ?, last_date = ? WHERE fid = ?"
            transaction.run(sql, str(first_day), str(last_day), key)
    add_months(transaction, network.rule, annual.years)


def series_by_gauge(layer: Network, keys: np.ndarray, progress: Progress) -> Iterator[GaugeSeries]:
    """Each gauge's values at one step, from its first to its last, padded with NaN to whole years."""
    filing = _filing_rule(layer.step, layer.rule)
    serials = layer.serials
    for gauge, key in enumerate(keys.tolist()):
        progress.check()
        observed = np.flatnonzero(~np.isnan(layer.values[:, gauge]))
        if not len(observed):
            continue
        first = observed[0]
        last = observed[-1]
        first_year, last_year = filing.year_of(layer.dates[[first, last]])
        years = np.arange(first_year, last_year + 1)
        year_starts = _year_starts(layer.step, layer.rule, years)
        padding = (serials[first] - year_starts[0], year_starts[-1] - 1 - serials[last])
        rain = np.pad(layer.values[first : last + 1, gauge], padding, constant_values=np.nan)
        wet_days = None
        if layer.wet_days is not None and not np.isnan(layer.wet_days[first : last + 1, gauge]).all():
            wet_days = np.pad(layer.wet_days[first : last + 1, gauge], padding, constant_values=np.nan)
        yield GaugeSeries(key=key, years=years, edges=year_starts - year_starts[0], rain_mm=rain, second_array=wet_days)


def _totals_by_gauge(
    network: Network, annual: AnnualTotals, keys: np.ndarray, *, first_days: np.ndarray, last_days: np.ndarray
) -> Iterator[GaugeTotals]:
    """The totals of each gauge that has observations, for the years from its first day to its last."""
    only_annual = all(layer.step == "annual" or np.isnan(layer.values).all() for layer in network.layers())
    monthly = np.full((12 * len(annual.years), len(keys)), np.nan) if only_annual else network.monthly_totals().values
    for gauge in np.flatnonzero(~np.isnat(first_days)):
        first, last = network.rule.year_of([first_days[gauge], last_days[gauge]]) - annual.years[0]
        yield GaugeTotals(
            key=int(keys[gauge]),
            years=annual.years[first : last + 1],
            monthly_mm=monthly[12 * first : 12 * (last + 1), gauge],
            annual_mm=annual.values[first : last + 1, gauge],
        )


def add_months(transaction: Transaction, rule: YearRule, years: np.ndarray) -> None:
    """Make sure that the table months, from which the views take their dates, has these years."""
    known_years = {year for (year,) in transaction.run("SELECT DISTINCT year FROM months")}
    rows = []
    for year in years.tolist():
        if year in known_years:
            continue
        first_days = month_start(rule.first_month(year) + np.arange(12), rule.calendar)
        for position, (month, first_day) in enumerate(zip(rule.months, first_days), start=1):
            rows.append((year, position, int(month), str(first_day)))
    transaction.insert("months", "(?, ?, ?, ?)", rows)
