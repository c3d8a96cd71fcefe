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
from ..messages import Caution, listing
from ..network import Network
from ..progress import SILENT, Progress
from ..stations import Stations
from .export import format_values, joined_rows
from .files import FilePath, whole_file

INDEX, MAX_FILES = "pcp.cli", 50_000
_LONGEST_STEM, _MISSING = 46, "-99"
_RESERVED = r"(?i)con|prn|aux|nul|com\d|lpt\d"  # on Windows, with any ending


def _file_names(stations: Stations) -> list[str]:
    names: dict[str, str] = {}
    for at, station_id in enumerate(stations.ids, 1):
        stem = re.sub(r"[^A-Za-z0-9_.-]+", "_", station_id).strip("_.-")[:_LONGEST_STEM] or f"gauge_{at}"
        number, plain = at, stem[: _LONGEST_STEM - 7]
        while stem.lower() in names or re.fullmatch(_RESERVED, stem):
            stem, number = f"{plain}_{number}", number + 1
        names[stem.lower()] = f"{stem}.pcp"
    return list(names.values())


def pcp_notes(stations: Stations, realizations: int = 1) -> list[str]:
    """What will change on the way. What cannot be written is refused."""
    if not stations.located.all():
        names = stations.named(~stations.located)
        raise InputError(f"SWAT+ needs every gauge's place, and {names} has none. Place them, or leave them out.")
    if realizations * len(stations) > MAX_FILES:
        raise InputError(f"This would make over {MAX_FILES:,} files. Lower REALIZATIONS, or choose another FORMAT.")
    notes: list[str] = []
    if renamed := [f"{old} as {new}" for old, new in zip(stations.ids, _file_names(stations)) if new != f"{old}.pcp"]:
        notes.append(
            Caution(f"SWAT+ cannot take every id as a file name, so these were renamed: {listing(renamed, 100)}.")
        )
    if len(flat := np.flatnonzero(np.isnan(stations.elevation))):
        names = stations.named(flat, 100)
        notes.append(Caution(f"With no height, written as {_MISSING}; fill it in before using lapse rates: {names}."))
    return notes


def _files(network: Network, source: str, progress: Progress) -> Iterator[tuple[str, bytes]]:
    """Every day of whole years is written, since SWAT+ reads an omitted one as dry."""
    rule, stations, names = YearRule(), network.stations, _file_names(network.stations)
    first, last = rule.year_of(network.dates[[0, -1]])
    dates = np.arange(*rule.start_of([first, last + 1]))
    years, rain = rule.year_of(dates), network.on(dates.astype(int))
    days = (dates - rule.start_of(years)).astype(int) + 1
    lead = np.array([f"{year:4d} {day:4d}" for year, day in zip(years.tolist(), days.tolist())], dtype="S")
    for at in progress.over(range(len(names))):
        place = (
            repr(float(part[at])).replace("nan", _MISSING) for part in (stations.lat, stations.lon, stations.elevation)
        )
        # SWAT+ skips the title; the import takes from it what a file's name cannot hold.
        title = f"{source} station_id={json.dumps(stations.ids[at])} name={json.dumps(stations.names[at])}"
        head = f"{names[at]}: {title}\nnbyr tstep lat lon elev\n{last - first + 1} 0 {' '.join(place)}\n"
        yield names[at], head.encode() + joined_rows(lead, format_values(rain[:, at], _MISSING)).replace(b",", b" ")
    yield INDEX, "\n".join([f"{INDEX}: {source}", "filename", *sorted(names), ""]).encode()


def write_pcp(
    networks: Iterable[Network], path: FilePath, source: str, several: bool = False, progress: Progress = SILENT
) -> None:
    """Into a zip, or beside the index that `path` names. `several` realizations get a folder each."""
    files = (
        (f"realization_{number}/" * several + name, text)
        for number, network in enumerate(networks, 1)
        for name, text in _files(network, source, progress)
    )
    with ExitStack() as drafts:  # no file takes its place until all are written
        if Path(path).suffix.lower() == ".zip":
            archive = drafts.enter_context(
                zipfile.ZipFile(drafts.enter_context(whole_file(path)), "w", zipfile.ZIP_DEFLATED)
            )
            for name, text in files:
                archive.writestr(name, text)
            return
        for name, text in files:
            drafts.enter_context(whole_file(path if name == INDEX else Path(path).parent / name)).write_bytes(text)
