"""How a table of results is to be drawn. A style is plain data, which the store keeps and QGIS turns into symbols."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import replace
from typing import Any

import numpy as np
import pandas as pd
import shapely

from ...results import Document, Output, Table
from ...spatial.geometry import Region, polygon_parts
from ...spatial.levels import choose_levels


def classed_points(table: Table, field: str, breaks: Sequence[float] = (), ramp: str = "rain") -> Table:
    """Points coloured by classes of a field: between the `breaks`, or else between round levels."""
    values = table.frame[field].to_numpy(float, na_value=np.nan)
    return table.styled(kind="points", field=field, levels=choose_levels(values, breaks=breaks), ramp=ramp)


def classed_areas(
    frame: pd.DataFrame, areas: Mapping[str, Region], *, field: str, breaks: Sequence[float], ramp: str = "rain"
) -> Table:
    """Each row with the polygon that its column `region` names, coloured by classes of a field."""
    crs = next(iter(areas.values())).crs
    shapes = {name: shapely.multipolygons(polygon_parts(region.to(crs))) for name, region in areas.items()}
    table = Table(frame, np.array([shapes[name] for name in frame.region]), "MultiPolygon", crs)
    levels = choose_levels(frame[field].to_numpy(), breaks=breaks)
    return table.styled(kind="areas", field=field, levels=levels, ramp=ramp)


def grouped_by(table: Table, field: str, *, order: Sequence[Any] = (), only: Mapping[str, str] | None = None) -> Table:
    """Where rows of several years or months lie on one spot, show the first group and leave the rest switched off.

    `order` puts the most telling group first. `only` holds the values of other fields that a row needs to be shown.
    """
    frame = table.frame
    groups = list(dict.fromkeys(frame[field].tolist())) if field in frame else []
    if len(groups) < 2:
        return table
    ordered = [group for group in order if group in groups]
    return table.styled(**table.style, group_field=field, groups=ordered or groups, only=dict(only or {}))


def with_group_names(outputs: Mapping[str, Output], names: Mapping[Any, str]) -> dict[str, Output]:
    """With each year or band in words, for the titles of printed pages."""
    words = {str(group): name for group, name in names.items()}
    named = dict(outputs)
    for key, output in outputs.items():
        if not isinstance(output, Document) and output.style:
            named[key] = replace(output, style=output.style | {"names": words})
    return named
