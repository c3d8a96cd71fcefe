"""One sheet's values, each with its gauge, period and line."""

from __future__ import annotations

import re
from dataclasses import dataclass

import numpy as np
import pandas as pd

from ..calendars import YearRule, to_parts
from ..errors import InputError, counted, listing
from ..network import Stations
from ..progress import Progress
from .depths import parse_depths
from .layout import Layout
from .numbers import parse_number
from .options import ReadOptions
from .sheet import Sheet
from .stations import gauge_id, stations_in_rows
from .timeline import NO_PERIOD, Timeline
from .vocabulary import unit_in

REJECT_COLUMNS = {
    "file": object,
    "line": "Int64",
    "station_id": object,
    "date": object,
    "text": object,
    "reason": object,
}
MOST_REJECTS_LISTED = 100_000


@dataclass(frozen=True, eq=False)
class Readings:
    name: str
    step: str
    stations: Stations
    gauges: np.ndarray
    periods: np.ndarray
    mm: np.ndarray
    lines: np.ndarray
    wet_days: np.ndarray | None
    rejects: list[tuple[object, ...]]
    rejected: int
    notes: list[str]


def _gauges(sheet: Sheet, layout: Layout) -> tuple[Stations, np.ndarray | None]:
    """The sheet's gauges, and each row's position among them (-1 for none) if the rows name them."""
    if "id" not in layout.roles:
        ids = list(dict.fromkeys(str(column.gauge) for column in layout.rain))
        return (stations_in_rows(sheet, layout.roles, ids, [0]) if len(ids) == 1 else Stations.of(ids)), None
    column = sheet.columns[layout.roles["id"]]
    texts = np.array([gauge_id(text) or None for text in column.texts], dtype=object)
    positions, ids = pd.factorize(texts)
    rows, order = pd.factorize(positions[column.codes], use_na_sentinel=False)
    first = np.empty(len(order), dtype=int)
    first[rows[::-1]] = np.arange(len(rows))[::-1]
    named = order >= 0
    stations = stations_in_rows(sheet, layout.roles, ids[order[named]].tolist(), first[named].tolist())
    return stations, np.where(named, np.cumsum(named) - 1, -1).astype(np.int32)[rows]


def _stated_unit(sheet: Sheet, layout: Layout, options: ReadOptions) -> str | None:
    titles = [sheet.header[column.at] for column in layout.rain]
    if len(layout.rain) > 1:  # a gauge's name is not a unit
        titles = [" ".join(re.findall(r"[(\[].*?[)\]]", title)) for title in titles]
    if "unit" in layout.roles:
        titles += sheet.columns[layout.roles["unit"]].texts
    if sheet.columns[layout.rain[0].at][0].strip("([ ])").isalpha():  # a row of units under the titles
        titles += [sheet.columns[column.at][0] for column in layout.rain]
    units = {unit_in(title) for title in set(titles)} - {None}
    if len(units) > 1:
        raise InputError(
            f"{sheet.name} mixes units ({', '.join(sorted(map(str, units)))}). Give each a file of its own."
        )
    if not units and options.unit == "auto":
        units = {unit_in(line) for line in sheet.preamble.splitlines() if not line.rstrip(",; ").endswith(" in")} - {
            None
        }
    return units.pop() if len(units) == 1 else None


def read_values(
    sheet: Sheet, layout: Layout, timeline: Timeline, rule: YearRule, options: ReadOptions, progress: Progress
) -> Readings:
    notes = [*sheet.notes, *timeline.notes, *timeline.check_fits(rule, sheet.name)]
    used = {*layout.roles.values(), *(column.at for column in layout.rain)}
    if unused := [title for at, title in enumerate(sheet.header) if title and at not in used]:
        notes.append(f"{sheet.name}: these columns were not read as rain: {listing(unused)}.")
    stations, row_gauges = _gauges(sheet, layout)
    position = {name: at for at, name in enumerate(stations.ids)}
    vocabulary: dict[str, int] = {}
    columns = [sheet.columns[column.at] for column in layout.rain]
    lookups = [np.array([vocabulary.setdefault(text, len(vocabulary)) for text in column.texts]) for column in columns]
    counts = np.zeros(len(vocabulary), dtype=np.int64)
    for lookup, column in zip(lookups, columns):
        np.add.at(counts, lookup, np.bincount(column.codes, minlength=len(lookup)))
    depths = parse_depths(
        list(vocabulary), counts, timeline.step, _stated_unit(sheet, layout, options), options, sheet.name
    )
    faulty = depths.faults != ""
    wet_days = _wet_days(sheet, layout, timeline.step)

    time_columns = [
        sheet.columns[layout.roles[role]] for role in ("date", "year", "month", "day") if role in layout.roles
    ]
    parts, rejects, rejected = [], list[tuple[object, ...]](), 0
    shared = timeline.periods(layout.rain[0], rule)
    for rain, column, lookup in progress.over(list(zip(layout.rain, columns, lookups))):
        periods = timeline.periods(rain, rule) if rain.month or rain.day else shared
        gauges = np.full(len(periods), position[str(rain.gauge)], np.int32) if row_gauges is None else row_gauges
        mm = depths.mm[lookup][column.codes]
        valued = ~np.isnan(mm)
        good = valued & (periods != NO_PERIOD) & (gauges >= 0)
        bad = np.flatnonzero(faulty[lookup][column.codes] | (valued & ~good))
        bad = np.array([row for row in bad[:1] if row or not unit_in(column[row])] + bad[1:].tolist(), dtype=int)
        rejected += len(bad)
        for row in bad[: MOST_REJECTS_LISTED - len(rejects)]:
            reason = depths.faults[lookup[column.codes[row]]] or ("no gauge id" if gauges[row] < 0 else "no such date")
            when = [part[row] for part in time_columns] + [str(part) for part in (rain.month, rain.day) if part]
            gauge = stations.ids[gauges[row]] if gauges[row] >= 0 else None
            rejects.append((sheet.name, int(sheet.lines[row]), gauge, " ".join(when), column[row][:200], reason))
        keep = slice(None) if good.all() else good
        parts.append((gauges[keep], periods[keep], mm[keep], sheet.lines[keep]))
        wet_days = None if wet_days is None else wet_days[keep]
    gauges, periods, mm, lines = (part[0] if len(part) == 1 else np.concatenate(part) for part in zip(*parts))
    if rejected > len(mm):
        _, line, _, dated, text, reason = rejects[0]
        raise InputError(
            f"{sheet.name}, line {line}: '{text}' on {dated} is rejected ({reason}), and so are most cells "
            f"({rejected:,}). "
            "Check the file, or set RAIN_COLUMN, MISSING_CODES or DATE_ORDER."
        )
    if timeline.step == "daily" and options.step == "auto":
        _check_one_step(sheet.name, stations, gauges, periods, timeline.calendar)
    summary = (
        f"{sheet.name}: {counted(len(mm), f'{timeline.step} value')} at {counted(len(stations), 'gauge')}, "
        f"{layout.description}."
    )
    notes = [summary, *notes, *depths.notes]
    return Readings(sheet.name, timeline.step, stations, gauges, periods, mm, lines, wet_days, rejects, rejected, notes)


def _check_one_step(name: str, stations: Stations, gauges: np.ndarray, days: np.ndarray, calendar: str) -> None:
    counts = np.bincount(gauges, minlength=len(stations))
    sparse = np.flatnonzero((counts >= 6) & (counts * 27 < np.ptp(days) + 60)) if len(days) else ()
    monthly = [
        stations.ids[at]
        for at in sparse[:200]
        if (to_parts(days[gauges == at].astype("datetime64[D]"), calendar)[2] == 1).all()
    ]
    if monthly:
        raise InputError(
            f"{name} holds daily values, but gauge {listing(monthly)} has them only on the first of the month, like "
            "monthly totals. Put those in a file of their own, or set STEP to daily if they are days."
        )


def _wet_days(sheet: Sheet, layout: Layout, step: str) -> np.ndarray | None:
    if "wet_days" not in layout.roles or step == "daily" or len(layout.rain) > 1:
        return None
    column = sheet.columns[layout.roles["wet_days"]]
    counts = np.array([parse_number(text) for text in column.texts])
    most = 31 if step == "monthly" else 366
    counts[(counts < 0) | np.isin(counts, (999, 9999)) | ((counts == 99) & (most < 99))] = np.nan
    if (wrong := (counts > most)[column.codes]).any():
        row = int(wrong.argmax())
        raise InputError(
            f"{sheet.place(row)}: {column[row]} wet days is more than the period has. Correct or empty it."
        )
    return counts[column.codes]
