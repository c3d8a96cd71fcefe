"""The sections of a screening's report on the annual totals: their tests, and the double-mass curves."""

from __future__ import annotations

from typing import Any

import numpy as np
import pandas as pd
from scipy import stats

from ..messages import counted
from ..palette import BLUE, GREY, INK, ORANGE
from ..quality.homogeneity import SeriesTests
from .page import GAUGE_COLUMNS, Page, literal, panel_grid

_MOST_CURVES = 12
_MM_IN_A_METRE = 1000

# Each field's title and format.
_GRUBBS_COLUMNS = {
    "tested_years": ("Years", "d"),
    "grubbs_low_mm": ("Grubbs from (mm)", ".0f"),
    "grubbs_high_mm": ("to", ".0f"),
}
_TEST_COLUMNS = {
    "outlier_years": ("Outlying years", ""),
    "runs_z": ("Runs Z", "+.2f"),
    "spearman_z": ("Spearman Z", "+.2f"),
    "skewness": ("g₁", "+.2f"),
    "hurst": ("Hurst", ".2f"),
}
_DETRENDED_COLUMNS = {f"detrended_{field}": column for field, column in _TEST_COLUMNS.items()}
_LIMIT_COLUMNS = {
    "skewness_limit": ("Limit of g₁", ".2f"),
    "hurst_low": ("Hurst from", ".2f"),
    "hurst_high": ("to", ".2f"),
}
_TREND_COLUMNS = {
    "sen_slope_mm": ("Sen's slope (mm a year)", "+.2f"),
    "kendall_z": ("Mann-Kendall Z", "+.2f"),
    "trend": ("Trend", ""),
    "kendall_corrected_z": ("Z allowing for serial correlation", "+.2f"),
    "corrected_trend": ("Trend", ""),
}
_BREAK_COLUMNS = {
    "pettitt_year": ("Pettitt: first year after", "d"),
    "pettitt_p": ("p", ".3f"),
    "drift_year": ("Bend: first year after", "d"),
    "drift_p": ("p", ".3f"),
    "drift_ratio": ("Slope after / before", ".2f"),
}
_COUNT_COLUMNS = {
    "finding": ("Finding", ""),
    "observed": ("Gauges, as observed", ".0f"),
    "detrended": ("After detrending", ".0f"),
}


def add_series_tests(page: Page, tests: SeriesTests, gauges: pd.DataFrame) -> None:
    """How many gauges fail each test, and every gauge's statistics. `gauges` is the screening's table of them."""
    z_limit = stats.norm.isf(tests.level / 2)
    tested = gauges.dropna(subset=["kendall_z"])
    page.heading("Tests of the annual totals")
    page.text(
        f"A Z beyond ±{z_limit:.2f} is significant, and by chance alone about {tests.level * len(tested):.1f} of the "
        f"{counted(len(tested), 'gauge')} tested would pass it. Skewness is held to its 10% limit, and Hurst's "
        "coefficient to the 90% band of independent years. A dash means that a test is undefined, not that it was "
        "passed."
    )
    observed = _count_findings(tested, z_limit, prefix="")
    observed["Trend (Mann-Kendall)"] = (tested.kendall_z.abs() > z_limit).sum()
    observed["The same, allowing for serial correlation"] = (tested.kendall_corrected_z.abs() > z_limit).sum()
    detrended = _count_findings(tested, z_limit, prefix="detrended_")
    rows = [(finding, count, detrended.get(finding)) for finding, count in observed.items()]
    page.table(pd.DataFrame(rows, columns=list(_COUNT_COLUMNS)), _COUNT_COLUMNS)
    page.table(
        gauges, GAUGE_COLUMNS | _GRUBBS_COLUMNS | _TEST_COLUMNS | _LIMIT_COLUMNS, "Tests of every gauge's annual totals"
    )
    page.table(
        gauges, GAUGE_COLUMNS | _DETRENDED_COLUMNS | _LIMIT_COLUMNS, "The same tests after detrending the annual totals"
    )
    page.table(gauges, GAUGE_COLUMNS | _TREND_COLUMNS, "Every gauge's trend in its annual totals")


def _count_findings(tested: pd.DataFrame, z_limit: float, prefix: str) -> dict[str, int]:
    """The number of gauges with each finding, in the fields that start with `prefix`."""
    return {
        "Outlying year (Grubbs)": (tested[f"{prefix}outlier_years"] != "").sum(),
        "Not in random order (runs)": (tested[f"{prefix}runs_z"].abs() > z_limit).sum(),
        "Trend (Spearman)": (tested[f"{prefix}spearman_z"].abs() > z_limit).sum(),
        "Skewed": (tested[f"{prefix}skewness"].abs() > tested.skewness_limit).sum(),
        "Persistent (Hurst)": (tested[f"{prefix}hurst"] > tested.hurst_high).sum(),
    }


def add_double_mass(page: Page, tests: SeriesTests, gauges: pd.DataFrame) -> None:
    """The double-mass curves with the clearest bends, and every gauge's breaks."""
    level = f"{tests.level:.1%}".replace(".0%", "%")
    page.heading("Breaks and double-mass curves")
    page.text(
        "Pettitt's test finds a step in a gauge's own totals, which may be the climate's. A bend in its double-mass "
        "curve is a step that its neighbours do not share, as when a gauge is moved or replaced. It counts as a drift "
        f"if it is significant at {level} and changes the slope by a tenth or more."
    )
    with_curve = gauges.dropna(subset=["drift_p"])
    clearest = with_curve.sort_values(["drifts", "drift_p"], ascending=[False, True]).head(_MOST_CURVES)
    if clearest.empty:
        page.text("No gauge has ten complete years in common with two correlated neighbours, so there is no curve.")
    else:
        drawing, panels = panel_grid(len(clearest))
        for axes, (gauge, row) in zip(panels, clearest.iterrows()):
            _draw_bend(axes, tests, gauge, row)
        drawing.supxlabel("Neighbours' cumulative rain (m)", fontsize=9)
        drawing.supylabel("Gauge's cumulative rain (m)", fontsize=9)
        page.figure(
            drawing,
            "The clearest bends: orange for a drift, grey if too slight or unsure. Dashes carry on the earlier slope.",
        )
    page.table(gauges, GAUGE_COLUMNS | _BREAK_COLUMNS, "Every gauge's break and double-mass bend")


def _draw_bend(axes: Any, tests: SeriesTests, gauge: int, row: pd.Series) -> None:
    totals = tests.totals.values[:, gauge]
    reference = tests.references[:, gauge]
    in_common = ~np.isnan(totals) & (reference > 0)
    bend = int(np.searchsorted(tests.totals.years[in_common], row.drift_year))
    draw_double_mass(axes, totals[in_common], reference[in_common], marked=bend, colour=ORANGE if row.drifts else GREY)
    title = literal(tests.totals.stations.title(gauge)[:30])
    axes.set_title(f"{title}\nslope × {row.drift_ratio:.2f} from {row.drift_year}", fontsize=8)


def draw_double_mass(
    axes: Any,
    rain: np.ndarray,
    reference: np.ndarray,
    *,
    marked: int | None,
    colour: str = ORANGE,
    with_earlier_slope: bool = True,
    adjusted: np.ndarray | None = None,
    adjusted_label: str = "",
) -> None:
    """A gauge's cumulative rain against its neighbours', in metres, from their millimetres by period.

    A dot of this `colour` marks the start of the period `marked`, and dashes may carry on the slope up to there.
    `adjusted` is the gauge's rain as analyses take it, for a second curve.
    """

    def cumulative(mm: np.ndarray) -> np.ndarray:
        return np.append(0, np.cumsum(mm)) / _MM_IN_A_METRE

    x = cumulative(reference)
    y = cumulative(rain)
    axes.plot(x, y, color=BLUE, linewidth=1.2)
    if marked is not None:
        axes.plot(x[marked], y[marked], "o", color=colour, markersize=5, zorder=3)
        if with_earlier_slope and x[marked] > 0:
            axes.plot([0, x[-1]], [0, x[-1] * y[marked] / x[marked]], "--", color=GREY, linewidth=0.9, zorder=1)
    if adjusted is not None:
        axes.plot(x, cumulative(adjusted), color=INK, linewidth=0.7, label=adjusted_label)
        axes.legend(frameon=False, fontsize=7, loc="upper left")
