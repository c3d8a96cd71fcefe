"""The figures of a seasonal forecast's report."""

from __future__ import annotations

import textwrap
from collections.abc import Mapping
from typing import Any

import numpy as np
import pandas as pd
import shapely

from ..annual.verification import DRIEST_THIRD, WETTEST_THIRD
from ..packages import require
from ..palette import BLUE, GREY, INK, ORANGE
from ..seasonal.likeliest import CLASSES
from ..seasonal.maps import OutlookMaps
from ..spatial.geometry import Region
from ..stats.scores import roc_area, roc_curve
from .hindcast import draw_reliability
from .map_figures import dot_area, draw_outline, halo, map_aspect
from .page import figure, legend, literal

RPSS_LEVELS = (-0.1, -0.05, -0.01, 0.01, 0.05, 0.1, 0.2, 0.3)  # no skill lies inside the middle class

_MOST_DISTRICTS_NAMED = 40
_NAME_WIDTH = 12  # characters on a line
_OUTER_THIRDS = (
    ("driest third", "p_below", DRIEST_THIRD, ORANGE, "o"),
    ("wettest third", "p_above", WETTEST_THIRD, BLUE, "s"),
)


def likeliest_figure(mapped: OutlookMaps, districts: Mapping[str, Region]) -> Any:
    """The map of the likeliest third, with the gauges, the districts and a legend of named classes."""
    surface = mapped.surface
    grid = surface.grid
    aspect = map_aspect(grid)
    drawing, axes = figure(8.8, float(np.clip(6.4 * aspect * grid.rows / grid.columns, 3.4, 8)))
    axes.set_axis_off()

    codes = mapped.likeliest.values[0]
    picture = np.zeros((*codes.shape, 4), np.uint8)
    for each in CLASSES:
        picture[codes == each.code] = [*bytes.fromhex(each.colour[1:]), 255]
    west, south, east, north = grid.bounds
    axes.imshow(picture, interpolation="nearest", extent=(west, east, south, north), aspect=aspect)
    draw_outline(axes, surface.outline)
    for name, district in districts.items() if len(districts) > 1 else ():
        shape = district.to(grid.crs)
        draw_outline(axes, shape, width=0.4)
        if len(districts) <= _MOST_DISTRICTS_NAMED:
            spot = shapely.get_coordinates(shape.representative_point())[0]
            style = {"fontsize": 6.5, "color": INK, "ha": "center", "va": "center", "clip_on": True}
            axes.text(
                *spot, literal(textwrap.fill(name, _NAME_WIDTH, max_lines=3)), path_effects=halo(), zorder=6, **style
            )
    x, y = surface.samples.coordinates(grid.crs)
    axes.scatter(x, y, s=dot_area(7, len(x)), color=INK, linewidths=0, zorder=5)
    margin = 0.02 * (east - west)
    axes.set(xlim=(west - margin, east + margin), ylim=(south - margin, north + margin))

    patch = require("matplotlib.patches", "A report").Patch
    swatches = [patch(facecolor=each.colour, edgecolor=INK, linewidth=0.3, label=each.label) for each in CLASSES]
    legend(drawing, "right center", handles=swatches, title="Likeliest third", title_fontsize=9)
    return drawing


def verification_figure(cases: pd.DataFrame) -> Any:
    """The reliability diagram and the ROC curves of the outer thirds."""
    drawing, (left, right) = figure(8.5, 4, columns=2)
    for label, field, third, colour, marker in _OUTER_THIRDS:
        happened = cases.observed_third == third
        draw_reliability(left, cases[field], happened, label=label, colour=colour, marker=marker)
        outcomes = (cases[field].to_numpy(), happened.to_numpy())
        right.plot(*roc_curve(*outcomes), color=colour, label=f"{label}, area {roc_area(*outcomes):.2f}")
    left.set(title="Reliability", xlabel="Chance given", ylabel="How often it came about")
    right.set(title="ROC", xlabel="False-alarm rate", ylabel="Hit rate")
    for axes in (left, right):
        axes.plot([0, 1], [0, 1], color=GREY, linewidth=0.8)
        axes.set(xlim=(0, 1), ylim=(0, 1))
        axes.title.set_fontsize(10)
        axes.legend(frameon=False, fontsize=8, loc="lower right")
    return drawing


def years_figure(cases: pd.DataFrame) -> Any:
    """Each past year's chances, averaged over the gauges, above the shares of the gauges that ended in each third."""
    drawing, (top, bottom) = figure(8.5, 4.2, rows=2)
    outcomes = cases.assign(below=cases.observed_third == DRIEST_THIRD, above=cases.observed_third == WETTEST_THIRD)
    percents = 100 * outcomes.groupby("year")[["p_below", "p_above", "below", "above"]].mean()
    years = percents.index
    for axes, below, above in ((top, percents.p_below, percents.p_above), (bottom, percents.below, percents.above)):
        axes.bar(years, below, color=ORANGE, label="driest third")
        axes.bar(years, 100 - below - above, bottom=below, color="#e4e8ee", label="middle third")
        axes.bar(years, above, bottom=100 - above, color=BLUE, label="wettest third")
        axes.set(ylim=(0, 100), yticks=(0, 33, 67, 100), xlim=(years[0] - 1, years[-1] + 1))
        axes.xaxis.get_major_locator().set_params(integer=True)
    top.set(ylabel="Chance given (%)")
    bottom.set(xlabel="Year", ylabel="Share of the gauges (%)")
    legend(drawing, "upper right", handles=top.get_legend_handles_labels()[0], ncols=3)
    return drawing
