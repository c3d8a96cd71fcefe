"""Where Processing says that a layer is to go, in all the ways in which it can say so."""

from __future__ import annotations

import re
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from qgis import core

from ...core.errors import OutputError
from ...core.formats.drafts import real_path
from ...core.running.recording import without_password

# As in memory:name, postgis:dbname=… and postgres://dbname=…. A Windows drive has only one letter.
_PROVIDER = re.compile(r"(?P<provider>\w{3,}):(//)?(?P<uri>.*)", re.DOTALL)
_OF_SEVERAL_TABLES = (".gpkg", ".sqlite", ".gdb", ".xlsx", ".ods")


@dataclass(frozen=True)
class Sink:
    """A layer's destination. One with a `path` is a whole file, or the `table` in one that may hold others."""

    text: str  # as it was given
    provider: str
    uri: str
    path: Path | None
    table: str
    options: dict[str, Any]
    remapping: Any  # a QgsRemappingSinkDefinition if the features are to be appended, and else None

    @classmethod
    def of(cls, text: str, definition: Any, context: Any) -> Sink:
        """`definition` is the parameter's value, which may have options for the sink."""
        has_options = isinstance(definition, core.QgsProcessingOutputLayerDefinition)
        options = dict(definition.createOptions) if has_options else {}
        options.setdefault("fileEncoding", context.defaultEncoding() or "system")
        found = _PROVIDER.fullmatch(text)
        provider, uri = (found["provider"].replace("postgis", "postgres"), found["uri"]) if found else ("ogr", text)
        appends = has_options and definition.useRemapping() and provider != "memory"
        path, table = None, ""
        if provider == "ogr":
            address = core.QgsDataSourceUri(uri if found else "")
            parts = core.QgsProviderRegistry.instance().decodeUri("ogr", uri)
            name = address.database() or uri.partition("|")[0]
            table = address.table() or parts.get("layerName") or options.get("layerName") or ""
            if not name.startswith("/vsi"):
                path = Path(name if Path(name).suffix else f"{name}.{context.preferredVectorFormat()}")
        elif provider == "postgres":
            table = core.QgsDataSourceUri(uri).table()
        return cls(text, provider, uri, path, table, options, definition.remappingDefinition() if appends else None)

    @property
    def is_whole_file(self) -> bool:
        """Whether nothing of an earlier file of this name is kept."""
        return self.path is not None and not self.table and self.remapping is None

    @property
    def keeps_other_tables(self) -> bool:
        """Whether it is one table of a file that can hold several. Naming a table saves nothing in any other file."""
        return self.path is not None and bool(self.table) and self.path.suffix.lower() in _OF_SEVERAL_TABLES

    @property
    def label(self) -> str:
        """What a message calls it."""
        if self.path is not None:
            return f"The table {self.table} in {self.path}" if self.table else str(self.path)
        return f"The table {self.table}" if self.table else without_password(self.text)

    @property
    def source(self) -> str:
        """What opens the layer once it is written, unless it is in memory."""
        if self.path is None:
            return self.text
        return f"{self.path}|layername={self.table}" if self.table else str(self.path)

    def clashes_with(self, other: Sink) -> bool:
        """Whether writing one would undo the other."""
        if self.path is None or other.path is None:
            return self.provider != "memory" and self.remapping is None and self.text == other.text
        if real_path(self.path) != real_path(other.path):
            return False
        both_append = self.remapping is not None and other.remapping is not None
        is_same_table = self.table.lower() == other.table.lower() and not both_append
        return is_same_table or self.is_whole_file or other.is_whole_file

    def layer_to_append_to(self, context: Any) -> Any:
        """The layer that is there now."""
        source = self.uri if self.path is None else self.source
        layer = plain_layer(source, self.provider, context)
        if not layer.isValid():
            raise OutputError(f"{self.label} cannot be appended to, since it cannot be opened. Check its name.")
        return layer


def plain_layer(source: str, provider: str, context: Any) -> Any:
    """A vector layer that has no style, and asks the user nothing."""
    options = core.QgsVectorLayer.LayerOptions(context.transformContext(), loadDefaultStyle=False)
    options.skipCrsValidation = True
    return core.QgsVectorLayer(source, "output", provider, options)
