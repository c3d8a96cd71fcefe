"""One gauge at a glance: its record and gaps, seasonal cycle, regimes and forecast."""

from __future__ import annotations

import textwrap
from typing import Any

import numpy as np
import pandas as pd

from ..aggregate import Completeness
from ..annual.model import fit_annual
from ..errors import InputError
from ..network import Network
from ..palette import BLUE, GREY, INK, ORANGE
from ..shifts.analysis import find_shifts
from ..shifts.series import yearly_series
from .daily import label_months
from .page import figure, literal
from .shifts import draw_steps

_YEARS_AHEAD, _YEARS_BEHIND = 3, 25
_LENIENT = Completeness(3)
_IN_WORDS = {
    "total": "the annual total",
    "p01": "the chance of rain after a dry day",
    "p11": "the chance of rain after a wet day",
    "shape": "the shape of wet-day depths",
    "scale": "the scale of wet-day depths",
}


def _record(axes: Any, network: Network) -> str:
    rule = network.rule
    totals = network if network.step == "annual" else network.monthly_totals(completeness=_LENIENT)
    rain, size = totals.values[:, 0], 1 if network.step == "annual" else 12
    if not len(seen := np.flatnonzero(~np.isnan(rain))):
        raise InputError("No month is complete.")
    edges = (rule.year_of(totals.dates[0]) + np.arange(len(rain) + 1) / size - 0.5)[seen[0] : seen[-1] + 2]
    rain = rain[seen[0] : seen[-1] + 1]
    axes.stairs(np.nan_to_num(rain), edges, fill=True, color=BLUE)
    axes.stairs(np.isnan(rain) * max(np.nanmax(rain), 1), edges, fill=True, color=ORANGE, alpha=0.25, linewidth=0)
    axes.set(ylabel=f"mm a {'year' if size == 1 else 'month'}", xlim=edges[[0, -1]])
    axes.xaxis.get_major_locator().set_params(integer=True)
    return f"Record, with gaps in orange ({np.isnan(rain).mean():.0%})" if np.isnan(rain).any() else "Record: no gaps"


def _seasons(axes: Any, network: Network) -> str:
    months = pd.DataFrame(network.monthly_totals(completeness=_LENIENT).values.reshape(-1, 12))
    axes.bar(range(12), months.mean(), color=BLUE, alpha=0.75)
    axes.vlines(range(12), months.quantile(0.1), months.quantile(0.9), color=INK, linewidth=0.8)
    label_months(axes, network.rule)
    axes.set_ylabel("mm")
    return "Seasonal cycle: mean, and 10 to 90%"


def _regimes(axes: Any, network: Network) -> str:
    found = find_shifts(yearly_series(network, completeness=_LENIENT))
    standing = found.table[found.table.significant == 1].sort_values("p_value")
    variable = standing.variable.iloc[0] if len(standing) else found.tested.variable.iloc[0]
    draw_steps(axes, found, 0, variable, "year")
    key = "Blue: significant in this gauge alone; a map of many asks for more. Grey: raw."
    axes.set_xlabel(key, fontsize=6.5, color=GREY)
    years = ", ".join(map(str, sorted(standing.year[standing.variable == variable])))
    return (
        f"Regimes: {_IN_WORDS.get(variable, variable)} shifts in {years}" if years else "Regimes: no significant shift"
    )


def _fan(axes: Any, network: Network) -> str:
    totals = network.annual_totals(completeness=_LENIENT)
    forecast = fit_annual(totals).forecast(_YEARS_AHEAD, 2000, 0)
    low, lower, middle, upper, high = np.percentile(forecast.members[..., 0], [5, 25, 50, 75, 95], axis=0)
    recent, edges = (
        totals.years >= forecast.years[0] - _YEARS_BEHIND,
        np.append(forecast.years, forecast.years[-1] + 1) - 0.5,
    )
    axes.plot(totals.years[recent], totals.values[recent, 0], ".-", color=INK, linewidth=0.8)
    axes.axhline(forecast.model.prepared.normals[0], color=GREY, linewidth=0.8, linestyle="--")
    for bottom, top in ((low, high), (lower, upper)):
        axes.stairs(top, edges, baseline=bottom, fill=True, color=BLUE, alpha=0.25, linewidth=0)
    axes.stairs(middle, edges, baseline=None, color=BLUE)
    axes.set(ylabel="mm a year", ylim=(0, None))
    axes.xaxis.get_major_locator().set_params(integer=True)
    return f"Forecast for {forecast.years[0]}: {low[0]:,.0f} to {high[0]:,.0f} mm (90%)"


def gauge_figure(network: Network) -> Any:
    """Of a network of one gauge, from its own record alone. A month may lack three days."""
    drawing, panels = figure(4.8, 8, 4)
    height = network.stations.elevation[0]
    drawing.suptitle(literal(network.stations.title(0)) + f"\n{height:,.0f} m" * bool(np.isfinite(height)), fontsize=10)
    for axes, name, draw in zip(
        panels, ("Record", "Seasonal cycle", "Regimes", "Forecast"), (_record, _seasons, _regimes, _fan)
    ):
        try:
            name = draw(axes, network)
        except InputError as error:
            axes.set_axis_off()
            axes.text(
                0.5,
                0.5,
                textwrap.fill(str(error).split(". ")[0].rstrip("."), 60) + ".",  # its advice is about parameters
                ha="center",
                va="center",
                fontsize=8,
                color=GREY,
                transform=axes.transAxes,
            )
        axes.set_title(textwrap.fill(name, 60), fontsize=9, loc="left")
    return drawing
