"""The report of a screening."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from typing import Any, NamedTuple

import numpy as np
import pandas as pd

from ..calendars import YearRule
from ..messages import counted
from ..network import Network
from ..options.quality import CORRECTIONS
from ..options.shared import USE_FLAGGED
from ..palette import INK
from ..progress import Progress
from ..quality.homogeneity import SeriesTests
from ..quality.marks import Marked
from ..results import Document
from .availability import OBSERVED_COLOUR, availability_charts, fractional_years, month_shares, spanned_months
from .homogeneity import add_double_mass, add_series_tests
from .page import GAUGE_COLUMNS, Page


class Look(NamedTuple):
    """How a class is shown. It has a shape as well as a colour, so that colour alone never carries the meaning."""

    label: str
    colour: str  # from Okabe and Ito's palette
    shape: str  # as QGIS names it


# The kinds of flag, and the states of a gauge from the gravest down.
KINDS: dict[str, Any] = {
    "impossible": Look("Impossible value", "#d55e00", "triangle"),
    "false_zero": Look("False zero", "#cc79a7", "square"),
    "repeat": Look("Repeat", "#009e73", "pentagon"),
    "multi_day": Look("Multi-day total", "#56b4e9", "star"),
    "offset": Look("One-day offset", "#0072b2", "diamond"),
    "outlier": Look("Outlier", "#e69f00", "circle"),  # last, so that the commonest lies under the others
}
STATES: dict[str, Any] = {
    "impossible": Look("Impossible values", "#d55e00", "triangle"),
    "offset": Look("Days early or late", "#0072b2", "diamond"),
    "drift": Look("Drifts from its neighbours", "#cc79a7", "square"),
    "doubtful": Look("Some doubtful values", "#f0e442", "circle"),
    "clean": Look("Nothing found", "#ffffff", "circle"),
    "empty": Look("No records", "#8a8f98", "cross_fill"),
}

_MATPLOTLIB_MARKERS = {"triangle": "^", "circle": "o", "square": "s", "pentagon": "p", "star": "*"}
_MARKER_AREAS = {"impossible": 20, "false_zero": 20, "repeat": 20, "multi_day": 30, "outlier": 9}  # square points
_MONTH_COLOURS = {"Part of the month observed": "#e6ebf0", "Whole month observed": OBSERVED_COLOUR}

# Each field's title and format.
_SPAN_COLUMNS = {"first_year": ("From", "d"), "last_year": ("To", "d"), "completeness": ("Complete", ".0%")}
_COUNT_COLUMNS = {f"{kind}_flags": (look.label, "d") for kind, look in KINDS.items()}
_FLAG_COLUMNS = {"date": ("From", ""), "end_date": ("To", ""), "finding": ("Finding", "")}
_CORRECTION_COLUMNS = {
    "date": ("Date", ""),
    "observed_mm": ("Observed (mm)", "g"),
    "rain_mm": ("Used (mm)", "g"),
    "action": ("Action", ""),
    "reason": ("Reason", ""),
    "state": ("State", ""),
}


def screening_report(
    marked: Marked,
    shown: Network,
    tests: SeriesTests,
    frames: Mapping[str, pd.DataFrame],
    notes: Sequence[str],
    progress: Progress,
) -> Document:
    """The page of a screening: what was observed, what is flagged and corrected, and the tests of the annual totals.

    `marked` are the whole records and `shown` their years to chart. `frames` has the tables of the outputs OUTPUT,
    FLAGS and CORRECTED.
    """
    gauges = frames["OUTPUT"]
    page = Page("Screening of rain-gauge records", _summary(marked.network, gauges), progress)
    page.cautions(notes)
    page.heading("Availability and flags")
    _add_availability(page, shown, frames["FLAGS"], tests.totals.rule)
    page.table(gauges, GAUGE_COLUMNS | _SPAN_COLUMNS | _COUNT_COLUMNS, "Every gauge's completeness and flags")
    page.heading("Flags and corrections")
    _add_flags(page, frames["FLAGS"])
    _add_corrections(page, frames["CORRECTED"])
    add_series_tests(page, tests, gauges)
    add_double_mass(page, tests, gauges)
    page.log(notes)
    return page.document()


def _summary(network: Network, gauges: pd.DataFrame) -> str:
    values = sum(int(np.count_nonzero(~np.isnan(layer.values))) for layer in network.layers())
    flagged = gauges.flagged_values.sum()
    impossible = gauges.impossible_flags.sum()
    of_them = f", {impossible:,} of them as impossible" if impossible else ""
    return (
        f"Of {counted(values, 'value')} at {counted(len(gauges), 'gauge')}, {flagged:,} "
        f"({flagged / max(values, 1):.2%}) are in doubt{of_them}. "
        "A flag is a reason to look, not a verdict: no observation was changed."
    )


def _add_availability(page: Page, network: Network, flags: pd.DataFrame, rule: YearRule) -> None:
    shares = month_shares(network, spanned_months(network))
    classes = np.select([shares == 1, shares > 0], [2, 1])  # as in _MONTH_COLOURS
    flags = flags.assign(gauge=network.stations.positions(flags.station_id.tolist()))
    for chart in availability_charts(network, classes, _MONTH_COLOURS, rule):
        on_chart = flags[flags.gauge.isin(chart.gauges)]
        for kind in reversed(KINDS):
            of_kind = on_chart[on_chart.kind == kind]
            if len(of_kind):
                rows = of_kind.gauge.to_numpy() - chart.gauges[0]
                starts = fractional_years(of_kind.date.tolist(), rule)
                ends = fractional_years(of_kind.end_date.tolist(), rule)
                chart.keys.append(_draw_flags(chart.axes, kind, rows=rows, starts=starts, ends=ends))
        chart.add_to(page, "What each gauge observed, month by month, and where it is flagged. White is missing.")


def _draw_flags(axes: Any, kind: str, *, rows: np.ndarray, starts: np.ndarray, ends: np.ndarray) -> Any:
    """An offset, which can last for years, is a line; any other flag is a marker. Returns the legend's key."""
    look = KINDS[kind]
    if kind == "offset":
        return axes.hlines(rows, starts, ends, colors=look.colour, linewidth=2.5, label=look.label)
    return axes.scatter(
        (starts + ends) / 2,
        rows,
        s=_MARKER_AREAS[kind],
        c=look.colour,
        marker=_MATPLOTLIB_MARKERS[look.shape],
        edgecolors=INK,
        linewidths=0.25,
        label=look.label,
    )


def _add_flags(page: Page, flags: pd.DataFrame) -> None:
    if flags.empty:
        page.text("No value is flagged.")
        return
    page.text(
        f"Analyses leave flagged values out when {USE_FLAGGED} is off; days that are only early or late stay in. To "
        f"answer a flag, fill in its action and reason in the flags layer, and give that layer back as {CORRECTIONS}. "
        "Dates are Gregorian."
    )
    for kind, look in KINDS.items():
        of_kind = flags[flags.kind == kind]
        if len(of_kind):
            page.table(of_kind, GAUGE_COLUMNS | _FLAG_COLUMNS, f"{look.label}: {counted(len(of_kind), 'flag')}")


def _add_corrections(page: Page, corrections: pd.DataFrame) -> None:
    if corrections.empty:
        return
    table = corrections.assign(state=np.where(corrections.in_force, "in force", "lapsed"))
    page.table(table, GAUGE_COLUMNS | _CORRECTION_COLUMNS, f"Corrections: {counted(len(table), 'value')}")
