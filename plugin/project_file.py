"""Saving a QGIS project whole or not at all."""

from __future__ import annotations

import secrets
import zipfile
import zlib
from pathlib import Path
from typing import Any

from ..core.errors import OutputError
from ..core.formats.files import whole_file
from ..core.formats.write_failures import check_room_for

_TRIAL_BYTES = 2**22  # more than QGIS writes for the sample, before it packs it


def save_project(project: Any, path: Path) -> None:
    """Write a .qgz. QGIS cannot write one into memory, and passes over a write that fails, so it is read back."""
    # The layers' paths are kept relative to the file, so QGIS must write it in its own folder.
    beside = path.with_name(f"{path.stem}-{secrets.token_hex(4)}.part.qgz")
    with whole_file(path) as draft:
        try:
            if not (project.write(str(beside)) and _is_whole(beside)):
                check_room_for(_TRIAL_BYTES, path.parent)
                reason = project.error() or "It was not whole when read back."
                raise OutputError(f"{path} cannot be written. {reason} Check that the temporary folder has space.")
            draft.write_bytes(beside.read_bytes())
        finally:
            beside.unlink(missing_ok=True)


def _is_whole(path: Path) -> bool:
    try:
        with zipfile.ZipFile(path) as archive:
            projects = [archive.read(name) for name in archive.namelist() if name.endswith(".qgs")]
            return archive.testzip() is None and len(projects) == 1 and projects[0].rstrip().endswith(b"</qgis>")
    except (zipfile.BadZipFile, zlib.error, EOFError, FileNotFoundError):
        return False
