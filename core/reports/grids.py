"""The report of Grid rainfall: how well the gauges predict each other, and the map of the normals."""

from __future__ import annotations

from collections.abc import Sequence
from typing import Any

import numpy as np
import pandas as pd

from ..calendars import MONTH_NAMES
from ..field.grid_validation import WET_MM, Scores, Validation
from ..field.gridding import Steps
from ..field.model import FieldModel, season_of
from ..field.places import Places
from ..messages import counted
from ..palette import INK
from ..progress import Progress
from ..quality.own_checks import PERIOD_NOUNS
from ..results import WGS84, Document
from ..spatial.crs import crs_name, is_geographic, metres_per_unit, transform
from ..spatial.levels import choose_levels
from ..spatial.map_grid import MapGrid
from ..wording import from_to
from .background import add_background
from .map_figures import Key, add_key, colour_map, dot_area, draw_outline
from .page import GAUGE_COLUMNS, Page, figure, literal, one_to_one

_ALIKE = 0.01  # two RMSEs within this share of each other are called the same
_MOST_DOTS = 5000
_DOT_COLOUR = "#2b6cb0"
_SCORE_COLUMNS = {
    "cases": ("Values", ",d"),
    "observed_mm": ("Mean observed (mm)", ",.1f"),
    "bias_mm": ("Bias (mm)", "+,.2f"),
    "rmse_mm": ("RMSE (mm)", ",.2f"),
    "inverse_distance_rmse_mm": ("RMSE of inverse distance (mm)", ",.2f"),
    "stated_error_mm": ("Stated error (mm)", ",.2f"),
    "coverage": ("In the 90% interval", ".0%"),
    "wet_coverage": (f"Of estimates over {WET_MM} mm", ".0%"),
}


def grid_report(
    model: FieldModel,
    steps: Steps,
    validation: Validation | None,
    *,
    map_grid: MapGrid,
    notes: Sequence[str],
    progress: Progress,
) -> Document:
    """The page, which opens with the normals and the error to expect at a place with no gauge."""
    labels = steps.labels
    normals = _normals_on_grid(model, map_grid)
    low, high = np.nanquantile(normals, (0.05, 0.95))
    finding = f"Nine tenths of the grid have a mean annual rain between {low:,.0f} and {high:,.0f} mm."
    lead = f"{finding} {_finding(validation, steps)}"
    page = Page(f"{steps.step.capitalize()} rain, {from_to(labels[0], labels[-1])}", lead, progress)
    terrain = "with the terrain" if model.uses_heights else "without the terrain"
    page.figure(
        _normals_figure(model, map_grid, normals),
        f"Mean annual rain over the whole record, {terrain}. Each dot is a gauge, in the colour of its own normal.",
    )
    page.cautions(notes)
    if validation is not None:
        _add_validation(page, model, steps, validation)
    add_background(page, model)
    page.log(notes)
    return page.document()


def _finding(validation: Validation | None, steps: Steps) -> str:
    noun = PERIOD_NOUNS[steps.step]
    if validation is None:
        return f"The estimates could not be checked, since no gauge has a whole {noun} beside another gauge."
    scores = validation.scores
    finding = (
        f"At a place with no gauge, expect a {noun}'s rain to be off by {scores.rmse_mm:,.1f} mm (RMSE), where "
        f"the mean is {scores.observed_mm:,.1f} mm. That is {_against_inverse_distance(scores)}. The 90% intervals "
        f"held {scores.coverage:.0%} of the values that were left out"
    )
    if np.isnan(scores.wet_coverage) or f"{scores.wet_coverage:.0%}" == f"{scores.coverage:.0%}":
        return f"{finding}."
    return f"{finding}, and {scores.wet_coverage:.0%} of those estimated at over {WET_MM} mm."


def _against_inverse_distance(scores: Scores) -> str:
    baseline = scores.inverse_distance_rmse_mm
    if abs(scores.rmse_mm - baseline) <= _ALIKE * baseline:
        return f"the same as by inverse distance ({baseline:,.1f} mm)"
    if scores.rmse_mm > baseline:
        return f"more than by inverse distance ({baseline:,.1f} mm)"
    return f"{1 - scores.rmse_mm / baseline:.0%} less than by inverse distance ({baseline:,.1f} mm)"


def _add_validation(page: Page, model: FieldModel, steps: Steps, validation: Validation) -> None:
    by_gauge = validation.by("gauge")
    sample = "" if validation.step_count == len(steps) else f"{validation.step_count:,} of "
    page.heading("Each gauge, left out in turn")
    page.text(
        f"In {sample}the {counted(len(steps), PERIOD_NOUNS[steps.step])}, each of "
        f"{counted(len(by_gauge), 'gauge')} was estimated from the others, without its own normals. Inverse distance "
        "weights the same gauges by 1 / distance². The bias is the estimate less the observation. The errors hold for "
        "places like the gauges', and are larger beyond them and above them. The intervals were fitted to these "
        "gauges, so their coverage by season and by gauge says more than that of the whole."
    )
    page.figure(
        _validation_figure(validation, by_gauge),
        f"Left: the values that were left out, or {_MOST_DOTS:,} of them. Right: the RMSE at each gauge. Under the "
        f"line the model is better, as it is at {(by_gauge.rmse_mm < by_gauge.inverse_distance_rmse_mm).sum()} of "
        f"{len(by_gauge)}.",
    )
    rows = pd.DataFrame([validation.scores]).assign(season="All")
    if steps.step != "annual":
        by_season = validation.by("season")
        rows = pd.concat([rows, by_season.assign(season=[_season_name(steps, each) for each in by_season.index])])
    page.table(rows, {"season": ("Season", ""), **_SCORE_COLUMNS})

    gauges = model.stations.frame().assign(normal_mm=model.climate.normals.sum(axis=0)).join(by_gauge, how="inner")
    page.table(
        gauges.sort_values("rmse_mm", ascending=False),
        {**GAUGE_COLUMNS, "normal_mm": ("Annual normal (mm)", ",.0f"), **_SCORE_COLUMNS},
        appendix="Leave-one-out scores of every gauge, from the largest error",
    )


def _season_name(steps: Steps, season: int) -> str:
    from_the_last_month = np.roll(np.arange(12), 1)
    months = from_the_last_month[season_of(from_the_last_month, 12) == season]
    names = MONTH_NAMES[steps.rule.calendar]
    return f"{names[months[0]]} to {names[months[-1]]}"


def _validation_figure(validation: Validation, by_gauge: pd.DataFrame) -> Any:
    drawing, (values, gauges) = figure(9, 4.2, columns=2)
    cases = validation.cases
    shown = cases.sample(min(len(cases), _MOST_DOTS), random_state=0)
    values.scatter(shown.estimate, shown.observed, s=6, color=_DOT_COLOUR, alpha=0.35, linewidths=0)
    one_to_one(values, across="Estimated from the other gauges (mm)", up="Observed (mm)")
    size = dot_area(22, len(by_gauge))
    gauges.scatter(by_gauge.inverse_distance_rmse_mm, by_gauge.rmse_mm, s=size, color=_DOT_COLOUR, linewidths=0)
    one_to_one(gauges, across="RMSE of inverse distance (mm)", up="RMSE of the model (mm)")
    return drawing


def _normals_on_grid(model: FieldModel, map_grid: MapGrid) -> np.ndarray:
    grid = map_grid.grid
    places = Places.of(map_grid.targets, map_grid.heights).take(map_grid.inside)
    normals = np.full((grid.rows, grid.columns), np.nan)
    normals.flat[map_grid.cells[map_grid.inside]] = model.normals_at(places).monthly.sum(axis=0)
    return normals


def _normals_figure(model: FieldModel, map_grid: MapGrid, normals: np.ndarray) -> Any:
    grid = map_grid.grid
    key = Key(choose_levels(normals), "rain", "Annual normal (mm)")
    in_degrees = is_geographic(grid.crs)
    scale = 1 if in_degrees else metres_per_unit(grid.crs) / 1000
    aspect = 1 / np.cos(np.radians(grid.y.mean())) if in_degrees else 1
    west, south, east, north = np.multiply(grid.bounds, scale)

    tallness = aspect * grid.rows / grid.columns
    drawing, axes = figure(float(np.clip(6.9 / tallness + 1.6, 4, 8)), float(np.clip(6.4 * tallness + 0.6, 3, 7.5)))
    classes = np.where(np.isnan(normals), np.nan, np.searchsorted(key.levels, normals))
    extent = (west, east, south, north)
    image = axes.imshow(classes, interpolation="nearest", extent=extent, aspect=aspect, **colour_map(key))
    draw_outline(axes, map_grid.outline, scale)
    stations = model.stations
    x, y = transform(stations.lon, stations.lat, WGS84, grid.crs)
    own_classes = np.searchsorted(key.levels, model.climate.normals.sum(axis=0))
    size = dot_area(28, len(stations))
    axes.scatter(x * scale, y * scale, c=own_classes, s=size, edgecolors=INK, linewidths=0.6, **colour_map(key))
    unit = "degrees" if in_degrees else "km"
    axes.set(xlim=(west, east), ylim=(south, north), xlabel=f"{unit}, {literal(crs_name(grid.crs))}")
    add_key(drawing, image, axes, key, shrink=0.7)
    return drawing
