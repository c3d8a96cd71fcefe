"""The report of a daily generator's evaluation."""

from __future__ import annotations

from itertools import compress

import numpy as np
import pandas as pd

from ..daily.days import Days
from ..daily.drought_statistics import DROUGHT_STATISTICS
from ..daily.evaluation import TOLERATED_CORRELATION_ERROR, TOLERATED_RELATIVE_ERROR, YEARS_SEEN, Evaluation
from ..daily.hold_out import HeldOut
from ..daily.occurrence_comparison import SchemeComparison
from ..daily.statistics import BY_GAUGE, BY_MONTH, QUANTILES
from ..messages import Note, counted, info, listing
from ..progress import Progress
from ..results import Document
from .daily import MONTH_COLUMNS
from .evaluation_droughts import add_droughts, reservoir_verdict
from .evaluation_figures import as_errors, bias_figure, distance_figure, gauge_figure, heading_of, scatter_figure
from .evaluation_hold_out import add_held_out
from .generator_comparison import add_side_by_side
from .page import Page

_MOST_GAUGES_DRAWN = 60
_GAUGES_A_FIGURE = 6
_FAILURES_NAMED = 3
_SUMMARY_COLUMNS = {
    "title": ("Statistic", ""),
    "observed": ("Observed", ",.4g"),
    "simulated": ("Simulated", ",.4g"),
    "bias": ("Bias", "s"),
    "error": ("Mean error", "s"),
    "inside": ("Inside the range", ".0%"),
    "fails": ("", ""),
}
_CASE_COLUMNS = MONTH_COLUMNS | {
    "statistic": ("Statistic", ""),
    "observed": ("Observed", ",.4g"),
    "simulated": ("Simulated", ",.4g"),
    "p05": ("5%", ",.4g"),
    "p95": ("95%", ",.4g"),
}


def _finding(evaluation: Evaluation, summary: pd.DataFrame) -> str:
    """How many statistics fail, with the worst; and how near the mean rain comes."""
    failed = summary[summary.fails]
    if len(failed):
        worst = listing((f"the {title}" for title in failed.title), most=_FAILURES_NAMED)
        verdict = f"The synthetic rain fails on {len(failed)} of {len(summary)} statistics of the record: {worst}."
    else:
        verdict = f"The synthetic rain fails on none of the {len(summary)} statistics of the record that were judged."
    total = summary[summary.statistic == "annual_mean_mm"]
    if total.empty:
        return verdict
    gauges = counted(len(evaluation.days.stations), "gauge")
    span = "a year" if evaluation.days.chosen.all() else "in the evaluated months"
    return (
        f"{verdict} It gives {total.simulated.iloc[0]:,.0f} mm {span}, against {total.observed.iloc[0]:,.0f} mm "
        f"observed at {gauges}."
    )


def _add_introduction(page: Page, evaluation: Evaluation) -> None:
    days = evaluation.days
    first_year, last_year = days.years
    page.text(
        f"The record of {counted(len(days.stations), 'gauge')}, {first_year} to {last_year}, is set against "
        f"{evaluation.realizations:,} synthetic series. On both sides, only days with {days.wet_day.name} count as "
        "rain. A sound model holds the record inside its 90% range in about nine cases of ten. A statistic fails "
        "when it does so clearly less often, or is off in one direction by more than chance, and the error is over "
        f"{TOLERATED_RELATIVE_ERROR:.0%} ({TOLERATED_CORRELATION_ERROR} for a correlation)."
    )


def _add_scores(page: Page, summary: pd.DataFrame, appendix: str = "") -> None:
    shown = summary.assign(
        title=summary.statistic.map(heading_of),
        bias=as_errors(summary.statistic, summary.bias, signed=True),
        error=as_errors(summary.statistic, summary.error),
        fails=np.where(summary.fails, "fails", ""),
    )
    page.table(shown, _SUMMARY_COLUMNS, appendix=appendix)


def _add_network_figures(page: Page, evaluation: Evaluation) -> None:
    key = "Bars are the simulated 90% range; orange marks a record outside it."
    page.heading("Totals, variance and extremes, by gauge")
    page.figure(
        scatter_figure(evaluation, [*(statistic.name for statistic in BY_GAUGE), "quantiles"]),
        f"{key} Yearly extremes are means over the years; quantiles run from {QUANTILES[0]:.0%} to "
        f"{QUANTILES[-1]:.1%}.",
    )
    page.heading("By gauge and month")
    page.figure(
        scatter_figure(evaluation, [statistic.name for statistic in BY_MONTH]),
        f"{key} A spell belongs to the month in which it starts.",
    )
    stations = evaluation.days.stations
    distances_km = stations.distances_km()[np.triu_indices(len(stations), 1)]
    if np.isfinite(distances_km).any():
        page.heading("Correlation against distance")
        page.figure(distance_figure(evaluation, distances_km), "A dot for each pair of gauges.")


def _add_gauge_figures(page: Page, evaluation: Evaluation) -> None:
    stations = evaluation.days.stations
    drawn = min(len(stations), _MOST_GAUGES_DRAWN)
    page.heading("Each gauge")
    if drawn < len(stations):
        page.text(f"These are the first {drawn}; select fewer gauges to see others.")
    for first in range(0, drawn, _GAUGES_A_FIGURE):
        gauges = range(first, min(first + _GAUGES_A_FIGURE, drawn))
        names = "; ".join(stations.title(gauge) for gauge in gauges)
        page.figure(
            gauge_figure(evaluation, gauges),
            f"{names}. Dots are observed, with the simulated mean and 90% range; quantiles are simulated against "
            "observed.",
        )


def _add_cases_outside(page: Page, table: pd.DataFrame) -> None:
    outside = table[table.inside == 0].sort_values("error_percent", key=abs, ascending=False)
    page.table(
        outside.assign(statistic=outside.statistic.map(heading_of)),
        _CASE_COLUMNS,
        appendix="Every gauge and month whose record lies outside the simulated 90% range, the worst first",
    )


def evaluation_report(
    evaluation: Evaluation,
    subject: str,
    table: pd.DataFrame,
    fullest: Days,
    comparison: SchemeComparison,
    progress: Progress,
    held_out: HeldOut | None = None,
) -> Document:
    """The report, which opens with where the generator fails.

    Args:
        evaluation: The comparison of the record with synthetic rain.
        subject: What was evaluated: a model's description or a file's name.
        table: The rows of `Evaluation.table`, at their gauges.
        fullest: The gauges at which generators of wet and dry days were set side by side.
        comparison: Of those generators.
        progress: May cancel.
        held_out: The scores on unseen years, if some were held out.
    """
    failures = evaluation.failures()
    summary = evaluation.summary()
    is_of_droughts = summary.statistic.isin(DROUGHT_STATISTICS)
    droughts = summary[is_of_droughts]
    failed_droughts = list(compress(failures, is_of_droughts[summary.fails]))
    notes = [*evaluation.notes, *(held_out.notes if held_out else ())]

    page = Page("Evaluation of synthetic daily rain", _finding(evaluation, summary), progress)
    page.figure(
        bias_figure(summary[~is_of_droughts]),
        f"Evaluated: {subject}. Each bar is the mean error over the gauges, and the shaded band is what is always "
        "tolerated. A longer bar passes if chance can explain it. A short one can still fail, by being too high here "
        "and too low there.",
    )
    if len(droughts):
        page.text(reservoir_verdict(evaluation, droughts))
    for note in evaluation.notes:
        if Note.of(note).code == YEARS_SEEN:
            page.text(note)
    page.cautions(notes)

    page.heading("Days, months and years")
    page.cautions(failure for failure in failures if failure not in failed_droughts)
    _add_introduction(page, evaluation)
    _add_scores(page, summary[~is_of_droughts])

    page.heading("For a reservoir study: dry seasons and runs of dry years")
    add_droughts(page, evaluation, droughts, failures=failed_droughts)
    if len(droughts):
        _add_scores(page, droughts, appendix="The score of each statistic of dry seasons and runs of dry years")
    if held_out:
        page.heading("On years that the fit did not see")
        add_held_out(page, held_out)
    _add_network_figures(page, evaluation)

    page.heading("Markov, geometric and mixture generators side by side")
    fitted_to = "the fullest gauges" if len(fullest.stations) < len(evaluation.days.stations) else "the record"
    page.text(f"Each was fitted afresh to {fitted_to}, and run on the same dates.")
    add_side_by_side(page, fullest, comparison)

    seed_notes = [] if evaluation.seed is None else [info("seed", f"Seed {evaluation.seed}.")]
    page.log([*seed_notes, *notes])
    _add_gauge_figures(page, evaluation)
    _add_cases_outside(page, table)
    return page.document()
