"""Several files that are one output: in a zip, or side by side. None takes its place until all are written."""

from __future__ import annotations

import zipfile
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

from ..errors import InputError
from ..options.simulation import FORMAT, REALIZATIONS
from .drafts import Drafts, together
from .files import FilePath
from .write_failures import failure

MAX_FILES = 50_000


class FileSet:
    """Files beside `target`. They grow by turns, so that a long series of many sites is never held whole."""

    def __init__(self, target: Path, drafts: Drafts) -> None:
        self._target = target
        self._new = drafts.new
        self._drafts: dict[str, Path] = {}

    def append(self, name: str, content: bytes) -> None:
        """Add to the end of a file, which starts empty. Its `name` may begin with a folder."""
        if name not in self._drafts:
            self._drafts[name] = self._new_draft(name)
        with self._drafts[name].open("ab") as file:
            file.write(content)

    def set_aside(self) -> None:
        """Say that the files so far are complete."""
        self._drafts.clear()

    def _new_draft(self, name: str) -> Path:
        return self._new(self._target.parent / name)


class _ZippedFileSet(FileSet):
    """A zip takes one file at a time, so the files wait in a scratch folder until they are complete."""

    def __init__(self, target: Path, drafts: Drafts, archive: zipfile.ZipFile) -> None:
        super().__init__(target, drafts)
        self._archive = archive
        self._scratch = drafts.folder_beside(target)

    def set_aside(self) -> None:
        for name, draft in self._drafts.items():
            self._archive.write(draft, name)
            draft.unlink()
        super().set_aside()

    def _new_draft(self, name: str) -> Path:
        return self._scratch / f".member-{len(self._drafts)}"


def check_file_count(count: int) -> None:
    """Refuse more files than a folder or a zip can well hold."""
    if count > MAX_FILES:
        raise InputError(f"This would make over {MAX_FILES:,} files. Lower {REALIZATIONS}, or choose another {FORMAT}.")


def is_zip(path: FilePath) -> bool:
    """Whether an output of this name holds its files, and does not lie among them."""
    return Path(path).suffix.lower() == ".zip"


@contextmanager
def file_set(path: FilePath) -> Iterator[FileSet]:
    """Files to write into the zip of this name, or else into the folder that holds this name."""
    target = Path(path)
    try:
        with together() as drafts:
            if is_zip(target):
                with zipfile.ZipFile(drafts.new(target), "w", zipfile.ZIP_DEFLATED) as archive:
                    files = _ZippedFileSet(target, drafts, archive)
                    yield files
                    files.set_aside()
            else:
                yield FileSet(target, drafts)
    except OSError as error:
        raise failure(target, error) from error
