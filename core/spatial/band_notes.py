"""Notes that are about one band of a map, and not about the others."""

from __future__ import annotations

from collections.abc import Sequence
from typing import Any

from ..messages import Note
from ..phrases import phrase

_BAND_FIELDS = {"year": phrase("year"), "month": phrase("month"), "period": phrase("period")}


def of_band(note: Note, band: Any, bands: Sequence[Any], band_field: str) -> Note:
    """The note with its band in front, as in "year 1990: ...", where a map has several `bands`."""
    if len(bands) < 2:
        return note
    field = _BAND_FIELDS.get(band_field, band_field)
    return note.reworded(phrase("{field} {band}: {note}", field=field, band=band, note=note))
