"""Running an algorithm without QGIS, on files: `isohyet.run`, which the command uses too."""

from __future__ import annotations

import os
import re
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import replace
from pathlib import Path
from typing import Any, Callable

import numpy as np
import pandas as pd
import shapely

from ..errors import InputError, OutputError
from ..formats.drafts import together
from ..formats.export import write_table
from ..formats.features import DRIVERS, Features, read_features
from ..formats.files import write_text
from ..formats.rasters import DemFile, write_raster
from ..formats.style_files import StyleFile, other_owner
from ..formats.swat import INDEX
from ..formats.vector_outputs import write_features
from ..importer.stations import TEXT_SUFFIXES
from ..jobs.common.files import Destination
from ..messages import Note, listing
from ..options.catalog import standalone_algorithm
from ..options.declaration import Algorithm, Option, is_empty
from ..options.quality import CORRECTIONS
from ..options.records import FORMAT, OUTPUT
from ..options.shared import CONNECTION, SCHEMA, STATION_IDS, STATIONS, STORE
from ..phrases import phrase
from ..progress import SILENT, Progress
from ..results import Document, Outcome, Output, Raster, Table
from ..spatial.geometry import Region, Terrain
from ..store import Store, open_store
from ..store.geopackage import GeoPackage
from ..store.postgis import DEFAULT_SCHEMA, PostGIS
from .call import Call
from .execution import Results, execute
from .stores import open_reference

_SETTINGS = re.compile(r"\|(layername|subset|schema)=")  # as QGIS writes them after a file's name
_SERVICE = re.compile(r"(?:service=)?([\w.-]+)")
_ADDRESS = re.compile(r"postgres(ql)?://|(service|host|hostaddr|dbname|user|port|password)\s*=")
_EXTENT = re.compile(r"(?P<bounds>[^\[]+?)\s*(\[(?P<crs>.+)\])?")
_USUAL_ENDINGS = {"layer_output": ".gpkg", "raster_output": ".tif"}
_CSV_ENDINGS = (".csv", ".gz")


def run(algorithm_id: str, /, *, progress: Progress = SILENT, **options: Any) -> Results:
    """Run an algorithm of the toolbox without QGIS, with the same options, outputs, notes and record of the run.

    Parameters
    ----------
    algorithm_id
        Such as "map_rainfall". Only export_map and the workflows need QGIS.
    **options
        The toolbox's parameters, in lower or upper case. `stations` is a store (a `Store`, a .gpkg file, or a
        PostgreSQL URI with `schema`), or a file of points that were made from one. A layer is a file, a table or a
        GeoDataFrame. An output is the path to write it to, or True to have it in `outputs` alone.

    Returns
    -------
    Results
        The figures and the paths written, by name, with `notes` and `outputs`.
    """
    return execute(StandaloneCall(standalone_algorithm(algorithm_id), options, progress=progress))


def _parts(source: Any) -> tuple[str, dict[str, str]]:
    """The file or address in a text such as rain.gpkg|layername=stations, and the settings after it."""
    place, *rest = _SETTINGS.split(os.fspath(source))
    return place, dict(zip(rest[::2], rest[1::2]))


def _is_path(value: Any) -> bool:
    return isinstance(value, (str, os.PathLike))


def postgis_store(address: str, schema: str | None) -> Store:
    """By a libpq URI, keywords or service name. Results can lead back to a service's store by that name."""
    service = _SERVICE.fullmatch(address)
    return Store(PostGIS(address, schema or DEFAULT_SCHEMA, service[1] if service else ""))


class StandaloneCall(Call):
    """A call whose layers are files. `listener` hears each note at once; `stores` are open already."""

    def __init__(
        self,
        algorithm: Algorithm,
        options: Mapping[str, Any],
        *,
        progress: Progress = SILENT,
        listener: Callable[[Note], None] = lambda note: None,
        stores: Sequence[Store] = (),
    ) -> None:
        super().__init__(algorithm, progress)
        self._listener = listener
        self._stores = list(stores)
        self._options = {name.upper(): value for name, value in options.items()}
        if len(self._options) < len(options):
            raise InputError("An option is given twice, in upper and lower case. Keep one.")
        self._check_names(options)
        self._open_given_stores()

    def _check_names(self, options: Mapping[str, Any]) -> None:
        for name in options:
            if name.upper() not in self.algorithm.parameters:
                known = listing(self.algorithm.parameters.values(), 100)
                raise InputError(f"{self.algorithm.id} has no option {name}. Its options are: {known}.")
        ids = self._options.get(STATION_IDS.name)
        if ids is not None and not STATION_IDS.read(ids):  # a search that found nothing must not mean all gauges
            raise InputError(f"{STATION_IDS} has no gauges. Name some, or leave it out to take all.")

    def _open_given_stores(self) -> None:
        """Put a `Store` in the place of each address of one, so that no password goes further."""
        for option in (STATIONS, STORE):
            given = self._options.get(option.name)
            if not _is_path(given) or is_empty(given):
                continue
            place, settings = _parts(given)
            if _ADDRESS.match(place):
                schema = settings.get("schema")
                # SCHEMA belongs to the store that is written to, where there is one.
                if not schema and not self.given(CONNECTION) and (option is STORE or not self.given(STORE)):
                    schema = self._options.pop(SCHEMA.name, None)
                self._options[option.name] = postgis_store(place, schema)
            elif option is STATIONS and "subset" not in settings and (store := self.store_behind(option)):
                self._options[option.name] = store

    def wanted(self) -> set[str]:
        """Those that were given, and those that the toolbox always makes."""
        required = {name for name, option in self.algorithm.parameters.items() if option.is_output and option.required}
        return super().wanted() | required

    # What was given

    def as_given(self, option: Option) -> Any:
        value = self._options.get(option.name)
        if option.is_output and (value is False or value == "TEMPORARY_OUTPUT"):
            return None if value is False else True
        return value

    def source_text(self, option: Option) -> str:
        value = self.as_given(option)
        if option.kind == "extent" and isinstance(value, Region):
            west, south, east, north = value.geometry.bounds
            return f"{west},{east},{south},{north}" + (f" [{value.crs}]" if value.crs else "")
        if option.kind == "extent" and isinstance(value, Iterable) and not isinstance(value, str):
            return ",".join(map(str, value))
        if option.kind == "crs":
            return self.crs(option)
        return str(value) if _is_path(value) or option.kind == "extent" else type(value).__name__

    def paths(self, option: Option) -> list[Path]:
        value = self.value(option)
        if isinstance(value, Store):
            return [value.database.path] if isinstance(value.database, GeoPackage) else []
        if option.kind in ("layer", "raster"):
            return [Path(_parts(value)[0]).expanduser()] if _is_path(value) else []
        return [self._path(option, item) for item in (value if option.is_list else [value])]

    def _path(self, option: Option, value: Any) -> Path:
        if not _is_path(value):
            raise InputError(f"{option} must be the path of a file, and is a {type(value).__name__}.")
        if _ADDRESS.match(os.fspath(value)):  # it is not shown, since it may hold a password
            raise InputError(f"{option} must be the path of a file, and is a database's address. Export it to a file.")
        return Path(value).expanduser()

    def features(self, option: Option) -> Features:
        value = self.as_given(option)
        if isinstance(value, Table):
            plain = Features.of_frame(value.frame, option.label)
            return Features(plain.name, plain.columns, plain.numbers, geometry=value.geometry, crs=value.crs)
        if isinstance(value, pd.DataFrame):
            return Features.of_frame(value, option.label)
        if isinstance(value, Region):
            return Features(option.label, {}, [0], geometry=np.array([value.geometry]), crs=value.crs)
        place, settings = _parts(self._path(option, value))
        return read_features(Path(place), layer=settings.get("layername"), where=settings.get("subset"))

    def table_file(self, option: Option) -> Path | None:
        value = self.as_given(option)
        if not _is_path(value) or _parts(value)[1]:
            return None
        path = self._path(option, value)
        ending = path.suffix.lower()
        is_text = ending not in DRIVERS if option.name == CORRECTIONS.name else ending in TEXT_SUFFIXES
        return path if is_text else None

    def terrain(self, option: Option) -> Terrain:
        value = self.as_given(option)
        return value if hasattr(value, "heights") else DemFile(os.fspath(self._path(option, value)))

    def crs(self, option: Option) -> str:
        text = str(self.as_given(option))
        return f"EPSG:{text}" if text.isdigit() else text

    def extent(self, option: Option) -> Region:
        text = self.source_text(option)
        found = _EXTENT.fullmatch(text.strip())
        try:
            west, east, south, north = map(float, found["bounds"].split(",") if found else [])
        except ValueError:
            raise InputError(
                f"{option} is '{text}', but must be west, east, south and north, such as 56,59,32,35 [EPSG:4326]."
            ) from None
        if not (west < east and south < north):
            raise InputError(f"{option} has no area. Give one with a width and a height, or leave it empty.")
        return Region(shapely.box(west, south, east, north), (found and found["crs"]) or "")

    # Stores

    def store_behind(self, option: Option) -> Store | None:
        value = self.as_given(option)
        if not _is_path(value):
            return None
        place, settings = _parts(value)
        path = Path(place).expanduser()
        if path.suffix.lower() != ".gpkg" or settings.get("layername", "stations") != "stations":
            return None
        store = open_store(path)
        return store if store.settings() else None

    def connect(self, connection: str, schema: str | None) -> Store:
        return postgis_store(connection, schema)

    def referenced_store(self, reference: str) -> Store:
        for store in self._stores:
            if store.reference == reference:
                return store
        return open_reference(reference, _service_store)

    def open_stores(self) -> list[Store]:
        return self._stores

    # Results

    def output_file(self, option: Option) -> Path | None:
        value = self.as_given(option)
        if value is None or value is True or isinstance(value, Store):
            return None
        path = self._path(option, value)
        if os.path.isdir(path) or os.fspath(value).endswith(("/", os.sep)):
            if option.name == OUTPUT.name and not path.suffix and self.value(FORMAT) == "swat_pcp":
                return path / INDEX
            raise OutputError(f"{option} is the folder {path}. Give the name of a file.")
        if path.suffix:
            return path
        first_of_filter = re.search(r"\*(\.\w+)", option.file_filter)
        return path.with_name(path.name + (first_of_filter[1] if first_of_filter else _USUAL_ENDINGS[option.kind]))

    def can_write_layer(self, option: Option, ending: str) -> bool:
        if option.geometry == "table":
            return ending in (".gpkg", *_CSV_ENDINGS)
        return ending in (*DRIVERS, *_CSV_ENDINGS)

    def destination(self, option: Option) -> Destination:
        declared = self.algorithm.parameters[option.name]
        path = self.output_file(declared)
        if path is None:
            raise InputError(f"{self.algorithm.title} writes {option} itself. Give it the path of a file.")
        return Destination(path, as_typed=self._path(option, self.as_given(option)))

    def write(self, option: Option, output: Output, outcome: Outcome) -> None:
        path = self.output_file(option)
        if path is not None:
            if isinstance(output, Raster) and output.style:
                style = {"title": phrase(option.label), **output.style}
                output = replace(output, style=self.credited(style, outcome.numbers.get("RUN_ID")))
            write_output(output, path)
            self.written[option.name] = str(path)

    def stations_layer(self, store: Store) -> Any:
        return f"{store.database.path}|layername=stations" if isinstance(store.database, GeoPackage) else store

    def show_note(self, note: Note) -> None:
        self._listener(note)


def _service_store(name: str, schema: str) -> Store:
    """A name in a file can only be that of a service of the user's own, never an address."""
    if not re.fullmatch(r"[\w.-]+", name):
        raise InputError(f"The store's connection is saved in QGIS. Give {CONNECTION} and {SCHEMA}.")
    return postgis_store(name, schema)


def write_output(output: Output, path: Path) -> None:
    """Write a raster as a GeoTIFF, a document as text, and a table in the format of the path's ending."""
    if isinstance(output, Document):
        write_text(path, output.text)
    elif isinstance(output, Table) and path.suffix.lower() in _CSV_ENDINGS:
        write_table(output, path)
    else:
        with together() as drafts:
            if isinstance(output, Raster):
                write_raster(output, path)
            else:
                write_features(output, path)
            if path.suffix.lower() != ".gpkg" and _has_toolbox_style(path, is_raster=isinstance(output, Raster)):
                drafts.outdate(path.with_suffix(".qml"), of=path)


def _has_toolbox_style(path: Path, *, is_raster: bool) -> bool:
    """Such a style has an earlier run's title and classes."""
    style = StyleFile.beside(path)
    return style.is_isohyets and style.of_raster == is_raster and other_owner(path) is None
