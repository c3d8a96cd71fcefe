"""Notes made fit for the head of a page."""

from __future__ import annotations

from collections.abc import Sequence

from ..errors import Caution

_LONGEST = 450


def brief(notes: Sequence[str]) -> list[str]:
    """A warning that names hundreds of gauges would bury the results, so its list moves to the log."""
    shown: list[str] = []
    for note in notes:
        if isinstance(note, Caution) and len(note) > _LONGEST:
            shown += [Caution(f"{note[: _LONGEST // 2].rpartition(', ')[0] or note[:_LONGEST]} … (in full at the end)")]
            shown += ["".join(note)]
        else:
            shown.append(note)
    return shown
