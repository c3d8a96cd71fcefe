"""How the command hands over results: notes to standard error, files to a folder, their names to standard output."""

from __future__ import annotations

import sys
from collections.abc import Iterable
from pathlib import Path

from ..formats.export import write_table
from ..formats.files import whole_file, write_text
from ..formats.rasters import write_raster
from ..formats.vectors import write_vector
from ..messages import is_warning
from ..results import Document, Outcome, Raster


def tell(notes: Iterable[str]) -> None:
    for note in notes:
        print(f"warning: {note}" if is_warning(note) else note, file=sys.stderr)


def write_outputs(outcome: Outcome, folder: Path, job: str) -> None:
    for name, output in outcome.outputs.items():
        stem = job if name == "OUTPUT" else f"{job}_{name.lower()}"
        if isinstance(output, Raster):
            write_raster(output, path := folder / f"{stem}.tif")
        elif isinstance(output, Document):
            write_text(path := folder / f"{stem}.{output.suffix}", output.text)
        else:
            if output.geometry_type in ("", "Point"):
                write_table(output, path := folder / f"{stem}.csv")
            if output.geometry_type:
                write_vector(output, path := folder / f"{stem}.gpkg")
        print(path)
    for name, draw in outcome.pictures.items():
        with whole_file(path := folder / f"{job}_{name}.png") as draft:
            draft.write_bytes(draw())
        print(path)
