"""Options as QGIS's stock parameters. It runs when QGIS starts, so it must not import numpy."""

from __future__ import annotations

from typing import Any

from qgis import core

from ...core.language import tr
from ...core.options.declaration import Option

_Source = core.Qgis.ProcessingSourceType
_GEOMETRIES = {
    "point": _Source.VectorPoint,
    "line": _Source.VectorLine,
    "polygon": _Source.VectorPolygon,
    "table": _Source.Vector,
    "any": _Source.VectorAnyGeometry,
}
_TYPED_AS_TEXT = ("text", "integers", "numbers", "words", "titles")


def _number(option: Option, label: str) -> Any:
    types = core.Qgis.ProcessingNumberParameterType
    parameter = core.QgsProcessingParameterNumber(
        option.name,
        label,
        type=types.Integer if option.kind == "integer" else types.Double,
        defaultValue=option.default,
        optional=option.default is None and not option.required,
        minValue=0,
    )
    if option.limits:
        lowest, highest = option.limits
        parameter.setMinimum(lowest)
        parameter.setMaximum(highest)
    return parameter


def _input(option: Option, label: str) -> Any:
    name = option.name
    kind = option.kind
    optional = not option.required
    if kind in ("integer", "number"):
        return _number(option, label)
    if kind == "switch":
        return core.QgsProcessingParameterBoolean(name, label, option.default)
    if kind in _TYPED_AS_TEXT:
        return core.QgsProcessingParameterString(name, label, optional=optional)
    if kind in ("choice", "choices"):
        return core.QgsProcessingParameterEnum(
            name,
            label,
            list(option.choices),
            allowMultiple=option.is_list,
            defaultValue=option.default,
            optional=option.is_list,
            usesStaticStrings=True,
        )
    if kind == "crs":
        return core.QgsProcessingParameterCrs(name, label, optional=optional)
    if kind == "extent":
        return core.QgsProcessingParameterExtent(name, label, optional=optional)
    if kind == "field":
        return core.QgsProcessingParameterField(name, label, parentLayerParameterName=option.parent, optional=optional)
    if kind == "file":
        return core.QgsProcessingParameterFile(name, label, optional=optional, fileFilter=option.file_filter)
    if kind == "folder":
        folder = core.Qgis.ProcessingFileParameterBehavior.Folder
        return core.QgsProcessingParameterFile(name, label, folder, optional=optional)
    if kind == "store":
        return core.QgsProcessingParameterFile(name, label, extension="gpkg", optional=optional)
    if kind in ("files", "map_layers"):
        layer_type = _Source.File if kind == "files" else _Source.MapLayer
        return core.QgsProcessingParameterMultipleLayers(name, label, layer_type, optional=optional)
    if kind == "layer":
        return core.QgsProcessingParameterFeatureSource(name, label, [_GEOMETRIES[option.geometry]], optional=optional)
    if kind == "raster":
        return core.QgsProcessingParameterRasterLayer(name, label, optional=optional)
    return core.QgsProcessingParameterProviderConnection(name, label, "postgres", optional=optional)


def _destination(option: Option, label: str) -> Any:
    when = {"optional": not option.required, "createByDefault": option.ticked}
    if option.kind == "layer_output":
        return core.QgsProcessingParameterFeatureSink(option.name, label, _GEOMETRIES[option.geometry], **when)
    if option.kind == "raster_output":
        return core.QgsProcessingParameterRasterDestination(option.name, label, **when)
    parameter = core.QgsProcessingParameterFileDestination(option.name, label, option.file_filter, **when)
    if option.kind == "store_output":  # it is added to, not overwritten
        parameter.setMetadata({"widget_wrapper": {"dontconfirmoverwrite": True}})
    return parameter


def as_parameter(option: Option) -> Any:
    """The parameter of the dialog for an input or an output."""
    label = tr(option.label)
    parameter = _destination(option, label) if option.is_output else _input(option, label)
    parameter.setHelp(tr(option.help))
    if option.advanced:
        parameter.setFlags(parameter.flags() | core.Qgis.ProcessingParameterFlag.Advanced)
    return parameter


def as_returned(option: Option) -> Any:
    """The definition of something that is only returned."""
    if option.kind == "returned_layer":
        return core.QgsProcessingOutputVectorLayer(option.name, tr(option.label), _Source.VectorPoint)
    if option.kind == "returned_text":
        return core.QgsProcessingOutputString(option.name, tr(option.label))
    return core.QgsProcessingOutputNumber(option.name, tr(option.label))
