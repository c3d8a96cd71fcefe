"""Records and tables as CSV."""

from __future__ import annotations

import csv
import gzip
import io
import os
from collections.abc import Iterable, Iterator, Sequence
from contextlib import contextmanager
from typing import IO

import numpy as np
import pandas as pd

from ..calendars import to_parts
from ..network import Network
from ..progress import SILENT, Progress
from ..results import Table
from .files import escape_formula, whole_file

_CELLS_AT_A_TIME = 1_000_000


def csv_line(cells: Iterable[object]) -> bytes:
    line = io.StringIO()
    csv.writer(line, lineterminator="\r\n").writerow(
        [escape_formula(cell) if isinstance(cell, str) else cell for cell in cells]
    )
    return line.getvalue()[:-2].encode() + b"\n"


@contextmanager
def csv_file(path: str | os.PathLike[str]) -> Iterator[IO[bytes] | gzip.GzipFile]:
    """Gzipped if the name ends in .gz."""
    with whole_file(path) as draft, draft.open("wb") as file:
        if draft.suffix.lower() == ".gz":
            with gzip.GzipFile("", "wb", 4, file, mtime=0) as packed:
                yield packed
        else:
            yield file


def format_values(values: np.ndarray, missing: str = "") -> np.ndarray:
    """Each value as a comma and its shortest exact text, in bytes of one width, padded with NUL."""
    codes, distinct = pd.factorize(values.ravel())
    texts = [f",{value!r}".removesuffix(".0") for value in distinct.tolist()] + [f",{missing}"]
    return np.array(texts, dtype="S")[codes].reshape(values.shape)


def joined_rows(*parts: np.ndarray) -> bytes:
    """Lines made of byte-string arrays that have a row a line; far quicker than formatting cell by cell."""
    rows = len(parts[0])
    blocks = [np.ascontiguousarray(part).view(np.uint8).reshape(rows, -1) for part in parts]
    return np.hstack([*blocks, np.full((rows, 1), ord("\n"), np.uint8)]).tobytes().translate(None, b"\0")


def write_records(
    network: Network, path: str | os.PathLike[str], layout: str, day_calendar: str, progress: Progress = SILENT
) -> None:
    """Days are dated in `day_calendar`; months and years by their first day, in the network's own calendar."""
    calendar = day_calendar if network.step == "daily" else network.rule.calendar
    parts = zip(*(part.tolist() for part in to_parts(network.dates, calendar)))
    dates = np.array([f"{year:04d}-{month:02d}-{day:02d}" for year, month, day in parts], dtype="S")
    with csv_file(path) as file:
        if layout == "wide":
            file.write(csv_line(["date", *network.stations.ids]))
            rows = max(1, _CELLS_AT_A_TIME // len(network.stations))
            for start in progress.over(range(0, len(dates), rows)):
                file.write(
                    joined_rows(dates[start : start + rows], format_values(network.values[start : start + rows]))
                )
            return
        counts: Sequence[np.ndarray] = () if network.wet_days is None else (network.wet_days,)
        file.write(csv_line(["station_id", "date", "rain_mm", *(["wet_days"] if counts else [])]))
        for at in progress.over(range(len(network.stations))):
            if (seen := ~np.isnan(network.values[:, at])).any():
                name = np.full(seen.sum(), csv_line([network.stations.ids[at]])[:-1] + b",")
                file.write(
                    joined_rows(
                        name, dates[seen], *(format_values(part[seen, at]) for part in (network.values, *counts))
                    )
                )


def write_table(table: Table, path: str | os.PathLike[str]) -> None:
    with csv_file(path) as file:
        file.write(csv_line(table.frame.columns))
        file.writelines(csv_line(row) for row in table.rows())
