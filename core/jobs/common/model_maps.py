"""What a run tells and stores of a map from the network model."""

from __future__ import annotations

from typing import Any

import numpy as np
from scipy.sparse.csgraph import connected_components

from ...drought.model_surface import ModelSurface
from ...field.model import FieldModel
from ...messages import Note, counted, info, warning, with_advice
from ...options.shared import DEM
from ...phrases import phrase
from ...wording import counted_gauges, from_to
from .map_words import model_name


def _record_dates(model: FieldModel) -> list[str]:
    """The first and last period in which a gauge reports."""
    records = model.records
    return records.rule.text(records.dates[model.reporting > 0][[0, -1]], records.step)


def network_note(model: FieldModel) -> Note:
    """What the model was learnt from."""
    first, last = (date[:4] for date in _record_dates(model))
    step = {"daily": phrase("daily rain"), "monthly": phrase("monthly rain"), "annual": phrase("annual rain")}
    values = {
        "rain": step[model.records.step],
        "gauges": counted(len(model.gauges), "gauge"),
        "first": first,
        "last": last,
    }
    if model.uses_heights:
        text = phrase(
            "The network model was learnt from the {rain} of {gauges} from {first} to {last}, with their heights.",
            **values,
        )
    else:
        text = with_advice(
            phrase("The network model was learnt from the {rain} of {gauges} from {first} to {last}.", **values),
            phrase("Give a {option}, and the map follows the terrain.", option=DEM, **values),
        )
    return info("network_model", text)


def network_method(model: FieldModel) -> str:
    """For a map's note. The model learns from more gauges and years than any one map has."""
    rule = model.records.rule
    first, last = rule.year_of(model.records.dates[model.reporting > 0][[0, -1]]).tolist()
    return phrase(
        "{method}, which learnt the usual pattern of rain from the whole record ({gauges}, {years}).",
        method=model_name(uses_heights=model.uses_heights),
        gauges=counted(len(model.gauges), "gauge"),
        years=from_to(first, last),
    )


def unlinked_notes(model: FieldModel) -> list[Note]:
    """A warning if some gauges share no period with the others, so that their normals are of other years."""
    reports = ~np.isnan(model.records.values)
    as_numbers = reports.astype(np.float32)
    _, groups = connected_components(as_numbers.T @ as_numbers > 0, directed=False)
    apart = (groups != np.bincount(groups).argmax()) & reports.any(axis=0)
    if not apart.any():
        return []
    text = phrase(
        "Nothing tells how wet their years were against the others', since they share no period with those, at "
        "{gauges}. A contrast in the normals may be one of years, and not of places.",
        gauges=counted_gauges(model.stations, apart),
    )
    return [warning("records_unlinked", text)]


def network_map_json(model: FieldModel, surface: ModelSurface) -> dict[str, Any]:
    """The gauges' normals (mm, from the calendar's first month) and each band's leave-one-out scores."""
    first, last = _record_dates(model)
    climate = model.climate
    gauges = [
        {"station_id": gauge, "years": years, "normals_mm": normals}
        for gauge, years, normals in zip(model.stations.ids, climate.years.tolist(), climate.normals.T.tolist())
    ]
    bands = [
        {"band": band, "gauges": int(reporting.sum()), "rmse": fit.rmse, "coverage_90": fit.coverage_90}
        for band, reporting, fit in zip(surface.bands, surface.reporting, surface.fits)
    ]
    return {
        "format": "isohyet-network-map",
        "version": 1,
        "step": model.records.step,
        "calendar": model.records.rule.calendar,
        "first_date": first,
        "last_date": last,
        "uses_heights": model.uses_heights,
        "gauges": gauges,
        "bands": bands,
    }
