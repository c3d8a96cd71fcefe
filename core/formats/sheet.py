"""A delimited text file as columns of text, whatever its separator, encoding and preamble."""

from __future__ import annotations

import csv
import io
import re
from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import Callable

import numpy as np
import pandas as pd

from ..errors import InputError
from ..progress import SILENT, Progress
from .files import as_utf8, read_bytes, revived

MAX_COLUMNS = 20_100
_HEAD_LINES = 200
_SEPARATORS = ("\t", ";", "|", ",", " ")
_CELLS_AT_A_TIME = 3_000_000


@dataclass(frozen=True, eq=False)
class Column:
    """Cells as positions in a list of distinct texts, so that each text is parsed once."""

    codes: np.ndarray
    texts: list[str]

    @classmethod
    def of(cls, cells: Sequence[str]) -> Column:
        codes, texts = pd.factorize(np.array(cells, dtype=object))
        return cls(codes, [text.strip() for text in texts])

    def __getitem__(self, row: int) -> str:
        return self.texts[self.codes[row]]

    def where(self, test: Callable[[str], object]) -> np.ndarray:
        return np.array([bool(test(text)) for text in self.texts], dtype=bool)[self.codes]

    def take(self, rows: np.ndarray) -> Column:
        codes, used = pd.factorize(self.codes[rows])
        return Column(codes.astype(np.int32), [self.texts[at] for at in used])


@dataclass(frozen=True, eq=False)
class Sheet:
    name: str
    header: list[str]
    columns: list[Column]
    lines: np.ndarray  # each row's line in the file
    preamble: str = ""
    notes: tuple[str, ...] = ()

    def place(self, row: int) -> str:
        return f"{self.name}, line {self.lines[row]}"


HeaderFinder = Callable[[list[list[str]]], int]


def read_sheet(
    path: Path, find_header: HeaderFinder, encoding: str | None = None, progress: Progress = SILENT
) -> Sheet:
    """`find_header` is shown the first rows, and says which holds the titles, or -1."""
    data, encoding = as_utf8(read_bytes(path, progress), path.name, encoding)
    if b"\r" in data:
        data = (
            re.sub(rb"\r+\n?", b"\n", data) if b"\r\r" in data else data.replace(b"\r\n", b"\n").replace(b"\r", b"\n")
        )
    if not data or data.isspace():
        raise InputError(f"{path.name} is empty. Choose a file that holds a table.")
    head = data[:4_000_000].decode(errors="ignore").split("\n", _HEAD_LINES)[:_HEAD_LINES]
    for separator in _separators(head):
        rows = [_split(line, separator) for line in head]
        if (at := find_header(rows)) >= 0:
            break
    else:
        raise InputError(
            f"{path.name} has no row of column titles that Isohyet knows in its first {_HEAD_LINES} lines; it starts "
            f"'{next(line for line in [*head, '?'] if line.strip())[:60]}'. Rainfall needs a 'date' column (or 'year', "
            "'month', 'day'), and a station table needs 'station_id', 'lon' and 'lat'."
        )
    width = max(len(row) for row in rows[at:]) + 1
    if width > MAX_COLUMNS:
        raise InputError(f"{path.name} has {width - 1:,} columns, and the limit is {MAX_COLUMNS:,}. Split it.")
    stream = io.BytesIO(data)
    stream.seek(sum(len(line.encode()) + 1 for line in head[: at + 1]))
    columns = _read_columns(stream, len(data), separator, width, path.name, at + 1, progress)
    notes = () if encoding == "utf-8" else (f"{path.name} was read as {encoding}. If names look wrong, set ENCODING.",)
    lines = np.arange(len(columns[0].codes), dtype=np.int32) + at + 2
    return tidy_sheet(Sheet(path.name, rows[at], columns, lines, "\n".join(head[:at]), notes))


def _split(line: str, separator: str) -> list[str]:
    try:
        cells = next(
            csv.reader([line.strip() if separator == " " else line], delimiter=separator, skipinitialspace=True)
        )
    except csv.Error:
        return [line]
    return [cell.strip() for cell in cells]


def _separators(head: list[str]) -> list[str]:
    """The marks that divide the most lines evenly. A comma may be a decimal mark, so its rivals go first."""
    lines = [line for line in head if line.strip() and not line.startswith("#")][-60:]

    def evenness(separator: str) -> float:
        widths = Counter(len(_split(line, separator)) for line in lines)
        divided = sum(count for width, count in widths.items() if width > 1)
        return divided + max((count for width, count in widths.items() if width > 1), default=0)

    scores = {separator: evenness(separator) for separator in _SEPARATORS}
    best = max(scores.values())
    return [separator for separator in _SEPARATORS if scores[separator] >= 0.6 * best]


def _read_columns(
    stream: io.BytesIO, size: int, separator: str, width: int, name: str, skipped: int, progress: Progress
) -> list[Column]:
    vocabularies: list[dict[str, int]] = [{"": 0} for _ in range(width)]
    parts: list[list[np.ndarray]] = [[np.empty(0, np.int32)] for _ in range(width)]
    try:
        chunks = pd.read_csv(
            stream,
            sep=r"\s+" if separator == " " else separator,
            header=None,
            names=range(width),
            dtype=object,  # as categories, pandas 3.1 would turn 007 into 7
            na_filter=False,
            skip_blank_lines=False,
            skipinitialspace=True,
            chunksize=max(100, _CELLS_AT_A_TIME // width),
            low_memory=False,
        )
        for chunk in chunks:
            progress(stream.tell() / size)
            for known, part, (_, cells) in zip(vocabularies, parts, chunk.items()):
                positions, texts = pd.factorize(cells.to_numpy())
                codes = np.array([known.setdefault(text.strip(), len(known)) for text in texts] + [0], dtype=np.int32)
                part.append(codes[positions])
    except pd.errors.EmptyDataError:
        pass
    except (pd.errors.ParserError, UnicodeDecodeError) as error:
        found = re.search(r"(line|row) (\d+)", str(error))
        place = f"{name}, line {int(found[2]) + skipped + (found[1] == 'row')}" if found else name
        fault = "a quotation mark is never closed" if "EOF" in str(error) else "the row has more cells than the others"
        raise InputError(f"{place}: {fault}. Mend it, and put quotes around text that holds the separator.") from error
    return [Column(np.concatenate(part), list(known)) for part, known in zip(parts, vocabularies)]


def tidy_sheet(sheet: Sheet) -> Sheet:
    """Without empty columns, empty rows, comments and repeats of the header."""
    header = [revived(title) for title in sheet.header] + [""] * (len(sheet.columns) - len(sheet.header))
    kept = [at for at, column in enumerate(sheet.columns) if header[at] or any(column.texts)]
    columns, header = [sheet.columns[at] for at in kept], [header[at] for at in kept]
    filled = np.zeros(len(sheet.lines), dtype=bool)
    repeated = ~filled
    for title, column in zip(header, columns):
        if not filled.all():
            filled |= column.where(bool)
        if repeated.any():
            repeated &= column.where(lambda text, title=title: revived(text.lstrip("\ufeff")) == title)  # type: ignore[misc]
    comments = columns[0].where(lambda text: text == "#" or text.startswith("# "))
    rows = filled & ~repeated & ~comments
    if not rows.any():
        raise InputError(f"{sheet.name} has column titles but no rows under them. Choose a file that holds values.")
    for column in columns:
        if broken := [at for at, text in enumerate(column.texts) if text.count("\n") > 3]:
            row = int(np.argmax(column.codes == broken[0]))
            raise InputError(f"{sheet.place(row)}: a quotation mark swallows the lines after it. Remove or close it.")
    notes = sheet.notes
    if repeats := int((repeated & filled).sum()):
        notes += (f"{sheet.name}: the header is repeated {repeats} times; those lines were passed over.",)
    if not rows.all():
        columns = [column.take(rows) for column in columns]
    return Sheet(sheet.name, header, columns, sheet.lines[rows], sheet.preamble, notes)
