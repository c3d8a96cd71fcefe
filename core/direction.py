"""Keeping ids, numbers and lists in order where text runs both ways.

Left to itself, Unicode's bidirectional algorithm shows the id 66-019 as 019-66 after a Persian name, and reverses a
list of such names. The invisible marks that are added here isolate each run from its neighbours. Add them where text is
shown, never to what is stored.
"""

from __future__ import annotations

import re

FROM_THE_LEFT = "\u2066"  # each of these two starts an isolated run
FROM_THE_RIGHT = "\u2067"
END_OF_RUN = "\u2069"

# Hebrew and Arabic script, without its digits and its comma.
RIGHT_TO_LEFT_LETTERS = "\u0590-\u05ff\u0610-\u065f\u066e-\u06ef\u06fa-\u06ff\u0750-\u077f\ufb1d-\ufdff\ufe70-\ufefc"
_LETTER = f"[{RIGHT_TO_LEFT_LETTERS}]"
_OTHER = rf"[^\W{RIGHT_TO_LEFT_LETTERS}]"  # a digit, or a letter of another script
_RIGHT_TO_LEFT_RUN = re.compile(rf"{_LETTER}(?:(?:[ \u200c\-]| \d+ )*{_LETTER})*")
_LEFT_TO_RIGHT_RUN = re.compile(rf"(?:(?<!\w)[+\-\u2212±.%])?{_OTHER}(?:[ .,:/=*'\-–]*{_OTHER})*[%°²+]?")
_FIRST_LETTER = re.compile(r"[^\W\d_]")


def starts_from_the_right(text: str) -> bool:
    """Whether the first letter is of a script that is written from the right."""
    letter = _FIRST_LETTER.search(text)
    return bool(letter and re.match(_LETTER, letter.group()))


def in_order(text: str) -> str:
    """An English text with each right-to-left name in it isolated. One that already has isolated runs is left alone."""
    if END_OF_RUN in text:
        return text
    return _RIGHT_TO_LEFT_RUN.sub(rf"{FROM_THE_RIGHT}\g<0>{END_OF_RUN}", text)


def isolated(text: str) -> str:
    """A name, an id or a number that reads the same wherever it stands. It runs the way of its first letter."""
    if not text or END_OF_RUN in text:
        return text
    if not starts_from_the_right(text):
        return f"{FROM_THE_LEFT}{in_order(text)}{END_OF_RUN}"
    return f"{FROM_THE_RIGHT}{in_order_from_the_right(text)}{END_OF_RUN}"


def in_order_from_the_right(text: str) -> str:
    """A right-to-left text with each number, id and run of Latin words in it isolated."""
    return _LEFT_TO_RIGHT_RUN.sub(rf"{FROM_THE_LEFT}\g<0>{END_OF_RUN}", text)


def without_marks(text: str) -> str:
    """The text as it would be stored."""
    return re.sub(f"[{FROM_THE_LEFT}-{END_OF_RUN}]", "", text)
