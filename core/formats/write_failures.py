"""Why a file cannot be written: found out before the work where that is possible, and said with the way out."""

from __future__ import annotations

import errno
import os
import tempfile
from pathlib import Path

from ..errors import FileInUse, OutputError

_OPEN_ELSEWHERE_ON_WINDOWS = (32, 33)  # its codes for a sharing violation and a lock violation
_NO_PERMISSION = "permission is denied. Choose a place where you may write, or ask for the right."
_NO_FOLDER = "a part of its path is a file, not a folder. Choose another folder."
_CAUSES = {
    errno.ENOSPC: "there is no space left on its disk. Free some, or choose another disk.",
    errno.EDQUOT: "your disk quota is used up. Delete files that you do not need, or choose another disk.",
    errno.EFBIG: "it would be larger than its disk or your account allows a file to be. Choose another disk.",
    errno.EROFS: "its disk is read-only. Choose another disk.",
    errno.EEXIST: _NO_FOLDER,
    errno.ENOTDIR: _NO_FOLDER,
    errno.EACCES: _NO_PERMISSION,
    errno.EPERM: _NO_PERMISSION,
}
_FOLDER_FORMATS = (".gdb",)
_TRIAL_BLOCK_BYTES = 2**16


def failure(path: Path, error: OSError) -> OutputError:
    """What to tell the user of an error that the system gave while this file was being written."""
    if getattr(error, "winerror", None) in _OPEN_ELSEWHERE_ON_WINDOWS:
        return in_use(path)
    cause = _CAUSES.get(error.errno or 0, f"{error.strerror or error}. Choose another place.")
    return OutputError(f"{path} cannot be written: {cause}")


def in_use(path: Path) -> FileInUse:
    """The error for a file that another program holds."""
    return FileInUse(f"{path} cannot be written: it is open in another program. Close it, or choose another name.")


def check_not_protected(path: Path) -> None:
    """Refuse a file that is read-only. One that does not exist passes."""
    if os.path.exists(path) and not os.access(path, os.W_OK):
        raise OutputError(f"{path} cannot be written: it is read-only. Allow writing to it, or choose another name.")


def check_replaceable(path: Path) -> None:
    """Refuse a name whose present file could not be replaced. Nothing is changed."""
    if not os.path.exists(path):
        return
    if not (path.is_file() or (path.is_dir() and path.suffix.lower() in _FOLDER_FORMATS)):
        what = "a folder" if path.is_dir() else "not an ordinary file"
        raise OutputError(f"{path} cannot be written: it is {what}. Give the name of a file.")
    check_not_protected(path)
    try:
        # Windows may let a file be written while GDAL has it open, but not moved, even to its own name.
        real = os.path.realpath(path)
        os.rename(real, real)
    except OSError as error:
        raise failure(path, error) from error


def check_room_for(size: int, folder: Path, *, after: int = 0) -> None:
    """Raise the system's own OSError if a file in this folder cannot grow by `size` bytes, `after` so many.

    This finds the cause when a library has failed without giving one.
    """
    with tempfile.TemporaryFile(dir=folder) as trial:
        trial.seek(after)
        for _ in range(size // _TRIAL_BLOCK_BYTES + 1):
            trial.write(os.urandom(_TRIAL_BLOCK_BYTES))  # a disk may compress zeros to nothing
