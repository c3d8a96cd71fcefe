"""The layers of a regional model: its sites and its surface, which show one parameter in the same classes."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace
from typing import Any

from ...captions import printed_warnings
from ...daily.model import DailyModel
from ...reports.parameter_words import ParameterSheet
from ...results import Output
from .daily_models import parameter_layer
from .map_layers import styled_raster
from .styles import grouped_by


def parameter_layers(model: DailyModel, sheet: ParameterSheet, *, notes: Sequence[str]) -> dict[str, Output]:
    """OUTPUT, and RASTER if the sheet has a surface. Both carry the warnings among the `notes`."""
    shared: dict[str, Any] = {
        "levels": list(sheet.levels),
        "ramp": sheet.ramp,
        "title": sheet.title,
        "subject": sheet.subject,
        "names": {str(month): name for month, name in sheet.month_names.items()},
        "data": sheet.data,
        "reliability": sheet.reliability,
        "note": sheet.note,
        "warnings": printed_warnings(notes),
        "on_one_page": len(sheet.month_names) > 1,
    }
    site_kinds = {"field": "source", "looks": [list(kind) for kind in sheet.site_kinds]}
    points = parameter_layer(model).styled(kind="points", field=sheet.field, site_kinds=site_kinds, **shared)
    outputs: dict[str, Output] = {"OUTPUT": grouped_by(points, "month", order=list(sheet.month_names))}
    if sheet.surface is not None:
        raster = styled_raster(sheet.surface, sheet.levels)
        outputs["RASTER"] = replace(raster, style=raster.style | shared)
    return outputs
