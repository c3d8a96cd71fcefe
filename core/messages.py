"""What a run tells its user, and the small helps for wording it."""

from __future__ import annotations

from collections.abc import Iterable
from typing import Literal

Level = Literal["info", "warning"]


class Note(str):
    """A sentence or two for the user. It is a `str`, so it can be printed and searched as it is.

    `level` is "warning" for what may make a result wrong or less than was asked for, and else "info". `code` names
    the kind of finding in lower case, such as "gauges_skipped". Scripts and our own code may rely on the level and
    the code, but never on the wording.
    """

    level: Level
    code: str

    def __new__(cls, text: str, level: Level, code: str) -> Note:
        note = super().__new__(cls, text)
        vars(note).update(level=level, code=code)
        return note

    def __setattr__(self, name: str, value: object) -> None:
        raise AttributeError("A note cannot be changed.")

    def __reduce__(self) -> tuple[type[Note], tuple[str, Level, str]]:
        return Note, (str(self), self.level, self.code)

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


def is_warning(note: str) -> bool:
    """Plain text, which a script may hand us as a note, is no warning."""
    return isinstance(note, Note) and note.level == "warning"


def listing(names: Iterable[object], most: int = 12) -> str:
    """Names for a message, cut short with a count."""
    shown = [str(name) for name in names]
    rest = f" and {len(shown) - most} more" if len(shown) > most else ""
    return ", ".join(shown[:most]) + rest


def counted(number: int, noun: str) -> str:
    """Such as "1 gauge" or "1,200 gauges"."""
    return f"{number:,} {noun}{'' if number == 1 else 's'}"
