"""The gauges of a sheet of records, with whatever it says of their names and places."""

from __future__ import annotations

import re
from dataclasses import dataclass, replace

import numpy as np
import pandas as pd

from ..errors import InputError
from ..formats.limits import check_gauges
from ..messages import Note, info, warning
from ..options.importing import STATION_ID, STATION_TABLE
from ..stations import Stations
from .layout.model import Layout, Roles
from .places import gauge_id, stations_in_rows, without_coordinates
from .read_options import ReadOptions
from .sources.sheet import Column, Sheet, filled_count, first_filled
from .tables.captions import label_role
from .vocabulary import ROLES, heading, plain

# The codes of the notes that say where the id of a sheet's only gauge comes from.
_FROM_CAPTION = "id_from_caption"
_FROM_TAB = "id_from_sheet_name"
_FROM_FILE = "id_from_file_name"
OWN_ID_CODES = (_FROM_CAPTION, _FROM_TAB, _FROM_FILE)

_DESCRIBING_ROLES = ("name", "lon", "lat", "elevation")
_UNNAMED_TAB = re.compile(r"(sheet|hoja|feuil(le)?|tabelle|planilha|plan|foglio|blad|sayfa|лист|data|table) ?\d*")
_STEP_WORDS = frozenset(
    {"daily", "monthly", "annual", "yearly", "data", "diaria", "mensual", "anual", "روزانه", "ماهانه", "سالانه"}
)
_MINUTES_WITHOUT_HEMISPHERE = re.compile(r"\d+[°º :-]+\d[^NSEW]*")


def sheet_gauges(sheet: Sheet, layout: Layout, options: ReadOptions, notes: list[Note]) -> tuple[Stations, np.ndarray]:
    """The gauges, and the position among them (-1 for none) of each row, or of each column if those are gauges.

    Adds to `notes`.
    """
    reader = _GaugeReader(sheet, layout, options, notes)
    if "id" in layout.roles:
        if options.station_id:
            raise InputError(
                f"{sheet.name} names its gauges in a column, so {STATION_ID} does not apply. Leave it empty."
            )
        return reader.in_column()
    if layout.kind != "wide":
        return reader.only_gauge(reader.own_id()), np.zeros(sheet.row_count, dtype=np.int32)
    if len(layout.rain) > 1:
        if options.station_id:
            raise InputError(f"{sheet.name} has a column a gauge, so {STATION_ID} does not apply. Leave it empty.")
        return reader.in_titles()
    if options.station_id or "id" in sheet.facts or "name" in sheet.facts:
        return reader.only_gauge(reader.own_id()), np.zeros(1, dtype=np.int32)
    stations, positions = reader.in_titles()
    return (stations if stations.located[0] else reader.only_gauge(stations.ids[0])), positions


@dataclass(frozen=True)
class _GaugeReader:
    sheet: Sheet
    layout: Layout
    options: ReadOptions
    notes: list[Note]

    def in_column(self) -> tuple[Stations, np.ndarray]:
        """Each gauge is described by its first row."""
        column = self.sheet.columns[self.layout.roles["id"]]
        first_rows = _first_row_of_each_id(column, self.sheet.name)
        ids = list(first_rows)
        position_of = {gauge: position for position, gauge in enumerate(ids)}
        positions = np.array([position_of.get(gauge_id(text), -1) for text in column.texts], dtype=np.int32)
        if len(ids) == 1:
            stations = self.only_gauge(ids[0], row=first_rows[ids[0]])
        else:
            stations = self._described(self.sheet, self.layout.roles, ids, rows=list(first_rows.values()))
        return stations, positions[column.codes]

    def in_titles(self) -> tuple[Stations, np.ndarray]:
        """Rows around the titles may give each column's name, latitude, longitude and height."""
        sheet = self.sheet
        rain = self.layout.rain
        positions, ids = pd.factorize(np.array([gauge_id(str(column.gauge)) for column in rain], dtype=object))
        check_gauges(sheet.name, len(ids))
        # Those rows become the columns of a table with a row for each gauge.
        table = replace(sheet, header=[], columns=[], lines=np.full(len(rain), sheet.lines[0] - 1))
        roles: Roles = {}
        for row in [*sheet.captions, *sheet.subtitles]:
            label = first_filled(row[: rain[0].index])
            role = "name" if label_role(label) == "id" else label_role(label)
            if role not in _DESCRIBING_ROLES or role in roles or len(row) <= rain[-1].index:
                continue
            cells = [row[column.index] for column in rain]
            if filled_count(cells) > len(cells) / 2 and not any(map(label_role, cells[:3])):
                roles[role] = len(table.columns)
                table = table.with_column(label, Column.of(cells))
        _, first_columns = np.unique(positions, return_index=True)
        return self._described(table, roles, ids.tolist(), rows=first_columns.tolist()), positions.astype(np.int32)

    def own_id(self) -> str:
        """The id of a sheet's only gauge: STATION_ID; or else from a caption, the tab's name or the file's."""
        if self.options.station_id:
            return self.options.station_id
        sheet = self.sheet
        is_model_file = sheet.agency.is_model
        in_caption = sheet.facts.get("id") or (None if is_model_file else sheet.facts.get("name"))
        offers = (
            (in_caption, _FROM_CAPTION),
            (_id_in_tab_name(sheet), _FROM_TAB),
            (sheet.file_label or "gauge", _FROM_FILE),
        )
        name, code = next((name, code) for name, code in offers if name)
        if not is_model_file:
            source = {_FROM_CAPTION: "its caption", _FROM_TAB: "the sheet's name", _FROM_FILE: "the file's name"}[code]
            text = f"{sheet.name}: the gauge's id, {name}, comes from {source}; {STATION_ID} overrides this."
            self.notes.append(info(code, text))
        return gauge_id(name)

    def only_gauge(self, gauge: str, row: int = 0) -> Stations:
        """A lone gauge may be described in the captions as well as in the columns of a row, which go first."""
        sheet = self.sheet
        if all(_MINUTES_WITHOUT_HEMISPHERE.fullmatch(sheet.facts.get(role, "")) for role in ("lon", "lat")):
            text = (
                f"{sheet.name}: its degrees and minutes name no hemisphere, and were read as north and east. "
                f"{STATION_TABLE} overrides this."
            )
            self.notes.append(warning("hemisphere_assumed", text))
        cells = {role: sheet.facts[role] for role in _DESCRIBING_ROLES if role in sheet.facts}
        titles = {role: role for role in cells}
        for role in _DESCRIBING_ROLES:
            index = self.layout.roles.get(role)
            if index is not None and sheet.columns[index][row]:
                cells[role] = sheet.columns[index][row]
                titles[role] = sheet.header[index]
        columns = [Column.of([text]) for text in cells.values()]
        table = replace(sheet, header=list(titles.values()), columns=columns, lines=sheet.lines[[row]])
        roles = {role: index for index, role in enumerate(cells)}
        return self._described(table, roles, [gauge], rows=[0])

    def _described(self, table: Sheet, roles: Roles, ids: list[str], rows: list[int]) -> Stations:
        """Coordinates that cannot be read do not stop the rain: the gauges can be placed later."""
        try:
            return stations_in_rows(table, roles, ids, rows, crs=self.options.station_crs)
        except InputError as error:
            self.notes.append(warning("coordinates_unused", f"{error} Its coordinates were not used."))
            return stations_in_rows(table, without_coordinates(roles), ids, rows)


def _first_row_of_each_id(column: Column, name: str) -> dict[str, int]:
    """In the order of those rows. Several texts may spell one id."""
    check_gauges(name, len(column.texts) // 2)  # before the work, which is by the text
    unused = len(column.codes)
    first_row = np.full(len(column.texts), unused)
    run_starts = np.flatnonzero(np.append(True, column.codes[1:] != column.codes[:-1]))
    backwards = run_starts[::-1]  # the row written last stays
    first_row[column.codes[backwards]] = backwards
    rows: dict[str, int] = {}
    for code in np.argsort(first_row, kind="stable"):
        gauge = gauge_id(column.texts[code])
        if gauge and first_row[code] != unused:
            rows.setdefault(gauge, int(first_row[code]))
    check_gauges(name, len(rows))
    return rows


def _id_in_tab_name(sheet: Sheet) -> str:
    """A name such as 'Sheet1' or 'Daily rain' is no gauge's. With a number past 1, it tells the file's gauges apart."""
    tab = sheet.tab_name
    subject = " ".join(word for word in heading(tab).split() if word not in _STEP_WORDS)
    if subject and subject not in ROLES["rain"] and not _UNNAMED_TAB.fullmatch(plain(tab)):
        return tab
    return f"{sheet.file_label} {tab}" if re.search(r"[2-9]|\d\d", tab) else ""
