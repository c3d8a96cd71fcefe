"""Layers written into a GeoPackage or SQLite file that exists.

Such a file may be large, and open in the project, so it is not replaced: it takes a run's layers in one transaction.
"""

from __future__ import annotations

from collections.abc import Iterator
from contextlib import contextmanager, suppress
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from osgeo import gdal, ogr

from ...core.errors import OutputError, StoreError, not_none
from ...core.formats.drafts import check_folder, real_path, together
from ...core.formats.memory_files import MemoryFile
from ...core.formats.write_failures import check_not_protected, check_room_for, failure, in_use
from ...core.spatial.crs import raising
from ...core.store import open_store
from ...core.store.migrations import own_tables
from .layer_files import save_style, write_in_memory
from .rows import Rows, refusal
from .sinks import Sink

_STYLES = "layer_styles"  # QGIS's table


def is_in_database_file(sink: Sink) -> bool:
    """Whether a layer goes into such a file."""
    if sink.path is None or sink.is_whole_file:
        return False
    return sink.path.suffix.lower() in (".gpkg", ".sqlite") and sink.path.is_file()


def check_file(sink: Sink) -> None:
    """Refuse a file that cannot take the layer, and a table that is part of a store."""
    path = not_none(sink.path)
    check_not_protected(path)
    check_folder(path)  # for SQLite's journal
    with suppress(StoreError):
        if (sink.table or "stations").lower() in own_tables() and open_store(path).settings():
            raise OutputError(f"{sink.label} is part of a store, which it would damage. Choose another table or file.")
    with _opened(path, growth=0) as database:
        database.ExecuteSQL("BEGIN IMMEDIATE")  # fails if another program is writing; closing undoes it


@dataclass(frozen=True)
class _Staged:
    """A layer that waits in a GeoPackage in memory."""

    file: MemoryFile
    sink: Sink


class FileTables:
    """The layers of one run that go into such files."""

    def __init__(self) -> None:
        self._staged: dict[Path, list[_Staged]] = {}

    def write(self, sink: Sink, rows: Rows, style: dict[str, Any], context: Any) -> str:
        """Have a layer written when the run's files are in place. Returns its source."""
        path = real_path(not_none(sink.path))
        file = MemoryFile(Path("staged.gpkg"))
        with together() as drafts:
            drafts.at_end(file.discard)
            write_in_memory(file, sink, rows, context=context)
            if style:
                save_style(file, sink, style, context)
            if path not in self._staged:
                drafts.on_commit(lambda: _commit(path, self._staged[path]), label=str(path))
            self._staged.setdefault(path, []).append(_Staged(file, sink))
        return sink.source


@contextmanager
def _opened(path: Path, *, growth: int) -> Iterator[Any]:
    """For writing. SQLite does not give the system's reason for a failure, so `growth` bytes are then tried."""
    database = None
    try:
        with raising(gdal), raising(ogr):
            try:
                database = ogr.Open(str(path), update=True)
                if database is None:
                    raise RuntimeError("it is not a database that GDAL can write to")
                yield database
            finally:
                if database is not None:
                    with suppress(RuntimeError):  # the transaction has ended, one way or the other
                        (getattr(database, "Close", None) or database.Destroy)()  # the first is from GDAL 3.8
    except RuntimeError as error:
        if "database is locked" in str(error):
            raise in_use(path) from error
        try:
            check_room_for(growth, path.parent, after=path.stat().st_size)
        except OSError as cause:
            raise failure(path, cause) from error
        raise refusal(str(path), error) from error


def _check(failed: int) -> None:
    """Before 3.7, GDAL cannot be made to raise its errors for a while, and only returns a code."""
    if failed:
        raise RuntimeError(gdal.GetLastErrorMsg())


def _commit(path: Path, layers: list[_Staged]) -> None:
    growth = 2 * sum(each.file.size() for each in layers)  # the layers, and as much for the journal
    try:
        check_room_for(growth, path.parent)  # SQLite would undo a failed write, but that takes writing too
    except OSError as error:
        raise failure(path, error) from error
    with _opened(path, growth=growth) as database:
        _check(database.StartTransaction())
        try:
            for each in layers:
                _copy(each, database)
            _check(database.CommitTransaction())
        except BaseException:
            with suppress(RuntimeError):  # SQLite may have done so itself
                database.RollbackTransaction()
            raise


def _copy(staged: _Staged, database: Any) -> None:
    source = ogr.Open(staged.file.name)
    layer = source.GetLayer(0)
    table = staged.sink.table
    if staged.sink.remapping is None:
        target = _created_like(layer, database, table)
    else:
        target = database.GetLayerByName(table) if table else database.GetLayer(0)
    _append(layer, target)
    if (style := source.GetLayerByName(_STYLES)) is not None:
        _copy_style(style, database, table)


def _created_like(layer: Any, database: Any, name: str) -> Any:
    options = ["OVERWRITE=YES", "LAUNDER=NO"] if database.GetDriver().GetName() == "SQLite" else ["OVERWRITE=YES"]
    target = database.CreateLayer(name, layer.GetSpatialRef(), layer.GetGeomType(), options)
    _check(target is None)
    for field in layer.schema:
        _check(target.CreateField(field))
    return target


def _append(layer: Any, target: Any) -> None:
    for feature in layer:
        copy = ogr.Feature(target.GetLayerDefn())
        copy.SetFrom(feature)
        _check(target.CreateFeature(copy))
    _check(target.SyncToDisk())  # GDAL would leave the index and the extent until the transaction is over


def _copy_style(style: Any, database: Any, table: str) -> None:
    """It takes the place of Isohyet's earlier one, and becomes the table's default."""
    target = database.GetLayerByName(_STYLES)
    if target is None:
        target = _created_like(style, database, _STYLES)
    for earlier in [row for row in target if (row["f_table_name"] or "").lower() == table.lower()]:
        if earlier["styleName"] == "Isohyet":
            target.DeleteFeature(earlier.GetFID())
        else:
            earlier["useAsDefault"] = False
            target.SetFeature(earlier)
    _append(style, target)
