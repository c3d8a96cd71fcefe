"""Layers written to vector files, with their styles. QGIS writes them into memory, where no write can fail unseen."""

from __future__ import annotations

from dataclasses import replace
from pathlib import Path
from typing import Any

from qgis import core
from qgis.PyQt import sip
from qgis.PyQt.QtXml import QDomDocument

from ...core.errors import not_none
from ...core.formats.drafts import together
from ...core.formats.files import write_text
from ...core.formats.memory_files import MemoryFile, memory_file
from ...core.formats.style_files import OWNER_ATTRIBUTE
from .. import styles
from .rows import Rows, refusal
from .sinks import Sink, plain_layer

_Writer = core.QgsVectorFileWriter
_Action = _Writer.ActionOnExistingFile


def write_file(sink: Sink, rows: Rows, style: dict[str, Any], context: Any) -> str:
    """Write a whole file, or a copy of it with the layer added or appended to. Returns the layer's source."""
    path = not_none(sink.path)
    with together() as drafts, memory_file(path) as file:
        action = _Action.CreateOrOverwriteFile
        if not sink.is_whole_file and drafts.latest(path).exists():
            file.load()
            action = _Action.CreateOrOverwriteLayer if sink.remapping is None else _Action.AppendToLayerNoNewFields
        write_in_memory(file, sink, rows, action=action, context=context)
        if style:
            save_style(file, sink, style, context)
        paths = file.save()
    if path not in paths and path.with_suffix(".dbf") in paths:  # a shapefile with no shapes
        sink = replace(sink, path=path.with_suffix(".dbf"))
    return sink.source


def write_in_memory(
    file: MemoryFile, sink: Sink, rows: Rows, *, context: Any, action: Any = _Action.CreateOrOverwriteFile
) -> None:
    """Write the layer with the options that Processing would use, and close the file."""
    options = _Writer.SaveVectorOptions()
    options.driverName = _Writer.driverForExtension(Path(file.name).suffix)
    options.datasourceOptions = _Writer.defaultDatasetOptions(options.driverName)
    options.layerOptions = _Writer.defaultLayerOptions(options.driverName)
    options.fileEncoding = sink.options["fileEncoding"]
    options.layerName = sink.table
    options.actionOnExistingFile = action
    writer = _Writer.create(file.name, rows.fields, rows.geometry_type, rows.crs, context.transformContext(), options)
    try:
        if writer.hasError() != _Writer.WriterError.NoError:
            raise refusal(sink.label, writer.errorMessage().replace(file.name, str(sink.path)))
        rows.add_to(writer, sink.label)
    finally:
        sip.delete(writer)  # closes the file, even while a traceback refers to it


def save_style(file: MemoryFile, sink: Sink, style: dict[str, Any], context: Any) -> None:
    """Into the file if it is a GeoPackage, and else beside the sink's."""
    path = not_none(sink.path)
    layer = plain_layer(f"{file.name}|layername={sink.table}" if sink.table else file.name, "ogr", context)
    if not (layer.isValid() and layer.isSpatial()):
        return
    styles.apply(layer, style)
    if path.suffix.lower() == ".gpkg":
        save = getattr(layer, "saveStyleToDatabaseV2", None) or layer.saveStyleToDatabase  # the first is from 3.44
        save("Isohyet", "", True, "")
    else:
        write_qml(layer, path)


def write_qml(layer: Any, path: Path) -> None:
    """Write a layer's style where QGIS looks for that of the file at `path`."""
    document = QDomDocument()
    layer.exportNamedStyle(document)
    document.documentElement().setAttribute(OWNER_ATTRIBUTE, path.name)
    write_text(path.with_suffix(".qml"), document.toString(2))
