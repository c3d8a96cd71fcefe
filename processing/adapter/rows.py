"""A table as QGIS's features, on their way to a sink."""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from typing import Any

from qgis import core
from qgis.PyQt.QtCore import QMetaType

from ...core.errors import OutputError
from ...core.formats.files import escape_formula
from ...core.progress import Progress
from ...core.results import Table
from ...core.running.recording import without_password

_FIELD_TYPES = {"integer": QMetaType.Type.LongLong, "real": QMetaType.Type.Double, "text": QMetaType.Type.QString}


@dataclass(frozen=True)
class Rows:
    """`count` features, which can be gone through once."""

    fields: Any
    geometry_type: Any
    crs: Any
    features: Iterable[Any]
    count: int

    @classmethod
    def of(cls, table: Table, progress: Progress, *, for_spreadsheet: bool) -> Rows:
        """For a spreadsheet, text that looks like a formula is escaped."""
        fields = core.QgsFields()
        for column, kind in table.column_types():
            fields.append(core.QgsField(column, _FIELD_TYPES[kind]))
        crs = core.QgsCoordinateReferenceSystem()
        crs.createFromUserInput(table.crs)
        geometry_type = getattr(core.Qgis.WkbType, table.geometry_type or "NoGeometry")
        features = _features(table, fields, progress, for_spreadsheet=for_spreadsheet)
        return cls(fields, geometry_type, crs, features, count=len(table.frame))

    def remapped(self, remapping: Any, layer: Any, context: Any) -> Rows:
        """With the fields, geometry and CRS of the layer that they are to be appended to."""
        remapping = core.QgsRemappingSinkDefinition(remapping)
        remapping.setDestinationFields(layer.fields())
        remapping.setDestinationWkbType(layer.wkbType())
        remapping.setDestinationCrs(layer.crs())
        if not remapping.sourceCrs().isValid():
            remapping.setSourceCrs(self.crs)
        expressions = core.QgsExpressionContext(context.expressionContext())
        expressions.setFields(self.fields)
        unused = core.QgsFeatureStore()
        mapper = core.QgsRemappingProxyFeatureSink(remapping, unused)
        mapper.setExpressionContext(expressions)
        mapper.setTransformContext(context.transformContext())
        features = [each for feature in self.features for each in mapper.remapFeature(feature)]
        return Rows(layer.fields(), layer.wkbType(), layer.crs(), features, count=len(features))

    def add_to(self, sink: Any, label: str) -> None:
        """Give them all to a sink, which messages call `label`."""
        for feature in self.features:
            if not sink.addFeature(feature, core.QgsFeatureSink.Flag.FastInsert):
                raise refusal(label, sink.lastError())
        if not sink.flushBuffer():
            raise refusal(label, sink.lastError())


def refusal(label: str, reason: object) -> OutputError:
    """The error for a layer that QGIS, GDAL or a server would not write, with their reason."""
    words = " ".join(without_password(str(reason)).split()).rstrip(".")
    return OutputError(f"{label} cannot be written: {words}. Choose another place or format.")


def _features(table: Table, fields: Any, progress: Progress, *, for_spreadsheet: bool) -> Iterator[Any]:
    shapes = table.geometry
    for at, row in enumerate(table.rows()):
        progress.check()
        feature = core.QgsFeature(fields)
        feature.setAttributes(
            [escape_formula(cell) if for_spreadsheet and isinstance(cell, str) else cell for cell in row]
        )
        if shapes is not None and shapes[at] is not None:
            geometry = core.QgsGeometry()
            geometry.fromWkb(shapes[at].wkb)
            feature.setGeometry(geometry)
        yield feature
