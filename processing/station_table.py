"""A table or layer of gauges, as the engine knows them."""

from __future__ import annotations

from pathlib import Path

import numpy as np
from qgis import core

from ..core.errors import InputError
from ..core.importer.sources.workbooks import WORKBOOK_SUFFIXES
from ..core.importer.stations import TEXT_SUFFIXES, read_stations, stations_in_features
from ..core.network import Stations
from ..core.results import WGS84
from ..core.spatial.crs import transform
from .call import Call
from .inputs import crs_text, read_features


def table_file(call: Call, name: str) -> Path | None:
    """The text file or workbook behind a whole table. QGIS would read its ids as numbers, and stumble on a preamble."""
    value = call.parameters[name]
    if isinstance(value, str) and Path(value).suffix.lower() in TEXT_SUFFIXES and Path(value).is_file():
        return Path(value)
    source, layer = call.source(name), call.layer(name)
    spatial = source.wkbType() != core.Qgis.WkbType.NoGeometry
    if layer is None or spatial or layer.subsetString() or layer.isModified():
        return None
    parts = core.QgsProviderRegistry.instance().decodeUri(layer.providerType(), layer.source())
    path = Path(parts.get("path") or "")
    one_of_several = path.suffix.lower() in WORKBOOK_SUFFIXES and parts.get("layerName")
    whole = source.featureCount() == layer.featureCount() and not one_of_several
    return path if whole and path.suffix.lower() in TEXT_SUFFIXES and path.is_file() else None


def station_table(call: Call, crs: str | None) -> Stations | None:
    name, id_field = "STATION_TABLE", call.text("STATION_ID_FIELD") or None
    if not call.given(name):
        return None
    if path := table_file(call, name):
        return read_stations(path, id_field, call.text("ENCODING") or None, crs, call.progress.part(0, 0))
    source = call.source(name)
    spatial = source.wkbType() != core.Qgis.WkbType.NoGeometry
    fields = source.fields().names()
    rows, places, _ = read_features(source, fields)
    own = crs_text(source.sourceCrs())
    if spatial and not (own or crs):
        raise InputError("The station layer has no CRS. Set STATION_CRS, or assign one in the layer's properties.")
    if spatial and own and crs and own != crs:
        raise InputError("The station layer has its own CRS. Leave STATION_CRS empty, or assign the layer another.")
    lon_lat = np.column_stack(transform(places[:, 0], places[:, 1], own or str(crs), WGS84)) if spatial else None
    return stations_in_features(source.sourceName(), fields, rows, lon_lat, id_field, None if spatial else crs)
