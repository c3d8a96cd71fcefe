"""Renderers and labels for the styles that outputs describe."""

from __future__ import annotations

import json
import math
from typing import Any

from qgis import core
from qgis.PyQt.QtGui import QColor
from qgis.PyQt.QtXml import QDomDocument

from ..core.palette import INK, class_colours, classes
from . import shift_styles

_FAR, _PROPERTY = 1e30, "isohyet/style"


def marker(colour: str, size: float, outline: str) -> Any:
    return core.QgsMarkerSymbol.createSimple(
        {"color": colour, "size": str(size), "outline_color": outline, "outline_width": "0.25"}
    )


def _labels(expression: str, size: float) -> Any:
    halo = core.QgsTextBufferSettings()
    halo.setEnabled(True)
    halo.setSize(0.7)
    text = core.QgsTextFormat()
    text.setSize(size)
    text.setColor(QColor(INK))
    text.setBuffer(halo)
    labels = core.QgsPalLayerSettings()
    labels.fieldName, labels.isExpression = expression, True
    labels.setFormat(text)
    return labels


def _label(layer: Any, labels: Any) -> None:
    labels.multilineAlign = core.Qgis.LabelMultiLineAlignment.Center
    layer.setLabeling(core.QgsVectorLayerSimpleLabeling(labels))
    layer.setLabelsEnabled(True)


def _stations(layer: Any, style: dict[str, Any]) -> Any:
    labels = _labels('coalesce("name", "station_id")', 7)
    labels.dist, labels.priority = 0.8, 3
    _label(layer, labels)
    return core.QgsSingleSymbolRenderer(marker(INK, 1.8, "white"))


def _dot(colour: str) -> Any:
    """It must show on a map of its own colour."""
    return marker(colour, 2.8, "white" if QColor(colour).lightness() < 105 else INK)


def _points(layer: Any, style: dict[str, Any]) -> Any:
    ranges = [
        core.QgsRendererRange(-_FAR if lower is None else lower, _FAR if upper is None else upper, _dot(colour), label)
        for lower, upper, label, colour in classes(style["levels"], style["ramp"])
    ]
    return core.QgsGraduatedSymbolRenderer(style["field"], ranges)


def _isohyets(layer: Any, style: dict[str, Any]) -> Any:
    field = style.get("field", "rain_mm")
    labels, flags = _labels(core.QgsExpression.quotedColumnRef(field), 8), core.Qgis.LabelLinePlacementFlag
    labels.placement, labels.repeatDistance, labels.priority = core.Qgis.LabelPlacement.Line, 110, 7
    lowest = layer.minimumValue(layer.fields().lookupField(field))
    signed = isinstance(lowest, float) and lowest < 0  # on its line, a minus sign is lost
    labels.lineSettings().setPlacementFlags(flags.AboveLine if signed else flags.OnLine)
    labels.thinningSettings().setMinimumFeatureSize(22)
    labels.obstacleSettings().setIsObstacle(False)
    _label(layer, labels)
    return core.QgsSingleSymbolRenderer(core.QgsLineSymbol.createSimple({"color": "27,42,65,200", "width": "0.15"}))


def _surface_classes(style: dict[str, Any]) -> list[tuple[Any, str, str, str]]:
    """Each class's upper limit, its label in the data and in the legend, and its colour."""
    found = classes(style["levels"], style.get("ramp", "rain"))
    if (value := style.get("everywhere")) is not None:
        return [(None, found[0][2], f"{value:g} everywhere", found[0][3] if value else class_colours(2)[0])]
    return [(upper, label, label, colour) for _, upper, label, colour in found]


def _bands(layer: Any, style: dict[str, Any]) -> Any:
    categories = [
        core.QgsRendererCategory(
            value,
            core.QgsFillSymbol.createSimple({"color": colour, "outline_color": colour, "outline_width": "0"}),
            label,
        )
        for _, value, label, colour in _surface_classes(style)
    ]
    return core.QgsCategorizedSymbolRenderer("label", categories)


def _areas(layer: Any, style: dict[str, Any]) -> Any:
    renderer, value = _points(layer, style), core.QgsExpression.quotedColumnRef(style["field"])
    for at, (*_, colour) in enumerate(classes(style["levels"], style["ramp"])):
        fill = core.QgsFillSymbol.createSimple({"color": colour, "outline_color": INK, "outline_width": "0.2"})
        renderer.updateRangeSymbol(at, fill)
    _label(
        layer,
        _labels(f"""concat(wordwrap("region", 14), '\\n', format_number({value}, if({value} < 20, 1, 0)))""", 7.5),
    )
    return renderer


def group_test(field: str, group: Any, only: dict[str, Any]) -> str:
    return " AND ".join(
        core.QgsExpression.createFieldEqualityExpression(*pair) for pair in {field: group, **only}.items()
    )


def by_group(renderer: Any, field: str, groups: list[Any], only: dict[str, Any]) -> Any:
    """A rule for each year or month, with only the first switched on. Labels follow what is drawn."""
    rules = core.QgsRuleBasedRenderer.convertFromRenderer(renderer)
    root = core.QgsRuleBasedRenderer.Rule(None)
    for at, group in enumerate(groups):
        label = " ".join([*only.values(), group.replace("_", " ") if isinstance(group, str) else f"{field} {group}"])
        rule = core.QgsRuleBasedRenderer.Rule(None, 0, 0, group_test(field, group, only), label)
        for child in rules.rootRule().children():
            rule.appendChild(child.clone())
        rule.setActive(at == 0)
        root.appendChild(rule)
    return core.QgsRuleBasedRenderer(root)


def _raster(layer: Any, style: dict[str, Any]) -> Any:
    levels = style["levels"]
    ramp = core.QgsColorRampShader(levels[0] if levels else 0, levels[-1] if levels else 1)
    ramp.setColorRampType(core.Qgis.ShaderInterpolationMethod.Discrete)
    ramp.setColorRampItemList(
        [
            core.QgsColorRampShader.ColorRampItem(math.inf if upper is None else upper, QColor(colour), label)
            for upper, _, label, colour in _surface_classes(style)
        ]
    )
    shader = core.QgsRasterShader()
    shader.setRasterShaderFunction(ramp)
    renderer = core.QgsSingleBandPseudoColorRenderer(layer.dataProvider(), 1)
    renderer.setClassificationMin(ramp.minimumValue())
    renderer.setClassificationMax(ramp.maximumValue())
    renderer.setShader(shader)
    layer.resampleFilter().setZoomedInResampler(core.QgsBilinearRasterResampler())
    layer.setResamplingStage(core.Qgis.RasterResamplingStage.Provider)
    layer.dataProvider().setZoomedInResamplingMethod(core.QgsRasterDataProvider.ResamplingMethod.Bilinear)
    return renderer


def _shifts(layer: Any, style: dict[str, Any]) -> Any:
    labels = _labels(shift_styles.LABEL, 7)
    labels.dist, labels.offsetType = 0.6, core.Qgis.LabelOffsetType.FromSymbolBounds
    labels.placement = core.Qgis.LabelPlacement.OrderedPositionsAroundPoint
    _label(layer, labels)
    if style["kind"] == "shift_gauges":
        return shift_styles.gauge_renderer()
    shift_styles.play_in_time(layer)
    return shift_styles.shift_renderer()


def _marked(layer: Any, style: dict[str, Any]) -> Any:
    """A colour and a shape for each value of a field, the first drawn on top."""
    categories = []
    for at, (value, label, colour, shape) in enumerate(style["looks"]):
        size = "2.6" if shape in ("circle", "square") else "3.6"
        look = {"name": shape, "color": colour, "size": size, "outline_color": INK, "outline_width": "0.25"}
        symbol = core.QgsMarkerSymbol.createSimple(look)
        symbol.symbolLayer(0).setRenderingPass(len(style["looks"]) - at)
        categories.append(core.QgsRendererCategory(value, symbol, label))
    renderer = core.QgsCategorizedSymbolRenderer(style["field"], categories)
    renderer.setUsingSymbolLevels(True)
    return renderer


_RENDERERS = {"stations": _stations, "points": _points, "isohyets": _isohyets, "bands": _bands}
_RENDERERS |= {"areas": _areas, "marked": _marked, "shift_gauges": _shifts, "shifts": _shifts}


def described(layer: Any) -> dict[str, Any]:
    """The style that Isohyet gave a layer, which has its title and credit; empty for other layers."""
    try:
        style = dict(json.loads(layer.customProperty(_PROPERTY) or "{}"))
    except (ValueError, TypeError):
        return {}
    # basin.shp also loads the basin.qml that was written for basin.tif.
    return style if ("kind" in style) == isinstance(layer, core.QgsVectorLayer) else {}


def apply(layer: Any, style: dict[str, Any]) -> None:
    layer.setCustomProperty(_PROPERTY, json.dumps(style, default=str))
    if isinstance(layer, core.QgsRasterLayer):
        layer.setRenderer(_raster(layer, style))
    elif layer.isSpatial():
        if "field" in style and layer.fields().lookupField(style["field"]) < 0:  # a shapefile cuts names short
            style = {**style, "field": style["field"][:10]}
        renderer = _RENDERERS[style["kind"]](layer, style)
        layer.setRenderer(
            by_group(renderer, style["group_field"], style["groups"], style["only"]) if "groups" in style else renderer
        )


def stations_qml() -> str:
    layer, document = core.QgsVectorLayer("Point?crs=EPSG:4326", "stations", "memory"), QDomDocument()
    apply(layer, {"kind": "stations"})
    wanted = core.QgsMapLayer.StyleCategory.Symbology | core.QgsMapLayer.StyleCategory.Labeling
    wanted |= core.QgsMapLayer.StyleCategory.CustomProperties
    layer.exportNamedStyle(document, core.QgsReadWriteContext(), wanted)
    return str(document.toString())


class _Styler(core.QgsProcessingLayerPostProcessorInterface):
    waiting: list[_Styler] = []  # QGIS owns the object, but Python must keep its own half alive

    def __init__(self, style: dict[str, Any]) -> None:
        super().__init__()
        self.style = style
        self.waiting.append(self)

    def postProcessLayer(self, layer: Any, context: Any, feedback: Any) -> None:
        # The user may have saved a style of their own for the gauges.
        if self.style.get("kind") != "stations" or not layer.loadDefaultStyle()[1]:
            apply(layer, self.style)
        layer.triggerRepaint()


def on_loading(context: Any, destination: str, style: dict[str, Any]) -> None:
    """The desktop loads results without their saved style, so it is applied again then."""
    if context.willLoadLayerOnCompletion(destination):
        context.layerToLoadOnCompletionDetails(destination).setPostProcessor(_Styler(style))
