"""A forecast's maps: its mean, its probabilities, and what then fell."""

from __future__ import annotations

from collections.abc import Collection

from ..aggregate import AnnualTotals
from ..annual.comparison import compare, difference_levels
from ..annual.forecast import PERCENTILES, Forecast
from ..annual.probability import MOST_MEMBERS_MAPPED, MappedForecast, ProbabilityMaps
from ..annual.wording import period_name
from ..errors import InputError
from ..progress import Progress
from ..quantities import CHANCE, DEPTH, DIFFERENCE, PERCENT
from ..results import Output
from ..spatial.surface import Surface, krige
from .maps import MAP_OUTPUTS, MapOptions, map_outputs, styled_contours, styled_raster

# A raster's name, that of its contours, and what they show.
_PROBABILITIES = (
    ("QUANTILES", "QUANTILE_CONTOURS", DEPTH),
    ("CHANCES", "CHANCE_CONTOURS", CHANCE),
    ("PERCENT_OF_NORMAL", "PERCENT_CONTOURS", PERCENT),
)
PROBABILITY_OUTPUTS = tuple(name for raster, contours, _ in _PROBABILITIES for name in (raster, contours))
_COMPARISONS = {"OBSERVED", "DIFFERENCE"}
FORECAST_MAPS = (*MAP_OUTPUTS, *PROBABILITY_OUTPUTS, *_COMPARISONS)
_SKETCH_CELLS_ACROSS = 250


def map_forecast(
    forecast: Forecast,
    totals: AnnualTotals,
    options: MapOptions,
    depth: float | None,
    wanted: Collection[str],
    progress: Progress,
) -> tuple[MappedForecast, dict[str, Output]]:
    """`totals` may run past the forecast's origin. Those years bear only on OBSERVED, DIFFERENCE and their scale."""
    probable = bool(set(PROBABILITY_OUTPUTS) & set(wanted))
    plain = progress.part(0, 0.3 if probable else 0.9)
    surface = krige(forecast.mean, progress=plain.part(0, 0.7), **options.kriging)
    levels, notes = surface.levels(options.interval, options.breaks), list(surface.notes)
    comparison, outputs = None, dict[str, Output]()
    if {*_COMPARISONS, "REPORT"} & set(wanted):
        comparison = compare(forecast, surface, totals, plain.part(0.7, 0.8))
        notes += comparison.notes if comparison else ()
    if asked := sorted(_COMPARISONS & set(wanted)):
        if comparison is None:
            raise InputError(
                f"{asked[0]} needs the totals of {forecast.years[0]}, and too few gauges have one. Set LAST_YEAR "
                "earlier to forecast a year that has been observed, or leave that output out."
            )
        levels = comparison.levels(options.interval, list(options.breaks))
        both = {
            "OBSERVED": styled_raster(comparison.observed, levels),
            "DIFFERENCE": styled_raster(comparison.difference, difference_levels(levels), DIFFERENCE),
        }
        outputs |= {name: both[name] for name in asked}
    outputs |= map_outputs(surface, levels, wanted, plain.part(0.8, 1), title="Mean forecast rain")
    if probable:
        maps = ProbabilityMaps(forecast, surface, depth, progress.part(0.3, 0.9))
        outputs |= _probability_outputs(maps, options, wanted, Progress(cancelled=progress.cancelled))
        if len(forecast.members) > MOST_MEMBERS_MAPPED:
            notes.append(f"The probability maps take the first {MOST_MEMBERS_MAPPED:,} members.")
    sketch = _sketch(forecast, surface, options, depth, progress.part(0.9, 1)) if "REPORT" in wanted else None
    return MappedForecast(surface, levels, comparison, sketch, tuple(notes)), outputs


def band_names(forecast: Forecast, depth: float | None) -> dict[str, str]:
    """Each year, and each band of the probability maps, in words."""
    kinds = {f"p{percent:02d}": f"{percent}% chance of less" for percent in PERCENTILES}
    kinds |= {"p_below": "driest third", "p_near": "middle third", "p_above": "wettest third"}
    kinds |= {"p_below_depth": f"under {depth:,g} mm"} if depth else {}
    years = {str(year): period_name(forecast.model.prepared.totals.rule, year) for year in forecast.years.tolist()}
    return years | {
        f"{year} {kind}": f"{when}, {words}" for year, when in years.items() for kind, words in kinds.items()
    }


def _probability_outputs(
    maps: ProbabilityMaps, options: MapOptions, wanted: Collection[str], progress: Progress
) -> dict[str, Output]:
    outputs: dict[str, Output] = {}
    for raster, contours, quantity in _PROBABILITIES:
        if raster in wanted or contours in wanted:
            layers = getattr(maps, raster.lower())
            levels = quantity.levels or layers.levels(options.interval, options.breaks)
            if raster in wanted:
                outputs[raster] = styled_raster(layers, levels, quantity)
            if contours in wanted:
                outputs[contours] = styled_contours(layers, levels, quantity, progress)
    return outputs


def _sketch(
    forecast: Forecast, surface: Surface, options: MapOptions, depth: float | None, progress: Progress
) -> ProbabilityMaps:
    first, grid = forecast.first_year(), surface.grid
    # A long thin region must keep some cells across.
    coarser = min(max(grid.rows, grid.columns) / _SKETCH_CELLS_ACROSS, (surface.canvas.inside.sum() / 5000) ** 0.5)
    if coarser > 1 or len(forecast.years) > 1:
        kriging = options.kriging | {"pixel_size": grid.pixel * max(coarser, 1)}
        surface = krige(first.mean, progress=progress, **kriging)
    return ProbabilityMaps(first, surface, depth, Progress(cancelled=progress.cancelled))
