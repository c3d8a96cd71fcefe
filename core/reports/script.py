"""Persian and Arabic names for matplotlib before 3.11, which neither joins letters nor writes from the right."""

from __future__ import annotations

import re
import unicodedata
from functools import cache

_ARABIC = "\u0600-\u06ff\ufb50-\ufdff\ufe70-\ufefc"
_DIGITS = "0-9\u0660-\u0669\u06f0-\u06f9"  # Western, Arabic and Persian
_NON_JOINER = "\u200c"
_LAM_WITH_ALEF = "\u0644[\u0622\u0623\u0625\u0627]"  # two letters that are drawn as one
_PRESENTATION_FORMS = (*range(0xFB50, 0xFC00), *range(0xFE80, 0xFEFD))  # the code points of letters as joined

# It starts with a letter, and goes on through digits, spaces and some punctuation.
_RIGHT_TO_LEFT_RUN = re.compile(
    rf"(?![{_DIGITS}])[{_ARABIC}](?:[{_ARABIC}{_DIGITS}{_NON_JOINER} ()\-.]*[{_ARABIC}{_DIGITS})])?"
)
# What moves as a whole when a run is reversed. A number keeps the order of its digits.
_UNIT = re.compile(rf"{_LAM_WITH_ALEF}|[{_DIGITS}]+|.")
# A letter's form, by whether it joins the one before it and the one after it.
_FORMS = {(False, False): "isolated", (False, True): "initial", (True, True): "medial", (True, False): "final"}
_MIRRORED = str.maketrans("()", ")(", _NON_JOINER)  # brackets turn round, and the non-joiner has done its work


def as_drawn(text: str) -> str:
    """The text with each right-to-left run joined up and put in the order in which it is seen."""
    return _RIGHT_TO_LEFT_RUN.sub(_run_as_drawn, text)


def _run_as_drawn(run: re.Match[str]) -> str:
    without_vowel_marks = "".join(letter for letter in run.group() if not unicodedata.combining(letter))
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
