"""Persian and Arabic for matplotlib, which before 3.11 neither joins letters nor writes from the right.

Text is joined and put in the order in which it is seen here, for every version, so that a page looks the same on all.
"""

from __future__ import annotations

import re
import unicodedata
from collections.abc import Iterable, Iterator
from functools import cache

from ..direction import END_OF_RUN, FROM_THE_LEFT, FROM_THE_RIGHT, in_order

_NON_JOINER = "\u200c"
_LAM_WITH_ALEF = "\u0644[\u0622\u0623\u0625\u0627]"  # two letters that are drawn as one
_PRESENTATION_FORMS = (*range(0xFB50, 0xFC00), *range(0xFE80, 0xFEFD))  # the code points of letters as joined

_MARK = re.compile(f"([{FROM_THE_LEFT}{FROM_THE_RIGHT}{END_OF_RUN}])")
# What moves as a whole when a run is reversed. A number keeps the order of its digits.
_UNIT = re.compile(rf"{_LAM_WITH_ALEF}|\d+|.")
# A letter's form, by whether it joins the one before it and the one after it.
_FORMS = {(False, False): "isolated", (False, True): "initial", (True, True): "medial", (True, False): "final"}
_MIRRORED = str.maketrans("()[]«»", ")(][»«", _NON_JOINER)  # brackets turn round, and the non-joiner has done its work


def as_drawn(text: str) -> str:
    """The text with each right-to-left run joined up, and each line in the order in which it is seen."""
    lines = whole_runs(in_order(text).split("\n"))
    return "\n".join(_run_as_drawn(iter(_MARK.split(line)), from_the_right=False) for line in lines)


def whole_runs(lines: Iterable[str]) -> Iterator[str]:
    """The lines of a broken paragraph, each of which ends the runs that are open, and the next starts them again."""
    open_runs = ""
    for line in lines:
        carried_over = open_runs
        for mark in _MARK.findall(line):
            open_runs = open_runs[:-1] if mark == END_OF_RUN else open_runs + mark
        yield carried_over + line + END_OF_RUN * len(open_runs)


def _run_as_drawn(pieces: Iterator[str], *, from_the_right: bool) -> str:
    """Take pieces up to the end of this run. A run inside it is laid out by itself, and then moves as a whole."""
    drawn = []
    for piece in pieces:
        if piece == END_OF_RUN:
            break
        if piece in (FROM_THE_LEFT, FROM_THE_RIGHT):
            drawn.append(_run_as_drawn(pieces, from_the_right=piece == FROM_THE_RIGHT))
        else:
            drawn.append(_joined_and_reversed(piece) if from_the_right else piece)
    return "".join(reversed(drawn) if from_the_right else drawn)


def _joined_and_reversed(words: str) -> str:
    without_vowel_marks = "".join(letter for letter in words if not unicodedata.combining(letter))
    units = _UNIT.findall(without_vowel_marks)
    drawn = []
    for before, unit, after in zip(["", *units], units, [*units[1:], ""]):
        form = _FORMS[_are_joined(before, unit), _are_joined(unit, after)]
        drawn.append(_glyphs().get((unit, form), unit))
    return "".join(reversed(drawn)).translate(_MIRRORED)


def _are_joined(first: str, second: str) -> bool:
    return (first, "initial") in _glyphs() and (second, "final") in _glyphs()


@cache
def _glyphs() -> dict[tuple[str, str], str]:
    """The character that draws each letter, or lam with alef, in each of its forms, as Unicode lists them."""
    glyphs = {}
    for glyph in map(chr, _PRESENTATION_FORMS):
        decomposition = unicodedata.decomposition(glyph)  # such as "<final> 0644 0627"
        if decomposition:
            form, *code_points = decomposition.split()
            letters = "".join(chr(int(code_point, 16)) for code_point in code_points)
            glyphs[letters, form.strip("<>")] = glyph
    return glyphs
