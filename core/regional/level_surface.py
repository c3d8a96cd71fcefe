"""One return level between the gauges."""

from __future__ import annotations

import numpy as np

from ..drought.maps import main_ground
from ..messages import Note, warning
from ..phrases import phrase
from ..progress import Progress
from ..spatial.geometry import PointValues, Region, Terrain
from ..spatial.ground import ground_around
from ..spatial.samples import FEWEST_POINTS, clean_samples
from ..spatial.surface import Surface, krige
from ..stations import Stations
from .ground_grid import usual_pixel


def level_surface(
    stations: Stations,
    levels: np.ndarray,
    *,
    name: str,
    region: Region | None,
    dem: Terrain | None,
    crs: str | None,
    pixel_size: float | None,
    progress: Progress,
) -> tuple[Surface | None, list[Note]]:
    """The gauges' `levels` in millimetres, kriged as the band `name`, or None with under three places; and notes.

    It covers the `region`, or else the ground around the gauges. `pixel_size` is in the unit of `crs`, and each is
    chosen if it is None.
    """
    known = stations.located & ~np.isnan(levels)
    if len(set(zip(stations.lon[known], stations.lat[known]))) < FEWEST_POINTS:
        return None, [warning("too_few_places", phrase("A surface needs gauges at three places, so there is none."))]
    points = PointValues.at_gauges(stations, levels, bands=[name])
    samples, _ = clean_samples(points)
    ground, notes = main_ground(region or ground_around(samples.xy, samples.plane))
    crs = crs or samples.plane
    if pixel_size is None:
        pixel_size = usual_pixel(ground, crs)
    surface = krige(points, ground, dem=dem, crs=crs, pixel_size=pixel_size, progress=progress)
    # The ground around the gauges reaches beyond them by design.
    notes += [note for note in map(Note.of, surface.notes) if region is not None or note.code != "extrapolated"]
    return surface, notes
