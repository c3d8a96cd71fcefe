"""The report of an annual forecast."""

from __future__ import annotations

from collections.abc import Sequence
from typing import Any

import numpy as np
import pandas as pd

from ..annual.comparison import Comparison, difference_levels
from ..annual.forecast import PERCENTILES, Forecast
from ..annual.probability import MappedForecast, ProbabilityMaps
from ..messages import counted
from ..palette import BLUE, GREY, INK, ORANGE
from ..progress import SILENT, Progress
from ..quantities import CHANCE, DEPTH, DIFFERENCE, PERCENT
from ..results import Document
from ..spatial.levels import choose_levels
from .annual_preparation import add_preparation
from .map_figures import Key, Panel, panels_figure
from .maps import add_map_checks, add_maps
from .page import GAUGE_COLUMNS, Page, figure, legend, literal

FORECAST_DEPTHS = {"normal_mm": "Normal", "mean_mm": "Mean", "p05_mm": "5%", "p50_mm": "Median", "p95_mm": "95%"}

_TERCILE_TITLES = {"p_below": "Driest third", "p_near": "Middle third", "p_above": "Wettest third"}
_PERCENTILE_TITLES = {10: "Dry: 1 chance in 10 of less", 50: "Median", 90: "Wet: 1 chance in 10 of more"}
_MOST_YEARS_COMPARED = 2  # beyond two, a forecast is the climate
# What fits along the axis of the figure by gauge.
_MOST_GAUGES_NAMED = 90
_MOST_IN_LARGER_TYPE = 39
_LONGEST_NAME = 18


def forecast_report(
    forecast: Forecast,
    skill: str,
    mapped: MappedForecast | None,
    depth: float | None,
    notes: Sequence[str],
    progress: Progress = SILENT,
) -> Document:
    """The report of a forecast or an outlook.

    Args:
        skill: The sentence that it opens with.
        mapped: Its maps; None if the gauges were too few to krige.
        depth: Adds the chance of a year under this many millimetres.
    """
    model = forecast.model
    table = forecast.table(depth).frame
    first_year = table[table.year == forecast.years[0]]

    page = Page(_forecast_title(forecast), skill, progress)
    page.text(_forecast_summary(forecast, normal=first_year.normal_mm.mean(), depth=depth))
    page.cautions(notes)
    page.figure(_history_figure(forecast), f"The network's annual rain, in {model.prepared.totals.rule}.")
    if mapped is not None:
        _add_forecast_maps(page, mapped, progress)
    page.heading("By gauge")
    caption = f"The 50% (thick) and 90% (thin) forecast intervals for {forecast.years[0]}."
    page.figure(_gauges_figure(first_year), caption)
    depths = {"so_far_mm": "So far", "borrowed_mm": "Estimated for gaps", **FORECAST_DEPTHS}
    page.table(table, GAUGE_COLUMNS | {"year": ("Year", "d")} | forecast_columns(depths, depth))
    add_preparation(page, model.prepared)
    method = f"{'Outlook within the year' if forecast.so_far else 'Multisite AR(1)'}, method {model.method}"
    page.log([f"{method}, {len(forecast.members):,} members, seed {forecast.seed}.", *notes])
    return page.document()


def forecast_columns(depths: dict[str, str], depth: float | None) -> dict[str, tuple[str, str]]:
    """The title and format of each column of a forecast's table: these `depths` (mm), and then the chances."""
    chances = _TERCILE_TITLES | {"p_below_normal": "Below normal", "p_below_depth": f"Under {depth or 0:,g} mm"}
    columns = {name: (f"{title} (mm)", ",.0f") for name, title in depths.items()}
    return columns | {name: (title, ".0%") for name, title in chances.items()}


def _forecast_title(forecast: Forecast) -> str:
    title = f"Rainfall {'outlook' if forecast.so_far else 'forecast'} for {forecast.years[0]}"
    if len(forecast.years) > 1:
        title += f" to {forecast.years[-1]}"
    return title


def _forecast_summary(forecast: Forecast, *, normal: float, depth: float | None) -> str:
    """The first year's forecast for the mean of the gauges, in words."""
    gauges = counted(len(forecast.model.stations), "gauge")
    so_far = forecast.so_far
    if so_far:
        fallen = (so_far.observed + so_far.borrowed).mean()
        estimated = so_far.borrowed.mean()
        caveat = ""
        if round(estimated):
            caveat = f"Of that rain, {estimated:,.0f} mm is an estimate, for the gauges that have gaps or are closed. "
        opening = (
            f"In {so_far.span}, {gauges} had {fallen:,.0f} mm on average, where {so_far.normal.mean():,.0f} is normal. "
            f"{caveat}"
            f"The whole of {forecast.model.prepared.totals.rule.label(int(forecast.years[0]))} is"
        )
    else:
        opening = f"Starting from {forecast.model.origin_year}, the mean of {gauges} for {forecast.years[0]} is"

    network_means = forecast.members[:, 0].mean(axis=1)
    low, high = np.percentile(network_means, [5, 95])
    chances = _chance_text(np.mean(network_means < normal))
    if depth is not None:
        chances += f"; below {depth:,g} mm, {_chance_text(np.mean(network_means < depth))}"
    return (
        f"{opening} forecast at {network_means.mean():,.0f} mm (90% interval {low:,.0f} to {high:,.0f}), against a "
        f"normal of {normal:,.0f} mm. The chance that this mean ends below normal is {chances}."
    )


def _chance_text(chance: float) -> str:
    """Never 0% or 100%, since an ensemble cannot prove a certainty."""
    if chance < 0.01:
        return "under 1%"
    if chance > 0.99:
        return "over 99%"
    return f"{chance:.0%}"


def _history_figure(forecast: Forecast) -> Any:
    """The mean of the gauges in each year of the record, and its forecast."""
    prepared = forecast.model.prepared
    drawing, axes = figure(8.5, 3.2)
    record = prepared.filled.mean(axis=1)
    axes.plot(prepared.totals.years, record, ".-", color=INK, linewidth=0.9, label="record, gaps filled")
    axes.axhline(prepared.normals.mean(), color=GREY, linewidth=0.8, linestyle="--", label="normal")
    p05, p25, p50, p75, p95 = np.percentile(forecast.members.mean(axis=2), [5, 25, 50, 75, 95], axis=0)
    axes.vlines(forecast.years, p05, p95, color=BLUE, linewidth=1.2, label="forecast, 90%")
    axes.vlines(forecast.years, p25, p75, color=BLUE, linewidth=5, label="forecast, 50%")
    axes.plot(forecast.years, p50, "_", color="white", markersize=5)
    axes.set(xlabel="Year", ylabel="Mean of the gauges (mm)", ylim=(0, None))
    axes.xaxis.get_major_locator().set_params(integer=True)
    legend(drawing, "upper right", ncols=4)
    return drawing


def _gauges_figure(one_year: pd.DataFrame) -> Any:
    """Each gauge's forecast intervals and its normal, from one year's rows of the forecast's table."""
    gauges = one_year.sort_values("normal_mm")
    count = len(gauges)
    places = np.arange(count)
    drawing, axes = figure(8.5, 4.2)
    axes.vlines(places, gauges.p05_mm, gauges.p95_mm, color=BLUE, linewidth=0.8)
    axes.vlines(places, gauges.p25_mm, gauges.p75_mm, color=BLUE, linewidth=min(6, 250 / count))
    axes.plot(places, gauges.normal_mm, "o", color=ORANGE, markersize=3, label="normal")
    if count <= _MOST_GAUGES_NAMED:
        labels = [literal(name[:_LONGEST_NAME]) for name in gauges["name"].fillna(gauges.station_id)]
        axes.set_xticks(places, labels, rotation=90, fontsize=8 if count <= _MOST_IN_LARGER_TYPE else 6)
    axes.set(xlabel="Gauges, from the driest", ylabel="Annual rain (mm)", ylim=(0, None), xlim=(-1, count))
    axes.legend(frameon=False, fontsize=8, loc="upper left")
    return drawing


def _add_forecast_maps(page: Page, mapped: MappedForecast, progress: Progress) -> None:
    add_maps(page, mapped.surface, mapped.levels, "Mean forecast (mm)", DEPTH)
    progress(0.2)
    if mapped.sketch:
        _add_probabilities(page, mapped.sketch)
    progress(0.6)
    if mapped.comparison:
        _add_comparison(page, mapped.comparison)
    progress(0.7)
    add_map_checks(page, mapped.surface)
    progress(0.9)


def _add_probabilities(page: Page, maps: ProbabilityMaps) -> None:
    """The maps of the first year: three quantiles, the three thirds, and the percent of normal."""
    page.heading(f"What {maps.forecast.years[0]} may bring")
    depths = maps.quantiles.values[[PERCENTILES.index(percent) for percent in _PERCENTILE_TITLES]]
    depth_key = Key(choose_levels(depths), DEPTH.ramp, "Annual rain (mm)")
    panels = [Panel(title, values, depth_key) for title, values in zip(_PERCENTILE_TITLES.values(), depths)]
    caption = "Quantiles of the kriged ensemble, with the error of the kriging included."
    page.figure(panels_figure(maps.surface, panels), caption)

    chances = maps.chances.values
    chance_key = Key(CHANCE.levels, CHANCE.ramp, "Chance")
    panels = [Panel(title, values, chance_key) for title, values in zip(_TERCILE_TITLES.values(), chances)]
    caption = "The chance of a year in each third of the local climate. A forecast that knows nothing gives 0.33 each."
    page.figure(panels_figure(maps.surface, panels), caption)

    percent_key = Key(PERCENT.levels, PERCENT.ramp, "Percent of normal")
    panels = [Panel("Mean forecast", maps.percent_of_normal.values[0], percent_key)]
    caption = "The mean forecast against the normal"
    if maps.depth is not None:
        panels.append(Panel(f"Under {maps.depth:,g} mm", chances[-1], chance_key))
        caption += ", and the chance of ending under the depth"
    page.figure(panels_figure(maps.surface, panels), f"{caption}.")


def _add_comparison(page: Page, comparison: Comparison) -> None:
    page.heading("Forecast and observed")
    forecast = comparison.forecast
    observed = comparison.observed
    difference = comparison.difference
    levels = comparison.levels(interval=None, breaks=[])
    depth_key = Key(levels, DEPTH.ramp, "Annual rain (mm)")
    inner_levels = difference_levels(levels)[1:-1]
    difference_key = Key(inner_levels, DIFFERENCE.ramp, "Forecast minus observed (mm)")
    for band, year in enumerate(observed.bands[:_MOST_YEARS_COMPARED]):
        panels = [
            Panel(f"Observed, {year}", observed.values[band], depth_key),
            Panel(f"Forecast, {year}", forecast.values[band], depth_key),
            Panel("Difference", difference.values[band], difference_key),
        ]
        forecast_mean = forecast.areal_means[band]
        observed_mean = observed.areal_means[band]
        error = f", an error of {forecast_mean / observed_mean - 1:+.1%}" if observed_mean > 0 else ""
        page.figure(
            panels_figure(forecast, panels),
            f"The areal mean was forecast at {forecast_mean:,.0f} mm and came to {observed_mean:,.0f} mm{error}. One "
            "year proves little: the skill is in the first sentence.",
        )
