"""Summarize rainfall."""

from __future__ import annotations

from collections.abc import Sequence

import numpy as np

from ..errors import InputError
from ..field.climate import fit_climate
from ..field.model import MAX_GAUGES
from ..field.period_normals import in_months_of, normals_of_years
from ..messages import Note, counted, info, warning
from ..network import Network
from ..progress import SILENT, Progress
from ..quality.summary import summarize
from ..results import Outcome, Table
from .common.period import Period
from .common.styles import classed_points


def summarize_rainfall(
    *, network: Network, period: Period, wet_threshold: float, breaks: Sequence[float], progress: Progress = SILENT
) -> Outcome:
    """A point for each gauge, with its span, completeness and means."""
    rule = period.rule(network)
    frame = summarize(period.cut(network), rule, period.completeness, wet_threshold)
    notes = [info("years_used", f"These are {rule}, numbered by the year in which they end."), *period.notes(network)]
    without_mean = np.flatnonzero(frame.complete_years == 0)
    if len(without_mean):
        gauges = f"{counted(len(without_mean), 'gauge')}: {network.stations.named(without_mean, 50)}"
        notes.append(warning("no_complete_year", f"No complete year, and so no annual mean, at {gauges}."))
    normals, normal_notes = _normals(network, period, progress)
    frame = frame.assign(normal_mm=normals)
    notes += normal_notes
    table = classed_points(Table.at_gauges(network.stations, frame), "mean_annual_mm", breaks)
    return Outcome({"OUTPUT": table}, notes=tuple(notes))


def _normals(network: Network, period: Period, progress: Progress) -> tuple[np.ndarray, list[Note]]:
    """Each gauge's annual normal (mm) over the period. It is NaN where there is none, which never stops the summary."""
    normals = np.full(len(network.stations), np.nan)
    if len(normals) > MAX_GAUGES:
        return normals, [info("no_normals", f"normal_mm is empty, since there are over {MAX_GAUGES:,} gauges.")]
    rule = period.rule(network)
    try:
        climate = fit_climate(in_months_of(network, rule), progress)
    except InputError as refusal:
        return normals, [info("no_normals", f"normal_mm is empty. {refusal}")]
    monthly = normals_of_years(climate, rule, period.first_year, period.last_year, progress)
    normals[network.stations.positions(climate.network.stations.ids)] = monthly.sum(axis=0)
    return normals, [info(note.code, f"For normal_mm only: {note}") for note in climate.notes]
