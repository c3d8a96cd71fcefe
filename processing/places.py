"""Points and polygons that the user names: sites with no record, basins and regions."""

from __future__ import annotations

from collections import Counter
from typing import Any

import numpy as np
import shapely
from qgis import core

from ..core.errors import InputError
from ..core.importer.values.numbers import parse_number
from ..core.importer.vocabulary import columns_for
from ..core.messages import Caution, listing
from ..core.network import Stations
from ..core.results import WGS84
from ..core.spatial.crs import transform
from ..core.spatial.geometry import Region
from .call import Call, is_null
from .inputs import crs_text, read_features


def _field(call: Call, name: str, source: Any, *roles: str) -> str:
    """The field given for this parameter, or else the likeliest."""
    fields, given = source.fields().names(), call.text(name)
    if given and source.fields().lookupField(given) < 0:
        raise InputError(f"The layer has no field '{given}'. Set {name} to one of: {listing(fields, 30)}.")
    return given or next((fields[at] for role in roles for at in columns_for(role, fields)), "")


def targets(call: Call) -> Stations | None:
    if (source := call.source("TARGETS")) is None:
        if call.given("TARGET_ID"):
            raise InputError("TARGET_ID names a field of TARGETS. Give that layer, or leave TARGET_ID empty.")
        return None
    if not (crs := crs_text(source.sourceCrs())):
        raise InputError("TARGETS has no coordinate system, so it cannot be placed among the gauges. Assign it one.")
    fields = [_field(call, "TARGET_ID", source, "id", "name"), "name", _field(call, "", source, "elevation")]
    rows, places, numbers = read_features(source, fields)
    if not rows:
        raise InputError("TARGETS has no points. Select some, or leave it empty.")
    ids = [str(row[0]) if row[0] not in (None, "") else f"target {number}" for row, number in zip(rows, numbers)]
    if repeated := {name for name, count in Counter(ids).items() if count > 1}:
        call.tell([f"Targets that share an id have their feature's number after it: {listing(sorted(repeated))}."])
        ids = [f"{name} {number}" if name in repeated else name for name, number in zip(ids, numbers)]
    heights = np.array([np.nan if row[2] is None else parse_number(str(row[2])) for row in rows])
    known = np.isfinite(places).all(axis=1)
    places[known] = np.column_stack(transform(places[known, 0], places[known, 1], crs, WGS84))
    names = [None if row[1] is None else str(row[1]) for row in rows]
    return Stations.of(
        ids, names, places[:, 0], places[:, 1], np.where((heights > -500) & (heights < 9000), heights, np.nan)
    )


def areas(call: Call) -> dict[str, Region]:
    """REGION's features by name. One with no name, or in a layer with no names, goes by its number."""
    source, asked = call.source("REGION"), call.text("NAME_FIELD")
    if source is None:
        if asked:
            raise InputError("NAME_FIELD names a field of REGION. Give that layer, or leave NAME_FIELD empty.")
        return {}
    fields = source.fields()
    column = fields.lookupField(asked) if asked else next(iter(columns_for("name", fields.names())), -1)
    if asked and column < 0:
        raise InputError(f"REGION has no field '{asked}'. Set NAME_FIELD to one of: {listing(fields.names(), 30)}.")
    shapes, empty = dict[str, list[Any]](), []
    unchecked = core.Qgis.ProcessingFeatureSourceFlag.SkipGeometryValidityChecks
    for feature in source.getFeatures(core.QgsFeatureRequest(), unchecked):
        value, geometry = None if column < 0 else feature.attributes()[column], feature.geometry()
        name = f"feature {feature.id()}" if is_null(value) or value == "" else str(value)
        if geometry.isEmpty() or geometry.type() != core.Qgis.GeometryType.Polygon:
            empty.append(name)
            continue
        geometry.convertToStraightSegment()
        geometry.get().dropMValue()
        shapes.setdefault(name, []).append(shapely.from_wkb(bytes(geometry.asWkb())))
    if not shapes:
        raise InputError("REGION has no polygon. Choose a polygon layer, or select a feature of it.")
    if empty:
        call.tell([Caution(f"Skipped features of REGION with no area: {listing(empty)}.")])
    if joined := [name for name, parts in shapes.items() if len(parts) > 1]:
        call.tell([f"Features that share a name were joined: {listing(joined)}."])
    return {name: Region.of(parts, crs_text(source.sourceCrs())) for name, parts in shapes.items()}
