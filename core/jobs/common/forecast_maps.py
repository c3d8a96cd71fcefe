"""A forecast's maps: its mean, its probabilities, and what then fell."""

from __future__ import annotations

from collections.abc import Collection
from dataclasses import replace

from ...aggregate import AnnualTotals
from ...annual.comparison import Comparison, compare, difference_levels
from ...annual.forecast import Forecast
from ...annual.probability import MOST_MEMBERS_MAPPED, MappedForecast, ProbabilityMaps
from ...drought.climate_levels import isohyet_levels
from ...errors import InputError
from ...messages import info
from ...options import annual
from ...options.shared import LAST_YEAR
from ...phrases import phrase
from ...progress import Progress
from ...quantities import CHANCE, DEPTH, DIFFERENCE, PERCENT
from ...results import Output
from ...seasonal.maps import OutlookMaps
from ...spatial.surface import Surface
from .map_layers import MAP_OUTPUTS, Legend, map_outputs, styled_contours, styled_raster
from .map_options import MapOptions

# Each raster of probabilities, with the name of its contours and what they show.
_PROBABILITIES = {
    "QUANTILES": ("QUANTILE_CONTOURS", DEPTH),
    "CHANCES": ("CHANCE_CONTOURS", CHANCE),
    "PERCENT_OF_NORMAL": ("PERCENT_CONTOURS", PERCENT),
}
_PROBABILITY_OUTPUTS = {*_PROBABILITIES, *(contours for contours, _ in _PROBABILITIES.values())}
FORECAST_MAPS = {*MAP_OUTPUTS, *_PROBABILITY_OUTPUTS, "OBSERVED", "DIFFERENCE"}
SHOWING_WHAT_FELL = {"OBSERVED", "DIFFERENCE", "REPORT"}  # with none of these, a forecast is not compared
# A report's small maps need no finer grid than this, but a long thin region must keep some cells across.
_SKETCH_CELLS_ACROSS = 250
_SKETCH_FEWEST_CELLS = 5000


def map_forecast(
    forecast: Forecast,
    surface: Surface,
    totals: AnnualTotals,
    maps: MapOptions,
    *,
    legend: Legend | None,
    depth: float | None,
    wanted: Collection[str],
    progress: Progress,
) -> tuple[MappedForecast, dict[str, Output]]:
    """What the report draws, and the wanted maps.

    `surface` is the kriged mean. `totals` may run past the forecast's origin, for OBSERVED and DIFFERENCE. With no
    `legend`, each map takes the user's levels or its own.
    """
    with_probabilities = not _PROBABILITY_OUTPUTS.isdisjoint(wanted)
    mean_progress = progress.part(0, 0.3 if with_probabilities else 0.9)
    notes = list(surface.notes)

    comparisons = [output for output in (annual.DIFFERENCE, annual.OBSERVED) if output.name in wanted]
    comparison = None
    if comparisons or "REPORT" in wanted:
        comparison = compare(forecast, surface, totals, mean_progress.part(0, 0.4))
        notes += comparison.notes if comparison else ()
    if comparisons and comparison is None:
        raise InputError(
            f"{comparisons[0]} needs the totals of {forecast.years[0]}, and too few gauges have one. Set "
            f"{LAST_YEAR} earlier to forecast a year that has been observed, or leave that output out."
        )

    levels, outputs = depth_outputs(
        surface, comparison, maps, legend=legend, wanted=wanted, progress=mean_progress.part(0.4, 1)
    )
    if with_probabilities:
        probabilities = ProbabilityMaps(forecast, surface, depth, progress.part(0.3, 0.9))
        outputs |= probability_outputs(
            probabilities, maps, legend=legend, wanted=wanted, progress=progress.cancel_only()
        )
        if len(forecast.members) > MOST_MEMBERS_MAPPED:
            notes.append(
                info("members_mapped", f"The probability maps take the first {MOST_MEMBERS_MAPPED:,} members.")
            )
    sketch = None
    if "REPORT" in wanted:
        sketch = _sketch(forecast, surface, maps, depth=depth, progress=progress.part(0.9, 1))
    mapped = MappedForecast(surface=surface, levels=levels, comparison=comparison, sketch=sketch, notes=tuple(notes))
    return mapped, outputs


def depth_outputs(
    surface: Surface,
    comparison: Comparison | None,
    maps: MapOptions,
    *,
    legend: Legend | None,
    wanted: Collection[str],
    progress: Progress,
) -> tuple[list[float], dict[str, Output]]:
    """The levels that the maps of the mean forecast and of what fell share, and those of the maps that are wanted."""
    outputs: dict[str, Output] = {}
    levels = list(legend.levels) if legend else surface.levels(maps.interval, maps.breaks)
    if comparison and ("OBSERVED" in wanted or "DIFFERENCE" in wanted):
        if not legend:
            levels = comparison.levels(maps.interval, list(maps.breaks))
        if "DIFFERENCE" in wanted:
            outputs["DIFFERENCE"] = styled_raster(comparison.difference, difference_levels(levels), DIFFERENCE)
        if "OBSERVED" in wanted:
            outputs["OBSERVED"] = styled_raster(comparison.observed, levels)

    field = phrase("Mean forecast rain")
    outputs |= map_outputs(surface, legend or levels, field=field, wanted=wanted, progress=progress)
    return levels, outputs


def probability_outputs(
    probabilities: ProbabilityMaps | OutlookMaps,
    maps: MapOptions,
    *,
    legend: Legend | None,
    wanted: Collection[str],
    progress: Progress,
) -> dict[str, Output]:
    """The wanted rasters of quantiles, chances and percent of normal, and their contours."""
    outputs: dict[str, Output] = {}
    for raster, (contours, quantity) in _PROBABILITIES.items():
        if raster not in wanted and contours not in wanted:
            continue
        layers = getattr(probabilities, raster.lower())  # worked out only when it is asked for
        if legend and quantity.is_depth:
            levels = list(legend.levels)
            line_levels = isohyet_levels(levels, layers.values)
        else:
            levels = line_levels = list(quantity.levels) or layers.levels(maps.interval, maps.breaks)
        if raster in wanted:
            outputs[raster] = styled_raster(layers, levels, quantity)
        if contours in wanted:
            outputs[contours] = styled_contours(layers, line_levels, quantity, progress)
    return outputs


def _sketch(
    forecast: Forecast, surface: Surface, maps: MapOptions, *, depth: float | None, progress: Progress
) -> ProbabilityMaps:
    """The first year's probabilities, on a grid that is just fine enough for the report."""
    first_year = forecast.first_year()
    grid = surface.grid
    coarsening = min(
        max(grid.rows, grid.columns) / _SKETCH_CELLS_ACROSS,
        (surface.map_grid.inside.sum() / _SKETCH_FEWEST_CELLS) ** 0.5,
    )
    if coarsening > 1 or len(forecast.years) > 1:
        coarse = replace(maps, pixel_size=grid.pixel * max(coarsening, 1))
        surface = coarse.krige(first_year.mean, progress=progress)
    return ProbabilityMaps(first_year, surface, depth, progress.cancel_only())
