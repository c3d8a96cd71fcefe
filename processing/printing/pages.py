"""What each page of a printed map shows: its layers in order, their look for one year, and the words around them."""

from __future__ import annotations

import re
from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

from qgis import core

from ...core.errors import InputError, check_choice
from ...core.options import MAP_PAGES
from ...core.palette import INK
from .. import styles

MAX_PAGES, MOST_GAUGES_NAMED = 200, 80
_ORDER = {core.Qgis.GeometryType.Point: 0, core.Qgis.GeometryType.Line: 1, core.Qgis.GeometryType.Polygon: 3}


@dataclass(frozen=True)
class Area:
    name: str
    shape: Any  # in the map's CRS
    feature_ids: list[int]


@dataclass(frozen=True)
class Sheet:
    group: str | None  # the year or band
    area: Area | None
    when: str = ""  # the group in words

    def title(self, title: str) -> str:
        own = ", ".join(part for part in (self.area.name if self.area else "", self.when) if part)
        return f"{title}: \u2068{own}\u2069" if own else title


def is_raster(layer: Any) -> bool:
    return isinstance(layer, core.QgsRasterLayer)


def is_points(layer: Any) -> bool:
    return not is_raster(layer) and layer.geometryType() == core.Qgis.GeometryType.Point


def _is_boundary(layer: Any) -> bool:
    plain = not is_raster(layer) and isinstance(layer.renderer(), core.QgsSingleSymbolRenderer)
    return plain and layer.geometryType() == core.Qgis.GeometryType.Polygon


def stacked(layers: Sequence[Any]) -> list[Any]:
    """From the top: points, lines, boundaries, filled polygons, rasters."""
    return sorted(
        layers, key=lambda each: 4 if is_raster(each) else 2 if _is_boundary(each) else _ORDER[each.geometryType()]
    )


def _group_field(layer: Any) -> str:
    """By its fields too, so that isohyets keep their years through another algorithm."""
    style, fields = styles.described(layer), layer.fields().names()
    of_rain = style.get("kind") in ("isohyets", "bands", "points", "areas") or {"rain_mm", "lower_mm"} & set(fields)
    return str(style.get("group_field") or next((name for name in ("band", "year") if of_rain and name in fields), ""))


def _groups(layer: Any) -> dict[str, Any]:
    """The layer's years or bands by name, each with its value or number. Empty if it holds for any."""
    style = styles.described(layer)
    if is_raster(layer):
        names = [str(each) for each in style.get("bands", [])]
        dated = len(names) > 1 or (names and re.fullmatch(r"\d{3,4}( \D\w+)?", names[0]))
        return {name: number for number, name in enumerate(names, 1)} if dated else {}
    if not (field := _group_field(layer)):
        return {}
    values = style.get("groups") or sorted(
        layer.uniqueValues(layer.fields().lookupField(field), MAX_PAGES + 1), key=str
    )
    return {str(value): value for value in values}


def _shown(layer: Any) -> str:
    """The group that the user has on view."""
    names = list(_groups(layer))
    if is_raster(layer):
        return names[min(max(layer.renderer().usesBands(), default=1), len(names)) - 1]
    rules = layer.renderer().rootRule().children() if is_grouped(layer) else []
    return next((name for name, rule in zip(names, rules) if rule.active()), names[0])


def _match(layer: Any, group: str) -> Any:
    """The layer's own group for a page. The year 2017 goes with the page 2017 p05, but not the other way."""
    groups = _groups(layer)
    return next((groups[name] for name in (group, *group.split()) if name in groups), None)


def appears(layer: Any, sheet: Sheet) -> bool:
    return sheet.group is None or not _groups(layer) or _match(layer, sheet.group) is not None


def sheets(layers: Sequence[Any], areas: Sequence[Area], pages: str) -> list[Sheet]:
    check_choice("PAGES", pages, MAP_PAGES)
    leader = max(reversed(layers), key=lambda layer: len(_groups(layer)))
    groups: list[str | None] = list(_groups(leader))
    if pages == "year" and not groups:
        raise InputError("PAGES is year, but no layer has years or bands from Isohyet. Choose single, or other layers.")
    if pages == "region" and not areas:
        raise InputError("PAGES is region, but there is no REGION. Give its polygons.")
    if groups and pages not in ("auto", "year"):
        groups = [_shown(leader)]
    if areas and pages not in ("auto", "region"):
        whole = core.QgsGeometry.unaryUnion([area.shape for area in areas])
        areas = [Area("", whole, [number for area in areas for number in area.feature_ids])]
    framed: Sequence[Area | None] = areas or [None]
    names = {group: name for layer in layers for group, name in styles.described(layer).get("names", {}).items()}
    found = [Sheet(group, area, names.get(group, group or "")) for area in framed for group in groups or [None]]
    if len(found) > MAX_PAGES:
        raise InputError(
            f"This would make {len(found):,} pages, and the limit is {MAX_PAGES}. Change PAGES, or select fewer."
        )
    return found


def legend_title(layer: Any) -> str:
    """The user's name for a layer, unless it is only a file's, which says nothing of the unit."""
    name, style = re.sub(r", run \d+$", "", layer.name()), styles.described(layer)
    own = "Gauges" if style.get("kind") == "stations" else style.get("title")
    return str(own if own and (" " not in name or name in layer.source()) else name)


def credit(layers: Sequence[Any]) -> str:
    """What the layers show, and from which data and by which method; each thing once."""
    described = [styles.described(layer) for layer in reversed(layers)]
    said = [f"{style['subject']}." for style in described if style.get("subject")]
    return " ".join(
        dict.fromkeys(said + [style[part] for style in described for part in ("credit", "note") if style.get(part)])
    )


def usual_title(layers: Sequence[Any], sheets: Sequence[Sheet]) -> str:
    lowest = next((layer for layer in reversed(layers) if styles.described(layer)), layers[-1])
    return str((sheets[0].group is None and styles.described(lowest).get("subject")) or legend_title(lowest))


def _switch_to(layer: Any, value: Any) -> None:
    test = styles.group_test(_group_field(layer), value, styles.described(layer).get("only", {}))
    if is_grouped(layer):
        for rule in layer.renderer().rootRule().children():
            rule.setActive(rule.filterExpression() == test)
    elif len(_groups(layer)) > 1:
        layer.setRenderer(styles.by_group(layer.renderer(), _group_field(layer), [value], {}))


def is_grouped(layer: Any) -> bool:
    return "groups" in styles.described(layer) and isinstance(layer.renderer(), core.QgsRuleBasedRenderer)


def is_outlined(layer: Any, layers: Sequence[Any]) -> bool:
    """A plainly filled polygon would hide the rain under it."""
    return _is_boundary(layer) and len(layers) > 1


def _is_crowded(gauges: Any, view: Any) -> bool:
    request = core.QgsFeatureRequest(view.extent()).setLimit(MOST_GAUGES_NAMED + 1)
    request.setDestinationCrs(view.crs(), view.layout().project().transformContext())
    return len(list(gauges.getFeatures(request))) > MOST_GAUGES_NAMED


def as_on(sheet: Sheet, view: Any, layer: Any, layers: Sequence[Any]) -> Any:
    """A copy of a layer, styled for this sheet and its map item."""
    copy = layer.clone()
    if styles.described(copy).get("kind") == "stations" and _is_crowded(copy, view):
        copy.setLabelsEnabled(False)
    own = None if sheet.group is None else _match(copy, sheet.group)
    if own is not None and is_raster(copy):
        copy.renderer().setInputBand(own)
    elif own is not None:
        _switch_to(copy, own)
    elif is_outlined(copy, layers):
        copy.renderer().setSymbol(_outline(0.35 if copy.featureCount() == 1 else 0.25))
    return copy


def as_border(sheet: Sheet, regions: Any) -> Any:
    """A copy of the layer of regions that outlines this sheet's, and veils all else."""
    assert sheet.area is not None
    copy, root = regions.clone(), core.QgsRuleBasedRenderer.Rule(None)
    ids = ", ".join(map(str, sheet.area.feature_ids))
    root.appendChild(core.QgsRuleBasedRenderer.Rule(_outline(0.4, "255,255,255,130"), 0, 0, f"$id IN ({ids})"))
    veil = core.QgsInvertedPolygonRenderer(core.QgsRuleBasedRenderer(root))
    veil.setPreprocessingEnabled(True)
    copy.setRenderer(veil)
    copy.setLabelsEnabled(False)
    return copy


def edge(layers: Sequence[Any], context: Any) -> Any:
    """A layer with the edge of the clipped map among these; None if there is none, or they bring a boundary."""
    clipped = next((layer for layer in reversed(layers) if "edge" in styles.described(layer)), None)
    if clipped is None or any(is_outlined(layer, layers) for layer in layers):
        return None
    drawn = core.QgsAnnotationLayer("Edge of the map", core.QgsAnnotationLayer.LayerOptions(context))
    drawn.setCrs(clipped.crs())
    for part in core.QgsGeometry.fromWkt(styles.described(clipped)["edge"]).asGeometryCollection():
        item = core.QgsAnnotationPolygonItem(part.constGet().clone())
        item.setSymbol(_outline(0.3))
        drawn.addItem(item)
    return drawn


def _outline(width: float, fill: str = "0,0,0,0") -> Any:
    look = {"color": fill, "outline_color": INK, "outline_width": str(width), "joinstyle": "round"}
    return core.QgsFillSymbol.createSimple(look)
