"""Outputs that are too large for memory, and so are written by the job itself."""

from __future__ import annotations

import shutil
from collections.abc import Mapping
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

from ...errors import InputError
from ...results import Outcome


@dataclass(frozen=True)
class WrittenFile:
    """A finished file. If it is a NetCDF grid, it names the variable to show and has a style for it."""

    path: Path
    variable: str = ""
    style: dict[str, Any] = field(default_factory=dict)


@dataclass(frozen=True, eq=False, repr=False)
class FileOutcome(Outcome):
    """The outcome of a job that has written `files`, by their outputs' names. They are drafts until the run ends."""

    files: dict[str, WrittenFile] = field(default_factory=dict)


def check_room(sizes: Mapping[Path, float], advice: str) -> None:
    """Refuse files of these sizes in bytes if they will not fit their disks. `advice` says how to make them smaller."""
    needed: dict[int, float] = {}  # by disk
    for path, size in sizes.items():
        folder = next(parent for parent in path.absolute().parents if parent.is_dir())
        disk = folder.stat().st_dev
        needed[disk] = needed.get(disk, 0) + size
        free = shutil.disk_usage(folder).free
        if needed[disk] > free:
            raise InputError(
                f"This needs at least {_size(needed[disk])}, and {folder} has {_size(free)} free. {advice}"
            )


def _size(count: float) -> str:
    return f"{count / 1e9:,.1f} GB" if count >= 1e9 else f"{count / 1e6:,.2f} MB"
