"""From values at points to a finished map, with its figures, its report and its stored variograms."""

from __future__ import annotations

from collections.abc import Collection, Sequence
from typing import Any

from ...progress import Progress
from ...quantities import DEPTH, SPI, Quantity
from ...reports.maps import map_report
from ...results import Outcome
from ...spatial.geometry import PointValues
from ...spatial.surface import Surface
from .map_captions import band_reliability
from .map_layers import Legend, cross_validation, map_outputs
from .map_options import MapOptions
from .map_words import MapWords, interpolation_error


def map_numbers(surface: Surface) -> dict[str, float]:
    """The figures that a map returns, all of its first band."""
    fit = surface.fits[0]
    return {"AREAL_MEAN": float(surface.areal_means[0]), "CV_RMSE": fit.rmse, "CV_COVERAGE_90": fit.coverage_90}


def band_fits_json(surface: Surface) -> list[dict[str, Any]]:
    """How each band was kriged, as a stored model holds it."""
    return [
        {
            "band": band,
            "source": fit.source,
            "drift_per_100m": fit.drift_per_100m,
            "transform": fit.scale.name,
            "neighbours": fit.neighbours,
            **(fit.variogram.to_json() if fit.variogram else {}),
        }
        for band, fit in zip(surface.bands, surface.fits)
    ]


def kriged_surface(
    points: PointValues, maps: MapOptions, *, quantity: Quantity = DEPTH, progress: Progress
) -> tuple[Surface, dict[str, Any]]:
    """The points' surface, and its variograms as a run stores them."""
    surface = maps.krige(points, signed=quantity is SPI, progress=progress)
    return surface, {"format": "isohyet-variograms", "version": 1, "variograms": band_fits_json(surface)}


def finished_map(
    surface: Surface,
    maps: MapOptions,
    model: dict[str, Any],
    *,
    field: str,
    title: str,
    quantity: Quantity,
    notes: Sequence[str],
    wanted: Collection[str],
    progress: Progress,
    words: MapWords | None = None,
    legend: Legend | None = None,
    shown_as: Quantity | None = None,
) -> Outcome:
    """A surface's outputs and figures. `model` says how it was made, and is stored with the levels.

    `words` name the bands and the data in the report. With no `legend`, the options or else the map's own values give
    the levels. `shown_as` gives the unit and colours of a field whose columns are named as for the `quantity`.
    """
    if legend is None:
        usual_levels = quantity.levels if maps.interval is None else ()
        legend = Legend(surface.levels(maps.interval, maps.breaks or usual_levels))
    shown_as = shown_as or quantity
    notes = (*notes, *(note for note in surface.notes if note not in notes))
    outputs = map_outputs(
        surface,
        legend,
        field=field,
        quantity=quantity,
        shown_as=shown_as,
        wanted=wanted,
        progress=progress.part(0, 0.7),
    )
    if "REPORT" in wanted:
        basis = interpolation_error(surface.fits[0], shown_as)
        if words is not None:
            basis = f"{band_reliability(surface, 0, words, shown_as)} Data: {words.data[0]}."
        outputs["REPORT"] = map_report(
            surface,
            legend.levels,
            title=title,
            name=field,
            quantity=shown_as,
            residuals=cross_validation(surface, DEPTH).frame,
            notes=notes,
            band_names=words.band_names if words else (),
            basis=basis,
            progress=progress.part(0.7, 1),
        )
    return Outcome(outputs, numbers=map_numbers(surface), notes=notes, model=model | {"levels": legend.levels})
