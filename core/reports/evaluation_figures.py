"""The figures of a daily generator's evaluation."""

from __future__ import annotations

import math
from collections.abc import Iterable
from typing import Any

import numpy as np
import pandas as pd

from ..calendars import YearRule
from ..daily.drought_statistics import SEASON_MONTHS, dry_depth_name
from ..daily.evaluation import ALL_STATISTICS, TOLERATED_CORRELATION_ERROR, TOLERATED_RELATIVE_ERROR, Evaluation
from ..daily.spread import Spread
from ..daily.statistics import BY_PAIR
from ..palette import BLUE, GREY, INK, ORANGE
from .daily import label_months
from .page import cell_text, figure, literal

RANGE_COLOUR = "#c9d6e8"
_MANY_DOTS = 100  # more are drawn smaller
_PAIRS_DRAWN = 3000  # twice as many or more are thinned to about this
_GAUGE_PANELS = ("monthly_mean_mm", "monthly_wet_share", "dry_spell_days", "quantiles")
_HEADINGS_OF_UNJUDGED = {
    "quantiles": "Wet-day quantiles (mm)",
    **{dry_depth_name(months): f"One-in-ten dry {months} months (mm)" for months in SEASON_MONTHS},
}


def heading_of(name: str) -> str:
    """The title of a panel or a row, with its unit, for a key of `Evaluation.spreads`."""
    if name in _HEADINGS_OF_UNJUDGED:
        return _HEADINGS_OF_UNJUDGED[name]
    statistic = ALL_STATISTICS[name]
    heading = statistic.subject[0].upper() + statistic.subject[1:]
    return f"{heading} ({statistic.unit})" if statistic.unit else heading


def as_errors(names: Iterable[str], errors: Iterable[float], signed: bool = False) -> list[str]:
    """The errors of these statistics as a table shows them: percentages, but plain numbers for correlations."""
    sign = "+" if signed else ""
    forms = (".3f" if ALL_STATISTICS[name].is_correlation else ".1%" for name in names)
    return [cell_text(error, sign + form) for error, form in zip(errors, forms)]


def mark_as_empty(axes: Any) -> None:
    """For a panel whose statistic has no known case."""
    axes.set(xticks=[], yticks=[])
    axes.text(0.5, 0.5, "too few whole years", ha="center", color=GREY, fontsize=9, transform=axes.transAxes)


def bias_figure(scores: pd.DataFrame) -> Any:
    """A bar for the bias of each row of `Evaluation.summary`: percentages on the left, correlations on the right."""
    is_correlation = np.array([ALL_STATISTICS[name].is_correlation for name in scores.statistic])
    drawing, (relative, absolute) = figure(width=9.5, height=3.6, columns=2)
    panels = (
        (relative, scores[~is_correlation], 100, TOLERATED_RELATIVE_ERROR, "Simulated minus observed (%)"),
        (absolute, scores[is_correlation], 1, TOLERATED_CORRELATION_ERROR, "Simulated minus observed"),
    )
    for axes, rows, scale, tolerated, label in panels:
        places = np.arange(len(rows))
        axes.axvspan(-scale * tolerated, scale * tolerated, color=RANGE_COLOUR, alpha=0.5, linewidth=0)
        axes.barh(places, scale * rows.bias, height=0.6, color=np.where(rows.fails, ORANGE, BLUE))
        axes.axvline(0, color=INK, linewidth=0.6)
        axes.set_yticks(places, [f"{row.title} (fails)" if row.fails else row.title for row in rows.itertuples()])
        axes.set(xlabel=label, ylim=(max((~is_correlation).sum(), len(rows)) - 0.5, -0.5))
    return drawing


def _plot_cases(axes: Any, spread: Spread) -> None:
    """Simulated against observed, with a dot and a bar for each case."""
    cases = spread.take(spread.known)
    axes.vlines(cases.observed, cases.low, cases.high, color=RANGE_COLOUR, linewidth=0.7)
    axes.scatter(
        cases.observed,
        cases.mean,
        s=6 if len(cases.observed) > _MANY_DOTS else 16,
        c=np.where(cases.inside, BLUE, ORANGE),
        zorder=3,
        linewidths=0,
    )
    if len(cases.observed):
        centre = cases.observed.mean()
        axes.axline((centre, centre), slope=1, color=GREY, linewidth=0.8)
    else:
        mark_as_empty(axes)


def scatter_figure(evaluation: Evaluation, names: list[str]) -> Any:
    """Simulated against observed, with a panel for each statistic: in threes if they divide so, and else in fours."""
    columns = 4 if len(names) % 3 else 3
    rows = math.ceil(len(names) / columns)
    drawing, panels = figure(width=9.5, height=2.6 * rows, rows=rows, columns=columns)
    for spare in panels.flat[len(names) :]:
        spare.set_visible(False)
    for axes, name in zip(panels.flat, names):
        _plot_cases(axes, evaluation.spreads[name])
        axes.set_title(heading_of(name), fontsize=9)
    drawing.supxlabel("Observed", fontsize=9)
    drawing.supylabel("Simulated", fontsize=9)
    return drawing


def distance_figure(evaluation: Evaluation, distances_km: np.ndarray) -> Any:
    """The correlations between gauges against the distance of each pair."""
    drawing, panels = figure(width=9.5, height=3, columns=len(BY_PAIR))
    drawn = slice(None, None, max(1, len(distances_km) // _PAIRS_DRAWN))
    dots = {"markersize": 2.5 if len(distances_km) > _MANY_DOTS else 6, "alpha": 0.6}
    for axes, statistic in zip(panels, BY_PAIR):
        spread = evaluation.spreads[statistic.name]
        axes.plot(distances_km[drawn], spread.observed[drawn], ".", color=INK, label="observed", **dots)
        axes.plot(distances_km[drawn], spread.mean[drawn], ".", color=ORANGE, label="simulated", **dots)
        axes.set_title(heading_of(statistic.name), fontsize=9)
        axes.set_xlabel("Distance (km)")
        if not spread.known.any():
            mark_as_empty(axes)
    panels[0].legend(frameon=False, fontsize=8, markerscale=2)
    return drawing


def _plot_months(axes: Any, spread: Spread, gauge: int, rule: YearRule) -> None:
    months = spread.take((rule.months - 1, gauge))
    axes.fill_between(range(12), months.low, months.high, color=RANGE_COLOUR, linewidth=0)
    axes.plot(months.mean, color=BLUE, linewidth=0.9)
    axes.plot(months.observed, ".", color=INK, markersize=4)
    axes.set(xlim=(-0.5, 11.5), xticks=[], ylim=(0, None))


def _plot_quantiles(axes: Any, spread: Spread, gauge: int) -> None:
    quantiles = spread.take(np.s_[:, gauge])
    axes.fill_between(quantiles.observed, quantiles.low, quantiles.high, color=RANGE_COLOUR, linewidth=0)
    axes.plot(quantiles.observed, quantiles.mean, ".-", color=BLUE, linewidth=0.9, markersize=4)
    axes.axline((0, 0), slope=1, color=GREY, linewidth=0.8)


def gauge_figure(evaluation: Evaluation, gauges: range) -> Any:
    """A row of panels for each of these gauges: three statistics through the year, and the quantiles of wet days."""
    stations = evaluation.days.stations
    rule = evaluation.days.rule
    height = 1.45 * len(gauges) + 0.5
    # The margins are set here, since a solved layout takes seconds.
    drawing, panels = figure(width=9.5, height=height, rows=len(gauges), columns=len(_GAUGE_PANELS), layout="none")
    drawing.subplots_adjust(left=0.075, bottom=0.4 / height, right=0.99, top=1 - 0.3 / height, wspace=0.25, hspace=0.25)
    for row, gauge in zip(np.reshape(panels, (len(gauges), -1)), gauges):
        for axes, name in zip(row, _GAUGE_PANELS):
            if name == "quantiles":
                _plot_quantiles(axes, evaluation.spreads[name], gauge)
            else:
                _plot_months(axes, evaluation.spreads[name], gauge, rule)
                if gauge == gauges[-1]:
                    label_months(axes, rule)
            axes.set_title(heading_of(name) if gauge == gauges[0] else "", fontsize=9)
            axes.locator_params(axis="y", nbins=3)
        gauge_name = stations.names[gauge] or stations.ids[gauge]
        row[0].set_ylabel(literal(gauge_name[:18]), fontsize=8)
    return drawing
