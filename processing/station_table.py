"""A table or layer of gauges, as the engine knows them."""

from __future__ import annotations

from pathlib import Path

import numpy as np
from qgis import core

from ..core.errors import InputError
from ..core.formats.stations import TEXT_SUFFIXES, read_stations, stations_in_features
from ..core.network import Stations
from ..core.results import WGS84
from ..core.spatial.crs import transform
from .call import Call
from .inputs import crs_text, read_features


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
