"""A month's drought indices on a map's grid."""

from __future__ import annotations

import math
from dataclasses import dataclass

import numpy as np
import shapely

from ..field.places import Places
from ..immutable import Result
from ..messages import Note, info
from ..phrases import phrase
from ..progress import Progress
from ..spatial.geometry import Region, polygon_parts
from ..spatial.map_grid import Layers, MapGrid
from .lattice import Lattice
from .monitor import Monitor
from .spi import percentile_of

_MOST_NODES = 12_000  # each needs its whole record; an index hardly follows the terrain, so the rest are interpolated
# Both were set by eye.
_FRAMED_SHARE = 0.98  # of the region's area: its largest parts, up to so much, frame the map
_NEAR_PERIMETERS = 0.08  # of that frame, beyond which another part is remote


@dataclass(frozen=True, eq=False, repr=False)
class DroughtMaps(Result):
    """Each has a band for each of the monitor's scales, such as spi_3. It is NaN where the season is rainless."""

    spi: Layers
    percent: Layers
    percentile: Layers


def main_ground(region: Region) -> tuple[Region, list[Note]]:
    """The region without any small and remote parts, such as ocean islands, which would shrink its map to a speck."""
    parts = polygon_parts(region.geometry)
    parts = parts[np.argsort(-shapely.area(parts))]
    shares = np.cumsum(shapely.area(parts)) / region.geometry.area
    frame = shapely.envelope(shapely.multipolygons(parts[: np.searchsorted(shares, _FRAMED_SHARE) + 1]))
    is_near = shapely.distance(parts, frame) <= _NEAR_PERIMETERS * frame.length
    if is_near.all():
        return region, []
    share = shapely.area(parts[~is_near]).sum() / region.geometry.area
    text = phrase(
        "The maps leave out remote parts of the region, {share:.1%} of it, which the tables count.",
        share=max(share, 0.001),
    )
    return Region(shapely.multipolygons(parts[is_near]), region.crs), [info("remote_parts_unmapped", text)]


def drought_maps(state: Monitor, map_grid: MapGrid, progress: Progress) -> DroughtMaps:
    """The indices of the bulletin's month at the grid's cells."""
    lattice = Lattice(map_grid, stride=math.ceil(math.sqrt(len(map_grid.cells) / _MOST_NODES)))
    nodes = Places.of(map_grid.targets, map_grid.heights).take(lattice.nodes)
    by_scale = state.indices_at(nodes, [(scale, state.row) for scale in state.scales], progress=progress)
    spi = np.array([lattice.spread(indices.spi) for indices in by_scale])
    percent = np.array([lattice.spread(indices.percent) for indices in by_scale])

    def layers(index: str, at_cells: np.ndarray) -> Layers:
        values = map_grid.blank(len(by_scale))
        values[:, map_grid.cells] = at_cells
        return map_grid.layers(values, [f"{index}_{scale.key}" for scale in state.scales], band_field="band")

    return DroughtMaps(
        spi=layers("spi", spi), percent=layers("percent", percent), percentile=layers("percentile", percentile_of(spi))
    )
