"""The reader's language, and English texts turned into it.

Each language is a file of Qt Linguist's in core/translations. The engine reads it without Qt, so that a bulletin is the
same from the toolbox, the command and Python.
"""

from __future__ import annotations

import re
from collections.abc import Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from functools import cache
from importlib import resources
from typing import Any
from xml.etree import ElementTree  # nosec B405  # reads only the plugin's own files

from .direction import END_OF_RUN, FROM_THE_RIGHT, in_order_from_the_right, isolated
from .phrases import LIST_SEPARATOR, Phrase, filled

ENGLISH = "en"
PERSIAN = "fa"

_RIGHT_TO_LEFT = (PERSIAN, "ar", "he", "ur")
_RIGHT_TO_LEFT_PUNCTUATION = {LIST_SEPARATOR: "\u060c ", "; ": "\u061b "}
_FIELD = re.compile(r"(\{[^{}]*\})")

_desktop_language = ENGLISH
_chosen_language: ContextVar[str | None] = ContextVar("language", default=None)


def translation_file(language: str) -> Any:
    """Where a language's translations are kept."""
    return resources.files(__package__) / "translations" / f"isohyet_{language}.ts"


def use_locale(locale: str) -> None:
    """Speak the language of a locale such as fa or fa_IR from now on, if there is a translation; and else English."""
    global _desktop_language
    languages = (locale, locale.partition("_")[0])
    _desktop_language = next((each for each in languages if translation_file(each).is_file()), ENGLISH)


@contextmanager
def speaking(language: str | None) -> Iterator[None]:
    """Speak this language for a while. None or "auto" changes nothing."""
    token = _chosen_language.set(_chosen_language.get() if language in (None, "auto") else language)
    try:
        yield
    finally:
        _chosen_language.reset(token)


def current_language() -> str:
    """The code of the language that is being spoken, such as en or fa."""
    return _chosen_language.get() or _desktop_language


def is_right_to_left() -> bool:
    """Whether the current language is written from the right."""
    return current_language() in _RIGHT_TO_LEFT


@cache
def catalogue(language: str) -> dict[str, str]:
    """Each English text that has a translation, with it."""
    file = translation_file(language)
    return read_translations(file) if file.is_file() else {}


def read_translations(file: Any) -> dict[str, str]:
    """The finished translations in a file of Qt Linguist's."""
    messages = ElementTree.parse(file).iter("message")  # nosec B314  # reads only the plugin's own files
    pairs = ((message.findtext("source"), message.findtext("translation")) for message in messages)
    return {source: translation for source, translation in pairs if source and translation}


def tr(text: str) -> str:
    """A fixed text, such as a label or a help, in the current language. For one with values, translate a `phrase`."""
    translation = catalogue(current_language()).get(text)
    return text if translation is None else _in_order(translation)


def _in_order(translation: str) -> str:
    """So that a translator need not type invisible marks around each number and each name of a parameter."""
    if not is_right_to_left():
        return translation
    return "".join(
        each if _FIELD.fullmatch(each) else in_order_from_the_right(each) for each in _FIELD.split(translation)
    )


def translated(text: str) -> str:
    """A phrase in the current language, ready to be shown. Plain text, or a phrase with no translation, stays English.

    In a language that is written from the right, the result and each value in it are isolated, to keep their order.
    """
    if current_language() == ENGLISH:
        return str(text)
    template = _translated_template(text.template) if isinstance(text, Phrase) else None
    if not isinstance(text, Phrase) or template is None:
        return isolated(str(text)) if is_right_to_left() else str(text)
    words = filled(template, {name: translated(part) for name, part in text.parts.items()})
    return f"{FROM_THE_RIGHT}{words}{END_OF_RUN}" if words and is_right_to_left() else words


def needs_translation(template: str) -> bool:
    """Whether a template has any word of its own."""
    return any(character.isalpha() for character in _FIELD.sub("", template))


def _translated_template(template: str) -> str | None:
    if needs_translation(template):
        return tr(template) if template in catalogue(current_language()) else None
    if is_right_to_left():
        for english, own in _RIGHT_TO_LEFT_PUNCTUATION.items():
            template = template.replace(english, own)
    return template
