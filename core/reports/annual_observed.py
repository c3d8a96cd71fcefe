"""A past year's forecast beside what fell: at the gauges, and on maps."""

from __future__ import annotations

from typing import Any

import pandas as pd

from ..annual.comparison import Comparison, difference_levels
from ..annual.verification import scores_of_year
from ..messages import counted
from ..palette import BLUE
from ..quantities import DEPTH, DIFFERENCE
from .map_figures import INTERVAL_COLOUR, Key, Panel, panels_figure
from .page import GAUGE_COLUMNS, Page, figure, one_to_one

_MOST_YEARS_COMPARED = 2  # beyond two, a forecast is the climate
_MOST_WITH_RANGES = 300  # more bars would hide the dots
_GAUGE_COLUMNS = {
    "year": ("Year", "d"),
    "observed_mm": ("Observed (mm)", ",.0f"),
    "mean_mm": ("Forecast (mm)", ",.0f"),
    "error_mm": ("Error (mm)", "+,.0f"),
    "error_percent": ("Error (%)", "+.1f"),
    "normal_mm": ("Normal (mm)", ",.0f"),
}


def add_what_fell(page: Page, table: pd.DataFrame, comparison: Comparison | None) -> None:
    """`table` is a forecast's, with `observed_mm`. `comparison` has the maps, if enough gauges observed the year."""
    page.heading("Forecast and observed")
    observed = table[table.observed_mm.notna()]
    for year, rows in list(observed.groupby("year"))[:_MOST_YEARS_COMPARED]:
        page.text(_errors_in_words(year, rows))
        page.figure(
            scatter_figure(rows),
            f"Each gauge in {year}, with its 90% range. Left: the totals. Right: as percents of the gauge's normal.",
        )
    if comparison:
        _add_maps(page, comparison)
    page.table(
        observed, GAUGE_COLUMNS | _GAUGE_COLUMNS, appendix="Observed rain and the forecast's error at each gauge"
    )


def _errors_in_words(year: int, rows: pd.DataFrame) -> str:
    inside = rows.observed_mm.between(rows.p05_mm, rows.p95_mm).sum()
    text = (
        f"In {year}, the total lay inside the 90% range at {inside:,} of {counted(len(rows), 'gauge')} that have one."
    )
    forecast = scores_of_year(rows.mean_mm, rows.observed_mm)
    normal = scores_of_year(rows.normal_mm, rows.observed_mm)
    if pd.notna(forecast.ve):
        text += f" The mean error (%VE) was {forecast.ve:.1f}%, where the normals alone give {normal.ve:.1f}%."
    if pd.notna(forecast.r) and pd.notna(normal.r):
        text += f" The correlation across gauges (R) was {forecast.r:.3f}, where the normals alone give {normal.r:.3f}."
    return text


def scatter_figure(cases: pd.DataFrame) -> Any:
    """The mean forecast against the observed total: in millimetres, and as percents of the normal."""
    drawing, (left, right) = figure(8.5, 4, columns=2)
    depths = cases[["observed_mm", "mean_mm", "p05_mm", "p95_mm"]]
    percents = 100 * depths.div(cases.normal_mm.where(cases.normal_mm > 0), axis=0)
    is_few = len(cases) <= _MOST_WITH_RANGES
    for axes, values, unit in ((left, depths, "mm"), (right, percents, "% of normal")):
        if is_few:
            axes.vlines(values.observed_mm, values.p05_mm, values.p95_mm, color=INTERVAL_COLOUR, linewidth=0.7)
        axes.plot(values.observed_mm, values.mean_mm, "o", color=BLUE, markersize=3, alpha=1 if is_few else 0.3, mew=0)
        one_to_one(axes, across=f"Observed ({unit})", up=f"Mean forecast ({unit})")
    return drawing


def _add_maps(page: Page, comparison: Comparison) -> None:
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
            "year proves little: the skill is in the opening paragraph.",
        )
