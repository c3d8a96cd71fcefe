"""Grid rainfall."""

from __future__ import annotations

from collections.abc import Collection
from contextlib import ExitStack
from functools import cache
from pathlib import Path
from typing import Any

import numpy as np

from .. import __version__
from ..field.climate import fit_climate
from ..field.grid_validation import Validation, validate
from ..field.gridding import RainAtPlaces, StepModel, Steps
from ..field.model import fit_field
from ..formats.files import whole_file
from ..formats.netcdf_grid import RAIN_VARIABLE, grid_bytes, write_grid
from ..formats.place_series import least_series_bytes, write_series
from ..messages import Note, counted, info, warning
from ..network import Network
from ..options.grids import GRID, MEMBERS, PIXEL_SIZE, SERIES, STEP, TARGETS
from ..options.shared import DEM, FIRST_YEAR, LAST_YEAR
from ..progress import Progress
from ..randomness import settle_seed
from ..reports.grids import grid_report
from ..results import Outcome, Output
from ..spatial.geometry import Terrain
from ..spatial.grid_layout import grid_note
from ..spatial.levels import choose_levels
from ..stations import Stations
from .common.daily_models import workers_for
from .common.files import Destination
from .common.grid_places import GridOptions, has_heights, target_places
from .common.grid_steps import chosen_steps, counted_by, settle_step, step_notes
from .common.period import Period
from .common.written_files import FileOutcome, WrittenFile, check_room

_TOP_OF_LEGEND = 0.995  # the quantile of the gauges' rain, so that one storm does not set the classes of all maps


def grid_rainfall(
    *,
    network: Network,
    years_used: Period,
    step: str,
    dem: Terrain | None,
    layout: GridOptions,
    targets: Stations | None,
    members: int,
    seed: int | None,
    threads: int | None,
    scheduler: str | None,
    grid: Destination | None,
    series: Destination | None,
    wanted: Collection[str],
    progress: Progress,
) -> Outcome:
    """Write the rain of every day, month or year on a grid and at points, and cross-validate it at the gauges."""
    workers = workers_for(threads, scheduler)
    seed = settle_seed(seed) if members else 0
    years_used.cut(network)  # refuses years with no records
    rule = years_used.rule(network)
    step, model_step = settle_step(network, step)
    climate = fit_climate(counted_by(network, rule), progress.part(0, 0.05))
    all_steps = Steps.of(climate.at_step(model_step, years_used.completeness), step, rule)
    steps = chosen_steps(all_steps, years_used)
    notes = [*(years_used.notes(network) if step != "daily" else ()), *step_notes(steps, network)]
    if targets is not None and series is None:
        notes.append(warning("targets_unused", f"{TARGETS} were given, but no {SERIES} to write their rain to."))

    # The places, and whether their rain will fit the disk.
    sizes: dict[Path, float] = {}
    points = cells = None
    if series is not None:
        points = target_places(targets, climate, dem)
        sizes[series.path] = least_series_bytes(len(points.ids), len(steps), members, series.path)
        notes += points.notes
    outline = None
    if grid is not None:
        outline = layout.outline_grid(climate, steps=len(steps), members=members)
        sizes[grid.path] = grid_bytes(outline.rows * outline.columns, len(steps), members)
    elif "REPORT" in wanted:
        outline = layout.outline_grid(climate, steps=1, members=0)  # for the map of the normals
    check_room(sizes, f"Raise {PIXEL_SIZE}, lower {MEMBERS}, narrow {FIRST_YEAR} and {LAST_YEAR}, or coarsen {STEP}.")
    if outline is not None:
        cells = layout.places(climate, outline, dem, progress.cancel_only())
        notes += cells.notes

    # A grid with no DEM has no heights while its targets may, and then each has a model of its own.
    @cache
    def fit(use_heights: bool) -> StepModel:
        model = fit_field(
            climate,
            model_step,
            dem=dem,
            use_heights=use_heights,
            completeness=years_used.completeness,
            progress=progress.cancel_only(),
        )
        return StepModel.of(model, model, all_steps, progress.cancel_only())

    main_places = cells if grid is not None else points or cells
    fitted = fit(dem is not None if main_places is None else has_heights(main_places.places))
    progress(0.2)
    validation = validate(fitted, steps, progress.part(0.2, 0.25))
    notes += [*fitted.model.notes, _validation_note(validation, steps, "The")]
    if points is not None and fit(has_heights(points.places)).model.uses_heights != fitted.model.uses_heights:
        of_series = validate(fit(has_heights(points.places)), steps, progress.cancel_only())
        notes.append(
            _validation_note(of_series, steps, "The series and the grid differ in their use of heights. The series'")
        )
    if grid is not None and cells is not None:
        notes += [grid_note(cells.map_grid.grid), *_terrain_notes(fitted, dem)]
    source = f"{counted(len(fitted.model.gauges), 'rain gauge')}, interpolated by Isohyet {__version__}"
    if members:
        source += f"; members drawn with seed {seed}"
        notes.append(info("members_drawn", f"Drew {counted(members, 'member')} with seed {seed}."))
    notes = list(dict.fromkeys(notes))  # the grid and the model may find the same fault in a height

    outputs: dict[str, Output] = {}
    if "REPORT" in wanted and cells is not None:
        outputs["REPORT"] = grid_report(
            fitted, steps, validation, map_grid=cells.map_grid, notes=notes, progress=progress.cancel_only()
        )

    files = {}
    series_from = 0.3 if grid is None else 0.9 if series is not None else 1
    with ExitStack() as drafts:  # a failure leaves neither file
        if grid is not None and cells is not None:
            rain = RainAtPlaces(fitted, cells.places, steps, members=members, seed=seed)
            write_grid(
                rain.pieces(workers, in_time_order=False, progress=progress.part(0.3, series_from)),
                drafts.enter_context(whole_file(grid.path)),
                grid=cells.map_grid.grid,
                cells=cells.cells,
                steps=steps,
                members=members,
                source=source,
            )
            files[GRID.name] = WrittenFile(grid.path, RAIN_VARIABLE, _grid_style(fitted, steps))
        if series is not None and points is not None:
            rain = RainAtPlaces(fit(has_heights(points.places)), points.places, steps, members=members, seed=seed)
            pieces = rain.pieces(workers, in_time_order=True, progress=progress.part(series_from, 1))
            write_series(pieces, series.path, ids=points.ids, steps=steps, members=members)
            files[SERIES.name] = WrittenFile(series.path)

    numbers = {
        "PERIOD_COUNT": len(steps),
        "CV_RMSE": validation.scores.rmse_mm if validation else None,
        "CV_COVERAGE_90": validation.scores.coverage if validation else None,
        "SEED": seed if members else None,
    }
    return FileOutcome(outputs, numbers=numbers, notes=tuple(notes), seed=numbers["SEED"], files=files)


def _validation_note(validation: Validation | None, steps: Steps, opening: str) -> Note:
    if validation is None:
        text = f"{opening} errors were not checked, since no gauge has a whole {steps.noun} here beside another gauge."
        return warning("not_cross_validated", text)
    scores = validation.scores
    text = (
        f"{opening} RMSE at gauges that were left out is {scores.rmse_mm:,.2f} mm a {steps.noun}, against "
        f"{scores.inverse_distance_rmse_mm:,.2f} by inverse distance; {scores.coverage:.0%} lay in their 90% interval."
    )
    return info("cross_validated", text)


def _terrain_notes(fitted: StepModel, dem: Terrain | None) -> list[Note]:
    if dem is not None or fitted.model.uses_heights:
        return []
    return [info("no_terrain", f"The grid takes no account of the terrain. In hills, give a {DEM}.")]


def _grid_style(fitted: StepModel, steps: Steps) -> dict[str, Any]:
    """One legend for all the maps, from the rain at the gauges."""
    observed = fitted.model.records.values[steps.periods].sum(axis=1)
    observed = observed[~np.isnan(observed)]
    levels = choose_levels(observed.clip(max=np.quantile(observed, _TOP_OF_LEGEND))) if len(observed) else []
    return {
        "title": f"{steps.step.capitalize()} rain (mm)",
        "levels": levels,
        "ramp": "rain",
        "bands": steps.labels,
        "band_edges": np.datetime_as_string(steps.edges).tolist(),
    }
