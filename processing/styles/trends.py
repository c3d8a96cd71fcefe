"""Significance, drawn over the colours that show a trend's size."""

from __future__ import annotations

from typing import Any

from qgis import core
from qgis.PyQt.QtGui import QColor

from ...core.palette import INK
from ...core.phrases import phrase
from .symbols import Style, marker_with, rule

_NO_FILL = "0,0,0,0"
_SMALL_DOT_MM = 1.7  # of a gauge with too little data, whose slope is mostly noise
_DOT_MM = 2.8
_RING_MM = 4.0
_HATCH_SPACING_MM = 2.2


def with_significance(classed: Any, style: Style) -> Any:
    """A renderer of classed points or areas, with marks for what is significant and for what has too little data."""
    status = core.QgsExpression.quotedColumnRef(style["significance"])
    is_significant = f"{status} IN ('rising', 'falling')"
    is_untold = f"{status} = 'too_little_data'"
    renderer = core.QgsRuleBasedRenderer.convertFromRenderer(classed)
    root = renderer.rootRule()
    if style["kind"] == "points":
        size = core.QgsProperty.fromExpression(f"if({is_untold}, {_SMALL_DOT_MM}, {_DOT_MM})")
        for of_class in root.children():
            of_class.symbol().symbolLayer(0).setDataDefinedProperty(core.QgsSymbolLayer.Property.Size, size)
        significant = marker_with(color=_NO_FILL, outline_color=INK, outline_width=0.5, size=_RING_MM)
        untold = marker_with(color=_NO_FILL, outline_color=INK, outline_width=0.1, size=_SMALL_DOT_MM)
    else:
        significant = core.QgsFillSymbol.createSimple({"color": _NO_FILL, "outline_color": INK, "outline_width": "0.8"})
        untold = _hatching()
    significant.symbolLayer(0).setRenderingPass(1)
    root.appendChild(rule(significant, is_significant, label=phrase("Significant")))
    root.appendChild(rule(untold, is_untold, label=phrase("Too little data to tell")))
    return renderer


def _hatching() -> Any:
    lines = core.QgsLinePatternFillSymbolLayer()
    lines.setLineAngle(45)
    lines.setDistance(_HATCH_SPACING_MM)
    lines.setLineWidth(0.1)
    lines.setColor(QColor(INK))
    return core.QgsFillSymbol([lines])
