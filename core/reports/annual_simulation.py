"""The report of an annual simulation."""

from __future__ import annotations

from collections.abc import Sequence
from typing import Any, NamedTuple

import numpy as np
import pandas as pd

from ..annual.dependence import evenly_spaced
from ..annual.simulation import AnnualSimulation, mean_departure
from ..messages import counted
from ..palette import BLUE, GREY
from ..progress import Progress
from ..results import Document
from ..stats.series import white_noise_hurst
from .annual_preparation import add_matrices, add_preparation
from .page import GAUGE_COLUMNS, Page, figure

PALE_BLUE = "#c9d6e8"
_MOST_PAIRS_DRAWN = 20_000  # a large network has millions


class _Statistic(NamedTuple):
    """One of the statistics of `AnnualSimulation.comparison`."""

    column: str
    title: str
    in_sentence: str
    form: str


_STATISTICS = (
    _Statistic("mean_mm", title="Mean (mm)", in_sentence="mean", form=",.1f"),
    _Statistic("sd_mm", title="SD (mm)", in_sentence="SD", form=",.1f"),
    _Statistic("hurst", title="Hurst coefficient", in_sentence="Hurst coefficient", form=".2f"),
)


def simulation_report(simulation: AnnualSimulation, notes: Sequence[str], progress: Progress) -> Document:
    """The report that sets the mean, SD, Hurst coefficient and correlations of synthetic series beside the record's."""
    model = simulation.model
    comparison = simulation.comparison()
    statistics = [statistic for statistic in _STATISTICS if f"observed_{statistic.column}" in comparison]
    observed_r, simulated_r = simulation.correlations()

    summary = _simulation_summary(simulation, comparison, statistics)
    if len(observed_r):
        difference = np.abs(observed_r - simulated_r).mean()
        summary += f" The correlations between gauges differ from the record's by {difference:.3f} on average."
    page = Page("Synthetic annual rainfall", summary, progress)
    page.cautions(notes)
    page.figure(
        _statistics_figure(comparison, statistics, observed_r=observed_r, simulated_r=simulated_r),
        "The record against the mean (dots) and the 90% range (bars) of the synthetic series.",
    )
    page.heading("Persistence")
    page.text(_hurst_text(record_years=len(model.prepared.totals.years), series_years=len(simulation.years)))
    columns = dict(GAUGE_COLUMNS)
    for statistic in statistics:
        for source in ("observed", "simulated"):
            columns[f"{source}_{statistic.column}"] = (f"{statistic.title}, {source}", statistic.form)
    page.table(
        pd.concat([model.stations.frame(), comparison], axis=1),
        columns,
        appendix="Observed and simulated statistics at each gauge",
    )
    add_matrices(page, model, simulation.values)
    add_preparation(page, model.prepared)
    page.log([f"Multisite AR(1), {model.method} estimator, seed {simulation.seed}.", *notes])
    return page.document()


def _simulation_summary(simulation: AnnualSimulation, comparison: pd.DataFrame, statistics: list[_Statistic]) -> str:
    findings = []
    for statistic in statistics:
        name = statistic.column
        inside = comparison[f"observed_{name}"].between(comparison[f"p05_{name}"], comparison[f"p95_{name}"])
        findings.append(f"the {statistic.in_sentence} at {counted(int(inside.sum()), 'gauge')}")
    realizations, years, gauges = simulation.values.shape
    departures = [
        f"the {statistic.in_sentence} to {mean_departure(comparison, statistic.column):.1%}"
        for statistic in statistics
        if statistic.column.endswith("_mm")
    ]
    return (
        f"On average over {counted(gauges, 'gauge')}, {realizations:,} series of {counted(years, 'year')} match the "
        f"record in {' and '.join(departures)}. The record lies within the middle 90% of the series for "
        f"{', '.join(findings)}."
    )


def _statistics_figure(
    comparison: pd.DataFrame, statistics: list[_Statistic], *, observed_r: np.ndarray, simulated_r: np.ndarray
) -> Any:
    """Simulated against observed: a panel for each statistic, and the last for the correlations."""
    drawing, panels = figure(8, 7, rows=2, columns=2)
    for axes, statistic in zip(panels.flat, statistics):
        name = statistic.column
        observed = comparison[f"observed_{name}"]
        axes.vlines(observed, comparison[f"p05_{name}"], comparison[f"p95_{name}"], color=PALE_BLUE, linewidth=0.8)
        axes.plot(observed, comparison[f"simulated_{name}"], "o", color=BLUE, markersize=3)
        axes.axline((observed.mean(), observed.mean()), slope=1, color=GREY, linewidth=0.8)
        axes.set(xlabel=f"Observed: {statistic.title}", ylabel="Simulated")
    last = panels.flat[-1]
    pairs = evenly_spaced(len(observed_r), _MOST_PAIRS_DRAWN)
    last.plot(observed_r[pairs], simulated_r[pairs], "o", color=BLUE, markersize=2, alpha=0.6)
    last.axline((0.5, 0.5), slope=1, color=GREY, linewidth=0.8)
    last.set(xlabel="Observed: correlation of each pair", ylabel="Simulated")
    for axes in panels.flat:
        axes.set_visible(axes.has_data())
    return drawing


def _hurst_text(*, record_years: int, series_years: int) -> str:
    low, mean, high = white_noise_hurst(record_years)
    text = (
        f"{record_years} independent years give a Hurst coefficient of {mean:.2f} (90% between {low:.2f} and "
        f"{high:.2f}), so a value in that band is no sign of long memory. Longer series are cut to the record's length "
        "for comparison"
    )
    if series_years < record_years:
        text += "; these are shorter than the record, so their SD and Hurst coefficient are not like for like"
    return f"{text}."
