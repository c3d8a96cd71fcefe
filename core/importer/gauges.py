"""The gauges of a sheet of records, with whatever it says of their names and places."""

from __future__ import annotations

import re
from dataclasses import replace

import numpy as np
import pandas as pd

from ..errors import InputError
from ..formats.limits import check_gauges
from ..messages import Caution
from ..stations import Stations
from .layout.captions import PLACE_ROLES, label_role
from .layout.rules import Layout
from .options import ReadOptions
from .sources.sheet import Column, Sheet
from .stations import gauge_id, stations_in_rows
from .vocabulary import RAIN_WORDS, VAGUE_RAIN_WORDS, heading, plain

_UNNAMED_TAB = re.compile(r"(sheet|hoja|feuil(le)?|tabelle|planilha|plan|foglio|blad|sayfa|лист|data|table) ?\d*")
_STEP_WORDS = (
    "daily",
    "monthly",
    "annual",
    "yearly",
    "data",
    "diaria",
    "mensual",
    "anual",
    "روزانه",
    "ماهانه",
    "سالانه",
)


def sheet_gauges(sheet: Sheet, layout: Layout, options: ReadOptions, notes: list[str]) -> tuple[Stations, np.ndarray]:
    """The gauges, and the position among them (-1 for none) of each row, or of each column if those are gauges."""
    if "id" in layout.roles:
        if options.station_id:
            raise InputError(
                f"{sheet.name} names its gauges in a column, so STATION_ID does not apply. Leave it empty."
            )
        ids, rows, positions = _in_column(sheet, sheet.columns[layout.roles["id"]])
        if len(ids) == 1:
            return _of_one(sheet, layout, ids[0], rows[0], options, notes), positions
        return _described(sheet, layout.roles, ids, rows, options, notes), positions
    if layout.kind == "wide" and len(layout.rain) > 1:
        if options.station_id:
            raise InputError(f"{sheet.name} has a column a gauge, so STATION_ID does not apply. Leave it empty.")
        return _in_titles(sheet, layout, options, notes)
    if layout.kind == "wide" and not options.station_id and not {"id", "name"} & set(sheet.facts):
        name, stations = gauge_id(str(layout.rain[0].gauge)), _in_titles(sheet, layout, options, notes)[0]
        if not stations.located[0]:
            stations = _of_one(sheet, layout, name, 0, options, notes)
    else:
        stations = _of_one(sheet, layout, _own_id(sheet, options, notes), 0, options, notes)
    return stations, np.zeros(1 if layout.kind == "wide" else len(sheet.lines), dtype=np.int32)


def _in_column(sheet: Sheet, column: Column) -> tuple[list[str], list[int], np.ndarray]:
    """The ids in the order of their first rows, those rows, and each row's position among the ids."""
    check_gauges(sheet.name, len(column.texts) // 2)
    first = np.full(len(column.texts), len(column.codes))
    starts = np.flatnonzero(np.append(True, column.codes[1:] != column.codes[:-1]))[::-1]
    first[column.codes[starts]] = starts
    rows: dict[str, int] = {}
    for at in np.argsort(first, kind="stable"):
        if first[at] < len(column.codes) and (name := gauge_id(column.texts[at])):
            rows.setdefault(name, int(first[at]))
    check_gauges(sheet.name, len(rows))
    position = {name: at for at, name in enumerate(rows)}
    lookup = np.array([position.get(gauge_id(text), -1) for text in column.texts], dtype=np.int32)
    return list(rows), list(rows.values()), lookup[column.codes]


def _own_id(sheet: Sheet, options: ReadOptions, notes: list[str]) -> str:
    if options.station_id:
        return options.station_id
    tab = sheet.tab
    rest = " ".join(word for word in heading(tab).split() if word not in _STEP_WORDS)
    if not rest or rest in RAIN_WORDS or rest in VAGUE_RAIN_WORDS or _UNNAMED_TAB.fullmatch(plain(tab)):
        tab = f"{sheet.label} {tab}" if re.search(r"[2-9]|\d\d", tab) else ""
    offers = (
        (sheet.facts.get("id") or (not sheet.agency.model_days and sheet.facts.get("name")), "its caption"),
        (tab, "the sheet's name"),
        (sheet.label or "gauge", "the file's name"),
    )
    name, source = next((name, source) for name, source in offers if name)
    if not sheet.agency.model_days:
        notes.append(f"{sheet.name}: the gauge's id, {name}, comes from {source}; STATION_ID overrides this.")
    return gauge_id(name)


def _of_one(sheet: Sheet, layout: Layout, name: str, row: int, options: ReadOptions, notes: list[str]) -> Stations:
    """A lone gauge may be described in the captions as well as in columns."""
    cells = {role: (role, sheet.facts[role]) for role in PLACE_ROLES[1:] if role in sheet.facts}
    for role in PLACE_ROLES[1:]:
        if (at := layout.roles.get(role)) is not None and sheet.columns[at][row]:
            cells[role] = (sheet.header[at], sheet.columns[at][row])
    if all(re.fullmatch(r"\d+[°º :-]+\d[^NSEW]*", sheet.facts.get(role, "")) for role in ("lon", "lat")):
        text = (
            "its degrees and minutes name no hemisphere, and were read as north and east. STATION_TABLE overrides this."
        )
        notes.append(Caution(f"{sheet.name}: {text}"))
    titles, columns = [title for title, _ in cells.values()], [Column.of([text]) for _, text in cells.values()]
    table = replace(sheet, header=titles, columns=columns, lines=sheet.lines[[row]])
    return _described(table, {role: at for at, role in enumerate(cells)}, [name], [0], options, notes)


def _in_titles(sheet: Sheet, layout: Layout, options: ReadOptions, notes: list[str]) -> tuple[Stations, np.ndarray]:
    """Rows around the titles may give each column's name, latitude, longitude and height."""
    positions, ids = pd.factorize(np.array([gauge_id(str(column.gauge)) for column in layout.rain], dtype=object))
    check_gauges(sheet.name, len(ids))
    roles, titles, columns = dict[str, int](), list[str](), list[Column]()
    for row in [*sheet.captions, *sheet.subtitles]:
        label = next(filter(None, row[: layout.rain[0].at]), "")
        role = "name" if label_role(label) == "id" else label_role(label)
        if role in PLACE_ROLES and role not in roles and len(row) > layout.rain[-1].at:
            cells = [row[column.at] for column in layout.rain]
            if sum(map(bool, cells)) > len(cells) / 2 and not any(map(label_role, cells[:3])):
                roles[role] = len(titles)
                titles.append(label)
                columns.append(Column.of(cells))
    table = replace(sheet, header=titles, columns=columns, lines=np.full(len(positions), sheet.lines[0] - 1))
    rows = np.unique(positions, return_index=True)[1].tolist()
    return _described(table, roles, ids.tolist(), rows, options, notes), positions.astype(np.int32)


def _described(
    sheet: Sheet, roles: dict[str, int], ids: list[str], rows: list[int], options: ReadOptions, notes: list[str]
) -> Stations:
    """Coordinates that cannot be read do not stop the rain: the gauges can be placed later."""
    try:
        return stations_in_rows(sheet, roles, ids, rows, options.station_crs)
    except InputError as error:
        notes.append(Caution(f"{error} Its coordinates were not used."))
        return stations_in_rows(
            sheet, {role: at for role, at in roles.items() if role not in ("lon", "lat")}, ids, rows
        )
