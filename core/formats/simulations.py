"""Daily simulations as CSV: realization, date, and a column of millimetres for each gauge or sub-basin.

A simulation may be far larger than memory, so it is written as a stream.
"""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from functools import cache

import numpy as np

from ..daily.depths import MISSING, as_mm
from ..daily.simulation import Simulation
from ..network import Network
from ..progress import Progress
from ..workers import Workers
from .export import csv_file, csv_line, format_values, joined_rows
from .files import FilePath

_DATE_TEXT = "S13"  # bytes enough for a year of seven digits
_DEPTH_TEXT = "S8"  # bytes enough for the longest, ",6553.4"


def write_simulation(
    simulation: Simulation,
    realizations: int,
    path: FilePath,
    progress: Progress,
    workers: Workers = None,
) -> None:
    """Generate so many realizations, numbered from 1, into a file."""
    with csv_file(path) as file:
        file.write(csv_line(["realization", "date", *simulation.model.stations.ids]))
        for lines in simulation.stream(range(1, realizations + 1), _csv_rows, workers, progress):
            file.write(lines)


def write_realizations(realizations: Iterable[Iterable[Network]], path: FilePath, *, ids: Sequence[str]) -> None:
    """Write the same layout from rain in mm that comes in consecutive pieces, with a column for each of `ids`."""
    with csv_file(path) as file:
        file.write(csv_line(["realization", "date", *ids]))
        for number, pieces in enumerate(realizations, start=1):
            file.writelines(_lines(number, piece.dates, format_values(piece.values)) for piece in pieces)


def _csv_rows(realization: int, dates: np.ndarray, tenths: np.ndarray) -> bytes:
    """The lines for one block of a realization, whose rain is in tenths of a millimetre by day and gauge."""
    return _lines(realization, dates, _cell_of_each_depth().take(tenths))


def _lines(realization: int, dates: np.ndarray, cells: np.ndarray) -> bytes:
    realization_cells = np.full(len(dates), b"%d," % realization)
    return joined_rows(realization_cells, dates.astype(_DATE_TEXT), cells)


@cache
def _cell_of_each_depth() -> np.ndarray:
    return format_values(as_mm(np.arange(MISSING + 1))).astype(_DEPTH_TEXT)
