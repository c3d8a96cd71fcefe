"""Daily simulations as CSV: realization, date, and a column a gauge."""

from __future__ import annotations

import csv
import gzip
import io
import re
import zlib
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass
from functools import cache
from pathlib import Path
from typing import IO, Any, Callable

import numpy as np
import pandas as pd

from ..calendars import YearRule, from_parts
from ..daily.depths import MISSING, as_mm
from ..daily.simulation import Simulation
from ..errors import InputError
from ..importer.sources.delimited import split
from ..importer.values.dates import parse_dates
from ..importer.values.numbers import parse_number
from ..importer.vocabulary import columns_for, plain
from ..network import Network
from ..progress import Progress
from ..stations import Stations
from ..workers import Workers
from .export import csv_file, csv_line, format_values, joined_rows
from .files import GZIP_MAGIC, FilePath, unescape_formula

_CELLS_HELD = 30_000_000
_HEAD_CHARACTERS, _HEAD_LINES = 1 << 22, 1000
_REALIZATION_TITLES = ("realization", "realisation", "member", "run", "replicate", "simulation")


@cache
def _cells() -> np.ndarray:
    return format_values(as_mm(np.arange(MISSING + 1))).astype("S8")


def csv_rows(realization: int, dates: np.ndarray, tenths: np.ndarray) -> bytes:
    return joined_rows(np.full(len(dates), b"%d," % realization), dates.astype("S13"), _cells().take(tenths))


def write_simulation(
    simulation: Simulation,
    realizations: int,
    path: FilePath,
    progress: Progress,
    before_keeping: Callable[[], None] = lambda: None,
    workers: Workers = None,
) -> None:
    """If `before_keeping` fails, the file is not kept."""
    with csv_file(path) as file:
        file.write(csv_line(["realization", "date", *simulation.model.stations.ids]))
        for text in simulation.stream(range(1, realizations + 1), csv_rows, workers, progress):
            file.write(text)
        before_keeping()


@dataclass(frozen=True)
class _Layout:
    separator: str
    decimal: str
    header: list[str]
    header_line: int
    date: int
    realization: int | None


def _layout(lines: list[str]) -> _Layout:
    """As Isohyet writes the table, or as a spreadsheet, R or pandas saves it again."""
    for number, line in enumerate(lines):
        for separator in "\t;|,":
            header = [unescape_formula(title) for title in split(line, separator)]
            if len(header) > 1 and (dates := columns_for("date", header)):
                runs = [at for at, title in enumerate(header) if plain(title) in _REALIZATION_TITLES]
                comma = separator != "," and re.search(r"\d,\d", "".join(lines[number + 1 :]))
                return _Layout(separator, "," if comma else ".", header, number + 1, dates[0], next(iter(runs), None))
    raise ValueError("no column is headed date")


@contextmanager
def _opened(path: Path) -> Iterator[tuple[IO[bytes], IO[str], _Layout]]:
    """The file, its text after the header, and its layout."""
    try:
        with path.open("rb") as file:
            unpacked: Any = gzip.open(file) if file.peek(2)[:2] == GZIP_MAGIC else file  # noqa: SIM115
            if (head := unpacked.peek(4)[:4]).startswith((b"CDF", b"\x89HDF", b"PK")):
                raise ValueError("it is NetCDF, a zip or a workbook, not text")
            encoding = "utf-16" if head[:2] in (b"\xff\xfe", b"\xfe\xff") else "utf-8-sig"
            text = io.TextIOWrapper(unpacked, encoding, "replace")
            layout = _layout(text.read(_HEAD_CHARACTERS).splitlines()[:_HEAD_LINES])
            text.seek(0)
            for _ in range(layout.header_line):
                text.readline()
            yield file, text, layout
    except InputError:
        raise
    except (OSError, EOFError, ValueError, zlib.error, csv.Error) as error:
        raise InputError(
            f"{path.name} cannot be read as a simulation: {str(error).strip()[:160].rstrip('.')}. Give a CSV with "
            "realization, date (as 1987-03-04) and a column a gauge, as Simulate daily rainfall writes."
        ) from error


def simulated_gauges(path: FilePath) -> list[str]:
    with _opened(Path(path)) as (_, _, layout):
        return [name for at, name in enumerate(layout.header) if name and at not in (layout.date, layout.realization)]


def _dates(texts: pd.Series, name: str, progress: Progress) -> np.ndarray:
    if texts.str.fullmatch(r"\d{4,7}-\d\d-\d\d").all():  # a simulation's years may pass 9999
        return np.asarray(texts.to_numpy(str).astype("datetime64[D]"))
    codes, distinct = pd.factorize(texts)
    parts = parse_dates(list(distinct), "auto", None, name, progress)[0]
    dates = from_parts(parts[:, 0], parts[:, 1], parts[:, 2], "gregorian")[codes]
    if (unread := np.isnat(dates) | (parts[codes] <= 0).any(axis=1)).any():
        raise ValueError(f"line {texts.index[unread][0]} has '{texts[unread].iloc[0]}', which is not a day")
    return np.asarray(dates)


def _depths(cells: pd.Series, decimal: str) -> np.ndarray:
    if cells.dtype.kind in "fiu":
        return np.asarray(cells, float)
    texts = cells.dropna().astype(str)
    numbers = texts.map({text: parse_number(text, "comma" if decimal == "," else "point") for text in texts.unique()})
    if len(wrong := texts[numbers.isna()]):
        raise ValueError(f"line {wrong.index[0]} has '{wrong.iloc[0][:30]}', which is not a number")
    return np.asarray(numbers.reindex(cells.index), float)


def _rows(text: IO[str], layout: _Layout, ids: Sequence[str]) -> Iterator[tuple[pd.Series, pd.Series, np.ndarray]]:
    """Realizations, dates and rain, a chunk at a time, indexed by line."""
    if twice := [name for name in ids if layout.header.count(name) > 1]:
        raise ValueError(f"two columns are headed {twice[0]}")
    columns, width = [layout.header.index(name) for name in ids], len(layout.header)
    for chunk in pd.read_csv(
        text,
        sep=layout.separator,
        decimal=layout.decimal,
        header=None,
        names=range(width + 1),  # room for a stray cell, which is refused
        dtype=dict.fromkeys(set(range(width + 1)) - set(columns), object),
        low_memory=False,
        skipinitialspace=True,
        skip_blank_lines=False,
        chunksize=max(400, 1_000_000 // width),
    ):
        chunk = chunk.set_axis(chunk.index + layout.header_line + 1).dropna(how="all")
        rain = np.column_stack([_depths(chunk[column], layout.decimal) for column in columns])
        runs = pd.Series("1", chunk.index) if layout.realization is None else chunk[layout.realization]
        for wrong, fault in (
            (chunk[width].notna(), "more cells than the header"),
            (chunk[layout.date].isna() | runs.isna(), "no realization or no date"),
            (((rain < 0) | np.isinf(rain)).any(axis=1), "negative or infinite rain; leave a missing day empty"),
        ):
            if wrong.any():
                raise ValueError(f"line {chunk.index[wrong][0]} has {fault}")
        if len(chunk):
            yield runs, chunk[layout.date], rain


def _network(parts: list[tuple[np.ndarray, np.ndarray]], stations: Stations, rule: YearRule) -> Network:
    dates, rain = (np.concatenate(each) for each in zip(*parts))
    rows = (dates - dates.min()).astype(int)
    if rows.max() > 13 * len(rows):
        raise ValueError("the dates of a realization are too far apart to be days")
    if (counts := np.bincount(rows)).max() > 1:
        raise ValueError(f"one realization has {dates.min() + counts.argmax()} twice")
    values = np.full((len(counts), len(stations)), np.nan)
    values[rows] = rain
    return Network(stations, dates.min() + np.arange(len(values)), values, "daily", rule)


def read_simulation(
    path: FilePath, ids: Sequence[str], rule: YearRule, years: int, progress: Progress
) -> Iterator[Network]:
    """Each realization in turn. One too long to hold comes in parts, each a multiple of `years` long."""
    stations, path = Stations.of(ids), Path(path)
    parts: list[tuple[np.ndarray, np.ndarray]] = []
    current, seen = None, set()
    with _opened(path) as (file, text, layout):
        for runs, texts, rain in _rows(text, layout, ids):
            progress(file.tell() / path.stat().st_size)
            dates = _dates(texts, path.name, Progress(cancelled=progress.cancelled))
            for number, rows in runs.groupby(runs, sort=False).indices.items():
                if number != current and number in seen:
                    raise ValueError(f"realization {number} comes in parts; sort the rows by realization, then date")
                if parts and number != current:
                    yield _network(parts, stations, rule)
                    parts = []
                seen.add(current := number)
                parts.append((dates[rows], rain[rows]))
                first, last = rule.year_of([parts[0][0][0], parts[-1][0][-1]])
                if sum(each.size for _, each in parts) > _CELLS_HELD and last - first >= years:
                    held, cut = _network(parts, stations, rule), first + (last - first) // years * years
                    yield held.between(None, cut - 1)
                    parts = [((rest := held.between(cut, None)).dates, rest.values)]
        if parts:
            yield _network(parts, stations, rule)
