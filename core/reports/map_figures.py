"""Maps as figures. Sizes are in inches, and were set by eye."""

from __future__ import annotations

import math
from collections.abc import Sequence
from dataclasses import dataclass, field
from typing import Any, NamedTuple

import numpy as np
import shapely

from ..drought.model_surface import ModelSurface
from ..packages import require
from ..palette import INK, level_colours
from ..results import Grid
from ..spatial.crs import crs_name, is_geographic, metres_per_unit
from ..spatial.surface import Surface
from .page import figure, literal

INTERVAL_COLOUR = "#c9d6e8"  # of the 90% intervals beside a map
_CELLS_SHOWN_ACROSS = 600  # a figure cannot show more cells than it has pixels
_MOST_TICKS = 16
_MOST_FULL_SIZE_DOTS = 150  # more gauges get smaller dots
_MOST_PANELS_ACROSS = 3
_KEY_LENGTHS = {1: 0.95, 2: 0.75, 3: 0.6}  # as a share of the panels' width, by the number side by side

_MOST_LABELS = 60
_SHORTEST_LABELLED = 21  # vertices of an isohyet
_LABELS_ACROSS = 14  # labels are at least the map's width over this apart
_LABEL_SIXTHS = (3, 2, 4, 1, 5)  # the places tried along an isohyet, from its middle outwards


class Key(NamedTuple):
    """A colour scale, which several panels may share."""

    levels: Sequence[float]
    ramp: str
    label: str


class Panel(NamedTuple):
    """One of several small maps. `values` are shaped (rows, columns)."""

    title: str
    values: np.ndarray
    key: Key


class _Marks(NamedTuple):
    dot_area: float
    outline_width: float


_LARGE_MAP = _Marks(dot_area=14, outline_width=0.9)
_SMALL_MAP = _Marks(dot_area=5, outline_width=0.5)


def colour_map(key: Key) -> dict[str, Any]:
    """Keywords for drawing the numbers of classes, as `np.searchsorted(key.levels, values)` gives them."""
    colours = require("matplotlib.colors", "A report").ListedColormap(level_colours(list(key.levels), key.ramp))
    return {"cmap": colours, "vmin": -0.5, "vmax": len(key.levels) + 0.5}


def add_key(drawing: Any, image: Any, axes: Any, key: Key, **placing: Any) -> Any:
    """A colour bar for an image that was drawn with `colour_map`. `placing` goes to matplotlib's `colorbar`."""
    stride = len(key.levels) // _MOST_TICKS + 1
    between_classes = np.arange(len(key.levels))[::stride] + 0.5
    bar = drawing.colorbar(image, ax=axes, ticks=between_classes, **placing)
    bar.set_ticklabels([f"{level:g}" for level in key.levels[::stride]], fontsize=7 if "location" in placing else 8)
    bar.set_label(literal(key.label), fontsize=9)
    return bar


def draw_outline(axes: Any, outline: Any, scale: float = 1, width: float = _LARGE_MAP.outline_width) -> None:
    """The border of a shapely polygon or multipolygon, with its coordinates multiplied by `scale`."""
    pen_up = [[np.nan, np.nan]]
    pieces = []
    for ring in shapely.get_parts(outline.boundary):
        pieces += [shapely.get_coordinates(ring) * scale, pen_up]
    axes.plot(*np.vstack(pieces).T, color=INK, linewidth=width)


def dot_area(full_size: float, gauges: int) -> float:
    """The size of each gauge's dot, so that a dense network does not hide its map."""
    return full_size * min(1, _MOST_FULL_SIZE_DOTS / gauges)


def gauges_of(surface: Surface, band: int) -> np.ndarray:
    """A mask of the samples that a band was made from."""
    return surface.reporting[band] if isinstance(surface, ModelSurface) else surface.fits[band].used


def halo(width: float = 2) -> list[Any]:
    """Path effects that keep text readable on any colour."""
    return [require("matplotlib.patheffects", "A report").withStroke(linewidth=width, foreground="white")]


def map_figure(
    surface: Surface, band: int, levels: list[float], label: str, errors: bool = False, ramp: str = "rain"
) -> Any:
    """One band as a large map with its gauges and labelled isohyets; or with `errors`, its standard error."""
    grid = surface.grid
    values = (surface.errors if errors else surface.values)[band]
    tallness = map_aspect(grid) * grid.rows / grid.columns
    width = float(np.clip(6.9 / tallness + 1.6, 4, 8))
    height = float(np.clip(6.4 * tallness + 0.6, 3, 7.5))
    drawing, axes = figure(width, height)

    if not levels:  # a flat map states its one value
        label = f"{label}: {np.nanmean(values):.4g}"
    key = Key(levels, "error" if errors else ramp, label)
    image = _draw_map(axes, surface, values, key=key, gauges=gauges_of(surface, band), marks=_LARGE_MAP)
    add_key(drawing, image, axes, key, shrink=0.7)
    if not errors:
        _draw_isohyets(axes, grid, values, levels)
    unit = "degrees" if is_geographic(grid.crs) else "km"
    axes.set_xlabel(f"{unit}, {literal(crs_name(grid.crs))}")
    return drawing


@dataclass
class _SharedKey:
    key: Key
    image: Any
    axes: list[Any] = field(default_factory=list)


def panels_figure(surface: Surface, panels: Sequence[Panel], by_band: bool = False) -> Any:
    """Small maps on the surface's grid, with one legend for each key. With `by_band` each has its band's gauges."""
    columns = 2 if len(panels) == 4 else min(len(panels), _MOST_PANELS_ACROSS)
    drawing, places = _panel_grid(surface.grid, math.ceil(len(panels) / columns), columns)

    # Panels share a legend if they were given the very same key.
    legends: dict[int, _SharedKey] = {}
    for number, (axes, panel) in enumerate(zip(places, panels)):
        gauges = gauges_of(surface, number if by_band else 0)
        image = _draw_map(axes, surface, panel.values, key=panel.key, gauges=gauges, marks=_SMALL_MAP)
        axes.set_title(literal(panel.title), fontsize=9, color=INK)
        legends.setdefault(id(panel.key), _SharedKey(panel.key, image)).axes.append(axes)
    legends[id(panels[-1].key)].axes.extend(places[len(panels) :])  # the last one runs under the empty places too

    for shared in legends.values():
        across = min(len(shared.axes), columns)
        size = {"shrink": _KEY_LENGTHS[across], "aspect": 22 + 8 * across, "pad": 0.02}
        add_key(drawing, shared.image, shared.axes, shared.key, location="bottom", **size)
    return drawing


def _panel_grid(grid: Grid, rows: int, columns: int) -> tuple[Any, list[Any]]:
    width = 5 if columns == 1 else 9
    map_height = width / columns * map_aspect(grid) * grid.rows / grid.columns
    tallest = 4 if rows == 1 else 6 / rows
    row_height = float(np.clip(map_height, 1, tallest)) + 0.3
    drawing, axes = figure(width, rows * row_height + 0.7, rows, columns)
    places = list(np.ravel(axes))
    for place in places:
        place.set_axis_off()
    return drawing, places


def axis_scale(grid: Grid) -> float:
    """The factor from the grid's unit to that of the axes, which is degrees or kilometres."""
    return 1 if is_geographic(grid.crs) else metres_per_unit(grid.crs) / 1000


def map_aspect(grid: Grid) -> float:
    """So that a kilometre is as long east as north."""
    return 1 / np.cos(np.radians(grid.y.mean())) if is_geographic(grid.crs) else 1


def _stride(grid: Grid) -> int:
    """The step between the cells that are drawn. It leaves at least two along the shorter side."""
    longer = max(grid.rows, grid.columns)
    shorter = min(grid.rows, grid.columns)
    return max(1, min(longer // _CELLS_SHOWN_ACROSS, shorter // 2))


def draw_classes(axes: Any, grid: Grid, values: np.ndarray, key: Key) -> Any:
    """A raster's values in the colours of their classes, with a margin around. Gives the image, for its legend."""
    west, south, east, north = np.multiply(grid.bounds, axis_scale(grid))
    shown = values[:: _stride(grid), :: _stride(grid)]
    classes = np.where(np.isnan(shown), np.nan, np.searchsorted(key.levels, shown))
    extent = (west, east, south, north)
    image = axes.imshow(classes, interpolation="nearest", extent=extent, aspect=map_aspect(grid), **colour_map(key))
    margin = 0.02 * (east - west)
    axes.set(xlim=(west - margin, east + margin), ylim=(south - margin, north + margin))
    return image


def _draw_map(axes: Any, surface: Surface, values: np.ndarray, *, key: Key, gauges: np.ndarray, marks: _Marks) -> Any:
    """The classes, the outline and the samples where `gauges` is true. Gives the image, for its legend."""
    grid = surface.grid
    scale = axis_scale(grid)
    image = draw_classes(axes, grid, values, key)
    if isinstance(surface, ModelSurface):
        _hatch_blank(axes, surface, values[:: _stride(grid), :: _stride(grid)], image.get_extent())
    draw_outline(axes, surface.outline, scale, marks.outline_width)

    x, y = surface.samples.coordinates(grid.crs)
    size = dot_area(marks.dot_area, int(gauges.sum()))
    axes.scatter(
        x[gauges] * scale, y[gauges] * scale, s=size, color=INK, edgecolors="white", linewidths=size / 24, zorder=5
    )
    if (body := surface.map_grid.body) is not None:
        west, south, east, north = np.multiply(body.bounds, scale)
        margin = 0.05 * max(east - west, north - south)
        axes.set(xlim=(west - margin, east + margin), ylim=(south - margin, north + margin))
    return image


def _hatch_blank(axes: Any, surface: Surface, shown: np.ndarray, extent: tuple[float, float, float, float]) -> None:
    """Mark the cells that have no index, which would otherwise look like the pale class of a normal season."""
    grid = surface.grid
    inside = np.zeros((grid.rows, grid.columns), bool)
    inside.flat[surface.map_grid.cells[surface.map_grid.inside]] = True
    blank = inside[:: _stride(grid), :: _stride(grid)] & np.isnan(shown)
    if blank.any() and min(blank.shape) > 1:
        axes.contourf(blank, [0.5, 1.5], colors="none", hatches=["//"], extent=extent, origin="upper")


def _draw_isohyets(axes: Any, grid: Grid, values: np.ndarray, levels: list[float]) -> None:
    least = np.nanmin(values)
    greatest = np.nanmax(values)
    crossed = [level for level in levels if least < level < greatest]
    if not crossed:
        return
    scale = axis_scale(grid)
    stride = _stride(grid)
    x = grid.x[::stride] * scale
    y = grid.y[::stride] * scale
    style = {"colors": INK, "linewidths": 0.3, "alpha": 0.7, "linestyles": "solid"}
    lines = axes.contour(x, y, values[::stride, ::stride], crossed, **style)
    map_width = max(grid.columns, grid.rows) * grid.pixel * scale
    for spot, level in _label_spots(lines, map_width / _LABELS_ACROSS):
        look = {"fontsize": 7, "color": INK, "ha": "center", "va": "center", "path_effects": halo()}
        axes.text(*spot, f"{level:g}", zorder=6, clip_on=True, **look)


def _label_spots(lines: Any, spacing: float) -> list[tuple[np.ndarray, float]]:
    """The middles of the longest isohyets, kept apart so that rough terrain does not fill with numbers."""
    isohyets = []
    for level, paths in zip(lines.levels, lines.allsegs):
        isohyets += [(path, level) for path in paths if len(path) >= _SHORTEST_LABELLED]
    isohyets.sort(key=lambda path_and_level: -len(path_and_level[0]))

    spots: list[tuple[np.ndarray, float]] = []
    for path, level in isohyets[:_MOST_LABELS]:
        for sixths in _LABEL_SIXTHS:
            spot = path[len(path) * sixths // 6]
            if all(np.hypot(*(spot - other)) > spacing for other, _ in spots):
                spots.append((spot, level))
                break
    return spots
