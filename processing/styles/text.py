"""Text as a legend, a label or a page shows it: in the reader's language, with ids and numbers in their order."""

from __future__ import annotations

import re

from qgis import core

from ...core.direction import (
    END_OF_RUN,
    FROM_THE_LEFT,
    FROM_THE_RIGHT,
    RIGHT_TO_LEFT_LETTERS,
    in_order,
    isolated,
    starts_from_the_right,
)
from ...core.language import is_right_to_left, needs_translation, translated
from ...core.phrases import Phrase, filled

_RIGHT_TO_LEFT_LETTER = f"[{RIGHT_TO_LEFT_LETTERS}]"
_ID_OR_NUMBER = r"((?:(?<!\w)[-+])?[A-Za-z]*\d(?:[.,:/-]?[A-Za-z\d])*)"
_ENGLISH_WORD_OR_LIST = re.compile("[a-z]{2}|[,;] ")
_KEPT_IN_ORDER = "with_variable('label_text', "


def shown(text: str) -> str:
    """A phrase or a user's text in the current language. English with no right-to-left name in it stays as it is."""
    if is_right_to_left():
        return translated(text)
    if not re.search(_RIGHT_TO_LEFT_LETTER, text):
        return translated(text)
    if not starts_from_the_right(text):
        return _from_the_left(text)
    if not isinstance(text, Phrase):
        return isolated(text)
    if _opens_with_users_text(text):  # such as a Persian title, followed by its year
        words = filled(text.template, {name: isolated(part) for name, part in text.parts.items()})
        return f"{FROM_THE_RIGHT}{words}{END_OF_RUN}"
    return f"{FROM_THE_LEFT}{_from_the_left(text)}{END_OF_RUN}"


def _opens_with_users_text(text: str) -> bool:
    """Whether it is a row of texts of which the first is no sentence of ours."""
    if not isinstance(text, Phrase):
        return True
    return not needs_translation(text.template) and _opens_with_users_text(next(iter(text.parts.values()), ""))


def _from_the_left(text: str) -> str:
    """An English sentence or list, with each right-to-left name in it isolated."""
    if isinstance(text, Phrase):
        return filled(text.template, {name: _from_the_left(part) for name, part in text.parts.items()})
    is_one_name = starts_from_the_right(text) and not _ENGLISH_WORD_OR_LIST.search(text)
    return isolated(text) if is_one_name else in_order(text)


def kept_in_order(expression: str) -> str:
    """A label's expression, in which each id or number is isolated if the label has right-to-left letters too."""
    if expression.startswith(_KEPT_IN_ORDER):
        return expression
    letter, number, replacement = map(
        core.QgsExpression.quotedString, (_RIGHT_TO_LEFT_LETTER, _ID_OR_NUMBER, rf"{FROM_THE_LEFT}\1{END_OF_RUN}")
    )
    ordered = f"regexp_replace(@label_text, {number}, {replacement})"
    return f"{_KEPT_IN_ORDER}{expression}\n, if(regexp_match(@label_text, {letter}), {ordered}, @label_text))"
