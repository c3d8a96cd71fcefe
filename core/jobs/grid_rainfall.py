"""Grid rainfall."""

from __future__ import annotations

from collections.abc import Collection
from pathlib import Path
from typing import Any

from ..field.climate import fit_climate
from ..field.grid_validation import validate
from ..field.gridding import RainAtPlaces, Steps
from ..field.model import FieldModel
from ..formats.netcdf_grid import RAIN_VARIABLE, grid_bytes, write_grid
from ..formats.place_series import least_series_bytes, write_series
from ..messages import Note, counted, info, warning
from ..network import Network
from ..options.grids import GRID, MEMBERS, PIXEL_SIZE, SERIES, STEP, TARGETS
from ..options.shared import DEM, FIRST_YEAR, LAST_YEAR, REPORT
from ..phrases import phrase
from ..progress import Progress
from ..randomness import settle_seed
from ..reports.grids import grid_report
from ..results import Outcome, Output
from ..spatial.geometry import Terrain
from ..spatial.grid_layout import grid_note
from ..stations import Stations
from .common.background import BackgroundOptions
from .common.daily_models import workers_for
from .common.files import Destination
from .common.grid_models import GridModels, validation_note
from .common.grid_places import GridOptions, has_heights, target_places
from .common.grid_steps import chosen_steps, counted_by, settle_step, step_notes
from .common.grid_style import grid_style
from .common.map_captions import Caller
from .common.map_layers import map_edge
from .common.period import Period
from .common.written_files import FileOutcome, WrittenFile, check_room


def grid_rainfall(
    *,
    network: Network,
    years_used: Period,
    step: str,
    dem: Terrain | None,
    layout: GridOptions,
    background_options: BackgroundOptions,
    targets: Stations | None,
    members: int,
    seed: int | None,
    threads: int | None,
    scheduler: str | None,
    grid: Destination | None,
    series: Destination | None,
    wanted: Collection[str],
    call: Caller,
    progress: Progress,
) -> Outcome:
    """Write the rain of every day, month or year on a grid and at points, and cross-validate it at the gauges."""
    workers = workers_for(threads, scheduler)
    seed = settle_seed(seed)
    cancel_only = progress.cancel_only()

    # The days, months or years.
    years_used.cut(network)  # refuses years with no records
    rule = years_used.rule(network)
    step, model_step = settle_step(network, step)
    climate = fit_climate(counted_by(network, rule), progress.part(0, 0.05))
    all_steps = Steps.of(climate.at_step(model_step, years_used.completeness), step, rule)
    steps = chosen_steps(all_steps, years_used)
    notes = [*(years_used.notes(network) if step != "daily" else ()), *step_notes(steps, network)]

    # The places, and whether their rain will fit the disk.
    sizes: dict[Path, float] = {}
    points = None
    if series is not None:
        points = target_places(targets, climate, dem)
        sizes[series.path] = least_series_bytes(len(points.ids), len(steps), members, series.path)
        notes += points.notes
    elif targets is not None:
        notes.append(warning("targets_unused", f"{TARGETS} were given, but no {SERIES} to write their rain to."))
    outline = None
    if grid is not None:
        outline = layout.outline_grid(climate, steps=len(steps), members=members)
        sizes[grid.path] = grid_bytes(outline.rows * outline.columns, len(steps), members)
    elif REPORT.name in wanted:
        outline = layout.outline_grid(climate, steps=1, members=0)  # for the map of the normals
    check_room(sizes, f"Raise {PIXEL_SIZE}, lower {MEMBERS}, narrow {FIRST_YEAR} and {LAST_YEAR}, or coarsen {STEP}.")
    cells = None if outline is None else layout.places(climate, outline, dem, cancel_only)
    notes += cells.notes if cells else []

    # The model that is reported is the grid's, if one is written.
    models = GridModels(climate, model_step, all_steps, dem, years_used.completeness, background_options)
    chief = cells if grid is not None else points or cells
    use_heights = has_heights(chief.places) if chief else dem is not None
    fitted = models.fit(use_heights=use_heights, progress=progress.part(0.05, 0.25))
    of_series = models.fit(use_heights=has_heights(points.places), progress=cancel_only) if points else fitted
    validation = validate(fitted, steps, progress.part(0.25, 0.3))
    notes += [*fitted.model.notes, validation_note(validation, steps, phrase("the estimates"))]
    if of_series.model.uses_heights != fitted.model.uses_heights:
        subject = phrase("the series, which differ from the grid in their use of heights,")
        notes.append(validation_note(validate(of_series, steps, cancel_only), steps, subject))
    if grid is not None and cells is not None:
        notes += [grid_note(cells.map_grid.grid), *_terrain_notes(dem)]
    if members:
        notes.append(info("members_drawn", f"Drew {counted(members, 'member')} with seed {seed}."))
    notes = list(dict.fromkeys(notes))  # the grid and the model may find the same fault in a height

    outputs: dict[str, Output] = {}
    if REPORT.name in wanted and cells is not None:
        outputs[REPORT.name] = grid_report(
            fitted.model, steps, validation, map_grid=cells.map_grid, notes=notes, progress=cancel_only
        )

    files = {}
    series_start = 1 if series is None else 0.3 if grid is None else 0.9  # on the progress bar
    if grid is not None and cells is not None:
        rain = RainAtPlaces(fitted, cells.places, steps, members=members, seed=seed)
        write_grid(
            rain.pieces(workers, in_time_order=False, progress=progress.part(0.3, series_start)),
            grid.path,
            grid=cells.map_grid.grid,
            cells=cells.cells,
            steps=steps,
            members=members,
            source=_source(fitted.model, background_options, seed if members else None),
        )
        style = map_edge(cells.map_grid) | grid_style(
            fitted.model, steps, all_steps=all_steps, validation=validation, notes=[*call.notes, *notes]
        )
        files[GRID.name] = WrittenFile(grid.path, RAIN_VARIABLE, style)
    if series is not None and points is not None:
        rain = RainAtPlaces(of_series, points.places, steps, members=members, seed=seed)
        pieces = rain.pieces(workers, in_time_order=True, progress=progress.part(series_start, 1))
        write_series(pieces, series.path, ids=points.ids, steps=steps, members=members)
        files[SERIES.name] = WrittenFile(series.path)

    numbers: dict[str, Any] = {
        "PERIOD_COUNT": len(steps),
        "CV_RMSE": validation.scores.rmse_mm if validation else None,
        "CV_COVERAGE_90": validation.scores.coverage if validation else None,
        "SEED": seed if members else None,
    }
    return FileOutcome(outputs, numbers=numbers, notes=tuple(notes), seed=numbers["SEED"], files=files)


def _terrain_notes(dem: Terrain | None) -> list[Note]:
    text = f"The grid takes no account of the terrain. In hills, give a {DEM}."
    return [info("no_terrain", text)] if dem is None else []


def _source(model: FieldModel, background: BackgroundOptions, seed: int | None) -> str:
    """Where the rain came from, for the file's header."""
    source = f"interpolated from {counted(len(model.gauges), 'rain gauge')}"
    if background.background:
        source += " and a background grid"
    return source if seed is None else f"{source}; members drawn with seed {seed}"
