"""The reports of annual forecasts and simulations."""

from __future__ import annotations

from collections.abc import Sequence
from typing import Any

import numpy as np
import pandas as pd

from ..annual.comparison import Comparison, difference_levels
from ..annual.forecast import PERCENTILES, Forecast
from ..annual.model import AnnualModel
from ..annual.probability import MappedForecast, ProbabilityMaps
from ..annual.simulation import AnnualSimulation
from ..messages import counted
from ..palette import BLUE, GREY, INK, ORANGE
from ..progress import SILENT, Progress
from ..quantities import CHANCE, DEPTH, DIFFERENCE, PERCENT
from ..results import Document
from ..spatial.contours import choose_levels
from ..stats.series import white_noise_hurst
from .map_figures import Key, Panel, panels_figure
from .maps import add_map_checks, add_maps
from .notes import brief
from .page import GAUGE_COLUMNS, Page, figure, legend, literal

FORECAST_DEPTHS = {"normal_mm": "Normal", "mean_mm": "Mean", "p05_mm": "5%", "p50_mm": "Median", "p95_mm": "95%"}
_MOST_GAUGES_NAMED = 90


def _add_preparation(page: Page, model: AnnualModel) -> None:
    page.heading("The records and their preparation")
    page.text(
        "A trend is significant where Spearman's |Z| passes 1.96, and the years are not in random order where the runs "
        "test's does. A series is skewed where |g₁| passes its 10% limit. Outliers (Grubbs, 5%) are listed and kept."
    )
    page.table(
        pd.concat([model.stations.frame(), model.prepared.tests], axis=1),
        GAUGE_COLUMNS
        | {
            "years": ("Years observed", "d"),
            "filled_years": ("Years filled", "d"),
            "filled_from": ("Filled from", ""),
            "trend_z": ("Trend Z", "+.2f"),
            "trend_removed_mm": ("Trend removed (mm a year)", "+.2f"),
            "runs_z": ("Runs Z", "+.2f"),
            "skewness": ("g₁", "+.2f"),
            "skewness_limit": ("Limit", ".2f"),
            "outliers": ("Outliers", ""),
            "distribution": ("Distribution", ""),
        },
        "Every gauge",
    )


def _history_figure(forecast: Forecast) -> Any:
    prepared = forecast.model.prepared
    drawing, axes = figure(8.5, 3.2)
    axes.plot(
        prepared.totals.years, prepared.filled.mean(axis=1), ".-", color=INK, linewidth=0.9, label="record, gaps filled"
    )
    axes.axhline(prepared.normals.mean(), color=GREY, linewidth=0.8, linestyle="--", label="normal")
    p05, p25, p50, p75, p95 = np.percentile(forecast.members.mean(axis=2), [5, 25, 50, 75, 95], axis=0)
    axes.vlines(forecast.years, p05, p95, color=BLUE, linewidth=1.2, label="forecast, 90%")
    axes.vlines(forecast.years, p25, p75, color=BLUE, linewidth=5, label="forecast, 50%")
    axes.plot(forecast.years, p50, "_", color="white", markersize=5)
    axes.set(xlabel="Year", ylabel="Mean of the gauges (mm)", ylim=(0, None))
    axes.xaxis.get_major_locator().set_params(integer=True)
    legend(drawing, "upper right", ncols=4)
    return drawing


def _gauges_figure(first: pd.DataFrame) -> Any:
    ordered, places = first.sort_values("normal_mm"), np.arange(len(first))
    drawing, axes = figure(8.5, 4.2)
    axes.vlines(places, ordered.p05_mm, ordered.p95_mm, color=BLUE, linewidth=0.8)
    axes.vlines(places, ordered.p25_mm, ordered.p75_mm, color=BLUE, linewidth=min(6, 250 / len(first)))
    axes.plot(places, ordered.normal_mm, "o", color=ORANGE, markersize=3, label="normal")
    if len(first) <= _MOST_GAUGES_NAMED:
        names = ordered["name"].fillna(ordered.station_id)
        axes.set_xticks(places, [literal(name[:18]) for name in names], rotation=90, fontsize=6 + 2 * (len(first) < 40))
    axes.set(xlabel="Gauges, from the driest", ylabel="Annual rain (mm)", ylim=(0, None), xlim=(-1, len(first)))
    axes.legend(frameon=False, fontsize=8, loc="upper left")
    return drawing


def _summary(forecast: Forecast, first: pd.DataFrame, depth: float | None) -> str:
    year, network, normal = forecast.years[0], forecast.members[:, 0].mean(axis=1), first.normal_mm.mean()
    low, high = np.percentile(network, [5, 95])
    start = f"Starting from {forecast.model.origin_year}, the mean of {counted(len(first), 'gauge')} for {year} is"
    if so_far := forecast.so_far:
        fallen = (so_far.observed + so_far.borrowed).mean()
        start = f"In {so_far.span}, {counted(len(first), 'gauge')} had {fallen:,.0f} mm on average, where "
        start += f"{so_far.normal.mean():,.0f} is normal. The whole year is"
    under = "" if depth is None else f"; below {depth:,g} mm, {chance_text(np.mean(network < depth))}"
    return (
        f"{start} forecast at {network.mean():,.0f} mm (90% interval {low:,.0f} to {high:,.0f}), against a normal of "
        f"{normal:,.0f} mm. The chance that this mean ends below normal is "
        f"{chance_text(np.mean(network < normal))}{under}."
    )


def chance_text(chance: float) -> str:
    """An ensemble cannot prove a certainty."""
    return "under 1%" if chance < 0.01 else "over 99%" if chance > 0.99 else f"{chance:.0%}"


def _add_probabilities(page: Page, maps: ProbabilityMaps) -> None:
    year, surface = maps.forecast.years[0], maps.surface
    page.heading(f"What {year} may bring")
    depths = maps.quantiles.values[[PERCENTILES.index(percent) for percent in (10, 50, 90)]]
    key = Key(choose_levels(depths), DEPTH.ramp, "Annual rain (mm)")
    titles = ("Dry: 1 chance in 10 of less", "Median", "Wet: 1 chance in 10 of more")
    page.figure(
        panels_figure(surface, [Panel(title, values, key) for title, values in zip(titles, depths)]),
        "Quantiles of the kriged ensemble, with the error of the kriging included.",
    )
    key, chances = Key(CHANCE.levels, CHANCE.ramp, "Chance"), maps.chances.values
    titles = ("Driest third", "Middle third", "Wettest third")
    page.figure(
        panels_figure(surface, [Panel(title, values, key) for title, values in zip(titles, chances)]),
        "The chance of a year in each third of the local climate. A forecast that knows nothing gives 0.33 each.",
    )
    percent = Key(PERCENT.levels, PERCENT.ramp, "Percent of normal")
    panels = [Panel("Mean forecast", maps.percent_of_normal.values[0], percent)]
    if maps.depth is not None:
        panels.append(Panel(f"Under {maps.depth:,g} mm", chances[-1], key))
    caption = "The mean forecast against the normal" + ", and the chance of ending under the depth" * (len(panels) > 1)
    page.figure(panels_figure(surface, panels), f"{caption}.")


def _add_comparison(page: Page, comparison: Comparison, levels: list[float]) -> None:
    page.heading("Forecast and observed")
    surface, observed, difference = comparison.forecast, comparison.observed, comparison.difference
    depths = Key(levels, DEPTH.ramp, "Annual rain (mm)")
    errors = Key(difference_levels(levels)[1:-1], DIFFERENCE.ramp, "Forecast minus observed (mm)")
    for at, year in enumerate(observed.bands[:2]):
        expected, fell = surface.areal_means[at], observed.areal_means[at]
        panels = [
            Panel(f"Observed, {year}", observed.values[at], depths),
            Panel(f"Forecast, {year}", surface.values[at], depths),
            Panel("Difference", difference.values[at], errors),
        ]
        error = f", an error of {expected / fell - 1:+.1%}" if fell > 0 else ""
        page.figure(
            panels_figure(surface, panels),
            f"The areal mean was forecast at {expected:,.0f} mm and came to {fell:,.0f} mm{error}. One year proves "
            "little: the skill is in the first sentence.",
        )


def forecast_report(
    forecast: Forecast,
    skill: str,
    mapped: MappedForecast | None,
    depth: float | None,
    notes: Sequence[str],
    progress: Progress = SILENT,
) -> Document:
    """`skill` is the sentence that it opens with."""
    model, table, years = forecast.model, forecast.table(depth).frame, forecast.years
    first, kind = table[table.year == years[0]], "outlook" if forecast.so_far else "forecast"
    page = Page(f"Rainfall {kind} for {years[0]}" + (f" to {years[-1]}" if len(years) > 1 else ""), skill, progress)
    page.text(_summary(forecast, first, depth))
    page.cautions(notes := brief(notes))
    page.figure(_history_figure(forecast), f"The network's annual rain, in {model.prepared.totals.rule}.")
    if mapped is not None:
        add_maps(page, mapped.surface, mapped.levels, "Mean forecast (mm)", DEPTH)
        progress(0.2)
        if mapped.sketch:
            _add_probabilities(page, mapped.sketch)
        progress(0.6)
        if mapped.comparison:
            _add_comparison(page, mapped.comparison, mapped.comparison.levels(None, []))
        progress(0.7)
        add_map_checks(page, mapped.surface)
        progress(0.9)
    page.heading("By gauge")
    page.figure(_gauges_figure(first), f"The 50% (thick) and 90% (thin) forecast intervals for {years[0]}.")
    depths = {"so_far_mm": "So far", "borrowed_mm": "Borrowed for gaps", **FORECAST_DEPTHS}
    page.table(table, GAUGE_COLUMNS | {"year": ("Year", "d")} | forecast_columns(depths, depth))
    _add_preparation(page, model)
    method = "Outlook within the year" if forecast.so_far else f"Multisite AR(1), {model.method} estimator"
    page.log([f"{method}, {len(forecast.members):,} members, seed {forecast.seed}.", *notes])
    return page.document()


def forecast_columns(depths: dict[str, str], depth: float | None) -> dict[str, tuple[str, str]]:
    chances = {"p_below": "Driest third", "p_near": "Middle third", "p_above": "Wettest third"}
    chances |= {"p_below_normal": "Below normal", "p_below_depth": f"Under {depth or 0:,g} mm"}
    columns = {name: (f"{title} (mm)", ",.0f") for name, title in depths.items()}
    return columns | {name: (title, ".0%") for name, title in chances.items()}


def simulation_report(simulation: AnnualSimulation, notes: Sequence[str], progress: Progress) -> Document:
    model, comparison = simulation.model, simulation.comparison()
    titles = {"mean_mm": "Mean (mm)", "sd_mm": "SD (mm)", "hurst": "Hurst coefficient"}
    titles = {name: title for name, title in titles.items() if f"observed_{name}" in comparison}
    observed_r, simulated_r = simulation.correlations()
    drawing, panels = figure(8, 7, 2, 2)
    verdicts = []
    for axes, (name, title) in zip(panels.flat, titles.items()):
        observed, low, high = (comparison[f"{source}_{name}"] for source in ("observed", "p05", "p95"))
        axes.vlines(observed, low, high, color="#c9d6e8", linewidth=0.8)
        axes.plot(observed, comparison[f"simulated_{name}"], "o", color=BLUE, markersize=3)
        axes.axline((observed.mean(),) * 2, slope=1, color=GREY, linewidth=0.8)
        axes.set(xlabel=f"Observed: {title}", ylabel="Simulated")
        statistic = title.removesuffix(" (mm)").replace("Mean", "mean")
        verdicts.append(f"the {statistic} at {counted(int(observed.between(low, high).sum()), 'gauge')}")
    panels[1, 1].plot(observed_r, simulated_r, "o", color=BLUE, markersize=2, alpha=0.6)
    panels[1, 1].axline((0.5, 0.5), slope=1, color=GREY, linewidth=0.8)
    panels[1, 1].set(xlabel="Observed: correlation of each pair", ylabel="Simulated")
    for axes in panels.flat:
        axes.set_visible(axes.has_data())

    realizations, years, gauges = simulation.values.shape
    pairs = (
        f" Correlations differ by {np.abs(observed_r - simulated_r).mean():.3f} on average." if len(observed_r) else ""
    )
    page = Page(
        "Synthetic annual rainfall",
        f"{realizations:,} series of {counted(years, 'year')} at {counted(gauges, 'gauge')}. The record lies within "
        f"the middle 90% of the series for {', '.join(verdicts)}.{pairs}",
        progress,
    )
    page.cautions(notes := brief(notes))
    page.figure(drawing, "The record against the mean (dots) and the 90% range (bars) of the synthetic series.")
    length = len(model.prepared.totals.years)
    low, middle, high = white_noise_hurst(length)
    page.text(
        f"{length} independent years give a Hurst coefficient of {middle:.2f} (90% between {low:.2f} and {high:.2f}), "
        "so a value in that band is no sign of long memory. Longer series are cut to the record's length for comparison"
        + (
            "; these are shorter than the record, so their SD and Hurst coefficient are not like for like."
            if years < length
            else "."
        )
    )
    columns = {
        f"{source}_{name}": (f"{title}, {source}", ".2f" if name == "hurst" else ",.1f")
        for name, title in titles.items()
        for source in ("observed", "simulated")
    }
    page.table(pd.concat([model.stations.frame(), comparison], axis=1), GAUGE_COLUMNS | columns)
    _add_preparation(page, model)
    page.log([f"Multisite AR(1), {model.method} estimator, seed {simulation.seed}.", *notes])
    return page.document()
