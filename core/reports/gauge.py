"""One gauge at a glance: its record and gaps, seasonal cycle, regimes and forecast.

Each function that draws a panel returns the panel's title.
"""

from __future__ import annotations

import textwrap
from typing import Any

import numpy as np
import pandas as pd

from ..aggregate import LENIENT
from ..annual.model import fit_annual
from ..errors import InputError
from ..language import translated
from ..messages import listing
from ..network import Network
from ..palette import BLUE, GREY, INK, ORANGE
from ..phrases import phrase
from ..shifts.analysis import find_shifts
from ..shifts.series import yearly_series
from .daily import label_months
from .page import figure, literal
from .shifts import draw_steps

_YEARS_AHEAD = 3
_YEARS_BEHIND = 25  # that are plotted before the forecast
_MEMBERS = 2000
_SEED = 0  # fixed, so that a gauge's figure is the same each time
_LINE_WIDTH = 60  # characters
_VARIABLES_IN_WORDS = {
    "total": phrase("the annual total"),
    "p01": phrase("the chance of rain after a dry day"),
    "p11": phrase("the chance of rain after a wet day"),
    "shape": phrase("the shape of wet-day depths"),
    "scale": phrase("the scale of wet-day depths"),
}


def gauge_figure(network: Network) -> Any:
    """A matplotlib figure of a network of one gauge, from its own record alone. A month may lack three days.

    A panel that the record is too short for says why instead.
    """
    panels = {
        phrase("Record"): _draw_record,
        phrase("Seasonal cycle"): _draw_seasonal_cycle,
        phrase("Regimes"): _draw_regimes,
        phrase("Forecast"): _draw_forecast,
    }
    drawing, all_axes = figure(4.8, 8, rows=len(panels))
    heading = literal(network.stations.title(0))
    elevation = network.stations.elevation[0]
    if np.isfinite(elevation):
        heading += f"\n{elevation:,.0f} m"
    drawing.suptitle(heading, fontsize=10)
    for axes, (name, draw) in zip(all_axes, panels.items()):
        try:
            title = draw(axes, network)
        except InputError as error:
            title = name
            _draw_excuse(axes, error)
        axes.set_title(_lines(title), fontsize=9, loc="left")
    return drawing


def _lines(text: str) -> str:
    return "\n".join(map(literal, textwrap.wrap(translated(text), _LINE_WIDTH)))


def _draw_excuse(axes: Any, error: InputError) -> None:
    """Only the error's first sentence: the rest is advice about options, and a panel has none."""
    first_sentence = str(error).split(". ")[0].rstrip(".")
    text = textwrap.fill(first_sentence, _LINE_WIDTH) + "."
    axes.set_axis_off()
    axes.text(0.5, 0.5, text, ha="center", va="center", fontsize=8, color=GREY, transform=axes.transAxes)


def _draw_record(axes: Any, network: Network) -> str:
    is_annual = network.step == "annual"
    totals = network if is_annual else network.monthly_totals(completeness=LENIENT)
    observed = np.flatnonzero(~np.isnan(totals.values[:, 0]))
    if len(observed) == 0:
        raise InputError("No month is complete.")
    first = observed[0]
    end = observed[-1] + 1
    rain = totals.values[first:end, 0]
    missing = np.isnan(rain)
    periods_in_a_year = 1 if is_annual else 12
    edges = network.rule.year_of(totals.dates[0]) + np.arange(first, end + 1) / periods_in_a_year - 0.5

    axes.stairs(np.nan_to_num(rain), edges, fill=True, color=BLUE)
    axes.stairs(missing * max(np.nanmax(rain), 1), edges, fill=True, color=ORANGE, alpha=0.25, linewidth=0)
    axes.set(ylabel=_lines(phrase("mm a year") if is_annual else phrase("mm a month")), xlim=(edges[0], edges[-1]))
    axes.xaxis.get_major_locator().set_params(integer=True)
    if not missing.any():
        return phrase("Record: no gaps")
    return phrase("Record, with gaps in orange ({share:.0%})", share=missing.mean())


def _draw_seasonal_cycle(axes: Any, network: Network) -> str:
    by_year_and_month = pd.DataFrame(network.monthly_totals(completeness=LENIENT).values.reshape(-1, 12))
    axes.bar(range(12), by_year_and_month.mean(), color=BLUE, alpha=0.75)
    axes.vlines(range(12), by_year_and_month.quantile(0.1), by_year_and_month.quantile(0.9), color=INK, linewidth=0.8)
    label_months(axes, network.rule)
    axes.set_ylabel(_lines(phrase("mm")))
    return phrase("Seasonal cycle: mean, and 10 to 90%")


def _draw_regimes(axes: Any, network: Network) -> str:
    """The variable with the clearest significant shift, or else the first that was tested."""
    found = find_shifts(yearly_series(network, completeness=LENIENT))
    table = found.table
    significant = table[table.significant == 1].sort_values("p_value")
    variable = (found.tested if significant.empty else significant).variable.iloc[0]
    draw_steps(axes, found, gauge=0, variable=variable, period="year")
    key = phrase("Blue: significant in this gauge alone; a map of many asks for more. Grey: raw.")
    axes.set_xlabel(literal(translated(key)), fontsize=6.5, color=GREY)
    if significant.empty:
        return phrase("Regimes: no significant shift")
    years = sorted(significant.year[significant.variable == variable])
    return phrase("Regimes: {variable} shifts in {years}", variable=_VARIABLES_IN_WORDS[variable], years=listing(years))


def _draw_forecast(axes: Any, network: Network) -> str:
    totals = network.annual_totals(completeness=LENIENT)
    forecast = fit_annual(totals).forecast(_YEARS_AHEAD, _MEMBERS, _SEED)
    p05, p25, median, p75, p95 = np.percentile(forecast.members[..., 0], [5, 25, 50, 75, 95], axis=0)
    recent = totals.years >= forecast.years[0] - _YEARS_BEHIND
    edges = np.append(forecast.years, forecast.years[-1] + 1) - 0.5

    axes.plot(totals.years[recent], totals.values[recent, 0], ".-", color=INK, linewidth=0.8)
    axes.axhline(forecast.model.prepared.normals[0], color=GREY, linewidth=0.8, linestyle="--")
    for bottom, top in ((p05, p95), (p25, p75)):
        axes.stairs(top, edges, baseline=bottom, fill=True, color=BLUE, alpha=0.25, linewidth=0)
    axes.stairs(median, edges, baseline=None, color=BLUE)
    axes.set(ylabel=_lines(phrase("mm a year")), ylim=(0, None))
    axes.xaxis.get_major_locator().set_params(integer=True)
    return phrase(
        "Forecast for {year}: {low:,.0f} to {high:,.0f} mm (90%)", year=forecast.years[0], low=p05[0], high=p95[0]
    )
