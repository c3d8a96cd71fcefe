"""What the user is told of how a field was kriged."""

from __future__ import annotations

import numpy as np

from ..messages import Note, info, warning, with_advice
from ..options.kriging import NUGGET, RANGE, SILL, VARIOGRAM
from ..phrases import joined, phrase
from .field_fit import FieldFit
from .variogram import FEWEST_TO_FIT, Variogram

_FAR_WORSE = 1.5  # times the RMSE of the plain mean; a rule of thumb
_WILD_SWING = 0.25  # of the span of the gauges' values; a sound variogram overshoots by far less. A rule of thumb.


def fit_notes(fit: FieldFit) -> list[Note]:
    """The choices that were made, the variogram and its score, and any reason to doubt the map."""
    if fit.variogram is None:
        text: str = phrase(
            "Every gauge has the value {value:g}, so the surface is constant and has no isohyets.",
            value=fit.observed[0],
        )
        return [warning("constant_field", text)]

    of_scale = f" of the {fit.scale.plural}" if fit.scale.plural else ""
    text = f"The variogram{of_scale} ({fit.source}) is {fit.variogram}. Leave-one-out RMSE is {fit.rmse:.4g}."
    if fit.rmse_as_chosen is not None and f"{fit.rmse_as_chosen:.4g}" != f"{fit.rmse:.4g}":
        text += (
            f" It allows for the choices that were made on these gauges, and would else be {fit.rmse_as_chosen:.4g}."
        )
    notes = [*fit.decisions, info("variogram", text)]
    if fit.neighbours:
        notes.append(info("moving_window", f"A moving window takes the {fit.neighbours} nearest gauges of each cell."))
    if fit.source == "default" and len(fit.observed) < FEWEST_TO_FIT:
        text = phrase(
            "{count} gauges are too few to fit a variogram ({fewest} are needed), so a default {model} one was used. "
            "Read the map as a sketch, and its standard error as rough.",
            count=len(fit.observed),
            fewest=FEWEST_TO_FIT,
            model=fit.variogram.model,
        )
        notes.append(warning("default_variogram", text))
    return notes + _on_skill(fit, fit.variogram) + _on_drift(fit)


def swing_notes(fit: FieldFit, mapped: np.ndarray, map_heights: np.ndarray | None) -> list[Note]:
    """A warning if the map goes far beyond the values at its gauges, and further than its drift can explain.

    Parameters:
        mapped: The map's cells in the field's unit, with NaN outside it.
        map_heights: The heights of its cells in metres, if there is a DEM.
    """
    if fit.variogram is None or np.isnan(mapped).all():
        return []
    at_gauges = fit.scale.forward(fit.observed)
    allowed = _WILD_SWING * np.ptp(at_gauges)
    if fit.drift_per_100m is not None and fit.heights is not None and map_heights is not None:
        per_metre = fit.drift_per_100m / 100 / fit.scale.slope(fit.observed.mean())
        allowed += abs(per_metre) * np.ptp(np.append(map_heights, fit.heights))
    lowest_sound, highest_sound = fit.scale.back(np.array([at_gauges.min() - allowed, at_gauges.max() + allowed]))
    lowest = float(np.nanmin(mapped))
    highest = float(np.nanmax(mapped))
    if lowest_sound <= lowest and highest <= highest_sound:
        return []
    if fit.source == "given":
        way_out = phrase(
            "Give a larger {nugget} or the exponential model, or leave {sill} and {range} empty.",
            nugget=NUGGET,
            sill=SILL,
            range=RANGE,
        )
    elif fit.variogram.model == "gaussian":
        way_out = phrase("The Gaussian model is too smooth for these gauges. Set {option} to auto.", option=VARIOGRAM)
    else:
        way_out = phrase("Look for close gauges that disagree, and keep the map near the gauges.")
    text = with_advice(
        phrase(
            "The map runs from {lowest:.4g} to {highest:.4g}, far beyond its gauges ({least:.4g} to {most:.4g}). "
            "Those highs and lows come from the variogram, and were not measured.",
            lowest=lowest,
            highest=highest,
            least=fit.observed.min(),
            most=fit.observed.max(),
        ),
        phrase("{way_out}", way_out=way_out),
    )
    return [warning("map_swings", text)]


def _on_skill(fit: FieldFit, variogram: Variogram) -> list[Note]:
    if variogram.partial_sill == 0:
        flat = phrase("The map is flat.")
        if fit.drift_per_100m is not None:
            flat = phrase("The map is flat but for the effect of height.")
        text = phrase(
            "The values show no spatial structure: near gauges are no more alike than far ones. {flat} More gauges, "
            "or a given variogram, would be needed to say more.",
            flat=flat,
        )
        return [warning("no_spatial_structure", text)]
    if fit.source == "fitted" and fit.is_no_gain:
        text = phrase(
            "The values show little or no spatial structure: a flat map of their mean predicts about as well."
        )
        return [warning("weak_spatial_structure", text)]
    if fit.source == "given" and fit.rmse > _FAR_WORSE * fit.rmse_of_mean:
        text = with_advice(
            phrase(
                "The given variogram predicts the gauges far worse than their mean does (RMSE {rmse:.4g}).",
                rmse=fit.rmse_of_mean,
            ),
            phrase(
                "Add a {nugget}, or leave {sill} and {range} empty to have one fitted.",
                nugget=NUGGET,
                sill=SILL,
                range=RANGE,
            ),
        )
        return [warning("poor_given_variogram", text)]
    return []


def _on_drift(fit: FieldFit) -> list[Note]:
    if fit.drift_per_100m is None or fit.rmse_without_drift is None:
        return []
    rmse = fit.rmse if fit.rmse_as_chosen is None else fit.rmse_as_chosen
    text = phrase(
        "Elevation drift is {drift:+.3g} per 100 m. It changes the leave-one-out RMSE from {before:.4g} to "
        "{after:.4g}.",
        drift=fit.drift_per_100m,
        before=fit.rmse_without_drift,
        after=rmse,
    )
    if rmse < fit.rmse_without_drift:
        return [info("drift_used", text)]
    return [warning("drift_no_better", joined([text, phrase("The map is better without the DEM.")], " "))]
