"""Krige isohyets."""

from __future__ import annotations

from collections.abc import Collection
from dataclasses import replace
from typing import NamedTuple

from ..errors import not_none
from ..messages import Note
from ..progress import Progress
from ..quantities import DEPTH
from ..results import Outcome, Table
from ..spatial.geometry import PointValues
from ..spatial.surface import Surface
from .common.kriged_map import finished_map, kriged_surface
from .common.map_captions import with_captions
from .common.map_layers import cross_validation
from .common.map_options import MapOptions
from .common.map_words import at_gauges
from .common.point_source import PointsCall, PointSource
from .common.styles import classed_points, grouped_by


class PointField(NamedTuple):
    """One field of a layer of points."""

    name: str
    values: PointValues


def krige_isohyets(
    *, points: PointField, maps: MapOptions, wanted: Collection[str], call: PointsCall, progress: Progress
) -> Outcome:
    """The map of a field of any points."""
    surface, variograms = kriged_surface(points.values, maps, progress=progress.part(0, 0.7))
    source = PointSource(call, points.name)
    words = source.words(surface)
    quantity = source.meaning.quantity
    outcome = finished_map(
        surface,
        maps,
        variograms,
        field=words.name,
        title=words.headline,
        quantity=DEPTH,  # the columns are named for millimetres, whatever the field
        shown_as=quantity,
        notes=(),
        words=words,
        wanted=wanted,
        progress=progress.part(0.7, 1),
    )

    outputs = dict(outcome.outputs)
    if "OUTPUT" in wanted:
        levels = not_none(outcome.model)["levels"]
        values = classed_points(_kriged_points(surface), "value", breaks=levels, ramp=quantity.ramp)
        outputs["OUTPUT"] = grouped_by(values, surface.band_field).titled(at_gauges(words.name, quantity))
    notes = [*call.notes, *source.warnings, *outcome.notes]
    if not quantity.is_depth:  # only rain is suspect for being negative
        notes = [note for note in notes if Note.of(note).code != "negative_values"]
    return replace(outcome, outputs=with_captions(outputs, surface, words, quantity=quantity, notes=notes))


def _kriged_points(surface: Surface) -> Table:
    """A point for each gauge and band, with the `value` that went into the map."""
    table = cross_validation(surface, DEPTH)
    frame = table.frame.filter([surface.band_field, "station_id", "observed_mm"])
    return replace(table, frame=frame.rename(columns={"observed_mm": "value"}))
