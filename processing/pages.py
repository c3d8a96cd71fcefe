"""What each page of a printed map shows: its layers in order, their look for one year, and the words around them."""

from __future__ import annotations

import re
from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

from qgis import core

from ..core.errors import InputError, check_choice
from ..core.options import MAP_PAGES
from ..core.palette import INK
from . import styles

MAX_PAGES = 200
_ORDER = {core.Qgis.GeometryType.Point: 0, core.Qgis.GeometryType.Line: 1, core.Qgis.GeometryType.Polygon: 3}


@dataclass(frozen=True)
class Sheet:
    """`group` is the year or band, and `area` a name and a geometry in the map's CRS."""

    group: str | None
    area: tuple[str, Any] | None

    def title(self, title: str) -> str:
        own = ", ".join(part for part in (self.area and self.area[0], self.group) if part)
        return f"{title}: \u2068{own}\u2069" if own else title


def is_raster(layer: Any) -> bool:
    return isinstance(layer, core.QgsRasterLayer)


def _is_boundary(layer: Any) -> bool:
    plain = not is_raster(layer) and isinstance(layer.renderer(), core.QgsSingleSymbolRenderer)
    return plain and layer.geometryType() == core.Qgis.GeometryType.Polygon


def stacked(layers: Sequence[Any]) -> list[Any]:
    """From the top: points, lines, boundaries, filled polygons, rasters."""
    return sorted(
        layers, key=lambda each: 4 if is_raster(each) else 2 if _is_boundary(each) else _ORDER[each.geometryType()]
    )


def _groups(layer: Any) -> list[str]:
    style = styles.described(layer)
    return [str(each) for each in style.get("bands" if is_raster(layer) else "groups", [])]


def sheets(layers: Sequence[Any], areas: Sequence[tuple[str, Any]], pages: str) -> list[Sheet]:
    check_choice("PAGES", pages, MAP_PAGES)
    groups = max(map(_groups, layers), key=len)
    if pages == "year" and not groups:
        raise InputError("PAGES is year, but no layer has years or bands from Isohyet. Choose single, or other layers.")
    if pages == "region" and not areas:
        raise InputError("PAGES is region, but there is no REGION. Give its polygons.")
    by_group = pages == "year" or (pages == "auto" and len(groups) > 1)
    if areas and pages not in ("auto", "region"):
        areas = [("", core.QgsGeometry.unaryUnion([shape for _, shape in areas]))]
    found = [Sheet(group, area) for area in areas or [None] for group in (groups if by_group else [None])]  # type: ignore[list-item]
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
    credits = (styles.described(layer).get("credit") for layer in reversed(layers))
    return " ".join(dict.fromkeys(each for each in credits if each))


def _switch_to(layer: Any, group: str | None) -> None:
    style, groups = styles.described(layer), _groups(layer)
    if group in groups:
        test = styles.group_test(style["group_field"], style["groups"][groups.index(group)], style["only"])
        for rule in layer.renderer().rootRule().children():
            rule.setActive(rule.filterExpression() == test)


def is_grouped(layer: Any) -> bool:
    return "groups" in styles.described(layer) and isinstance(layer.renderer(), core.QgsRuleBasedRenderer)


def is_outlined(layer: Any, layers: Sequence[Any]) -> bool:
    """A plainly filled polygon would hide the rain under it."""
    return _is_boundary(layer) and len(layers) > 1


def as_on(sheet: Sheet, layer: Any, layers: Sequence[Any]) -> Any:
    """A copy of a layer, styled for this sheet."""
    copy = layer.clone()
    if is_raster(copy):
        if sheet.group in (bands := _groups(copy)):
            copy.renderer().setInputBand(bands.index(sheet.group) + 1)
    elif is_grouped(copy):
        _switch_to(copy, sheet.group)
    elif is_outlined(copy, layers):
        copy.renderer().setSymbol(outline())
    return copy


def outline() -> Any:
    return core.QgsFillSymbol.createSimple({"style": "no", "outline_color": INK, "outline_width": "0.4"})
