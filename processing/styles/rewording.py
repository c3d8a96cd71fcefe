"""A styled layer's legend and labels in another language, with whatever the user has changed in its look kept."""

from __future__ import annotations

from typing import Any
from xml.etree import ElementTree  # nosec B405  # XML that QGIS has just written

from qgis import core

from ...core.language import current_language, speaking
from .layers import apply, described, language_of, style_xml

_REWORDED_PROPERTY = "isohyet/reworded_in"  # a layout keeps its reworded layers, and they may be printed again
_WORDED_ATTRIBUTES = ("label", "fieldName")  # in QGIS's XML: of a class or a rule, and of the labels on the map


def reword(layer: Any) -> None:
    """Put the words that Isohyet gave a layer into the current language. Those that the user typed stay."""
    language = layer.customProperty(_REWORDED_PROPERTY) or language_of(layer)
    if not described(layer) or language == current_language():
        return
    with speaking(language):
        as_styled = _our_words(layer)
    in_current_language = dict(zip(as_styled, _our_words(layer)))
    tree = ElementTree.fromstring(style_xml(layer))  # nosec B314  # XML that QGIS has just written
    for element in tree.iter():
        for name in _WORDED_ATTRIBUTES:
            if element.get(name) in in_current_language:
                element.set(name, in_current_language[element.attrib[name]])
    core.QgsMapLayerStyle(ElementTree.tostring(tree, "unicode")).writeToLayer(layer)
    layer.setCustomProperty(_REWORDED_PROPERTY, current_language())


def _our_words(layer: Any) -> list[str]:
    fresh = layer.clone()
    apply(fresh, described(layer))
    elements = ElementTree.fromstring(style_xml(fresh)).iter()  # nosec B314  # XML that QGIS has just written
    return [element.attrib[name] for element in elements for name in _WORDED_ATTRIBUTES if name in element.attrib]
