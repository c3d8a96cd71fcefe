"""Short ways to declare QGIS's stock parameters."""

from __future__ import annotations

from collections.abc import Sequence
from typing import Any

from qgis import core

from .algorithm import tr

_Type = core.Qgis.ProcessingSourceType
POINTS, POLYGONS, TABLE = _Type.VectorPoint, _Type.VectorPolygon, _Type.Vector
LINES, ANY_GEOMETRY = _Type.VectorLine, _Type.VectorAnyGeometry


def helped(parameter: Any, text: str) -> Any:
    parameter.setHelp(tr(text))
    return parameter


def advanced(*parameters: Any) -> tuple[Any, ...]:
    for parameter in parameters:
        parameter.setFlags(parameter.flags() | core.Qgis.ProcessingParameterFlag.Advanced)
    return parameters


def choice(name: str, label: str, options: Sequence[str], text: str) -> Any:
    """The first option is the default."""
    return helped(core.QgsProcessingParameterEnum(name, tr(label), list(options), False, options[0], False, True), text)


def integer(
    name: str, label: str, text: str, default: int | None, lowest: int, highest: int, required: bool = False
) -> Any:
    kind, optional = core.Qgis.ProcessingNumberParameterType.Integer, default is None and not required
    return helped(core.QgsProcessingParameterNumber(name, tr(label), kind, default, optional, lowest, highest), text)


def number(name: str, label: str, text: str, default: float | None = None) -> Any:
    kind = core.Qgis.ProcessingNumberParameterType.Double
    return helped(core.QgsProcessingParameterNumber(name, tr(label), kind, default, default is None, 0), text)


def string(name: str, label: str, text: str) -> Any:
    return helped(core.QgsProcessingParameterString(name, tr(label), optional=True), text)


def switch(name: str, label: str, text: str, default: bool) -> Any:
    return helped(core.QgsProcessingParameterBoolean(name, tr(label), default), text)


def source(name: str, label: str, text: str, types: Sequence[Any], optional: bool = False) -> Any:
    return helped(core.QgsProcessingParameterFeatureSource(name, tr(label), list(types), optional=optional), text)


def field(name: str, label: str, text: str, parent: str, optional: bool = True) -> Any:
    return helped(core.QgsProcessingParameterField(name, tr(label), None, parent, optional=optional), text)


def sink(name: str, label: str, text: str, kind: Any, optional: bool = True, by_default: bool = True) -> Any:
    return helped(core.QgsProcessingParameterFeatureSink(name, tr(label), kind, None, optional, by_default), text)


def raster(name: str, label: str, text: str, optional: bool = True, by_default: bool = True) -> Any:
    return helped(core.QgsProcessingParameterRasterDestination(name, tr(label), None, optional, by_default), text)


def file(name: str, label: str, text: str, kinds: str, optional: bool = True, by_default: bool = True) -> Any:
    return helped(core.QgsProcessingParameterFileDestination(name, tr(label), kinds, None, optional, by_default), text)


def figure(name: str, label: str) -> Any:
    return core.QgsProcessingOutputNumber(name, tr(label))
