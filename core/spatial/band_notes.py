"""Notes that are about one band of a map, and not about the others."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from typing import Any

from ..messages import Note
from ..phrases import phrase

_OF_BAND = "{field} {band}: {note}"
_BAND_FIELDS = {"year": phrase("year"), "month": phrase("month"), "period": phrase("period")}


def of_band(note: Note, band: Any, bands: Sequence[Any], band_field: str) -> Note:
    """The note with its band in front, as in "year 1990: ...", where a map has several `bands`."""
    if len(bands) < 2:
        return note
    field = _BAND_FIELDS.get(band_field, band_field)
    return note.reworded(phrase(_OF_BAND, field=field, band=band, note=note))


def split_by_band(notes: Iterable[Note]) -> tuple[list[Note], dict[str, list[Note]]]:
    """The notes on the whole map; and those that `of_band` made, by the name of their band and without it."""
    general = []
    by_band: dict[str, list[Note]] = {}
    for note in notes:
        if note.template == _OF_BAND:
            by_band.setdefault(note.parts["band"], []).append(note.reworded(note.parts["note"]))
        else:
            general.append(note)
    return general, by_band
