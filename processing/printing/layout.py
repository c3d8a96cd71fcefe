"""A print layout, with a title, legend, scale bar, north arrow, graticule and a line on the data on every page."""

from __future__ import annotations

import textwrap
from collections.abc import Sequence
from contextlib import ExitStack
from dataclasses import dataclass
from pathlib import Path
from statistics import median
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

_SIDEBAR, _MARGIN, _ROW_MM, _MOST_CLASSES = 56, 12, 5, 30
_ABOVE, _BELOW, _LEAST_WIDTH, _LEAST_HEIGHT = 22, 26, 50, 100  # mm around the map, and of its frame


@dataclass(frozen=True)
class Design:
    sheets: Sequence[pages.Sheet]
    crs: Any
    extent: Any
    title: str
    note: str
    credit: str
    paper: str = "A4"

    def extent_of(self, sheet: pages.Sheet) -> Any:
        return sheet.area.shape.boundingBox().scaled(1.1) if sheet.area else self.extent

    @property
    def is_upright(self) -> bool:
        return bool(median(box.height() / box.width() for box in map(self.extent_of, self.sheets)) > 1.4)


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


def _map(layout: Any, box: QRectF, layers: Sequence[Any], border: Any, sheet: pages.Sheet, design: Design) -> Any:
    view, looks = _add(layout, core.QgsLayoutItemMap(layout), box, "Map"), {}
    view.setCrs(design.crs)
    view.zoomToExtent(design.extent_of(sheet))
    drawn = [layer for layer in layers if layer is not border]
    copies = {layer.id(): pages.as_on(sheet, view, layer, layers) for layer in drawn}
    if border is not None:
        drawn.insert(sum(map(pages.is_points, drawn)), border)
        copies |= {border.id(): pages.as_border(sheet, border)} if sheet.area else {}
    for key, copy in copies.items():
        (look := core.QgsMapLayerStyle()).readFromLayer(copy)
        looks[key] = look.xmlData()
    view.setLayers(drawn)
    view.setKeepLayerSet(True)
    view.setKeepLayerStyles(True)
    view.setLayerStyleOverrides(looks)
    view.setMapFlags(core.QgsLayoutItemMap.MapItemFlags())  # no label is cut by the frame
    view.setFrameEnabled(True)
    view.setFrameStrokeWidth(core.QgsLayoutMeasurement(0.2))
    if design.crs.isValid() and design.crs.type() != core.Qgis.CrsType.Engineering:
        _graticule(view)
    return view


def _one_entry(node: Any, entry: int, text: str) -> None:
    core.QgsMapLayerLegendUtils.setLegendNodeOrder(node, [entry])
    core.QgsMapLayerLegendUtils.setLegendNodeUserLabel(node, entry, text)
    node.setCustomProperty("legend/title-style", "hidden")


def _legend(layout: Any, box: QRectF, layers: Sequence[Any]) -> None:
    legend = _add(layout, core.QgsLayoutItemLegend(layout), box, "Legend")
    legend.setAutoUpdateModel(False)
    model, listed = legend.model(), set()
    model.rootGroup().removeAllChildren()
    for layer in (each for each in reversed(layers) if not pages.is_outlined(each, layers)):
        style, title, repeated = styles.described(layer), _plain(textwrap.fill(pages.legend_title(layer), 28)), False
        if "levels" in style:  # a raster, its bands and its gauges share one key
            repeated = (key := (*style["levels"], style.get("ramp"))) in listed
            listed.add(key)
            if repeated and style.get("kind") != "points":
                continue
        node = model.rootGroup().insertLayer(0, layer)
        node.setCustomProperty("legend/title-label", title)
        entries = list(range(len(model.layerLegendNodes(node))))
        if repeated:
            _one_entry(node, pages.is_grouped(layer) + len(style["levels"]) // 2, "Gauges, on the same scale")
        elif pages.is_raster(layer) and style:  # its first entry is the band's name
            core.QgsMapLayerLegendUtils.setLegendNodeOrder(node, entries[1:])
        elif pages.is_grouped(layer):  # every year has the same classes
            classes = entries[1 : 1 + len(layer.renderer().rootRule().children()[0].children())]
            core.QgsMapLayerLegendUtils.setLegendNodeOrder(node, classes)
            if len(classes) == 1:
                _one_entry(node, 1, title)
        elif not pages.is_raster(layer) and isinstance(layer.renderer(), core.QgsRuleBasedRenderer):
            rules = layer.renderer().rootRule().descendants()
            core.QgsMapLayerLegendUtils.setLegendNodeOrder(node, [at for at, rule in enumerate(rules) if rule.active()])
        model.refreshLayerLegend(node)
        if "levels" in style and len(order := core.QgsMapLayerLegendUtils.legendNodeOrder(node)) > _MOST_CLASSES:
            core.QgsMapLayerLegendUtils.setLegendNodeOrder(node, order[:: len(order) // _MOST_CLASSES + 1])
            model.refreshLayerLegend(node)
    rows = sum(len(model.layerLegendNodes(node)) + 1 for node in model.rootGroup().children())
    fit = min(1.0, box.height() / max(rows * _ROW_MM, 1))
    legend.setSymbolHeight(3.4 * fit)
    legend.setMaximumSymbolSize(4 * fit)
    for part in (core.QgsLegendStyle.Style.Subgroup, core.QgsLegendStyle.Style.SymbolLabel):
        legend.rstyle(part).setTextFormat(_text_format(8.5 * fit**0.7))
    legend.rstyle(core.QgsLegendStyle.Style.Symbol).setMargin(core.QgsLegendStyle.Side.Top, 1.2 * fit)
    legend.rstyle(core.QgsLegendStyle.Style.Subgroup).setMargin(core.QgsLegendStyle.Side.Bottom, 0.8 * fit)


def _frame(page: QRectF, extent: Any) -> QRectF:
    """As large as fits, in the extent's own shape, and centred on the page with its legend."""
    room = (page.width() - _MARGIN - _SIDEBAR - 4, page.height() - _ABOVE - _BELOW)
    scale = min(room[0] / extent.width(), room[1] / extent.height())
    width, height = max(scale * extent.width(), _LEAST_WIDTH), max(scale * extent.height(), _LEAST_HEIGHT)
    return QRectF(_MARGIN + (room[0] - width) / 2, _ABOVE + (room[1] - height) / 2, width, height)


def _words(layout: Any, box: QRectF, title: str, design: Design) -> None:
    left, across, below = box.left(), box.width() + _SIDEBAR, box.bottom() + 6
    size = min(16, max(9, across / (0.19 * len(title))))  # a letter is about 0.19 mm wide for each point
    _label(layout, title, size, QRectF(left, box.top() - 11, across, 10), "Title")
    if design.note:
        height = 3.5 * (1 + int(0.19 * 7.5 * len(design.note) / across))
        _label(layout, design.note, 7.5, QRectF(left, below, across, height), "Note")
        below += height + 0.5
    _label(layout, design.credit, 7.5, QRectF(left, below, across, 14), "Credit")


def _scale_and_north(layout: Any, left: float, bottom: float, view: Any) -> None:
    bar = _add(layout, core.QgsLayoutItemScaleBar(layout), QRectF(left, bottom - 10, 48, 10), "Scale")
    bar.setLinkedMap(view)
    # Coordinates with no unit are taken as metres, as the kriging takes them.
    units, known = core.Qgis.DistanceUnit, view.crs().mapUnits() != core.Qgis.DistanceUnit.Unknown
    km = core.QgsUnitTypes.fromUnitToUnitFactor(view.crs().mapUnits() if known else units.Meters, units.Kilometers)
    bar.setUnits(units.Kilometers if known else units.Unknown)
    bar.setMapUnitsPerScaleBarUnit(1 if known else 1000)
    bar.setUnitLabel("km")
    bar.setNumberOfSegmentsLeft(0)
    bar.setNumberOfSegments(2)
    bar.setUnitsPerSegment(round_step(9 * km * view.extent().width() / view.rect().width()) * (1 if known else 1000))
    bar.setHeight(1.5)
    bar.setLabelBarSpace(1.2)
    bar.setTextFormat(_text_format(8))
    arrow = _add(layout, core.QgsLayoutItemPicture(layout), QRectF(left + 1, bottom - 24, 9, 12), "North")
    arrow.setPicturePath(":/images/north_arrows/layout_default_north_arrow.svg")
    arrow.setLinkedMap(view)
    arrow.setNorthMode(core.QgsLayoutItemPicture.NorthMode.TrueNorth)


def map_layout(project: Any, layers: Sequence[Any], border: Any, design: Design, progress: Progress) -> Any:
    """The layers, from top to bottom, and any border (the regions, or the map's edge), must be in the project."""
    layout, ways = core.QgsPrintLayout(project), core.QgsLayoutItemPage.Orientation
    layout.setName(design.title)
    for sheet in progress.over(design.sheets):
        page = core.QgsLayoutItemPage(layout)
        page.setPageSize(design.paper, ways.Portrait if design.is_upright else ways.Landscape)
        layout.pageCollection().addPage(page)
        box, shown = (
            _frame(page.rect(), design.extent_of(sheet)),
            [each for each in layers if pages.appears(each, sheet)],
        )
        view = _map(layout, box, shown, border, sheet, design)
        _words(layout, box, sheet.title(design.title), design)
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
