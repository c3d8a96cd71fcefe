"""A user's layers in the engine's terms: regions, sites with no record, station tables, corrections and forecasts."""

from __future__ import annotations

from collections import Counter
from typing import Any

import numpy as np
import pandas as pd
import shapely

from ..daily.forecast_rain import FIELDS, SEASON_FIELD, AnnualTargets
from ..errors import InputError
from ..formats.features import Features
from ..importer.correction_table import read_dated_rows
from ..importer.sources.pages import notes_on_encoding
from ..importer.station_layers import stations_in_layer
from ..importer.stations import read_stations
from ..importer.values.numbers import parse_number
from ..importer.vocabulary import FEET_WORDS, mentions
from ..messages import info, listing, warning
from ..options.declaration import Option
from ..options.importing import ENCODING, STATION_CRS, STATION_ID_FIELD, STATION_TABLE
from ..options.regional import TARGET_ID, TARGETS
from ..options.shared import NAME_FIELD, REGION
from ..options.simulation import FORECAST
from ..phrases import phrase
from ..results import WGS84
from ..spatial.crs import transform
from ..spatial.geometry import Region
from ..spatial.placement import Reach
from ..stations import METRES_A_FOOT, Stations, on_land
from . import ground
from .call import Call
from .ground import feature_names, likeliest_field


def chosen_field(call: Call, option: Option, features: Features) -> str | None:
    """The field that an option names, if it was given."""
    name = call.value(option)
    if not name:
        return None
    if field := features.find(name):
        return field
    raise InputError(f"The layer has no field '{name}'. Set {option} to one of: {listing(features.fields, 30)}.")


def as_number(value: Any) -> float:
    """A field's value as a number, NaN if it is none."""
    if value is None:
        return np.nan
    return float(value) if isinstance(value, (int, float)) else parse_number(str(value))


def heights_in(features: Features, field: str | None) -> np.ndarray:
    """A field's heights in metres, NaN where they are missing or coded so. One named like elev_ft is in feet."""
    heights = np.array([as_number(value) for value in features.column(field)])
    return on_land(METRES_A_FOOT * heights if field and mentions(field, FEET_WORDS) else heights)


def _refuse_field_without_layer(call: Call, field: Option, layer: Option) -> None:
    if call.given(field):
        raise InputError(f"{field} names a field of {layer}. Give that layer, or leave {field} empty.")


def _shapes(features: Features) -> np.ndarray:
    return np.full(len(features), None) if features.geometry is None else features.geometry


def region(call: Call) -> Region | None:
    """All of REGION's polygons as one."""
    if not call.given(REGION):
        return None
    features = ground.area_layer(call, REGION, call.value(NAME_FIELD))
    shapes = _shapes(features)
    return Region.of(shapes[shapely.is_geometry(shapes)], features.crs)


def areas(call: Call) -> dict[str, Region]:
    """REGION's polygons by name. One with no name, or in a layer with no names, goes by its number."""
    if not call.given(REGION):
        _refuse_field_without_layer(call, NAME_FIELD, REGION)
        return {}
    features = ground.area_layer(call, REGION, call.value(NAME_FIELD))
    field = chosen_field(call, NAME_FIELD, features) or likeliest_field(features, "name")
    polygons: dict[str, list[Any]] = {}
    without_area = []
    for name, shape in zip(feature_names(features, field), _shapes(features)):
        if shapely.get_dimensions(shape) == 2 and not shape.is_empty:
            polygons.setdefault(name, []).append(shape)
        else:
            without_area.append(name)
    if not polygons:
        raise InputError(f"{REGION} has no polygon. Choose a polygon layer, or select a feature of it.")
    if without_area:
        text = phrase("Skipped features of {layer} with no area: {names}.", layer=REGION, names=listing(without_area))
        call.tell([warning("features_skipped", text)])
    if joined := [name for name, parts in polygons.items() if len(parts) > 1]:
        call.tell([info("features_joined", f"Features that share a name were joined: {listing(joined)}.")])
    return {name: Region.of(parts, features.crs) for name, parts in polygons.items()}


def targets(call: Call) -> Stations | None:
    """The places of TARGETS, as gauges with no record."""
    if not call.given(TARGETS):
        _refuse_field_without_layer(call, TARGET_ID, TARGETS)
        return None
    features = ground.target_layer(call, TARGETS, call.value(TARGET_ID))
    if not features.crs:
        raise InputError(f"{TARGETS} has no coordinate system, so it cannot be placed among the gauges. Assign it one.")
    id_field = chosen_field(call, TARGET_ID, features) or likeliest_field(features, "id", "name")
    if not len(features):
        raise InputError(f"{TARGETS} has no points. Select some, or leave it empty.")

    ids = [
        f"target {number}" if value in (None, "") else str(value)
        for value, number in zip(features.column(id_field), features.numbers)
    ]
    if repeated := {name for name, count in Counter(ids).items() if count > 1}:
        text = f"Targets that share an id have their feature's number after it: {listing(sorted(repeated))}."
        call.tell([info("targets_renamed", text)])
        ids = [f"{name} {number}" if name in repeated else name for name, number in zip(ids, features.numbers)]
    names = [None if value is None else str(value) for value in features.column("name")]

    heights = heights_in(features, likeliest_field(features, "elevation"))
    places = features.places()
    placed = np.isfinite(places).all(axis=1)
    places[placed] = np.column_stack(transform(places[placed, 0], places[placed, 1], features.crs, WGS84))
    return Stations.of(ids, names, lon=places[:, 0], lat=places[:, 1], elevation=heights)


def station_table(call: Call) -> Stations | None:
    """The gauges of STATION_TABLE."""
    if not call.given(STATION_TABLE):
        return None
    if isinstance(stations := call.value(STATION_TABLE), Stations):
        return stations
    id_field = call.value(STATION_ID_FIELD)
    given_crs = call.crs(STATION_CRS) if call.given(STATION_CRS) else call.value(STATION_CRS)
    if path := call.table_file(STATION_TABLE):
        encoding = call.value(ENCODING)
        stations = read_stations(path, id_field, encoding=encoding, crs=given_crs, progress=call.progress.part(0, 0))
        call.tell(notes_on_encoding(path, encoding))
        ground.tell_of_datum(call, Reach.of(stations.lon, stations.lat), given_crs or WGS84)
        return stations
    return stations_in_layer(ground.gauge_layer(call, STATION_TABLE, assigned_crs=given_crs), id_field, given_crs)


def dated_rows(call: Call, option: Option) -> pd.DataFrame | None:
    """The rows of a table of gauges and dates: corrections, or known moves."""
    if not call.given(option):
        return None
    if path := call.table_file(option):
        call.tell(notes_on_encoding(path, encoding=None))
        return read_dated_rows(path, option, call.progress.part(0, 0))
    return pd.DataFrame(call.features(option).columns, dtype=object)


def forecast(call: Call) -> AnnualTargets | None:
    """The annual or seasonal totals that the points of FORECAST give."""
    if not call.given(FORECAST):
        return None
    features = call.features(FORECAST)
    return AnnualTargets.of(pd.DataFrame({field: features.column(field) for field in (*FIELDS, SEASON_FIELD)}))
