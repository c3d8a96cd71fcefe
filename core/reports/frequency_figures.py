"""The figures of a frequency analysis."""

from __future__ import annotations

from itertools import cycle
from typing import Any

import numpy as np
import pandas as pd
from scipy import special

from ..errors import not_none
from ..palette import BLUE, GREY, GROUP_COLOURS, INK, ORANGE
from ..progress import Progress
from ..regional.frequency import Frequency, FrequencyRegion
from ..regional.growth import CANDIDATES
from ..stats.lmoments import TITLES, LMoments, fit_lmoments
from ..stats.marginals import fit_marginal, plotting_positions
from .page import figure, legend, literal, map_axes, panel_grid

MOST_PANELS = 24

_MOST_GAUGES_ON_A_CURVE = 200
# Of plotting positions.
_BLOM_OFFSET = 0.375
_GRINGORTEN_OFFSET = 0.44
# The L-skewness and L-kurtosis of distributions that have no shape parameter.
_FIXED_POINTS = {"normal": (0, 0.1226), "Gumbel": (0.1699, 0.1504), "uniform": (0, 0), "exponential": (1 / 3, 1 / 6)}
_LINE_STYLES = ("-", "--", "-.", ":", (0, (6, 2, 1, 2, 1, 2)))
_MARKERS = "os^Dv"


def regions_map(found: Frequency) -> Any:
    """The gauges' places, in their regions' colours."""
    labelled = len(found.regions) <= MOST_PANELS
    drawing, axes = figure(7, 4.6)
    _draw_gauges(axes, found, x=found.stations.lon, y=found.stations.lat, labelled=labelled)
    map_axes(axes, found.stations.lat)
    if labelled:
        legend(drawing, "right upper")
    return drawing


def growth_curves(found: Frequency) -> Any:
    """A panel for each of the first regions, on Gumbel paper."""
    across = 2 if len(found.regions) == 4 else 3
    drawing, panels = panel_grid(min(len(found.regions), MOST_PANELS), across=across, row_height=2.7)
    for axes, region in zip(panels, found.regions):
        _draw_growth_curve(axes, found, region)
    drawing.supxlabel("Return period (years)", fontsize=9)
    drawing.supylabel("Share of the gauge's mean", fontsize=9)
    return drawing


def lmoment_diagrams(found: Frequency) -> Any:
    """L-skewness against L-CV, and L-kurtosis against L-skewness: the gauges, and the distributions' curves."""
    drawing, (left, right) = figure(9.5, 4.8, rows=1, columns=2)
    cv, skewness, kurtosis = found.table[["l_cv", "l_skewness", "l_kurtosis"]].to_numpy().T
    least_skewness = min(skewness.min(), 0)

    _draw_two_parameter_curves(left)
    _draw_gauges(left, found, x=cv, y=skewness, labelled=False)
    left.set(
        xlabel="L-CV",
        ylabel="L-skewness",
        xlim=(0, 1.3 * cv.max()),
        ylim=(least_skewness - 0.05, max(skewness.max(), 1.3 * cv.max()) + 0.05),
    )

    _draw_three_parameter_curves(right)
    _draw_gauges(right, found, x=skewness, y=kurtosis, labelled=False)
    for name, point in _FIXED_POINTS.items():
        right.plot(*point, "*", color=INK, markersize=9)
        background = {"color": "w", "alpha": 0.7, "pad": 0}
        right.annotate(name, point, xytext=(4, -11), textcoords="offset points", fontsize=8, bbox=background)
    right.set(xlabel="L-skewness", ylabel="L-kurtosis", xlim=(least_skewness - 0.08, max(skewness.max(), 0.4) + 0.08))

    for axes in (left, right):
        axes.legend(fontsize=7, frameon=False, loc="upper left")
    return drawing


def probability_plots(found: Frequency, gauges: np.ndarray, progress: Progress) -> Any:
    """A panel for each gauge at these positions: its years against the quantiles of its best distribution."""
    table = found.table
    drawing, panels = panel_grid(len(gauges))
    for axes, gauge in zip(panels, progress.over(gauges.tolist())):
        family = table.best_ppcc[gauge]
        _draw_probability_plot(axes, np.sort(found.samples[gauge]), family)
        name = found.stations.names[gauge] or found.stations.ids[gauge]
        ppcc = table[f"ppcc_{family}"][gauge]
        axes.set_title(literal(f"{name[:24]}\n{family}, r = {ppcc:.3f}"), fontsize=8)
    drawing.supxlabel("Fitted quantile (mm)", fontsize=9)
    drawing.supylabel("Observed (mm)", fontsize=9)
    return drawing


def _gumbel_variate(chance: np.ndarray) -> np.ndarray:
    return -np.log(-np.log(chance))


def _draw_gauges(axes: Any, found: Frequency, *, x: np.ndarray, y: np.ndarray, labelled: bool) -> None:
    for region, colour, marker in zip(found.regions, cycle(GROUP_COLOURS), cycle(_MARKERS)):
        label = literal(f"Region {region.name}") if labelled else None
        members = region.gauges
        axes.plot(x[members], y[members], linestyle="", markersize=4, label=label, color=colour, marker=marker)


def _draw_growth_curve(axes: Any, found: Frequency, region: FrequencyRegion) -> None:
    for gauge in region.gauges[:_MOST_GAUGES_ON_A_CURVE]:
        sample = found.samples[gauge]
        variates = _gumbel_variate(plotting_positions(len(sample), _GRINGORTEN_OFFSET))
        axes.plot(variates, np.sort(sample) / sample.mean(), ".", color=GREY, markersize=2, alpha=0.6)
    chances = special.ndtr(np.linspace(-2.4, 3.1, 80))
    axes.plot(_gumbel_variate(chances), region.curve.quantile(chances).clip(0), color=BLUE)

    rows = found.table.iloc[region.gauges].query("rainless_share == 0")  # the others' levels lie off the curve
    low = _median_bounds(rows, found.periods, "low")
    high = _median_bounds(rows, found.periods, "high")
    axes.vlines(_gumbel_variate(1 - 1 / np.array(found.periods)), low, high, color=ORANGE, linewidth=1.2)

    marked_periods = np.array([2, 10, 100, 1000])
    axes.set_xticks(_gumbel_variate(1 - 1 / marked_periods), marked_periods)
    axes.set_title(literal(f"Region {region.name[:20]}: {region.curve.family}"), fontsize=9)


def _median_bounds(rows: pd.DataFrame, periods: tuple[float, ...], end: str) -> list[float]:
    """For each period, the gauges' median "low" or "high" bound, as a share of their means."""
    return [(rows[f"wet_{period:g}_{end}_mm"] / rows.mean_mm).median() for period in periods]


def _draw_two_parameter_curves(axes: Any) -> None:
    ratios = np.linspace(0.01, 0.85, 36)
    gamma = [fit_lmoments("gam", LMoments(mean=1, l_scale=l_cv)).ratios() for l_cv in ratios]
    # A lognormal's L-CV is erf(sigma / 2), and its generalized normal's shape k is -sigma.
    lognormal_cvs = []
    for l_skewness in ratios:
        _, _, k = fit_lmoments("gno", LMoments(mean=1, l_scale=1, l_skewness=l_skewness)).parameters
        lognormal_cvs.append(special.erf(-k / 2))

    style = {"color": GREY, "linewidth": 1}
    axes.plot([each.l_cv for each in gamma], [each.l_skewness for each in gamma], "-", label="gamma", **style)
    axes.plot(lognormal_cvs, ratios, "--", label="lognormal", **style)


def _draw_three_parameter_curves(axes: Any) -> None:
    # The L-kurtosis does not depend on the mean or the L-scale.
    moments = [LMoments(mean=1, l_scale=0.2, l_skewness=l_skewness) for l_skewness in np.linspace(-0.35, 0.85, 36)]
    for family, line_style in zip(CANDIDATES, _LINE_STYLES):
        curve = pd.DataFrame([fit_lmoments(family, each).ratios() for each in moments])
        axes.plot(
            curve.l_skewness, curve.l_kurtosis, color=GREY, linestyle=line_style, linewidth=1, label=TITLES[family]
        )


def _draw_probability_plot(axes: Any, ordered: np.ndarray, family: str) -> None:
    marginal = not_none(fit_marginal(family, ordered))
    offset = _GRINGORTEN_OFFSET if family == "gumbel" else _BLOM_OFFSET
    expected = marginal.rain(special.ndtri(plotting_positions(len(ordered), offset)))
    # The chance of the i-th of n ordered values follows a beta distribution with the parameters i and n + 1 - i.
    ranks = np.arange(1, len(ordered) + 1)
    low = marginal.rain(special.ndtri(special.betaincinv(ranks, ranks[::-1], 0.05)))
    high = marginal.rain(special.ndtri(special.betaincinv(ranks, ranks[::-1], 0.95)))
    axes.fill_between(expected, low, high, color=BLUE, alpha=0.15, linewidth=0)
    axes.plot(expected, expected, color=BLUE, linewidth=0.8)
    axes.plot(expected, ordered, ".", color=INK, markersize=3)
