"""The ground and the pixel of a map between gauges, where the user may have given neither."""

from __future__ import annotations

from ..drought.maps import main_ground
from ..messages import Note
from ..options.grids import USUAL_CELLS_ACROSS
from ..progress import Progress
from ..spatial.geometry import Region, round_step
from ..spatial.grid_layout import grid_note, lay_out
from ..spatial.map_grid import MapGrid
from ..spatial.samples import Samples


def usual_pixel(ground: Region, crs: str) -> float:
    """A round size, in the unit of `crs`, for up to `USUAL_CELLS_ACROSS` cells across the ground."""
    west, south, east, north = ground.to(crs).bounds
    return round_step(max(east - west, north - south) / USUAL_CELLS_ACROSS)


def grid_on(
    ground: Region, samples: Samples, *, crs: str | None, pixel_size: float | None, progress: Progress
) -> tuple[MapGrid, list[Note]]:
    """A grid over the ground but for its small and remote parts, and notes.

    `pixel_size` is in the unit of `crs`. If None, they are `usual_pixel` and the samples' plane.
    """
    crs = crs or samples.plane
    ground, ground_notes = main_ground(ground)
    if pixel_size is None:
        pixel_size = usual_pixel(ground, crs)
    map_grid, notes = lay_out(samples, region=ground, crs=crs, extent=None, pixel_size=pixel_size, progress=progress)
    return map_grid, [*ground_notes, *notes, grid_note(map_grid.grid)]
