"""Which pages are printed, and which layers and which year or band each of them shows."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

from qgis import core

from ...core.errors import InputError
from ...core.options.printing import PAGES
from ...core.options.shared import REGION
from .. import styles
from .groups import MAX_PAGES, group_on_view, groups_of, matching_name
from .kinds import is_opaque, is_raster, is_surface, stacked
from .series import peers, separate_maps

MOST_PANELS = 12  # small maps on one page


@dataclass(frozen=True)
class Area:
    """A region that gets pages of its own, and the ids of its features in the layer of regions."""

    name: str
    shape: Any  # a QgsGeometry in the map's CRS
    feature_ids: list[int]


@dataclass(frozen=True)
class View:
    """One map: the year or band that it shows, if there are any, and its layers from the top."""

    group: str | None
    layers: Sequence[Any]
    plain: Sequence[Any] = ()  # points among them whose values are not the surface's, and so are left uncoloured
    absent: Sequence[Any] = ()  # left off, since they have nothing for this group
    hidden: Sequence[Any] = ()  # left off, since another surface covers them

    @property
    def telling(self) -> list[Any]:
        """The layers whose values are shown."""
        return [layer for layer in self.layers if layer not in self.plain]


@dataclass(frozen=True)
class Sheet:
    """One page: its map or its small maps, and the area that they frame, if not the whole."""

    views: Sequence[View]
    area: Area | None

    @property
    def group(self) -> str | None:
        """The year or band of its first map."""
        return self.views[0].group

    @property
    def layers(self) -> list[Any]:
        """Those of all its maps, from the top."""
        return stacked(list(dict.fromkeys(layer for view in self.views for layer in view.layers)))

    @property
    def has_panels(self) -> bool:
        """Whether it holds several small maps."""
        return len(self.views) > 1


def appears(layer: Any, sheet: Sheet) -> bool:
    """Whether a layer is drawn on a page."""
    return layer in sheet.layers


def sheets(layers: Sequence[Any], areas: Sequence[Area], pages: str) -> list[Sheet]:
    """The pages that this choice of PAGES makes, by area and then by map and group."""
    PAGES.check(pages)
    if pages == "region" and not areas:
        raise InputError(f"{PAGES} is region, but there is no {REGION}. Give its polygons.")
    if pages in ("single", "region"):
        leading = _leading_layer(layers)
        views = [_view(layers, group_on_view(leading) if groups_of(leading) else None)]
    else:
        views = [_view(of_map, group) for of_map in separate_maps(layers) for group in _groups(of_map)]
    if pages in ("year", "panels") and len(views) == 1 and views[0].group is None:
        raise InputError(
            f"{PAGES} is {pages}, but no layer has years or bands from Isohyet. Choose single, or other layers."
        )
    if areas and pages in ("single", "year"):
        areas = [_united(areas)]

    asks_for_panels = any(styles.described(layer).get("on_one_page") for layer in layers)
    to_a_page = MOST_PANELS if pages == "panels" or (pages == "auto" and asks_for_panels) else 1
    frames: Sequence[Area | None] = areas or [None]
    if len(frames) * len(views) > MAX_PAGES:
        raise InputError(
            f"This would make {len(frames) * len(views):,} {'pages' if to_a_page == 1 else 'maps'}, and the limit is "
            f"{MAX_PAGES}. Change {PAGES}, or select fewer."
        )
    starts = range(0, len(views), to_a_page)
    return [Sheet(views[start : start + to_a_page], area) for area in frames for start in starts]


def _leading_layer(layers: Sequence[Any]) -> Any:
    """The layer that has the most groups, or the lowest such."""
    return max(reversed(layers), key=lambda layer: len(groups_of(layer)))


def _groups(layers: Sequence[Any]) -> Sequence[str | None]:
    """Those of the leading layer and of its peers from other runs."""
    groups = dict.fromkeys(group for layer in peers(_leading_layer(layers), layers) for group in groups_of(layer))
    return list(groups) or [None]


def _united(areas: Sequence[Area]) -> Area:
    shape = core.QgsGeometry.unaryUnion([area.shape for area in areas])
    return Area("", shape, [feature_id for area in areas for feature_id in area.feature_ids])


def _view(layers: Sequence[Any], group: str | None) -> View:
    absent = [layer for layer in layers if not _has_something_for(group, layer, layers)]
    present = [layer for layer in layers if layer not in absent]
    hidden = [layer for place, layer in enumerate(present) if any(_hides(over, layer) for over in present[:place])]
    shown = [layer for layer in present if layer not in hidden]
    plain = [layer for layer in shown if group and _shows_another_quantity(layer, group, shown)]
    return View(group, shown, plain=plain, absent=absent, hidden=hidden)


def _has_something_for(group: str | None, layer: Any, layers: Sequence[Any]) -> bool:
    style = styles.described(layer)
    if group is None or group in groups_of(layer):
        return True
    if groups_of(layer):  # the gauges of 2017 can at least be placed on the page 2017 p05
        return style.get("kind") == "points" and matching_name(layer, group) is not None
    only_band = str(style["bands"][0]) if is_raster(layer) and style.get("bands") else None
    return only_band == group or not any(only_band in groups_of(other) for other in layers)


def _hides(upper: Any, lower: Any) -> bool:
    """Whether one surface covers another that shows something else."""
    if not (is_surface(upper) and is_surface(lower) and is_opaque(upper) and upper.crs() == lower.crs()):
        return False
    over, under = styles.described(upper), styles.described(lower)
    differ = any(over.get(key) != under.get(key) for key in ("title", "subject"))
    return differ and over.get("edge") in (None, under.get("edge")) and upper.extent().contains(lower.extent())


def _shows_another_quantity(layer: Any, group: str, layers: Sequence[Any]) -> bool:
    """Whether coloured points would be taken for the values of this band, which they are not."""
    style = styles.described(layer)
    if style.get("kind") != "points" or group in groups_of(layer):
        return False
    if groups_of(layer):
        return True
    if group in (style["field"], style["field"].removesuffix("_mm")):
        return False
    # Those of another run and subject are named as such on the page, and have their own legend.
    surfaces = [styles.described(each) for each in layers if is_surface(each) and len(groups_of(each)) > 1]
    return any(style.get(key) == surface.get(key) for surface in surfaces for key in ("credit", "subject"))
