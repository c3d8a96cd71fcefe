"""Kinds of site, such as long, short and ungauged, told apart by shape while the colour gives the value."""

from __future__ import annotations

from typing import Any

from qgis import core

from ...core.palette import INK
from .symbols import MARKER_OUTLINE_MM, Style, key_rule, marker_with

_USUAL_SIZE_MM = 2.8
# At these sizes the shapes look about as large as the circle.
_SIZES_MM = {"square": 2.5, "diamond": 3.4, "triangle": 3.5, "equilateral_triangle": 4.1, "star": 4.1}


def with_site_kinds(classed: Any, kinds: Style) -> Any:
    """A renderer of classed points in which each has the shape of its kind, with a key to the shapes at its end."""
    renderer = core.QgsRuleBasedRenderer.convertFromRenderer(classed)
    quoted = core.QgsExpression.quotedValue
    shape_cases = []
    size_cases = []
    keys = []
    for value, label, shape in kinds["looks"]:
        is_of_kind = core.QgsExpression.createFieldEqualityExpression(kinds["field"], value)
        size_mm = _SIZES_MM.get(shape, _USUAL_SIZE_MM)
        shape_cases.append(f"WHEN {is_of_kind} THEN {quoted(shape)}")
        size_cases.append(f"WHEN {is_of_kind} THEN {size_mm}")
        blank = marker_with(name=shape, color="white", size=size_mm, outline_color=INK, outline_width=MARKER_OUTLINE_MM)
        keys.append(key_rule(blank, label))

    properties = core.QgsSymbolLayer.Property
    expressions = {
        properties.Name: f"CASE {' '.join(shape_cases)} ELSE 'circle' END",
        properties.Size: f"CASE {' '.join(size_cases)} ELSE {_USUAL_SIZE_MM} END",
    }
    for of_class in renderer.rootRule().children():
        for key, expression in expressions.items():
            of_class.symbol().symbolLayer(0).setDataDefinedProperty(key, core.QgsProperty.fromExpression(expression))
    for key in keys:
        renderer.rootRule().appendChild(key)
    return renderer
