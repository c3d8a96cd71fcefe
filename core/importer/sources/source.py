"""One file to read, on disk or in a zip."""

from __future__ import annotations

from dataclasses import dataclass, replace
from functools import partial
from pathlib import Path, PurePosixPath
from typing import Callable

from ...formats.files import read_bytes
from ...progress import Progress


@dataclass(frozen=True)
class Source:
    """A file whose bytes are fetched, and unpacked, only when `read` is called."""

    name: str  # as messages show it, with the folders and zips that it was found in
    read: Callable[[Progress], bytes]
    size: int  # in bytes
    is_chosen: bool  # named by the user, not found in a folder or a zip
    label: str = ""  # for a gauge that the file does not name

    @property
    def path(self) -> PurePosixPath:
        """Its name as a path."""
        return PurePosixPath(self.name)

    @property
    def suffix(self) -> str:
        """In lower case: that of both rain.csv and rain.CSV.gz is .csv."""
        return self._unpacked_path.suffix.lower()

    @property
    def stem(self) -> str:
        """Its name without folders and suffix."""
        return self._unpacked_path.stem

    @property
    def _unpacked_path(self) -> PurePosixPath:
        return PurePosixPath(self.name[: -len(".gz")] if self.name.lower().endswith(".gz") else self.name)


def file_source(path: Path, name: str | None = None, is_chosen: bool = True) -> Source:
    """A file on disk."""
    size = path.stat().st_size if path.is_file() else 0
    source = Source(name or path.name, read=partial(read_bytes, path), size=size, is_chosen=is_chosen)
    return replace(source, label=source.stem)
