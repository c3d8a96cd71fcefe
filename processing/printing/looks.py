"""How the layers look on one map: the group on view, outlines and names of districts, the veil and the edge."""

from __future__ import annotations

import os
from collections.abc import Sequence
from typing import Any

from qgis import core
from qgis.PyQt.QtGui import QColor

from ...core.importer.vocabulary import columns_for
from ...core.palette import INK
from .. import styles
from ..styles.symbols import area_labels, rule, rule_renderer, show_labels
from .groups import matching_group, show_group
from .kinds import is_boundary, is_outlined, is_points, is_polygons, is_raster, is_surface
from .pages import Area, View
from .transforms import transform_from

MOST_GAUGES_NAMED = 80  # on one page; with more, none is

_NO_FILL = "0,0,0,0"
_VEIL = "255,255,255,130"  # white, half transparent
_DISTRICT_INK = "#4a3728"  # unlike the blue-black of gauges and isohyets
_GAUGE_OBSTACLE_WEIGHT = 0.4  # of 2: a label moves aside for a gauge, but is never dropped for one
_SYMBOL_SHARE_IN_PANEL = 0.6


def plain_gauges() -> Any:
    """A renderer of small dark dots."""
    return core.QgsSingleSymbolRenderer(styles.marker(INK, 1.8, "white"))


def styled_for(view: View, layer: Any, *, map_item: Any, is_panel: bool) -> Any:
    """A copy of one of the layers, styled for this map. On a panel, symbols are smaller and nothing is labelled."""
    copy = layer.clone()
    if layer in view.plain:
        copy.setRenderer(plain_gauges())
    group = None if view.group is None else matching_group(copy, view.group)
    if group is not None:
        show_group(copy, group)
    elif is_outlined(copy, view.layers):
        outline(copy)
    if is_raster(copy):
        return copy
    if is_panel:
        copy.renderer().setReferenceScale(_SYMBOL_SHARE_IN_PANEL * map_item.scale())
    if is_panel or (styles.described(copy).get("kind") == "stations" and _is_crowded(copy, map_item)):
        copy.setLabelsEnabled(False)
    if is_points(copy) and not copy.labelsEnabled():
        obstacles = core.QgsPalLayerSettings()  # so that the names of districts do not cover the gauges
        obstacles.drawLabels = False
        obstacles.obstacleSettings().setFactor(_GAUGE_OBSTACLE_WEIGHT)
        show_labels(copy, obstacles)
    return copy


def _is_crowded(gauges: Any, map_item: Any) -> bool:
    request = core.QgsFeatureRequest(map_item.extent()).setLimit(MOST_GAUGES_NAMED + 1)
    request.setDestinationCrs(map_item.crs(), transform_from(map_item, gauges.crs()).context())
    return len(list(gauges.getFeatures(request))) > MOST_GAUGES_NAMED


def outline(polygons: Any) -> None:
    """Draw a layer's polygons without a fill."""
    symbol = _outline_symbol(width_mm=0.35 if polygons.featureCount() == 1 else 0.25)
    polygons.setRenderer(core.QgsSingleSymbolRenderer(symbol))


def name_districts(layers: Sequence[Any], name_field: str | None) -> None:
    """Label the plain boundaries among the layers, unless the user has, or another layer already bears those names."""
    named: set[str] = set()
    for layer in layers:
        if styles.described(layer).get("kind") in ("areas", "named_areas") and layer.labelsEnabled():
            named |= _values(layer, "region")
    for layer in filter(is_boundary, layers):
        field = field_of_names(layer, name_field)
        names = _values(layer, field) if field else set()
        if len(names) > 1 and not names & named and not layer.labelsEnabled():
            show_labels(layer, _district_labels(layer, field))
        named |= names


def field_of_names(layer: Any, chosen: str | None = None) -> str:
    """The chosen field if the layer has it, or else the one that most likely holds names. It may be empty."""
    fields = layer.fields().names()
    if chosen and layer.fields().lookupField(chosen) >= 0:
        return chosen
    likely = [fields[at] for at in columns_for("name", fields)]
    likely += [field for field in fields if field.lower() in ("region", "district", "province", "county", "basin")]
    return next(iter(likely), "")


def _values(layer: Any, field: str) -> set[str]:
    return {str(value) for value in layer.uniqueValues(layer.fields().lookupField(field)) if value}


def _district_labels(layer: Any, field: str) -> Any:
    labels = area_labels(layer, f"wordwrap({core.QgsExpression.quotedColumnRef(field)}, 14)")
    text = labels.format()
    text.setColor(QColor(_DISTRICT_INK))
    labels.setFormat(text)
    labels.priority = 8  # above that of isohyets, which are labelled again further on
    return labels


def keep_labels_in_order(layer: Any) -> None:
    """For names that the user or an earlier release has put on points or polygons."""
    is_named = is_points(layer) or is_polygons(layer)
    if is_named and layer.labelsEnabled() and isinstance(layer.labeling(), core.QgsVectorLayerSimpleLabeling):
        labels = layer.labeling().settings()
        expression = labels.fieldName if labels.isExpression else core.QgsExpression.quotedColumnRef(labels.fieldName)
        labels.fieldName = styles.kept_in_order(expression)
        labels.isExpression = True
        show_labels(layer, labels)


def veil_around(area: Area, regions: Any) -> Any:
    """A copy of the layer of regions that outlines this area and veils all else."""
    ids = ", ".join(map(str, area.feature_ids))
    of_area = rule(_outline_symbol(width_mm=0.4, fill=_VEIL), f"$id IN ({ids})", label="")
    veil = core.QgsInvertedPolygonRenderer(rule_renderer([of_area]))
    veil.setPreprocessingEnabled(True)  # unites the polygons first
    copy = regions.clone()
    copy.setRenderer(veil)
    copy.setLabelsEnabled(False)
    return copy


def districts_of(layers: Sequence[Any]) -> Any:
    """The named outlines of the REGION that a map was made with, if that is a file of several polygons which is still
    there. None if the layers bring polygons of their own to name."""
    if any(is_polygons(layer) and not is_surface(layer) for layer in layers):
        return None
    made_with = next(filter(None, (styles.described(layer).get("districts") for layer in reversed(layers))), None)
    if made_with is None or not os.path.isfile(made_with["source"].split("|")[0]):
        return None
    options = core.QgsVectorLayer.LayerOptions(loadDefaultStyle=False)
    options.skipCrsValidation = True
    districts = core.QgsVectorLayer(made_with["source"], "districts", "ogr", options)
    if not (districts.isValid() and is_polygons(districts) and districts.featureCount() > 1):
        return None
    outline(districts)
    name_districts([districts], made_with["name_field"])
    return districts


def edge(layers: Sequence[Any], context: Any) -> Any:
    """A layer with the edge of the clipped map among these; None if there is none, or they bring a boundary."""
    clipped = next((layer for layer in reversed(layers) if "edge" in styles.described(layer)), None)
    if clipped is None or any(is_outlined(layer, layers) for layer in layers):
        return None
    drawing = core.QgsAnnotationLayer("Edge of the map", core.QgsAnnotationLayer.LayerOptions(context))
    drawing.setCrs(clipped.crs())
    for polygon in core.QgsGeometry.fromWkt(styles.described(clipped)["edge"]).asGeometryCollection():
        item = core.QgsAnnotationPolygonItem(polygon.constGet().clone())
        item.setSymbol(_outline_symbol(width_mm=0.3))
        drawing.addItem(item)
    return drawing


def _outline_symbol(width_mm: float, fill: str = _NO_FILL) -> Any:
    properties = {"color": fill, "outline_color": INK, "outline_width": str(width_mm), "joinstyle": "round"}
    return core.QgsFillSymbol.createSimple(properties)
