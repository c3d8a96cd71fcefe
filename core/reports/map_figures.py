"""Maps as figures."""

from __future__ import annotations

from collections.abc import Sequence
from typing import Any, NamedTuple

import numpy as np
import shapely

from ..packages import require
from ..palette import INK, level_colours
from ..results import Grid
from ..spatial.crs import crs_name, is_geographic, metres_per_unit
from ..spatial.surface import Surface
from .page import figure, literal


class Key(NamedTuple):
    """A colour scale, which several panels may share."""

    levels: Sequence[float]
    ramp: str
    label: str


class Panel(NamedTuple):
    title: str
    values: np.ndarray
    key: Key


def _units(grid: Grid) -> tuple[float, float]:
    """The factor to the axes' unit, and their aspect."""
    if is_geographic(grid.crs):
        return 1, 1 / np.cos(np.radians(grid.y.mean()))
    return metres_per_unit(grid.crs) / 1000, 1


def _stride(grid: Grid) -> int:
    """A figure cannot show more cells than it has pixels."""
    return max(1, min(max(grid.rows, grid.columns) // 600, min(grid.rows, grid.columns) // 2))


def colour_map(key: Key) -> dict[str, Any]:
    """Keywords for drawing the numbers of classes, as `np.searchsorted(key.levels, values)` gives them."""
    colours = require("matplotlib.colors", "A report").ListedColormap(level_colours(list(key.levels), key.ramp))
    return {"cmap": colours, "vmin": -0.5, "vmax": len(key.levels) + 0.5}


def add_key(drawing: Any, image: Any, axes: Any, key: Key, **placing: Any) -> Any:
    every = len(key.levels) // 16 + 1
    bar = drawing.colorbar(image, ax=axes, ticks=np.arange(len(key.levels))[::every] + 0.5, **placing)
    bar.set_ticklabels([f"{level:g}" for level in key.levels[::every]], fontsize=8 if "location" not in placing else 7)
    bar.set_label(literal(key.label), fontsize=9)
    return bar


def draw_outline(axes: Any, outline: Any, scale: float = 1, width: float = 0.9) -> None:
    rings = [shapely.get_coordinates(ring) * scale for ring in shapely.get_parts(outline.boundary)]
    axes.plot(*np.vstack([part for ring in rings for part in (ring, [[np.nan] * 2])]).T, color=INK, linewidth=width)


def _draw(axes: Any, surface: Surface, values: np.ndarray, key: Key, used: np.ndarray, dot: float) -> Any:
    grid, (scale, aspect) = surface.grid, _units(surface.grid)
    west, south, east, north = np.multiply(grid.bounds, scale)
    values = values[:: _stride(grid), :: _stride(grid)]
    classed = np.where(np.isnan(values), np.nan, np.searchsorted(key.levels, values))
    place = {"extent": (west, east, south, north), "aspect": aspect}
    image = axes.imshow(classed, interpolation="nearest", **place, **colour_map(key))
    draw_outline(axes, surface.outline, scale, 0.9 if dot > 10 else 0.5)
    x, y = (part[used] * scale for part in surface.samples.coordinates(grid.crs))
    size = dot * min(1, 150 / len(x))
    axes.scatter(x, y, s=size, color=INK, edgecolors="white", linewidths=size / 24, zorder=5)
    margin = 0.02 * (east - west)
    axes.set(xlim=(west - margin, east + margin), ylim=(south - margin, north + margin))
    return image


def map_figure(
    surface: Surface, band: int, levels: list[float], label: str, errors: bool = False, ramp: str = "rain"
) -> Any:
    effects = require("matplotlib.patheffects", "A report")
    grid, values = surface.grid, (surface.errors if errors else surface.values)[band]
    (scale, aspect), every = _units(grid), _stride(grid)
    tall = aspect * grid.rows / grid.columns
    drawing, axes = figure(float(np.clip(6.9 / tall + 1.6, 4, 8)), float(np.clip(6.4 * tall + 0.6, 3, 7.5)))
    key = Key(levels, "error" if errors else ramp, label if levels else f"{label}: {np.nanmean(values):.4g}")
    add_key(drawing, _draw(axes, surface, values, key, surface.fits[band].used, 14), axes, key, shrink=0.7)
    if not errors and (crossed := [level for level in levels if np.nanmin(values) < level < np.nanmax(values)]):
        style = {"colors": INK, "linewidths": 0.3, "alpha": 0.7, "linestyles": "solid"}
        lines = axes.contour(
            grid.x[::every] * scale, grid.y[::every] * scale, values[::every, ::every], crossed, **style
        )
        for spot, level in _label_spots(lines, max(grid.columns, grid.rows) * grid.pixel * scale):
            halo = [effects.withStroke(linewidth=2, foreground="white")]
            axes.text(*spot, f"{level:g}", fontsize=7, color=INK, ha="center", va="center", path_effects=halo, zorder=6)
    axes.set_xlabel(f"{'degrees' if is_geographic(grid.crs) else 'km'}, {literal(crs_name(grid.crs))}")
    return drawing


def _label_spots(lines: Any, width: float) -> list[tuple[np.ndarray, float]]:
    """The middles of the longest isohyets, kept apart so that rough terrain does not fill with numbers."""
    paths = [(path, level) for level, parts in zip(lines.levels, lines.allsegs) for path in parts if len(path) > 20]
    spots: list[tuple[np.ndarray, float]] = []
    for path, level in sorted(paths, key=lambda pair: -len(pair[0]))[:60]:
        for spot in (path[len(path) * part // 6] for part in (3, 2, 4, 1, 5)):
            if all(np.hypot(*(spot - other)) > width / 14 for other, _ in spots):
                spots.append((spot, level))
                break
    return spots


def panels_figure(surface: Surface, panels: Sequence[Panel], by_band: bool = False) -> Any:
    """Small maps on the surface's grid, with one legend for each scale. With `by_band` each has its band's gauges."""
    grid, columns = surface.grid, min(len(panels), 3) if len(panels) != 4 else 2
    rows, width = -(-len(panels) // columns), 9 if columns != 1 else 5
    height = (
        float(np.clip(width / columns * _units(grid)[1] * grid.rows / grid.columns, 1, 4 if rows == 1 else 6 / rows))
        + 0.3
    )
    drawing, every = figure(width, rows * height + 0.7, rows, columns)
    shared: dict[int, tuple[Key, Any, list[Any]]] = {}
    for at, axes in enumerate(np.ravel(every)):
        axes.set_axis_off()
        if at < len(panels):
            title, values, key = panels[at]
            image = _draw(axes, surface, values, key, surface.fits[at * by_band].used, 5)
            axes.set_title(literal(title), fontsize=9, color=INK)
        shared.setdefault(id(key), (key, image, []))[2].append(axes)
    for key, image, served in shared.values():
        across = min(len(served), columns)
        size = {"shrink": (0.95, 0.75, 0.6)[across - 1], "aspect": 22 + 8 * across, "pad": 0.02}
        add_key(drawing, image, served, key, location="bottom", **size)
    return drawing
