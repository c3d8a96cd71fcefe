"""A month's drought indices on a map's grid."""

from __future__ import annotations

from dataclasses import dataclass

from ..field.places import Places
from ..immutable import Result
from ..progress import Progress
from ..spatial.map_grid import Layers, MapGrid
from .monitor import Monitor


@dataclass(frozen=True, eq=False, repr=False)
class DroughtMaps(Result):
    """Each has a band for each of the monitor's scales, such as spi_3. It is NaN where the season is rainless."""

    spi: Layers
    percent: Layers
    percentile: Layers


def drought_maps(state: Monitor, map_grid: MapGrid, progress: Progress) -> DroughtMaps:
    """The indices of the bulletin's month at the grid's cells."""
    cells = Places.of(map_grid.targets, map_grid.heights)
    by_scale = state.indices_at(cells, [(scale, state.row) for scale in state.scales], progress=progress)

    def layers(index: str) -> Layers:
        values = map_grid.blank(len(by_scale))
        values[:, map_grid.cells] = [getattr(indices, index) for indices in by_scale]
        return map_grid.layers(values, [f"{index}_{scale.key}" for scale in state.scales], band_field="band")

    return DroughtMaps(spi=layers("spi"), percent=layers("percent"), percentile=layers("percentile"))
