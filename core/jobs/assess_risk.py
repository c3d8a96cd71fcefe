"""Assess risk."""

from __future__ import annotations

from collections.abc import Collection, Mapping, Sequence

from ..captions import printed_warnings
from ..daily.risk import assess_risk as return_levels
from ..formats.models import model_to_json
from ..messages import info
from ..options.shared import REGION
from ..phrases import phrase
from ..progress import Progress
from ..reports.risk import risk_report
from ..results import Outcome, Output, Table
from ..spatial.blocks import thiessen_weights
from ..spatial.geometry import Region
from ..spatial.levels import choose_levels
from .common.daily_maps import risk_field, risk_words
from .common.daily_models import workers_for
from .common.files import ModelFile
from .common.styles import classed_areas, classed_points


def assess_risk(
    *,
    model: ModelFile,
    areas: Mapping[str, Region],
    return_periods: Sequence[int],
    durations: Sequence[int],
    drought_years: Sequence[int],
    start_year: int | None,
    years: int,
    realizations: int,
    seed: int | None,
    threads: int | None,
    scheduler: str | None,
    breaks: Sequence[float],
    wanted: Collection[str],
    progress: Progress,
) -> Outcome:
    """Return levels of storms, dry spells and droughts at the model's gauges and over the areas."""
    stations = model.model.stations
    simulation = model.model.simulation(start_year=start_year, years=years, seed=seed)
    weights = None
    area_notes: Sequence[str] = ()
    if areas:
        weights, area_notes = thiessen_weights(stations, areas, progress.part(0, 0.02))
    risk = return_levels(
        simulation,
        realizations=realizations,
        periods=return_periods,
        durations=durations,
        droughts=drought_years,
        area_weights=weights,
        workers=workers_for(threads, scheduler),
        progress=progress.part(0.02, 0.97),
    )
    notes = [*risk.notes, *area_notes]

    field = risk_field(risk)
    levels = choose_levels(risk.table[field].to_numpy(), breaks=breaks)  # of gauges and areas, which share a legend
    at_gauges = classed_points(Table.at_gauges(stations, risk.table[: len(stations)]), field, levels)
    by_area = risk.table[len(stations) :].reset_index(drop=True)
    words = risk_words(risk, model.model, with_areas=weights is not None)
    warnings = printed_warnings([*risk.notes, *model.model.notes])
    outputs: dict[str, Output] = {"OUTPUT": at_gauges.styled(**at_gauges.style, **words, warnings=warnings)}
    if weights is not None:
        by_area.insert(0, "region", list(areas))
        by_area.insert(1, "gauges", (weights > 0).sum(axis=0))
        polygons = classed_areas(by_area, areas, field=field, breaks=levels)
        polygons = polygons.styled(**polygons.style, **words, warnings=[*warnings, *printed_warnings(area_notes)])
        outputs["AREAS"] = polygons.titled(phrase("{quantity}, as a basin's mean", quantity=words["title"]))
        text = "An area's daily rain is the Thiessen mean of the gauges; with few gauges its storms are too heavy."
        notes.append(info("thiessen_means", text))
    elif "AREAS" in wanted:
        notes.append(info("no_areas", f"There is no layer of areas, since no {REGION} was given."))
    if "REPORT" in wanted:
        outputs["REPORT"] = risk_report(risk, gauges=at_gauges.frame, areas=by_area, notes=notes, progress=progress)
    return Outcome(
        outputs,
        numbers={"SEED": simulation.seed},
        notes=tuple(notes),
        model=model_to_json(model.model),
        seed=simulation.seed,
    )
