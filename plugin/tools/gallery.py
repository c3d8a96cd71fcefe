"""The kinds of map that the manual shows, and how each is made with the defaults."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any

from qgis import core

from ..sample_project import Runner

_ENDINGS = {"rasterDestination": "tif", "sink": "gpkg"}


@dataclass(frozen=True)
class Picture:
    """A printed map. In `parameters`, "{region}", "{districts}", "{dem}" and "{year}" stand for the study's own."""

    name: str
    title: str
    algorithm: str
    outputs: Sequence[str]
    parameters: Mapping[str, Any] = field(default_factory=dict)
    pages: str = "auto"  # single, where the first page is not the one on view


_TERRAIN = {"REGION": "{region}", "DEM": "{dem}"}
_DISTRICTS = {"REGION": "{districts}"}
_ONE_YEAR = {"PERIOD": "year", "FIRST_YEAR": "{year}", "LAST_YEAR": "{year}"}
_SURFACE = ("RASTER", "ISOHYETS", "OUTPUT")

GALLERY = (
    Picture("screening", "Screened records", "screen_records", ["OUTPUT"]),
    Picture("homogeneity", "Changed gauges", "homogenize_records", ["OUTPUT"]),
    Picture("normal", "Normal rain", "map_rainfall", _SURFACE, _TERRAIN),
    Picture("normal_error", "The error of the normal", "map_rainfall", ["ERROR"], _TERRAIN),
    Picture("year", "One year's rain", "map_rainfall", _SURFACE, _TERRAIN | _ONE_YEAR),
    Picture("spi", "One year's SPI", "map_rainfall", ["RASTER", "OUTPUT"], _TERRAIN | _ONE_YEAR | {"VARIABLE": "spi"}),
    Picture("areal", "Rain by district", "areal_rainfall", ["AREAS"], _DISTRICTS | {"SEED": None}),
    Picture("drought", "Drought", "monitor_drought", ["RASTER", "OUTPUT"], _DISTRICTS | {"DEM": "{dem}"}, "single"),
    Picture("drought_districts", "Drought by district", "monitor_drought", ["AREAS"], _DISTRICTS),
    Picture("shifts", "Regime shifts", "map_regime_shifts", ["OUTPUT"]),
    Picture("trends", "Trends", "map_trends", ["RASTER", "OUTPUT"], _DISTRICTS),
    Picture("forecast", "An annual forecast", "forecast_annual", _SURFACE, _TERRAIN),
    Picture("skill", "The skill of past forecasts", "hindcast_annual", ["OUTPUT"], {"MONTHS_OBSERVED": 4}),
    Picture("season", "A seasonal outlook", "forecast_season", ["LIKELIEST"], _DISTRICTS | {"MONTHS": "12,1,2"}),
    Picture("parameters", "Parameters by month", "fit_regional_parameters", ["RASTER", "OUTPUT"], _TERRAIN),
    Picture("return_levels", "Return levels", "regional_frequency", ["OUTPUT"]),
    Picture("design", "Design rain", "design_rainfall", ["RASTER", "OUTPUT"], pages="single"),
)


def filled_in(picture: Picture, study: Mapping[str, Any]) -> dict[str, Any]:
    """The picture's parameters for a study, which has "stations" and each name that they refer to. Seeds are fixed."""
    parameters = {"STATIONS": study["stations"], "SEED": 1, **picture.parameters}
    algorithm = _algorithm(picture)
    return {
        name: study[value.strip("{}")] if str(value).startswith("{") else value
        for name, value in parameters.items()
        if algorithm.parameterDefinition(name)
    }


def print_picture(run: Runner, picture: Picture, study: Mapping[str, Any], **printing: Any) -> str:
    """Run the picture's algorithm, and print its layers. Returns the path of the first page."""
    algorithm = _algorithm(picture)
    files = {
        output: f"{picture.name}_{output.lower()}.{_ENDINGS[algorithm.parameterDefinition(output).type()]}"
        for output in picture.outputs
    }
    results = run(picture.algorithm, **filled_in(picture, study), **files)
    layers = [results[output] for output in picture.outputs]
    return str(
        run("export_map", LAYERS=layers, PAGES=picture.pages, OUTPUT=f"{picture.name}.png", **printing)["OUTPUT"]
    )


def _algorithm(picture: Picture) -> Any:
    return core.QgsApplication.processingRegistry().algorithmById(f"isohyet:{picture.algorithm}")
