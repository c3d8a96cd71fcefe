"""Summarize rainfall."""

from __future__ import annotations

from collections.abc import Sequence

import numpy as np

from ..messages import counted, info, warning
from ..network import Network
from ..quality.summary import summarize
from ..results import Outcome, Table
from .common.period import Period
from .common.styles import classed_points


def summarize_rainfall(*, network: Network, period: Period, wet_threshold: float, breaks: Sequence[float]) -> Outcome:
    """A point for each gauge, with its span, completeness and means."""
    rule = period.rule(network)
    frame = summarize(period.cut(network), rule, period.completeness, wet_threshold)
    notes = [info("years_used", f"These are {rule}, numbered by the year in which they end."), *period.notes(network)]
    without_mean = np.flatnonzero(frame.complete_years == 0)
    if len(without_mean):
        gauges = f"{counted(len(without_mean), 'gauge')}: {network.stations.named(without_mean, 50)}"
        notes.append(warning("no_complete_year", f"No complete year, and so no annual mean, at {gauges}."))
    table = classed_points(Table.at_gauges(network.stations, frame), "mean_annual_mm", breaks)
    return Outcome({"OUTPUT": table}, notes=tuple(notes))
