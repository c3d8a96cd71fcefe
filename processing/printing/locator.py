"""The locator: a small map of the countries around, from the world map that comes with QGIS."""

from __future__ import annotations

from pathlib import Path
from typing import Any

from qgis import core

from ...core.language import is_right_to_left
from ...core.palette import GREY
from ...core.results import WGS84
from ..styles.symbols import label_settings, show_labels
from .transforms import transform_from

_TIMES_THE_MAP = 2.5
_LEAST_SIDE_M = 900_000  # enough to hold a coast or a border that the reader knows
_MOST_SIDE_M = 12_000_000


def world_layer() -> Any:
    """QGIS's countries, or None if this installation lacks them."""
    path = Path(core.QgsApplication.pkgDataPath()) / "resources" / "data" / "world_map.gpkg"
    if not path.is_file():
        return None
    options = core.QgsVectorLayer.LayerOptions(loadDefaultStyle=False)
    world = core.QgsVectorLayer(f"{path}|layername=countries", "Countries", "ogr", options)
    land = core.QgsFillSymbol.createSimple({"color": "#f7f5ef", "outline_color": GREY, "outline_width": "0.1"})
    world.setRenderer(core.QgsSingleSymbolRenderer(land))
    if not is_right_to_left():  # its names are English
        labels = label_settings('"NAME"', size_pt=5)
        labels.placement = core.Qgis.LabelPlacement.Horizontal
        labels.fitInPolygonOnly = True
        show_labels(world, labels)
    return world


def fill_locator(locator: Any, map_item: Any, world: Any) -> None:
    """Centre the locator on a map, and outline that map on it. `world` must be in the layout's project."""
    to_degrees = transform_from(map_item, core.QgsCoordinateReferenceSystem(WGS84))
    centre = to_degrees.transform(map_item.extent().center())
    plane = core.QgsCoordinateReferenceSystem.fromProj(
        f"+proj=laea +lat_0={centre.y():.0f} +lon_0={centre.x():.0f} +datum=WGS84 +units=m +no_defs +type=crs"
    )
    mapped = transform_from(map_item, plane).transformBoundingBox(map_item.extent())
    side = min(max(_TIMES_THE_MAP * max(mapped.width(), mapped.height()), _LEAST_SIDE_M), _MOST_SIDE_M)
    locator.setCrs(plane)
    locator.zoomToExtent(core.QgsRectangle.fromCenterAndSize(mapped.center(), side, side))
    locator.setLayers([world])
    locator.setKeepLayerSet(True)
    locator.setMapFlags(core.QgsLayoutItemMap.MapItemFlags())
    overview = locator.overview()
    overview.setLinkedMap(map_item)
    overview.setEnabled(True)
    frame = {"color": "215,48,31,40", "outline_color": "#d7301f", "outline_width": "0.35"}
    overview.setFrameSymbol(core.QgsFillSymbol.createSimple(frame))
