"""What a page's legend lists: a section for each layer, with a scale that several share listed once."""

from __future__ import annotations

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from typing import Any, NamedTuple

from qgis import core

from ...core.direction import without_marks
from ...core.language import ENGLISH, speaking
from ...core.palette import GREY
from ...core.phrases import joined, phrase
from .. import styles
from .kinds import is_outlined, is_raster

_UNIT = re.compile(r"\([^()]+\)$")


class Entry(NamedTuple):
    """One row of a legend."""

    symbol: Any
    label: str


@dataclass(frozen=True)
class Section:
    """A heading with its rows. A `raster` in a continuous ramp has none, since QGIS draws its key."""

    title: str
    entries: Sequence[Entry]
    has_heading: bool = True
    is_scale: bool = False  # its rows are ordered classes, of which some may be passed over
    raster: Any = None


def legend_title(layer: Any) -> str:
    """Isohyet's title of a layer; or the user's name for it with the unit, unless that is only a file's name."""
    name = styles.name_without_run(layer)
    style = styles.worded(layer)
    title = phrase("Gauges") if style.get("kind") == "stations" else style.get("title")
    if not title:
        return name
    if " " not in name or name in layer.source() or name in _as_layer_names(title, layer):
        return title
    unit = _UNIT.search(title)
    return joined([name, unit.group()], " ") if unit and "(" not in name else name


def _as_layer_names(title: str, layer: Any) -> Iterator[str]:
    for language in (ENGLISH, styles.language_of(layer)):
        with speaking(language):
            name = without_marks(styles.shown(title))
        yield name


def colours_of(layer: Any) -> list[str]:
    """The colours of the classes that a layer draws."""
    return [entry.symbol.color().name() for entry in _entries(layer)]


def sections(layers: Sequence[Any], plain: Sequence[Any]) -> list[Section]:
    """From the top, for layers that are styled as a page shows them. The `plain` ones are uncoloured gauges."""
    found: list[Section] = []
    scales: list[list[tuple[str, str]]] = []
    for layer in reversed(layers):
        if is_outlined(layer, layers):
            continue
        own = [_lone(_entries(layer)[0], phrase("Gauges"))] if layer in plain else _sections_of(layer, scales)
        listed = [_content(section) for section in found]
        found[:0] = [section for section in own if _content(section) not in listed]
    return found


def _content(section: Section) -> tuple[str, list[tuple[str, str]]]:
    return section.title, _scale(section.entries)


def _scale(entries: Sequence[Entry]) -> list[tuple[str, str]]:
    return [(entry.label, entry.symbol.color().name()) for entry in entries]


def _lone(entry: Entry, text: str) -> Section:
    """One symbol with this text beside it."""
    return Section(text, [Entry(entry.symbol, text)], has_heading=False)


def _sections_of(layer: Any, scales: list[list[tuple[str, str]]]) -> list[Section]:
    """`scales` holds those that the legend already has, and gains this layer's."""
    style = styles.worded(layer)
    title = legend_title(layer)
    entries = _entries(layer)
    if not entries:
        has_ramp = is_raster(layer) and len(layer.renderer().usesBands()) == 1 and layer.providerType() == "gdal"
        return [Section(title, [], raster=layer)] if has_ramp else []
    if len(entries) == 1 and not entries[0].label:
        return [_lone(entries[0], title)]
    if "levels" not in style:
        return [Section(title, entries)]

    kind_labels = [styles.shown(label) for _, label, _ in style.get("site_kinds", {}).get("looks", ())]
    kinds = [entry for entry in entries if entry.label in kind_labels]
    entries = [entry for entry in entries if entry.label not in kind_labels]
    of_kinds = [Section(phrase("Sites"), kinds)] if kinds else []
    shared = next((scale for scale in scales if _scale(entries)[: len(scale)] == scale), None)
    if shared is None:
        mark_count = ("blank_label" in style) + 2 * ("significance" in style)
        scales.append(_scale(entries[: len(entries) - mark_count]))
        return [*of_kinds, Section(title, entries, is_scale=True)]

    marks = entries[len(shared) :]
    if kinds:
        return [Section(phrase("Sites, on the same scale"), [*kinds, *marks])]
    if style.get("kind") == "points":
        text = phrase("Gauges, on the same scale")
        return [Section(text, [Entry(entries[(len(shared) - 1) // 2].symbol, text), *marks], has_heading=False)]
    return [Section(title, marks)] if marks else []


def _entries(layer: Any) -> list[Entry]:
    """Copies of the symbols that a layer draws, with their labels. Groups and classes that are off have none."""
    renderer = layer.renderer()
    if is_raster(layer):
        return [Entry(_swatch(colour), label) for label, colour in _raster_classes(renderer)]
    if isinstance(renderer, core.QgsRuleBasedRenderer):
        return list(_entries_under(renderer.rootRule()))
    return [
        Entry(item.symbol().clone(), item.label())
        for item in renderer.legendSymbolItems()
        if item.symbol() and (not item.isCheckable() or renderer.legendSymbolItemChecked(item.ruleKey()))
    ]


def _entries_under(parent: Any) -> Iterator[Entry]:
    for rule in parent.children():
        if rule.active():
            if rule.symbol():
                yield Entry(rule.symbol().clone(), rule.label())
            yield from _entries_under(rule)


def _raster_classes(renderer: Any) -> list[tuple[str, Any]]:
    if isinstance(renderer, core.QgsSingleBandPseudoColorRenderer) and renderer.shader():
        has_classes = (
            renderer.shader().rasterShaderFunction().colorRampType() != core.Qgis.ShaderInterpolationMethod.Linear
        )
    else:
        has_classes = isinstance(renderer, core.QgsPalettedRasterRenderer)
    return renderer.legendSymbologyItems() if has_classes else []


def _swatch(colour: Any) -> Any:
    """The thin outline shows a class that is nearly white."""
    symbol = core.QgsFillSymbol.createSimple({"outline_color": GREY, "outline_width": "0.1"})
    symbol.setColor(colour)
    return symbol
