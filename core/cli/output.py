"""How the command hands over results: notes to standard error, files to a folder, their names to standard output."""

from __future__ import annotations

import sys
from collections.abc import Collection, Mapping
from pathlib import Path
from typing import Any

from ..formats.drafts import check_folder
from ..formats.files import write_bytes
from ..formats.write_failures import check_replaceable
from ..messages import Note, is_warning
from ..options.declaration import Algorithm
from ..results import Document, Outcome, Output, Raster
from ..running.standalone import StandaloneCall, write_output

_ENDINGS = ("tif", "csv", "gpkg", "html", "json")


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


class FolderCall(StandaloneCall):
    """A call that also writes all its outputs and pictures into a folder, and prints their names.

    Those start with `stem`. The outputs that `without` names are left out.
    """

    def __init__(
        self,
        algorithm: Algorithm,
        options: Mapping[str, Any],
        *,
        folder: Path,
        stem: str,
        without: Collection[str] = (),
        **more: Any,
    ) -> None:
        super().__init__(algorithm, options, **more)
        self._folder = folder
        self._stem = stem
        self._without = without
        self._paths: list[Path] = []
        for name in sorted(self.wanted().difference(without)):
            check_folder(self._file(name, "csv"))
            for ending in _ENDINGS:
                check_replaceable(self._file(name, ending))

    def _file(self, name: str, ending: str) -> Path:
        stem = self._stem if name == "OUTPUT" else f"{self._stem}_{name.lower()}"
        return self._folder / f"{stem}.{ending}"

    def write_all(self, outcome: Outcome) -> None:
        super().write_all(outcome)
        for name, output in outcome.outputs.items():
            if name not in self._without:
                for ending in _endings(output):
                    self._paths.append(self._file(name, ending))
                    write_output(output, self._paths[-1])
        for name, draw in outcome.pictures.items():
            self._paths.append(self._file(name, "png"))
            write_bytes(self._paths[-1], draw())

    def finish(self) -> None:
        for path in self._paths:
            print(path)
