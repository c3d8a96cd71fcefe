"""Warnings made fit for the head of a page, where lists of gauges would bury the finding."""

from __future__ import annotations

from collections.abc import Iterable
from typing import NamedTuple

from ..messages import brief, counted, is_warning
from ..phrases import phrase

# The head of a page has room for so many warnings, of so many characters each.
_MOST_WARNINGS = 5
_LONGEST_WARNING = 450


class Warnings(NamedTuple):
    """What stands at the head of a page; and, for its end, the whole text of each that was cut or left out there."""

    at_head: list[str]
    in_full: list[str]


def split_warnings(notes: Iterable[str]) -> Warnings:
    """The warnings among the notes, for the head of a page and for its end."""
    warnings = list(dict.fromkeys(filter(is_warning, notes)))
    at_head = [_shortened(brief(warning)) for warning in warnings[:_MOST_WARNINGS]]
    in_full = [warning for warning in warnings if warning not in at_head]
    if len(warnings) > _MOST_WARNINGS:
        rest = counted(len(warnings) - _MOST_WARNINGS, "more warning")
        at_head.append(phrase("See the end of the report for {rest}.", rest=rest))
    return Warnings(at_head, in_full)


def _shortened(text: str) -> str:
    """The start of a long text, cut at a comma if there is one, so that no name in a list is cut in two."""
    if len(text) <= _LONGEST_WARNING:
        return text
    start, _, _ = text[: _LONGEST_WARNING // 2].rpartition(", ")
    return f"{start or text[:_LONGEST_WARNING]} … (in full at the end)"
