"""Checks on where outputs go, made before any work is done."""

from __future__ import annotations

import os
from contextlib import suppress
from pathlib import Path
from typing import Any

from qgis import core

from ..core.errors import InputError, StoreError
from ..core.messages import Caution
from ..core.store import open_store
from .call import Call

_INPUT_TYPES = ("source", "raster", "file", "multilayer")


def _output_path(call: Call, definition: Any) -> Path | None:
    """The file that an output replaces, with the ending that QGIS will give it."""
    value = call.plain(definition.name())
    text = os.fspath(value) if isinstance(value, (str, os.PathLike)) else ""
    if (
        text in ("", "TEMPORARY_OUTPUT")
        or text.startswith(("memory:", "ogr:", "postgis:", "postgres:"))
        or "://" in text
    ):
        return None
    if not Path(text).suffix and definition.type() == "sink":
        text += f".{call.context.preferredVectorFormat()}"
    return Path(os.path.realpath(text))


def _input_paths(call: Call) -> dict[Path, str]:
    paths = {}
    for definition in call.algorithm.parameterDefinitions():
        if definition.type() in _INPUT_TYPES and call.given(name := definition.name()):
            layer = (
                call.layer(name)
                if definition.type() == "source"
                else call.read("RasterLayer", name)
                if definition.type() == "raster"
                else None
            )
            for text in [layer.source().split("|")[0]] if layer else call.files(name):
                paths[Path(os.path.realpath(text))] = name
    return paths


def check_destinations(call: Call) -> None:
    """An output must not replace a store, an input or another output, and must be of the kind that its name says."""
    taken, styled = _input_paths(call), dict[Path, str]()
    definitions = sorted(call.algorithm.destinationParameterDefinitions(), key=lambda each: each.name() != "STORE")
    for definition in definitions:
        name, kind = definition.name(), definition.type()
        if not call.given(name) or (path := _output_path(call, definition)) is None:
            continue
        suffix = path.suffix.lower()
        if name != "STORE":
            if suffix == ".gpkg" and path.is_file():
                with suppress(StoreError):
                    if open_store(path).settings():
                        raise InputError(f"{name} would overwrite the store {path}. Choose another file.")
            if path in taken:
                raise InputError(
                    f"{name} would overwrite {path}, which is also given as {taken[path]}. Give each its own file."
                )
            if kind == "rasterDestination" and suffix not in ("", ".tif", ".tiff"):
                raise InputError(f"{name} is written as a GeoTIFF. Give it a name that ends in .tif.")
            if kind == "fileDestination" and suffix in (".gpkg", ".shp", ".xlsx", ".tif"):
                raise InputError(f"{name} is a text file, so its name cannot end in {suffix}. Choose another ending.")
            if kind == "sink" and (suffix == ".dxf" or not core.QgsVectorFileWriter.driverForExtension(suffix)):
                raise InputError(
                    f"{name} cannot be written with its fields as {suffix}. End its name in .gpkg, .shp or .csv."
                )
            try:
                path.parent.mkdir(parents=True, exist_ok=True)
            except OSError as error:
                raise InputError(
                    f"{name} cannot be written in {path.parent}: {error.strerror}. Choose another folder."
                ) from error
        taken[path] = name
        beside = kind in ("sink", "rasterDestination") and suffix not in (".gpkg", ".csv")
        if beside and (other := styled.setdefault(path.with_suffix(".qml"), name)) != name:
            text = f"{other} and {name} both keep their style in {path.stem}.qml, so one will open unstyled."
            call.tell([Caution(f"{text} Give them different names.")])
