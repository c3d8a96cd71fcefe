"""The markers, labels and rules from which the styles are built. Sizes are in millimetres, but text is in points."""

from __future__ import annotations

from typing import Any

from qgis import core
from qgis.PyQt.QtGui import QColor

from ...core.palette import INK
from .text import kept_in_order, shown

Style = dict[str, Any]

MARKER_OUTLINE_MM = 0.25
_HALO_MM = 0.7
_AREA_LABEL_PT = 7.5
_SMALL_AREA_LABEL_PT = 5.5
# The sides of squares as large on paper as the polygons that get those two sizes.
_LARGE_AREA_MM = 28
_SMALL_AREA_MM = 14
# The inner half of the largest circle in a polygon, within which a label may move aside for others.
_HEART_OF_POLYGON = (
    "with_variable('pole', pole_of_inaccessibility($geometry, sqrt(area($geometry)) / 100), "
    "buffer(@pole, distance(@pole, boundary($geometry)) / 2))"
)


def marker(colour: str, size: float, outline: str) -> Any:
    """A round marker of this size in millimetres, with an outline of another colour."""
    return marker_with(color=colour, size=size, outline_color=outline, outline_width=MARKER_OUTLINE_MM)


def marker_with(**properties: Any) -> Any:
    """A simple marker with these of QGIS's own properties."""
    return core.QgsMarkerSymbol.createSimple({name: str(value) for name, value in properties.items()})


def rule(symbol: Any, test: str, label: str) -> Any:
    """A rule that draws the features for which the expression `test` holds, at any scale."""
    return core.QgsRuleBasedRenderer.Rule(symbol, filterExp=test, label=shown(label))


def key_rule(symbol: Any, label: str) -> Any:
    """A rule that draws nothing, and only gives the legend an entry."""
    return rule(symbol, "FALSE", label)


def rule_renderer(rules: list[Any]) -> Any:
    """A renderer of these rules."""
    root = core.QgsRuleBasedRenderer.Rule(None)
    for child in rules:
        root.appendChild(child)
    return core.QgsRuleBasedRenderer(root)


def label_settings(expression: str, size_pt: float) -> Any:
    """Dark text with a white halo, to be adjusted and then given to `show_labels`."""
    halo = core.QgsTextBufferSettings()
    halo.setEnabled(True)
    halo.setSize(_HALO_MM)
    text = core.QgsTextFormat()
    text.setSize(size_pt)
    text.setColor(QColor(INK))
    text.setBuffer(halo)
    labels = core.QgsPalLayerSettings()
    labels.fieldName = expression
    labels.isExpression = True
    labels.multilineAlign = core.Qgis.LabelMultiLineAlignment.Center
    labels.setFormat(text)
    return labels


def name_labels(expression: str, size_pt: float) -> Any:
    """The same for users' names, which may be written from the right and hold an id."""
    return label_settings(kept_in_order(expression), size_pt)


def area_labels(layer: Any, expression: str) -> Any:
    """Labels for polygons, smaller on small ones. Each is centred within its own polygon, whatever that one's shape."""
    labels = name_labels(expression, size_pt=_AREA_LABEL_PT)
    labels.placement = core.Qgis.LabelPlacement.Horizontal
    labels.geometryGenerator = _HEART_OF_POLYGON
    labels.geometryGeneratorType = core.Qgis.GeometryType.Polygon
    labels.geometryGeneratorEnabled = True
    unit_mm = core.QgsUnitTypes.fromUnitToUnitFactor(layer.crs().mapUnits(), core.Qgis.DistanceUnit.Millimeters)
    side_mm = f"sqrt(area($geometry)) * {unit_mm:f} / @map_scale"
    size = f"scale_linear({side_mm}, {_SMALL_AREA_MM}, {_LARGE_AREA_MM}, {_SMALL_AREA_LABEL_PT}, {_AREA_LABEL_PT})"
    labels.dataDefinedProperties().setProperty(
        core.QgsPalLayerSettings.Property.Size, core.QgsProperty.fromExpression(size)
    )
    labels.obstacleSettings().setIsObstacle(False)
    return labels


def show_labels(layer: Any, labels: Any) -> None:
    """Label a layer with these settings."""
    layer.setLabeling(core.QgsVectorLayerSimpleLabeling(labels))
    layer.setLabelsEnabled(True)
