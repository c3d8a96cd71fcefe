"""The report of regime shifts."""

from __future__ import annotations

from collections.abc import Sequence
from typing import Any

import numpy as np
import pandas as pd

from ..options.shifts import GAMMA_FIT, PERIOD
from ..palette import BLUE, GREY, INK
from ..progress import Progress
from ..results import Document
from ..shifts.analysis import Shifts
from ..shifts.regimes import Regimes, regimes_note
from ..stations import Stations
from .page import GAUGE_COLUMNS, Page, figure, legend, literal, panel_grid
from .shift_figure import DIRECTIONS, change_figure
from .shift_summary import pale_key

_MOST_PLOTS = 24
_MOST_IN_TIMELINE = 100  # gauges
_UNITS = {"total": " (mm)", "scale": " (mm)", "max_day": " (mm)", "intensity": " (mm)", "dry_spell": " (days)"}

# Each field's title and format.
_SHIFT_COLUMNS = GAUGE_COLUMNS | {
    "variable": ("Variable", ""),
    "period": ("Period", ""),
    "year": ("From", "d"),
    "mean_before": ("Before", ",.4g"),
    "mean_after": ("After", ",.4g"),
    "change_percent": ("Change (%)", "+.0f"),
    "rsi": ("RSI", ".2f"),
    "p_value": ("p", ".2g"),
    "scope": ("Scope", ""),
    "form": ("Form", ""),
    "provisional": ("", ""),
}
_SERIES_COLUMNS = {"variable": ("Variable", ""), "period": ("Period", "")}
_REGION_COLUMNS = _SERIES_COLUMNS | {
    "finding": ("Finding", ""),
    "year": ("From", "d"),
    "dates": ("90% range", ""),
    "change_percent": ("Change (%)", "+.0f"),
    "step_chance": ("Chance of a step", ".0%"),
    "p_value": ("p", ".2g"),
    "gauges_sharing": ("Gauges that share it", ",d"),
    "gauges_seeing": ("Of", ",d"),
}
_MISSED_COLUMNS = _SERIES_COLUMNS | {
    "years": ("Years of the region", "d"),
    "detectable_percent": ("Step in the region (%)", ".0f"),
    "gauge_detectable_percent": ("Step at the typical gauge alone (%)", ".0f"),
}
_FINDINGS = {"step": "Step", "trend": "Trend", "unclear": "Step or trend"}
_REGIME_COLUMNS = GAUGE_COLUMNS | {"status": ("Status", ""), "regime_starts": ("New regimes start in", "")}


def shift_report(
    found: Shifts,
    regimes: Regimes,
    *,
    gauges: pd.DataFrame,
    region: pd.DataFrame,
    notes: Sequence[str],
    progress: Progress,
) -> Document:
    """The page of a map of regime shifts: the region, and the gauges against chance, through time and as published.

    `gauges` and `region` are the tables of OUTPUT and REGION_CHANGES. The first of the `notes` leads the page.
    """
    summary, *other_notes = notes
    shifts = _named_shifts(found, gauges)
    page = Page("Regime shifts", summary, progress)
    _add_main_picture(page, found, gauges)
    page.cautions(notes)
    _add_region(page, region)
    _add_what_could_be_missed(page, region)
    _add_chance(page, found)
    _add_timeline(page, found, regimes, gauges)
    if shifts.significant.any():
        page.table(shifts[shifts.significant == 1], _SHIFT_COLUMNS, "The significant shifts at each gauge")
    page.table(gauges, _REGIME_COLUMNS, "Each gauge's joint regimes")
    _add_step_plots(page, found, progress)
    _add_raw_shifts(page, shifts, gauges, variables=found.tested.variable.unique())
    page.log(other_notes)
    return page.document()


def draw_steps(axes: Any, found: Shifts, gauge: int, variable: str, period: str) -> None:
    """Plot one series, with the means of its regimes by STARS (grey) and of its significant ones (blue)."""
    years = found.series.years
    values = found.series.values[variable, period][:, gauge]
    observed = ~np.isnan(values)
    table = found.table
    shifts = table[(table.gauge == gauge) & (table.variable == variable) & (table.period == period)]

    def draw_means(starts: pd.Series, colour: str, width: float) -> None:
        edges = np.array([years[observed][0], *starts, years[observed][-1] + 1])
        means = [values[observed & (years >= first) & (years < end)].mean() for first, end in zip(edges, edges[1:])]
        axes.stairs(means, edges - 0.5, baseline=None, color=colour, linewidth=width, zorder=3)

    axes.plot(years, values, ".-", color=INK, linewidth=0.4, markersize=2.5)
    draw_means(shifts.year[shifts.rsi.notna()], GREY, width=1.2)
    draw_means(shifts.year[shifts.significant == 1], BLUE, width=2)
    label = variable + _UNITS.get(variable, "")
    axes.set_ylabel(label if period == "year" else f"{label}, {period}")


def _named_shifts(found: Shifts, gauges: pd.DataFrame) -> pd.DataFrame:
    """The table of shifts as it is printed, with each gauge's id and name."""
    table = found.table
    names = {field: gauges[field].to_numpy()[table.gauge] for field in GAUGE_COLUMNS}
    return table.assign(**names, provisional=np.where(table.provisional, "provisional", ""))


def _short_name(stations: Stations, gauge: int, characters: int) -> str:
    return literal((stations.names[gauge] or stations.ids[gauge])[:characters])


def _add_main_picture(page: Page, found: Shifts, gauges: pd.DataFrame) -> None:
    caption = f"A solid or hollow triangle is a gauge's clearest significant shift, in any variable. {pale_key(found)}"
    if found.leading is not None:
        caption += " On the right is the region's series, with its best step and its best line."
    page.figure(change_figure(found, gauges), caption)


def _add_region(page: Page, region: pd.DataFrame) -> None:
    if region.empty:
        return
    significant = region.significant == 1
    finding = region.form.map(_FINDINGS).where(significant, "No change found")
    dates = region.earliest_year.astype(str) + " to " + region.latest_year.astype(str)
    shown = region.assign(
        finding=finding.where(region.provisional.fillna(0) == 0, finding.astype(str) + ", provisional"),
        dates=dates.where(significant),
    )
    page.heading("The region as a whole")
    page.table(shown, _REGION_COLUMNS)
    page.text(
        "The gauges are joined into one series, and a change must stand without any one of them. The p-value allows "
        "for the other series. The chance of a step is that against a steady trend; from 25% to 75% the data cannot "
        "tell. The change compares the years after with those before, at the median gauge."
    )


def _add_what_could_be_missed(page: Page, region: pd.DataFrame) -> None:
    if region.empty:
        return
    page.heading("What could have been missed")
    page.text(
        "A step of this size in the middle of the record is found four times in five. A smaller one, or one near an "
        "end, may well be there unseen."
    )
    page.table(region.drop_duplicates(["variable", "period"]), _MISSED_COLUMNS)


def _add_chance(page: Page, found: Shifts) -> None:
    table = found.table
    tested = found.tested
    level = found.level
    significant = len(
        table[(table.significant == 1) & (table.regional == 0)].drop_duplicates(["gauge", "variable", "period"])
    )
    columns = {"what": (f"Of {len(tested):,} series", ""), "found": ("Found", ",d"), "chance": ("By chance", ",.1f")}
    rows = [
        (f"Raw STARS shifts (cut-off {found.cutoff} years, level {level:g})", table.rsi.count(), found.raw_by_chance),
        (f"Series with a calibrated p-value under {level:g}", (tested.p_value <= level).sum(), level * len(tested)),
        (
            "Series with a shift of their own, once false discoveries are controlled",
            significant,
            level * max(significant, 1),
        ),
    ]
    page.heading("Change or chance, gauge by gauge")
    page.table(pd.DataFrame(rows, columns=list(columns)), columns)
    page.text(
        "A shift says that the record changed, not why. One that a gauge has alone points to a move, a new "
        "instrument or a new observer; one that its neighbours share points to the climate, or to a change across "
        "the network."
    )


def _add_timeline(page: Page, found: Shifts, regimes: Regimes, gauges: pd.DataFrame) -> None:
    clearest = np.argsort(gauges.p_value.fillna(np.inf).to_numpy(), kind="stable")[:_MOST_IN_TIMELINE]
    north_to_south = clearest[np.argsort(-found.series.stations.lat[clearest], kind="stable")]
    caption = (
        "Significant shifts, with the gauges from north to south. Grey years have data; a dashed line starts a "
        "regime of the network."
    )
    if len(clearest) < len(gauges):
        caption += f" These are {len(clearest)} of the gauges, those with the clearest shifts first."
    page.heading("Timeline")
    page.text(regimes_note(regimes))
    page.figure(_timeline_figure(found, regimes, north_to_south), caption)


def _timeline_figure(found: Shifts, regimes: Regimes, shown: np.ndarray) -> Any:
    """A row for each of the gauges `shown`, from the top down, with its years of data and its significant shifts."""
    series = found.series
    drawing, axes = figure(9, 1.1 + 0.14 * len(shown))
    has_data = np.any([~np.isnan(values[:, shown]) for values in series.values.values()], axis=0)
    year_edges = np.append(series.years, series.years[-1] + 1) - 0.5
    row_edges = np.arange(len(shown) + 1) - 0.5
    # With the scale running to 6, a year with data is a light grey.
    axes.pcolormesh(year_edges, row_edges, has_data.T, cmap="Greys", vmin=0, vmax=6, edgecolors="w", linewidth=0.2)

    table = found.table
    shifts = table[(table.significant == 1) & table.gauge.isin(shown)]
    shifts = shifts.assign(row=pd.Index(shown).get_indexer(shifts.gauge))
    for direction, (marker, colour) in DIRECTIONS.items():
        for local in (False, True):
            chosen = shifts[(shifts.direction == direction) & ((shifts.scope == "local") == local)]
            axes.plot(
                chosen.year,
                chosen.row,
                marker,
                color=colour,
                markerfacecolor="w" if local else colour,
                markersize=5.5,
                label=f"{direction}, at this gauge alone" if local else direction,
            )
    for year in regimes.network:
        axes.axvline(year - 0.5, color=INK, linewidth=0.8, linestyle="--")

    axes.set_yticks(range(len(shown)), [_short_name(series.stations, gauge, 28) for gauge in shown], fontsize=7)
    axes.set_ylim(len(shown) - 0.5, -0.5)
    axes.xaxis.get_major_locator().set_params(integer=True)
    legend(drawing, "upper center", ncols=4)
    return drawing


def _add_step_plots(page: Page, found: Shifts, progress: Progress) -> None:
    clearest = list(found.tested.sort_values("p_value", kind="stable").head(_MOST_PLOTS).itertuples())
    drawing, panels = panel_grid(len(clearest), across=3, row_height=1.9)
    for axes, test in zip(panels, progress.over(clearest)):
        draw_steps(axes, found, gauge=test.gauge, variable=test.variable, period=test.period)
        axes.set_title(_short_name(found.series.stations, test.gauge, 32), fontsize=8)
    page.heading("Step plots")
    page.figure(
        drawing,
        "The series with the smallest p-values, with the regime means of STARS (grey) and those that stand (blue).",
    )


def _add_raw_shifts(page: Page, shifts: pd.DataFrame, gauges: pd.DataFrame, variables: Sequence[str]) -> None:
    raw = shifts.dropna(subset=["rsi"])
    count_columns = {f"raw_{variable}": (variable, "d") for variable in variables}
    with_own_means = raw.assign(mean_before=raw.stars_before, mean_after=raw.stars_after).drop(columns="change_percent")
    page.heading("As published")
    page.text(
        "The raw STARS shifts are counted and listed at the end. Most are noise. Ghahraman and Amini test each "
        "month by itself, and fit their yearly gammas "
        f"by Thom's formula: {PERIOD}=month and {GAMMA_FIT}=thom do the same."
    )
    page.table(gauges, GAUGE_COLUMNS | count_columns, "The number of raw STARS shifts, by gauge and variable")
    page.table(with_own_means, _SHIFT_COLUMNS, "Every raw STARS shift, with its regime means")
