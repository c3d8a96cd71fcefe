"""The figures that set fitted and generated spells against the observed ones."""

from __future__ import annotations

import math
from typing import Any

import numpy as np
import pandas as pd

from ..calendars import MONTH_NAMES, YearRule
from ..daily.days import DRY
from ..daily.spell_distributions import SpellDistribution
from ..daily.spell_record import whole_spells
from ..daily.spells import KINDS, SpellFits
from ..palette import BLUE, GROUP_COLOURS, INK, ORANGE
from .daily import label_months
from .page import figure, legend

_PANELS_ACROSS = 4
MEASURES = ("mean", "SD", "maximum")  # of the lengths of a month's spells


def _plot_survival(axes: Any, lengths: np.ndarray, fits_by_colour: dict[str, SpellDistribution]) -> None:
    """The share of spells that last at least x days, on a log scale, where a geometric is a straight line."""
    lengths = np.sort(lengths)
    shorter_spells = np.searchsorted(lengths, lengths)
    axes.semilogy(lengths, 1 - shorter_spells / max(len(lengths), 1), ".", color=INK, markersize=3)
    x = np.arange(1, lengths.max(initial=10) + 1)
    for colour, distribution in fits_by_colour.items():
        pmf = distribution.pmf(x)
        axes.semilogy(x, np.maximum(1 - np.cumsum(pmf) + pmf, 1e-6), color=colour, linewidth=1)
    axes.set_ylim(0.5 / max(len(lengths), 10), 1.2)
    axes.minorticks_off()


def dry_spell_figure(fits: SpellFits, gauge: int) -> Any:
    """A panel for each modelled month at one gauge. The fits must include the schemes "geometric" and "month"."""
    days = fits.days.take(np.array([gauge]))
    spells = whole_spells(days, rainless=fits.rainless[:, [gauge]])
    dry_spells = spells[spells.kind == DRY]
    table = fits.table
    dry_fits = table[(table.gauge == gauge) & (table.kind == "dry")].set_index(["pooling", "month"])
    months = [month for month in days.rule.months if month in days.months]
    rows = math.ceil(len(months) / _PANELS_ACROSS)
    drawing, panels = figure(width=9, height=2 * rows + 0.3, rows=rows, columns=_PANELS_ACROSS)
    for axes, month in zip(panels.flat, months):
        geometric = dry_fits.loc["geometric"].loc[month]
        best = dry_fits.loc["month"].loc[month]
        lengths = dry_spells.length[dry_spells.month == month - 1].to_numpy()
        _plot_survival(axes, lengths, {ORANGE: geometric.fitted, BLUE: best.fitted})
        title = f"{MONTH_NAMES[days.rule.calendar][month - 1]}: {best.distribution}"
        axes.set_title(f"{title}, pooled" if best.pooled else title, fontsize=9)
    for axes in panels.flat[len(months) :]:
        axes.set_visible(False)
    drawing.supxlabel("Days", fontsize=9)
    drawing.supylabel("Share of dry spells at least this long", fontsize=9)
    return drawing


def monthly_spells_figure(observed: pd.DataFrame, generated: pd.DataFrame, rule: YearRule) -> Any:
    """The mean, SD and maximum of dry and of wet spells through the year.

    Both tables have a row for each month. `observed` has a column for each statistic, and `generated` one for each
    statistic and generator.
    """
    drawing, panels = figure(width=9, height=5.4, rows=len(KINDS), columns=len(MEASURES))
    statistics = [f"{kind} spell {measure}" for kind in KINDS for measure in MEASURES]
    for axes, statistic in zip(panels.flat, statistics):
        by_generator = generated[statistic].reindex(rule.months)
        for generator, colour in zip(by_generator, GROUP_COLOURS):
            axes.plot(
                by_generator[generator].to_numpy(), ".-", color=colour, linewidth=0.9, markersize=2, label=generator
            )
        axes.plot(observed[statistic].reindex(rule.months).to_numpy(), "o", color=INK, markersize=4, label="observed")
        axes.set_title(f"{statistic[0].upper()}{statistic[1:]} (days)", fontsize=9)
        axes.set_ylim(0, None)
        label_months(axes, rule)
    handles, labels = panels.flat[0].get_legend_handles_labels()
    legend(drawing, "lower center", handles=handles, labels=labels, ncol=4)
    return drawing
