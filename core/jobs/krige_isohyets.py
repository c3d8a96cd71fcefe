"""Krige isohyets."""

from __future__ import annotations

from collections.abc import Collection
from typing import NamedTuple

from ..progress import Progress
from ..results import Outcome
from ..spatial.geometry import PointValues
from .common.kriged_map import kriged_map
from .common.map_options import MapOptions


class PointField(NamedTuple):
    """One field of a layer of points."""

    name: str
    values: PointValues


def krige_isohyets(*, points: PointField, maps: MapOptions, wanted: Collection[str], progress: Progress) -> Outcome:
    """The map of a field of any points."""
    title = f"Kriged map: {points.name}"
    return kriged_map(points.values, maps, field=points.name, title=title, wanted=wanted, progress=progress)
