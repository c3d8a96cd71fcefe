"""The coordinate system and the extent of a printed map."""

from __future__ import annotations

from collections.abc import Sequence
from typing import Any

import numpy as np
from qgis import core

from ...core.errors import InputError
from ...core.results import WGS84
from ...core.spatial.crs import plane_for, transform
from .. import styles
from ..adapter.features import crs_text
from . import pages

_MARGIN_OF_CLIPPED_MAP = 1.06  # so that its outline does not touch the frame
_MARGIN_OF_POINTS = 0.05  # of the longer side
_MARGIN_OF_ONE_POINT_M = 5000
_LARGEST_BOUNDARY = 4  # times the area of the map; a larger one, such as a country's, is not framed whole


def _vertices(layer: Any) -> tuple[np.ndarray, np.ndarray]:
    """Enough of its points to frame it. Across 180°, the corners of its extent are a world apart."""
    if pages.is_raster(layer) or layer.extent().width() < 180:
        shapes = [core.QgsGeometry.fromRect(layer.extent()).densifyByCount(8)]
    else:
        shapes = [feature.geometry() for feature in layer.getFeatures()]
    x, y = np.array([(point.x(), point.y()) for shape in shapes for point in shape.vertices()]).T
    return x, y


def _extent(layer: Any, crs: Any) -> Any:
    x, y = transform(*_vertices(layer), crs_text(layer.crs()), crs_text(crs))
    corners = (np.fmin.reduce(x), np.fmin.reduce(y), np.fmax.reduce(x), np.fmax.reduce(y))
    return core.QgsRectangle(*map(float, corners))


def frame(layers: Sequence[Any]) -> tuple[Any, Any]:
    """The CRS and the extent: those of Isohyet's lowest layer, with degrees put on a plane."""
    drawn = [layer for layer in layers if not layer.extent().isNull()]
    if not drawn:
        raise InputError("These layers are empty, so there is nothing to print. Choose others.")
    base = next((layer for layer in reversed(drawn) if styles.described(layer)), drawn[-1])
    crs = base.crs()
    extent = core.QgsRectangle(base.extent())
    if crs.isGeographic():
        crs = core.QgsCoordinateReferenceSystem()
        crs.createFromUserInput(plane_for(*_vertices(base), WGS84))
        extent = _extent(base, crs)

    style = styles.described(base)
    if style and style.get("kind", "bands") == "bands":  # a raster has no kind
        return crs, extent.scaled(_MARGIN_OF_CLIPPED_MAP if "edge" in style else 1)
    for boundary in (_extent(layer, crs) for layer in drawn if pages.is_outlined(layer, layers)):
        if boundary.intersects(extent) and boundary.area() < _LARGEST_BOUNDARY * extent.area():
            extent.combineExtentWith(boundary)
    return crs, extent.buffered(_MARGIN_OF_POINTS * max(extent.width(), extent.height()) or _MARGIN_OF_ONE_POINT_M)
