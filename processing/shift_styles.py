"""Symbols for regime shifts: a triangle that points the way, sized by the change, and hollow if it is local."""

from __future__ import annotations

from typing import Any

from qgis import core

from ..core.palette import BLUE, GREY, ORANGE

_WORDS = """map(
    'total', 'total', 'p01', 'wet after dry', 'p11', 'wet after wet', 'shape', 'evenness of depths',
    'scale', 'scale of depths', 'wet_days', 'wet days', 'max_day', 'wettest day', 'dry_spell', 'dry spell'
)"""
LABEL = f"""if("scope" IS NULL, NULL, "year" || ' ' || map_get({_WORDS}, "variable"))"""
_SIZE = 'scale_linear(coalesce(abs("change_percent"), 60), 10, 60, 3, 7)'
_KINDS = (("shared", "shared by neighbours"), ("unclear", "neighbours unclear"), ("local", "this gauge alone"))


def _rule(label: str, test: str, **look: Any) -> Any:
    symbol = core.QgsMarkerSymbol.createSimple({name: str(value) for name, value in look.items()})
    return core.QgsRuleBasedRenderer.Rule(symbol, 0, 0, test, label)


def _triangles() -> Any:
    root = core.QgsRuleBasedRenderer.Rule(None)
    for direction, title, colour, angle in (("up", "Rise", BLUE, 0), ("down", "Fall", ORANGE, 180)):
        for (scope, words), fill in zip(_KINDS, (colour, f"#80{colour[1:]}", "white")):
            test = f"\"direction\" = '{direction}' AND \"scope\" = '{scope}'"
            look = {"name": "equilateral_triangle", "angle": angle, "size": 4, "outline_width": 0.4}
            rule = _rule(f"{title}, {words}", test, color=fill, outline_color=colour, **look)
            rule.symbol().symbolLayer(0).setDataDefinedProperty(
                core.QgsSymbolLayer.Property.Size, core.QgsProperty.fromExpression(_SIZE)
            )
            root.appendChild(rule)
    return root


def gauge_renderer() -> Any:
    root = _triangles()
    root.appendChild(
        _rule("No significant shift", "\"status\" = 'unchanged'", color=GREY, outline_color="white", size=2)
    )
    root.appendChild(
        _rule(
            "Too few years to test",
            "\"status\" = 'untestable'",
            name="cross2",
            outline_color=GREY,
            outline_width=0.3,
            size=2,
        )
    )
    return core.QgsRuleBasedRenderer(root)


def shift_renderer() -> Any:
    root, raw = (
        _triangles(),
        _rule("Raw shift, not significant", '"scope" IS NULL', color=GREY, outline_style="no", size=1.2),
    )
    raw.setActive(False)
    root.appendChild(raw)
    return core.QgsRuleBasedRenderer(root)


def play_in_time(layer: Any) -> None:
    """A shift shows for as long as its regime lasts."""
    timing = layer.temporalProperties()
    timing.setMode(core.Qgis.VectorTemporalMode.FeatureDateTimeStartAndEndFromExpressions)
    timing.setStartExpression('to_datetime("start_date")')
    timing.setEndExpression('to_datetime("end_date")')
    timing.setIsActive(True)
