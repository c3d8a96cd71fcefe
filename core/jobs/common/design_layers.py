"""The layers of a design. The gauges, the catchments and the raster share one legend for each duration."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import replace
from typing import Any

import numpy as np

from ...calendars import YearRule
from ...captions import printed_warnings
from ...design.curves import Curves
from ...design.durations import duration_name, storm_code, storm_name
from ...design.result import Design
from ...messages import Note
from ...options.design import GUMBEL_BY_MOMENTS
from ...phrases import joined, phrase
from ...reports.level_words import SMOOTHED_LEVELS, chance_of_more, typical_bounds
from ...results import Output, Table
from ...spatial.geometry import Region
from ...wording import gauges_and_years
from .map_layers import styled_raster
from .map_words import sentences
from .styles import classed_areas, classed_points, grouped_by

# These warnings are about the hyetographs or the probable maximum, and say nothing of a map of depths.
_OFF_THE_MAPS = ("no_hyetograph", "blocks_out_of_order", "probable_maximum_passed")
_OF_CATCHMENTS = (
    *("not_reduced", "short_storms_reduced_as_days"),
    *("generator_disagrees", "generator_failed", "record_passes_bounds"),
)
_AREAL_REDUCTION = phrase(
    "This is the depth at a point times an areal reduction factor, so a single spot may get more."
)


def design_layers(
    design: Design,
    areas: Mapping[str, Region],
    *,
    rule: YearRule,
    breaks: Sequence[float],
    distribution: str,
    notes: Sequence[str],
) -> dict[str, Output]:
    """OUTPUT, and AREAS and RASTER if the design has them. All open on the rarest storm of the leading duration.

    Each carries those warnings among the `notes` that bear on it.
    """
    curves = design.gauges
    leading = storm_code(curves.hours[design.leading], curves.periods[-1])
    names = {storm_code(*storm): storm_name(*storm) for storm in curves.storms if storm[0] in design.hours}
    order = [leading, *(code for code in names if code != leading)]
    levels = _by_storm(design, {hours: design.levels(hours, breaks) for hours in design.hours})
    bearing = [note for note in notes if Note.of(note).code not in _OFF_THE_MAPS]
    shared: dict[str, Any] = {
        "levels": levels[leading],
        "levels_by_group": levels,
        "subject": phrase("Design rain"),
        "names": names,
        "data": _by_storm(design, {hours: _data(design, hours, rule) for hours in design.hours}),
        "note": _notes(curves, distribution),
    }
    of_points = shared | {
        "title": phrase("Design rain at a point (mm)"),
        "reliability": _reliability_at_points(design),
        "warnings": _warnings(design, [note for note in bearing if Note.of(note).code not in _OF_CATCHMENTS]),
    }

    def in_groups(table: Table, style: dict[str, Any]) -> Table:
        return grouped_by(table.styled(**table.style | style), "storm", order=order)

    at_gauges = design.gauge_table()
    points = Table.at_gauges(curves.stations, at_gauges.drop(columns="site"), at_gauges.site.to_numpy())
    of_gauges = of_points | {"title": phrase("Design rain at gauges (mm)")}
    outputs: dict[str, Output] = {"OUTPUT": in_groups(classed_points(points, "depth_mm"), of_gauges)}
    if design.catchments is not None:
        of_areas = shared | {
            "title": phrase("Design rain over the catchment (mm)"),
            "reliability": _bounds(design.catchments, slice(None), of_catchments=True),
            "warnings": _warnings(design, bearing),
            "subject": phrase("Design rain averaged over the area"),
            "note": _notes(curves, distribution, _AREAL_REDUCTION),
        }
        polygons = classed_areas(design.catchment_table(), areas, field="depth_mm", breaks=())
        outputs["AREAS"] = in_groups(polygons, of_areas)
    if design.rasters is not None:
        raster = styled_raster(design.rasters, levels[leading])
        band = raster.bands.index(leading) + 1 if leading in raster.bands else 1
        outputs["RASTER"] = replace(raster, style=raster.style | of_points | {"band": band, "caution": SMOOTHED_LEVELS})
    if len(names) > 1:
        return outputs
    return {name: _of_one_storm(output, leading) for name, output in outputs.items()}


def _of_one_storm(output: Any, storm: str) -> Output:
    """A layer of one storm has no groups, so its page has none to name or to look its words up by."""
    style = output.style
    words = {key: style[key][storm] for key in ("data", "reliability", "note", "warnings")}
    name = style["names"][storm]
    subject = joined([style["subject"], name], ": ") if style.get("kind") == "areas" else name
    return replace(output, style=style | words | {"subject": subject})


def _by_storm(design: Design, by_duration: Mapping[float, Any]) -> dict[str, Any]:
    periods = design.gauges.periods
    return {storm_code(hours, period): value for hours, value in by_duration.items() for period in periods}


def _data(design: Design, hours: float, rule: YearRule) -> str:
    gauges, years = design.used(hours)
    return gauges_and_years(gauges, rule, years[0], years[-1])


def _bounds(curves: Curves, sites: np.ndarray | slice, *, of_catchments: bool = False) -> dict[str, str]:
    """A sentence for each storm, by its code."""
    depths = np.array([curves.depth, curves.low, curves.high])[:, sites].reshape(3, -1, len(curves.storms))
    return {
        storm_code(*storm): typical_bounds(*depths[..., position], of_catchments=of_catchments)
        for position, storm in enumerate(curves.storms)
        if not np.isnan(depths[0, :, position]).all()
    }


def _reliability_at_points(design: Design) -> dict[str, str]:
    texts = _bounds(design.gauges, design.shown)
    for storm in texts.keys() & design.map_errors.keys():
        between = phrase(
            "Between the gauges, the map adds an error of about {share:.0%} (each gauge left out in turn).",
            share=design.map_errors[storm],
        )
        texts[storm] = sentences(texts[storm], between)
    return texts


def _notes(curves: Curves, distribution: str, *more: str) -> dict[str, list[str]]:
    """The sentences on how to read each storm's map, by its code."""
    if distribution == GUMBEL_BY_MOMENTS:
        method = phrase("From each gauge's yearly maxima alone, by Gumbel's distribution.")
    else:
        method = phrase("From yearly maxima, pooled by region.")
    climate = phrase("The climate is taken as unchanged.")
    return {
        storm_code(hours, period): [*more, method, chance_of_more(period), climate] for hours, period in curves.storms
    }


def _warnings(design: Design, notes: Sequence[str]) -> dict[str, list[str]]:
    """By storm. A gauge that is odd in one duration's maxima is named on that duration's pages alone."""

    def bears_on(hours: float, note: Note) -> bool:
        return note.code != "discordant_gauges" or note.parts["duration"] == duration_name(hours)

    by_duration = {
        hours: printed_warnings(note for note in map(Note.of, notes) if bears_on(hours, note)) for hours in design.hours
    }
    return _by_storm(design, by_duration)
