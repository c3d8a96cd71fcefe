"""Giving a layer its style and its name, and reading them back."""

from __future__ import annotations

import json
import re
from functools import lru_cache
from typing import Any

from qgis import core
from qgis.PyQt.QtXml import QDomDocument

from ...core.captions import with_phrases, with_recipes
from ...core.direction import without_marks
from ...core.language import ENGLISH, current_language, speaking
from ...core.phrases import phrase
from .features import areas_renderer, field_in, marked_renderer, points_renderer, stations_renderer
from .groups import by_group, style_of_group
from .shifts import shift_gauges_renderer, shifts_renderer
from .sites import with_site_kinds
from .surfaces import bands_renderer, isohyets_renderer, named_areas_renderer, named_classes_renderer, raster_renderer
from .symbols import Style
from .temporal import step_through_bands
from .text import shown
from .trends import with_significance

_STYLE_PROPERTY = "isohyet/style"
_LANGUAGE_PROPERTY = "isohyet/language"
_RENDERERS_BY_KIND = {
    "stations": stations_renderer,
    "points": points_renderer,
    "areas": areas_renderer,
    "named_areas": named_areas_renderer,
    "marked": marked_renderer,
    "isohyets": isohyets_renderer,
    "bands": bands_renderer,
    "shift_gauges": shift_gauges_renderer,
    "shifts": shifts_renderer,
}


def apply(layer: Any, style: Style) -> None:
    """Give a layer the renderer and labels of a style, and keep the style with it for `described`."""
    layer.setCustomProperty(_STYLE_PROPERTY, json.dumps(with_recipes(style), default=str))
    layer.setCustomProperty(_LANGUAGE_PROPERTY, current_language())
    style = with_phrases(style)
    if isinstance(layer, core.QgsRasterLayer):
        renderer = named_classes_renderer if "classes" in style else raster_renderer
        layer.setRenderer(renderer(layer, style))
        if "band_edges" in style:
            step_through_bands(layer, style["band_edges"])
    elif layer.isSpatial():
        layer.setRenderer(_vector_renderer(layer, style))


def _vector_renderer(layer: Any, style: Style) -> Any:
    if "field" in style:
        style = {**style, "field": field_in(layer, style["field"])}
    if "groups" not in style:
        return _renderer_of_kind(layer, style)
    if "levels_by_group" in style:
        renderers = {group: _renderer_of_kind(layer, style_of_group(style, group)) for group in style["groups"]}
    else:
        renderers = dict.fromkeys(style["groups"], _renderer_of_kind(layer, style))
    return by_group(renderers, field=style["group_field"], only=style["only"], names=style.get("names", {}))


def _renderer_of_kind(layer: Any, style: Style) -> Any:
    renderer = _RENDERERS_BY_KIND[style["kind"]](layer, style)
    if "site_kinds" in style:
        kinds = style["site_kinds"]
        renderer = with_site_kinds(renderer, {**kinds, "field": field_in(layer, kinds["field"])})
    return with_significance(renderer, style) if "significance" in style else renderer


def show_band(layer: Any, band: int) -> None:
    """Make a raster draw this band, counted from 1, in the band's own classes if it has such."""
    style = worded(layer)
    if "levels_by_group" in style:
        layer.setRenderer(raster_renderer(layer, style_of_group(style, style["bands"][band - 1])))
    layer.renderer().setInputBand(band)


def described(layer: Any) -> Style:
    """The style that Isohyet gave a layer, which has its title and credit; empty for other layers."""
    try:
        style = dict(json.loads(layer.customProperty(_STYLE_PROPERTY) or "{}"))
    except (ValueError, TypeError):
        return {}
    # basin.shp also loads the basin.qml that was written for basin.tif.
    is_vector_style = "kind" in style
    return style if is_vector_style == isinstance(layer, core.QgsVectorLayer) else {}


def worded(layer: Any) -> Style:
    """The same style with its words as phrases, which can be said in the reader's language. It must not be changed."""
    return _with_phrases(layer.customProperty(_STYLE_PROPERTY)) if described(layer) else {}


@lru_cache(maxsize=32)  # every page of a series asks for the same words
def _with_phrases(stored: str) -> Style:
    return with_phrases(json.loads(stored))


def language_of(layer: Any) -> str:
    """The language in which a layer's legend was worded."""
    return str(layer.customProperty(_LANGUAGE_PROPERTY) or ENGLISH)


def style_xml(layer: Any) -> str:
    """All of a layer's look, as QGIS keeps it."""
    style = core.QgsMapLayerStyle()
    style.readFromLayer(layer)
    return str(style.xmlData())


def layer_name(title: str, run_id: int | None) -> str:
    """The name of a result in the layers panel, with the number of its run if that was recorded."""
    return shown(title if run_id is None else phrase("{title}, run {number}", title=title, number=run_id))


def name_without_run(layer: Any) -> str:
    """A layer's name without the number that `layer_name` gave it, and without the marks that keep it in order."""
    name = without_marks(layer.name())
    for language in (ENGLISH, language_of(layer)):
        with speaking(language):
            pattern = re.escape(without_marks(layer_name("TITLE", 0)))
        if found := re.fullmatch(pattern.replace("TITLE", "(.+)").replace("0", r"\d+"), name):
            return found.group(1)
    return name


def stations_qml() -> str:
    """The style of a stations layer as QML, for a store to keep as that layer's default."""
    layer = core.QgsVectorLayer("Point?crs=EPSG:4326", "stations", "memory")
    apply(layer, {"kind": "stations"})
    categories = core.QgsMapLayer.StyleCategory
    wanted = categories.Symbology | categories.Labeling | categories.CustomProperties
    document = QDomDocument()
    layer.exportNamedStyle(document, core.QgsReadWriteContext(), wanted)
    return str(document.toString())


def on_loading(context: Any, destination: str, style: Style) -> None:
    """Have a style applied when Processing loads this output, which the desktop does without its saved style."""
    if context.willLoadLayerOnCompletion(destination):
        context.layerToLoadOnCompletionDetails(destination).setPostProcessor(_Styler(style))


class _Styler(core.QgsProcessingLayerPostProcessorInterface):
    kept_alive: list[_Styler] = []  # QGIS owns the object, but Python must keep its own half alive

    def __init__(self, style: Style) -> None:
        super().__init__()
        self.style = style
        self.kept_alive.append(self)

    def postProcessLayer(self, layer: Any, context: Any, feedback: Any) -> None:
        has_saved_style = False
        if self.style.get("kind") == "stations":  # the user may have saved a style of their own for the gauges
            _, has_saved_style = layer.loadDefaultStyle()
        if not has_saved_style:
            apply(layer, self.style)
        layer.triggerRepaint()
