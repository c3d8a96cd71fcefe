"""The report of a filling of gaps."""

from __future__ import annotations

import math
from collections.abc import Sequence
from typing import Any

import numpy as np
import pandas as pd

from ..messages import counted
from ..network import Network
from ..options.shared import STEPS
from ..palette import BLUE, GREY, ORANGE
from ..progress import Progress
from ..quality.filling import Filling, scores
from ..quality.marks import FILL_SOURCES, Marks, Use, apply_marks
from ..quality.own_checks import PERIOD_NOUNS
from ..results import Document
from .availability import OBSERVED_COLOUR, availability_charts, month_shares, spanned_months
from .page import GAUGE_COLUMNS, Page, figure

_METHODS = {
    "network": "from the network model",
    "neighbours": "from neighbours",
    "markov": "by Markov draw",
    "regression": "by regression",
    "dry_season": "as a dry season's mean",
}
_MONTH_COLOURS = {
    "Observed": OBSERVED_COLOUR,
    "Partly filled in": "#56b4e9",
    "Wholly filled in": BLUE,
    "Still incomplete": ORANGE,
}
_MOST_POINTS = 4000  # in one scatter plot
_AXIS_QUANTILE = 0.9995  # the axes end near this, so that one extreme value does not squeeze the rest
# The line of equal quantiles has so many points, closer together in the tail, and leaves so many values beyond it.
_QUANTILES = 60
_VALUES_BEYOND = 3

# Each field's title and format.
_METHOD_COLUMNS = {"method": ("Values", ""), "gaps_filled": ("Gaps filled", ",d")}
_SCORE_COLUMNS = {
    "hidden": ("Hidden", ",d"),
    "mae_mm": ("Mean absolute error (mm)", ".2f"),
    "rmse_mm": ("RMSE (mm)", ".2f"),
    "skill": ("Skill", "+.2f"),
    "bias": ("Bias", "+.1%"),
    "wet_share": ("Wet days, true", ".1%"),
    "filled_wet_share": ("Wet days, filled", ".1%"),
    "state_right": ("Wet or dry right", ".1%"),
}
_GAP_COLUMNS = {
    "missing_days": ("Days missing", ",d"),
    "filled_days": ("Days filled", ",d"),
    "missing_months": ("Months missing", ",d"),
    "filled_months": ("Months filled", ",d"),
    "missing_years": ("Years missing", ",d"),
    "filled_years": ("Years filled", ",d"),
}


def filling_report(
    network: Network,
    filling: Filling,
    gauges: pd.DataFrame,
    wet_threshold: float,
    notes: Sequence[str],
    progress: Progress,
) -> Document:
    """The page of a filling: how well hidden values came back, and where the gaps were filled.

    `network` are the records before the filling, and `gauges` is the table of the output OUTPUT.
    """
    page = Page("Filling of gaps", _summary(filling, gauges), progress)
    if not filling.trials.empty:
        page.figure(
            _trial_figure(filling.trials[~filling.trials.spare]),
            "Known values that were hidden, against their fills. The orange line pairs equal quantiles: on the "
            "diagonal, the fills have the observations' spread; under it, they are too smooth.",
        )
    page.cautions(notes)
    page.heading("How well known values come back")
    _add_scores(page, filling, wet_threshold)
    page.heading("Where the gaps were filled")
    _add_availability(page, network, filling)
    finest_step = next(iter(filling.gaps))
    page.table(gauges, GAUGE_COLUMNS | _GAP_COLUMNS, "Every gauge's gaps, and how many were filled")
    page.table(gauges, GAUGE_COLUMNS | _SCORE_COLUMNS, f"Every gauge's scores on hidden {PERIOD_NOUNS[finest_step]}s")
    page.log(notes)
    return page.document()


def _summary(filling: Filling, gauges: pd.DataFrame) -> str:
    phrases = []
    for step, gaps in filling.gaps.items():
        missing = int(gaps.sum())
        filled = missing - int(filling.left[step].sum())
        if missing:
            phrases.append(f"{filled:,} of {counted(missing, f'missing {PERIOD_NOUNS[step]}')}")
    if not phrases:
        return "These records have no gap to fill."
    sentences = [f"Filled {', then '.join(phrases)} at {counted(len(gauges), 'gauge')}."]
    scored = gauges.dropna(subset=["skill"])
    if len(scored):
        noun = PERIOD_NOUNS[next(iter(filling.gaps))]
        sentences.append(
            f"At a typical gauge a filled {noun} is off by {scored.mae_mm.median():,.1f} mm, a skill of "
            f"{scored.skill.median():.2f}, where 1 is perfect and 0 no better than the mean for the time of year."
        )
    return " ".join([*sentences, "The fills are estimates, kept apart from the observations."])


def _plural(step: str) -> str:
    """Such as "Days"."""
    return f"{PERIOD_NOUNS[step].capitalize()}s"


def _add_scores(page: Page, filling: Filling, wet_threshold: float) -> None:
    trials = filling.trials
    if trials.empty:
        page.text("No hidden value could be filled, so there is no score.")
        return
    text = (
        "A tenth of the observations at a time were hidden, and filled as if missing. Skill is the share of the error "
        "that is saved against using the gauge's mean for that time of year: 1 is perfect and 0 no better. Real gaps "
        "fare worse where the neighbours are missing too."
    )
    if "daily" in filling.gaps:
        text += (
            " Days were hidden in short runs. A Markov draw is plausible weather, not an estimate of its day, so its "
            "skill is 0 or a little less."
        )
    page.text(text)

    table = scores(trials, ["step", "source"], wet_threshold)
    sources_by_step = {fills.layer.step: fills.sources for fills in filling.fills}
    methods = []
    gaps_filled = []
    for step_position, source in table.index:
        step = STEPS[step_position]
        methods.append(f"{_plural(step)} {_METHODS[FILL_SOURCES[source]]}")
        gaps_filled.append(np.count_nonzero(sources_by_step.get(step, np.nan) == source))
    table = table.assign(method=methods, gaps_filled=gaps_filled).dropna(axis=1, how="all")
    page.table(table, _METHOD_COLUMNS | _SCORE_COLUMNS)


def _trial_figure(trials: pd.DataFrame) -> Any:
    """A panel for each time step, of the filled values against the hidden ones."""
    by_step = trials.groupby("step")
    drawing, panels = figure(3 * by_step.ngroups + 0.2, 3.2, columns=by_step.ngroups)
    for axes, (step_position, of_step) in zip(np.ravel(panels), by_step):
        sample = of_step.iloc[:: math.ceil(len(of_step) / _MOST_POINTS)]
        levels = 1 - np.geomspace(1, min(1, _VALUES_BEYOND / len(of_step)), _QUANTILES)
        top = 1.05 * max(np.quantile(of_step[["observed", "filled"]], _AXIS_QUANTILE), 1)
        axes.plot([0, top], [0, top], color=GREY, linewidth=0.8)
        axes.scatter(sample.observed, sample.filled, s=5, c=BLUE, alpha=0.35, linewidths=0)
        axes.plot(of_step.observed.quantile(levels), of_step.filled.quantile(levels), color=ORANGE, linewidth=1.4)
        axes.set(xlim=(0, top), ylim=(0, top), xlabel="Hidden (mm)", ylabel="Filled (mm)", aspect="equal")
        axes.set_title(_plural(STEPS[step_position]), fontsize=10)
    return drawing


def _add_availability(page: Page, network: Network, filling: Filling) -> None:
    filled = apply_marks(network, Marks(fills=filling.fills), Use(filled=True)).network
    months = spanned_months(filled)
    before = month_shares(network, months)
    after = month_shares(filled, months)
    # In the order of _MONTH_COLOURS; the first that holds is the month's class.
    conditions = [before == 1, (after == 1) & (before > 0), after == 1, after > 0]
    classes = np.select(conditions, [1, 2, 3, 4])
    for chart in availability_charts(filled, classes, _MONTH_COLOURS, network.rule):
        chart.add_to(page, "Each gauge's months after filling. White is missing.")
