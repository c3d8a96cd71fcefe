"""How a grid of the whole record is drawn, and what its printed maps say."""

from __future__ import annotations

from collections.abc import Sequence
from typing import Any

import numpy as np

from ...captions import printed_warnings, with_recipes
from ...drought.climate_levels import rain_levels
from ...field.grid_validation import Validation
from ...field.gridding import Steps
from ...field.model import FieldModel
from ...messages import counted
from ...phrases import joined, phrase
from ...wording import day_name, month_name, period_name
from .map_words import amount, gauges_reporting, with_unit
from .model_maps import network_method

# Of the gauges' rain, so that one storm does not set the classes of all maps. Most days are dry, so theirs is higher.
_LEGEND_QUANTILES = {"daily": (0.01, 0.9999), "monthly": (0.01, 0.995), "annual": (0.01, 0.995)}
_MOST_STEPS_IN_WORDS = 1000  # the style is saved in the user's project, and a century of days would swell it
_NAMES = {"daily": phrase("Daily rain"), "monthly": phrase("Monthly rain"), "annual": phrase("Annual rain")}


def grid_style(
    model: FieldModel, steps: Steps, *, all_steps: Steps, validation: Validation | None, notes: Sequence[str]
) -> dict[str, Any]:
    """The legend is that of `all_steps` of the record, so that grids of different years share it."""
    name = _NAMES[steps.step]
    style = {
        "title": with_unit(name),
        "levels": _levels(model, all_steps),
        "ramp": "rain",
        "bands": steps.labels,
        "band_edges": np.datetime_as_string(steps.edges).tolist(),
        "subject": name if len(steps) > 1 else joined([name, _step_names(steps)[0]], ": "),
        "reliability": _reliability(validation),
        "note": network_method(model),
        "warnings": printed_warnings(notes),
    }
    gauge_counts = (~np.isnan(model.records.values))[steps.periods].any(axis=1).sum(axis=1)
    if len(steps) > _MOST_STEPS_IN_WORDS:
        first_year, last_year = steps.rule.year_of(steps.edges[[0, -2]])
        return with_recipes(style | {"data": gauges_reporting(gauge_counts, steps.rule, first_year, last_year)})
    names = dict(zip(steps.labels, _step_names(steps)))
    data = {label: counted(int(count), "gauge") for label, count in zip(steps.labels, gauge_counts)}
    return with_recipes(style | {"names": names, "data": data})


def _levels(model: FieldModel, steps: Steps) -> list[float]:
    """From the rain at the gauges. A year with gaps goes by its other months."""
    observed = np.ma.masked_invalid(model.records.values[steps.periods])
    totals = observed.mean(axis=1).compressed() * steps.periods.shape[1]
    return rain_levels(*np.quantile(totals, _LEGEND_QUANTILES[steps.step]).tolist())


def _step_names(steps: Steps) -> list[str]:
    if steps.step == "daily":
        return [day_name(steps.rule.calendar, date) for date in steps.edges[:-1]]
    in_words = month_name if steps.step == "monthly" else period_name
    return [in_words(steps.rule, serial) for serial in steps.serials.tolist()]


def _reliability(validation: Validation | None) -> str:
    if validation is None:
        return phrase("The error was not checked, since too few gauges report together.")
    scores = validation.scores
    return phrase(
        "Over all the maps of this grid, the error (RMSE) at a gauge that was left out is {error}, where the mean rain "
        "is {mean}. It grows with the rain.",
        error=amount(scores.rmse_mm),
        mean=amount(scores.observed_mm),
    )
