"""Checks on where the toolbox's outputs and their styles go, made before any work is done."""

from __future__ import annotations

from pathlib import Path
from typing import Any

from ...core.errors import FileInUse, InputError, OutputError
from ...core.formats.drafts import check_writable
from ...core.messages import listing
from ...core.options.declaration import Option
from ...core.options.grids import GRID
from .file_tables import check_file, is_in_database_file
from .open_layers import layers_of_file, layers_of_sink
from .server_tables import check_table
from .sinks import Sink


def check_place(call: Any, option: Option) -> None:
    """Refuse an output of a `ToolboxCall` that could not be written where it is to go, or whose style could not."""
    if option.kind == "layer_output":
        _check_sink(call, option, call.sink(option))
    elif (path := call.output_file(option)) is not None:
        _check_whole_file(path, call.context)
        if option.kind == "raster_output" or option is GRID:
            check_writable(path.with_suffix(".qlr" if option is GRID else ".qml"))


def _check_sink(call: Any, option: Option, sink: Sink) -> None:
    for other in call.algorithm.parameters.values():
        is_another_layer = other is not option and other.kind == option.kind and call.given(other)
        if is_another_layer and sink.clashes_with(call.sink(other)):
            raise InputError(f"{other} would overwrite {option}. Give each its own file or table.")
    if edited := [layer.name() for layer in layers_of_sink(sink, call.context) if layer.isEditable()]:
        raise OutputError(f"{sink.label} is being edited, as {listing(edited)}. Save or discard the edits first.")
    if sink.remapping is not None:
        sink.layer_to_append_to(call.context)

    if is_in_database_file(sink):
        check_file(sink)
    elif sink.path is not None:
        ending = sink.path.suffix.lower()
        if not call.can_write_layer(option, ending):
            raise InputError(f"{option} cannot be written with its fields as {ending}. End its name in .gpkg.")
        _check_whole_file(sink.path, call.context)
        if ending != ".gpkg" and option.geometry != "table":
            check_writable(sink.path.with_suffix(".qml"))
    elif sink.provider == "postgres" and sink.remapping is None:
        check_table(sink)


def _check_whole_file(path: Path, context: Any) -> None:
    try:
        check_writable(path)
    except FileInUse as error:
        if names := [layer.name() for layer in layers_of_file(path, context)]:
            raise FileInUse(
                f"{path} cannot be replaced while QGIS has it open, as {listing(names)}. Remove that layer from the "
                "project, or choose another name."
            ) from error
        raise
