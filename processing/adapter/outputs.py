"""Tables and rasters, written where Processing says, with their styles."""

from __future__ import annotations

from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import replace
from functools import partial
from pathlib import Path
from typing import Any, Callable

from qgis import core
from qgis.PyQt import sip

from ...core.captions import printed_warnings
from ...core.formats.drafts import together
from ...core.formats.files import write_text
from ...core.formats.rasters import write_raster
from ...core.jobs.common.written_files import WrittenFile
from ...core.language import is_right_to_left, tr, translated
from ...core.options.declaration import Option
from ...core.options.shared import DEM, NAME_FIELD, REGION, RUN_NAME
from ...core.phrases import joined, phrase
from ...core.results import Outcome, Raster, Table
from ...core.running.recording import without_password
from .. import styles
from .file_tables import FileTables, is_in_database_file
from .layer_files import write_file, write_qml
from .layer_tree import load_in_group
from .open_layers import layers_of_file, layers_of_sink, show_anew, show_grid_anew
from .rows import Rows
from .server_tables import ServerTables
from .sinks import Sink

_Hint = core.QgsProcessingUtils.LayerHint


class Outputs:
    """The layers of a `ToolboxCall`. None is loaded, and no open one is touched, until `finish`."""

    def __init__(self, call: Any) -> None:
        self._call = call
        self._file_tables = FileTables()
        self._server_tables = ServerTables()
        self._to_finish: list[Callable[[], None]] = []
        self._to_show: list[Callable[[Any], None]] = []  # on the main thread, with its context

    def write(self, option: Option, output: Table | Raster, outcome: Outcome) -> str:
        """Write an output with its style, and return its source."""
        call = self._call
        run_id = outcome.numbers.get("RUN_ID")
        style = _finished_style(call, {"title": phrase(option.label), **output.style}, run_id) if output.style else {}
        name = _layer_name(style.get("title", phrase(option.label)), run_id)
        if isinstance(output, Table):
            sink = call.sink(option)
            if sink.remapping is not None:
                style = {}  # the layer has its own fields, and other runs' features
            source = self._write_table(sink, output, style)
            self._to_show.append(lambda context: show_anew(layers_of_sink(sink, context), style, name))
        else:
            style |= {"bands": output.bands}
            source = call.raster_path(option)
            _write_raster(output, Path(source), style, with_qml=call.output_file(option) not in call.without_style_file)
            self._to_show.append(lambda context: show_anew(layers_of_file(Path(source), context), style, name))

        definition = call.parameters.get(option.name)
        if isinstance(definition, core.QgsProcessingOutputLayerDefinition) and definition.destinationProject:
            given_name = definition.destinationName
            is_usual = given_name in ("", tr(option.label), option.name.capitalize())  # the last is a workflow's
            hint = _Hint.Vector if isinstance(output, Table) else _Hint.Raster
            details = core.QgsProcessingContext.LayerDetails(
                name if is_usual else given_name, definition.destinationProject, option.name, hint
            )
            self._to_finish.append(lambda: _load_with_run(call, option, source, details, style, run_id))
        return source

    def _write_table(self, sink: Sink, table: Table, style: dict[str, Any]) -> str:
        context = self._call.context
        for_spreadsheet = sink.path is not None and sink.path.suffix.lower() in (".csv", ".tsv")
        rows = Rows.of(table, self._call.progress, for_spreadsheet=for_spreadsheet)
        if sink.remapping is not None:
            rows = rows.remapped(sink.remapping, sink.layer_to_append_to(context), context)
        if sink.provider == "memory":
            return _write_scratch_layer(sink, rows, style, context)
        if is_in_database_file(sink):
            return self._file_tables.write(sink, rows, style, context)
        if sink.path is not None:
            return write_file(sink, rows, {} if sink.path in self._call.without_style_file else style, context)
        return self._server_tables.write(sink, rows, context)

    def show_grid(self, option: Option, file: WrittenFile, outcome: Outcome) -> None:
        """Style a NetCDF grid that a job wrote, and have it loaded, which Processing does not do for a file."""
        call = self._call
        run_id = outcome.numbers.get("RUN_ID")
        style = _finished_style(
            call, {"warnings": printed_warnings([*call.notes, *outcome.notes]), **file.style}, run_id
        )
        name = _layer_name(style["title"], run_id)
        _write_definition(file, name, style)

        source = _grid_source(file.path, file.variable)
        self._to_show.append(partial(show_grid_anew, file.path, source, style, name))
        if project := call.context.project():
            details = core.QgsProcessingContext.LayerDetails(name, project, option.name, _Hint.Raster)
            details.forceName = True
            self._to_finish.append(lambda: _load_with_run(call, option, source, details, style, run_id))

    def finish(self) -> None:
        """Have the layers loaded, now that they are in place, with their titles and styles, in their group."""
        for load in self._to_finish:
            load()
        self._call.afterwards += self._to_show


def _layer_name(title: str, run_id: int | None) -> str:
    """In a language that is written from the right, the group alone has the run's number."""
    return translated(title) if is_right_to_left() else styles.layer_name(translated(title), run_id)


def _load_with_run(
    call: Any, option: Option, source: str, details: Any, style: dict[str, Any], run_id: int | None
) -> None:
    call.context.addLayerToLoadOnCompletion(source, details)
    details = call.context.layerToLoadOnCompletionDetails(source)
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
    finished: dict[str, Any] = call.credited(style, run_id)
    if call.takes(DEM) and call.given(DEM):
        finished["dem"] = without_password(call.source_text(DEM))
    if call.takes(REGION) and call.given(REGION):
        name_field = call.value(NAME_FIELD) if call.takes(NAME_FIELD) else None
        finished["districts"] = {"source": without_password(call.source_text(REGION)), "name_field": name_field}
    return finished


def _write_scratch_layer(sink: Sink, rows: Rows, style: dict[str, Any], context: Any) -> str:
    opened, layer_id = core.QgsProcessingUtils.createFeatureSink(
        sink.text, context, rows.fields, rows.geometry_type, rows.crs
    )
    rows.add_to(opened, sink.label)
    if style:
        styles.apply(context.temporaryLayerStore().mapLayer(layer_id), style)
    return str(layer_id)


def _write_raster(raster: Raster, path: Path, style: dict[str, Any], *, with_qml: bool) -> None:
    with together() as drafts:
        write_raster(replace(raster, style=style), path)
        if with_qml:
            with _styled_raster(str(drafts.latest(path)), path.stem, style) as layer:
                write_qml(layer, path)


def _grid_source(path: Path, variable: str) -> str:
    return f'NETCDF:"{path.absolute()}":{variable}'


def _write_definition(file: WrittenFile, name: str, style: dict[str, Any]) -> None:
    """QGIS looks for no .qml beside a variable of a NetCDF file, so the styled layer is saved as a layer definition."""
    with together() as drafts:
        draft = drafts.latest(file.path)
        relative_paths = core.QgsReadWriteContext()
        relative_paths.setPathResolver(core.QgsPathResolver(str(draft.with_suffix(".qlr").absolute())))
        with _styled_raster(_grid_source(draft, file.variable), name, style) as layer:
            definition = core.QgsLayerDefinition.exportLayerDefinitionLayers([layer], relative_paths)
        write_text(file.path.with_suffix(".qlr"), definition.toString())


@contextmanager
def _styled_raster(source: str, name: str, style: dict[str, Any]) -> Iterator[Any]:
    """It is closed at the end, since Windows could not move or remove its file."""
    layer_options = core.QgsRasterLayer.LayerOptions(loadDefaultStyle=False)
    layer_options.skipCrsValidation = True
    layer = core.QgsRasterLayer(source, name, "gdal", layer_options)
    try:
        styles.apply(layer, style)
        yield layer
    finally:
        sip.delete(layer)
