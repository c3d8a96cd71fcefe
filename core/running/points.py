"""Any layer of points as values to krige."""

from __future__ import annotations

from collections.abc import Sequence
from typing import Any

import numpy as np
import pandas as pd

from ..errors import InputError
from ..formats.features import Features
from ..importer.vocabulary import MISSING_WORDS
from ..jobs.krige_isohyets import PointField
from ..messages import info, listing, warning
from ..options.maps import MOST_BANDS
from ..options.points import FIELD, GROUP_FIELD, INPUT, USUAL_FIELDS
from ..phrases import phrase
from ..spatial.geometry import PointValues
from ..spatial.samples import check_enough
from . import ground
from .call import Call
from .layers import as_number, chosen_field, heights_in
from .stores import trace_points

_MISSING_CODES = (-99, -99.9, -999, -999.9, -9999)
_SHARE_REPEATED = 0.3  # with more of the points on a spot that is taken, the layer holds several years or months


def read_points(call: Call) -> PointField:
    """The values of FIELD at the points of INPUT, with a band for each group. Their store becomes the call's origin."""
    features = ground.gauge_layer(call, INPUT)
    if features.geometry is None:
        raise InputError(
            f"{INPUT} is a table with no geometry. Make points of it first, with Create points layer from table."
        )
    usual_field = next((name for name in USUAL_FIELDS if name in features.fields), None)
    field = chosen_field(call, FIELD, features) or usual_field
    if not field:
        raise InputError(f"Choose the field to map. Set {FIELD} to one of: {listing(features.fields, 30)}.")
    group_field = chosen_field(call, GROUP_FIELD, features)
    check_enough(len(features))

    labels = features.column(ground.likeliest_field(features, "id", "name"))
    ids = [f"feature {number}" if label is None else str(label) for label, number in zip(labels, features.numbers)]
    x, y = features.places().T
    rows = pd.DataFrame({"id": ids, "x": x, "y": y})
    rows["value"] = _values(call, features.column(field), field=field, ids=rows.id)
    rows["elevation"] = heights_in(features, features.find("elevation_m") or features.find("elevation_ft"))
    group_field = group_field or _field_that_parts(features, rows)
    if group_field:
        call.tell([info("map_for_each_group", f"There is a map for each {group_field}.")])
    if not features.crs:
        text = phrase("The layer has no CRS, so its coordinates are taken as metres on a plane.")
        call.tell([warning("no_crs", text)])

    if group_field:
        points = _in_bands(rows.assign(group=features.column(group_field)), features.crs, group_field)
    else:
        points = PointValues.of(rows.x, rows.y, rows.value, crs=features.crs, ids=ids, elevation=rows.elevation)
    trace_points(call, INPUT, ids=ids, references=features.column("store"), run_ids=features.column("run_id"))
    return PointField(field, points)


def _values(call: Call, cells: Sequence[Any], *, field: str, ids: pd.Series) -> np.ndarray:
    """The cells as numbers, with NaN for what is missing or coded so."""
    values = np.array([as_number(cell) for cell in cells])
    unread = [cell for cell, value in zip(cells, values) if isinstance(cell, str) and np.isnan(value)]
    words = [cell for cell in unread if cell.strip().casefold() not in MISSING_WORDS]
    if len(words) > np.count_nonzero(~np.isnan(values)):
        raise InputError(f"{field} holds text such as '{words[0][:40]}', not numbers. Choose another {FIELD}.")
    coded = np.isin(values, _MISSING_CODES)
    if coded.any() and not (values[~coded] < 0).any():
        text = phrase(
            "{code:g} was taken as a code for missing at {names}.", code=values[coded][0], names=listing(ids[coded])
        )
        call.tell([warning("missing_code_assumed", text)])
        values[coded] = np.nan
    if (values < 0).any():
        text = phrase(
            "{field} is negative at {names}, so the map may go below zero. If it is rain, correct those.",
            field=field,
            names=listing(ids[values < 0]),
        )
        call.tell([warning("negative_values", text)])
    return values


def _field_that_parts(features: Features, rows: pd.DataFrame) -> str | None:
    """year, month or storm, where the layer holds each gauge several times."""
    if not rows.dropna(subset=["x"]).duplicated(["x", "y"]).mean() > _SHARE_REPEATED:
        return None
    candidates = [name for name in ("year", "month", "storm") if name in features.fields]
    return next((name for name in candidates if len(set(features.column(name)) - {None}) > 1), None)


def _in_bands(rows: pd.DataFrame, crs: str, group_field: str) -> PointValues:
    """From a row for each gauge and group to a point for each gauge, with a band for each group."""
    ungrouped = rows.group.isna()
    if ungrouped.any():
        raise InputError(f"{group_field} is empty at {listing(rows.id[ungrouped])}. Fill it in, or filter those out.")
    band_of_row, groups = pd.factorize(rows.group, sort=True)
    if len(groups) > MOST_BANDS:
        raise InputError(f"{group_field} has {len(groups):,} values, and a map takes at most {MOST_BANDS:,} bands.")
    # A second row for the same gauge and group becomes another point on the spot, to be merged and named.
    gauge = ["id", "x", "y"]
    rows = rows.assign(repeat=rows.groupby([*gauge, "group"], dropna=False).cumcount())
    point_of_row = rows.groupby([*gauge, "repeat"], dropna=False, sort=False).ngroup().to_numpy()
    values = np.full((point_of_row.max() + 1, len(groups)), np.nan)
    values[point_of_row, band_of_row] = rows.value
    _, first_rows = np.unique(point_of_row, return_index=True)
    points = rows.iloc[first_rows]
    return PointValues.of(
        points.x,
        points.y,
        values,
        crs=crs,
        ids=points.id.tolist(),
        bands=groups.tolist(),
        band_field=group_field,
        elevation=points.elevation,
    )
