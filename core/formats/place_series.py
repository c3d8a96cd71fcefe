"""Estimated rain at places as CSV, with a row for each period and place."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from pathlib import Path

import numpy as np

from ..field.gridding import STATISTICS, Piece, Steps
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
    id_cells = np.array([csv_line([name]).removesuffix(b"\n") + b"," for name in ids])
    dates = np.array(steps.labels, dtype="S")
    member_names = [f"member_{number}" for number in range(1, members + 1)]
    with csv_file(path) as file:
        file.write(csv_line(["station_id", "date", "rain_mm", "p05_mm", "p95_mm", "error_mm", *member_names]))
        for piece in pieces:
            columns = [piece.rain, piece.low, piece.high, piece.error, *piece.members.swapaxes(0, 1)]
            cells = [format_values(column.ravel().astype(float).round(_DECIMALS)) for column in columns]
            file.write(joined_rows(np.tile(id_cells, len(piece.rows)), dates[piece.rows].repeat(len(ids)), *cells))
