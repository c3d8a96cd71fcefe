"""Layers that are open in QGIS while a run writes over their files or tables."""

from __future__ import annotations

import os
import re
import sqlite3
from contextlib import closing, suppress
from pathlib import Path
from typing import Any

from qgis import core

from ...core.direction import without_marks
from ...core.formats.drafts import real_path
from ...core.language import speaking, translated
from .. import styles
from .server_tables import is_same_table
from .sinks import Sink

_NETCDF_VARIABLE = re.compile(r'NETCDF:"(?P<path>.+)":\w+')


def layers_of_file(path: Path, context: Any) -> list[Any]:
    """The open layers that read this file."""
    return [layer for layer in _open_layers(context) if file_of(layer) == real_path(path)]


def layers_of_sink(sink: Sink, context: Any) -> list[Any]:
    """The open layers whose features this sink replaces or adds to."""
    if sink.path is not None:
        layers = layers_of_file(sink.path, context)
        return [layer for layer in layers if not sink.table or _table_of(layer).lower() == sink.table.lower()]
    of_provider = [layer for layer in _open_layers(context) if layer.providerType() == sink.provider != "memory"]
    return [layer for layer in of_provider if _address(layer.source()) == _address(sink.uri)]


def is_replaced_by(layer: Any, sink: Sink) -> bool:
    """Whether writing this sink would take away a layer's data."""
    if sink.remapping is not None or sink.provider == "memory":
        return False
    if sink.path is not None:
        if file_of(layer) != real_path(sink.path):
            return False
        return not sink.keeps_other_tables or _table_of(layer).lower() in ("", sink.table.lower())
    if sink.provider == "postgres":
        return layer.providerType() == "postgres" and is_same_table(layer.source(), sink)
    return layer.providerType() == sink.provider and _address(layer.source()) == _address(sink.uri)


def show_anew(layers: list[Any], style: dict[str, Any], name: str) -> None:
    """Have layers read their new data. This needs the main thread.

    One that Isohyet styled takes the new `style` and `name`, since the old ones speak of the earlier run.
    """
    for layer in layers:
        layer.reload()  # lets go of the earlier file, which the next line could otherwise be given again
        layer.setDataSource(layer.source(), layer.name(), layer.providerType())
        _restyle(layer, style, name)


def show_grid_anew(path: Path, source: str, style: dict[str, Any], name: str, context: Any) -> None:
    """Likewise for the layers of a NetCDF file. The style and the name are for those whose `source` this is."""
    layers = layers_of_file(path, context)
    sources = [(layer.source(), layer.providerType()) for layer in layers]
    for layer in layers:  # GDAL goes on reading the earlier file for as long as any layer has it open
        layer.setDataSource("", layer.name(), layer.providerType())
    for layer, (own_source, provider) in zip(layers, sources):
        layer.setDataSource(own_source, layer.name(), provider)
        _restyle(layer, style if own_source == source else {}, name)


def _restyle(layer: Any, style: dict[str, Any], name: str) -> None:
    if style and layer.isValid() and (earlier := styles.described(layer)):
        if _has_name_of(layer, earlier):
            layer.setName(name)
        styles.apply(layer, style)
    layer.triggerRepaint()


def _has_name_of(layer: Any, style: Any) -> bool:
    """Whether a layer still has the name that it was loaded with, and not one of the user's."""
    with speaking(styles.language_of(layer)):
        title = translated(styles.worded(layer).get("title", ""))
    return styles.name_without_run(layer) in (without_marks(title), style.get("title"))


def _open_layers(context: Any) -> list[Any]:
    holders = [holder for holder in (context.temporaryLayerStore(), context.project()) if holder is not None]
    return [layer for holder in holders for layer in holder.mapLayers().values()]


def _parts(layer: Any) -> dict[str, Any]:
    return dict(core.QgsProviderRegistry.instance().decodeUri(layer.providerType(), layer.source()))


def file_of(layer: Any) -> Path | None:
    """The file that a layer reads, with links followed."""
    variable = _NETCDF_VARIABLE.fullmatch(layer.source())
    name = variable["path"] if variable else _parts(layer).get("path")
    return real_path(Path(name)) if name and os.path.exists(name) else None


def _table_of(layer: Any) -> str:
    """A source that names no table has the file's first, or the one of its number."""
    parts = _parts(layer)
    if parts.get("layerName") or layer.providerType() not in ("ogr", "gdal"):
        return str(parts.get("layerName") or "")
    if layer.providerType() == "gdal":  # a GeoPackage's only raster
        return _table_of_raster(layer.source())
    tables = core.QgsProviderRegistry.instance().providerMetadata("ogr").querySublayers(parts["path"])
    return next((str(each.name()) for each in tables if each.layerNumber() == (parts.get("layerId") or 0)), "")


def _table_of_raster(source: str) -> str:
    """The table of a GeoPackage that has a single raster; empty if it cannot be told."""
    with (
        suppress(sqlite3.Error),
        closing(sqlite3.connect(f"{real_path(Path(source)).as_uri()}?mode=ro", uri=True)) as file,
    ):
        for (name,) in file.execute("SELECT table_name FROM gpkg_tile_matrix_set"):
            return str(name)
    return ""


def _address(source: str) -> tuple[str, ...]:
    uri = core.QgsDataSourceUri(source)
    return uri.service(), uri.host(), uri.database(), uri.schema() or "public", uri.table()
