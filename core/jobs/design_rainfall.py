"""Design rainfall."""

from __future__ import annotations

from collections.abc import Collection, Mapping, Sequence
from dataclasses import replace

import numpy as np

from ..calendars import YearRule
from ..design.analysis import StormRecords, design_curves, is_concave, notes_on_left_out, yearly_maxima
from ..design.catchments import catchment_curves
from ..design.durations import HOURS_A_DAY
from ..design.generator import generator_depths
from ..design.hyetograph import hyetographs, storm_layout
from ..design.result import Design
from ..design.short_storms import parse_ratios
from ..design.surface import depth_rasters, depth_surface
from ..errors import InputError
from ..messages import Note, counted, info, warning, with_advice
from ..options.design import GUMBEL_BY_MOMENTS, MAXIMA
from ..options.shared import FIRST_YEAR, LAST_YEAR, REGION, USUAL_RETURN_PERIODS
from ..phrases import phrase
from ..progress import Progress
from ..randomness import settle_seed
from ..reports.design import design_report
from ..reports.design_summary import design_summary, design_warnings
from ..results import Outcome, Table
from ..spatial.geometry import Region, Terrain
from .common.design_layers import design_layers
from .common.period import Period

_FEWEST_POOLED = 5  # gauges


def design_rainfall(
    *,
    storm_records: StormRecords,
    years_used: Period,
    durations: Sequence[int],
    return_periods: Sequence[int],
    areas: Mapping[str, Region],
    ratios: str | None,
    dem: Terrain | None,
    distribution: str,
    min_years: int,
    sliding_factor: float,
    storm_hours: float | None,
    block_minutes: int | None,
    synthetic_years: int | None,
    crs: str | None,
    pixel_size: float | None,
    breaks: Sequence[float],
    seed: int | None,
    wanted: Collection[str],
    progress: Progress,
) -> Outcome:
    """Depths by duration and return period at the gauges, on rasters and over catchments; and design storms."""
    seed = settle_seed(seed)
    periods = tuple(sorted(set(return_periods))) or USUAL_RETURN_PERIODS
    given_ratios = parse_ratios(ratios) if ratios else {}
    concave = is_concave(distribution)
    rule = years_used.rule(storm_records.network) if storm_records.network else YearRule()
    records = _of_years(storm_records, years_used, rule)
    maxima, notes = yearly_maxima(records, rule, days=durations, factor=sliding_factor)

    all_hours = np.union1d(maxima.hours, list(given_ratios))
    # One day is always fitted, since the other durations lean on it.
    skips_one_day = durations and 1 not in durations and records.recorded is None and not given_ratios
    hours = all_hours[all_hours > HOURS_A_DAY] if skips_one_day else all_hours

    gauges, curve_notes = design_curves(
        maxima,
        periods,
        ratios=given_ratios,
        distribution=distribution,
        min_years=min_years,
        seed=seed,
        progress=progress.part(0.05, 0.35),
    )
    notes += [*curve_notes, *_notes_on_selection(records, distribution)]
    shown = records.shown & gauges.has_depth.any(axis=1)
    if not shown.any():
        raise InputError(f"None of the chosen gauges has {min_years} whole years of maxima. Choose other gauges.")

    common = gauges.in_common()
    layout = None
    if not {"HYETOGRAPH", "REPORT"}.isdisjoint(wanted):
        layout = storm_layout(
            common.hours[common.has_depth.any(axis=0)],
            storms=(len(areas) or len(gauges.stations)) * len(periods),
            storm_hours=storm_hours,
            block_minutes=block_minutes,
        )

    surface = rasters = catchments = generator = storms = None
    with_raster = not {"RASTER", "REPORT"}.isdisjoint(wanted)
    if with_raster or areas:
        surface, surface_notes = depth_surface(common, dem, progress.part(0.35, 0.45))
        notes += [*notes_on_left_out(gauges), *surface_notes]
    if areas:
        catchments, catchment_notes = catchment_curves(
            common,
            areas,
            surface=surface,
            network=records.daily,
            rule=rule,
            dem=dem,
            concave=concave,
            progress=progress.part(0.45, 0.55),
        )
        notes += catchment_notes
    elif "AREAS" in wanted:
        notes.append(info("no_areas", f"There is no layer of catchments, since no {REGION} was given."))
    if catchments and records.daily and synthetic_years != 0:
        generator, generator_notes = generator_depths(
            catchments,
            common,
            records.daily,
            rule=rule,
            years=synthetic_years,
            of_one_day=sliding_factor,
            seed=seed,
            progress=progress.part(0.55, 0.8),
        )
        notes += generator_notes
    if surface and with_raster:
        rasters, raster_notes = depth_rasters(
            surface,
            hours=hours,
            gauges=shown,
            also=list(areas.values()),
            dem=dem,
            crs=crs,
            pixel_size=pixel_size,
            concave=concave,
            progress=progress.part(0.8, 0.9),
        )
        notes += raster_notes
    if layout:
        storms, storm_notes = hyetographs(catchments or gauges, layout)
        notes += storm_notes

    design = Design(
        maxima=maxima,
        gauges=gauges,
        shown=shown,
        hours=hours,
        catchments=catchments,
        generator=generator,
        rasters=rasters,
        storms=storms,
        map_errors=surface.errors if surface and rasters else {},
    )
    summary = design_summary(design)
    years = info("years_used", f"The maxima are of {design.years}" + (f", in {rule}." if records.daily else "."))
    all_notes: list[Note] = [info("design_summary", summary), years, *design_warnings(design), *dict.fromkeys(notes)]
    on_maps = [*(records.network.notes if records.network else ()), *all_notes]
    outputs = design_layers(design, areas, rule=rule, breaks=breaks, distribution=distribution, notes=on_maps)
    if "HYETOGRAPH" in wanted:
        outputs["HYETOGRAPH"] = Table(design.hyetograph_table())
    if "REPORT" in wanted:
        outputs["REPORT"] = design_report(design, areas, breaks=breaks, notes=all_notes, progress=progress.part(0.9, 1))
    return Outcome(outputs, numbers={"SEED": seed, "SUMMARY": summary}, notes=tuple(all_notes), seed=seed)


def _of_years(records: StormRecords, years_used: Period, rule: YearRule) -> StormRecords:
    network = records.daily and years_used.cut(records.daily)
    recorded = records.recorded
    if recorded and network:
        recorded = recorded.in_calendar(rule.calendar)
    recorded = recorded and recorded.between(years_used.first_year, years_used.last_year)
    if recorded and not len(recorded.years):
        raise InputError(f"{MAXIMA} has no year between {FIRST_YEAR} and {LAST_YEAR}. Widen them, or leave it empty.")
    return replace(records, network=network, recorded=recorded)


def _notes_on_selection(records: StormRecords, distribution: str) -> list[Note]:
    chosen = len(records.daily.stations) if records.daily else _FEWEST_POOLED
    if distribution == GUMBEL_BY_MOMENTS or chosen >= min(_FEWEST_POOLED, len(records.known or ())):
        return []
    text = with_advice(
        phrase(
            "The growth curve rests on the {gauges} alone, so the rare depths are far less sure than the whole "
            "store would make them.",
            gauges=counted(chosen, "chosen gauge"),
        ),
        phrase("Clear the selection, and draw a small catchment at the site."),
    )
    return [warning("few_gauges_pooled", text)]
