"""Renderers for a mapped surface: its raster, its isohyets, the bands between them, and its named classes."""

from __future__ import annotations

import math
from typing import Any, NamedTuple

from qgis import core
from qgis.PyQt.QtGui import QColor

from ...core.palette import INK, class_colours, class_labels, classes
from ...core.phrases import phrase
from .symbols import Style, area_labels, label_settings, show_labels
from .text import shown

_ISOHYET_LINE = {"color": "27,42,65,200", "width": "0.15"}  # the palette's INK, a little transparent
_LABEL_SPACING_MM = 110
_SHORTEST_LABELLED_MM = 22
_LABEL_MARGIN_MM = 2.5


class _SurfaceClass(NamedTuple):
    upper: float  # infinite for the last
    label_in_data: str  # the field `label` of the band's polygons
    label_in_legend: str
    colour: str


def _surface_classes(style: Style) -> list[_SurfaceClass]:
    """The classes of a surface. A flat one has a single class, whose legend states its value."""
    colour_classes = classes(style["levels"], style.get("ramp", "rain"))
    flat_value = style.get("everywhere")
    if flat_value is not None:
        only = colour_classes[0]
        palest, _ = class_colours(2)
        colour = only.colour if flat_value else palest
        everywhere = phrase("{value:g} everywhere", value=flat_value)
        return [_SurfaceClass(math.inf, only.label, label_in_legend=shown(everywhere), colour=colour)]
    in_legend = class_labels(style["levels"], style.get("ramp", "rain"), style.get("class_names", ()))
    return [
        _SurfaceClass(math.inf if upper is None else upper, label, label_in_legend=shown(words), colour=colour)
        for (_, upper, label, colour), words in zip(colour_classes, in_legend)
    ]


def isohyets_renderer(layer: Any, style: Style) -> Any:
    """Thin dark lines. The layer is labelled with their values, along them."""
    field = style.get("field", "rain_mm")
    labels = label_settings(core.QgsExpression.quotedColumnRef(field), size_pt=8)
    labels.placement = core.Qgis.LabelPlacement.Line
    labels.repeatDistance = _LABEL_SPACING_MM
    labels.priority = 7  # above that of the gauges' names
    lowest = layer.minimumValue(layer.fields().lookupField(field))
    has_negatives = isinstance(lowest, float) and lowest < 0  # on its line, a minus sign is lost
    placements = core.Qgis.LabelLinePlacementFlag
    labels.lineSettings().setPlacementFlags(placements.AboveLine if has_negatives else placements.OnLine)
    labels.thinningSettings().setMinimumFeatureSize(_SHORTEST_LABELLED_MM)
    if hasattr(labels.thinningSettings(), "setLabelMarginDistance"):  # from QGIS 3.44
        labels.thinningSettings().setLabelMarginDistance(_LABEL_MARGIN_MM)
    labels.obstacleSettings().setIsObstacle(False)
    show_labels(layer, labels)
    return core.QgsSingleSymbolRenderer(core.QgsLineSymbol.createSimple(_ISOHYET_LINE))


def bands_renderer(layer: Any, style: Style) -> Any:
    """The polygons between isohyets, filled with the colours that the raster has."""
    categories = []
    for band in _surface_classes(style):
        fill = core.QgsFillSymbol.createSimple(
            {"color": band.colour, "outline_color": band.colour, "outline_width": "0"}
        )
        categories.append(core.QgsRendererCategory(band.label_in_data, fill, band.label_in_legend))
    return core.QgsCategorizedSymbolRenderer("label", categories)


def raster_renderer(layer: Any, style: Style) -> Any:
    """One band in discrete classes. The layer is set to interpolate, so that their edges follow the isohyets."""
    levels = style["levels"] or [0, 1]
    ramp = core.QgsColorRampShader(levels[0], levels[-1])
    ramp.setColorRampType(core.Qgis.ShaderInterpolationMethod.Discrete)
    items = [
        core.QgsColorRampShader.ColorRampItem(band.upper, QColor(band.colour), band.label_in_legend)
        for band in _surface_classes(style)
    ]
    ramp.setColorRampItemList(items)
    shader = core.QgsRasterShader()
    shader.setRasterShaderFunction(ramp)
    renderer = core.QgsSingleBandPseudoColorRenderer(layer.dataProvider(), style.get("band", 1))
    renderer.setClassificationMin(ramp.minimumValue())
    renderer.setClassificationMax(ramp.maximumValue())
    renderer.setShader(shader)
    layer.resampleFilter().setZoomedInResampler(core.QgsBilinearRasterResampler())
    layer.setResamplingStage(core.Qgis.RasterResamplingStage.Provider)
    layer.dataProvider().setZoomedInResamplingMethod(core.QgsRasterDataProvider.ResamplingMethod.Bilinear)
    return renderer


def named_classes_renderer(layer: Any, style: Style) -> Any:
    """A raster whose values are the codes of classes. It is not interpolated, which would invent classes between."""
    named = [
        core.QgsPalettedRasterRenderer.Class(code, QColor(colour), shown(label))
        for code, label, colour in style["classes"]
    ]
    return core.QgsPalettedRasterRenderer(layer.dataProvider(), 1, named)


def named_areas_renderer(layer: Any, style: Style) -> Any:
    """Polygons in the colours of a field's named classes, each labelled with its own name."""
    show_labels(layer, area_labels(layer, 'wordwrap("region", 14)'))
    categories = []
    for value, label, colour in style["classes"]:
        fill = core.QgsFillSymbol.createSimple({"color": colour, "outline_color": INK, "outline_width": "0.2"})
        categories.append(core.QgsRendererCategory(value, fill, shown(label)))
    return core.QgsCategorizedSymbolRenderer(style["field"], categories)
