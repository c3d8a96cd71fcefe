"""The locator: a small map of the countries around, from the world map that comes with QGIS."""

from __future__ import annotations

from pathlib import Path
from typing import Any

import numpy as np
import shapely
from qgis import core

from ...core.language import is_right_to_left
from ...core.palette import GREY
from ...core.results import WGS84
from ...core.spatial.crs import metres_per_unit
from ...core.stations import EARTH_KM
from ..adapter.features import crs_text
from ..styles.symbols import label_settings, show_labels
from .transforms import centre_in_degrees, transform_from

_TIMES_THE_MAP = 2.5
_LEAST_SIDE_M = 900_000  # enough to hold a coast or a border that the reader knows
_MOST_SIDE_M = 12_000_000
_SPARE_REACH_M = 2_000_000  # for a locator that is wide, or centred on one district


def world_layer(crs: Any, extent: Any) -> Any:
    """QGIS's countries around a map of this CRS and extent, or None if this installation lacks them."""
    path = Path(core.QgsApplication.pkgDataPath()) / "resources" / "data" / "world_map.gpkg"
    if not path.is_file():
        return None
    options = core.QgsVectorLayer.LayerOptions(loadDefaultStyle=False)
    world = core.QgsVectorLayer(f"{path}|layername=countries", "Countries", "ogr", options)
    lon, lat = centre_in_degrees(crs, extent)
    reach_m = _side_m(metres_per_unit(crs_text(crs)) * max(extent.width(), extent.height())) + _SPARE_REACH_M
    near = _countries_near(world, float(lon[0]), float(lat[0]), reach_km=reach_m / 1000)
    world.setSubsetString(f"fid IN ({', '.join(map(str, near))})")
    land = core.QgsFillSymbol.createSimple({"color": "#f7f5ef", "outline_color": GREY, "outline_width": "0.1"})
    world.setRenderer(core.QgsSingleSymbolRenderer(land))
    if not is_right_to_left():  # its names are English
        labels = label_settings('"NAME"', size_pt=5)
        labels.placement = core.Qgis.LabelPlacement.Horizontal
        labels.fitInPolygonOnly = True
        show_labels(world, labels)
    return world


def _countries_near(world: Any, lon: float, lat: float, reach_km: float) -> list[int]:
    """Their ids. Far ones are torn apart on the map's plane, and one around the antipode would cover all of it."""
    antipode = shapely.Point(lon % 360 - 180, -lat)
    centre = shapely.Point((lon + 180) % 360 - 180, lat)
    least_cosine = np.cos(reach_km / EARTH_KM)
    sin_lat, cos_lat = np.sin(np.radians(lat)), np.cos(np.radians(lat))
    near = []
    for country in world.getFeatures():
        land = shapely.from_wkb(bytes(country.geometry().asWkb()))
        lons, lats = np.radians(shapely.get_coordinates(land)).T
        cosines = sin_lat * np.sin(lats) + cos_lat * np.cos(lats) * np.cos(lons - np.radians(lon))
        if ((cosines > least_cosine).any() or land.intersects(centre)) and not land.intersects(antipode):
            near.append(country.id())
    return near


def _side_m(map_side_m: float) -> float:
    return min(max(_TIMES_THE_MAP * map_side_m, _LEAST_SIDE_M), _MOST_SIDE_M)


def fill_locator(locator: Any, map_item: Any, world: Any) -> None:
    """Centre the locator on a map, and outline that map on it. `world` must be in the layout's project."""
    to_degrees = transform_from(map_item, core.QgsCoordinateReferenceSystem(WGS84))
    centre = to_degrees.transform(map_item.extent().center())
    plane = core.QgsCoordinateReferenceSystem.fromProj(
        f"+proj=laea +lat_0={centre.y():.0f} +lon_0={centre.x():.0f} +datum=WGS84 +units=m +no_defs +type=crs"
    )
    mapped = transform_from(map_item, plane).transformBoundingBox(map_item.extent())
    side = _side_m(max(mapped.width(), mapped.height()))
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
