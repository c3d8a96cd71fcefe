"""A print layout, with a title, legend, scale bar, north arrow, graticule and a line on the data on every page.

Lengths are millimetres of paper.
"""

from __future__ import annotations

from collections.abc import Sequence
from contextlib import ExitStack
from dataclasses import dataclass
from pathlib import Path
from statistics import median
from typing import Any

from qgis import core
from qgis.PyQt.QtCore import QRectF, QSize
from qgis.PyQt.QtGui import QColor, QPainter, QPdfWriter

from ...core.errors import InputError
from ...core.formats.files import whole_file
from ...core.language import translated
from ...core.options.printing import EXPORT_MAP
from ...core.progress import Progress
from .. import styles
from .items import add_graticule, add_item, add_label, add_north_arrow, add_scale_bar, text_height
from .legend import add_legend
from .pages import Sheet, appears, is_points, legend_title, styled_for, veil_around
from .words import Caption

# The room around the map's frame, and the frame's least size.
_MARGIN_MM = 9
_SIDEBAR_MM = 56
_LEAST_WIDTH_MM = 50
_SCALE_AND_ARROW_MM = 26  # at the foot of the sidebar

_AREA_ZOOM = 1.1  # a region's page shows this much of its bounding box
_UPRIGHT_SHAPE = 1.4  # the map's height over its width, beyond which the paper is turned upright

_TITLE_PT = 14
_SUBTITLE_PT = 10
_FOOTNOTE_PT = 7.5
_MOST_WARNINGS = 4


@dataclass(frozen=True)
class Design:
    """What is to be printed, apart from the layers. `extent` is in `crs`, and each sheet has its caption."""

    sheets: Sequence[Sheet]
    captions: Sequence[Caption]
    crs: Any
    extent: Any
    title: str
    paper: str = EXPORT_MAP.parameters["PAPER"].default

    def extent_of(self, sheet: Sheet) -> Any:
        """The rectangle that a page shows."""
        return sheet.area.shape.boundingBox().scaled(_AREA_ZOOM) if sheet.area else self.extent

    @property
    def is_upright(self) -> bool:
        """Whether the typical page is of a tall map. All pages are turned the same way."""
        extents = [self.extent_of(sheet) for sheet in self.sheets]
        return bool(median(extent.height() / extent.width() for extent in extents) > _UPRIGHT_SHAPE)


def map_layout(project: Any, layers: Sequence[Any], border: Any, design: Design, progress: Progress) -> Any:
    """A QgsPrintLayout with a page for each of the design's sheets.

    The layers run from top to bottom. `border` is the layer of regions, that of the map's edge, or None. All of them
    must be in the project.
    """
    layout = core.QgsPrintLayout(project)
    layout.setName(design.title)
    orientations = core.QgsLayoutItemPage.Orientation
    orientation = orientations.Portrait if design.is_upright else orientations.Landscape
    for sheet, caption in progress.over(list(zip(design.sheets, design.captions))):
        page = core.QgsLayoutItemPage(layout)
        page.setPageSize(design.paper, orientation)
        layout.pageCollection().addPage(page)
        shown = [layer for layer in layers if appears(layer, sheet)]
        frame = _map_frame(_add_words(layout, page.rect(), caption), design.extent_of(sheet))
        map_item = _add_map(layout, frame, layers=shown, border=border, sheet=sheet, design=design)
        keyed = [_keyed_for(sheet, layer, project=project, map_item=map_item) for layer in shown]
        _add_sidebar(layout, frame, map_item, keyed)
    layout.undoStack().stack().clear()
    return layout


def _keyed_for(sheet: Sheet, layer: Any, *, project: Any, map_item: Any) -> Any:
    """The layer for a page's legend. One whose groups have classes of their own needs a copy that shows this group."""
    if "levels_by_group" not in styles.described(layer):
        return layer
    copy = styled_for(sheet, layer, map_item=map_item, layers=[layer])
    copy.setName(legend_title(layer))
    return project.addMapLayer(copy, False)


def _map_frame(room: QRectF, extent: Any) -> QRectF:
    """As large as fits, in the extent's own shape, and centred in the room together with its sidebar."""
    room_across = room.width() - _SIDEBAR_MM
    scale = min(room_across / extent.width(), room.height() / extent.height())
    width = max(scale * extent.width(), _LEAST_WIDTH_MM)
    return QRectF(room.left() + (room_across - width) / 2, room.top(), width, room.height())


def _add_map(layout: Any, frame: QRectF, *, layers: Sequence[Any], border: Any, sheet: Sheet, design: Design) -> Any:
    """Add the map itself. It overrides the layers' styles, so that each page can show its own year of one layer."""
    map_item = add_item(layout, core.QgsLayoutItemMap(layout), frame, "Map")
    map_item.setCrs(design.crs)
    map_item.zoomToExtent(design.extent_of(sheet))
    drawn = [layer for layer in layers if layer is not border]
    overrides = {layer.id(): _style_xml(styled_for(sheet, layer, map_item=map_item, layers=layers)) for layer in drawn}
    if border is not None:
        under_the_points = sum(is_points(layer) for layer in drawn)
        drawn.insert(under_the_points, border)
        if sheet.area:
            overrides[border.id()] = _style_xml(veil_around(sheet.area, border))
    map_item.setLayers(drawn)
    map_item.setKeepLayerSet(True)
    map_item.setKeepLayerStyles(True)
    map_item.setLayerStyleOverrides(overrides)
    map_item.setMapFlags(core.QgsLayoutItemMap.MapItemFlags())  # no label is cut by the frame
    map_item.setFrameEnabled(True)
    map_item.setFrameStrokeWidth(core.QgsLayoutMeasurement(0.2))
    is_on_earth = design.crs.isValid() and design.crs.type() != core.Qgis.CrsType.Engineering
    if is_on_earth:
        add_graticule(map_item)
    return map_item


def _style_xml(layer: Any) -> str:
    style = core.QgsMapLayerStyle()
    style.readFromLayer(layer)
    return str(style.xmlData())


def _add_words(layout: Any, page: QRectF, caption: Caption) -> QRectF:
    """Add the title at the page's head and the rest at its foot, and return the room between them."""
    width = page.width() - 2 * _MARGIN_MM
    top = _MARGIN_MM
    for name, text, size_pt in (("Title", caption.title, _TITLE_PT), ("Subtitle", caption.subtitle, _SUBTITLE_PT)):
        if text:
            height = text_height(translated(text), width=width, size_pt=size_pt)
            add_label(layout, translated(text), QRectF(_MARGIN_MM, top, width, height), name=name, size_pt=size_pt)
            top += height + 1.5
    bottom = page.height() - _MARGIN_MM
    footnotes = {
        "Credit": translated(caption.method),
        "Note": caption.note,
        "Warnings": caption.warnings_text(_MOST_WARNINGS),
        "Reading": translated(caption.reading),
        "Reliability": translated(caption.reliability),
        "Data": translated(caption.data),
    }
    for name, text in footnotes.items():
        if text:
            height = text_height(text, width=width, size_pt=_FOOTNOTE_PT)
            bottom -= height + 1
            label = add_label(layout, text, QRectF(_MARGIN_MM, bottom, width, height), name=name, size_pt=_FOOTNOTE_PT)
            if name == "Warnings":
                label.setBackgroundColor(QColor("#fff3d6"))
                label.setBackgroundEnabled(True)
    return QRectF(_MARGIN_MM + 3, top + 1, width, bottom - top - 7)


def _add_sidebar(layout: Any, frame: QRectF, map_item: Any, layers: Sequence[Any]) -> None:
    """To the right of the map: the legend at the top, and the north arrow over the scale bar at the foot."""
    legend_box = QRectF(frame.right() + 1, frame.top() - 2, _SIDEBAR_MM, frame.height() - _SCALE_AND_ARROW_MM)
    scale_box = QRectF(frame.right() + 3, frame.bottom() - 10, 48, 10)
    arrow_box = QRectF(scale_box.left() + 1, frame.bottom() - 24, 9, 12)
    add_legend(layout, legend_box, layers)
    add_scale_bar(layout, scale_box, map_item)
    add_north_arrow(layout, arrow_box, map_item)


def export_layout(layout: Any, path: Path, dpi: int, progress: Progress) -> list[Path]:
    """Write one PDF, or a PNG for each page, and return the files. Nothing is kept unless every page is drawn."""
    export = _export_pdf if path.suffix.lower() == ".pdf" else _export_pngs
    return export(layout, path, dpi, progress)


def _export_pdf(layout: Any, path: Path, dpi: int, progress: Progress) -> list[Path]:
    """Pages are drawn one by one, so that the user can cancel between them."""
    exporter = core.QgsLayoutExporter(layout)
    pages = layout.pageCollection()
    with whole_file(path) as draft:
        writer = QPdfWriter(str(draft))
        writer.setResolution(dpi)
        writer.setTitle(layout.name())
        writer.setPageLayout(pages.page(0).pageLayout())
        layout.renderContext().setDpi(dpi)
        painter = QPainter(writer)
        if not painter.isActive():
            raise _not_written(path)
        try:
            for page in progress.over(range(pages.pageCount())):
                if page > 0:
                    writer.newPage()
                exporter.renderPage(painter, page)
        finally:
            painter.end()
    return [path]


def _export_pngs(layout: Any, path: Path, dpi: int, progress: Progress) -> list[Path]:
    """The pages after map.png are map_2.png, map_3.png and so on."""
    exporter = core.QgsLayoutExporter(layout)
    later_numbers = range(2, layout.pageCollection().pageCount() + 1)
    paths = [path, *(path.with_stem(f"{path.stem}_{number}") for number in later_numbers)]
    with ExitStack() as drafts:
        for page, page_path in enumerate(progress.over(paths)):
            image = exporter.renderPageToImage(page, QSize(), dpi)
            draft = drafts.enter_context(whole_file(page_path))
            if not image.save(str(draft)):
                raise _not_written(path)
    return paths


def _not_written(path: Path) -> InputError:
    return InputError(f"{path} cannot be written. Close it elsewhere, or choose another folder.")
