"""English text that remembers how it was put together, so that it can be said again in another language.

A job words its titles, captions and notes once, in English, which is what scripts, logs and stores get. A map or a
bulletin turns them into its reader's language when it is printed, with `translated` of core/language.py.
"""

from __future__ import annotations

from collections.abc import Iterable, Mapping
from string import Formatter
from typing import Any, Union

LIST_SEPARATOR = ", "

Recipe = Union[str, dict[str, Any]]  # a phrase as JSON holds it


class Phrase(str):
    """A `str` that also holds its `template`, such as "Rain in {period}", and the text of each of its `parts`.

    An f-string, `+` or a method of `str` gives plain English text. To keep a phrase whole, make it a part of another.
    """

    template: str
    parts: Mapping[str, str]

    def __new__(cls, text: str, template: str, parts: Mapping[str, str]) -> Phrase:
        made = super().__new__(cls, text)
        vars(made).update(template=template, parts=parts)
        return made

    def __reduce__(self) -> tuple[Any, ...]:
        return Phrase, (str(self), self.template, self.parts)


def phrase(template: str, /, **values: object) -> str:
    """The template with its fields filled in, as `str.format` does it.

    Write the template out in the call, since the translators' list is collected from the source. Give a whole
    sentence or title, because the order of words differs between languages. Values that are phrases are translated
    too; any other, such as a user's name for a district, stays as it is.
    """
    parts = {}
    for _, name, number_format, _ in Formatter().parse(template):
        if name:
            value = values[name]
            parts[name] = value if isinstance(value, Phrase) else format(value, number_format or "")
    return Phrase(filled(template, parts), template, parts)


def filled(template: str, parts: Mapping[str, str]) -> str:
    """The template with each field replaced by its finished text."""
    pieces = []
    for words, name, _, conversion in Formatter().parse(template):
        part = parts[name] if name else ""
        pieces += [words, part[:1].upper() + part[1:] if conversion == "u" else part]
    return "".join(pieces)


def capitalised(text: str) -> str:
    """With its first letter in upper case, to start a sentence or a label."""
    return phrase("{text!u}", text=text)


def joined(items: Iterable[str], separator: str = LIST_SEPARATOR) -> str:
    """Texts or phrases in a row, as `separator.join` gives them. The separator is punctuation, and holds no word."""
    parts = {f"item{number}": item for number, item in enumerate(items)}
    template = separator.join(f"{{{name}}}" for name in parts)
    return Phrase(filled(template, parts), template, parts)


def as_phrase(text: str) -> Phrase:
    """A phrase as it is, or plain text as the one part of a phrase that has no words of its own."""
    return text if isinstance(text, Phrase) else Phrase(text, "{text}", {"text": text})


def as_recipe(text: str) -> Recipe:
    """A phrase in a form that JSON can hold. Plain text stays as it is."""
    if not isinstance(text, Phrase):
        return text
    return {"template": text.template, "parts": {name: as_recipe(part) for name, part in text.parts.items()}}


def from_recipe(recipe: Recipe) -> str:
    """The inverse of `as_recipe`."""
    if isinstance(recipe, str):
        return recipe
    parts = {name: from_recipe(part) for name, part in recipe["parts"].items()}
    return Phrase(filled(recipe["template"], parts), recipe["template"], parts)
