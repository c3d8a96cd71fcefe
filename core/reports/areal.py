"""The report of areal series and forecasts."""

from __future__ import annotations

from collections.abc import Sequence
from typing import Any, NamedTuple

import numpy as np
import pandas as pd
import shapely

from ..messages import counted
from ..packages import require
from ..palette import BLUE, GREY, INK, ORANGE
from ..progress import Progress
from ..quantities import DEPTH, PERCENT
from ..results import Document, Table
from ..spatial.blocks import Blocks
from ..spatial.geometry import polygon_parts
from .annual import FORECAST_DEPTHS, forecast_columns
from .map_figures import INTERVAL_COLOUR, Key, add_key, colour_map, dot_area, halo
from .page import Page, figure, legend, literal

# What fits on a page.
_MOST_SERIES_DRAWN = 4
_MOST_PERIODS_DRAWN = 400
_MOST_NAMED = 12
_MOST_NUMBERED = 50
_LONGEST_NAME = 24
_WHOLE_NUMBERS_FROM = 50  # a map of smaller values shows a decimal

_YEARLY = ("year", "season")
_STANDARD_ERRORS_90 = 1.645  # the half-width of a normal 90% interval
_METHODS = {"network": "by the network model from", "kriging": "block-kriged from"}


class AreaMap(NamedTuple):
    """The areas, and the gauges' places on the same plane."""

    blocks: Blocks
    gauge_xy: np.ndarray


def areal_report(
    area_map: AreaMap,
    *,
    method: str,
    step: str,
    months: str,
    series: pd.DataFrame,
    summary: Table,
    outlook: pd.DataFrame | None,
    forecast_of: str,
    skill: str,
    notes: Sequence[str],
    progress: Progress,
) -> Document:
    """A page with any forecast, each area's mean, the series of the largest areas, and the log.

    Parameters:
        method: network or kriging.
        step: The period of the series: year, season, month or day.
        months: Those that it covers, in words; empty for all twelve.
        series: A row for each area and period.
        summary: A row for each area, in the map's order, and styled with the levels of its map.
        outlook: The forecast, with a row for each area and year; or None.
        forecast_of: What its first year is, such as "2025" or "March to May 2025".
        skill: A sentence on the forecast's skill; or empty.
    """
    means = summary.frame
    overview = (
        f"{_overview(area_map.blocks.names, series, means, step=step, method=method)} {_extremes(series, means, step)}"
    )
    lead = overview if outlook is None else f"{_forecast_finding(outlook, forecast_of)} {skill}"
    page = Page(f"Areal rainfall of {months}" if months else "Areal rainfall", lead, progress)
    page.cautions(notes)
    levels = summary.style["levels"]
    has_one_area = len(means) == 1
    if has_one_area:  # whose map would be of one colour
        _add_series(page, series, means, outlook=outlook, step=step)
    elif outlook is not None:
        _add_forecast_map(page, area_map, outlook, forecast_of)
    else:
        _add_means_map(page, area_map, means, levels=levels, step=step)
    progress(0.3)

    if outlook is not None:
        _add_forecast_table(page, outlook, forecast_of)
    page.heading("Means")
    if outlook is not None:
        page.text(overview)
    _add_means_table(page, means)
    if has_one_area or outlook is not None:
        _add_means_map(page, area_map, means, levels=levels, step=step)
    progress(0.6)
    if not has_one_area:
        page.heading("Series")
        _add_series(page, series, means, outlook=outlook, step=step)
    _add_years(page, series, means, step)
    page.log(notes)
    return page.document()


def _overview(names: Sequence[str], series: pd.DataFrame, means: pd.DataFrame, *, step: str, method: str) -> str:
    areas = names[0] if len(names) == 1 else counted(len(names), "area")
    mean_mm = np.average(means.kriged_mm, weights=means.area_km2)
    fewest = series.gauges[series.gauges > 0].min()
    most = series.gauges.max()
    gauges = counted(most, "gauge") if fewest == most else f"{fewest} to {most} gauges"
    return (
        f"From {series.year.min()} to {series.year.max()}, the mean over {areas} was {mean_mm:,.1f} mm a {step}, "
        f"{_METHODS[method]} {gauges}."
    )


def _extremes(series: pd.DataFrame, means: pd.DataFrame, step: str) -> str:
    """The driest and the wettest area; or of a single area, its driest and wettest period."""
    if len(means) > 1:
        rows, noun, names = means, "area", means.region
    else:
        rows, noun, names = series, step, series.year if step in _YEARLY else series.date
    if rows.kriged_mm.nunique() < 2:
        return ""
    if step == "month" and noun == step:
        names = names.str[:-3]
    wettest = rows.kriged_mm.idxmax()
    driest = rows.kriged_mm.idxmin()
    sentence = f"The wettest {noun} was {names[wettest]} ({rows.kriged_mm[wettest]:,.1f} mm)"
    if noun in ("month", "day"):  # many are rainless
        return f"{sentence}."
    return f"{sentence}, and the driest {names[driest]} ({rows.kriged_mm[driest]:,.1f} mm)."


def _forecast_finding(outlook: pd.DataFrame, forecast_of: str) -> str:
    rows = outlook[outlook.year == outlook.year.min()].sort_values("percent_of_normal")
    lowest = rows.iloc[0]
    if len(rows) == 1:
        return (
            f"The forecast for {forecast_of} over {lowest.region} is {lowest.mean_mm:,.0f} mm, or "
            f"{lowest.percent_of_normal:.0f}% of normal. It has nine chances in ten of lying between "
            f"{lowest.p05_mm:,.0f} and {lowest.p95_mm:,.0f} mm."
        )
    highest = rows.iloc[-1]
    return (
        f"The forecast for {forecast_of} runs from {lowest.percent_of_normal:.0f}% of normal in {lowest.region} to "
        f"{highest.percent_of_normal:.0f}% in {highest.region}."
    )


def _add_years(page: Page, series: pd.DataFrame, means: pd.DataFrame, step: str) -> None:
    """The figures behind the series, where they are few enough to print."""
    if step not in _YEARLY or len(means) > _MOST_SERIES_DRAWN:
        return
    page.heading("Year by year")
    by_year = series.groupby("year").gauges.first().to_frame()
    columns = {"year": ("Year", "d"), "gauges": ("Gauges", "d")}
    for number, (name, rows) in enumerate(series.set_index("year").groupby("region", sort=False)):
        by_year[f"rain_{number}"] = rows.kriged_mm
        by_year[f"error_{number}"] = rows.error_mm
        columns |= {f"rain_{number}": (f"{name} (mm)", ",.1f"), f"error_{number}": ("Standard error (mm)", ",.1f")}
    page.table(by_year.reset_index(), columns)


def _add_forecast_map(page: Page, area_map: AreaMap, outlook: pd.DataFrame, forecast_of: str) -> None:
    percents = outlook[outlook.year == outlook.year.min()].percent_of_normal.to_numpy()
    key = Key(PERCENT.levels, PERCENT.ramp, "Percent of normal")
    page.figure(_areas_figure(area_map, percents, key), f"The mean forecast for {forecast_of}, against the normal.")


def _add_forecast_table(page: Page, outlook: pd.DataFrame, forecast_of: str) -> None:
    page.heading(f"Forecast of the rain of {forecast_of}")
    depth = float(outlook.depth_mm.iloc[0]) if "depth_mm" in outlook else None
    columns = {"region": ("Area", ""), "year": ("Year", "d")} | forecast_columns(FORECAST_DEPTHS, depth)
    page.table(outlook.sort_values(["year", "region"]), columns)


def _add_means_map(page: Page, area_map: AreaMap, means: pd.DataFrame, *, levels: Sequence[float], step: str) -> None:
    key = Key(levels, DEPTH.ramp, f"Mean rain (mm a {step})")
    caption = f"Mean rain, in mm a {step}. Dots are gauges."
    page.figure(_areas_figure(area_map, means.kriged_mm.to_numpy(), key), caption)


def _add_means_table(page: Page, means: pd.DataFrame) -> None:
    columns = {
        "region": ("Area", ""),
        "area_km2": ("km²", ",.0f"),
        "gauges_inside": ("Gauges inside", "d"),
        "kriged_mm": ("Kriged (mm)", ",.1f"),
        "error_mm": ("Usual standard error (mm)", ",.1f"),
        "thiessen_mm": ("Thiessen (mm)", ",.1f"),
        "arithmetic_mm": ("Arithmetic (mm)", ",.1f"),
    }
    page.table(means.sort_values("region"), columns)
    page.text(
        "The arithmetic mean is of the gauges inside an area, over the periods that have any. Much of the kriging "
        "error comes from ground that no gauge sees, so it does not shrink by averaging periods."
    )


def _add_series(
    page: Page, series: pd.DataFrame, means: pd.DataFrame, *, outlook: pd.DataFrame | None, step: str
) -> None:
    largest = means.nlargest(_MOST_SERIES_DRAWN, "area_km2").region.tolist()
    sentences = []
    if len(means) > len(largest):
        sentences.append(f"The {len(largest)} largest areas.")
    if len(series) > _MOST_PERIODS_DRAWN * len(means):
        sentences.append(f"The last {_MOST_PERIODS_DRAWN} periods.")
    sentences.append(
        "The Thiessen and arithmetic means can step when a gauge opens or closes; the kriged one allows for that."
    )
    page.figure(_series_figure(series, largest, outlook, step), " ".join(sentences))


def _areas_figure(area_map: AreaMap, values: np.ndarray, key: Key) -> Any:
    """The areas, coloured by a value each, and the gauges."""
    shapes = shapely.normalize(area_map.blocks.shapes)  # so that holes wind against their shells
    west, south, east, north = shapely.total_bounds(shapes)
    drawing, axes = figure(8, float(np.clip(6.6 * (north - south) / (east - west), 3, 7)))
    filled = _filled_areas(shapes, values, key)
    axes.add_collection(filled)
    xy = area_map.gauge_xy
    axes.scatter(*xy.T, s=dot_area(12, len(xy)), color=INK, edgecolors="white", linewidths=0.5)
    if len(shapes) <= _MOST_NUMBERED:
        _label_areas(axes, area_map.blocks.names, shapes, values)
    margin = 0.04 * (east - west)
    axes.set(xlim=(west - margin, east + margin), ylim=(south - margin, north + margin), aspect=1)
    axes.set_axis_off()
    if key.levels:
        add_key(drawing, filled, axes, key, shrink=0.7)
    return drawing


def _filled_areas(shapes: np.ndarray, values: np.ndarray, key: Key) -> Any:
    path = require("matplotlib.path", "A report").Path
    collections = require("matplotlib.collections", "A report")
    outlines = []
    for shape in shapes:
        rings = [path(ring.coords) for ring in shapely.get_rings(polygon_parts(shape))]
        outlines.append(path.make_compound_path(*rings))
    colours = colour_map(key)
    filled = collections.PathCollection(outlines, cmap=colours["cmap"], edgecolors=INK, linewidths=0.5)
    classes = np.ma.masked_where(np.isnan(values), np.searchsorted(key.levels, values))
    filled.set(array=classes, clim=(colours["vmin"], colours["vmax"]))
    return filled


def _label_areas(axes: Any, names: Sequence[str], shapes: np.ndarray, values: np.ndarray) -> None:
    decimals = 1 if np.nanmax(values) < _WHOLE_NUMBERS_FROM else 0
    for name, shape, value in zip(names, shapes, values):
        text = f"{value:,.{decimals}f}"
        if len(shapes) <= _MOST_NAMED:
            text = f"{literal(name[:_LONGEST_NAME])}\n{text}"
        spot = shape.point_on_surface()
        axes.text(spot.x, spot.y, text, fontsize=7.5, ha="center", va="center", path_effects=halo())


def _series_figure(series: pd.DataFrame, names: Sequence[str], outlook: pd.DataFrame | None, step: str) -> Any:
    """A panel for each of these areas, above one that counts the gauges."""
    drawing, (*area_panels, gauge_panel) = figure(8.5, 1.4 * len(names) + 2, len(names) + 1)
    gauge_panel.get_gridspec().set_height_ratios([2] * len(names) + [1])
    for axes, name in zip(area_panels, names):
        rows = series[series.region == name].tail(_MOST_PERIODS_DRAWN)
        time = rows.year.to_numpy() if step in _YEARLY else rows.date.to_numpy("datetime64[D]")
        _draw_series(axes, time, rows)
        if outlook is not None and step in _YEARLY:
            _draw_forecast(axes, outlook[outlook.region == name])
        axes.set(ylabel=f"mm a {step}", ylim=(0, None))
        axes.set_title(literal(name), fontsize=9, loc="left", color=INK)
        axes.sharex(gauge_panel)
        axes.tick_params(labelbottom=False)

    # Every area has the same periods and gauges, so the last one's serve.
    gauge_panel.fill_between(time, rows.gauges, step="mid", color=GREY, linewidth=0)
    gauge_panel.set(ylabel="Gauges", ylim=(0, None))
    handles, _ = area_panels[0].get_legend_handles_labels()
    legend(drawing, "upper right", handles=handles, ncols=5)
    return drawing


def _draw_series(axes: Any, time: np.ndarray, rows: pd.DataFrame) -> None:
    half_width = _STANDARD_ERRORS_90 * rows.error_mm
    low = (rows.kriged_mm - half_width).clip(lower=0)
    axes.fill_between(time, low, rows.kriged_mm + half_width, color=INTERVAL_COLOUR, linewidth=0, label="90% interval")
    axes.plot(time, rows.arithmetic_mm, color=GREY, linewidth=0.7, linestyle=":", label="arithmetic")
    axes.plot(time, rows.thiessen_mm, color=ORANGE, linewidth=0.7, linestyle="--", label="Thiessen")
    axes.plot(time, rows.kriged_mm, color=BLUE, linewidth=1.1, marker=".", markersize=2, label="kriged")


def _draw_forecast(axes: Any, years: pd.DataFrame) -> None:
    axes.vlines(years.year, years.p05_mm, years.p95_mm, color=INK, linewidth=1, label="forecast, 90% and 50%")
    axes.vlines(years.year, years.p25_mm, years.p75_mm, color=INK, linewidth=4)
