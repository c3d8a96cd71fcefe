"""Persian and Arabic names for matplotlib before 3.11, which neither joins letters nor writes from the right."""

from __future__ import annotations

import re
import unicodedata
from functools import cache

_ARABIC = "\u0600-\u06ff\ufb50-\ufdff\ufe70-\ufefc"
_DIGITS = "0-9\u0660-\u0669\u06f0-\u06f9"
_RUN = re.compile(rf"(?![{_DIGITS}])[{_ARABIC}](?:[{_ARABIC}{_DIGITS}\u200c ()\-.]*[{_ARABIC}{_DIGITS})])?")
_FORMS = {(False, False): "isolated", (False, True): "initial", (True, True): "medial", (True, False): "final"}


@cache
def _shapes() -> dict[tuple[str, str], str]:
    """Each letter's joined forms, and those of lam with alef, as Unicode lists them."""
    shapes = {}
    for code in (*range(0xFB50, 0xFC00), *range(0xFE80, 0xFEFD)):
        if parts := unicodedata.decomposition(chr(code)).split():
            shapes["".join(chr(int(part, 16)) for part in parts[1:]), parts[0].strip("<>")] = chr(code)
    return shapes


def _as_drawn(run: re.Match[str]) -> str:
    plain = "".join(letter for letter in run[0] if not unicodedata.combining(letter))
    units, shapes, drawn = re.findall(rf"\u0644[\u0622\u0623\u0625\u0627]|[{_DIGITS}]+|.", plain), _shapes(), []
    for before, unit, after in zip(["", *units], units, [*units[1:], ""]):
        joined = (before, "initial") in shapes and (unit, "final") in shapes
        joining = (unit, "initial") in shapes and (after, "final") in shapes
        drawn.append(shapes.get((unit, _FORMS[joined, joining]), unit))
    return "".join(reversed(drawn)).translate(str.maketrans("()", ")(", "\u200c"))


def as_drawn(text: str) -> str:
    """With each right-to-left run joined up and put in the order in which it is seen."""
    return _RUN.sub(_as_drawn, text)
