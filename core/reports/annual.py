"""The report of an annual forecast."""

from __future__ import annotations

from collections.abc import Sequence
from typing import Any

import numpy as np
import pandas as pd

from ..annual.areal_forecast import OverallForecast
from ..annual.forecast import PERCENTILES, Forecast, SoFar
from ..annual.probability import MappedForecast, ProbabilityMaps
from ..messages import counted
from ..palette import BLUE, GREY, INK, ORANGE
from ..progress import SILENT, Progress
from ..quantities import CHANCE, DEPTH, PERCENT
from ..results import Document
from ..spatial.levels import choose_levels
from ..wording import period_name
from .annual_observed import add_what_fell
from .annual_preparation import add_matrices, add_preparation
from .map_figures import Key, Panel, map_figure, panels_figure
from .maps import add_map_checks
from .page import GAUGE_COLUMNS, Page, figure, legend, literal

FORECAST_DEPTHS = {"normal_mm": "Normal", "mean_mm": "Mean", "p05_mm": "5%", "p50_mm": "Median", "p95_mm": "95%"}

_TERCILE_TITLES = {"p_below": "Driest third", "p_near": "Middle third", "p_above": "Wettest third"}
_PERCENTILE_TITLES = {10: "Dry: 1 chance in 10 of less", 50: "Median", 90: "Wet: 1 chance in 10 of more"}
_MOST_YEARS_MAPPED = 12
# What fits along the axis of the figure by gauge.
_MOST_GAUGES_NAMED = 90
_MOST_IN_LARGER_TYPE = 39
_LONGEST_NAME = 18


def forecast_report(
    forecast: Forecast,
    table: pd.DataFrame,
    *,
    overall: OverallForecast,
    verdicts: Sequence[str],
    mapped: MappedForecast | None,
    depth: float | None,
    notes: Sequence[str],
    progress: Progress = SILENT,
) -> Document:
    """The report of a forecast or an outlook.

    Args:
        table: The forecast's rows, with what then fell if that is known.
        verdicts: Sentences on its skill, of which the first is for the first year.
        mapped: Its maps; None if the gauges were too few to krige.
        depth: Adds the chance of a year under this many millimetres.
    """
    model = forecast.model
    first_year = table[table.year == forecast.years[0]]

    page = Page(_forecast_title(forecast), f"{_finding(forecast, overall, depth)} {verdicts[0]}", progress)
    if forecast.so_far:
        page.text(_rain_so_far(forecast.so_far))
    page.cautions(notes)
    if mapped:
        caption = f"The mean forecast for {forecast.years[0]}, issued at {forecast.issued}. Dots are gauges."
        page.figure(map_figure(mapped.surface, 0, mapped.levels, "Mean forecast (mm)"), caption)
        page.heading("The forecast beside earlier years")
    page.figure(_history_figure(forecast), f"The network's annual rain, in {model.prepared.totals.rule}.")
    if len(forecast.years) > 1:
        _add_later_years(page, forecast, overall, verdicts=verdicts[1:], mapped=mapped)
    if mapped and mapped.sketch:
        _add_probabilities(page, mapped.sketch)
    progress(0.5)
    if "observed_mm" in table:
        add_what_fell(page, table, mapped.comparison if mapped else None)
    if mapped:
        add_map_checks(page, mapped.surface)
    progress(0.8)

    page.heading("By gauge")
    caption = f"The 50% (thick) and 90% (thin) forecast intervals for {forecast.years[0]}."
    page.figure(_gauges_figure(first_year), caption)
    depths = {"so_far_mm": "So far", "borrowed_mm": "Estimated for gaps", **FORECAST_DEPTHS}
    columns = GAUGE_COLUMNS | {"year": ("Year", "d")} | forecast_columns(depths, depth)
    page.table(table, columns, appendix="The forecast at each gauge")
    add_preparation(page, model.prepared)
    add_matrices(page, model)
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


def _finding(forecast: Forecast, overall: OverallForecast, depth: float | None) -> str:
    """The first year's forecast for the region, or for the mean of the gauges, in words."""
    period = period_name(forecast.model.prepared.totals.rule, int(forecast.years[0]))
    where = "the region" if overall.is_of_region else counted(len(forecast.model.stations), "gauge")
    members = overall.members[:, 0]
    normal = overall.normals[0]
    low, high = np.percentile(members, [5, 95])
    chances = _chance_text(float(np.mean(members < normal)))
    if depth is not None:
        chances += f"; below {depth:,g} mm, {_chance_text(float(np.mean(members < depth)))}"
    return (
        f"The rain of {period}, averaged over {where}, is forecast at {members.mean():,.0f} mm (90% range "
        f"{low:,.0f} to {high:,.0f}), against a normal of {normal:,.0f} mm. The chance that it ends below normal is "
        f"{chances}."
    )


def _rain_so_far(so_far: SoFar) -> str:
    fallen = (so_far.observed + so_far.borrowed).mean()
    text = f"In {so_far.span}, the gauges had {fallen:,.0f} mm on average, where {so_far.normal.mean():,.0f} is normal."
    estimated = so_far.borrowed.mean()
    if round(estimated):
        text += f" Of that rain, {estimated:,.0f} mm is an estimate, for the gauges that have gaps or are closed."
    return text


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


def _add_later_years(
    page: Page, forecast: Forecast, overall: OverallForecast, *, verdicts: Sequence[str], mapped: MappedForecast | None
) -> None:
    page.heading("Year by year")
    low, high = np.percentile(overall.members, [5, 95], axis=0)
    by_year = {"year": forecast.years, "mean_mm": overall.members.mean(axis=0), "p05_mm": low, "p95_mm": high}
    page.table(pd.DataFrame(by_year), {"year": ("Year", "d")} | forecast_columns(FORECAST_DEPTHS, None))
    page.text(" ".join([f"These are means over the {'region' if overall.is_of_region else 'gauges'}.", *verdicts]))
    if mapped:
        key = Key(mapped.levels, DEPTH.ramp, "Mean forecast (mm)")
        years = forecast.years[:_MOST_YEARS_MAPPED]
        panels = [Panel(str(year), values, key) for year, values in zip(years, mapped.surface.values)]
        page.figure(panels_figure(mapped.surface, panels), f"The mean forecasts for {years[0]} to {years[-1]}.")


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
