"""The report of a kriged map."""

from __future__ import annotations

from collections.abc import Sequence
from typing import Any

import numpy as np
import pandas as pd

from ..palette import BLUE, GREY, ORANGE
from ..progress import SILENT, Progress
from ..quantities import DEPTH, Quantity
from ..results import Document
from ..spatial.contours import choose_levels
from ..spatial.surface import Surface
from ..spatial.variogram import empirical_variogram
from .map_figures import Key, Panel, map_figure, panels_figure
from .notes import brief
from .page import Page, figure, literal

_MOST_DRAWN_LARGE, _MOST_DRAWN_SMALL = 2, 12


def _of_band(surface: Surface, at: int) -> str:
    kind = "" if surface.band_field in ("year", "period") else f"{surface.band_field} "
    return f" for {kind}{surface.bands[at]}" if surface.band_field else ""


def _checks_figure(surface: Surface, quantity: Quantity) -> Any:
    fit, samples = surface.fits[0], surface.samples
    assert fit.variogram
    drawing, (left, right) = figure(8.5, 3.5, columns=2)
    places, values = fit.variogram.stretched(samples.xy[fit.used]), fit.scale.forward(fit.observed)
    km, semivariance, pairs = empirical_variogram(places, values, fit.heights)
    if len(km):
        left.scatter(km, semivariance, s=12 + 70 * pairs / pairs.max(), color=BLUE, label="gauge pairs")
        lags = np.linspace(1e-6, 1.05 * km.max(), 200)
        left.plot(lags, fit.variogram(lags), color=ORANGE, label=f"{fit.variogram.model} model")
        left.legend(frameon=False, fontsize=8, ncols=2, loc="lower left", bbox_to_anchor=(0, 1))
    of = {"sqrt": " of square roots", "log": " of logarithms"}.get(fit.scale.name, " (mm²)" * (quantity.unit == "mm"))
    stretched = ", stretched across the variogram's direction" * (fit.variogram.range_ratio > 1)
    left.set(xlabel=f"Distance (km){stretched}", ylabel=f"Semivariance{of}", xlim=(0, None), ylim=(0, None))
    right.vlines(fit.observed, *fit.interval_90, color="#c9d6e8", linewidth=0.7)
    right.plot(fit.observed, fit.predicted, "o", markersize=3, color=BLUE)
    right.axline((fit.observed.mean(),) * 2, slope=1, color=GREY, linewidth=0.8)
    right.set(xlabel=quantity.titled("At the gauge"), ylabel=quantity.titled("From the other gauges"))
    return drawing


def _means_figure(surface: Surface, label: str) -> Any:
    drawing, axes = figure(8.5, 2.8)
    places, every = np.arange(len(surface.bands)), len(surface.bands) // 12 + 1
    axes.bar(places, surface.areal_means, color=BLUE)
    axes.set_xticks(places[::every], [literal(band) for band in surface.bands[::every]])
    axes.set(ylabel=literal(label), xlim=(-1, len(places)))
    return drawing


def add_maps(page: Page, surface: Surface, levels: list[float], label: str, quantity: Quantity) -> None:
    means, count = surface.areal_means, len(surface.bands)
    if count <= _MOST_DRAWN_LARGE:
        for at in range(count):
            page.heading(f"Map{_of_band(surface, at)}")
            caption = f"Kriged from the gauges (dots). The areal mean is {quantity.text(means[at])}."
            page.figure(map_figure(surface, at, levels, label, ramp=quantity.ramp), caption)
        return
    page.heading("Maps")
    key = Key(levels, quantity.ramp, label)
    panels = [
        Panel(f"{band}: {quantity.text(mean)}", values, key)
        for band, mean, values in zip(surface.bands[:_MOST_DRAWN_SMALL], means, surface.values)
    ]
    which = f"The first {len(panels)} of {count} maps" if count > len(panels) else "Each map"
    page.figure(panels_figure(surface, panels, by_band=True), f"{which} with its areal mean. Dots are gauges.")
    if count > len(panels):
        page.figure(_means_figure(surface, label), "The areal mean of every map.")


def add_map_checks(page: Page, surface: Surface, quantity: Quantity = DEPTH) -> None:
    page.heading("How far to trust the map")
    fits, form = surface.fits, f",.{quantity.decimals + 1}f"
    scores = {
        "band": [str(band) for band in surface.bands] if len(fits) > 1 else None,
        "gauges": [len(fit.observed) for fit in fits],
        "mean": surface.areal_means,
        "variogram": [f"{fit.variogram} ({fit.source})" if fit.variogram else "none: constant" for fit in fits],
        "scale": [fit.scale.name for fit in fits] if any(fit.scale.name != "none" for fit in fits) else None,
        **{name: [getattr(fit, name) for fit in fits] for name in ("rmse", "rmse_of_mean", "bias", "coverage_90")},
        "plain": [fit.rmse_without_drift for fit in fits] if any(fit.rmse_without_drift for fit in fits) else None,
    }
    page.text(f"{quantity.titled('Leave-one-out scores')}: each gauge is hidden in turn and predicted from the others.")
    page.table(
        pd.DataFrame({name: values for name, values in scores.items() if values is not None}),
        {
            "band": (surface.band_field.capitalize(), ""),
            "gauges": ("Gauges", "d"),
            "mean": ("Areal mean", f",.{quantity.decimals}f"),
            "variogram": ("Variogram", ""),
            "scale": ("Transform", ""),
            "rmse": ("RMSE", form),
            "plain": ("RMSE without elevation", form),
            "rmse_of_mean": ("RMSE of the plain mean", form),
            "bias": ("Bias", f"+{form}"),
            "coverage_90": ("Inside the 90% interval", ".0%"),
        },
        "Every map" if len(fits) > _MOST_DRAWN_SMALL else "",
    )
    if fits[0].variogram:
        which = _of_band(surface, 0) if len(fits) > 1 else ""
        page.figure(
            _checks_figure(surface, quantity),
            f"Left: the variogram{which}. A fitted model follows the likelihood of all the values, so it need not pass "
            "through the averages. Right: leave-one-out predictions with their 90% intervals.",
        )
        levels = choose_levels(surface.errors[:1])
        drawing = map_figure(surface, 0, levels, quantity.titled("Standard error"), errors=True)
        page.figure(drawing, f"The kriging standard error{which}: the uncertainty of interpolating between the gauges.")


def map_report(
    surface: Surface,
    levels: list[float],
    title: str,
    name: str,
    quantity: Quantity,
    residuals: pd.DataFrame,
    notes: Sequence[str],
    progress: Progress = SILENT,
) -> Document:
    fit = surface.fits[0]
    which = _of_band(surface, 0) if len(surface.bands) > 1 else ""
    page = Page(
        title,
        f"Kriged from {len(fit.observed):,} gauges. The areal mean{which} is {quantity.text(surface.areal_means[0])}, "
        f"and the leave-one-out error (RMSE) is {quantity.text(fit.rmse)}.",
        progress,
    )
    page.cautions(notes := brief(notes))
    add_maps(page, surface, levels, quantity.titled(name), quantity)
    progress(0.5)
    add_map_checks(page, surface, quantity)
    columns = {
        "observed_mm": "Observed",
        "predicted_mm": "From the others",
        "error_mm": "Error",
        "standard_error_mm": "Standard error",
    }
    titles = {"station_id": ("Gauge", ""), surface.band_field: (surface.band_field.capitalize(), "")}
    titles |= {column: (heading, f",.{quantity.decimals}f") for column, heading in columns.items()}
    page.table(residuals.sort_values("error_mm", key=abs, ascending=False), titles, "Every gauge, the worst first")
    page.log(notes)
    return page.document()
