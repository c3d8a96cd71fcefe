"""Daily simulations as CSV: realization, date, and a column a gauge."""

from __future__ import annotations

import csv
import gzip
import zlib
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from functools import cache
from pathlib import Path
from typing import IO, Any, Callable

import numpy as np
import pandas as pd

from ..calendars import YearRule
from ..daily.depths import MISSING, as_mm
from ..daily.simulation import Simulation
from ..errors import InputError
from ..network import Network, Stations
from ..progress import Progress
from ..workers import Workers
from .export import csv_file, csv_line, joined_rows, spelt
from .files import revived
from .rainfall import FilePath

_CELLS_HELD = 30_000_000


@cache
def _cells() -> np.ndarray:
    return spelt(as_mm(np.arange(MISSING + 1))).astype("S8")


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


@contextmanager
def _opened(path: Path) -> Iterator[tuple[IO[bytes], Any, list[str]]]:
    """The file, its text after the header, and the header."""
    try:
        with path.open("rb") as file:
            text: Any = gzip.open(file) if file.peek(2)[:2] == b"\x1f\x8b" else file  # noqa: SIM115
            header = [revived(title) for title in next(csv.reader([text.readline(1 << 22).decode("utf-8-sig")]), [])]
            if "date" not in header[:2] or len(header) < 2 + ("realization" in header[:2]):
                raise ValueError("it does not start with the columns realization and date")
            yield file, text, header
    except InputError:
        raise
    except (OSError, EOFError, ValueError, zlib.error, csv.Error) as error:
        raise InputError(
            f"{path.name} cannot be read as a simulation: {str(error).strip()[:120]}. Give a comma-separated file with "
            "realization, date (as 1987-03-04) and a column a gauge, as Simulate daily rainfall writes."
        ) from error


def simulated_gauges(path: FilePath) -> list[str]:
    with _opened(Path(path)) as (_, _, header):
        return header[1 + ("realization" in header[:2]) :]


def read_simulation(
    path: FilePath, ids: Sequence[str], rule: YearRule, years: int, progress: Progress
) -> Iterator[Network]:
    """Each realization in turn. One too long to hold comes in parts, each a multiple of `years` long."""
    stations, path = Stations.of(ids), Path(path)

    def network(parts: list[tuple[np.ndarray, np.ndarray]]) -> Network:
        dates, rain = (np.concatenate(each) for each in zip(*parts))
        rows = (dates - dates[0]).astype(int)
        if np.isnat(dates).any() or (np.diff(rows) <= 0).any() or rows[-1] > 13 * len(rows):
            raise ValueError("the dates of a realization are not days in order")
        if (rain < 0).any() or np.isinf(rain).any():
            raise ValueError("it has negative or infinite rain")
        values = np.full((rows[-1] + 1, len(ids)), np.nan)
        values[rows] = rain
        return Network(stations, dates[0] + np.arange(len(values)), values, "daily", rule)

    with _opened(path) as (file, text, header):
        date, numbered, columns = (
            header.index("date"),
            "realization" in header[:2],
            [header.index(name, 1) for name in ids],
        )
        types = {**dict.fromkeys(columns, float), date: object}
        parts: list[tuple[np.ndarray, np.ndarray]] = []
        current = None
        for chunk in pd.read_csv(
            text, header=None, names=range(len(header)), dtype=types, chunksize=max(400, 1_000_000 // len(header))
        ):
            progress(file.tell() / path.stat().st_size)
            for number, rows in chunk.groupby(1 - date, sort=False) if numbered else [(1, chunk)]:
                if parts and number != current:
                    yield network(parts)
                    parts = []
                current = number
                parts.append((rows[date].to_numpy(str).astype("datetime64[D]"), rows[columns].to_numpy()))
                first, last = rule.year_of([parts[0][0][0], parts[-1][0][-1]])
                if sum(rain.size for _, rain in parts) > _CELLS_HELD and last - first >= years:
                    held, cut = network(parts), first + (last - first) // years * years
                    yield held.between(None, cut - 1)
                    parts = [((rest := held.between(cut, None)).dates, rest.values)]
        if parts:
            yield network(parts)
