"""Summarize rainfall."""

from __future__ import annotations

from collections.abc import Sequence

import numpy as np
import pandas as pd

from ..aggregate import AnnualTotals
from ..errors import InputError
from ..field.climate import fit_climate
from ..field.model import MAX_GAUGES
from ..field.period_normals import in_months_of, normals_of_years
from ..messages import Note, info, warning
from ..network import Network
from ..phrases import joined, phrase
from ..progress import SILENT, Progress
from ..quality.summary import summarize
from ..results import Outcome, Table
from ..wording import counted_gauges, from_to, gauges_and_years
from .common.period import Period
from .common.styles import classed_points

_MOST_NAMED = 50


def summarize_rainfall(
    *, network: Network, period: Period, wet_threshold: float, breaks: Sequence[float], progress: Progress = SILENT
) -> Outcome:
    """A point for each gauge, with its span, completeness and means."""
    rule = period.rule(network)
    frame = summarize(period.cut(network), rule, period.completeness, wet_threshold)
    notes = [info("years_used", f"These are {rule}, numbered by the year in which they end."), *period.notes(network)]
    without_mean = (frame.complete_years == 0).to_numpy()
    if without_mean.any():
        gauges = counted_gauges(network.stations, without_mean, _MOST_NAMED)
        text = phrase("No complete year, and so no annual mean, at {gauges}.", gauges=gauges)
        notes.append(warning("no_complete_year", text))
    normals, normal_notes = _normals(network, period, progress)
    frame = frame.assign(normal_mm=normals)
    notes += normal_notes
    table = classed_points(Table.at_gauges(network.stations, frame), "mean_annual_mm", breaks)
    table = table.titled(phrase("Mean annual rain (mm)"))
    if without_mean.any():
        table = table.styled(**table.style, blank_label=phrase("No complete year"))
    totals = period.cut(network).annual_totals(rule, period.completeness)
    return _with_map_words(Outcome({"OUTPUT": table}, notes=tuple(notes)), totals, frame)


def _with_map_words(outcome: Outcome, totals: AnnualTotals, summary: pd.DataFrame) -> Outcome:
    """With what a printed map says. A mean's standard error is sd / sqrt(years), as if the years were independent."""
    years = totals.years[~np.isnan(totals.values).all(axis=1)].tolist()
    if not years:
        return outcome.about(phrase("Mean annual rain at the gauges"))
    used = summary[summary.complete_years > 0]
    reliability = phrase(
        "Each mean is of the gauge's own complete years ({counts} of them), so neighbours may differ by their years "
        "alone.",
        counts=from_to(int(used.complete_years.min()), int(used.complete_years.max())),
    )
    errors = (used.cv / np.sqrt(used.complete_years)).dropna()
    if len(errors):
        typical = phrase("A typical mean has a standard error of {error:.0%}.", error=errors.median())
        reliability = joined([typical, reliability], " ")
    return outcome.about(
        phrase("Mean annual rain at the gauges, {years}", years=from_to(years[0], years[-1])),
        data=gauges_and_years(len(used), totals.rule, years[0], years[-1]),
        reliability=reliability,
    )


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
