"""A print layout, with a title, legend, scale bar, north arrow, graticule and a line on the data on every page."""

from __future__ import annotations

import textwrap
from collections.abc import Sequence
from contextlib import ExitStack
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from qgis import core
from qgis.PyQt.QtCore import QRectF, QSize, Qt
from qgis.PyQt.QtGui import QPainter, QPdfWriter

from ...core.errors import InputError
from ...core.formats.files import whole_file
from ...core.progress import Progress
from ...core.results import WGS84
from ...core.spatial.geometry import round_step
from .. import styles
from . import pages

_SIDEBAR, _MARGIN, _ROW_MM = 56, 12, 5


@dataclass(frozen=True)
class Design:
    sheets: Sequence[pages.Sheet]
    crs: Any
    extent: Any
    title: str
    note: str
    credit: str
    paper: str = "A4"


def _text_format(size: float) -> Any:
    text = core.QgsTextFormat()
    text.setSize(size)
    return text


def _plain(text: str) -> str:
    return text.replace("[%", "[\u200b%")  # [% would start an expression


def _add(layout: Any, item: Any, box: QRectF, name: str) -> Any:
    page = layout.pageCollection().pageCount() - 1
    item.setId(f"{name} {page + 1}")
    layout.addLayoutItem(item)
    item.attemptResize(core.QgsLayoutSize(box.width(), box.height()))
    item.attemptMove(core.QgsLayoutPoint(box.x(), box.y()), page=page)
    return item


def _label(layout: Any, text: str, size: float, box: QRectF, name: str) -> None:
    label = _add(layout, core.QgsLayoutItemLabel(layout), box, name)
    label.setText(_plain(text))
    label.setTextFormat(_text_format(size))
    label.setHAlign(Qt.AlignmentFlag.AlignRight if _is_right_to_left(text) else Qt.AlignmentFlag.AlignLeft)


def _is_right_to_left(text: str) -> bool:
    return "\u0590" <= next((letter for letter in text if letter.isalpha()), "") <= "\u08ff"


def _graticule(view: Any) -> None:
    degrees = core.QgsCoordinateReferenceSystem(WGS84)
    box = core.QgsCoordinateTransform(view.crs(), degrees, view.layout().project()).transformBoundingBox(view.extent())
    grid, step = (
        core.QgsLayoutItemMapGrid("Graticule", view),
        round_step(min(box.width(), box.height()) / 5, (1, 2, 5, 10)),
    )
    kinds = core.QgsLayoutItemMapGrid
    grid.setCrs(degrees)
    grid.setIntervalX(step)
    grid.setIntervalY(step)
    grid.setStyle(kinds.GridStyle.FrameAnnotationsOnly)
    grid.setFrameStyle(kinds.FrameStyle.InteriorTicks)
    grid.setFrameWidth(1.5)
    grid.setFramePenSize(0.2)
    grid.setAnnotationEnabled(True)
    grid.setAnnotationFormat(kinds.AnnotationFormat.DecimalWithSuffix)
    grid.setAnnotationPrecision(len(f"{step:g}".partition(".")[2]))
    grid.setAnnotationTextFormat(_text_format(7))
    grid.setAnnotationDirection(kinds.AnnotationDirection.Vertical, kinds.BorderSide.Left)
    for side, shown in (
        ("Left", "LatitudeOnly"),
        ("Bottom", "LongitudeOnly"),
        ("Top", "HideAll"),
        ("Right", "HideAll"),
    ):
        for change in (grid.setAnnotationDisplay, grid.setFrameDivisions):
            change(getattr(kinds.DisplayMode, shown), getattr(kinds.BorderSide, side))
    view.grids().addGrid(grid)


def _map(layout: Any, box: QRectF, layers: Sequence[Any], regions: Any, sheet: pages.Sheet, design: Design) -> Any:
    view, looks = _add(layout, core.QgsLayoutItemMap(layout), box, "Map"), {}
    copies = [(layer, pages.as_on(sheet, layer, layers)) for layer in layers if layer is not regions]
    if regions is not None:
        copies.insert(0, (regions, pages.as_border(sheet, regions)))
    for layer, copy in copies:
        (look := core.QgsMapLayerStyle()).readFromLayer(copy)
        looks[layer.id()] = look.xmlData()
    view.setCrs(design.crs)
    view.setLayers([layer for layer, _ in copies])
    view.setKeepLayerSet(True)
    view.setKeepLayerStyles(True)
    view.setLayerStyleOverrides(looks)
    view.zoomToExtent((sheet.area.shape.boundingBox() if sheet.area else design.extent).scaled(1.1))
    view.setFrameEnabled(True)
    view.setFrameStrokeWidth(core.QgsLayoutMeasurement(0.2))
    if design.crs.isValid() and design.crs.type() != core.Qgis.CrsType.Engineering:
        _graticule(view)
    return view


def _legend(layout: Any, box: QRectF, layers: Sequence[Any]) -> None:
    legend = _add(layout, core.QgsLayoutItemLegend(layout), box, "Legend")
    legend.setAutoUpdateModel(False)
    model, listed = legend.model(), set()
    model.rootGroup().removeAllChildren()
    for layer in (each for each in reversed(layers) if not pages.is_outlined(each, layers)):
        style, title = styles.described(layer), _plain(textwrap.fill(pages.legend_title(layer), 28))
        if "levels" in style:  # a raster, its bands and its gauges share one key
            if (key := (*style["levels"], style.get("ramp"))) in listed:
                continue
            listed.add(key)
        node = model.rootGroup().insertLayer(0, layer)
        node.setCustomProperty("legend/title-label", title)
        entries = list(range(len(model.layerLegendNodes(node))))
        if pages.is_raster(layer) and style:  # its first entry is the band's name
            core.QgsMapLayerLegendUtils.setLegendNodeOrder(node, entries[1:])
        elif pages.is_grouped(layer):  # every year has the same classes
            classes = entries[1 : 1 + len(layer.renderer().rootRule().children()[0].children())]
            core.QgsMapLayerLegendUtils.setLegendNodeOrder(node, classes)
            if len(classes) == 1:
                core.QgsMapLayerLegendUtils.setLegendNodeUserLabel(node, 1, title)
                node.setCustomProperty("legend/title-style", "hidden")
        elif not pages.is_raster(layer) and isinstance(layer.renderer(), core.QgsRuleBasedRenderer):
            rules = layer.renderer().rootRule().descendants()
            core.QgsMapLayerLegendUtils.setLegendNodeOrder(node, [at for at, rule in enumerate(rules) if rule.active()])
        model.refreshLayerLegend(node)
    rows = sum(len(model.layerLegendNodes(node)) + 1 for node in model.rootGroup().children())
    fit = min(1.0, box.height() / max(rows * _ROW_MM, 1))
    legend.setSymbolHeight(3.4 * fit)
    legend.setMaximumSymbolSize(4 * fit)
    for part in (core.QgsLegendStyle.Style.Subgroup, core.QgsLegendStyle.Style.SymbolLabel):
        legend.rstyle(part).setTextFormat(_text_format(8.5 * fit**0.7))
    legend.rstyle(core.QgsLegendStyle.Style.Symbol).setMargin(core.QgsLegendStyle.Side.Top, 1.2 * fit)


def _scale_and_north(layout: Any, left: float, bottom: float, view: Any) -> None:
    bar = _add(layout, core.QgsLayoutItemScaleBar(layout), QRectF(left, bottom - 10, 48, 10), "Scale")
    bar.setLinkedMap(view)
    bar.setUnits(core.Qgis.DistanceUnit.Kilometers)
    bar.setUnitLabel("km")
    bar.setNumberOfSegmentsLeft(0)
    bar.setNumberOfSegments(2)
    bar.setSegmentSizeMode(core.Qgis.ScaleBarSegmentSizeMode.FitWidth)
    bar.setMinimumBarWidth(18)
    bar.setMaximumBarWidth(38)
    bar.setHeight(1.5)
    bar.setLabelBarSpace(1.2)
    bar.setTextFormat(_text_format(8))
    arrow = _add(layout, core.QgsLayoutItemPicture(layout), QRectF(left + 1, bottom - 24, 9, 12), "North")
    arrow.setPicturePath(":/images/north_arrows/layout_default_north_arrow.svg")
    arrow.setLinkedMap(view)
    arrow.setNorthMode(core.QgsLayoutItemPicture.NorthMode.TrueNorth)


def map_layout(project: Any, layers: Sequence[Any], regions: Any, design: Design, progress: Progress) -> Any:
    """The layers, from top to bottom, and any layer of regions, must be in the project."""
    layout = core.QgsPrintLayout(project)
    layout.setName(design.title)
    for sheet in progress.over(design.sheets):
        page = core.QgsLayoutItemPage(layout)
        page.setPageSize(design.paper, core.QgsLayoutItemPage.Orientation.Landscape)
        layout.pageCollection().addPage(page)
        width, height = page.rect().width(), page.rect().height()
        box = QRectF(_MARGIN, 22, width - _MARGIN - _SIDEBAR - 4, height - 46)
        shown, across = [layer for layer in layers if pages.appears(layer, sheet)], width - 2 * _MARGIN
        view, title = _map(layout, box, shown, regions, sheet, design), sheet.title(design.title)
        _label(layout, title, 16 if len(title) < 80 else 11, QRectF(_MARGIN, 9, across, 12), "Title")
        if design.note:
            _label(layout, design.note, 7.5, QRectF(_MARGIN, box.bottom() + 5.5, across, 4), "Note")
        _label(
            layout,
            design.credit,
            7.5,
            QRectF(_MARGIN, box.bottom() + 5.5 + 4 * bool(design.note), across, 12),
            "Credit",
        )
        _legend(layout, QRectF(box.right() + 1, box.top() - 2, _SIDEBAR, box.height() - 26), shown)
        _scale_and_north(layout, box.right() + 3, box.bottom(), view)
    layout.undoStack().stack().clear()
    return layout


def export_layout(layout: Any, path: Path, dpi: int, progress: Progress) -> list[Path]:
    """One PDF, or a PNG a page. Nothing is kept unless every page is drawn."""
    exporter, count = core.QgsLayoutExporter(layout), layout.pageCollection().pageCount()
    unwritten = InputError(f"{path} cannot be written. Close it elsewhere, or choose another folder.")
    with ExitStack() as drafts:
        if path.suffix.lower() == ".pdf":
            writer = QPdfWriter(str(drafts.enter_context(whole_file(path))))
            writer.setResolution(dpi)
            writer.setTitle(layout.name())
            writer.setPageLayout(layout.pageCollection().page(0).pageLayout())
            layout.renderContext().setDpi(dpi)
            if not (painter := QPainter(writer)).isActive():
                raise unwritten
            drafts.callback(painter.end)
            for page in progress.over(range(count)):
                if page:
                    writer.newPage()
                exporter.renderPage(painter, page)
            return [path]
        paths = [path, *(path.with_stem(f"{path.stem}_{page + 1}") for page in range(1, count))]
        for page in progress.over(range(count)):
            if not exporter.renderPageToImage(page, QSize(), dpi).save(
                str(drafts.enter_context(whole_file(paths[page])))
            ):
                raise unwritten
    return paths
