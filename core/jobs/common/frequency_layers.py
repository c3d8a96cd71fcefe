"""The layers of a frequency analysis: its gauges and its surface, which show one return level in the same classes."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace
from typing import Any

from ...captions import printed_warnings
from ...phrases import phrase
from ...regional.frequency import Frequency
from ...reports.level_words import SMOOTHED_LEVELS, MappedLevel, typical_bounds
from ...results import Output, Table
from ...spatial.surface import Surface
from .map_layers import styled_raster
from .map_words import interpolation_error, sentences, with_unit


def frequency_layers(
    found: Frequency,
    mapped: MappedLevel,
    surface: Surface | None,
    *,
    levels: Sequence[float],
    data: str,
    notes: Sequence[str],
) -> dict[str, Output]:
    """OUTPUT, and RASTER if there is a surface, in classes between the `levels`, with the warnings among the notes."""
    of_days = phrase("Days run from one reading to the next, so a moving 24 hours holds more.") if mapped.days else ""
    shared: dict[str, Any] = {
        "title": with_unit(mapped.name),
        "subject": mapped.name,
        "data": data,
        "reliability": sentences(
            typical_bounds(*mapped.columns(found.table)), interpolation_error(surface.fits[0]) if surface else ""
        ),
        "note": sentences(mapped.meaning, of_days, phrase("The climate is taken as unchanged.")),
        "warnings": printed_warnings(notes),
    }
    points = Table.at_gauges(found.stations, found.table)
    of_points = dict(shared)
    if len(found.regions) > 1 and all(region.name.isdecimal() for region in found.regions):  # no polygon shows these
        key = phrase("A number gives the gauge's region, whose records are pooled.")
        of_points |= {"label_field": "region", "note": [shared["note"], key]}
    outputs: dict[str, Output] = {
        "OUTPUT": points.styled(kind="points", field=f"{mapped.code}_mm", levels=list(levels), ramp="rain", **of_points)
    }
    if surface is not None:
        raster = styled_raster(surface, levels)
        outputs["RASTER"] = replace(raster, style=raster.style | shared | {"caution": SMOOTHED_LEVELS})
    return outputs
