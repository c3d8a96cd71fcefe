"""The default page: empty items in their places, each under the id by which it is filled.

Lengths are millimetres of paper.
"""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from typing import Any

from qgis import core
from qgis.PyQt.QtCore import QRectF, Qt
from qgis.PyQt.QtGui import QColor

from ...core.language import is_right_to_left
from ...core.palette import INK
from .items import GRATICULE_ROOM_MM, add_graticule, add_item, new_map, new_north_arrow, new_scale_bar
from .labels import height_of, text_format, wrapped
from .legend import new_legend
from .words import Caption

HEAD = ("Title", "Subtitle")
FOOT = ("Data", "Reliability", "Warnings", "Reading", "Note", "Credit")
MARGIN_MM = 9
SIDEBAR_MM = 56

_SIZES_PT = {"Title": 14, "Subtitle": 10}
_FOOTNOTE_PT = 7.5
_MOST_LINES = {"Title": 2, "Subtitle": 2, "Warnings": 7}  # beyond which the text shrinks or the warnings are counted
_GAP_MM = 1.2
_WARNING_MARGIN_MM = 0.8
_LARGEST_FOOT = 0.36  # of the page's height
_LEAST_MAP_SIDE_MM = 50
_LOGO_MM = (34, 15)
_LOCATOR_MM = (38, 27)
_SIGNING_MM = {"Organisation": 8, "Date": 4.5, "Signature": 7}  # the height of each
_ROOM_TO_SIGN_MM = 8


def add_page(layout: Any, paper: str, *, upright: bool) -> QRectF:
    """Add a blank page, and return the part within its margins."""
    orientations = core.QgsLayoutItemPage.Orientation
    page = core.QgsLayoutItemPage(layout)
    page.setPageSize(paper, orientations.Portrait if upright else orientations.Landscape)
    layout.pageCollection().addPage(page)
    return page.rect().adjusted(MARGIN_MM, MARGIN_MM, -MARGIN_MM, -MARGIN_MM)


def add_label(layout: Any, name: str, box: QRectF, *, size_pt: float | None = None) -> Any:
    """Add an empty label in the look that its id has."""
    label = core.QgsLayoutItemLabel(layout)
    label.setTextFormat(text_format(size_pt) if size_pt else _text_of(name))
    label.setHAlign(Qt.AlignmentFlag.AlignLeft)
    if name == "Warnings":
        label.setMargin(_WARNING_MARGIN_MM)
        label.setBackgroundColor(QColor("#fff3d6"))
        label.setBackgroundEnabled(True)
        label.setFrameStrokeColor(QColor("#c77700"))
        label.setFrameStrokeWidth(core.QgsLayoutMeasurement(0.2))
        label.setFrameEnabled(True)
    return add_item(layout, label, box, name)


def _text_of(name: str) -> Any:
    text = text_format(_SIZES_PT.get(name, _FOOTNOTE_PT))
    text.setForcedBold(name == "Organisation")
    return text


def label_heights(names: Sequence[str], captions: Sequence[Caption], *, width: float, most: float) -> dict[str, float]:
    """What each label needs on its fullest page, gap included. Past `most` in all, the tallest get less."""
    heights = {}
    for name in names:
        border = 2 * _WARNING_MARGIN_MM + 0.3 if name == "Warnings" else 0
        texts = {caption.text(name) for caption in captions} - {""}
        if lines := max((len(wrapped(text, _text_of(name), width - border)) for text in texts), default=0):
            heights[name] = height_of(min(lines, _MOST_LINES.get(name, lines)), _text_of(name)) + border + _GAP_MM
    for place, name in enumerate(sorted(heights, key=heights.__getitem__)):
        heights[name] = min(heights[name], most / (len(heights) - place))
        most -= heights[name]
    return heights


def add_labels(layout: Any, heights: Mapping[str, float], *, left: float, top: float, width: float) -> dict[str, Any]:
    """Add labels one under the other."""
    labels = {}
    for name, height in heights.items():
        labels[name] = add_label(layout, name, QRectF(left, top, width, height - _GAP_MM))
        top += height
    return labels


class DefaultPage:
    """Its labels have room for the fullest of the captions, so that the map stays in place from page to page."""

    def __init__(
        self, captions: Sequence[Caption], *, paper: str, upright: bool, logo: bool, organisation: bool, locator: bool
    ) -> None:
        self.notes: list[str] = []
        self._captions = captions
        self._paper = paper
        self._upright = upright
        self._has_logo = logo
        self._has_locator = locator
        self._signing = {name: height for name, height in _SIGNING_MM.items() if organisation or name != "Organisation"}
        self._heights: tuple[dict[str, float], dict[str, float]] | None = None

    def add_to(self, layout: Any, extent: Any = None) -> dict[str, Any]:
        """Add a page, and return its items by id. The map takes the shape of the extent, or else all the room."""
        page = add_page(layout, self._paper, upright=self._upright)
        head_width = page.width() - (_LOGO_MM[0] + 3 if self._has_logo else 0)
        foot_width = page.width() - SIDEBAR_MM - 3
        head, foot = self._heights = self._heights or (
            label_heights(HEAD, self._captions, width=head_width, most=page.height()),
            label_heights(FOOT, self._captions, width=foot_width, most=_LARGEST_FOOT * page.height()),
        )
        head_height = max(sum(head.values()), _LOGO_MM[1] + _GAP_MM if self._has_logo else 0)
        foot_top = page.bottom() - sum(foot.values())
        signing_top = page.bottom() - sum(self._signing.values()) - _ROOM_TO_SIGN_MM
        sidebar_left = page.right() - SIDEBAR_MM
        top = page.top() + head_height + 2

        room = QRectF(page.left(), top, foot_width + 1, foot_top - top - 1)
        items = {"Map": add_item(layout, new_map(layout), _map_frame(room, extent), "Map")}
        add_graticule(items["Map"])
        items |= self._add_head(layout, page, head, width=head_width)
        items |= add_labels(layout, foot, left=page.left(), top=foot_top, width=foot_width)
        items |= self._add_sidebar(layout, QRectF(sidebar_left, top, SIDEBAR_MM, signing_top - top - 3), items["Map"])
        return items | self._add_signing(layout, left=sidebar_left + 1, top=signing_top)

    def _add_head(self, layout: Any, page: QRectF, heights: Mapping[str, float], width: float) -> dict[str, Any]:
        """The logo stands at the end of the title's line."""
        left = page.right() - width if is_right_to_left() else page.left()
        items = add_labels(layout, heights, left=left, top=page.top(), width=width)
        if self._has_logo:
            corners = core.QgsLayoutItem.ReferencePoint
            logo = core.QgsLayoutItemPicture(layout)
            logo.setPictureAnchor(corners.UpperLeft if is_right_to_left() else corners.UpperRight)
            logo_left = page.left() if is_right_to_left() else page.right() - _LOGO_MM[0]
            items["Logo"] = add_item(layout, logo, QRectF(logo_left, page.top(), *_LOGO_MM), "Logo")
        return items

    def _add_sidebar(self, layout: Any, box: QRectF, map_item: Any) -> dict[str, Any]:
        """The legend at the top; and at the foot the locator and the north arrow, over the scale bar."""
        scale_box = QRectF(box.left(), box.bottom() - 9, box.width(), 9)
        arrow_box = QRectF(box.right() - 12, scale_box.top() - 14, 9, 12)
        items = {
            "Scale": add_item(layout, new_scale_bar(layout, map_item), scale_box, "Scale"),
            "North": add_item(layout, new_north_arrow(layout, map_item), arrow_box, "North"),
        }
        legend_bottom = arrow_box.top()
        if self._has_locator:
            locator_box = QRectF(box.left() + 1, scale_box.top() - _LOCATOR_MM[1] - 2, *_LOCATOR_MM)
            items["Locator"] = add_item(layout, new_map(layout), locator_box, "Locator")
            items["Locator"].setBackgroundColor(QColor("#dceaf4"))  # the sea
            legend_bottom = locator_box.top()
        legend_box = QRectF(box.left(), box.top() - 1, box.width(), legend_bottom - box.top())
        return items | {"Legend": add_item(layout, new_legend(layout), legend_box, "Legend")}

    def _add_signing(self, layout: Any, *, left: float, top: float) -> dict[str, Any]:
        width = SIDEBAR_MM - 1
        items = {}
        for name, height in self._signing.items():
            if name == "Signature":
                top += _ROOM_TO_SIGN_MM
                line = core.QgsLayoutItemShape(layout)
                line.setSymbol(core.QgsFillSymbol.createSimple({"color": INK, "outline_style": "no"}))
                add_item(layout, line, QRectF(left, top - 0.7, width, 0.2), "Line to sign on")
            items[name] = add_label(layout, name, QRectF(left, top, width, height))
            top += height
        return items


def _map_frame(room: QRectF, extent: Any) -> QRectF:
    """As large as fits, in the extent's own shape, and centred in the room."""
    room = room.adjusted(GRATICULE_ROOM_MM, 0, 0, -GRATICULE_ROOM_MM)
    if extent is None:
        return room
    scale = min(room.width() / extent.width(), room.height() / extent.height())
    frame = QRectF(
        0, 0, max(scale * extent.width(), _LEAST_MAP_SIDE_MM), max(scale * extent.height(), _LEAST_MAP_SIDE_MM)
    )
    frame.moveCenter(room.center())
    return frame
