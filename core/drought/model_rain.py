"""The network model for a query, and the bands that it gives."""

from __future__ import annotations

from ..aggregate import observed_layers
from ..errors import InputError
from ..field.model import FieldModel, fit_field
from ..field.period_normals import in_months_of
from ..network import Network
from ..options.maps import PERIOD
from ..options.shared import MONTHS
from ..progress import SILENT, Progress
from ..spatial.geometry import Terrain
from .model_normals import ModelNormals
from .model_surface import ModelBands
from .model_totals import ModelTotals
from .rain_query import RainQuery
from .storms import check_storm


def model_for(
    network: Network, query: RainQuery, dem: Terrain | None = None, progress: Progress = SILENT
) -> FieldModel:
    """The model of the whole record, at the step that the query needs. Heights are used only with a `dem`."""
    rule = query.rule_for(network)
    step = "annual" if list(observed_layers(network)) == ["annual"] else "monthly"
    if query.dates:
        check_storm(network, *query.dates)
        step = "daily"
    if step == "annual" and len(query.seasons(rule)[0]) < 12:
        raise InputError(
            f"These records are annual totals, which cannot be divided into months. Leave {MONTHS} empty, and set "
            f"{PERIOD} to normal or year."
        )
    records = in_months_of(network, rule)
    return fit_field(
        records, step, dem=dem, use_heights=dem is not None, completeness=query.completeness, progress=progress
    )


def model_bands(model: FieldModel, query: RainQuery, progress: Progress = SILENT) -> ModelBands:
    """What the query asks for, from its `model_for`. Its `gauge_rain` holds the values at the gauges."""
    rule = query.rule_for(model.records)
    return ModelNormals(model, query, rule, progress) if query.is_normal else ModelTotals(model, query, rule, progress)
