"""Delimited text as columns."""

from __future__ import annotations

import csv
import io
import re
from collections import Counter
from typing import Callable

import numpy as np
import pandas as pd

from ...errors import InputError
from ...formats.limits import check_table
from ...progress import Progress
from .sheet import Column, Row

SEPARATOR_MARKS = {"tab": "\t", "semicolon": ";", "bar": "|", "comma": ",", "space": " "}
_CELLS_AT_A_TIME = 2_000_000
Watch = Callable[[list[dict[str, int]]], None]


def split(line: str, separator: str) -> Row:
    if separator == " ":
        line = line.replace("\t", " ").strip()
    try:
        cells = next(csv.reader([line], delimiter=separator, skipinitialspace=True))
    except csv.Error:
        return [line]
    return [cell.strip() for cell in cells]


def likely_separators(head: list[str]) -> list[str]:
    """The marks that divide the most lines evenly. A comma may be a decimal mark, so its rivals go first."""
    lines = [line[:5000] for line in head if line.strip() and not line.startswith("#")][-60:]

    def evenness(separator: str) -> float:
        widths = Counter(len(split(line, separator)) for line in lines)
        divided = sum(count for width, count in widths.items() if width > 1)
        return divided + max((count for width, count in widths.items() if width > 1), default=0)

    scores = {separator: evenness(separator) for separator in SEPARATOR_MARKS.values()}
    best = max(scores.values())
    return [separator for separator, score in scores.items() if score >= 0.5 * best]


def _distinct(cells: np.ndarray) -> tuple[np.ndarray, list[str]]:
    """Each cell's position in a list of texts. The parser makes one object of equal texts, and addresses are far
    quicker to compare than strings; where it does not, a text is only listed twice."""
    positions, addresses = pd.factorize(np.frombuffer(cells.tobytes(), dtype=np.intp))
    rows = np.empty(len(addresses), dtype=np.intp)
    rows[positions] = np.arange(len(cells))
    return positions, [text if isinstance(text, str) else "" for text in cells[rows].tolist()]


def read_columns(
    data: bytes, skipped: int, separator: str, width: int, name: str, progress: Progress, watch: Watch | None = None
) -> list[Column]:
    """The lines after the first `skipped`. `watch` is shown each column's distinct texts as they grow."""
    check_table(name, rows := data.count(b"\n") - skipped, width)
    stream = io.BytesIO(data + b"\n\n" if rows < 3 else data)  # older pandas does not pad a lone short row
    for _ in range(skipped):
        stream.readline()
    width += 1  # room for a stray cell, which is then refused with its line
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
            progress(min(1, stream.tell() / len(data)))
            for known, part, (_, cells) in zip(vocabularies, parts, chunk.items()):
                positions, texts = _distinct(cells.to_numpy())
                codes = np.array([known.setdefault(text.strip(), len(known)) for text in texts], dtype=np.int32)
                part.append(codes[positions])
            if watch:
                watch(vocabularies)
    except pd.errors.EmptyDataError:
        pass
    except (pd.errors.ParserError, UnicodeDecodeError) as error:
        found = re.search(r"(line|row) (\d+)", str(error))
        place = f"{name}, line {int(found[2]) + skipped + (found[1] == 'row')}" if found else name
        fault = "a quotation mark is never closed" if "EOF" in str(error) else "the row has more cells than the others"
        raise InputError(f"{place}: {fault}. Mend it, and put quotes around text that holds the separator.") from error
    return [Column(np.concatenate(parts.pop(0)), list(known)) for known in vocabularies]
