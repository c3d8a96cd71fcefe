"""Checks on where the toolbox's outputs and their styles go, made before any work is done."""

from __future__ import annotations

from pathlib import Path
from typing import Any

from ...core.errors import FileInUse, InputError, OutputError
from ...core.formats.drafts import check_writable, real_path
from ...core.formats.style_files import other_owner
from ...core.messages import listing
from ...core.options.declaration import Option
from ...core.options.grids import GRID
from .file_tables import check_file, is_in_database_file
from .open_layers import is_replaced_by, layers_of_file, layers_of_sink
from .server_tables import check_table
from .sinks import Sink, plain_layer


def check_place(call: Any, option: Option) -> None:
    """Refuse an output of a `ToolboxCall` that could not be written where it is to go, or whose style could not."""
    if option.kind == "layer_output":
        _check_sink(call, option, call.sink(option))
    elif (path := call.output_file(option)) is not None:
        _check_whole_file(path, call.context)
        if option is GRID:
            check_writable(path.with_suffix(".qlr"))
        elif option.kind == "raster_output":
            _check_style_file(call, path)


def taken_style_files(call: Any) -> dict[Path, Path]:
    """The outputs that must not write a .qml, each with the dataset that has it: an earlier one, or another output."""
    given = [option for option in call.algorithm.parameters.values() if option.is_output and call.given(option)]
    vectors = [call.sink(each).path for each in given if each.kind == "layer_output" and each.geometry != "table"]
    rasters = [call.output_file(each) for each in given if each.kind == "raster_output"]
    owners: dict[Path, Path] = {}
    taken = {}
    for path in (*vectors, *rasters):  # rasters come last, since they hold their styles themselves too
        if path is None or path.suffix.lower() in (".gpkg", ".csv"):
            continue
        owner = other_owner(path) or owners.setdefault(real_path(path.with_suffix(".qml")), path)
        if real_path(owner) != real_path(path):
            taken[path] = owner
    return taken


def _check_style_file(call: Any, path: Path) -> None:
    if path not in call.without_style_file:
        check_writable(path.with_suffix(".qml"))


def _check_inputs_are_kept(call: Any, option: Option, sink: Sink) -> None:
    for other in call.algorithm.parameters.values():
        if other.is_output or not call.given(other):
            continue
        is_replaced = any(is_replaced_by(layer, sink) for layer in call.layers(other))
        if other.kind in ("file", "files") and sink.path is not None and sink.remapping is None:
            is_in_input = real_path(sink.path) in map(real_path, call.paths(other))
            is_replaced = is_in_input and (not sink.keeps_other_tables or _exists(sink, call.context))
        if is_replaced:
            raise InputError(
                f"{option} would overwrite {sink.table or sink.label}, which is also given as {other}. "
                "Give each its own file or table."
            )


def _exists(sink: Sink, context: Any) -> bool:
    return bool(plain_layer(sink.source, "ogr", context).isValid())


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
            _check_style_file(call, sink.path)
    elif sink.provider == "postgres" and sink.remapping is None:
        check_table(sink)
    _check_inputs_are_kept(call, option, sink)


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
