"""The report of a frequency analysis."""

from __future__ import annotations

from collections.abc import Sequence
from typing import Any

import numpy as np
import pandas as pd
from scipy import special

from ..annual.marginals import FAMILIES, fit_margin
from ..messages import counted
from ..palette import BLUE, GREY, GROUP_COLOURS, INK, ORANGE
from ..progress import Progress
from ..regional.frequency import Frequency, FrequencyRegion
from ..regional.growth import CANDIDATES
from ..results import Document
from ..stats.lmoments import TITLES, fit_lmoments
from .daily import spanned
from .page import GAUGE_COLUMNS, Page, figure, legend, literal, map_axes, panel_grid

_MOST_PLOTS = 24
_POINTS = {"normal": (0, 0.1226), "Gumbel": (0.1699, 0.1504), "uniform": (0, 0), "exponential": (1 / 3, 1 / 6)}
_LINES = ("-", "--", "-.", ":", (0, (6, 2, 1, 2, 1, 2)))
_MARKERS = "os^Dv"


def _positions(count: int, offset: float = 0.375) -> np.ndarray:
    return (np.arange(1, count + 1) - offset) / (count + 1 - 2 * offset)


def _probability_plots(found: Frequency, gauges: np.ndarray, progress: Progress) -> Any:
    drawing, panels = panel_grid(len(gauges))
    for axes, at in zip(panels, progress.over(gauges.tolist())):
        sample, family = np.sort(found.samples[at]), found.table.best_ppcc[at]
        margin, ranks = fit_margin(family, sample), np.arange(1, len(sample) + 1)
        assert margin is not None
        expected = margin.rain(special.ndtri(_positions(len(sample), 0.44 if family == "gumbel" else 0.375)))
        # The chance of the i-th of n ordered values follows a beta distribution.
        band = (margin.rain(special.ndtri(special.betaincinv(ranks, ranks[::-1], end))) for end in (0.05, 0.95))
        axes.fill_between(expected, *band, color=BLUE, alpha=0.15, linewidth=0)
        axes.plot(expected, expected, color=BLUE, linewidth=0.8)
        axes.plot(expected, sample, ".", color=INK, markersize=3)
        score = found.table[f"ppcc_{family}"][at]
        axes.set_title(
            literal(f"{(found.stations.names[at] or found.stations.ids[at])[:24]}\n{family}, r = {score:.3f}"),
            fontsize=8,
        )
    drawing.supxlabel("Fitted quantile (mm)", fontsize=9)
    drawing.supylabel("Observed (mm)", fontsize=9)
    return drawing


def _region_dots(axes: Any, found: Frequency, x: np.ndarray, y: np.ndarray, labelled: bool) -> None:
    for at, region in enumerate(found.regions):
        style = {"color": GROUP_COLOURS[at % len(GROUP_COLOURS)], "marker": _MARKERS[at % len(_MARKERS)]}
        label = literal(f"Region {region.name}") if labelled else None
        axes.plot(x[region.gauges], y[region.gauges], linestyle="", markersize=4, label=label, **style)


def _diagrams(found: Frequency) -> Any:
    drawing, (left, right) = figure(9.5, 4.8, 1, 2)
    cv, skew, kurtosis = found.table[["l_cv", "l_skewness", "l_kurtosis"]].to_numpy().T
    spreads, skews = np.linspace(0.01, 0.85, 36), np.linspace(-0.35, 0.85, 36)
    gamma = np.array([fit_lmoments("gam", [1, each, 0, 0, 0]).ratios()[:2] for each in spreads])
    # A lognormal's L-CV is erf(sigma / 2), and its generalized normal's shape is -sigma.
    lognormal = [(special.erf(-fit_lmoments("gno", [1, 1, each, 0, 0]).parameters[2] / 2), each) for each in spreads]
    for curve, name, line in zip((gamma, np.array(lognormal)), ("gamma", "lognormal"), _LINES):
        left.plot(*curve.T, color=GREY, linestyle=line, linewidth=1, label=name)
    for family, line in zip(CANDIDATES, _LINES):
        curve = np.array([fit_lmoments(family, [1, 0.2, each, 0, 0]).ratios()[1:] for each in skews])
        right.plot(*curve.T, color=GREY, linestyle=line, linewidth=1, label=TITLES[family])
    _region_dots(left, found, cv, skew, False)
    _region_dots(right, found, skew, kurtosis, False)
    for name, point in _POINTS.items():
        right.plot(*point, "*", color=INK, markersize=9)
        right.annotate(
            name,
            point,
            xytext=(4, -11),
            textcoords="offset points",
            fontsize=8,
            bbox={"color": "w", "alpha": 0.7, "pad": 0},
        )
    left.set(
        xlabel="L-CV",
        ylabel="L-skewness",
        xlim=(0, 1.3 * cv.max()),
        ylim=(min(skew.min(), 0) - 0.05, max(skew.max(), 1.3 * cv.max()) + 0.05),
    )
    right.set(xlabel="L-skewness", ylabel="L-kurtosis", xlim=(min(skew.min(), 0) - 0.08, max(skew.max(), 0.4) + 0.08))
    for axes in (left, right):
        axes.legend(fontsize=7, frameon=False, loc="upper left")
    return drawing


def _growth_curve(axes: Any, found: Frequency, region: FrequencyRegion) -> None:
    def reduced(chance: np.ndarray) -> np.ndarray:
        return -np.log(-np.log(chance))

    for sample in (found.samples[at] for at in region.gauges[:200]):
        axes.plot(
            reduced(_positions(len(sample), 0.44)),
            np.sort(sample) / sample.mean(),
            ".",
            color=GREY,
            markersize=2,
            alpha=0.6,
        )
    chances, ticks = special.ndtr(np.linspace(-2.4, 3.1, 80)), np.array([2, 10, 100, 1000])
    axes.plot(reduced(chances), region.curve.quantile(chances).clip(0), color=BLUE)
    rows = found.table.iloc[region.gauges].query("rainless_share == 0")  # the others' levels lie off the curve
    bounds = (
        [(rows[f"wet_{each:g}_{end}_mm"] / rows.mean_mm).median() for each in found.periods] for end in ("low", "high")
    )
    axes.vlines(reduced(1 - 1 / np.array(found.periods)), *bounds, color=ORANGE, linewidth=1.2)
    axes.set_xticks(reduced(1 - 1 / ticks), ticks)
    axes.set_title(literal(f"Region {region.name[:20]}: {region.curve.family}"), fontsize=9)


def _add_regions(page: Page, found: Frequency) -> None:
    page.heading("Regions")
    page.text(
        "A region is homogeneous if H1 is under 1, and heterogeneous from 2. A distribution fits if its |Z| is at "
        f"most 1.64: {'; '.join(f'{name} is the {TITLES[name]}' for name in (*CANDIDATES, 'wak'))}."
    )
    rows = [
        {"name": each.name, "gauges": len(each.gauges), "verdict": each.tests.verdict, "curve": each.curve.family}
        | dict(zip(("H1", "H2", "H3"), each.tests.heterogeneity))
        | dict(zip(("L-CV", "L-skew", "L-kurt"), each.tests.regional[1:]))
        | each.tests.fit
        for each in found.regions
    ]
    columns = {"name": ("Region", ""), "gauges": ("Gauges", "d")}
    columns |= {name: (name, ".3f") for name in ("L-CV", "L-skew", "L-kurt")}
    columns |= {name: (name, ".1f") for name in ("H1", "H2", "H3")} | {"verdict": ("Verdict", "")}
    columns |= {name: (f"Z {name}", ".1f") for name in CANDIDATES} | {"curve": ("Used", "")}
    page.table(pd.DataFrame(rows), columns)
    if len(found.regions) > 1 and found.stations.located.any():
        drawing, axes = figure(7, 4.6)
        _region_dots(axes, found, found.stations.lon, found.stations.lat, len(found.regions) <= _MOST_PLOTS)
        map_axes(axes, found.stations.lat)
        if len(found.regions) <= _MOST_PLOTS:
            legend(drawing, "right upper")
        page.figure(drawing, "The gauges of each region.")
    drawing, panels = panel_grid(min(len(found.regions), _MOST_PLOTS), 2 if len(found.regions) == 4 else 3, 2.7)
    for axes, region in zip(panels, found.regions):
        _growth_curve(axes, found, region)
    drawing.supxlabel("Return period (years)", fontsize=9)
    drawing.supylabel("Share of the gauge's mean", fontsize=9)
    page.figure(drawing, "Growth curves (blue), the gauges' years (grey), and a typical gauge's 90% bounds (orange).")


def frequency_report(
    found: Frequency, title: str, table: pd.DataFrame, notes: Sequence[str], progress: Progress
) -> Document:
    levels = table[f"wet_{found.periods[-1]:g}_mm"]
    page = Page(
        f"Frequency of the {title}",
        f"{counted(len(table), 'gauge')} in {counted(len(found.regions), 'region')}. The {found.periods[-1]:g}-year "
        f"level {spanned(levels)}.",
        progress,
    )
    page.cautions(notes)
    _add_regions(page, found)
    columns = GAUGE_COLUMNS | {"region": ("Region", ""), "years": ("Years", "d"), "mean_mm": ("Mean", ",.0f")}
    if table.rainless_share.any():
        columns["rainless_share"] = ("Rainless years, set apart", ".0%")
    for kind in ("wet", "dry") if "dry_" in " ".join(table.columns) else ("wet",):
        texts = {
            f"{kind} {period:g}": [
                f"{level:,.0f} ({low:,.0f}–{high:,.0f})" if np.isfinite(level) else None
                for level, low, high in table[
                    [f"{kind}_{period:g}{end}_mm" for end in ("", "_low", "_high")]
                ].to_numpy()
            ]
            for period in found.periods
        }
        shown = {name: (f"{name.split()[1]} years", "") for name in texts}
        page.table(table.assign(**texts), columns | shown, f"{kind.capitalize()} return levels (mm), with 90% bounds")
    page.heading("L-moment diagrams")
    page.figure(_diagrams(found), "Each gauge, in its region's colour, against the distributions' curves and points.")
    ratios = {"l_cv": ("L-CV", ".3f"), "l_skewness": ("L-skewness", ".3f"), "l_kurtosis": ("L-kurtosis", ".3f")}
    page.table(table, columns | ratios | {"discordancy": ("Discordancy", ".2f")}, "L-moments and discordancy")
    page.heading("Each gauge by itself")
    rows = [(name, table[f"ppcc_{name}"].mean(), int((table.best_ppcc == name).sum())) for name in FAMILIES]
    ranking = {"name": ("Distribution", ""), "mean": ("Mean PPCC", ".4f"), "wins": ("Gauges where it is best", "d")}
    page.table(pd.DataFrame(rows, columns=list(ranking)).sort_values("mean", ascending=False), ranking)
    scores = {f"ppcc_{name}": (name, ".4f") for name in FAMILIES} | {"ppcc_ranking": ("Ranking", "")}
    page.table(table, GAUGE_COLUMNS | scores, "Probability-plot correlation (PPCC) at every gauge")
    longest = np.sort(np.argsort(-table.years.to_numpy(), kind="stable")[:_MOST_PLOTS])
    which = f" These are the {_MOST_PLOTS} longest records; select fewer gauges to see others." * (
        len(table) > _MOST_PLOTS
    )
    page.figure(
        _probability_plots(found, longest, progress), f"The best distribution at each gauge, with 90% bands.{which}"
    )
    page.log(notes)
    return page.document()
