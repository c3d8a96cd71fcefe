"""Notes made fit for the head of a page."""

from __future__ import annotations

from collections.abc import Sequence

from ..messages import Note, counted, info, is_warning, warning

# The head of a page has room for so many warnings, of so many characters each.
_MOST_WARNINGS = 5
_LONGEST_WARNING = 450


def brief(notes: Sequence[str]) -> list[str]:
    """The notes, with only as much of the warnings as the head of a page has room for.

    Warnings that name hundreds of gauges, or come for every band, would bury the results. Their full text becomes a
    note of the level info, which a page lists at its end.
    """
    shown: list[str] = []
    warning_count = 0
    for note in notes:
        if not (isinstance(note, Note) and is_warning(note)):
            shown.append(note)
            continue
        warning_count += 1
        in_full = info(note.code, f"Warning: {note}")
        if warning_count > _MOST_WARNINGS:
            shown.append(in_full)
        elif len(note) > _LONGEST_WARNING:
            shown += [_shortened(note), in_full]
        else:
            shown.append(note)
    if warning_count > _MOST_WARNINGS:
        rest = counted(warning_count - _MOST_WARNINGS, "more warning")
        shown.append(warning("more_warnings", f"See the end of the page for {rest}."))
    return shown


def _shortened(note: Note) -> Note:
    """The start of a note, cut at a comma if there is one, so that no name in a list is cut in two."""
    start, _, _ = note[: _LONGEST_WARNING // 2].rpartition(", ")
    return note.reworded(f"{start or note[:_LONGEST_WARNING]} … (in full at the end)")
