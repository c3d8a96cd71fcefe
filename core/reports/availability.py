"""Charts of what each gauge has in each month, for the reports of screening and filling."""

from __future__ import annotations

import math
from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from ..aggregate import Periods
from ..calendars import YearRule, month_length
from ..network import Network
from ..packages import require
from ..quality.marks import by_step, last_days
from ..stations import Stations
from .page import Page, figure, legend, literal

OBSERVED_COLOUR = "#b8c4d2"

_GAUGES_IN_A_CHART = 60
_MOST_NAMED = 420  # more gauges than this share one chart, without their names
_FEW_GAUGES = 10  # a chart of fewer is given some more height
_LONGEST_TITLE = 33  # characters; a longer one loses its middle, so that its id stays


@dataclass(frozen=True, eq=False)
class AvailabilityChart:
    """One figure, with years across and a row for each of some consecutive gauges. More can be drawn on it."""

    drawing: Any
    axes: Any
    gauges: np.ndarray  # their positions in the network
    keys: list[Any]  # the entries of its legend

    def add_to(self, page: Page, caption: str) -> None:
        """Put it on the page, with its legend."""
        legend(self.drawing, "upper center", handles=self.keys, ncols=4)
        page.figure(self.drawing, caption)


def fractional_years(dates: ArrayLike, rule: YearRule) -> np.ndarray:
    """Each date as its year, plus the share of that year which lies before it."""
    days = np.asarray(dates, "datetime64[D]")
    years = rule.year_of(days)
    return years + (days - rule.start_of(years)) / (rule.start_of(years + 1) - rule.start_of(years))


def spanned_months(network: Network) -> np.ndarray:
    """The serial numbers of all months from the first that any of the network's layers touches to the last."""
    layers = by_step(network).values()
    first_day = min(layer.dates[0] for layer in layers)
    last_day = np.max([last_days(layer, -1) for layer in layers])
    first, last = network.rule.serial([first_day, last_day], "monthly")
    return np.arange(first, last + 1)


def month_shares(network: Network, months: np.ndarray) -> np.ndarray:
    """By month and gauge, the share that has a value at any step. `months` are consecutive serial numbers."""
    rule = network.rule
    shares = np.zeros((len(months), len(network.stations)))
    for step, layer in by_step(network).items():
        if step == "daily":
            periods = Periods.months(layer.dates, rule.calendar)
            days = periods.aligned(periods.count(~np.isnan(layer.values)), months)
            shares = days / month_length(months, rule.calendar)[:, None]
        else:
            totals = layer.on(rule.serial(rule.date(months, "monthly"), step))
            shares[~np.isnan(totals)] = 1
    return shares


def availability_charts(
    network: Network, classes: np.ndarray, colours: Mapping[str, str], rule: YearRule
) -> Iterator[AvailabilityChart]:
    """As many charts as the gauges need, with their months coloured by class.

    Parameters
    ----------
    network : gives the gauges and the months.
    classes : by month of `spanned_months` and gauge. Class 0 is white.
    colours : the label and the colour of each class, from 1.
    rule : numbers the years on the axis.
    """
    matplotlib_colors = require("matplotlib.colors", "A report")
    patches = require("matplotlib.patches", "A report")
    months = spanned_months(network)
    left, right = fractional_years(network.rule.date([months[0], months[-1] + 1], "monthly"), rule)
    count = len(network.stations)
    named = count <= _MOST_NAMED
    chart_count = math.ceil(count / _GAUGES_IN_A_CHART) if named else 1

    for gauges in np.array_split(np.arange(count), chart_count):
        height = 1.1 + 0.11 * min(len(gauges), _GAUGES_IN_A_CHART) + (0.4 if count < _FEW_GAUGES else 0)
        drawing, axes = figure(9, height)
        bottom = len(gauges) - 0.5
        top = -0.5
        axes.imshow(
            classes[:, gauges].T,
            cmap=matplotlib_colors.ListedColormap(["white", *colours.values()]),
            vmin=0,
            vmax=len(colours),
            aspect="auto",
            interpolation="nearest",
            extent=(left, right, bottom, top),
        )
        if named:
            axes.hlines(np.arange(len(gauges)) + 0.5, left, right, color="white", linewidth=0.8)
            axes.set_yticks(range(len(gauges)), [_short_title(network.stations, gauge) for gauge in gauges])
            axes.tick_params(axis="y", labelsize=6.5, length=0)
        else:
            axes.set_ylabel("Gauges, in the store's order")
        axes.set(xlim=(left, right), ylim=(bottom, top), xlabel="Year")
        axes.xaxis.get_major_locator().set_params(integer=True)
        keys = [patches.Patch(color=colour, label=label) for label, colour in colours.items()]
        yield AvailabilityChart(drawing, axes, gauges, keys)


def _short_title(stations: Stations, gauge: int) -> str:
    title = stations.title(gauge)
    return literal(title if len(title) <= _LONGEST_TITLE else f"{title[:22]}…{title[-10:]}")
