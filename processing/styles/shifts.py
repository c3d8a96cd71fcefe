"""Renderers for regime shifts: a triangle that points the way, sized by the change, and hollow if it is local."""

from __future__ import annotations

from typing import Any

from qgis import core

from ...core.palette import BLUE, GREY, ORANGE
from .symbols import Style, label_settings, marker_with, rule, rule_renderer, show_labels

_VARIABLES_IN_WORDS = """map(
    'total', 'total', 'p01', 'wet after dry', 'p11', 'wet after wet', 'shape', 'evenness of depths',
    'scale', 'scale of depths', 'wet_days', 'wet days', 'max_day', 'wettest day', 'dry_spell', 'dry spell'
)"""
# Only a significant shift has a scope.
_LABEL = f"""if("scope" IS NULL, NULL, "year" || ' ' || map_get({_VARIABLES_IN_WORDS}, "variable"))"""
# From 3 mm for a change of 10% to 7 mm for one of 60%, which is also the size where there is no percentage.
_SIZE = 'scale_linear(coalesce(abs("change_percent"), 60), 10, 60, 3, 7)'
_SCOPES = {"shared": "shared by neighbours", "unclear": "neighbours unclear", "local": "this gauge alone"}


def shift_gauges_renderer(layer: Any, style: Style) -> Any:
    """For a point a gauge: the triangle of its shift, or else a grey dot or cross."""
    _label_shifts(layer)
    dot = marker_with(color=GREY, outline_color="white", size=2)
    cross = marker_with(name="cross2", outline_color=GREY, outline_width=0.3, size=2)
    unchanged = rule(dot, "\"status\" = 'unchanged'", label="No significant shift")
    untestable = rule(cross, "\"status\" = 'untestable'", label="Too few years to test")
    return rule_renderer([*_triangle_rules(), unchanged, untestable])


def shifts_renderer(layer: Any, style: Style) -> Any:
    """For a point a shift, played through time. Those that are not significant are switched off."""
    _label_shifts(layer)
    _play_in_time(layer)
    dot = marker_with(color=GREY, outline_style="no", size=1.2)
    not_significant = rule(dot, '"scope" IS NULL', label="Raw shift, not significant")
    not_significant.setActive(False)
    return rule_renderer([*_triangle_rules(), not_significant])


def _triangle_rules() -> list[Any]:
    rises = _triangles(direction="up", title="Rise", colour=BLUE, angle=0)
    falls = _triangles(direction="down", title="Fall", colour=ORANGE, angle=180)
    return rises + falls


def _triangles(*, direction: str, title: str, colour: str, angle: int) -> list[Any]:
    half_transparent = colour.replace("#", "#80")
    fills = {"shared": colour, "unclear": half_transparent, "local": "white"}
    rules = []
    for scope, scope_in_words in _SCOPES.items():
        triangle = marker_with(
            name="equilateral_triangle",
            color=fills[scope],
            outline_color=colour,
            outline_width=0.4,
            angle=angle,
            size=4,  # in the legend
        )
        size = core.QgsProperty.fromExpression(_SIZE)
        triangle.symbolLayer(0).setDataDefinedProperty(core.QgsSymbolLayer.Property.Size, size)
        test = f"\"direction\" = '{direction}' AND \"scope\" = '{scope}'"
        rules.append(rule(triangle, test, label=f"{title}, {scope_in_words}"))
    return rules


def _label_shifts(layer: Any) -> None:
    labels = label_settings(_LABEL, size_pt=7)
    labels.dist = 0.6
    labels.offsetType = core.Qgis.LabelOffsetType.FromSymbolBounds
    labels.placement = core.Qgis.LabelPlacement.OrderedPositionsAroundPoint
    show_labels(layer, labels)


def _play_in_time(layer: Any) -> None:
    """Under the Temporal Controller, a shift shows for as long as its regime lasts."""
    timing = layer.temporalProperties()
    timing.setMode(core.Qgis.VectorTemporalMode.FeatureDateTimeStartAndEndFromExpressions)
    timing.setStartExpression('to_datetime("start_date")')
    timing.setEndExpression('to_datetime("end_date")')
    timing.setIsActive(True)
