"""The report of areal series and forecasts."""

from __future__ import annotations

from collections.abc import Sequence
from typing import Any

import numpy as np
import pandas as pd
import shapely

from ..messages import counted
from ..packages import require
from ..palette import BLUE, GREY, INK, ORANGE
from ..progress import Progress
from ..quantities import PERCENT
from ..results import Document, Table
from ..spatial.areal import ArealModel
from ..spatial.geometry import polygon_parts
from .annual import FORECAST_DEPTHS, forecast_columns
from .map_figures import Key, add_key, colour_map
from .notes import brief
from .page import Page, figure, legend, literal

_MOST_SERIES_DRAWN, _MOST_PERIODS_DRAWN = 4, 400
_MOST_NAMED, _MOST_NUMBERED = 12, 50


def _areas_figure(model: ArealModel, values: np.ndarray, key: Key) -> Any:
    paths, collections, effects = (
        require(f"matplotlib.{name}", "A report") for name in ("path", "collections", "patheffects")
    )
    shapes = shapely.normalize(model.blocks.shapes)  # so that holes wind against their shells
    west, south, east, north = shapely.total_bounds(shapes)
    drawing, axes = figure(8, float(np.clip(6.6 * (north - south) / (east - west), 3, 7)))
    outlines = [
        paths.Path.make_compound_path(*(paths.Path(ring.coords) for ring in shapely.get_rings(polygon_parts(shape))))
        for shape in shapes
    ]
    colours = colour_map(key)
    filled = collections.PathCollection(outlines, cmap=colours["cmap"], edgecolors=INK, linewidths=0.5)
    filled.set(
        array=np.ma.masked_where(np.isnan(values), np.searchsorted(key.levels, values)),
        clim=(colours["vmin"], colours["vmax"]),
    )
    axes.add_collection(filled)
    xy = model.samples.xy
    axes.scatter(*xy.T, s=12 * min(1, 150 / len(xy)), color=INK, edgecolors="white", linewidths=0.5)
    halo = [effects.withStroke(linewidth=2, foreground="white")]
    for name, shape, value in zip(model.blocks.names, shapes, values) if len(shapes) <= _MOST_NUMBERED else ():
        text = f"{literal(name[:24])}\n" * (len(shapes) <= _MOST_NAMED) + f"{value:,.{int(np.nanmax(values) < 50)}f}"
        axes.text(*shape.point_on_surface().coords[0], text, fontsize=7.5, ha="center", va="center", path_effects=halo)
    margin = 0.04 * (east - west)
    axes.set(xlim=(west - margin, east + margin), ylim=(south - margin, north + margin), aspect=1)
    axes.set_axis_off()
    if key.levels:
        add_key(drawing, filled, axes, key, shrink=0.7)
    return drawing


def _series_figure(series: pd.DataFrame, names: Sequence[str], outlook: pd.DataFrame | None, step: str) -> Any:
    drawing, panels = figure(8.5, 1.4 * len(names) + 2, len(names) + 1)
    panels[0].get_gridspec().set_height_ratios([2] * len(names) + [1])
    for axes, name in zip(panels, names):
        rows = series[series.region == name].tail(_MOST_PERIODS_DRAWN)
        time = rows.year.to_numpy() if step in ("year", "season") else rows.date.to_numpy("datetime64[D]")
        low, high = (rows.kriged_mm - 1.645 * rows.error_mm).clip(lower=0), rows.kriged_mm + 1.645 * rows.error_mm
        axes.fill_between(time, low, high, color="#c9d6e8", linewidth=0, label="90% interval")
        axes.plot(time, rows.arithmetic_mm, color=GREY, linewidth=0.7, linestyle=":", label="arithmetic")
        axes.plot(time, rows.thiessen_mm, color=ORANGE, linewidth=0.7, linestyle="--", label="Thiessen")
        axes.plot(time, rows.kriged_mm, color=BLUE, linewidth=1.1, marker=".", markersize=2, label="kriged")
        if outlook is not None and step == "year":
            ahead = outlook[outlook.region == name]
            axes.vlines(ahead.year, ahead.p05_mm, ahead.p95_mm, color=INK, linewidth=1, label="forecast, 90% and 50%")
            axes.vlines(ahead.year, ahead.p25_mm, ahead.p75_mm, color=INK, linewidth=4)
        axes.set(ylabel=f"mm a {step}", ylim=(0, None))
        axes.set_title(literal(name), fontsize=9, loc="left", color=INK)
        axes.sharex(panels[-1])
        axes.tick_params(labelbottom=False)
    panels[-1].fill_between(time, rows.gauges, step="mid", color=GREY, linewidth=0)
    panels[-1].set(ylabel="Gauges", ylim=(0, None))
    legend(drawing, "upper right", handles=panels[0].get_legend_handles_labels()[0], ncols=5)
    return drawing


def areal_report(
    model: ArealModel,
    step: str,
    series: pd.DataFrame,
    summary: Table,
    outlook: pd.DataFrame | None,
    skill: str,
    notes: Sequence[str],
    progress: Progress,
) -> Document:
    means, names = summary.frame, model.blocks.names
    overview = (
        f"From {series.year.min()} to {series.year.max()}, the mean over "
        f"{names[0] if len(names) == 1 else counted(len(names), 'area')} "
        f"was {np.average(means.kriged_mm, weights=means.area_km2):,.1f} mm a {step}, block-kriged from "
        f"{series.gauges.min()} to {series.gauges.max()} gauges."
    )
    page = Page("Areal rainfall", skill or overview, progress)
    if skill:
        page.text(overview)
    page.cautions(notes := brief(notes))
    if outlook is not None:
        first = outlook[outlook.year == outlook.year.min()]
        page.heading(f"Forecast of the annual rain for {outlook.year.min()}")
        if len(names) > 1:
            key = Key(PERCENT.levels, PERCENT.ramp, "Percent of normal")
            page.figure(
                _areas_figure(model, first.percent_of_normal.to_numpy(), key), "The mean forecast against the normal."
            )
        depth = float(outlook.depth_mm.iloc[0]) if "depth_mm" in outlook else None
        page.table(
            outlook.sort_values(["year", "region"]),
            {"region": ("Area", ""), "year": ("Year", "d")} | forecast_columns(FORECAST_DEPTHS, depth),
        )
    progress(0.3)
    page.heading("Means")
    key = Key(summary.style["levels"], "rain", f"Mean rain (mm a {step})")
    page.figure(
        _areas_figure(model, means.kriged_mm.to_numpy(), key),
        f"Block-kriged mean rain, in mm a {step}. Dots are gauges.",
    )
    titles = {
        "kriged_mm": "Kriged",
        "error_mm": "Usual standard error",
        "thiessen_mm": "Thiessen",
        "arithmetic_mm": "Arithmetic",
    }
    columns = {"region": ("Area", ""), "area_km2": ("km²", ",.0f"), "gauges_inside": ("Gauges inside", "d")}
    page.table(
        means.sort_values("region"), columns | {name: (f"{title} (mm)", ",.1f") for name, title in titles.items()}
    )
    page.text(
        "The arithmetic mean is of the gauges inside an area, over the periods that have any. Much of the kriging "
        "error comes from ground that no gauge sees, so it does not shrink by averaging periods."
    )
    progress(0.6)
    page.heading("Series")
    largest = means.nlargest(_MOST_SERIES_DRAWN, "area_km2").region.tolist()
    which = f"The {len(largest)} largest areas. " * (len(names) > len(largest))
    which += f"The last {_MOST_PERIODS_DRAWN} periods. " * (len(series) > _MOST_PERIODS_DRAWN * len(names))
    page.figure(
        _series_figure(series, largest, outlook, step),
        f"{which}The Thiessen and arithmetic means can step when a gauge opens or closes; the kriged one allows for "
        "that.",
    )
    page.log(notes)
    return page.document()
