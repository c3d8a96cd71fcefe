"""Estimated rain and its indices at places as CSV, with a row for each period and place."""

from __future__ import annotations

from collections.abc import Iterable, Mapping, Sequence
from pathlib import Path

import numpy as np

from ..field.gridding import STATISTICS, Piece, Steps
from ..progress import Progress
from .export import csv_file, csv_line, format_values, joined_rows

_DECIMALS = 2
# The least that a row takes: an id and a date, a comma and a zero for each value, and what gzip makes of that.
_BYTES_A_ROW = 8
_BYTES_A_VALUE = 2
_BEST_COMPRESSION = 10


def least_series_bytes(places: int, steps: int, members: int, path: Path) -> float:
    """A size that the file will reach even if no rain falls."""
    row_bytes = _BYTES_A_ROW + _BYTES_A_VALUE * (STATISTICS + members)
    return places * steps * row_bytes / (_BEST_COMPRESSION if path.suffix.lower() == ".gz" else 1)


def write_series(pieces: Iterable[Piece], path: Path, *, ids: Sequence[str], steps: Steps, members: int) -> None:
    """Write pieces that come in the order of time. `ids` name their places. What is not estimated is left empty."""
    id_cells = _id_cells(ids)
    dates = np.array(steps.labels, dtype="S")
    member_names = [f"member_{number}" for number in range(1, members + 1)]
    with csv_file(path) as file:
        file.write(csv_line(["station_id", "date", "rain_mm", "p05_mm", "p95_mm", "error_mm", *member_names]))
        for piece in pieces:
            columns = [piece.rain, piece.low, piece.high, piece.error, *piece.members.swapaxes(0, 1)]
            cells = [format_values(column.ravel().astype(float).round(_DECIMALS)) for column in columns]
            file.write(joined_rows(np.tile(id_cells, len(piece.rows)), dates[piece.rows].repeat(len(ids)), *cells))


def write_monthly_columns(
    pieces: Iterable[tuple[Sequence[str], Mapping[str, np.ndarray]]],
    path: Path,
    *,
    id_field: str,
    months: Sequence[str],
    progress: Progress,
) -> None:
    """Write a row for each place and month that has a rain_mm.

    Each piece has some places' ids, and columns shaped (months, places). Rows beyond `months` are left out.
    """
    dates = np.array(months, dtype="S")
    with csv_file(path) as file:
        for number, (ids, columns) in enumerate(pieces):
            if not number:
                file.write(csv_line([id_field, "date", *columns]))
            places, rows = np.nonzero(~np.isnan(columns["rain_mm"][: len(months)].T))
            progress.check()
            if len(rows):
                # Adding zero turns a rounded -0.0 into 0.
                cells = [format_values(column[rows, places].round(_DECIMALS) + 0.0) for column in columns.values()]
                file.write(joined_rows(_id_cells(ids)[places], dates[rows], *cells))


def _id_cells(ids: Sequence[str]) -> np.ndarray:
    return np.array([csv_line([name]).removesuffix(b"\n") + b"," for name in ids])
