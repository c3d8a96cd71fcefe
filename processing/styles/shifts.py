"""Renderers for regime shifts: a triangle that points the way, sized by the change, and hollow if it is local."""

from __future__ import annotations

from collections.abc import Mapping
from typing import Any

from qgis import core

from ...core.palette import BLUE, GREY, INK, ORANGE
from ...core.phrases import joined, phrase
from .symbols import Style, key_rule, label_settings, marker_with, rule, rule_renderer, show_labels
from .text import shown

_VARIABLES_IN_WORDS = {
    "total": phrase("total"),
    "p01": phrase("wet after dry"),
    "p11": phrase("wet after wet"),
    "shape": phrase("evenness of daily rain"),
    "scale": phrase("spread of daily rain"),
    "wet_days": phrase("wet days"),
    "max_day": phrase("wettest day"),
    "dry_spell": phrase("dry spell"),
    "intensity": phrase("intensity"),
}
# Only a significant shift has a scope. The region's trend has no year, and would have the same label everywhere.
_HAS_LABEL = "scope IS NOT NULL AND NOT (attribute('regional') IS 1 AND attribute('form') IS 'trend')"
# A triangle grows from no change to one of 50%, which is also its size where there is no percentage.
_SMALLEST_MM = 2
_LARGEST_MM = 6.5
_LARGEST_PERCENT = 50
_SIZE = (
    f'scale_linear(coalesce(abs("change_percent"), {_LARGEST_PERCENT}), 0, {_LARGEST_PERCENT}, {_SMALLEST_MM}, '
    f"{_LARGEST_MM})"
)
_KEYED_PERCENTS = (10, 30, _LARGEST_PERCENT)
_MOST_LABELLED = 60  # shifts; a map of more shows its labels only when it is zoomed in
_LABELLED_FROM_SCALE = 1_000_000
# Each direction's title, colour and angle.
_DIRECTIONS = {"up": (phrase("Rise"), BLUE, 0), "down": (phrase("Fall"), ORANGE, 180)}
_SCOPES = {
    "shared": phrase("shared by neighbours"),
    "unclear": phrase("neighbours unclear"),
    "local": phrase("this gauge alone"),
}


def shift_gauges_renderer(layer: Any, style: Style) -> Any:
    """For a point a gauge: the triangle of its significant shift, over the pale ones of the gauges that have none."""
    _label_shifts(layer)
    rules = _triangle_rules()
    for significant in rules:
        significant.symbol().symbolLayer(0).setRenderingPass(1)
    for direction, (title, colour, angle) in _DIRECTIONS.items():
        pale = _triangle(fill=colour.replace("#", "#40"), outline=GREY, width=0.1, angle=angle)
        test = f"\"status\" = 'unchanged' AND \"direction\" = '{direction}'"
        rules.append(rule(pale, test, label=joined([title, phrase("not significant")])))
    dot = marker_with(color=GREY, outline_color="white", size=2)
    cross = marker_with(name="cross2", outline_color=GREY, outline_width=0.2, size=1.4)
    rules.append(rule(cross, "\"status\" = 'untestable'", label=phrase("Too few years to test")))
    sizeless = '"status" = \'unchanged\' AND "direction" IS NULL'
    if _count(layer, sizeless):  # as in the layers that a release stored
        rules.append(rule(dot, sizeless, label=phrase("No significant shift")))
    return rule_renderer([*rules, *map(_size_key, _KEYED_PERCENTS)])


def _size_key(percent: int) -> Any:
    """The legend's entry for the size of such a change."""
    size_mm = _SMALLEST_MM + (_LARGEST_MM - _SMALLEST_MM) * percent / _LARGEST_PERCENT
    triangle = marker_with(name="equilateral_triangle", color="white", outline_color=GREY, size=size_mm)
    if percent == _LARGEST_PERCENT:
        return key_rule(triangle, phrase("A change of {percent}% or more", percent=percent))
    return key_rule(triangle, phrase("A change of {percent}%", percent=percent))


def shifts_renderer(layer: Any, style: Style) -> Any:
    """For a point a shift, played through time. Those that are not significant are switched off."""
    _label_shifts(layer)
    _play_in_time(layer)
    dot = marker_with(color=GREY, outline_style="no", size=1.2)
    not_significant = rule(dot, '"scope" IS NULL', label=phrase("Raw shift, not significant"))
    not_significant.setActive(False)
    return rule_renderer([*_triangle_rules(), not_significant, *map(_size_key, _KEYED_PERCENTS)])


def _triangle_rules() -> list[Any]:
    rules = []
    for direction, (title, colour, angle) in _DIRECTIONS.items():
        fills = {"shared": colour, "unclear": colour.replace("#", "#a0"), "local": "white"}
        for scope, scope_in_words in _SCOPES.items():
            outline, width = (INK, 0.2) if scope == "shared" else (colour, 0.4)
            triangle = _triangle(fill=fills[scope], outline=outline, width=width, angle=angle)
            test = f"\"direction\" = '{direction}' AND \"scope\" = '{scope}'"
            rules.append(rule(triangle, test, label=joined([title, scope_in_words])))
    return rules


def _triangle(*, fill: str, outline: str, width: float, angle: int) -> Any:
    triangle = marker_with(
        name="equilateral_triangle",
        color=fill,
        outline_color=outline,
        outline_width=width,
        angle=angle,
        size=4,  # in the legend
    )
    size = core.QgsProperty.fromExpression(_SIZE)
    triangle.symbolLayer(0).setDataDefinedProperty(core.QgsSymbolLayer.Property.Size, size)
    return triangle


def _count(layer: Any, test: str) -> int:
    return sum(1 for _ in layer.getFeatures(test))


def _label_expression() -> str:
    """A shift's year and variable, or the variable of a trend."""
    quoted = core.QgsExpression.quotedString

    def of_variable(texts: Mapping[str, str]) -> str:
        pairs = ", ".join(f"{quoted(variable)}, {quoted(shown(text))}" for variable, text in texts.items())
        return f'map_get(map({pairs}), "variable")'

    trends = {name: phrase("trend in {variable}", variable=words) for name, words in _VARIABLES_IN_WORDS.items()}
    step = f"\"year\" || ' ' || {of_variable(_VARIABLES_IN_WORDS)}"
    # Layers that a release stored have no form, so it is read in a way that gives NULL for a missing field.
    return f"if({_HAS_LABEL}, if(attribute('form') = 'trend', {of_variable(trends)}, {step}), NULL)"


def _label_shifts(layer: Any) -> None:
    labels = label_settings(_label_expression(), size_pt=7)
    labels.dist = 0.6
    labels.offsetType = core.Qgis.LabelOffsetType.FromSymbolBounds
    labels.placement = core.Qgis.LabelPlacement.OrderedPositionsAroundPoint
    if _count(layer, _HAS_LABEL) > _MOST_LABELLED:
        labels.scaleVisibility = True
        labels.minimumScale = _LABELLED_FROM_SCALE
    show_labels(layer, labels)


def _play_in_time(layer: Any) -> None:
    """Under the Temporal Controller, a shift shows for as long as its regime lasts."""
    timing = layer.temporalProperties()
    timing.setMode(core.Qgis.VectorTemporalMode.FeatureDateTimeStartAndEndFromExpressions)
    timing.setStartExpression('to_datetime("start_date")')
    timing.setEndExpression('to_datetime("end_date")')
    timing.setIsActive(True)
