"""The maps and series of the drought bulletin. Sizes are in inches, and were set by eye."""

from __future__ import annotations

import math
import textwrap
from collections.abc import Sequence
from typing import Any

import numpy as np
import shapely

from ..drought.classes import DROUGHT_SPI, RAINLESS_PHRASE, class_numbers
from ..drought.dates import Dates
from ..drought.districts import Districts
from ..drought.maps import DroughtMaps
from ..drought.monitor import ESTIMATED, REPORTED, Monitor
from ..language import translated
from ..packages import require
from ..palette import GREY, INK, NO_VALUE, class_labels, ink_on, level_colours
from ..phrases import capitalised, phrase
from ..quantities import DROUGHT, PERCENT, PERCENTILE, Quantity
from ..results import WGS84
from ..spatial.crs import is_geographic, transform
from ..spatial.geometry import polygon_parts, round_step
from ..spatial.map_grid import Layers
from .map_figures import Key, add_key, axis_scale, colour_map, dot_area, draw_outline, halo, map_aspect
from .page import figure, legend, literal, said
from .printed import TEXT_WIDTH_IN

CLASS_COLOURS = np.array([*level_colours(list(DROUGHT.levels), DROUGHT.ramp), NO_VALUE])  # as in ALL_NAMES
STRIP_YEARS = 10
MOST_STRIPS = 60
_MOST_SCALE_MAPS = 11
_MOST_NAMES = 60  # of districts on the map
_NAME_PT = 6
_OPEN_END = 1e9  # of the outer classes
_TALLEST_MAP_IN = 7.2
_GAUGE_LOOKS = ((REPORTED, "o", phrase("Gauge that reported")), (ESTIMATED, "^", phrase("Gauge estimated")))


def class_colours_of(spi: np.ndarray) -> list[str]:
    """The colour of each value's class."""
    return CLASS_COLOURS[class_numbers(spi)].tolist()


def some_scales(state: Monitor, most: int) -> list[int]:
    """The positions of all scales; or of about `most`, evenly spread, and the leading one."""
    spread = np.linspace(0, len(state.scales) - 1, most).round().astype(int).tolist()
    return sorted({*spread, state.scales.index(state.leading)})


def _class_image(spi: np.ndarray) -> np.ndarray:
    """Red, green, blue and opacity for each value."""
    return require("matplotlib.colors", "A report").to_rgba_array(CLASS_COLOURS)[class_numbers(spi)]


def _class_patches(with_rainless: bool) -> list[Any]:
    patch = require("matplotlib.patches", "A report").Patch
    entries = list(zip(class_labels(list(DROUGHT.levels), DROUGHT.ramp), CLASS_COLOURS))
    entries += [(capitalised(RAINLESS_PHRASE), NO_VALUE)] * with_rainless
    return [patch(label=said(label), facecolor=colour, edgecolor=INK, linewidth=0.3) for label, colour in entries]


def _path_of(shape: Any, scale: float) -> Any:
    """Polygons as a matplotlib path, whose holes must run the other way round."""
    path = require("matplotlib.path", "A report").Path
    rings = shapely.get_rings([shapely.geometry.polygon.orient(part) for part in polygon_parts(shape)])
    return path.make_compound_path(*(path(shapely.get_coordinates(ring) * scale) for ring in rings))


class MapFrame:
    """What all maps of one bulletin share: the grid and the districts' borders."""

    def __init__(self, layers: Layers, districts: Districts) -> None:
        grid = self._grid = layers.grid
        self._scale = axis_scale(grid)
        self._shapes = {
            name: region.to(grid.crs).simplify(grid.pixel / 5) for name, region in districts.regions.items()
        }
        self._borders = shapely.multipolygons(polygon_parts(list(self._shapes.values())))
        self._ground = _path_of(layers.outline.simplify(grid.pixel / 5), self._scale)
        self.has_borders = len(self._shapes) > 1
        self._rim_cells = layers.map_grid.rim_cells
        west, south, east, north = layers.outline.bounds
        self.tallness = map_aspect(grid) * (north - south) / (east - west)
        margin = 0.02 * max(east - west, north - south)
        self._limits = np.multiply([[west - margin, east + margin], [south - margin, north + margin]], self._scale)

    def draw(self, axes: Any, layers: Layers, band: int, quantity: Quantity, *, border_width: float = 0.2) -> None:
        """One band in the quantity's classes, on a ground of grey that shows where it has no index."""
        patch = require("matplotlib.patches", "A report").PathPatch(self._ground, facecolor=NO_VALUE, linewidth=0)
        axes.add_artist(patch)
        values = layers.values[band].copy()
        values.flat[self._rim_cells] = layers.rim[band]  # so that the colours reach the border
        # A cell's value stands at its centre, so the grid's outer cells are repeated to reach its edge.
        x, y = (
            np.pad(centres, 1, "reflect", reflect_type="odd") * self._scale for centres in (self._grid.x, self._grid.y)
        )
        if not np.isnan(values).all():
            levels = [-_OPEN_END, *quantity.levels, _OPEN_END]
            colours = level_colours(list(quantity.levels), quantity.ramp)
            drawn_before = set(axes.collections)
            axes.contourf(x, y, np.pad(values, 1, "edge"), levels, colors=colours, zorder=1.5)
            for filled in set(axes.collections) - drawn_before:  # one in all, or before matplotlib 3.8 one a class
                filled.set_clip_path(patch)
        draw_outline(axes, self._borders, self._scale, border_width)
        axes.set_aspect(map_aspect(self._grid))
        axes.set(xlim=self._limits[0], ylim=self._limits[1])
        axes.set_axis_off()

    def draw_gauges(self, axes: Any, state: Monitor) -> list[Any]:
        """Those in service, in the colours of their classes. Returns the legend's entries for them."""
        stations = state.model.stations
        x, y = np.multiply(transform(stations.lon, stations.lat, WGS84, self._grid.crs), self._scale)
        (west, east), (south, north) = self._limits
        is_shown = (west < x) & (x < east) & (south < y) & (y < north) & state.reporting.in_service[state.row]
        colours = np.array(class_colours_of(state.gauges.at(state.leading, state.row).spi))
        size = dot_area(16, max(int(is_shown.sum()), 1))
        entries = []
        for status, shape, words in _GAUGE_LOOKS:
            chosen = is_shown & (state.status == status)
            if chosen.any():
                look = {"marker": shape, "linewidths": 0.5}
                fills = colours[chosen]
                axes.scatter(
                    x[chosen], y[chosen], s=size, c=fills, edgecolors=list(map(ink_on, fills)), zorder=4, **look
                )
                label = said(phrase("{kind} ({count})", kind=words, count=chosen.sum()))
                entries.append(axes.scatter([], [], s=20, c="white", edgecolors=INK, label=label, **look))
        return entries

    def draw_names(self, axes: Any) -> None:
        """The districts' names, from the largest, but for any that would lie over another. The layout must be final."""
        if not self.has_borders or len(self._shapes) > _MOST_NAMES:
            return
        taken: list[Any] = []
        for name, shape in sorted(self._shapes.items(), key=lambda item: -item[1].area):
            largest = max(polygon_parts(shape), key=lambda part: part.area)
            middle = largest.centroid if largest.contains(largest.centroid) else largest.point_on_surface()
            lines = textwrap.wrap(name, 13, break_long_words=False, max_lines=3, placeholder="…")
            look = {"fontsize": _NAME_PT, "color": INK, "ha": "center", "path_effects": halo(1.5), "zorder": 5}
            for side in ("center", "bottom", "top"):
                text = axes.text(
                    *np.multiply(middle.coords[0], self._scale), literal("\n".join(lines)), va=side, **look
                )
                box = text.get_window_extent()
                if not box.count_overlaps(taken):
                    taken.append(box)
                    break
                text.remove()

    def draw_graticule(self, axes: Any) -> None:
        """Parallels and meridians, by which a map with no borders can be placed. Each is labelled where it enters."""
        (west, east), (south, north) = self._limits
        x, y = np.meshgrid(np.linspace(west, east, 60), np.linspace(south, north, 60))
        lon, lat = np.reshape(
            transform(x.ravel() / self._scale, y.ravel() / self._scale, self._grid.crs, WGS84), (2, 60, 60)
        )
        if not np.ptp(lon) < 180:  # the map lies over the date line, or off the earth
            return
        step = round_step(max(np.ptp(lon), np.ptp(lat)) / 6)
        for degrees, hemispheres, along in ((lon, "WE", 1), (lat, "SN", 0)):
            levels = step * np.arange(np.ceil(degrees.min() / step), degrees.max() / step)
            lines = axes.contour(x, y, degrees, levels, colors=GREY, linewidths=0.25, linestyles="solid", zorder=3)
            for level, paths in zip(levels, lines.allsegs):
                points = np.vstack([np.zeros((0, 2)), *paths])
                if len(points) > 30:  # or it only cuts a corner
                    label = f"{abs(level):g}°{hemispheres[int(level >= 0)]}"
                    place = {"ha": "center", "va": "top"} if along else {"ha": "left", "va": "center"}
                    start = points[points[:, 1].argmax() if along else points[:, 0].argmin()]
                    axes.text(*start, label, fontsize=6, color=GREY, path_effects=halo(), **place)

    def draw_scale_bar(self, axes: Any) -> None:
        """Under the map's lower left corner. A map in degrees has no one scale, and gets none."""
        if is_geographic(self._grid.crs):
            return
        west, east = self._limits[0]
        km = round_step((east - west) / 7)
        under = axes.get_xaxis_transform()  # across in kilometres, and up in heights of the map
        axes.plot([west, west + km], [-0.01] * 2, color=INK, solid_capstyle="butt", clip_on=False, transform=under)
        axes.text(west, -0.018, said(phrase("{km:g} km", km=km)), fontsize=7, va="top", color=INK, transform=under)


def _has_blanks(layers: Layers, bands: Sequence[int]) -> bool:
    inside = layers.map_grid.cells[layers.map_grid.inside]
    return any(np.isnan(layers.values[band].ravel()[inside]).any() for band in bands)


def leading_map(state: Monitor, maps: DroughtMaps, frame: MapFrame) -> Any:
    """The SPI of the leading scale, with the gauges and the districts' names."""
    band = state.scales.index(state.leading)
    drawing, axes = figure(TEXT_WIDTH_IN, min(TEXT_WIDTH_IN * frame.tallness + 1, _TALLEST_MAP_IN))
    frame.draw(axes, maps.spi, band, DROUGHT, border_width=0.5)
    entries = [*_class_patches(_has_blanks(maps.spi, [band])), *frame.draw_gauges(axes, state)]
    frame.draw_scale_bar(axes)
    if not frame.has_borders:
        frame.draw_graticule(axes)
    title = _spi_title(state)
    place, columns = ("right upper", 1) if frame.tallness > 1.15 else ("lower center", 3)
    legend(
        drawing, place, handles=entries, ncols=columns, title=title, title_fontsize=9, fontsize=7.5, alignment="left"
    )
    drawing.draw_without_rendering()
    drawing.set_layout_engine("none")
    frame.draw_names(axes)
    return drawing


def _small_maps(count: int, frame: MapFrame, *, room_in: float) -> tuple[Any, list[Any]]:
    """Tall maps stand six in a row, and others three. `room_in` is added to the height, for a legend."""
    columns = min(count, 6 if frame.tallness > 1.8 else 3)
    rows = math.ceil(count / columns)
    row_height = float(np.clip(TEXT_WIDTH_IN / columns * frame.tallness, 0.8, min(3, 7 / rows))) + 0.3
    drawing, axes = figure(TEXT_WIDTH_IN, rows * row_height + room_in, rows, columns)
    for panel in np.ravel(axes):
        panel.set_axis_off()
    return drawing, list(np.ravel(axes))


def scale_maps(state: Monitor, maps: DroughtMaps, frame: MapFrame) -> Any:
    """The SPI of each scale."""
    bands = some_scales(state, _MOST_SCALE_MAPS)
    drawing, panels = _small_maps(len(bands), frame, room_in=0.45)
    for axes, band in zip(panels, bands):
        frame.draw(axes, maps.spi, band, DROUGHT)
        axes.set_title(said(capitalised(state.scales[band].name)), fontsize=8, color=INK)
    legend(drawing, "lower center", handles=_class_patches(_has_blanks(maps.spi, bands)), ncols=4, fontsize=6.5)
    return drawing


def percent_maps(state: Monitor, maps: DroughtMaps, frame: MapFrame) -> Any:
    """The leading scale as percent of normal and as a percentile."""
    drawing, panels = _small_maps(2, frame, room_in=0.2)
    shown = ((maps.percent, PERCENT, phrase("Percent of normal")), (maps.percentile, PERCENTILE, phrase("Percentile")))
    for axes, (layers, quantity, title) in zip(panels, shown):
        frame.draw(axes, layers, state.scales.index(state.leading), quantity)
        key = Key(quantity.levels, quantity.ramp, translated(title))
        no_image = axes.scatter([], [], c=[], **colour_map(key))
        add_key(drawing, no_image, axes, key, location="bottom", shrink=0.9)
    return drawing


def _spi_title(state: Monitor) -> str:
    return said(phrase("SPI of {months}", months=state.leading.name))


def _label_whole_years(axes: Any) -> None:
    axes.xaxis.set_major_locator(
        require("matplotlib.ticker", "A report").MaxNLocator(integer=True, steps=[1, 2, 5, 10])
    )
    axes.ticklabel_format(axis="x", useOffset=False)


def region_series(state: Monitor, districts: Districts, dates: Dates) -> Any:
    """The whole region's SPI at the leading scale, up to the bulletin's month."""
    spi = districts.history.series(state.leading).spi[: state.row + 1, -1]
    edges = dates.decimal_years(np.arange(state.row + 2))
    drawing, axes = figure(TEXT_WIDTH_IN, 1.9)
    known = np.flatnonzero(~np.isnan(spi))
    colours = np.where(np.abs(spi) < -DROUGHT_SPI, "#c9ccd1", class_colours_of(spi))
    boxes = [
        [(edges[row], 0), (edges[row], spi[row]), (edges[row + 1], spi[row]), (edges[row + 1], 0)] for row in known
    ]
    bars = require("matplotlib.collections", "A report").PolyCollection
    axes.add_collection(bars(boxes, facecolors=colours[known], linewidths=0, antialiaseds=False))
    axes.axhline(0, color=INK, linewidth=0.4)
    axes.axhline(DROUGHT_SPI, color=INK, linewidth=0.4, linestyle=":")
    start = edges[known[0]] if len(known) else edges[0]
    axes.set(xlim=(start, edges[-1] + 0.005 * (edges[-1] - start)), ylim=(-3.2, 3.2))
    axes.set_ylabel(_spi_title(state))
    _label_whole_years(axes)
    return drawing


def district_strips(state: Monitor, districts: Districts, order: np.ndarray, dates: Dates) -> Any:
    """The class of the districts at these positions, month by month over the last years."""
    first = max(state.row + 1 - 12 * STRIP_YEARS, 0)
    indices = districts.history.series(state.leading).take(np.ix_(np.arange(first, state.row + 1), order))
    image = _class_image(indices.spi.T)
    image[~indices.is_known.T] = 0  # months with no record are left blank, and not called rainless
    edges = dates.decimal_years(np.arange(state.row + 2))
    drawing, axes = figure(TEXT_WIDTH_IN, 0.85 + 0.115 * len(order))
    extent = (edges[first], edges[-1], len(order) - 0.5, -0.5)
    axes.imshow(image, extent=extent, aspect="auto", interpolation="nearest")
    axes.hlines(np.arange(len(order)) + 0.5, edges[first], edges[-1], color="white", linewidth=0.6)
    names = [literal(textwrap.shorten(districts.names[area], 32, placeholder="…")) for area in order]
    axes.set_yticks(range(len(order)), names, fontsize=6.5)
    axes.tick_params(axis="y", length=0)
    _label_whole_years(axes)
    has_rainless = bool((np.isnan(indices.spi) & indices.is_known).any())
    legend(drawing, "lower center", handles=_class_patches(has_rainless), ncols=4, fontsize=6.5)
    return drawing
