"""A call from the toolbox, a model or qgis_process."""

from __future__ import annotations

import os
from datetime import datetime
from pathlib import Path
from typing import Any, Callable

import shapely
from qgis import core

from ...core.errors import InputError
from ...core.formats.features import Features
from ...core.formats.files import write_text
from ...core.formats.rasters import DemFile
from ...core.importer.sources.workbooks import WORKBOOK_SUFFIXES
from ...core.importer.stations import TEXT_SUFFIXES
from ...core.jobs.common.files import Destination
from ...core.jobs.common.written_files import WrittenFile
from ...core.messages import Note, is_warning, warning
from ...core.options.declaration import Option, is_empty
from ...core.options.shared import CONNECTION, REPORT, STORE
from ...core.options.stores import LOAD_RUN
from ...core.packages import lack, lacking
from ...core.progress import Progress
from ...core.results import Document, Outcome, Output
from ...core.running.call import Call
from ...core.running.execution import execute
from ...core.spatial.geometry import Region, Terrain
from ...core.store import Store, open_store
from . import connections, destinations, stores
from .features import crs_text, features_of, is_null
from .open_layers import file_of
from .outputs import Outputs
from .sinks import Sink

TEMPORARY = core.QgsProcessing.TEMPORARY_OUTPUT
# QGIS's own reading of these kinds also takes expressions, and the outputs of a model's earlier steps.
_READERS = {"integer": "Int", "number": "Double", "switch": "Boolean"}
_READ_AS_TEXT = ("text", "choice", "field", "connection", "choices", "integers", "numbers", "words", "titles")


class ToolboxCall(Call):
    """A call whose layers, connections and outputs are QGIS's."""

    def __init__(self, toolbox_algorithm: Any, parameters: dict[str, Any], context: Any, feedback: Any) -> None:
        self.feedback = feedback or core.QgsProcessingFeedback()
        progress = Progress(lambda share: self.feedback.setProgress(100 * share), self.feedback.isCanceled)
        super().__init__(toolbox_algorithm.declared, progress)
        self._toolbox_algorithm = toolbox_algorithm
        self.parameters = dict(parameters)
        self.context = context
        self.started = datetime.now()
        self.afterwards: list[Callable[[Any], None]] = []  # to be run on the main thread, with the context
        self.without_style_file: set[Path] = set()  # the outputs whose .qml is another dataset's
        self._outputs = Outputs(self)

    def execute(self) -> dict[str, Any]:
        """Run the algorithm, and give its results as Processing takes them."""
        if self.algorithm is LOAD_RUN:  # a script cannot know what the run made, so it gets all of it
            outputs = [name for name, option in self.algorithm.parameters.items() if option.is_output]
            self.parameters = dict.fromkeys(outputs, TEMPORARY) | self.parameters
        if self.given(REPORT) and (packages := lacking(["matplotlib"])):
            self.tell([warning("no_report", f"No report will be written. {lack('A report', packages)}")])
            del self.parameters[REPORT.name]
        self._share_out_style_files()
        if not self.algorithm.needs_qgis:
            return dict(execute(self))
        from ..printing.export_map import export_map

        return dict(execute(self, export_map))

    def _share_out_style_files(self) -> None:
        for path, owner in destinations.taken_style_files(self).items():
            self.without_style_file.add(path)
            text = (
                f"{owner.name} and {path.name} cannot both keep their style in {path.stem}.qml. It is left to "
                f"{owner.name}, so {path.name} will open unstyled or in the wrong style. Give them different names."
            )
            self.tell([warning("style_file_shared", text)])

    # What was given

    def read(self, kind: str, option: Option, *more: Any) -> Any:
        """The parameter as QGIS reads it, where `kind` ends the name of a method such as parameterAsCrs."""
        return getattr(self._toolbox_algorithm, f"parameterAs{kind}")(self.parameters, option.name, self.context, *more)

    def _unwrapped(self, option: Option) -> Any:
        """The value without the wrappers that dialogs and models put around it."""
        value = self.parameters.get(option.name)
        if isinstance(value, core.QgsProcessingOutputLayerDefinition):
            value = value.sink
        if isinstance(value, core.QgsProperty):
            value, _ = value.value(self.context.expressionContext())
        return None if is_null(value) else value

    def as_given(self, option: Option) -> Any:
        value = self._unwrapped(option) if option.in_toolbox else None
        if is_empty(value):
            return None
        if option.kind in _READERS:
            return self.read(_READERS[option.kind], option)
        if option.kind in _READ_AS_TEXT and not isinstance(value, (list, tuple)):
            return self.read("String", option)
        return value

    def layer(self, option: Option) -> Any:
        """The layer behind a raster or a source of features, also when only its selected features are used."""
        if option.kind == "raster":
            return self.read("RasterLayer", option)
        value = self.parameters.get(option.name)
        if isinstance(value, core.QgsProcessingFeatureSourceDefinition):
            value = value.source
        return self._toolbox_algorithm.parameterAsVectorLayer({option.name: value}, option.name, self.context)

    def layers(self, option: Option) -> list[Any]:
        """All the layers that an option reads; none if it is not of layers."""
        if option.kind == "map_layers":
            return list(self.read("LayerList", option))
        layer = self.layer(option) if option.kind in ("layer", "raster") else None
        return [] if layer is None else [layer]

    def source_text(self, option: Option) -> str:
        if option.kind in ("layer", "raster"):
            layer = self.layer(option)
            return "" if layer is None else layer.name() if layer.providerType() == "memory" else layer.source()
        definition = self._toolbox_algorithm.parameterDefinition(option.name)
        text, _ = definition.valueAsString(self.parameters[option.name], self.context)
        return str(text)

    def paths(self, option: Option) -> list[Path]:
        if layers := self.layers(option):
            return [file_of(layer) or Path(layer.source().split("|")[0]) for layer in layers]
        value = self._unwrapped(option)
        names = [
            each for each in (value if isinstance(value, list) else [value]) if isinstance(each, (str, os.PathLike))
        ]
        if not names and option.kind == "files":
            names = self.read("FileList", option)
        elif not names and option.kind in ("file", "folder", "store"):
            names = [self.read("File", option)]
        # A dialog puts GDAL's prefix before a gzipped file or a zip.
        return [Path(os.fspath(name).removeprefix("/vsigzip/").removeprefix("/vsizip/")) for name in names]

    def _source(self, option: Option) -> Any:
        source = self.read("Source", option)
        if source is None:
            raise InputError(f"The layer given for {option} cannot be opened. Check its path or connection.")
        return source

    def features(self, option: Option) -> Features:
        return features_of(self._source(option))

    def table_file(self, option: Option) -> Path | None:
        value = self.parameters[option.name]
        if isinstance(value, str) and _is_text_file(Path(value)):
            return Path(value)
        source = self._source(option)
        layer = self.layer(option)
        is_spatial = source.wkbType() != core.Qgis.WkbType.NoGeometry
        if layer is None or is_spatial or layer.subsetString() or layer.isModified():
            return None
        parts = core.QgsProviderRegistry.instance().decodeUri(layer.providerType(), layer.source())
        path = Path(parts.get("path") or "")
        is_one_of_several_sheets = path.suffix.lower() in WORKBOOK_SUFFIXES and parts.get("layerName")
        is_whole = source.featureCount() == layer.featureCount() and not is_one_of_several_sheets
        return path if is_whole and _is_text_file(path) else None

    def terrain(self, option: Option) -> Terrain:
        layer = self.layer(option)
        if layer is None or layer.providerType() != "gdal":
            raise InputError(
                f"The {option} cannot be opened as a raster file. Export it as a GeoTIFF, and choose that."
            )
        return DemFile(layer.source(), crs_text(layer.crs()))

    def crs(self, option: Option) -> str:
        if text := crs_text(self.read("Crs", option)):
            return text
        raise InputError(f"{option} is not a coordinate system that QGIS knows. Give a code such as EPSG:32639.")

    def extent(self, option: Option) -> Region:
        box = self.read("Extent", option)
        if box.isEmpty():
            raise InputError(f"{option} has no area. Give one with a width and a height, or leave it empty.")
        shape = shapely.box(box.xMinimum(), box.yMinimum(), box.xMaximum(), box.yMaximum())
        return Region(shape, crs_text(self.read("ExtentCrs", option)))

    # Stores

    def store_behind(self, option: Option) -> Store | None:
        return stores.store_behind(self.layer(option))

    def connect(self, connection: str, schema: str | None) -> Store:
        return connections.by_name(connection, schema)

    def referenced_store(self, reference: str) -> Store:
        return stores.referenced_store(reference, self.context)

    def open_stores(self) -> list[Store]:
        return stores.open_stores(self.context)

    def temporary_store(self) -> Store:
        text = f"No {STORE} or {CONNECTION} was given, so the store is a temporary file. Use Copy store to keep it."
        self.tell([warning("store_is_temporary", text)])
        return open_store(core.QgsProcessingUtils.generateTempFilename("rain.gpkg", self.context))

    # Results

    def _typed(self, option: Option) -> str:
        value = self._unwrapped(option)
        return os.fspath(value) if isinstance(value, (str, os.PathLike)) else ""

    def sink(self, option: Option) -> Sink:
        """Where a layer is to go."""
        text = self._typed(option)
        if text in ("", TEMPORARY):
            text = self._toolbox_algorithm.parameterDefinition(option.name).generateTemporaryDestination(self.context)
        return Sink.of(text, self.parameters.get(option.name), self.context)

    def raster_path(self, option: Option) -> str:
        """Where a raster is to go. It is read from its name alone, or QGIS would load it even if the run failed."""
        name = {option.name: self._typed(option) or TEMPORARY}
        return str(self._toolbox_algorithm.parameterAsOutputLayer(name, option.name, self.context))

    def output_file(self, option: Option) -> Path | None:
        text = self._typed(option)
        if text in ("", TEMPORARY):
            return None
        if option.kind == "layer_output":
            sink = self.sink(option)
            return sink.path if sink.is_whole_file else None
        if "://" in text:
            return None
        if not Path(text).suffix and option.kind != "store_output":
            text += f".{self._toolbox_algorithm.parameterDefinition(option.name).defaultFileExtension()}"
        return Path(text)

    def check_place(self, option: Option) -> None:
        destinations.check_place(self, option)

    def can_write_layer(self, option: Option, ending: str) -> bool:
        return ending != ".dxf" and bool(core.QgsVectorFileWriter.driverForExtension(ending))

    def destination(self, option: Option) -> Destination:
        path = Path(self.read("FileOutput", option))
        typed = str(self._unwrapped(option))
        if typed == TEMPORARY:
            return Destination(path, as_typed=path, temporary=True)
        is_temporary = path.is_relative_to(core.QgsProcessingUtils.tempFolder(self.context))
        return Destination(path, as_typed=path.with_name(Path(typed).name), temporary=is_temporary)

    def write(self, option: Option, output: Output, outcome: Outcome) -> None:
        if isinstance(output, Document):
            path = self.read("FileOutput", option)
            write_text(path, output.text)
            self.written[option.name] = path
        else:
            self.written[option.name] = self._outputs.write(option, output, outcome)

    def hand_over(self, option: Option, file: WrittenFile, outcome: Outcome) -> None:
        super().hand_over(option, file, outcome)
        if file.variable:
            self._outputs.show_grid(option, file, outcome)

    def finish(self) -> None:
        self._outputs.finish()

    def stations_layer(self, store: Store) -> str:
        source = stores.stations_source(store)
        self.afterwards.append(lambda context: stores.show_stations(store, source, context))
        return source

    def show_note(self, note: Note) -> None:
        push = self.feedback.pushWarning if is_warning(note) else self.feedback.pushInfo
        push(str(note))


def _is_text_file(path: Path) -> bool:
    return path.suffix.lower() in TEXT_SUFFIXES and path.is_file()
