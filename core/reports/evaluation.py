"""The evaluation of a daily generator."""

from __future__ import annotations

from typing import Any

import numpy as np
import pandas as pd

from ..daily.days import Days
from ..daily.evaluation import Evaluation, Spread
from ..daily.schemes import SchemeComparison
from ..daily.statistics import BY_GAUGE, BY_MONTH, BY_PAIR, QUANTILES, TITLES
from ..messages import counted
from ..palette import BLUE, GREY, INK, ORANGE
from ..progress import Progress
from ..results import Document
from .daily import MONTH_COLUMNS, add_side_by_side, label_months
from .page import Page, figure, literal

_BAND = "#c9d6e8"
_MOST_GAUGES_DRAWN = 60


def _title(name: str) -> str:
    unit = " (mm)" if name.endswith("_mm") else " (days)" if name.endswith("_days") else ""
    return TITLES[name][0].upper() + TITLES[name][1:].removesuffix(" between gauges") + unit


def _blank(axes: Any) -> None:
    axes.set(xticks=[], yticks=[])
    axes.text(0.5, 0.5, "too few whole years", ha="center", color=GREY, fontsize=9, transform=axes.transAxes)


def _scatter(axes: Any, spread: Spread, title: str) -> None:
    known = spread.known
    axes.vlines(spread.observed[known], spread.low[known], spread.high[known], color=_BAND, linewidth=0.7)
    size = 6 if known.sum() > 100 else 16
    axes.scatter(
        spread.observed[known],
        spread.mean[known],
        size,
        np.where(spread.inside[known], BLUE, ORANGE),
        zorder=3,
        linewidths=0,
    )
    if known.any():
        axes.axline((spread.observed[known].mean(),) * 2, slope=1, color=GREY, linewidth=0.8)
    else:
        _blank(axes)
    axes.set_title(title, fontsize=9)


def _scatters(evaluation: Evaluation, titles: dict[str, str], columns: int) -> Any:
    drawing, panels = figure(9.5, 5.2, 2, columns)
    for axes, (name, title) in zip(panels.flat, titles.items()):
        _scatter(axes, evaluation.spreads[name], title)
    drawing.supxlabel("Observed", fontsize=9)
    drawing.supylabel("Simulated", fontsize=9)
    return drawing


def _distance_figure(evaluation: Evaluation, km: np.ndarray) -> Any:
    drawing, panels = figure(9.5, 3, 1, 3)
    some = slice(None, None, max(1, len(km) // 3000))
    for axes, name in zip(panels, BY_PAIR):
        for values, colour, label in (
            (evaluation.spreads[name].observed, INK, "observed"),
            (evaluation.spreads[name].mean, ORANGE, "simulated"),
        ):
            axes.plot(
                km[some],
                values[some],
                ".",
                color=colour,
                markersize=2.5 if len(km) > 100 else 6,
                alpha=0.6,
                label=label,
            )
        axes.set_title(_title(name), fontsize=9)
        axes.set_xlabel("Distance (km)")
        if not evaluation.spreads[name].known.any():
            _blank(axes)
    panels[0].legend(frameon=False, fontsize=8, markerscale=2)
    return drawing


def _gauge_figure(evaluation: Evaluation, gauges: range) -> Any:
    days = evaluation.days
    drawing, panels = figure(9.5, 1.45 * len(gauges) + 0.5, len(gauges), 4, "none")  # a solved layout takes seconds
    drawing.subplots_adjust(0.075, 0.4 / drawing.get_figheight(), 0.99, 1 - 0.3 / drawing.get_figheight(), 0.25, 0.25)
    for row, at in zip(np.reshape(panels, (-1, 4)), gauges):
        for axes, name in zip(row, ("monthly_mean_mm", "monthly_wet_share", "dry_spell_days")):
            observed, mean, low, high = (part[days.rule.months - 1, at] for part in evaluation.spreads[name].parts)
            axes.fill_between(range(12), low, high, color=_BAND, linewidth=0)
            axes.plot(mean, color=BLUE, linewidth=0.9)
            axes.plot(observed, ".", color=INK, markersize=4)
            axes.set(xlim=(-0.5, 11.5), xticks=[], ylim=(0, None))
            if at == gauges[-1]:
                label_months(axes, days.rule)
            axes.set_title(_title(name) if at == gauges[0] else "", fontsize=9)
        observed, mean, low, high = (part[:, at] for part in evaluation.spreads["quantiles"].parts)
        row[3].fill_between(observed, low, high, color=_BAND, linewidth=0)
        row[3].plot(observed, mean, ".-", color=BLUE, linewidth=0.9, markersize=4)
        row[3].axline((0, 0), slope=1, color=GREY, linewidth=0.8)
        row[3].set_title("Wet-day quantiles (mm)" if at == gauges[0] else "", fontsize=9)
        row[0].set_ylabel(literal((days.stations.names[at] or days.stations.ids[at])[:18]), fontsize=8)
        for axes in row:
            axes.locator_params(axis="y", nbins=3)
    return drawing


def evaluation_report(
    evaluation: Evaluation,
    subject: str,
    table: pd.DataFrame,
    fullest: Days,
    comparison: SchemeComparison,
    progress: Progress,
) -> Document:
    days, failures, summary = evaluation.days, evaluation.failures(), evaluation.summary()
    first, last = days.rule.year_of(days.dates[[0, -1]])
    verdict = (
        f"It fails on {len(failures)} of {len(summary)} statistics:"
        if failures
        else f"None of the {len(summary)} statistics fails."
    )
    page = Page("Evaluation of synthetic daily rain", f"Evaluated: {subject}. {verdict}", progress)
    page.cautions(failures)
    page.cautions(evaluation.notes)
    page.text(
        f"The record of {counted(len(days.stations), 'gauge')}, {first} to {last}, is set against "
        f"{evaluation.realizations:,} synthetic series. Rain of {days.threshold:g} mm or less counts as none on both "
        "sides. A sound model holds the record inside its 90% range in about nine cases of ten. A statistic fails "
        "when it does so clearly less often, or is off in one direction by more than chance, and the error is over 5% "
        "(0.03 for a correlation)."
    )
    shown = summary.assign(title=summary.statistic.map(_title), fails=np.where(summary.fails, "fails", ""))
    for name in ("bias", "error"):
        shown[name] = [
            f"{value:{'+' * (name == 'bias')}{'.3f' if statistic.endswith('correlation') else '.1%'}}"
            for value, statistic in zip(shown[name], shown.statistic)
        ]
    columns = {
        "observed": ("Observed", ",.4g"),
        "simulated": ("Simulated", ",.4g"),
        "bias": ("Bias", "s"),
        "error": ("Mean error", "s"),
    }
    page.table(shown, {"title": ("Statistic", ""), **columns, "inside": ("Inside the range", ".0%"), "fails": ("", "")})
    key = "Bars are the simulated 90% range; orange marks a record outside it."
    page.heading("Totals, variance and extremes, by gauge")
    titles = {name: _title(name) for name in BY_GAUGE} | {"quantiles": "Wet-day quantiles (mm)"}
    page.figure(
        _scatters(evaluation, titles, 4),
        f"{key} Yearly extremes are means over the years; quantiles run from {QUANTILES[0]:.0%} to "
        f"{QUANTILES[-1]:.1%}.",
    )
    page.heading("By gauge and month")
    page.figure(
        _scatters(evaluation, {name: _title(name) for name in BY_MONTH}, 3),
        f"{key} A spell belongs to the month in which it starts.",
    )
    km = days.stations.distances_km()[np.triu_indices(len(days.stations), 1)]
    if np.isfinite(km).any():
        page.heading("Correlation against distance")
        page.figure(_distance_figure(evaluation, km), "A dot for each pair of gauges.")
    page.heading("Markov, geometric and mixture generators side by side")
    which = "the fullest gauges" if len(fullest.stations) < len(days.stations) else "the record"
    page.text(f"Each was fitted afresh to {which}, and run on the same dates.")
    add_side_by_side(page, fullest, comparison)
    page.heading("Each gauge")
    if (drawn := min(len(days.stations), _MOST_GAUGES_DRAWN)) < len(days.stations):
        page.text(f"These are the first {drawn}; select fewer gauges to see others.")
    for start in range(0, drawn, 6):
        gauges = range(start, min(start + 6, drawn))
        names = "; ".join(days.stations.title(at) for at in gauges)
        page.figure(
            _gauge_figure(evaluation, gauges),
            f"{names}. Dots are observed, with the simulated mean and 90% range; quantiles are simulated against "
            "observed.",
        )
    numbers = {
        name: (title, ",.4g")
        for name, title in (("observed", "Observed"), ("simulated", "Simulated"), ("p05", "5%"), ("p95", "95%"))
    }
    outside = table[table.inside == 0].sort_values("error_percent", key=abs, ascending=False)
    page.table(
        outside.assign(statistic=outside.statistic.map(_title)),
        MONTH_COLUMNS | {"statistic": ("Statistic", ""), **numbers},
        "Every case outside its range, the worst first",
    )
    page.log([*([f"Seed {evaluation.seed}."] if evaluation.seed is not None else []), *evaluation.notes])
    return page.document()
