"""One sheet's values, each with its gauge, period and line."""

from __future__ import annotations

from dataclasses import dataclass, replace

import numpy as np
import pandas as pd

from ..calendars import YearRule, to_parts
from ..errors import InputError
from ..messages import Caution, counted, listing
from ..progress import Progress
from ..stations import Stations
from .gauges import sheet_gauges
from .layout.rain_columns import RainColumn
from .layout.rules import Layout
from .options import ReadOptions
from .sources.sheet import Column, Sheet
from .values.depths import Depths, parse_depths
from .values.flags import Flags
from .values.numbers import parse_number
from .values.timeline import NO_PERIOD, Timeline
from .values.units import check_not_a_rate, stated_unit
from .vocabulary import ROLES, mentions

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


def _depths(
    sheet: Sheet, layout: Layout, step: str, options: ReadOptions, progress: Progress
) -> tuple[Depths, list[np.ndarray]]:
    """What the distinct texts of all the rain columns mean, and where each column's own stand among them."""
    columns = [sheet.columns[column.at] for column in layout.rain]
    if len(columns) == 1:
        texts, lookups = columns[0].texts, [np.arange(len(columns[0].texts))]
    else:
        known: dict[str, int] = {}
        lookups = [
            np.array([known.setdefault(text, len(known)) for text in column.texts], dtype=np.int32)
            for column in progress.part(0, 0).over(columns)
        ]
        texts = list(known)
    counts = np.zeros(len(texts), dtype=np.int64)
    for lookup, column in zip(lookups, columns):
        counts[lookup] += np.bincount(column.codes, minlength=len(lookup))
    return parse_depths(texts, counts, step, stated_unit(sheet, layout, options), sheet, options, progress), lookups


def _outranked(sheet: Sheet, layout: Layout, timeline: Timeline, gauges: np.ndarray) -> np.ndarray | None:
    """The rows for which the agency has another, better checked one."""
    if "rank" not in layout.roles or layout.kind == "wide":
        return None
    ranks = pd.Series(_numbers(sheet.columns[layout.roles["rank"]]))
    month = (timeline.parts[:, :2] @ [100, 1])[timeline.rows]
    return np.asarray(ranks < ranks.groupby([gauges, month]).transform("max"))


def _numbers(column: Column) -> np.ndarray:
    return np.array([parse_number(text) for text in column.texts])[column.codes]


def read_values(
    sheet: Sheet, layout: Layout, timeline: Timeline, rule: YearRule, options: ReadOptions, progress: Progress
) -> Readings:
    timeline.check_fits(rule, sheet.name)
    check_not_a_rate(sheet, layout, timeline.step, options)
    notes = [*sheet.notes, *timeline.notes, *_about_columns(sheet, layout)]
    stations, positions = sheet_gauges(sheet, layout, options, notes)
    depths, lookups = _depths(sheet, layout, timeline.step, options, progress)
    faulty, flags = depths.faults != "", Flags(sheet, options)
    wet_days, outranked = _wet_days(sheet, layout, timeline.step), _outranked(sheet, layout, timeline, positions)
    if outranked is not None and outranked.any():
        notes.append(f"{sheet.name}: {counted(outranked.sum(), 'row')} gave way to better checked ones.")

    parts, rejects, rejected, fillers = [], list[tuple[object, ...]](), 0, set[float]()
    shared = timeline.periods(layout.rain[0], rule)
    for at in progress.over(range(len(layout.rain))):
        rain, lookup, column = layout.rain[at], lookups[at], sheet.columns[layout.rain[at].at]
        periods = timeline.periods(rain, rule) if rain.year or rain.month or rain.day else shared
        gauges = np.full(len(periods), positions[at], np.int32) if layout.kind == "wide" else positions
        mm = depths.mm[lookup][column.codes]
        unwanted = faulty[lookup][column.codes]
        if rain.flag is not None:
            unwanted |= flags.apply(sheet.columns[rain.flag], column, mm)
        if outranked is not None:
            mm[outranked], unwanted[outranked] = np.nan, False
        valued = ~np.isnan(mm)
        good = valued & ~unwanted & (periods != NO_PERIOD) & (gauges >= 0)
        bad = np.flatnonzero(unwanted | (valued & ~good))
        rejected += len(bad)
        if rain.day:
            fillers.update(mm[bad[(shared[bad] != NO_PERIOD) & (periods[bad] == NO_PERIOD) & (mm[bad] > 0)]][:50])
        for row in bad[: MOST_REJECTS_LISTED - len(rejects)].tolist():
            reason = depths.faults[lookup[column.codes[row]]] or (
                f"flagged {sheet.columns[rain.flag][row]}" if unwanted[row] and rain.flag is not None
                else "no gauge id" if gauges[row] < 0 else "no such date"
            )  # fmt: skip
            gauge, when = stations.ids[gauges[row]] if gauges[row] >= 0 else None, _when(sheet, layout, rain, row)
            rejects.append((sheet.name, int(sheet.lines[row]), gauge, when, column[row][:200], reason))
        keep = slice(None) if good.all() else good
        parts.append((gauges[keep], periods[keep], mm[keep], sheet.lines[keep]))
        wet_days = None if wet_days is None else wet_days[keep]
    gauges, periods, mm, lines = (part[0] if len(part) == 1 else np.concatenate(part) for part in zip(*parts))
    _check_rejects(sheet, layout, options, rejects, rejected, len(mm), len(fillers))
    if timeline.step == "daily" and options.step == "auto" and not sheet.agency.model_days:
        _check_not_running(sheet.name, gauges, periods, mm)
        _check_one_step(sheet.name, stations, gauges, periods, timeline.calendar)
    span = (
        " to ".join(rule.text(rule.date([periods.min(), periods.max()], timeline.step), timeline.step))
        if len(mm)
        else ""
    )
    summary = (
        f"{sheet.name}: {counted(len(mm), f'{timeline.step} value')} at {counted(len(stations), 'gauge')}"
        f"{span and f' from {span}'}, {layout.description}."
    )
    notes = [summary, *notes, *depths.notes, *flags.notes(), *_multi_day_totals(sheet, layout, timeline.step)]
    read = Readings(sheet.name, timeline.step, stations, gauges, periods, mm, lines, wet_days, rejects, rejected, notes)
    return _latest(read, rule) if outranked is not None and options.duplicates == "stop" else read


def _latest(read: Readings, rule: YearRule) -> Readings:
    """Where an agency lists the versions of a row, repeats are no fault: of two equally checked, the later counts."""
    latest = pd.Series(read.mm).groupby([read.gauges, read.periods]).transform("last").to_numpy()
    lost = np.flatnonzero(latest != read.mm)
    if not len(lost):
        return read
    dates = rule.text(rule.date(read.periods[lost], read.step), read.step)
    rejects = [
        (
            read.name,
            int(read.lines[at]),
            read.stations.ids[read.gauges[at]],
            when,
            str(read.mm[at]),
            "a later row differs",
        )
        for at, when in zip(lost[:MOST_REJECTS_LISTED], dates)
    ]
    text = (
        f"{read.name}: equally checked rows differ in {counted(len(lost), 'value')}, and the later was kept. Set "
        "DUPLICATES to first to keep the earlier."
    )
    notes, rejected = [*read.notes, Caution(text)], read.rejected + len(lost)
    return replace(read, mm=latest, rejects=[*read.rejects, *rejects], rejected=rejected, notes=notes)


def _about_columns(sheet: Sheet, layout: Layout) -> list[str]:
    notes: list[str] = []
    if sheet.agency.name:
        notes.append(f"{sheet.name}: the unit and codes of {sheet.agency.name} apply; AGENCY overrides this.")
    shown = [
        f"{role.replace('_', ' ')} in '{sheet.header[at]}'"
        for role, at in layout.roles.items()
        if " " not in role and role != "rain"
    ]
    if layout.kind == "long":
        shown.append(f"rain in '{sheet.header[layout.rain[0].at]}' (RAIN_COLUMN overrides this)")
    if shown and not sheet.agency.model_days:
        guessed = layout.kind == "long" and len(sheet.header) > len(layout.roles) + 2
        guessed &= (
            not mentions(sheet.header[layout.rain[0].at], frozenset(ROLES["rain"])) and "rain" not in layout.roles
        )
        notes.append((Caution if guessed or not sheet.titled else str)(f"{sheet.name}: found {', '.join(shown)}."))
    used = {*layout.roles.values(), *(at for column in layout.rain for at in (column.at, column.flag))}
    if unused := [title for at, title in enumerate(sheet.header) if title and at not in used]:
        text = f"{sheet.name}: these columns were not read as rain: {listing(unused)}."
        notes.append(Caution(f"{text} If they are gauges, set LAYOUT to wide.") if layout.kind == "wide" else text)
    return notes


def _when(sheet: Sheet, layout: Layout, rain: RainColumn, row: int) -> str:
    """A cell's date as the file gives it."""
    parts = {"date": 0, "year": rain.year, "month": rain.month, "day": rain.day, "day_of_year": 0}
    if layout.kind == "date_columns":
        return sheet.header[rain.at]
    return " ".join(
        str(own) if own else sheet.columns[layout.roles[role]][row][:40]
        for role, own in parts.items()
        if own or role in layout.roles
    )


def _check_rejects(
    sheet: Sheet,
    layout: Layout,
    options: ReadOptions,
    rejects: list[tuple[object, ...]],
    rejected: int,
    kept: int,
    fillers: int,
) -> None:
    faults = [row for row in rejects if not str(row[-1]).startswith("flagged")]
    if faults and rejected * len(faults) / len(rejects) > kept:
        _, line, _, dated, text, reason = faults[0]
        raise InputError(
            f"{sheet.name}, line {line}: '{text}' on {dated} is rejected ({reason}), and so are most cells "
            f"({rejected:,}). Check the file, or set RAIN_COLUMN, MISSING_CODES, DRY_CODES or DATE_ORDER."
        )
    if layout.kind == "month_rows" and options.layout == "auto" and "id" not in layout.roles and fillers > 3:
        raise InputError(
            f"{sheet.name} has rain on days such as 30 February, so its numbered columns may be gauges and not days. "
            "Set LAYOUT to wide or month_rows."
        )


def _multi_day_totals(sheet: Sheet, layout: Layout, step: str) -> list[str]:
    if "days_measured" not in layout.roles or step != "daily":
        return []
    rows = np.flatnonzero(sheet.columns[layout.roles["days_measured"]].where(lambda text: 1 < parse_number(text) < 999))
    text = (
        f"{sheet.name}: {counted(len(rows), 'total')} of several days counted on the last day, on line "
        f"{listing(sheet.lines[rows], 8)}."
    )
    return [Caution(text)] if len(rows) else []


def _check_not_running(name: str, gauges: np.ndarray, days: np.ndarray, mm: np.ndarray) -> None:
    """From one day to the next, rain falls off about as often as it rises; a running total hardly does."""
    some = slice(0, 200_000)
    changes = np.diff(mm[some])[(np.diff(gauges[some]) == 0) & (np.diff(days[some]) == 1)]
    held = (changes == 0).sum() > (mm[some] == 0).sum()
    if held and (changes > 0).sum() > max(20, 4 * (changes < 0).sum()):
        raise InputError(
            f"{name} has values that hardly ever fall from one day to the next, like a running total. Give each day's "
            "own rain, or choose it under RAIN_COLUMN; or set STEP to daily if these are right."
        )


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
