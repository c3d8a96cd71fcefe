"""Renderers for gauges and areas. Each takes a layer and its style, sets the layer's labels, and returns a renderer."""

from __future__ import annotations

from collections.abc import Sequence
from typing import Any, Callable

from qgis import core
from qgis.PyQt.QtGui import QColor

from ...core.palette import INK, NO_VALUE, class_labels, classes
from .symbols import MARKER_OUTLINE_MM, Style, area_labels, marker, marker_with, name_labels, rule, show_labels
from .text import shown

_OPEN_END = 1e30  # QGIS's classes need finite limits
_DARK_LIGHTNESS = 105  # of 255: a darker dot gets a white outline
_PLAIN_SHAPES = ("circle", "square")
_PLAIN_SHAPE_MM = 2.6
_OTHER_SHAPE_MM = 3.6
_MARK_MM = 4.6
_MARK_LINE_MM = 0.45
_LONGEST_SHAPEFILE_FIELD = 10
_GAUGE_NAME = 'coalesce("name", "station_id")'
_MOST_AREAS_ALL_LABELLED = 60  # with more, labels that overlapped would hide the map


def stations_renderer(layer: Any, style: Style) -> Any:
    """A small dark dot for each gauge, with its name or else its id."""
    labels = name_labels(_GAUGE_NAME, size_pt=7)
    labels.dist = 0.8
    labels.priority = 3  # below that of isohyets
    show_labels(layer, labels)
    return core.QgsSingleSymbolRenderer(marker(INK, size=1.8, outline="white"))


def points_renderer(layer: Any, style: Style) -> Any:
    """Dots, coloured by the class of a field's value. `marks` may turn some into triangles, and hide others."""
    marks = style.get("marks", {})
    if "label_field" in style:
        _label_points(layer, core.QgsExpression.quotedColumnRef(style["label_field"]), symbol_mm=_PLAIN_SHAPE_MM)

    def marked_dot(colour: str) -> Any:
        symbol = _dot(colour)
        is_triangle, is_hidden = (
            core.QgsExpression.createFieldEqualityExpression(marks["field"], marks[key])
            for key in ("triangle", "hidden")
        )
        properties = core.QgsSymbolLayer.Property
        for key, expression in (
            (properties.Name, f"if({is_triangle}, 'equilateral_triangle', 'circle')"),
            (properties.LayerEnabled, f"not ({is_hidden})"),
        ):
            symbol.symbolLayer(0).setDataDefinedProperty(key, core.QgsProperty.fromExpression(expression))
        return symbol

    return _graduated(_with_lone_value(layer, style), marked_dot if marks else _dot)


def areas_renderer(layer: Any, style: Style) -> Any:
    """Polygons, coloured by the class of a field's value and labelled with their name and that value."""
    value = core.QgsExpression.quotedColumnRef(style["field"])
    decimals = int(style["decimals"]) if "decimals" in style else f"if({value} < 20, 1, 0)"
    rounded = f"format_number(round({value}, {decimals}) + 0, {decimals})"  # adding 0 turns -0.00 into 0.00
    labels = area_labels(layer, f"""concat(wordwrap("region", 14), '\\n', {rounded})""")
    if len(layer.uniqueValues(layer.fields().lookupField("region"))) <= _MOST_AREAS_ALL_LABELLED:
        labels.placementSettings().setOverlapHandling(core.Qgis.LabelOverlapHandling.AllowOverlapIfRequired)
    show_labels(layer, labels)
    return _graduated(_with_lone_value(layer, style), _outlined_fill)


def _with_lone_value(layer: Any, style: Style) -> Style:
    """Features that all have one value have no classes, so their legend states that value."""
    if style["levels"]:
        return style
    value = layer.maximumValue(layer.fields().lookupField(style["field"]))
    return {**style, "lone_label": f"{float(f'{value:.4g}'):,g}"} if isinstance(value, float) else style


def _label_points(layer: Any, expression: str, *, symbol_mm: float) -> None:
    labels = name_labels(expression, size_pt=7)
    labels.dist = symbol_mm / 2
    show_labels(layer, labels)


def marked_renderer(layer: Any, style: Style) -> Any:
    """A colour and a shape for each value of a field, the first drawn on top. `marks_over` adds open shapes."""
    if "label_field" in style:
        _label_points(layer, core.QgsExpression.quotedColumnRef(style["label_field"]), symbol_mm=_OTHER_SHAPE_MM)
    elif style.get("named"):
        named = ", ".join(map(core.QgsExpression.quotedString, style["named"]))
        is_named = f"{core.QgsExpression.quotedColumnRef(style['field'])} IN ({named})"
        _label_points(layer, f"if({is_named}, {_GAUGE_NAME}, NULL)", symbol_mm=_OTHER_SHAPE_MM)
    categories = []
    for position, (value, label, colour, shape) in enumerate(style["looks"]):
        symbol = marker_with(
            name=shape,
            color=colour,
            size=_PLAIN_SHAPE_MM if shape in _PLAIN_SHAPES else _OTHER_SHAPE_MM,
            outline_color=INK,
            outline_width=MARKER_OUTLINE_MM,
        )
        symbol.symbolLayer(0).setRenderingPass(len(style["looks"]) - position)
        categories.append(core.QgsRendererCategory(value, symbol, shown(label)))
    renderer = core.QgsCategorizedSymbolRenderer(style["field"], categories)
    renderer.setUsingSymbolLevels(True)
    if not style.get("marks_over"):
        return renderer
    with_marks = core.QgsRuleBasedRenderer.convertFromRenderer(renderer)
    for mark in style["marks_over"]:
        with_marks.rootRule().appendChild(_mark_rule(layer, mark, level=len(style["looks"]) + 1))
    return with_marks


def _mark_rule(layer: Any, mark: Style, level: int) -> Any:
    """An open shape over the features whose field has the mark's value, or without one is above zero."""
    symbol = marker_with(
        name=mark["shape"],
        color="transparent",
        size=_MARK_MM,
        outline_color=mark["colour"],
        outline_width=_MARK_LINE_MM,
    )
    if mark["arrow_to"]:
        symbol.appendSymbolLayer(_arrow(mark["arrow_to"], colour=mark["colour"]))
    for part in symbol.symbolLayers():
        part.setRenderingPass(level)
    field = field_in(layer, mark["field"])
    if mark["value"] is None:
        return rule(symbol, f"{core.QgsExpression.quotedColumnRef(field)} > 0", mark["label"])
    return rule(symbol, core.QgsExpression.createFieldEqualityExpression(field, mark["value"]), mark["label"])


def _arrow(lon_and_lat_fields: Sequence[str], colour: str) -> Any:
    """A symbol layer that points from the feature to the degrees in two of its fields, where it has them."""
    lon, lat = map(core.QgsExpression.quotedColumnRef, lon_and_lat_fields)
    tip = f"transform(make_point({lon}, {lat}), 'EPSG:4326', @layer_crs)"
    generator = core.QgsGeometryGeneratorSymbolLayer.create(
        {"geometryModifier": f"if({lon} is null, null, make_line($geometry, {tip}))", "SymbolType": "Line"}
    )
    head = core.QgsMarkerLineSymbolLayer()
    head.setPlacements(core.Qgis.MarkerLinePlacement.LastVertex)
    head.setSubSymbol(marker_with(name="filled_arrowhead", color=colour, size=_MARK_MM, outline_style="no"))
    line = core.QgsLineSymbol.createSimple({"color": colour, "width": str(_MARK_LINE_MM)})
    line.appendSymbolLayer(head)
    generator.setSubSymbol(line)
    return generator


def field_in(layer: Any, name: str) -> str:
    """A field's name in this layer, which a shapefile has cut short."""
    return name if layer.fields().lookupField(name) >= 0 else name[:_LONGEST_SHAPEFILE_FIELD]


def _graduated(style: Style, symbol_of_colour: Callable[[str], Any]) -> Any:
    ranges = []
    labels = class_labels(style["levels"], style["ramp"], style.get("class_names", ()))
    if "lone_label" in style:
        labels = [style["lone_label"]]
    for colour_class, label in zip(classes(style["levels"], style["ramp"]), labels):
        lower = -_OPEN_END if colour_class.lower is None else colour_class.lower
        upper = _OPEN_END if colour_class.upper is None else colour_class.upper
        ranges.append(core.QgsRendererRange(lower, upper, symbol_of_colour(colour_class.colour), shown(label)))
    if "blank_label" not in style:
        return core.QgsGraduatedSymbolRenderer(style["field"], ranges)
    # A feature with no value is given one beyond the last class.
    blank_label = shown(style["blank_label"])
    ranges.append(core.QgsRendererRange(2 * _OPEN_END, 4 * _OPEN_END, symbol_of_colour(NO_VALUE), blank_label))
    value = f"coalesce({core.QgsExpression.quotedColumnRef(style['field'])}, {3 * _OPEN_END:g})"
    return core.QgsGraduatedSymbolRenderer(value, ranges)


def _dot(colour: str) -> Any:
    """It must show on a map of its own colour."""
    is_dark = QColor(colour).lightness() < _DARK_LIGHTNESS
    return marker(colour, size=2.8, outline="white" if is_dark else INK)


def _outlined_fill(colour: str) -> Any:
    return core.QgsFillSymbol.createSimple({"color": colour, "outline_color": INK, "outline_width": "0.2"})
