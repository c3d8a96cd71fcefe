"""The report of regime shifts."""

from __future__ import annotations

from collections.abc import Sequence
from typing import Any

import numpy as np
import pandas as pd

from ..palette import BLUE, GREY, INK, ORANGE
from ..progress import Progress
from ..results import Document
from ..shifts.analysis import Shifts
from ..shifts.regimes import Regimes
from .page import GAUGE_COLUMNS, Page, figure, legend, literal, panel_grid

_MOST_PLOTS, _MOST_IN_A_TIMELINE = 24, 100
_DIRECTIONS = {"up": ("^", BLUE), "down": ("v", ORANGE)}
_UNITS = {"total": " (mm)", "scale": " (mm)", "max_day": " (mm)", "dry_spell": " (days)"}


def draw_steps(axes: Any, found: Shifts, gauge: int, variable: str, period: str) -> None:
    """One series, with the regime means of STARS (grey) and the significant ones (blue)."""
    years, values, table = found.series.years, found.series.values[variable, period][:, gauge], found.table
    rows, seen = (
        table[(table.gauge == gauge) & (table.variable == variable) & (table.period == period)],
        ~np.isnan(values),
    )
    axes.plot(years, values, ".-", color=INK, linewidth=0.4, markersize=2.5)
    for starts, colour, width in (
        (rows.year[rows.rsi.notna()], GREY, 1.2),
        (rows.year[rows.significant == 1], BLUE, 2),
    ):
        edges = np.array([years[seen][0], *starts, years[seen][-1] + 1])
        means = [values[seen & (years >= first) & (years < end)].mean() for first, end in zip(edges, edges[1:])]
        axes.stairs(means, edges - 0.5, baseline=None, color=colour, linewidth=width, zorder=3)
    axes.set_ylabel(f"{variable}{_UNITS.get(variable, '')}" + f", {period}" * (period != "year"))


def _timeline(found: Shifts, regimes: Regimes, shown: np.ndarray) -> Any:
    series, stations = found.series, found.series.stations
    drawing, axes = figure(9, 1.1 + 0.14 * len(shown))
    seen = np.any([~np.isnan(values[:, shown]) for values in series.values.values()], axis=0)
    across = np.append(series.years, series.years[-1] + 1) - 0.5
    axes.pcolormesh(
        across, np.arange(len(shown) + 1) - 0.5, seen.T, cmap="Greys", vmin=0, vmax=6, edgecolors="w", linewidth=0.2
    )
    rows = found.table[(found.table.significant == 1) & found.table.gauge.isin(shown)]
    line = pd.Index(shown).get_indexer(rows.gauge)
    for direction, (marker, colour) in _DIRECTIONS.items():
        for local, face in ((False, colour), (True, "w")):
            chosen = ((rows.direction == direction) & ((rows.scope == "local") == local)).to_numpy()
            label = direction + ", at this gauge alone" * local
            axes.plot(
                rows.year[chosen], line[chosen], marker, color=colour, markerfacecolor=face, markersize=5.5, label=label
            )
    for year in regimes.network:
        axes.axvline(year - 0.5, color=INK, linewidth=0.8, linestyle="--")
    axes.set_yticks(
        range(len(shown)), [literal((stations.names[at] or stations.ids[at])[:28]) for at in shown], fontsize=7
    )
    axes.set_ylim(len(shown) - 0.5, -0.5)
    axes.xaxis.get_major_locator().set_params(integer=True)
    legend(drawing, "upper center", ncols=4)
    return drawing


def _add_chance(page: Page, found: Shifts) -> None:
    table, tested, level = found.table, found.tested, found.level
    changed = len(table[table.significant == 1].drop_duplicates(["gauge", "variable", "period"]))
    rows = [
        (f"Raw STARS shifts (cut-off {found.cutoff} years, level {level:g})", table.rsi.count(), found.raw_by_chance),
        (f"Series with a calibrated p-value under {level:g}", (tested.p_value <= level).sum(), level * len(tested)),
        ("Series that stand once false discoveries are controlled", changed, level * max(changed, 1)),
    ]
    columns = {"what": (f"Of {len(tested):,} series", ""), "found": ("Found", ",d"), "chance": ("By chance", ",.1f")}
    page.heading("Change or chance")
    page.table(pd.DataFrame(rows, columns=list(columns)), columns)
    page.text(
        "A shift says that the record changed, not why. One that a gauge has alone points to a move, a new "
        "instrument or a new observer; one that its neighbours share points to the climate, or to a change across "
        "the network. A slow trend shows as a step too."
    )


def shift_report(
    found: Shifts, regimes: Regimes, gauges: pd.DataFrame, notes: Sequence[str], progress: Progress
) -> Document:
    page, stations = Page("Regime shifts", notes[0], progress), found.series.stations
    page.cautions(notes)
    _add_chance(page, found)
    page.heading("Timeline")
    page.text(notes[2])
    shown = np.argsort(gauges.p_value.fillna(2).to_numpy(), kind="stable")[:_MOST_IN_A_TIMELINE]
    cut = f" These are {len(shown)} of the gauges, those with the clearest shifts first." * (len(gauges) > len(shown))
    page.figure(
        _timeline(found, regimes, shown[np.argsort(-stations.lat[shown], kind="stable")]),
        "Significant shifts, with the gauges from north to south. Grey years have data; a dashed line starts a "
        f"regime of the network.{cut}",
    )
    table = found.table.assign(**{name: gauges[name].to_numpy()[found.table.gauge] for name in GAUGE_COLUMNS})
    table["provisional"] = np.where(table.provisional, "provisional", "")
    columns = GAUGE_COLUMNS | {"variable": ("Variable", ""), "period": ("Period", ""), "year": ("From", "d")}
    columns |= {
        "mean_before": ("Before", ",.4g"),
        "mean_after": ("After", ",.4g"),
        "change_percent": ("Change (%)", "+.0f"),
    }
    columns |= {"rsi": ("RSI", ".2f"), "p_value": ("p", ".2g"), "scope": ("Scope", ""), "provisional": ("", "")}
    if table.significant.any():
        page.table(table[table.significant == 1], columns, "The significant shifts")
    page.table(
        gauges,
        GAUGE_COLUMNS | {"status": ("Status", ""), "regime_starts": ("New regimes start in", "")},
        "Each gauge's joint regimes",
    )
    page.heading("Step plots")
    clearest = list(found.tested.sort_values("p_value", kind="stable").head(_MOST_PLOTS).itertuples())
    drawing, panels = panel_grid(len(clearest), 3, 1.9)
    for axes, row in zip(panels, progress.over(clearest)):
        draw_steps(axes, found, row.gauge, row.variable, row.period)
        axes.set_title(literal((stations.names[row.gauge] or stations.ids[row.gauge])[:32]), fontsize=8)
    page.figure(
        drawing,
        "The series with the smallest p-values, with the regime means of STARS (grey) and those that stand (blue).",
    )
    page.heading("As published")
    raw, variables = table.dropna(subset="rsi"), found.tested.variable.unique()
    counts = {name: np.bincount(raw.gauge[raw.variable == name], minlength=len(gauges)) for name in variables}
    page.text("The raw STARS shifts. Most are noise.")
    page.table(
        gauges.assign(**counts),
        GAUGE_COLUMNS | {name: (name, "d") for name in variables},
        "Counts by gauge and variable",
    )
    page.table(
        raw.assign(mean_before=raw.stars_before, mean_after=raw.stars_after).drop(columns="change_percent"),
        columns,
        "Every raw shift, with its regime means",
    )
    page.log(notes[1:])
    return page.document()
