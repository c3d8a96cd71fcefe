"""Notes made fit for the head of a page."""

from __future__ import annotations

from collections.abc import Sequence

from ..messages import Caution, counted, is_warning

_LONGEST, _MOST_WARNINGS = 450, 5


def brief(notes: Sequence[str]) -> list[str]:
    """Warnings that name hundreds of gauges, or come for every band, would bury the results. They move to the log."""
    shown: list[str] = []
    warnings = 0
    for note in notes:
        warnings += is_warning(note)
        if is_warning(note) and (warnings > _MOST_WARNINGS or len(note) > _LONGEST):
            start = note[: _LONGEST // 2].rpartition(", ")[0] or note[:_LONGEST]
            shown += [Caution(f"{start} … (in full at the end)")] * (warnings <= _MOST_WARNINGS) + [f"Warning: {note}"]
        else:
            shown.append(note)
    if warnings > _MOST_WARNINGS:
        shown.append(Caution(f"See the end of the page for {counted(warnings - _MOST_WARNINGS, 'more warning')}."))
    return shown
