"""The figures and columns that the reports of daily rain share."""

from __future__ import annotations

from collections.abc import Mapping
from typing import Any

import pandas as pd

from ..calendars import MONTH_NAMES, YearRule
from ..palette import BLUE, GREY
from .page import GAUGE_COLUMNS, figure

MONTH_COLUMNS = GAUGE_COLUMNS | {"month": ("Month", "d")}
MOST_LINES = 300  # in a panel that draws one for each gauge

_SEASON_TITLES = {
    "p01": "p01: wet after dry",
    "p11": "p11: wet after wet",
    "shape": "Gamma shape",
    "scale": "Gamma scale (mm)",
}


def spanned(depths: pd.Series) -> str:
    """The end of a sentence on the gauges' depths: "is 80 mm", or "runs from 60 to 95 mm over the gauges"."""
    low = f"{depths.min():,.0f}"
    high = f"{depths.max():,.0f}"
    return f"is {low} mm" if low == high else f"runs from {low} to {high} mm over the gauges"


def label_months(axes: Any, rule: YearRule) -> None:
    """Name the months along an axis whose values are plotted at 0 to 11, in the order of the rule's year."""
    names = [MONTH_NAMES[rule.calendar][month - 1][:3] for month in rule.months]
    axes.set_xticks(range(12), names, rotation=90)
    axes.set_xlim(-0.5, 11.5)


def seasons_figure(table: pd.DataFrame, rule: YearRule, titles: Mapping[str, str] = _SEASON_TITLES) -> Any:
    """Fields through the year, from a table with a row for each `station_id` and `month`.

    `titles` has the fields to draw, with their titles. By default they are the four monthly parameters.
    """
    drawing, panels = figure(width=9, height=2.8, columns=len(titles))
    for axes, (name, title) in zip(panels, titles.items()):
        values = table.pivot(index="month", columns="station_id", values=name).reindex(rule.months)
        axes.plot(values.to_numpy()[:, :MOST_LINES], color=GREY, linewidth=0.4, alpha=0.6)
        axes.plot(values.median(axis=1).to_numpy(), ".-", color=BLUE)
        axes.set_title(title, fontsize=9)
        # A few wild values are cut off, or they would flatten the rest.
        top = min(values.max().max() * 1.05, 2 * values.stack().quantile(0.9))
        axes.set_ylim(0, max(1e-3, top))
        label_months(axes, rule)
    return drawing
