"""Gauge files to a Network."""

from __future__ import annotations

import os
from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import Any, Union

import numpy as np
import pandas as pd

from ..calendars import YearRule
from ..errors import Caution, InputError, counted, listing
from ..network import Network, Stations
from ..options import STEPS
from ..progress import SILENT, Progress
from .layout import find_header, find_layout
from .options import ReadOptions
from .readings import MOST_REJECTS_LISTED, REJECT_COLUMNS, Readings, read_values
from .sheet import read_sheet
from .stations import placed, read_stations
from .timeline import read_timeline

MAX_GAUGES = 20_000
MAX_CELLS = 200_000_000
FilePath = Union[str, "os.PathLike[str]"]


@dataclass(frozen=True, eq=False)
class Rainfall:
    network: Network
    rejects: pd.DataFrame
    notes: tuple[str, ...]


def rejects_frame(rows: Sequence[tuple[object, ...]]) -> pd.DataFrame:
    return pd.DataFrame(list(rows[:MOST_REJECTS_LISTED]), columns=list(REJECT_COLUMNS)).astype(REJECT_COLUMNS)


def read_rainfall(
    files: FilePath | Sequence[FilePath],
    stations: FilePath | Stations | None = None,
    calendar: str | None = None,
    year_start_month: int | None = None,
    progress: Progress = SILENT,
    **reading: Any,
) -> Rainfall:
    """Read gauge files, with the places from a station table. `reading` takes the fields of ReadOptions.

    The calendar of the months and years is by default that of the first file's dates.
    """
    options = ReadOptions(**reading)
    paths = [Path(files)] if isinstance(files, (str, os.PathLike)) else [Path(file) for file in files]
    if not paths:
        raise InputError("No file was given. Choose at least one file of rainfall records.")
    if stations is not None and not isinstance(stations, Stations):
        stations = read_stations(Path(stations), encoding=options.encoding)
    parts = []
    for done, path in enumerate(paths):
        share = progress.part(0.9 * done / len(paths), 0.9 * (done + 1) / len(paths))
        sheet = read_sheet(path, find_header, options.encoding, share.part(0, 0.7))
        layout = find_layout(sheet, options, file_gauge=Path(path.name.removesuffix(".gz")).stem)
        timeline = read_timeline(sheet, layout, options)
        calendar = calendar or timeline.calendar
        rule = YearRule(calendar, 1 if year_start_month is None else year_start_month)
        parts.append(read_values(sheet, layout, timeline, rule, options, share.part(0.7, 1)))

    notes = [note for part in parts for note in part.notes]
    rejects = [row for part in parts for row in part.rejects]
    if rejected := sum(part.rejected for part in parts):
        reasons = listing(f"{reason}: {count:,}" for reason, count in Counter(row[-1] for row in rejects).items())
        name, line, gauge, _, text, _ = rejects[0]
        notes.append(
            Caution(
                f"Rejected {counted(rejected, 'cell')} ({reasons}), which count as missing and are listed in REJECTS. "
                f"The first is '{text}' for gauge {gauge} in {name}, line {line}."
            )
        )
    gauges = _all_gauges(parts)
    if stations is not None:
        gauges, remarks = placed(gauges, stations)
        notes += remarks
    steps = [step for step in STEPS if any(part.step == step and len(part.mm) for part in parts)]
    if not steps:
        raise InputError(
            f"There is no value in {listing(path.name for path in paths)}: every cell is empty or missing."
        )
    layers = []
    for step in progress.part(0.9, 1).over(steps):
        of_step = [part for part in parts if part.step == step and len(part.mm)]
        layers.append(_layer(of_step, gauges, rule, options.duplicates, rejects, notes))
    return Rainfall(Network.stacked(layers), rejects_frame(rejects), tuple(notes))


def _all_gauges(parts: list[Readings]) -> Stations:
    known: dict[str, tuple[Any, ...]] = {}
    for part in parts:
        own = part.stations
        for name, *row in zip(own.ids, own.names, own.lon, own.lat, own.elevation):
            if name not in known or (np.isnan(known[name][1]) and not np.isnan(row[1])):
                known[name] = tuple(row)
    if len(known) > MAX_GAUGES:
        raise InputError(
            f"The files name {len(known):,} gauges, and the limit is {MAX_GAUGES:,}. Check STATION_COLUMN, or "
            "split them."
        )
    return Stations.of(list(known), *zip(*known.values()))


def _layer(
    parts: list[Readings], gauges: Stations, rule: YearRule, duplicates: str, rejects: list[Any], notes: list[str]
) -> Network:
    step, count = parts[0].step, len(gauges)
    first, last = min(int(part.periods.min()) for part in parts), max(int(part.periods.max()) for part in parts)
    dates = rule.date(np.arange(first, last + 1), step)
    if len(dates) * count > MAX_CELLS:
        raise InputError(
            f"{count:,} gauges from {dates[0]} to {dates[-1]} make {len(dates) * count:,} cells, and the limit is "
            f"{MAX_CELLS:,}. Look for a mistyped year, or import fewer gauges at a time."
        )
    # A gauge's values lie together, as stores and per-gauge statistics read them.
    cells = [gauges.positions(part.stations.ids)[part.gauges] * len(dates) + (part.periods - first) for part in parts]
    values = np.full(count * len(dates), np.nan)
    wet_days = values.copy() if any(part.wet_days is not None for part in parts) else None
    order = slice(None) if duplicates == "last" else slice(None, None, -1)
    for part, at in list(zip(parts, cells))[order]:
        values[at[order]] = part.mm[order]  # the value written last stays
        if wet_days is not None and part.wet_days is not None:
            wet_days[at[order]] = part.wet_days[order]
    losers = [(part, at, np.flatnonzero(values[at] != part.mm)) for part, at in zip(parts, cells)]
    unequal = sum(len(rows) for _, _, rows in losers)
    for part, at, rows in losers:
        listed = []
        for row in rows[: 10 if duplicates == "stop" else MOST_REJECTS_LISTED]:
            gauge, when = gauges.ids[at[row] // len(dates)], rule.text(dates[[at[row] % len(dates)]], step)[0]
            kept, lost, line = values[at[row]], part.mm[row], int(part.lines[row])
            listed.append(f"{part.name}, line {line}: gauge {gauge} has two values for {when} ({kept} and {lost} mm).")
            rejects.append((part.name, line, gauge, when, str(lost), f"a second value; {kept} mm was kept"))
        if listed and duplicates == "stop":
            more = f" There are {unequal:,} such values in all." if unequal > 1 else ""
            raise InputError("\n".join(listed) + f"{more} Remove one, or choose which to keep under DUPLICATES.")
    if unequal:
        notes.append(Caution(f"{counted(unequal, 'repeated value')} differed: the {duplicates} was kept. See REJECTS."))
    if repeats := sum(len(at) for at in cells) - int(np.count_nonzero(~np.isnan(values))) - unequal:
        notes.append(f"{counted(repeats, 'value')} repeated an equal one and counted once.")
    return Network(
        gauges,
        dates,
        values.reshape(count, -1).T,
        step,
        rule,
        None if wet_days is None else wet_days.reshape(count, -1).T,
    )
