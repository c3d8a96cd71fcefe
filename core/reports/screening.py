"""The report of a screening."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from typing import Any

import numpy as np
import pandas as pd

from ..calendars import YearRule
from ..messages import counted
from ..network import Network
from ..options.shared import DEM, USE_FLAGGED
from ..palette import INK
from ..progress import Progress
from ..quality.homogeneity import SeriesTests
from ..quality.marks import Marked
from ..quality.place_checks import PlaceFindings
from ..quality.screening import LEAST_COMPARED_SHARE
from ..results import Document
from .availability import OBSERVED_COLOUR, availability_charts, fractional_years, month_shares, spanned_months
from .homogeneity import add_double_mass, add_series_tests
from .page import GAUGE_COLUMNS, Page
from .screening_looks import KINDS, MATPLOTLIB_MARKERS
from .screening_maps import add_gauge_map, add_place_panels

_MARKER_AREAS = {"impossible": 20, "false_zero": 20, "repeat": 20, "multi_day": 30, "outlier": 9}  # square points
_MOST_IN_THE_BODY = 15  # rows of a table of gauges
_MONTH_COLOURS = {"Part of the month observed": "#e6ebf0", "Whole month observed": OBSERVED_COLOUR}

# Each field's title and format.
_SPAN_COLUMNS = {"first_year": ("From", "d"), "last_year": ("To", "d"), "completeness": ("Complete", ".0%")}
_COUNT_COLUMNS = {f"{kind}_flags": (look.label, "d") for kind, look in KINDS.items()}
_FLAG_COLUMNS = {"date": ("From", ""), "end_date": ("To", ""), "finding": ("Finding", "")}
_FINDING_COLUMNS = GAUGE_COLUMNS | {"finding": ("Finding", "")}
_SPOT_COLUMNS = {"likely_lon": ("Likely longitude", ".2f"), "likely_lat": ("Likely latitude", ".2f")}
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
    places: PlaceFindings,
    tests: SeriesTests,
    frames: Mapping[str, pd.DataFrame],
    notes: Sequence[str],
    progress: Progress,
) -> Document:
    """The page of a screening: the gauges to distrust, what is flagged and corrected, and the tests of annual totals.

    `marked` are the whole records and `shown` their years to chart. `frames` has the tables of the outputs OUTPUT,
    FLAGS and CORRECTED.
    """
    gauges = frames["OUTPUT"]
    page = Page("Screening of rain-gauge records", _summary(marked.network, gauges), progress)
    add_gauge_map(page, places.stations, gauges)
    page.cautions(notes)
    _add_gauge_findings(page, places, gauges)
    _add_unchecked(page, places, gauges)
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
    """The finding in plain words: first the whole gauges, then single values, then what is not known."""
    doubts = gauges.place_doubt
    counts = {
        "seem{s} to stand somewhere else than {its} coordinates say": doubts.isin(["elsewhere", "astray"]),
        "follow{s} no other gauge, though {its} neighbours follow each other": doubts == "no_match",
        "share{s} a record or a spot with another": doubts.isin(["same_record", "same_spot"]),
        "{has} a height at odds with the elevation model": doubts == "height",
        "seem{s} to have been dead for a time": gauges.dead_months > 0,
        "seem{s} to have dry days or months left blank": _has_blanks(gauges),
    }
    found = [_clause(int(mask.sum()), words) for words, mask in counts.items() if mask.any()]
    sentences = []
    if found:
        clauses = ", ".join(found[:-1]) + (", and " if len(found) > 1 else "") + found[-1]
        sentences.append(f"Of {counted(len(gauges), 'gauge')}, {clauses}.")
    elif (gauges.place == "ok").any():
        sentences.append(f"Of {counted(len(gauges), 'gauge')}, none was found misplaced, duplicated or dead.")

    values = sum(int(np.count_nonzero(~np.isnan(layer.values))) for layer in network.layers())
    flagged = gauges.flagged_values.sum()
    impossible = gauges.impossible_flags.sum()
    of_them = f", {impossible:,} of them as impossible" if impossible else ""
    sentences.append(
        f"Of {counted(values, 'value')}, {flagged:,} ({flagged / max(values, 1):.2%}) are in doubt{of_them}."
    )
    if no_place := int((gauges.place == "unchecked").sum()):
        sentences.append(f"The place of {counted(no_place, 'gauge')} could not be checked.")
    if alone := int(_lacks_neighbours(gauges).sum()):
        sentences.append(f"At {counted(alone, 'gauge')} only gross errors could show, for lack of like neighbours.")
    return " ".join([*sentences, "A finding is a reason to look, not a verdict: no observation was changed."])


def _clause(count: int, words: str) -> str:
    forms = {"s": "s", "its": "its", "has": "has"} if count == 1 else {"s": "", "its": "their", "has": "have"}
    return f"{count:,} {words.format(**forms)}"


def _has_blanks(gauges: pd.DataFrame) -> pd.Series:
    return (gauges.blank_dry_flags > 0) | (gauges.blank_months > 0)


def _lacks_neighbours(gauges: pd.DataFrame) -> pd.Series:
    return gauges.first_year.notna() & (gauges.compared_share < LEAST_COMPARED_SHARE)


def _add_gauge_findings(page: Page, places: PlaceFindings, gauges: pd.DataFrame) -> None:
    in_order = list(dict.fromkeys(doubt.gauge for doubt in places.doubts))
    if in_order:
        page.heading("Doubtful places")
        page.text(
            "No gauge was moved. The likely spot is where the record fits the other gauges best, so take the true "
            "coordinates from the gauge's owner. The values of such a gauge were checked as if it stood there."
        )
        add_place_panels(page, places)
        columns = _FINDING_COLUMNS | (_SPOT_COLUMNS if gauges.likely_lon.notna().any() else {})
        _add_listed(page, gauges.iloc[in_order], columns, "Doubtful places")
    dead = gauges[gauges.dead_months > 0].sort_values("dead_months", ascending=False, kind="stable")
    if len(dead):
        page.heading("Dead gauges")
        page.text("These gauges reported no rain for months in which the network had much. Those months are flagged.")
        _add_listed(page, dead, _FINDING_COLUMNS, "Dead gauges")
    blank = gauges[_has_blanks(gauges)]
    if len(blank):
        page.heading("Dry days and months left blank")
        page.text(
            "These records are missing mostly when it was dry, so their means are too high. The partly observed months "
            "of a daily record are flagged. A monthly record is not, since a year with a blank month has no total."
        )
        _add_listed(page, blank, _FINDING_COLUMNS, "Records whose dry days or months were left blank")


def _add_unchecked(page: Page, places: PlaceFindings, gauges: pd.DataFrame) -> None:
    page.heading("What could not be checked")
    if not np.isnan(places.least_move_km):
        page.text(f"In this network, a place that is wrong by under {places.least_move_km:,.0f} km mostly goes unseen.")
    if np.isnan(places.dem_m).all():
        page.text(f"Heights were not checked. That needs an elevation model that covers the gauges, as {DEM}.")
    unchecked = gauges[(gauges.place == "unchecked") | _lacks_neighbours(gauges)]
    if len(unchecked):
        page.text("At these gauges, that nothing was found says little.")
        _add_listed(page, unchecked, _FINDING_COLUMNS, "Records that could not be fully checked")


def _add_listed(page: Page, gauges: pd.DataFrame, columns: Mapping[str, tuple[str, str]], title: str) -> None:
    """A short table is itself the finding. A long one goes to the end, under this title."""
    appendix = f"{title}: {counted(len(gauges), 'gauge')}" if len(gauges) > _MOST_IN_THE_BODY else ""
    if appendix:
        page.text(f"The {counted(len(gauges), 'gauge')} are listed at the end.")
    page.table(gauges, columns, appendix)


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
    """What can last for years is a line; any other flag is a marker. Returns the legend's key."""
    look = KINDS[kind]
    if kind in ("offset", "blank_dry"):
        return axes.hlines(rows, starts, ends, colors=look.colour, linewidth=2.5, label=look.label)
    if kind == "false_zero":  # a dead gauge's span
        axes.hlines(rows, starts, ends, colors=look.colour, linewidth=2.5)
    return axes.scatter(
        (starts + ends) / 2,
        rows,
        s=_MARKER_AREAS[kind],
        c=look.colour,
        marker=MATPLOTLIB_MARKERS[look.shape],
        edgecolors=INK,
        linewidths=0.25,
        zorder=3,
        label=look.label,
    )


def _add_flags(page: Page, flags: pd.DataFrame) -> None:
    if flags.empty:
        page.text("No value is flagged.")
        return
    page.text(
        f"Analyses leave flagged values out when {USE_FLAGGED} is off; days that are only early or late stay in. To "
        "keep, leave out or correct each value, open Plugins > Isohyet > Gauge panel. The flags are listed at the end, "
        "with Gregorian dates."
    )
    counts = []
    for kind, look in KINDS.items():
        of_kind = flags[flags.kind == kind]
        if len(of_kind):
            title = f"{look.label}: {counted(len(of_kind), 'flag')}"
            counts.append(f"{title} at {counted(of_kind.station_id.nunique(), 'gauge')}.")
            page.table(of_kind, GAUGE_COLUMNS | _FLAG_COLUMNS, appendix=title)
    page.items(counts)


def _add_corrections(page: Page, corrections: pd.DataFrame) -> None:
    if corrections.empty:
        return
    table = corrections.assign(state=np.where(corrections.in_force, "in force", "lapsed"))
    page.table(table, GAUGE_COLUMNS | _CORRECTION_COLUMNS, f"The analyst's corrections: {counted(len(table), 'value')}")
