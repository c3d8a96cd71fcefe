"""The figures and the report of a kriged map."""

from __future__ import annotations

from typing import Any

import numpy as np
import pandas as pd
import shapely

from ..errors import require
from ..palette import BLUE, GREY, INK, ORANGE, class_colours
from ..results import Document
from ..spatial.contours import choose_levels
from ..spatial.crs import crs_name, is_geographic, metres_per_unit
from ..spatial.surface import Surface
from ..spatial.variogram import empirical_variogram
from .page import Page, figure, literal

_MOST_BANDS_DRAWN = 4


def map_figure(surface: Surface, band: int, levels: list[float], label: str, errors: bool = False) -> Any:
    colors, effects = (require(f"matplotlib.{name}", "A report") for name in ("colors", "patheffects"))
    grid, values = surface.grid, (surface.errors if errors else surface.values)[band]
    degrees = is_geographic(grid.crs)
    scale = 1 if degrees else metres_per_unit(grid.crs) / 1000
    aspect = 1 / np.cos(np.radians(grid.y.mean())) if degrees else 1
    drawing, axes = figure(8, float(np.clip(6.4 * aspect * grid.rows / grid.columns + 0.6, 3, 7.5)))
    west, south, east, north = np.multiply(grid.bounds, scale)
    colours = class_colours(len(levels) + 1, "error" if errors else "rain")
    image = axes.imshow(
        np.where(np.isnan(values), np.nan, np.searchsorted(levels, values)),
        extent=(west, east, south, north),
        cmap=colors.ListedColormap(colours),
        vmin=-0.5,
        vmax=len(colours) - 0.5,
        aspect=aspect,
        interpolation="nearest",
    )
    bar = drawing.colorbar(image, ax=axes, ticks=np.arange(len(levels))[:: len(levels) // 20 + 1] + 0.5, shrink=0.7)
    bar.set_ticklabels([f"{level:g}" for level in levels[:: len(levels) // 20 + 1]], fontsize=8)
    bar.set_label(literal(label) if levels else f"{literal(label)}: {np.nanmean(values):.4g}", fontsize=9)
    if not errors and (crossed := [level for level in levels if np.nanmin(values) < level < np.nanmax(values)]):
        lines = axes.contour(grid.x * scale, grid.y * scale, values, crossed, colors=INK, linewidths=0.4)
        for text in axes.clabel(lines, fmt="%g", fontsize=7, inline=False, manual=_label_spots(lines, east - west)):
            text.set_path_effects([effects.withStroke(linewidth=2, foreground="white")])
    for ring in shapely.get_parts(surface.outline.boundary):
        axes.plot(*(shapely.get_coordinates(ring) * scale).T, color=INK, linewidth=0.9)
    x, y = (part[surface.fits[band].used] * scale for part in surface.samples.coordinates(grid.crs))
    axes.scatter(x, y, s=14, color=INK, edgecolors="white", linewidths=0.6, zorder=5)
    margin = 0.02 * (east - west)
    axes.set(xlim=(west - margin, east + margin), ylim=(south - margin, north + margin))
    axes.set_xlabel(f"{'degrees' if degrees else 'km'}, {literal(crs_name(grid.crs))}")
    return drawing


def _label_spots(lines: Any, width: float) -> list[np.ndarray]:
    """The middles of the longest isohyets, kept apart so that rough terrain does not fill with numbers."""
    spots: list[np.ndarray] = []
    for path in sorted((path for level in lines.allsegs for path in level if len(path) > 20), key=len, reverse=True)[
        :60
    ]:
        for spot in (path[len(path) * part // 6] for part in (3, 2, 4, 1, 5)):
            if all(np.hypot(*(spot - other)) > width / 14 for other in spots):
                spots.append(spot)
                break
    return spots


def _checks_figure(surface: Surface, band: int) -> Any:
    fit, samples = surface.fits[band], surface.samples
    drawing, (left, right) = figure(8.5, 3.5, columns=2)
    drift = None if fit.drift_per_100m is None else samples.elevation[fit.used]
    km, semivariance, pairs = empirical_variogram(samples.xy[fit.used], fit.observed, drift)
    if len(km) and fit.variogram:
        left.scatter(km, semivariance, s=12 + 70 * pairs / pairs.max(), color=BLUE, label="gauge pairs")
        lags = np.linspace(1e-6, 1.05 * km.max(), 200)
        left.plot(lags, fit.variogram(lags), color=ORANGE, label=f"{fit.variogram.model} model")
        left.legend(frameon=False, fontsize=8, loc="lower right")
    left.set(xlabel="Distance (km)", ylabel="Semivariance (mm²)", xlim=(0, None), ylim=(0, None))
    right.errorbar(
        fit.observed, fit.predicted, 1.645 * fit.standard_error, fmt="o", ms=3, color=BLUE, ecolor="#c9d6e8", lw=0.7
    )
    right.axline((fit.observed.mean(),) * 2, slope=1, color=GREY, linewidth=0.8)
    right.set(xlabel="At the gauge (mm)", ylabel="From the other gauges (mm)")
    return drawing


def add_map_sections(page: Page, surface: Surface, levels: list[float], label: str) -> None:
    for at, band in enumerate(surface.bands[:_MOST_BANDS_DRAWN]):
        page.heading(f"Map, {surface.band_field} {band}" if surface.band_field else "Map")
        caption = f"Kriged isohyets; dots are gauges. The areal mean is {surface.areal_means[at]:,.1f} mm."
        page.figure(map_figure(surface, at, levels, label), caption)
    page.heading("How far to trust the map")
    fits = surface.fits
    scores = {
        "band": [str(band) for band in surface.bands] if surface.band_field else None,
        "gauges": [len(fit.observed) for fit in fits],
        "mean": surface.areal_means,
        "variogram": [f"{fit.variogram} ({fit.source})" if fit.variogram else "none: constant" for fit in fits],
        **{name: [getattr(fit, name) for fit in fits] for name in ("rmse", "rmse_of_mean", "bias", "coverage_90")},
        "plain": None if fits[0].rmse_without_drift is None else [fit.rmse_without_drift for fit in fits],
    }
    page.text("Leave-one-out scores, in mm: each gauge is hidden in turn and predicted from the others.")
    page.table(
        pd.DataFrame({name: values for name, values in scores.items() if values is not None}),
        {
            "band": (surface.band_field.capitalize(), ""),
            "gauges": ("Gauges", "d"),
            "mean": ("Areal mean", ",.1f"),
            "variogram": ("Variogram", ""),
            "rmse": ("RMSE", ",.2f"),
            "plain": ("RMSE without elevation", ",.2f"),
            "rmse_of_mean": ("RMSE of the plain mean", ",.2f"),
            "bias": ("Bias", "+,.2f"),
            "coverage_90": ("Inside the 90% interval", ".0%"),
        },
    )
    if fits[0].variogram:
        which = f" for {surface.band_field} {surface.bands[0]}" if len(fits) > 1 else ""
        page.figure(
            _checks_figure(surface, 0),
            f"Left: the variogram{which}. A fitted model follows the likelihood of all the values, so it need not pass "
            "through the averages. Right: leave-one-out predictions with their 90% intervals.",
        )
        drawing = map_figure(surface, 0, choose_levels(surface.errors[:1]), "Standard error (mm)", errors=True)
        page.figure(drawing, f"The kriging standard error{which}: the uncertainty of interpolating between the gauges.")


def map_report(surface: Surface, levels: list[float], field: str, residuals: pd.DataFrame) -> Document:
    fit = surface.fits[0]
    which = f" for {surface.band_field} {surface.bands[0]}" if surface.band_field else ""
    page = Page(
        f"Isohyets of {field}",
        f"Kriged from {len(fit.observed)} gauges. The areal mean{which} is {surface.areal_means[0]:,.1f} mm, and the "
        f"leave-one-out error (RMSE) is {fit.rmse:,.1f} mm.",
    )
    page.cautions(surface.notes)
    add_map_sections(page, surface, levels, f"{field} (mm)")
    columns = {
        "observed_mm": "Observed",
        "predicted_mm": "From the others",
        "error_mm": "Error",
        "standard_error_mm": "Standard error",
    }
    titles = {"station_id": ("Gauge", ""), surface.band_field: (surface.band_field, "")}
    worst_first = residuals.sort_values("error_mm", key=abs, ascending=False)
    page.table(
        worst_first, titles | {name: (title, ",.1f") for name, title in columns.items()}, "Every gauge, the worst first"
    )
    page.log(surface.notes)
    return page.document()
