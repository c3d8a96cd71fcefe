"""Shaded relief: a transparent picture over the map's colours, which lightens some slopes and darkens others.

A usual hillshade greys level ground too, and so shifts every class away from its colour in the legend. Here level
ground is left as it is, and light and shade are faint and cancel out over each hill.
"""

from __future__ import annotations

import re
from collections.abc import Iterator, Sequence
from pathlib import Path
from typing import Any

import numpy as np
from qgis import core
from qgis.PyQt.QtCore import QBuffer
from qgis.PyQt.QtGui import QImage

from ...core.formats.rasters import DemFile
from ...core.results import Grid
from ...core.spatial.crs import metres_per_unit
from ...core.spatial.geometry import Terrain
from ...core.store.places import is_network_path
from .. import styles
from ..adapter.features import crs_text
from .kinds import is_filled, is_raster

STRONGEST_SHADE = 0.16  # the opacity of black or white on the steepest slopes
_FAINT_SHADE = 0.07  # over pale classes, which differ by less than the strongest shade

_CELLS_ACROSS = 900  # of one map; several share the same number of cells in all
_FEWEST_CELLS_ACROSS = 250
_STEEP_PERCENTILE = 95  # of a map's slopes, which gets the strongest shade
_LEAST_STEEP_SLOPE = 0.02  # so that the noise of a plain is not drawn as mountains
_DEM_NAME = re.compile(r"(?<![a-z])(dem|dtm|dsm|srtm|elev(ation)?|altitude|heights?|terrain)(?![a-z])|ارتفاع")


def is_dem(layer: Any) -> bool:
    """Whether a raster of the user's holds heights, by its elevation properties or else by its name."""
    if not is_raster(layer) or styles.described(layer) or layer.providerType() != "gdal" or layer.bandCount() > 1:
        return False
    names = f"{layer.name()} {Path(layer.source()).stem}".lower()
    return bool(layer.elevationProperties().isEnabled() or _DEM_NAME.search(names)) and "shade" not in names


def is_grey(layer: Any) -> bool:
    """Whether a raster is drawn as QGIS first opens it."""
    return isinstance(layer.renderer(), core.QgsSingleBandGrayRenderer)


def terrains_of(layers: Sequence[Any]) -> Iterator[Terrain]:
    """The DEMs among the layers, and then those of their runs that are still there."""
    for layer in filter(is_dem, layers):
        yield DemFile(layer.source(), crs_text(layer.crs()))
    for layer in reversed(layers):
        source = styles.described(layer).get("dem")
        if source and not is_network_path(source) and Path(source).is_file():
            yield DemFile(source)


def shading(heights: np.ndarray, cell_m: float) -> np.ndarray:
    """From -1 in full shade to 1 in full light from the north-west, for heights in rows from the north. 0 in voids."""
    rise_southward, rise_eastward = np.gradient(heights, cell_m)
    facing_the_light = (rise_southward + rise_eastward) / np.sqrt(2)
    if np.isnan(facing_the_light).all():
        return np.zeros_like(heights)
    steep = max(np.nanpercentile(np.abs(facing_the_light), _STEEP_PERCENTILE), _LEAST_STEEP_SLOPE)
    return np.nan_to_num(np.clip(facing_the_light / steep, -1, 1))


def shade_over(layers: Sequence[Any]) -> float:
    """The strongest shade that these layers' colours can bear. Only those of depths of rain are strong enough."""
    of_filled = [styles.described(layer) for layer in layers if is_filled(layer)]
    is_pale = any("classes" in style or style.get("ramp", "rain") != "rain" for style in of_filled)
    return _FAINT_SHADE if is_pale else STRONGEST_SHADE


def relief_layer(terrain: Terrain, crs: Any, extent: Any, *, shade: float, map_count: int, context: Any) -> Any:
    """A layer with the picture, which a project keeps within itself. None where the DEM has no heights."""
    cells_across = max(_FEWEST_CELLS_ACROSS, _CELLS_ACROSS / np.sqrt(map_count))
    pixel = max(extent.width(), extent.height()) / cells_across
    grid = Grid(
        west=extent.xMinimum(),
        north=extent.yMaximum(),
        pixel=pixel,
        rows=int(extent.height() / pixel) + 2,
        columns=int(extent.width() / pixel) + 2,
        crs=crs_text(crs),
    )
    cell_m = pixel * metres_per_unit(grid.crs)
    x, y = np.meshgrid(grid.x, grid.y)
    heights = terrain.heights(x.ravel(), y.ravel(), grid.crs, smoothing_m=cell_m).reshape(x.shape)
    if np.isnan(heights).all():
        return None
    picture = core.QgsAnnotationPictureItem(
        core.Qgis.PictureFormat.Raster, _embedded_png(shade * shading(heights, cell_m)), core.QgsRectangle(*grid.bounds)
    )
    picture.setLockAspectRatio(False)
    layer = core.QgsAnnotationLayer("Relief", core.QgsAnnotationLayer.LayerOptions(context))
    layer.setCrs(crs)
    layer.addItem(picture)
    return layer


def _embedded_png(light: np.ndarray) -> str:
    pixels = np.zeros((*light.shape, 4), np.uint8)
    pixels[light > 0, :3] = 255
    pixels[..., 3] = np.round(255 * np.abs(light))
    rows, columns = light.shape
    content = pixels.tobytes()
    file = QBuffer()
    QImage(content, columns, rows, QImage.Format.Format_RGBA8888).save(file, "PNG")
    return f"base64:{bytes(file.data().toBase64()).decode()}"
