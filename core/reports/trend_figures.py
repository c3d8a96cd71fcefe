"""The maps and series of a report on trends. Sizes are in inches, and were set by eye."""

from __future__ import annotations

from collections.abc import Sequence
from typing import Any

import numpy as np
import shapely

from ..errors import not_none
from ..options.shifts import VARIABLE_WORDS
from ..palette import BLUE, GREY, INK, NO_VALUE, ORANGE, level_colours
from ..quantities import TREND
from ..results import WGS84
from ..spatial.crs import transform
from ..spatial.geometry import polygon_parts
from ..spatial.map_grid import Layers
from ..stations import Stations
from ..trends.analysis import TOO_LITTLE_DATA, Trends
from ..trends.maps import TrendMaps
from ..trends.slopes import YEARS_A_DECADE
from .map_figures import Key, add_key, axis_scale, dot_area, draw_classes, draw_outline, map_aspect
from .page import figure, legend, panel_grid

_KEY = Key(TREND.levels, TREND.ramp, "Trend (% a decade)")
_CLASS_COLOURS = np.array([*level_colours(list(TREND.levels), TREND.ramp), NO_VALUE])
_DOT_AREA = 34


def trend_colours(percent: np.ndarray) -> list[str]:
    """The colour of each trend's class."""
    return _CLASS_COLOURS[np.where(np.isnan(percent), -1, np.searchsorted(TREND.levels, percent))].tolist()


def main_figure(trends: Trends, maps: TrendMaps | None, stations: Stations) -> Any:
    """The leading variable's map, if it has one, beside the region's series."""
    variable = trends.leading
    if maps is None or maps.rasters is None or variable not in maps.rasters.bands:
        drawing, axes = figure(9, 3.5)
        _draw_series(axes, trends, variable)
        return drawing
    tallness = _tallness(maps.rasters)
    if tallness < 0.6:
        drawing, (of_map, of_series) = figure(9, 7.5 * tallness + 3.6, rows=2)
        of_map.get_gridspec().set_height_ratios([7.5 * tallness, 2.4])
    else:
        drawing, (of_map, of_series) = figure(9.5, float(np.clip(5 * tallness + 0.6, 4.5, 8)), columns=2)
        of_map.get_gridspec().set_width_ratios([1.5 if tallness < 2 else 0.8, 1])
        of_series.set_box_aspect(0.9)
    image = _draw_map(of_map, trends, maps, stations, variable=variable, dot_size=_DOT_AREA)
    add_key(drawing, image, of_map, _KEY, shrink=0.6)
    _draw_series(of_series, trends, variable)
    _add_gauge_legend(drawing, of_map)
    return drawing


def other_maps(trends: Trends, maps: TrendMaps, stations: Stations, variables: Sequence[str]) -> Any:
    """A small map of each of these variables, all of which have a raster."""
    tallness = _tallness(not_none(maps.rasters))
    across = 6 if tallness > 2 else 2 if tallness < 0.6 else 3
    drawing, panels = panel_grid(len(variables), across, row_height=min(9 / across * tallness, 6) + 0.4)
    for axes, variable in zip(panels, variables):
        image = _draw_map(axes, trends, maps, stations, variable=variable, dot_size=_DOT_AREA / 2.5)
    add_key(drawing, image, panels, _KEY, location="bottom", shrink=0.5, aspect=40)
    return drawing


def other_series(trends: Trends, variables: Sequence[str]) -> Any:
    """The region's series of each of these variables."""
    drawing, panels = panel_grid(len(variables), across=3)
    for axes, variable in zip(panels, variables):
        _draw_series(axes, trends, variable)
    return drawing


def _tallness(rasters: Layers) -> float:
    return map_aspect(rasters.grid) * rasters.grid.rows / rasters.grid.columns


def _draw_map(axes: Any, trends: Trends, maps: TrendMaps, stations: Stations, *, variable: str, dot_size: float) -> Any:
    """The raster, the borders and the gauges. Gives the image, for its legend."""
    rasters = not_none(maps.rasters)
    grid = rasters.grid
    scale = axis_scale(grid)
    values = rasters.values[rasters.bands.index(variable)]
    image = draw_classes(axes, grid, values, _KEY)
    shapes = [district.to(grid.crs).simplify(grid.pixel / 5) for district in maps.ground.districts.values()]
    draw_outline(axes, shapely.multipolygons(polygon_parts(shapes)), scale, width=0.4)

    rows = trends.gauges[(trends.gauges.variable == variable) & trends.gauges.p_value.notna()]
    rows = rows[stations.located[rows.place]]
    rows = rows.iloc[np.lexsort((rows.status != TOO_LITTLE_DATA, rows.significant))]  # the surest are drawn last
    x, y = transform(stations.lon[rows.place], stations.lat[rows.place], WGS84, grid.crs)
    size = dot_area(dot_size, max(len(rows), 1))
    significant = rows.significant.to_numpy() == 1
    axes.scatter(
        x * scale,
        y * scale,
        s=size * np.select([significant, rows.status == TOO_LITTLE_DATA], [1.5, 0.4], 1),
        c=trend_colours(rows.percent_per_decade.to_numpy()),
        edgecolors=INK,
        linewidths=np.where(significant, 1.6, 0.3) * np.sqrt(size / _DOT_AREA),
        zorder=4,
    )
    axes.set_axis_off()
    axes.set_title(VARIABLE_WORDS[variable].capitalize(), fontsize=9, color=INK)
    return image


def _add_gauge_legend(drawing: Any, axes: Any) -> None:
    entries = (("Significant", 1.5, 1.6), ("No change found", 1, 0.3), ("Too little data to tell", 0.4, 0.3))
    for label, size, width in entries:
        axes.scatter([], [], s=size * _DOT_AREA, c="white", edgecolors=INK, linewidths=width, label=label)
    legend(drawing, "lower left", ncols=len(entries))


def _draw_series(axes: Any, trends: Trends, variable: str) -> None:
    """The region's series, with Sen's line: solid if it is significant."""
    percent = trends.regional[variable]
    years = trends.series[variable].years[~np.isnan(percent)]
    percent = percent[~np.isnan(percent)]
    row = trends.region.set_index("variable").loc[variable]
    axes.bar(years, percent, color=np.where(percent > 0, BLUE, ORANGE), alpha=0.45, linewidth=0)
    if not np.isnan(row.percent_per_decade):
        line = row.percent_per_decade / YEARS_A_DECADE * years
        line += np.median(percent - line)
        axes.plot(years, line, "-" if row.significant else "--", color=INK if row.significant else GREY)
    axes.set_title(f"The region's {VARIABLE_WORDS[variable]}", fontsize=9, color=INK)
    axes.set_ylabel("% of its length" if variable == "onset" else "% from the mean")
    axes.xaxis.get_major_locator().set_params(integer=True)
