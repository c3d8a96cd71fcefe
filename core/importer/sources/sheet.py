"""A table as columns of text, whatever kind of file it came from."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, field, replace
from typing import Callable

import numpy as np
import pandas as pd

from ...errors import InputError
from ...messages import listing
from ..agencies import NO_AGENCY, Agency
from ..vocabulary import plain

Row = list[str]


@dataclass(frozen=True, eq=False)
class Column:
    """Cells as positions in a list of distinct texts, so that each text is parsed once."""

    codes: np.ndarray
    texts: list[str]

    @classmethod
    def of(cls, cells: Sequence[str]) -> Column:
        codes, texts = pd.factorize(np.array([cell.strip() for cell in cells], dtype=object))
        return cls(codes.astype(np.int32), list(texts))

    @classmethod
    def constant(cls, text: str, rows: int) -> Column:
        return cls(np.broadcast_to(np.int32(0), rows), [text])

    def __getitem__(self, row: int) -> str:
        return self.texts[self.codes[row]]

    @property
    def repeats(self) -> bool:
        """Whether there are fewer texts than rows."""
        return len(self.texts) - ("" in self.texts) < len(self.codes)

    def where(self, test: Callable[[str], object]) -> np.ndarray:
        passed = np.fromiter(map(bool, map(test, self.texts)), bool, len(self.texts))
        return passed[self.codes] if passed.any() else np.zeros(len(self.codes), dtype=bool)

    def take(self, rows: np.ndarray) -> Column:
        codes, used = pd.factorize(self.codes[rows])
        return Column(codes.astype(np.int32), [self.texts[at] for at in used])

    def sample(self, most: int = 3000) -> tuple[list[str], np.ndarray]:
        """The distinct texts of rows spread over the column, and how often each was met."""
        codes, counts = np.unique(self.codes[:: len(self.codes) // most + 1], return_counts=True)
        return [self.texts[code] for code in codes], counts


@dataclass(frozen=True, eq=False)
class Sheet:
    name: str
    header: Row  # as long as `columns`
    columns: list[Column]
    lines: np.ndarray  # each row's line in the file
    captions: list[Row] = field(default_factory=list)  # the rows above the titles
    subtitles: list[Row] = field(default_factory=list)  # those between the titles and the values
    facts: dict[str, str] = field(default_factory=dict)  # what the captions say, by role
    notes: tuple[str, ...] = ()
    agency: Agency = NO_AGENCY
    label: str = ""  # of the file
    tab: str = ""  # the sheet's name, in a workbook of several
    titled: bool = True  # if not, the titles are the columns' numbers

    def place(self, row: int) -> str:
        return f"{self.name}, line {self.lines[row]}"

    def row(self, at: int) -> Row:
        return [column[at] for column in self.columns]

    def take(self, rows: np.ndarray) -> Sheet:
        if rows.dtype == bool and rows.all():
            return self
        return replace(self, columns=[column.take(rows) for column in self.columns], lines=self.lines[rows])

    def only(self, columns: Sequence[int]) -> Sheet:
        def cut(row: Row) -> Row:
            return [row[at] if at < len(row) else "" for at in columns]

        kept = [self.columns[at] for at in columns]
        return replace(self, header=cut(self.header), columns=kept, subtitles=list(map(cut, self.subtitles)))

    def noting(self, text: str, kind: type = str) -> Sheet:
        return replace(self, notes=(*self.notes, kind(f"{self.name}: {text}")))

    def with_column(self, title: str, text: str) -> Sheet:
        return replace(
            self, header=[*self.header, title], columns=[*self.columns, Column.constant(text, len(self.lines))]
        )

    def find(self, title: str) -> int | None:
        """The column with this title, or else with this number."""
        for same in (str, plain):
            if found := [at for at, other in enumerate(self.header) if other and same(other) == same(title)]:
                return found[0]
        return int(title) - 1 if title.isdecimal() and 0 < int(title[:9]) <= len(self.header) else None

    def named(self, title: str, parameter: str) -> int:
        if (at := self.find(title)) is None:
            raise InputError(
                f"{self.name} has no column '{title}'. Set {parameter} to one of: {listing(filter(None, self.header))}."
            )
        return at
