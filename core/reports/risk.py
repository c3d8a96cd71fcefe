"""The report of return levels from an ensemble."""

from __future__ import annotations

from collections.abc import Sequence
from typing import Any

import pandas as pd

from ..daily.risk import (
    DROUGHT_STEM,
    MODELLED_MONTHS_ONLY,
    Risk,
    RiskStatistic,
    error_field,
    headline_period,
    level_field,
)
from ..messages import Note
from ..palette import BLUE, GREY, ORANGE
from ..progress import Progress
from ..results import Document
from .daily import MOST_LINES, spanned
from .page import GAUGE_COLUMNS, Page, panel_grid


def _unit_of(stem: str, statistic: RiskStatistic) -> str:
    return f"{statistic.unit} a year" if stem.startswith(DROUGHT_STEM) else statistic.unit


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
        axes.set_title(f"{statistic.title} ({_unit_of(stem, statistic)})", fontsize=9)
    drawing.supxlabel("Return period (years)", fontsize=9)
    return drawing


def _finding(risk: Risk, gauges: pd.DataFrame, areas: pd.DataFrame) -> str:
    """The shortest storm, the dry spell and the shortest drought, at the headline period."""
    period = headline_period(risk.periods)
    storm_stem, storm = next(iter(risk.statistics.items()))
    storm_field = level_field(storm_stem, period, storm.unit)
    sentences = [f"The {period:,}-year {storm.title} {spanned(gauges[storm_field])}."]
    if len(areas):
        heaviest = areas.loc[areas[storm_field].idxmax()]
        which = ", the most of any area" if len(areas) > 1 else ""
        sentences.append(f"As a mean over {heaviest.region} it is {heaviest[storm_field]:,.0f} mm{which}.")

    drought_stem = next(stem for stem in risk.statistics if stem.startswith(DROUGHT_STEM))
    dry_spell = gauges[level_field("dry_spell", period, "days")].median()
    drought = gauges[level_field(drought_stem, period, "mm")].median()
    place = "At the median gauge" if len(gauges) > 1 else "At the gauge"
    sentences.append(
        f"{place}, the {period:,}-year dry spell lasts {dry_spell:,.0f} days, and the {period:,}-year level of a "
        f"{risk.statistics[drought_stem].title} is {drought:,.0f} mm a year, against a mean of "
        f"{gauges.mean_annual_mm.median():,.0f} mm. These come from {risk.years:,} synthetic years."
    )
    return " ".join(sentences)


def _add_levels(page: Page, risk: Risk, site: pd.Series, *, with_errors: bool) -> None:
    """One place's table, with a row for each statistic and a column for each return period."""
    rows = []
    for stem, statistic in risk.statistics.items():
        row = {"statistic": f"{statistic.title} ({_unit_of(stem, statistic)})"}
        for period in risk.periods:
            level = site[level_field(stem, period, statistic.unit)]
            error = site[error_field(stem, period, statistic.unit)]
            row[str(period)] = f"{level:,.1f} ± {error:,.1f}" if with_errors else f"{level:,.1f}"
        rows.append(row)
    columns = {str(period): (f"{period:,} years", "s") for period in risk.periods}
    page.table(pd.DataFrame(rows), {"statistic": ("Return period", ""), **columns})


def _add_gauge_tables(page: Page, risk: Risk, gauges: pd.DataFrame) -> None:
    """At the end of the page, a table for each statistic with a row for each gauge."""
    for stem, statistic in risk.statistics.items():
        columns = dict(GAUGE_COLUMNS)
        for period in risk.periods:
            columns[level_field(stem, period, statistic.unit)] = (f"{period:,} years", ",.1f")
            columns[error_field(stem, period, statistic.unit)] = ("±", ",.1f")
        title = f"{statistic.title} ({_unit_of(stem, statistic)}) at each gauge, by return period"
        page.table(gauges, columns, appendix=title)


def risk_report(
    risk: Risk, gauges: pd.DataFrame, areas: pd.DataFrame, notes: Sequence[str], progress: Progress
) -> Document:
    """The report, which opens with the storm, the dry spell and the drought of the `headline_period`.

    Args:
        risk: The return levels.
        gauges: The gauges' rows of its table, with their `station_id` and `name`.
        areas: The areas' rows, if any, with their names under `region`.
        notes: Of the run.
        progress: May cancel.
    """
    of_season = [note for note in notes if Note.of(note).code == MODELLED_MONTHS_ONLY]
    page = Page("Storm and drought risk", " ".join([_finding(risk, gauges, areas), *of_season]), progress)
    and_areas = ", and each area (orange)" if len(areas) else ""
    page.figure(_levels_figure(risk, gauges, areas), f"Each gauge (grey) and their median (blue){and_areas}.")
    page.cautions(notes)

    page.heading("How to read the levels")
    page.text(
        "A 100-year level is passed in one year of 100. A long event can pass it in several years running, so "
        "separate events that deep are rarer: a dry spell counts in each year that it reaches, with its length so "
        "far, and a drought, which is the mean annual rain of so many years in a row, counts in each year that ends "
        "such a run."
    )
    page.text(
        "The errors (±) are standard errors of the simulation alone, and shrink with more years. They leave out the "
        "doubt about the model, which is far larger for periods longer than the record: compare with Regional "
        "frequency analysis, and check the model with Evaluate simulation."
    )
    for _, area in areas.iterrows():
        page.heading(f"Mean rain over {area.region}")
        _add_levels(page, risk, area, with_errors=True)
    if len(gauges) == 1:
        page.heading(f"At gauge {gauges.station_id.iloc[0]}")
        _add_levels(page, risk, gauges.iloc[0], with_errors=True)
    else:
        page.heading(f"The median of the {len(gauges):,} gauges")
        _add_levels(page, risk, gauges.median(numeric_only=True), with_errors=False)
        _add_gauge_tables(page, risk, gauges)
    page.log(notes)
    return page.document()
