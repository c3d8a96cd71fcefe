"""A sheet's distinct texts of rain, read as numbers and words."""

from __future__ import annotations

import re
from collections.abc import Iterable
from dataclasses import dataclass

import numpy as np

from ...messages import Note, counted, listing
from ...options.importing import DECIMAL_MARK
from ...progress import Progress
from ..advice import Advice, Question
from ..sources.sheet import Sheet
from ..vocabulary import western
from .numbers import DecimalEvidence, decimal_evidence, parse_number

BLANK = "blank"  # how an empty cell is named among the codes

# A number that reads the same whatever the decimal mark, which 1.234 does not.
_UNAMBIGUOUS_NUMBER = re.compile(r"\d{1,15}(?:\.(?:\d{1,2}|\d{4,30}))?|0\.\d{3}", re.ASCII)
_USUAL_FLAGS = "*#†aest"  # after a number
_LONGEST_WORD = 60  # characters that are looked at
_NUMBERS_BETWEEN_CHECKS = 200_000
_WORDS_BETWEEN_CHECKS = 20_000
_WORDS_SAMPLED = 50_000
_TEXTS_SHOWN = 6


@dataclass(frozen=True, eq=False)
class RainCells:
    """Most texts are plain numbers, and only the others are looked at one by one. Each mask is over `texts`."""

    name: str  # of the sheet
    texts: list[str]
    counts: np.ndarray  # how many cells hold each text
    values: np.ndarray  # in the file's unit; NaN for what is no number
    words: dict[int, str]  # by position, the texts that are no plain numbers: in lower case, without unit and flag
    flags: dict[int, str]  # by position, the letter or sign after a number
    decimal_mark: str

    def matching(self, pattern: str) -> np.ndarray:
        """Which texts are words that match the pattern."""
        return self._mask(self.words, pattern)

    def flagged(self, pattern: str) -> np.ndarray:
        """Which texts have a flag that matches the pattern."""
        return self._mask(self.flags, pattern)

    def among(self, codes: Iterable[str]) -> np.ndarray:
        """Which texts are one of these codes, as a number or as a word."""
        words = ["" if code.casefold() == BLANK else western(code).casefold() for code in codes]
        same_number = np.isin(self.values, [parse_number(word) for word in words])
        return same_number | self.matching("|".join(map(re.escape, words))) if words else same_number

    def count(self, which: np.ndarray) -> int:
        """How many cells hold these texts."""
        return int(self.counts[which].sum())

    def notes_on(self, which: np.ndarray, finding: Note) -> list[Note]:
        """The finding with these texts as its subject; nothing if no cell holds them."""
        count = self.count(which)
        if not count:
            return []
        quoted = (f"'{self.texts[index]}'" for index in np.flatnonzero(which & (self.counts > 0)))
        return [finding.reworded(f"{self.name}: {listing(quoted, _TEXTS_SHOWN)} ({counted(count, 'cell')}) {finding}")]

    def _mask(self, texts: dict[int, str], pattern: str) -> np.ndarray:
        fits = re.compile(pattern).fullmatch
        mask = np.zeros(len(self.texts), dtype=bool)
        mask[[index for index, text in texts.items() if fits(text)]] = True
        return mask


def read_rain_cells(
    texts: list[str], counts: np.ndarray, *, step: str, decimal_mark: str, sheet: Sheet, progress: Progress
) -> RainCells:
    """The texts as numbers. `decimal_mark` is a choice of DECIMAL_MARK; under auto the numbers must settle it."""
    name = sheet.name
    number_and_flag = re.compile(rf"(\d*[.,]?\d+) ?([{_USUAL_FLAGS}{sheet.agency.attached_flags}])")
    values = _plain_numbers(texts, progress)
    words = {}
    flags = {}
    for done, index in enumerate(np.flatnonzero(np.isnan(values)).tolist()):
        if not done % _WORDS_BETWEEN_CHECKS:
            progress.check()
        word = re.sub(r"(?<=\d) ?mm$", "", western(texts[index][:_LONGEST_WORD]).casefold())
        if re.fullmatch(r"\d+/\d+", word):  # Persian writes the decimal mark as /
            word = word.replace("/", ".")
        flagged = number_and_flag.fullmatch(word)
        if flagged:
            word, flags[index] = flagged.groups()
        words[index] = word

    if decimal_mark == "auto":
        evidence = decimal_evidence(list(words.values())[:_WORDS_SAMPLED])
        if (values > np.floor(values)).any():
            evidence.marks.add("point")
        decimal_mark = _settled_mark(evidence, step, name)
    for done, (index, word) in enumerate(words.items()):
        if not done % _WORDS_BETWEEN_CHECKS:
            progress.check()
        values[index] = parse_number(word, decimal_mark)
    return RainCells(
        name=name, texts=texts, counts=counts, values=values, words=words, flags=flags, decimal_mark=decimal_mark
    )


def _plain_numbers(texts: list[str], progress: Progress) -> np.ndarray:
    values = np.empty(len(texts))
    is_plain = _UNAMBIGUOUS_NUMBER.fullmatch
    for start in range(0, len(texts), _NUMBERS_BETWEEN_CHECKS):
        progress.check()
        chunk = slice(start, start + _NUMBERS_BETWEEN_CHECKS)
        values[chunk] = [float(text) if is_plain(text) else np.nan for text in texts[chunk]]
    return values


def _settled_mark(evidence: DecimalEvidence, step: str, name: str) -> str:
    if len(evidence.marks) == 1 or evidence.ambiguous is None:
        return evidence.likeliest_mark
    if step == "daily" and not evidence.marks:  # a day's rain is not counted in thousands
        return "comma" if "," in evidence.ambiguous else "point"
    raise Question(
        f"{name}: in {evidence.ambiguous} the mark could part decimals or thousands, and no other number settles it.",
        Advice(DECIMAL_MARK, ["point", "comma"]),
    )
