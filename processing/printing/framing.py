"""The coordinate system and the extent of a printed map."""

from __future__ import annotations

from collections.abc import Sequence
from typing import Any, NamedTuple

import numpy as np
from qgis import core

from ...core.errors import InputError
from ...core.results import WGS84
from ...core.spatial.crs import metres_per_unit, plane_for, transform
from ...core.spatial.placement import remote_gauges
from ...core.stations import EARTH_KM
from .. import styles
from ..adapter.features import crs_text
from .kinds import is_outlined, is_points, is_raster, is_surface
from .looks import field_of_names
from .series import peers

_MARGIN_OF_CLIPPED_MAP = 1.06  # so that its outline does not touch the frame
_MARGIN_OF_POINTS = 0.05  # of the longer side
_MARGIN_OF_ONE_POINT_M = 5000
_LARGEST_BOUNDARY = 4  # times the area of the map; a larger one, such as a country's, is not framed whole
# Gauges are strays if so few of them lie so many times as far from the network's middle as any of the rest.
_MOST_STRAYS = 0.05
_STRAY_DISTANCE = 3
_FEWEST_PLACES = 6  # fewer have no body to stray from


class Frame(NamedTuple):
    """The map's CRS and its extent there, and the names of the stray gauges that it leaves out."""

    crs: Any
    extent: Any
    strays: list[str]


class _Network(NamedTuple):
    """The places of a layer's points, in its own CRS, each with a name."""

    x: np.ndarray
    y: np.ndarray
    names: np.ndarray
    is_stray: np.ndarray

    @property
    def body(self) -> tuple[np.ndarray, np.ndarray]:
        return self.x[~self.is_stray], self.y[~self.is_stray]


def _network(layer: Any) -> _Network:
    fields = ("station_id",) if layer.fields().lookupField("station_id") >= 0 else ()
    fields = (*filter(None, [field_of_names(layer)]), *fields)
    places: dict[tuple[float, float], str] = {}
    for feature in layer.getFeatures():
        name = next((feature[field] for field in fields if feature[field]), feature.id())
        places |= {(point.x(), point.y()): str(name) for point in feature.geometry().vertices()}
    x, y = np.array(list(places)).reshape(-1, 2).T
    return _Network(x, y, np.array(list(places.values()), object), _strays(x, y, layer.crs()))


def _strays(x: np.ndarray, y: np.ndarray, crs: Any) -> np.ndarray:
    """Whether each place lies far from the body of the others, as one with swapped or lost coordinates does."""
    if len(x) < _FEWEST_PLACES:
        return np.zeros(len(x), bool)
    if crs.isGeographic():  # on the sphere, which has no seam at 180°
        lon, lat = np.radians([x, y])
        places = EARTH_KM * np.array([np.cos(lat) * np.cos(lon), np.cos(lat) * np.sin(lon), np.sin(lat)])
    else:
        places = np.array([x, y]) * metres_per_unit(crs_text(crs)) / 1000
    distances = np.linalg.norm(places - np.median(places, axis=1, keepdims=True), axis=0)
    farthest = np.sort(distances)[-2 - int(_MOST_STRAYS * len(x)) :]
    before_a_gap = farthest[:-1][farthest[1:] > _STRAY_DISTANCE * farthest[:-1]]
    return (distances > before_a_gap.min(initial=np.inf)) | remote_gauges(places.T)


def _vertices(layer: Any) -> tuple[np.ndarray, np.ndarray]:
    """Enough of its points to frame it. Across 180°, the corners of its extent are a world apart."""
    if is_raster(layer) or layer.extent().width() < 180:
        shapes = [core.QgsGeometry.fromRect(layer.extent()).densifyByCount(8)]
    else:
        shapes = [feature.geometry() for feature in layer.getFeatures()]
    x, y = np.array([(point.x(), point.y()) for shape in shapes for point in shape.vertices()]).T
    return x, y


def _extent(x: np.ndarray, y: np.ndarray, own_crs: Any, crs: Any) -> Any:
    x, y = transform(x, y, crs_text(own_crs), crs_text(crs))
    corners = (np.fmin.reduce(x), np.fmin.reduce(y), np.fmax.reduce(x), np.fmax.reduce(y))
    return core.QgsRectangle(*map(float, corners))


def _strays_outside(extent: Any, crs: Any, layer: Any, network: _Network) -> list[str]:
    strays = network.is_stray
    x, y = transform(network.x[strays], network.y[strays], crs_text(layer.crs()), crs_text(crs))
    return [name for name, *place in zip(network.names[strays], x, y) if not extent.contains(*map(float, place))]


def _vertices_of(wkt: str) -> tuple[np.ndarray, np.ndarray]:
    x, y = np.array([(point.x(), point.y()) for point in core.QgsGeometry.fromWkt(wkt).vertices()]).T
    return x, y


def _plane_for(lon: np.ndarray, lat: np.ndarray) -> Any:
    crs = core.QgsCoordinateReferenceSystem()
    crs.createFromUserInput(plane_for(lon, lat, WGS84))
    return crs


def _with_margin(extent: Any) -> Any:
    return extent.buffered(_MARGIN_OF_POINTS * max(extent.width(), extent.height()) or _MARGIN_OF_ONE_POINT_M)


def _frame_of_body(layer: Any) -> Frame:
    """For a map that reaches out to remote gauges."""
    style = styles.described(layer)
    x, y = _vertices_of(style["body"])
    crs = _plane_for(x, y) if layer.crs().isGeographic() else layer.crs()
    return Frame(crs, _with_margin(_extent(x, y, layer.crs(), crs)), style["remote_ids"])


def frame(layers: Sequence[Any]) -> Frame:
    """That of Isohyet's lowest layer, with degrees put on a plane.

    Stray gauges are not framed, nor is a surface that reaches out to them.
    """
    drawn = [layer for layer in layers if not layer.extent().isNull()]
    if not drawn:
        raise InputError(
            "These layers are empty, so there is nothing to print. For a page that says that nothing was found, add "
            "the gauges or a boundary."
        )
    base = next((layer for layer in reversed(drawn) if styles.described(layer)), drawn[-1])
    is_gauges = {layer: is_points(layer) and (layer is base or styles.described(layer)) for layer in drawn}
    networks = {layer: _network(layer) for layer in drawn if is_gauges[layer]}
    with_strays = {layer: network for layer, network in networks.items() if network.is_stray.any()}
    if is_surface(base) and "edge" not in styles.described(base):
        for layer, network in with_strays.items():
            if len(_strays_outside(base.extent(), base.crs(), layer, network)) < network.is_stray.sum():
                base = layer
                break

    if "body" in styles.described(base) and base not in with_strays:
        return _frame_of_body(base)

    x, y = networks[base].body if base in with_strays else _vertices(base)
    crs = base.crs()
    if crs.isGeographic():
        crs = _plane_for(x, y)
    extent = _extent(x, y, base.crs(), crs)
    if is_surface(base):
        for other in (layer for layer in peers(base, drawn) if layer is not base):
            extent.combineExtentWith(_extent(*_vertices(other), other.crs(), crs))
        extent.scale(_MARGIN_OF_CLIPPED_MAP if "edge" in styles.described(base) else 1)
    else:
        for boundary in (_extent(*_vertices(each), each.crs(), crs) for each in drawn if is_outlined(each, layers)):
            if boundary.intersects(extent) and boundary.area() < _LARGEST_BOUNDARY * extent.area():
                extent.combineExtentWith(boundary)
        if edge := styles.described(base).get("edge"):
            extent.combineExtentWith(_extent(*_vertices_of(edge), base.crs(), crs))
        extent = _with_margin(extent)
    strays = [name for layer, network in with_strays.items() for name in _strays_outside(extent, crs, layer, network)]
    return Frame(crs, extent, list(dict.fromkeys(strays)))
