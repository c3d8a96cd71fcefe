"""Finding a gauge and its store from a click on the map, or a store from the open layers."""

from __future__ import annotations

from typing import Any, NamedTuple

from qgis import core

from ...core.errors import InputError
from ...core.language import tr
from ...core.store import Store
from ...processing.adapter.stores import referenced_store, store_behind

_CLICK_RADIUS_PIXELS = 12


class Hit(NamedTuple):
    """A gauge near a click."""

    layer: Any
    feature: Any
    distance: float  # as a share of the radius, rounded so that one gauge is equally near in several layers

    @property
    def names_its_store(self) -> bool:
        return bool(self.feature.fields().lookupField("store") >= 0)


def gauge_at(canvas: Any, point: Any) -> Hit | None:
    """The nearest gauge among the layers on view. Of several on one spot, one that has a `store` field is taken."""
    radius = _CLICK_RADIUS_PIXELS * canvas.mapUnitsPerPixel()
    around = core.QgsRectangle.fromCenterAndSize(point, 2 * radius, 2 * radius)
    settings = canvas.mapSettings()
    hits = []
    for layer in filter(_has_gauges, canvas.layers()):
        for feature in layer.getFeatures(settings.mapToLayerCoordinates(layer, around)):
            place = settings.layerToMapCoordinates(layer, feature.geometry().centroid().asPoint())
            hits.append(Hit(layer, feature, distance=round(place.distance(point) / radius, 2)))
    return min(hits, key=lambda hit: (hit.distance, not hit.names_its_store), default=None)


def _has_gauges(layer: Any) -> bool:
    is_points = isinstance(layer, core.QgsVectorLayer) and layer.geometryType() == core.Qgis.GeometryType.Point
    return bool(is_points and layer.fields().lookupField("station_id") >= 0)


def store_of(hit: Hit) -> Store:
    """The store that the layer comes from, or else the one that the feature names."""
    store = store_behind(hit.layer)
    reference = hit.feature.attributeMap().get("store")
    if store is None and reference:
        context = core.QgsProcessingContext()
        context.setProject(core.QgsProject.instance())
        store = referenced_store(str(reference), context)
    if store is None:
        raise InputError(tr("This layer does not lead to a store. Click a point of the stations layer."))
    return store


def store_in_view(iface: Any) -> Store | None:
    """That of the active layer, or else that of the topmost stations layer."""
    layers = [iface.activeLayer(), *core.QgsProject.instance().layerTreeRoot().layerOrder()]
    return next(filter(None, map(store_behind, layers)), None)
