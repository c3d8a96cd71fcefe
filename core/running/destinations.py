"""Checks on where outputs go, made before any work is done."""

from __future__ import annotations

import os
import re
from contextlib import suppress
from pathlib import Path

from ..errors import InputError, StoreError
from ..formats.drafts import sidecars
from ..jobs.common.files import can_name_csv
from ..options.declaration import Option
from ..options.drought import PDF
from ..options.grids import GRID
from ..options.shared import CSV_FILES
from ..store import open_store
from .call import Call

_INPUT_KINDS = ("file", "files", "folder", "store", "layer", "raster", "map_layers")
_PART_OF_FILE = re.compile(r'(GPKG|NETCDF):"?(?P<file>.+?)"?:[^:]+')  # as GDAL names a raster in a file of several
_NOT_TEXT = (".gpkg", ".shp", ".xlsx", ".tif")


def check_destinations(call: Call) -> None:
    """An output must not replace a store, an input or another output.

    It must be of the kind that its name says, and in a place where it can be written.
    """
    given = [option for option in call.algorithm.parameters.values() if call.given(option)]
    taken = {path: option for option in given if option.kind in _INPUT_KINDS for path in _files_read(call, option)}
    # A store is added to, never replaced, so it only has to keep the others out.
    outputs = sorted((option for option in given if option.is_output), key=lambda each: each.kind != "store_output")
    for option in outputs:
        path = call.output_file(option)
        if path is None:
            continue
        path = path.resolve()
        if option.kind != "store_output":
            _check_not_a_store(option, path)
            for part in (path, *sidecars(path)):
                if part in taken:
                    raise InputError(
                        f"{option} would overwrite {part}, which is also given as {taken[part]}. "
                        "Give each its own file."
                    )
            _check_ending(call, option, path)
        taken[path] = option
    for option in outputs:
        if option.kind != "store_output":
            call.check_place(option)


def _files_read(call: Call, option: Option) -> list[Path]:
    """With their parts, such as a shapefile's .dbf."""
    files = []
    for path in call.paths(option):
        found = _PART_OF_FILE.fullmatch(str(path))
        files.append(Path(found["file"]) if found else path)
    return [part.resolve() for file in files for part in (file, *sidecars(file))]


def _check_not_a_store(option: Option, path: Path) -> None:
    if path.suffix.lower() == ".gpkg" and os.path.isfile(path):
        with suppress(StoreError):
            if open_store(path).settings():
                raise InputError(f"{option} would overwrite the store {path}. Choose another file.")


def _check_ending(call: Call, option: Option, path: Path) -> None:
    ending = path.suffix.lower()
    if option.kind == "raster_output" and ending not in ("", ".tif", ".tiff"):
        raise InputError(f"{option} is written as a GeoTIFF. Give it a name that ends in .tif.")
    if option is GRID and ending not in ("", ".nc"):
        raise InputError(f"{option} is written as NetCDF. Give it a name that ends in .nc.")
    if option is PDF and ending not in ("", ".pdf"):
        raise InputError(f"{option} is written as a PDF. Give it a name that ends in .pdf.")
    if option.file_filter == CSV_FILES and not can_name_csv(path):
        raise InputError(f"{option} is written as CSV. Give it a name that ends in .csv or .csv.gz.")
    if option.kind == "file_output" and ending in _NOT_TEXT:
        raise InputError(f"{option} is a text file, so its name cannot end in {ending}. Choose another ending.")
    if option.kind == "layer_output" and not call.can_write_layer(option, ending):
        usual = ".gpkg or .csv" if option.geometry == "table" else ".gpkg, .shp or .csv"
        raise InputError(f"{option} cannot be written with its fields as {ending}. End its name in {usual}.")
