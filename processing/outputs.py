"""A job's outcome, recorded in its store and written where the user asked."""

from __future__ import annotations

import re
from contextlib import suppress
from dataclasses import replace
from pathlib import Path
from typing import Any

from qgis import core
from qgis.PyQt.QtCore import QMetaType

from ..core.errors import Cancelled, InputError
from ..core.formats.files import escape_formula, write_text
from ..core.formats.rasters import write_raster
from ..core.jobs.recording import Origin, record, with_notes_in_report, with_store
from ..core.results import Document, Outcome, Raster, Table
from . import styles
from .call import Call, is_null

_FIELD_TYPES = {"integer": QMetaType.Type.LongLong, "real": QMetaType.Type.Double, "text": QMetaType.Type.QString}
_PASSWORD = re.compile(r"""\s*\b(ssl)?password=('(\\.|[^'\\])*'|\S*)|(?<=://)[^/\s]*@""", re.IGNORECASE)
_SHAPEFILE_PARTS = (".shx", ".dbf", ".prj", ".cpg")
_STACKING = {"RASTER": 1, "ERROR": 0, "BANDS": 2, "ISOHYETS": 3}


def _recorded_parameters(call: Call) -> dict[str, Any]:
    values = {}
    for definition in call.algorithm.parameterDefinitions():
        name = definition.name()
        value = call.parameters[name] if call.given(name) else definition.defaultValue()
        if definition.isDestination() or is_null(value):
            continue
        if definition.type() in ("source", "raster"):
            layer = call.layer(name) if definition.type() == "source" else call.read("RasterLayer", name)
            value = "" if layer is None else layer.name() if layer.providerType() == "memory" else layer.source()
        elif not isinstance(value, (str, int, float, bool, list)):
            value = definition.valueAsString(value, call.context)[0]
        values[name] = _PASSWORD.sub("", value) if isinstance(value, str) and name != "RUN_NAME" else value
    return values


def deliver(call: Call, outcome: Outcome, origin: Origin | None = None) -> dict[str, Any]:
    """Record the run if it has an origin, log its notes, and write the outputs that were asked for."""
    if origin is not None:
        call.progress.check()
        outcome = with_notes_in_report(outcome, origin)
        if call.read("Boolean", "SAVE_RUN"):
            run = (call.algorithm.name(), _recorded_parameters(call), call.text("RUN_NAME"))
            outcome = record(origin, *run, outcome, call.progress)
        outcome = with_store(outcome, origin.store)
    call.tell(outcome.notes)
    results = dict(outcome.numbers)
    try:
        _write_outputs(call, outcome, results)
    except Cancelled:
        for name in set(results) & set(outcome.outputs):
            _remove(results[name])
        if origin is not None and "RUN_ID" in results:
            origin.store.delete_run(results["RUN_ID"])
        raise
    call.feedback.setProgress(100)
    return results


def _remove(destination: str) -> None:
    """A file that this run wrote, with those that go with it. A layer inside a shared file is left."""
    path = Path(destination)
    if path.is_file():
        for suffix in (path.suffix, ".qml", *(_SHAPEFILE_PARTS if path.suffix.lower() == ".shp" else ())):
            with suppress(OSError):
                path.with_suffix(suffix).unlink()


def _credit(call: Call, numbers: dict[str, Any]) -> str:
    method = f" ({call.choice('METHOD')})" if call.algorithm.parameterDefinition("METHOD") else ""
    run = f", run {numbers['RUN_ID']}" if "RUN_ID" in numbers else ""
    return f"Data: {call.data}. " * bool(call.data) + f"Method: {call.algorithm.displayName()}{method}{run}."


def _write_outputs(call: Call, outcome: Outcome, results: dict[str, Any]) -> None:
    for name, output in outcome.outputs.items():
        if name not in call.wanted():  # an input may bear an output's name, as MODEL does
            continue
        definition = call.algorithm.parameterDefinition(name)
        call.progress.check()
        if isinstance(output, Document):
            results[name] = call.read("FileOutput", name)
            write_text(results[name], output.text)
            continue
        title = output.style.get("title", definition.description())
        caption = {"title": title, "credit": _credit(call, outcome.numbers)} if output.style else {}
        if isinstance(output, Table):
            _write_table(call, name, replace(output, style=output.style | caption), results)
        else:
            results[name] = _write_raster(
                call, name, replace(output, style=output.style | caption | {"bands": output.bands})
            )
        if call.context.willLoadLayerOnCompletion(results[name]):
            details = call.context.layerToLoadOnCompletionDetails(results[name])
            details.layerSortKey = _STACKING.get(name, 4)
            if details.name in (definition.description(), name.capitalize()):  # the second is a workflow's
                details.name = title + (f", run {results['RUN_ID']}" if "RUN_ID" in results else "")


def _write_raster(call: Call, name: str, raster: Raster) -> str:
    path = str(call.read("OutputLayer", name))
    write_raster(raster, path)
    options = core.QgsRasterLayer.LayerOptions(False)
    options.skipCrsValidation = True
    layer = core.QgsRasterLayer(path, name, "gdal", options)
    styles.apply(layer, raster.style)
    layer.saveNamedStyle(str(Path(path).with_suffix(".qml")))
    styles.on_loading(call.context, path, raster.style)
    return path


def _write_table(call: Call, name: str, table: Table, results: dict[str, Any]) -> None:
    fields = core.QgsFields()
    for column, kind in table.column_types():
        fields.append(core.QgsField(column, _FIELD_TYPES[kind]))
    shape = getattr(core.Qgis.WkbType, table.geometry_type or "NoGeometry")
    crs = core.QgsCoordinateReferenceSystem()
    crs.createFromUserInput(table.crs)
    try:
        sink, destination = call.read("Sink", name, fields, shape, crs)
    except core.QgsProcessingException as error:
        raise InputError(f"{name} cannot be written. {_PASSWORD.sub('', str(error))}") from None
    for_spreadsheet = destination.lower().endswith((".csv", ".tsv"))
    results[name] = destination = str(destination)
    for at, row in enumerate(table.rows()):
        if call.progress.cancelled():
            break
        feature = core.QgsFeature(fields)
        feature.setAttributes(
            [escape_formula(cell) if for_spreadsheet and isinstance(cell, str) else cell for cell in row]
        )
        if table.geometry is not None and table.geometry[at] is not None:
            geometry = core.QgsGeometry()
            geometry.fromWkb(table.geometry[at].wkb)
            feature.setGeometry(geometry)
        if not sink.addFeature(feature, core.QgsFeatureSink.Flag.FastInsert):
            raise InputError(f"{name} cannot be written: {sink.lastError()}. Choose another place or format.")
    sink.flushBuffer()
    del sink  # closes the file
    call.progress.check()
    if table.style:
        _save_style(call, destination, table.style)
        styles.on_loading(call.context, destination, table.style)


def _save_style(call: Call, destination: str, style: dict[str, Any]) -> None:
    if layer := call.context.temporaryLayerStore().mapLayer(destination):
        styles.apply(layer, style)
        return
    path = Path(destination.split("|")[0])
    if not path.is_file():
        return
    options = core.QgsVectorLayer.LayerOptions(False, False)
    options.skipCrsValidation = True
    layer = core.QgsVectorLayer(destination, path.stem, "ogr", options)
    if layer.isValid() and layer.isSpatial():
        styles.apply(layer, style)
        if path.suffix.lower() == ".gpkg":
            save = getattr(layer, "saveStyleToDatabaseV2", None) or layer.saveStyleToDatabase
            save("Isohyet", "", True, "")
        else:
            layer.saveNamedStyle(str(path.with_suffix(".qml")))
