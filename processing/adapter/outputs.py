"""Tables and rasters, written where Processing says, with their styles."""

from __future__ import annotations

from pathlib import Path
from typing import Any

from qgis import core
from qgis.PyQt.QtCore import QMetaType

from ...core.captions import printed_warnings, with_phrases
from ...core.errors import InputError
from ...core.formats.files import escape_formula, write_text
from ...core.formats.rasters import write_raster
from ...core.jobs.common.origin import credit
from ...core.jobs.common.written_files import WrittenFile
from ...core.language import is_right_to_left, tr, translated
from ...core.options.declaration import Option
from ...core.options.shared import DEM, NAME_FIELD, REGION, RUN_NAME
from ...core.phrases import joined, phrase
from ...core.results import Raster, Table
from ...core.running.recording import without_password
from .. import styles
from .layer_tree import load_in_group

_FIELD_TYPES = {"integer": QMetaType.Type.LongLong, "real": QMetaType.Type.Double, "text": QMetaType.Type.QString}


def write_layer(call: Any, option: Option, output: Table | Raster, *, run_id: int | None) -> None:
    """Write an output of a `ToolboxCall`, and have it loaded with its title and style, in its place in the stack."""
    style = _finished_style(call, {"title": phrase(option.label), **output.style}, run_id) if output.style else {}
    if isinstance(output, Table):
        _write_table(call, option, output, style)
    else:
        style |= {"bands": output.bands}
        _write_raster(call, option, output, style)

    place = call.written[option.name]
    if call.context.willLoadLayerOnCompletion(place):
        details = call.context.layerToLoadOnCompletionDetails(place)
        _load_with_run(call, option, details, style, run_id)
        if details.name in (tr(option.label), option.name.capitalize()):  # the second is a workflow's
            details.name = _layer_name(style.get("title", phrase(option.label)), run_id)


def show_grid(call: Any, option: Option, file: WrittenFile, *, run_id: int | None) -> None:
    """Style a NetCDF grid that a job wrote, and have it loaded, which Processing does not do for a file by itself."""
    source = f'NETCDF:"{file.path.absolute()}":{file.variable}'
    style = _finished_style(call, {"warnings": printed_warnings(call.notes), **file.style}, run_id)
    name = _layer_name(style["title"], run_id)
    if project := call.context.project():
        details = core.QgsProcessingContext.LayerDetails(
            name, project, option.name, core.QgsProcessingUtils.LayerHint.Raster
        )
        details.forceName = True
        call.context.addLayerToLoadOnCompletion(source, details)
        _load_with_run(call, option, call.context.layerToLoadOnCompletionDetails(source), style, run_id)

    # QGIS looks for no .qml beside a variable of a NetCDF file, so the styled layer is saved as a layer definition.
    layer = _styled_raster(source, name, style)
    definition_path = file.path.with_suffix(".qlr")
    relative_paths = core.QgsReadWriteContext()
    relative_paths.setPathResolver(core.QgsPathResolver(str(definition_path.absolute())))
    write_text(definition_path, core.QgsLayerDefinition.exportLayerDefinitionLayers([layer], relative_paths).toString())


def _layer_name(title: str, run_id: int | None) -> str:
    """In a language that is written from the right, the group alone has the run's number."""
    return translated(title) if is_right_to_left() else styles.layer_name(translated(title), run_id)


def _load_with_run(call: Any, option: Option, details: Any, style: dict[str, Any], run_id: int | None) -> None:
    region = call.layer(REGION) if call.takes(REGION) and call.given(REGION) else None
    region_id = "" if region is None else region.id()
    load_in_group(details, option.name, group=_group_name(call, run_id), style=style, region_id=region_id)


def _group_name(call: Any, run_id: int | None) -> str:
    """The run's own name or else its algorithm's, with its number. A run that was not recorded has its time."""
    name = (call.value(RUN_NAME) if call.takes(RUN_NAME) else "") or phrase(call.algorithm.title)
    if run_id is None:
        return translated(joined([name, f"{call.started:%H:%M:%S}"]))
    return translated(phrase("{name}, run {number}", name=name, number=run_id))


def _finished_style(call: Any, style: dict[str, Any], run_id: int | None) -> dict[str, Any]:
    """With the method and the run for a printed map to state, and the DEM and districts for it to draw."""
    method = call.algorithm.parameters.get("METHOD")
    finished = {"credit": credit(call.algorithm.title, method and call.value(method), run_id), **with_phrases(style)}
    if call.takes(DEM) and call.given(DEM):
        finished["dem"] = without_password(call.source_text(DEM))
    if call.takes(REGION) and call.given(REGION):
        name_field = call.value(NAME_FIELD) if call.takes(NAME_FIELD) else None
        finished["districts"] = {"source": without_password(call.source_text(REGION)), "name_field": name_field}
    return finished


def _write_raster(call: Any, option: Option, raster: Raster, style: dict[str, Any]) -> None:
    path = str(call.read("OutputLayer", option))
    write_raster(raster, path)
    call.written[option.name] = path
    layer = _styled_raster(path, option.name, style)
    layer.saveNamedStyle(str(Path(path).with_suffix(".qml")))


def _styled_raster(source: str, name: str, style: dict[str, Any]) -> Any:
    layer_options = core.QgsRasterLayer.LayerOptions(loadDefaultStyle=False)
    layer_options.skipCrsValidation = True
    layer = core.QgsRasterLayer(source, name, "gdal", layer_options)
    styles.apply(layer, style)
    return layer


def _open_sink(call: Any, option: Option, table: Table, fields: Any) -> tuple[Any, str]:
    geometry_type = getattr(core.Qgis.WkbType, table.geometry_type or "NoGeometry")
    crs = core.QgsCoordinateReferenceSystem()
    crs.createFromUserInput(table.crs)
    try:
        sink, destination = call.read("Sink", option, fields, geometry_type, crs)
    except core.QgsProcessingException as error:
        raise InputError(f"{option} cannot be written. {without_password(str(error))}") from None
    return sink, str(destination)


def _write_table(call: Any, option: Option, table: Table, style: dict[str, Any]) -> None:
    fields = core.QgsFields()
    for column, kind in table.column_types():
        fields.append(core.QgsField(column, _FIELD_TYPES[kind]))
    sink, destination = _open_sink(call, option, table, fields)
    call.written[option.name] = destination
    for_spreadsheet = destination.lower().endswith((".csv", ".tsv"))
    shapes = table.geometry
    for at, row in enumerate(table.rows()):
        if call.progress.cancelled():
            break
        feature = core.QgsFeature(fields)
        feature.setAttributes(
            [escape_formula(cell) if for_spreadsheet and isinstance(cell, str) else cell for cell in row]
        )
        if shapes is not None and shapes[at] is not None:
            geometry = core.QgsGeometry()
            geometry.fromWkb(shapes[at].wkb)
            feature.setGeometry(geometry)
        if not sink.addFeature(feature, core.QgsFeatureSink.Flag.FastInsert):
            raise InputError(f"{option} cannot be written: {sink.lastError()}. Choose another place or format.")
    sink.flushBuffer()
    del sink  # closes the file
    call.progress.check()
    if style:
        _save_style(call.context, destination, style)


def _save_style(context: Any, destination: str, style: dict[str, Any]) -> None:
    if layer := context.temporaryLayerStore().mapLayer(destination):
        styles.apply(layer, style)
        return
    path = Path(destination.split("|")[0])
    if not path.is_file():
        return
    layer_options = core.QgsVectorLayer.LayerOptions(loadDefaultStyle=False)
    layer_options.skipCrsValidation = True
    layer = core.QgsVectorLayer(destination, path.stem, "ogr", layer_options)
    if not (layer.isValid() and layer.isSpatial()):
        return
    styles.apply(layer, style)
    if path.suffix.lower() == ".gpkg":
        save = getattr(layer, "saveStyleToDatabaseV2", None) or layer.saveStyleToDatabase  # the first is from 3.44
        save("Isohyet", "", True, "")
    else:
        layer.saveNamedStyle(str(path.with_suffix(".qml")))
