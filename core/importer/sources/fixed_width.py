"""Columns that are told apart by where they stand in a line."""

from __future__ import annotations

import re
from collections.abc import Sequence
from itertools import accumulate
from operator import itemgetter

import numpy as np

from ...formats.limits import check_table
from ...progress import Progress
from .sheet import Row

_TWO_NUMBERS = re.compile(r"[-+]?[\d.,]+(?:\s+[-+]?[\d.,]+|-[\d.]*\.\d+)+")
_SAMPLED_LINES = 20_000


def starts_of(widths: Sequence[int]) -> list[int]:
    return [0, *accumulate(widths)]


def _slices(starts: Sequence[int]) -> list[slice]:
    """The last takes the rest of the line."""
    return [slice(start, end) for start, end in zip(starts, [*starts[1:], None])]


def cut(line: str, starts: Sequence[int]) -> Row:
    return [line[part].strip() for part in _slices(starts)]


def as_tabbed(lines: list[str], starts: Sequence[int], name: str, progress: Progress) -> bytes:
    check_table(name, len(lines), len(starts))
    cells, parts = itemgetter(*_slices(starts), slice(0)), []
    step = 1_000_000 // len(starts)
    for first in range(0, len(lines), step):
        progress.check()
        parts.append("".join("\t".join(cells(line))[:-1] + "\n" for line in lines[first : first + step]))
    return "".join(parts).replace('"', "").encode()


def ruled_starts(head: list[str]) -> list[int]:
    """Where the columns start, if their titles are underlined with dashes and no cell runs over."""
    for at, line in enumerate(head[1:], 1):
        if re.fullmatch(r" *[-=]{2,}( +[-=]{2,})+ *", line[:2000]) and head[at - 1].strip():
            starts = [found.start() for found in re.finditer(r"[-=]+", line)][1:]
            if not any(
                re.fullmatch(r"\S\S", other[start - 1 : start + 1]) for other in head[at - 1 :] for start in starts
            ):
                return [0, *starts]
    return []


def aligned_starts(lines: list[str], titles: str) -> list[int] | None:
    """Where the columns start, if the lines of values are aligned; `titles` may be empty."""
    lines = lines[:: len(lines) // _SAMPLED_LINES + 1]
    width = max(map(len, [*lines, titles]))
    if not lines or width * len(lines) > 50_000_000:
        return None
    marks = np.array(lines, dtype=f"U{width}").view(np.uint32).reshape(len(lines), width) > 32
    used = np.asarray(marks.any(axis=0))
    words = [found.span() for found in re.finditer(r"\S+", titles)]
    for (start, end), (last_start, last_end) in zip(words, [(0, -9), *words]):
        if not used[start:end].any() and start - last_end > 1 and last_start >= 0:
            used[start:end] = True  # a column with a title and no values
    gutters = [0, *(np.flatnonzero(used[1:] & ~used[:-1]) + 1).tolist()][0 if used[0] else 1 :]
    # Right-aligned numbers may touch their neighbours, and then only the titles show where they end.
    for starts in ([0, *gutters[1:]], [0, *(end for _, end in words[:-1])]):
        rows = [cut(line, starts) for line in lines[:: len(lines) // 2000 + 1]]
        whole = not any(re.fullmatch(r"[\d.,]{2}", line[at - 1 : at + 1]) for line in lines for at in starts[1:])
        if len(starts) > 1 and whole and not any(_TWO_NUMBERS.fullmatch(cell) for row in rows for cell in row):
            return _joined_words(starts, rows)
    return None


def _joined_words(starts: list[int], rows: list[Row]) -> list[int]:
    """The words of names such as 'San Juan' may line up by chance."""
    wordy = [any(re.search(r"[^\W\d]{3}", cell) for cell in cells) for cells in zip(*rows)]
    gaps = [any(not cell for cell in cells) for cells in zip(*rows)]
    return [start for at, start in enumerate(starts) if not (at and wordy[at] and wordy[at - 1] and gaps[at])]


def aligned_titles(titles: str, lines: list[str], starts: list[int]) -> Row:
    """Each word goes to the column whose values it overlaps most, or else to the nearest."""
    spans = []
    for part in _slices(starts):
        cells = [line[part] for line in lines[:2000] if line[part].strip()] or [titles[part]]
        left = min(len(cell) - len(cell.lstrip()) for cell in cells)
        spans.append((part.start + left, part.start + max(len(cell.rstrip()) for cell in cells)))
    row: list[list[str]] = [[] for _ in starts]
    for word in re.finditer(r"\S+(?: [(\[][^)\]]*[)\]])?", titles):
        overlaps = [min(word.end(), end) - max(word.start(), start) for start, end in spans]
        row[overlaps.index(max(overlaps))].append(word[0])
    return [" ".join(words) for words in row]
