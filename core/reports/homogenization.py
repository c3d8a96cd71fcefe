"""The report of a homogenization."""

from __future__ import annotations

from collections.abc import Sequence
from typing import Any

import numpy as np
import pandas as pd

from ..homogenization import Homogenization
from ..homogenization.decisions import DISMISSED
from ..messages import counted
from ..options.homogenizing import HOMOGENIZING_ACTION
from ..palette import BLUE, GREY, INK, ORANGE
from ..phrases import phrase
from ..progress import Progress
from ..quality.marks import adjusted
from ..results import Document
from .availability import fractional_years
from .page import GAUGE_COLUMNS, Page, figure, legend, literal, map_axes
from .screening_looks import MATPLOTLIB_MARKERS, Look, Mark

STATES: dict[str, Any] = {
    "changed": Look(phrase("The gauge changed"), "#d55e00", "triangle"),
    DISMISSED: Look(phrase("Step dismissed by the analyst"), "#009e73", "pentagon"),
    "shared": Look(phrase("Changed with some neighbours"), "#56b4e9", "diamond"),
    "suspect": Look(phrase("It may have changed"), "#f0e442", "square"),
    "steady": Look(phrase("No step found"), "#ffffff", "circle"),
    "unchecked": Look(phrase("Not checked"), "#8a8f98", "cross_fill"),
}
DIRECTIONS = (
    Mark("direction", "more", phrase("Catches more since"), "#0072b2", "circle"),
    Mark("direction", "less", phrase("Catches less since"), "#b2182b", "square"),
)
SUREST = 0.99  # a chance is never printed as 100%

_MOST_DRAWN = 48  # gauges
_GAUGES_A_FIGURE = 4
_MOST_STEPS_IN_THE_BODY = 15
_RATIO_TICKS = (0.03, 0.1, 0.2, 0.3, 0.5, 0.7, 0.8, 0.9, 1, 1.1, 1.25, 1.5, 2, 3, 5, 10, 30)
_FEWEST_TICK_GAPS = 9  # in the height of a panel, so that labels do not touch

_CHANGE_COLUMNS = {
    "month": ("From", ""),
    "percent": ("Change of catch", "+.0%"),
    "factor": ("Factor", ".2f"),
    "factor_low": ("At least", ".2f"),
    "factor_high": ("At most", ".2f"),
    "chance": ("Chance", ".0%"),
}
_REMARK_COLUMNS = {"known_move": ("Known move", ""), "decision": ("Decision", ""), "reason": ("Reason", "")}
_GAUGE_COLUMNS = {
    "finding": ("Finding", ""),
    "chance": ("Chance of a step", ".0%"),
    "mean_change_percent": ("Effect on the mean (%)", "+.1f"),
    "detectable_percent": ("Could be missed (%)", ".0f"),
    "compared_years": ("Years compared", "d"),
    "best_neighbour": ("Best neighbour", ""),
    "correlation": ("Correlation", ".2f"),
}


def homogenization_report(
    found: Homogenization,
    *,
    gauges: pd.DataFrame,
    changes: pd.DataFrame,
    is_applied: bool,
    notes: Sequence[str],
    progress: Progress,
) -> Document:
    """The page of a homogenization. `gauges` and `changes` are the tables of the outputs OUTPUT and CHANGES."""
    page = Page("Changes of the gauges", _lead(gauges, changes, is_applied), progress)
    page.cautions(notes)
    if found.totals.stations.located.any():
        page.figure(_map(found, gauges), "Which gauges changed, set against their neighbours.")

    if len(changes):
        page.heading("The steps")
        page.text(
            "The factor is the catch after a step over that before it, with its 90% interval. The chance is that of a "
            "step within two years of the date: where it is low, the gauge changed, but the date is uncertain."
        )
        remarks = {field: column for field, column in _REMARK_COLUMNS.items() if changes[field].notna().any()}
        is_long = len(changes) > _MOST_STEPS_IN_THE_BODY
        if is_long:
            page.text("The steps are listed at the end.")
        page.table(
            changes.assign(percent=changes.factor - 1, chance=changes.chance.clip(upper=SUREST)),
            GAUGE_COLUMNS | _CHANGE_COLUMNS | remarks,
            appendix="Every step that was found" if is_long else "",
        )
        _add_before_and_after(page, found, gauges, progress)

    page.heading("What this cannot tell")
    page.items(
        [
            "A step that the neighbours share, such as a new instrument at every gauge, looks like the climate.",
            "The step that could be missed lies in the middle of a record. A larger one is found four times in five.",
            "Near the ends of a record only much larger steps are found. A slow drift shows as steps.",
            "One factor serves for all seasons and depths. It mends totals; wet days and extremes may need more.",
        ]
    )
    page.log(notes)
    findings = gauges.status.map({state: look.label for state, look in STATES.items()})
    page.table(
        gauges.assign(finding=findings, chance=gauges.chance.clip(upper=SUREST)),
        GAUGE_COLUMNS | _GAUGE_COLUMNS,
        appendix="Every gauge's chance of having changed",
    )
    return page.document()


def _lead(gauges: pd.DataFrame, changes: pd.DataFrame, is_applied: bool) -> str:
    checked = gauges[gauges.status != "unchecked"]
    if checked.empty:
        return (
            "No gauge could be checked, so nothing is known of their changes. That is not to say that there are none."
        )
    changed = checked[checked.status == "changed"]
    of_checked = f"of the {counted(len(checked), 'gauge')} that could be checked"
    limit = f"At a typical gauge, a step of under {checked.detectable_percent.median():.0f}% could have been missed."
    dismissed = changes.decision == DISMISSED
    if dismissed.any():
        limit = f"The analyst has dismissed {counted(int(dismissed.sum()), 'other step')}. {limit}"
    changes = changes[~dismissed]
    if changed.empty:
        return f"No step was found at any {of_checked}. {limit}"
    usual_percent = 100 * np.expm1(np.abs(np.log(changes.factor)).median())
    finding = (
        f"{len(changed):,} {of_checked} began to catch more or less than the neighbours at some time: "
        f"{counted(len(changes), 'step')} in all, typically of {usual_percent:.0f}%. {limit}"
    )
    if is_applied:
        return f"{finding} The records of {counted(int(gauges.adjusted.sum()), 'gauge')} are now adjusted."
    return f"{finding} Apply or dismiss each in the gauge panel, or set {HOMOGENIZING_ACTION} to apply for all."


def _map(found: Homogenization, gauges: pd.DataFrame) -> Any:
    stations = found.totals.stations
    drawing, axes = figure(8, 5.5)
    for order, (state, look) in enumerate(STATES.items()):
        chosen = (gauges.status == state).to_numpy() & stations.located
        if chosen.any():
            axes.scatter(
                stations.lon[chosen],
                stations.lat[chosen],
                s=22 if state == "unchecked" else 40,
                marker=MATPLOTLIB_MARKERS[look.shape],
                color=look.colour,
                edgecolors=INK,
                linewidths=0.5,
                label=f"{look.label} ({chosen.sum():,})",
                zorder=len(STATES) - order,
            )
    map_axes(axes, stations.lat)
    legend(drawing, "right upper")
    return drawing


def _add_before_and_after(page: Page, found: Homogenization, gauges: pd.DataFrame, progress: Progress) -> None:
    page.heading("Before and after")
    changed = gauges[gauges.status == "changed"]
    by_effect = changed.mean_change_percent.abs().sort_values(ascending=False, kind="stable").index[:_MOST_DRAWN]
    page.text(
        f"{'The gauges' if len(changed) <= _MOST_DRAWN else f'The first {_MOST_DRAWN} gauges'} in the order of the "
        "effect on their means. A larger dot is a wetter or more complete year, whose ratio is surer."
    )
    after = adjusted(found.totals, found.adjustments).values
    for start in progress.over(range(0, len(by_effect), _GAUGES_A_FIGURE)):
        group = by_effect[start : start + _GAUGES_A_FIGURE]
        drawing, axes = figure(9, 1.9 * len(group) + 0.2, rows=len(group), columns=2)
        for gauge, panels in zip(group, np.reshape(axes, (-1, 2))):
            _draw_ratios(panels, found, gauge, after[:, gauge])
        page.figure(drawing, "Each year's rain over what the neighbours suggest, as observed and as adjusted.")


def _draw_ratios(panels: np.ndarray, found: Homogenization, gauge: int, after: np.ndarray) -> None:
    """Both panels have one scale, on which the span that the others are scaled to lies at 1."""
    totals = found.totals
    year_count = len(found.log_ratio)
    is_compared = ~np.isnan(found.log_ratio[:, gauge])
    has_both = ~np.isnan(totals.values[:, gauge] + found.reference[:, gauge])

    def yearly(rain: np.ndarray) -> np.ndarray:
        return np.where(has_both, rain, 0).reshape(year_count, -1).sum(axis=1)[is_compared]

    expected = yearly(found.reference[:, gauge])
    expected *= yearly(after).sum() / expected.sum()
    years = fractional_years(totals.dates[:: len(totals.dates) // year_count], totals.rule)[is_compared] + 0.5
    sizes = 3 + 22 * expected / expected.max()

    observed_panel, adjusted_panel = panels
    adjusted_panel.sharey(observed_panel)
    observed_panel.scatter(years, yearly(totals.values[:, gauge]) / expected, s=sizes, color=ORANGE, linewidths=0)
    adjusted_panel.scatter(years, yearly(after) / expected, s=sizes, color=BLUE, linewidths=0)
    station_id = totals.stations.ids[gauge]
    edges = np.array([years[0] - 0.5, years[-1] + 0.5])
    catch = np.ones(len(totals.dates))
    for span in found.adjustments:
        if span.station_id == station_id:
            catch[(totals.dates >= np.datetime64(span.first)) & (totals.dates <= np.datetime64(span.last))] /= (
                span.factor
            )
    observed_panel.step(fractional_years(totals.dates, totals.rule), catch, where="post", color=INK, linewidth=1.1)
    for panel, state in zip(panels, ("as observed", "adjusted")):
        panel.axhline(1, color=GREY, linewidth=0.6, zorder=0)
        panel.set(xlim=edges)
        panel.xaxis.get_major_locator().set_params(integer=True)
        panel.set_title(f"{literal(totals.stations.title(gauge))}, {state}", fontsize=9, loc="left")
    set_ratio_axis(observed_panel)


def set_ratio_axis(panel: Any) -> None:
    """Logarithmic, so that half and twice lie equally far from 1."""
    panel.set_yscale("log")
    lowest, highest = panel.get_ylim()
    least_gap = np.log(highest / lowest) / _FEWEST_TICK_GAPS
    ticks = [1.0]
    for tick in sorted(_RATIO_TICKS, key=lambda tick: abs(np.log(tick))):
        if lowest < tick < highest and np.abs(np.log(np.divide(ticks, tick))).min() >= least_gap:
            ticks.append(tick)
    panel.set_yticks(ticks, [f"{tick:g}" for tick in ticks])
    panel.minorticks_off()
    panel.set_ylabel("Ratio")
