"""The section of a regional model's report that follows its long records through time."""

from __future__ import annotations

from typing import Any

import numpy as np
import pandas as pd

from ..messages import counted
from ..palette import BLUE, GREY, INK, ORANGE
from ..regional.sites import TREND_Z
from ..regional.through_time import ThroughTime
from ..stats.moments import nan_mean
from .page import GAUGE_COLUMNS, Page, figure, literal, panel_grid

_MOST_PANELS = 24
_MOST_LINES = 100
# Each variable's name, its name on an axis, and the format of its values.
_VARIABLES = {
    "total_mm": ("total rain", "Rain (mm)", ",.1f"),
    "rwd": ("RWD", "RWD: share of wet days", ".4f"),
    "arwd_mm": ("ARWD", "ARWD: mean rain of a wet day (mm)", ".3f"),
}


def add_years(page: Page, found: ThroughTime, *, with_panels: bool) -> None:
    """Add RWD and ARWD through time and each gauge's trend lines, as tables and `with_panels` as a figure too."""
    lines = found.lines
    if lines.empty:
        return
    trending = (lines.z.abs() >= TREND_Z).groupby(lines.variable).sum()
    counts = ", ".join(f"{trending.get(variable, 0)} in {words[0]}" for variable, words in _VARIABLES.items())
    page.heading("Have the long records changed?")
    page.text(
        f"The fit takes the climate as steady. Of the {counted(len(found.stations), 'long record')}, these have a "
        f"trend by Mann and Kendall's test at 5%: {counts}. Chance alone gives one in twenty, and neighbours share "
        "their years. Map trends allows for that."
    )
    page.figure(_wet_days_figure(found), "RWD and ARWD through time: each long record (grey), and their mean (blue).")
    of_totals = lines[lines.variable == "total_mm"]
    if with_panels and len(of_totals):
        steepest = of_totals.iloc[np.argsort(-of_totals.z.abs().to_numpy(), kind="stable")[:_MOST_PANELS]]
        caption = "Each gauge's rain and its least-squares line, which is orange where the trend is significant."
        if len(of_totals) > _MOST_PANELS:
            caption += f" These are the {_MOST_PANELS} clearest trends; the output SERIES has every gauge's line."
        page.figure(_trend_lines_figure(found, steepest), caption)

    named = found.stations.frame().join(lines.set_index("gauge"), how="inner")
    for variable, (name, _, number_format) in _VARIABLES.items():
        columns = {
            "years": ("Years", "d"),
            "mean": ("Mean", number_format),
            "slope": ("Slope a year", "+.3g"),
            "intercept": ("Intercept", ",.5g"),
            "r2": ("R²", ".3f"),
            "z": ("Mann-Kendall Z", "+.2f"),
        }
        title = f"The trend line of each long record's {name}"
        page.table(named[named.variable == variable], GAUGE_COLUMNS | columns, appendix=title)


def _wet_days_figure(found: ThroughTime) -> Any:
    drawing, panels = figure(9, 3.2, columns=2)
    for axes, variable in zip(panels, ("rwd", "arwd_mm")):
        values = found.values[variable]
        axes.plot(found.years, values[:, :_MOST_LINES], color=GREY, linewidth=0.4, alpha=0.6)
        axes.plot(found.years, nan_mean(values.T), ".-", color=BLUE)
        axes.set(ylabel=_VARIABLES[variable][1], ylim=(0, None))
        axes.xaxis.get_major_locator().set_params(integer=True)
    return drawing


def _trend_lines_figure(found: ThroughTime, lines: pd.DataFrame) -> Any:
    drawing, panels = panel_grid(len(lines), row_height=1.6)
    for axes, line in zip(panels, lines.itertuples()):
        totals = found.values["total_mm"][:, line.gauge]
        ends = found.years[~np.isnan(totals)][[0, -1]]
        axes.plot(found.years, totals, ".-", color=INK, linewidth=0.4, markersize=2.5)
        axes.plot(ends, line.slope * ends + line.intercept, color=ORANGE if abs(line.z) >= TREND_Z else BLUE)
        name = found.stations.names[line.gauge] or found.stations.ids[line.gauge]
        axes.set_title(f"{literal(name[:24])}\n{line.slope:+.1f} mm a year, Z = {line.z:+.2f}", fontsize=8)
        axes.locator_params(nbins=3, integer=True)
    drawing.supylabel(_VARIABLES["total_mm"][1], fontsize=9)
    return drawing
