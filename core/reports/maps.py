"""The report of a kriged map."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace
from typing import Any

import numpy as np
import pandas as pd

from ..drought.classes import DROUGHT_SPI
from ..drought.model_surface import ModelSurface
from ..errors import not_none
from ..palette import BLUE, GREY, ORANGE
from ..progress import SILENT, Progress
from ..quantities import DEPTH, SPI, Quantity
from ..results import Document
from ..spatial.field_fit import FieldFit
from ..spatial.levels import choose_levels
from ..spatial.semivariances import empirical_variogram
from ..spatial.surface import Surface
from .map_figures import INTERVAL_COLOUR, Key, Panel, map_figure, panels_figure
from .page import Page, figure, literal

# What fits on a page.
_MOST_DRAWN_LARGE = 2
_MOST_DRAWN_SMALL = 12
_MOST_TICKS = 12


def map_report(
    surface: Surface,
    levels: list[float],
    title: str,
    name: str,
    quantity: Quantity,
    residuals: pd.DataFrame,
    notes: Sequence[str],
    progress: Progress = SILENT,
    *,
    band_names: Sequence[str] = (),
    basis: str = "",
) -> Document:
    """A page with the maps, their cross-validation and the log.

    `name` says what is mapped, for the legend. `residuals` has a row for each gauge and band, with `station_id`,
    `observed_mm`, `predicted_mm`, `error_mm` and `standard_error_mm`, whatever the quantity's unit. `band_names` are
    the bands in words, and `basis` tells the first one's error and data.
    """
    label = name if quantity.name_states_unit else quantity.titled(name)
    named = replace(surface, bands=tuple(band_names), band_field="period") if len(band_names) > 1 else surface
    page = Page(title, _finding(named, quantity), progress)
    if len(surface.bands) > _MOST_DRAWN_SMALL:
        page.figure(_means_figure(surface, label), "The areal mean of every map.")
    _add_map_figures(page, named, Key(levels, quantity.ramp, label), quantity)
    page.text(f"For {named.bands[0]}: {basis}" if len(surface.bands) > 1 else basis)
    if isinstance(surface, ModelSurface) and surface.has_blanks:
        page.text("Hatched areas have no index, since the season is normally rainless there.")
    page.cautions(notes)
    progress(0.5)
    add_map_checks(page, named, quantity)
    _add_residuals(page, residuals, surface.band_field, quantity)
    page.log(notes)
    return page.document()


def _finding(surface: Surface, quantity: Quantity) -> str:
    """The areal mean and the range of one map; or which of several is lowest and which highest."""
    means = surface.areal_means
    if len(means) > 1:
        lowest = int(means.argmin())
        highest = int(means.argmax())
        return (
            f"Of these {len(means):,} maps, the areal mean is lowest{_for_band(surface, lowest)} "
            f"({quantity.text(means[lowest])}) and highest{_for_band(surface, highest)} "
            f"({quantity.text(means[highest])})."
        )
    cells = surface.values[0][~np.isnan(surface.values[0])]
    low, high = map(quantity.text, np.quantile(cells, (0.05, 0.95)))
    finding = f"The areal mean is {quantity.text(means[0])}"
    finding += "." if low == high else f", and nine tenths of the map lie between {low} and {high}."
    if quantity.field == SPI.field:
        dry_share = np.mean(cells <= DROUGHT_SPI)
        finding = f"{dry_share:.0%} of the map is moderately dry or worse (an SPI of -1 or less). {finding}"
    return finding


def add_maps(page: Page, surface: Surface, levels: list[float], label: str, quantity: Quantity) -> None:
    """A section with the maps. `label` titles the legend."""
    page.heading("Maps" if len(surface.bands) > 1 else f"Map{_for_band(surface, 0)}")
    _add_map_figures(page, surface, Key(levels, quantity.ramp, label), quantity)
    if len(surface.bands) > _MOST_DRAWN_SMALL:
        page.figure(_means_figure(surface, label), "The areal mean of every map.")


def _add_map_figures(page: Page, surface: Surface, key: Key, quantity: Quantity) -> None:
    """One or two bands as large maps, or more as small ones."""
    means = surface.areal_means
    count = len(surface.bands)
    if count <= _MOST_DRAWN_LARGE:
        for band in range(count):
            for_band = _for_band(surface, band) if count > 1 else ""
            caption = (
                f"{_made(surface)} from the gauges (dots){for_band}. The areal mean is {quantity.text(means[band])}."
            )
            page.figure(map_figure(surface, band, list(key.levels), key.label, ramp=key.ramp), caption)
        return

    panels = [
        Panel(f"{name}: {quantity.text(mean)}", values, key)
        for name, mean, values in zip(surface.bands[:_MOST_DRAWN_SMALL], means, surface.values)
    ]
    which = f"The first {len(panels)} of {count} maps" if count > len(panels) else "Each map"
    page.figure(panels_figure(surface, panels, by_band=True), f"{which} with its areal mean. Dots are gauges.")


def add_map_checks(page: Page, surface: Surface, quantity: Quantity = DEPTH) -> None:
    """Each band's leave-one-out scores; and the first band's variogram, predictions and standard error."""
    page.heading("How far to trust the map")
    page.text(f"{quantity.titled('Leave-one-out scores')}: each gauge is hidden in turn and predicted from the others.")
    _add_scores(page, surface, quantity)
    for_band = _for_first_band(surface)
    if isinstance(surface, ModelSurface):
        drawing, axes = figure(5, 4)
        _draw_leave_one_out(axes, surface.fits[0], quantity)
        page.figure(drawing, f"Leave-one-out predictions{for_band}, with their 90% intervals.")
    elif surface.fits[0].variogram is None:
        return
    else:
        page.figure(
            _checks_figure(surface, quantity),
            f"Left: the variogram{for_band}. A fitted model follows the likelihood of all the values, so it need not "
            "pass through the averages. Right: leave-one-out predictions with their 90% intervals.",
        )
    levels = choose_levels(surface.errors[:1])
    drawing = map_figure(surface, band=0, levels=levels, label=quantity.titled("Standard error"), errors=True)
    error = "standard error" if isinstance(surface, ModelSurface) else "kriging standard error"
    page.figure(drawing, f"The {error}{for_band}: the uncertainty of interpolating between the gauges.")


def _made(surface: Surface) -> str:
    return "Estimated by the network model" if isinstance(surface, ModelSurface) else "Kriged"


def _for_band(surface: Surface, band: int) -> str:
    """Such as " for 1990" or " for month 3"; empty if the bands have no names."""
    if not surface.band_field:
        return ""
    if surface.band_field in ("year", "period"):  # these names speak for themselves
        return f" for {surface.bands[band]}"
    return f" for {surface.band_field} {surface.bands[band]}"


def _for_first_band(surface: Surface) -> str:
    return _for_band(surface, 0) if len(surface.bands) > 1 else ""


def _add_scores(page: Page, surface: Surface, quantity: Quantity) -> None:
    fits = surface.fits
    scores = pd.DataFrame(
        {
            "gauges": [len(fit.observed) for fit in fits],
            "mean": surface.areal_means,
            "variogram": [f"{fit.variogram} ({fit.source})" if fit.variogram else "none: constant" for fit in fits],
            "rmse": [fit.rmse for fit in fits],
            "rmse_of_mean": [fit.rmse_of_mean for fit in fits],
            "bias": [fit.bias for fit in fits],
            "coverage_90": [fit.coverage_90 for fit in fits],
        }
    )
    if isinstance(surface, ModelSurface):
        del scores["variogram"]
    if len(fits) > 1:
        scores["band"] = [str(name) for name in surface.bands]
    if any(fit.scale.name != "none" for fit in fits):
        scores["transform"] = [fit.scale.name for fit in fits]
    if any(fit.rmse_without_drift for fit in fits):
        scores["rmse_without_drift"] = [fit.rmse_without_drift for fit in fits]
        if any(fit.rmse_as_chosen for fit in fits):  # the honest RMSE is higher, and so no fair match for that
            scores["rmse_as_chosen"] = [fit.rmse_as_chosen for fit in fits]

    error_format = f",.{quantity.decimals + 1}f"
    columns = {
        "band": (surface.band_field.capitalize(), ""),
        "gauges": ("Gauges", "d"),
        "mean": ("Areal mean", f",.{quantity.decimals}f"),
        "variogram": ("Variogram", ""),
        "transform": ("Transform", ""),
        "rmse": ("RMSE", error_format),
        "rmse_as_chosen": ("RMSE as chosen", error_format),
        "rmse_without_drift": ("RMSE without elevation", error_format),
        "rmse_of_mean": ("RMSE of the plain mean", error_format),
        "bias": ("Bias", f"+{error_format}"),
        "coverage_90": ("Inside the 90% interval", ".0%"),
    }
    page.table(scores, columns, "Leave-one-out scores of every map" if len(fits) > _MOST_DRAWN_SMALL else "")


def _add_residuals(page: Page, residuals: pd.DataFrame, band_field: str, quantity: Quantity) -> None:
    value_format = f",.{quantity.decimals}f"
    columns = {
        "station_id": ("Gauge", ""),
        band_field: (band_field.capitalize(), ""),
        "observed_mm": ("Observed", value_format),
        "predicted_mm": ("From the others", value_format),
        "error_mm": ("Error", value_format),
        "standard_error_mm": ("Standard error", value_format),
    }
    appendix = f"{quantity.titled('Leave-one-out error at every gauge')}, the worst first"
    page.table(residuals.sort_values("error_mm", key=abs, ascending=False), columns, appendix)


def _checks_figure(surface: Surface, quantity: Quantity) -> Any:
    fit = surface.fits[0]
    drawing, (left, right) = figure(8.5, 3.5, columns=2)
    _draw_variogram(left, fit, surface.samples.xy[fit.used], quantity)
    _draw_leave_one_out(right, fit, quantity)
    return drawing


def _draw_variogram(axes: Any, fit: FieldFit, xy: np.ndarray, quantity: Quantity) -> None:
    variogram = not_none(fit.variogram)
    empirical = empirical_variogram(variogram.stretched(xy), fit.scale.forward(fit.observed), fit.heights)
    if len(empirical.km):
        sizes = 12 + 70 * empirical.pairs / empirical.pairs.max()
        axes.scatter(empirical.km, empirical.semivariance, s=sizes, color=BLUE, label="gauge pairs")
        lags = np.linspace(1e-6, 1.05 * empirical.km.max(), 200)  # from just above 0, to show the nugget
        axes.plot(lags, variogram(lags), color=ORANGE, label=f"{variogram.model} model")
        axes.legend(frameon=False, fontsize=8, ncols=2, loc="lower left", bbox_to_anchor=(0, 1))

    across = "Distance (km)"
    if variogram.range_ratio > 1:
        across += ", stretched across the variogram's direction"
    up = "Semivariance"
    if fit.scale.plural:
        up += f" of {fit.scale.plural}"
    elif quantity.is_depth:
        up += " (mm²)"
    axes.set(xlabel=across, ylabel=up, xlim=(0, None), ylim=(0, None))


def _draw_leave_one_out(axes: Any, fit: FieldFit, quantity: Quantity) -> None:
    low, high = fit.interval_90
    axes.vlines(fit.observed, low, high, color=INTERVAL_COLOUR, linewidth=0.7)
    axes.plot(fit.observed, fit.predicted, "o", markersize=3, color=BLUE)
    mean = fit.observed.mean()
    axes.axline((mean, mean), slope=1, color=GREY, linewidth=0.8)
    axes.set(xlabel=quantity.titled("At the gauge"), ylabel=quantity.titled("From the other gauges"))


def _means_figure(surface: Surface, label: str) -> Any:
    drawing, axes = figure(8.5, 2.8)
    places = np.arange(len(surface.bands))
    stride = len(places) // _MOST_TICKS + 1
    axes.bar(places, surface.areal_means, color=BLUE)
    axes.set_xticks(places[::stride], [literal(name) for name in surface.bands[::stride]])
    axes.set(ylabel=literal(label), xlim=(-1, len(places)))
    return drawing
