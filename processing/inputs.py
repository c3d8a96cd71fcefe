"""QGIS layers and shared parameters, turned into the engine's words."""

from __future__ import annotations

from collections.abc import Sequence
from pathlib import Path
from typing import Any

import numpy as np
import shapely
from qgis import core

from ..core.calendars import season
from ..core.daily.model import DailyModel
from ..core.formats.models import model_from_json, read_model_json
from ..core.jobs.exporting import settle_format
from ..core.jobs.records import Period
from ..core.spatial.geometry import Region
from .call import Call, is_null

_UNCHECKED = core.Qgis.ProcessingFeatureSourceFlag.SkipGeometryValidityChecks


def crs_text(crs: Any) -> str:
    if not crs.isValid():
        return ""
    return str(crs.authid() if crs.authid().startswith("EPSG:") else crs.toWkt(core.Qgis.CrsWktVariant.Preferred))


def read_features(source: Any, fields: Sequence[str]) -> tuple[list[list[Any]], np.ndarray, list[int]]:
    """These fields' values (None for NULL or for no such field), each feature's x and y (NaN for none), and its id."""
    positions = [source.fields().lookupField(name) if name else -1 for name in fields]
    rows, places, ids = [], [], []
    for feature in source.getFeatures(core.QgsFeatureRequest(), _UNCHECKED):
        values, geometry = feature.attributes(), feature.geometry()
        rows.append([None if at < 0 or is_null(values[at]) else values[at] for at in positions])
        point = (
            None
            if geometry.isEmpty()
            else geometry.centroid().asPoint()
            if geometry.isMultipart()
            else geometry.vertexAt(0)
        )
        places.append((np.nan, np.nan) if point is None else (point.x(), point.y()))
        ids.append(feature.id())
    return rows, np.array(places).reshape(-1, 2), ids


def calendar(call: Call) -> str | None:
    return None if call.choice("CALENDAR") == "auto" else call.choice("CALENDAR")


def period(call: Call) -> Period:
    allowed = call.integer("MAX_MISSING_DAYS") if call.algorithm.parameterDefinition("MAX_MISSING_DAYS") else 0
    return Period(
        call.integer("FIRST_YEAR"), call.integer("LAST_YEAR"), calendar(call), call.integer("YEAR_START_MONTH"), allowed
    )


def months(call: Call) -> tuple[int, ...]:
    return season(call.numbers("MONTHS"))


def region(call: Call) -> Region | None:
    if (source := call.source("REGION")) is None:
        return None
    shapes = []
    for feature in source.getFeatures(core.QgsFeatureRequest().setNoAttributes(), _UNCHECKED):
        if not (geometry := feature.geometry()).isEmpty():
            geometry.convertToStraightSegment()
            geometry.get().dropMValue()
            shapes.append(shapely.from_wkb(bytes(geometry.asWkb())))
    return Region.of(np.array(shapes, dtype=object), crs_text(source.sourceCrs()))


def export_target(call: Call, plain: str) -> tuple[str, Path]:
    """FORMAT and OUTPUT, made to agree. The ending that QGIS adds to a name with none is not the user's."""
    path, typed = Path(call.read("FileOutput", "OUTPUT")), str(call.plain("OUTPUT"))
    temporary = typed == "TEMPORARY_OUTPUT" or path.is_relative_to(core.QgsProcessingUtils.tempFolder(call.context))
    return settle_format(
        call.choice("FORMAT"), path if temporary else path.with_name(Path(typed).name), plain, temporary
    )


def daily_model(call: Call) -> tuple[DailyModel, dict[str, Any]]:
    """With its JSON, which knows its store."""
    saved = read_model_json(path := call.read("File", "MODEL"))
    return model_from_json(saved, Path(path).name), saved
