"""Station tables, and matching them to the gauges of the records."""

from __future__ import annotations

import math
import os
import re
from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import partial
from pathlib import Path

import numpy as np

from ..errors import InputError
from ..formats.vectors import read_vector
from ..messages import Note, info, listing, warning
from ..options.importing import STATION_COLUMN, STATION_CRS, STATION_ID_FIELD
from ..progress import SILENT, Progress
from ..results import WGS84
from ..spatial.crs import transform
from ..stations import Stations
from .layout.model import Roles, has_any
from .places import gauge_id, id_with_place, stations_in_rows, without_coordinates
from .read_options import ReadOptions
from .sources.encodings import NotRecords
from .sources.netcdf_gauges import station_sheet
from .sources.netcdf_variables import NETCDF_SUFFIXES
from .sources.parquet import PARQUET_SUFFIXES
from .sources.sheet import Column, Sheet
from .sources.workbooks import WORKBOOK_SUFFIXES
from .tables.captions import PLACE_ROLES
from .tables.finder import read_first_table
from .tables.header_rows import find_station_header
from .tables.search import TableKind
from .values.contents import numbers_rows
from .vocabulary import GAUGE_WORDS, ID_WORDS, columns_for, heading, mentions, plain

# Of the files that are read as tables, and not as layers.
TEXT_SUFFIXES = (
    *(".csv", ".txt", ".tsv", ".tab", ".gz", ".dat", ".prn", ""),
    *(*WORKBOOK_SUFFIXES, *NETCDF_SUFFIXES, *PARQUET_SUFFIXES),
)
STATIONS_TABLE_KIND = TableKind(find_station_header)

_WORDS_IN_LONGER_TITLES = {
    "lon": frozenset({"lon", "longitude", "longitud"}),
    "lat": frozenset({"lat", "latitude", "latitud"}),
    "elevation": frozenset({"elev", "elevation", "altitude", "altitud", "ارتفاع"}),
}
_WELL_KNOWN_POINT = re.compile(r"(?i)point ?z? ?\( ?(?P<lon>\S+) (?P<lat>\S+?)( \S+)? ?\)")
_RULER = re.compile(r"[-=_`*+ ]{3,}")
_SAME_PLACE_DEGREES = 1e-6
_FEWEST_DISTINCT_HUNDREDTHS = 20  # of a degree, to show that none is past 59
_IDS_SHOWN = 4


@dataclass(frozen=True, eq=False)
class StationTable(Stations):
    """A table may number its gauges in several ways. `other_ids` holds its other columns of ids, by their titles."""

    other_ids: dict[str, tuple[str, ...]]


def read_stations(
    path: str | os.PathLike[str],
    id_column: str | None = None,
    encoding: str | None = None,
    crs: str | None = None,
    progress: Progress = SILENT,
) -> Stations:
    """The gauges of a text table or a workbook, in degrees unless `crs` is given; or of a file of points in any CRS.

    `id_column` is the title or number of the column of ids, if it is not found. `encoding` is that of a text.
    """
    path = Path(path)
    if path.suffix.lower() in NETCDF_SUFFIXES:
        return stations_in_sheet(station_sheet(path, id_column, encoding, progress), crs=crs)
    if path.suffix.lower() in TEXT_SUFFIXES:
        return read_first_table(
            path,
            STATIONS_TABLE_KIND,
            read=partial(stations_in_sheet, id_column=id_column, crs=crs),
            options=ReadOptions(encoding=encoding),
            progress=progress,
        )
    if crs:
        raise InputError(f"{path.name} is a layer, which has its own CRS. Leave {STATION_CRS} empty.")
    layer = read_vector(path)
    if getattr(layer, "crs", None) is None:
        raise InputError(f"{path.name} has no coordinate system. Assign it one, or give a table with lon and lat.")
    points = layer.geometry.representative_point()
    attributes = layer.drop(columns=layer.geometry.name).astype(object)
    return stations_in_features(
        path.name,
        fields=list(attributes.columns),
        rows=attributes.where(attributes.notna(), None).to_numpy().tolist(),
        lon_lat=np.column_stack(transform(points.x, points.y, layer.crs.to_wkt(), WGS84)),
        id_column=id_column,
    )


def stations_in_features(
    name: str,
    fields: list[str],
    rows: list[list[object]],
    lon_lat: np.ndarray | None,
    id_column: str | None,
    crs: str | None = None,
) -> Stations:
    """The gauges of a layer. `lon_lat`, shape (rows, 2), is in WGS 84; if it is None, the fields give the places."""
    if not rows:
        raise InputError(f"The station table {name} has no features. Clear its filter or selection.")
    columns = [Column.of([_as_cell(row[index]) for row in rows]) for index in range(len(fields))]
    sheet = Sheet(name, header=fields, columns=columns, lines=np.arange(len(rows)) + 1)
    return stations_in_sheet(sheet, id_column, lon_lat, crs)


def _as_cell(value: object) -> str:
    if isinstance(value, float) and value.is_integer():
        return str(int(value))
    return "" if value is None else str(value)


def stations_in_sheet(
    sheet: Sheet, id_column: str | None = None, lon_lat: np.ndarray | None = None, crs: str | None = None
) -> Stations:
    """The gauges of a station table. Raises NotRecords if it lacks a column of ids or names, or the coordinates."""
    roles = _roles_by_title(sheet, id_column)
    if lon_lat is None and not has_any(roles, "lon", "lat"):
        sheet = _with_points_apart(sheet, roles)
    if not has_any(roles, "id", "name"):
        raise NotRecords(
            f"{sheet.name} has no column of gauge ids. Title one 'station_id', or set {STATION_ID_FIELD} to one of: "
            f"{sheet.listed_titles}."
        )
    if lon_lat is not None:
        roles = without_coordinates(roles)
    elif "lon" not in roles or "lat" not in roles:
        raise NotRecords(
            f"{sheet.name} has no 'lon' and 'lat' columns; it has: {sheet.listed_titles}. Title them so, in degrees, "
            "or give a point layer, which may be in any CRS."
        )
    ids = sheet.columns[roles["id" if "id" in roles else "name"]]
    rows = np.flatnonzero(ids.where(_may_be_id)).tolist()
    if not rows:
        raise InputError(f"{sheet.name} has no gauge in its column of ids. Fill it in, or set {STATION_ID_FIELD}.")

    # A gauge may be listed twice, so for now each is known by its row.
    listed = stations_in_rows(sheet, roles, ids=[str(row) for row in rows], rows=rows, crs=crs)
    places = np.column_stack([listed.lon, listed.lat]) if lon_lat is None else lon_lat[rows]
    lon, lat = places.T
    if (np.abs(lat) > 90).any() or (np.abs(lon) > 180).any():
        raise InputError(f"{sheet.name} has points that are not on the earth. Assign it the CRS that it is really in.")
    own_ids = [gauge_id(ids[row]) for row in rows]
    if "id" not in roles or heading(sheet.header[roles["id"]]) in GAUGE_WORDS:  # names, which may be shared
        own_ids = _with_places_of_namesakes(own_ids, places)
    first_listing = _first_listing_of_each(sheet, own_ids, rows, places)
    kept = list(first_listing.values())
    names = [listed.names[position] for position in kept]
    gauges = Stations.of(list(first_listing), names, lon=lon[kept], lat=lat[kept], elevation=listed.elevation[kept])
    if id_column:
        return gauges
    return StationTable(**vars(gauges), other_ids=_other_ids(sheet, roles, [rows[position] for position in kept]))


def _with_places_of_namesakes(names: list[str], places: np.ndarray) -> list[str]:
    full_ids = [id_with_place(name, lon, lat, area="") for name, (lon, lat) in zip(names, places.tolist())]
    place_counts = Counter(name for name, _ in set(zip(names, full_ids)))
    return [full_id if place_counts[name] > 1 else name for name, full_id in zip(names, full_ids)]


def _other_ids(sheet: Sheet, roles: Roles, rows: list[int]) -> dict[str, tuple[str, ...]]:
    """By their titles, the columns that are titled like ids, and in which these rows all differ."""
    columns = {}
    for index in _titled_like_ids(sheet):
        ids = tuple(gauge_id(sheet.columns[index][row]) for row in rows)
        if index not in roles.values() and len(set(ids) - {""}) == len(ids) and not numbers_rows(sheet.columns[index]):
            columns[sheet.header[index]] = ids
    return columns


def _titled_like_ids(sheet: Sheet) -> list[int]:
    return [index for index, title in enumerate(sheet.header) if mentions(title, ID_WORDS | GAUGE_WORDS)]


def _roles_by_title(sheet: Sheet, id_column: str | None) -> Roles:
    """By a whole title, or else by a word in a longer one."""
    roles = {"id": sheet.column_named(id_column, STATION_ID_FIELD)} if id_column else {}

    def claim(role: str, columns: list[int]) -> None:
        free = [index for index in columns if index not in roles.values()]
        if free:
            roles.setdefault(role, free[0])

    for role in PLACE_ROLES:
        claim(role, columns_for(role, sheet.header))
    for role, words in _WORDS_IN_LONGER_TITLES.items():
        claim(role, [index for index, title in enumerate(sheet.header) if mentions(title, words)])
    if not has_any(roles, "id", "name"):
        claim("id", [index for index in _titled_like_ids(sheet) if not sheet.columns[index].has_repeats])
    return roles


def _with_points_apart(sheet: Sheet, roles: Roles) -> Sheet:
    """With columns, and roles, for the x and y of well-known text."""
    for column in sheet.columns:
        points = [_WELL_KNOWN_POINT.fullmatch(text) for text in column.texts]
        if any(points):
            for role in ("lon", "lat"):
                roles[role] = len(sheet.header)
                sheet = sheet.with_column(
                    role, Column(column.codes, [point[role] if point else "" for point in points])
                )
            break
    return sheet


def _may_be_id(text: str) -> bool:
    return bool(text) and plain(text) not in ("total", "sum") and not _RULER.fullmatch(text)


def _first_listing_of_each(sheet: Sheet, ids: list[str], rows: list[int], places: np.ndarray) -> dict[str, int]:
    """Each id's first position among `rows`. One that is listed again must be at the same place."""
    first_listing: dict[str, int] = {}
    for position, row in enumerate(rows):
        first = first_listing.setdefault(ids[position], position)
        if first == position:
            continue
        if not np.allclose(places[position], places[first], rtol=0, atol=_SAME_PLACE_DEGREES, equal_nan=True):
            raise InputError(
                f"{sheet.place(row)}: gauge {ids[position]} is listed again (line {sheet.lines[rows[first]]}) at "
                "another place. Remove one of the two, or give it its own id."
            )
    return first_listing


def match_ids(ids: Sequence[str], table: Stations) -> list[int]:
    """Each id's row in the table, or -1: exactly; else without leading zeros and case; else by name.

    A loose match must be the only one, among the rows that no id matches exactly. If no id is found at all, the
    table's other columns of ids are tried.
    """
    other_ids = table.other_ids.values() if isinstance(table, StationTable) else []
    attempts = (_rows_of(ids, replace(table, ids=listed)) for listed in (table.ids, *other_ids))
    return next((rows for rows in attempts if max(rows, default=0) >= 0), [-1] * len(ids))


def _rows_of(ids: Sequence[str], table: Stations) -> list[int]:
    exact = {gauge: row for row, gauge in enumerate(table.ids)}
    taken = {exact[gauge] for gauge in ids if gauge in exact}
    by_loose_id = _rows_by_loose_form(table.ids, taken)
    by_name = _rows_by_loose_form(table.names, taken)

    def row_of(gauge: str) -> int:
        if gauge in exact:
            return exact[gauge]
        loose = _loose_form(gauge)
        rows = by_loose_id.get(loose) or by_name.get(loose, [])
        return rows[0] if len(rows) == 1 else -1

    return [row_of(gauge) for gauge in ids]


def _loose_form(text: str) -> str:
    text = gauge_id(text)
    return text.lstrip("0") if text.isdigit() else plain(text)


def _rows_by_loose_form(texts: Sequence[str], taken: set[int]) -> dict[str, list[int]]:
    rows: dict[str, list[int]] = {}
    for row, text in enumerate(texts):
        if text and row not in taken:
            rows.setdefault(_loose_form(text), []).append(row)
    return rows


def placed(gauges: Stations, table: Stations, needed: bool = True) -> tuple[Stations, list[Note]]:
    """The gauges with what the table knows of them, in place of their own. A `needed` table must know one."""
    rows = match_ids(gauges.ids, table)
    if needed and max(rows) < 0:
        raise InputError(
            f"No gauge of the records ({listing(gauges.ids, _IDS_SHOWN)}) is in the station table "
            f"({listing(table.ids, _IDS_SHOWN)}). Choose the right table. If the first are not the records' ids, set "
            f"{STATION_COLUMN}; if the second are not the table's, set {STATION_ID_FIELD}."
        )

    def merged(own: np.ndarray, listed: np.ndarray) -> list[float]:
        return [value if row < 0 or math.isnan(listed[row]) else listed[row] for value, row in zip(own, rows)]

    listed_names = [table.names[row] if row >= 0 else "" for row in rows]
    stations = Stations.of(
        gauges.ids,
        names=[listed or own for listed, own in zip(listed_names, gauges.names)],
        lon=merged(gauges.lon, table.lon),
        lat=merged(gauges.lat, table.lat),
        elevation=merged(gauges.elevation, table.elevation),
    )
    return stations, _notes_on_matches(gauges.ids, table, rows)


def _notes_on_matches(ids: Sequence[str], table: Stations, rows: list[int]) -> list[Note]:
    notes = []
    loose = [f"{gauge} as {table.ids[row]}" for gauge, row in zip(ids, rows) if row >= 0 and gauge != table.ids[row]]
    if loose:
        text = f"Found in the station table under another spelling or by name: {listing(loose)}."
        notes.append(warning("ids_matched_loosely", text))
    if _decimals_look_like_minutes(table):
        text = "No coordinate in the station table has decimals past .59. If 35.30 means 35°30', write it so."
        notes.append(warning("decimals_look_like_minutes", text))
    unused = sorted(set(range(len(table))) - set(rows))
    if unused:
        text = f"Listed in the station table but not in these records: {listing(table.ids[row] for row in unused)}."
        notes.append(info("stations_without_records", text))
    return notes


def _decimals_look_like_minutes(table: Stations) -> bool:
    """Whether the gauges span over a degree each way, and yet no coordinate's hundredths pass 59."""
    lon = table.lon[table.located]
    lat = table.lat[table.located]
    hundredths = np.abs(np.concatenate([lon, lat])) % 1 * 100
    if len(np.unique(hundredths.round())) < _FEWEST_DISTINCT_HUNDREDTHS:
        return False
    return bool(hundredths.max() < 59.5 and np.ptp(lon) > 1 and np.ptp(lat) > 1)
