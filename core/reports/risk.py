"""The report of return levels from an ensemble."""

from __future__ import annotations

from collections.abc import Sequence

import pandas as pd

from ..daily.risk import Risk
from ..palette import BLUE, GREY, ORANGE
from ..progress import Progress
from ..results import Document
from .daily import spanned
from .page import GAUGE_COLUMNS, Page, panel_grid


def risk_report(
    risk: Risk, gauges: pd.DataFrame, areas: pd.DataFrame, notes: Sequence[str], progress: Progress
) -> Document:
    stem, (title, _) = next(iter(risk.statistics.items()))
    rarest = gauges[f"{stem}_{risk.periods[-1]}y_mm"]
    page = Page(
        "Storm and drought risk",
        f"From {risk.years:,} synthetic years. The {risk.periods[-1]:,}-year {title} {spanned(rarest)}.",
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
    drawing, panels = panel_grid(len(risk.statistics))
    for axes, (stem, (title, unit)) in zip(panels, risk.statistics.items()):
        fields = [f"{stem}_{period}y_{unit}" for period in risk.periods]
        axes.semilogx(risk.periods, gauges[fields].to_numpy()[:300].T, color=GREY, linewidth=0.4, alpha=0.6)
        axes.plot(risk.periods, areas[fields].to_numpy()[:300].T, color=ORANGE, linewidth=0.9)
        axes.plot(risk.periods, gauges[fields].median().to_numpy(), ".-", color=BLUE)
        axes.set_xticks(risk.periods, risk.periods)
        axes.minorticks_off()
        axes.set_ylim(0, None)
        axes.set_title(f"{title} ({unit}{' a year' * stem.startswith('drought')})", fontsize=9)
    drawing.supxlabel("Return period (years)", fontsize=9)
    page.figure(
        drawing, "Each gauge (grey) and their median (blue)" + ", and each area (orange)" * bool(len(areas)) + "."
    )
    for heading, frame, names in (("Areas", areas, {"region": ("Area", "")}), ("Gauges", gauges, GAUGE_COLUMNS)):
        if len(frame):
            page.heading(heading)
            for stem, (title, unit) in risk.statistics.items():
                columns = dict(names)
                for period in risk.periods:
                    columns[f"{stem}_{period}y_{unit}"] = (f"{period:,} years", ",.1f")
                    columns[f"{stem}_{period}y_se_{unit}"] = ("±", ",.1f")
                page.table(frame, columns, f"{title} ({unit})")
    page.log(notes)
    return page.document()
