"""What a run tells its user, and the small helps for wording it."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from typing import Any, Literal

from .phrases import Phrase, as_phrase, filled, joined, phrase

_NAMED_IN_BRIEF = 3
_MOST_SPARED = 2  # "and 1 more" is no shorter than the name
_WITH_ADVICE = "{finding} {advice}"

Level = Literal["info", "warning"]


class Note(Phrase):
    """A sentence or two for the user. It is a `str`, so it can be printed and searched as it is.

    `level` is "warning" for what may make a result wrong or less than was asked for, and else "info". `code` names
    the kind of finding in lower case, such as "gauges_skipped". Scripts and our own code may rely on the level and
    the code, but never on the wording. A note that may be printed on a map or in a bulletin is made from a `phrase`.
    """

    level: Level
    code: str

    def __new__(cls, text: str, level: Level, code: str) -> Note:
        words = as_phrase(text)
        note = str.__new__(cls, text)
        vars(note).update(template=words.template, parts=words.parts, level=level, code=code)
        return note

    def __setattr__(self, name: str, value: object) -> None:
        raise AttributeError("A note cannot be changed.")

    def __reduce__(self) -> tuple[Any, ...]:
        return Note, (Phrase(str(self), self.template, self.parts), self.level, self.code)

    @classmethod
    def of(cls, text: str) -> Note:
        """A note as it is, or plain text as one, such as the notes that an older release recorded."""
        return text if isinstance(text, Note) else cls(text, "info", "uncoded")

    def reworded(self, text: str) -> Note:
        """The same finding in other words, such as with the year that it is about in front."""
        return Note(text, self.level, self.code)


def info(code: str, text: str) -> Note:
    """A note on what was done or found."""
    return Note(text, "info", code)


def warning(code: str, text: str) -> Note:
    """A note on something that may make a result wrong, or less than was asked for."""
    return Note(text, "warning", code)


def with_advice(finding: str, advice: str) -> str:
    """A finding, and then what the analyst can do about it. A log or a report gives both, and a map only the first."""
    return phrase(_WITH_ADVICE, finding=finding, advice=advice)


def without_advice(text: str) -> str:
    """A phrase with only the finding of each `with_advice` in it."""
    if not isinstance(text, Phrase):
        return text
    if text.template == _WITH_ADVICE:
        return without_advice(text.parts["finding"])
    parts = {name: without_advice(part) for name, part in text.parts.items()}
    return Phrase(filled(text.template, parts), text.template, parts)


def is_warning(note: str) -> bool:
    """Plain text, which a script may hand us as a note, is no warning."""
    return isinstance(note, Note) and note.level == "warning"


class _Listing(Phrase):
    """A listing keeps all its names, so that `brief` can cut it shorter."""

    names: list[str]


def listing(names: Iterable[object], most: int = 12) -> str:
    """Names for a message, cut short with a count."""
    every_name = [name if isinstance(name, Phrase) else str(name) for name in names]
    named = joined(every_name[:most])
    others = len(every_name) - most
    words = as_phrase(phrase("{names} and {others} more", names=named, others=others) if others > 0 else named)
    made = _Listing(words, words.template, words.parts)
    vars(made).update(names=every_name)
    return made


def all_of(items: Sequence[str]) -> str:
    """Such as "Ahar, Bijar and Saqez"."""
    *others, last = items
    if not others:
        return last
    if any(" and " in item for item in items):
        return phrase("{others}, and {last}", others=joined(others), last=last)
    return phrase("{others} and {last}", others=joined(others), last=last)


def brief(text: str) -> str:
    """A phrase with only the first few names of each `listing` in it, for the top of a report or the foot of a map."""
    if isinstance(text, _Listing):
        is_long = len(text.names) >= _NAMED_IN_BRIEF + _MOST_SPARED
        return min(text, listing(text.names, _NAMED_IN_BRIEF), key=len) if is_long else text
    if not isinstance(text, Phrase):
        return text
    parts = {name: brief(part) for name, part in text.parts.items()}
    return Phrase(filled(text.template, parts), text.template, parts)


def counted(number: int, noun: str) -> str:
    """Such as "1 gauge" or "1,200 gauges"."""
    things = noun if number == 1 else f"{noun}s"
    return phrase("{number:,} {things}", number=number, things=Phrase(things, things, {}))
