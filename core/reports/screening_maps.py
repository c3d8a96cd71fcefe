"""The maps of a screening: every gauge's status, and why each misplaced record seems to belong where it does."""

from __future__ import annotations

from typing import Any

import numpy as np
import pandas as pd

from ..errors import not_none
from ..messages import counted
from ..palette import INK
from ..quality.place_checks import Doubt, PlaceFindings
from ..stations import Stations, great_circle_km
from ..stats.quantiles import observed_quantile
from .map_figures import Key, add_key, colour_map
from .page import Page, figure, legend, literal, map_axes, panel_grid
from .screening_looks import DOUBTFUL_PLACE, GAUGE_MARKS, MATPLOTLIB_MARKERS, STATES

_BULK_PERCENTILES = (5, 95)  # of the coordinates; the frame reaches the bulk's own size beyond them
_LEAST_BULK_DEGREES = 1.0
_MOST_FULL_SIZE = 150  # more gauges get smaller symbols
_MOST_NAMED = 12
_MOST_PANELS = 6
_PANEL_GAUGES = 25  # a panel shows at least so many around the likely spot
_FARTHEST_IN_A_PANEL_KM = 600
_CORRELATION_KEY = Key((0.3, 0.4, 0.5, 0.6, 0.7, 0.8, 0.9), "rain", "Correlation with the doubted record")


def add_gauge_map(page: Page, stations: Stations, gauges: pd.DataFrame) -> None:
    """Each gauge by its status, with an arrow from each doubtful place to its likely spot. `gauges` is OUTPUT."""
    if not stations.located.any():
        return
    shown = _in_frame(stations.lon, stations.lat)
    area = 30 if len(stations) <= _MOST_FULL_SIZE else 12  # square points
    drawing, axes = figure(9, 6.5)
    for layer, (status, look) in enumerate(STATES.items()):
        if (these := shown & (gauges.status == status).to_numpy()).any():
            style = {"c": look.colour, "edgecolors": INK, "linewidths": 0.3, "zorder": len(STATES) - layer}
            marker = MATPLOTLIB_MARKERS[look.shape]
            axes.scatter(stations.lon[these], stations.lat[these], s=area, marker=marker, label=look.label, **style)
    for mark in GAUGE_MARKS:
        if (these := mark.on(gauges) & stations.located).any():
            these &= shown
            axes.plot(
                stations.lon[these],
                stations.lat[these],
                linestyle="none",
                marker=MATPLOTLIB_MARKERS[mark.shape],
                markersize=1.8 * area**0.5,
                markerfacecolor="none",
                markeredgecolor=mark.colour,
                label=mark.label,
                zorder=len(STATES) + 1,
            )
    map_axes(axes, stations.lat[shown])

    moved = np.flatnonzero(gauges.likely_lon.notna())
    for gauge in moved.tolist():
        likely = (gauges.likely_lon[gauge], gauges.likely_lat[gauge])
        axes.update_datalim([likely])
        _draw_arrow(axes, (stations.lon[gauge], stations.lat[gauge]), likely)
        if len(moved) <= _MOST_NAMED:
            where = (stations.lon[gauge], stations.lat[gauge]) if shown[gauge] else likely
            name = literal(stations.names[gauge] or stations.ids[gauge])
            ground = {"facecolor": "white", "alpha": 0.75, "linewidth": 0, "pad": 1}
            axes.annotate(name, where, (6, 6), textcoords="offset points", fontsize=7, bbox=ground, zorder=20)
    axes.autoscale_view()
    legend(drawing, "lower center", ncols=3)
    caption = "Each gauge at its stated place, with its gravest finding."
    if (outside := stations.located & ~shown).any():
        caption += f" The map leaves out {counted(int(outside.sum()), 'far gauge')}: {stations.named(outside, 5)}."
    page.figure(drawing, caption)


def _in_frame(lon: np.ndarray, lat: np.ndarray) -> np.ndarray:
    """A mask of the places near the bulk of them, so that one far gauge does not shrink the others to a dot."""
    (west, east), (south, north) = (
        (
            observed_quantile(degrees, _BULK_PERCENTILES[0] / 100, upward=True),
            observed_quantile(degrees, _BULK_PERCENTILES[1] / 100, upward=False),
        )
        for degrees in (lon, lat)
    )
    margin = max(abs(east - west), abs(north - south), _LEAST_BULK_DEGREES)
    return (lon >= west - margin) & (lon <= east + margin) & (lat >= south - margin) & (lat <= north + margin)


def _draw_arrow(axes: Any, start: tuple[float, float], end: tuple[float, float]) -> None:
    """It may start outside the map."""
    style = {"arrowstyle": "-|>", "color": DOUBTFUL_PLACE.colour, "linewidth": 1.3, "shrinkA": 0, "shrinkB": 0}
    arrow = axes.annotate("", xy=end, xytext=start, arrowprops=style, annotation_clip=False, zorder=15)
    arrow.arrow_patch.set_clip_path(axes.patch)
    arrow.set_in_layout(False)


def add_place_panels(page: Page, places: PlaceFindings) -> None:
    """For the records that were moved farthest, a map of their correlation with each other gauge."""
    stations = places.stations
    moved = [doubt for doubt in places.doubts if doubt.kind == "elsewhere"]
    if not moved:
        return
    shown = sorted(moved, key=lambda doubt: -_km_from_likely(stations, doubt)[doubt.gauge])[:_MOST_PANELS]
    drawing, panels = panel_grid(len(shown), across=3, row_height=3)
    for axes, doubt in zip(panels, shown):
        dots = _draw_panel(axes, stations, doubt, correlation=places.with_others[doubt.gauge])
    add_key(drawing, dots, panels, _CORRELATION_KEY, shrink=0.6)
    caption = "A record follows the gauges around its true place best. Each arrow runs from the stated place."
    if len(moved) > len(shown):
        caption += f" These are the {len(shown)} longest of {len(moved):,}."
    page.figure(drawing, caption)


def _km_from_likely(stations: Stations, doubt: Doubt) -> np.ndarray:
    return great_circle_km(*not_none(doubt.likely), stations.lon, stations.lat)


def _draw_panel(axes: Any, stations: Stations, doubt: Doubt, correlation: np.ndarray) -> Any:
    """Returns its dots, for the colour key."""
    km = _km_from_likely(stations, doubt)
    known = ~np.isnan(correlation)
    moved_km = km[doubt.gauge]
    reach_km = max(1.4 * min(moved_km, _FARTHEST_IN_A_PANEL_KM), np.sort(km[known])[:_PANEL_GAUGES].max())
    near = known & (km <= reach_km)
    classes = np.searchsorted(_CORRELATION_KEY.levels, correlation[near])
    dots = axes.scatter(
        stations.lon[near],
        stations.lat[near],
        c=classes,
        s=16,
        edgecolors=INK,
        linewidths=0.2,
        **colour_map(_CORRELATION_KEY),
    )
    stated = (stations.lon[doubt.gauge], stations.lat[doubt.gauge])
    if moved_km <= reach_km:
        axes.plot(*stated, "o", markersize=7, markerfacecolor="none", markeredgecolor=DOUBTFUL_PLACE.colour)
    _draw_arrow(axes, stated, not_none(doubt.likely))
    map_axes(axes, stations.lat[near])
    axes.set(xlabel="", ylabel="")
    axes.locator_params(nbins=4)
    axes.set_title(literal(stations.title(doubt.gauge)), fontsize=8)
    return dots
