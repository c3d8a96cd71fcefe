"""The report of a daily generator's evaluation."""

from __future__ import annotations

import numpy as np
import pandas as pd

from ..daily.days import Days
from ..daily.evaluation import TOLERATED_CORRELATION_ERROR, TOLERATED_RELATIVE_ERROR, Evaluation
from ..daily.occurrence_comparison import SchemeComparison
from ..daily.statistics import BY_GAUGE, BY_MONTH, QUANTILES, STATISTICS
from ..messages import counted, info
from ..progress import Progress
from ..results import Document
from .daily import MONTH_COLUMNS
from .evaluation_figures import distance_figure, gauge_figure, heading_of, scatter_figure
from .generator_comparison import add_side_by_side
from .page import Page

_MOST_GAUGES_DRAWN = 60
_GAUGES_A_FIGURE = 6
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


def _add_summary(page: Page, evaluation: Evaluation, summary: pd.DataFrame) -> None:
    days = evaluation.days
    first_year, last_year = days.rule.year_of(days.dates[[0, -1]])
    page.text(
        f"The record of {counted(len(days.stations), 'gauge')}, {first_year} to {last_year}, is set against "
        f"{evaluation.realizations:,} synthetic series. Rain of {days.threshold:g} mm or less counts as none on both "
        "sides. A sound model holds the record inside its 90% range in about nine cases of ten. A statistic fails "
        "when it does so clearly less often, or is off in one direction by more than chance, and the error is over "
        f"{TOLERATED_RELATIVE_ERROR:.0%} ({TOLERATED_CORRELATION_ERROR} for a correlation)."
    )
    forms = [".3f" if STATISTICS[name].is_correlation else ".1%" for name in summary.statistic]
    shown = summary.assign(
        title=summary.statistic.map(heading_of),
        bias=[f"{bias:+{form}}" for bias, form in zip(summary.bias, forms)],
        error=[f"{error:{form}}" for error, form in zip(summary.error, forms)],
        fails=np.where(summary.fails, "fails", ""),
    )
    page.table(shown, _SUMMARY_COLUMNS)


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
        folded="Every case outside its range, the worst first",
    )


def evaluation_report(
    evaluation: Evaluation,
    subject: str,
    table: pd.DataFrame,
    fullest: Days,
    comparison: SchemeComparison,
    progress: Progress,
) -> Document:
    """The report, which opens with where the generator fails.

    Args:
        evaluation: The comparison of the record with synthetic rain.
        subject: What was evaluated: a model's description or a file's name.
        table: The rows of `Evaluation.table`, at their gauges.
        fullest: The gauges at which generators of wet and dry days were set side by side.
        comparison: Of those generators.
        progress: May cancel.
    """
    failures = evaluation.failures()
    summary = evaluation.summary()
    if failures:
        verdict = f"It fails on {len(failures)} of {len(summary)} statistics:"
    else:
        verdict = f"None of the {len(summary)} statistics fails."
    page = Page("Evaluation of synthetic daily rain", f"Evaluated: {subject}. {verdict}", progress)
    page.cautions(failures)
    page.cautions(evaluation.notes)
    _add_summary(page, evaluation, summary)
    _add_network_figures(page, evaluation)

    page.heading("Markov, geometric and mixture generators side by side")
    fitted_to = "the fullest gauges" if len(fullest.stations) < len(evaluation.days.stations) else "the record"
    page.text(f"Each was fitted afresh to {fitted_to}, and run on the same dates.")
    add_side_by_side(page, fullest, comparison)

    _add_gauge_figures(page, evaluation)
    _add_cases_outside(page, table)
    seed_notes = [] if evaluation.seed is None else [info("seed", f"Seed {evaluation.seed}.")]
    page.log([*seed_notes, *evaluation.notes])
    return page.document()
