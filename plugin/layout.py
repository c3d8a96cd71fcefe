"""A print layout for an isohyet map: title, legend, scale bar, north arrow and a line on the data."""

from __future__ import annotations

from collections.abc import Sequence
from pathlib import Path
from typing import Any

from qgis import core
from qgis.PyQt.QtCore import QRectF, QSize

from ..core.errors import IsohyetError

_MAP = QRectF(10, 24, 226, 166)


def _text_format(size: float) -> Any:
    text = core.QgsTextFormat()
    text.setSize(size)
    return text


def _add(layout: Any, item: Any, box: QRectF) -> Any:
    layout.addLayoutItem(item)
    item.attemptSetSceneRect(box)
    return item


def _label(layout: Any, text: str, size: float, box: QRectF) -> None:
    label = _add(layout, core.QgsLayoutItemLabel(layout), box)
    label.setText(text.replace("[%", "[\u200b%"))  # [% would start an expression
    label.setTextFormat(_text_format(size))


def map_layout(project: Any, layers: Sequence[Any], title: str, credit: str) -> Any:
    """An A4 page. Layers go from top to bottom, and the last sets the CRS and the extent."""
    layout = core.QgsPrintLayout(project)
    layout.initializeDefaults()
    layout.setName(title)
    view = _add(layout, core.QgsLayoutItemMap(layout), _MAP)
    view.setCrs(layers[-1].crs())
    view.setLayers(list(layers))
    extent = layers[-1].extent()
    extent.scale(1.14)
    view.zoomToExtent(extent)
    view.setFrameEnabled(True)
    view.setFrameStrokeWidth(core.QgsLayoutMeasurement(0.2))
    _label(layout, title, 17, QRectF(10, 10, 277, 12))
    _label(layout, credit, 8, QRectF(10, 192, 277, 12))

    legend = _add(layout, core.QgsLayoutItemLegend(layout), QRectF(238, 22, 55, 120))
    legend.setAutoUpdateModel(False)
    root = legend.model().rootGroup()
    root.removeAllChildren()
    for layer in layers:
        node = root.addLayer(layer)
        if isinstance(layer, core.QgsRasterLayer):  # its first entry is the band's name
            core.QgsMapLayerLegendUtils.setLegendNodeOrder(
                node, list(range(1, len(legend.model().layerLegendNodes(node))))
            )
            legend.model().refreshLayerLegend(node)
    for part in (core.QgsLegendStyle.Style.Subgroup, core.QgsLegendStyle.Style.SymbolLabel):
        legend.rstyle(part).setTextFormat(_text_format(9))

    bar = _add(layout, core.QgsLayoutItemScaleBar(layout), QRectF(239, 176, 50, 12))
    bar.setLinkedMap(view)
    bar.setUnits(core.Qgis.DistanceUnit.Kilometers)
    bar.setUnitLabel("km")
    bar.setNumberOfSegmentsLeft(0)
    bar.setNumberOfSegments(2)
    bar.setSegmentSizeMode(core.Qgis.ScaleBarSegmentSizeMode.FitWidth)
    bar.setMinimumBarWidth(18)
    bar.setMaximumBarWidth(42)
    bar.setHeight(1.5)
    bar.setLabelBarSpace(1.2)
    bar.setTextFormat(_text_format(8))
    arrow = _add(layout, core.QgsLayoutItemPicture(layout), QRectF(240, 158, 10, 13))
    arrow.setPicturePath(":/images/north_arrows/layout_default_north_arrow.svg")
    arrow.setLinkedMap(view)
    arrow.setNorthMode(core.QgsLayoutItemPicture.NorthMode.TrueNorth)
    return layout


def export_picture(layout: Any, path: Path, dpi: int = 150) -> None:
    if not core.QgsLayoutExporter(layout).renderPageToImage(0, QSize(), dpi).save(str(path)):
        raise IsohyetError(f"{path} cannot be written. Choose another folder.")
