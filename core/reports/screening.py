"""The report of a screening."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from typing import Any

import numpy as np
import pandas as pd

from ..calendars import YearRule, month_length
from ..messages import counted
from ..network import Network
from ..packages import require
from ..palette import BLUE, GREY, INK, ORANGE
from ..progress import Progress
from ..quality.homogeneity import SeriesTests
from ..quality.marks import Marked, by_step
from ..results import Document
from .page import GAUGE_COLUMNS, Page, figure, legend, literal, panel_grid

# A label, a colour (Okabe and Ito's) and a shape, so that colour alone never carries the meaning.
KINDS = {
    "impossible": ("Impossible value", "#d55e00", "triangle"),
    "false_zero": ("False zero", "#cc79a7", "square"),
    "repeat": ("Repeat", "#009e73", "pentagon"),
    "multi_day": ("Multi-day total", "#56b4e9", "star"),
    "offset": ("One-day offset", "#0072b2", "diamond"),
    "outlier": ("Outlier", "#e69f00", "circle"),  # last, so that the commonest lies under the others
}
STATES = {
    "impossible": ("Impossible values", "#d55e00", "triangle"),
    "offset": ("Days early or late", "#0072b2", "diamond"),
    "drift": ("Drifts from its neighbours", "#cc79a7", "square"),
    "doubtful": ("Some doubtful values", "#f0e442", "circle"),
    "clean": ("Nothing found", "#ffffff", "circle"),
    "empty": ("No records", "#8a8f98", "cross_fill"),
}
_MARKERS = {"triangle": "^", "circle": "o", "square": "s", "pentagon": "p", "star": "*"}
_ROWS_A_CHART, _MOST_NAMED, _MOST_CURVES = 60, 420, 12
_OBSERVED, _PARTLY = "#b8c4d2", "#e6ebf0"


def year_axis(dates: Any, rule: YearRule) -> np.ndarray:
    """Dates as years with a fraction."""
    days = np.asarray(dates, "datetime64[D]")
    years = rule.year_of(days)
    return years + (days - rule.start_of(years)) / (rule.start_of(years + 1) - rule.start_of(years))


def month_shares(network: Network, first: int, last: int) -> np.ndarray:
    """For each month from one serial number to another, the share of it that has a value at any step."""
    months, rule = np.arange(first, last + 1), network.rule
    shares = np.zeros((len(months), len(network.stations)))
    for step, layer in by_step(network).items():
        if step == "daily":
            serials, starts = np.unique(rule.serial(layer.dates, "monthly"), return_index=True)
            days = np.add.reduceat(~np.isnan(layer.values), starts, dtype=int)
            inside = (serials >= first) & (serials <= last)
            shares[serials[inside] - first] = (days / month_length(serials, rule.calendar)[:, None])[inside]
        else:
            shares[~np.isnan(layer.on(rule.serial(rule.date(months, "monthly"), step)))] = 1
    return shares


def month_span(network: Network) -> tuple[int, int]:
    rule, layers = network.rule, by_step(network).values()
    ends = [rule.serial(rule.date(layer.serials[[0, -1]] + [0, 1], layer.step) - [0, 1], "monthly") for layer in layers]
    return int(np.min(ends)), int(np.max(ends))


def availability_charts(network: Network, classes: np.ndarray, looks: Mapping[str, str], rule: YearRule) -> Any:
    """Figures of a class for each month and gauge, with their axes, gauges and keys. `looks` starts at class 1."""
    colours, patches = require("matplotlib.colors", "A report"), require("matplotlib.patches", "A report")
    first, last = month_span(network)
    left, right = year_axis(network.rule.date([first, last + 1], "monthly"), rule)
    count = len(network.stations)
    for gauges in np.array_split(np.arange(count), -(-count // _ROWS_A_CHART) if count <= _MOST_NAMED else 1):
        drawing, axes = figure(9, 1.1 + 0.11 * min(len(gauges), _ROWS_A_CHART) + 0.4 * (count < 10))
        shades, box = colours.ListedColormap(["white", *looks.values()]), (left, right, len(gauges) - 0.5, -0.5)
        axes.imshow(
            classes[:, gauges].T, shades, vmin=0, vmax=len(looks), aspect="auto", interpolation="nearest", extent=box
        )
        if count <= _MOST_NAMED:
            axes.hlines(np.arange(len(gauges)) + 0.5, left, right, color="white", linewidth=0.8)
            titles = (network.stations.title(at) for at in gauges)
            axes.set_yticks(
                range(len(gauges)),
                [literal(each if len(each) < 34 else f"{each[:22]}…{each[-10:]}") for each in titles],
            )
            axes.tick_params(axis="y", labelsize=6.5, length=0)
        else:
            axes.set_ylabel("Gauges, in the store's order")
        axes.set(xlim=(left, right), ylim=box[2:], xlabel="Year")
        axes.xaxis.get_major_locator().set_params(integer=True)
        keys = [patches.Patch(color=colour, label=label) for label, colour in looks.items()]
        yield drawing, axes, gauges, keys


def add_legend(drawing: Any, keys: Sequence[Any]) -> None:
    legend(drawing, "upper center", handles=keys, ncols=4)


def _add_availability(page: Page, network: Network, flags: pd.DataFrame, rule: YearRule) -> None:
    page.heading("Availability and flags")
    shares = month_shares(network, *month_span(network))
    looks = {"Part of the month observed": _PARTLY, "Whole month observed": _OBSERVED}
    position = network.stations.positions(flags.station_id.tolist())
    for drawing, axes, gauges, keys in availability_charts(network, (shares > 0) * 1 + (shares == 1), looks, rule):
        for kind, (label, colour, shape) in reversed(KINDS.items()):
            chosen = (flags.kind == kind).to_numpy() & np.isin(position, gauges)
            if chosen.any():
                rows = position[chosen] - gauges[0]
                start, end = (year_axis(flags[name][chosen].tolist(), rule) for name in ("date", "end_date"))
                if kind == "offset":
                    keys.append(axes.hlines(rows, start, end, colour, linewidth=2.5, label=label))
                else:
                    style = {"edgecolors": INK, "linewidths": 0.25, "label": label}
                    size = {"outlier": 9, "multi_day": 30}.get(kind, 20)
                    keys.append(axes.scatter((start + end) / 2, rows, size, colour, marker=_MARKERS[shape], **style))
        add_legend(drawing, keys)
        page.figure(drawing, "What each gauge observed, month by month, and where it is flagged. White is missing.")


def _add_double_mass(page: Page, tests: SeriesTests, gauges: pd.DataFrame) -> None:
    page.heading("Breaks and double-mass curves")
    page.text(
        "Pettitt's test finds a step in a gauge's own totals, which may be the climate's. A bend in its double-mass "
        "curve is a step that its neighbours do not share, as when a gauge is moved or replaced. It counts as a drift "
        f"if it is significant at {tests.level:.1%} and changes the slope by a tenth or more.".replace(".0%", "%")
    )
    if len(shown := gauges.dropna(subset="drift_p").sort_values(["drifts", "drift_p"], ascending=[False, True])):
        shown, totals = shown.head(_MOST_CURVES), tests.totals
        drawing, panels = panel_grid(len(shown))
        for axes, (at, row) in zip(panels, shown.iterrows()):
            both = ~np.isnan(totals.values[:, at]) & (tests.references[:, at] > 0)
            x, y = (np.append(0, np.cumsum(part[both, at])) / 1000 for part in (tests.references, totals.values))
            bend = int(np.searchsorted(totals.years[both], row.drift_year))
            axes.plot([0, x[-1]], [0, x[-1] * y[bend] / x[bend]], "--", color=GREY, linewidth=0.9)
            axes.plot(x, y, ".-", color=BLUE, markersize=2.5, linewidth=0.8)
            axes.plot(x[bend], y[bend], "o", color=ORANGE if row.drifts else GREY, markersize=5)
            change = f"slope × {row.drift_ratio:.2f} from {row.drift_year}"
            axes.set_title(f"{literal(totals.stations.title(at)[:30])}\n{change}", fontsize=8)
        drawing.supxlabel("Neighbours' cumulative rain (m)", fontsize=9)
        drawing.supylabel("Gauge's cumulative rain (m)", fontsize=9)
        page.figure(
            drawing,
            "The clearest bends: orange for a drift, grey if too slight or unsure. Dashes carry on the earlier slope.",
        )
    else:
        page.text("No gauge has ten complete years in common with two correlated neighbours, so there is no curve.")
    columns = {
        "pettitt_year": ("Pettitt: first year after", "d"),
        "pettitt_p": ("p", ".3f"),
        "drift_year": ("Bend: first year after", "d"),
        "drift_p": ("p", ".3f"),
        "drift_ratio": ("Slope after / before", ".2f"),
    }
    page.table(gauges, GAUGE_COLUMNS | columns, "Every gauge")


def _add_series_tests(page: Page, tests: SeriesTests, gauges: pd.DataFrame) -> None:
    page.heading("Tests of the annual totals")
    limit, tested = require("scipy.stats", "A report").norm.isf(tests.level / 2), gauges.dropna(subset="kendall_z")
    page.text(
        f"A Z beyond ±{limit:.2f} is significant, and by chance alone about {tests.level * len(tested):.1f} of the "
        f"{counted(len(tested), 'gauge')} tested would pass it. Skewness is held to its 10% limit, and Hurst's "
        "coefficient to the 90% band of independent years. A dash means that a test is undefined, not that it was "
        "passed."
    )
    rules = {
        "Outlying year (Grubbs)": lambda lead: tested[f"{lead}outlier_years"] != "",
        "Not in random order (runs)": lambda lead: tested[f"{lead}runs_z"].abs() > limit,
        "Trend (Spearman)": lambda lead: tested[f"{lead}spearman_z"].abs() > limit,
        "Skewed": lambda lead: tested[f"{lead}skewness"].abs() > tested.skewness_limit,
        "Persistent (Hurst)": lambda lead: tested[f"{lead}hurst"] > tested.hurst_high,
    }
    rows: list[Any] = [(name, rule("").sum(), rule("detrended_").sum()) for name, rule in rules.items()]
    rows.append(("Trend (Mann-Kendall)", (tested.kendall_z.abs() > limit).sum(), None))
    rows.append(("The same, allowing for serial correlation", (tested.kendall_corrected_z.abs() > limit).sum(), None))
    page.table(
        pd.DataFrame(rows, columns=["test", "before", "after"]),
        {"test": ("Finding", ""), "before": ("Gauges, as observed", ".0f"), "after": ("After detrending", ".0f")},
    )
    shared = {
        "outlier_years": ("Outlying years", ""),
        "runs_z": ("Runs Z", "+.2f"),
        "spearman_z": ("Spearman Z", "+.2f"),
        "skewness": ("g₁", "+.2f"),
        "hurst": ("Hurst", ".2f"),
    }
    limits = {"skewness_limit": ("Limit of g₁", ".2f"), "hurst_low": ("Hurst from", ".2f"), "hurst_high": ("to", ".2f")}
    bounds = {
        "tested_years": ("Years", "d"),
        "grubbs_low_mm": ("Grubbs from (mm)", ".0f"),
        "grubbs_high_mm": ("to", ".0f"),
    }
    trends = {
        "sen_slope_mm": ("Sen's slope (mm a year)", "+.2f"),
        "kendall_z": ("Mann-Kendall Z", "+.2f"),
        "trend": ("Trend", ""),
        "kendall_corrected_z": ("Z allowing for serial correlation", "+.2f"),
        "corrected_trend": ("Trend", ""),
    }
    page.table(gauges, GAUGE_COLUMNS | bounds | shared | limits, "Every gauge, as observed")
    detrended = {f"detrended_{name}": column for name, column in shared.items()}
    page.table(gauges, GAUGE_COLUMNS | detrended | limits, "Every gauge, after detrending")
    page.table(gauges, GAUGE_COLUMNS | trends, "Every gauge's trend")


def screening_report(
    marked: Marked,
    shown: Network,
    tests: SeriesTests,
    frames: Mapping[str, pd.DataFrame],
    notes: Sequence[str],
    progress: Progress,
) -> Document:
    gauges, flags, corrections = frames["OUTPUT"], frames["FLAGS"], frames["CORRECTED"]
    values = sum(int(np.count_nonzero(~np.isnan(layer.values))) for layer in marked.network.layers())
    impossible = f", {count:,} of them as impossible" if (count := gauges.impossible_flags.sum()) else ""
    page = Page(
        "Screening of rain-gauge records",
        f"Of {counted(values, 'value')} at {counted(len(gauges), 'gauge')}, {gauges.flagged_values.sum():,} "
        f"({gauges.flagged_values.sum() / max(values, 1):.2%}) are in doubt{impossible}. "
        "A flag is a reason to look, not a verdict: no observation was changed.",
        progress,
    )
    page.cautions(notes)
    _add_availability(page, shown, flags, tests.totals.rule)
    spans = {"first_year": ("From", "d"), "last_year": ("To", "d"), "completeness": ("Complete", ".0%")}
    counts = {f"{kind}_flags": (look[0], "d") for kind, look in KINDS.items()}
    page.table(gauges, GAUGE_COLUMNS | spans | counts, "Every gauge's completeness and flags")
    page.heading("Flags and corrections")
    page.text(
        "Analyses leave flagged values out when USE_FLAGGED is off; days that are only early or late stay in. To "
        "answer a flag, fill in its action and reason in the flags layer, and give that layer back as CORRECTIONS. "
        "Dates are Gregorian."
        if len(flags)
        else "No value is flagged."
    )
    for kind, (label, *_) in KINDS.items():
        if len(own := flags[flags.kind == kind]):
            columns = {"date": ("From", ""), "end_date": ("To", ""), "finding": ("Finding", "")}
            page.table(own, GAUGE_COLUMNS | columns, f"{label}: {counted(len(own), 'flag')}")
    if len(corrections):
        changes = {"date": ("Date", ""), "observed_mm": ("Observed (mm)", "g"), "rain_mm": ("Used (mm)", "g")}
        why = {"action": ("Action", ""), "reason": ("Reason", ""), "state": ("State", "")}
        corrections = corrections.assign(state=np.where(corrections.in_force, "in force", "lapsed"))
        page.table(corrections, GAUGE_COLUMNS | changes | why, f"Corrections: {counted(len(corrections), 'value')}")
    _add_series_tests(page, tests, gauges)
    _add_double_mass(page, tests, gauges)
    page.log(notes)
    return page.document()
