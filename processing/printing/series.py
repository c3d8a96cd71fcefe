"""Layers of one quantity from separate runs, such as a batch of years: they make a series, with one legend."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from typing import Any

import numpy as np

from ...core.messages import info, warning
from ...core.options.shared import BREAKS
from ...core.phrases import phrase
from ...core.spatial.levels import choose_levels
from .. import styles
from .keys import colours_of


def _quantity(layer: Any) -> tuple[Any, ...]:
    style = styles.described(layer)
    return style.get("kind"), style.get("title"), style.get("ramp")


def peers(layer: Any, layers: Sequence[Any]) -> list[Any]:
    """The layers that show the same quantity as this one in the same way, itself among them."""
    if not {"levels", "classes"} & styles.described(layer).keys():
        return [layer]
    return [other for other in layers if _quantity(other) == _quantity(layer)]


def separate_maps(layers: Sequence[Any]) -> list[list[Any]]:
    """The layers of each map. Where peers differ in their subject, each is a map, with the layers of that subject."""

    def subject(layer: Any) -> str:
        return styles.described(layer).get("subject", "")

    subjects: list[str] = []
    for layer in reversed(layers):
        of_peers = dict.fromkeys(filter(None, map(subject, peers(layer, layers))))
        if len(of_peers) > 1:
            subjects += [each for each in of_peers if each not in subjects]
    maps = [[layer for layer in layers if subject(layer) == own or subject(layer) not in subjects] for own in subjects]
    return maps or [list(layers)]


def share_classes(layers: Sequence[Any], *, on_one_page: bool) -> Iterator[str]:
    """Give peers the same classes, and with them the gauges that shared theirs. Yields notes on what was done.

    Groups that have classes of their own keep them, unless they are to stand `on_one_page`.
    """
    for layer in {_quantity(each): each for each in layers if "levels" in styles.described(each)}.values():
        family = peers(layer, layers)
        if not on_one_page and any("levels_by_group" in styles.described(each) for each in family):
            continue
        if len({levels for each in family for levels in _scales(each)}) < 2:
            continue
        kin = [other for other in layers if other not in family and _has_scale_of(other, family)]
        title = styles.worded(layer).get("title", layer.name())
        if all(map(_can_take_other_classes, family + kin)):
            _reclassify(family + kin)
            yield info("classes_shared", f"The maps of {title} had classes of their own, and now share one legend.")
        else:
            text = phrase(
                "The maps of {title} have different classes, so their colours cannot be compared.", title=title
            )
            yield warning("classes_differ", text)
            yield info("classes_advice", f"Make them again with the same {BREAKS}, or print their rasters unchanged.")


def _scales(layer: Any) -> set[tuple[float, ...]]:
    """Each set of levels that a layer uses. That of a flat map is its one value."""
    style = styles.described(layer)
    if "levels_by_group" in style:
        return set(map(tuple, style["levels_by_group"].values()))
    return {(style["everywhere"],) if "everywhere" in style else tuple(style["levels"])}


def _has_scale_of(layer: Any, family: Sequence[Any]) -> bool:
    style = styles.described(layer)
    if "levels" not in style or style.get("ramp") != styles.described(family[0]).get("ramp"):
        return False
    return any(_scales(layer) == _scales(member) for member in family)


def _can_take_other_classes(layer: Any) -> bool:
    """Filled bands are cut at their levels, and colours that the user chose are not ours to change."""
    style = styles.described(layer)
    if style.get("kind") == "bands":
        return False
    as_made = layer.clone()
    styles.apply(as_made, style)
    return colours_of(as_made) == colours_of(layer)


def _reclassify(layers: Sequence[Any]) -> None:
    every_level = np.array([level for layer in layers for levels in _scales(layer) for level in levels], float)
    # Levels lie strictly within the values, so the outermost are widened a little to stay among them.
    margin = 1e-3 * np.ptp(every_level)
    lowest = every_level.min() - margin if every_level.min() else 0
    levels = choose_levels(np.append(every_level, [lowest, every_level.max() + margin]))
    for layer in layers:
        style = styles.described(layer)
        kept = {key: value for key, value in style.items() if key not in ("levels_by_group", "everywhere")}
        styles.apply(layer, kept | {"levels": levels, "class_names": []})
