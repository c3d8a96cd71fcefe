"""An annual model's matrices as a CSV file."""

from __future__ import annotations

from collections.abc import Mapping, Sequence

import numpy as np

from ...formats.export import csv_line, format_values, joined_rows, row_slices
from ...progress import Progress
from ...results import Document

_DECIMALS = 4


def matrix_file(matrices: Mapping[str, np.ndarray], ids: Sequence[str], progress: Progress) -> Document:
    """The matrices one under another. A line has the matrix's name, the row's gauge, and a column for each gauge."""
    lines = [csv_line(["matrix", "station_id", *ids])]
    for name, matrix in matrices.items():
        starts = np.array([csv_line([name, gauge]).removesuffix(b"\n") for gauge in ids])
        for rows in row_slices(len(ids), len(ids)):
            progress.check()
            lines.append(joined_rows(starts[rows], format_values(matrix[rows].round(_DECIMALS) + 0)))  # + 0 drops -0
    return Document(b"".join(lines).decode(), "csv")
