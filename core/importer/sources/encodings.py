"""A file's bytes as UTF-8 text."""

from __future__ import annotations

import codecs
import re

from ...errors import InputError
from ...options.importing import ENCODING
from ..vocabulary import KNOWN_WORDS, plain

_KINDS_BY_MAGIC = {
    b"PK\x03\x04": "a zip archive or a workbook",
    b"\xd0\xcf\x11\xe0": "an Excel workbook",
    b"SQLite format": "a database",
    b"%PDF": "a PDF",
}
_END_PADDING = b"\x1a\x00"  # DOS's mark for the end of a file, and NUL
# Arabic, Cyrillic, Hebrew, simplified Chinese, Japanese, Korean and traditional Chinese.
_CODE_PAGES = ("cp1256", "cp1251", "cp1255", "gb18030", "cp932", "cp949", "cp950")
_ONE_CHARACTER_WORDS = "年月日"  # year, month and day; any other single character could be a chance match
_FEWEST_KNOWN_WORDS = 2
_UNDEFINED_IN_CP1252 = re.compile(rb"[\x81\x8d\x8f\x90\x9d]")
# How many bytes from a file's start each test looks at.
_BYTES_FOR_UTF16 = 400
_BYTES_FOR_WORDS = 4000
_BYTES_FOR_RUNS = 1_000_000
# In UTF-16, each ASCII character has a zero for its high byte.
_UTF16_SHARE_OF_ZEROS = 0.7
_UTF16_FEWEST_BYTES = 9
# Western words hold an accented letter here and there; Persian and Arabic words are whole runs of high bytes.
_ARABIC_MEAN_RUN = 2.5


class NotRecords(InputError):
    """A file is not a table of rain. Among the files of a folder or a zip it is passed over, with a note."""


def as_utf8(data: bytes, name: str, encoding: str | None = None) -> tuple[bytes, str]:
    """A file's text as UTF-8, and the encoding that it had, which is worked out unless it is given."""
    for magic, kind in _KINDS_BY_MAGIC.items():
        if data.startswith(magic):
            raise NotRecords(f"{name} is {kind}, not a text table. Save the table as CSV.")
    is_given = bool(encoding)
    encoding = encoding or _guess_encoding(data)
    try:
        if is_given or encoding != "utf-8":
            data = data.decode(encoding).encode()
    except (UnicodeError, LookupError) as error:
        raise InputError(
            f"{name} cannot be read as {encoding} text. Give its {ENCODING}, or save it as UTF-8."
        ) from error
    data = data.removeprefix(codecs.BOM_UTF8).rstrip(_END_PADDING)
    if b"\x00" in data:
        raise NotRecords(f"{name} is binary or damaged, not a text table. Save the table as CSV.")
    return data, encoding


def _guess_encoding(data: bytes) -> str:
    if data.startswith((codecs.BOM_UTF32_LE, codecs.BOM_UTF32_BE)):
        return "utf-32"
    if data.startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE)):
        return "utf-16"
    if _is_utf16(data, high_byte=1):
        return "utf-16-le"
    if _is_utf16(data, high_byte=0):
        return "utf-16-be"
    try:
        if not data.isascii():
            data.decode()
    except UnicodeDecodeError:
        return _guess_code_page(data)
    return "utf-8"


def _is_utf16(data: bytes, high_byte: int) -> bool:
    """Whether this is UTF-16 without a byte order mark, with each pair's high byte first (0) or second (1)."""
    if len(data) < _UTF16_FEWEST_BYTES:
        return False
    high_bytes = data[high_byte:_BYTES_FOR_UTF16:2]
    first_low_byte = data[1 - high_byte]
    return high_bytes.count(0) > _UTF16_SHARE_OF_ZEROS * len(high_bytes) and first_low_byte != 0


def _guess_code_page(data: bytes) -> str:
    """The code page that gives the most words that the importer knows; failing that, Arabic or Western."""
    known_words = {page: _count_known_words(data, page) for page in _CODE_PAGES}
    best = max(_CODE_PAGES, key=lambda page: known_words[page])
    if known_words[best] >= _FEWEST_KNOWN_WORDS:
        return best
    runs = re.findall(rb"[\x80-\xff]+", data[:_BYTES_FOR_RUNS])
    if runs and sum(map(len, runs)) >= _ARABIC_MEAN_RUN * len(runs):
        return "cp1256"
    return "latin-1" if _UNDEFINED_IN_CP1252.search(data) else "cp1252"


def _count_known_words(data: bytes, code_page: str) -> int:
    text = data[:_BYTES_FOR_WORDS].decode(code_page, errors="ignore")
    words = [word for word in set(plain(text).split()) & KNOWN_WORDS if not word.isascii()]
    return sum(len(word) > 1 or word in _ONE_CHARACTER_WORDS for word in words)
