"""QGIS's layers as the engine's plain features."""

from __future__ import annotations

from typing import Any

import numpy as np
import shapely
from qgis import core
from qgis.PyQt.QtCore import QDate, QDateTime

from ...core.formats.features import Features


def is_null(value: Any) -> bool:
    """Whether a value is None or QGIS's NULL."""
    return value is None or (type(value).__name__ == "QVariant" and value.isNull())


def crs_text(crs: Any) -> str:
    """An EPSG code, or else WKT; empty for no CRS."""
    if not crs.isValid():
        return ""
    return str(crs.authid() if crs.authid().startswith("EPSG:") else crs.toWkt(core.Qgis.CrsWktVariant.Preferred))


def _plain(value: Any) -> Any:
    if isinstance(value, (int, float, str)):
        return value
    if isinstance(value, (QDate, QDateTime)):
        return value.toString("yyyy-MM-dd") or None
    return None if is_null(value) else str(value)


def _as_wkb(geometry: Any) -> bytes | None:
    """Without curves or measures, which shapely does not know."""
    if geometry.isEmpty():
        return None
    geometry.convertToStraightSegment()
    geometry.get().dropMValue()
    return bytes(geometry.asWkb())


def features_of(source: Any) -> Features:
    """The features of a Processing source. Invalid geometries are let through, for the engine to repair."""
    unchecked = core.Qgis.ProcessingFeatureSourceFlag.SkipGeometryValidityChecks
    rows = []
    shapes = []
    numbers = []
    for feature in source.getFeatures(core.QgsFeatureRequest(), unchecked):
        rows.append(feature.attributes())
        shapes.append(_as_wkb(feature.geometry()))
        numbers.append(feature.id())
    columns = {field: [_plain(row[at]) for row in rows] for at, field in enumerate(source.fields().names())}
    geometry = None
    if source.wkbType() != core.Qgis.WkbType.NoGeometry:
        geometry = shapely.from_wkb(np.array(shapes, dtype=object), on_invalid="ignore")
    return Features(source.sourceName(), columns, numbers=numbers, geometry=geometry, crs=crs_text(source.sourceCrs()))
