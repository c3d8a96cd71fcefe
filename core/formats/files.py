"""Reading a user's file within limits, and writing one whole or not at all."""

from __future__ import annotations

import gzip
import io
import os
import zlib
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import IO, Callable, Union

from ..errors import InputError
from ..progress import Progress
from .drafts import together
from .limits import check_size
from .write_failures import failure

FilePath = Union[str, "os.PathLike[str]"]
GZIP_MAGIC = b"\x1f\x8b"
_CHUNK_BYTES = 2**24  # read between two checks for cancellation
_MOST_BYTES_HELD_UNMEASURED = 2**27
_FORMULA_STARTS = ("=", "+", "-", "@", "\t", "\r")


# Reading


def read_bytes(path: Path, progress: Progress) -> bytes:
    """The file's content, unpacked if it is gzipped."""
    try:
        if not path.is_file():
            raise InputError(f"There is no file {path}. Check its name and folder.")
        size = path.stat().st_size
        check_size(path.name, unpacked=size, packed=size)
        with path.open("rb") as file:
            if file.peek(len(GZIP_MAGIC)).startswith(GZIP_MAGIC):
                return gunzipped(file, path.name, size, progress)
            return file.read()
    except OSError as error:
        raise InputError(f"{path} cannot be read: {error.strerror}. Check its permissions.") from error


def gunzipped(file: IO[bytes], name: str, size: int, progress: Progress) -> bytes:
    """The content of a gzip file of `size` bytes.

    The unpacked size that such a file states cannot be trusted, so a large one is read twice: to measure, then to keep.
    """
    try:
        with gzip.open(file) as packed:
            chunks = []
            unpacked_size = 0
            while chunk := packed.read(_CHUNK_BYTES):
                progress.check()
                unpacked_size += len(chunk)
                check_size(name, unpacked=unpacked_size, packed=size)
                if unpacked_size <= _MOST_BYTES_HELD_UNMEASURED:
                    chunks.append(chunk)
            if unpacked_size > _MOST_BYTES_HELD_UNMEASURED:
                packed.rewind()
                return read_through(packed.read, progress)
        return b"".join(chunks)
    except (EOFError, zlib.error, gzip.BadGzipFile) as error:
        raise InputError(f"{name} is a damaged or cut-off gzip file. Fetch or pack it again.") from error


def read_through(read: Callable[[int], bytes], progress: Progress) -> bytes:
    """All that a file's `read` gives, taken in chunks so that the user can cancel."""
    content = io.BytesIO()
    while chunk := read(_CHUNK_BYTES):
        progress.check()
        content.write(chunk)
    return content.getvalue()


# Writing


@contextmanager
def whole_file(path: FilePath) -> Iterator[Path]:
    """A draft to write to, which takes the file's place only if all goes well: at once, or when a `together` ends.

    It is for writers that raise their errors, as Python's own do. GDAL and Qt must write into memory.
    """
    try:
        with together() as drafts:
            yield drafts.new(Path(path))
    except OSError as error:
        raise failure(Path(path), error) from error


def write_bytes(path: FilePath, content: bytes) -> None:
    """Write a whole file."""
    with whole_file(path) as draft:
        draft.write_bytes(content)


def write_text(path: FilePath, text: str) -> None:
    """Write a whole file in UTF-8, with its line ends as they are."""
    write_bytes(path, text.encode())


def escape_formula(text: str) -> str:
    """Text that a spreadsheet will not run as a formula: if it looks like one, it gets a leading apostrophe."""
    looks_like_formula = text.lstrip("'").startswith(_FORMULA_STARTS)
    return f"'{text}" if looks_like_formula else text


def unescape_formula(text: str) -> str:
    """The inverse of `escape_formula`."""
    unescaped = text.removeprefix("'")
    return unescaped if escape_formula(unescaped) == text else text
