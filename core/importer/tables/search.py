"""What kind of table is sought, and what the search for it first finds."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Callable

from ...errors import InputError
from ...options.importing import COLUMN_TITLES, COLUMN_WIDTHS, DATE_COLUMN, HEADER_LINE
from ...progress import Progress
from ..read_options import ReadOptions
from ..sources.encodings import NotRecords
from ..sources.sheet import Row, Sheet, filled_count
from .header_rows import NO_TITLES, Header, header_at


@dataclass(frozen=True)
class TableKind:
    """What tells one kind of table from the others."""

    find_header: Callable[[list[Row]], Header | None]  # among the first rows of a page
    # A free-form table is laid out by people or agencies. It may lie in a workbook, have captions, blocks or aligned
    # columns, or be in an agency's format. Any other is delimited text, where a line that starts with # is a comment.
    free_form: bool = True
    head_rows: int = 300  # how many rows are searched for the titles


@dataclass(frozen=True, eq=False)
class RawTable:
    """A table before its titles and captions are made sense of."""

    body: Sheet  # the rows from `header.body_start` on, with no titles yet
    head: list[Row]  # the first rows of the page: at least those above the body
    header: Header

    @property
    def titles(self) -> Row:
        """The row of titles as it stands; empty if there is none."""
        return self.head[self.header.row] if self.header.has_titles else []


@dataclass(frozen=True)
class TableSearch:
    """The search for one kind of table, with what the user has said about the file."""

    kind: TableKind
    options: ReadOptions
    progress: Progress

    @property
    def head_rows(self) -> int:
        """How many rows `header_in` needs."""
        return self.kind.head_rows + (self.options.header_line or 0)

    def header_in(self, rows: list[Row], lines: Sequence[int], name: str) -> Header | None:
        """The header on HEADER_LINE; or in the row that names DATE_COLUMN; or where the kind of table finds it.

        `lines` are the rows' lines in the file. With COLUMN_TITLES a file needs no titles of its own.
        """
        options = self.options
        if options.header_line == 0:
            return header_at(rows, NO_TITLES)
        if options.header_line is not None:
            if options.header_line not in lines:
                raise InputError(
                    f"{name} has nothing on line {options.header_line}. Set {HEADER_LINE} to the line of titles."
                )
            return header_at(rows, lines.index(options.header_line))
        if options.date_column:
            for number, row in enumerate(rows):
                if options.date_column in row and filled_count(row) > 1:
                    return header_at(rows, number)
        header = self.kind.find_header(rows)
        if header is None and options.column_titles:
            return header_at(rows, NO_TITLES)
        return header

    def no_titles(self, name: str, start: str) -> NotRecords:
        """The fault of a page in which no header is found. `start` is its first line."""
        return NotRecords(
            f"{name} has no row of column titles that Isohyet knows in its first {self.kind.head_rows} lines; it "
            f"starts '{start[:60]}'. Rainfall needs a 'date' column (or 'year', 'month', 'day'), and a station table "
            f"needs 'station_id', 'lon' and 'lat'. Otherwise set {HEADER_LINE}, {COLUMN_TITLES}, {DATE_COLUMN} or "
            f"{COLUMN_WIDTHS}."
        )


def no_rows(name: str) -> NotRecords:
    """The fault of a table that has only titles."""
    return NotRecords(f"{name} has column titles but no rows under them. Choose a file that holds values.")
