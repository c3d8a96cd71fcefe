"""The years or bands of a layer, here called its groups. A printed page shows one of them."""

from __future__ import annotations

import re
from collections.abc import Sequence
from typing import Any

from qgis import core

from .. import styles

MAX_PAGES = 200

_KINDS_OF_RAIN_MAP = ("isohyets", "bands", "points", "areas")
_FIELDS_OF_RAIN_MAP = {"rain_mm", "lower_mm"}
_GROUP_FIELDS = ("band", "year")
_BAND_OF_A_YEAR = re.compile(r"\d{3,4}( \D\w+)?")  # a band's code, such as 2017 or 2017 p05


def groups_of(layer: Any) -> dict[str, Any]:
    """A layer's groups by name, each with its value in the field or its band's number. Empty if it suits any page."""
    if isinstance(layer, core.QgsRasterLayer):
        return _raster_groups(layer)
    if band := styles.described(layer).get("of_band"):
        return {band: band}
    field = _group_field(layer)
    if not field:
        return {}
    values = styles.described(layer).get("groups")
    if not values:
        # One over the limit is enough to tell that there are too many.
        values = sorted(layer.uniqueValues(layer.fields().lookupField(field), MAX_PAGES + 1), key=str)
    return {str(value): value for value in values}


def _raster_groups(layer: Any) -> dict[str, int]:
    names = [str(band) for band in styles.described(layer).get("bands", [])]
    if len(names) == 1 and not _BAND_OF_A_YEAR.fullmatch(names[0]):
        return {}
    return {name: number for number, name in enumerate(names, start=1)}


def _group_field(layer: Any) -> str:
    """The field of the groups, if any. Isohyets that another tool has copied have no style, but keep their fields."""
    style = styles.described(layer)
    if style.get("group_field"):
        return str(style["group_field"])
    fields = layer.fields().names()
    if style.get("kind") in _KINDS_OF_RAIN_MAP or _FIELDS_OF_RAIN_MAP.intersection(fields):
        return next((name for name in _GROUP_FIELDS if name in fields), "")
    return ""


def has_group_rules(layer: Any) -> bool:
    """Whether a layer still has the rule for each group that Isohyet's style gave it."""
    return "groups" in styles.described(layer) and isinstance(layer.renderer(), core.QgsRuleBasedRenderer)


def group_on_view(layer: Any) -> str:
    """The name of the group that the user has on view, or else of the first. The layer must have groups."""
    names = list(groups_of(layer))
    if isinstance(layer, core.QgsRasterLayer):
        band = max(layer.renderer().usesBands(), default=1)
        return names[min(band, len(names)) - 1]
    rules = layer.renderer().rootRule().children() if has_group_rules(layer) else []
    return next((name for name, rule in zip(names, rules) if rule.active()), names[0])


def matching_name(layer: Any, page_group: str) -> str | None:
    """The name of the layer's own group for a page, or None.

    The year 2017 goes with the page 2017 p05, but not the other way round.
    """
    groups = groups_of(layer)
    return next((name for name in (page_group, *page_group.split()) if name in groups), None)


def matching_group(layer: Any, page_group: str) -> Any:
    """The value of the layer's own group for a page, or None."""
    return groups_of(layer).get(matching_name(layer, page_group) or "")


def group_in_words(layers: Sequence[Any], group: str) -> str:
    """A group as the lowest of the layers that has words for it names it."""
    for layer in reversed(layers):
        if name := styles.worded(layer).get("names", {}).get(group):
            return name
    fields = (styles.described(layer).get("group_field") for layer in layers if group in groups_of(layer))
    return styles.plain_group_name(next(filter(None, fields), ""), group)


def show_group(layer: Any, value: Any) -> None:
    """Make a layer draw only the group of this value."""
    if isinstance(layer, core.QgsRasterLayer):
        styles.show_band(layer, value)
        return
    field = _group_field(layer)
    if has_group_rules(layer):
        wanted = styles.group_filter(field, value, only=styles.described(layer).get("only", {}))
        for rule in layer.renderer().rootRule().children():
            rule.setActive(rule.filterExpression() == wanted)
    elif len(groups_of(layer)) > 1:
        layer.setRenderer(styles.by_group({value: layer.renderer()}, field, only={}, names={}))
