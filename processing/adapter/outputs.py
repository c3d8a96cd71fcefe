"""Tables and rasters, written where Processing says, with their styles."""

from __future__ import annotations

from pathlib import Path
from typing import Any

from qgis import core
from qgis.PyQt.QtCore import QMetaType

from ...core.errors import InputError
from ...core.formats.files import escape_formula, write_text
from ...core.formats.rasters import write_raster
from ...core.jobs.common.period import Period, years_spanned
from ...core.jobs.common.written_files import WrittenFile
from ...core.language import tr
from ...core.messages import counted
from ...core.options.declaration import Option
from ...core.results import Raster, Table
from ...core.running.arguments import group
from ...core.running.call import Call
from ...core.running.recording import without_password
from ...core.running.stores import synthetic_description
from .. import styles

_FIELD_TYPES = {"integer": QMetaType.Type.LongLong, "real": QMetaType.Type.Double, "text": QMetaType.Type.QString}
_FROM_THE_BOTTOM = ("GRID", "ERROR", "RASTER", "BANDS", "ISOHYETS")  # any other layer lies over these


def write_layer(call: Any, option: Option, output: Table | Raster, *, run_id: int | None) -> None:
    """Write an output of a `ToolboxCall`, and have it loaded with its title and style, in its place in the stack."""
    label = tr(option.label)
    title = output.style.get("title", label)
    style = dict(output.style)
    if style:
        style |= {"title": title, "credit": _credit(call, run_id)}
    if isinstance(output, Table):
        _write_table(call, option, output, style)
    else:
        _write_raster(call, option, output, style | {"bands": output.bands})

    place = call.written[option.name]
    if call.context.willLoadLayerOnCompletion(place):
        details = call.context.layerToLoadOnCompletionDetails(place)
        details.layerSortKey = [*_FROM_THE_BOTTOM, option.name].index(option.name)
        if details.name in (label, option.name.capitalize()):  # the second is a workflow's
            details.name = styles.layer_name(title, run_id)


def show_grid(call: Any, option: Option, file: WrittenFile, *, run_id: int | None) -> None:
    """Style a NetCDF grid that a job wrote, and have it loaded, which Processing does not do for a file by itself."""
    source = f'NETCDF:"{file.path.absolute()}":{file.variable}'
    style = file.style | {"credit": _credit(call, run_id)}
    name = styles.layer_name(style["title"], run_id)
    if project := call.context.project():
        details = core.QgsProcessingContext.LayerDetails(
            name, project, option.name, core.QgsProcessingUtils.LayerHint.Raster
        )
        details.forceName = True
        details.layerSortKey = _FROM_THE_BOTTOM.index(option.name)
        call.context.addLayerToLoadOnCompletion(source, details)
    styles.on_loading(call.context, source, style)

    # QGIS looks for no .qml beside a variable of a NetCDF file, so the styled layer is saved as a layer definition.
    layer = _styled_raster(source, name, style)
    definition_path = file.path.with_suffix(".qlr")
    relative_paths = core.QgsReadWriteContext()
    relative_paths.setPathResolver(core.QgsPathResolver(str(definition_path.absolute())))
    write_text(definition_path, core.QgsLayerDefinition.exportLayerDefinitionLayers([layer], relative_paths).toString())


def _data_line(call: Call) -> str:
    """The records that the run rests on, such as "12 gauges, 1981 to 2020 (calendar years)"."""
    if call.network is None:
        return ""
    period = group(call, Period)
    rule = period.rule(call.network)
    line = counted(len(call.network.stations), "gauge")
    if span := years_spanned(call.network, rule):
        first_year, last_year = span
        first_year = max(first_year, period.first_year or first_year)
        last_year = min(last_year, period.last_year or last_year)
        years = first_year if first_year == last_year else f"{first_year} to {last_year}"
        line += f", {years} ({rule})"
    return f"synthetic rain at {line}" if synthetic_description(call) else line


def _credit(call: Call, run_id: int | None) -> str:
    """The line on data and method under a printed map."""
    method = tr(call.algorithm.title)
    if choice := call.algorithm.parameters.get("METHOD"):
        method += f" ({call.value(choice)})"
    if run_id is not None:
        method += f", run {run_id}"
    data = _data_line(call)
    return f"Data: {data}. Method: {method}." if data else f"Method: {method}."


def _write_raster(call: Any, option: Option, raster: Raster, style: dict[str, Any]) -> None:
    path = str(call.read("OutputLayer", option))
    write_raster(raster, path)
    call.written[option.name] = path
    layer = _styled_raster(path, option.name, style)
    layer.saveNamedStyle(str(Path(path).with_suffix(".qml")))
    styles.on_loading(call.context, path, style)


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
        styles.on_loading(call.context, destination, style)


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
