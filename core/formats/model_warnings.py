"""The warnings that a model file keeps, so that whoever is handed the file learns of them too."""

from __future__ import annotations

from collections.abc import Iterable
from typing import Any

from ..messages import Note, brief, is_warning, warning
from ..phrases import Phrase, as_recipe, from_recipe

KEY = "warnings"


def warnings_to_json(notes: Iterable[str]) -> list[dict[str, Any]]:
    """The warnings among these notes, each once. `brief` is what a map prints, in a form that can be translated."""
    warnings = dict.fromkeys(Note.of(note) for note in notes if is_warning(note))
    return [{"code": note.code, "text": str(note), "brief": as_recipe(brief(note))} for note in warnings]


def warnings_from_json(model: dict[str, Any]) -> tuple[Note, ...]:
    """The warnings in a model's JSON. A file of the first release has none."""
    return tuple(map(_warning_from_json, model.get(KEY, [])))


def _warning_from_json(saved: dict[str, Any]) -> Note:
    """Its text is whole, for a log. Its parts are those of the brief form, which is all that a map needs."""
    text = str(saved["text"])
    short = from_recipe(saved.get("brief", text))
    return warning(str(saved["code"]), Phrase(text, short.template, short.parts) if isinstance(short, Phrase) else text)
