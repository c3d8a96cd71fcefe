"""Any point layer as values to krige."""

from __future__ import annotations

from typing import Any

import numpy as np
import pandas as pd
from qgis import core

from ..core.errors import InputError, IsohyetError
from ..core.importer.values.numbers import parse_number
from ..core.importer.vocabulary import MISSING_WORDS, columns_for
from ..core.jobs.maps import points_from_rows
from ..core.jobs.recording import Origin
from ..core.messages import Caution, listing
from ..core.spatial.geometry import PointValues
from ..core.spatial.samples import check_enough
from . import stores
from .call import Call
from .inputs import crs_text, read_features

_USUAL_FIELDS = ("mean_mm", "mean_annual_mm", "rain_mm")
_MISSING_CODES = (-99, -99.9, -999, -999.9, -9999)


def _number(value: Any) -> float:
    return np.nan if value is None else float(value) if isinstance(value, (int, float)) else parse_number(str(value))


def _field(call: Call, name: str, fields: list[str]) -> str:
    wanted = call.text(name)
    found = [field for field in fields if field == wanted] or [
        field for field in fields if field.lower() == wanted.lower()
    ]
    if wanted and not found:
        raise InputError(f"The layer has no field '{wanted}'. Set {name} to one of: {listing(fields, 30)}.")
    return found[0] if found else ""


def read_points(call: Call) -> tuple[PointValues, str, Origin | None]:
    """The values, their field's name, and the records behind them if the points come from a store."""
    source = call.source("INPUT")
    if source.wkbType() == core.Qgis.WkbType.NoGeometry:
        raise InputError(
            "INPUT is a table with no geometry. Make points of it first, with Create points layer from table."
        )
    fields = source.fields().names()
    field = _field(call, "FIELD", fields) or next((name for name in _USUAL_FIELDS if name in fields), "")
    if not field:
        raise InputError(f"Choose the field to map. Set FIELD to one of: {listing(fields, 30)}.")
    label = next((fields[at] for role in ("id", "name") for at in columns_for(role, fields)), "")
    group = _field(call, "GROUP_FIELD", fields)
    groups = [group] if group else [name for name in ("year", "month") if name in fields]
    read, places, numbers = read_features(source, [label, field, "elevation_m", "store", "run_id", *groups])
    check_enough(len(read))
    ids, values, heights, references, run_ids, *keys = zip(*read)
    rows = pd.DataFrame(
        {
            "id": [f"feature {number}" if name is None else str(name) for name, number in zip(ids, numbers)],
            "x": places[:, 0],
            "y": places[:, 1],
            "value": [_number(value) for value in values],
            "elevation": [_number(value) for value in heights],
        }
    )
    _check_values(call, rows, values, field)
    for name, key in zip(groups, keys):
        rows["group"] = [
            value if value is None or isinstance(value, (int, float, str)) else str(value.toString("yyyy-MM-dd"))
            for value in key
        ]
        spots = rows.dropna(subset="x")
        if group or (spots.duplicated(["x", "y"]).mean() > 0.3 and rows.group.nunique() > 1):
            group = name
            call.tell([f"There is a map for each {name}."])
            break
    crs = crs_text(source.sourceCrs())
    if not crs:
        call.tell([Caution("The layer has no CRS, so its coordinates are taken as metres on a plane.")])
    return points_from_rows(rows, crs, group), field, _origin(call, rows.id.tolist(), set(references), set(run_ids))


def _check_values(call: Call, rows: pd.DataFrame, raw: tuple[Any, ...], field: str) -> None:
    words = [value for value, number in zip(raw, rows.value) if isinstance(value, str) and np.isnan(number)]
    words = [word for word in words if word.strip().casefold() not in MISSING_WORDS]
    if len(words) > rows.value.count():
        raise InputError(f"{field} holds text such as '{words[0][:40]}', not numbers. Choose another FIELD.")
    coded = rows.value.isin(_MISSING_CODES)
    if coded.any() and (rows.value[~coded].dropna() >= 0).all():
        call.tell(
            [Caution(f"{rows.value[coded].iloc[0]:g} was taken as a code for missing at {listing(rows.id[coded])}.")]
        )
        rows.loc[coded, "value"] = np.nan
    if (negative := rows.value < 0).any():
        text = (
            f"{field} is negative at {listing(rows.id[negative])}, so the map may go below zero. If it is rain, "
            "correct those."
        )
        call.tell([Caution(text)])


def _origin(call: Call, ids: list[str], references: set[Any], run_ids: set[Any]) -> Origin | None:
    try:
        store = stores.find_store(call, "INPUT", references)
        run_id = next(iter(run_ids)) if len(run_ids) == 1 else None
        return Origin.of_result(store, ids, run_id if isinstance(run_id, int) else None) if store else None
    except IsohyetError as error:
        if call.given("STORE") or call.given("CONNECTION"):
            raise
        if call.read("Boolean", "SAVE_RUN"):
            call.tell([Caution(f"The run will not be recorded. {error}")])
        return None
