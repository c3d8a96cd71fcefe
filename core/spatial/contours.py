"""Round levels, isohyets and the filled bands between them."""

from __future__ import annotations

import math
from collections.abc import Iterator, Sequence
from typing import TYPE_CHECKING, Any

import numpy as np
import pandas as pd
import shapely

from ..errors import InputError
from ..packages import require
from ..palette import classes
from ..progress import Progress
from ..results import Table
from .crs import metres_per_unit
from .geometry import polygon_parts, round_step

if TYPE_CHECKING:
    from .map_grid import Layers

MAX_LEVELS = 200
_CLASSES = 10
_LADDER = (1, 1.5, 2, 2.5, 3, 4, 5, 6, 8)


def _tidy(levels: Sequence[float] | np.ndarray) -> list[float]:
    return sorted({float(f"{level:.10g}") for level in levels})


def choose_levels(values: np.ndarray, interval: float | None = None, breaks: Sequence[float] = ()) -> list[float]:
    """The given breaks; or multiples of the interval; or about ten round levels.

    Where even steps would leave most of the map in the lowest class or two, they widen as the rain grows.
    """
    if len(breaks):
        if interval is not None:
            raise InputError("Give either INTERVAL or BREAKS, not both.")
        if len(breaks) > MAX_LEVELS or not np.isfinite(breaks).all():
            raise InputError(f"BREAKS must be at most {MAX_LEVELS} finite numbers.")
        return _tidy(breaks)
    if interval is not None and not interval > 0:
        raise InputError(f"INTERVAL is {interval:g}, but must be above zero. Leave it empty for a round one.")
    if np.isnan(values).all():
        return []
    low, high = float(np.nanmin(values)), float(np.nanmax(values))
    if high - low <= 1e-6 * max(abs(low), abs(high)):
        return []
    suggested = round_step((high - low) / _CLASSES)
    if interval is not None and (high - low) / interval > MAX_LEVELS:
        raise InputError(
            f"An interval of {interval:g} would draw {(high - low) / interval:,.0f} levels between {low:.4g} and "
            f"{high:.4g}, and the limit is {MAX_LEVELS}. Try {suggested:g}, or leave INTERVAL empty."
        )
    step = interval or suggested
    even = _tidy(step * np.arange(math.floor(low / step) + 1, math.ceil(high / step)))
    sample = values.ravel()[:: max(1, values.size // 200_000)]
    if interval or low < 0 or len(even) < 3 or np.sum(sample < even[1]) < 0.7 * np.sum(~np.isnan(sample)):
        return even
    start = max(low, high / 100, min(0.1, high / 10))  # no gauge reads under 0.1 mm
    powers = 10.0 ** np.arange(math.floor(math.log10(start)), math.ceil(math.log10(high)) + 1)
    for ladder in (_LADDER, (1, 1.5, 2, 3, 4, 6, 8), (1, 1.5, 2, 3, 5, 7), (1, 2, 3, 5), (1, 2, 5)):
        levels = [level for level in _tidy(np.outer(powers, ladder).ravel()) if start < level < high]
        if len(levels) <= _CLASSES + 2:
            break
    return levels if len(levels) >= len(even) - 2 else even


def _generators(surface: Layers, progress: Progress) -> Iterator[tuple[Any, Any, Progress]]:
    contourpy = require("contourpy", "Drawing isohyets", "matplotlib")
    grid, rim = surface.grid, surface.canvas.cells[~surface.canvas.inside]
    west, south, east, north = grid.bounds
    x, y = np.r_[west, grid.x, east], np.r_[north, grid.y, south]
    for at, band in enumerate(surface.bands):
        values = surface.values[at].astype(float)
        values.flat[rim] = surface.rim[at]
        padded = np.ma.masked_invalid(np.pad(values, 1, mode="edge"))
        generator = contourpy.contour_generator(x, y[::-1], padded[::-1], line_type="Separate", fill_type="OuterOffset")
        yield band, generator, progress.part(at / len(surface.bands), (at + 1) / len(surface.bands))


def _table(surface: Layers, rows: list[tuple[Any, ...]], types: dict[str, Any], geometry_type: str) -> Table:
    frame = pd.DataFrame([row[1:-1] for row in rows], columns=list(types)).astype(types)
    if surface.band_field:
        name = surface.band_field + "_group" * (surface.band_field in types)
        frame.insert(0, name, pd.Series([row[0] for row in rows], dtype=pd.Series(surface.bands).dtype))
    geometry = np.empty(len(rows), dtype=object)
    geometry[:] = [row[-1] for row in rows]
    return Table(frame, geometry, geometry_type, surface.grid.crs)


def _clipped(shapes: np.ndarray, outline: Any) -> np.ndarray:
    shapely.prepare(outline)
    crossing = ~shapely.contains_properly(outline, shapes)
    shapes[crossing] = shapely.intersection(shapely.make_valid(shapes[crossing]), outline)
    return shapes


def lines(surface: Layers, levels: Sequence[float], progress: Progress) -> Table:
    """A feature for each unbroken isohyet, with its depth in `rain_mm`."""
    rows, km = [], metres_per_unit(surface.grid.crs) / 1000
    for band, generator, share in _generators(surface, progress):
        for level in share.over(levels):
            whole = np.array([shapely.linestrings(path) for path in generator.lines(level)], dtype=object)
            parts = shapely.get_parts(_clipped(whole, surface.outline))
            parts = parts[(shapely.get_type_id(parts) == 1) & (shapely.length(parts) > 0)]
            joined = shapely.get_parts(shapely.line_merge(shapely.multilinestrings(parts))) if len(parts) else []
            rows += [(band, level, line.length * km, line) for line in joined]
    return _table(surface, rows, {"rain_mm": float, "length_km": float}, "LineString")


def polygons(surface: Layers, levels: Sequence[float], progress: Progress) -> Table:
    """A feature for each class, from `lower_mm` to `upper_mm`. The outer classes end at the map's own extremes."""
    rows = []
    for at, (band, generator, share) in enumerate(_generators(surface, progress)):
        low, high = float(np.nanmin(surface.values[at])), float(np.nanmax(surface.values[at]))
        for lower, upper, label, _ in share.over(classes(list(levels))):
            lower, upper = -np.inf if lower is None else lower, np.inf if upper is None else upper
            shapes = []
            for points, offsets in zip(*generator.filled(max(lower, -1e38), min(upper, 1e38))):
                shell, *holes = np.split(points, offsets[1:-1])
                if len(shell) > 3:
                    shapes.append(shapely.Polygon(shell, [hole for hole in holes if len(hole) > 3]))
            parts = polygon_parts(shapely.make_valid(_clipped(np.array(shapes, dtype=object), surface.outline)))
            if len(parts):
                shape = shapely.multipolygons(parts)
                shape = shape if shape.is_valid else shapely.multipolygons(polygon_parts(shapely.union_all(parts)))
                bounds = (min(low, upper) if np.isinf(lower) else lower, max(high, lower) if np.isinf(upper) else upper)
                rows.append((band, *bounds, label, shape.area / surface.outline.area, shape))
    types = {"lower_mm": float, "upper_mm": float, "label": object, "area_share": float}
    return _table(surface, rows, types, "MultiPolygon")
