"""A parameter's months as small maps on one page, for the report and for print. Sizes are in inches, set by eye."""

from __future__ import annotations

import math
from collections.abc import Sequence
from typing import Any, NamedTuple

import numpy as np
import shapely

from ..captions import printed_warnings
from ..daily.model import DailyModel
from ..language import current_language, is_right_to_left, translated
from ..palette import INK
from ..phrases import joined, phrase
from ..progress import Progress
from ..results import WGS84
from ..spatial.crs import is_geographic, transform
from ..spatial.geometry import round_step
from .map_figures import Key, add_key, axis_scale, colour_map, draw_classes, draw_outline, map_aspect
from .page import figure, legend, png, said
from .parameter_words import ParameterSheet
from .printed import PrintedPages

_WIDTH = 7.6
_TALLEST = 8.2  # of all the panels together
_WIDEST_PANEL = 5
_TITLE_HEIGHT = 0.25
_KEYS_HEIGHT = 1
_DOTS_AN_INCH = 170
_MARGIN = 0.03  # of the frame's longer side
_LEAST_SPAN = 0.1  # degrees, of a frame around a lone site
_LARGEST_MARKER = 24  # square points
_MARKERS_SHARE = 0.07  # of a panel, that they may cover together
_POINTS_AN_INCH = 72


class _Marker(NamedTuple):
    symbol: str
    area: float  # as a share of a long record's
    outline: float  # points


# By QGIS's names. The less a site's own record says, the more its outline stands out.
_MARKERS = {"circle": _Marker("o", 1, 0.3), "triangle": _Marker("^", 1.5, 0.55), "square": _Marker("s", 1.1, 0.9)}


class ParameterPages:
    """The sheets of a model, with a picture of each. The first leads."""

    def __init__(self, sheets: Sequence[ParameterSheet], model: DailyModel) -> None:
        self.sheets = sheets
        self._model = model
        self._drawn: dict[str, list[bytes]] = {}  # by language, since a report and a PDF often share them

    def pictures(self, progress: Progress) -> list[bytes]:
        """A PNG of each sheet in the current language; or none, if no site has a place."""
        language = current_language()
        if language not in self._drawn and self._model.stations.located.any():
            self._drawn[language] = [_months_picture(sheet, self._model) for sheet in progress.over(self.sheets)]
        return self._drawn.get(language, [])

    def pdf(self, notes: Sequence[str], progress: Progress) -> bytes:
        """In the current language. Each picture carries the warnings among the notes, as it may be passed on alone."""
        title = phrase("Regional parameters of daily rain")
        lead = phrase("The parameters of a daily rainfall model, at the gauges and between them.")
        pages = PrintedPages(title, lead, progress.part(0.5, 1), translatable=True)
        warnings = [phrase("Warning: {text}", text=text) for text in printed_warnings(notes)]
        for sheet, picture in zip(self.sheets, self.pictures(progress.part(0, 0.5))):
            pages.heading(sheet.subject)
            pages.picture(picture, joined([caption(sheet), *warnings], " "))
        return pages.pdf()


def _months_picture(sheet: ParameterSheet, model: DailyModel) -> bytes:
    """A PNG with a map for each month, in the current language. Some site must have a place."""
    x, y, aspect = _site_places(sheet, model)
    sources = model.parameters.query("month == 1").source.to_numpy()
    west, south, east, north = _frame(sheet, x, y, ungauged=sources == "kriged")
    tallness = aspect * (north - south) / (east - west)
    columns, panel_width = _arrangement(len(sheet.month_names), tallness)
    rows = math.ceil(len(sheet.month_names) / columns)
    drawing, axes = figure(_WIDTH, rows * (panel_width * tallness + _TITLE_HEIGHT) + _KEYS_HEIGHT, rows, columns)
    by_row = np.reshape(axes, (rows, columns))
    panels = list(np.ravel(by_row[:, ::-1] if is_right_to_left() else by_row))
    for panel in panels:
        panel.set_axis_off()

    title = sheet.title if sheet.levels else joined([sheet.title, f"{sheet.at_sites[0, 0]:.4g}"], ": ")
    key = Key(sheet.levels, sheet.ramp, translated(title))
    panel_area = tallness * (panel_width * _POINTS_AN_INCH) ** 2
    marker_area = min(_LARGEST_MARKER, _MARKERS_SHARE * panel_area / len(x))
    for band, (panel, name) in enumerate(zip(panels, sheet.month_names.values())):
        if (surface := sheet.surface) is not None:
            draw_classes(panel, surface.grid, surface.values[band], key)
            draw_outline(panel, surface.outline.simplify(surface.grid.pixel / 2), axis_scale(surface.grid), width=0.4)
        classes = np.searchsorted(sheet.levels, sheet.at_sites[band])
        for kind in sheet.site_kinds:
            chosen = sources == kind.source
            marker = _MARKERS[kind.shape]
            size = marker.area * marker_area
            outline = marker.outline * math.sqrt(marker_area / _LARGEST_MARKER)
            look = {"marker": marker.symbol, "edgecolors": INK, "linewidths": outline, "zorder": 4}
            sites = panel.scatter(x[chosen], y[chosen], s=size, c=classes[chosen], **look, **colour_map(key))
        panel.set(xlim=(west, east), ylim=(south, north), aspect=aspect)
        panel.set_title(said(name), fontsize=9, color=INK, pad=2)
    if sheet.surface is not None and not is_geographic(sheet.surface.grid.crs):
        _draw_scale_bar(panels[len(sheet.month_names) - 1])

    add_key(drawing, sites, panels, key, location="bottom", shrink=0.75, aspect=45, pad=0.015)
    for kind in sheet.site_kinds:
        marker = _MARKERS[kind.shape]
        look = {"marker": marker.symbol, "c": "white", "edgecolors": INK, "linewidths": marker.outline}
        panels[0].scatter([], [], label=said(kind.label), **look)
    legend(drawing, "lower center", ncols=len(sheet.site_kinds))
    return png(drawing, _DOTS_AN_INCH)


def caption(sheet: ParameterSheet) -> str:
    """How to read the maps, their data, and their error."""
    return joined([sheet.note, phrase("Data: {data}.", data=sheet.data), sheet.reliability], " ")


def _site_places(sheet: ParameterSheet, model: DailyModel) -> tuple[np.ndarray, np.ndarray, float]:
    """The sites on the axes, NaN for one with no place; and the axes' aspect. With no surface they are in degrees."""
    sites = model.stations
    if sheet.surface is None:
        return sites.lon, sites.lat, 1 / np.cos(np.radians(np.nanmean(sites.lat)))
    grid = sheet.surface.grid
    xy = np.full((2, len(sites)), np.nan)
    xy[:, sites.located] = transform(sites.lon[sites.located], sites.lat[sites.located], WGS84, grid.crs)
    x, y = xy * axis_scale(grid)
    return x, y, map_aspect(grid)


def _frame(sheet: ParameterSheet, x: np.ndarray, y: np.ndarray, *, ungauged: np.ndarray) -> tuple[float, ...]:
    """West, south, east and north of the surface and the ungauged sites; or with no surface, of all sites."""
    framed = np.isfinite(x) & (ungauged | (sheet.surface is None))
    corners = np.column_stack([x[framed], y[framed]])
    if sheet.surface is not None:
        grid = sheet.surface.grid
        corners = np.vstack([corners, np.reshape(grid.bounds, (2, 2)) * axis_scale(grid)])
    west, south, east, north = shapely.multipoints(corners).bounds
    margin = _MARGIN * (max(east - west, north - south) or _LEAST_SPAN)
    return west - margin, south - margin, east + margin, north + margin


def _arrangement(count: int, tallness: float) -> tuple[int, float]:
    """The number of columns that makes the maps largest, and the width of one."""

    def panel_width(columns: int) -> float:
        row_height = _TALLEST / math.ceil(count / columns) - _TITLE_HEIGHT
        return min(_WIDTH / columns, row_height / tallness, _WIDEST_PANEL)

    columns = max(range(1, count + 1), key=panel_width)
    return columns, panel_width(columns)


def _draw_scale_bar(axes: Any) -> None:
    """Under the lower right corner of axes that are in kilometres."""
    west, east = axes.get_xlim()
    south, _ = axes.get_ylim()
    km = round_step((east - west) / 6)
    axes.plot([east - km, east], [south, south], color=INK, linewidth=1.5, solid_capstyle="butt", clip_on=False)
    label = said(phrase("{length:g} km", length=km))
    axes.annotate(label, (east - km / 2, south), (0, -3), textcoords="offset points", ha="center", va="top", fontsize=7)
