"""The picture of a case: its close-up, beside the gauge's double-mass curve."""

from __future__ import annotations

import textwrap
from typing import Any

import numpy as np

from ..homogenization import Step
from ..homogenization.decisions import StepDecision
from ..language import translated
from ..palette import BLUE, GREY, INK, ORANGE
from ..phrases import phrase
from ..reports.homogeneity import draw_double_mass
from ..reports.homogenization import set_ratio_axis
from ..reports.page import figure, literal
from .cases import Case, GaugeFile
from .evidence import Comparison, ValueEvidence, either_side
from .words import date_name

_SIZE_IN = (5.2, 2.6)
_TITLE_PT = 8.5
_LABEL_PT = 8
_LINE_WIDTH = 30  # characters


def value_figure(evidence: ValueEvidence, compared: Comparison | None, case: Case) -> Any:
    """The periods around a value, and where it lies on the double-mass curve."""
    drawing, (close_up, curve) = figure(*_SIZE_IN, columns=2)
    _draw_values(close_up, evidence)
    _draw_curve(curve, compared, case)
    return drawing


def step_figure(file: GaugeFile, compared: Comparison | None, case: Step | StepDecision | None) -> Any:
    """The yearly ratio to the neighbours, and the double-mass curve. Without a case, no date is marked."""
    drawing, (ratios, curve) = figure(*_SIZE_IN, columns=2)
    if compared is None:
        ratios.set_axis_off()
    else:
        _draw_ratios(ratios, file, compared, case)
    _draw_curve(curve, compared, case)
    return drawing


def _said(text: str) -> str:
    return literal(translated(text))


def _draw_values(axes: Any, evidence: ValueEvidence) -> None:
    around = evidence.around
    rows = np.arange(len(around.dates))
    own = around.values[:, 0]
    colours = np.where(evidence.in_case, ORANGE, BLUE)
    axes.bar(rows, np.nan_to_num(own), color=colours, width=0.8)
    axes.scatter(rows[own == 0], own[own == 0], marker="_", color=colours[own == 0], clip_on=False, zorder=3)
    axes.plot(rows, around.values[:, 1:], ".", color=INK, markersize=3, alpha=0.7)
    ticks = [1, len(rows) - 2]
    axes.set_xticks(ticks, [date_name(around.rule, around.step, around.dates[row]) for row in ticks])
    axes.set_ylim(0, None)
    axes.set_ylabel(_said(phrase("Rain (mm)")), fontsize=_LABEL_PT)
    axes.set_title(_said(phrase("Gauge (bars), neighbours (dots)")), fontsize=_TITLE_PT)


def _draw_ratios(axes: Any, file: GaugeFile, compared: Comparison, case: Step | StepDecision | None) -> None:
    rule = compared.periods.rule
    years_of_periods = rule.year_of(compared.dates)
    years, year_of_period = np.unique(years_of_periods, return_inverse=True)
    expected = np.bincount(year_of_period, compared.reference)
    rain = np.bincount(year_of_period, compared.rain)
    drawn = (expected > 0) & (rain > 0)
    sizes = 2 + 14 * expected[drawn] / expected.max()  # a wetter or more complete year has a surer ratio
    axes.scatter(years[drawn], rain[drawn] / expected[drawn], s=sizes, color=BLUE, linewidths=0)
    for span in either_side(file, case, compared.dates) if case else ():
        if compared.reference[span].any() and compared.rain[span].any():
            first, last = years_of_periods[span][[0, -1]]
            ratio = compared.rain[span].sum() / compared.reference[span].sum()
            axes.hlines(ratio, first - 0.5, last + 0.5, color=ORANGE, linewidth=1.5)
    axes.axhline(1, color=GREY, linewidth=0.6, zorder=0)
    axes.xaxis.get_major_locator().set_params(integer=True, nbins=4)
    set_ratio_axis(axes)
    axes.set_ylabel("")
    axes.set_title(_said(phrase("Yearly ratio to the neighbours")), fontsize=_TITLE_PT)


def _draw_curve(axes: Any, compared: Comparison | None, case: Case | None) -> None:
    axes.set_title(_said(phrase("Double-mass curve")), fontsize=_TITLE_PT)
    if compared is None:
        excuse = translated(phrase("There is none: the gauge lacks two neighbours that it correlates with."))
        lines = map(literal, textwrap.wrap(excuse, _LINE_WIDTH))
        axes.text(0.5, 0.5, "\n".join(lines), ha="center", va="center", fontsize=_LABEL_PT, transform=axes.transAxes)
        axes.set_axis_off()
        return
    before = None if case is None else int(np.searchsorted(compared.dates, np.datetime64(case.date)))
    is_adjusted = not np.allclose(compared.adjusted_rain, compared.rain)
    draw_double_mass(
        axes,
        compared.rain,
        compared.reference,
        marked=before,
        with_earlier_slope=isinstance(case, (Step, StepDecision)),
        adjusted=compared.adjusted_rain if is_adjusted else None,
        adjusted_label=_said(phrase("As adjusted")),
    )
    axes.set_xlabel(_said(phrase("Neighbours' sum (m)")), fontsize=_LABEL_PT)
    axes.set_ylabel(_said(phrase("Gauge's sum (m)")), fontsize=_LABEL_PT)
