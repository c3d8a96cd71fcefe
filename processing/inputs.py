"""QGIS layers and shared parameters, turned into the engine's words."""

from __future__ import annotations

from collections.abc import Sequence
from pathlib import Path
from typing import Any

import numpy as np
import shapely
from qgis import core

from ..core.calendars import season
from ..core.errors import InputError
from ..core.formats.rasters import DemFile
from ..core.formats.stations import TEXT_SUFFIXES, read_stations, stations_in_features
from ..core.jobs.maps import MapOptions
from ..core.jobs.records import Period
from ..core.network import Stations
from ..core.results import WGS84
from ..core.spatial.crs import transform
from ..core.spatial.geometry import Region
from ..core.spatial.variogram import Variogram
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


def station_table(call: Call) -> Stations | None:
    name, id_field = "STATION_TABLE", call.text("STATION_ID_FIELD") or None
    if not call.given(name):
        return None
    value, encoding = call.parameters[name], call.text("ENCODING") or None
    # QGIS would read a text table's ids as numbers, and stumble on its preamble.
    if isinstance(value, str) and Path(value).suffix.lower() in TEXT_SUFFIXES and Path(value).is_file():
        return read_stations(value, id_field, encoding)
    source, layer = call.source(name), call.layer(name)
    spatial = source.wkbType() != core.Qgis.WkbType.NoGeometry
    if layer is not None and not spatial and not layer.subsetString() and source.featureCount() == layer.featureCount():
        path = Path(
            core.QgsProviderRegistry.instance().decodeUri(layer.providerType(), layer.source()).get("path") or ""
        )
        if path.suffix.lower() in TEXT_SUFFIXES and path.is_file():
            return read_stations(path, id_field, encoding)
    fields = source.fields().names()
    rows, places, _ = read_features(source, fields)
    if spatial and not source.sourceCrs().isValid():
        raise InputError("The station layer has no CRS. Assign it one in the layer's properties.")
    lon_lat = (
        np.column_stack(transform(places[:, 0], places[:, 1], crs_text(source.sourceCrs()), WGS84)) if spatial else None
    )
    return stations_in_features(source.sourceName(), fields, rows, lon_lat, id_field)


def calendar(call: Call) -> str | None:
    return None if call.choice("CALENDAR") == "auto" else call.choice("CALENDAR")


def period(call: Call) -> Period:
    allowed = call.integer("MAX_MISSING_DAYS") if call.algorithm.parameterDefinition("MAX_MISSING_DAYS") else 0
    return Period(
        call.integer("FIRST_YEAR"), call.integer("LAST_YEAR"), calendar(call), call.integer("YEAR_START_MONTH"), allowed
    )


def months(call: Call) -> tuple[int, ...]:
    return season(call.numbers("MONTHS"))


def annual_fitting(call: Call) -> dict[str, Any]:
    return {
        "method": call.choice("METHOD"),
        "min_years": call.integer("MIN_YEARS"),
        "transform": call.choice("TRANSFORM"),
    }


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


def _dem(call: Call) -> DemFile | None:
    if not call.given("DEM"):
        return None
    layer = call.read("RasterLayer", "DEM")
    if layer is None or layer.providerType() != "gdal":
        raise InputError("The DEM cannot be opened as a raster file. Export it as a GeoTIFF, and choose that.")
    return DemFile(layer.source(), crs_text(layer.crs()))


def _variogram(call: Call) -> Variogram | str:
    model, (nugget, sill, reach) = call.choice("VARIOGRAM"), (call.number(name) for name in ("NUGGET", "SILL", "RANGE"))
    if nugget is None and sill is None and reach is None:
        return model
    if sill is None or reach is None or model == "auto":
        raise InputError(
            "A given variogram needs its model in VARIOGRAM, its SILL and its RANGE. Give all three, or none."
        )
    return Variogram(model, nugget or 0.0, sill, reach)


def map_options(call: Call, points_crs: str) -> MapOptions:
    crs, extent = crs_text(call.read("Crs", "CRS")) if call.given("CRS") else "", None
    if call.given("CRS") and not crs:
        raise InputError("CRS is not a coordinate system that QGIS knows. Give a code such as EPSG:32639.")
    if call.given("EXTENT"):
        box, own = call.read("Extent", "EXTENT"), call.read("ExtentCrs", "EXTENT")
        if box.isEmpty():
            raise InputError("EXTENT has no area. Give one with a width and a height, or leave it empty.")
        shape = shapely.box(box.xMinimum(), box.yMinimum(), box.xMaximum(), box.yMaximum())
        extent = Region(shape, crs_text(own) or crs or points_crs)
    kriging = {
        "region": region(call),
        "dem": _dem(call),
        "variogram": _variogram(call),
        "crs": crs,
        "extent": extent,
        "pixel_size": call.number("PIXEL_SIZE"),
        "engine": call.choice("ENGINE"),
        "neighbours": call.integer("NEIGHBOURS"),
    }
    return MapOptions(kriging, call.number("INTERVAL"), call.numbers("BREAKS"))
