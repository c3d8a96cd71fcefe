"""A kriged surface as styled outputs: raster, error, isohyets, bands and cross-validation."""

from __future__ import annotations

import re
from collections.abc import Collection, Sequence
from dataclasses import replace
from typing import Any

import numpy as np
import pandas as pd
import shapely

from ...drought.model_surface import ModelSurface
from ...phrases import Phrase, phrase
from ...progress import Progress
from ...quantities import DEPTH, Quantity
from ...results import Output, Raster, Table
from ...spatial.levels import choose_levels
from ...spatial.map_grid import Layers
from ...spatial.surface import Surface
from .map_words import method_note, with_unit
from .styles import classed_points, grouped_by

MAP_OUTPUTS = ("RASTER", "ERROR", "ISOHYETS", "BANDS", "CROSS_VALIDATION")
_NOT_DEPTHS = re.compile(r"p01|p11|p[dw]+|p_\w+|shape|cv|c?rpss|spi|percent\w*|\w+_(days|m|years?|percent)")
_FIELD_TITLES = {"mean_mm": "Mean rain", "mean_annual_mm": "Mean annual rain"}
_EDGE_DETAIL = 2000  # parts of the map's longer side; a finer outline would not show in print
_ERROR_CLASSES = (-2, -1, -0.5, 0.5, 1, 2)  # in standard deviations of the errors


def field_in_words(field: str) -> str:
    """A field's name as a title. Codes such as p01 stay as they are."""
    if isinstance(field, Phrase) or _NOT_DEPTHS.fullmatch(field):
        return field
    words = _FIELD_TITLES.get(field, field.removesuffix("_mm").replace("_", " "))
    return words[:1].upper() + words[1:]


def _edge(layers: Layers) -> dict[str, str]:
    """The edge of a clipped map, as WKT. Without a line around them, the palest classes run into the paper."""
    grid = layers.grid
    if layers.map_grid.inside.all() and layers.outline.equals(shapely.box(*grid.bounds)):
        return {}
    tolerance = grid.pixel * max(grid.rows, grid.columns) / _EDGE_DETAIL
    decimals = max(0, 1 - int(np.floor(np.log10(tolerance))))
    return {"edge": shapely.to_wkt(layers.outline.simplify(tolerance), decimals)}


def _classes(layers: Layers, levels: Sequence[float], ramp: str) -> dict[str, Any]:
    """The style of a raster or its bands. A flat map has no levels, so its legend states its one value."""
    style: dict[str, Any] = {"levels": list(levels), "ramp": ramp}
    if not len(levels):
        style["everywhere"] = float(f"{layers.areal_means[0]:.4g}")
    return style | _edge(layers)


def _in_unit_of(quantity: Quantity, table: Table) -> Table:
    """With its columns named for the quantity, where they were named for millimetres."""
    return replace(table, frame=table.frame.rename(columns=quantity.column))


def styled_raster(layers: Layers, levels: Sequence[float], quantity: Quantity = DEPTH) -> Raster:
    """The layers as a raster, in classes between the levels."""
    return replace(layers.raster(), style=_classes(layers, levels, quantity.ramp))


def styled_contours(layers: Layers, levels: Sequence[float], quantity: Quantity, progress: Progress) -> Table:
    """Labelled lines at the levels."""
    lines = _in_unit_of(quantity, layers.isohyets(levels, progress))
    return grouped_by(lines.styled(kind="isohyets", field=quantity.field), layers.band_field)


def _styled_bands(surface: Surface, levels: Sequence[float], quantity: Quantity, progress: Progress) -> Table:
    bands = _in_unit_of(quantity, surface.filled_bands(levels, progress))
    return grouped_by(bands.styled(kind="bands", **_classes(surface, levels, quantity.ramp)), surface.band_field)


def cross_validation(surface: Surface, quantity: Quantity) -> Table:
    """A point for each gauge and band: its value, and what the other gauges predict there."""
    x, y = surface.samples.coordinates(surface.grid.crs)
    frames = []
    points = []
    for band, fit in zip(surface.bands, surface.fits):
        low, high = fit.interval_90
        columns = {surface.band_field: band} if surface.band_field else {}
        columns |= {
            "station_id": surface.samples.ids[fit.used],
            "observed_mm": fit.observed,
            "predicted_mm": fit.predicted,
            "error_mm": fit.predicted - fit.observed,
            "standard_error_mm": fit.standard_error,
            "p05_mm": low,
            "p95_mm": high,
        }
        frames.append(pd.DataFrame(columns))
        points.append(shapely.points(x[fit.used], y[fit.used]))
    frame = pd.concat(frames, ignore_index=True)
    table = _in_unit_of(quantity, Table(frame, np.concatenate(points), "Point", surface.grid.crs))
    round_spread = float(f"{frame.error_mm.std():.1g}") or 1
    levels = [round_spread * multiple for multiple in _ERROR_CLASSES]
    return classed_points(table, quantity.column("error_mm"), breaks=levels, ramp="anomaly")


def map_outputs(
    surface: Surface,
    levels: Sequence[float],
    *,
    field: str,
    quantity: Quantity = DEPTH,
    wanted: Collection[str],
    progress: Progress,
) -> dict[str, Output]:
    """Those of MAP_OUTPUTS that are wanted, each with its legend's title. `field` is what was mapped, as a phrase."""
    layers: dict[str, Table | Raster] = {}
    if "RASTER" in wanted:
        layers["RASTER"] = styled_raster(surface, levels, quantity)
    if "ERROR" in wanted:
        error_style = {"levels": choose_levels(surface.errors), "ramp": "error", **_edge(surface)}
        layers["ERROR"] = replace(surface.raster(errors=True), style=error_style)
    if "ISOHYETS" in wanted:
        layers["ISOHYETS"] = styled_contours(surface, levels, quantity, progress.part(0, 0.5))
    if "BANDS" in wanted:
        layers["BANDS"] = _styled_bands(surface, levels, quantity, progress.part(0.5, 1))
    if "CROSS_VALIDATION" in wanted:
        layers["CROSS_VALIDATION"] = grouped_by(cross_validation(surface, quantity), surface.band_field)

    if _NOT_DEPTHS.fullmatch(field):
        quantity = replace(quantity, unit="")
    name = field_in_words(field)
    titles = {
        "RASTER": name,
        "BANDS": name,
        "ERROR": phrase("Standard error") if isinstance(surface, ModelSurface) else phrase("Kriging standard error"),
        "ISOHYETS": phrase("Isohyets") if quantity.is_depth else phrase("Contours"),
        "CROSS_VALIDATION": phrase("Leave-one-out errors"),
    }
    note = method_note(surface, quantity)
    return {
        output: replace(layer, style=layer.style | {"title": with_unit(titles[output], quantity), "note": note})
        for output, layer in layers.items()
    }
