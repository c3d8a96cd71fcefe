"""A page's legend, fitted into its box. Lengths are millimetres of paper."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace
from typing import Any

from qgis import core
from qgis.PyQt.QtCore import Qt

from ...core.language import is_right_to_left
from ...core.phrases import phrase
from .. import styles
from ..styles.symbols import rule_renderer
from .keys import Entry, Section
from .labels import escape_expressions, resized, size_pt, text_format, wrapped
from .layers import LayoutLayers

_PARTS = core.QgsLegendStyle.Style
_SIDES = core.QgsLegendStyle.Side
_GEOMETRIES = {core.Qgis.SymbolType.Marker: "Point", core.Qgis.SymbolType.Line: "LineString"}
_LARGEST_SYMBOL_MM = 6.5  # a key to sizes must be drawn as the map draws them
_SYMBOL_GAP_MM = 3
_TEXT_SHRINKING = 0.6  # the power of the rows' scale by which the text shrinks, so that it stays legible longer
# What is tried until the legend fits: the scale of its rows, and the most rows of one section.
_ATTEMPTS = (*((scale, 30) for scale in (1, 0.9, 0.8, 0.7, 0.6)), *((0.6, rows) for rows in (20, 14, 10, 7, 5, 3)))


def new_legend(layout: Any) -> Any:
    """An empty legend in the look of the default page."""
    legend = core.QgsLayoutItemLegend(layout)
    legend.setBackgroundEnabled(False)
    legend.setResizeToContents(False)
    legend.setBoxSpace(1)
    legend.setSymbolHeight(3.4)
    heading = text_format(8.5)
    heading.setForcedBold(True)
    legend.rstyle(_PARTS.Subgroup).setTextFormat(heading)
    legend.rstyle(_PARTS.SymbolLabel).setTextFormat(text_format(8.5))
    legend.rstyle(_PARTS.Symbol).setMargin(_SIDES.Top, 1.2)
    legend.rstyle(_PARTS.Subgroup).setMargin(_SIDES.Bottom, 0.8)
    return legend


def fill_legend(legend: Any, sections: Sequence[Section], layers: LayoutLayers) -> bool:
    """List the sections, smaller or with fewer rows if the legend's box needs it. Returns whether they fit."""
    box = legend.rect()
    legend.setAutoUpdateModel(False)
    legend.setLegendFilterByMapEnabled(False)
    legend.setResizeToContents(False)
    legend.setColumnCount(max(1, legend.columnCount()))
    if is_right_to_left():
        legend.setSymbolAlignment(Qt.AlignmentFlag.AlignRight)
        for part in (_PARTS.Subgroup, _PARTS.SymbolLabel):
            legend.rstyle(part).setAlignment(Qt.AlignmentFlag.AlignRight)
    texts = {
        part: core.QgsTextFormat(legend.rstyle(part).textFormat()) for part in (_PARTS.Subgroup, _PARTS.SymbolLabel)
    }
    symbol_height = legend.symbolHeight()
    row_gap = legend.rstyle(_PARTS.Symbol).margin(_SIDES.Top)

    for scale, most_rows in _ATTEMPTS:
        legend.setSymbolHeight(symbol_height * scale)
        legend.setMaximumSymbolSize(_LARGEST_SYMBOL_MM)
        legend.rstyle(_PARTS.Symbol).setMargin(_SIDES.Top, row_gap * scale**2)
        for part, text in texts.items():
            legend.rstyle(part).setTextFormat(resized(text, size_pt(text) * scale**_TEXT_SHRINKING))
        keyed = [(section, _key_layer(_shortened(section, most_rows), legend)) for section in sections]
        _list(legend, keyed)
        size = _needed_size(legend)
        if size.height() <= box.height():
            break
    legend.model().rootGroup().removeAllChildren()
    _list(legend, [(section, layers.key(layer)) for section, layer in keyed])
    width = box.width() if is_right_to_left() else min(size.width(), box.width())
    legend.attemptResize(core.QgsLayoutSize(width, size.height()))
    return bool(size.height() <= box.height())


def _shortened(section: Section, most_rows: int) -> Section:
    """Every second or third class of a long scale, with both its ends; or the first rows of a list, and a count."""
    entries = section.entries
    if len(entries) <= most_rows:
        return section
    if section.is_scale:
        stride = (len(entries) - 2) // (most_rows - 1) + 1
        return replace(section, entries=[*entries[:-1:stride], entries[-1]])
    blank = entries[0].symbol.clone()
    blank.setOpacity(0)
    rest = Entry(blank, phrase("and {count} more", count=len(entries) - most_rows + 1))
    return replace(section, entries=[*entries[: most_rows - 1], rest])


def _column_width(legend: Any) -> float:
    columns = legend.columnCount()
    return float(legend.rect().width() - 2 * legend.boxSpace() - (columns - 1) * legend.columnSpace()) / columns


def _in_lines(text: str, legend: Any, part: Any, width: float) -> str:
    return escape_expressions("\n".join(wrapped(styles.shown(text), legend.rstyle(part).textFormat(), width)))


def _key_layer(section: Section, legend: Any) -> Any:
    """An empty layer whose only use is its legend, which holds just these rows in the page's language."""
    if section.raster is not None:
        return section.raster
    width = _column_width(legend) - max(legend.symbolWidth(), _LARGEST_SYMBOL_MM) - _SYMBOL_GAP_MM
    rules = []
    for entry in section.entries:
        symbol = entry.symbol.clone()
        for part in symbol.symbolLayers():  # a key has no feature for these to read
            part.setDataDefinedProperties(core.QgsPropertyCollection())
        label = _in_lines(entry.label, legend, _PARTS.SymbolLabel, width)
        rules.append(core.QgsRuleBasedRenderer.Rule(symbol, label=label))
    geometry = _GEOMETRIES.get(section.entries[0].symbol.type(), "Polygon")
    layer = core.QgsVectorLayer(f"{geometry}?crs=EPSG:4326", str(section.title), "memory")
    layer.setRenderer(rule_renderer(rules))
    layer.setCustomProperty("skipMemoryLayersCheck", 1)
    return layer


def _list(legend: Any, keyed: Sequence[tuple[Section, Any]]) -> None:
    root = legend.model().rootGroup()
    root.removeAllChildren()
    for section, layer in keyed:
        node = root.addLayer(layer)
        title = _in_lines(section.title, legend, _PARTS.Subgroup, _column_width(legend))
        node.setCustomProperty("legend/title-label", title)
        node.setCustomProperty("legend/title-style", "subgroup" if section.has_heading else "hidden")


def _needed_size(legend: Any) -> Any:
    context = core.QgsLayoutUtils.createRenderContextForLayout(legend.layout(), None)
    context.setFlag(core.Qgis.RenderContextFlag.ApplyScalingWorkaroundForTextRendering)
    return core.QgsLegendRenderer(legend.model(), legend.legendSettings()).minimumSize(context)
