"""A print layout: a page for each sheet, from the default page or a template, with its items filled; and its export."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from pathlib import Path
from typing import Any

from qgis import core
from qgis.PyQt.QtCore import QBuffer, QIODevice, QRectF, QSize
from qgis.PyQt.QtGui import QPainter, QPdfWriter

from ...core.errors import InputError
from ...core.formats.drafts import check_writable, together
from ...core.formats.files import write_bytes
from ...core.messages import warning
from ...core.phrases import phrase
from ...core.progress import Progress
from .. import styles
from .blanks import blank_sections
from .default_page import FOOT, HEAD, MARGIN_MM, DefaultPage, add_label
from .design import Design
from .items import set_scale
from .keys import sections
from .labels import SMALLEST_PT, fits_in, height_of, resized, size_pt, text_format, wrapped, write
from .layers import LayoutLayers
from .legend import fill_legend
from .locator import fill_locator
from .maps import fill_maps
from .template import TemplatePage, own_layer_ids
from .words import MOST_WARNINGS, Caption, users_text

_NOTES_PT = 9


def map_layout(
    design: Design, page: DefaultPage | TemplatePage, layers: LayoutLayers, *, users_project: Any, progress: Progress
) -> tuple[Any, list[str]]:
    """A QgsPrintLayout in the project of `layers`, and warnings on what did not fit.

    Text that has no room on its page is given whole on pages of notes at the end.
    """
    layout = core.QgsPrintLayout(layers.project)
    layout.undoStack().blockCommands(True)
    overflowing: list[str] = []
    notes: list[str] = []
    for sheet, caption in progress.over(list(zip(design.sheets, design.captions))):
        items = page.add_to(layout, None if sheet.has_panels else design.extent_of(sheet))
        map_item = items["Map"]
        scale_width = items["Scale"].rect().width() if "Scale" in items else 0
        drawn = fill_maps(map_item, sheet, caption.panel_titles, design=design, layers=layers)
        keys = [*sections(drawn.layers, drawn.plain), *blank_sections(sheet.views)]
        if not fill_legend(items["Legend"], keys, layers):
            notes.append(
                warning("legend_too_tall", "The legend is taller than its box. Print fewer layers, or enlarge it.")
            )
        if scale_width:
            set_scale(items["Scale"], map_item, scale_width)
        _fill_further_maps(items, design, layers, users_project)
        overflowing += _write_caption(items, caption)
        overflowing += _sign(items, design)
    if overflowing:
        _add_pages_of_notes(layout, list(dict.fromkeys(overflowing)))
        notes.append(warning("text_overflows", "Some text is too long for its page, and is given whole at the end."))
    layout.setName(design.name)
    layout.undoStack().blockCommands(False)
    layout.undoStack().stack().clear()
    return layout, list(dict.fromkeys(notes))


def _fill_further_maps(items: Mapping[str, Any], design: Design, layers: LayoutLayers, users_project: Any) -> None:
    """The locator; and a template's other maps, which keep their own layers or else show those of the page."""
    main = items["Map"]
    if "Locator" in items and design.world is not None:
        fill_locator(items["Locator"], main, layers.unlisted(design.world, "world"))
    elif "Locator" in items:
        items["Locator"].setVisibility(False)
    for item in (item for name, item in items.items() if name.startswith("Map ")):
        own = [users_project.mapLayer(layer_id) for layer_id in own_layer_ids(item)]
        if own and layers.project is not users_project:
            own = [layers.unlisted(layer, layer.id()) for layer in own]
        item.setLayers(own or main.layers())
        item.setKeepLayerSet(True)
        if not own:
            item.setKeepLayerStyles(True)
            item.setLayerStyleOverrides(main.layerStyleOverrides())
        if not item.presetCrs().isValid() and users_project and users_project.crs().isValid():
            item.setCrs(users_project.crs())


def _write_caption(items: Mapping[str, Any], caption: Caption) -> list[str]:
    """Returns the texts that did not fit."""
    texts = {name: caption.text(name) for name in (*HEAD, *FOOT) if name in items}
    if label := items.get("Warnings"):
        smallest = resized(label.textFormat(), min(SMALLEST_PT, size_pt(label.textFormat())))
        with_ever_fewer = (caption.text("Warnings", most) for most in range(MOST_WARNINGS, 0, -1))
        texts["Warnings"] = next(
            (text for text in with_ever_fewer if fits_in(label, text, smallest)), texts["Warnings"]
        )
    return _write_all(items, texts)


def _sign(items: Mapping[str, Any], design: Design) -> list[str]:
    """Fill in the house style. Where it has no logo or organisation, a template keeps its own."""
    house = design.house_style
    if house.logo and "Logo" in items:
        items["Logo"].setPicturePath(house.logo)
    texts = {"Date": styles.shown(phrase("Date: {date}", date=design.date))}
    if house.organisation:
        texts["Organisation"] = users_text(house.organisation)
    if house.signatory:
        texts["Signature"] = styles.shown(phrase("Signature: {name}", name=house.signatory))
    elif "Signature" in items and items["Signature"].text() in ("", "Signature"):
        texts["Signature"] = styles.shown(phrase("Signature"))
    return _write_all(items, {name: text for name, text in texts.items() if name in items})


def _write_all(items: Mapping[str, Any], texts: Mapping[str, str]) -> list[str]:
    see_notes = styles.shown(phrase("See the notes at the end."))
    see_warnings = styles.shown(phrase("Warnings: see the notes at the end."))
    return [
        text
        for name, text in texts.items()
        if not write(items[name], text, if_cut=see_warnings if name == "Warnings" else see_notes)
    ]


def _add_pages_of_notes(layout: Any, texts: Sequence[str]) -> None:
    pages = layout.pageCollection()
    box: QRectF = pages.page(0).rect().adjusted(MARGIN_MM, MARGIN_MM, -MARGIN_MM, -MARGIN_MM)
    text_style = text_format(_NOTES_PT)
    lines = wrapped("\n\n".join([styles.shown(phrase("Notes")), *texts]), text_style, box.width())
    line_height = height_of(2, text_style) - height_of(1, text_style)
    to_a_page = max(1, int(box.height() / line_height) - 1)
    for start in range(0, len(lines), to_a_page):
        page = core.QgsLayoutItemPage(layout)
        page.setPageSize(pages.page(0).pageSize())
        pages.addPage(page)
        write(add_label(layout, "Notes", box, size_pt=_NOTES_PT), "\n".join(lines[start : start + to_a_page]))


def export_layout(layout: Any, path: Path, dpi: int, progress: Progress) -> list[Path]:
    """Write one PDF, or a PNG for each page, and return the files. Nothing is kept unless every page is drawn."""
    export = _export_pdf if path.suffix.lower() == ".pdf" else _export_pngs
    return export(layout, path, dpi, progress)


def _export_pdf(layout: Any, path: Path, dpi: int, progress: Progress) -> list[Path]:
    """Pages are drawn one by one, so that the user can cancel between them."""
    exporter = core.QgsLayoutExporter(layout)
    pages = layout.pageCollection()
    content = _buffer()
    writer = QPdfWriter(content)
    writer.setResolution(dpi)
    writer.setTitle(layout.name())
    writer.setPageLayout(pages.page(0).pageLayout())
    layout.renderContext().setDpi(dpi)
    painter = QPainter(writer)
    try:
        for page in progress.over(range(pages.pageCount())):
            if page > 0:
                writer.newPage()
            exporter.renderPage(painter, page)
    finally:
        finished = painter.end()
    if not finished:
        raise _not_drawn(path)
    write_bytes(path, bytes(content.data()))
    return [path]


def _export_pngs(layout: Any, path: Path, dpi: int, progress: Progress) -> list[Path]:
    """The pages after map.png are map_2.png, map_3.png and so on."""
    exporter = core.QgsLayoutExporter(layout)
    later_numbers = range(2, layout.pageCollection().pageCount() + 1)
    paths = [path, *(path.with_stem(f"{path.stem}_{number}") for number in later_numbers)]
    for page_path in paths:
        check_writable(page_path)
    with together():
        for page, page_path in enumerate(progress.over(paths)):
            content = _buffer()
            if not exporter.renderPageToImage(page, QSize(), dpi).save(content, "PNG"):
                raise _not_drawn(page_path)
            write_bytes(page_path, bytes(content.data()))
    return paths


def _buffer() -> Any:
    """A file in memory. On a disk, Qt would pass over a write that fails."""
    buffer = QBuffer()
    buffer.open(QIODevice.OpenModeFlag.WriteOnly)
    return buffer


def _not_drawn(path: Path) -> InputError:
    return InputError(f"{path.name} could not be drawn, which may be for lack of memory. Lower DPI.")
