"""The report of return levels from an ensemble."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from typing import Any

import pandas as pd

from ..daily.risk import DROUGHT_STEM, Risk, error_field, level_field
from ..palette import BLUE, GREY, ORANGE
from ..progress import Progress
from ..results import Document
from .daily import MOST_LINES, spanned
from .page import GAUGE_COLUMNS, Page, panel_grid


def _levels_figure(risk: Risk, gauges: pd.DataFrame, areas: pd.DataFrame) -> Any:
    """A panel for each statistic, with its levels against the return period."""
    drawing, panels = panel_grid(len(risk.statistics))
    for axes, (stem, statistic) in zip(panels, risk.statistics.items()):
        fields = [level_field(stem, period, statistic.unit) for period in risk.periods]
        axes.semilogx(risk.periods, gauges[fields].to_numpy()[:MOST_LINES].T, color=GREY, linewidth=0.4, alpha=0.6)
        axes.plot(risk.periods, areas[fields].to_numpy()[:MOST_LINES].T, color=ORANGE, linewidth=0.9)
        axes.plot(risk.periods, gauges[fields].median().to_numpy(), ".-", color=BLUE)
        axes.set_xticks(risk.periods, risk.periods)
        axes.minorticks_off()
        axes.set_ylim(0, None)
        unit = f"{statistic.unit} a year" if stem.startswith(DROUGHT_STEM) else statistic.unit
        axes.set_title(f"{statistic.title} ({unit})", fontsize=9)
    drawing.supxlabel("Return period (years)", fontsize=9)
    return drawing


def _add_tables(page: Page, risk: Risk, sites: pd.DataFrame, name_columns: Mapping[str, tuple[str, str]]) -> None:
    """A folded table for each statistic, with a row for each of these gauges or areas."""
    for stem, statistic in risk.statistics.items():
        columns = dict(name_columns)
        for period in risk.periods:
            columns[level_field(stem, period, statistic.unit)] = (f"{period:,} years", ",.1f")
            columns[error_field(stem, period, statistic.unit)] = ("±", ",.1f")
        page.table(sites, columns, appendix=f"{statistic.title} ({statistic.unit})")


def risk_report(
    risk: Risk, gauges: pd.DataFrame, areas: pd.DataFrame, notes: Sequence[str], progress: Progress
) -> Document:
    """The report, which opens with the rarest level of the shortest storm.

    Args:
        risk: The return levels.
        gauges: The gauges' rows of its table, with their `station_id` and `name`.
        areas: The areas' rows, if any, with their names under `region`.
        notes: Of the run.
        progress: May cancel.
    """
    stem, shortest_storm = next(iter(risk.statistics.items()))
    longest_period = risk.periods[-1]
    rarest = gauges[level_field(stem, longest_period, shortest_storm.unit)]
    page = Page(
        "Storm and drought risk",
        f"From {risk.years:,} synthetic years. The {longest_period:,}-year {shortest_storm.title} {spanned(rarest)}.",
        progress,
    )
    page.cautions(notes)
    page.text(
        "The errors (±) are standard errors of the simulation alone, and shrink with more years. They leave out the "
        "doubt about the model, which is far larger for periods longer than the record: compare with Regional "
        "frequency analysis, and check the model with Evaluate simulation."
    )
    page.text(
        "A 100-year level is passed in one year of 100. A long event can pass it in several years running, so "
        "separate events that deep are rarer: a dry spell counts in each year that it reaches, with its length so "
        "far, and a drought, which is the mean annual rain of so many years in a row, counts in each year that ends "
        "such a run."
    )
    and_areas = ", and each area (orange)" if len(areas) else ""
    page.figure(_levels_figure(risk, gauges, areas), f"Each gauge (grey) and their median (blue){and_areas}.")
    if len(areas):
        page.heading("Areas")
        _add_tables(page, risk, areas, {"region": ("Area", "")})
    page.heading("Gauges")
    _add_tables(page, risk, gauges, GAUGE_COLUMNS)
    page.log(notes)
    return page.document()
