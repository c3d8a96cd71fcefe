"""Reading a user's file within limits, and writing one whole or not at all."""

from __future__ import annotations

import codecs
import gzip
import io
import os
import re
import secrets
import zlib
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import IO, Callable, Union

from ..errors import InputError
from ..importer.vocabulary import KNOWN_WORDS, plain
from ..progress import Progress
from .limits import check_size

FilePath = Union[str, "os.PathLike[str]"]
GZIP_MAGIC = b"\x1f\x8b"
_MOST_KEPT_UNMEASURED = 1 << 27
_NOT_TEXT = {
    b"PK\x03\x04": "a zip archive or a workbook",
    b"\xd0\xcf\x11\xe0": "an Excel workbook",
    b"SQLite format": "a database",
    b"%PDF": "a PDF",
}
_CODE_PAGES = ("cp1256", "cp1251", "cp1255", "gb18030", "cp932", "cp949", "cp950")


class NotRecords(InputError):
    """A file is not a table of rain. Among the files of a folder or a zip it is passed over, with a note."""


def read_bytes(path: Path, progress: Progress) -> bytes:
    """The file's content, unpacked if it is gzipped."""
    try:
        if not path.is_file():
            raise InputError(f"There is no file {path}. Check its name and folder.")
        size = path.stat().st_size
        check_size(path.name, size, size)
        with path.open("rb") as file:
            return gunzipped(file, path.name, size, progress) if file.peek(2)[:2] == GZIP_MAGIC else file.read()
    except OSError as error:
        raise InputError(f"{path} cannot be read: {error.strerror}. Check its permissions.") from error


def gunzipped(file: IO[bytes], name: str, size: int, progress: Progress) -> bytes:
    """A gzip file's own word on its size cannot be trusted, so a large one is measured before it is kept."""
    try:
        with gzip.open(file) as packed:
            parts, unpacked = [], 0
            while part := packed.read(1 << 24):
                progress.check()
                unpacked += len(part)
                check_size(name, unpacked, size)
                if unpacked <= _MOST_KEPT_UNMEASURED:
                    parts.append(part)
            if unpacked > _MOST_KEPT_UNMEASURED:
                packed.rewind()
                return read_through(packed.read, progress)
        return b"".join(parts)
    except (EOFError, zlib.error, gzip.BadGzipFile) as error:
        raise InputError(f"{name} is a damaged or cut-off gzip file. Fetch or pack it again.") from error


def read_through(read: Callable[[int], bytes], progress: Progress) -> bytes:
    whole = io.BytesIO()
    while part := read(1 << 24):
        progress.check()
        whole.write(part)
    return whole.getvalue()


def as_utf8(data: bytes, name: str, encoding: str | None = None) -> tuple[bytes, str]:
    """The text as UTF-8, and the encoding that it had."""
    for magic, kind in _NOT_TEXT.items():
        if data.startswith(magic):
            raise NotRecords(f"{name} is {kind}, not a text table. Save the table as CSV.")
    given, encoding = encoding, encoding or _guess_encoding(data)
    try:
        if given or encoding != "utf-8":
            data = data.decode(encoding).encode()
    except (UnicodeError, LookupError) as error:
        raise InputError(
            f"{name} cannot be read as {encoding} text. Give its ENCODING, or save it as UTF-8."
        ) from error
    data = data.removeprefix(codecs.BOM_UTF8).rstrip(b"\x1a\x00")
    if b"\x00" in data:
        raise NotRecords(f"{name} is binary or damaged, not a text table. Save the table as CSV.")
    return data, encoding


def _page_of_known_words(data: bytes) -> str | None:
    """The code page in which the most words of another script are ones that we know."""

    def known(page: str) -> int:
        words = set(plain(data[:4000].decode(page, "ignore")).split())
        return sum(not word.isascii() and (len(word) > 1 or word in "年月日") for word in words & KNOWN_WORDS)

    best = max(_CODE_PAGES, key=known)
    return best if known(best) > 1 else None


def _guess_encoding(data: bytes) -> str:
    if data.startswith((codecs.BOM_UTF32_LE, codecs.BOM_UTF32_BE)):
        return "utf-32"
    if data.startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE)):
        return "utf-16"
    for offset, encoding in ((1, "utf-16-le"), (0, "utf-16-be")):
        if len(data) > 8 and data[offset:400:2].count(0) > 0.7 * len(data[offset:400:2]) and data[1 - offset]:
            return encoding
    try:
        if not data.isascii():
            data.decode()
    except UnicodeDecodeError:
        if page := _page_of_known_words(data):
            return page
        # Western words hold an accented letter here and there; Persian and Arabic words are made of high bytes.
        runs = re.findall(rb"[\x80-\xff]+", data[:1_000_000])
        if runs and sum(map(len, runs)) >= 2.5 * len(runs):
            return "cp1256"
        return "latin-1" if re.search(rb"[\x81\x8d\x8f\x90\x9d]", data) else "cp1252"
    return "utf-8"


@contextmanager
def whole_file(path: str | os.PathLike[str]) -> Iterator[Path]:
    """A path to write to, which takes the real one's place only if all goes well."""
    target = Path(path)
    draft = target.with_name(f".{secrets.token_hex(4)}.part{target.suffix}")
    try:
        target.parent.mkdir(parents=True, exist_ok=True)
        yield draft
        os.replace(draft, target)
    except OSError as error:
        raise InputError(
            f"{target} cannot be written: {error.strerror or error}. Close it elsewhere, or choose another place."
        ) from error
    finally:
        if os.path.exists(draft):
            draft.unlink()


def write_text(path: str | os.PathLike[str], text: str) -> None:
    with whole_file(path) as draft:
        draft.write_bytes(text.encode())


def escape_formula(text: str) -> str:
    """Text that a spreadsheet will not run as a formula."""
    return f"'{text}" if text.lstrip("'").startswith(("=", "+", "-", "@", "\t", "\r")) else text


def unescape_formula(text: str) -> str:
    """The inverse of `escape_formula`."""
    return text[1:] if text.startswith("'") and escape_formula(text[1:]) == text else text
