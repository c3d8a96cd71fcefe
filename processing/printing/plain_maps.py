"""Maps that would pass for a failed print, since they draw nothing or only one colour, and what they say of that."""

from __future__ import annotations

from typing import Any

import numpy as np
from qgis import core

from ...core.phrases import phrase
from .. import styles
from .blanks import with_blanks
from .groups import groups_of, matching_group, show_group
from .keys import legend_title
from .kinds import is_points, is_raster
from .pages import View

_MOST_CELLS_ACROSS = 1500  # a page shows no more


def remarks_on(view: View) -> list[str]:
    """A sentence for each of Isohyet's layers that has nothing to show on this map, or all in one class."""
    remarks: list[str] = []
    for layer in filter(styles.described, view.telling):
        if is_raster(layer):
            if layer not in with_blanks(view) and (label := _only_class(layer, view.group)):
                remarks.append(
                    phrase(
                        "All mapped values lie in one class, {label}. The text below says how sure that is.",
                        label=label,
                    )
                )
        elif _draws_nothing(layer):
            remarks.append(phrase("Nothing was found to show for “{title}”.", title=legend_title(layer)))
    return remarks


def _draws_nothing(layer: Any) -> bool:
    """Isohyets and the like are not judged: a flat surface has none, and says so itself."""
    if not is_points(layer) or groups_of(layer):
        return is_points(layer) and layer.featureCount() == 0
    context = core.QgsRenderContext()
    context.expressionContext().appendScope(core.QgsExpressionContextUtils.layerScope(layer))
    renderer = layer.renderer().clone()
    renderer.startRender(context, layer.fields())
    try:
        for feature in layer.getFeatures():
            context.expressionContext().setFeature(feature)
            if renderer.symbolsForFeature(feature, context):
                return False
        return True
    finally:
        renderer.stopRender(context)


def _only_class(raster: Any, group: str | None) -> str:
    """The label of the one class, among several, in which all of a band lies; else empty."""
    shown = raster.clone()
    if group is not None and (band := matching_group(shown, group)):
        show_group(shown, band)
    renderer = shown.renderer()
    if not isinstance(renderer, core.QgsSingleBandPseudoColorRenderer) or not renderer.shader():
        return ""
    classes = renderer.shader().rasterShaderFunction().colorRampItemList()
    values = _values(shown, renderer.inputBand())
    if len(classes) < 2 or not len(values):
        return ""
    lowest, highest = np.searchsorted([each.value for each in classes[:-1]], [values.min(), values.max()])
    return str(classes[lowest].label) if lowest == highest else ""


def _values(raster: Any, band: int) -> np.ndarray:
    columns, rows = min(raster.width(), _MOST_CELLS_ACROSS), min(raster.height(), _MOST_CELLS_ACROSS)
    block = raster.dataProvider().block(band, raster.extent(), columns, rows)
    block.convert(core.Qgis.DataType.Float64)
    values = np.frombuffer(bytes(block.data()), float)
    return values[np.isfinite(values) & (values != block.noDataValue())]
