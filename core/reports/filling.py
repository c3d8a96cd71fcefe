"""The report of a filling of gaps."""

from __future__ import annotations

from collections.abc import Sequence
from typing import Any

import numpy as np
import pandas as pd

from ..messages import counted
from ..network import Network
from ..options import STEPS
from ..palette import BLUE, GREY, ORANGE
from ..progress import Progress
from ..quality.filling import Filling, scores
from ..quality.marks import FILL_SOURCES, Marks, Use, apply_marks
from ..quality.own_checks import PERIODS
from ..results import Document
from .page import GAUGE_COLUMNS, Page, figure
from .screening import add_legend, availability_charts, month_shares, month_span

_METHODS = dict(zip(FILL_SOURCES, ("from neighbours", "by Markov draw", "by regression", "as a dry season's mean")))
_MOST_POINTS = 4000
_SCORES = {
    "hidden": ("Hidden", ",d"),
    "mae_mm": ("Mean absolute error (mm)", ".2f"),
    "rmse_mm": ("RMSE (mm)", ".2f"),
    "skill": ("Skill", "+.2f"),
    "bias": ("Bias", "+.1%"),
    "wet_share": ("Wet days, true", ".1%"),
    "filled_wet_share": ("Wet days, filled", ".1%"),
    "state_right": ("Wet or dry right", ".1%"),
}


def _trial_figure(trials: pd.DataFrame) -> Any:
    steps = trials.groupby("step")
    drawing, grid = figure(3 * steps.ngroups + 0.2, 3.2, 1, steps.ngroups)
    for axes, (step, own) in zip(np.ravel(grid), steps):
        some, shares = own.iloc[:: -(-len(own) // _MOST_POINTS)], 1 - np.geomspace(1, min(1, 3 / len(own)), 60)
        top = 1.05 * max(np.quantile(own[["observed", "filled"]], 0.9995), 1)
        axes.plot([0, top], [0, top], color=GREY, linewidth=0.8)
        axes.scatter(some.observed, some.filled, 5, BLUE, alpha=0.35, linewidths=0)
        axes.plot(own.observed.quantile(shares), own.filled.quantile(shares), color=ORANGE, linewidth=1.4)
        axes.set(xlim=(0, top), ylim=(0, top), xlabel="Hidden (mm)", ylabel="Filled (mm)", aspect="equal")
        axes.set_title(f"{PERIODS[STEPS[step]].capitalize()}s", fontsize=10)
    return drawing


def _add_scores(page: Page, filling: Filling, wet_threshold: float) -> None:
    page.heading("How well known values come back")
    if not len(filling.trials):
        page.text("No hidden value could be filled, so there is no score.")
        return
    days = (
        " Days were hidden in short runs. A Markov draw is plausible weather, not an estimate of its day, so its skill "
        "is 0 or a little less."
    )
    page.text(
        "A tenth of the observations at a time were hidden, and filled as if missing. Skill is the share of the error "
        "that is saved against using the gauge's mean for that time of year: 1 is perfect and 0 no better. Real gaps "
        "fare worse where the neighbours are missing too." + days * ("daily" in filling.gaps)
    )
    table = scores(filling.trials, ["step", "source"], wet_threshold).reset_index()
    made = {STEPS.index(each.layer.step): each.sources for each in filling.fills}
    pairs = list(zip(table.step, table.source))
    table["what"] = [f"{PERIODS[STEPS[step]].capitalize()}s {_METHODS[FILL_SOURCES[source]]}" for step, source in pairs]
    table["made"] = [np.count_nonzero(made.get(step, np.nan) == source) for step, source in pairs]
    page.table(table.dropna(axis=1, how="all"), {"what": ("Values", ""), "made": ("Gaps filled", ",d")} | _SCORES)
    page.figure(
        _trial_figure(filling.trials[~filling.trials.spare]),
        "Hidden values against their fills. The orange line pairs equal quantiles: on the diagonal, the fills have the "
        "observations' spread; under it, they are too smooth.",
    )


def filling_report(
    network: Network,
    filling: Filling,
    gauges: pd.DataFrame,
    wet_threshold: float,
    notes: Sequence[str],
    progress: Progress,
) -> Document:
    done = [
        f"{int((gaps - filling.left[step]).sum()):,} of {counted(int(gaps.sum()), f'missing {PERIODS[step]}')}"
        for step, gaps in filling.gaps.items()
        if gaps.any()
    ]
    page = Page(
        "Filling of gaps",
        f"Filled {', then '.join(done)} at {counted(len(gauges), 'gauge')}. They are estimates, kept apart from the "
        "observations."
        if done
        else "These records have no gap to fill.",
        progress,
    )
    page.cautions(notes)
    _add_scores(page, filling, wet_threshold)
    page.heading("Where the gaps were filled")
    filled = apply_marks(network, Marks(fills=filling.fills), Use(filled=True)).network
    before, after = (month_shares(each, *month_span(filled)) for each in (network, filled))
    classes = np.select([before == 1, (after == 1) & (before > 0), after == 1, after > 0], [1, 2, 3, 4])
    looks = {"Observed": "#b8c4d2", "Partly filled in": "#56b4e9", "Wholly filled in": BLUE, "Still incomplete": ORANGE}
    for drawing, _, _, keys in availability_charts(filled, classes, looks, network.rule):
        add_legend(drawing, keys)
        page.figure(drawing, "Each gauge's months after filling. White is missing.")
    counts = {
        f"{state}_{noun}s": (f"{noun.capitalize()}s {state}", ",d")
        for noun in PERIODS.values()
        for state in ("missing", "filled")
    }
    page.table(gauges, GAUGE_COLUMNS | counts, "Every gauge's gaps")
    page.table(gauges, GAUGE_COLUMNS | _SCORES, f"Every gauge's scores, on {PERIODS[next(iter(filling.gaps))]}s")
    page.log(notes)
    return page.document()
