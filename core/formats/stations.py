"""Station tables, and matching them to the gauges of the records."""

from __future__ import annotations

import math
from collections.abc import Sequence
from pathlib import Path

import numpy as np

from ..errors import Caution, InputError, listing
from ..network import Stations
from ..results import WGS84
from .files import revived
from .layout import named_column
from .numbers import decimal_evidence, parse_degrees, parse_number
from .sheet import Column, Sheet, read_sheet
from .vectors import read_vector
from .vocabulary import MISSING_WORDS, ROLES, columns_for, heading, plain, western

TEXT_SUFFIXES = (".csv", ".txt", ".tsv", ".gz", ".dat", "")
_PLACE_ROLES = ("id", "name", "lon", "lat", "elevation")
_NO_VALUE = (-999, -999.9, -9999, 9999, -99999)


def gauge_id(text: str) -> str:
    text = revived(text)
    return western(text) if western(text).isdigit() else text.strip("\xa0\u200e\u200f\ufeff ")


def _find_header(rows: list[list[str]]) -> int:
    words = {word for role in _PLACE_ROLES for word in ROLES[role]}
    known = [sum(heading(cell) in words for cell in row[:60]) for row in rows]
    return int(np.argmax(known)) if max(known) else -1


def read_stations(path: str | Path, id_column: str | None = None, encoding: str | None = None) -> Stations:
    """From a text table in longitude and latitude, or a file of points in any CRS."""
    path = Path(path)
    if path.suffix.lower() in TEXT_SUFFIXES:
        return stations_in_sheet(read_sheet(path, _find_header, encoding), id_column)
    layer = read_vector(path)
    if layer.crs is None or not hasattr(layer, "geometry"):
        raise InputError(f"{path.name} has no coordinate system. Assign it one, or give a table with lon and lat.")
    points = layer.geometry.to_crs(WGS84).representative_point()
    fields = layer.drop(columns=layer.geometry.name).astype(object)
    rows = fields.where(fields.notna(), None).to_numpy().tolist()
    return stations_in_features(path.name, list(fields.columns), rows, np.column_stack([points.x, points.y]), id_column)


def stations_in_features(
    name: str, fields: list[str], rows: list[list[object]], lon_lat: np.ndarray | None, id_column: str | None
) -> Stations:
    def text(value: object) -> str:
        return "" if value is None else str(int(value) if isinstance(value, float) and value.is_integer() else value)

    if not rows:
        raise InputError(f"The station table {name} has no features. Clear its filter or selection.")
    columns = [Column.of([text(row[at]) for row in rows]) for at in range(len(fields))]
    return stations_in_sheet(Sheet(name, fields, columns, np.arange(len(rows)) + 1), id_column, lon_lat)


def stations_in_sheet(sheet: Sheet, id_column: str | None, lon_lat: np.ndarray | None = None) -> Stations:
    roles = {"id": named_column(sheet, id_column, "STATION_ID_FIELD")} if id_column else {}
    for role in _PLACE_ROLES:
        if role not in roles and (found := [at for at in columns_for(role, sheet.header) if at not in roles.values()]):
            roles[role] = found[0]
    if "id" not in roles and "name" not in roles:
        raise InputError(
            f"{sheet.name} has no column of gauge ids. Title one 'station_id', or set STATION_ID_FIELD to one of: "
            f"{listing(sheet.header)}."
        )
    if lon_lat is not None:
        roles = {role: at for role, at in roles.items() if role not in ("lon", "lat")}
    elif not {"lon", "lat"} <= set(roles):
        raise InputError(
            f"{sheet.name} has no 'lon' and 'lat' columns; it has: {listing(sheet.header)}. Title them so, in degrees, "
            "or give a point layer, which may be in any CRS."
        )
    column = sheet.columns[roles.get("id", roles.get("name", 0))]
    rows = np.flatnonzero(column.where(bool)).tolist()
    listed = stations_in_rows(sheet, roles, [str(row) for row in rows], rows)
    lon, lat = (listed.lon, listed.lat) if lon_lat is None else lon_lat[rows].T
    if (np.abs(lat) > 90).any() or (np.abs(lon) > 180).any():
        raise InputError(f"{sheet.name} has points that are not on the earth. Assign it the CRS that it is really in.")
    first: dict[str, int] = {}
    for at, row in enumerate(rows):
        other = first.setdefault(gauge_id(column[row]), at)
        if not np.allclose([lon[at], lat[at]], [lon[other], lat[other]], rtol=0, atol=1e-6, equal_nan=True):
            raise InputError(
                f"{sheet.place(row)}: gauge {column[row]} is listed again (line {sheet.lines[rows[other]]}) at another "
                "place. Remove one of the two, or give it its own id."
            )
    kept = list(first.values())
    return Stations.of(list(first), [listed.names[at] for at in kept], lon[kept], lat[kept], listed.elevation[kept])


def stations_in_rows(sheet: Sheet, roles: dict[str, int], ids: Sequence[str], rows: Sequence[int]) -> Stations:
    """Gauges with the name, place and height that stand in one row each."""

    def cells(role: str) -> list[str]:
        return [sheet.columns[roles[role]][row] if role in roles else "" for row in rows]

    def degrees(role: str, limit: float) -> np.ndarray:
        values = np.array([parse_degrees(text) for text in cells(role)])
        for row, text, value in zip(rows, cells(role), values):
            absent = western(text).casefold() in MISSING_WORDS | {"-"} or value in _NO_VALUE
            if not absent and not abs(value) <= limit:
                raise InputError(
                    f"{sheet.place(row)}: '{text}' is not a {'latitude' if role == 'lat' else 'longitude'} in degrees. "
                    "Check that the two are not swapped. For projected coordinates, give a point layer with its CRS."
                )
        return np.where(np.abs(values) <= limit, values, np.nan)

    lon, lat = degrees("lon", 360), degrees("lat", 90)
    nowhere = np.isnan(lon) | np.isnan(lat) | ((lon == 0) & (lat == 0))
    lon, lat = np.where(nowhere, np.nan, np.where(lon > 180, lon - 360, lon)), np.where(nowhere, np.nan, lat)
    mark = "comma" if decimal_evidence(cells("lon") + cells("elevation"))[0] == {"comma"} else "point"
    heights = np.array([parse_number(text.removesuffix("m"), mark) for text in cells("elevation")])
    heights[np.isin(heights, _NO_VALUE)] = np.nan
    if "elevation" in roles and {"ft", "feet"} & set(plain(sheet.header[roles["elevation"]]).split()):
        heights = np.round(heights * 0.3048, 1)
    return Stations.of(ids, [revived(name) for name in cells("name")], lon, lat, heights)


def _loosely(text: str) -> str:
    return text.lstrip("0") if text.isdigit() else plain(text)


def match_ids(ids: Sequence[str], table: Stations) -> list[int]:
    """Each id's row in the table, or -1: exactly; else without leading zeros and case; else by name."""
    exact = {name: at for at, name in enumerate(table.ids)}
    taken = {exact[name] for name in ids if name in exact}
    loose: dict[str, set[int]] = {}
    for names in (table.ids, table.names):
        fresh: dict[str, set[int]] = {}
        for at, name in enumerate(names):
            if name and at not in taken:
                fresh.setdefault(_loosely(name), set()).add(at)
        loose = {**fresh, **loose}
    offers = (loose.get(_loosely(name), set()) for name in ids)
    return [exact.get(name, min(rows) if len(rows) == 1 else -1) for name, rows in zip(ids, offers)]


def placed(gauges: Stations, table: Stations) -> tuple[Stations, list[str]]:
    """The gauges with what the table knows of them."""
    rows = match_ids(gauges.ids, table)
    if max(rows) < 0:
        raise InputError(
            f"No gauge of the records ({listing(gauges.ids, 4)}) is in the station table ({listing(table.ids, 4)}). "
            "Choose the right table, or set STATION_ID_FIELD."
        )

    def merged(own: np.ndarray, listed: np.ndarray) -> list[float]:
        return [value if row < 0 or math.isnan(listed[row]) else listed[row] for value, row in zip(own, rows)]

    notes: list[str] = []
    if loose := [
        f"{name} as {table.ids[row]}" for name, row in zip(gauges.ids, rows) if row >= 0 and name != table.ids[row]
    ]:
        notes.append(Caution(f"Found in the station table under another spelling or by name: {listing(loose)}."))
    if unused := sorted(set(range(len(table))) - set(rows)):
        notes.append(
            f"Listed in the station table but not in these records: {listing(table.ids[at] for at in unused)}."
        )
    names = [(row >= 0 and table.names[row]) or name for name, row in zip(gauges.names, rows)]
    numbers = (merged(getattr(gauges, part), getattr(table, part)) for part in ("lon", "lat", "elevation"))
    return Stations.of(gauges.ids, names, *numbers), notes
