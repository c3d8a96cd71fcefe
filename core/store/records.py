"""Gauges and their observations, read from and written to a store's tables."""

from __future__ import annotations

from collections.abc import Iterator, Sequence

import numpy as np
import shapely

from ..aggregate import record_spans
from ..calendars import YearRule, month_start
from ..errors import InputError, StoreError
from ..messages import listing
from ..network import Network
from ..options import STEPS
from ..progress import Progress
from ..stations import Stations
from .database import Transaction, YearRows

MAX_CELLS = 400_000_000


def settings(transaction: Transaction) -> dict[str, str]:
    return dict(transaction.run("SELECT name, value FROM isohyet_settings"))


def set_setting(transaction: Transaction, name: str, value: object) -> None:
    sql = "INSERT INTO isohyet_settings VALUES (?, ?) ON CONFLICT (name) DO UPDATE SET value = excluded.value"
    transaction.run(sql, name, str(value))


def rule_in(saved: dict[str, str]) -> YearRule | None:
    return YearRule(saved["calendar"], int(saved["year_start_month"])) if "calendar" in saved else None


def read_stations(transaction: Transaction) -> tuple[Stations, np.ndarray]:
    """All gauges in the order of their arrival, and their keys."""
    rows = transaction.run("SELECT fid, station_id, name, elevation_m, ST_AsBinary(geom) FROM stations ORDER BY fid")
    keys, ids, names, heights, shapes = zip(*rows) if rows else ((),) * 5
    points = shapely.from_wkb(np.array([shape and bytes(shape) for shape in shapes], dtype=object))
    lon, lat = shapely.bounds(points)[:, :2].T
    return Stations.of(ids, names, lon, lat, np.array(heights, dtype=float)), np.array(keys, dtype=int)


def _row_rule(step: str, rule: YearRule) -> YearRule:
    return YearRule() if step == "daily" else rule


def _year_edges(step: str, rule: YearRule, years: np.ndarray) -> np.ndarray:
    """The number of the first period of each of these consecutive years, and of the year after them."""
    rows = _row_rule(step, rule)
    return rows.serial(rows.start_of(np.append(years, years[-1] + 1)), step)


def read_network(transaction: Transaction, ids: Sequence[str] | None, label: str, progress: Progress) -> Network:
    """Gauges come in the store's order, however they were asked for, so that a seed means the same everywhere."""
    stations, keys = read_stations(transaction)
    if ids is not None:
        if unknown := sorted(set(ids) - set(stations.ids)):
            raise InputError(
                f"The store in {label} has no gauge {listing(unknown)}. Check that the layer belongs to it."
            )
        chosen = np.unique(stations.positions(ids))
        stations, keys = stations.take(chosen), keys[chosen]
    rule = rule_in(settings(transaction)) or YearRule()
    layers = read_layers(transaction, "series", stations, keys, rule, progress)
    if not layers:
        return Network(stations, np.array([], "datetime64[D]"), np.empty((0, len(stations))), "daily", rule)
    return Network.stacked(layers)


def read_layers(
    transaction: Transaction, table: str, stations: Stations, keys: np.ndarray, rule: YearRule, progress: Progress
) -> list[Network]:
    """A network for each step that the table holds, with the table's second array as its `wet_days`."""
    spans: dict[str, list[tuple[int, int]]] = {}
    for start in range(0, len(keys), 500):
        some = keys[start : start + 500].tolist()
        sql = (
            f"SELECT step, min(year), max(year) FROM {table} WHERE station IN ({', '.join('?' * len(some))}) GROUP "
            "BY step"
        )
        for step, *span in transaction.run(sql, *some):
            spans.setdefault(step, []).append(tuple(span))
    return [
        _read_layer(
            transaction,
            table,
            stations,
            keys,
            step,
            rule,
            np.arange(np.min(spans[step]), np.max(spans[step]) + 1),
            progress,
        )
        for step in STEPS
        if step in spans
    ]


def _read_layer(
    transaction: Transaction,
    table: str,
    stations: Stations,
    keys: np.ndarray,
    step: str,
    rule: YearRule,
    years: np.ndarray,
    progress: Progress,
) -> Network:
    serials = _year_edges(step, rule, years)
    edges, first_year = (serials - serials[0]).tolist(), int(years[0])
    if edges[-1] * len(keys) > MAX_CELLS:
        raise InputError(f"These gauges hold more than {MAX_CELLS:,} values, the most read at once. Select fewer.")
    values, wet_days = np.full((len(keys), edges[-1]), np.nan), None
    position = {key: at for at, key in enumerate(keys.tolist())}
    for count, (station, year, rain, counts) in enumerate(transaction.series(step, keys.tolist(), table)):
        if count % 500 == 0:
            progress(position[station] / len(keys))
        span = slice(edges[year - first_year], edges[year - first_year + 1])
        if len(rain) != span.stop - span.start:
            raise StoreError(
                f"The {step} series of gauge {stations.ids[position[station]]} for {year} is damaged. Restore a backup."
            )
        values[position[station], span] = rain
        if counts is not None:
            wet_days = np.full_like(values, np.nan) if wet_days is None else wet_days
            wet_days[position[station], span] = counts
    head, tail = slice(0, edges[1]), slice(edges[-2], None)
    start = int((~np.isnan(values[:, head])).any(axis=0).argmax())
    kept = slice(start, edges[-1] - int(np.flip((~np.isnan(values[:, tail])).any(axis=0)).argmax()))
    dates = rule.date(np.arange(serials[0], serials[-1]), step)[kept]
    return Network(stations, dates, values[:, kept].T, step, rule, None if wet_days is None else wet_days[:, kept].T)


def write_network(transaction: Transaction, network: Network, keys: np.ndarray, progress: Progress) -> None:
    """Replace all observations of these gauges, and the totals and dates that follow from them."""
    marks, some = ", ".join("?" * len(keys)), keys.tolist()
    for table in ("series", "totals"):
        transaction.run(f"DELETE FROM {table} WHERE station IN ({marks})", *some)
    for layer in network.layers():
        if len(layer.dates):
            transaction.put_series(layer.step, series_rows(layer, keys, progress))
    annual = network.annual_totals()
    if not len(annual.years):
        return
    only_annual = all(layer.step == "annual" or np.isnan(layer.values).all() for layer in network.layers())
    months = np.full((12 * len(annual.years), len(keys)), np.nan) if only_annual else network.monthly_totals().values
    first, last = record_spans(network)
    transaction.put_totals(_total_rows(annual.years, annual.values, months, network.rule, keys, first, last))
    for key, start, end in zip(some, first.astype(str).tolist(), last.astype(str).tolist()):
        if start != "NaT":
            transaction.run("UPDATE stations SET first_date = ?, last_date = ? WHERE fid = ?", start, end, key)
    add_months(transaction, network.rule, annual.years)


def series_rows(layer: Network, keys: np.ndarray, progress: Progress) -> Iterator[YearRows]:
    rule, serials = _row_rule(layer.step, layer.rule), layer.serials
    for at, key in enumerate(keys.tolist()):
        progress.check()
        seen = np.flatnonzero(~np.isnan(layer.values[:, at]))
        if not len(seen):
            continue
        first, last = rule.year_of(layer.dates[seen[[0, -1]]])
        years = np.arange(first, last + 1)
        edges = _year_edges(layer.step, layer.rule, years)
        padding = (serials[seen[0]] - edges[0], edges[-1] - 1 - serials[seen[-1]])
        rain, wet_days = (
            None if part is None else np.pad(part[seen[0] : seen[-1] + 1, at], padding, constant_values=np.nan)
            for part in (layer.values, layer.wet_days)
        )
        counted = wet_days is not None and not np.isnan(wet_days).all()
        yield YearRows(key, years, edges - edges[0], np.asarray(rain), wet_days if counted else None)


def _total_rows(
    years: np.ndarray,
    annual: np.ndarray,
    months: np.ndarray,
    rule: YearRule,
    keys: np.ndarray,
    first: np.ndarray,
    last: np.ndarray,
) -> Iterator[YearRows]:
    for at in np.flatnonzero(~np.isnat(first)):
        start, end = rule.year_of([first[at], last[at]]) - years[0] + [0, 1]
        edges = 12 * np.arange(end - start + 1)
        yield YearRows(int(keys[at]), years[start:end], edges, months[12 * start : 12 * end, at], annual[start:end, at])


def add_months(transaction: Transaction, rule: YearRule, years: np.ndarray) -> None:
    known = {year for (year,) in transaction.run("SELECT DISTINCT year FROM months")}
    rows = [
        (year, at + 1, int(rule.months[at]), str(day))
        for year in years.tolist()
        if year not in known
        for at, day in enumerate(month_start(rule.first_month(year) + np.arange(12), rule.calendar))
    ]
    transaction.insert("months", "(?, ?, ?, ?)", rows)
