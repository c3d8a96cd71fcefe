"""A return level as a figure: its surface, with the gauges' own levels in the same classes. Sizes were set by eye."""

from __future__ import annotations

from collections.abc import Mapping
from typing import Any

import numpy as np
import shapely

from ..palette import INK
from ..results import WGS84
from ..spatial.crs import crs_name, is_geographic, transform
from ..spatial.geometry import Region, polygon_parts
from ..spatial.map_grid import Layers
from ..stations import Stations
from .map_figures import Key, add_key, axis_scale, colour_map, dot_area, draw_classes, draw_outline, halo, map_aspect
from .page import figure, literal

_DOT_AREA = 30
_MOST_NAMES = 20  # of areas on the map


def level_map(
    rasters: Layers, band: str, *, stations: Stations, at_gauges: np.ndarray, key: Key, areas: Mapping[str, Region]
) -> Any:
    """The band of this name, with the `areas` outlined. A gauge whose value in `at_gauges` is NaN is not drawn."""
    grid = rasters.grid
    values = rasters.values[rasters.bands.index(band)]
    tallness = map_aspect(grid) * grid.rows / grid.columns
    drawing, axes = figure(float(np.clip(6 / tallness + 1.6, 4, 9)), float(np.clip(7 * tallness + 0.6, 3, 6.6)))
    add_key(drawing, draw_classes(axes, grid, values, key), axes, key, shrink=0.7)
    scale = axis_scale(grid)
    draw_outline(axes, rasters.outline, scale, width=0.3)
    for name, area in areas.items():
        shape = shapely.multipolygons(polygon_parts(area.to(grid.crs)))
        draw_outline(axes, shape, scale, width=1)
        if len(areas) <= _MOST_NAMES:
            spot = shapely.get_coordinates(shape.point_on_surface())[0] * scale
            axes.text(*spot, literal(name), fontsize=8, color=INK, ha="center", path_effects=halo(), zorder=6)

    drawn = stations.located & ~np.isnan(at_gauges)
    x, y = transform(stations.lon[drawn], stations.lat[drawn], WGS84, grid.crs)
    size = dot_area(_DOT_AREA, max(len(x), 1))
    classes = np.searchsorted(key.levels, at_gauges[drawn])
    look = {"edgecolors": INK, "linewidths": size / 60, "zorder": 5, **colour_map(key)}
    axes.scatter(x * scale, y * scale, s=size, c=classes, **look)
    axes.set_xlabel(f"{'degrees' if is_geographic(grid.crs) else 'km'}, {literal(crs_name(grid.crs))}")
    return drawing
