"""A finished map's captions: what each of its layers shows, and the warnings that bear on each band."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import replace
from typing import Any, Protocol

from ...captions import printed_warnings
from ...drought.model_surface import ModelSurface
from ...messages import Note, is_warning
from ...phrases import phrase
from ...quantities import Quantity
from ...results import Document, Output
from ...spatial.band_notes import split_by_band
from ...spatial.surface import Surface
from ...stats.moments import count_present
from .map_layers import rainless_blanks
from .map_words import MapWords, by_band, interpolation_error, method_name, sentences

# These list periods. Each page says instead what holds for its own.
_WARNINGS_ON_PERIODS = ("no_gain", "rainless_area", "periods_not_mapped")


class Caller(Protocol):
    """The call of a job. A map that chooses its own warnings must know of those on the inputs too."""

    notes: list[Note]


def with_captions(
    outputs: Mapping[str, Output], surface: Surface, words: MapWords, *, quantity: Quantity, notes: Sequence[str]
) -> dict[str, Output]:
    """With the words of a printed page on each layer. `notes` are all those of the run."""
    general, of_bands = split_by_band(note for note in map(Note.of, notes) if is_warning(note))
    reliability = [
        sentences(band_reliability(surface, band, words, quantity), *printed_warnings(of_bands.get(str(key), ())))
        for band, key in enumerate(surface.bands)
    ]
    has_blanks = isinstance(surface, ModelSurface) and surface.has_blanks
    note = words.note or phrase("{method} from the values at the gauges.", method=method_name(surface))
    subject = words.headline
    shared: dict[str, Any] = {
        "subject": subject,
        "names": dict(zip(map(str, surface.bands), words.band_names)),
        "data": by_band(surface, words.data),
        "reliability": by_band(surface, reliability),
        "note": note,
        "warnings": printed_warnings(each for each in general if each.code not in _WARNINGS_ON_PERIODS),
    }
    how_to_read_errors = phrase("Each point is a gauge as the others predict it, less its own value.")
    blanks = rainless_blanks(surface) if has_blanks else {}
    own: dict[str, dict[str, Any]] = {
        "RASTER": blanks,
        "BANDS": blanks,
        "ERROR": {"subject": phrase("Standard error of the map. {subject}", subject=subject), **blanks},
        "CROSS_VALIDATION": {
            "subject": phrase("Errors at the gauges. {subject}", subject=subject),
            "note": sentences(how_to_read_errors, note),
        },
    }
    return {
        name: output
        if isinstance(output, Document)
        else replace(output, style=output.style | shared | own.get(name, {}))
        for name, output in outputs.items()
    }


def band_reliability(surface: Surface, band: int, words: MapWords, quantity: Quantity) -> str:
    """How far to trust the band at this position, in whole sentences."""
    fit = surface.fits[band]
    is_no_gain = isinstance(surface, ModelSurface) and fit.rmse > fit.rmse_of_mean > 0
    reporting = 0
    if isinstance(surface, ModelSurface):
        reporting = int(count_present(surface.samples.values[surface.reporting[band], band]))
    return sentences(
        words.point_errors[band] if words.point_errors else "",
        interpolation_error(fit, quantity, reporting=reporting),
        phrase("The gauges' plain mean does better, so trust the map's level more than its pattern.")
        if is_no_gain
        else "",
    )
