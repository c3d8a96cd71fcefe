"""Columns that are told apart by where they stand in a line. A column is known by the position at which it starts."""

from __future__ import annotations

import re
from collections.abc import Sequence
from itertools import accumulate
from operator import itemgetter

import numpy as np

from ...formats.limits import check_table
from ...progress import Progress
from .sheet import Row

_RULER = re.compile(r" *[-=]{2,}( +[-=]{2,})+ *")
_LONGEST_RULER = 2000
_TWO_NUMBERS = re.compile(r"[-+]?[\d.,]+(?:\s+[-+]?[\d.,]+|-[\d.]*\.\d+)+")
_INSIDE_A_WORD = re.compile(r"\S\S")
_INSIDE_A_NUMBER = re.compile(r"[\d.,]{2}")
_WORD_AND_UNIT = re.compile(r"\S+(?: [(\[][^)\]]*[)\]])?")
_LINES_SAMPLED = 20_000
_LINES_CUT_ON_TRIAL = 2000
_MOST_CHARACTERS_SAMPLED = 50_000_000
_CELLS_AT_A_TIME = 1_000_000


def starts_of(widths: Sequence[int]) -> list[int]:
    """Where columns of these widths start, and where the rest of the line does."""
    return [0, *accumulate(widths)]


def _slices(starts: Sequence[int]) -> list[slice]:
    """The last takes the rest of the line."""
    return [slice(start, end) for start, end in zip(starts, [*starts[1:], None])]


def cut(line: str, starts: Sequence[int]) -> Row:
    """The cells of one line, without their padding."""
    return [line[part].strip() for part in _slices(starts)]


def as_tabbed(lines: list[str], starts: Sequence[int], name: str, progress: Progress) -> bytes:
    """The lines with tabs between their cells and without quotes, for the reader of delimited text."""
    check_table(name, len(lines), len(starts))
    # An empty last slice makes the getter return a tuple even for one column. Its tab is then dropped.
    cells_of = itemgetter(*_slices(starts), slice(0))
    lines_at_a_time = _CELLS_AT_A_TIME // len(starts)
    chunks = []
    for first in range(0, len(lines), lines_at_a_time):
        progress.check()
        chunk = lines[first : first + lines_at_a_time]
        chunks.append("".join("\t".join(cells_of(line))[:-1] + "\n" for line in chunk))
    return "".join(chunks).replace('"', "").encode()


def _cuts_through(pattern: re.Pattern[str], lines: list[str], starts: list[int]) -> bool:
    """Whether, in any line, the two characters around one of these starts match the pattern."""
    return any(pattern.fullmatch(line[start - 1 : start + 1]) for line in lines for start in starts)


def ruled_starts(head: list[str]) -> list[int]:
    """Where the columns start, if their titles are underlined with dashes and no cell runs over; else nothing."""
    for title_row, line in enumerate(head[1:]):
        if _RULER.fullmatch(line[:_LONGEST_RULER]) and head[title_row].strip():
            later_starts = [dashes.start() for dashes in re.finditer(r"[-=]+", line)][1:]
            if not _cuts_through(_INSIDE_A_WORD, head[title_row:], later_starts):
                return [0, *later_starts]
    return []


def aligned_starts(lines: list[str], title_line: str) -> list[int] | None:
    """Where the columns start, if the lines of values are aligned. `title_line` may be empty."""
    lines = lines[:: len(lines) // _LINES_SAMPLED + 1]
    width = max(map(len, [*lines, title_line]))
    if not lines or width * len(lines) > _MOST_CHARACTERS_SAMPLED:
        return None
    title_spans = [word.span() for word in re.finditer(r"\S+", title_line)]
    after_gutters = _starts_after_gutters(lines, width, title_spans)
    # Right-aligned numbers may touch their neighbours, and then only the titles show where they end.
    after_titles = [end for _, end in title_spans[:-1]]
    trial_lines = lines[:: len(lines) // _LINES_CUT_ON_TRIAL + 1]
    for later_starts in (after_gutters, after_titles):
        if not later_starts or _cuts_through(_INSIDE_A_NUMBER, lines, later_starts):
            continue
        starts = [0, *later_starts]
        rows = [cut(line, starts) for line in trial_lines]
        if not any(_TWO_NUMBERS.fullmatch(cell) for row in rows for cell in row):
            return _with_names_joined(starts, rows)
    return None


def _starts_after_gutters(lines: list[str], width: int, title_spans: list[tuple[int, int]]) -> list[int]:
    """The starts of all columns but the first. A gutter is a position that is blank in every line."""
    code_points = np.array(lines, dtype=f"U{width}").view(np.uint32).reshape(len(lines), width)
    used = np.asarray((code_points > ord(" ")).any(axis=0))
    previous_end = None
    for start, end in title_spans:
        starts_a_title = previous_end is None or start - previous_end > 1
        if starts_a_title and not used[start:end].any():
            used[start:end] = True  # a column with a title and no values
        previous_end = end
    follows_blank = np.append(True, ~used[:-1])
    return np.flatnonzero(used & follows_blank)[1:].tolist()


def _with_names_joined(starts: list[int], rows: list[Row]) -> list[int]:
    """The words of names such as 'San Juan' may line up by chance. Then the second is lacking in some rows."""
    columns = list(zip(*rows))
    has_words = [any(re.search(r"[^\W\d]{3}", cell) for cell in cells) for cells in columns]
    kept = [starts[0]]
    for index in range(1, len(starts)):
        continues_a_name = has_words[index - 1] and has_words[index] and not all(columns[index])
        if not continues_a_name:
            kept.append(starts[index])
    return kept


def aligned_titles(title_line: str, lines: list[str], starts: list[int]) -> Row:
    """A title for each column. Each word goes to the column whose values it overlaps most, or else to the nearest."""
    spans = []
    for part in _slices(starts):
        cells = [line[part] for line in lines[:_LINES_CUT_ON_TRIAL] if line[part].strip()] or [title_line[part]]
        left = min(len(cell) - len(cell.lstrip()) for cell in cells)
        right = max(len(cell.rstrip()) for cell in cells)
        spans.append((part.start + left, part.start + right))
    words_by_column: list[list[str]] = [[] for _ in starts]
    for word in _WORD_AND_UNIT.finditer(title_line):
        overlaps = [min(word.end(), end) - max(word.start(), start) for start, end in spans]
        words_by_column[overlaps.index(max(overlaps))].append(word[0])
    return [" ".join(words) for words in words_by_column]
