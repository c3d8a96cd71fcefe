"""The one gate through which every layer, extent and DEM reaches a job: in its right place, and in metres.

A job names its records before its layers, so the gauges' places are known by the time that a layer is opened. The
rules are in core/spatial: `placement`, `datums` and `heights`.
"""

from __future__ import annotations

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import replace
from typing import Any

import numpy as np
import shapely

from ..formats.features import Features
from ..formats.rasters import DemFile
from ..importer.vocabulary import columns_for
from ..messages import Note, info, warning
from ..network import Network
from ..options.declaration import Option
from ..options.kriging import CRS
from ..options.points import INPUT
from ..options.shared import DEM
from ..phrases import phrase
from ..results import WGS84
from ..spatial import placement
from ..spatial.crs import is_local, plane_for, transform
from ..spatial.datums import datum_notes
from ..spatial.geometry import PointValues, Region, Terrain
from ..spatial.heights import in_metres
from ..spatial.placement import Footprints, Reach
from ..stations import METRES_A_FOOT, Stations
from .call import Call


def likeliest_field(features: Features, *roles: str) -> str | None:
    """The field whose name best suits the first of these roles that any suits."""
    fields = features.fields
    return next((fields[at] for role in roles for at in columns_for(role, fields)), None)


def feature_names(features: Features, field: str | None) -> list[str]:
    """Each feature's value in the field, or else its number."""
    values = zip(features.column(field), features.numbers)
    return [f"feature {number}" if value in (None, "") else str(value) for value, number in values]


def find_gauges(call: Call, name: str, argument: Any) -> None:
    """If a job's argument of this name holds the gauges, keep them as the call's `sites`."""
    if argument is None or call.sites is not None:
        return
    if name in ("network", "storm_records"):
        call.sites = argument.stations
    elif name == "model":
        call.sites = argument.model.stations
    elif name == "points":
        call.sites = _points_as_gauges(argument.values)
    elif name == "gauges" and call.given(DEM):
        call.sites = argument.store.stations()


def _points_as_gauges(points: PointValues) -> Stations | None:
    """The places and heights of points, by their positions; None if they have no place on the earth."""
    if is_local(points.crs):
        return None
    lon, lat = transform(points.x, points.y, points.crs, WGS84)
    return Stations.of([str(position) for position in range(len(lon))], lon=lon, lat=lat, elevation=points.elevation)


# Places


def gauge_layer(call: Call, option: Option, *, assigned_crs: str | None = None) -> Features:
    """A layer whose points are the gauges. `assigned_crs` serves if it has none."""
    features = call.features(option)
    if features.geometry is None:
        return features
    layer = _footprints(features, option, likeliest_field(features, "id", "name"))
    layer = _without_lost_points(call, replace(layer, crs=layer.crs or assigned_crs or ""))
    layer = _in_its_crs(call, layer)
    if option is INPUT and not layer.crs:
        placement.check_could_be_metres(layer)
    if option is not INPUT and not is_local(layer.crs):  # kriging finds strays among the points that have a value
        _tell(call, placement.strays_of_layer(layer))
    return replace(_placed_as(features, layer), crs=features.crs)


def area_layer(call: Call, option: Option, name_field: str | None = None) -> Features:
    """A layer of polygons that the gauges are to serve."""
    features = call.features(option)
    if features.geometry is None:
        return features
    field = (name_field and features.find(name_field)) or likeliest_field(features, "name")
    layer = _footprints(features, option, field)
    layer = _in_its_crs(call, layer.without(shapely.get_dimensions(features.geometry) != 2))
    if gauges := _reach(call, layer):
        placement.check_within_reach(layer, gauges)
        _tell(call, placement.far_off_notes(layer, gauges, "areas_far_off"))
    return replace(features, crs=layer.crs)


def target_layer(call: Call, option: Option, id_field: str | None = None) -> Features:
    """A layer of places that have no record. One that is not on the earth loses its place, unless all are so."""
    features = call.features(option)
    if features.geometry is None:
        return features
    field = (id_field and features.find(id_field)) or likeliest_field(features, "id", "name")
    layer = _without_lost_points(call, _footprints(features, option, field))
    impossible = placement.off_the_earth(layer)
    if impossible.any() and not impossible[layer.placed].all():
        text = phrase(
            "These points of {layer} are not on the earth, and were taken to have no place: {names}.",
            layer=layer.title,
            names=layer.named(impossible),
        )
        _tell(call, [warning("points_unplaced", text)])
        layer = layer.without(impossible)
    layer = _in_its_crs(call, layer)
    if gauges := _reach(call, layer):
        _tell(call, placement.far_off_notes(layer, gauges, "targets_far_off"))
    return _placed_as(features, layer)


def extent(call: Call, option: Option) -> Region:
    """A rectangle to map. One that names no CRS is in the map's, and is checked as the map is laid out."""
    rectangle = call.extent(option)
    if rectangle.crs:
        _one_footprint(call, str(option), rectangle.geometry.bounds, rectangle.crs)
    return rectangle


def terrain(call: Call, option: Option) -> Terrain:
    """A DEM. One of a script's own making has no bounds to check."""
    dem = call.terrain(option)
    if not isinstance(dem, DemFile):
        return dem
    about = dem.about()
    if about.unit_m != 1:
        code = "dem_in_feet" if np.isclose(about.unit_m, METRES_A_FOOT) else "dem_unit"
        _tell(call, [info(code, f"{option} states its heights in {about.unit}, and they were converted to metres.")])
    return replace(dem, crs=_one_footprint(call, str(option), about.bounds, about.crs).crs)


def crs(call: Call, option: Option) -> str:
    """A coordinate system, such as the map's, with a note if the gauges cannot be brought into it exactly."""
    chosen = call.crs(option)
    tell_of_datum(call, _gauges(call), chosen)
    return chosen


def tell_of_datum(call: Call, places: Reach | None, system: str) -> None:
    """Say how far off the places may be between this coordinate system and WGS 84."""
    if places:
        width_km = places.span_km or placement.NEAR_KM
        _tell(call, datum_notes(places.lon, places.lat, system, map_width_km=width_km))


def _footprints(features: Features, option: Option, name_field: str | None) -> Footprints:
    bounds = shapely.bounds(features.geometry).reshape(-1, 4)
    return Footprints(str(option), bounds, features.crs, names=feature_names(features, name_field))


def _placed_as(features: Features, layer: Footprints) -> Features:
    geometry = np.where(layer.placed, np.asarray(features.geometry), np.array(None))
    return replace(features, geometry=geometry, crs=layer.crs)


def _one_footprint(call: Call, title: str, bounds: Sequence[float], own_crs: str) -> Footprints:
    layer = _in_its_crs(call, Footprints(title, np.array([bounds], dtype=float), own_crs))
    if gauges := _reach(call, layer):
        placement.check_within_reach(layer, gauges)
    return layer


def _gauges(call: Call) -> Reach | None:
    return Reach.of(call.sites.lon, call.sites.lat) if call.sites else None


def _reach(call: Call, layer: Footprints) -> Reach | None:
    """That of the gauges, if both they and the layer have a place on the earth."""
    return _gauges(call) if layer.placed.any() and not is_local(layer.crs) else None


def _without_lost_points(call: Call, layer: Footprints) -> Footprints:
    lost = placement.lost_at_origin(layer, _gauges(call))
    if lost.any():
        text = phrase(
            "These points of {layer} are at 0, 0, and were taken to have no place: {names}.",
            layer=layer.title,
            names=layer.named(lost),
        )
        _tell(call, [warning("points_unplaced", text)])
    return layer.without(lost)


def _in_its_crs(call: Call, layer: Footprints) -> Footprints:
    """The checks that every layer gets. One with no CRS is given the one that puts it among the gauges."""
    gauges = _gauges(call)
    if not layer.placed.any() or (is_local(layer.crs) and gauges is None):
        return layer
    if gauges and is_local(layer.crs):
        layer, assumed = placement.with_likeliest_crs(layer, gauges, _likely_systems(call, gauges))
        _tell(call, [assumed])
    placement.check_crs(layer, gauges)
    if gauges:
        placement.check_not_swapped(layer, gauges)
    tell_of_datum(call, gauges or Reach.of(*layer.in_degrees()), layer.crs)
    return layer


def _likely_systems(call: Call, gauges: Reach) -> list[str]:
    of_map = [call.crs(CRS)] if call.given(CRS) else []
    of_points = [call.features(INPUT).crs] if call.given(INPUT) else []
    return [*of_map, *of_points, plane_for(gauges.lon, gauges.lat, WGS84), WGS84]


def _tell(call: Call, notes: Iterable[Note]) -> None:
    """A job may take one layer in two forms, and layers may share a datum."""
    call.tell([note for note in notes if note not in call.notes])


# Heights


def with_heights_in_metres(call: Call, arguments: Mapping[str, Any]) -> dict[str, Any]:
    """A job's arguments, with the DEM, the gauges' heights and the targets' heights converted if they are in feet."""
    dem, targets = arguments.get("dem"), arguments.get("targets")
    if not call.sites or (dem is None and targets is None):
        return dict(arguments)
    as_feet = replace(dem, unit="ft") if isinstance(dem, DemFile) else None
    found = in_metres(call.sites, targets, dem, dem_as_feet=as_feet)
    notes = found.notes
    changed = {"dem": found.dem, "targets": found.targets}
    if found.gauges is not call.sites:
        changed |= _with_gauges_in_metres(arguments)
        if "gauges" in arguments or "model" in arguments:  # a store's heights are screened, and a model's are fixed
            text = phrase(
                "The gauges' heights are about 3.28 times those of {dem}, so they seem to be in feet. Import them "
                "again from a column named elevation_ft.",
                dem=DEM,
            )
            notes = [note.reworded(text) if note.code == "heights_in_feet" else note for note in notes]
    _tell(call, notes)
    return {name: changed.get(name, value) for name, value in arguments.items()}


def _with_gauges_in_metres(arguments: Mapping[str, Any]) -> dict[str, Any]:
    """Those of the arguments that hold the gauges' heights, converted from feet."""

    def converted(sites: Any) -> Any:
        return replace(sites, elevation=METRES_A_FOOT * sites.elevation)

    def network_converted(network: Network) -> Network:
        coarser = network.coarser and network_converted(network.coarser)
        return replace(network, stations=converted(network.stations), coarser=coarser)

    if network := arguments.get("network"):
        return {"network": network_converted(network)}
    if points := arguments.get("points"):
        return {"points": points._replace(values=converted(points.values))}
    if records := arguments.get("storm_records"):
        return {"storm_records": replace(records, known=converted(records.stations))}
    return {}
