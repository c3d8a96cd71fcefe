"""Station tables, and matching them to the gauges of the records."""

from __future__ import annotations

import math
import os
import re
import unicodedata
from collections.abc import Sequence
from dataclasses import replace
from pathlib import Path

import numpy as np

from ..errors import InputError
from ..formats.files import NotRecords, unescape_formula
from ..formats.vectors import read_vector
from ..messages import Caution, listing
from ..progress import SILENT, Progress
from ..results import WGS84
from ..spatial.crs import transform
from ..stations import Stations
from .layout.captions import PLACE_ROLES
from .layout.headers import find_station_header
from .options import ReadOptions
from .sources.archives import file_source
from .sources.sheet import Column, Sheet
from .sources.tables import pages
from .sources.workbooks import WORKBOOK_SUFFIXES
from .values.numbers import decimal_evidence, parse_degrees, parse_number
from .vocabulary import MISSING_WORDS, columns_for, mentions, plain, western

TEXT_SUFFIXES = (".csv", ".txt", ".tsv", ".tab", ".gz", ".dat", ".prn", "", *WORKBOOK_SUFFIXES)
_NO_VALUE = (-999, -999.9, -9999, 9999, -99999)
_MINUTES, _SECONDS = frozenset({"min", "minute", "minutes"}), frozenset({"sec", "second", "seconds"})
_IN_LONGER_TITLES = {
    "lon": frozenset({"lon", "longitude", "longitud"}),
    "lat": frozenset({"lat", "latitude", "latitud"}),
    "elevation": frozenset({"elev", "elevation", "altitude", "altitud", "ارتفاع"}),
}


def gauge_id(text: str) -> str:
    text = unicodedata.normalize("NFC", unescape_formula(text))
    text = re.sub(r"(?<=\d)[\xa0\u202f](?=\d{3}\b)", "", text)  # a spreadsheet grouped the digits
    return western(text) if western(text).isdigit() else text.strip("\xa0\u200e\u200f\ufeff ")


def read_stations(
    path: str | os.PathLike[str],
    id_column: str | None = None,
    encoding: str | None = None,
    crs: str | None = None,
    progress: Progress = SILENT,
) -> Stations:
    """From a text table or a workbook, in degrees unless `crs` is given; or from a file of points in any CRS."""
    path = Path(path)
    if path.suffix.lower() in TEXT_SUFFIXES:
        faults = []
        for page in pages(file_source(path), ReadOptions(encoding=encoding), progress):
            try:
                return stations_in_sheet(page(find_station_header)[0], id_column, crs=crs)
            except NotRecords as fault:
                faults.append(fault)
        raise faults[0]
    if crs:
        raise InputError(f"{path.name} is a layer, which has its own CRS. Leave STATION_CRS empty.")
    layer = read_vector(path)
    if layer.crs is None or not hasattr(layer, "geometry"):
        raise InputError(f"{path.name} has no coordinate system. Assign it one, or give a table with lon and lat.")
    points = layer.geometry.to_crs(WGS84).representative_point()
    fields = layer.drop(columns=layer.geometry.name).astype(object)
    rows = fields.where(fields.notna(), None).to_numpy().tolist()
    return stations_in_features(path.name, list(fields.columns), rows, np.column_stack([points.x, points.y]), id_column)


def stations_in_features(
    name: str,
    fields: list[str],
    rows: list[list[object]],
    lon_lat: np.ndarray | None,
    id_column: str | None,
    crs: str | None = None,
) -> Stations:
    def text(value: object) -> str:
        return "" if value is None else str(int(value) if isinstance(value, float) and value.is_integer() else value)

    if not rows:
        raise InputError(f"The station table {name} has no features. Clear its filter or selection.")
    columns = [Column.of([text(row[at]) for row in rows]) for at in range(len(fields))]
    return stations_in_sheet(Sheet(name, fields, columns, np.arange(len(rows)) + 1), id_column, lon_lat, crs)


def stations_in_sheet(
    sheet: Sheet, id_column: str | None, lon_lat: np.ndarray | None = None, crs: str | None = None
) -> Stations:
    roles = {"id": sheet.named(id_column, "STATION_ID_FIELD")} if id_column else {}
    for role in PLACE_ROLES:
        if role not in roles and (found := [at for at in columns_for(role, sheet.header) if at not in roles.values()]):
            roles[role] = found[0]
    for role, words in _IN_LONGER_TITLES.items():
        found = [at for at, title in enumerate(sheet.header) if mentions(title, words) and at not in roles.values()]
        if role not in roles and found:
            roles[role] = found[0]
    if lon_lat is None and not {"lon", "lat"} & set(roles):
        sheet = _with_points_apart(sheet, roles)
    if "id" not in roles and "name" not in roles:
        raise NotRecords(
            f"{sheet.name} has no column of gauge ids. Title one 'station_id', or set STATION_ID_FIELD to one of: "
            f"{listing(filter(None, sheet.header))}."
        )
    if lon_lat is not None:
        roles = {role: at for role, at in roles.items() if role not in ("lon", "lat")}
    elif not {"lon", "lat"} <= set(roles):
        raise NotRecords(
            f"{sheet.name} has no 'lon' and 'lat' columns; it has: {listing(filter(None, sheet.header))}. Title them "
            "so, in degrees, or give a point layer, which may be in any CRS."
        )
    column = sheet.columns[roles.get("id", roles.get("name", 0))]
    remarks = column.where(lambda text: plain(text) in ("total", "sum") or re.fullmatch(r"[-=_`*+ ]{3,}", text))
    rows = np.flatnonzero(column.where(bool) & ~remarks).tolist()
    if not rows:
        raise InputError(f"{sheet.name} has no gauge in its column of ids. Fill it in, or set STATION_ID_FIELD.")
    listed = stations_in_rows(sheet, roles, [str(row) for row in rows], rows, crs)
    lon, lat = (listed.lon, listed.lat) if lon_lat is None else lon_lat[rows].T
    if (np.abs(lat) > 90).any() or (np.abs(lon) > 180).any():
        raise InputError(f"{sheet.name} has points that are not on the earth. Assign it the CRS that it is really in.")
    first: dict[str, int] = {}
    for at, row in enumerate(rows):
        other = first.setdefault(gauge_id(column[row]), at)
        if other != at and not np.allclose(
            [lon[at], lat[at]], [lon[other], lat[other]], rtol=0, atol=1e-6, equal_nan=True
        ):
            raise InputError(
                f"{sheet.place(row)}: gauge {column[row]} is listed again (line {sheet.lines[rows[other]]}) at another "
                "place. Remove one of the two, or give it its own id."
            )
    kept = list(first.values())
    return Stations.of(list(first), [listed.names[at] for at in kept], lon[kept], lat[kept], listed.elevation[kept])


def _with_points_apart(sheet: Sheet, roles: dict[str, int]) -> Sheet:
    """With columns for the x and y of well-known text."""
    for column in sheet.columns:
        found = [re.fullmatch(r"(?i)point ?z? ?\( ?(\S+) (\S+?)( \S+)? ?\)", text) for text in column.texts]
        if any(found):
            roles.update(lon=len(sheet.header), lat=len(sheet.header) + 1)
            parts = [Column(column.codes, [each[part] if each else "" for each in found]) for part in (1, 2)]
            return replace(sheet, header=[*sheet.header, "lon", "lat"], columns=[*sheet.columns, *parts])
    return sheet


def stations_in_rows(
    sheet: Sheet, roles: dict[str, int], ids: Sequence[str], rows: Sequence[int], crs: str | None = None
) -> Stations:
    """Gauges with the name, place and height that stand in one row each."""

    def cells(role: str) -> list[str]:
        return [sheet.columns[roles[role]][row] if role in roles else "" for row in rows]

    no_value = (*_NO_VALUE, -99) if sheet.agency.model_days else _NO_VALUE
    marks = decimal_evidence(cells("lon") + cells("lat") + cells("elevation"))[0]
    mark = "comma" if marks == {"comma"} else "point"
    lon, lat = (_coordinates(sheet, roles, role, rows, mark, crs) for role in ("lon", "lat"))
    nowhere = np.isnan(lon) | np.isnan(lat) | ((lon == 0) & (lat == 0))
    lon, lat = np.where(nowhere, np.nan, lon), np.where(nowhere, np.nan, lat)
    if crs:
        lon, lat = transform(lon, lat, crs, WGS84)
        if (lost := ~nowhere & ~(np.abs(lat) <= 90)).any():
            raise InputError(
                f"{sheet.place(rows[int(lost.argmax())])}: the point is not on the earth. Check STATION_CRS."
            )
    heights = [
        re.fullmatch(r"(?is)(.*?) ?(m|meters?|metres?|masl|msnm|ft|feet)?\.?", text) for text in cells("elevation")
    ]
    metres = np.array([parse_number(found[1] if found else "", mark) for found in heights])
    metres[np.isin(metres, no_value)] = np.nan
    title = sheet.header[roles["elevation"]] if "elevation" in roles else ""
    feet = [mentions(f"{title} {found and found[2]}", frozenset({"ft", "feet"})) for found in heights]
    metres = np.where(feet, np.round(metres.clip(-1e9, 1e9) * 0.3048, 1), metres)
    return Stations.of(
        ids,
        [unescape_formula(name).replace("\xa0", " ") for name in cells("name")],
        np.where(lon > 180, lon - 360, lon),
        lat,
        metres,
    )


def _coordinates(
    sheet: Sheet, roles: dict[str, int], role: str, rows: Sequence[int], mark: str, crs: str | None
) -> np.ndarray:
    if role not in roles:
        return np.full(len(rows), np.nan)
    columns, title = _angle_columns(sheet, roles[role]), sheet.header[roles[role]]
    texts = [" ".join(sheet.columns[at][row] for at in columns).strip() for row in rows]
    texts = [re.sub(r"^([۰-۹٠-٩]+)/([۰-۹٠-٩]+)$", r"\1.\2", text) for text in texts]  # the Persian decimal mark
    values = np.array([parse_degrees(text) for text in texts])
    if crs:  # metres, unless it is another datum's degrees
        numbers = np.array([parse_number(text, mark) for text in texts])
        values = np.where(np.isnan(values) | (np.nanmax(np.abs(numbers), initial=0) > 360), numbers, values)
    limit, name = (np.inf if crs else 90, "latitude") if role == "lat" else (np.inf if crs else 360, "longitude")
    absent = np.isin(values, (*_NO_VALUE, -99) if role == "lat" else _NO_VALUE)
    for row, text, value, code in zip(rows, texts, values, absent):
        compass = re.search("[EW]$|^[EW]" if role == "lat" else "[NS]$|^[NS]", text)
        if not code and western(text).casefold() not in MISSING_WORDS | {"-"} and (compass or not abs(value) <= limit):
            raise InputError(
                f"{sheet.place(row)}: '{text}' is not a {name} in degrees. Check that the two are not swapped. For "
                "projected coordinates, set STATION_CRS or give a point layer."
            )
    if re.search(r"(?i)[(\[_ °º](w|west|oeste|ouest|s|south|sur|sul|sud)[)\]]?$", title) and not (values < 0).any():
        values = -values
    return np.where(absent, np.nan, values)


def _angle_columns(sheet: Sheet, first: int) -> list[int]:
    """Degrees may be followed by columns of minutes, seconds and a compass letter."""
    columns = [first]
    for at, words in zip(range(first + 1, len(sheet.header)), (_MINUTES, _SECONDS)):
        whole = not any(re.search(r"[.,°º:]", text) for text in sheet.columns[columns[-1]].texts)
        merged = whole and not sheet.header[at] and any(text[:1].isdigit() for text in sheet.columns[at].texts)
        if not (mentions(sheet.header[at], words) or merged):
            break
        columns.append(at)
    after = columns[-1] + 1
    letters = set(sheet.columns[after].texts) - {""} if after < len(sheet.header) else set()
    return [*columns, after] if letters and (letters <= {"N", "S"} or letters <= {"E", "W"}) else columns


def _loosely(text: str) -> str:
    text = re.sub(r"^(\d+)\.0$", r"\1", text)  # a spreadsheet took the id for a number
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


def _spans_degrees(table: Stations) -> bool:
    return all(np.ptp(part[table.located]) > 1 for part in (table.lon, table.lat))


def placed(gauges: Stations, table: Stations, needed: bool = True) -> tuple[Stations, list[str]]:
    """The gauges with what the table knows of them. A table that is `needed` must know one."""
    rows = match_ids(gauges.ids, table)
    if needed and max(rows) < 0:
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
    hundredths = np.abs(np.concatenate([table.lon[table.located], table.lat[table.located]])) % 1 * 100
    if len(np.unique(hundredths.round())) >= 20 and hundredths.max() < 59.5 and _spans_degrees(table):
        text = "No coordinate in the station table has decimals past .59. If 35.30 means 35°30', write it so."
        notes.append(Caution(text))
    if unused := sorted(set(range(len(table))) - set(rows)):
        notes.append(
            f"Listed in the station table but not in these records: {listing(table.ids[at] for at in unused)}."
        )
    names = [(row >= 0 and table.names[row]) or name for name, row in zip(gauges.names, rows)]
    numbers = (merged(getattr(gauges, part), getattr(table, part)) for part in ("lon", "lat", "elevation"))
    return Stations.of(gauges.ids, names, *numbers), notes
