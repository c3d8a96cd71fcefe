"""Daily rain as SWAT+ .pcp files, with their index pcp.cli."""

from __future__ import annotations

import json
import re
import zipfile
from collections.abc import Iterable, Iterator
from contextlib import ExitStack
from pathlib import Path

import numpy as np

from ..calendars import YearRule
from ..errors import InputError
from ..messages import listing, warning
from ..network import Network
from ..options.simulation import FORMAT, REALIZATIONS
from ..progress import SILENT, Progress
from ..stations import Stations
from .export import format_values, joined_rows
from .files import FilePath, whole_file

INDEX = "pcp.cli"
MAX_FILES = 50_000
_MISSING = "-99"
_LONGEST_STEM = 46  # with .pcp, a name of 50 characters
_ROOM_FOR_NUMBER = 7  # at the end of a stem that must be made distinct
_RESERVED_STEMS = re.compile(r"con|prn|aux|nul|com\d|lpt\d", re.IGNORECASE)  # on Windows, with any ending
_MOST_GAUGES_NAMED = 100  # in a note


def pcp_notes(stations: Stations, realizations: int = 1) -> list[str]:
    """Warnings of what writing these gauges will change. What cannot be written at all is refused."""
    if not stations.located.all():
        names = stations.named(~stations.located)
        raise InputError(f"SWAT+ needs every gauge's place, and {names} has none. Place them, or leave them out.")
    if realizations * len(stations) > MAX_FILES:
        raise InputError(f"This would make over {MAX_FILES:,} files. Lower {REALIZATIONS}, or choose another {FORMAT}.")
    notes: list[str] = []
    renamed = [
        f"{station_id} as {file_name}"
        for station_id, file_name in zip(stations.ids, _file_names(stations))
        if file_name != f"{station_id}.pcp"
    ]
    if renamed:
        names = listing(renamed, _MOST_GAUGES_NAMED)
        text = f"SWAT+ cannot take every id as a file name, so these were renamed: {names}."
        notes.append(warning("files_renamed", text))
    without_height = np.isnan(stations.elevation)
    if without_height.any():
        names = stations.named(without_height, _MOST_GAUGES_NAMED)
        text = f"With no height, written as {_MISSING}; fill it in before using lapse rates: {names}."
        notes.append(warning("heights_missing", text))
    return notes


def write_pcp(
    networks: Iterable[Network], path: FilePath, source: str, several: bool = False, progress: Progress = SILENT
) -> None:
    """Write a file for each gauge and their index: into a zip, or else beside the index that `path` names.

    `source` goes into each title line. With `several`, each network is a realization, and gets a folder of its own.
    """
    target = Path(path)
    files = _files_of_all(networks, source, several, progress)
    if target.suffix.lower() == ".zip":
        with whole_file(target) as draft, zipfile.ZipFile(draft, "w", zipfile.ZIP_DEFLATED) as archive:
            for name, content in files:
                archive.writestr(name, content)
        return
    with ExitStack() as drafts:  # no file takes its place until all are written
        for name, content in files:
            draft = drafts.enter_context(whole_file(target if name == INDEX else target.parent / name))
            draft.write_bytes(content)


def _files_of_all(
    networks: Iterable[Network], source: str, several: bool, progress: Progress
) -> Iterator[tuple[str, bytes]]:
    for number, network in enumerate(networks, start=1):
        folder = f"realization_{number}/" if several else ""
        for name, content in _files(network, source, progress):
            yield folder + name, content


def _files(network: Network, source: str, progress: Progress) -> Iterator[tuple[str, bytes]]:
    """Each file's name and content. Every day of whole years is written, since SWAT+ reads an omitted one as dry."""
    gregorian = YearRule()
    first_year, last_year = gregorian.year_of(network.dates[[0, -1]])
    dates = np.arange(*gregorian.start_of([first_year, last_year + 1]))
    years = gregorian.year_of(dates)
    days_of_year = (dates - gregorian.start_of(years)).astype(int) + 1
    day_cells = np.array([f"{year:4d} {day:4d}" for year, day in zip(years.tolist(), days_of_year.tolist())], dtype="S")
    rain = network.on(dates.astype(int))
    file_names = _file_names(network.stations)
    for gauge, file_name in enumerate(progress.over(file_names)):
        head = _head(network.stations, gauge, title=f"{file_name}: {source}", year_count=last_year - first_year + 1)
        days = joined_rows(day_cells, format_values(rain[:, gauge], _MISSING)).replace(b",", b" ")
        yield file_name, head.encode() + days
    yield INDEX, "\n".join([f"{INDEX}: {source}", "filename", *sorted(file_names), ""]).encode()


def _head(stations: Stations, gauge: int, *, title: str, year_count: int) -> str:
    """A file's first three lines. SWAT+ skips the title; our import takes from it what a file's name cannot hold."""
    identity = f"station_id={json.dumps(stations.ids[gauge])} name={json.dumps(stations.names[gauge])}"
    place = (stations.lat[gauge], stations.lon[gauge], stations.elevation[gauge])
    place_text = " ".join(_MISSING if np.isnan(value) else repr(float(value)) for value in place)
    return f"{title} {identity}\nnbyr tstep lat lon elev\n{year_count} 0 {place_text}\n"


def _file_names(stations: Stations) -> list[str]:
    """For each gauge, a name as near to its id as every system allows. They differ by more than their case."""
    names = []
    taken = set()
    for position, station_id in enumerate(stations.ids, start=1):
        cleaned = re.sub(r"[^A-Za-z0-9_.-]+", "_", station_id).strip("_.-")
        wanted = cleaned[:_LONGEST_STEM] or f"gauge_{position}"
        stem = wanted
        number = position
        while stem.lower() in taken or _RESERVED_STEMS.fullmatch(stem):
            stem = f"{wanted[: _LONGEST_STEM - _ROOM_FOR_NUMBER]}_{number}"
            number += 1
        taken.add(stem.lower())
        names.append(f"{stem}.pcp")
    return names
