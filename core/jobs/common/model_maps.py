"""What a run tells and stores of a map from the network model."""

from __future__ import annotations

from typing import Any

from ...drought.model_surface import ModelSurface
from ...field.model import FieldModel
from ...messages import Note, counted, info
from ...options.shared import DEM


def _record_dates(model: FieldModel) -> list[str]:
    """The first and last period in which a gauge reports."""
    records = model.records
    return records.rule.text(records.dates[model.reporting > 0][[0, -1]], records.step)


def network_note(model: FieldModel) -> Note:
    """What the model was learnt from."""
    first, last = (date[:4] for date in _record_dates(model))
    terrain = ", with their heights." if model.uses_heights else f". Give a {DEM}, and the map follows the terrain."
    learnt = f"the {model.records.step} rain of {counted(len(model.gauges), 'gauge')} from {first} to {last}"
    return info("network_model", f"The network model was learnt from {learnt}{terrain}")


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
