"""Keeping flags and filled values in their store."""

from __future__ import annotations

from collections.abc import Iterable
from typing import Any

from ...errors import ReadOnlyStore
from ...messages import Note, info, warning
from ...network import Network
from ...progress import Progress
from ...quality.marks import Marks
from ...store import Store


def keep_marks(store: Store, observed: Network, before: Marks, *, noun: str, progress: Progress, **new: Any) -> Note:
    """Put the `new` marks in place of those `before`, as `Store.mark` does, and say so.

    A read-only store is only a warning, since the results still stand.
    """
    try:
        store.mark(observed, before, progress, **new)
    except ReadOnlyStore as error:
        return warning("marks_not_kept", f"The {noun} were not kept, so analyses will not see them. {error}")
    return info("marks_kept", f"The {noun} are kept beside the observations, in place of any that these gauges had.")


def change_of(notes: Iterable[str], change: str) -> str:
    """The `change` of a `StoreOutcome`: this one if the notes say that marks were kept, and else none."""
    return change if any(Note.of(note).code == "marks_kept" for note in notes) else ""
