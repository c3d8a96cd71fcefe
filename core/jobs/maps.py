"""Kriged maps, with their styles."""

from __future__ import annotations

import re
from collections.abc import Collection, Mapping, Sequence
from dataclasses import dataclass, field, replace
from typing import Any

import numpy as np
import pandas as pd
import shapely

from ..errors import InputError
from ..messages import listing
from ..progress import SILENT, Progress
from ..quantities import DEPTH, SPI, Quantity
from ..reports.maps import map_report
from ..results import Document, Outcome, Output, Raster, Table
from ..spatial.contours import choose_levels
from ..spatial.geometry import PointValues
from ..spatial.map_grid import Layers
from ..spatial.surface import Surface, krige

MAP_OUTPUTS = ("RASTER", "ERROR", "ISOHYETS", "BANDS", "CROSS_VALIDATION")
_TITLES = dict(zip(MAP_OUTPUTS, ("Rain", "Kriging standard error", "Isohyets", "Rain", "Leave-one-out errors")))
_NOT_DEPTHS = re.compile(r"p01|p11|p[dw]+|p_\w+|shape|cv|c?rpss|spi|percent\w*|\w+_(days|m|years?|percent)")
_FIELD_TITLES = {"mean_mm": "Mean rain", "mean_annual_mm": "Mean annual rain"}
MAX_GROUPS = 1000


@dataclass(frozen=True)
class MapOptions:
    kriging: dict[str, Any] = field(default_factory=dict)  # the keywords of `krige`
    interval: float | None = None
    breaks: Sequence[float] = ()


def classed_points(table: Table, name: str, breaks: Sequence[float] = (), ramp: str = "rain") -> Table:
    levels = choose_levels(table.frame[name].to_numpy(float, na_value=np.nan), breaks=breaks)
    return table.styled(kind="points", field=name, levels=levels, ramp=ramp)


def first_of(table: Table, name: str, only: dict[str, str] | None = None) -> Table:
    """Where rows of several years or months lie on one spot, show the first and leave the rest switched off."""
    groups = list(dict.fromkeys(table.frame[name].tolist())) if name in table.frame else []
    return table.styled(**table.style, group_field=name, groups=groups, only=only or {}) if len(groups) > 1 else table


def with_names(outputs: Mapping[str, Output], names: Mapping[Any, str]) -> dict[str, Output]:
    """With each year or band in words, for the titles of printed pages."""
    words = {"names": {str(group): name for group, name in names.items()}}
    return {
        key: output if isinstance(output, Document) or not output.style else replace(output, style=output.style | words)
        for key, output in outputs.items()
    }


def _edge(layers: Layers) -> dict[str, str]:
    """The edge of a clipped map, as WKT. Without a line around them, the palest classes run into the paper."""
    grid = layers.grid
    if layers.canvas.inside.all() and layers.outline.equals(shapely.box(*grid.bounds)):
        return {}
    fine = grid.pixel * max(grid.rows, grid.columns) / 2000
    return {"edge": shapely.to_wkt(layers.outline.simplify(fine), max(0, 1 - int(np.floor(np.log10(fine)))))}


def _classed(layers: Layers, levels: Sequence[float], ramp: str) -> dict[str, Any]:
    """The style of a raster or its bands. A flat map has no levels, so its legend states its one value."""
    flat = {} if len(levels) else {"everywhere": float(f"{layers.areal_means[0]:.4g}")}
    return {"levels": list(levels), "ramp": ramp, **flat, **_edge(layers)}


def _in_words(name: str) -> str:
    """A field's name as a title. Codes such as p01 stay as they are."""
    if _NOT_DEPTHS.fullmatch(name):
        return name
    words = _FIELD_TITLES.get(name, name.removesuffix("_mm").replace("_", " "))
    return words[:1].upper() + words[1:]


def _span(values: Sequence[float], form: str) -> str:
    return " to ".join(dict.fromkeys(format(pick(values), form) for pick in (min, max)))


def _named(table: Table, quantity: Quantity) -> Table:
    return replace(table, frame=table.frame.rename(columns=quantity.column))


def _cross_validation(surface: Surface, quantity: Quantity) -> Table:
    frames, points = [], []
    x, y = surface.samples.coordinates(surface.grid.crs)
    for band, fit in zip(surface.bands, surface.fits):
        low, high = fit.interval_90
        columns = {
            "station_id": surface.samples.ids[fit.used],
            "observed_mm": fit.observed,
            "predicted_mm": fit.predicted,
            "error_mm": fit.predicted - fit.observed,
            "standard_error_mm": fit.standard_error,
            "p05_mm": low,
            "p95_mm": high,
        }
        frames.append(pd.DataFrame(({surface.band_field: band} if surface.band_field else {}) | columns))
        points.append(shapely.points(x[fit.used], y[fit.used]))
    table = Table(pd.concat(frames, ignore_index=True), np.concatenate(points), "Point", surface.grid.crs)
    step = float(f"{table.frame.error_mm.std():.1g}") or 1
    levels = [step * multiple for multiple in (-2, -1, -0.5, 0.5, 1, 2)]
    return classed_points(_named(table, quantity), quantity.column("error_mm"), levels, "anomaly")


def styled_raster(layers: Layers, levels: Sequence[float], quantity: Quantity = DEPTH) -> Raster:
    return replace(layers.raster(), style=_classed(layers, levels, quantity.ramp))


def styled_contours(layers: Layers, levels: Sequence[float], quantity: Quantity, progress: Progress) -> Table:
    lines = _named(layers.isohyets(levels, progress), quantity)
    return first_of(lines.styled(kind="isohyets", field=quantity.field), layers.band_field)


def map_outputs(
    surface: Surface,
    levels: list[float],
    wanted: Collection[str],
    progress: Progress,
    quantity: Quantity = DEPTH,
    title: str = "",
) -> dict[str, Output]:
    outputs: dict[str, Output] = {}
    if "RASTER" in wanted:
        outputs["RASTER"] = styled_raster(surface, levels, quantity)
    if "ERROR" in wanted:
        outputs["ERROR"] = replace(
            surface.raster(errors=True),
            style={"levels": choose_levels(surface.errors), "ramp": "error", **_edge(surface)},
        )
    if "ISOHYETS" in wanted:
        outputs["ISOHYETS"] = styled_contours(surface, levels, quantity, progress.part(0, 0.5))
    if "BANDS" in wanted:
        bands = _named(surface.filled_bands(levels, progress.part(0.5, 1)), quantity)
        outputs["BANDS"] = first_of(
            bands.styled(kind="bands", **_classed(surface, levels, quantity.ramp)), surface.band_field
        )
    if "CROSS_VALIDATION" in wanted:
        outputs["CROSS_VALIDATION"] = first_of(_cross_validation(surface, quantity), surface.band_field)
    gauges, rmse = (
        _span([len(fit.observed) for fit in surface.fits], ","),
        _span([fit.rmse for fit in surface.fits], ".3g"),
    )
    drift = " with elevation" * all(fit.heights is not None for fit in surface.fits)
    unit = "" if _NOT_DEPTHS.fullmatch(title) else f" {quantity.unit}".rstrip()
    note = f"Kriged{drift} from {gauges} gauges; leave-one-out RMSE {rmse}{unit}."
    for name, output in outputs.items():
        if not isinstance(output, Document):
            words = _in_words(title) if title and name in ("RASTER", "BANDS") else _TITLES[name]
            if name == "ISOHYETS" and unit != " mm":
                words = "Contours"
            legend = words if _NOT_DEPTHS.fullmatch(title) else quantity.legend(words)
            outputs[name] = replace(output, style=output.style | {"title": legend, "note": note})
    return outputs


def map_numbers(surface: Surface) -> dict[str, float]:
    fit = surface.fits[0]
    return {"AREAL_MEAN": float(surface.areal_means[0]), "CV_RMSE": fit.rmse, "CV_COVERAGE_90": fit.coverage_90}


def variograms(surface: Surface) -> list[dict[str, Any]]:
    return [
        {
            "band": band,
            "source": fit.source,
            "drift_per_100m": fit.drift_per_100m,
            "transform": fit.scale.name,
            "neighbours": fit.neighbours,
            **(vars(fit.variogram) if fit.variogram else {}),
        }
        for band, fit in zip(surface.bands, surface.fits)
    ]


def krige_isohyets(
    points: PointValues,
    name: str,
    options: MapOptions,
    wanted: Collection[str],
    progress: Progress = SILENT,
    quantity: Quantity = DEPTH,
    notes: Sequence[str] = (),
    title: str = "",
) -> Outcome:
    """`notes` tell how the points were made, and `title` heads the report."""
    surface = krige(points, signed=quantity is SPI, progress=progress.part(0, 0.7), **options.kriging)
    usual = quantity.levels if options.interval is None else ()
    levels, notes = surface.levels(options.interval, options.breaks or usual), (*notes, *surface.notes)
    outputs = map_outputs(surface, levels, wanted, progress.part(0.7, 0.9), quantity, name)
    if "REPORT" in wanted:
        residuals, heading = _cross_validation(surface, DEPTH).frame, title or f"Kriged map: {_in_words(name)}"
        outputs["REPORT"] = map_report(
            surface, levels, heading, _in_words(name), quantity, residuals, notes, progress.part(0.9, 1)
        )
    model = {"format": "isohyet-variograms", "version": 1, "variograms": variograms(surface), "levels": levels}
    return Outcome(outputs, map_numbers(surface), notes, model)


def points_from_rows(rows: pd.DataFrame, crs: str, group_field: str = "") -> PointValues:
    """From a row a feature, with `id`, `x`, `y`, `value`, `elevation` and, for a band a group, `group`."""
    if not group_field:
        return PointValues.of(rows.x, rows.y, rows.value, crs, rows.id.tolist(), elevation=rows.elevation)
    if rows.group.isna().any():
        raise InputError(
            f"{group_field} is empty at {listing(rows.id[rows.group.isna()])}. Fill it in, or filter those out."
        )
    band, groups = pd.factorize(rows.group, sort=True)
    if len(groups) > MAX_GROUPS:
        raise InputError(f"{group_field} has {len(groups):,} values, and a map takes at most {MAX_GROUPS:,} bands.")
    # A second row for the same gauge and group becomes another point on the spot, to be merged and named.
    keys = ["id", "x", "y"]
    rows = rows.assign(repeat=rows.groupby([*keys, "group"], dropna=False).cumcount())
    point = rows.groupby([*keys, "repeat"], dropna=False, sort=False).ngroup().to_numpy()
    values = np.full((point.max() + 1, len(groups)), np.nan)
    values[point, band] = rows.value
    first = rows.iloc[np.unique(point, return_index=True)[1]]
    return PointValues.of(
        first.x, first.y, values, crs, first.id.tolist(), groups.tolist(), group_field, first.elevation
    )
