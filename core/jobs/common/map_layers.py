"""A kriged surface as styled outputs: raster, error, isohyets, bands and cross-validation."""

from __future__ import annotations

from collections.abc import Collection, Sequence
from dataclasses import replace
from typing import Any, NamedTuple

import numpy as np
import pandas as pd
import shapely

from ...drought.classes import RAINLESS_PHRASE
from ...drought.model_surface import ModelSurface
from ...phrases import capitalised, phrase
from ...progress import Progress
from ...quantities import DEPTH, Quantity
from ...results import Output, Raster, Table
from ...spatial.levels import choose_levels
from ...spatial.map_grid import Layers, MapGrid
from ...spatial.surface import Surface
from .map_words import method_note, with_unit
from .styles import classed_points, grouped_by

MAP_OUTPUTS = ("RASTER", "ERROR", "ISOHYETS", "BANDS", "CROSS_VALIDATION")
_EDGE_DETAIL = 2000  # parts of the map's longer side; a finer outline would not show in print
_ERROR_CLASSES = (-2, -1, -0.5, 0.5, 1, 2)  # in standard deviations of the errors


class Legend(NamedTuple):
    """The levels between a map's classes; and, where those are not the same, of its isohyets and its standard error."""

    levels: list[float]
    isohyets: Sequence[float] = ()
    errors: Sequence[float] = ()


def map_edge(map_grid: MapGrid) -> dict[str, Any]:
    """The edge of a clipped map, as WKT. Without a line around them, the palest classes run into the paper.

    A map that reaches out to remote gauges has the body of the others instead, for a page to frame.
    """
    if map_grid.body is not None:
        return {"body": map_grid.body.wkt, "remote_ids": list(map_grid.remote_ids)}
    grid = map_grid.grid
    if map_grid.inside.all() and map_grid.outline.equals(shapely.box(*grid.bounds)):
        return {}
    tolerance = grid.pixel * max(grid.rows, grid.columns) / _EDGE_DETAIL
    decimals = max(0, 1 - int(np.floor(np.log10(tolerance))))
    return {"edge": shapely.to_wkt(map_grid.outline.simplify(tolerance), decimals)}


def rainless_blanks(layers: Layers) -> dict[str, Any]:
    """The style that keys the cells with no index, if any band has such."""
    mapped_cells = layers.map_grid.cells[layers.map_grid.inside]
    is_blank = np.isnan(layers.values.reshape(len(layers.bands), -1)[:, mapped_cells]).any(axis=1)
    bands = [str(band) for band, has_blanks in zip(layers.bands, is_blank) if has_blanks]
    if not bands:
        return {}
    return {"blanks": {"label": capitalised(RAINLESS_PHRASE), "bands": bands, "in_all": bool(is_blank.all())}}


def _classes(layers: Layers, levels: Sequence[float], ramp: str) -> dict[str, Any]:
    """The style of a raster or its bands. A flat map has no levels, so its legend states its one value."""
    style: dict[str, Any] = {"levels": list(levels), "ramp": ramp}
    if not len(levels):
        style["everywhere"] = float(f"{layers.areal_means[0]:.4g}")
    return style | map_edge(layers.map_grid)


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
    levels: Sequence[float] | Legend,
    *,
    field: str,
    quantity: Quantity = DEPTH,
    shown_as: Quantity | None = None,
    wanted: Collection[str],
    progress: Progress,
) -> dict[str, Output]:
    """Those of MAP_OUTPUTS that are wanted, each with its legend's title. `field` is what was mapped, as a phrase.

    The columns are named for the `quantity`. It also gives the unit and the colours, unless `shown_as` does.
    """
    legend = levels if isinstance(levels, Legend) else Legend(list(levels))
    shown_as = shown_as or quantity
    quantity = replace(quantity, ramp=shown_as.ramp)
    layers: dict[str, Table | Raster] = {}
    if "RASTER" in wanted:
        layers["RASTER"] = styled_raster(surface, legend.levels, quantity)
    if "ERROR" in wanted:
        error_levels = list(legend.errors) or choose_levels(surface.errors)
        error_style = {"levels": error_levels, "ramp": "error"}
        layers["ERROR"] = replace(surface.raster(errors=True), style=error_style)
    if "ISOHYETS" in wanted:
        layers["ISOHYETS"] = styled_contours(surface, legend.isohyets or legend.levels, quantity, progress.part(0, 0.5))
    if "BANDS" in wanted:
        layers["BANDS"] = _styled_bands(surface, legend.levels, quantity, progress.part(0.5, 1))
    if "CROSS_VALIDATION" in wanted:
        layers["CROSS_VALIDATION"] = grouped_by(cross_validation(surface, quantity), surface.band_field)

    titles = {
        "RASTER": field,
        "BANDS": field,
        "ERROR": phrase("Standard error") if isinstance(surface, ModelSurface) else phrase("Kriging standard error"),
        "ISOHYETS": phrase("Isohyets") if shown_as.is_depth else phrase("Contours"),
        "CROSS_VALIDATION": phrase("Leave-one-out errors"),
    }
    shared = {"note": method_note(surface, shown_as), **map_edge(surface.map_grid)}
    return {
        name: replace(layer, style=layer.style | shared | {"title": with_unit(titles[name], shown_as)})
        for name, layer in layers.items()
    }
