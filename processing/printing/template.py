"""The user's own layout template (.qpt) as the page, and the default page as such a template to start from.

Items are filled by their id. Words that a template has no label for take room from its map, so that none is dropped.
Lengths are millimetres of paper.
"""

from __future__ import annotations

import re
from collections.abc import Sequence
from pathlib import Path
from typing import Any

from qgis import core
from qgis.PyQt import sip
from qgis.PyQt.QtCore import QRectF
from qgis.PyQt.QtXml import QDomDocument

from ...core.errors import InputError
from ...core.formats.files import read_bytes
from ...core.messages import info, listing, warning
from ...core.progress import SILENT
from .default_page import FOOT, HEAD, SIDEBAR_MM, DefaultPage, add_labels, label_heights
from .house_style import HouseStyle
from .items import GRATICULE_ROOM_MM, add_item, box_of, numbered_id
from .legend import new_legend
from .words import Caption

_TYPES_BY_ID = {
    **dict.fromkeys((*HEAD, *FOOT, "Organisation", "Date", "Signature"), core.QgsLayoutItemLabel),
    "Map": core.QgsLayoutItemMap,
    "Locator": core.QgsLayoutItemMap,
    "Legend": core.QgsLayoutItemLegend,
    "Logo": core.QgsLayoutItemPicture,
    "North": core.QgsLayoutItemPicture,
    "Scale": core.QgsLayoutItemScaleBar,
}
_OWN_LAYERS = "isohyet/own_layers"  # of another map in a template: the ids of the layers that it is locked to
_LARGEST_STRIP = 0.4  # of the map's height
_LEGEND_HEIGHT_MM = 120  # enough for most
_EDGE_MM = 2  # between a legend and its neighbours


def read_template(path: str) -> QDomDocument:
    """The content of a .qpt file. Any other file is refused."""
    document = QDomDocument()
    document.setContent(read_bytes(Path(path), SILENT))
    if document.documentElement().tagName() != "Layout":
        raise InputError(
            f"{Path(path).name} is not a layout template of QGIS 3 or later. In the layout's window, choose Layout, "
            "Save as Template, and give that .qpt file."
        )
    return document


def default_template(paper: str = "A4") -> str:
    """The default page as the text of a .qpt file, with each label holding its own id."""
    line_counts = {"Title": 2, "Reliability": 2, "Reading": 2}
    texts = {name: "\n".join([name] * line_counts.get(name, 1)) for name in (*HEAD, *FOOT)}
    caption = Caption(texts, warnings=["", "", ""], panel_titles=[])
    project = core.QgsProject()
    layout = core.QgsPrintLayout(project)
    layout.setName("Isohyet")
    page = DefaultPage([caption], paper=paper, upright=False, logo=True, organisation=True, locator=True)
    for name, item in page.add_to(layout).items():
        item.setId(name)
        if isinstance(item, core.QgsLayoutItemLabel) and name != "Organisation":
            item.setText(name)
    text = _as_document(layout).toString()
    sip.delete(layout)  # before its project
    return str(text)


def _as_document(layout: Any) -> QDomDocument:
    document = QDomDocument()
    document.appendChild(layout.writeXml(document, core.QgsReadWriteContext()))
    return document


def _items_of(layout: Any) -> list[Any]:
    """From the bottom, which is the order in which they were added."""
    items = [item for item in layout.items() if isinstance(item, core.QgsLayoutItem)]
    return sorted(
        (item for item in items if not isinstance(item, core.QgsLayoutItemPage)), key=lambda item: item.zValue()
    )


def _by_id(items: Sequence[Any]) -> dict[str, Any]:
    """The items that are filled. Case does not count, nor does a page's number after the id."""
    found: dict[str, Any] = {}
    for item in items:
        name = re.sub(r"\s*\d+$", "", item.id().strip()).capitalize().replace("Organization", "Organisation")
        if isinstance(item, _TYPES_BY_ID.get(name, ())):
            found.setdefault(name, item)
    return found


def own_layer_ids(map_item: Any) -> list[str]:
    """The layers of the user's project to which a further map of a template is locked."""
    return str(map_item.customProperty(_OWN_LAYERS) or "").split()


class TemplatePage:
    """A template's page, with a label for all that the captions say. `notes` tell the user what had to be added."""

    def __init__(self, house: HouseStyle, captions: Sequence[Caption], project: Any) -> None:
        path = house.template
        self.notes: list[str] = []
        self._name = Path(path).name
        context = core.QgsReadWriteContext()
        context.setPathResolver(core.QgsPathResolver(str(Path(path).absolute())))
        project = project or core.QgsProject()
        draft = core.QgsPrintLayout(project)
        try:
            draft.loadFromTemplate(read_template(path), context)
            self._complete(draft, captions)
            self._document = _as_document(draft)
            wanted = {"Logo": house.logo, "Organisation": house.organisation, "Signature": house.signatory}
            if unplaced := [name for name in wanted if wanted[name] and name not in _by_id(_items_of(draft))]:
                text = f"{self._name} has no item with the id {listing(unplaced)}, so that is not printed."
                self.notes.append(warning("house_style_unplaced", text))
        finally:
            sip.delete(draft)

    def add_to(self, layout: Any, extent: Any = None) -> dict[str, Any]:
        """Add a page, and return its items by id. Further maps are under `Map 2`, `Map 3` and so on."""
        pages = layout.pageCollection()
        number = pages.pageCount()
        if number:
            page = core.QgsLayoutItemPage(layout)
            page.setPageSize(pages.page(0).pageSize())
            page.setPageStyleSymbol(pages.page(0).pageStyleSymbol().clone())
            pages.addPage(page)
        earlier = set(_items_of(layout))
        layout.loadFromTemplate(self._document, core.QgsReadWriteContext(), clearExisting=not number)
        added = [item for item in _items_of(layout) if item not in earlier]
        for item in added:
            if not item.isGroupMember():
                item.attemptMoveBy(0, pages.page(number).pos().y())
        items = _by_id(added)
        for name, item in items.items():
            item.setId(numbered_id(layout, name))
        further = [item for item in added if isinstance(item, core.QgsLayoutItemMap) and item not in items.values()]
        return items | {f"Map {place}": item for place, item in enumerate(further, start=2)}

    def _complete(self, draft: Any, captions: Sequence[Caption]) -> None:
        draft.atlas().setEnabled(False)
        map_item = self._main_map(draft)
        self._keep_only_page(draft, map_item.page())
        others = [item for item in _items_of(draft) if item is not map_item]
        for item in others:
            if isinstance(item, core.QgsLayoutItemMap):
                item.setCustomProperty(_OWN_LAYERS, " ".join(layer.id() for layer in item.layers()))
                item.setId("Inset" if "Map" in _by_id([item]) else item.id())
        for name in ("Legend", "Scale"):
            candidates = [item for item in others if isinstance(item, _TYPES_BY_ID[name])]
            of_main_map = [item for item in candidates if item.linkedMap() in (None, map_item)]
            if of_main_map and name not in _by_id(others):
                of_main_map[0].setId(name)
        map_item.setId("Map")
        _release(map_item)

        items = _by_id(others)
        added = _add_missing_labels(draft, map_item, [name for name in (*HEAD, *FOOT) if name not in items], captions)
        if "Legend" not in items:
            strip = _take_room(map_item, right=min(SIDEBAR_MM, 0.4 * map_item.rect().width()))
            add_item(draft, new_legend(draft), strip.adjusted(1, 0, 0, 0), "Legend")
            added.append("Legend")
        elif items["Legend"].resizeToContents():
            _widen(items["Legend"])
        if added:
            text = f"{self._name} has no item with the id {listing(added)}, so the map gave up room for that."
            self.notes.append(info("template_completed", text))

    def _main_map(self, draft: Any) -> Any:
        """The one whose id is Map, or else the largest. QGIS itself calls any map Map 1, Map 2 and so on."""
        maps = [item for item in _items_of(draft) if isinstance(item, core.QgsLayoutItemMap)]
        maps = [item for item in maps if "Locator" not in _by_id([item]) and draft.pageCollection().page(item.page())]
        if not maps:
            raise InputError(
                f"The template {self._name} has no map. Add one with Add Item, Add Map, and save it again."
            )
        named = [item for item in maps if item.id().strip().lower() == "map"]
        return max(named or maps, key=lambda item: (round(item.rect().width() * item.rect().height()), -item.page()))

    def _keep_only_page(self, draft: Any, kept: int) -> None:
        pages = draft.pageCollection()
        if pages.pageCount() > 1:
            text = f"{self._name} has {pages.pageCount()} pages. Only page {kept + 1}, which holds the map, is used."
            self.notes.append(warning("template_pages", text))
        for item in [item for item in _items_of(draft) if item.page() != kept]:
            draft.removeLayoutItem(item)
        for number in reversed(range(pages.pageCount())):
            if number != kept:
                pages.deletePage(number)


def _release(map_item: Any) -> None:
    """From whatever else would set its layers or its extent."""
    map_item.setAtlasDriven(False)
    map_item.setFollowVisibilityPreset(False)
    map_item.setMapRotation(0)
    map_item.setDataDefinedProperties(core.QgsPropertyCollection())
    map_item.setLayers([])


def _add_missing_labels(draft: Any, map_item: Any, names: Sequence[str], captions: Sequence[Caption]) -> list[str]:
    """Those of the head go above the map, and the others below it. Returns the ids of those that have any text."""
    width = map_item.rect().width()
    most = _LARGEST_STRIP * map_item.rect().height()
    head = label_heights([name for name in names if name in HEAD], captions, width=width, most=most)
    foot = label_heights([name for name in names if name in FOOT], captions, width=width, most=most)
    if head:
        strip = _take_room(map_item, top=sum(head.values()) + GRATICULE_ROOM_MM)
        add_labels(draft, head, left=strip.left(), top=strip.top(), width=width)
    if foot:
        strip = _take_room(map_item, bottom=sum(foot.values()) + GRATICULE_ROOM_MM)
        add_labels(draft, foot, left=strip.left(), top=strip.top() + GRATICULE_ROOM_MM + 1, width=width)
    return [*head, *foot]


def _take_room(map_item: Any, *, top: float = 0, right: float = 0, bottom: float = 0) -> QRectF:
    """Move one edge of the map inwards, with the items that lie on that half of it, and return the strip set free."""
    old = box_of(map_item)
    new = old.adjusted(0, top, -right, -bottom)
    for item in _items_of(map_item.layout()):
        centre = box_of(item).center()
        if (
            item is not map_item
            and not item.isGroupMember()
            and old.contains(centre)
            and not box_of(item).contains(old)
        ):
            item.attemptMoveBy(
                -right if centre.x() > old.center().x() else 0, top if centre.y() < old.center().y() else -bottom
            )
    map_item.attemptSetSceneRect(new)
    if right:
        return QRectF(new.right(), old.top(), right, old.height())
    return QRectF(old.left(), old.top() if top else new.bottom(), old.width(), top or bottom)


def _widen(legend: Any) -> None:
    """Give the free room around it to a legend that was saved at the size of whatever it then listed."""
    layout = legend.layout()
    box = box_of(legend)
    bounds = layout.pageCollection().page(0).rect().adjusted(_EDGE_MM, _EDGE_MM, -_EDGE_MM, -_EDGE_MM)
    obstacles = []
    for item in _items_of(layout):
        if box_of(item).contains(box.center()):  # such as the map on which it lies
            bounds = bounds if item is legend else bounds.intersected(box_of(item))
        else:
            obstacles.append(box_of(item))

    def is_free(wider: QRectF) -> bool:
        inside = bounds.adjusted(_EDGE_MM, _EDGE_MM, -_EDGE_MM, -_EDGE_MM).united(box).contains(wider)
        return inside and not any(wider.intersects(each) and not box.intersects(each) for each in obstacles)

    first_top = box.top()
    for step in ((0, 0, 1, 0), (-1, 0, 0, 0)):
        while box.width() < SIDEBAR_MM and is_free(box.adjusted(*step)):
            box.adjust(*step)
    for step in ((0, 0, 0, 1), (0, -1, 0, 0)):
        while box.height() < _LEGEND_HEIGHT_MM and is_free(box.adjusted(*step)):
            box.adjust(*step)
    legend.setResizeToContents(False)
    corners = core.QgsLayoutItem.ReferencePoint
    lies_low = first_top > box.center().y()
    legend.setReferencePoint(
        corners.LowerLeft if lies_low else corners.UpperLeft
    )  # the corner that stays as it shrinks
    legend.attemptSetSceneRect(box)
