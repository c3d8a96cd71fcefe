"""The figures of a report on design rain. Sizes are in inches, and were set by eye."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from typing import Any

import numpy as np

from ..design.curves import Curves
from ..design.durations import HOURS_A_DAY, duration_name, storm_code, storm_name
from ..design.hyetograph import Hyetographs
from ..design.result import Design
from ..packages import require
from ..palette import BLUE, INK, ORANGE
from ..spatial.geometry import Region
from .level_map import level_map
from .map_figures import INTERVAL_COLOUR, Key
from .page import figure, legend


def depth_map(design: Design, areas: Mapping[str, Region], breaks: Sequence[float]) -> Any:
    """The rarest storm of the leading duration, with the gauges and the catchments. None if it has no raster."""
    curves = design.gauges
    hours = curves.hours[design.leading]
    band = storm_code(hours, curves.periods[-1])
    if design.rasters is None or band not in design.rasters.bands:
        return None
    at_gauges = np.where(design.shown, curves.depth[:, design.leading, -1], np.nan)
    key = Key(design.levels(hours, breaks), "rain", f"{storm_name(hours, curves.periods[-1])} (mm)")
    return level_map(design.rasters, band, stations=curves.stations, at_gauges=at_gauges, key=key, areas=areas)


def _colours(count: int) -> np.ndarray:
    """From pale for the first to dark for the last."""
    return require("matplotlib", "A report").colormaps["viridis"](np.linspace(0, 0.85, count))[::-1]


def _plain_log_axis(axis: Any, ticks: Sequence[float], labels: Sequence[str]) -> None:
    axis.set_ticks(ticks, labels=labels)
    axis.set_ticks([], minor=True)


def _short_name(hours: float) -> str:
    number, unit = duration_name(hours).split()
    return f"{number}\n{'min' if unit.startswith('min') else unit[0]}"


def curves_figure(curves: Curves, site: int, durations: np.ndarray, generator: np.ndarray | None) -> Any:
    """A site's depths and intensities at some of its durations. `generator` is shaped (durations, periods)."""
    drawing, (of_depth, of_intensity) = figure(9, 3.7, columns=2)
    hours = curves.hours[durations]
    depth = curves.depth[site, durations]
    low = curves.low[site, durations, -1]
    high = curves.high[site, durations, -1]
    colours = _colours(len(curves.periods))
    for axes, divisor in ((of_depth, np.ones(len(hours))), (of_intensity, hours)):
        if len(hours) == 1:
            axes.vlines(hours, low / divisor, high / divisor, color=INTERVAL_COLOUR, linewidth=14)
        axes.fill_between(hours, low / divisor, high / divisor, color=INTERVAL_COLOUR, alpha=0.6, linewidth=0)
        for position in reversed(range(len(curves.periods))):
            label = f"{curves.periods[position]:,} years" if axes is of_depth else None
            axes.plot(hours, depth[:, position] / divisor, "o-", markersize=3, color=colours[position], label=label)
        axes.set_xscale("log")
        _plain_log_axis(axes.xaxis, hours, [_short_name(each) for each in hours])
    if generator is not None and (known := np.flatnonzero(~np.isnan(generator).all(axis=0))).size:
        label = f"Generator,\n{curves.periods[known[-1]]:,} years"
        of_depth.plot(hours, generator[durations, known[-1]], "x--", color=ORANGE, linewidth=1, label=label)
    of_depth.set(ylabel="Depth (mm)", ylim=(0, None))
    of_intensity.set(ylabel="Intensity (mm an hour)", yscale="log")
    ticker = require("matplotlib.ticker", "A report")
    of_intensity.yaxis.set_major_locator(ticker.LogLocator(subs=(1, 2, 5)))
    of_intensity.yaxis.set_major_formatter("{x:g}")
    of_intensity.yaxis.set_minor_formatter(ticker.NullFormatter())
    for axes in (of_depth, of_intensity):
        axes.grid(color="#e4e8ee", linewidth=0.6)
        axes.set_axisbelow(True)
    legend(drawing, "right upper")
    return drawing


def hyetograph_figure(storms: Hyetographs, site: int) -> Any:
    """The blocks of a site's rarest storm."""
    drawing, axes = figure(9, 2.3)
    blocks = storms.blocks[site, -1]
    in_days = storms.block_hours >= HOURS_A_DAY
    edges = np.arange(len(blocks) + 1) * storms.block_hours / (HOURS_A_DAY if in_days else 1)
    axes.stairs(blocks, edges, fill=True, color=BLUE)
    axes.set(xlabel="Days" if in_days else "Hours", xlim=(0, edges[-1]))
    axes.set_ylabel(f"mm in {duration_name(storms.block_hours)}")
    return drawing


def fit_figure(design: Design) -> Any:
    """For each duration, the share of the gauges' own maxima above each design depth, against the share expected."""
    drawing, axes = figure(6.5, 3.6)
    curves = design.gauges
    periods = np.array(curves.periods)
    fitted = np.intersect1d(design.hours, design.maxima.hours)
    for hours, colour in zip(fitted, _colours(len(fitted))):
        duration = np.searchsorted(curves.hours, hours)
        own = design.shown & (curves.years[:, duration] > 0)
        maxima = design.maxima.values[np.searchsorted(design.maxima.hours, hours)][:, own]
        passed = (maxima[..., None] > curves.depth[own, duration]).sum(axis=(0, 1))
        seen = passed > 0
        years_between = np.count_nonzero(~np.isnan(maxima)) / passed[seen]
        axes.plot(periods[seen], years_between, "o", markersize=4, color=colour, label=duration_name(hours))
    ends = [periods[0] / 1.3, periods[-1] * 1.3]
    axes.plot(ends, ends, color=INK, linewidth=0.6)
    axes.set(xscale="log", yscale="log", xlabel="Return period (years)", ylabel="Gauge-years for each time passed")
    for axis in (axes.xaxis, axes.yaxis):
        _plain_log_axis(axis, curves.periods, [f"{period:,}" for period in curves.periods])
    axes.set_title("Under the line, the depths are passed too often", fontsize=9, color=INK)
    legend(drawing, "right upper")
    return drawing
