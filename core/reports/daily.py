"""The report of a daily model, with the figures and columns that other reports of daily rain share."""

from __future__ import annotations

from itertools import product
from typing import Any

import numpy as np
import pandas as pd

from ..calendars import MONTH_NAMES, YearRule
from ..daily.markov import MAX_ORDER, MarkovChain
from ..daily.model import DailyModel
from ..messages import counted
from ..palette import BLUE, GREY
from ..progress import Progress
from ..results import Document
from .page import GAUGE_COLUMNS, Page, figure

MONTH_COLUMNS = GAUGE_COLUMNS | {"month": ("Month", "d")}
MOST_LINES = 300  # in a panel that draws one for each gauge

_ORDERS = range(MAX_ORDER + 1)
_CRITERIA = ("aic", "bic")
_SEASON_TITLES = {
    "p01": "p01: wet after dry",
    "p11": "p11: wet after wet",
    "shape": "Gamma shape",
    "scale": "Gamma scale (mm)",
}
# A table shows those of its columns that it has: a model has either an order or spells, or neither.
_OCCURRENCE_COLUMNS = {
    **{name: (name.capitalize(), ".3f") for name in ("pd", "pw", "pdd", "pdw", "pwd", "pww")},
    "chi_square": ("χ²", ".1f"),
    "independence_p": ("p", ".3f"),
    "markov_order": ("Order used", "d"),
    "dry_spells": ("Dry spells", ""),
    "wet_spells": ("Wet spells", ""),
}
_AMOUNT_COLUMNS = {
    "wet_days": ("Wet days", "d"),
    "shape": ("Shape", ".2f"),
    "scale": ("Scale (mm)", ".1f"),
    "distribution": ("Used", ""),
}
_FAMILY_COLUMNS = {
    "family": ("Distribution", ""),
    "rmse": ("All values", ".4f"),
    "tail_rmse": ("Top tenth", ".4f"),
    "months": ("Months in which it is used", ",d"),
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


def seasons_figure(table: pd.DataFrame, rule: YearRule) -> Any:
    """The four monthly parameters through the year, from a table with a row for each `station_id` and `month`."""
    drawing, panels = figure(width=9, height=2.8, columns=len(_SEASON_TITLES))
    for axes, (name, title) in zip(panels, _SEASON_TITLES.items()):
        values = table.pivot(index="month", columns="station_id", values=name).reindex(rule.months)
        axes.plot(values.to_numpy()[:, :MOST_LINES], color=GREY, linewidth=0.4, alpha=0.6)
        axes.plot(values.median(axis=1).to_numpy(), ".-", color=BLUE)
        axes.set_title(title, fontsize=9)
        # A few wild values are cut off, or they would flatten the rest.
        top = min(values.max().max() * 1.05, 2 * values.stack().quantile(0.9))
        axes.set_ylim(0, max(1e-3, top))
        label_months(axes, rule)
    return drawing


def _add_occurrence(page: Page, table: pd.DataFrame) -> None:
    """The transition probabilities, the test of independence, and the order that each criterion prefers."""
    rainy = table[table.wet_days >= 10]
    dependent_months = (rainy.independence_p < 0.05).sum()
    page.heading("Wet and dry days")
    page.text(
        f"Days depend on the day before (χ², 5%) in {dependent_months:,} of the {len(rainy):,} gauge-months with ten "
        "wet days or more. In those months each criterion prefers:"
    )
    wins = pd.DataFrame({"order": _ORDERS})
    score_columns = {}
    for criterion in _CRITERIA:
        columns = {f"{criterion}_{order}": (f"{criterion.upper()} {order}", ",.1f") for order in _ORDERS}
        best_order = rainy[list(columns)].to_numpy().argmin(axis=1)
        wins[criterion] = np.bincount(best_order, minlength=len(_ORDERS))
        score_columns.update(columns)
    page.table(wins, {"order": ("Order", "d"), "aic": ("AIC", ",d"), "bic": ("BIC", ",d")})
    page.table(table, MONTH_COLUMNS | _OCCURRENCE_COLUMNS, appendix="Probabilities and the independence test")
    page.table(table, MONTH_COLUMNS | score_columns, appendix="AIC and BIC of each order")


def _add_histories(page: Page, model: DailyModel, chain: MarkovChain, table: pd.DataFrame) -> None:
    """The chances of a chain of a higher order, with histories written as "dw" for a dry day and then a wet one."""
    order = chain.histories.bit_length() - 1
    histories = ["".join(days) for days in product("dw", repeat=order)]
    modelled_months = np.array(model.months) - 1
    chances = chain.by_month(model.rule.calendar)[modelled_months].reshape(-1, chain.histories)
    page.table(
        pd.concat([table, pd.DataFrame(chances, columns=histories)], axis=1),
        MONTH_COLUMNS | {history: (f"After {history}", ".3f") for history in histories},
        appendix="The chance of a wet day after each history (oldest day first)",
    )


def _add_amounts(page: Page, table: pd.DataFrame) -> None:
    """The errors of each family of distributions: on average, and at every gauge and month."""
    families = [column.removeprefix("rmse_") for column in table if column.startswith("rmse_")]
    means = {
        "family": families,
        "rmse": [table[f"rmse_{family}"].mean() for family in families],
        "tail_rmse": [table[f"tail_rmse_{family}"].mean() for family in families],
        "months": [(table.distribution == family).sum() for family in families],
    }
    overall_columns = {f"rmse_{family}": (family, ".3f") for family in families}
    tail_columns = {f"tail_rmse_{family}": (f"{family}, tail", ".3f") for family in families}
    page.heading("Amounts")
    page.text("The RMSE of each distribution function against the observed one, averaged over gauges and months.")
    page.table(pd.DataFrame(means), _FAMILY_COLUMNS)
    page.table(
        table, MONTH_COLUMNS | _AMOUNT_COLUMNS | overall_columns | tail_columns, appendix="Every gauge and month"
    )


def model_report(model: DailyModel, table: pd.DataFrame, progress: Progress) -> Document:
    """The report of a fit. `table` has the model's parameters at its gauges, for the modelled months in order."""
    first_year, last_year = model.period
    page = Page(
        "Daily rainfall model",
        f"{counted(len(model.stations), 'gauge')}, {first_year} to {last_year}: {model.description}. A day is wet "
        f"with more than {model.wet_threshold:g} mm. This report shows the fit; Evaluate simulation shows how well it "
        "generates.",
        progress,
    )
    page.cautions(model.notes)
    page.figure(seasons_figure(table, model.rule), "Each gauge (grey) and their median (blue).")
    _add_occurrence(page, table)
    if isinstance(model.occurrence, MarkovChain) and model.occurrence.histories > 2:
        _add_histories(page, model, model.occurrence, table)
    _add_amounts(page, table)
    page.log(model.notes)
    return page.document()
