"""Gauge files to a Network."""

from __future__ import annotations

import os
import re
from collections import Counter
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass, field, replace
from pathlib import Path
from typing import Any

import numpy as np
import pandas as pd

from ..calendars import YearRule
from ..errors import InputError
from ..formats.files import FilePath, NotRecords
from ..formats.limits import check_gauges, check_values
from ..messages import Caution, counted, listing
from ..network import Network
from ..options import STEPS
from ..progress import SILENT, Progress
from ..stations import Stations
from .assembly import all_gauges, layer, with_one_spelling, with_something_known
from .layout.blocks import side_by_side
from .layout.headers import StationList, find_records_header, find_station_header
from .layout.rules import find_layout
from .layout.titles import runs_of_months, with_lower_titles
from .options import ReadOptions
from .readings import MOST_REJECTS_LISTED, REJECT_COLUMNS, Readings, read_values
from .sources.archives import Source, opened_sources
from .sources.sheet import Sheet
from .sources.tables import Page, pages
from .stations import placed, read_stations, stations_in_sheet
from .values.timeline import read_timeline

_ALIKE_NOTES_SHOWN = 3


@dataclass(frozen=True, eq=False)
class Rainfall:
    network: Network
    rejects: pd.DataFrame
    notes: tuple[str, ...]


class OnlyStations(InputError):
    """The files list gauges but hold no rain. An import can still use them to place the gauges of a store."""

    def __init__(self, table: Stations, names: str) -> None:
        super().__init__(f"{names} lists gauges but holds no rain. Give it as the station table, with files of rain.")
        self.table = table


def rejects_frame(rows: Sequence[tuple[object, ...]]) -> pd.DataFrame:
    return pd.DataFrame(list(rows[:MOST_REJECTS_LISTED]), columns=list(REJECT_COLUMNS)).astype(REJECT_COLUMNS)


def as_paths(files: FilePath | Sequence[FilePath]) -> list[Path]:
    return [Path(files)] if isinstance(files, (str, os.PathLike)) else [Path(file) for file in files]


@contextmanager
def _noted_in(faults: list[NotRecords]) -> Iterator[None]:
    try:
        yield
    except NotRecords as fault:
        faults.append(NotRecords(str(fault)))  # without its traceback, which holds on to the file


@dataclass
class _Harvest:
    """What the files have given so far. The first sheet of rain settles the calendar, unless it was given."""

    options: ReadOptions
    calendar: str | None
    start_month: int | None
    rule: YearRule | None = None
    parts: list[Readings] = field(default_factory=list)
    tables: list[Stations] = field(default_factory=list)
    passed: list[NotRecords] = field(default_factory=list)
    notes: list[str] = field(default_factory=list)
    ids: set[str] = field(default_factory=set)
    values: int = 0
    listed: int = 0

    def read(self, source: Source, progress: Progress) -> None:
        """A file that the user named must hold a table; one met in a folder, or a spare sheet, need not."""
        faults, found, waiting = list[NotRecords](), len(self.parts) + len(self.tables), []
        with _noted_in(faults):
            waiting = pages(source, self.options, progress.part(0, 0.7))
        while waiting:
            sheets = []
            with _noted_in(faults):
                sheets = self._sheets(waiting.pop(0))
            for sheet in sheets:
                with _noted_in(faults):
                    self._add(sheet, progress.part(0.7, 1))
        if faults and source.chosen and found == len(self.parts) + len(self.tables):
            raise faults[0]
        self.passed += faults

    def _sheets(self, page: Page) -> list[Sheet]:
        try:
            return [
                run
                for sheet in page(find_records_header)
                for part in side_by_side(with_lower_titles(sheet))
                for run in runs_of_months(part)
            ]
        except StationList:
            pass
        for sheet in page(find_station_header):
            try:
                self.tables.append(stations_in_sheet(sheet, None, crs=self.options.station_crs))
            except InputError as error:
                raise NotRecords(str(error)) from None
            self.notes.append(f"{sheet.name}: a station table of {counted(len(self.tables[-1]), 'gauge')}.")
        return []

    def _add(self, sheet: Sheet, progress: Progress) -> None:
        sheet, layout = find_layout(sheet, self.options, progress.part(0, 0.1))
        start = self.rule.start_month if self.rule and self.rule.start_month > 1 else self.start_month
        timeline = read_timeline(sheet, layout, start, self.options, progress.part(0.1, 0.2))
        if self.rule is None:
            calendar = self.calendar or timeline.calendar
            own = timeline.first_month if calendar == timeline.calendar else 1
            self.rule = YearRule(calendar, own if self.start_month is None else self.start_month)
            if self.start_month is None and own > 1:
                self.notes.append(f"As in {sheet.name}, these are {self.rule}; YEAR_START_MONTH overrides this.")
        part = read_values(sheet, layout, timeline, self.rule, self.options, progress.part(0.2, 1))
        self.parts.append(replace(part, rejects=part.rejects[: MOST_REJECTS_LISTED - self.listed]))
        self.listed += len(self.parts[-1].rejects)
        self.ids.update(part.stations.ids)
        self.values += len(part.mm)
        check_gauges("the files", len(self.ids))
        check_values(self.values)


def read_rainfall(
    files: FilePath | Sequence[FilePath],
    stations: FilePath | Stations | None = None,
    calendar: str | None = None,
    year_start_month: int | None = None,
    progress: Progress = SILENT,
    **reading: Any,
) -> Rainfall:
    """Read files, folders and zips, with the places from a station table. `reading` takes the fields of ReadOptions.

    The calendar of the months and years, and the month in which a year starts, are by default the first file's.
    """
    options, paths = ReadOptions(**reading), as_paths(files)
    YearRule(calendar or "gregorian", 1 if year_start_month is None else year_start_month)  # checks both
    if not paths:
        raise InputError("No file was given. Choose at least one file of rainfall records.")
    if stations is not None and not isinstance(stations, Stations):
        stations = read_stations(Path(stations), None, options.encoding, options.station_crs, progress.part(0, 0))
    harvest, progress = _Harvest(options, calendar, year_start_month), _never_back(progress)
    with opened_sources(paths, harvest.notes, progress) as sources:
        sizes = np.cumsum([0, *(source.size + 1 for source in sources)])
        ends = 0.9 * sizes / max(sizes[-1], 1)
        for source, start, end in zip(sources, ends, ends[1:]):
            harvest.read(source, progress.part(float(start), float(end)))
    parts, names = harvest.parts, listing(path.name for path in paths)
    if not parts or harvest.rule is None:
        if harvest.tables:
            raise OnlyStations(all_gauges(harvest.tables)[0], names)
        raise InputError(f"There is no table of rain in {names}. {''.join(map(str, harvest.passed[:1]))}".strip())

    notes = _condensed([(part.name, note) for part in parts for note in part.notes]) + harvest.notes
    notes += [Caution(f"Passed over: {fault}") for fault in harvest.passed[:20]]
    if len(harvest.passed) > 20:
        notes.append(Caution(f"{len(harvest.passed) - 20:,} more files or sheets were passed over."))
    rejects = [row for part in parts for row in part.rejects]
    notes += _about_rejects(rejects, sum(part.rejected for part in parts))
    parts = with_one_spelling(parts, options.similar_ids == "merge", notes)
    gauges, remarks = all_gauges([part.stations for part in parts])
    notes += remarks
    for table, needed in [*((table, False) for table in harvest.tables), (stations, True)]:
        if table is not None:
            gauges, remarks = placed(gauges, table, needed)
            notes += remarks
    steps = [step for step in STEPS if any(part.step == step and len(part.mm) for part in parts)]
    if not steps:
        raise InputError(f"There is no value in {names}: every cell is empty or missing.")
    gauges = with_something_known(gauges, parts, notes)
    layers = [
        layer(of_step, gauges, harvest.rule, options.duplicates, rejects, notes, progress.part(0.9, 1))
        for of_step in ([part for part in parts if part.step == step and len(part.mm)] for step in steps)
    ]
    return Rainfall(Network.stacked(layers), rejects_frame(rejects), tuple(notes))


def _never_back(progress: Progress) -> Progress:
    """A file's sheets and blocks each go through its share of the work."""
    done = 0.0

    def report(share: float) -> None:
        nonlocal done
        done = max(done, share)
        progress.report(done)

    return Progress(report, progress.cancelled)


def _about_rejects(rejects: list[Any], rejected: int) -> list[str]:
    if not rejected:
        return []
    reasons = listing(f"{reason}: {count:,}" for reason, count in Counter(row[-1] for row in rejects).items())
    name, line, gauge, _, text, _ = rejects[0]
    return [
        Caution(
            f"Rejected {counted(rejected, 'cell')} ({reasons}), which count as missing and are listed in REJECTS. "
            f"The first is '{text}' for gauge {gauge} in {name}, line {line}."
            + " If it is a code, put it in MISSING_CODES or DRY_CODES."
            * (sum(row[4] == text for row in rejects) > 5)
        )
    ]


def _condensed(notes: list[tuple[str, str]]) -> list[str]:
    """A thousand files of one kind would bury the one note that differs."""
    alike: dict[str, list[tuple[str, str]]] = {}
    for name, note in dict.fromkeys(notes):
        alike.setdefault(re.sub(r"\d[\d,]*|s\b|(?<=id,) .*,", "", note.removeprefix(name)), []).append((name, note))
    shown: list[str] = []
    for group in alike.values():
        shown += [note for _, note in group[:_ALIKE_NOTES_SHOWN]]
        if rest := group[_ALIKE_NOTES_SHOWN:]:
            last = shown.pop()
            shown.append(type(last)(f"{last} Likewise {listing(dict.fromkeys(name for name, _ in rest))}."))
    return shown
