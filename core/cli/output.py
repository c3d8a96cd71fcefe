"""How the command hands over results: notes to standard error, files to a folder, their names to standard output."""

from __future__ import annotations

import sys
from collections.abc import Collection
from pathlib import Path

from ..formats.files import whole_file
from ..messages import Note, is_warning
from ..results import Document, Output, Raster
from ..running.execution import Results
from ..running.standalone import write_output


def tell(note: Note) -> None:
    """Print a note on standard error."""
    print(f"warning: {note}" if is_warning(note) else note, file=sys.stderr)


def _endings(output: Output) -> list[str]:
    """Points are written for a spreadsheet as well as for a GIS."""
    if isinstance(output, Raster):
        return ["tif"]
    if isinstance(output, Document):
        return [output.suffix]
    return {"": ["csv"], "Point": ["csv", "gpkg"]}.get(output.geometry_type, ["gpkg"])


def write_into_folder(results: Results, folder: Path, stem: str, *, without: Collection[str] = ()) -> None:
    """Write a run's outputs and pictures under names that start with `stem`, and print those."""
    for name, output in results.outputs.items():
        if name in without:
            continue
        file_stem = stem if name == "OUTPUT" else f"{stem}_{name.lower()}"
        for ending in _endings(output):
            path = folder / f"{file_stem}.{ending}"
            write_output(output, path)
            print(path)
    for name, draw in results.pictures.items():
        path = folder / f"{stem}_{name}.png"
        with whole_file(path) as draft:
            draft.write_bytes(draw())
        print(path)
