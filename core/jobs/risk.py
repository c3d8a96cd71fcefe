"""Risk layers from a daily model."""

from __future__ import annotations

from collections.abc import Collection, Mapping, Sequence
from typing import Any

from ..daily.risk import assess_risk as return_levels
from ..daily.simulation import Simulation
from ..formats.models import model_to_json
from ..progress import SILENT, Progress
from ..reports.risk import risk_report
from ..results import Outcome, Output, Table
from ..spatial.blocks import thiessen_weights
from ..spatial.geometry import Region
from .areal import on_areas
from .maps import classed_points


def assess_risk(
    simulation: Simulation,
    areas: Mapping[str, Region],
    options: dict[str, Any],
    breaks: Sequence[float] = (),
    wanted: Collection[str] = (),
    progress: Progress = SILENT,
) -> Outcome:
    """`options` holds keywords of the engine's `assess_risk`."""
    stations = simulation.model.stations
    weights, notes = thiessen_weights(stations, areas, progress.part(0, 0.02)) if areas else (None, [])
    risk = return_levels(simulation, area_weights=weights, progress=progress.part(0.02, 0.97), **options)
    shown, notes = f"{next(iter(risk.statistics))}_{risk.periods[-1]}y_mm", [*risk.notes, *notes]
    gauges, basins = (
        Table.at_gauges(stations, risk.table[: len(stations)]),
        risk.table[len(stations) :].reset_index(drop=True),
    )
    title = f"{risk.periods[-1]}-year level of {next(iter(risk.statistics.values()))[0]} (mm)"
    outputs: dict[str, Output] = {"OUTPUT": classed_points(gauges, shown, breaks).titled(title)}
    if weights is not None:
        basins.insert(0, "region", list(areas))
        basins.insert(1, "gauges", (weights > 0).sum(axis=0))
        outputs["AREAS"] = on_areas(basins, areas, shown, breaks, "rain").titled(f"Areal {title}")
        notes.append(
            "An area's daily rain is the Thiessen mean of the gauges; with few gauges its storms are too heavy."
        )
    elif "AREAS" in wanted:
        notes.append("There is no layer of areas, since no REGION was given.")
    if "REPORT" in wanted:
        outputs["REPORT"] = risk_report(risk, gauges.frame, basins, notes, progress)
    return Outcome(outputs, {"SEED": simulation.seed}, tuple(notes), model_to_json(simulation.model), simulation.seed)
