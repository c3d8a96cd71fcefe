"""The sections on the records and their correlations, which the reports of annual forecasts and simulations share."""

from __future__ import annotations

from typing import Any

import numpy as np
import pandas as pd
from scipy import special

from ..annual.autoregression import Autoregression
from ..annual.matrices import model_matrices
from ..annual.normality import FEWEST_YEARS_PLOTTED, normal_probability_plot
from ..annual.preparation import TWO_SIDED_5_PERCENT, Prepared
from ..options.annual import CORRELATIONS
from ..palette import BLUE, INK, ORANGE
from .map_figures import INTERVAL_COLOUR
from .page import GAUGE_COLUMNS, Page, legend, literal, panel_grid

_MOST_GAUGES_SHOWN = 10  # in the matrices and the probability plots, whatever the size of the network
_LONGEST_NAME = 22
_PERCENTS_MARKED = (1, 10, 50, 90, 99)
_MATRIX_TITLES = {
    "observed_lag0": "Observed correlations of annual rain in the same year (lag 0)",
    "simulated_lag0": "Simulated correlations of annual rain in the same year (lag 0)",
    "observed_lag1": "Observed correlations of the row's gauge with the column's a year before (lag 1)",
    "simulated_lag1": "Simulated correlations of the row's gauge with the column's a year before (lag 1)",
    "a": "The model's matrix A, which carries one year's normal scores to the next",
    "b": "The model's matrix B, which mixes the noise",
}
_TEST_COLUMNS = {
    "years": ("Years observed", "d"),
    "filled_years": ("Years filled", "d"),
    "filled_from": ("Filled from", ""),
    "trend_z": ("Trend Z", "+.2f"),
    "trend_removed_mm": ("Trend removed (mm a year)", "+.2f"),
    "runs_z": ("Runs Z", "+.2f"),
    "skewness": ("g₁", "+.2f"),
    "skewness_limit": ("Limit", ".2f"),
    "outliers": ("Outliers", ""),
    "distribution": ("Distribution", ""),
}


def add_preparation(page: Page, prepared: Prepared) -> None:
    """Add the normal probability plots, and a table of each gauge's filling, tests and distribution."""
    page.heading("The records and their preparation")
    tests = prepared.tests
    trending = (tests.trend_z.abs() > TWO_SIDED_5_PERCENT).sum()
    not_random = (tests.runs_z.abs() > TWO_SIDED_5_PERCENT).sum()
    skewed = (tests.skewness.abs() > tests.skewness_limit).sum()
    page.text(
        f"Of the {len(tests):,} series, a trend is significant in {trending:,} (Spearman's |Z| passes 1.96), the years "
        f"are not in random order in {not_random:,} (the runs test's does), and the skewness is significant in "
        f"{skewed:,} (|g₁| passes its 10% limit). Outliers (Grubbs, 5%) are listed at the end, and were kept."
    )
    gauges = [gauge for gauge in _longest_records(prepared) if _can_be_plotted(prepared.sample(gauge))]
    if gauges:
        page.figure(
            _probability_figure(prepared, gauges),
            f"Normal probability plots{_which(prepared)}. Normal totals lie along the line, and seldom outside its 95% "
            "confidence band. r is the probability-plot correlation.",
        )
    table = pd.concat([prepared.totals.stations.frame(), tests], axis=1)
    page.table(table, GAUGE_COLUMNS | _TEST_COLUMNS, appendix="Gaps, tests and distribution of each gauge's series")


def add_matrices(page: Page, model: Autoregression, synthetic: np.ndarray | None = None) -> None:
    """Add the correlation matrices of a few gauges to the appendix. `synthetic` is as in `model_matrices`."""
    prepared = model.prepared
    gauges = _longest_records(prepared)
    if len(gauges) < 2:
        return
    matrices = model_matrices(model, synthetic, gauges)
    if model.method != "matalas" or len(gauges) < len(model.stations):
        # The other estimators' A is one number, and a part of A or B says little.
        del matrices["a"], matrices["b"]
    page.heading("Correlations between the gauges")
    page.text(
        f"The matrices{_which(prepared)} are at the end. A dash stands for a pair with under ten years in common. The "
        f"output {CORRELATIONS} has them for every gauge, with the model's A and B."
    )
    numbers = [str(number) for number in range(1, len(gauges) + 1)]
    names = [f"{number}. {model.stations.title(gauge)}" for number, gauge in zip(numbers, gauges)]
    columns = {"gauge": ("Gauge", "")} | {number: (number, ".2f") for number in numbers}
    for name, matrix in matrices.items():
        page.table(pd.DataFrame(matrix, columns=numbers).assign(gauge=names), columns, appendix=_MATRIX_TITLES[name])


def _longest_records(prepared: Prepared) -> np.ndarray:
    """The positions of the gauges that are shown, in their own order."""
    return np.sort(np.argsort(-prepared.observed.sum(axis=0), kind="stable")[:_MOST_GAUGES_SHOWN])


def _which(prepared: Prepared) -> str:
    return f" of the {_MOST_GAUGES_SHOWN} longest records" if len(prepared.marginals) > _MOST_GAUGES_SHOWN else ""


def _can_be_plotted(totals: np.ndarray) -> bool:
    return len(totals) >= FEWEST_YEARS_PLOTTED and np.ptp(totals) > 0


def _probability_figure(prepared: Prepared, gauges: list[int]) -> Any:
    drawing, panels = panel_grid(len(gauges))
    handles: dict[str, Any] = {}
    for axes, gauge in zip(panels, gauges):
        plot = normal_probability_plot(prepared.sample(gauge))
        axes.fill_between(plot.scores, plot.low, plot.high, color=INTERVAL_COLOUR, linewidth=0, label="95% band")
        axes.plot(plot.scores, plot.fitted, color=INK, linewidth=0.7, label="fitted normal")
        marginal = prepared.marginals[gauge]
        if marginal.family != "normal":
            axes.plot(
                plot.scores, marginal.rain(plot.scores), color=ORANGE, linewidth=1, label="the model's distribution"
            )
        axes.plot(plot.scores, plot.totals, "o", color=BLUE, markersize=2, label="annual totals")
        axes.set_xticks(special.ndtri(np.divide(_PERCENTS_MARKED, 100)), list(map(str, _PERCENTS_MARKED)))
        name = literal(prepared.totals.stations.title(gauge)[:_LONGEST_NAME])
        axes.set_title(f"{name}\n{len(plot.totals)} years, r = {plot.correlation:.3f}", fontsize=8)
        handles |= {label: handle for handle, label in zip(*axes.get_legend_handles_labels())}
    drawing.supxlabel("Chance of a drier year (%)", fontsize=9)
    drawing.supylabel("Annual rain (mm)", fontsize=9)
    legend(drawing, "upper center", handles=list(handles.values()), ncols=len(handles))
    return drawing
